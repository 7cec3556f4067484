//! What only HP-GL/1 has: `UC`, and the ticks of `XT`, `YT` and `TL`.

use super::GraphicsState;
use super::attributes::Attributes;
use super::label::Labeler;
use super::parameter::clamped;
use super::pen::Pen;
use crate::display::{Line, Path, Vector};
use crate::read::builder::{Builder, Fault, Outcome};

impl Attributes {
    /// `TL`, Tick Length (HP-GL/1). With one length, a tick has no negative side.
    pub fn tick_length(&mut self, values: &[f64]) -> Outcome {
        self.ticks = match *values {
            [] => Self::default().ticks,
            [positive] => (clamped(positive), 0.0),
            [positive, negative, ..] => (clamped(positive), clamped(negative)),
        };
        Ok(())
    }
}

impl GraphicsState {
    /// `XT`, X Tick (HP-GL/1); `YT`, Y Tick (HP-GL/1). They draw a solid tick through the pen,
    /// across that axis.
    pub(super) fn tick(&self, is_on_x_axis: bool, pen: &mut Pen, builder: &mut Builder) -> Outcome {
        let (span, (positive, negative)) = (self.scaling.span(), self.attributes.ticks);
        let percent =
            if is_on_x_axis { Vector::new(0.0, span.y) } else { Vector::new(span.x, 0.0) } / 100.0;
        let mut path = Path::default();
        path.polyline(&[pen.position - percent * negative, pen.position + percent * positive]);
        pen.dot = None;
        self.draw_solid(&path, Line::round(self.pen_width(builder)), builder)
    }

    fn draw_solid(&self, path: &Path, line: Line, builder: &mut Builder) -> Outcome {
        let ink = self.solid_ink(self.pen_number, line, builder)?;
        builder.stroke(path.view(), &self.frame.to_page, 0.0, ink)
    }
}

impl Labeler<'_> {
    /// `UC`, User Defined Character (HP-GL/1). It moves on a grid of a quarter of a character's
    /// width by an eighth of its height, with 99 and beyond for the pen. It takes up one cell, and with
    /// no moves is a carriage return.
    pub(super) fn user_character(&mut self, values: &[f64], builder: &mut Builder) -> Outcome {
        if values.is_empty() {
            self.pen.position = self.pen.carriage_return;
            return Ok(());
        }
        let cell = self.cell(self.label.selected, builder);
        let grid =
            cell.matrix().pre_scale(cell.font.nominal_width / 4.0, cell.font.cap_height / 8.0);
        let (mut path, mut stroke, mut at) = (Path::default(), Vec::new(), self.pen.position);
        let mut values = values.iter().copied().chain([-99.0]).peekable();
        let mut outcome = Ok(());
        while let Some(value) = values.next() {
            if value >= 99.0 {
                stroke.extend(stroke.is_empty().then_some(at));
            } else if value <= -99.0 {
                stroke.extend((stroke.len() == 1).then_some(at));
                path.polyline(&std::mem::take(&mut stroke));
            } else if let Some(y) = values.next_if(|y| y.abs() < 99.0) {
                at += grid.transform_vector(Vector::new(value, y));
                stroke.extend((!stroke.is_empty()).then_some(at));
            } else {
                // The rest of the character is still drawn (7475A, page 5-21).
                outcome = Err(Fault::MISSING);
            }
        }
        self.pen.position += self.label.advance(&cell, cell.font.space);
        self.pen.dot = None;
        self.graphics.draw_solid(&path, self.stick_line(&cell, builder), builder).and(outcome)
    }
}
