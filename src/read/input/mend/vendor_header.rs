//! [`Guess::VendorHeader`]. Some makers put the settings of a job before it, in a language of their
//! own. Evidence: a whole header in that language, where a job can begin. Ordinary drivers write
//! them, so only one that draws gets a warning.

use memchr::memmem;

use super::Mending;
use crate::read::hpgl::ESC;
use crate::read::input::pieces::{Pieces, may_end_plot};
use crate::read::input::{leading_blanks, prints};
use crate::read::pcl::{Lexer, Token};
use crate::warning::Warnings;
use crate::{Guess, Language, ReadOptions, WarningKind};

const OCE: &[u8] = b"BEGMF";
const SUMMA: &[u8] = b"\x1b;@:";
const PRESCRIBE: &[u8] = b"!R!";
const XEROX: &[u8] = b"%XRXbegin";
const FIRST_WORDS: [&[u8]; 4] = [OCE, SUMMA, PRESCRIBE, XEROX];

/// PRESCRIBE's commands that put ink on the page, or call a macro that may.
const DRAWING: [&str; 17] = [
    "AMCR", "ARC", "BARC", "BLK", "BOX", "CALL", "CIR", "CTXT", "DAP", "DRP", "DRPA", "DZP",
    "FILL", "PIE", "RTXT", "STRK", "TEXT",
];

/// The longest name of a command in PRESCRIBE.
const LONGEST_NAME: usize = 4;

#[derive(Clone, Copy)]
pub(in crate::read::input) struct Header {
    /// With the blanks before it and its line end.
    pub length: usize,
    pub draws: bool,
}

impl Header {
    fn tell(self, offset: usize, warnings: &mut Warnings) {
        if self.draws {
            let message = "Kyocera's PRESCRIBE commands draw here; left out";
            warnings.add(WarningKind::InkLost, offset, "!R!", message);
        }
    }
}

/// Where the input goes on after a header at `start`, if there is one.
pub(crate) fn skip(
    input: &[u8],
    start: usize,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Option<usize> {
    let header = at_start_of(&input[start..], options)?;
    // A whole file of this kind is foreign.
    if start == 0 && !prints(&input[header.length..]) {
        return None;
    }
    header.tell(start, warnings);
    Some(start + header.length)
}

/// Whether a header's first word comes next, after the terminator of an instruction.
pub(in crate::read::input) fn may_follow(rest: &[u8]) -> bool {
    begins_with_any(rest.strip_prefix(b";").unwrap_or(rest), &FIRST_WORDS)
}

fn begins_with_any(bytes: &[u8], words: &[&[u8]]) -> bool {
    let text = &bytes[leading_blanks(bytes)..];
    words.iter().any(|word| text.starts_with(word))
}

/// Leaves out each header that follows the end of a plot.
pub(super) fn blank_out_in_plot(plot: &mut Mending<'_>) {
    let bytes = &*plot.bytes;
    if FIRST_WORDS.iter().all(|word| memmem::find(bytes, word).is_none()) {
        return;
    }
    let (mut pieces, mut headers) = (Pieces::new(bytes), Vec::new());
    while let Some((piece, span)) = pieces.next() {
        if !may_end_plot(piece, &bytes[span.clone()]) {
            continue;
        }
        let start = span.end + usize::from(bytes.get(span.end) == Some(&b';'));
        if let Some(header) = at_start_of(&bytes[start..], plot.options) {
            pieces.seek(start + header.length);
            headers.push((start, header));
        } else if begins_with_any(&bytes[start..], &[OCE, XEROX]) {
            // The search for its end has gone through the rest, and would do so again for the next.
            break;
        }
    }
    blank_out(plot, headers);
}

/// Leaves out each header that is the first text on its page.
pub(super) fn blank_out_in_pcl(job: &mut Mending<'_>) {
    let bytes = &*job.bytes;
    if memmem::find(bytes, PRESCRIBE).is_none() {
        return;
    }
    let (mut lexer, mut is_page_blank, mut headers) = (Lexer::new(bytes, 0), true, Vec::new());
    loop {
        match lexer.next_token() {
            Token::End => break,
            Token::Escape(b'E') | Token::Text(b"\x0c") => is_page_blank = true,
            Token::Command(command) if &command.name == b"% A" => is_page_blank = true,
            Token::Text(text) if is_page_blank && prints(text) => {
                let start = lexer.start + leading_blanks(text);
                match prescribe(&bytes[start..]) {
                    Some(header) => {
                        headers.push((start, header));
                        lexer = Lexer::new(bytes, start + header.length);
                    }
                    None => is_page_blank = false,
                }
            }
            _ => {}
        }
    }
    blank_out(job, headers);
}

fn blank_out(job: &mut Mending<'_>, headers: Vec<(usize, Header)>) {
    for (start, header) in headers {
        header.tell(job.start + start, job.warnings);
        job.blank_out(start..start + header.length);
    }
}

/// The header that the bytes begin with, unless the options rule it out.
pub(in crate::read::input) fn at_start_of(bytes: &[u8], options: &ReadOptions) -> Option<Header> {
    if !options.allows(Guess::VendorHeader) || options.language == Some(Language::Text) {
        return None;
    }
    let blanks = leading_blanks(bytes);
    let text = &bytes[blanks..];
    let of_plotter = || {
        let length = up_to(text, OCE, b"ENDMF;").or_else(|| up_to(text, SUMMA, b"END."))?;
        // A metafile with a picture in it is no header.
        let is_header = memmem::find(&text[..length], b"BEGPIC").is_none();
        (is_header && options.language.is_none_or(Language::is_plot)).then_some(length)
    };
    let header = prescribe(text).or_else(|| {
        of_plotter().or_else(|| xerox_ticket(text)).map(|length| Header { length, draws: false })
    })?;
    Some(Header { length: blanks + header.length, ..header })
}

/// The length of a header from its first word to its last, which holds no further escape and no
/// form feed.
fn up_to(text: &[u8], first_word: &[u8], last_word: &[u8]) -> Option<usize> {
    let rest = text.strip_prefix(first_word)?;
    let (word, stop) = last_word.split_at(last_word.len() - 1);
    let is_word_part = |byte: &u8| byte.is_ascii_alphanumeric() || b"_\"'".contains(byte);
    let is_last_word = |&at: &usize| {
        rest[at..].get(..word.len()).is_some_and(|found| found.eq_ignore_ascii_case(word))
            && !is_word_part(&text[first_word.len() + at - 1])
            && !rest.get(at + word.len()).is_some_and(is_word_part)
    };
    let end =
        (0..rest.len()).take_while(|&at| rest[at] != ESC && rest[at] != 0x0c).find(is_last_word)?
            + word.len();
    let spaces = rest[end..].iter().take_while(|&&byte| byte == b' ').count();
    let end = if rest[end + spaces..].starts_with(stop) { end + spaces + 1 } else { end };
    Some(with_line_end(text, first_word.len() + end))
}

/// Xerox's job ticket is lines that begin with `%XRX`, from `%XRXbegin` to `%XRXend`.
fn xerox_ticket(text: &[u8]) -> Option<usize> {
    let mut length = 0;
    for line in text.strip_prefix(XEROX).and(Some(text))?.split_inclusive(|&byte| byte == b'\n') {
        if line.starts_with(b"%XRXend") {
            return Some(with_line_end(text, length + b"%XRXend".len()));
        }
        length += line.strip_prefix(b"%XRX").and(Some(line.len()))?;
    }
    None
}

/// Kyocera's PRESCRIBE is commands with short names and a semicolon each, from `!R!` to `EXIT;`.
pub(in crate::read::input) fn prescribe(text: &[u8]) -> Option<Header> {
    let (mut rest, mut draws) = (text.strip_prefix(PRESCRIBE)?, false);
    loop {
        let command = rest.trim_ascii_start();
        let name = &command[..command.iter().take_while(|it| it.is_ascii_alphabetic()).count()];
        if name.len() > LONGEST_NAME || (name.is_empty() && !command.starts_with(b";")) {
            return None;
        }
        let mut quote = None;
        let end = command.iter().position(|&byte| {
            quote = match quote {
                None if b"'\"".contains(&byte) => Some(byte),
                quote => quote.filter(|&mark| mark != byte),
            };
            (byte == b';' && quote.is_none()) || byte == ESC || byte == 0x0c
        });
        rest = command[end?..].strip_prefix(b";")?;
        draws |= DRAWING.iter().any(|known| name.eq_ignore_ascii_case(known.as_bytes()));
        if name.eq_ignore_ascii_case(b"EXIT") {
            return Some(Header { length: with_line_end(text, text.len() - rest.len()), draws });
        }
    }
}

/// Extends a length over a line end that follows it.
fn with_line_end(text: &[u8], length: usize) -> usize {
    let spaces = text[length..].iter().take_while(|&&byte| byte == b' ').count();
    match text[length + spaces..] {
        [b'\r', b'\n', ..] => length + spaces + 2,
        [b'\n', ..] => length + spaces + 1,
        _ => length,
    }
}
