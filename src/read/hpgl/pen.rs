//! The pen's place and state, and the widths that `PW` and `WU` give it.

use rustc_hash::FxHashMap;

use super::GraphicsState;
use super::parameter::{clamped, integer, switch};
use super::scaling::Scaling;
use crate::display::{HAIRLINE, Point, UNITS_PER_MM};
use crate::read::builder::{Builder, Fault, Outcome};

/// The default pen, 0.35 mm.
pub(super) const FINE_PEN: f64 = 0.35 * UNITS_PER_MM;

/// No line is wider, so that its outline stays in the range of coordinates.
pub(super) const WIDEST_PEN: f64 = 1e7;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Pen {
    pub position: Point,
    pub is_down: bool,
    pub is_relative: bool,
    /// Whether a move has left the range of coordinates, and no absolute move has come back yet.
    pub is_lost: bool,
    /// Where a carriage return in a label leads.
    pub carriage_return: Point,
    /// The offset of a `PD` that nothing has moved on from yet. Lifting the pen leaves a dot.
    pub dot: Option<usize>,
}

impl Pen {
    /// Moves the pen without drawing, whether it is up or down.
    pub fn place(&mut self, to: Point) {
        (self.position, self.carriage_return, self.dot) = (to, to, None);
    }

    /// The point that coordinates in current units stand for.
    #[inline]
    pub fn locate(&self, scaling: &Scaling, is_relative: bool, x: f64, y: f64) -> Point {
        if is_relative { self.position + scaling.vector(x, y) } else { scaling.point(x, y) }
    }
}

/// In millimetres, or in per cent of the distance from P1 to P2.
#[derive(Clone, Debug, Default)]
pub(super) struct PenWidths {
    is_relative: bool,
    of_all: Option<f64>,
    of_pen: FxHashMap<u32, f64>,
}

impl PenWidths {
    /// `PW`, Pen Width (page 22-29). It sets the width of one pen, or of all.
    pub fn set(&mut self, values: &[f64]) -> Outcome {
        match *values {
            _ if values.iter().any(|&value| value < 0.0) => return Err(Fault::OUT_OF_RANGE),
            [width, pen, ..] => {
                self.of_pen.insert(integer(clamped(pen)) as u32, clamped(width));
            }
            _ => {
                *self = Self {
                    is_relative: self.is_relative,
                    of_all: values.first().copied().map(clamped),
                    ..Self::default()
                }
            }
        }
        Ok(())
    }

    /// `WU`, Pen Width Unit Selection (page 22-46). It also puts all widths back to their default.
    pub fn select_unit(&mut self, values: &[f64]) -> Outcome {
        *self = Self { is_relative: switch(values, false)?, ..Self::default() };
        Ok(())
    }
}

impl GraphicsState {
    /// The width of the selected pen, on the page.
    pub(super) fn pen_width(&self, builder: &Builder) -> f64 {
        let widths = &self.widths;
        let entry = builder.palette.entry_of_pen(self.pen_number) as u32;
        // A printer ignores `PW` for a pen that its palette does not have.
        let width = widths
            .of_pen
            .get(&self.pen_number)
            .filter(|_| self.frame.is_plot())
            .or(widths.of_pen.get(&entry))
            .copied()
            .or(widths.of_all);
        let width = match widths.is_relative {
            true => width.unwrap_or(0.1) / 100.0 * self.scaling.span().length(),
            false => width.map_or(FINE_PEN, |millimetres| millimetres * UNITS_PER_MM),
        };
        // A width of zero asks for the thinnest line. Layout widens the others that are thinner.
        Some(width * self.frame.pen_scale())
            .filter(|&width| width > 0.0)
            .map_or(HAIRLINE, |width| width.min(WIDEST_PEN))
    }
}
