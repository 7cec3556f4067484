//! What one glyph may be, by its shape and by all the words that it stands in.

use super::Reading;
use super::network::{MAX_COST, PICTURE, UNKNOWN};
use super::spelling::{Script, are_variants, rarity};

/// The most that all other words can say against a letter. A driver may use one glyph for two.
const MAX_CONTEXT: f32 = 10.0;
/// A letter that costs this much by its shape is no rival of the best.
pub(super) const UNLIKELY: f32 = 9.0;

/// The lists run parallel.
#[derive(Default)]
pub(super) struct Belief {
    pub letters: Vec<char>,
    /// Where each is among the candidates of the glyph's reading.
    indices: Vec<usize>,
    /// The costs by shape, size and rarity.
    own: Vec<f32>,
    /// What words add to those.
    context: Vec<f32>,
    /// The best letter, and how much more any other costs.
    pub best: char,
    pub lead: f32,
    /// How much more one costs that a search would take for the same.
    pub lead_over_variants: f32,
}

impl Belief {
    /// `has_script` tells the alphabets of the page, and `picture_bonus` how like a mark the glyph stands.
    pub fn of(reading: &Reading, has_script: [bool; 3], picture_bonus: f32) -> Self {
        let (mut belief, candidates) = (Self::default(), &reading.candidates);
        let is_absent =
            |letter: char| Script::of(letter).is_some_and(|script| !has_script[script as usize]);
        for (index, &(letter, cost)) in candidates.iter().enumerate() {
            let has_twin = || candidates.iter().any(|other| other.1 == cost && !is_absent(other.0));
            if !is_absent(letter) || !has_twin() {
                belief.letters.push(letter);
                belief.indices.push(index);
                belief.own.push(
                    cost + rarity(letter) - if letter == PICTURE { picture_bonus } else { 0.0 },
                );
                belief.context.push(reading.context[index]);
            }
        }
        belief.rank();
        belief
    }

    /// The costs without what one word has said.
    pub fn costs_without(&self, message: &[f32]) -> Vec<f32> {
        let others = |i: usize| self.context[i] - message.get(i).copied().unwrap_or_default();
        // Words choose among letters. That one of them is oddly spelled does not make a glyph a picture.
        let is_likely =
            |&i: &usize| self.own[i] < UNLIKELY && !matches!(self.letters[i], PICTURE | UNKNOWN);
        let least = (0..self.own.len()).filter(is_likely).map(others).fold(f32::MAX, f32::min);
        (0..self.own.len())
            .map(|i| self.own[i] + (others(i) - least).clamp(0.0, MAX_CONTEXT))
            .collect()
    }

    /// Takes what a word says now in place of what it said before.
    pub fn hear(&mut self, old: &[f32], new: &[f32]) {
        for (i, context) in self.context.iter_mut().enumerate() {
            *context += new[i] - old.get(i).copied().unwrap_or_default();
        }
        self.rank();
    }

    /// Makes these letters dearer.
    pub fn charge(&mut self, letters: &[char], cost: f32) {
        for (letter, own) in self.letters.iter().zip(&mut self.own) {
            if letters.contains(letter) && !matches!(*letter, PICTURE | UNKNOWN) {
                *own += cost;
            }
        }
        self.rank();
    }

    /// Keeps half of what the words have said, as the next page may well have the same ones.
    pub fn store_in(&self, reading: &mut Reading) {
        let least = self.context.iter().copied().fold(f32::MAX, f32::min);
        for (&index, context) in self.indices.iter().zip(&self.context) {
            let earlier = if *context > least { reading.context[index] } else { 0.0 };
            reading.context[index] = (0.5 * (context - least)).max(earlier).min(MAX_CONTEXT);
        }
    }

    fn rank(&mut self) {
        let costs = self.costs_without(&[]);
        let all = || self.letters.iter().copied().zip(costs.iter().copied());
        let (best, least) = all().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((UNKNOWN, 0.0));
        let lead = |is_variant: bool| {
            let others =
                all().filter(|other| other.0 != best && are_variants(other.0, best) == is_variant);
            others.map(|other| other.1 - least).fold(MAX_COST, f32::min)
        };
        (self.lead, self.lead_over_variants, self.best) = (lead(false), lead(true), best);
    }
}
