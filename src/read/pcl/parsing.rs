//! How the bytes of text make characters: `ESC&t#P`, Text Parsing Method.

use encoding_rs::Encoding;
use unicode_normalization::char::{compose, is_combining_mark};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Parsing {
    #[default]
    OneByte,
    /// The method's number tells which bytes begin a pair.
    TwoByte(i32),
    Utf8,
    /// Plain text in a code page that is none of the printer's symbol sets.
    Encoded(&'static Encoding),
}

/// What a byte or a few of them ask the font for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Symbol {
    /// A code of the font's symbol set, or a control code.
    Code(u16),
    /// A character, whatever the symbol set.
    Unicode(char),
}

impl Parsing {
    pub(super) fn by_number(method: i32) -> Option<Self> {
        match method {
            0 | 1 => Some(Self::OneByte),
            2 | 21 | 31 | 38 => Some(Self::TwoByte(method)),
            83 | 1008 => Some(Self::Utf8),
            _ => None,
        }
    }

    /// The first symbol of the text, and how many bytes it takes.
    #[inline]
    pub(super) fn first(self, text: &[u8]) -> (Symbol, usize) {
        match (self, text) {
            (Self::OneByte, _) => (Symbol::Code(text[0].into()), 1),
            (Self::Utf8, [0x80..=0xff, ..] | [b' '..=b'~', 0xcc..=0xcd, ..]) => composed(text),
            (Self::Encoded(encoding), [0x80..=0xff, ..]) => decoded(encoding, text),
            (Self::TwoByte(2), &[high, low, ..])
            | (Self::TwoByte(21), &[high @ 0x21..=0xff, low, ..])
            | (Self::TwoByte(31), &[high @ (0x81..=0x9f | 0xe0..=0xfc), low, ..])
            | (Self::TwoByte(38), &[high @ 0x80..=0xff, low, ..]) => {
                (Symbol::Code(u16::from_be_bytes([high, low])), 2)
            }
            _ => (Symbol::Code(text[0].into()), 1),
        }
    }
}

/// The first character of UTF-8, joined with the accents after it where Unicode has such a letter.
fn composed(text: &[u8]) -> (Symbol, usize) {
    let valid = text[..text.len().min(12)].utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let mut characters = valid.chars();
    let Some(mut letter) = characters.next() else {
        return (Symbol::Unicode(char::REPLACEMENT_CHARACTER), 1);
    };
    let mut length = letter.len_utf8();
    for mark in characters.take_while(|&next| is_combining_mark(next)) {
        let Some(accented) = compose(letter, mark) else { break };
        (letter, length) = (accented, length + mark.len_utf8());
    }
    (Symbol::Unicode(letter), length)
}

fn decoded(encoding: &'static Encoding, text: &[u8]) -> (Symbol, usize) {
    let character_of = |length: usize| {
        let decoded =
            encoding.decode_without_bom_handling_and_without_replacement(text.get(..length)?)?;
        Some((Symbol::Unicode(decoded.chars().next()?), length))
    };
    (1..=4).find_map(character_of).unwrap_or((Symbol::Unicode(char::REPLACEMENT_CHARACTER), 1))
}
