//! [`Guess::MailWrap`]. A mail server breaks a line that is too long with `!`, a line end and a
//! space, even inside a number. Evidence: those bytes at the end of a long line of a plot, outside
//! its labels. A label is joined only where the line is as long as those that gave the evidence.

use super::Mending;
use crate::read::input::pieces::Contents;
use crate::{Guess, WarningKind};

/// Servers break at about 1,000 or 2,000 bytes.
const MIN_LINE_BYTES: usize = 256;

/// The lines of one mail differ by the space and the CR that some of them have.
const SAME_LENGTH: usize = 2;

/// How soon after a break an earlier program's cut may come.
const NEAR_CUT: usize = 16;

#[derive(Clone, Copy)]
struct Break {
    offset: usize,
    length: usize,
    line_length: usize,
}

fn breaks(plot: &[u8]) -> Vec<Break> {
    let break_at = |offset: usize| {
        let marks: [&[u8]; 2] = [b"!\n ", b"!\r\n "];
        let length = marks.into_iter().find(|mark| plot[offset..].starts_with(mark))?.len();
        let line_length = offset - memchr::memrchr(b'\n', &plot[..offset]).map_or(0, |at| at + 1);
        (line_length >= MIN_LINE_BYTES).then_some(Break { offset, length, line_length })
    };
    memchr::memchr_iter(b'!', plot).filter_map(break_at).collect()
}

pub(super) fn undo(plot: &mut Mending<'_>) {
    let (bytes, mut breaks) = (&*plot.bytes, breaks(&plot.bytes));
    if breaks.is_empty() {
        return;
    }
    let contents = Contents::of(bytes);
    let evidence = breaks.iter().find(|it| !contents.is_text(it.offset));
    // Binary data does not survive a mail server, so a plot that has it has not met one.
    let Some(&evidence) = evidence.filter(|_| !contents.has_data) else { return };
    breaks.retain(|it| {
        !contents.is_text(it.offset) || it.line_length.abs_diff(evidence.line_length) <= SAME_LENGTH
    });
    let (mut joined, mut copied) = (Vec::with_capacity(bytes.len()), 0);
    for Break { offset, length, .. } in breaks {
        joined.extend(&bytes[copied..offset]);
        copied = offset + length;
        // The line was too long because an earlier program had cut it a few bytes further on, as
        // blindly. That line end may part the digits of a number.
        let parts_digits =
            |pair: &[u8]| pair[1] == b'\n' && pair[0].is_ascii_digit() && pair[2].is_ascii_digit();
        if let Some(before) = bytes[copied..].windows(3).take(NEAR_CUT).position(parts_digits) {
            joined.extend(&bytes[copied..=copied + before]);
            copied += before + 2;
        }
    }
    joined.extend(&bytes[copied..]);
    plot.bytes = joined.into();
    let message = "mail has broken long lines; they are joined";
    plot.warn(WarningKind::Damaged, evidence.offset, Guess::MailWrap, message);
}
