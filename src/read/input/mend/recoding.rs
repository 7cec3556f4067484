//! [`Guess::Recoding`]. Binary data is hardly ever valid UTF-8, unless something took it for text
//! and converted it. Evidence: the whole job is valid UTF-8, and as it stands its data does not fit
//! its commands.

use super::Mending;
use crate::read::hpgl::ESC;
use crate::read::hpgl::Instruction::PolylineEncoded;
use crate::read::input::pieces::{Piece, Pieces};
use crate::read::pcl::instruction::{Instruction, Printing};
use crate::read::pcl::{Lexer, Token};
use crate::{Guess, WarningKind, encoding};

pub(super) fn undo_in_plot(plot: &mut Mending<'_>) {
    undo(plot, |text| has_recoded_polyline(text.as_bytes()) || has_recoded_data(text));
}

pub(super) fn undo_in_pcl(job: &mut Mending<'_>) {
    undo(job, |text| has_recoded_data(text) || embeds_recoded_polyline(text.as_bytes()));
}

fn undo(job: &mut Mending<'_>, is_recoded: fn(&str) -> bool) {
    let Ok(text) = str::from_utf8(&job.bytes) else { return };
    if text.is_ascii() || !is_recoded(text) {
        return;
    }
    let first = text.bytes().position(|byte| !byte.is_ascii()).unwrap_or(0);
    if let Some(original) = encoding::undo_recoding(text) {
        job.bytes = original.into();
        let message = "binary data went through a text conversion to Unicode; converted back";
        job.warn(WarningKind::Damaged, first, Guess::Recoding, message);
    } else {
        let message = "binary data went through a text conversion that lost bytes; the drawing is wrong where they were";
        job.warnings.add(WarningKind::Damaged, job.start + first, "", message);
    }
}

/// Recoded data outgrows its count. That count is then one of characters, and leads to the next
/// command where the count of bytes leads into the middle of the data.
fn has_recoded_data(text: &str) -> bool {
    let (mut lexer, mut fitting, mut outgrown) = (Lexer::new(text.as_bytes(), 0), 0, 0);
    loop {
        let command = match lexer.next_token() {
            Token::End => return outgrown > 1 + fitting,
            Token::Command(command) if !command.data.is_ascii() => command,
            _ => continue,
        };
        let data = text.get(lexer.position - command.data.len()..).unwrap_or_default();
        if command.instruction == Instruction::Printing(Printing::TransparentPrintData) {
            continue;
        }
        let after_characters = data.chars().nth(command.data.len());
        let has_lost_bytes = memchr::memmem::find(command.data, "\u{fffd}".as_bytes()).is_some();
        if lexer.rest().first().is_none_or(|&byte| byte == ESC) && !has_lost_bytes {
            fitting += 1;
        } else if !text.is_char_boundary(lexer.position) || has_lost_bytes {
            // No job prints text that begins in the middle of a character.
            outgrown += 2;
        } else if after_characters.is_none_or(|next| next == char::from(ESC)) {
            outgrown += 1;
        }
    }
}

/// Whether some `PE` holds a byte that only a conversion to UTF-8 can have put there.
fn has_recoded_polyline(plot: &[u8]) -> bool {
    Pieces::new(plot).any(|(piece, span)| is_recoded_polyline(piece, &plot[span]))
}

/// The same for the HP-GL/2 inside a PCL job, whose text may hold the letters PE too.
fn embeds_recoded_polyline(job: &[u8]) -> bool {
    let mut lexer = Lexer::new(job, 0);
    loop {
        match lexer.next_token() {
            Token::End => return false,
            Token::Command(command) if &command.name == b"% B" => {
                let hpgl = lexer.rest();
                if Pieces::new(hpgl)
                    .take_while(|(piece, _)| !matches!(piece, Piece::Escape(_)))
                    .any(|(piece, span)| is_recoded_polyline(piece, &hpgl[span]))
                {
                    return true;
                }
            }
            _ => {}
        }
    }
}

fn is_recoded_polyline(piece: Piece<'_>, text: &[u8]) -> bool {
    piece == Piece::Instruction(PolylineEncoded)
        && text.starts_with(b"PE")
        && matches!(text.get(2), Some(b'<' | b'=' | b'>' | b':' | 0x80..))
        && text.iter().any(|byte| (0x80..0xbf).contains(byte))
}
