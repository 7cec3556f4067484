//! Which characters the bytes of a label stand for.

use encoding_rs::UTF_8;

use super::Setup;
use super::label_state::{Designation, LabelState};
use crate::read::builder::Builder;
use crate::read::font::{CodePage, SymbolSet, TwoByteSet};
use crate::{Guess, WarningKind};

pub(super) const SHIFT_OUT: u8 = 14;
pub(super) const SHIFT_IN: u8 = 15;

/// One character of a label.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Character {
    Control(u8),
    /// A code of the font's symbol set.
    Code(u16),
    /// A character, whatever the symbol set.
    Unicode(char),
}

impl LabelState {
    /// The characters of the label in the buffer.
    pub(super) fn characters(&self, setup: Setup, builder: &mut Builder) -> Vec<Character> {
        if self.has_wide_characters {
            return self.wide_characters(setup);
        }
        let (mut characters, mut slot) = (Vec::with_capacity(self.buffer.len()), self.selected);
        for text in self.buffer.split_inclusive(|&byte| byte == SHIFT_OUT || byte == SHIFT_IN) {
            match self.code_page_of(text, &self.fonts[slot], setup, builder) {
                Some(code_page) => characters.extend(code_page.decode(text).chars().map(|it| {
                    if it.is_ascii() { self.of_code(it as u16) } else { Character::Unicode(it) }
                })),
                None => characters.extend(text.iter().map(|&byte| self.of_code(byte.into()))),
            }
            if !self.is_transparent {
                slot = usize::from(text.last() == Some(&SHIFT_OUT));
            }
        }
        characters
    }

    fn of_code(&self, code: u16) -> Character {
        match code {
            0..32 if !self.is_transparent => Character::Control(code as u8),
            _ => Character::Code(code),
        }
    }

    /// In `LM`'s 16-bit modes, each pair of bytes is a code.
    fn wide_characters(&self, setup: Setup) -> Vec<Character> {
        let code_page =
            setup.code_page.filter(|_| !self.fonts[self.selected].has_chosen_upper_half());
        let of_pair = |pair: &[u8]| {
            let code = u16::from_be_bytes([pair[0], pair[1]]);
            let character = match code_page.filter(|_| code >= 128) {
                Some(CodePage::Encoding(encoding)) if encoding == UTF_8 => {
                    char::from_u32(code.into())
                }
                Some(CodePage::Encoding(encoding)) => TwoByteSet::decode(encoding, code),
                Some(one_byte) if code < 256 => one_byte.decode(&pair[1..]).chars().next(),
                _ => None,
            };
            character.map_or(self.of_code(code), Character::Unicode)
        };
        self.buffer.chunks_exact(2).map(of_pair).collect()
    }

    /// What decodes a text in this font, unless each byte is a code of the font's symbol set.
    fn code_page_of(
        &self,
        text: &[u8],
        font: &Designation,
        setup: Setup,
        builder: &mut Builder,
    ) -> Option<CodePage> {
        if text.is_ascii() || self.upper_half.is_some() {
            return None;
        }
        // Today's programs write UTF-8, and text in the old symbol sets is hardly ever valid as that.
        let as_utf8 = str::from_utf8(text).ok().filter(|_| setup.guesses_utf8);
        if !font.has_chosen_upper_half() {
            return setup.code_page.or(as_utf8.map(|_| CodePage::Encoding(UTF_8)));
        }
        if let Some(set) = TwoByteSet::of(font.request.symbol_set) {
            return (self.row == 0 && font.id.is_none())
                .then_some(CodePage::Encoding(set.encoding));
        }
        if font.request.symbol_set == SymbolSet::UNICODE {
            return as_utf8.map(|_| CodePage::Encoding(UTF_8));
        }
        // Two letters of a symbol set, such as Roman-8's "áñ", may be one of UTF-8 from beyond Latin-1.
        let is_unmistakable = |text: &&str| text.chars().all(|it| it <= 'ÿ' || it >= '\u{2000}');
        as_utf8.filter(|_| font.id.is_none()).filter(is_unmistakable)?;
        let message =
            "the label is valid UTF-8, though the plot names another symbol set; read as UTF-8";
        builder.warn(WarningKind::Ambiguous, "LB", &Guess::CodePage.explain(message));
        Some(CodePage::Encoding(UTF_8))
    }
}
