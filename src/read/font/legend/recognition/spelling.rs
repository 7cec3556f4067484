//! How likely a letter is, by itself and in its word. Costs are in the units of a shape's distance.

/// The alphabets that are told apart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Script {
    Latin,
    Greek,
    Cyrillic,
}

impl Script {
    /// `None` for digits and signs, which all alphabets share.
    pub fn of(letter: char) -> Option<Self> {
        match letter {
            '\u{370}'..='\u{3ff}' | '\u{1f00}'..='\u{1fff}' => Some(Self::Greek),
            '\u{400}'..='\u{4ff}' => Some(Self::Cyrillic),
            _ => letter.is_alphabetic().then_some(Self::Latin),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Class {
    Small,
    Capital,
    Digit,
    Sign,
}

impl Class {
    pub fn of(letter: char) -> Self {
        match letter {
            '0'..='9' => Self::Digit,
            _ if letter.is_lowercase() => Self::Small,
            _ if letter.is_uppercase() => Self::Capital,
            _ => Self::Sign,
        }
    }
}

/// A rare character has to fit better than a common one.
pub(super) fn rarity(letter: char) -> f64 {
    match letter {
        'ı' => 250.0,
        // A dash that is read as a hyphen is still found by a search, but not the other way round.
        '–' | '—' => 150.0,
        '|' | '¡' | '`' | 'ĺ' | 'ł' | 'Ł' | 'ð' | 'þ' | 'ą' | 'ę' | 'ş' | '†' | '„' | '×' | '¼'
        | '¾' => 90.0,
        '[' | ']' | '{' | '}' | '\\' | '^' | '~' | '‘' | 'ø' | 'Ø' | '•' => 40.0,
        '\0'..='~' | 'Α'..='я' => 0.0,
        '\u{80}'..='ſ' | '\u{2000}'.. => 25.0,
        _ => 100.0,
    }
}

/// The nearest sure characters on both sides in the same word.
#[derive(Clone, Copy, Debug)]
pub(super) struct Surroundings {
    pub before: Option<char>,
    pub after: Option<char>,
    /// Whether only letters stand before it, and so many that they make a word and not a code.
    pub follows_word: bool,
    pub begins_word: bool,
    pub ends_word: bool,
}

impl Surroundings {
    /// What it costs to read `letter` here.
    pub fn cost(self, letter: char) -> f64 {
        use Class::{Capital, Digit, Sign, Small};
        let class = Class::of(letter);
        let is_before_vowel = self.after.is_some_and(|next| "aeiouyàáâäèéêíóöúü".contains(next));
        let is_hexadecimal = |other: Option<char>| matches!(other, Some('A'..='F'));
        let after_last = match (self.before.map(Class::of), class) {
            (_, Digit) if is_hexadecimal(self.before) => 30.0,
            (Some(Small), Capital | Digit) | (Some(Digit), Small) => 120.0,
            (Some(Capital), Digit) | (Some(Digit), Capital) => 80.0,
            (Some(Capital), Capital) if self.after.map(Class::of) == Some(Small) => 100.0,
            (Some(Small | Capital), Sign) if !self.ends_word && letter == '|' => 100.0,
            _ => 0.0,
        };
        let before_next = match (class, self.after.map(Class::of)) {
            (Digit, _) if is_hexadecimal(self.after) => 30.0,
            // A number may run on into a unit, and `0x` begins one.
            (Digit, _) if self.before.map(Class::of) == Some(Digit) || self.after == Some('x') => {
                0.0
            }
            (Small, Some(Capital | Digit)) | (Digit, Some(Small)) => 120.0,
            (Capital, Some(Digit)) | (Digit, Some(Capital)) => 80.0,
            _ => 0.0,
        };
        // In many faces only the spelling tells a small L from a capital I.
        let as_first = match letter {
            _ if !self.begins_word => 0.0,
            'l' if !is_before_vowel => 120.0,
            'I' if is_before_vowel => 100.0,
            'O' if self.ends_word => 160.0,
            'o' if self.ends_word => 40.0,
            '0' if self.after.is_some_and(|next| matches!(next, 'a'..='w' | 'G'..='Z')) => 150.0,
            _ => 0.0,
        };
        let in_word = match letter {
            '©' | '®' | '§' | '¶' | '•' | '±' | '–' if self.before.and(self.after).is_some() => {
                150.0
            }
            '0' if self.follows_word && self.ends_word => 100.0,
            _ => 0.0,
        };
        after_last + before_next + as_first + in_word
    }
}
