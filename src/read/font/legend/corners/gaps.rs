//! Parts lines into words by the gaps between their ink.
//!
//! A gap is a space if it is wider than the side bearings of its two glyphs explain. The network
//! estimates those, and the gaps inside words then correct them.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::super::recognition::{Passage, USUAL_CAP_HEIGHT};
use super::bitmaps::Place;
use super::pitch;
use crate::display::quantile;

/// This much more than the bearings is a space. Lengths here are in ems.
const SPACE: f64 = 0.125;
/// A gap in a number that is this near the limit could be either.
const DOUBT: f64 = 0.02;
const ROUNDS: usize = 4;
/// The index of each side in a pair of bearings.
const LEFT: usize = 0;
const RIGHT: usize = 1;

#[derive(Default)]
pub(super) struct Words {
    pub ranges: Vec<Range<usize>>,
    /// Numbers that may be one or two.
    pub in_doubt: Vec<Range<usize>>,
}

/// What a glyph is like. Lengths other than its em are in ems.
#[derive(Clone, Copy)]
pub(super) struct Metrics {
    pub letter: char,
    /// On the page.
    pub em: f64,
    pub width: f64,
    pub bearings: [f64; 2],
}

impl Metrics {
    pub fn advance(&self) -> f64 {
        self.width + self.bearings[LEFT] + self.bearings[RIGHT]
    }
}

/// Two glyphs that follow each other in a line.
struct Pair {
    /// The place of the second.
    at: usize,
    glyphs: [usize; 2],
    gap: f64,
    /// How much less it takes to part these two letters than others.
    bias: f64,
}

impl Pair {
    fn excess(&self, metrics: &[Metrics]) -> f64 {
        self.gap - metrics[self.glyphs[0]].bearings[RIGHT] - metrics[self.glyphs[1]].bearings[LEFT]
    }

    fn is_in_word(&self, metrics: &[Metrics]) -> bool {
        self.excess(metrics) + self.bias < SPACE
    }
}

pub(super) fn find_words(passage: &Passage, places: &[Place]) -> Words {
    let mut metrics = estimates(passage, places);
    let pitches = pitch::of_glyphs(&passage.lines, places, &metrics);
    let (mut excesses, mut pairs) = (vec![f64::INFINITY; places.len()], Vec::new());
    for at in passage.lines.iter().flat_map(|line| line.clone().skip(1)) {
        let (a, b) = (&places[at - 1], &places[at]);
        let (first, second) = (metrics[a.bitmap], metrics[b.bitmap]);
        if let (Some(pitch), Some(_)) = (pitches[a.bitmap], pitches[b.bitmap]) {
            excesses[at] = SPACE + (b.ink.center().x - a.ink.center().x - 1.5 * pitch) / first.em;
        } else {
            let gap = (b.ink.min.x - a.ink.max.x) * 2.0 / (first.em + second.em);
            pairs.push(Pair {
                at,
                glyphs: [a.bitmap, b.bitmap],
                gap,
                bias: bias(first.letter, second.letter),
            });
        }
    }
    add_tracking(&mut metrics, &pairs);
    widen_ones(&mut metrics, &pairs);
    refine(&mut metrics, &pairs);
    pairs.iter().for_each(|pair| excesses[pair.at] = pair.excess(&metrics) + pair.bias);

    // A sign inside a number has as much room after it as before it.
    for pair in pairs.windows(2).filter(|two| two[0].at + 1 == two[1].at) {
        let letters = [pair[0].glyphs[0], pair[1].glyphs[0], pair[1].glyphs[1]]
            .map(|glyph| metrics[glyph].letter);
        if matches!(letters, ['0'..='9', '.' | ',' | ':' | '-' | '/', '0'..='9'])
            && pair[0].is_in_word(&metrics)
        {
            excesses[pair[1].at] -= (pair[0].excess(&metrics) - DOUBT).max(0.0);
        }
    }

    let mut words = Words::default();
    for (at, &excess) in excesses.iter().enumerate() {
        match words.ranges.last_mut() {
            Some(word) if excess < SPACE => word.end += 1,
            _ => words.ranges.push(at..at + 1),
        }
    }
    let is_unclear = |at: usize| {
        // A decimal point in a typewriter face has much room, and a sentence seldom begins with a figure.
        let is_after_point = at > 0 && metrics[places[at - 1].bitmap].letter == '.';
        let unclear = SPACE - DOUBT..SPACE + if is_after_point { 3.0 * DOUBT } else { DOUBT };
        excesses.get(at).is_some_and(|excess| unclear.contains(excess))
            && [at - 1, at]
                .iter()
                .all(|&at| "0123456789.,+-".contains(metrics[places[at].bitmap].letter))
            && !(is_after_point && at > 1 && metrics[places[at - 2].bitmap].letter.is_alphabetic())
    };
    words.in_doubt = words
        .ranges
        .iter()
        .filter(|word| (word.start..=word.end).any(is_unclear))
        .cloned()
        .collect();
    words
}

fn estimates(passage: &Passage, places: &[Place]) -> Vec<Metrics> {
    let mut metrics = vec![
        Metrics { letter: ' ', em: 1.0, width: 0.0, bearings: [0.0; 2] };
        passage.specimens.len()
    ];
    for line in passage.lines.iter().map(|line| &places[line.clone()]) {
        let tallest = line.iter().map(|place| place.ink.height()).fold(0.0, f64::max);
        for place in line {
            let reading = &passage.specimens[place.bitmap].reading;
            let em = reading.cap_height.unwrap_or(tallest) / USUAL_CAP_HEIGHT;
            metrics[place.bitmap] = Metrics {
                letter: if reading.resembles('1') {
                    '1'
                } else {
                    reading.likeliest().unwrap_or(' ')
                },
                em,
                width: place.ink.width() / em,
                bearings: reading.bearings.map(|bearing| bearing * USUAL_CAP_HEIGHT),
            };
        }
    }
    metrics
}

/// Some characters hardly ever have a space between them, and some nearly always.
fn bias(first: char, second: char) -> f64 {
    match (first, second) {
        (_, '.' | ',' | ')' | '/') | ('(' | '/', _) | ('+' | '-' | '$' | '£' | '#', '0'..='9') => {
            -0.05
        }
        ('0'..='9', '-' | '0'..='9') | ('.' | ',', '0'..='9') => -0.02,
        // The network's I, O and S may well be l, 0 and 5.
        ('a'..='z' | '0'..='9' | ',' | ':' | '?' | '!', 'A'..='Z') if !"IOS".contains(second) => {
            0.04
        }
        ('a'..='z', '2'..='9') if first != 'l' && first != 'o' => 0.04,
        _ => 0.0,
    }
}

/// Adds what most gaps have more or less than the estimates, for each size of text.
fn add_tracking(metrics: &mut [Metrics], pairs: &[Pair]) {
    const MIN_PAIRS: usize = 6;
    let size = |glyph: &Metrics| glyph.em.round() as u64;
    let mut sizes: FxHashMap<u64, Vec<f64>> = FxHashMap::default();
    for pair in pairs.iter().filter(|pair| pair.excess(metrics) < SPACE + 0.04) {
        sizes.entry(size(&metrics[pair.glyphs[0]])).or_default().push(pair.excess(metrics));
    }
    sizes.retain(|_, excesses| excesses.len() >= MIN_PAIRS);
    let trackings: FxHashMap<u64, f64> = sizes
        .into_iter()
        .filter_map(|(size, mut excesses)| Some((size, quantile(&mut excesses, 0.45)?)))
        .collect();
    for glyph in metrics {
        let tracking = trackings.get(&size(glyph)).copied().unwrap_or_default();
        glyph.bearings = glyph.bearings.map(|bearing| bearing + tracking / 2.0);
    }
}

/// In most faces a one is as wide as the other figures, unless it is seen to stand closer to them.
fn widen_ones(metrics: &mut [Metrics], pairs: &[Pair]) {
    // For each one, how much wider it is if it is as wide as each neighbour, and the least excess seen.
    let mut ones: FxHashMap<usize, (Vec<f64>, f64)> = FxHashMap::default();
    for pair in pairs {
        for [own, other] in [pair.glyphs, [pair.glyphs[1], pair.glyphs[0]]] {
            if metrics[own].letter == '1' && metrics[other].letter.is_ascii_digit() {
                let (missing, least) = ones.entry(own).or_insert((Vec::new(), f64::INFINITY));
                missing.extend(
                    (own != other).then(|| metrics[other].advance() - metrics[own].advance()),
                );
                *least = least.min(pair.excess(metrics));
            }
        }
    }
    for (one, (mut missing, least)) in ones {
        let share =
            (quantile(&mut missing, 0.5).unwrap_or_default() / 2.0).min(least + 0.02).max(0.0);
        metrics[one].bearings = metrics[one].bearings.map(|bearing| bearing + share);
    }
}

/// Moves each bearing towards what the gaps inside words show, the further the more of them there are.
fn refine(metrics: &mut [Metrics], pairs: &[Pair]) {
    let estimates: Vec<[f64; 2]> = metrics.iter().map(|glyph| glyph.bearings).collect();
    for (side, member) in [(RIGHT, 0), (LEFT, 1)].into_iter().cycle().take(2 * ROUNDS) {
        // Each estimate counts as much as two gaps.
        let mut sums: Vec<(f64, f64)> =
            estimates.iter().map(|estimate| (2.0 * estimate[side], 2.0)).collect();
        for pair in pairs.iter().filter(|pair| pair.is_in_word(metrics)) {
            // Kerning pulls only some pairs together, and says little of the others.
            let (glyph, excess) = (pair.glyphs[member], pair.excess(metrics).max(-0.03));
            sums[glyph] =
                (sums[glyph].0 + metrics[glyph].bearings[side] + excess, sums[glyph].1 + 1.0);
        }
        metrics
            .iter_mut()
            .zip(sums)
            .for_each(|(glyph, (sum, count))| glyph.bearings[side] = sum / count);
    }
}
