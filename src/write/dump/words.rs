//! The words of one line of a dump.

use super::Quoted;
use super::record::{LARGEST, MICRONS_PER_MM, thousandths, whole};
use crate::display::{Point, Vector};

/// What is wrong with a line.
pub(super) type Parsed<T> = Result<T, String>;

pub(super) struct Words<'a>(pub &'a str);

impl<'a> Words<'a> {
    /// Empty at the end of the line.
    pub fn peek(&self) -> &'a str {
        self.0.split_ascii_whitespace().next().unwrap_or_default()
    }

    pub fn skip(&mut self, word: &str) {
        self.0 = &self.0.trim_ascii_start()[word.len()..];
    }

    /// Takes the next word if it is this one.
    pub fn has(&mut self, word: &str) -> bool {
        let found = self.peek() == word;
        if found {
            self.skip(word);
        }
        found
    }

    pub fn expect(&mut self, word: &str) -> Parsed<()> {
        self.take(&format!("`{word}`"), |found| (found == word).then_some(()))
    }

    pub fn end(&mut self) -> Parsed<()> {
        self.take("the end of the line", |found| found.is_empty().then_some(()))
    }

    pub fn take<T>(&mut self, wanted: &str, read: impl FnOnce(&str) -> Option<T>) -> Parsed<T> {
        let word = self.peek();
        let value = read(word).ok_or_else(|| self.expected(wanted))?;
        self.skip(word);
        Ok(value)
    }

    pub fn expected(&self, wanted: &str) -> String {
        match self.peek().chars().take(30).collect::<String>() {
            word if word.is_empty() => format!("expected {wanted}, but the line ends"),
            word => format!("expected {wanted}, found {}", Quoted(&word)),
        }
    }

    /// What follows `keyword`, if that comes next.
    pub fn after<T>(
        &mut self,
        keyword: &str,
        read: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        self.has(keyword).then(|| read(self)).transpose()
    }

    pub fn offset(&mut self) -> Parsed<Option<usize>> {
        if !self.0.trim_ascii_start().starts_with('@') {
            return Ok(None);
        }
        self.take("a byte offset", |word| word[1..].parse().ok()).map(Some)
    }

    pub fn length(&mut self) -> Parsed<f64> {
        self.take("a length in millimetres", length)
    }

    pub fn point(&mut self) -> Parsed<Point> {
        self.take("a point such as 12.5,40", |word| {
            let (x, y) = word.split_once(',')?;
            Some(Point::new(whole(microns(x)?), whole(microns(y)?)))
        })
    }

    pub fn vector(&mut self) -> Parsed<Vector> {
        self.point().map(Point::to_vector)
    }

    pub fn lengths(&mut self) -> Parsed<Vec<f64>> {
        self.take("lengths with commas between", |word| word.split(',').map(length).collect())
    }

    pub fn dashes(&mut self) -> Parsed<Vec<f64>> {
        self.take("up to 64 pairs of lengths with a sum above zero", |word| {
            let dash = |text| microns(text).filter(|&length| length >= 0.0).map(thousandths);
            let lengths: Vec<f64> = word.split(',').map(dash).collect::<Option<_>>()?;
            let is_pattern = lengths.len() <= 128
                && lengths.len().is_multiple_of(2)
                && lengths.iter().any(|&length| length > 0.0);
            is_pattern.then_some(lengths)
        })
    }

    pub fn digest(&mut self) -> Parsed<u64> {
        self.take("a hash of 16 digits", |word| hexadecimal(word, 16))
    }

    pub fn quoted(&mut self) -> Parsed<String> {
        let opened = self.0.trim_ascii_start().strip_prefix('"');
        let mut rest = opened.ok_or_else(|| self.expected("text in quotes"))?.chars();
        let mut text = String::new();
        loop {
            match rest.next().ok_or("the closing quote is missing")? {
                '"' => break,
                '\\' => text.push(escaped(&mut rest).ok_or("a backslash begins no known escape")?),
                character => text.push(character),
            }
        }
        self.0 = rest.as_str();
        Ok(text)
    }
}

fn escaped(rest: &mut std::str::Chars<'_>) -> Option<char> {
    match rest.next()? {
        'u' => {
            let (digits, after) = rest.as_str().strip_prefix('{')?.split_once('}')?;
            *rest = after.chars();
            char::from_u32(u32::from_str_radix(digits, 16).ok()?)
        }
        character => matches!(character, '"' | '\\').then_some(character),
    }
}

pub(super) fn hexadecimal(word: &str, digits: usize) -> Option<u64> {
    u64::from_str_radix(word, 16).ok().filter(|_| word.len() == digits)
}

fn microns(millimetres: &str) -> Option<f64> {
    Some(millimetres.parse::<f64>().ok()? * MICRONS_PER_MM).filter(|value| value.abs() <= LARGEST)
}

fn length(millimetres: &str) -> Option<f64> {
    microns(millimetres).filter(|&length| length >= 0.0).map(whole)
}
