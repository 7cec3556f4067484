//! Instructions and their parameters, as loosely as real files write them.

use super::Instruction;
use super::Instruction::*;
use super::number::{any_number, is_exponent, short_integer};
use crate::read::builder::{Fault, Outcome};

pub(crate) const ESC: u8 = 0x1b;
pub(super) const ETX: u8 = 0x03;

/// A text whose end is further away than this has lost it.
const MAX_TEXT_BYTES: usize = 1 << 15;

/// The shorter limit once many labels have lost their ends, so that the searches stay cheap.
const SHORT_TEXT_BYTES: usize = 1 << 9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Token {
    Instruction(Instruction),
    /// Bytes that belong to no instruction.
    Junk,
    /// A PCL escape, which is left unread, or the end of the input.
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Lexer<'a> {
    pub bytes: &'a [u8],
    pub position: usize,
    /// The offset at which the last token begins.
    pub start: usize,
    /// How far to look for a label's terminator.
    reach: usize,
}

/// The first parameters of an instruction.
#[derive(Clone, Copy, Debug)]
pub(super) struct Parameters {
    values: [f64; 8],
    count: usize,
}

impl std::ops::Deref for Parameters {
    type Target = [f64];

    fn deref(&self) -> &[f64] {
        &self.values[..self.count]
    }
}

impl<'a> Lexer<'a> {
    pub fn new(bytes: &'a [u8], position: usize) -> Self {
        Self { bytes, position, start: position, reach: MAX_TEXT_BYTES }
    }

    pub fn peek(&self) -> Option<u8> {
        self.bytes.get(self.position).copied()
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.bytes[self.position..]
    }

    /// Whether `byte` comes soon enough to end a label that begins about here.
    pub fn is_near(&self, byte: u8) -> bool {
        memchr::memchr(byte, &self.rest()[..self.rest().len().min(MAX_TEXT_BYTES)]).is_some()
    }

    fn skip_while(&mut self, skip: impl Fn(u8) -> bool) {
        self.position += self.rest().iter().take_while(|&&byte| skip(byte)).count();
    }

    /// What the two bytes at `position` stand for, if they are letters.
    pub fn instruction_at(&self, position: usize) -> Option<Instruction> {
        Instruction::decode(self.bytes.get(position..)?)
    }

    /// The last token's mnemonic in capitals, for a warning.
    pub fn mnemonic(&self) -> String {
        let letters = self.bytes[self.start..]
            .iter()
            .filter(|byte| !b", ".contains(byte))
            .take(2 + usize::from(self.bytes[self.start] == b'!'));
        letters.map(|&letter| char::from(letter.to_ascii_uppercase())).collect()
    }

    #[inline]
    pub fn next_token(&mut self) -> Token {
        loop {
            self.skip_while(|byte| {
                (byte <= b' ' && byte != ESC) || matches!(byte, b';' | b',' | 0x7f | 0xff)
            });
            self.start = self.position;
            let Some(byte) = self.peek() else { return Token::End };
            if let Some(instruction) = self.instruction_at(self.position) {
                // One stray letter must not put all the pairs after it out of step.
                let is_stray = !instruction.is_known()
                    && self.instruction_at(self.position + 1).is_some_and(Instruction::is_known)
                    && !self.instruction_at(self.position + 2).is_some_and(Instruction::is_known);
                if !is_stray && !instruction.is_known() && self.skip_word() {
                    return Token::Junk;
                }
                if !is_stray {
                    self.position += 2;
                    return Token::Instruction(instruction);
                }
            } else if let Some(instruction) = Instruction::decode_device_instruction(self.rest()) {
                self.position += 3;
                return Token::Instruction(instruction);
            } else if let Some(instruction) = self.split_mnemonic() {
                return Token::Instruction(instruction);
            } else if byte == ESC {
                if self.skip_device_control() {
                    continue;
                }
                return Token::End;
            }
            self.position += 1;
            self.skip_while(|byte| {
                !byte.is_ascii_alphabetic() && ![ESC, b'\n', b'!'].contains(&byte)
            });
            return Token::Junk;
        }
    }

    /// A 7475A allows commas and spaces between the letters of a mnemonic (page 1-6).
    fn split_mnemonic(&mut self) -> Option<Instruction> {
        let [first @ b'A'..=b'Z', ref rest @ ..] = *self.rest() else { return None };
        let gap = rest.iter().take(8).take_while(|byte| b", ".contains(byte)).count();
        let [second @ b'A'..=b'Z', after, ..] = rest[gap..] else { return None };
        let instruction = Instruction::decode(&[first, second])
            .filter(|instruction| instruction.is_known() && !after.is_ascii_alphabetic())?;
        self.position += gap + 2;
        Some(instruction)
    }

    /// Two unknown instructions in a row are a word, and no later pair of its letters is meant as one,
    /// unless a number follows that pair.
    fn skip_word(&mut self) -> bool {
        if self.instruction_at(self.position + 2).is_none_or(Instruction::is_known) {
            return false;
        }
        self.skip_while(|byte| byte.is_ascii_alphabetic());
        let has_number = self.peek().is_some_and(|byte| byte.is_ascii_digit());
        if has_number && self.instruction_at(self.position - 2).is_some_and(Instruction::is_known) {
            self.position -= 2;
        }
        true
    }

    /// `ESC . x`, with parameters up to a colon for some `x`, sets up the serial line.
    fn skip_device_control(&mut self) -> bool {
        let [ESC, b'.', command, ..] = *self.rest() else { return false };
        self.position += 3;
        if b"@HIMNPQST".contains(&command) {
            self.skip_while(|byte| byte.is_ascii_digit() || byte == b';' || byte == b' ');
            self.position += usize::from(self.peek() == Some(b':'));
        }
        true
    }

    /// The next parameter, if it is a number. It is always finite.
    #[inline(always)]
    pub fn number(&mut self) -> Option<f64> {
        let (value, end) = match short_integer(self.rest()) {
            Some((whole, length)) => (whole.into(), self.position + length),
            None => any_number(self.bytes, self.position)?,
        };
        self.position = end;
        Some(value)
    }

    /// Reads all the numbers of an instruction. Those that it cannot have are dropped.
    pub fn parameters(&mut self) -> Parameters {
        let mut parameters = Parameters { values: [0.0; 8], count: 0 };
        while let Some(value) = self.number() {
            if let Some(slot) = parameters.values.get_mut(parameters.count) {
                *slot = value;
                parameters.count += 1;
            }
        }
        parameters
    }

    pub fn numbers(&mut self) -> Vec<f64> {
        std::iter::from_fn(|| self.number()).collect()
    }

    /// The next `N` numbers, none, or a fault if there are only some.
    #[inline(always)]
    pub fn group<const N: usize>(&mut self) -> Outcome<Option<[f64; N]>> {
        let Some(first) = self.number() else { return Ok(None) };
        let mut group = [first; N];
        for slot in &mut group[1..] {
            let Some(value) = self.number() else { return Err(Fault::MISSING) };
            *slot = value;
        }
        Ok(Some(group))
    }

    /// The one byte after `DT` or `SM`, unless it ends the instruction.
    pub fn character(&mut self) -> Option<u8> {
        let byte = self.peek().filter(|byte| ![b';', ESC, 0].contains(byte))?;
        self.position += 1;
        Some(byte)
    }

    /// The text between quotes, in which two quotes stand for one.
    pub fn quoted(&mut self) -> Option<Vec<u8>> {
        let blanks = self.rest().iter().take_while(|byte| b" ,".contains(byte)).count();
        let mut rest = self.rest()[blanks..].strip_prefix(b"\"")?;
        let mut text = Vec::new();
        loop {
            // A quote that has lost its partner must not swallow the escapes after it.
            let end = memchr::memchr2(b'"', ESC, &rest[..rest.len().min(MAX_TEXT_BYTES)])
                .filter(|&end| rest[end] != ESC)?;
            text.extend(&rest[..end]);
            rest = &rest[end + 1..];
            match rest.strip_prefix(b"\"") {
                Some(after) => rest = after,
                None => break,
            }
            text.push(b'"');
        }
        self.position = self.bytes.len() - rest.len();
        Some(text)
    }

    /// The text of `CO` or `MG`, which real files do not always quote.
    pub fn comment(&mut self) -> Vec<u8> {
        self.quoted().unwrap_or_else(|| self.up_to_end_of_instruction().to_vec())
    }

    fn up_to_end_of_instruction(&mut self) -> &'a [u8] {
        let rest = self.rest();
        let length =
            rest.iter().take_while(|byte| ![b';', b'\r', b'\n', ESC].contains(byte)).count();
        self.position += length;
        &rest[..length]
    }

    /// The text of a label, and whether its terminator was there. Without one, the label ends where
    /// any other instruction would, so that it does not swallow the rest of the drawing.
    pub fn label(&mut self, terminator: &[u8], may_hold_escapes: bool) -> (&'a [u8], bool) {
        let rest = self.rest();
        let near = &rest[..rest.len().min(self.reach)];
        let last = terminator.len() - 1;
        let end = memchr::memchr_iter(terminator[last], near)
            .filter_map(|at| at.checked_sub(last))
            .find(|&at| at % terminator.len() == 0 && near[at] == terminator[0]);
        let leaves_hpgl = |text: &[u8]| {
            memchr::memchr_iter(ESC, text).any(|at| matches!(rest.get(at + 1), Some(b'%' | b'E')))
        };
        match end.filter(|&end| may_hold_escapes || !leaves_hpgl(&rest[..end])) {
            Some(end) => {
                self.position += end + terminator.len();
                (&rest[..end], true)
            }
            None => {
                self.reach = (self.reach - self.reach / 8).max(SHORT_TEXT_BYTES);
                (self.up_to_end_of_instruction(), false)
            }
        }
    }

    /// Passes over the parameters of an instruction without acting on them.
    pub fn skip_parameters(&mut self, instruction: Instruction, label_terminator: u8) {
        match instruction {
            Label | BufferLabel | WriteToDisplay => drop(self.label(&[label_terminator], false)),
            Comment | Message => drop(self.comment()),
            PolylineEncoded => {
                self.position +=
                    memchr::memchr2(b';', ESC, self.rest()).unwrap_or(self.rest().len())
            }
            _ => {
                if matches!(instruction, DefineLabelTerminator | SymbolMode) {
                    self.character();
                }
                loop {
                    self.skip_while(|byte| {
                        matches!(byte, b'+'..=b'9' | b' ' | b'\r' | b'\n' | b'\t')
                    });
                    if is_exponent(self.rest()) && self.bytes[self.position - 1].is_ascii_digit() {
                        self.position += 1;
                    } else if self.peek() != Some(b'"') || self.quoted().is_none() {
                        break;
                    }
                }
            }
        }
    }
}
