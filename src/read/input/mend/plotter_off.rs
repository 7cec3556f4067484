//! [`Guess::PlotterOff`](crate::Guess::PlotterOff). A plotter between a computer and a terminal
//! passes on all that comes between its Plotter Off and Plotter On instructions. Evidence: those,
//! and no plot between them, since joined files often lack the second one's Plotter On.

use std::ops::Range;

use super::Mending;
use crate::read::hpgl::ESC;
use crate::read::input::Likeness;
use crate::read::input::pieces::Pieces;

/// Where the first `ESC.Z` or `ESC.)` ends.
pub(in crate::read::input) fn find(bytes: &[u8]) -> Option<usize> {
    let is_off = |&at: &usize| matches!(bytes[at..], [ESC, b'.', b'Z' | b')', ..]);
    memchr::memchr_iter(ESC, bytes).find(is_off).map(|at| at + 3)
}

pub(super) fn blank_out(plot: &mut Mending<'_>) {
    let bytes = &*plot.bytes;
    if find(bytes).is_none_or(|end| bytes[end..].trim_ascii().is_empty()) {
        return;
    }
    let (mut pieces, mut end, mut unheard) = (Pieces::new(bytes), 0, Vec::new());
    // The lexer passes over device control, so that lies between the pieces and in no label.
    while let Some((_, span)) = pieces.next() {
        match find(&bytes[end..span.start]).map(|off| text_from(bytes, end + off)) {
            Some(text) if text.end > span.start => {
                end = text.end;
                pieces.seek(end);
                unheard.push(text);
            }
            _ => end = span.end,
        }
    }
    unheard.into_iter().for_each(|text| plot.blank_out(text));
}

/// The text at `start`, up to a plotter's escape or to the first line of another plot.
fn text_from(bytes: &[u8], start: usize) -> Range<usize> {
    let is_for_plotter =
        |&at: &usize| matches!(bytes.get(start + at + 1), Some(b'.' | b'%' | b'E'));
    let length = memchr::memchr_iter(ESC, &bytes[start..]).find(is_for_plotter);
    let mut end = start;
    for line in bytes[start..length.map_or(bytes.len(), |length| start + length)]
        .split_inclusive(|&byte| byte == b'\n' || byte == b'\r')
    {
        let likeness = Likeness::of(line);
        if likeness.is_plot() || (likeness.may_begin_plot() && likeness.is_flawless()) {
            break;
        }
        end += line.len();
    }
    start..end
}
