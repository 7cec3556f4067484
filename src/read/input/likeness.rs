//! Weighs whether some bytes are HP-GL.

use std::ops::Range;

use super::mend::{plotter_off, vendor_header};
use super::pieces::{Piece, Pieces, may_end_plot};
use crate::read::hpgl::Instruction::{self, *};
use crate::read::pcl::Token;

/// Once the instructions lead by this much, whatever follows is damage in a plot.
const CLEAR_LEAD: isize = 100;
/// Once they trail by this much, whatever follows is a listing in a text.
const CLEAR_DEFICIT: isize = 400;
/// A sound instruction counts once more for each of this many bytes.
const BYTES_FOR_A_VOTE: usize = 64;
const JUNK_BYTES_FOR_A_VOTE: usize = 12;

/// Counts what speaks for and against some bytes being HP-GL. Prose is full of letter pairs that
/// are instructions, but they are seldom followed by a number or a terminator.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Likeness {
    instructions: usize,
    /// Instructions with a semicolon or with several numbers.
    unmistakable: usize,
    strangers: usize,
    junk_bytes: usize,
}

impl Likeness {
    /// Reads on until the answer is clear, or the plotter has had the whole plot.
    pub fn of(bytes: &[u8]) -> Self {
        let (mut likeness, mut has_drawn, mut end) = (Self::default(), false, 0);
        for (piece, span) in Pieces::new(bytes) {
            let text = &bytes[span.clone()];
            let is_switched_off = || plotter_off::find(&bytes[end..span.start]);
            if has_drawn && likeness.is_plot() && is_switched_off().is_some() {
                break;
            }
            end = span.end;
            match piece {
                Piece::Instruction(instruction) => {
                    has_drawn |= instruction.draws();
                    // A label that has lost its end may hold any words.
                    if !likeness.count(instruction, bytes, span)
                        && matches!(instruction, Label | BufferLabel)
                        && likeness.is_plot()
                        && likeness.is_flawless()
                    {
                        break;
                    }
                }
                Piece::Junk => {
                    likeness.junk_bytes += text.trim_ascii().len();
                    likeness.strangers +=
                        text.iter().take_while(|byte| byte.is_ascii_alphabetic()).count() / 2;
                }
                // What follows `ESC%#B` is HP-GL/2 in any job, so it says nothing of the text before.
                Piece::Escape(Token::Command(command)) if &command.name == b"% B" => break,
                // Another job may follow these.
                Piece::Escape(Token::Command(command)) if command.is_exit_language() => break,
                Piece::Escape(Token::Escape(b'E')) => break,
                Piece::Escape(_) if !likeness.is_plot() => break,
                Piece::Escape(_) => {}
            }
            // The next job's header is no HP-GL, and says nothing against this plot.
            let is_whole = has_drawn
                && likeness.is_flawless()
                && may_end_plot(piece, text)
                && vendor_header::may_follow(&bytes[end..]);
            if (likeness.is_plot() && (is_whole || likeness.lead() > CLEAR_LEAD))
                || likeness.lead() < -CLEAR_DEFICIT
            {
                break;
            }
        }
        likeness
    }

    /// Counts the instruction at `span`, and returns whether its parameters suit it.
    fn count(&mut self, instruction: Instruction, bytes: &[u8], span: Range<usize>) -> bool {
        let text = &bytes[span.clone()];
        let numbers = text[2..]
            .split(|byte| !byte.is_ascii_digit() && *byte != b'.')
            .filter(|run| !run.is_empty())
            .count();
        let has_semicolon = bytes.get(span.end) == Some(&b';');
        let is_one_case = text[0].is_ascii_lowercase() == text[1].is_ascii_lowercase();
        // A word's last two letters, such as those of "shop 12", are no instruction.
        let ends_a_word = text[0].is_ascii_lowercase()
            && bytes[..span.start].last().is_some_and(u8::is_ascii_alphabetic);
        let is_sound = match instruction {
            PolylineEncoded => {
                text[0] == b'P'
                    && matches!(text.get(2), Some(b'<' | b'=' | b'>' | b':' | b'7' | 191..))
                    && text.get(3) != Some(&b' ')
            }
            Label => text.last().is_some_and(|&last| last < b' '),
            Comment => text.ends_with(b"\"") || (text.starts_with(b"CO ") && has_semicolon),
            _ => numbers > 0 || has_semicolon || text.ends_with(b"\n") || span.end == bytes.len(),
        };
        if instruction.is_known() && is_one_case && is_sound && !ends_a_word {
            let is_data = instruction.draws() && !instruction.has_text();
            self.instructions += 1 + if is_data { text.len() / BYTES_FOR_A_VOTE } else { 0 };
            self.unmistakable += usize::from(has_semicolon || numbers > 1);
        } else if matches!(instruction, PolylineEncoded | Comment) && text[0] == b'P'
            || !is_one_case
            || !instruction.is_known() && !has_semicolon
        {
            self.strangers += 1;
        }
        // The "pe" of "paper" and the "co" of "cost" swallow the words after them.
        if !is_sound && (text[1].is_ascii_lowercase() || instruction == PolylineEncoded) {
            let words =
                text.windows(2).filter(|pair| pair[0] == b' ' && pair[1].is_ascii_alphabetic());
            self.strangers += words.count() / 2;
        }
        is_sound
    }

    fn lead(self) -> isize {
        self.instructions as isize
            - (2 * self.strangers + self.junk_bytes / JUNK_BYTES_FOR_A_VOTE) as isize
    }

    /// Whether a plot could begin with this line.
    pub fn may_begin_plot(self) -> bool {
        self.instructions > 0 && self.instructions >= 2 * self.strangers
    }

    pub fn is_plot(self) -> bool {
        self.unmistakable > 0 && self.lead() >= 0
    }

    /// Whether all that was weighed is HP-GL.
    pub fn is_flawless(self) -> bool {
        self.strangers == 0 && self.junk_bytes == 0
    }
}
