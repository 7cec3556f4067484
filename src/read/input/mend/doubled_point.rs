//! [`Guess::DoubledPoint`]. Some instruments repeat a decimal point where their buffer turns over.
//! Evidence: two points and then a digit, among the numbers of a plot's instruction.

use super::Mending;
use crate::read::input::pieces::{Piece, Pieces};
use crate::{Guess, WarningKind};

/// Where each doubled point is.
fn find(bytes: &[u8]) -> impl Iterator<Item = usize> {
    memchr::memmem::find_iter(bytes, b"..")
        .filter(|at| bytes.get(at + 2).is_some_and(u8::is_ascii_digit))
}

pub(super) fn undo(plot: &mut Mending<'_>) {
    if find(&plot.bytes).next().is_none() {
        return;
    }
    let points: Vec<usize> = Pieces::new(&plot.bytes)
        .filter(|(piece, _)| matches!(piece, Piece::Instruction(it) if it.has_only_numbers()))
        .flat_map(|(_, span)| find(&plot.bytes[span.clone()]).map(move |at| span.start + at))
        .collect();
    for point in points {
        let after = &mut plot.bytes.to_mut()[point + 1..];
        let digits = after[1..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        // The second point becomes a space after the number, so that no offset changes.
        after[0] = b' ';
        after[..=digits].rotate_left(1);
        let message = "a decimal point is doubled; read as one";
        plot.warn(WarningKind::Damaged, point, Guess::DoubledPoint, message);
    }
}
