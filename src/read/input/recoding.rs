//! [`Guess::Recoding`](crate::Guess::Recoding). Evidence: the input is valid UTF-8, and has characters
//! beyond ASCII where binary data belongs.

use crate::read::hpgl::Instruction::PolylineEncoded;
use crate::read::hpgl::{self, ESC, scan};
use crate::read::pcl::{Lexer, Token};
use crate::warning::Warnings;
use crate::{WarningKind, encoding};

/// Binary data is never valid UTF-8, unless something took it for text and converted it.
pub(super) fn undo(bytes: &[u8], warnings: &mut Warnings) -> Option<Vec<u8>> {
    let text = str::from_utf8(bytes).ok()?.trim_start_matches('\u{feff}');
    if text.is_ascii()
        || !(has_recoded_polyline(text.as_bytes()) || has_recoded_data(text.as_bytes()))
    {
        return None;
    }
    let original = encoding::undo_recoding(text);
    let message = match original {
        Some(_) => "binary data went through a text conversion to Unicode; converted back",
        None => {
            "binary data went through a text conversion that lost bytes; the drawing is wrong where they were"
        }
    };
    warnings.add(
        WarningKind::Damaged,
        bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0),
        "",
        message,
    );
    original
}

/// Recoded data outgrows its count, so that more of it follows where the next escape should be.
fn has_recoded_data(bytes: &[u8]) -> bool {
    let mut lexer = Lexer::new(bytes, 0);
    loop {
        match lexer.next_token() {
            Token::End => return false,
            Token::Command(command)
                if &command.name != b"&pX"
                    && !command.data.is_ascii()
                    && lexer.rest().first().is_some_and(|&byte| byte != ESC) =>
            {
                return true;
            }
            _ => {}
        }
    }
}

/// Whether some `PE` holds a byte that only a conversion to UTF-8 can have put there.
fn has_recoded_polyline(mut bytes: &[u8]) -> bool {
    let mut found = false;
    while !found && !bytes.is_empty() {
        let end = scan(bytes, |token, text| {
            found = token == hpgl::Token::Instruction(PolylineEncoded)
                && text.iter().any(|byte| (0x80..0xbf).contains(byte));
            !found
        });
        // The letter that ends an escape sequence is no part of an instruction.
        let sequence = bytes[end..].iter().position(u8::is_ascii_uppercase);
        bytes = &bytes[sequence.map_or(bytes.len(), |length| end + length + 1)..];
    }
    found
}
