//! Where the words of a run begin, and what they say.

use super::{Page, PlacedGlyph, Text};

/// A gap wider than this, in ems, parts two words, unless the spacing was measured.
pub(crate) const WORD_GAP: f64 = 0.17;

/// A glyph that is nearer to the last than this, in ems, is struck over it.
pub(crate) const MIN_STEP: f64 = 0.08;

impl Page {
    /// For each glyph of a run, whether it stands so far from the last that it begins a word.
    pub(crate) fn word_starts(&self, text: &Text) -> impl Iterator<Item = bool> {
        let placed = self.placed(text);
        // Space that is between all the letters parts no words.
        let gaps = placed.windows(2).map(|pair| self.gap(text, pair));
        let tracking = gaps.fold(f64::INFINITY, f64::min).clamp(0.0, 0.5);
        (0..placed.len()).map(move |i| {
            let measured = self.word_starts.get(text.glyphs.start as usize + i).copied().flatten();
            i > 0
                && measured
                    .unwrap_or_else(|| self.gap(text, &placed[i - 1..=i]) > tracking + WORD_GAP)
        })
    }

    /// How many ems the second of two glyphs lies beyond the advance of the first.
    pub(crate) fn gap(&self, text: &Text, pair: &[PlacedGlyph]) -> f64 {
        text.ems_between(pair[0].origin, pair[1].origin) - self.glyph(&pair[0]).advance
    }

    /// What a run says, with U+FFFD for each glyph whose character is unknown.
    pub(crate) fn words(&self, text: &Text) -> String {
        self.words_with(text, char::REPLACEMENT_CHARACTER)
    }

    /// What a run says for a search, to which a glyph whose character is unknown is a gap.
    pub(crate) fn known_words(&self, text: &Text) -> String {
        self.words_with(text, ' ')
    }

    /// Where the input moved the pen instead of printing a space, the words have one.
    fn words_with(&self, text: &Text, unknown: char) -> String {
        let mut words = String::with_capacity(text.glyphs.len());
        for (placed, begins_word) in self.placed(text).iter().zip(self.word_starts(text)) {
            let character = self.glyph(placed).character.unwrap_or(unknown);
            if begins_word && character != ' ' && !words.ends_with(' ') {
                words.push(' ');
            }
            words.push(character);
        }
        words.truncate(words.trim_end().len());
        words
    }
}
