//! [`Guess::Freescape`]. Barcode printers take `~` for the escape, for hosts that cannot send one,
//! and `ESC**#J` chooses another character. Evidence: the job's text begins with a command that is
//! spelt so, or such a command chooses a barcode, and data and another font follow.

use std::ops::RangeInclusive;

use super::Mending;
use crate::Guess;
use crate::read::hpgl::ESC;
use crate::read::input::{leading_blanks, prints};
use crate::read::pcl::instruction::{FontSelection, Instruction};
use crate::read::pcl::{Command, Lexer, Token};

const DEFAULT_CHARACTER: u8 = b'~';

/// The characters that `ESC**#J` may choose. Any other value turns Freescape off.
const CHARACTERS: &[u8] = b"\"#$/?\\{|}~";

/// BarDIMM's numbers for its barcodes.
const BARCODE_TYPEFACES: RangeInclusive<i32> = 24580..=24900;

/// The bytes that are looked at for a sequence. Those of barcodes are the longest.
const LONGEST_SEQUENCE: usize = 128;

pub(super) fn restore_escapes(job: &mut Mending<'_>) {
    let is_evident = job.options.allows(Guess::Freescape) && has_evidence(&job.bytes);
    let mut character = is_evident.then_some(DEFAULT_CHARACTER);
    let (mut bookmark, mut is_in_hpgl) = (Lexer::new(&job.bytes, 0).bookmark(), false);
    loop {
        let mut lexer = Lexer::resume(&job.bytes, bookmark);
        let token = lexer.next_token();
        let span = lexer.start..lexer.position;
        (bookmark, is_in_hpgl) = (lexer.bookmark(), is_hpgl_after(token, is_in_hpgl));
        match token {
            Token::End => return,
            Token::Command(command) if sets_character(&command) => {
                character =
                    u8::try_from(command.integer()).ok().filter(|it| CHARACTERS.contains(it));
                job.blank_out(span);
            }
            Token::Text(_) => {
                let Some(character) = character else { continue };
                let is_escape = |&at: &usize| {
                    // In HP-GL/2, any other command would be part of a label.
                    job.bytes[at] == character
                        && (!is_in_hpgl || job.bytes.get(at + 1) == Some(&b'%'))
                        && sequence(&job.bytes[at..]).is_some()
                };
                if let Some(at) = span.clone().find(is_escape) {
                    // The command is read next, so that its data stays as it is.
                    job.bytes.to_mut()[at] = ESC;
                    bookmark = Lexer::new(&job.bytes, at).bookmark();
                }
            }
            _ => {}
        }
    }
}

fn sets_character(command: &Command<'_>) -> bool {
    &command.name == b"* J" && command.field.starts_with(b"*")
}

fn is_hpgl_after(token: Token<'_>, was_hpgl: bool) -> bool {
    match token {
        Token::Command(command) if &command.name == b"% B" => true,
        Token::Command(command) if &command.name == b"% A" => false,
        token => was_hpgl && token != Token::Escape(b'E'),
    }
}

fn has_evidence(job: &[u8]) -> bool {
    let (mut lexer, mut has_printed, mut is_in_hpgl) = (Lexer::new(job, 0), false, false);
    let mut has_barcode = false;
    loop {
        let token = lexer.next_token();
        is_in_hpgl = is_hpgl_after(token, is_in_hpgl);
        let text = match token {
            Token::Text(text) if !is_in_hpgl && prints(text) => text,
            Token::End => return false,
            _ => continue,
        };
        let first = (!has_printed).then(|| leading_blanks(text));
        for at in memchr::memchr_iter(DEFAULT_CHARACTER, text) {
            let rest = &job[lexer.start + at..];
            let Some(found) = sequence(rest) else { continue };
            // A sentence about a command goes on with a space or a stop.
            let next = rest.get(found.length).copied().unwrap_or(b' ');
            let is_used = match found.is_reset {
                true => next == DEFAULT_CHARACTER || next < b' ',
                false => !b" ,.:;)".contains(&next),
            };
            let ends_barcode = has_barcode && rest[1] == b'(' && !found.is_barcode;
            if ends_barcode || (is_used && Some(at) == first) {
                return true;
            }
            has_barcode |= found.is_barcode && is_used && next > b' ';
        }
        has_printed = true;
    }
}

struct Sequence {
    length: usize,
    is_reset: bool,
    is_barcode: bool,
}

/// The known and well-spelt sequence that the bytes begin with, if their first were an escape.
fn sequence(bytes: &[u8]) -> Option<Sequence> {
    match bytes {
        // "~Each" is a word.
        [_, b'E', rest @ ..] if !rest.first().is_some_and(u8::is_ascii_lowercase) => {
            return Some(Sequence { length: 2, is_reset: true, is_barcode: false });
        }
        [_, b'%' | b'&' | b'(' | b')' | b'*', ..] => {}
        _ => return None,
    }
    let mut spelt = bytes[..bytes.len().min(LONGEST_SEQUENCE)].to_vec();
    spelt[0] = ESC;
    let (mut lexer, mut is_barcode) = (Lexer::new(&spelt, 0), false);
    loop {
        match lexer.next_token() {
            Token::Command(command) => {
                let is_known = command.instruction != Instruction::Unknown
                    && command.field.iter().all(|byte| b"0123456789+-.,".contains(byte))
                    && (command.name[1] != b' ' || !command.field.is_empty());
                if !is_known && !sets_character(&command) {
                    return None;
                }
                is_barcode |= command.instruction
                    == Instruction::FontSelection(FontSelection::Typeface)
                    && BARCODE_TYPEFACES.contains(&command.integer());
            }
            // The command's data is longer than what is looked at.
            Token::CutShort if spelt.len() < bytes.len() => break,
            _ => return None,
        }
        if !lexer.is_in_sequence() {
            break;
        }
    }
    Some(Sequence { length: lexer.position, is_reset: false, is_barcode })
}
