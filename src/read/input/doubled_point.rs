//! [`Guess::DoubledPoint`]. Some instruments repeat a decimal point where their buffer turns over.
//! Evidence: two points and then a digit, among the numbers of a plot's instruction.

use super::Guess;
use crate::WarningKind;
use crate::read::hpgl::{Token, scan};
use crate::warning::Warnings;

/// Where each doubled point is.
fn find(bytes: &[u8]) -> impl Iterator<Item = usize> {
    memchr::memmem::find_iter(bytes, b"..")
        .filter(|at| bytes.get(at + 2).is_some_and(u8::is_ascii_digit))
}

pub(super) fn undo(
    bytes: &[u8],
    is_plot: impl Fn(&[u8]) -> bool,
    warnings: &mut Warnings,
) -> Option<Vec<u8>> {
    find(bytes).next().filter(|_| is_plot(bytes))?;
    let mut mended: Option<Vec<u8>> = None;
    scan(bytes, |token, text| {
        if matches!(token, Token::Instruction(instruction) if instruction.has_only_numbers()) {
            let start = text.as_ptr().addr() - bytes.as_ptr().addr();
            for point in find(text) {
                let digits =
                    text[point + 2..].iter().take_while(|byte| byte.is_ascii_digit()).count();
                // The second point becomes a space after the number, so that no offset changes.
                let fraction = &mut mended.get_or_insert_with(|| bytes.to_vec())
                    [start + point + 1..][..=digits];
                fraction[0] = b' ';
                fraction.rotate_left(1);
                let message =
                    Guess::DoubledPoint.explain("a decimal point is doubled; read as one");
                warnings.add(WarningKind::Damaged, start + point, "", &message);
            }
        }
        true
    });
    mended
}
