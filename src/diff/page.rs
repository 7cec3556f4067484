//! Compares one page with another.

use super::describe::{self, Described};
use super::effort::{Effort, Exhausted};
use super::finding::{Change, changes};
use super::matching::{self, Gap};
use super::order::{self, Swap};
use super::side::Side;
use crate::write::dump::Record;

const STEPS_FOR_A_PAGE: usize = 5000;

/// What the comparison of two pages found.
pub(super) struct Comparison<'a> {
    pub sides: [Side<'a>; 2],
    pub changes: Vec<Change>,
    /// For each change in order, the mark that is on top on each page.
    pub tops: Vec<[u32; 2]>,
    pub gaps: [Vec<Gap>; 2],
    pub is_complete: bool,
    swaps: Vec<Swap>,
}

/// What a comparison may do.
#[derive(Clone)]
pub(super) struct Terms {
    pub reach: f64,
    /// Beyond two for each point of a page.
    pub most_marks: usize,
    pub most_gaps: usize,
    pub effort: Effort,
    /// For finding what differences have in common. Without it they are listed one by one.
    pub cause_effort: Effort,
    /// For finding the pixels in which images differ. Without it they are only said to differ.
    pub pixel_effort: Effort,
}

pub(super) fn compare<'a>(
    records: [&'a Record; 2],
    terms: &Terms,
    effort: &Effort,
) -> Result<Comparison<'a>, Exhausted> {
    let Terms { reach, most_marks, most_gaps, .. } = *terms;
    effort.spend(STEPS_FOR_A_PAGE);
    effort.check()?;
    let [before, after] =
        effort.both(|side, effort| Side::new(records[side], reach, most_marks, effort));
    let sides = [before?, after?];
    let matchings =
        effort.both(|own, effort| matching::find(&sides[own], &sides[1 - own], most_gaps, effort));
    let changes = changes(&sides, &matchings);

    let (mut own, mut swaps) = (0, Vec::new());
    let mut ordered = order::find(&sides[0], &sides[1], &matchings[0].partners, effort, &mut swaps);
    // The second direction finds more only where the second page draws something twice.
    if ordered.is_ok() && swaps.is_empty() {
        (own, ordered) =
            (1, order::find(&sides[1], &sides[0], &matchings[1].partners, effort, &mut swaps));
    }
    let is_complete = ordered.is_ok() && matchings.iter().all(|matching| matching.is_complete);
    let on_top = |swap: &Swap| {
        if own == 0 { [swap.top, swap.other_top] } else { [swap.other_top, swap.top] }
    };
    let tops: Vec<[u32; 2]> = swaps.iter().map(on_top).collect();
    let gaps = matchings.map(|matching| matching.gaps);
    Ok(Comparison { sides, changes, tops, gaps, is_complete, swaps })
}

impl Comparison<'_> {
    pub fn count(&self) -> usize {
        self.changes.len() + self.swaps.len()
    }

    /// The first differences, which are not yet on any page.
    pub fn describe(&self, most: usize, pixel_effort: &Effort) -> Vec<Described> {
        let changes = self
            .changes
            .iter()
            .filter_map(|change| describe::change(&self.sides, change, pixel_effort));
        let swaps = self
            .swaps
            .iter()
            .zip(&self.tops)
            .map(|(swap, &tops)| describe::swap(&self.sides, swap.place, tops));
        changes.chain(swaps).take(most).collect()
    }
}
