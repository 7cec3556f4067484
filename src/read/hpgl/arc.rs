//! Arcs and circles, as the chords that the file asks for: `AA`, `AR`, `AT`, `RT` and `CI`.
//!
//! They are round in current units, so unequal scales make them elliptical.

use super::parameter::clamped;
use super::{GraphicsState, Plotter};
use crate::display::{Path, Point, Vector, in_range, turned};
use crate::read::builder::{Builder, Fault, Outcome};

const DEFAULT_CHORD_DEGREES: f64 = 5.0;

impl GraphicsState {
    /// The ends of an arc's chords, its start included. `radius` is in current units.
    pub(super) fn chords(
        &self,
        center: Point,
        radius: Vector,
        sweep: f64,
        chord: Option<&f64>,
        builder: &mut Builder,
    ) -> Outcome<Vec<Point>> {
        let degrees = match chord {
            None => DEFAULT_CHORD_DEGREES,
            Some(deviation) if self.attributes.chords_by_deviation => {
                2.0 * (1.0 - deviation.abs() / radius.length()).max(0.0).acos().to_degrees()
            }
            // A chord across most of a turn is also one across the rest of it.
            Some(degrees) => 180.0 - (180.0 - degrees.abs() % 360.0).abs(),
        };
        // Going round more than once adds no ink.
        let sweep =
            if sweep.abs() > 720.0 { sweep % 360.0 + 360f64.copysign(sweep) } else { sweep };
        let count = (sweep.abs() / degrees.clamp(0.5, 180.0) - 1e-9).ceil().max(1.0) as u32;
        builder.spend_marks(count.into())?;
        let at = |i: u32| {
            center
                + turned(radius, sweep * f64::from(i) / f64::from(count))
                    .component_mul(self.scaling.factor)
        };
        let points: Vec<Point> = (0..=count).map(at).collect();
        if points.iter().copied().all(in_range) { Ok(points) } else { Err(Fault::OUT_OF_RANGE) }
    }
}

impl Plotter {
    fn in_current_units(&self, vector: Vector) -> Vector {
        vector.component_div(self.graphics.scaling.factor)
    }

    /// `AA`, Arc Absolute (page 20-9); `AR`, Arc Relative (page 20-13).
    pub(super) fn arc(
        &mut self,
        is_relative: bool,
        values: &[f64],
        builder: &mut Builder,
    ) -> Outcome {
        let [x, y, sweep, ref chord @ ..] = *values else { return Err(Fault::MISSING) };
        let center = self.pen.locate(&self.graphics.scaling, is_relative, x, y);
        let radius = self.in_current_units(self.pen.position - center);
        let points =
            self.graphics.chords(center, radius, clamped(sweep), chord.first(), builder)?;
        points[1..].iter().try_for_each(|&point| self.move_pen(point, builder.offset))
    }

    /// `AT`, Absolute Arc Three Point (page 20-16); `RT`, Relative Arc Three Point (page 20-48). An
    /// arc back to its start is a circle, and one through points in a row is a line.
    pub(super) fn three_point_arc(
        &mut self,
        is_relative: bool,
        values: &[f64],
        builder: &mut Builder,
    ) -> Outcome {
        let [x1, y1, x2, y2, ref chord @ ..] = *values else { return Err(Fault::MISSING) };
        let (start, end) =
            (self.pen.position, self.pen.locate(&self.graphics.scaling, is_relative, x2, y2));
        let [via, to] = [self.pen.locate(&self.graphics.scaling, is_relative, x1, y1), end]
            .map(|point| self.in_current_units(point - start));
        let turn = via.cross(to);
        let (center, sweep) = if end == start {
            (via / 2.0, 360.0)
        } else if turn.abs() <= 1e-6 * via.length() * to.length() {
            let is_between = (0.0..=to.square_length()).contains(&via.dot(to));
            if !is_between && self.pen.is_down && !self.polygon.is_open {
                return self.arc_through_infinity(end, builder);
            }
            return self.move_pen(end, builder.offset);
        } else {
            let weighted = to * via.square_length() - via * to.square_length();
            let center = Vector::new(weighted.y, -weighted.x) / (2.0 * turn);
            let (from, onto) = (-center, to - center);
            let anticlockwise =
                from.cross(onto).atan2(from.dot(onto)).to_degrees().rem_euclid(360.0);
            (center, if turn > 0.0 { anticlockwise } else { anticlockwise - 360.0 })
        };
        let points = self.graphics.chords(
            start + center.component_mul(self.graphics.scaling.factor),
            -center,
            sweep,
            chord.first(),
            builder,
        )?;
        points[1..points.len() - 1]
            .iter()
            .chain([&end])
            .try_for_each(|&point| self.move_pen(point, builder.offset))
    }

    /// Three points in a row, with the intermediate one outside, give a line from each end out to
    /// the edge of the window, and a gap between the ends (figure 20-11).
    fn arc_through_infinity(&mut self, end: Point, builder: &mut Builder) -> Outcome {
        let start = self.pen.position;
        let window =
            self.graphics.scaling.window().unwrap_or(self.graphics.frame.turned_size().into());
        let to_edge = |from: Point, along: Vector| {
            let steps = |at: f64, step: f64, min: f64, max: f64| {
                if step == 0.0 { f64::INFINITY } else { ((min - at) / step).max((max - at) / step) }
            };
            let across = steps(from.x, along.x, window.min.x, window.max.x);
            from + along * across.min(steps(from.y, along.y, window.min.y, window.max.y)).max(0.0)
        };
        self.move_pen(to_edge(start, start - end), builder.offset)?;
        self.lift_pen(builder)?;
        self.move_pen(to_edge(end, end - start), builder.offset)?;
        self.pen.is_down = true;
        self.move_pen(end, builder.offset)
    }

    /// `CI`, Circle (page 20-25). It is drawn whether the pen is up or down, which stays at the centre.
    /// In a polygon it is a subpolygon of its own.
    pub(super) fn circle(&mut self, values: &[f64], builder: &mut Builder) -> Outcome {
        let [radius, ref chord @ ..] = *values else { return Err(Fault::MISSING) };
        if self.polygon.is_open {
            self.polygon.end_subpolygon(&mut self.pen);
        }
        let corners = self.graphics.chords(
            self.pen.position,
            Vector::new(radius, 0.0),
            360.0,
            chord.first(),
            builder,
        )?;
        if self.polygon.is_open {
            self.polygon.add_closed(&corners[..corners.len() - 1]);
            return Ok(());
        }
        self.finish_line(builder)?;
        let mut path = Path::default();
        path.polygon(&corners[..corners.len() - 1]);
        self.graphics.stroke(path.view(), 0.0, builder).map(drop)
    }
}
