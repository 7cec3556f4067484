//! Symbol sets: which character each code stands for.

use std::fmt;
use std::sync::{Arc, LazyLock, OnceLock};

use rustc_hash::FxHashMap;

use super::character_list::row;
use super::soft::Fields;
use super::{FontError, TwoByteSet};

/// Windows puts the 256 codes of a font of signs in Unicode's private area, with this high byte.
pub(super) const SYMBOL_PAGE: u8 = 0xf0;

pub(super) fn in_symbol_page(code: u8) -> char {
    char::from_u32(u32::from_be_bytes([0, 0, SYMBOL_PAGE, code])).expect("it is no surrogate")
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum SymbolSet {
    /// The number times 32, plus the letter's place in the alphabet: 277 is 8U.
    Pcl(u16),
    /// HP-GL/1's `CS` and `CA`.
    Plotter(u8),
}

impl SymbolSet {
    pub const ROMAN_8: Self = Self::Pcl(277);
    pub const UNICODE: Self = Self::Pcl(590);

    /// The set that a number stands for in PCL XL, where Unicode has a second one.
    pub fn from_xl(number: u16) -> Self {
        if number == u16::MAX { Self::UNICODE } else { Self::Pcl(number) }
    }

    pub fn is_built_in(self) -> bool {
        CharacterMap::built_in(self).is_some()
    }

    /// Reads `8U` or `CS3`.
    pub fn from_name(name: &str) -> Option<Self> {
        if let Some(number) = name.strip_prefix("CS") {
            return number.parse().ok().map(Self::Plotter);
        }
        let letter = name.bytes().last().filter(u8::is_ascii_uppercase)?;
        let number: u16 = name[..name.len() - 1].parse().ok()?;
        Some(Self::Pcl(number.checked_mul(32)? + u16::from(letter - b'@')))
    }
}

impl fmt::Display for SymbolSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Pcl(id) => write!(f, "{}{}", id / 32, char::from(b'@' + (id % 32) as u8)),
            Self::Plotter(number) => write!(f, "{number}"),
        }
    }
}

/// The codes that print, which PCL calls the type of a font or a symbol set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Printable {
    SevenBit,
    EightBit,
    NearlyAll,
}

impl Printable {
    pub fn from_type(number: u8) -> Self {
        match number {
            0 => Self::SevenBit,
            1 => Self::EightBit,
            _ => Self::NearlyAll,
        }
    }

    pub fn contains(self, code: u8) -> bool {
        match self {
            Self::SevenBit => matches!(code, 32..=127),
            Self::EightBit => matches!(code, 32..=127 | 160..),
            Self::NearlyAll => !matches!(code, 0 | 7..=15 | 27),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct CharacterMap {
    pub printable: Printable,
    first_code: u16,
    characters: Vec<Option<char>>,
    /// Whether codes past the table are their own characters.
    is_unicode: bool,
    /// The standard that has the codes beyond ASCII.
    two_byte: Option<TwoByteSet>,
}

/// A set in `fonts/symbol-sets.txt`, read when a job first uses it.
struct BuiltIn {
    source: &'static str,
    map: OnceLock<Arc<CharacterMap>>,
}

static BUILT_IN: LazyLock<FxHashMap<SymbolSet, BuiltIn>> = LazyLock::new(|| {
    include_str!("../../../fonts/symbol-sets.txt")
        .split("\nset ")
        .filter_map(|section| {
            let (name, source) = section.split_once(' ')?;
            Some((SymbolSet::from_name(name)?, BuiltIn { source, map: OnceLock::new() }))
        })
        .collect()
});

static MASTER_SYMBOLS: LazyLock<FxHashMap<usize, Option<char>>> = LazyLock::new(|| {
    include_str!("../../../fonts/master-symbols.txt").lines().flat_map(row).collect()
});

impl CharacterMap {
    pub fn built_in(set: SymbolSet) -> Option<&'static Arc<Self>> {
        // The 7550A repeats its sets for its two arc fonts.
        let set = match set {
            SymbolSet::Plotter(number @ 10..30) => SymbolSet::Plotter(number % 10),
            SymbolSet::Plotter(number @ 40..60) => SymbolSet::Plotter(30 + number % 10),
            _ => set,
        };
        let entry = BUILT_IN.get(&set)?;
        Some(entry.map.get_or_init(|| Arc::new(Self::from_table(set, entry.source))))
    }

    /// What stands in for a set that is not known.
    pub fn fallback() -> &'static Arc<Self> {
        Self::built_in(SymbolSet::ROMAN_8).expect("the table has Roman-8")
    }

    /// The codes of a font of signs, which says nothing of the characters that they are.
    pub fn symbol_page() -> Self {
        let character = |code| Some(if code == b' ' { ' ' } else { in_symbol_page(code) });
        Self {
            printable: Printable::NearlyAll,
            first_code: 0,
            characters: (0..=u8::MAX).map(character).collect(),
            is_unicode: false,
            two_byte: None,
        }
    }

    fn from_table(set: SymbolSet, source: &str) -> Self {
        let mut heading = source.split(' ');
        let printable = heading.next().and_then(|word| word.parse().ok()).unwrap_or(2);
        let base = heading.next().and_then(SymbolSet::from_name).and_then(Self::built_in);
        let mut characters = base.map_or_else(|| vec![None; 256], |base| base.characters.clone());
        for (code, character) in source.lines().skip(1).flat_map(row) {
            characters[code] = character;
        }
        Self {
            printable: Printable::from_type(printable),
            first_code: 0,
            characters,
            is_unicode: set == SymbolSet::UNICODE,
            two_byte: TwoByteSet::of(set),
        }
    }

    /// `ESC(f#W`: a header, then an index into Unicode or the Master Symbol List for each code.
    pub fn download(data: &[u8]) -> Result<Self, FontError> {
        let fields = Fields::new(data, "symbol set");
        let (first_code, last_code) = (fields.u16(6)?, fields.u16(8)?);
        let count = last_code.checked_sub(first_code).ok_or(FontError::OutOfRange("last code"))?;
        let character: fn(u16) -> Option<char> = match fields.u8(4)? {
            1 => |index| *MASTER_SYMBOLS.get(&usize::from(index))?,
            3 => |index| char::from_u32(index.into()).filter(|_| index != u16::MAX),
            format => return Err(FontError::Unknown("symbol set format", format)),
        };
        let start = usize::from(fields.u16(0)?).max(18);
        let characters = (0..=usize::from(count))
            .map(|index| fields.u16(start + 2 * index).map(character))
            .collect::<Result<_, _>>()?;
        let printable = Printable::from_type(fields.u8(5)?);
        Ok(Self { printable, first_code, characters, is_unicode: false, two_byte: None })
    }

    pub fn character(&self, code: u16) -> Option<char> {
        if let (Some(set), 128..) = (self.two_byte, code) {
            return set.character(code);
        }
        match self.characters.get(usize::from(code.checked_sub(self.first_code)?)) {
            Some(&character) => character,
            None => char::from_u32(code.into()).filter(|_| self.is_unicode),
        }
    }

    /// The first code below 256 that stands for `character`, or the character's own in Unicode.
    pub fn code(&self, character: char) -> Option<u16> {
        (0..256).chain(u16::try_from(character)).find(|&c| self.character(c) == Some(character))
    }

    /// No code from this one on has a character.
    pub fn end(&self) -> usize {
        if self.is_unicode || self.two_byte.is_some() {
            1 << 16
        } else {
            usize::from(self.first_code) + self.characters.len()
        }
    }
}
