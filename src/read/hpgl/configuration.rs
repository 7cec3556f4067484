//! The instructions that put the plotter back to its defaults: `IN`, `DF` and `BP`.

use super::attributes::Attributes;
use super::label_state::LabelState;
use super::pen::PenWidths;
use super::scaling::Scaling;
use super::{Lexer, Plotter};
use crate::display::Point;
use crate::read::builder::{Builder, Outcome, Palette, PrintModel};

impl Plotter {
    /// `BP`, Begin Plot. Kind 1 is the plot's name. The other kinds steer the hardware.
    pub(super) fn begin_plot(&mut self, lexer: &mut Lexer<'_>, builder: &mut Builder) -> Outcome {
        loop {
            let kind = lexer.number();
            match lexer.quoted() {
                Some(name) if matches!(kind, Some(1.0) | None) => builder.note_title(&name),
                None if lexer.number().is_none() => break,
                _ => {}
            }
        }
        self.initialize(builder)
    }

    /// `IN`, Initialize (page 19-21). The pen in the holder stays there, and an HP-GL/1 plotter
    /// does not move it (7475A, page 1-13). A plot that follows `SP0` begins with pen 1, as one
    /// with no `SP` does.
    pub(super) fn initialize(&mut self, builder: &mut Builder) -> Outcome {
        self.lift_pen(builder)?;
        self.graphics.frame.rotate(&[], &mut self.pen, builder)?;
        self.pen.is_lost = false;
        if !self.graphics.is_hpgl1() {
            self.pen.position = Point::zero();
        }
        if self.graphics.frame.is_plot() {
            self.graphics.pen_number = self.graphics.pen_number.max(1);
        }
        self.graphics.scaling = Scaling::new(self.graphics.frame.default_scaling_points());
        self.graphics.widths = PenWidths::default();
        self.label = LabelState::new(self.graphics.dialect);
        if self.graphics.is_hpgl1() {
            builder.palette = Palette::carousel();
        } else if self.graphics.frame.is_plot() || builder.palette.has_color() {
            builder.palette = Palette::pens();
        }
        builder.model.rop3 = PrintModel::REPLACE;
        self.set_defaults()
    }

    /// `DF`, Default Values (page 19-19). P1, P2, the rotation and all about the pen stay as they
    /// are.
    pub(super) fn set_defaults(&mut self) -> Outcome {
        self.graphics.scaling.set_defaults();
        self.graphics.attributes = Attributes::default();
        self.label.set_defaults(self.graphics.dialect);
        self.pen.carriage_return = self.pen.position;
        self.pen.is_relative = false;
        self.polygon.clear();
        Ok(())
    }
}
