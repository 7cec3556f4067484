//! A printer ignores `PG` (page 19-33), so a plot of several sheets inside a PCL job overprints itself.

use super::Instruction;
use crate::WarningKind;
use crate::warning::Warnings;

/// A `PG` that a printer has ignored on this page, and what has followed it.
#[derive(Clone, Copy, Debug)]
pub(super) struct IgnoredPageEnd {
    offset: usize,
    /// Whether `IN` or another `PG` shows that what follows is a sheet of its own.
    is_new_sheet: bool,
    has_drawn: bool,
}

impl IgnoredPageEnd {
    pub fn at(offset: usize) -> Self {
        Self { offset, is_new_sheet: false, has_drawn: false }
    }

    /// Follows the next instruction, and returns whether it has given the warning.
    pub fn warns_after(&mut self, instruction: Instruction, warnings: &mut Warnings) -> bool {
        self.is_new_sheet |= match self.has_drawn {
            true => instruction.ends_sheet(),
            false => matches!(instruction, Instruction::Initialize | Instruction::BeginPlot),
        };
        self.has_drawn |= instruction.draws();
        let overprints = self.is_new_sheet && self.has_drawn;
        if overprints {
            let message = "a printer ignores this, so the next drawing lies on the same page; `language=hpgl2` gives each its own";
            warnings.add(WarningKind::Ambiguous, self.offset, "PG", message);
        }
        overprints
    }
}
