//! The search for the best spellings of one word.

use super::belief::Belief;
use super::network::MAX_COST;
use super::spelling::{Spelling, are_variants};

/// A word is read only if every other spelling costs this much more.
pub(super) const SURE: f32 = 3.0;
/// A word says nothing of a spelling that is only this much rarer. Many such words would add up to
/// a false certainty.
const MIN_MESSAGE: f32 = 2.8;
/// How many spellings of a word are followed at once, and how many glyphs are spelled together.
const BEAM: usize = 16;
pub(super) const MAX_LENGTH: usize = 32;

#[derive(Clone, Copy, Default)]
struct Hypothesis {
    /// For each glyph, an index into its belief.
    choices: [u8; MAX_LENGTH],
    spelling: Spelling,
    cost: f32,
}

/// A word that needs thought. It stands for all its occurrences, which are no new evidence.
pub(super) struct Word<'a> {
    glyphs: &'a [usize],
    /// The cost of each alphabet here.
    scripts: [f32; 3],
    /// What it last said of each of its glyphs.
    messages: Vec<Vec<f32>>,
    /// The cheapest first.
    spellings: Vec<Hypothesis>,
}

impl<'a> Word<'a> {
    pub fn new(glyphs: &'a [usize], scripts: [f32; 3]) -> Self {
        Self { glyphs, scripts, messages: vec![Vec::new(); glyphs.len()], spellings: Vec::new() }
    }

    /// Finds the best spellings by what other words say of the glyphs, and has its own say.
    pub fn spell(&mut self, beliefs: &mut [Belief]) {
        let costs: Vec<Vec<f32>> = self
            .glyphs
            .iter()
            .zip(&self.messages)
            .map(|(&glyph, said)| beliefs[glyph].costs_without(said))
            .collect();
        let first_place = |at: usize| {
            self.glyphs.iter().position(|&glyph| glyph == self.glyphs[at]).unwrap_or(at)
        };
        let mut beam = vec![Hypothesis::default()];
        for (at, &glyph) in self.glyphs.iter().enumerate() {
            let (mut longer, first, is_last) =
                (Vec::new(), first_place(at), at + 1 == self.glyphs.len());
            let least = costs[at].iter().copied().fold(f32::MAX, f32::min);
            for short in &beam {
                let earlier = usize::from(short.choices[first]);
                for choice in if first < at { earlier..earlier + 1 } else { 0..costs[at].len() } {
                    if costs[at][choice] >= least + MAX_COST {
                        continue;
                    }
                    let mut next = *short;
                    next.choices[at] = choice as u8;
                    next.cost += next.spelling.push(beliefs[glyph].letters[choice], self.scripts);
                    next.cost += if first < at { 0.0 } else { costs[at][choice] };
                    next.cost += if is_last { next.spelling.end() } else { 0.0 };
                    longer.push(next);
                }
            }
            longer.sort_by(|a, b| a.cost.total_cmp(&b.cost));
            longer.truncate(
                BEAM.min(longer.partition_point(|it| it.cost < longer[0].cost + MAX_COST)),
            );
            beam = longer;
        }
        for at in (0..self.glyphs.len()).filter(|&at| first_place(at) == at && costs[at].len() > 1)
        {
            let (best, own) = (beam[0].cost, costs[at][usize::from(beam[0].choices[at])]);
            let message = |choice: usize| {
                let found = beam.iter().find(|it| usize::from(it.choices[at]) == choice);
                let beyond = |worst: f32| (worst - best - (costs[at][choice] - own)).max(0.0);
                let worst = if beam.len() == BEAM { beam[BEAM - 1].cost } else { best + MAX_COST };
                found.map_or(beyond(worst), |it| it.cost - best - (costs[at][choice] - own))
            };
            let mut new: Vec<f32> = (0..costs[at].len()).map(message).collect();
            let least = new.iter().copied().fold(f32::MAX, f32::min);
            new.iter_mut().for_each(|cost| {
                *cost = if *cost - least < MIN_MESSAGE { 0.0 } else { *cost - least }
            });
            beliefs[self.glyphs[at]].hear(&self.messages[at], &new);
            self.messages[at] = new;
        }
        self.spellings = beam;
    }

    /// The best spelling, and for each of its characters whether no other comes near.
    pub fn reading(&self, beliefs: &[Belief]) -> Vec<(char, bool)> {
        let best = &self.spellings[0];
        let read = |(at, &glyph): (usize, &usize)| {
            let letter =
                |spelling: &Hypothesis| beliefs[glyph].letters[usize::from(spelling.choices[at])];
            let mut close = self.spellings.iter().take_while(|other| other.cost < best.cost + SURE);
            (
                letter(best),
                !best.spelling.is_mixed
                    && close.all(|other| are_variants(letter(other), letter(best))),
            )
        };
        self.glyphs.iter().enumerate().map(read).collect()
    }
}

/// Whether the best letters lead by so much that no search could find a rival to their spelling.
pub(super) fn is_settled(glyphs: &[usize], beliefs: &[Belief], scripts: [f32; 3]) -> bool {
    let (mut spelling, mut cost, mut lead) = (Spelling::default(), 0.0, f32::MAX);
    for belief in glyphs.iter().map(|&glyph| &beliefs[glyph]) {
        cost += spelling.push(belief.best, scripts);
        lead = lead.min(belief.lead).min(belief.lead_over_variants + SURE);
    }
    !spelling.is_mixed && lead >= cost + spelling.end() + SURE + MIN_MESSAGE
}
