//! [`Guess::Title`]. Evidence: a few lines of text, or fewer than the plot has bytes, and then a
//! plot; or a mail header, and then a job.

use super::language::{Kind, first_kind};
use super::mend::vendor_header;
use super::{Guess, Likeness, foreign, leading_blanks, pjl_lines, prints};
use crate::read::hpgl::ESC;
use crate::warning::Warnings;
use crate::{ReadOptions, WarningKind};

/// A text of more lines that is also longer than the plot is a document with an example in it.
const FEW_LINES: usize = 5;

const HEADING_LINES: usize = 2;

/// Each line that looks like a plot's first has the rest weighed, so their number needs a bound.
const MAX_FALSE_STARTS: usize = 50;

/// Returns where the input goes on after the title at `start`.
pub(super) fn skip(
    input: &[u8],
    start: usize,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> usize {
    let rest = &input[start..];
    let Some(length) = length(rest, options).filter(|&length| prints(&rest[..length])) else {
        return start;
    };
    if foreign::by_signature(rest).is_some() && options.language.is_none() {
        return start;
    }
    // A plotter that is switched off passes what it is sent on to the terminal.
    let is_unheard = matches!(rest[length..], [ESC, b'.', b'Y' | b'(', ..]);
    if rest[..length].iter().any(u8::is_ascii_alphanumeric)
        && !(is_unheard && options.allows(Guess::PlotterOff))
    {
        let message = "the text above the drawing is taken for a title and left out; `language=pcl` prints it";
        warnings.add(WarningKind::Ambiguous, start, "", message);
    }
    start + length
}

/// How many bytes are a title or a mail header.
fn length(input: &[u8], options: &ReadOptions) -> Option<usize> {
    if vendor_header::at_start_of(input, options).is_some() {
        return None;
    }
    let is_mail = is_mail(input);
    let (mut start, mut lines, mut false_starts) = (0, 0, 0);
    while start < input.len() {
        let rest = &input[start..];
        if rest[0] == ESC || rest.starts_with(b"@PJL") {
            // Text before a universal exit is a job of its own, unless it is a mere heading.
            let is_job =
                pjl_lines::exit_length(rest).is_some() && lines > HEADING_LINES && !is_mail;
            return (lines > 0 && !is_job && begins_job(input, start, is_mail, options))
                .then_some(start);
        }
        let line = &rest[..memchr::memchr3(b'\n', b'\r', ESC, rest)
            .map_or(rest.len(), |end| end + usize::from(rest[end] != ESC))];
        if Likeness::of(line).may_begin_plot() {
            if Likeness::of(rest).is_plot() {
                return Some(start);
            }
            false_starts += 1;
        }
        start += line.len();
        lines += usize::from(prints(line));
        // A form feed ends a page of text, and no title.
        let is_document = (lines > FEW_LINES && start > input.len() - start && !is_mail)
            || (lines > 0 && line.contains(&0x0c));
        if is_document || false_starts > MAX_FALSE_STARTS {
            break;
        }
    }
    None
}

/// Whether the input begins with the header of a mail, with an address and a subject.
fn is_mail(input: &[u8]) -> bool {
    let fields = || {
        input[leading_blanks(input)..]
            .split(|&byte| byte == b'\n')
            .take_while(|line| !line.trim_ascii().is_empty())
    };
    let is_sender = |line: &[u8]| line.starts_with(b"From") && line.contains(&b'@');
    let first_fields: [&[u8]; 4] = [b"From", b"Return-Path:", b"Received:", b"Date:"];
    first_fields.iter().any(|field| input[leading_blanks(input)..].starts_with(field))
        && fields().any(is_sender)
        && fields().any(|line| line.starts_with(b"Subject:"))
}

/// Whether a plot begins at the escape or the PJL at `start`, or after a mail header any job.
fn begins_job(input: &[u8], start: usize, is_mail: bool, options: &ReadOptions) -> bool {
    let (mut rest, mut entered) = (&input[start..], None);
    let opens_job = rest.starts_with(b"\x1bE") || rest[0] != ESC;
    let opens_job = opens_job || pjl_lines::exit_length(rest).is_some();
    while entered.is_none() {
        let next = rest.trim_ascii_start();
        let next = next.strip_prefix(b"\x1bE").unwrap_or(next);
        if let Some(length) = pjl_lines::exit_length(next) {
            rest = &next[length..];
        } else if let Some((line, after)) = pjl_lines::split_line(next) {
            let words = String::from_utf8_lossy(line).to_ascii_uppercase();
            entered = words.starts_with("ENTER").then_some(words);
            rest = after;
        } else {
            break;
        }
    }
    let names_plot = entered.is_some_and(|words| words.contains("GL") || words.contains("RTL"));
    match first_kind(input, input.len() - rest.len(), options) {
        _ if names_plot => true,
        Some(Kind::BarePlot | Kind::DeclaredPlot) => true,
        // A mail that is being printed has escapes too, and may end with a reset.
        kind => is_mail && opens_job && (kind.is_some() || prints(rest.get(2..).unwrap_or(&[]))),
    }
}
