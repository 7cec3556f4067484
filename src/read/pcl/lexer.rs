//! PCL's escape syntax: two-character escapes, and parameterised ones that combine and carry data.

use super::instruction::{Context, Instruction};
use crate::read::hpgl::ESC;

/// One command of a sequence, such as the `300X` of `ESC*p300x400Y`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Command<'a> {
    /// The parameterised character, the group character or a space, and the capital letter.
    pub name: [u8; 3],
    pub instruction: Instruction,
    pub value: f64,
    /// A sign makes a cursor move relative.
    pub is_signed: bool,
    pub data: &'a [u8],
    /// The value as it was written, which barcode fonts read as a list with commas.
    pub field: &'a [u8],
}

impl Command<'_> {
    pub fn integer(&self) -> i32 {
        self.value as i32
    }

    /// The value as an ID or a count.
    pub fn id(&self) -> u16 {
        self.value.abs() as u16
    }

    /// The capital letter that ends the command, which is part of a symbol set's ID.
    pub fn letter(&self) -> u8 {
        self.name[2]
    }

    /// Whether a font command is for the secondary font.
    pub fn is_secondary(&self) -> bool {
        self.name[0] == b')'
    }

    pub fn is_exit_language(&self) -> bool {
        self.instruction == Instruction::Context(Context::UniversalExit) && self.value == -12345.0
    }

    /// As the manual writes it.
    pub fn spelling(&self) -> String {
        let [parameterized, group, letter] = self.name.map(char::from);
        format!("ESC{parameterized}{}#{letter}", group.to_string().trim())
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Token<'a> {
    /// Everything up to the next escape or form feed, or a form feed alone.
    Text(&'a [u8]),
    Escape(u8),
    Command(Command<'a>),
    /// An escape that breaks the syntax. Reading goes on at the byte that broke it.
    Broken,
    /// The input ends inside a sequence or its data.
    CutShort,
    End,
}

/// The longest piece of text, so that a long report is handed on page by page.
const MAX_TEXT: usize = 4096;

#[derive(Clone, Debug)]
pub(crate) struct Lexer<'a> {
    pub bytes: &'a [u8],
    pub position: usize,
    /// Of the last token.
    pub start: usize,
    /// The first two characters of a sequence that a lower-case letter has left open.
    open: Option<[u8; 2]>,
}

/// A place to go on reading from.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Bookmark {
    pub position: usize,
    open: Option<[u8; 2]>,
}

impl<'a> Lexer<'a> {
    pub fn resume(bytes: &'a [u8], at: Bookmark) -> Self {
        Self { open: at.open, ..Self::new(bytes, at.position) }
    }

    pub fn bookmark(&self) -> Bookmark {
        Bookmark { position: self.position, open: self.open }
    }

    pub fn new(bytes: &'a [u8], position: usize) -> Self {
        Self { bytes, position, start: position, open: None }
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.bytes[self.position..]
    }

    /// Whether the next bytes go on with a combined sequence.
    pub fn is_in_sequence(&self) -> bool {
        self.open.is_some() && self.rest().first() != Some(&ESC)
    }

    pub fn next_token(&mut self) -> Token<'a> {
        self.start = self.position;
        let (rest, open) = (self.rest(), self.open.take());
        match (rest, open) {
            ([], _) => Token::End,
            ([ESC, first @ b'!'..=b'/', group @ b'`'..=b'~', ..], _) => {
                self.command([*first, *group], 3)
            }
            ([ESC, first @ b'!'..=b'/', ..], _) => self.command([*first, b' '], 2),
            ([ESC, letter @ b'0'..=b'~', ..], _) => self.take(2, Token::Escape(*letter)),
            ([ESC], _) => self.take(1, Token::CutShort),
            ([ESC, ..], _) => self.take(1, Token::Broken),
            ([b' '..=b'~', ..], Some(prefix)) => self.command(prefix, 0),
            ([b'\x0c', ..], _) => self.take(1, Token::Text(&rest[..1])),
            _ => {
                let near = &rest[..rest.len().min(MAX_TEXT)];
                let length = memchr::memchr2(ESC, b'\x0c', near).unwrap_or_else(|| {
                    // A piece must not end inside a barcode, or a character of several bytes.
                    let last_break = (near.iter().rposition(|&byte| byte < b' '))
                        .or_else(|| memchr::memrchr(b' ', near))
                        .filter(|_| near.len() < rest.len());
                    last_break.map_or(near.len(), |at| at + 1)
                });
                self.take(length, Token::Text(&rest[..length]))
            }
        }
    }

    fn take(&mut self, length: usize, token: Token<'a>) -> Token<'a> {
        self.position += length;
        token
    }

    fn command(&mut self, [first, group]: [u8; 2], mut at: usize) -> Token<'a> {
        let rest = self.rest();
        let (start, mut value, mut sign) = (at, 0.0f64, None);
        let mut part = Part::Before;
        let letter = loop {
            let Some(&byte) = rest.get(at) else { return self.take(at, Token::CutShort) };
            match (byte, part) {
                (b'0'..=b'9', Part::Before | Part::Whole) => {
                    value = (value * 10.0 + f64::from(byte - b'0')).min(u32::MAX.into());
                    part = Part::Whole;
                }
                (b'@'..=b'^' | b'`'..=b'~', _) => break byte,
                (b'0'..=b'9', Part::Fraction(place)) => {
                    value += f64::from(byte - b'0') / place;
                    part = Part::Fraction(place * 10.0);
                }
                (b'.', Part::Before | Part::Whole) => part = Part::Fraction(10.0),
                (b'+' | b'-', Part::Before) => sign = sign.or(Some(byte)),
                (b' ', _) | (b'!'..=b'?', Part::Before) => {}
                (b'!'..=b'?', _) => part = Part::After,
                _ => return self.take(at, Token::Broken),
            }
            at += 1;
        };
        let field = &rest[start..at];
        at += 1;
        let name = [first, group, letter & !0x20];
        let instruction = Instruction::decode(&name);
        let has_data = instruction.carries_data(&name);
        let Some(data) = rest[at..].get(..if has_data { value as usize } else { 0 }) else {
            return self.take(rest.len(), Token::CutShort);
        };
        let goes_on =
            letter >= b'`' || ([first, group] == *b"*b" && is_row(&rest[at + data.len()..]));
        self.open = goes_on.then_some([first, group]);
        let value = if sign == Some(b'-') { -value } else { value };
        self.take(
            at + data.len(),
            Token::Command(Command {
                name,
                instruction,
                value,
                is_signed: sign.is_some(),
                data,
                field,
            }),
        )
    }
}

/// How far the reading of a value has come. A printer skips stray bytes before a value, and after
/// one all up to the command's letter.
#[derive(Clone, Copy)]
enum Part {
    Before,
    Whole,
    /// The next digit counts as itself over this.
    Fraction(f64),
    After,
}

/// Some DeskJet drivers close a raster sequence with a capital, and then go on with its rows.
fn is_row(bytes: &[u8]) -> bool {
    let digits = bytes.iter().take(5).take_while(|byte| byte.is_ascii_digit()).count();
    digits > 0 && matches!(bytes.get(digits), Some(b'v' | b'w'))
}
