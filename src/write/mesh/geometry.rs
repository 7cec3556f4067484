//! The mesher's own coordinates.

use lyon::geom::euclid::default as euclid;

use crate::view;

pub(super) type Point = euclid::Point2D<f64>;
pub(super) type Rect = euclid::Box2D<f64>;

/// Shapes are cut in fortieths of a millimetre, because lyon's thresholds suit numbers of that size.
pub(super) const UNITS_PER_MM: f64 = 40.0;
pub(super) const TO_UNITS: view::Transform = view::Transform::scale(UNITS_PER_MM, UNITS_PER_MM);

pub(super) fn rect_in_units([min, max]: view::Rect) -> Rect {
    Rect::new(min.into(), max.into()) * UNITS_PER_MM
}

/// They run anticlockwise.
pub(super) fn corners(Rect { min, max }: Rect) -> [Point; 4] {
    [min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)]
}

pub(super) fn mapped(point: Point, transform: view::Transform) -> Point {
    transform.apply(point.to_array()).into()
}
