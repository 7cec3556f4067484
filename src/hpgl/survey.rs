//! Looks over HP-GL without drawing it, to tell what it is.

use super::Instruction;
use super::Instruction::*;
use super::lexer::{ESC, ETX, Lexer, Token};
use crate::display::Point;

/// Calls `visit` with each token and the bytes that it spans, until it says stop or an escape
/// comes. Returns where that was.
fn scan(bytes: &[u8], mut visit: impl FnMut(Token, &[u8]) -> bool) -> usize {
    let (mut lexer, mut terminator) = (Lexer::new(bytes, 0), ETX);
    loop {
        let token = lexer.next_token();
        if let Token::Instruction(instruction) = token {
            match instruction {
                DefineLabelTerminator => terminator = lexer.clone().character().unwrap_or(ETX),
                Initialize | DefaultValues => terminator = ETX,
                _ => {}
            }
            lexer.skip_parameters(instruction, terminator);
        }
        if token == Token::End || !visit(token, &bytes[lexer.start..lexer.position]) {
            return lexer.position;
        }
    }
}

/// What a bare plot says of itself.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Survey {
    pub is_hpgl2: bool,
    /// Only known for HP-GL/1: whether any `SP` takes up a pen.
    pub selects_a_pen: bool,
}

pub(crate) fn survey(bytes: &[u8]) -> Survey {
    let mut survey = Survey::default();
    let end = scan(bytes, |token, text| {
        if let Token::Instruction(instruction) = token {
            survey.is_hpgl2 = instruction.is_hpgl2_only();
            survey.selects_a_pen |=
                instruction == SelectPen && text.iter().any(|byte| (b'1'..=b'9').contains(byte));
        }
        !survey.is_hpgl2
    });
    survey.is_hpgl2 |= matches!(bytes[end..], [ESC, b'%', b'0' | b'1' | b'A' | b'B', ..]);
    survey
}

/// Whether `BP` or `PS` comes before the next escape, and else where that escape is.
pub(crate) fn find_plot_header(bytes: &[u8]) -> Result<(), usize> {
    let mut found = false;
    let end = scan(bytes, |token, _| {
        found = matches!(token, Token::Instruction(BeginPlot | PlotSize));
        !found
    });
    if found { Ok(()) } else { Err(end) }
}

/// Whether some `PE` holds a byte that only a conversion to UTF-8 can have put there.
pub(crate) fn has_recoded_polyline(mut bytes: &[u8]) -> bool {
    let mut found = false;
    while !found && !bytes.is_empty() {
        let end = scan(bytes, |token, text| {
            found = token == Token::Instruction(PolylineEncoded)
                && text.iter().any(|byte| (0x80..0xbf).contains(byte));
            !found
        });
        // The letter that ends an escape sequence is no part of an instruction.
        let sequence = bytes[end..].iter().position(u8::is_ascii_uppercase);
        bytes = &bytes[sequence.map_or(bytes.len(), |length| end + length + 1)..];
    }
    found
}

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

/// Whether the last instruction, which begins at `start`, lacks the semicolon that the one before
/// it has. Programs leave it out after a closing `SP0` or `PG`, but not after coordinates.
pub(super) fn breaks_off(bytes: &[u8], start: usize) -> bool {
    let (before, last) = bytes.split_at(start);
    let has_points = last.len() > 2
        && matches!(
            Instruction::decode(last),
            Some(
                PlotAbsolute
                    | PlotRelative
                    | PenDown
                    | PenUp
                    | PolylineEncoded
                    | ArcAbsolute
                    | ArcRelative
                    | BezierAbsolute
                    | BezierRelative
            )
        );
    has_points
        && before.trim_ascii_end().ends_with(b";")
        && !last.contains(&b';')
        && last.last().is_some_and(|&byte| byte > b' ')
}

/// An instrument draws on its screen's grid, and says so with `SC` at the start. Where a capture
/// missed that, the plot is a stamp under labels sized for a whole sheet. Returns the grid's extent.
pub(crate) fn lost_scale(bytes: &[u8]) -> Option<Point> {
    const LARGEST_SCREEN: f64 = 1100.0;
    let (mut extent, mut points, mut labels, mut is_relative, mut is_lost) =
        (Point::zero(), 0, 0, false, true);
    scan(bytes, |token, text| {
        let Token::Instruction(instruction) = token else { return true };
        match instruction {
            Initialize
            | DefaultValues
            | Scale
            | InputP1AndP2
            | AbsoluteCharacterSize
            | PlotRelative => is_lost = false,
            RelativeCharacterSize => is_relative = true,
            Label => labels += 1,
            PlotAbsolute | PenDown | PenUp => {
                for pair in Lexer::new(text, 2).numbers().chunks_exact(2) {
                    (extent, points) = (extent.max(Point::new(pair[0], pair[1])), points + 1);
                }
            }
            _ => {}
        }
        is_lost &= extent.x.max(extent.y) < LARGEST_SCREEN;
        is_lost
    });
    (is_lost && is_relative && labels >= 10 && points >= 200 && extent.x.min(extent.y) > 100.0)
        .then_some(extent)
}
