//! [`Guess::LineEnds`](crate::Guess::LineEnds). Evidence: the job has CR but no LF, or LF but no CR,
//! sets no line termination, and has several lines in a row that are together wider than a page.

use super::head;
use super::language::{HORIZON, first_job};
use crate::read::pcl::{Lexer, Token};

/// The one code, CR or LF, that ends the lines of a PCL job, where the other has been lost and a
/// printer would run the lines off the page or over each other.
pub(super) fn lone_code(job: &[u8]) -> Option<u8> {
    const WIDER_THAN_A_PAGE: usize = 100;
    let near = first_job(head(job, HORIZON));
    let code = match (near.contains(&b'\r'), near.contains(&b'\n')) {
        (false, true) => b'\n',
        (true, false) => b'\r',
        _ => return None,
    };
    let (mut lexer, mut lines, mut width, mut found) = (Lexer::new(near, 0), 0, 0, false);
    loop {
        match lexer.next_token() {
            Token::Text(text) => {
                lines += text
                    .split_inclusive(|&byte| byte == code)
                    .filter(|line| line.len() > 1 && line.ends_with(&[code]))
                    .count();
                width += text.iter().filter(|&&byte| byte >= b' ').count();
                found |= lines > 3 && width > WIDER_THAN_A_PAGE;
            }
            Token::Command(command) => match &command.name {
                b"&kG" | b"% B" | b"&sC" => return None,
                [b'*', b'p', _] | [b'&', b'a', _] => (lines, width) = (0, 0),
                _ => {}
            },
            Token::Escape(b'=') => (lines, width) = (0, 0),
            Token::End => return found.then_some(code),
            _ => {}
        }
    }
}
