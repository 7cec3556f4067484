//! [`Guess::AnsiCodes`]. A report that was written for a terminal has control sequences of ECMA-48,
//! whose parameters a printer would print. Evidence: their syntax, which is no command of PCL.

use super::Mending;
use crate::read::hpgl::ESC;
use crate::read::pcl::{Lexer, Token};
use crate::{Guess, WarningKind};

/// Terminals choose ASCII with this before they reset the colours. In PCL it is Line Draw.
const CHOOSE_ASCII: &[u8] = b"\x1b(B";

pub(super) fn blank_out(job: &mut Mending<'_>) {
    let (mut lexer, mut codes) = (Lexer::new(&job.bytes, 0), Vec::new());
    loop {
        let start = lexer.position;
        if let Some(length) = length_of_code(lexer.rest()) {
            codes.push(start..start + length);
            lexer = Lexer::new(lexer.bytes, start + length);
        } else if lexer.next_token() == Token::End {
            break;
        }
    }
    if let Some(first) = codes.first() {
        let message = "a terminal's codes for colour and style are left out";
        job.warn(WarningKind::Approximated, first.start, Guess::AnsiCodes, message);
    }
    codes.into_iter().for_each(|code| job.blank_out(code));
}

/// The length of the control sequence that the bytes begin with.
fn length_of_code(bytes: &[u8]) -> Option<usize> {
    match bytes {
        [ESC, b'[', rest @ ..] => {
            let parameters = rest.iter().take_while(|byte| matches!(byte, b'0'..=b'?')).count();
            matches!(rest.get(parameters)?, b'@'..=b'~').then_some(parameters + 3)
        }
        // A link or a window's title ends with BEL or with a string terminator.
        [ESC, b']', b'0'..=b'9', rest @ ..] => {
            let end = rest.iter().position(|&byte| byte < b' ')?;
            match rest[end..] {
                [0x07, ..] => Some(end + 4),
                [ESC, b'\\', ..] => Some(end + 5),
                _ => None,
            }
        }
        _ => {
            let reset =
                bytes.strip_prefix(CHOOSE_ASCII).filter(|rest| rest.starts_with(b"\x1b["))?;
            Some(CHOOSE_ASCII.len() + length_of_code(reset)?)
        }
    }
}
