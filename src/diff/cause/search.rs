//! Guesses motions from a few entries, and keeps the one that most entries follow.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::motion::{Model, Motion};
use super::twins::{Twin, Twins, points_of, spread};
use crate::display::{Point, Rect, enclose};
use crate::write::dump::{Body, Record};

/// How many entries give guesses, how many judge each guess, and how many guesses all then judge.
const SEEDS: usize = 8;
const JURY: usize = 48;
const FINALISTS: usize = 3;

/// How many entries go into the last fit of a motion.
const FITTED: usize = 400;

/// A motion, and the entries of the first page that follow it.
pub(super) struct Group {
    pub motion: Motion,
    pub members: Vec<(usize, Twin)>,
}

/// `entries` are those of each page that may have moved.
pub(super) fn best(twins: &Twins<'_>, entries: [&[usize]; 2], is_taken: &[bool]) -> Option<Group> {
    let jury: Vec<usize> = spread(entries[0].len(), JURY).map(|index| entries[0][index]).collect();
    let mut is_taken = is_taken.to_vec();
    let mut gather = |entries: &[usize], motion: Motion| {
        let follow = |&own: &usize| {
            let twin = twins.find(own, &motion, &is_taken)?;
            is_taken[twin.entry] = true;
            Some((own, twin))
        };
        let members: Vec<(usize, Twin)> = entries.iter().filter_map(follow).collect();
        members.iter().for_each(|(_, twin)| is_taken[twin.entry] = false);
        Group { motion, members }
    };
    let rank = |group: &Group| (std::cmp::Reverse(group.members.len()), group.motion.model);

    let mut groups: Vec<Group> = Vec::new();
    for guess in guesses(twins, entries) {
        let motion = refitted(twins, &gather(&jury, guess));
        let is_known = |group: &Group| group.motion.transform.approx_eq(&motion.transform);
        if !groups.iter().any(is_known) {
            groups.push(gather(&jury, motion));
        }
    }
    // Shrunk far enough, any shape is any speck. But a mistake in units does scale most of a drawing so.
    let is_likely =
        |group: &Group| !group.motion.is_drastic() || 2 * group.members.len() > jury.len();
    groups.retain(|group| moves_anything(twins, group) && is_likely(group));
    groups.sort_by_key(rank);
    let finalists = groups.iter().take(FINALISTS).map(|group| gather(entries[0], group.motion));
    let group = finalists.filter(|group| is_convincing(twins, group)).min_by_key(rank)?;
    Some(Group { motion: refitted(twins, &group), ..group })
}

fn is_label(twins: &Twins<'_>, own: usize) -> bool {
    matches!(twins.records[0].entries[own].body, Body::Label(_))
}

fn refitted(twins: &Twins<'_>, Group { motion, members }: &Group) -> Motion {
    let sample = spread(members.len(), FITTED).map(|index| members[index]);
    // A label that is set anew lands only nearly where the motion takes it.
    let lands =
        |[from, to]: &[Point; 2]| (motion.apply(*from) - *to).length() <= motion.slack(twins.reach);
    let sure = sample.filter(|&(own, _)| motion.model == Model::Shift || !is_label(twins, own));
    let pairs: Vec<[Point; 2]> =
        sure.flat_map(|(own, twin)| twins.pairs(own, twin)).filter(lands).collect();
    Motion::fit(motion.model, &pairs).unwrap_or(*motion)
}

fn moves_anything(twins: &Twins<'_>, Group { motion, members }: &Group) -> bool {
    let mut pairs = members.iter().flat_map(|&(own, twin)| twins.pairs(own, twin));
    pairs.any(|[from, _]| (motion.apply(from) - from).length() > twins.reach)
}

/// Some motion takes any two lines that are parallel to any other two, and any box to any other.
fn is_convincing(twins: &Twins<'_>, Group { motion, members }: &Group) -> bool {
    let count = |&(own, _): &(usize, Twin)| match is_label(twins, own) {
        true => 0,
        false => points_of(twins.records[0], own).len(),
    };
    match motion.model {
        Model::Shift => members.len() >= 2,
        _ => members.iter().map(count).sum::<usize>() >= 6,
    }
}

fn guesses(twins: &Twins<'_>, [own, other]: [&[usize]; 2]) -> Vec<Motion> {
    let [before, after] = twins.records;
    let by_shape: FxHashMap<u64, usize> = other
        .iter()
        .enumerate()
        .rev()
        .map(|(index, &entry)| (shape_of(after, entry), index))
        .collect();
    let pairs = |from: usize, to: usize| {
        let (own, entry) = (*own.get(from)?, *other.get(to)?);
        twins.are_kin(own, entry).then(|| twins.pairs(own, Twin { entry, is_reversed: false }))
    };
    let mut guesses = Vec::new();
    for from in spread(own.len(), SEEDS) {
        // Programs mostly keep their order, counted from the start or from the end.
        let from_the_end = (from + other.len()).wrapping_sub(own.len());
        let alike = by_shape.get(&shape_of(before, own[from])).copied();
        for to in [from, from_the_end, from + 1, from.wrapping_sub(1)].into_iter().chain(alike) {
            let Some(mut known) = pairs(from, to) else { continue };
            let Some(mut motion) = Motion::through(&known, twins.reach) else { continue };
            guesses.push(motion);
            // Entries that lie ever farther off make the motion ever more exact.
            let distances =
                (0..own.len().ilog2() + 1).flat_map(|power| [1_isize << power, -1 << power]);
            for distance in distances {
                let [from, to] = [from, to].map(|index| index.wrapping_add_signed(distance));
                let Some(more) = pairs(from, to) else { continue };
                let all = [known.as_slice(), &more].concat();
                if let Some(better) = Motion::through(&all, twins.reach) {
                    (known, motion) = (all, better);
                }
            }
            guesses.push(motion);
        }
    }
    guesses.extend(between_bounds(twins, [own, other]));
    guesses
}

/// A program that sorts its lines draws them in another order once they are turned or scaled.
fn between_bounds(twins: &Twins<'_>, entries: [&[usize]; 2]) -> Vec<Motion> {
    let corners = |side: usize| {
        let of_entry = |&entry: &usize| Rect::from_points(&*points_of(twins.records[side], entry));
        let Rect { min, max } = entries[side].iter().map(of_entry).reduce(enclose)?;
        Some([min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)])
    };
    let Some((from, to)) = corners(0).zip(corners(1)) else { return Vec::new() };
    let ways = [1, 3].into_iter().flat_map(|step| (0..4).map(move |first| (first, step)));
    let motion = |(first, step): (usize, usize)| {
        let pairs = [0, 1, 2, 3].map(|corner| [from[corner], to[(first + step * corner) % 4]]);
        Motion::through(&pairs, twins.reach)
    };
    ways.filter_map(motion).collect()
}

/// A hash that a shift does not change.
fn shape_of(record: &Record, entry: usize) -> u64 {
    if let Body::Label(label) = &record.entries[entry].body {
        return label.fingerprint();
    }
    let points = points_of(record, entry);
    let steps = points.iter().take(8).map(|&point| (point - points[0]).to_i64().to_tuple());
    FxBuildHasher.hash_one((points.len(), steps.collect::<Vec<_>>()))
}
