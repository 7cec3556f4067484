//! Words and pairs of glyphs that recur on a page, so that one reference can stand for several.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::defs::Id;

/// A definition costs about as much as two references, so a pair pays from its third use on.
const MIN_PAIR_USES: u32 = 3;

/// A glyph's definition, and how far along the baseline it lies from the first, in glyph units.
pub(super) type Member = (Id, i32);

/// The words of a page: glyphs with no gap between them.
#[derive(Default)]
pub(super) struct Words {
    members: Vec<Member>,
    /// Each with the index of its first glyph among the page's placed glyphs.
    words: Vec<(usize, Range<usize>)>,
}

impl Words {
    pub fn add(&mut self, first: usize, members: impl Iterator<Item = Member>) {
        let start = self.members.len();
        self.members.extend(members);
        self.words.push((first, start..self.members.len()));
    }

    /// Calls `share` with each use of a phrase that is worth a definition, and its first glyph.
    pub fn for_each_phrase(&self, mut share: impl FnMut(usize, &[Member])) {
        let words =
            || self.words.iter().map(|(first, range)| (*first, &self.members[range.clone()]));
        let word_uses = tally(words().map(|(_, word)| word));
        let (shared, others): (Vec<_>, Vec<_>) =
            words().partition(|(_, word)| word.len() > 2 && word_uses[word] > 1);
        shared.into_iter().for_each(|(first, word)| share(first, word));

        let pair = |two: &[Member]| [(two[0].0, 0), (two[1].0, two[1].1 - two[0].1)];
        let offered = tally(others.iter().flat_map(|(_, word)| word.windows(2)).map(pair));
        let mut chosen = Vec::new();
        for (first, word) in others {
            let mut index = 0;
            while let Some(two) = word.get(index..index + 2).map(pair) {
                // Of two pairs that overlap only one is taken, so a pair needs more offers than uses.
                let is_taken = offered[&two] > MIN_PAIR_USES + 1;
                chosen.extend(is_taken.then_some((first + index, two)));
                index += 1 + usize::from(is_taken);
            }
        }
        let uses = tally(chosen.iter().map(|&(_, two)| two));
        chosen
            .iter()
            .filter(|(_, two)| uses[two] >= MIN_PAIR_USES)
            .for_each(|(first, two)| share(*first, two));
    }
}

fn tally<T: std::hash::Hash + Eq>(things: impl Iterator<Item = T>) -> FxHashMap<T, u32> {
    let mut counts = FxHashMap::default();
    things.for_each(|thing| *counts.entry(thing).or_default() += 1);
    counts
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn repeated_words_and_frequent_pairs_are_shared() {
        let (mut words, mut first) = (Words::default(), 0);
        for word in "bolt 10a 10b bolt 10c nut 10d 10e".split(' ') {
            words.add(first, word.bytes().map(Id::from).zip((0..).step_by(600)));
            first += word.len() + 1;
        }
        let mut phrases = Vec::new();
        words.for_each_phrase(|first, members| phrases.push((first, members.len())));
        assert_eq!(phrases, [(0, 4), (13, 4), (5, 2), (9, 2), (18, 2), (26, 2), (30, 2)]);
    }
}
