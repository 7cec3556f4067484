//! Tells binary data from text. One byte in 256 of it is an escape, but hardly any begins a command.

use crate::read::hpgl::ESC;
use crate::read::input::Census;

/// Text may have a few of these: a handshake's two, the two that frame a message, or arrows in PC-8.
const FEWEST_KINDS_OF_CONTROL: usize = 5;

/// Compressed data has 1 control code in 13 bytes.
const BYTES_FOR_A_CONTROL: usize = 40;

/// A serial line may have NULs round its XON, XOFF and ETX.
const HANDSHAKE: [u8; 3] = [0x11, 0x13, 0x03];

/// A stray control code among padding is counted up to three times.
const FEWEST_FIELDS: usize = 3;

/// This many escapes that are no PCL speak for themselves.
const MANY_STRANGERS: usize = 50;

/// After a sound job, fewer such escapes are damage and no other file's data.
const FEWEST_STRANGERS_IN_TAIL: usize = 8;

/// A job without text has at least this many commands.
const FEWEST_OF_A_PICTURE: usize = 6;

/// A control code that neither steers a printer nor ends a file.
pub(super) fn is_stray_control(byte: u8) -> bool {
    matches!(byte, 1..=6 | 16..=25 | 28..=31)
}

fn has_binary_text(census: &Census) -> bool {
    let kinds = (0..b' ').filter(|&byte| is_stray_control(byte) && census.count(byte) > 0).count();
    let (controls, all) = (census.count_if(is_stray_control), census.count_if(|byte| byte != 0));
    // A picture of few colours has few control codes, but not the spaces and line ends of text.
    let is_wordless = census.count(0) > 0
        && census.count_if(|byte| b" \r\n".contains(&byte)) * 20 < all
        && census.count_if(|byte| byte.is_ascii_alphanumeric()) * 4 < all;
    kinds >= FEWEST_KINDS_OF_CONTROL && (controls * BYTES_FOR_A_CONTROL > all || is_wordless)
}

/// A file may be mostly text and still have a binary header, whose small numbers are a control code
/// between zeros.
fn has_binary_fields(job: &[u8]) -> bool {
    let is_field = |run: &&[u8]| {
        run.iter().filter(|&&byte| byte == 0).count() == 2
            && run.iter().any(|&byte| is_stray_control(byte) && !HANDSHAKE.contains(&byte))
    };
    job.windows(3).filter(is_field).nth(FEWEST_FIELDS).is_some()
}

fn has_foreign_escapes(census: &Census) -> bool {
    census.strangers >= MANY_STRANGERS + 10 * census.commands
        && census.count_if(is_stray_control) > 0
}

/// Whether the job is binary data with no sound job before it.
pub(super) fn is_all(job: &[u8], census: &Census) -> bool {
    // A downloaded font may have glyphs at the control codes, and a preloaded one needs no command.
    let may_have_font = census.commands > 0 || job.starts_with(b"\x1bE");
    let is_binary =
        has_binary_text(census) && (census.strangers > census.commands || !may_have_font);
    let has_fields = census.commands == 0 && census.count(0) > 0 && has_binary_fields(job);
    (is_binary || has_fields || has_foreign_escapes(census)) && tail(job, census).is_none()
}

/// Where binary data begins that follows a sound job, as when a file was copied with its whole block.
pub(in crate::read::input) fn tail(job: &[u8], census: &Census) -> Option<usize> {
    let (last_command, lead) = census.soundest;
    if lead < 2 || census.strangers < FEWEST_STRANGERS_IN_TAIL {
        return None;
    }
    let rest = &job[last_command..];
    let is_noise = |at: usize| {
        is_stray_control(rest[at]) || (rest[at] == ESC && rest.get(at + 1) != Some(&b'E'))
    };
    let noise = (0..rest.len()).find(|&at| is_noise(at))?;
    let after_reset = memchr::memmem::rfind(&rest[..noise], b"\x1bE").map(|at| at + 2);
    let after_line = memchr::memrchr2(b'\n', 0x0c, &rest[..noise]).map(|at| at + 1);
    let start = last_command + after_reset.or(after_line).unwrap_or(0);
    let [sound, tail] = [&job[..start], &job[start..]].map(Census::of);
    // Other languages borrow a few commands of PCL, but print nothing with them.
    let has_printed =
        lead >= FEWEST_OF_A_PICTURE || sound.count_if(|byte| byte.is_ascii_graphic()) > 0;
    let is_binary = tail.strangers >= FEWEST_STRANGERS_IN_TAIL + 4 * tail.commands;
    (has_printed && is_binary && has_binary_text(&tail)).then_some(start)
}
