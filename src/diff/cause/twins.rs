//! Finds the entry of the second page that has the shape of one of the first, after a motion.

use std::borrow::Cow;

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::motion::Motion;
use super::restyle::is_set_alike;
use crate::diff::alike::same_words;
use crate::diff::edge::is_near;
use crate::diff::effort::Effort;
use crate::display::{Point, Vector, Verb};
use crate::write::dump::{Body, Label, Record};

/// How many entries round one place are tried.
const MAX_TRIED: usize = 64;
const STEPS_FOR_A_SEARCH: usize = 30;

/// How many points of one entry go into fitting a motion.
const SAMPLED_POINTS: usize = 6;

#[derive(Clone, Copy, Debug)]
pub(super) struct Twin {
    pub entry: usize,
    pub is_reversed: bool,
}

pub(super) struct Twins<'a> {
    pub records: [&'a Record; 2],
    pub reach: f64,
    /// The means of the points of the first page's entries. A motion takes a mean to a mean.
    means: Vec<Point>,
    tree: RTree<GeomWithData<[f64; 2], usize>>,
    effort: &'a Effort,
}

/// The points that tell where an entry is.
pub(super) fn points_of(record: &Record, entry: usize) -> Cow<'_, [Point]> {
    match &record.entries[entry].body {
        Body::Stroke { path, .. } | Body::Fill { path, .. } => {
            record.paths.slice(path).points.into()
        }
        Body::Image(picture) => picture.corners().to_vec().into(),
        Body::Label(label) => std::slice::from_ref(&label.first).into(),
    }
}

fn mean(points: &[Point]) -> Point {
    let sum: Vector = points.iter().map(|point| point.to_vector()).sum();
    (sum / points.len().max(1) as f64).to_point()
}

/// At most `most` of them, from the first to the last.
pub(super) fn spread(count: usize, most: usize) -> impl Iterator<Item = usize> + Clone {
    let taken = count.min(most);
    (0..taken)
        .map(move |index| (index as u64 * (count as u64 - 1) / (taken as u64 - 1).max(1)) as usize)
}

impl<'a> Twins<'a> {
    pub fn new(records: [&'a Record; 2], reach: f64, effort: &'a Effort) -> Self {
        let [means, theirs] = records.map(|record| {
            effort.spend(record.paths.points.len() + STEPS_FOR_A_SEARCH * record.entries.len());
            (0..record.entries.len())
                .map(|entry| mean(&points_of(record, entry)))
                .collect::<Vec<_>>()
        });
        let leaves =
            theirs.iter().zip(0..).map(|(at, entry)| GeomWithData::new(at.to_array(), entry));
        Self { records, reach, means, tree: RTree::bulk_load(leaves.collect()), effort }
    }

    /// Whether a motion could make one the other.
    pub fn are_kin(&self, own: usize, other: usize) -> bool {
        let [before, after] = self.records;
        let same_verbs = |a, b| before.paths.slice(a).verbs == after.paths.slice(b).verbs;
        match (&before.entries[own].body, &after.entries[other].body) {
            (Body::Stroke { path, .. }, Body::Stroke { path: to, .. }) => same_verbs(path, to),
            (Body::Fill { path, rule }, Body::Fill { path: to, rule: by }) => {
                rule == by && same_verbs(path, to)
            }
            (Body::Image(a), Body::Image(b)) => a.pixels == b.pixels,
            (Body::Label(a), Body::Label(b)) => a.hidden == b.hidden && same_words(a, b),
            _ => false,
        }
    }

    /// Some points of an entry, each with its counterpart.
    pub fn pairs(&self, own: usize, twin: Twin) -> Vec<[Point; 2]> {
        let (from, to) = (points_of(self.records[0], own), points_of(self.records[1], twin.entry));
        let counterpart = |index| to[if twin.is_reversed { to.len() - 1 - index } else { index }];
        spread(from.len(), SAMPLED_POINTS).map(|index| [from[index], counterpart(index)]).collect()
    }

    /// Of those that are not taken, one that looks the same is preferred, and then the nearest.
    pub fn find(&self, own: usize, motion: &Motion, is_taken: &[bool]) -> Option<Twin> {
        let [before, after] = self.records;
        let (entry, slack) = (&before.entries[own], motion.slack(self.reach));
        let radius = match &entry.body {
            Body::Label(label) => slack + extent(label),
            _ => slack,
        };
        self.effort.spend(STEPS_FOR_A_SEARCH);
        self.effort.check().ok()?;
        let place = motion.apply(self.means[own]);
        let near = self.tree.locate_within_distance(place.to_array(), radius * radius);
        let twins = near.take(MAX_TRIED).filter(|leaf| !is_taken[leaf.data]).filter_map(|leaf| {
            let twin = self.check(own, leaf.data, motion, slack)?;
            let looks_other = before.look(entry) != after.look(&after.entries[twin.entry]);
            let distance = (Point::from(*leaf.geom()) - place).length() as u64;
            Some(((looks_other, distance, twin.entry), twin))
        });
        twins.min_by_key(|(rank, _)| *rank).map(|(_, twin)| twin)
    }

    fn check(&self, own: usize, entry: usize, motion: &Motion, slack: f64) -> Option<Twin> {
        let [before, after] = self.records;
        let (from, to) = (points_of(before, own), points_of(after, entry));
        self.effort.spend(from.len());
        self.are_kin(own, entry).then_some(())?;
        let lands = |(&from, &to): (&Point, &Point)| is_near(motion.apply(from), to, slack);
        let is_forwards = from.iter().zip(to.iter()).all(lands);
        match (&before.entries[own].body, &after.entries[entry].body) {
            (Body::Label(a), Body::Label(b)) => {
                // A label that keeps its size follows a motion only with its anchor, which may be any
                // point of it. One that is set anew stays at that anchor.
                let is_set_anew = a.face != b.face || !is_set_alike(a, b, motion, self.reach);
                let slack = slack + extent(a) * if is_set_anew { 1.0 } else { motion.distortion() };
                is_near(motion.apply(a.first), b.first, slack)
                    .then_some(Twin { entry, is_reversed: false })
            }
            _ if is_forwards => Some(Twin { entry, is_reversed: false }),
            (Body::Stroke { path, .. } | Body::Fill { path, .. }, _) => {
                let verbs = before.paths.slice(path).verbs;
                let is_plain =
                    verbs.iter().skip(1).all(|verb| matches!(verb, Verb::Line | Verb::Close));
                (is_plain && from.iter().zip(to.iter().rev()).all(lands))
                    .then_some(Twin { entry, is_reversed: true })
            }
            _ => None,
        }
    }
}

fn extent(label: &Label) -> f64 {
    (label.last - label.first).length() + label.right.length() + label.up.length()
}
