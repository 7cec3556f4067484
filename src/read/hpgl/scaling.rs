//! P1 and P2, user units and the window: `IP`, `IR`, `SC` and `IW`.

use super::Dialect;
use super::frame::Frame;
use super::parameter::{clamped, integer};
use crate::WarningKind;
use crate::display::{MAX_COORDINATE, Point, Rect, Vector, in_range, rect_between};
use crate::read::builder::{Fault, Outcome};

#[derive(Clone, Copy, Debug)]
enum UserUnits {
    Anisotropic {
        min: Point,
        max: Point,
    },
    /// `spare` is the share of the unused room that lies to the left and below.
    Isotropic {
        min: Point,
        max: Point,
        spare: Vector,
    },
    PointFactor {
        min: Point,
        factor: Vector,
    },
}

#[derive(Clone, Copy, Debug)]
enum Window {
    Fixed(Rect),
    /// Its corners in user units: it moves with P1 and P2.
    Scaled(Point, Point),
}

#[derive(Clone, Debug)]
pub(super) struct Scaling {
    points: [Point; 2],
    units: Option<UserUnits>,
    window: Option<Window>,
    /// A point in current units lies at `origin + point * factor`.
    origin: Point,
    pub factor: Vector,
}

impl Scaling {
    pub fn new(points: [Point; 2]) -> Self {
        Self { points, units: None, window: None, origin: Point::zero(), factor: Vector::one() }
    }

    /// Turns scaling and the window off, and keeps P1 and P2.
    pub fn set_defaults(&mut self) {
        *self = Self::new(self.points);
    }

    pub fn reset(&mut self, points: [Point; 2]) {
        self.window = None;
        self.set_points(points);
    }

    /// P1 and P2 stay at their defaults, if that is where they are.
    pub fn follow_defaults(&mut self, old: [Point; 2], new: [Point; 2]) {
        if self.is_at(old) {
            self.set_points(new);
        }
    }

    pub fn is_at(&self, points: [Point; 2]) -> bool {
        self.points == points
    }

    pub fn is_on(&self) -> bool {
        self.units.is_some()
    }

    /// From P1 to P2.
    pub fn span(&self) -> Vector {
        self.points[1] - self.points[0]
    }

    /// What a relative pattern length or hatch spacing is a share of: the distance from P1 to P2,
    /// or across the isotropic area (chapter 22, `FT` and `LT`).
    pub fn diagonal(&self) -> f64 {
        match self.units {
            Some(UserUnits::Isotropic { min, max, .. }) => {
                self.factor.component_mul(max - min).length()
            }
            _ => self.span().length(),
        }
    }

    #[inline]
    pub fn point(&self, x: f64, y: f64) -> Point {
        self.origin + self.vector(x, y)
    }

    #[inline]
    pub fn vector(&self, x: f64, y: f64) -> Vector {
        Vector::new(x * self.factor.x, y * self.factor.y)
    }

    pub fn window(&self) -> Option<Rect> {
        let limit = Point::splat(MAX_COORDINATE);
        let corner = |user: Point| self.point(user.x, user.y).clamp(-limit, limit);
        Some(match self.window? {
            Window::Fixed(rect) => rect,
            Window::Scaled(a, b) => rect_between(corner(a), corner(b)),
        })
    }

    fn set_points(&mut self, [p1, p2]: [Point; 2]) {
        let apart = |first: f64, second: f64| {
            if (second - first).abs() < 1.0 { first + 1.0 } else { second }
        };
        self.points = [p1, Point::new(apart(p1.x, p2.x), apart(p1.y, p2.y))];
        self.update();
    }

    fn update(&mut self) {
        let (p1, span) = (self.points[0], self.span());
        let (min, corner, factor) = match self.units {
            None => (Point::zero(), Point::zero(), Vector::one()),
            Some(UserUnits::Anisotropic { min, max }) => (min, p1, span.component_div(max - min)),
            Some(UserUnits::PointFactor { min, factor }) => (min, p1, factor),
            Some(UserUnits::Isotropic { min, max, spare }) => {
                let stretched = span.component_div(max - min);
                let size = stretched.x.abs().min(stretched.y.abs());
                let factor = stretched.map(|along| size.copysign(along));
                let share = |spare: f64, span: f64| if span < 0.0 { 1.0 - spare } else { spare };
                let shares = Vector::new(share(spare.x, span.x), share(spare.y, span.y));
                (min, p1 + (span - factor.component_mul(max - min)).component_mul(shares), factor)
            }
        };
        (self.origin, self.factor) = (corner - min.to_vector().component_mul(factor), factor);
    }

    /// `SC`, Scale (page 19-40). It also binds a window that was given in user units to where it
    /// now lies.
    pub fn scale(&mut self, values: &[f64], dialect: Dialect) -> Outcome {
        const DEGENERATE: Fault =
            Fault::Skipped(WarningKind::Malformed, "the scale has no width or no height; skipped");
        let units = match *values {
            [] => None,
            [x_min, x, y_min, y, ref rest @ ..] => {
                let (min, max) = (Point::new(x_min, y_min), Point::new(x, y));
                let kind = rest.first().copied().map_or(0, integer);
                let extent = if kind == 2 { max.to_vector() } else { max - min };
                if extent.x.abs() < 1e-9 || extent.y.abs() < 1e-9 {
                    // This turns an HP-GL/1 plotter's scaling off (7475A, page 2-10).
                    return if dialect.is_hpgl1() {
                        self.scale(&[], dialect)
                    } else {
                        Err(DEGENERATE)
                    };
                }
                // Table 19-23 has the counts of parameters that each kind takes.
                Some(match (kind, rest) {
                    (0, [] | [_] | [_, _, _, ..]) => UserUnits::Anisotropic { min, max },
                    (1, [_]) => UserUnits::Isotropic { min, max, spare: Vector::splat(0.5) },
                    (1, &[_, left, bottom, ..]) => {
                        let spare = Vector::new(left, bottom)
                            .map(|percent| percent.clamp(0.0, 100.0) / 100.0);
                        UserUnits::Isotropic { min, max, spare }
                    }
                    (2, [_]) => UserUnits::PointFactor { min, factor: extent },
                    _ if dialect.is_hpgl1() => UserUnits::Anisotropic { min, max },
                    _ => return Err(Fault::OUT_OF_RANGE),
                })
            }
            _ => return Err(Fault::MISSING),
        };
        self.window = self.window().map(Window::Fixed);
        self.units = units;
        self.update();
        Ok(())
    }

    /// `IP`, Input P1 and P2 (page 19-23). With P1 alone, P2 keeps its distance.
    pub fn input_p1_and_p2(&mut self, values: &[f64], frame: &Frame) -> Outcome {
        let points = match *values {
            [] => frame.default_scaling_points(),
            [x, y] => [Point::new(x, y), Point::new(x, y) + self.span()],
            [x1, y1, x2, y2, ..] => [Point::new(x1, y1), Point::new(x2, y2)],
            _ => return Err(Fault::MISSING),
        };
        if !points.into_iter().all(in_range) {
            return Err(Fault::OUT_OF_RANGE);
        }
        self.set_points(points);
        Ok(())
    }

    /// `IR`, Input Relative P1 and P2 (page 19-26). It is `IP` in per cent of the frame.
    pub fn input_relative_p1_and_p2(&mut self, values: &[f64], frame: &Frame) -> Outcome {
        let sides = frame.turned_size().to_array().into_iter().cycle();
        let values: Vec<f64> = values
            .iter()
            .zip(sides)
            .map(|(&percent, side)| clamped(percent) * side / 100.0)
            .collect();
        self.input_p1_and_p2(&values, frame)
    }

    /// `IW`, Input Window (page 19-29). HP-GL/1 takes plotter units even while scaling is on.
    pub fn input_window(&mut self, values: &[f64], dialect: Dialect) -> Outcome {
        self.window = match *values {
            [] => None,
            [x1, y1, x2, y2, ..] => {
                let (a, b) = (Point::new(x1, y1), Point::new(x2, y2));
                if !in_range(a) || !in_range(b) {
                    return Err(Fault::OUT_OF_RANGE);
                }
                Some(if self.is_on() && !dialect.is_hpgl1() {
                    Window::Scaled(a, b)
                } else {
                    Window::Fixed(rect_between(a, b))
                })
            }
            _ => return Err(Fault::MISSING),
        };
        Ok(())
    }
}
