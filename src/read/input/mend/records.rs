//! [`Guess::Records`]. Tape systems, editors and capture programs store a plot in records.
//! Evidence: nearly all of it is instructions with a type and a length before them; or its lines
//! are padded to one width; or its longest lines end in the middle of a number or a mnemonic.

use std::ops::Range;

use super::Mending;
use crate::read::hpgl::Instruction::{PenDown, PenUp, PlotAbsolute, PlotRelative};
use crate::read::hpgl::numbers;
use crate::read::input::pieces::{Contents, Piece, Pieces};
use crate::{Guess, WarningKind};

/// Shorter lines of one width are a program's own format.
const MIN_WIDTH: usize = 32;

const MIN_COUNTED_RECORDS: usize = 8;

const END_OF_FILE: u8 = 0x1a;

pub(super) fn undo(plot: &mut Mending<'_>) {
    if let Some(joined) = join_counted(&plot.bytes) {
        plot.bytes = joined.into();
        return;
    }
    if let Some(trimmed) = trim_padding(&plot.bytes) {
        plot.bytes = trimmed.into();
    }
    if let Some(Joined { bytes, doubt }) = join_full_lines(&plot.bytes) {
        plot.bytes = bytes.into();
        if let Some(offset) = doubt {
            let message = "lines of one width seem to end inside numbers; they are joined";
            plot.warn(WarningKind::Ambiguous, offset, Guess::Records, message);
        }
    }
}

/// Agilent's capture software stores each instruction as a record: its type, 8, then its length,
/// both as little-endian words, and no terminator. Other records hold no text, and are short.
pub(in crate::read::input) fn join_counted(bytes: &[u8]) -> Option<Vec<u8>> {
    // A plot with an escape at its start is in no container.
    memchr::memmem::find(bytes, &[8, 0]).filter(|_| bytes[0] != 0x1b)?;
    let record_at = |at: usize| match bytes[at..] {
        [8, 0, low, high, ref rest @ ..] => rest
            .get(..usize::from(u16::from_le_bytes([low, high])))
            .filter(|record| record.first().is_some_and(|&byte| byte >= b' ')),
        _ => None,
    };
    let (mut plot, mut at, mut records, mut other_letters) = (Vec::new(), 0, 0, 0);
    let mut after_records: &[u8] = &[];
    while at < bytes.len() {
        let record = record_at(at);
        if let Some(record) = record {
            plot.extend(record);
            plot.push(if record.starts_with(b"LB") { 0x03 } else { b';' });
            (records, after_records) = (records + 1, &bytes[at + 4 + record.len()..]);
        } else {
            other_letters += usize::from(bytes[at].is_ascii_alphabetic());
        }
        at += record.map_or(1, |record| 4 + record.len());
    }
    // The plot ends as its container does: inside a record, or with a trailer that marks the end.
    match after_records {
        [8, 0, rest @ ..] => plot.extend(rest.get(2..).unwrap_or_default()),
        [_, _, ..] => plot.push(END_OF_FILE),
        _ => {}
    }
    (records >= MIN_COUNTED_RECORDS && 10 * other_letters < records).then_some(plot)
}

/// A line that has a line end.
struct Line {
    text: Range<usize>,
    /// Where the next line begins.
    next: usize,
}

fn lines(bytes: &[u8]) -> impl Iterator<Item = Line> {
    let mut start = 0;
    memchr::memchr_iter(b'\n', bytes).map(move |feed| {
        let end = feed - usize::from(bytes[start..feed].ends_with(b"\r"));
        Line { text: std::mem::replace(&mut start, feed + 1)..end, next: feed + 1 }
    })
}

/// The bytes without these spans, which are in order.
fn without(bytes: &[u8], spans: impl Iterator<Item = Range<usize>>) -> Vec<u8> {
    let (mut kept, mut copied) = (Vec::with_capacity(bytes.len()), 0);
    for span in spans {
        kept.extend(&bytes[copied..span.start]);
        copied = span.end;
    }
    kept.extend(&bytes[copied..]);
    kept
}

/// Takes off the blanks that fill up each line, which a label or `DT` would take for its own.
fn trim_padding(bytes: &[u8]) -> Option<Vec<u8>> {
    let mut width = usize::MAX;
    for line in lines(bytes).filter(|line| line.next < bytes.len()) {
        width = Some(width.min(line.text.len())).filter(|&width| width >= MIN_WIDTH)?;
    }
    let padding = |line: Line| {
        let text = &bytes[line.text.clone()];
        let blanks = text.iter().rev().take_while(|&&byte| byte == b' ').count();
        (text.len() == width && blanks > 0).then(|| line.text.end - blanks..line.text.end)
    };
    let paddings = || lines(bytes).filter_map(padding);
    // Where hardly any record ends in blanks, those blanks are the plot's own.
    let are_many = |count: usize| count > 1 && 4 * count > lines(bytes).count();
    let long_ones = || paddings().filter(|padding| padding.len() > 1);
    let contents = are_many(long_ones().count()).then(|| Contents::of(bytes))?;
    let evidence = long_ones().filter(|padding| !contents.is_text(padding.end)).count();
    (are_many(evidence) && !contents.has_data).then(|| without(bytes, paddings()))
}

struct Joined {
    bytes: Vec<u8>,
    /// The first line end that parted a number, if the plot made sense with it too.
    doubt: Option<usize>,
}

/// Joins each line of the greatest width to the next, if they were cut blindly.
fn join_full_lines(bytes: &[u8]) -> Option<Joined> {
    let width = lines(bytes).map(|line| line.text.len()).max().filter(|&it| it >= MIN_WIDTH)?;
    let is_full = |line: &Line| line.text.len() == width && line.next < bytes.len();
    let sides =
        |line: &Line| (bytes[..line.text.end].last().copied(), bytes.get(line.next).copied());
    let parts_number = |line: &Line| {
        matches!(sides(line), (Some(b'0'..=b'9' | b'-' | b'+' | b'.'), Some(b'0'..=b'9' | b'.')))
    };
    let parts_letters = |line: &Line| matches!(sides(line), (Some(before), Some(after)) if before.is_ascii_alphabetic() && after.is_ascii_alphabetic());
    let unended = bytes.len() - memchr::memrchr(b'\n', bytes)? - 1;
    let mut cuts: Vec<Line> = lines(bytes)
        .filter(|line| is_full(line) && (parts_number(line) || parts_letters(line)))
        .collect();
    if cuts.is_empty() || unended > width + 2 {
        return None;
    }
    let contents = Contents::of(bytes);
    cuts.retain(|line| !contents.is_text(line.text.end));
    // A program that parts its numbers with line ends does so in its shorter lines too.
    let parts_by_habit = lines(bytes)
        .any(|line| !is_full(&line) && parts_number(&line) && !contents.is_text(line.text.end));
    if cuts.is_empty() || contents.has_data || parts_by_habit {
        return None;
    }
    let joined = without(bytes, lines(bytes).filter(is_full).map(|line| line.text.end..line.next));
    let [before, after] = [bytes, &joined].map(Soundness::of);
    if after.faults > before.faults || after.most_digits > before.most_digits + 1 {
        return None;
    }
    if after.faults < before.faults {
        return Some(Joined { bytes: joined, doubt: None });
    }
    // Two cuts in one list of points leave it even. Then only the lines' one width speaks for them.
    let has_one_width = lines(bytes).all(|line| is_full(&line) || line.next == bytes.len());
    let doubt = cuts.iter().find(|line| parts_number(line))?.text.end;
    (has_one_width && after.most_digits <= before.most_digits)
        .then_some(Joined { bytes: joined, doubt: Some(doubt) })
}

/// How well a reading of a plot makes sense.
struct Soundness {
    /// Junk, unknown instructions, and lists of points with a coordinate over.
    faults: usize,
    /// The most digits that a coordinate has before its decimal point.
    most_digits: u32,
}

impl Soundness {
    fn of(plot: &[u8]) -> Self {
        let mut soundness = Self { faults: 0, most_digits: 0 };
        for (piece, span) in Pieces::new(plot) {
            match piece {
                Piece::Instruction(PenUp | PenDown | PlotAbsolute | PlotRelative) => {
                    let numbers = numbers(&plot[span]);
                    soundness.faults += numbers.len() % 2;
                    let digits =
                        |number: &f64| (number.abs() as u64).checked_ilog10().unwrap_or(0) + 1;
                    soundness.most_digits =
                        numbers.iter().map(digits).fold(soundness.most_digits, u32::max);
                }
                Piece::Instruction(instruction) => {
                    soundness.faults += usize::from(!instruction.is_known())
                }
                Piece::Junk => soundness.faults += 1,
                Piece::Escape(_) => {}
            }
        }
        soundness
    }
}
