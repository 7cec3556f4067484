//! Paths and pens in tiny-skia's terms. Their coordinates are pixels.

use tiny_skia::{LineCap, LineJoin, PathBuilder, PathSegment, Stroke, StrokeDash};

use crate::view::{Cap, Image, Join, Line, Path, Point, Segment, Transform};
use crate::write::cut::{ring_inside, turn};

/// How many pixels beyond the picture a path may reach.
const NEAR: f32 = 4096.0;

/// A thinner rule could fall between two of the rasteriser's samples.
const THINNEST_RULE: f64 = 0.5;

pub(super) fn transform(transform: Transform) -> tiny_skia::Transform {
    let [a, b, c, d, e, f] = transform.0.map(|value| value as f32);
    tiny_skia::Transform::from_row(a, b, c, d, e, f)
}

pub(super) fn path(path: Path<'_>) -> Option<tiny_skia::Path> {
    let mut builder = PathBuilder::new();
    for segment in path.segments() {
        match segment {
            Segment::Move([x, y]) => builder.move_to(x as f32, y as f32),
            Segment::Line([x, y]) => builder.line_to(x as f32, y as f32),
            Segment::Quad([a, b], [x, y]) => {
                builder.quad_to(a as f32, b as f32, x as f32, y as f32)
            }
            Segment::Cubic([a, b], [c, d], [x, y]) => {
                builder.cubic_to(a as f32, b as f32, c as f32, d as f32, x as f32, y as f32);
            }
            Segment::Close => builder.close(),
        }
    }
    builder.finish()
}

pub(super) fn add_polygon(builder: &mut PathBuilder, corners: &[Point]) {
    builder.move_to(corners[0][0] as f32, corners[0][1] as f32);
    corners[1..].iter().for_each(|&[x, y]| builder.line_to(x as f32, y as f32));
    builder.close();
}

pub(super) fn corners([[left, bottom], [right, top]]: [Point; 2]) -> [Point; 4] {
    [[left, bottom], [right, bottom], [right, top], [left, top]]
}

/// The opaque pixels of a mask.
pub(super) fn traced(mask: &Image, placement: Transform) -> Option<tiny_skia::Path> {
    let mut builder = PathBuilder::new();
    mask.for_each_rectangle(|columns, rows| {
        let rect =
            [[columns.start, rows.start], [columns.end, rows.end]].map(|at| at.map(f64::from));
        add_polygon(&mut builder, &corners(rect).map(|corner| placement.apply(corner)));
    });
    builder.finish()
}

/// The corners of a triangle or a convex quadrilateral, all in one sense of rotation, so that
/// neighbours can be filled as one path and show no seam.
pub(super) fn facet(path: Path<'_>) -> Option<[Point; 4]> {
    let mut points = Vec::new();
    for (index, segment) in path.segments().enumerate() {
        match (index, segment) {
            (0, Segment::Move(to)) | (1..=4, Segment::Line(to)) => points.push(to),
            (_, Segment::Close) => {}
            _ => return None,
        }
    }
    let mut polygon = match points[..] {
        [a, b, c] => [a, b, c, a],
        [a, b, c, d] => [a, b, c, d],
        [a, b, c, d, again] if again == a => [a, b, c, d],
        _ => return None,
    };
    let [a, b, c, d] = polygon;
    if [b, d] == [[a[0], c[1]], [c[0], a[1]]] || [d, b] == [[a[0], c[1]], [c[0], a[1]]] {
        let sides = [0, 1].map(|i| (a[i] - c[i]).abs());
        let is_rule = sides[0].max(sides[1]) > 8.0 * THINNEST_RULE;
        let half = sides.map(|side| if is_rule { side.max(THINNEST_RULE) } else { side } / 2.0);
        let corner = |sign: f64| [0, 1].map(|i| (a[i] + c[i]) / 2.0 + sign * half[i]);
        return Some(corners([corner(-1.0), corner(1.0)]));
    }
    let turns = [0, 1, 2, 3].map(|i| turn(polygon[i], polygon[(i + 1) % 4], polygon[(i + 2) % 4]));
    match (turns.iter().any(|&turn| turn > 0.0), turns.iter().any(|&turn| turn < 0.0)) {
        (true, false) => {}
        (false, true) => polygon.reverse(),
        _ => return None,
    }
    Some(polygon)
}

/// `scale` is pixels to the millimetre. Dashes much finer than a pixel are a solid line.
pub(super) fn stroke(line: &Line, scale: f64) -> Stroke {
    let dashes: Vec<f32> = line.dashes.iter().map(|length| (length * scale) as f32).collect();
    let (line_join, miter_limit) = match line.join {
        Join::Miter { limit } => (LineJoin::Miter, limit as f32),
        Join::Round => (LineJoin::Round, 1.0),
        Join::Bevel => (LineJoin::Bevel, 1.0),
    };
    Stroke {
        // At exactly one pixel, tiny-skia would take its hairline routine, which drops dots.
        width: (line.width * scale).max(1.001) as f32,
        line_cap: match line.cap {
            Cap::Butt => LineCap::Butt,
            Cap::Square => LineCap::Square,
            Cap::Round => LineCap::Round,
        },
        line_join,
        miter_limit,
        dash: (dashes.iter().sum::<f32>() > 0.5)
            .then(|| StrokeDash::new(dashes, (line.dash_phase * scale) as f32))
            .flatten(),
    }
}

/// tiny-skia gives no dashes for a line that lies in a gap. It gives none for a dot either, or where
/// there would be a million, but those are to be drawn solid.
pub(super) fn can_be_dashed(path: Path<'_>, line: &Line) -> bool {
    const TOLERANCE_MM: f64 = 0.1;
    let mut dashes = 0.0;
    path.for_each_polyline(TOLERANCE_MM, |points, _| dashes += line.dash_count(points) - 1.0);
    dashes > 0.0 && dashes < 1e5
}

/// A line as paths that together look like it. Filling a stroke takes time by the square of its
/// length, so a long one is cut. Each part repeats a piece of the one before, to draw their join.
pub(super) fn in_short_parts(path: tiny_skia::Path) -> Vec<tiny_skia::Path> {
    const MAX_SEGMENTS: usize = 200;
    if path.len() <= MAX_SEGMENTS {
        return vec![path];
    }
    let (mut parts, mut part) = (Vec::new(), PathBuilder::new());
    let (mut start, mut is_cut) = (tiny_skia::Point::zero(), false);
    for segment in path.segments() {
        let is_full = part.len() >= MAX_SEGMENTS;
        match segment {
            PathSegment::MoveTo(to) => {
                parts.extend(is_full.then(|| std::mem::take(&mut part).finish()).flatten());
                part.move_to(to.x, to.y);
                (start, is_cut) = (to, false);
            }
            PathSegment::LineTo(to) => {
                if let Some(from) = part.last_point().filter(|_| is_full) {
                    part.line_to(to.x, to.y);
                    parts.extend(std::mem::take(&mut part).finish());
                    part.move_to(from.x, from.y);
                    is_cut = true;
                }
                part.line_to(to.x, to.y);
            }
            PathSegment::QuadTo(control, to) => part.quad_to(control.x, control.y, to.x, to.y),
            PathSegment::CubicTo(a, b, to) => part.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y),
            PathSegment::Close if is_cut => part.line_to(start.x, start.y),
            PathSegment::Close => part.close(),
        }
    }
    parts.extend(part.finish());
    parts
}

/// Whether the path, grown by `margin`, lies near enough to the picture for tiny-skia, whose
/// fixed-point numbers overflow on far coordinates.
pub(super) fn is_near(path: &tiny_skia::Path, margin: f32, size: [u32; 2]) -> bool {
    let (bounds, [width, height]) = (path.bounds(), size.map(|side| side as f32));
    let excess = [-bounds.left(), -bounds.top(), bounds.right() - width, bounds.bottom() - height];
    excess.iter().all(|excess| excess + margin < NEAR)
}

/// A path that fills the same pixels of the picture, and lies near it.
pub(super) fn kept_near(path: tiny_skia::Path, size: [u32; 2]) -> Option<tiny_skia::Path> {
    const PIECES_OF_A_CURVE: u32 = 256;
    if is_near(&path, 0.0, size) {
        return Some(path);
    }
    let mut rings: Vec<Vec<Point>> = Vec::new();
    for segment in path.segments() {
        let points = match segment {
            PathSegment::MoveTo(to) => {
                rings.push(Vec::new());
                vec![to]
            }
            PathSegment::LineTo(to) => vec![to],
            PathSegment::QuadTo(control, to) => vec![control, to],
            PathSegment::CubicTo(first, second, to) => vec![first, second, to],
            PathSegment::Close => continue,
        };
        let ring = rings.last_mut()?;
        let pieces = if points.len() > 1 { PIECES_OF_A_CURVE } else { 1 };
        let given = points.iter().map(|point| [point.x, point.y].map(f64::from));
        let controls: Vec<Point> = ring.last().copied().into_iter().chain(given).collect();
        ring.extend(
            (1..=pieces)
                .map(|piece| on_curve(controls.clone(), f64::from(piece) / f64::from(pieces))),
        );
    }
    let (window, mut near) =
        ([[-8.0; 2], size.map(|side| f64::from(side) + 8.0)], PathBuilder::new());
    for ring in rings.iter().map(|ring| ring_inside(ring, window)).filter(|ring| ring.len() > 2) {
        add_polygon(&mut near, &ring);
    }
    near.finish()
}

/// The point at a share of a Bézier curve, after de Casteljau.
fn on_curve(mut controls: Vec<Point>, share: f64) -> Point {
    for count in (1..controls.len()).rev() {
        for at in 0..count {
            controls[at] =
                [0, 1].map(|i| controls[at][i] * (1.0 - share) + controls[at + 1][i] * share);
        }
    }
    controls[0]
}
