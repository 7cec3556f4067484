//! The dialect of Epilog's laser engravers. Each raster row is placed by the cursor, and cuts are
//! HP-GL in the raster's own units.

use super::instruction::Engraving;
use super::{Command, Printer};
use crate::device::Outcome;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Engraver {
    /// The head sweeps to and fro, and a row comes in the order that it burns it.
    pub row_is_reversed: bool,
}

impl Printer<'_> {
    /// `ESC&y` and `ESC&z` steer the laser. `ESC*b#A` announces a row, backwards if negative.
    pub(super) fn engraver_command(&mut self, name: Engraving, command: &Command<'_>) -> Outcome {
        self.engraver =
            Some(Engraver { row_is_reversed: name == Engraving::RowLength && command.value < 0.0 });
        self.env.raster.left_margin = self.position().x;
        Ok(())
    }
}
