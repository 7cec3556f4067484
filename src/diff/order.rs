//! Finds marks that overlap on both pages, with another of them on top.

use rustc_hash::FxHashSet;

use super::alike::same_paint;
use super::edge::{is_near, overlap, spot};
use super::effort::{Effort, Exhausted};
use super::index::Run;
use super::mark::{Kind, Mark};
use super::matching::Partner;
use super::side::Side;
use crate::display::{Blend, Point, Rgb};
use crate::write::dump::{Body, Ink, Look};

/// A shuffled drawing has millions. These are enough to go on.
const MAX_SWAPS: usize = 1000;

const STEPS_FOR_A_PAIR: usize = 10;

/// A place, and the mark that is on top there on this page and on the other.
pub(super) struct Swap {
    pub top: u32,
    pub other_top: u32,
    pub place: Point,
}

/// Adds to `swaps` until there are no more, or too many, or the effort is spent.
pub(super) fn find(
    own: &Side<'_>,
    other: &Side<'_>,
    partners: &[Option<Partner>],
    effort: &Effort,
    swaps: &mut Vec<Swap>,
) -> Result<(), Exhausted> {
    let is_suspect = suspects(partners);
    if !is_suspect.contains(&true) {
        return Ok(());
    }
    let mut reported = FxHashSet::default();
    let look = |run: &Run| &own.record.looks[run.look as usize];
    for run in own
        .runs()
        .iter()
        .filter(|run| run.members.clone().any(|number| is_suspect[number as usize]))
    {
        effort.check()?;
        for neighbours in
            own.near(run.bounds, effort).filter(|near| !commute(look(run), look(near), own.reach))
        {
            effort.spend(run.members.len() * neighbours.members.len() / 2);
            let pairs = run
                .members
                .clone()
                .flat_map(|a| neighbours.members.clone().map(move |b| (a.min(b), a.max(b))));
            for (under, over) in pairs.filter(|(under, over)| under != over) {
                let (Some(sunk), Some(risen)) = (partners[over as usize], partners[under as usize])
                else {
                    continue;
                };
                let pair = Pair { own, other, marks: [own.mark(under), own.mark(over)], effort };
                let entries = || pair.marks.map(|mark| mark.entry);
                if risen.highest_layer > sunk.lowest_layer
                    && !reported.contains(&entries())
                    && let Some(place) = pair.place_of_change()?
                {
                    (swaps.len() < MAX_SWAPS).then_some(()).ok_or(Exhausted)?;
                    reported.insert(entries());
                    swaps.push(Swap { top: over, other_top: risen.mark, place });
                }
            }
        }
    }
    Ok(())
}

/// Marks among which is one of each pair that changed places: all but a longest sequence that kept
/// its order, as patience sorting finds it.
fn suspects(partners: &[Option<Partner>]) -> Vec<bool> {
    let mut is_suspect: Vec<bool> = partners.iter().map(Option::is_some).collect();
    // For each length, the lowest layer that such a sequence ends in, and its last mark.
    let mut ends: Vec<(u32, u32)> = Vec::new();
    let mut previous: Vec<Option<u32>> = vec![None; partners.len()];
    for (number, partner) in (0..).zip(partners) {
        let in_one_layer = partner.filter(|partner| partner.lowest_layer == partner.highest_layer);
        let Some(Partner { lowest_layer: layer, .. }) = in_one_layer else { continue };
        if ends.last().is_none_or(|end| end.0 <= layer) {
            previous[number as usize] = ends.last().map(|end| end.1);
            ends.push((layer, number));
        } else {
            let length = ends.partition_point(|end| end.0 <= layer);
            previous[number as usize] = ends[..length].last().map(|end| end.1);
            ends[length] = (layer, number);
        }
    }
    let kept =
        std::iter::successors(ends.last().map(|end| end.1), |&number| previous[number as usize]);
    kept.for_each(|number| is_suspect[number as usize] = false);
    is_suspect
}

/// Whether the two give the same colour in either order.
fn commute(a: &Look, b: &Look, reach: f64) -> bool {
    let acts_as = |look: &Look| match (look.blend, &look.ink) {
        (Blend::Cover, Ink::Color(Rgb::BLACK)) => Blend::Darken,
        (Blend::Cover, Ink::Color(Rgb::WHITE)) => Blend::Lighten,
        (blend, _) => blend,
    };
    acts_as(a) == acts_as(b) && acts_as(a) != Blend::Cover
        || a.ink != Ink::Own && same_paint(a, b, reach)
}

struct Pair<'a> {
    own: &'a Side<'a>,
    other: &'a Side<'a>,
    marks: [&'a Mark; 2],
    effort: &'a Effort,
}

impl Pair<'_> {
    fn place_of_change(&self) -> Result<Option<Point>, Exhausted> {
        let (own, effort, [under, over]) = (self.own, self.effort, self.marks);
        effort.spend(STEPS_FOR_A_PAIR);
        let shared =
            own.shown_bounds(under).zip(own.shown_bounds(over)).and_then(|(a, b)| overlap(a, b));
        let Some(area) = shared else { return Ok(None) };
        let pieces = self.marks.into_iter().filter(|mark| matches!(mark.kind, Kind::Piece { .. }));
        let widths = own.half_width(under) + own.half_width(over);
        if pieces.clone().count() == 2 && under.edge.near(over.edge, 1.5 * widths).is_none() {
            return Ok(None);
        }
        // An overlap that is thinner than the tolerance counts only where a line is that thin.
        let depth = pieces.map(|mark| own.half_width(mark)).fold(own.reach, f64::min);
        let has_changed = |point: Point| match (self.top(own, point), self.top(self.other, point)) {
            (Some(here), Some(there)) => here != there,
            _ => false,
        };
        own.with_region(under, effort, |first| {
            own.with_region(over, effort, |second| {
                match first.shared_point(second, (area, depth), effort, has_changed)? {
                    None => second.shared_point(first, (area, depth), effort, has_changed),
                    found => Ok(found),
                }
            })
        })
    }

    /// Which of the two paints is uppermost at a point, if both are there. Lines may have moved.
    fn top(&self, side: &Side<'_>, point: Point) -> Option<usize> {
        let mut last: [Option<u32>; 2] = [None; 2];
        let slack = if std::ptr::eq(side, self.own) { 0.0 } else { side.reach };
        for mark in side
            .near(spot(point).inflate(slack, slack), self.effort)
            .flat_map(|run| run.members.clone())
            .map(|number| side.mark(number))
        {
            let Some(which) =
                self.marks.iter().position(|known| self.has_paint_of(known, side, mark))
            else {
                continue;
            };
            let is_shown = side
                .shown_bounds(mark)
                .is_some_and(|bounds| bounds.inflate(slack, slack).contains_inclusive(point));
            let is_near_line = || {
                slack > side.half_width(mark)
                    && matches!(mark.kind, Kind::Piece { .. })
                    && mark.edge.distance_to(point) <= side.half_width(mark) + slack
            };
            if Some(mark.entry) > last[which]
                && is_shown
                && (is_near_line()
                    || side.with_region(mark, self.effort, |region| {
                        region.contains(point, self.effort)
                    }))
            {
                last[which] = Some(mark.entry);
            }
        }
        Some(usize::from(last[1]? > last[0]?))
    }

    fn has_paint_of(&self, known: &Mark, side: &Side<'_>, mark: &Mark) -> bool {
        same_paint(self.own.look(known), side.look(mark), side.reach)
            && match (&self.own.entry(known).body, &side.entry(mark).body) {
                (Body::Image(a), Body::Image(b)) if side.look(mark).ink == Ink::Own => {
                    a.pixels == b.pixels && is_near(a.corner, b.corner, side.reach)
                }
                _ => true,
            }
    }
}
