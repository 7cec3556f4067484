//! Decides which page of one drawing is compared with which of the other.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

use crate::display::Point;
use crate::write::dump::{Body, Record};

const BINS: usize = 64;

/// Beyond so many pairs of pages that might match, pages are taken in their order.
const MAX_PAIRS: usize = 4_000_000;

/// What a pair earns beside the bins that it shares. Unlike pages in the same place still pair.
const FOR_A_PAIR: u32 = BINS as u32 / 2;
const FOR_EQUAL_PAGES: u32 = BINS as u32;

/// Enough of a page to tell how like another it is: a digest, and a MinHash of its entries.
#[derive(Clone, PartialEq)]
pub(super) struct Sketch {
    digest: u64,
    least: [u32; BINS],
}

/// The low bits of an Fx hash are too regular to choose a bin.
fn hash(value: impl Hash) -> u64 {
    twox_hash::XxHash3_128::oneshot(&FxBuildHasher.hash_one(value).to_le_bytes()) as u64
}

impl Sketch {
    pub fn of(record: &Record) -> Self {
        let mut sketch = Self { digest: 0, least: [u32::MAX; BINS] };
        for entry in &record.entries {
            let (shape, place) = match &entry.body {
                Body::Stroke { path, .. } | Body::Fill { path, .. } => {
                    let points = record.paths.slice(path).points;
                    let first = points.first().copied().unwrap_or_default();
                    let step = |all: u64, point: &Point| {
                        FxBuildHasher.hash_one((
                            all,
                            (point.x - first.x) as i64,
                            (point.y - first.y) as i64,
                        ))
                    };
                    (hash(points.iter().fold(0, step)), first)
                }
                Body::Image(picture) => (hash(picture.pixels.digest), picture.corner),
                Body::Label(label) => (hash(label.fingerprint()), label.first),
            };
            // The shape alone still counts on a page whose contents have moved.
            let placed = hash((shape, place.x as i64, place.y as i64));
            for feature in [shape, placed] {
                let least = &mut sketch.least[(feature % BINS as u64) as usize];
                *least = (*least).min((feature >> 32) as u32);
            }
            sketch.digest = sketch.digest.wrapping_add(placed);
        }
        sketch
    }

    fn score(&self, other: &Self) -> u32 {
        let (mut shared, mut used) = (0, 0);
        for (&a, &b) in self.least.iter().zip(&other.least) {
            used += u32::from(a != u32::MAX || b != u32::MAX);
            shared += u32::from(a != u32::MAX && a == b);
        }
        let likeness = (shared * BINS as u32).checked_div(used).unwrap_or(BINS as u32);
        FOR_A_PAIR + likeness + if self.digest == other.digest { FOR_EQUAL_PAGES } else { 0 }
    }
}

/// Which sides give their next page.
pub(super) type Step = [bool; 2];

const BOTH: Step = [true, true];
const REMOVED: Step = [true, false];
const ADDED: Step = [false, true];

pub(super) fn align(before: &[Sketch], after: &[Sketch]) -> Vec<Step> {
    let same_at_end =
        before.iter().rev().zip(after.iter().rev()).take_while(|(a, b)| a == b).count();
    let (before, after) =
        (&before[..before.len() - same_at_end], &after[..after.len() - same_at_end]);
    let mut steps = Vec::new();
    let (mut own, mut other) = (0, 0);
    if before.len().saturating_mul(after.len()) <= MAX_PAIRS {
        // The best score of what follows each pair of places, as in Needleman and Wunsch's method.
        let width = after.len() + 1;
        let mut best = vec![0_u32; (before.len() + 1) * width];
        let paired = |best: &[u32], own: usize, other: usize| {
            best[(own + 1) * width + other + 1] + before[own].score(&after[other])
        };
        for own in (0..before.len()).rev() {
            for other in (0..after.len()).rev() {
                let at = own * width + other;
                best[at] = paired(&best, own, other).max(best[at + width]).max(best[at + 1]);
            }
        }
        while own < before.len() && other < after.len() {
            let at = own * width + other;
            let step = match best[at] {
                score if score == paired(&best, own, other) => BOTH,
                score if score == best[at + width] => REMOVED,
                _ => ADDED,
            };
            (own, other) = (own + usize::from(step[0]), other + usize::from(step[1]));
            steps.push(step);
        }
    }
    let left = [before.len() - own, after.len() - other];
    steps.extend((0..left[0].max(left[1])).map(|index| left.map(|count| index < count)));
    steps.extend(std::iter::repeat_n(BOTH, same_at_end));
    steps
}
