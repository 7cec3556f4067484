//! Which pixels of two images differ.

use std::ops::Range;

use super::edge::is_near;
use super::effort::Effort;
use crate::display::{Point, Rect, Rgb, Vector, enclose, for_each_run};
use crate::write::dump::{Picture, PixelSource, RowHasher, padded};

/// Finding, sorting and looking up one change of colour.
const STEPS_FOR_A_CHANGE: usize = 32;
const BYTES_HASHED_IN_A_STEP: usize = 4;

/// Where a row changes colour, with `None` for transparent.
type Changes = Vec<(i64, Option<Rgb>)>;

/// Neighbours in a row that differ alike.
pub(super) struct Run {
    pub count: u64,
    pub area: Rect,
    /// Whether ink went, rather than came or changed its colour.
    pub is_erased: bool,
}

/// Visits the pixels that differ, if both images are at hand and share a grid. Returns `None`
/// if they do not, or if the effort ran out on the way.
pub(super) fn for_each_differing(
    a: &Picture,
    b: &Picture,
    reach: f64,
    effort: &Effort,
    mut visit: impl FnMut(Run),
) -> Option<()> {
    let (width, height) = (f64::from(a.pixels.width), f64::from(a.pixels.height));
    let at = |pixel: Point| a.corner + a.across * (pixel.x / width) + a.down * (pixel.y / height);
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

    let (first, second) = (Rows::new(a, Point::zero())?, Rows::new(b, shift)?);
    let row_bytes = first.source.image.stride() + second.source.image.stride();
    let right = width.max(shift.x + size.x) as i64;
    for y in shift.y.min(0.0) as i64..height.max(shift.y + size.y) as i64 {
        effort.check().ok()?;
        effort.spend(1 + row_bytes / BYTES_HASHED_IN_A_STEP);
        if first.hash(y, right) == second.hash(y, right) {
            continue;
        }
        let rows = [first.changes(y), second.changes(y)];
        effort.spend(STEPS_FOR_A_CHANGE * (rows[0].len() + rows[1].len()));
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
pub(super) fn differing(
    a: &Picture,
    b: &Picture,
    reach: f64,
    effort: &Effort,
) -> Option<(u64, Rect)> {
    let (mut count, mut bounds) = (0, None);
    for_each_differing(a, b, reach, effort, |run| {
        count += run.count;
        bounds = Some(bounds.map_or(run.area, |bounds| enclose(bounds, run.area)));
    })?;
    Some((count, bounds?))
}

/// A picture's rows, in the grid of the first picture.
struct Rows<'a> {
    source: &'a PixelSource,
    hasher: RowHasher<'a>,
    columns: Range<i64>,
    rows: Range<i64>,
}

impl<'a> Rows<'a> {
    fn new(picture: &'a Picture, corner: Point) -> Option<Self> {
        let (source, left, top) =
            (picture.pixels.source.as_ref()?, corner.x as i64, corner.y as i64);
        Some(Self {
            source,
            hasher: RowHasher::new(&source.image, true),
            columns: left..left + i64::from(picture.pixels.width),
            rows: top..top + i64::from(picture.pixels.height),
        })
    }

    fn row(&self, y: i64) -> Option<&[u8]> {
        self.rows.contains(&y).then(|| self.source.row((y - self.rows.start) as u32))
    }

    /// Of all that lies left of column `right`.
    fn hash(&self, y: i64, right: i64) -> u64 {
        let end = self.source.left as usize + (self.columns.end - self.columns.start) as usize;
        let hash = self.row(y).map_or(0, |row| self.hasher.hash(row, 0..end));
        padded(hash, right.abs_diff(self.columns.end))
    }

    fn changes(&self, y: i64) -> Changes {
        let mut changes = Vec::new();
        let column = |x: u32| self.columns.start + i64::from(x) - i64::from(self.source.left);
        if let Some(row) = self.row(y) {
            for_each_run(&self.source.image, row, |run, color| {
                changes.extend([(column(run.start), Some(color)), (column(run.end), None)]);
            });
        }
        changes
    }
}
