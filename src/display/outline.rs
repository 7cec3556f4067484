//! The outline of a stroke, for pens that the display list has no word for.

use tiny_skia::{LineCap, LineJoin, PathBuilder, PathSegment, Stroke, StrokeDash};

use super::{Cap, Join, Line, Path, PathRef, Point, Segment};

/// What `line` paints along `path`, to be filled by the non-zero rule. It is good to about a
/// tenth of a unit. The caller bounds the number of dashes.
pub(crate) fn stroke_outline(path: PathRef<'_>, line: &Line, dash_phase: f64) -> Path {
    const RESOLUTION: f32 = 2.0;
    let (line_join, miter_limit) = match line.join {
        Join::Miter { limit } => (LineJoin::Miter, limit as f32),
        Join::Round => (LineJoin::Round, 1.0),
        Join::Bevel => (LineJoin::Bevel, 1.0),
    };
    let line_cap = match line.cap {
        Cap::Butt => LineCap::Butt,
        Cap::Round => LineCap::Round,
        Cap::Square => LineCap::Square,
    };
    let stroke = Stroke { width: line.width as f32, miter_limit, line_cap, line_join, dash: None };
    let lengths =
        line.dashes.as_ref().map(|lengths| lengths.iter().map(|&length| length as f32).collect());
    let dashes = lengths.and_then(|lengths| StrokeDash::new(lengths, dash_phase as f32));
    let dashed = to_skia(path)
        .map(|path| dashes.and_then(|dashes| path.dash(&dashes, RESOLUTION)).unwrap_or(path));
    dashed
        .and_then(|path| path.stroke(&stroke, RESOLUTION))
        .map(|outline| from_skia(&outline).with_cubics())
        .unwrap_or_default()
}

fn to_skia(path: PathRef<'_>) -> Option<tiny_skia::Path> {
    let mut builder = PathBuilder::new();
    let narrow = |point: Point| point.to_f32().to_tuple();
    for segment in path.segments() {
        match segment {
            Segment::Move(to) => builder.move_to(to.x as f32, to.y as f32),
            Segment::Line(to) => builder.line_to(to.x as f32, to.y as f32),
            Segment::Quad(control, to) => {
                let [(a, b), (x, y)] = [control, to].map(narrow);
                builder.quad_to(a, b, x, y);
            }
            Segment::Cubic(first, second, to) => {
                let [(a, b), (c, d), (x, y)] = [first, second, to].map(narrow);
                builder.cubic_to(a, b, c, d, x, y);
            }
            Segment::Close => builder.close(),
        }
    }
    builder.finish()
}

fn from_skia(outline: &tiny_skia::Path) -> Path {
    let mut path = Path::default();
    let wide = |point: tiny_skia::Point| Point::new(point.x.into(), point.y.into());
    for segment in outline.segments() {
        path.push(match segment {
            PathSegment::MoveTo(to) => Segment::Move(wide(to)),
            PathSegment::LineTo(to) => Segment::Line(wide(to)),
            PathSegment::QuadTo(control, to) => Segment::Quad(wide(control), wide(to)),
            PathSegment::CubicTo(first, second, to) => {
                Segment::Cubic(wide(first), wide(second), wide(to))
            }
            PathSegment::Close => Segment::Close,
        });
    }
    path
}
