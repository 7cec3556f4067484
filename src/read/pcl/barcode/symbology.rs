//! The one-dimensional symbologies: which typeface is which, and the bars that each makes of data.

use barcoders::sym::{codabar::Codabar, code39::Code39, tf::TF};

use super::code128::{self, CodeSet};
use super::parameters::{Parameters, Placement};
use super::retail::Retail;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Symbology {
    Code39 {
        has_check: bool,
        /// Whether pairs of characters stand for the rest of ASCII.
        is_extended: bool,
        /// Whether spaces before and after the data are encoded.
        keeps_outer_spaces: bool,
    },
    /// Without a code set, it switches between them as the data needs.
    Code128(Option<CodeSet>),
    Gs1,
    /// A serial shipping container code, which is GS1-128 with a check digit.
    Ucc128,
    Interleaved2Of5 {
        has_check: bool,
    },
    Codabar {
        has_check: bool,
    },
    /// EAN or UPC, with a supplement of this many digits.
    Retail(Retail, usize),
}

/// What a symbology makes of its data.
pub(super) struct Symbol {
    /// One for each module: 1 in a bar and 0 in a space.
    pub modules: Vec<u8>,
    /// The human-readable text.
    pub text: String,
}

/// The characters of Code 39 and of Codabar, in the order of their values.
const CODE_39: &str = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-. $/+%";
const CODABAR: &str = "0123456789-$:/.+ABCD";

impl Symbology {
    pub fn of(typeface: u16) -> Option<Self> {
        let variant = usize::from(typeface % 10);
        let has_check = variant % 2 == 1;
        let retail = |kind| Self::Retail(kind, [0, 2, 5][variant]);
        Some(match typeface {
            24600..=24602 => retail(Retail::UpcA),
            24610..=24612 => retail(Retail::UpcE),
            24620..=24622 => retail(Retail::Ean8),
            24630..=24632 => retail(Retail::Ean13),
            24640 | 24641 => Self::Interleaved2Of5 { has_check },
            24670..=24673 | 24680 | 24681 => Self::Code39 {
                has_check,
                is_extended: typeface >= 24680,
                keeps_outer_spaces: typeface >= 24672,
            },
            24700 => Self::Code128(None),
            24701 => Self::Code128(Some(CodeSet::A)),
            24702 => Self::Code128(Some(CodeSet::B)),
            24704 => Self::Code128(Some(CodeSet::C)),
            24710 => Self::Ucc128,
            24720 => Self::Gs1,
            24750 | 24751 => Self::Codabar { has_check },
            _ => return None,
        })
    }

    /// The data of the symbol that `text` begins with. It is empty before a space that is not encoded.
    pub fn data_in(self, text: &[u8]) -> &[u8] {
        let is_space = |byte: &u8| *byte == b' ';
        let length = match self {
            Self::Code39 { keeps_outer_spaces: false, .. } if text.starts_with(b" ") => 0,
            Self::Code39 { keeps_outer_spaces: false, .. } => {
                text.len() - text.iter().rev().take_while(|byte| is_space(byte)).count()
            }
            _ if self.is_numeric() => text.iter().position(is_space).unwrap_or(text.len()),
            _ => text.len(),
        };
        &text[..length]
    }

    fn is_numeric(self) -> bool {
        matches!(self, Self::Ucc128 | Self::Interleaved2Of5 { .. } | Self::Retail(..))
            || self == Self::Code128(Some(CodeSet::C))
    }

    /// Whether its elements are only narrow or wide, rather than one to four modules.
    pub fn has_two_widths(self) -> bool {
        matches!(self, Self::Code39 { .. } | Self::Interleaved2Of5 { .. } | Self::Codabar { .. })
    }

    /// The height in points, the narrowest width in 600ths of an inch, and the text's place.
    pub fn defaults(self) -> (f64, u16, Placement) {
        match self {
            Self::Retail(Retail::UpcA | Retail::Ean13, _) => (74.4, 8, Placement::HalfEmbedded),
            Self::Retail(Retail::Ean8, _) => (50.4, 8, Placement::HalfEmbedded),
            Self::Retail(Retail::UpcE, _) => (28.8, 8, Placement::HalfEmbedded),
            Self::Ucc128 => (28.8, 6, Placement::Above),
            _ => (28.8, 6, Placement::None),
        }
    }

    /// `None` if the data does not suit the symbology.
    pub fn encode(self, data: &[u8], parameters: &Parameters) -> Option<Symbol> {
        let text = || str::from_utf8(data).ok().filter(|text| text.is_ascii());
        let shown = |check: Option<char>| check.filter(|_| parameters.shows_check_character());
        match self {
            Self::Code39 { has_check, is_extended, .. } => {
                // Jobs that were written for a font bring their own start and stop characters.
                let bare = text()?.strip_prefix('*').and_then(|rest| rest.strip_suffix('*'));
                let mut text = bare.filter(|_| !is_extended).or(text())?.to_owned();
                let mut encoded =
                    if is_extended { text.bytes().map(full_ascii).collect() } else { text.clone() };
                let sum = sum_of_values(&encoded, CODE_39)?;
                let check = CODE_39.chars().nth(sum % 43).filter(|_| has_check);
                encoded.extend(check);
                text.extend(shown(check));
                let text = if parameters.shows_asterisks() { format!("*{text}*") } else { text };
                Some(Symbol { modules: Code39::new(encoded).ok()?.encode(), text })
            }
            Self::Code128(set) => code128::encode(data, set),
            Self::Gs1 => code128::encode_gs1(data),
            Self::Ucc128 => {
                let digits = digits(data).filter(|digits| matches!(digits.len(), 19 | 20))?;
                let (identifier, serial) = (&digits[..2], &digits[2..19]);
                let data = format!("({identifier}){serial}{}", check_digit(serial));
                code128::encode_gs1(data.as_bytes())
            }
            Self::Interleaved2Of5 { has_check } => {
                let digits = digits(data)?;
                let check = has_check.then(|| check_digit(digits));
                let is_odd = (digits.len() + usize::from(has_check)) % 2 == 1;
                let padded = || is_odd.then_some('0').into_iter().chain(digits.chars());
                let modules = TF::interleaved(String::from_iter(padded().chain(check))).ok()?;
                let text = padded().chain(shown(check)).collect();
                Some(Symbol { modules: modules.encode(), text })
            }
            Self::Codabar { has_check } => {
                let mut text = text()?.to_ascii_uppercase();
                let is_guard = |letter: char| ('A'..='D').contains(&letter);
                if !text.contains(is_guard) {
                    text = format!("A{text}A");
                }
                text.strip_prefix(is_guard)?
                    .strip_suffix(is_guard)
                    .filter(|inner| !inner.contains(is_guard))?;
                let sum = sum_of_values(&text, CODABAR)?;
                let check = CODABAR.chars().nth((16 - sum % 16) % 16).filter(|_| has_check);
                let (body, stop) = text.split_at(text.len() - 1);
                let with = |check: Option<char>| body.chars().chain(check).chain(stop.chars());
                let characters: Option<Vec<_>> = with(check).map(codabar_character).collect();
                Some(Symbol { modules: characters?.join(&0), text: with(shown(check)).collect() })
            }
            Self::Retail(kind, supplement) => kind.encode(digits(data)?, supplement),
        }
    }
}

fn digits(data: &[u8]) -> Option<&str> {
    str::from_utf8(data).ok().filter(|_| data.iter().all(u8::is_ascii_digit))
}

/// GS1's check digit, which weighs the digits 3, 1, 3 and so on from the right.
pub(super) fn check_digit(digits: &str) -> char {
    let weighted = digits.bytes().rev().zip([3, 1].into_iter().cycle());
    let sum = weighted.fold(0, |sum, (digit, weight)| (sum + (digit - b'0') * weight) % 10);
    char::from(b'0' + (10 - sum) % 10)
}

fn sum_of_values(text: &str, alphabet: &str) -> Option<usize> {
    text.chars().map(|character| alphabet.find(character)).sum()
}

/// The one or two characters by which extended Code 39 spells an ASCII code.
fn full_ascii(code: u8) -> String {
    let pair = |shift: char, letter: u8| String::from_iter([shift, letter.into()]);
    match code {
        b' ' | b'-' | b'.' | b'0'..=b'9' | b'A'..=b'Z' => char::from(code).into(),
        0 => pair('%', b'U'),
        1..=26 => pair('$', b'A' + code - 1),
        27..=31 => pair('%', b'A' + code - 27),
        b'!'..=b':' => pair('/', b'A' + code - b'!'),
        b';'..=b'?' => pair('%', b'F' + code - b';'),
        b'@' => pair('%', b'V'),
        b'['..=b'_' => pair('%', b'K' + code - b'['),
        b'`' => pair('%', b'W'),
        b'a'..=b'z' => pair('+', code.to_ascii_uppercase()),
        _ => pair('%', b'P' + (code - b'{')),
    }
}

/// barcoders 2.0 exchanges `B` and `C`, and gives `+` two wide spaces that it does not have.
fn codabar_character(character: char) -> Option<Vec<u8>> {
    let character = match character {
        '+' => return Some(vec![1, 0, 1, 1, 0, 1, 1, 0, 1, 1]),
        'B' => 'C',
        'C' => 'B',
        other => other,
    };
    Some(Codabar::new(character.to_string()).ok()?.encode())
}

/// The modules of one character of Code 39 by itself.
pub(super) fn code_39_character(character: char) -> Option<Vec<u8>> {
    const MODULES: usize = 12;
    // The crate puts the asterisk and a gap before the data.
    let (data, start) = if character == '*' { ('0', 0) } else { (character, MODULES + 1) };
    Some(Code39::new(data.to_string()).ok()?.encode()[start..start + MODULES].to_vec())
}
