//! How unlikely a character is, by itself and after the others of its word.
//!
//! The costs are rough logarithms of how rare each step is in business papers. No dictionary is used.

use super::network::{PICTURE, UNKNOWN};

/// The alphabets that are told apart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Script {
    Latin,
    Greek,
    Cyrillic,
}

impl Script {
    /// `None` for digits, signs and the symbols of units, which all alphabets share.
    pub fn of(letter: char) -> Option<Self> {
        match letter {
            'µ' | 'Ω' | 'Δ' | 'º' | 'ª' => None,
            '\u{370}'..='\u{3ff}' | '\u{1f00}'..='\u{1fff}' => Some(Self::Greek),
            '\u{400}'..='\u{52f}' => Some(Self::Cyrillic),
            'A'..='Z' | 'a'..='z' | 'ﬀ'..='ﬄ' => Some(Self::Latin),
            '\0'..='\u{bf}' => None,
            _ => (letter < '\u{2000}' && letter.is_alphabetic()).then_some(Self::Latin),
        }
    }
}

/// A rare character has to fit better than a common one.
pub(super) fn rarity(character: char) -> f32 {
    match character {
        '|' | '`' | '¡' | '†' | '‡' | '^' | 'ı' | '·' | 'Ţ' | 'ţ' => 4.0,
        '{' | '}' | '\\' | '~' | '×' | '‰' | 'ĺ' | 'ľ' | 'Ľ' | 'ð' | 'þ' | 'Þ' | 'Đ' | 'Ð'
        | 'İ' | 'į' | 'Į' => 3.0,
        'І' | 'і' | 'Ј' | 'ј' | 'Ї' | 'ї' | 'Є' | 'є' | 'Ђ'..='Ћ' | 'ђ'..='ћ' | 'Ъ' | 'Ь' | 'Ϊ' => {
            3.0
        }
        '’' | '“' | '”' | '–' => 0.3,
        '[' | ']' | '!' | '_' | '<' | '>' | '‘' | 'µ' | 'Ω' | 'Δ' => 1.5,
        '\0'..='~' | 'Α'..='я' | 'Ά'..='Ώ' | '£' | '€' | PICTURE | UNKNOWN => 0.0,
        _ => 1.5,
    }
}

/// Whether a search takes the two for the same, so that there is no doubt between them.
pub(super) fn are_variants(a: char, b: char) -> bool {
    let plain = |character: char| match character {
        '–' | '—' => '-',
        '’' | '‘' | '`' => '\'',
        '“' | '”' => '"',
        'º' => '°',
        'μ' => 'µ',
        'Ș' => 'Ş',
        'ș' => 'ş',
        'ț' => 'ţ',
        other => other,
    };
    plain(a) == plain(b)
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Kind {
    /// There has been no letter or digit yet.
    #[default]
    Nothing,
    Small,
    /// A capital that follows no other.
    Initial,
    Capital,
    Digit,
}

/// What the characters of a word so far mean for the next one.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Spelling {
    last: Option<char>,
    /// That of the last letter or digit.
    kind: Kind,
    /// How many letters and digits there have been since the last sign.
    length: u8,
    /// Whether letters and digits have met, as in a part number.
    is_code: bool,
    script: Option<Script>,
    /// Whether two alphabets have met, which no word allows.
    pub is_mixed: bool,
}

fn is_vowel(letter: char) -> bool {
    "aeiouyàáâãäåæèéêëìíîïòóôõöøùúûüýāăąēėęěīőūůű".contains(letter)
}

impl Spelling {
    /// Adds a character, and says what it costs. `scripts` has the cost of a word in each alphabet.
    pub fn push(&mut self, character: char, scripts: [f32; 3]) -> f32 {
        let kind = match character {
            '0'..='9' => Some(Kind::Digit),
            'º' | 'ª' => None,
            _ if character.is_lowercase() => Some(Kind::Small),
            _ if !character.is_uppercase() => None,
            _ if self.length > 0 && matches!(self.kind, Kind::Initial | Kind::Capital) => {
                Some(Kind::Capital)
            }
            _ => Some(Kind::Initial),
        };
        let cost = match kind {
            Some(kind) => self.step(character, kind) + self.alphabet(character, scripts),
            // A single letter is usual before an apostrophe, and a digit only in feet.
            None if are_variants(character, '\'') => self.sign(character),
            None => self.end_of_part() + self.sign(character),
        };
        let is_digit = |kind: Kind| kind == Kind::Digit;
        self.is_code |=
            self.length > 0 && kind.is_some_and(|kind| is_digit(kind) != is_digit(self.kind));
        self.length = if kind.is_some() { self.length.saturating_add(1) } else { 0 };
        (self.last, self.kind) = (Some(character), kind.unwrap_or(self.kind));
        cost
    }

    /// What it costs to end here.
    pub fn end(self) -> f32 {
        self.end_of_part()
            + if matches!(self.last, Some('(' | '[' | '{' | '¿' | '¡')) { 2.0 } else { 0.0 }
    }

    fn alphabet(&mut self, letter: char, scripts: [f32; 3]) -> f32 {
        let Some(script) = Script::of(letter) else { return 0.0 };
        match self.script.replace(script) {
            None => scripts[script as usize],
            Some(last) if last == script => 0.0,
            // The parts of a compound may differ.
            Some(_) if self.length == 0 => 3.0,
            Some(_) => {
                self.is_mixed = true;
                12.0
            }
        }
    }

    /// The cost of a letter or a digit.
    fn step(self, character: char, kind: Kind) -> f32 {
        use Kind::{Capital, Digit, Initial, Nothing, Small};
        let Some(last) = self.last else { return 0.0 };
        if self.length == 0 {
            let within = match last {
                '.' | ',' | '-' | '/' | '\'' | '’' | ':' | '@' | '&' | '_' | '–' | '+' | '=' => {
                    0.0
                }
                PICTURE => 3.0,
                _ if self.kind == Nothing => 0.0,
                '|' | '!' | '?' | ';' | ']' | '}' | '•' | '©' | '®' => 4.0,
                _ => 1.5,
            };
            return within
                + match (self.kind, last, kind) {
                    (Digit, '.' | ',' | ':' | '\'' | '’', Small | Initial) => 5.0,
                    (Digit, _, Small | Initial)
                    | (_, '$' | '£' | '€' | '¥' | '#' | '+', Small | Initial) => 2.5,
                    (Nothing, '-' | '.', Small | Initial) => 2.0,
                    // A minus sign looks like a dash, and is searched for as a hyphen.
                    (Nothing, '–' | '—', Digit) => 5.0,
                    (Nothing | Digit, _, _) => 0.0,
                    (Initial, '.', Digit) => 4.5,
                    (Small, _, Small) | (Initial | Capital, _, Initial) | (_, '-' | '/', _) => 0.5,
                    (_, '\'' | '’', Small | Initial) => 0.5,
                    _ => 2.0,
                };
        }
        // Codes avoid the letters that look like digits.
        let is_like_digit =
            |letter: char| f32::from(matches!(letter, 'O' | 'I' | 'l' | 'o' | 'О' | 'І' | 'о'));
        let switch = if self.is_code { 1.5 } else { 3.0 };
        let kinds = match (self.kind, kind) {
            (Initial, Small) => 0.3,
            (Initial, Capital) => 1.0,
            (Capital, Small) if character == 's' => 3.0,
            (Capital, Small) => 5.5,
            (Small, Initial) if self.length == 1 => 3.5,
            (Small, Initial) => 5.0,
            (Initial | Capital, Digit) => {
                switch + is_like_digit(last) + if self.length > 3 { 2.0 } else { 0.0 }
            }
            (Digit, Initial) => switch + 0.5 + is_like_digit(character),
            (Small, Digit) | (Digit, Small) => {
                switch + 2.0 + is_like_digit(last) + is_like_digit(character)
            }
            _ => 0.0,
        };
        // In many faces only the spelling tells a small L from a capital I.
        kinds
            + match (last, character) {
                ('l', 'l' | 'b') if self.length == 1 => 3.5,
                ('l', _) if self.length == 1 && kind == Small && !is_vowel(character) => 5.0,
                ('I', _) if self.length == 1 && is_vowel(character) => 4.0,
                ('I', 'I') => 1.5,
                ('0', 'x') if self.length == 1 => -4.0,
                ('0', _) if self.length == 1 && kind != Digit => 2.0,
                _ => 0.0,
            }
    }

    /// The cost of a sign, or of a glyph that is no character.
    fn sign(self, sign: char) -> f32 {
        let is_first = self.kind == Kind::Nothing;
        match sign {
            _ if self.last == Some(sign) && !matches!(sign, ',' | '\'' | '|') => 0.5,
            UNKNOWN => 3.0,
            'º' | 'ª' if self.kind == Kind::Digit => 3.5,
            '°' if self.kind != Kind::Digit => 3.5,
            PICTURE if self.last.is_some() => 3.0,
            '.' | ',' | '/' if is_first => 4.0,
            '–' | '—' if is_first => 0.0,
            '$' | '£' | '€' if is_first => 0.5,
            '.' | ',' | '-' | '/' if self.kind == Kind::Digit => 0.3,
            '.' | ',' | '-' | '/' => 1.0,
            '(' | '[' | '$' | '£' | '€' | '#' | '“' | '‘' | '«' | '„' | '¿' | '¡' | '§'
                if !is_first =>
            {
                3.5
            }
            ')' | ']' | '!' | '?' | ':' | ';' | '”' | '\\' if is_first => 4.0,
            _ => 2.0,
        }
    }

    /// A letter that stands by itself is rare, and these are easily taken for digits.
    fn end_of_part(self) -> f32 {
        match (self.length, self.last) {
            (1, Some('l' | 'O' | 'О' | 'З')) => 2.5,
            (1, Some('o' | 'I' | 'S' | 'Z' | 'B')) => 1.5,
            _ => 0.0,
        }
    }
}
