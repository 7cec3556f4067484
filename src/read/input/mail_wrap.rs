//! [`Guess::MailWrap`]. A mail server breaks a line that is too long with `!`, a line end and a
//! space, even inside a number. Evidence: those bytes, at the end of a long line of a plot.

use super::{Guess, head};
use crate::WarningKind;
use crate::warning::Warnings;

/// Servers break at about 1,000 or 2,000 bytes. No label has a line as long as this.
const MIN_LINE_BYTES: usize = 256;

pub(super) fn undo(
    bytes: &[u8],
    is_plot: impl Fn(&[u8]) -> bool,
    warnings: &mut Warnings,
) -> Option<Vec<u8>> {
    let length_of_break = |at: usize| {
        let line = bytes.get(at.checked_sub(MIN_LINE_BYTES)?..at)?;
        let mark =
            [&b"!\n "[..], b"!\r\n "].into_iter().find(|mark| bytes[at..].starts_with(mark))?;
        (!line.contains(&b'\n')).then_some((at, mark.len()))
    };
    let mut breaks = memchr::memchr_iter(b'!', bytes).filter_map(length_of_break).peekable();
    let &(first, _) = breaks.peek()?;
    // A raster's data may hold any bytes.
    if memchr::memmem::find(bytes, b"\x1b*b").is_some() || !is_plot(bytes) {
        return None;
    }
    let (mut plot, mut copied) = (Vec::with_capacity(bytes.len()), 0);
    for (at, length) in breaks {
        plot.extend(&bytes[copied..at]);
        copied = at + length;
        // The line was too long because an earlier program had cut it a few bytes further on, as
        // blindly. That line end may part the digits of a number.
        let parts_digits =
            |pair: &[u8]| pair[1] == b'\n' && pair[0].is_ascii_digit() && pair[2].is_ascii_digit();
        if let Some(before) = head(&bytes[copied..], 16).windows(3).position(parts_digits) {
            plot.extend(&bytes[copied..=copied + before]);
            copied += before + 2;
        }
    }
    plot.extend(&bytes[copied..]);
    let message = Guess::MailWrap.explain("mail has broken long lines; they are joined");
    warnings.add(WarningKind::Damaged, first, "", &message);
    Some(plot)
}
