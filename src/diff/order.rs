//! Finds marks that overlap on both pages, with another of them on top.

use rustc_hash::FxHashSet;

use super::alike::same_paint;
use super::edge::{is_near, overlap, spot};
use super::effort::{Effort, Exhausted};
use super::mark::{Kind, Mark};
use super::matching::Partner;
use super::side::Side;
use crate::display::{Blend, Point, Rgb};
use crate::dump::{Body, Ink, Look};

/// A shuffled drawing has millions. These are enough to go on.
const MAX_SWAPS: usize = 1000;

/// A place, and the mark that is on top there on this page and on the other.
pub(super) struct Swap {
    pub top: u32,
    pub other_top: u32,
    pub place: Point,
}

pub(super) fn swaps(
    own: &Side<'_>,
    other: &Side<'_>,
    partners: &[Option<Partner>],
    effort: &Effort,
) -> Result<Vec<Swap>, Exhausted> {
    let is_suspect = suspects(own, partners);
    if !is_suspect.contains(&true) {
        return Ok(Vec::new());
    }
    let (mut swaps, mut reported) = (Vec::new(), FxHashSet::default());
    let is_swapped = |under: u32, over: u32| matches!((partners[under as usize], partners[over as usize]), (Some(under), Some(over)) if under.highest_layer > over.lowest_layer);
    for (bounds, run) in own.runs() {
        if !run.clone().any(|number| is_suspect[number as usize]) {
            continue;
        }
        let look = own.look(own.mark(run.start));
        for neighbours in own.near(bounds, effort) {
            effort.check()?;
            if commute(look, own.look(own.mark(neighbours.start)), own.reach) {
                continue;
            }
            effort.spend(run.len() * neighbours.len() / 4);
            let pairs =
                run.clone().flat_map(|a| neighbours.clone().map(move |b| (a.min(b), a.max(b))));
            for (under, over) in
                pairs.filter(|&(under, over)| under != over && is_swapped(under, over))
            {
                let pair = Pair { own, other, marks: [own.mark(under), own.mark(over)], effort };
                let entries = pair.marks.map(|mark| mark.entry);
                if !reported.contains(&entries)
                    && let Some(partner) = partners[under as usize]
                    && let Some(place) = pair.place_of_change()?
                {
                    reported.insert(entries);
                    swaps.push(Swap { top: over, other_top: partner.mark, place });
                    if swaps.len() == MAX_SWAPS {
                        return Ok(swaps);
                    }
                }
            }
        }
    }
    Ok(swaps)
}

/// Marks among which is one of each pair that changed places: all that overtook another, or all
/// that were overtaken, whichever are fewer.
fn suspects(own: &Side<'_>, partners: &[Option<Partner>]) -> Vec<bool> {
    let (mut sank, mut rose) = (vec![false; partners.len()], vec![false; partners.len()]);
    let found = || {
        (0..partners.len())
            .filter_map(|number| Some((number, own.layer(&own.marks[number]), partners[number]?)))
    };
    // Of the layers that are done, and with the one in hand.
    let (mut layer_in_hand, mut highest, mut highest_yet) = (0, 0, 0);
    for (number, layer, partner) in found() {
        if layer != layer_in_hand {
            (layer_in_hand, highest) = (layer, highest_yet);
        }
        sank[number] = partner.lowest_layer < highest;
        highest_yet = partner.highest_layer.max(highest_yet);
    }
    let (mut lowest, mut lowest_yet) = (u32::MAX, u32::MAX);
    for (number, layer, partner) in found().rev() {
        if layer != layer_in_hand {
            (layer_in_hand, lowest) = (layer, lowest_yet);
        }
        rose[number] = partner.highest_layer > lowest;
        lowest_yet = partner.lowest_layer.min(lowest_yet);
    }
    std::cmp::min_by_key(sank, rose, |flags| flags.iter().filter(|&&flag| flag).count())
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
        effort.spend(2);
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
            .flatten()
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
