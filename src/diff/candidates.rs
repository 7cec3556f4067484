//! Where on the other page a mark may be, from the cheapest guess to the spatial index.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::alike::same_look;
use super::edge::{Edge, overlap};
use super::effort::Effort;
use super::index::Run;
use super::side::Side;
use crate::display::{Rect, enclose};

/// Counted from the last mark that was found. Drawings mostly keep their order, or reverse it.
const LIKELY_STEPS: [i32; 7] = [1, -1, 0, 2, -2, 3, -3];

/// One search of the index serves so many marks of a line, if they lie within so many micrometres.
const MARKS_AHEAD: usize = 8;
const MAX_NEIGHBOURHOOD: f64 = 12_000.0;

pub(super) struct Candidates<'a> {
    own: &'a Side<'a>,
    other: &'a Side<'a>,
    effort: &'a Effort,
    /// The mark of the other page that was found last.
    pub last: u32,
    /// The other page's marks by a hash of their exact places.
    twins: Option<FxHashMap<u64, u32>>,
    /// An area and one of this page's looks, with the other page's runs that have both.
    searched: Option<(Rect, u32)>,
    neighbours: Vec<&'a Run>,
}

fn key(edge: Edge) -> u64 {
    let [from, to] = [edge.from, edge.to].map(|end| (end.x as i64, end.y as i64));
    FxBuildHasher.hash_one((from.min(to), from.max(to)))
}

impl<'a> Candidates<'a> {
    pub fn new(own: &'a Side<'a>, other: &'a Side<'a>, effort: &'a Effort) -> Self {
        Self {
            own,
            other,
            effort,
            last: u32::MAX,
            twins: None,
            searched: None,
            neighbours: Vec::new(),
        }
    }

    pub fn likely(&self) -> impl Iterator<Item = u32> + use<> {
        let (last, count) = (self.last, self.other.marks.len() as u32);
        self.effort.spend(LIKELY_STEPS.len());
        LIKELY_STEPS
            .into_iter()
            .map(move |step| last.wrapping_add_signed(step))
            .filter(move |&number| number < count)
    }

    /// The last mark that is just where mark `number` of this page is, in either direction.
    pub fn twin(&mut self, number: u32) -> Option<u32> {
        let keys = || self.other.marks.iter().map(|mark| key(mark.edge)).zip(0..).collect();
        self.twins.get_or_insert_with(keys).get(&key(self.own.mark(number).edge)).copied()
    }

    /// All that touch `area` and look like mark `number` of this page, and some more.
    pub fn around(&mut self, number: u32, area: Rect) -> impl Iterator<Item = u32> {
        let (own, other, mark) = (self.own, self.other, self.own.mark(number));
        let look = own.entry(mark).look;
        if !self
            .searched
            .is_some_and(|(searched, known)| known == look && enclose(searched, area) == searched)
        {
            let ahead = own.marks[number as usize..]
                .iter()
                .take(MARKS_AHEAD)
                .take_while(|next| next.entry == mark.entry);
            let widened = ahead.scan(area, |all, next| {
                *all = enclose(*all, next.edge.bounds().inflate(2.0 * own.reach, 2.0 * own.reach));
                Some(*all).filter(|all| all.width().max(all.height()) < MAX_NEIGHBOURHOOD)
            });
            let searched = widened.last().unwrap_or(area);
            let is_alike = |run: &&Run| {
                same_look(own.look(mark), &other.record.looks[run.look as usize], own.reach)
            };
            self.neighbours.clear();
            self.neighbours.extend(other.near(searched, self.effort).filter(is_alike));
            self.searched = Some((searched, look));
        }
        let effort = self.effort;
        effort.spend(self.neighbours.len());
        let touching =
            self.neighbours.iter().filter(move |run| overlap(run.bounds, area).is_some());
        touching.flat_map(|run| run.members.clone()).inspect(move |_| effort.spend(2))
    }
}
