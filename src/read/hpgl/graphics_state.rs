//! The settings that decide where a mark goes and how it looks.
//! `ink.rs`, `stroke.rs` and `fill.rs` draw with them.

use super::attributes::Attributes;
use super::frame::{Frame, PictureFrame};
use super::ink::Inks;
use super::pen::PenWidths;
use super::scaling::Scaling;
use super::{Dialect, Instruction, Setup};
use crate::read::builder::Outcome;

#[derive(Debug)]
pub(super) struct GraphicsState {
    pub dialect: Dialect,
    pub setup: Setup,
    pub frame: Frame,
    pub scaling: Scaling,
    /// The pen that `SP` selected.
    pub pen_number: u32,
    pub widths: PenWidths,
    pub attributes: Attributes,
    pub inks: Inks,
}

impl GraphicsState {
    pub fn new(dialect: Dialect, picture_frame: Option<PictureFrame>, setup: Setup) -> Self {
        let frame = Frame::new(picture_frame, dialect, setup.sheet);
        Self {
            dialect,
            setup,
            scaling: Scaling::new(frame.default_scaling_points()),
            frame,
            pen_number: 1,
            widths: PenWidths::default(),
            attributes: Attributes::default(),
            inks: Inks::default(),
        }
    }

    pub fn is_hpgl1(&self) -> bool {
        self.dialect.is_hpgl1()
    }

    /// Forgets what was worked out from the settings, before `instruction` changes one of them.
    pub fn prepare_for(&mut self, instruction: Instruction) {
        self.inks = Inks::default();
        if instruction.clears_residue() {
            self.attributes.line_type.clear_residue();
        }
    }

    /// `SC`, Scale (page 19-40). Turning scaling off freezes a hatch spacing that was given in user
    /// units.
    pub fn scale(&mut self, values: &[f64]) -> Outcome {
        let unit = self.scaling.factor.x;
        self.scaling.scale(values, self.dialect)?;
        if !self.scaling.is_on() {
            self.attributes.fill.freeze_spacings(unit);
        }
        Ok(())
    }
}
