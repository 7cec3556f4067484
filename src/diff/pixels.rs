//! Which pixels of two images differ.

use super::edge::is_near;
use crate::display::{Point, Rect, Rgb, Vector, enclose, for_each_run};
use crate::dump::Picture;

/// Where a row changes colour, with `None` for transparent.
type Changes = Vec<(i64, Option<Rgb>)>;

/// Neighbours in a row that differ alike.
pub(super) struct Run {
    pub count: u64,
    pub area: Rect,
    /// Whether ink went, rather than came or changed its colour.
    pub is_erased: bool,
}

/// Visits the pixels that differ, if both images are at hand and share a grid.
pub(super) fn for_each_differing(
    a: &Picture,
    b: &Picture,
    reach: f64,
    mut visit: impl FnMut(Run),
) -> Option<()> {
    let (width, height) = (f64::from(a.pixels.width), f64::from(a.pixels.height));
    let at = |pixel: Point| a.corner + a.across * (pixel.x / width) + a.down * (pixel.y / height);
    a.pixels.source.as_ref().and(b.pixels.source.as_ref())?;
    // Blank margins are cut off, so one more pixel can move a corner.
    let shift =
        a.shares(b.corner - a.corner).component_mul(Vector::new(width, height)).round().to_point();
    let size = Vector::new(b.pixels.width.into(), b.pixels.height.into());
    let grid = [shift, shift + Vector::new(size.x, 0.0), shift + size];
    let touches = shift.y <= height && shift.y + size.y >= 0.0;
    if !touches
        || !grid
            .into_iter()
            .zip(b.corners())
            .all(|(pixel, corner)| is_near(at(pixel), corner, reach + 2.0))
    {
        return None;
    }

    for y in shift.y.min(0.0) as i64..height.max(shift.y + size.y) as i64 {
        let rows = [row(a, 0, y), row(b, shift.x as i64, y - shift.y as i64)];
        if rows[0] == rows[1] {
            continue;
        }
        let color = |row: &Changes, x: i64| {
            row[..row.partition_point(|change| change.0 <= x)].last().and_then(|change| change.1)
        };
        let mut cuts: Vec<i64> = rows.iter().flatten().map(|change| change.0).collect();
        cuts.sort_unstable();
        for run in cuts
            .windows(2)
            .filter(|run| run[0] < run[1] && color(&rows[0], run[0]) != color(&rows[1], run[0]))
        {
            let area = Rect::from_points(
                [(run[0], y), (run[1], y + 1)].map(|(x, y)| at(Point::new(x as f64, y as f64))),
            );
            let is_erased = color(&rows[1], run[0]).is_none_or(|color| color == Rgb::WHITE);
            visit(Run { count: run[1].abs_diff(run[0]), area, is_erased });
        }
    }
    Some(())
}

/// How many they are, and where they lie.
pub(super) fn differing(a: &Picture, b: &Picture, reach: f64) -> Option<(u64, Rect)> {
    let (mut count, mut bounds) = (0, None);
    for_each_differing(a, b, reach, |run| {
        count += run.count;
        bounds = Some(bounds.map_or(run.area, |bounds| enclose(bounds, run.area)));
    })?;
    Some((count, bounds?))
}

fn row(picture: &Picture, left: i64, y: i64) -> Changes {
    let mut changes = Vec::new();
    if let Some(source) = &picture.pixels.source
        && (0..i64::from(picture.pixels.height)).contains(&y)
    {
        let column = |x: u32| left + i64::from(x) - i64::from(source.left);
        for_each_run(&source.image, source.row(y as u32), |run, color| {
            changes.extend([(column(run.start), Some(color)), (column(run.end), None)]);
        });
    }
    changes
}
