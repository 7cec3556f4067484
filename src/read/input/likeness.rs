//! Weighs whether some bytes are HP-GL.

use crate::read::hpgl::Instruction::*;
use crate::read::hpgl::{Token, scan};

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
    pub fn of(bytes: &[u8]) -> Self {
        let mut likeness = Self::default();
        scan(bytes, |token, text| {
            let end = text.as_ptr().addr() - bytes.as_ptr().addr() + text.len();
            let Token::Instruction(instruction) = token else {
                likeness.junk_bytes += text.trim_ascii().len();
                likeness.strangers +=
                    text.iter().take_while(|byte| byte.is_ascii_alphabetic()).count() / 2;
                return true;
            };
            let numbers = text[2..]
                .split(|byte| !byte.is_ascii_digit() && *byte != b'.')
                .filter(|run| !run.is_empty())
                .count();
            let has_semicolon = bytes.get(end) == Some(&b';');
            let is_one_case = text[0].is_ascii_lowercase() == text[1].is_ascii_lowercase();
            // A word's last two letters, such as those of "shop 12", are no instruction.
            let ends_a_word = text[0].is_ascii_lowercase()
                && bytes[..end - text.len()].last().is_some_and(u8::is_ascii_alphabetic);
            let is_sound = match instruction {
                PolylineEncoded => {
                    text[0] == b'P'
                        && matches!(text.get(2), Some(b'<' | b'=' | b'>' | b':' | b'7' | 191..))
                }
                Label => text.last().is_some_and(|&last| last < b' '),
                Comment => text.ends_with(b"\""),
                _ => numbers > 0 || has_semicolon || text.ends_with(b"\n") || end == bytes.len(),
            };
            if matches!(instruction, Label | BufferLabel) && likeness.is_plot() && !is_sound {
                // The label may go on past these bytes, so the words that follow say nothing.
                return false;
            }
            if instruction.is_known() && is_one_case && is_sound && !ends_a_word {
                likeness.instructions += 1;
                likeness.unmistakable += usize::from(has_semicolon || numbers > 1);
            } else if matches!(instruction, PolylineEncoded | Comment) && text[0] == b'P'
                || !is_one_case
                || !instruction.is_known() && !has_semicolon
            {
                likeness.strangers += 1;
            }
            true
        });
        likeness
    }

    /// Whether a plot could begin with this line.
    pub fn may_begin_plot(self) -> bool {
        self.instructions > 0 && self.instructions >= 2 * self.strangers
    }

    pub fn is_plot(self) -> bool {
        self.unmistakable > 0 && self.instructions >= 2 * self.strangers + self.junk_bytes / 12
    }
}
