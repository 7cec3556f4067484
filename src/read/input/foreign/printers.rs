//! The languages of other printers, where they have no signature.

use super::binary::is_stray_control;
use crate::read::hpgl::ESC;
use crate::read::input::Census;

/// What a job is whose escapes are mostly no PCL.
pub(super) fn name(job: &[u8], census: &Census) -> Option<&'static str> {
    if census.strangers + census.terminal_codes == 0 {
        None
    } else if memchr::memmem::find(job, b"BJLSTART").is_some() {
        Some(super::signatures::CANON)
    } else if memchr::memmem::find_iter(job, b"\x1bP").any(|at| begins_sixels(&job[at + 2..])) {
        Some("a DEC sixel picture")
    } else {
        is_esc_p(job).then_some("Epson ESC/P")
    }
}

/// Numbers and a `q` begin a picture, whose bytes are printable and repeat with `!`.
fn begins_sixels(bytes: &[u8]) -> bool {
    let numbers = bytes.iter().take_while(|byte| matches!(byte, b'0'..=b'9' | b';')).count();
    matches!(bytes[numbers..], [b'q', b'"' | b'#' | b'!' | b'-' | b'?' | b'$' | b'\n', ..])
}

/// Whether nearly all escapes are commands of ESC/P, with text between them.
fn is_esc_p(job: &[u8]) -> bool {
    let (mut rest, mut commands, mut others, mut controls) = (job, 0, 0, 0);
    let mut is_bold = false;
    while let Some(at) = memchr::memchr(ESC, rest) {
        // ESC/P ends its condensed and its wide print with DC2 and DC4.
        let is_stray = |&&byte: &&u8| is_stray_control(byte) && !matches!(byte, 0x11..=0x14 | 0x18);
        controls += rest[..at].iter().filter(is_stray).count();
        rest = &rest[at + 1..];
        match (rest.first(), length_of_command(rest)) {
            // This is PCL's reset too, so it counts only if `ESC F` ends the bold print.
            (Some(b'E'), _) => is_bold = true,
            (first, Some(length)) => {
                commands += 1 + usize::from(first == Some(&b'F') && std::mem::take(&mut is_bold));
                rest = rest.get(length..).unwrap_or_default();
            }
            _ => others += 1,
        }
    }
    commands >= 2 && commands >= 4 * others && commands > controls
}

/// The length of the command of ESC/P that follows an escape, with its data.
fn length_of_command(bytes: &[u8]) -> Option<usize> {
    let count = |low: u8, high: u8| usize::from(u16::from_le_bytes([low, high]));
    Some(match *bytes {
        [b'K' | b'L' | b'Y' | b'Z', low, high @ ..32, ..] => 3 + count(low, high),
        // A column of a bit image has 8, 24 or 48 dots.
        [b'*', mode @ (0..=7 | 32..=40 | 71..=73), low, high @ ..32, ..] => {
            4 + count(low, high) * [1, 3, 6][usize::from(mode / 32)]
        }
        [b'(', b'A'..=b'z', low, high @ 0, ..] => 4 + count(low, high),
        [b'.', method @ 0..=1, _, _, rows, low, high, ref data @ ..] => {
            let size = usize::from(rows) * count(low, high).div_ceil(8);
            7 + if method == 0 { size } else { packed_length(data, size) }
        }
        [b'D' | b'B', ref stops @ ..] => 2 + stops.iter().take(33).position(|&stop| stop == 0)?,
        [b'$' | b'\\', _, _, ..] | [b'C', 0, _, ..] => 3,
        [b'J' | b'A' | b'3' | b'+' | b'l' | b'Q' | b'!' | b'N' | b'C' | b' ', _, ..] => 2,
        [b'W' | b'-' | b'x' | b'p' | b'S' | b'U' | b'w', 0 | 1 | b'0' | b'1', ..] => 2,
        [b'k' | b't' | b'R' | b'r' | b'a' | b'q', ..16, ..] => 2,
        [b'@' | b'F' | b'G' | b'H' | b'4' | b'5' | b'6' | b'0' | b'1' | b'2', ..] => 1,
        [b'M' | b'P' | b'T' | b'O' | 0x0e | 0x0f, ..] => 1,
        _ => return None,
    })
}

/// How many bytes of run-length coded data unpack to `size`.
fn packed_length(data: &[u8], size: usize) -> usize {
    let (mut at, mut unpacked) = (0, 0);
    while unpacked < size
        && let Some(&control) = data.get(at)
    {
        let run = usize::from(control);
        (at, unpacked) = match control {
            ..128 => (at + run + 2, unpacked + run + 1),
            _ => (at + 2, unpacked + 257 - run),
        };
    }
    at
}
