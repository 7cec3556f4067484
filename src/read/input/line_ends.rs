//! [`Guess::LineEnds`](crate::Guess::LineEnds). Evidence: the job's text has CR but no LF, or LF but
//! no CR; it sets no line termination; and several lines in a row would run off the page, or print
//! different letters over each other.

use super::Census;
use crate::read::pcl::{Lexer, Panel, Token};

/// Fewer lines in a row may well be meant as they are.
const MIN_LINES: usize = 4;

/// The lines must together be this many times as wide as the page.
const TOO_WIDE: f64 = 1.25;

/// The text area of the longest usual paper, 17 inches, and of the others.
const INCHES_OF_ANY_PAPER: f64 = 16.6;
const INCHES_OF_LANDSCAPE: f64 = 11.3;

/// A proportional font has at least this many letters in an inch, for a height of one point.
const LETTERS_IN_A_POINT: f64 = 160.0;

/// The one code, CR or LF, that ends the lines of a PCL job, where the other has been lost.
pub(super) fn lone_code(job: &[u8], census: &Census, panel: &Panel) -> Option<u8> {
    let code = match (census.count(b'\r'), census.count(b'\n')) {
        (0, MIN_LINES..) => b'\n',
        (MIN_LINES.., 0) => b'\r',
        _ => return None,
    };
    let (mut pitch, mut page_inches) = (panel.font.pitch, panel.text_area().width);
    let (mut is_proportional, mut height) = (false, panel.font.height);
    let (mut lexer, mut run, mut found) = (Lexer::new(job, 0), Run::default(), false);
    loop {
        match lexer.next_token() {
            Token::Text(text) => {
                let pitch = if is_proportional { LETTERS_IN_A_POINT / height } else { pitch };
                text.iter().for_each(|&byte| run.add(byte, code, pitch));
                found |= run.lines >= MIN_LINES && run.inches > TOO_WIDE * page_inches;
            }
            Token::Command(command) => match (&command.name, command.value) {
                (b"&kG" | b"% B" | b"&sC", _) => return None,
                ([b'*', b'p', _] | [b'&', b'a', _] | b"&fS" | b"&fX" | b"*rA", _) => {
                    run = Run::default()
                }
                (b"(sH", value @ 1.0..) => pitch = value,
                (b"&kH", value @ 1.0..) => pitch = 120.0 / value,
                (b"&kS", 2.0) => pitch = 16.67,
                (b"&kS", 4.0) => pitch = 12.0,
                (b"(sP", value) => is_proportional = value == 1.0,
                (b"(sV", value @ 1.0..) => height = value,
                (b"&lO", 1.0 | 3.0) => page_inches = page_inches.max(INCHES_OF_LANDSCAPE),
                (b"&lA", 3.0 | 6.0 | 27.0) => page_inches = INCHES_OF_ANY_PAPER,
                _ => {}
            },
            Token::Escape(b'=' | b'E') => run = Run::default(),
            Token::End => return found.then_some(code),
            _ => {}
        }
    }
}

/// Lines that follow each other with no move of the cursor between them.
#[derive(Default)]
struct Run {
    lines: usize,
    /// The width of all those lines.
    inches: f64,
    /// The last letter in each column.
    letters: Vec<u8>,
    column: usize,
    /// Whether the current line has struck another letter than the one that was there.
    clashes: bool,
}

impl Run {
    fn add(&mut self, byte: u8, line_end: u8, pitch: f64) {
        if byte == line_end {
            // Bold and underlined text is struck again on purpose.
            let is_new = line_end == b'\n' || self.clashes || self.lines == 0;
            if self.column > 0 && is_new {
                self.lines += 1;
                self.inches += self.column as f64 / pitch;
            }
            (self.column, self.clashes) = (0, false);
        } else if byte == 0x0c && line_end == b'\r' {
            *self = Self::default();
        } else if byte >= b' ' {
            self.letters.resize(self.letters.len().max(self.column + 1), b' ');
            if !b" _-".contains(&byte) {
                let under = std::mem::replace(&mut self.letters[self.column], byte);
                self.clashes |= under != b' ' && under != byte;
            }
            self.column += 1;
        }
    }
}
