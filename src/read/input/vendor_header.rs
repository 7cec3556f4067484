//! [`Guess::VendorHeader`](crate::Guess::VendorHeader). Some makers put the settings of a job before
//! it, in a language of their own. Evidence: the header's first word where a job can begin, and its
//! last word soon after. Ordinary drivers write them, so only one that draws gets a warning.

use memchr::memmem;

use super::head;
use crate::WarningKind;
use crate::read::UNIVERSAL_EXIT;
use crate::read::hpgl::ESC;
use crate::warning::Warnings;

/// Océ's header with settings for 999 pens is the longest.
const MAX_BYTES: usize = 128 << 10;

/// The first and last word of the headers of Océ, Kyocera (PRESCRIBE) and Summa.
const HEADERS: [(&[u8], &[u8]); 3] =
    [(b"BEGMF", b"ENDMF"), (b"!R!", b"EXIT"), (b"\x1b;@:", b"END")];

/// PRESCRIBE's commands that put ink on the page, or call a macro that may.
const DRAWING: [&str; 17] = [
    "AMCR", "ARC", "BARC", "BLK", "BOX", "CALL", "CIR", "CTXT", "DAP", "DRP", "DRPA", "DZP",
    "FILL", "PIE", "RTXT", "STRK", "TEXT",
];

/// Overwrites each header with bytes that every language ignores, so that no offset changes.
pub(super) fn blank_out(bytes: &[u8], warnings: &mut Warnings) -> Option<Vec<u8>> {
    let mut starts: Vec<(usize, &[u8])> = HEADERS
        .iter()
        .flat_map(|&(first, last)| memmem::find_iter(bytes, first).map(move |at| (at, last)))
        .collect();
    starts.sort_unstable();
    let (mut mended, mut done, mut searched): (Option<Vec<u8>>, _, _) = (None, 0, 0);
    for (start, last_word) in starts {
        if start < searched || !may_begin_job(&bytes[done..start]) {
            continue;
        }
        let Some(length) = length(head(&bytes[start..], MAX_BYTES), last_word) else {
            searched = start + MAX_BYTES;
            continue;
        };
        let (header, rest) = bytes[start..].split_at(length);
        searched = start + length;
        // A whole file of this kind is foreign, and so is a metafile with a picture in it.
        if (start == 0 && rest.is_empty()) || memmem::find(header, b"BEGPIC").is_some() {
            continue;
        }
        if header.starts_with(b"!R!") && draws(&header[3..]) {
            let message = "Kyocera's PRESCRIBE commands draw here; left out";
            warnings.add(WarningKind::InkLost, start, "!R!", message);
        }
        // PJL allows spaces before it. Anywhere else a space would move a printer's cursor.
        let is_before_pjl = rest.starts_with(b"@PJL") || rest.starts_with(UNIVERSAL_EXIT);
        done = start + length;
        mended.get_or_insert_with(|| bytes.to_vec())[start..done].fill(if is_before_pjl {
            b' '
        } else {
            0
        });
    }
    mended
}

/// Whether `before` is blank, or ends with a reset, a universal exit, PJL or the end of a plot.
fn may_begin_job(before: &[u8]) -> bool {
    let near = &before[before.len().saturating_sub(512)..];
    let Some(last) = near.iter().rposition(|&byte| byte != 0 && !byte.is_ascii_whitespace()) else {
        return true;
    };
    let (text, blanks) = near.split_at(last + 1);
    let line = text.rsplit(|&byte| byte == b'\n' || byte == ESC).next().unwrap_or_default();
    let line = line.strip_prefix(b"%-12345X").unwrap_or(line);
    let ends: [&[u8]; 7] = [b"\x1bE", UNIVERSAL_EXIT, b"\x1b%0A", b"PG;", b"PG1;", b"SP0;", b"SP;"];
    ends.iter().any(|end| text.ends_with(end))
        || (line.starts_with(b"@PJL") && blanks.contains(&b'\n'))
}

/// The length of the header that `text` begins with, with its punctuation and its line end.
fn length(text: &[u8], last_word: &[u8]) -> Option<usize> {
    // A header holds no escape but its first byte.
    let inside = &text[..memchr::memchr(ESC, &text[1..]).map_or(text.len(), |at| at + 1)];
    let is_last_word = |&at: &usize| {
        let is_word_part = |byte: &u8| byte.is_ascii_alphanumeric() || b"_\"'".contains(byte);
        inside[at..].get(..last_word.len()).is_some_and(|word| word.eq_ignore_ascii_case(last_word))
            && !is_word_part(&inside[at - 1])
            && !inside.get(at + last_word.len()).is_some_and(is_word_part)
    };
    let mut end = (1..inside.len()).find(is_last_word)? + last_word.len();
    // PRESCRIBE's EXIT may have the parameter E.
    let endings: [&[u8]; 6] = [b";", b".", b" ;", b",E;", b", E;", b" E;"];
    end += endings
        .iter()
        .find(|ending| inside[end..].starts_with(ending))
        .map_or(0, |ending| ending.len());
    let spaces = inside[end..].iter().take_while(|&&byte| byte == b' ').count();
    let line_ends: [&[u8]; 2] = [b"\r\n", b"\n"];
    let line_end = line_ends.iter().find(|line_end| inside[end + spaces..].starts_with(line_end));
    Some(end + line_end.map_or(0, |line_end| spaces + line_end.len()))
}

fn draws(prescribe: &[u8]) -> bool {
    prescribe.split(|&byte| byte == b';').any(|command| {
        let mut words = command.trim_ascii_start().split(|byte| !byte.is_ascii_alphabetic());
        words.next().is_some_and(|word| {
            DRAWING.iter().any(|name| word.eq_ignore_ascii_case(name.as_bytes()))
        })
    })
}
