//! [`Guess::Padding`]. Evidence: after a job that PJL has ended, the input has no escape, and
//! nearly all of its bytes are one filler.

use super::{Guess, prints};
use crate::read::hpgl::ESC;
use crate::warning::Warnings;
use crate::{Language, ReadOptions, WarningKind};

/// Fewer bytes do not fill up a block.
const MIN_BYTES: usize = 128;

/// Whether all from `start` on is padding. An engraver's driver signs that with the model's name,
/// which is left out in silence if the last job `was_engraved`.
pub(crate) fn skip(
    input: &[u8],
    start: usize,
    was_engraved: bool,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> bool {
    let rest = &input[start..];
    if !options.allows(Guess::Padding)
        || options.language == Some(Language::Text)
        || rest.len() < MIN_BYTES
        || rest.contains(&ESC)
    {
        return false;
    }
    let others = rest.iter().filter(|byte| !matches!(byte, 0 | b' ' | 0x1a | 0xff));
    // Text that is meant to print ends its lines.
    let ends_line = || rest.trim_ascii_start().iter().any(|byte| b"\r\n\x0c".contains(byte));
    if 50 * others.count() >= rest.len() || (prints(rest) && ends_line() && !was_engraved) {
        return false;
    }
    if prints(rest) && !was_engraved {
        let message = "stray bytes in the padding after the last job are left out";
        warnings.add(WarningKind::Damaged, start, "", &Guess::Padding.explain(message));
    }
    true
}
