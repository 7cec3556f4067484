//! Compares one page with another.

use super::describe::{self, Described};
use super::effort::{Effort, Exhausted};
use super::finding::{Change, changes};
use super::matching::{self, Gap};
use super::order::{self, Swap};
use super::side::Side;
use super::{Difference, DifferenceKind};
use crate::display::Rect;
use crate::write::dump::{Paper, Record};

const STEPS_FOR_A_PAGE: usize = 5000;

/// What the comparison of two pages found.
pub(super) struct Comparison<'a> {
    pub sides: [Side<'a>; 2],
    pub changes: Vec<Change>,
    /// For each change in order, the mark that is on top on each page.
    pub tops: Vec<[u32; 2]>,
    pub gaps: [Vec<Gap>; 2],
    pub is_complete: bool,
    pub count: usize,
    /// The first of them.
    pub differences: Vec<Difference>,
    pub foci: Vec<Rect>,
}

/// What a comparison may do.
pub(super) struct Terms {
    pub reach: f64,
    /// Beyond two for each point of a page.
    pub most_marks: usize,
    pub most_gaps: usize,
    pub effort: Effort,
    /// For finding the pixels in which images differ. Without it they are only said to differ.
    pub pixel_effort: Effort,
}

pub(super) fn compare<'a>(
    records: [&'a Record; 2],
    page: usize,
    most_listed: usize,
    terms: &Terms,
) -> Result<Comparison<'a>, Exhausted> {
    let Terms { reach, most_marks, most_gaps, ref effort, ref pixel_effort } = *terms;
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
    let told_swaps =
        swaps.iter().zip(&tops).map(|(swap, &tops)| describe::swap(&sides, swap.place, tops, page));

    let mut differences =
        Vec::from_iter(paper_difference(records.map(|record| record.paper), page, reach));
    let count = differences.len() + changes.len() + swaps.len();
    let told = changes
        .iter()
        .filter_map(|change| describe::change(&sides, change, page, pixel_effort))
        .chain(told_swaps);
    let mut foci = Vec::new();
    for Described { difference, focus } in told.take(most_listed) {
        differences.push(difference);
        foci.push(focus);
    }
    Ok(Comparison {
        sides,
        changes,
        tops,
        gaps: matchings.map(|matching| matching.gaps),
        is_complete,
        count,
        differences,
        foci,
    })
}

fn paper_difference(papers: [Paper; 2], page: usize, reach: f64) -> Option<Difference> {
    let is_same = match papers {
        [Paper::Sheet(a), Paper::Sheet(b)] => {
            (a.width - b.width).abs().max((a.height - b.height).abs()) <= reach
        }
        [a, b] => a == b,
    };
    (!is_same).then(|| {
        Difference::of_page(
            DifferenceKind::Paper,
            page,
            "the paper changed",
            papers.map(|paper| paper.to_string()),
        )
    })
}
