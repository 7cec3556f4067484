//! Finds what many differences of a page have in common: a motion, or a pen that changed.
//!
//! This only chooses the words. Whether two pages differ is settled before, mark by mark.

mod adjust;
mod motion;
mod restyle;
mod search;
mod twins;

use std::collections::BTreeMap;

use super::effort::Effort;
use super::page::Comparison;
use super::side::Side;
use crate::display::{Rect, enclose};
use crate::write::dump::{Body, Record};
use motion::Motion;
use restyle::{Attribute, Restyle};
use search::Group;
use twins::{Twin, Twins, points_of};

/// How many groups of one page are sought.
const MAX_GROUPS: usize = 12;

/// Everything has moved if at most one entry in so many did something else, and none stayed.
const ONE_STRAY_IN: usize = 5;

/// One change that befell several entries.
pub(super) struct Cause {
    /// As in "moved by 1,0 mm". After a plural, "was" has to become "were".
    pub event: String,
    pub is_everything: bool,
    /// How many lines, fills, labels and images it befell.
    pub counts: [usize; 4],
    /// On each page: the first of them, and the bounds of all.
    pub first: [usize; 2],
    pub bounds: [Rect; 2],
}

/// What became of an entry of the first page.
#[derive(Clone, Default)]
struct Fate {
    motion: Option<Motion>,
    twin: Option<Twin>,
    /// The attributes whose change it shares with others.
    explained: Vec<Attribute>,
}

/// The causes, and the first page as they leave it.
pub(super) fn explain(
    comparison: &Comparison<'_>,
    effort: &Effort,
) -> Option<(Vec<Cause>, Record)> {
    let (records, reach) =
        (comparison.sides.each_ref().map(|side| side.record), comparison.sides[0].reach);
    let mut inquiry = Inquiry {
        twins: Twins::new(records, reach, effort),
        fates: vec![Fate::default(); records[0].entries.len()],
        is_taken: vec![false; records[1].entries.len()],
        is_missed: [0, 1].map(|side| missed_entries(comparison, side)),
        causes: Vec::new(),
    };
    inquiry.find_motions();
    inquiry.find_restyles();
    effort.check().ok().filter(|()| !inquiry.causes.is_empty())?;
    Some((inquiry.causes, adjust::adjusted(records, &inquiry.fates, reach)))
}

/// For each entry, whether the other page lacks any of it, or it was not sought.
fn missed_entries(comparison: &Comparison<'_>, side: usize) -> Vec<bool> {
    let (gaps, side): (_, &Side<'_>) = (&comparison.gaps[side], &comparison.sides[side]);
    let mut is_missed = vec![false; side.record.entries.len()];
    gaps.iter().for_each(|gap| is_missed[side.mark(gap.mark).entry as usize] = true);
    if let Some(last) = gaps.last().filter(|_| !comparison.is_complete) {
        is_missed[side.mark(last.mark).entry as usize..].fill(true);
    }
    is_missed
}

struct Inquiry<'a> {
    twins: Twins<'a>,
    fates: Vec<Fate>,
    /// For each entry of the second page, whether it is a twin.
    is_taken: Vec<bool>,
    is_missed: [Vec<bool>; 2],
    causes: Vec<Cause>,
}

impl Inquiry<'_> {
    fn find_motions(&mut self) {
        for own in 0..self.fates.len() {
            if let Some(twin) = self.twins.find(own, &Motion::NONE, &self.is_taken) {
                (self.fates[own].twin, self.is_taken[twin.entry]) = (Some(twin), true);
            }
        }
        let common = self.motion_of_everything().map(|group| {
            self.fates.fill(Fate { motion: Some(group.motion), ..Fate::default() });
            self.is_taken.fill(false);
            self.is_missed.iter_mut().for_each(|is_missed| is_missed.fill(true));
            self.accept(&group, &Motion::NONE, true);
            group.motion
        });
        for _ in 0..MAX_GROUPS {
            let own = (0..self.fates.len()).filter(|&own| !self.is_settled(own));
            let other = (0..self.is_taken.len())
                .filter(|&entry| !self.is_taken[entry] && self.is_missed[1][entry]);
            let (own, other): (Vec<usize>, Vec<usize>) = (own.collect(), other.collect());
            let Some(group) = search::best(&self.twins, [&own, &other], &self.is_taken) else {
                break;
            };
            self.accept(&group, &common.unwrap_or(Motion::NONE), false);
            self.carry_along(&group);
        }
    }

    fn is_settled(&self, own: usize) -> bool {
        self.fates[own].twin.is_some() || !self.is_missed[0][own]
    }

    /// Entries that look settled are tried too, since one line of a grid may move onto the next.
    fn motion_of_everything(&self) -> Option<Group> {
        let [own, other] =
            [self.fates.len(), self.is_taken.len()].map(|count| Vec::from_iter(0..count));
        if own.iter().all(|&own| self.is_settled(own)) {
            return None;
        }
        let group = search::best(&self.twins, [&own, &other], &vec![false; other.len()])?;
        let is_member =
            |own: &usize| group.members.binary_search_by_key(own, |member| member.0).is_ok();
        let strays: Vec<usize> = own.iter().copied().filter(|own| !is_member(own)).collect();
        let is_common = strays.len() <= own.len() / ONE_STRAY_IN
            && strays.iter().all(|&own| !self.is_settled(own))
            && strays.len() < own.iter().filter(|&&own| !self.is_settled(own)).count();
        is_common.then_some(group)
    }

    /// Its words tell what the group did beyond the `common` motion.
    fn accept(&mut self, Group { motion, members }: &Group, common: &Motion, is_everything: bool) {
        for &(own, twin) in members {
            self.fates[own] =
                Fate { motion: Some(*motion), twin: Some(twin), explained: Vec::new() };
            self.is_taken[twin.entry] = true;
        }
        let mut cause = self.cause(members.iter().map(|member| member.0));
        cause.event = motion.after(common).words(common.apply(cause.bounds[0].center()));
        self.causes.push(Cause { is_everything, ..cause });
    }

    /// An entry between two members went with them, though it changed as well.
    fn carry_along(&mut self, group: &Group) {
        for pair in group.members.windows(2) {
            let between = pair[0].0 + 1;
            if between + 1 == pair[1].0
                && pair[0].1.entry + 2 == pair[1].1.entry
                && !self.is_settled(between)
            {
                self.fates[between].motion = Some(group.motion);
            }
        }
    }

    fn find_restyles(&mut self) {
        let [before, after] = self.twins.records;
        let mut sharers: BTreeMap<Restyle, Vec<usize>> = BTreeMap::new();
        for (own, fate) in self.fates.iter().enumerate().filter(|(own, _)| self.is_missed[0][*own])
        {
            let Some(twin) = fate.twin else { continue };
            let entries = [&before.entries[own], &after.entries[twin.entry]];
            let of_looks = restyle::of_looks(before.look(entries[0]), after.look(entries[1]));
            let of_labels =
                restyle::of_labels(entries, &fate.motion.unwrap_or(Motion::NONE), self.twins.reach);
            for restyle in of_looks.into_iter().chain(of_labels) {
                sharers.entry(restyle).or_default().push(own);
            }
        }
        let mut shared: Vec<(Restyle, Vec<usize>)> =
            sharers.into_iter().filter(|(_, all)| all.len() > 1).collect();
        shared.sort_by_key(|(_, members)| std::cmp::Reverse(members.len()));

        // A pen that changed its colour and its width is one cause, though its fills have no width.
        let mut cause_of: Vec<Option<usize>> = vec![None; self.fates.len()];
        for (restyle, members) in shared {
            members.iter().for_each(|&own| self.fates[own].explained.push(restyle.attribute));
            let known = cause_of[members[0]].filter(|&cause| {
                let [lines, _, labels, _] = self.causes[cause].counts;
                members.len() >= lines + labels
                    && members.iter().all(|&own| cause_of[own] == Some(cause))
            });
            if let Some(cause) = known {
                self.causes[cause].event += &format!(" and {}", restyle.words());
                continue;
            }
            members.iter().for_each(|&own| cause_of[own] = Some(self.causes.len()));
            let event = format!("changed {}", restyle.words());
            self.causes.push(Cause { event, ..self.cause(members.into_iter()) });
        }
    }

    /// A cause with no words yet, of entries that have twins.
    fn cause(&self, members: impl Iterator<Item = usize>) -> Cause {
        let (records, mut counts) = (self.twins.records, [0; 4]);
        let mut found: Option<([usize; 2], [Rect; 2])> = None;
        for entries in members.filter_map(|own| Some([own, self.fates[own].twin?.entry])) {
            counts[match records[0].entries[entries[0]].body {
                Body::Stroke { .. } => 0,
                Body::Fill { .. } => 1,
                Body::Label(_) => 2,
                Body::Image(_) => 3,
            }] += 1;
            let bounds =
                [0, 1].map(|side| Rect::from_points(&*points_of(records[side], entries[side])));
            let (_, all) = found.get_or_insert((entries, bounds));
            *all = [0, 1].map(|side| enclose(all[side], bounds[side]));
        }
        let (first, bounds) = found.unwrap_or_default();
        Cause { event: String::new(), is_everything: false, counts, first, bounds }
    }
}
