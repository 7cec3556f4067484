//! Gathers missing marks into what a person would call one thing, and pairs what went with what came.

use super::alike::{same_look, same_words};
use super::edge::{TINY, is_near, is_same_rect, overlap};
use super::mark::{Kind, Mark};
use super::matching::{Gap, Matching};
use super::side::Side;
use crate::display::{Point, Rect, enclose};

/// How many marks of a line may lie between two gaps of one finding: a piece and its corners.
const MAX_SKIPPED: u32 = 3;

/// Every pair is tried up to this many. Beyond, only those that keep their order are.
const MAX_PAIRS: usize = 1_000_000;
const NEXT_IN_ORDER: usize = 16;

/// A label, a fill, an image or a part of a line.
#[derive(Clone)]
pub(super) struct Finding {
    /// Never empty.
    pub gaps: Vec<Gap>,
    /// Of its whole marks, without the width of a line.
    pub bounds: Rect,
}

/// The finding on each page. A thing that was removed or added has one only.
pub(super) type Change = [Option<Finding>; 2];

impl Finding {
    fn new(gaps: Vec<Gap>, side: &Side<'_>) -> Self {
        let bounds = |gap: &Gap| match side.mark(gap.mark) {
            mark if side.label(mark).is_some() => side.bounds(mark),
            mark => mark.edge.bounds(),
        };
        Self { bounds: gaps.iter().map(bounds).reduce(enclose).unwrap_or_default(), gaps }
    }

    /// Marks that are not missing themselves, but stand for a finding of the other page.
    pub fn of_marks(marks: impl IntoIterator<Item = u32>, side: &Side<'_>) -> Self {
        let whole = |mark: u32| Gap { mark, stretch: side.mark(mark).edge.whole(), partner: None };
        Self::new(marks.into_iter().map(whole).collect(), side)
    }

    pub fn first<'a>(&self, side: &'a Side<'_>) -> &'a Mark {
        side.mark(self.gaps[0].mark)
    }

    fn ends(&self, side: &Side<'_>) -> [Point; 2] {
        [self.first(side).edge.from, side.mark(self.gaps[self.gaps.len() - 1].mark).edge.to]
    }

    /// With the neighbouring pieces that only grew into the other page's finding, and so were not
    /// missed here.
    fn completed(&self, side: &Side<'_>, theirs: &Self, other: &Side<'_>) -> Self {
        let ([start, end], mut gaps) = (self.ends(side), self.gaps.clone());
        for gap in [theirs.gaps[0], theirs.gaps[theirs.gaps.len() - 1]] {
            let Some(mark) =
                grown_from(&gap, other).filter(|&mark| gaps.iter().all(|known| known.mark != mark))
            else {
                continue;
            };
            let edge = side.mark(mark).edge;
            if edge.to == start || edge.from == end {
                gaps.insert(
                    if edge.to == start { 0 } else { gaps.len() },
                    Gap { mark, stretch: edge.whole(), partner: None },
                );
            }
        }
        Self::new(gaps, side)
    }
}

/// The piece of the other page that runs along this one, where it does more than touch it.
fn grown_from(gap: &Gap, side: &Side<'_>) -> Option<u32> {
    gap.partner
        .filter(|_| gap.stretch.length() < side.mark(gap.mark).edge.length() - 4.0 * side.reach)
}

pub(super) fn changes(sides: &[Side<'_>; 2], matchings: &[Matching; 2]) -> Vec<Change> {
    let [removed, added] = [0, 1].map(|side| gather(&sides[side], &matchings[side].gaps));
    let partners = pair(sides, &removed, &added);
    let mut added: Vec<Option<Finding>> = added.into_iter().map(Some).collect();
    let mut changes: Vec<Change> = Vec::new();
    for (finding, partner) in removed.into_iter().zip(partners) {
        changes.push(match partner.and_then(|index| added[index].take()) {
            Some(after) => [
                Some(finding.completed(&sides[0], &after, &sides[1])),
                Some(after.completed(&sides[1], &finding, &sides[0])),
            ],
            None => {
                let after = remainder(&finding, &sides[0], &sides[1], &matchings[0]);
                [Some(finding), after]
            }
        });
    }
    for finding in added.into_iter().flatten() {
        changes.push([remainder(&finding, &sides[1], &sides[0], &matchings[1]), Some(finding)]);
    }
    changes
}

fn gather(side: &Side<'_>, gaps: &[Gap]) -> Vec<Finding> {
    let is_line = |mark: &Mark| matches!(mark.kind, Kind::Piece { .. } | Kind::Corner { .. });
    let belong_together = |a: &Gap, b: &Gap| {
        let (first, second) = (side.mark(a.mark), side.mark(b.mark));
        let goes_on = first.edge.to == second.edge.from && side.look(first) == side.look(second);
        match is_line(first) && is_line(second) {
            true => goes_on || first.entry == second.entry && b.mark - a.mark <= MAX_SKIPPED + 1,
            false => first.entry == second.entry,
        }
    };
    let mut groups: Vec<Vec<Gap>> = Vec::new();
    let mut first_of_entry = 0;
    for group in gaps.chunk_by(belong_together) {
        let (start, end) = (side.mark(group[0].mark), side.mark(group[group.len() - 1].mark));
        match groups.get_mut(first_of_entry).map(|earlier| (side.mark(earlier[0].mark), earlier)) {
            // The two ends of a loop.
            Some((first, earlier))
                if first.entry == start.entry && first.edge.from == end.edge.to =>
            {
                earlier.splice(0..0, group.iter().copied());
                first_of_entry = usize::MAX;
            }
            Some((first, _)) if first.entry == start.entry => groups.push(group.to_vec()),
            _ => {
                first_of_entry = groups.len();
                groups.push(group.to_vec());
            }
        }
    }
    groups.into_iter().map(|gaps| Finding::new(gaps, side)).collect()
}

/// For each removed finding, the added one that it became.
fn pair(sides: &[Side<'_>; 2], removed: &[Finding], added: &[Finding]) -> Vec<Option<usize>> {
    let mut partners = vec![None; removed.len()];
    let mut is_taken = vec![false; added.len()];
    let tries_all = removed.len().saturating_mul(added.len()) <= MAX_PAIRS;
    for wanted in [Likeness::SamePlace, Likeness::Overlapping, Likeness::Moved] {
        let mut next = 0;
        for (finding, partner) in removed.iter().zip(&mut partners) {
            let candidates = if tries_all {
                0..added.len()
            } else {
                next..added.len().min(next + NEXT_IN_ORDER)
            };
            if partner.is_none() {
                let distance = |index: &usize| {
                    (added[*index].bounds.center() - finding.bounds.center()).square_length()
                };
                *partner = candidates
                    .filter(|&index| {
                        !is_taken[index] && is_like(sides, [finding, &added[index]], wanted)
                    })
                    .min_by(|a, b| distance(a).total_cmp(&distance(b)));
            }
            if let Some(index) = *partner {
                (is_taken[index], next) = (true, index + 1);
            }
        }
    }
    partners
}

#[derive(Clone, Copy)]
enum Likeness {
    SamePlace,
    Overlapping,
    Moved,
}

fn is_like([before, after]: &[Side<'_>; 2], [a, b]: [&Finding; 2], likeness: Likeness) -> bool {
    let (first, second, reach) = (a.first(before), b.first(after), before.reach);
    let sort = |side: &Side<'_>, mark| std::mem::discriminant(&side.entry(mark).body);
    if sort(before, first) != sort(after, second) {
        return false;
    }
    let labels = before.label(first).zip(after.label(second));
    let looks_alike = || same_look(before.look(first), after.look(second), reach);
    match likeness {
        Likeness::SamePlace => {
            is_same_rect(a.bounds, b.bounds, reach)
                || labels.is_some_and(|(a, b)| is_near(a.first, b.first, reach))
        }
        Likeness::Overlapping => {
            let girth = |rect: Rect| rect.width() + rect.height();
            let shared = overlap(a.bounds, b.bounds).map_or(0.0, girth);
            let share_an_end = || {
                a.ends(before)
                    .iter()
                    .any(|&end| b.ends(after).iter().any(|&to| is_near(end, to, reach)))
            };
            let is_line = matches!(first.kind, Kind::Piece { .. });
            shared > girth(enclose(a.bounds, b.bounds)) * 0.6
                || is_line && share_an_end() && looks_alike()
        }
        Likeness::Moved => {
            let moved = a.bounds.translate(b.bounds.min - a.bounds.min);
            looks_alike()
                && labels.map_or(
                    a.gaps.len() == b.gaps.len() && is_same_rect(moved, b.bounds, reach),
                    |(a, b)| same_words(a, b),
                )
        }
    }
}

/// What the other page still has of a label that lost letters, or of a line that lost an end.
fn remainder(
    finding: &Finding,
    own: &Side<'_>,
    other: &Side<'_>,
    matching: &Matching,
) -> Option<Finding> {
    let first = finding.first(own);
    if own.label(first).is_some() {
        let start = (finding.gaps[0].mark - first.number) as usize;
        let mut letters =
            (start..own.marks.len()).take_while(|&number| own.marks[number].entry == first.entry);
        return Some(Finding::of_marks(
            [letters.find_map(|number| matching.partners[number])?.mark],
            other,
        ));
    }
    let partner = |gap: &Gap| {
        let (edge, partner) = (own.mark(gap.mark).edge, other.mark(gap.partner?).edge);
        let kept = match (gap.stretch.start <= TINY, gap.stretch.end >= edge.length() - TINY) {
            (true, false) => edge.to,
            (false, true) => edge.from,
            _ => return None,
        };
        let shares_an_end =
            [partner.from, partner.to].iter().any(|&end| is_near(end, kept, own.reach));
        grown_from(gap, own).filter(|_| shares_an_end)
    };
    let mut partners: Vec<u32> = finding.gaps.iter().map(partner).collect::<Option<_>>()?;
    partners.dedup();
    Some(Finding::of_marks(partners, other))
}
