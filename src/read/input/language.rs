//! Tells a plot from a PCL job and from plain text.

use super::survey::{Survey, find_plot_header};
use super::{Likeness, head, without_leading_nuls};
use crate::Language;
use crate::read::hpgl::ESC;
use crate::read::pcl::{Lexer, Token};
use crate::read::{UNIVERSAL_EXIT, xl};

/// How far into a job its language may show.
pub(super) const HORIZON: usize = 256 << 10;

/// How much text is weighed, and how long a title or a mail header may be.
pub(super) const SAMPLE: usize = 8 << 10;

/// The job that begins at the start of `bytes`, as far as that shows without reading it.
pub(crate) fn first_job(bytes: &[u8]) -> &[u8] {
    let ends_job = |&at: &usize| {
        bytes[at..].starts_with(UNIVERSAL_EXIT) || (at > 0 && bytes[at..].starts_with(b"@PJL"))
    };
    &bytes[..memchr::memchr2_iter(ESC, b'@', bytes).find(ends_job).unwrap_or(bytes.len())]
}

/// The language of a job that PJL called `entered`, and the survey of it if it is a bare plot.
pub(super) fn of(bytes: &[u8], entered: Option<&str>) -> (Language, Survey) {
    let mut survey = Survey::default();
    (by_first_commands(bytes, entered, &mut survey), survey)
}

pub(super) fn is_xl_name(entered: &str) -> bool {
    matches!(entered, "PCLXL" | "PCL6")
}

fn by_first_commands(bytes: &[u8], entered: Option<&str>, survey: &mut Survey) -> Language {
    // A stream that has lost its header begins with a value's tag.
    let is_headless_xl =
        entered.is_some_and(is_xl_name) && matches!(bytes.first(), Some(0xc0..=0xe5));
    if xl::has_header(bytes) || is_headless_xl {
        return Language::PclXl;
    }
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
                return match entered.is_none() && is_bare_plot(rest) {
                    true => {
                        *survey = Survey::of(rest, true);
                        if survey.is_hpgl2 { Language::Hpgl2 } else { Language::Hpgl1 }
                    }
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
pub(crate) fn is_padding(rest: &[u8]) -> bool {
    (128..HORIZON).contains(&rest.len())
        && !rest.contains(&ESC)
        && 50 * rest.iter().filter(|byte| byte.is_ascii_graphic()).count() < rest.len()
}

/// Whether `bytes` begin with HP-GL's instructions.
pub(super) fn is_bare_plot(bytes: &[u8]) -> bool {
    Likeness::of(head(bytes, SAMPLE)).is_plot()
}

/// Whether the first job is a plot, whatever PJL comes before it.
pub(super) fn is_plot(input: &[u8]) -> bool {
    let mut rest = head(without_leading_nuls(input), HORIZON);
    loop {
        let line = rest.trim_ascii_start();
        let line = line.strip_prefix(b"\x1bE").unwrap_or(line);
        if let Some(after) = line.strip_prefix(UNIVERSAL_EXIT) {
            rest = after;
        } else if line.starts_with(b"@PJL") {
            let end = memchr::memchr2(b'\n', ESC, line).unwrap_or(line.len());
            let words = String::from_utf8_lossy(&line[..end]).to_ascii_uppercase();
            rest = &line[end..];
            if let Some((_, entered)) =
                words.split_once("LANGUAGE").filter(|_| words.contains("ENTER"))
            {
                return of(rest, Some(entered)).0.is_plot();
            }
        } else {
            return of(without_leading_nuls(rest), None).0.is_plot();
        }
    }
}
