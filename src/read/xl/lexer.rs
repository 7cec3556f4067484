//! Cuts a stream into operators. Values come before their attribute, attributes before their
//! operator, and embedded data after it.

use std::borrow::Cow;

use super::attribute::Attribute;
use super::command::Command;
use super::operator::Operator;
use super::value::{ByteOrder, NumberType, Numbers};
use crate::read::UNIVERSAL_EXIT;

const SIGNATURE: &[u8] = b" HP-PCL XL";

const ATTRIBUTE_BYTE: u8 = 0xf8;
const ATTRIBUTE_WORD: u8 = 0xf9;
const DATA: u8 = 0xfa;
const SHORT_DATA: u8 = 0xfb;

/// After damage, this many sound operators in a row show that the stream has been found again.
const SOUND_OPERATORS: usize = 4;
/// How far those are looked for, which bounds the work for each byte that is skipped.
const TRIAL_BYTES: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token {
    Operator(Operator),
    /// The tag of an operator that is not known.
    Unknown(u8),
    /// Bytes that are no PCL XL, up to where it goes on.
    Damaged,
    /// The input ends among the attributes of an operator.
    CutShort,
    /// At the end of the input, or at an escape, which is left unread.
    End,
}

/// Where reading goes on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub position: usize,
    pub(super) order: ByteOrder,
}

pub(super) struct Lexer<'a> {
    bytes: &'a [u8],
    pub place: Place,
    /// Where the last operator's attributes began.
    pub start: usize,
    /// Whether the last operator's data was shorter than it said.
    pub is_data_cut: bool,
}

/// Whether `bytes` begin with the header of a binary stream.
pub(crate) fn has_header(bytes: &[u8]) -> bool {
    byte_order(bytes.trim_ascii_start()).is_some()
}

fn byte_order(header: &[u8]) -> Option<ByteOrder> {
    match header.split_first().filter(|(_, rest)| rest.starts_with(SIGNATURE))?.0 {
        b'(' => Some(ByteOrder::HighFirst),
        b')' => Some(ByteOrder::LowFirst),
        _ => None,
    }
}

fn is_white_space(byte: u8) -> bool {
    matches!(byte, 0 | 9..=13 | 32)
}

impl<'a> Lexer<'a> {
    pub fn resume(bytes: &'a [u8], place: Place) -> Self {
        Self { bytes, place, start: place.position, is_data_cut: false }
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.bytes[self.place.position..]
    }

    pub fn skip_white_space(&mut self) {
        self.place.position += self.rest().iter().take_while(|&&byte| is_white_space(byte)).count();
    }

    /// Reads a stream header, if one is next, and gives its comment.
    pub fn header(&mut self) -> Option<&'a [u8]> {
        self.skip_white_space();
        let rest = self.rest();
        self.place.order = byte_order(rest)?;
        let length = memchr::memchr(b'\n', rest).map_or(rest.len(), |end| end + 1);
        self.place.position += length;
        Some(rest[..length].splitn(4, |&byte| byte == b';').nth(3).unwrap_or_default())
    }

    /// Whether another session follows in this job, with or without a header of its own.
    pub fn begins_session(&mut self) -> bool {
        let mut trial = Self::resume(self.bytes, self.place);
        self.header().is_some()
            || trial.operator(&mut Command::default()) == Token::Operator(Operator::BeginSession)
    }

    /// Passes over all the rest of the job.
    pub fn skip_to_exit(&mut self) {
        let rest = self.rest();
        self.place.position += memchr::memmem::find(rest, UNIVERSAL_EXIT).unwrap_or(rest.len());
    }

    /// Passes over as many of the next `count` bytes as there are.
    pub fn take_up_to(&mut self, count: usize) -> &'a [u8] {
        let rest = self.rest();
        let taken = &rest[..count.min(rest.len())];
        self.place.position += taken.len();
        taken
    }

    /// Reads the next operator, with its attributes and data into `command`.
    pub fn next(&mut self, command: &mut Command<'a>) -> Token {
        let token = self.operator(command);
        if token == Token::Damaged {
            self.find_stream_again();
        }
        token
    }

    fn operator(&mut self, command: &mut Command<'a>) -> Token {
        command.attributes.clear();
        (command.data, self.is_data_cut) = (Cow::default(), false);
        self.skip_white_space();
        self.start = self.place.position;
        let mut value = None;
        loop {
            let is_between_operators = self.place.position == self.start;
            let Some(&tag) = self.rest().first() else {
                return if is_between_operators { Token::End } else { Token::CutShort };
            };
            if self.is_at_exit() {
                return if is_between_operators { Token::End } else { Token::CutShort };
            }
            self.place.position += 1;
            match (tag, value.take()) {
                (0x41..=0xbf, None) => {
                    self.data(command);
                    return Operator::from_tag(tag).map_or(Token::Unknown(tag), Token::Operator);
                }
                (ATTRIBUTE_BYTE | ATTRIBUTE_WORD, Some(value)) => {
                    let kind = match tag {
                        ATTRIBUTE_BYTE => NumberType::UByte,
                        _ => NumberType::UInt16,
                    };
                    let Some(id) = self.count(kind) else { return Token::CutShort };
                    if let Some(attribute) = Attribute::from_id(id as u16) {
                        command.attributes.retain(|given| given.0 != attribute);
                        command.attributes.push((attribute, value));
                    }
                }
                (0xc0..=0xe7, None) => match self.value(tag) {
                    Ok(read) => value = Some(read),
                    Err(token) => return token,
                },
                (_, pending) if is_white_space(tag) => value = pending,
                _ => return Token::Damaged,
            }
        }
    }

    fn is_at_exit(&self) -> bool {
        let rest = self.rest();
        // An input may end inside the exit.
        rest.starts_with(UNIVERSAL_EXIT) || UNIVERSAL_EXIT.starts_with(rest)
    }

    fn numbers(&mut self, kind: NumberType, count: usize) -> Option<Numbers<'a>> {
        let length = count * kind.size();
        let bytes = self.take_up_to(length);
        (bytes.len() == length).then_some(Numbers { bytes, kind, order: self.place.order })
    }

    fn count(&mut self, kind: NumberType) -> Option<usize> {
        self.numbers(kind, 1)?.get(0).map(|count| count as usize)
    }

    fn value(&mut self, tag: u8) -> Result<Numbers<'a>, Token> {
        let kind = NumberType::from_tag(tag).ok_or(Token::Damaged)?;
        let count = match tag & 0xf8 {
            0xc0 => Some(1),
            0xd0 => Some(2),
            0xe0 => Some(4),
            0xc8 => match self.take_up_to(1) {
                [0xc0] => self.count(NumberType::UByte),
                [0xc1] => self.count(NumberType::UInt16),
                [] => None,
                _ => return Err(Token::Damaged),
            },
            _ => return Err(Token::Damaged),
        };
        count.and_then(|count| self.numbers(kind, count)).ok_or(Token::CutShort)
    }

    /// Blocks of data that follow one another count as one.
    fn data(&mut self, command: &mut Command<'a>) {
        loop {
            let before = self.place.position;
            self.skip_white_space();
            let kind = match self.take_up_to(1) {
                [DATA] => NumberType::UInt32,
                [SHORT_DATA] => NumberType::UByte,
                _ => return self.place.position = before,
            };
            let length = self.count(kind).unwrap_or(usize::MAX);
            let block = self.take_up_to(length);
            self.is_data_cut = block.len() < length;
            match command.data.is_empty() {
                true => command.data = block.into(),
                false => command.data.to_mut().extend_from_slice(block),
            }
        }
    }

    /// Goes on to the next place from which the bytes read as PCL XL again.
    fn find_stream_again(&mut self) {
        let mut scratch = Command::default();
        while !self.is_at_exit() && !self.looks_sound(&mut scratch) {
            self.place.position += 1;
        }
    }

    fn looks_sound(&self, scratch: &mut Command<'a>) -> bool {
        // Nearly any byte is an operator, so only one that has attributes is a sign of the stream.
        if !matches!(self.rest().first(), Some(0xc0..=0xe7)) {
            return false;
        }
        let end = self.bytes.len().min(self.place.position + TRIAL_BYTES);
        let mut trial = Self::resume(&self.bytes[..end], self.place);
        for sound in 0..SOUND_OPERATORS {
            match trial.operator(scratch) {
                Token::Operator(operator)
                    if (sound > 0 || !scratch.attributes.is_empty())
                        && scratch.attributes.iter().all(|given| operator.takes(given.0)) => {}
                Token::End | Token::CutShort => return sound > 0,
                _ => return false,
            }
        }
        true
    }
}
