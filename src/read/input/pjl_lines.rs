//! Finds the lines of PJL and the universal exits, between which the jobs lie.

use crate::read::hpgl::ESC;
use crate::read::pcl::{Lexer, Token};
use crate::read::{UNIVERSAL_EXIT, xl};

/// This many lines of PJL in a row are no text about it.
const MANY_LINES: usize = 50;

/// Splits a PJL line into what follows `@PJL` and what follows the line.
pub(crate) fn split_line(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let line = bytes.strip_prefix(b"@PJL")?;
    let end = line.iter().position(|byte| matches!(*byte, b'\r' | b'\n' | 0x0c | ESC));
    let (text, after) = line.split_at(end.unwrap_or(line.len()));
    let after = after.strip_prefix(b"\r").unwrap_or(after);
    Some((text.trim_ascii(), after.strip_prefix(b"\n").unwrap_or(after)))
}

/// What follows the whole lines of PJL that `bytes` begin with, and whether one of them is `ENTER`.
fn after_lines(bytes: &[u8]) -> Option<(&[u8], bool)> {
    let (mut rest, mut enters) = (bytes.trim_ascii_start(), false);
    split_line(rest)?;
    for _ in 0..MANY_LINES {
        let Some((text, after)) = split_line(rest) else { return Some((rest, enters)) };
        if !after.is_empty() && !matches!(rest[rest.len() - after.len() - 1], b'\r' | b'\n') {
            return None;
        }
        enters |= text.get(..5).is_some_and(|word| word.eq_ignore_ascii_case(b"ENTER"));
        rest = after.trim_ascii_start();
    }
    Some((&[], enters))
}

/// Whether text that begins with `@PJL`, with no universal exit before it, is PJL all the same. It is
/// if its lines are whole, and lead to a job or to the end. Otherwise a job is printing about PJL.
pub(crate) fn begins_without_exit(bytes: &[u8]) -> bool {
    after_lines(bytes).is_some_and(|(rest, enters)| {
        enters || rest.is_empty() || rest.starts_with(b"\x1bE") || exit_length(rest).is_some()
    })
}

/// Whether `bytes` begin with lines of PJL that no text follows, but a command or the end.
pub(crate) fn lead_to_command(bytes: &[u8]) -> bool {
    after_lines(bytes).is_some_and(|(rest, _)| {
        let rest = &rest[super::leading_blanks(rest)..];
        rest.first().is_none_or(|&byte| byte == ESC) || xl::has_header(rest)
    })
}

/// Whether `bytes` begin with a command of PJL, and not with a sentence about it.
pub(crate) fn is_command(bytes: &[u8]) -> bool {
    let is_spelt_as_one = |(text, _): (&[u8], &[u8])| {
        let first_word = text.split(|&byte| byte == b' ').next().unwrap_or_default();
        text.contains(&b'=') || first_word.iter().all(u8::is_ascii_uppercase)
    };
    split_line(bytes).is_some_and(is_spelt_as_one)
}

/// Where data that is not ours ends.
pub(crate) fn next_exit(bytes: &[u8]) -> usize {
    memchr::memmem::find(bytes, UNIVERSAL_EXIT).unwrap_or(bytes.len())
}

/// The length of the universal exit at the start. Every spelling that ends a job must count, or else
/// the next job would begin at it and end at once.
pub(crate) fn exit_length(bytes: &[u8]) -> Option<usize> {
    let mut lexer = Lexer::new(bytes, 0);
    let is_exit = bytes.first() == Some(&ESC)
        && matches!(lexer.next_token(), Token::Command(command) if command.is_exit_language());
    is_exit.then_some(lexer.position)
}
