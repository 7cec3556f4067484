//! Cuts a path that is too long for one attribute into pieces that look like the whole.

use lyon::geom::CubicBezierSegment;

use super::path::MAX_POINTS;
use crate::display::{Path, PathRef, Point, Rect, Segment};

/// In the drawing's units.
const TOLERANCE: f64 = 0.05;
/// How far the halves of a fill overlap, as a share of its length, so that no seam shows.
const OVERLAP: f64 = 0.004;

/// Calls `visit` with each piece, and with how far along its subpath the piece begins. A piece
/// repeats the last segment of the one before, so that the join between them is drawn.
pub(super) fn split_stroke(path: PathRef<'_>, mut visit: impl FnMut(PathRef<'_>, f64)) {
    let mut piece = Path::default();
    let (mut start, mut at, mut travelled) = (Point::zero(), Point::zero(), 0.0);
    let mut resumed_at: Option<f64> = None;
    let mut segments = path.segments().peekable();
    while let Some(mut segment) = segments.next() {
        if segment == Segment::Close && resumed_at.is_some() {
            segment = Segment::Line(start);
        }
        piece.push(segment);
        let (from, before) = (at, travelled);
        at = if segment == Segment::Close { start } else { piece.points[piece.points.len() - 1] };
        match segment {
            Segment::Move(_) => (start, travelled) = (at, 0.0),
            Segment::Cubic(ctrl1, ctrl2, to) => {
                travelled +=
                    CubicBezierSegment { from, ctrl1, ctrl2, to }.approximate_length(TOLERANCE);
            }
            _ => travelled += (at - from).length(),
        }
        let full = piece.points.len() >= MAX_POINTS;
        let (last, subpath_ends) = match segments.peek() {
            None => (true, true),
            Some(next) => (false, matches!(next, Segment::Move(_))),
        };
        if last || (subpath_ends && (full || resumed_at.is_some())) {
            visit(piece.view(), resumed_at.take().unwrap_or(0.0));
            piece.clear();
        } else if full && !matches!(segment, Segment::Move(_) | Segment::Close) {
            visit(piece.view(), resumed_at.replace(before).unwrap_or(0.0));
            piece.clear();
            piece.move_to(from);
            piece.push(segment);
        }
    }
}

/// Halves the area until each part is short enough. Clipping a contour to a half-plane keeps the
/// winding number of every point in it, so either fill rule gives what it gave.
pub(super) fn split_fill(path: PathRef<'_>, visit: &mut impl FnMut(PathRef<'_>)) {
    let count = path.points.len();
    if count > MAX_POINTS {
        let across = [0, 1].map(|axis| halves(path, axis));
        let size = |halves: &[Path; 2]| halves[0].points.len().max(halves[1].points.len());
        let best = across.into_iter().min_by_key(size);
        // Where most edges span the whole area, halves are no shorter.
        if let Some(halves) = best.filter(|halves| size(halves) < count / 10 * 7) {
            return halves.iter().for_each(|half| split_fill(half.view(), visit));
        }
    }
    visit(path);
}

fn halves(path: PathRef<'_>, axis: usize) -> [Path; 2] {
    let along = |point: Point| point.to_array()[axis];
    let mut places: Vec<f64> = path.points.iter().map(|&point| along(point)).collect();
    let middle = *places.select_nth_unstable_by(path.points.len() / 2, f64::total_cmp).1;
    let overlap = Rect::from_points(path.points).size().to_array()[axis] * OVERLAP;
    [1.0, -1.0].map(|side| {
        let depth = |point: Point| (middle - along(point)) * side + overlap;
        let (mut half, mut kept) = (Path::default(), Vec::new());
        path.for_each_polyline(TOLERANCE, |corners, _| {
            kept.clear();
            for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
                if depth(from) >= 0.0 {
                    kept.push(from);
                }
                if (depth(from) >= 0.0) != (depth(to) >= 0.0) {
                    kept.push(from.lerp(to, depth(from) / (depth(from) - depth(to))));
                }
            }
            if kept.len() > 2 {
                half.polygon(&kept);
            }
        });
        half
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_stroke_resumes_one_segment_back_at_the_distance_travelled() {
        let mut line = Path::default();
        line.polyline(
            &(0..300_000).map(|i| Point::new(f64::from(i) * 2.0, 0.0)).collect::<Vec<_>>(),
        );
        let mut pieces = Vec::new();
        split_stroke(line.view(), |piece, travelled| {
            pieces.push((piece.points[0].x, piece.points.last().unwrap().x, travelled));
        });
        assert_eq!(pieces, [(0.0, 399_998.0, 0.0), (399_996.0, 599_998.0, 399_996.0)]);
    }

    #[test]
    fn the_parts_of_a_long_fill_cover_its_area_and_little_more() {
        let corner = |i: i32| {
            let (sin, cos) = (f64::from(i) / 500_000.0 * std::f64::consts::TAU).sin_cos();
            Point::new(cos * 1000.0, sin * 1000.0)
        };
        let mut disc = Path::default();
        disc.polygon(&(0..500_000).map(corner).collect::<Vec<_>>());
        let mut area = 0.0;
        split_fill(disc.view(), &mut |part| {
            assert!(part.points.len() <= MAX_POINTS);
            let edges = part.points.iter().zip(part.points.iter().cycle().skip(1));
            area += edges.map(|(a, b)| a.to_vector().cross(b.to_vector()) / 2.0).sum::<f64>();
        });
        assert!((1.0..1.03).contains(&(area / (std::f64::consts::PI * 1e6))), "{area}");
    }
}
