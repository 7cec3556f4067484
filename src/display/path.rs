//! Paths in flat storage.

use std::ops::Range;

use lyon::geom::{CubicBezierSegment, QuadraticBezierSegment};

use super::{Point, Rect, Transform};

/// What a curve costs, in marks: whoever measures or draws it cuts it up.
pub(crate) const CURVE_COST: u64 = 48;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verb {
    Move,
    Line,
    Quad,
    Cubic,
    Close,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Segment {
    Move(Point),
    Line(Point),
    Quad(Point, Point),
    Cubic(Point, Point, Point),
    Close,
}

/// Which points are inside a path that crosses itself or has holes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FillRule {
    /// Those from which a ray crosses the path an odd number of times.
    EvenOdd,
    /// Those that the path winds round.
    NonZero,
}

/// Every subpath begins with a move. A dot is a move and a line to the same point.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Path {
    pub verbs: Vec<Verb>,
    pub points: Vec<Point>,
}

/// Where one path lies inside a larger one.
#[derive(Clone, Debug)]
pub(crate) struct PathSpan {
    pub verbs: Range<u32>,
    pub points: Range<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PathRef<'a> {
    pub verbs: &'a [Verb],
    pub points: &'a [Point],
}

impl Path {
    pub fn rectangle(rect: Rect) -> Self {
        let mut path = Self::default();
        path.polygon(&[
            rect.min,
            Point::new(rect.max.x, rect.min.y),
            rect.max,
            Point::new(rect.min.x, rect.max.y),
        ]);
        path
    }

    pub fn is_empty(&self) -> bool {
        self.verbs.is_empty()
    }

    pub fn clear(&mut self) {
        self.verbs.clear();
        self.points.clear();
    }

    pub fn move_to(&mut self, to: Point) {
        self.verbs.push(Verb::Move);
        self.points.push(to);
    }

    #[inline]
    pub fn line_to(&mut self, to: Point) {
        self.verbs.push(Verb::Line);
        self.points.push(to);
    }

    pub fn quad_to(&mut self, control: Point, to: Point) {
        self.verbs.push(Verb::Quad);
        self.points.extend([control, to]);
    }

    pub fn cubic_to(&mut self, first: Point, second: Point, to: Point) {
        self.verbs.push(Verb::Cubic);
        self.points.extend([first, second, to]);
    }

    pub fn close(&mut self) {
        self.verbs.push(Verb::Close);
    }

    #[inline(always)]
    pub fn push(&mut self, segment: Segment) {
        match segment {
            Segment::Move(to) => self.move_to(to),
            Segment::Line(to) => self.line_to(to),
            Segment::Quad(control, to) => self.quad_to(control, to),
            Segment::Cubic(first, second, to) => self.cubic_to(first, second, to),
            Segment::Close => self.close(),
        }
    }

    /// Adds an open subpath.
    pub fn polyline(&mut self, points: &[Point]) {
        if let Some((&first, rest)) = points.split_first() {
            self.move_to(first);
            rest.iter().for_each(|&point| self.line_to(point));
        }
    }

    /// Adds a closed subpath.
    pub fn polygon(&mut self, corners: &[Point]) {
        self.polyline(corners);
        self.close();
    }

    /// Adds all of `other`, mapped through `transform`.
    pub fn append(&mut self, other: PathRef<'_>, transform: &Transform) -> PathSpan {
        let (verbs, points) = (self.verbs.len() as u32, self.points.len() as u32);
        self.verbs.extend_from_slice(other.verbs);
        self.points.extend(other.points.iter().map(|&point| transform.transform_point(point)));
        PathSpan { verbs: verbs..self.verbs.len() as u32, points: points..self.points.len() as u32 }
    }

    /// The same path with its quadratics raised to cubics, as a page's own paths must be.
    pub fn with_cubics(&self) -> Self {
        let mut path = Self::default();
        for segment in self.view().segments() {
            path.push(match (segment, path.points.last()) {
                (Segment::Quad(ctrl, to), Some(&from)) => {
                    let cubic = QuadraticBezierSegment { from, ctrl, to }.to_cubic();
                    Segment::Cubic(cubic.ctrl1, cubic.ctrl2, to)
                }
                _ => segment,
            });
        }
        path
    }

    pub fn view(&self) -> PathRef<'_> {
        PathRef { verbs: &self.verbs, points: &self.points }
    }

    pub fn slice(&self, span: &PathSpan) -> PathRef<'_> {
        PathRef {
            verbs: &self.verbs[span.verbs.start as usize..span.verbs.end as usize],
            points: &self.points[span.points.start as usize..span.points.end as usize],
        }
    }
}

impl<'a> PathRef<'a> {
    pub fn segments(self) -> impl Iterator<Item = Segment> + 'a {
        let mut points = self.points.iter().copied();
        self.verbs.iter().map_while(move |verb| {
            Some(match verb {
                Verb::Move => Segment::Move(points.next()?),
                Verb::Line => Segment::Line(points.next()?),
                Verb::Quad => Segment::Quad(points.next()?, points.next()?),
                Verb::Cubic => Segment::Cubic(points.next()?, points.next()?, points.next()?),
                Verb::Close => Segment::Close,
            })
        })
    }

    /// Calls `visit` with each subpath as straight pieces, and whether it is closed. The first
    /// point of a closed subpath is not repeated.
    pub fn for_each_polyline(self, tolerance: f64, mut visit: impl FnMut(&[Point], bool)) {
        let mut line: Vec<Point> = Vec::new();
        for segment in self.segments() {
            let from = line.last().copied().unwrap_or_default();
            // A vast curve must not become millions of pieces.
            let within = |control: Point, to: Point| {
                tolerance.max(((control - from).length() + (to - control).length()) * 1e-5)
            };
            match segment {
                Segment::Line(to) => line.push(to),
                Segment::Quad(ctrl, to) => QuadraticBezierSegment { from, ctrl, to }
                    .for_each_flattened(within(ctrl, to), &mut |piece| line.push(piece.to)),
                Segment::Cubic(ctrl1, ctrl2, to) => CubicBezierSegment { from, ctrl1, ctrl2, to }
                    .for_each_flattened(within(ctrl1, to).max(within(ctrl2, to)), &mut |piece| {
                        line.push(piece.to)
                    }),
                Segment::Move(_) | Segment::Close => {
                    if line.len() > 1 {
                        visit(&line, segment == Segment::Close);
                    }
                    line.clear();
                    if let Segment::Move(to) = segment {
                        line.push(to);
                    }
                }
            }
        }
        if line.len() > 1 {
            visit(&line, false);
        }
    }

    /// The smallest rectangle round the path itself, without its control points.
    pub fn bounds(self) -> Option<Rect> {
        let first = *self.points.first()?;
        let mut bounds = Rect::new(first, first);
        let mut include = |points: &[Point]| {
            for &point in points {
                bounds = Rect::new(bounds.min.min(point), bounds.max.max(point));
            }
        };
        if self.has_curves() {
            self.for_each_polyline(self.control_extent() * 1e-4, |points, _| include(points));
        } else {
            include(self.points);
        }
        Some(bounds)
    }

    /// The upright rectangle that the path is, if it is one.
    pub fn as_rectangle(self) -> Option<Rect> {
        let (&[a, b, c, d] | &[a, b, c, d, _]) = self.points else { return None };
        let is_upright = (a.x, b.y, c.x, d.y) == (b.x, c.y, d.x, a.y)
            || (a.y, b.x, c.y, d.x) == (b.y, c.x, d.y, a.x);
        let is_one_polygon =
            self.verbs[1..].iter().all(|verb| matches!(verb, Verb::Line | Verb::Close));
        (is_upright && is_one_polygon && self.points.get(4).is_none_or(|&last| last == a))
            .then(|| Rect::from_points([a, c]))
    }

    /// The area inside, which counts as negative where the path runs clockwise.
    pub fn signed_area(self) -> f64 {
        let mut twice = 0.0;
        self.for_each_polyline(self.control_extent() * 1e-3, |points, _| {
            let sides = points.iter().zip(points.iter().cycle().skip(1));
            twice += sides.map(|(from, to)| from.to_vector().cross(to.to_vector())).sum::<f64>();
        });
        twice / 2.0
    }

    /// What following the path from end to end costs, in marks.
    pub fn cost_to_follow(self) -> u64 {
        let curves = self.verbs.iter().filter(|&&verb| verb == Verb::Cubic).count();
        self.points.len() as u64 + curves as u64 * CURVE_COST
    }

    pub fn has_curves(self) -> bool {
        self.verbs
            .iter()
            .fold(false, |found, verb| found | matches!(verb, Verb::Quad | Verb::Cubic))
    }

    fn control_extent(self) -> f64 {
        let size = Rect::from_points(self.points).size();
        size.width.max(size.height).max(1e-3)
    }
}
