//! The rules and the labels' places of a part of a plot, by which one capture is told from another.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::display::{Item, Page, Point, Rect, Shape, UNITS_PER_MM, Verb, enclose};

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

/// Where an item begins, in whole plotter units.
pub(super) fn first_point(page: &Page, item: &Item) -> Option<[i64; 2]> {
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
pub(super) struct Screen {
    /// The ends of the long lines that run along an axis.
    rules: FxHashSet<[[i64; 2]; 2]>,
    /// Where each label begins.
    labels: FxHashSet<[i64; 2]>,
    /// The number of points and letters.
    size: usize,
    bounds: Option<Rect>,
}

impl Screen {
    pub fn of(page: &Page, items: Range<usize>) -> Self {
        let mut screen = Self::default();
        for item in &page.items[items] {
            screen.bounds = screen.bounds.into_iter().chain(page.item_bounds(item)).reduce(enclose);
            match &item.shape {
                Shape::Stroke { path, .. } | Shape::Fill { path, .. } => {
                    let points = page.path(path).points;
                    let is_rule = |ends: &&[Point]| {
                        let step = (ends[1] - ends[0]).abs();
                        step.x.min(step.y) < 0.5 && step.x.max(step.y) >= SHORTEST_RULE
                    };
                    let is_closed = page.path(path).verbs.last() == Some(&Verb::Close);
                    let closing = points.last().zip(points.first()).filter(|_| is_closed);
                    let closing = closing.map(|(&last, &first)| [last, first]);
                    let rules = points
                        .windows(2)
                        .chain(closing.as_ref().map(|ends| &ends[..]))
                        .filter(is_rule);
                    screen.rules.extend(rules.map(|ends| [rounded(ends[0]), rounded(ends[1])]));
                    screen.size += points.len();
                }
                Shape::Text(text) => {
                    screen.labels.extend(first_point(page, item));
                    screen.size += text.glyphs.len();
                }
                Shape::Image { .. } => {}
            }
        }
        screen
    }

    /// Whether it is another capture from the instrument that drew the first.
    pub fn repeats(&self, first: &Self) -> bool {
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
    pub fn has_frame(&self) -> bool {
        let size = self.bounds.unwrap_or_default().size().to_array();
        let spans = |axis: usize| {
            let is_long = |[from, to]: &&[[i64; 2]; 2]| {
                (to[axis] - from[axis]).abs() as f64 > 0.6 * size[axis]
            };
            self.rules.iter().filter(is_long).count() >= 2
        };
        self.is_large() && spans(0) && spans(1)
    }

    pub fn has_labels(&self) -> bool {
        !self.labels.is_empty()
    }

    /// Whether it has enough points to be a drawing by itself.
    pub fn is_large(&self) -> bool {
        self.size >= SMALLEST_DRAWING
    }

    pub fn has_labelled_rules(&self) -> bool {
        self.labels.len().min(self.rules.len()) >= FEWEST_OF_A_SCREEN
    }

    /// A Smith chart has no rules.
    pub fn has_labelled_curves(&self) -> bool {
        self.labels.len() >= FEWEST_OF_A_SCREEN && self.size >= SMALLEST_SCREEN
    }

    /// Whether the two share most of their area. An inset does not, and labels that follow a bare
    /// graticule belong to it.
    pub fn lies_over(&self, earlier: &Self) -> bool {
        let (Some(one), Some(other)) = (self.bounds, earlier.bounds) else { return false };
        let shared = one.intersection(&other).map_or(0.0, |shared| shared.area());
        let labels_graticule =
            earlier.labels.is_empty() && !self.labels.is_empty() && earlier.size < SMALLEST_SCREEN;
        3.0 * shared > one.area().max(other.area()) && !labels_graticule
    }
}
