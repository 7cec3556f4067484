//! Fits a line printer's report to the paper. Such a report has more lines or columns than a LaserJet
//! prints by default, and the evidence is the length of its lines and of its pages.

use crate::read::pcl::{Panel, Parsing};

/// Fanfold paper has this many lines, at 11 and at 12 inches.
const FORM_LENGTHS: [usize; 2] = [66, 72];
/// Pages that are longer than this are no forms, but text that is meant to flow.
const MAX_FORM_LENGTH: usize = 88;
/// A line printer has 132 or 136 columns, and in condensed print this many.
const MAX_COLUMNS: usize = 256;
/// Text that is wider than this must show that it is a table, or else it is prose to be wrapped.
const LINE_PRINTER_COLUMNS: usize = 136;
/// Up to this many columns are still easy to read on upright paper.
const MAX_UPRIGHT_COLUMNS: usize = 104;
/// Courier's letters are this many ems wide.
const COURIER_ADVANCE: f64 = 0.6;

/// Changes the orientation, the line spacing and the pitch, as far as the panel has not set them.
pub(super) fn fit(panel: &mut Panel, text: &[u8]) {
    let line_end = if text.contains(&b'\n') { b'\n' } else { b'\r' };
    let columns = widest_line(text, panel.text.parsing == Parsing::Utf8);
    let is_table = || {
        text.contains(&0x0c)
            || memchr::memmem::find_iter(text, b"    ").count()
                > memchr::memchr_iter(line_end, text).count() / 4
    };
    let fits_columns = columns <= LINE_PRINTER_COLUMNS || (columns <= MAX_COLUMNS && is_table());
    let columns = if fits_columns && !panel.chosen.pitch { columns as f64 } else { 0.0 };
    let upright_lines = (panel.text_area().height * 6.0 + 1e-6).floor();
    let turns = columns > MAX_UPRIGHT_COLUMNS as f64 && !panel.chosen.orientation;
    panel.is_landscape |= turns;
    let area = panel.text_area();
    let lines = match form_length(text, line_end) {
        _ if panel.chosen.form_lines => None,
        Some(lines) => Some(lines as f64),
        // A page holds as many lines as it would have upright.
        None => turns.then_some(upright_lines),
    };
    let mut pitch = panel.font.pitch.max(columns / area.width * 1.005);
    if let Some(lines) = lines.filter(|&lines| lines > area.height * 6.0 + 1e-6) {
        panel.set_form_lines(lines);
        // Letters may be a tenth higher than their line before they touch.
        pitch = pitch.max(lines / area.height / COURIER_ADVANCE / 1.101);
    }
    if !panel.chosen.pitch && pitch > 1.006 * panel.font.pitch {
        // A printer rounds the pitch to whole dots, and that must not widen it.
        panel.font.pitch = 300.0 / (300.0 / pitch * 1.005).floor().max(1.0);
    }
}

/// In columns, without the blanks at its end.
fn widest_line(text: &[u8], is_utf8: bool) -> usize {
    let (mut widest, mut column) = (0, 0_usize);
    for &byte in text {
        match byte {
            b'\r' | b'\n' | 0x0c => column = 0,
            b'\t' => column = (column + 1).next_multiple_of(8),
            0x08 => column = column.saturating_sub(1),
            b' ' => column += 1,
            ..b' ' => {}
            0x80..0xc0 if is_utf8 => {}
            _ => (column, widest) = (column + 1, widest.max(column + 1)),
        }
    }
    widest
}

/// The number of lines to a page, if the text shows one.
fn form_length(text: &[u8], line_end: u8) -> Option<usize> {
    let lines_of = |page: &[u8]| page.trim_ascii_end().split(|&byte| byte == line_end).count();
    if text.trim_ascii_end().contains(&0x0c) || text.ends_with(b"\x0c") {
        return text
            .split(|&byte| byte == 0x0c)
            .map(lines_of)
            .max()
            .filter(|&lines| lines <= MAX_FORM_LENGTH);
    }
    // Without form feeds, a page is filled up with blank lines, and so its heading comes round.
    let lines: Vec<&[u8]> =
        text.split_inclusive(|&byte| byte == line_end).take(20 * MAX_FORM_LENGTH).collect();
    let outline =
        |line: &[u8]| -> Vec<u8> { line.iter().copied().filter(u8::is_ascii_alphabetic).collect() };
    let heading = lines.iter().position(|line| !outline(line).is_empty())?;
    let is_heading =
        |at: usize| lines.get(at).is_some_and(|line| outline(line) == outline(lines[heading]));
    let count =
        memchr::memchr_iter(line_end, text).count() + usize::from(text.last() != Some(&line_end));
    let comes_round =
        |length: usize| is_heading(heading + length) && !is_heading(heading + length - 1);
    let by_heading = FORM_LENGTHS.into_iter().find(|&length| comes_round(length));
    // The last page need not be filled up, so a single one may be shorter than its form.
    by_heading.or((count.is_multiple_of(FORM_LENGTHS[0]) || (61..FORM_LENGTHS[0]).contains(&count))
        .then_some(FORM_LENGTHS[0]))
}
