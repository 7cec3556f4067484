//! Points, transforms and paths.

use crate::display::{self, PathRef, UNITS_PER_MM};

/// X and Y.
pub type Point = [f64; 2];

/// The lower left and the upper right corner.
pub type Rect = [Point; 2];

pub(super) const TO_MILLIMETRES: Transform =
    Transform::scale(1.0 / UNITS_PER_MM, 1.0 / UNITS_PER_MM);

pub(super) fn millimetres(point: display::Point) -> Point {
    (point / UNITS_PER_MM).to_array()
}

/// The numbers `[a, b, c, d, e, f]`, as in PDF and SVG: X becomes `a·x + c·y + e`, and Y becomes
/// `b·x + d·y + f`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transform(pub [f64; 6]);

impl Transform {
    pub(super) fn of(transform: &display::Transform) -> Self {
        Self(transform.to_array())
    }

    fn inner(self) -> display::Transform {
        display::Transform::from_array(self.0)
    }

    /// One that multiplies X and Y.
    pub const fn scale(x: f64, y: f64) -> Self {
        Self([x, 0.0, 0.0, y, 0.0, 0.0])
    }

    /// Where it takes a point.
    #[inline]
    pub fn apply(self, point: Point) -> Point {
        self.inner().transform_point(point.into()).to_array()
    }

    /// The smallest rectangle round what it makes of a rectangle.
    pub fn apply_to_rect(self, [min, max]: Rect) -> Rect {
        let rect = self.inner().outer_transformed_box(&display::Rect::new(min.into(), max.into()));
        [rect.min.to_array(), rect.max.to_array()]
    }

    /// This one first, and `next` after it.
    pub fn then(self, next: Self) -> Self {
        Self::of(&self.inner().then(&next.inner()))
    }

    /// The one that undoes it, unless it flattens the plane.
    pub fn inverse(self) -> Option<Self> {
        self.inner().inverse().as_ref().map(Self::of)
    }

    /// How long it makes a step of 1 along X, and one along Y.
    pub fn stretch(self) -> [f64; 2] {
        let [a, b, c, d, ..] = self.0;
        [a.hypot(b), c.hypot(d)]
    }
}

/// A step of a [`Path`]. Its last point is where it ends, and the others are control points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Segment {
    /// Begins a subpath. Every subpath begins so.
    Move(Point),
    /// A straight line.
    Line(Point),
    /// A quadratic Bézier curve.
    Quad(Point, Point),
    /// A cubic Bézier curve.
    Cubic(Point, Point, Point),
    /// Joins the subpath to its start, and ends it.
    Close,
}

/// Lines and curves, in any number of subpaths.
#[derive(Clone, Copy, Debug)]
pub struct Path<'a> {
    stored: PathRef<'a>,
    transform: Transform,
}

impl<'a> Path<'a> {
    pub(super) fn in_drawing(stored: PathRef<'a>) -> Self {
        Self { stored, transform: TO_MILLIMETRES }
    }

    pub(super) fn in_ems(stored: PathRef<'a>) -> Self {
        Self { stored, transform: Transform::scale(1.0, 1.0) }
    }

    /// The same path with every point mapped. Nothing is copied.
    pub fn transformed(self, transform: Transform) -> Self {
        Self { transform: self.transform.then(transform), ..self }
    }

    /// Its steps, in order.
    pub fn segments(self) -> impl Iterator<Item = Segment> + 'a {
        let at = move |point: display::Point| self.transform.apply(point.to_array());
        self.stored.segments().map(move |segment| match segment {
            display::Segment::Move(to) => Segment::Move(at(to)),
            display::Segment::Line(to) => Segment::Line(at(to)),
            display::Segment::Quad(control, to) => Segment::Quad(at(control), at(to)),
            display::Segment::Cubic(first, second, to) => {
                Segment::Cubic(at(first), at(second), at(to))
            }
            display::Segment::Close => Segment::Close,
        })
    }

    /// Calls `visit` with each subpath as straight pieces that follow its curves within `tolerance`,
    /// and with whether it is closed. A subpath has at least two points, and closing it adds none.
    pub fn for_each_polyline(self, tolerance: f64, mut visit: impl FnMut(&[Point], bool)) {
        let [across, up] = self.transform.stretch();
        let mut mapped = Vec::new();
        self.stored.for_each_polyline((tolerance / across.max(up)).max(1e-7), |points, closed| {
            mapped.clear();
            mapped.extend(points.iter().map(|point| self.transform.apply(point.to_array())));
            visit(&mapped, closed);
        });
    }
}
