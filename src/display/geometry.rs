//! Points and transforms. The unit is the plotter unit, X points right and Y points up.

use lyon::geom::euclid::default as euclid;

pub(crate) type Point = euclid::Point2D<f64>;
pub(crate) type Vector = euclid::Vector2D<f64>;
pub(crate) type Size = euclid::Size2D<f64>;
pub(crate) type Rect = euclid::Box2D<f64>;
pub(crate) type Transform = euclid::Transform2D<f64>;

pub(crate) const UNITS_PER_MM: f64 = 40.0;
pub(crate) const UNITS_PER_INCH: f64 = 1016.0;
pub(crate) const UNITS_PER_POINT: f64 = UNITS_PER_INCH / 72.0;

/// The thinnest line, which a width of zero asks for: one dot of a printer.
pub(crate) const HAIRLINE: f64 = UNITS_PER_INCH / 300.0;

/// How closely straight pieces follow a curve that has to be cut up.
pub(crate) const FLATNESS: f64 = 0.25;

/// No coordinate or length on a page is larger: it is the range of HP-GL/2.
pub(crate) const MAX_COORDINATE: f64 = (1u32 << 30) as f64;

pub(crate) fn in_range(point: Point) -> bool {
    point.x.abs() <= MAX_COORDINATE && point.y.abs() <= MAX_COORDINATE
}

/// The rectangle with these opposite corners.
pub(crate) fn rect_between(a: Point, b: Point) -> Rect {
    Rect::new(a.min(b), a.max(b))
}

/// Unlike `Rect::union`, this counts rectangles without area.
pub(crate) fn enclose(a: Rect, b: Rect) -> Rect {
    Rect::new(a.min.min(b.min), a.max.max(b.max))
}

/// The same turn, scale and slant, with no shift.
pub(crate) fn linear_part(transform: Transform) -> Transform {
    Transform { m31: 0.0, m32: 0.0, ..transform }
}

/// An anticlockwise turn, free of the rounding error of sine and cosine.
pub(crate) fn quarter_turns(turns: i32) -> Transform {
    let (cos, sin) =
        [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)][turns.rem_euclid(4) as usize];
    Transform::new(cos, sin, -sin, cos, 0.0, 0.0)
}

/// Turns anticlockwise. It is exact at the quarter turns, so that a circle's extremes stay whole.
pub(crate) fn turned(radius: Vector, degrees: f64) -> Vector {
    let (sin, cos) = degrees.to_radians().sin_cos();
    let (sin, cos) = if degrees % 90.0 == 0.0 { (sin.round(), cos.round()) } else { (sin, cos) };
    Vector::new(radius.x * cos - radius.y * sin, radius.x * sin + radius.y * cos)
}

/// The value that this share of the others lies below. It reorders them.
pub(crate) fn quantile(values: &mut [f64], share: f64) -> Option<f64> {
    let index = ((values.len() as f64 * share) as usize).min(values.len().checked_sub(1)?);
    Some(*values.select_nth_unstable_by(index, f64::total_cmp).1)
}
