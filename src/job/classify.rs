//! Tells a plot from a PCL job and from plain text.

use super::Language;
use super::pjl::{Pjl, UNIVERSAL_EXIT};
use crate::hpgl::{ESC, Likeness, find_plot_header, survey};
use crate::pcl::{Lexer, Token};

/// How far into a job its language may show.
const HORIZON: usize = 256 << 10;

/// How much text is weighed, and how long a title or a mail header may be.
const SAMPLE: usize = 8 << 10;
const MAX_TITLE_LINES: usize = 100;

pub(super) fn head(bytes: &[u8], length: usize) -> &[u8] {
    &bytes[..bytes.len().min(length)]
}

/// The job that begins at the start of `bytes`, as far as that shows without reading it.
pub(super) fn first_job(bytes: &[u8]) -> &[u8] {
    let ends_job = |&at: &usize| {
        bytes[at..].starts_with(UNIVERSAL_EXIT) || (at > 0 && bytes[at..].starts_with(b"@PJL"))
    };
    &bytes[..memchr::memchr2_iter(ESC, b'@', bytes).find(ends_job).unwrap_or(bytes.len())]
}

/// `entered` is what PJL called it.
pub(super) fn language_of(bytes: &[u8], entered: Option<&str>) -> Language {
    if entered.is_some_and(|name| name.contains("GL") || name.contains("RTL")) {
        return Language::Hpgl2;
    }
    let near = head(bytes, HORIZON);
    let (mut lexer, mut is_bare) = (Lexer::new(near, 0), entered.is_none());
    loop {
        let is_device_control = lexer.rest().starts_with(b"\x1b.");
        match lexer.next_token() {
            Token::Text(text) if !text.iter().any(|byte| (b'!'..0xff).contains(byte)) => {}
            token if is_device_control || matches!(token, Token::Text(_)) => {
                let rest = &bytes[lexer.start..];
                return match entered.is_none() && is_plot(rest) {
                    true if survey(rest).is_hpgl2 => Language::Hpgl2,
                    true => Language::Hpgl1,
                    false if is_bare && !first_job(head(rest, HORIZON)).contains(&ESC) => {
                        Language::Text
                    }
                    false => Language::Pcl,
                };
            }
            Token::Command(command) => match &command.name {
                b"% B" if command.value < 0.0 => return Language::Hpgl2,
                b"% B" => match find_plot_header(lexer.rest()) {
                    Ok(()) => return Language::Hpgl2,
                    Err(length) => lexer = Lexer::new(near, lexer.position + length),
                },
                b"% X" | b"&lA" | b"&lP" | b"*cX" | b"*cY" | b"*cT" | b"*cK" | b"*cL" => {
                    return Language::Pcl;
                }
                _ => is_bare = false,
            },
            Token::End => return Language::Pcl,
            _ => is_bare = false,
        }
    }
}

/// Whether what follows a job only fills up a block.
pub(super) fn is_padding(rest: &[u8]) -> bool {
    (128..HORIZON).contains(&rest.len())
        && !rest.contains(&ESC)
        && 50 * rest.iter().filter(|byte| byte.is_ascii_graphic()).count() < rest.len()
}

fn is_plot(bytes: &[u8]) -> bool {
    Likeness::of(head(bytes, SAMPLE)).is_plot()
}

/// How much of the input is a title or a mail header above a plot.
pub(super) fn title_length(bytes: &[u8]) -> usize {
    let mut start = 0;
    let ends_line = |&byte: &u8| byte == b'\n' || byte == b'\r';
    let mut lines = 0;
    for line in head(bytes, SAMPLE).split_inclusive(ends_line) {
        let rest = &bytes[start..];
        if line.starts_with(&[ESC]) || line.starts_with(b"@PJL") {
            let header = Pjl::default().read(rest, 0);
            let is_mail = memchr::memmem::find(&bytes[..start], b"Subject:").is_some()
                && bytes.starts_with(b"From");
            let is_title =
                is_mail || language_of(&rest[header.end..], header.language.as_deref()).is_plot();
            return if is_title { start } else { 0 };
        }
        if Likeness::of(line).may_begin_plot() && is_plot(rest) {
            return start;
        }
        lines += usize::from(line.len() > 1);
        if lines > MAX_TITLE_LINES || line.contains(&ESC) {
            break;
        }
        start += line.len();
    }
    0
}

/// The one code, CR or LF, that ends the lines of a PCL job, where the other has been lost and a
/// printer would run the lines off the page or over each other.
pub(super) fn lone_line_end(job: &[u8]) -> Option<u8> {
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
