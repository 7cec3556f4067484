//! The words of the text that stands on its baselines, as a passage to be read.

use std::ops::Range;

use unicode_width::UnicodeWidthChar;

use super::recognition::Passage;
use crate::display::{Page, Point, Shape, Text, WORD_GAP};

/// The passage's specimens are the page's glyphs.
#[derive(Default)]
pub(super) struct Lines {
    pub passage: Passage,
    /// The runs, and whether each goes on from the last with no gap.
    runs: Vec<(Text, bool)>,
    /// For each place, its index among the page's placed glyphs.
    pub placed: Vec<usize>,
}

impl Lines {
    /// Takes the runs that have any wanted glyph, and those that touch them.
    pub fn of(
        page: &Page,
        is_wanted: impl Fn(usize) -> bool,
        is_apart: impl Fn(usize) -> bool,
    ) -> Self {
        let runs = page.items.iter().filter_map(|item| match &item.shape {
            Shape::Text(text) if !is_apart(page.placed(text)[0].glyph as usize) => Some(text),
            _ => None,
        });
        let mut lines = Self::default();
        for runs in runs.collect::<Vec<_>>().chunk_by(|a, b| gap_between(page, a, b).is_some()) {
            if runs
                .iter()
                .flat_map(|text| page.placed(text))
                .any(|placed| is_wanted(placed.glyph as usize))
            {
                (0..runs.len()).for_each(|i| lines.add(page, runs[i], runs[..i].last().copied()));
            }
        }
        lines
    }

    fn add(&mut self, page: &Page, text: &Text, last: Option<&Text>) {
        let Passage { places, lines, .. } = &mut self.passage;
        if last.is_none_or(|last| last.matrix != text.matrix) {
            lines.push(places.len()..places.len());
        }
        for (at, placed) in text.glyphs.clone().zip(page.placed(text)) {
            if page.glyph(placed).bounds.is_some() {
                places.push(placed.glyph as usize);
                self.placed.push(at as usize);
            }
        }
        lines.last_mut().into_iter().for_each(|line| line.end = places.len());
        let gap = last.and_then(|last| gap_between(page, last, text));
        self.runs.push((text.clone(), gap.is_some_and(|gap| gap < WORD_GAP)));
    }

    /// The ranges of places that are words, once the page's spacing has been measured.
    pub fn words(&self, page: &Page) -> Vec<Range<usize>> {
        let mut words: Vec<Range<usize>> = Vec::new();
        for (text, goes_on) in &self.runs {
            let mut is_in_word = *goes_on;
            for (placed, begins_word) in page.placed(text).iter().zip(page.word_starts(text)) {
                let (is_inked, next) =
                    (page.glyph(placed).bounds.is_some(), words.last().map_or(0, |word| word.end));
                // Chinese and Japanese have no spaces, and one unknown glyph must not cost a whole line.
                let stands_alone =
                    page.glyph(placed).character.is_some_and(|it| it.width() == Some(2));
                match words.last_mut() {
                    _ if !is_inked => {}
                    Some(word) if is_in_word && !begins_word && !stands_alone => word.end += 1,
                    _ => words.push(next..next + 1),
                }
                is_in_word = is_inked && !stands_alone;
            }
        }
        words
    }
}

/// The gap in ems, if the second run goes on from the first in its line. A space counts as a wide one.
fn gap_between(page: &Page, first: &Text, second: &Text) -> Option<f64> {
    const MAX_GAP: f64 = 2.0;
    let (last, next): (_, Point) =
        (page.placed(first).last()?, page.placed(second).first()?.origin);
    let rise = first.baseline().cross(next - last.origin) / first.baseline().square_length();
    let (step, glyph) = (first.ems_between(last.origin, next), page.glyph(last));
    let gap = glyph
        .bounds
        .map_or(WORD_GAP, |ink| step - glyph.advance.clamp(ink.max.x - 0.1, ink.max.x + 0.1));
    (rise.abs() < 0.05 && step > 0.0 && gap < MAX_GAP).then_some(gap)
}
