//! [`Guess::Captures`]. An instrument leaves it to the operator to change the paper, so a log of two
//! captures has no `PG` between them. But some also send `IN` between the parts of one screen.
//!
//! Evidence: after `IN`, `DF` or `SP`, the plot begins as the sheet did, and repeats most of its
//! rules and of its labels' places. A drawing that only lies over another gets a warning.

use std::hash::BuildHasher;
use std::ops::Range;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::overprint::{self, Collision};
use super::screen::{Screen, first_point};
use crate::display::{Item, Page, Shape, Text};
use crate::read::builder::Builder;
use crate::warning::Warnings;
use crate::{Guess, WarningKind};

/// The labels of two parts of one screen may touch here and there.
const FEWEST_COLLISIONS: usize = 3;

/// A place between two items where the plot took up a pen or reset the plotter.
#[derive(Clone, Copy, Debug)]
struct Restart {
    /// The index of the next item.
    item: usize,
    offset: usize,
    puts_pen_away: bool,
    resets: bool,
}

#[derive(Debug, Default)]
pub(super) struct Restarts(Vec<Restart>);

impl Restarts {
    pub fn note_pen(&mut self, pen: u32, builder: &Builder) {
        self.here(builder).into_iter().for_each(|restart| restart.puts_pen_away |= pen == 0);
    }

    pub fn note_reset(&mut self, builder: &Builder) {
        self.here(builder).into_iter().for_each(|restart| restart.resets = true);
    }

    fn here(&mut self, builder: &Builder) -> Option<&mut Restart> {
        let (item, offset) = (builder.page.items.len(), builder.offset);
        if item > self.0.last().map_or(0, |last| last.item) {
            self.0.push(Restart { item, offset, puts_pen_away: false, resets: false });
        }
        self.0.last_mut().filter(|last| last.item == item)
    }

    /// The page, or with `may_part` one for each capture on it.
    pub fn part(mut self, page: Page, may_part: bool, warnings: &mut Warnings) -> Vec<Page> {
        self.0.retain(|restart| restart.item < page.items.len());
        let starts = if may_part { self.later_captures(&page) } else { Vec::new() };
        let Some(second) = starts.first() else {
            if let Some(offset) = self.overprinting_drawing(&page) {
                let message = "another drawing seems to begin here with no PG before it, and lies over the first";
                warnings.add(WarningKind::Ambiguous, offset, "", message);
            }
            return vec![page];
        };
        let message = "another capture begins here with no PG before it; it gets a page of its own";
        warnings.add(WarningKind::Ambiguous, second.offset, "", &Guess::Captures.explain(message));
        ranges(&starts, &page).map(|items| page.extract(items)).collect()
    }

    fn later_captures(&self, page: &Page) -> Vec<Restart> {
        let opening = |item: &Item| (first_point(page, item), page.style(item).pen);
        let opens_alike = |restart: &&Restart| {
            let opening_here = opening(&page.items[restart.item]);
            opening_here.0.is_some() && opening_here == opening(&page.items[0])
        };
        let openings: Vec<Restart> = self.0.iter().filter(opens_alike).copied().collect();
        let mut screens = ranges(&openings, page).map(|items| Screen::of(page, items));
        let Some(first) = openings.first().and_then(|_| screens.next()) else { return Vec::new() };
        let is_capture = |(restart, screen): &(Restart, Screen)| {
            // A cutter goes round its outline again without a reset, and has no labels.
            let is_no_second_cut = restart.resets
                || screen.has_labels()
                || (restart.puts_pen_away && screen.has_frame());
            // The second page of a report has only its heading in common with the first.
            let has_same_heading = restart.resets
                && matches!(page.items[0].shape, Shape::Text(_))
                && screen.has_labels()
                && screen.is_large()
                && first.is_large();
            has_same_heading || (is_no_second_cut && screen.repeats(&first))
        };
        openings.iter().copied().zip(screens).filter(is_capture).map(|found| found.0).collect()
    }

    /// The offset at which a whole drawing begins that lies over an earlier one.
    fn overprinting_drawing(&self, page: &Page) -> Option<usize> {
        let strong = |restart: &&Restart| restart.puts_pen_away || restart.resets;
        let restarts: Vec<Restart> = self.0.iter().filter(strong).copied().collect();
        restarts.first()?;
        let part_of = |item: usize| restarts.partition_point(|restart| restart.item <= item);
        let digest = |(index, text): (usize, &Text)| {
            let letters: Vec<_> =
                page.placed(text).iter().map(|it| page.glyph(it).character).collect();
            (index, FxBuildHasher.hash_one(letters))
        };
        let words: FxHashMap<usize, u64> = overprint::labels(page).map(digest).collect();
        let differ = |Collision { items: [earlier, later] }| {
            part_of(earlier) != part_of(later) && words[&earlier] != words[&later]
        };
        let collisions = overprint::collisions(page, differ);
        let enough = FEWEST_COLLISIONS.min(overprint::labels(page).count() / 2).max(1);
        if collisions.len() >= enough {
            return Some(restarts[part_of(collisions[0].items[1]) - 1].offset);
        }

        let has_labels = overprint::labels(page).next().is_some();
        let mut last_whole: Option<Screen> = None;
        let befores = [None].into_iter().chain(restarts.iter().map(Some));
        for (before, items) in befores.zip(ranges(&restarts, page)) {
            let screen = Screen::of(page, items);
            // A program that has put its pen away has finished, unless it is an instrument.
            let has_finished = before.is_none_or(|it| it.puts_pen_away && it.resets);
            let is_whole = match has_labels {
                true => {
                    screen.has_frame()
                        || screen.has_labelled_rules()
                        || (has_finished && screen.has_labelled_curves())
                }
                false => has_finished && screen.is_large(),
            };
            if let Some(restart) = before
                && last_whole.as_ref().is_some_and(|earlier| is_whole && screen.lies_over(earlier))
            {
                return Some(restart.offset);
            }
            last_whole = is_whole.then_some(screen).or(last_whole);
        }
        None
    }
}

/// The items before the first restart, between each two, and after the last.
fn ranges(restarts: &[Restart], page: &Page) -> impl Iterator<Item = Range<usize>> {
    let cuts = || restarts.iter().map(|restart| restart.item);
    [0].into_iter()
        .chain(cuts())
        .zip(cuts().chain([page.items.len()]))
        .map(|(start, end)| start..end)
}
