//! Looks for each mark of one page on the other.

use rustc_hash::FxHashSet;

use super::alike::{same_em, same_glyph, same_grid, same_look, same_window};
use super::candidates::Candidates;
use super::edge::{Stretch, TINY, is_near, is_same_rect, overlap, spot};
use super::effort::{Effort, Exhausted};
use super::mark::{Kind, Mark, flatness};
use super::side::Side;
use crate::display::{Blend, Join, Point};
use crate::write::dump::Body;

const STEPS_FOR_A_COVER: usize = 6;

/// What draws a mark on the other page.
#[derive(Clone, Copy, Debug)]
pub(super) struct Partner {
    /// The one that draws most of it.
    pub mark: u32,
    /// Of all that draw some of it.
    pub lowest_layer: u32,
    pub highest_layer: u32,
}

/// A mark that the other page lacks, or a stretch of one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gap {
    pub mark: u32,
    pub stretch: Stretch,
    /// What draws the rest of it.
    pub partner: Option<u32>,
}

pub(super) struct Matching {
    /// For each mark. One that is missing, that does not show or that was not sought has none.
    pub partners: Vec<Option<Partner>>,
    pub gaps: Vec<Gap>,
    /// Whether every mark was sought.
    pub is_complete: bool,
}

/// Stops at `most_gaps`, or when the effort is spent.
pub(super) fn find(
    own: &Side<'_>,
    other: &Side<'_>,
    most_gaps: usize,
    effort: &Effort,
) -> Matching {
    let mut candidates = Candidates::new(own, other, effort);
    let mut search = Search { own, other, effort, used: FxHashSet::default() };
    let (mut partners, mut gaps) = (Vec::with_capacity(own.marks.len()), Vec::new());
    for (number, mark) in (0..).zip(&own.marks) {
        let found = effort.check().and_then(|()| match mark.kind {
            Kind::Piece { .. } => search.piece(number, &mut candidates),
            _ => search.whole(number, &mut candidates),
        });
        let Some((partner, gap)) = found.ok().filter(|_| gaps.len() < most_gaps) else { break };
        partners.push(partner.filter(|_| gap.is_none()));
        let partner = partner.map(|partner| partner.mark);
        gaps.extend(gap.map(|stretch| Gap { mark: number, stretch, partner }));
    }
    let is_complete = partners.len() == own.marks.len();
    partners.resize(own.marks.len(), None);
    Matching { partners, gaps, is_complete }
}

/// What was found of a mark, and what was not.
type Found = (Option<Partner>, Option<Stretch>);

struct Search<'a> {
    own: &'a Side<'a>,
    other: &'a Side<'a>,
    effort: &'a Effort,
    /// To invert twice is not to invert once, so such marks serve only one each.
    used: FxHashSet<u32>,
}

impl Search<'_> {
    fn is_available(&self, mark: &Mark, number: u32) -> bool {
        same_look(self.own.look(mark), self.other.look(self.other.mark(number)), self.own.reach)
            && (self.used.is_empty() || !self.used.contains(&number))
    }

    fn take(&mut self, mark: &Mark, number: u32, is_used_up: bool) -> Partner {
        if is_used_up && self.own.look(mark).blend == Blend::Invert {
            self.used.insert(number);
        }
        let layer = self.other.layer(self.other.mark(number));
        Partner { mark: number, lowest_layer: layer, highest_layer: layer }
    }

    fn whole(&mut self, number: u32, candidates: &mut Candidates<'_>) -> Result<Found, Exhausted> {
        let (mark, reach) = (self.own.mark(number), self.own.reach);
        let Some(shown) = self.own.shown_bounds(mark) else { return Ok((None, None)) };
        // Movement within the tolerance could take it out of its clip.
        let is_sliver = shown.width().min(shown.height()) <= reach
            && shown != self.own.bounds(mark)
            && self.own.half_width(mark) == 0.0;
        if is_sliver || matches!(mark.kind, Kind::Corner { shows: false, .. }) {
            return Ok((None, None));
        }
        let place = if matches!(mark.kind, Kind::Fill) { shown.center() } else { mark.edge.from };
        let mut found = self.first_same(mark, candidates.likely())?;
        if found.is_none() {
            found = self.first_same(mark, candidates.twin(number))?;
        }
        if found.is_none() {
            found = self
                .first_same(mark, candidates.around(number, spot(place).inflate(reach, reach)))?;
        }
        let Some(found) = found else { return Ok((None, Some(mark.edge.whole()))) };
        candidates.last = found;
        Ok((Some(self.take(mark, found, true)), None))
    }

    fn first_same(
        &self,
        mark: &Mark,
        numbers: impl IntoIterator<Item = u32>,
    ) -> Result<Option<u32>, Exhausted> {
        for number in numbers {
            if self.is_available(mark, number) && self.is_same(mark, self.other.mark(number))? {
                return Ok(Some(number));
            }
        }
        Ok(None)
    }

    fn is_same(&self, a: &Mark, b: &Mark) -> Result<bool, Exhausted> {
        let (own, other, reach) = (self.own, self.other, self.own.reach);
        let is_here = is_near(a.edge.from, b.edge.from, reach);
        let join =
            |side: &Side<'_>, mark: &Mark| side.look(mark).line.as_ref().map(|line| line.join);
        let is_same = match (a.kind, b.kind, &own.entry(a).body, &other.entry(b).body) {
            (Kind::Fill, Kind::Fill, ..) => return self.is_same_fill(a, b),
            (Kind::Corner { is_mitered, .. }, Kind::Corner { is_mitered: is_too, .. }, ..) => {
                let is_round = |side, mark| join(side, mark) == Some(Join::Round);
                let looks_alike = (is_mitered, is_round(own, a)) == (is_too, is_round(other, b));
                is_here && (looks_alike || join(own, a) == join(other, b))
            }
            (Kind::Letter(letter), Kind::Letter(to), Body::Label(first), Body::Label(second)) => {
                // A letter's place is worked out from several rounded ones.
                is_near(a.edge.from, b.edge.from, reach + 1.5)
                    && (&first.face, first.hidden) == (&second.face, second.hidden)
                    && same_em(first, second, reach)
                    && same_glyph((first, a.number, letter), (second, b.number, to))
            }
            (Kind::Image, Kind::Image, Body::Image(first), Body::Image(second)) => {
                let mut corners = first.corners().into_iter().zip(second.corners());
                same_grid(first, second, 2.0 * reach)
                    && corners.all(|(a, b)| is_near(a, b, reach + 1.0))
            }
            _ => false,
        };
        Ok(is_same && same_window(own.look(a), other.look(b), own.bounds(a), reach))
    }

    fn is_same_fill(&self, a: &Mark, b: &Mark) -> Result<bool, Exhausted> {
        let (own, other) = (self.own, self.other);
        let (Body::Fill { path, rule }, Body::Fill { path: to, rule: by }) =
            (&own.entry(a).body, &other.entry(b).body)
        else {
            return Ok(false);
        };
        let (Some(area), Some(other_area)) = (own.shown_bounds(a), other.shown_bounds(b)) else {
            return Ok(false);
        };
        // The bounds of curves are not exact.
        if !is_same_rect(area, other_area, own.reach + 1e-3 * (area.width() + area.height())) {
            return Ok(false);
        }
        let (path, to) = (own.record.paths.slice(path), other.record.paths.slice(to));
        self.effort.spend(path.points.len());
        self.effort.check()?;
        let is_close = |(&a, &b): (&Point, &Point)| is_near(a, b, own.reach);
        if rule == by && path.verbs == to.verbs && path.points.iter().zip(to.points).all(is_close) {
            return Ok(same_window(own.look(a), other.look(b), own.bounds(a), own.reach));
        }
        let has_curves = path.has_curves() || to.has_curves();
        let reach = own.reach
            + if has_curves {
                2.0 * flatness(own.reach).max(2e-5 * (area.width() + area.height()))
            } else {
                0.0
            };
        Ok(is_same_rect(area, other_area, if has_curves { f64::INFINITY } else { reach })
            && own.with_region(a, self.effort, |first| {
                other.with_region(b, self.effort, |second| {
                    Ok(first.is_followed_by(second, area, reach, self.effort)?
                        && second.is_followed_by(first, other_area, reach, self.effort)?)
                })
            })?)
    }

    /// Follows a piece from each end for as long as some line of the other page stays near it.
    fn piece(
        &mut self,
        own_number: u32,
        candidates: &mut Candidates<'_>,
    ) -> Result<Found, Exhausted> {
        let mark = self.own.mark(own_number);
        let (half, window) = (self.own.half_width(mark), self.own.look(mark).window);
        let shown = window
            .map_or(Some(mark.edge.whole()), |window| mark.edge.inside(window.inflate(half, half)));
        let Some(mut gap) = shown else { return Ok((None, None)) };
        let (mut found, mut longest): (Option<Partner>, f64) = (None, -1.0);
        for is_backwards in [false, true] {
            while let Some((number, stretch)) =
                self.next_cover(own_number, gap, is_backwards, candidates)
            {
                self.effort.check()?;
                candidates.last = number;
                let is_used_up =
                    stretch.length() + self.own.reach >= self.other.mark(number).edge.length();
                let new = self.take(mark, number, is_used_up);
                let partner = found.get_or_insert(new);
                partner.lowest_layer = partner.lowest_layer.min(new.lowest_layer);
                partner.highest_layer = partner.highest_layer.max(new.highest_layer);
                if stretch.length() > longest {
                    (partner.mark, longest) = (number, stretch.length());
                }
                if is_backwards {
                    gap.end = stretch.start
                } else {
                    gap.start = stretch.end
                }
                if gap.length() <= TINY {
                    return Ok((found, None));
                }
            }
        }
        Ok((found, Some(gap)))
    }

    /// The mark that closes most of `gap` from one end, and what it covers.
    fn next_cover(
        &self,
        number: u32,
        gap: Stretch,
        is_backwards: bool,
        candidates: &mut Candidates<'_>,
    ) -> Option<(u32, Stretch)> {
        let mark = self.own.mark(number);
        let Kind::Piece { give, .. } = mark.kind else { return None };
        let progress = |number: u32| {
            let stretch = self.cover(mark, number)?.shared_with(gap)?;
            let skipped =
                if is_backwards { gap.end - stretch.end } else { stretch.start - gap.start };
            (skipped <= TINY && stretch.length() >= gap.length().min(TINY))
                .then_some((number, stretch))
        };
        let closes = |(_, stretch): &(u32, Stretch)| stretch.length() >= gap.length() - TINY;
        let best = |numbers: &mut dyn Iterator<Item = u32>| {
            let mut best: Option<(u32, Stretch)> = None;
            for found in numbers.filter_map(progress) {
                if closes(&found) {
                    return Some(found);
                }
                best = best.filter(|best| best.1.length() >= found.1.length()).or(Some(found));
            }
            best
        };
        // Any line that merely touches gets a little way, so a little is no reason to stop looking.
        let goes_far =
            |found: &(u32, Stretch)| closes(found) || found.1.length() > 2.0 * self.own.reach;
        let likely = best(&mut candidates.likely()).filter(goes_far);
        likely.or_else(|| candidates.twin(number).and_then(progress)).or_else(|| {
            let place = mark.edge.at(if is_backwards { gap.end } else { gap.start });
            let reach = self.own.reach + f64::from(give) + TINY;
            best(&mut candidates.around(number, spot(place).inflate(reach, reach)))
        })
    }

    /// The stretch of piece `a` that mark `number` of the other page draws too.
    fn cover(&self, a: &Mark, number: u32) -> Option<Stretch> {
        let b = self.other.mark(number);
        let (Kind::Piece { give, has_caps, .. }, Kind::Piece { give: more, has_caps: has_too, .. }) =
            (a.kind, b.kind)
        else {
            return None;
        };
        let reach = self.own.reach + f64::from(give + more);
        overlap(a.edge.bounds().inflate(reach, reach), b.edge.bounds())?;
        let (look, to) = (self.own.look(a), self.other.look(b));
        let line = look.line.as_ref()?;
        if !self.is_available(a, number) || has_caps && has_too && line.cap != to.line.as_ref()?.cap
        {
            return None;
        }
        let joins = |from, to| is_near(a.edge.from, from, reach) && is_near(a.edge.to, to, reach);
        self.effort.spend(STEPS_FOR_A_COVER);
        let stretch = match joins(b.edge.from, b.edge.to) || joins(b.edge.to, b.edge.from) {
            true => a.edge.whole(),
            false => a.edge.near(b.edge, reach)?,
        };
        let ink = || a.edge.part(stretch).bounds().inflate(line.width / 2.0, line.width / 2.0);
        let is_clipped_alike = look.window == to.window || same_window(look, to, ink(), reach);
        let is_dashed_alike = line
            .dashes
            .as_ref()
            .is_none_or(|dashes| is_in_step(a, b, stretch.middle(), dashes, reach));
        (is_clipped_alike && is_dashed_alike).then_some(stretch)
    }
}

/// Whether two pieces have their dashes in the same places, `distance` along the first.
fn is_in_step(a: &Mark, b: &Mark, distance: f64, dashes: &[f64], reach: f64) -> bool {
    let (Kind::Piece { passed, phase, .. }, Kind::Piece { passed: also, phase: start, .. }) =
        (a.kind, b.kind)
    else {
        return false;
    };
    // Each vertex that moves within the tolerance shifts all the dashes after it.
    let slack = 2.0 * reach * f64::from(1 + passed.min(also));
    let (own, theirs) =
        (phase + distance, start + (a.edge.at(distance) - b.edge.from).dot(b.edge.direction()));
    let period: f64 = dashes.iter().sum();
    let agree = |apart: f64| (apart + slack).rem_euclid(period) <= 2.0 * slack;
    let is_too_short_to_tell = a.edge.length().min(b.edge.length()) <= 2.0 * reach;
    if a.edge.direction().dot(b.edge.direction()) >= 0.0 || is_too_short_to_tell {
        return agree(own - theirs);
    }
    // Backwards, the pattern must be its own mirror image about the middle of its first dash.
    let is_symmetrical = dashes[1..].iter().eq(dashes[1..].iter().rev());
    is_symmetrical && agree(own + theirs - dashes[0])
}
