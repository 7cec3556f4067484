//! Parallel lines across a polygon. lyon's hatcher has only `f32` and the even-odd rule.

use crate::display::{FLATNESS, FillRule, Path, PathRef, Point, Vector, turned};
use crate::read::builder::{Builder, Outcome};

pub(super) struct Hatch {
    /// One of the lines runs through it.
    pub anchor: Point,
    pub spacing: f64,
    pub degrees: f64,
}

impl Hatch {
    /// The lines, and for each its row and how far along that row from the anchor it starts.
    pub fn lines(
        &self,
        outline: PathRef<'_>,
        rule: FillRule,
        builder: &mut Builder,
    ) -> Outcome<(Path, Vec<(i64, f64)>)> {
        let along = turned(Vector::new(1.0, 0.0), self.degrees);
        let across = Vector::new(-along.y, along.x) * self.spacing;
        // In these coordinates, X runs along the lines and Y counts the rows.
        let mut edges: Vec<(Point, Point)> = Vec::new();
        outline.for_each_polyline(FLATNESS, |points, _| {
            let local = |i: usize| points[i % points.len()] - self.anchor;
            let local =
                |i: usize| Point::new(local(i).dot(along), along.cross(local(i)) / self.spacing);
            edges.extend((0..points.len()).map(|i| (local(i), local(i + 1))));
        });
        let rows = |&(from, to): &(Point, Point)| {
            from.y.min(to.y).ceil() as i64..from.y.max(to.y).ceil() as i64
        };
        builder.spend_marks(
            edges
                .iter()
                .map(rows)
                .fold(0, |sum, rows| sum.saturating_add(rows.end.abs_diff(rows.start) + 1)),
        )?;

        let mut crossings: Vec<(i64, f64, i32)> = Vec::new();
        for edge @ (from, to) in &edges {
            let at = |row: i64| from.x + (to.x - from.x) * (row as f64 - from.y) / (to.y - from.y);
            crossings
                .extend(rows(edge).map(|row| (row, at(row), if to.y > from.y { 1 } else { -1 })));
        }
        crossings
            .sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)).then(a.2.cmp(&b.2)));

        let is_inside =
            |winding: i32| if rule == FillRule::EvenOdd { winding % 2 != 0 } else { winding != 0 };
        let (mut lines, mut places, mut winding, mut start) = (Path::default(), Vec::new(), 0, 0.0);
        for (row, distance, turn) in crossings {
            match (is_inside(winding), is_inside(winding + turn)) {
                (false, true) => start = distance,
                (true, false) if distance > start => {
                    lines.polyline(
                        &[start, distance]
                            .map(|distance| self.anchor + across * row as f64 + along * distance),
                    );
                    places.push((row, start));
                }
                _ => {}
            }
            winding += turn;
        }
        Ok((lines, places))
    }
}
