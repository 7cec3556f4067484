//! Spelling the words of a passage, and leaving out those that are in doubt.
//!
//! A glyph is the same letter wherever it stands, so each word tells the others what it makes of
//! their glyphs. That is belief propagation, with the costs of the best spellings as its messages.

use std::cell::LazyCell;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::belief::{Belief, UNLIKELY};
use super::company::Company;
use super::network::{PICTURE, UNKNOWN};
use super::search::{MAX_LENGTH, SURE, Word, is_settled};
use super::spelling::Script;
use super::{Passage, Specimen};

/// What a letter costs that another glyph of the face surely is.
const TAKEN: f32 = 3.0;
/// What a word costs in an alphabet that the page has no sure letter of, and in one that the words
/// round it are not in.
const ABSENT_SCRIPT: f32 = 6.0;
const OTHER_SCRIPT: f32 = SURE + 0.5;

/// What a passage says.
pub(in super::super) struct Transcript {
    /// The letter at each place.
    pub letters: Vec<Option<char>>,
    pub has_unread_word: bool,
}

impl Specimen {
    /// The alphabet that its shape shows, if no other has a letter like it.
    fn script(&self) -> Option<Script> {
        let candidates = &self.reading.candidates;
        let script = Script::of(candidates.first()?.0)?;
        let mut close = candidates.iter().take_while(|other| other.1 < 4.0);
        close.all(|other| Script::of(other.0) == Some(script)).then_some(script)
    }
}

impl Passage {
    /// Reads the words, which are ranges of places. The passage must have been weighed.
    pub fn spell(&mut self, words: &[Range<usize>]) -> Transcript {
        let scripts: Vec<Option<Script>> = self.specimens.iter().map(Specimen::script).collect();
        let mut has_script =
            [0, 1, 2].map(|wanted| scripts.iter().flatten().any(|&it| it as usize == wanted));
        has_script[Script::Latin as usize] |= !has_script.contains(&true);
        let script_costs = |number: usize| self.script_costs(words, number, &scripts, has_script);
        let mut beliefs = self.beliefs(words, has_script);

        // The words that need a search, in the order of the page. One stands for all its occurrences.
        let (mut open, mut indices) = (Vec::<Word<'_>>::new(), FxHashMap::default());
        for is_last_round in [false, true] {
            for (number, word) in words.iter().enumerate() {
                for glyphs in self.places[word.clone()].chunks(MAX_LENGTH) {
                    if !indices.contains_key(glyphs)
                        && !is_settled(glyphs, &beliefs, script_costs(number))
                    {
                        let mut word = Word::new(glyphs, script_costs(number));
                        word.spell(&mut beliefs);
                        indices.insert(glyphs, open.len());
                        open.push(word);
                    }
                }
            }
            if open.is_empty() {
                break;
            }
            if !is_last_round {
                self.charge_taken_letters(&mut beliefs);
            }
            open.iter_mut().for_each(|word| word.spell(&mut beliefs));
        }

        let readings: Vec<_> = open.iter().map(|word| word.reading(&beliefs)).collect();
        let mut transcript =
            Transcript { letters: vec![None; self.places.len()], has_unread_word: false };
        let mut reading = Vec::new();
        for word in words {
            reading.clear();
            for glyphs in self.places[word.clone()].chunks(MAX_LENGTH) {
                match indices.get(glyphs) {
                    Some(&index) => reading.extend(&readings[index]),
                    None => reading.extend(
                        glyphs.iter().map(|&it| (beliefs[it].best, beliefs[it].lead >= SURE)),
                    ),
                }
            }
            self.write(word.clone(), &reading, &mut transcript);
        }
        for (specimen, belief) in self.specimens.iter_mut().zip(&beliefs) {
            belief.store_in(&mut specimen.reading);
        }
        transcript
    }

    /// A glyph that is in no word may be a tick box or a bullet, and more so if its font has no words.
    fn beliefs(&self, words: &[Range<usize>], has_script: [bool; 3]) -> Vec<Belief> {
        let mut is_in_word = vec![false; self.specimens.len()];
        for word in words.iter().filter(|word| word.len() > 1) {
            self.places[word.clone()].iter().for_each(|&glyph| is_in_word[glyph] = true);
        }
        let all = || self.specimens.iter().zip(&is_in_word);
        let fonts_of_words: FxHashSet<usize> =
            all().filter(|it| *it.1).map(|it| it.0.font).collect();
        let belief = |(specimen, &is_in_word): (&Specimen, &bool)| {
            // No mark passes for a figure other than the zero, and one that passes for a dash does no harm.
            let is_harmless =
                specimen.reading.likeliest().is_some_and(|sign| "-–—*•123456789".contains(sign));
            let bonus = match (is_in_word || is_harmless, fonts_of_words.contains(&specimen.font)) {
                (true, _) => 0.0,
                (false, true) => 2.5,
                (false, false) => 5.0,
            };
            Belief::of(&specimen.reading, has_script, bonus)
        };
        all().map(belief).collect()
    }

    /// A word whose letters all alphabets share is in that of the words round it.
    fn script_costs(
        &self,
        words: &[Range<usize>],
        number: usize,
        scripts: &[Option<Script>],
        has_script: [bool; 3],
    ) -> [f32; 3] {
        const REACH: usize = 3;
        if has_script.iter().filter(|&&has| has).count() == 1 {
            return has_script.map(|has| if has { 0.0 } else { ABSENT_SCRIPT });
        }
        let mut votes = [0u8; 3];
        for word in &words[number.saturating_sub(REACH)..words.len().min(number + REACH + 1)] {
            let glyphs = self.places[word.clone()].iter().take(MAX_LENGTH);
            glyphs
                .filter_map(|&glyph| scripts[glyph])
                .take(1)
                .for_each(|script| votes[script as usize] += 1);
        }
        let most = votes.into_iter().max().unwrap_or_default();
        [0, 1, 2].map(|script| match votes[script] {
            _ if !has_script[script] => ABSENT_SCRIPT,
            own if 2 * own < most => OTHER_SCRIPT,
            _ => 0.0,
        })
    }

    /// A face has each letter once, so an open glyph is hardly what another near it surely is.
    fn charge_taken_letters(&self, beliefs: &mut [Belief]) {
        let leads: Vec<(char, f32)> =
            beliefs.iter().map(|belief| (belief.best, belief.lead)).collect();
        let company = LazyCell::new(|| Company::of(self));
        let size = |glyph: usize| self.specimens[glyph].reading.cap_height;
        for own in (0..leads.len()).filter(|&own| leads[own].1 < UNLIKELY - TAKEN) {
            let is_surer = |&other: &usize| {
                leads[other].1 >= leads[own].1.max(SURE) + 2.0
                    && size(own).zip(size(other)).is_some_and(|(a, b)| (a / b - 1.0).abs() < 0.08)
            };
            let surer = company.wider(own).into_iter().filter(is_surer);
            beliefs[own].charge(&surer.map(|other| leads[other].0).collect::<Vec<_>>(), TAKEN);
        }
    }

    /// Gives a word all its letters or none, because a part of it would be a false word.
    fn write(&self, word: Range<usize>, reading: &[(char, bool)], transcript: &mut Transcript) {
        let glyphs = &self.places[word.clone()];
        let specimen = |at: usize| &self.specimens[glyphs[at]];
        // A mark may touch a word. So may an odd sign, if the font names the rest.
        let is_named = (0..glyphs.len()).any(|at| specimen(at).named.is_some());
        // What touches a number in its own font may be a figure or a currency.
        let is_at_number = |at: usize| {
            let mut near = (at.saturating_sub(1)..glyphs.len().min(at + 2))
                .filter(|&it| reading[it].0.is_ascii_digit());
            let is_tall = specimen(at)
                .ink
                .zip(specimen(at).reading.cap_height)
                .is_some_and(|(ink, cap)| ink.height() > 1.4 * cap);
            !is_named && !is_tall && near.any(|other| specimen(other).font == specimen(at).font)
        };
        let is_no_part = |at: &usize| match reading[*at] {
            (PICTURE, is_sure) => (is_sure || is_named) && !is_at_number(*at),
            (sign, false) => {
                is_named
                    && specimen(*at).named.is_none()
                    && !sign.is_alphanumeric()
                    && !"-.\u{fffd}".contains(sign)
            }
            _ => false,
        };
        let start = (0..glyphs.len()).take_while(is_no_part).count();
        let end = glyphs.len() - (start..glyphs.len()).rev().take_while(is_no_part).count();
        let is_read = |at: usize| {
            let (letter, is_sure) = reading[at];
            specimen(at).named.is_some() || is_sure && !matches!(letter, PICTURE | UNKNOWN)
        };
        let is_whole =
            end - start == glyphs.len() || (start..end).any(|at| reading[at].0.is_alphanumeric());
        if is_whole && (start..end).all(is_read) {
            (start..end).for_each(|at| transcript.letters[word.start + at] = Some(reading[at].0));
        } else if glyphs.iter().any(|&glyph| glyph != glyphs[0]) {
            transcript.has_unread_word = true;
        } else {
            // By itself or in a row of its own, a glyph that is like a mark is a bullet or a leader.
            let is_like_mark =
                specimen(0).reading.candidates.iter().any(|it| it.0 == PICTURE && it.1 < 4.0);
            transcript.has_unread_word |= match reading[0].0 {
                UNKNOWN if glyphs.len() > 1 => true,
                sign if "-–—_.·•*".contains(sign) => false,
                _ => specimen(0).likeness.is_some() && !is_like_mark,
            };
        }
    }
}
