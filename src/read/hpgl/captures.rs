//! [`Guess::Captures`]. An instrument leaves it to the operator to change the paper, so a log of two
//! captures has no `PG` between them. But some also send `IN` between the parts of one screen.
//!
//! Evidence: after `IN`, `DF` or `SP`, the plot begins as the sheet did, and repeats most of its
//! rules and of its labels' places. A drawing that only lies over another gets a warning.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::overprint::{self, Collision};
use crate::display::{Item, Page, Point, Rect, Shape, UNITS_PER_MM, enclose};
use crate::read::builder::Builder;
use crate::warning::Warnings;
use crate::{Guess, WarningKind};

/// Shorter lines belong to letters and traces, and not to a frame or a graticule.
const SHORTEST_RULE: f64 = 10.0 * UNITS_PER_MM;

/// Of two captures, neither has more than this many times the other's points and letters.
const SIZE_RATIO: usize = 4;

/// A drawing of its own has at least this many points and letters.
const SMALLEST_DRAWING: usize = 50;

/// A screen whose letters are drawn as lines has more points than this, and a graticule fewer.
const SMALLEST_SCREEN: usize = 500;

/// A whole screen has at least this many labels, and as many rules.
const FEWEST_OF_A_SCREEN: usize = 3;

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
        let mut layouts = ranges(&openings, page).map(|items| Layout::of(page, items));
        let Some(first) = openings.first().and_then(|_| layouts.next()) else { return Vec::new() };
        let is_capture = |(restart, layout): &(Restart, Layout)| {
            // A cutter goes round its outline again without a reset, and has no labels.
            (restart.resets || !layout.labels.is_empty()) && layout.repeats(&first)
        };
        openings.iter().copied().zip(layouts).filter(is_capture).map(|found| found.0).collect()
    }

    /// The offset at which a whole drawing begins that lies over an earlier one.
    fn overprinting_drawing(&self, page: &Page) -> Option<usize> {
        let strong = |restart: &&Restart| restart.puts_pen_away || restart.resets;
        let restarts: Vec<Restart> = self.0.iter().filter(strong).copied().collect();
        restarts.first()?;
        let part_of = |item: usize| restarts.partition_point(|restart| restart.item <= item);
        let differ = |Collision { items: [earlier, later] }| {
            let words = |index: usize| match &page.items[index].shape {
                Shape::Text(text) => {
                    page.placed(text).iter().map(|it| page.glyph(it).character).collect()
                }
                _ => Vec::new(),
            };
            part_of(earlier) != part_of(later) && words(earlier) != words(later)
        };
        let collisions = overprint::collisions(page, differ);
        let enough = FEWEST_COLLISIONS.min(overprint::labels(page).count() / 2).max(1);
        if collisions.len() >= enough {
            return Some(restarts[part_of(collisions[0].items[1]) - 1].offset);
        }

        let has_labels = overprint::labels(page).next().is_some();
        let mut last_whole: Option<Layout> = None;
        let befores = [None].into_iter().chain(restarts.iter().map(Some));
        for (before, items) in befores.zip(ranges(&restarts, page)) {
            let layout = Layout::of(page, items);
            // A program that has put its pen away has finished, unless it is an instrument.
            let has_finished = before.is_none_or(|it| it.puts_pen_away && it.resets);
            let is_whole = match has_labels {
                true => layout.has_frame() || layout.has_labelled_rules(),
                false => has_finished && layout.size >= SMALLEST_DRAWING,
            };
            if let Some(restart) = before
                && last_whole.as_ref().is_some_and(|earlier| is_whole && layout.lies_over(earlier))
            {
                return Some(restart.offset);
            }
            last_whole = is_whole.then_some(layout).or(last_whole);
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

fn first_point(page: &Page, item: &Item) -> Option<[i64; 2]> {
    let point = match &item.shape {
        Shape::Stroke { path, .. } | Shape::Fill { path, .. } => *page.path(path).points.first()?,
        Shape::Text(text) => page.placed(text).first()?.origin,
        Shape::Image { .. } => return None,
    };
    Some(rounded(point))
}

fn rounded(point: Point) -> [i64; 2] {
    [point.x, point.y].map(|coordinate| coordinate.round() as i64)
}

/// What stays the same from one capture of an instrument to the next.
#[derive(Default)]
struct Layout {
    /// The ends of the long lines that run along an axis.
    rules: FxHashSet<[[i64; 2]; 2]>,
    /// Where each label begins.
    labels: FxHashSet<[i64; 2]>,
    /// The number of points and letters.
    size: usize,
    bounds: Option<Rect>,
}

impl Layout {
    fn of(page: &Page, items: Range<usize>) -> Self {
        let mut layout = Self::default();
        for item in &page.items[items] {
            layout.bounds = layout.bounds.into_iter().chain(page.item_bounds(item)).reduce(enclose);
            match &item.shape {
                Shape::Stroke { path, .. } | Shape::Fill { path, .. } => {
                    let points = page.path(path).points;
                    let is_rule = |ends: &&[Point]| {
                        let step = (ends[1] - ends[0]).abs();
                        step.x.min(step.y) < 0.5 && step.x.max(step.y) >= SHORTEST_RULE
                    };
                    let rules = points.windows(2).filter(is_rule);
                    layout.rules.extend(rules.map(|ends| [rounded(ends[0]), rounded(ends[1])]));
                    layout.size += points.len();
                }
                Shape::Text(text) => {
                    layout.labels.extend(first_point(page, item));
                    layout.size += text.glyphs.len();
                }
                Shape::Image { .. } => {}
            }
        }
        layout
    }

    fn repeats(&self, first: &Self) -> bool {
        let shared_rules = self.rules.intersection(&first.rules).count();
        let shared_labels = self.labels.intersection(&first.labels).count();
        let has_same_labels = 2 * shared_labels >= self.labels.len().max(first.labels.len());
        // A noisy trace has long upright lines of its own, so enough labels need no rules.
        let has_same_rules = 2 * shared_rules >= self.rules.len().max(first.rules.len())
            || shared_labels >= FEWEST_OF_A_SCREEN;
        shared_rules + shared_labels > 0
            && has_same_labels
            && has_same_rules
            && self.size.max(first.size) <= SIZE_RATIO * self.size.min(first.size)
    }

    /// Whether it is a drawing with two rules along each axis that span most of it, as a screen's
    /// graticule has and its trace and its labels have not.
    fn has_frame(&self) -> bool {
        let size = self.bounds.unwrap_or_default().size().to_array();
        let spans = |axis: usize| {
            let is_long = |[from, to]: &&[[i64; 2]; 2]| {
                (to[axis] - from[axis]).abs() as f64 > 0.6 * size[axis]
            };
            self.rules.iter().filter(is_long).count() >= 2
        };
        self.size >= SMALLEST_DRAWING && spans(0) && spans(1)
    }

    fn has_labelled_rules(&self) -> bool {
        self.labels.len().min(self.rules.len()) >= FEWEST_OF_A_SCREEN
    }

    /// Whether the two share most of their area. An inset does not, and labels that follow a bare
    /// graticule belong to it.
    fn lies_over(&self, earlier: &Self) -> bool {
        let (Some(one), Some(other)) = (self.bounds, earlier.bounds) else { return false };
        let shared = one.intersection(&other).map_or(0.0, |shared| shared.area());
        let labels_graticule =
            earlier.labels.is_empty() && !self.labels.is_empty() && earlier.size < SMALLEST_SCREEN;
        3.0 * shared > one.area().max(other.area()) && !labels_graticule
    }
}
