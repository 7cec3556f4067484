//! What laser engravers add to PCL. Each raster row is placed by the cursor, and cuts are HP-GL in
//! the raster's own units.

use super::instruction::Engraving;
use super::{Command, Printer};
use crate::read::builder::{Fault, Outcome};

impl Printer<'_> {
    /// `ESC&y` and `ESC&z` steer the laser. `ESC*b#A` announces a row, which comes backwards if the
    /// value is negative, because the head burns on its way back too.
    pub(super) fn engraver_command(&mut self, name: Engraving, command: &Command<'_>) -> Outcome {
        if !self.panel.variant.has_bed {
            return Err(Fault::UNKNOWN);
        }
        self.env.raster.is_row_reversed = name == Engraving::RowLength && command.value < 0.0;
        self.env.raster.left_margin = self.position().x;
        Ok(())
    }
}
