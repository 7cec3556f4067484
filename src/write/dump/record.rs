//! A page as a dump holds it: what shows, in whole micrometres, and no trace of how it was spelled.
//!
//! `diff` compares records, never pages. As text and record convert without loss, an input equals
//! its own dump at any tolerance.

use std::sync::Arc;

use super::{Label, Pixels};
use crate::display::{
    Blend, ClipPath, FillRule, Line, Path, PathSpan, Point, Rect, Rgb, Size, UNITS_PER_MM, Vector,
};

pub(crate) const MICRONS_PER_MM: f64 = 1000.0;
pub(crate) const MICRONS_PER_UNIT: f64 = MICRONS_PER_MM / UNITS_PER_MM;

/// No number in a record is larger, so that thousandths of a micrometre are still exact.
pub(super) const LARGEST: f64 = 1e12;

#[derive(Debug, Default)]
pub(crate) struct Record {
    pub paper: Paper,
    pub looks: Vec<Look>,
    pub paths: Path,
    pub entries: Vec<Entry>,
    /// Where another command took over in the middle of a path: a point's index and a byte offset.
    pub path_offsets: Vec<(u32, usize)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Paper {
    Plot { turns: i32 },
    Sheet(Size),
}

impl Default for Paper {
    fn default() -> Self {
        Self::Plot { turns: 0 }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Look {
    pub ink: Ink,
    pub blend: Blend,
    /// Only where it cuts the item.
    pub window: Option<Rect>,
    pub stencil: Option<Stencil>,
    /// For strokes and stick labels.
    pub line: Option<Line>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Ink {
    Color(Rgb),
    Tile(Arc<Picture>),
    /// An image of several colours needs none.
    Own,
}

/// Pixels, and where they lie.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Picture {
    pub pixels: Pixels,
    /// Where the first row begins.
    pub corner: Point,
    /// The whole length of a row, and of a column.
    pub across: Vector,
    pub down: Vector,
}

impl Picture {
    pub fn corners(&self) -> [Point; 4] {
        let Self { corner, across, down, .. } = *self;
        [corner, corner + across, corner + across + down, corner + down]
    }

    /// How many rows' and columns' lengths make up `step`.
    pub fn shares(&self, step: Vector) -> Vector {
        Vector::new(step.cross(self.down), self.across.cross(step)) / self.across.cross(self.down)
    }
}

/// A clip that is not a rectangle.
#[derive(Clone, Debug)]
pub(crate) struct Stencil {
    pub digest: u64,
    /// In plotter units. A dump does not hold it.
    pub outline: Option<Arc<ClipPath>>,
}

impl PartialEq for Stencil {
    fn eq(&self, other: &Self) -> bool {
        self.digest == other.digest
    }
}

#[derive(Debug)]
pub(crate) struct Entry {
    pub body: Body,
    pub look: u32,
    pub offset: Option<usize>,
    /// The line of the dump that it was read from.
    pub dump_line: Option<usize>,
}

#[derive(Clone, Debug)]
pub(crate) enum Body {
    Stroke { path: PathSpan, phase: f64 },
    Fill { path: PathSpan, rule: FillRule },
    Image(Box<Picture>),
    Label(Box<Label>),
}

impl Record {
    pub fn look(&self, entry: &Entry) -> &Look {
        &self.looks[entry.look as usize]
    }

    /// The byte offset of the command that added point `index` to an entry.
    pub fn offset_of_point(&self, entry: &Entry, index: u32) -> Option<usize> {
        let after = self.path_offsets.partition_point(|&(point, _)| point <= index);
        match (&entry.body, after.checked_sub(1).map(|i| self.path_offsets[i])) {
            (Body::Stroke { path, .. } | Body::Fill { path, .. }, Some((point, offset)))
                if point >= path.points.start =>
            {
                Some(offset)
            }
            _ => entry.offset,
        }
    }

    /// Whether the two would give the same dump.
    pub fn is_identical(&self, other: &Self) -> bool {
        let same_path = |a, b| self.paths.slice(a) == other.paths.slice(b);
        let mut pairs = self.entries.iter().zip(&other.entries);
        (self.paper, self.entries.len()) == (other.paper, other.entries.len())
            && pairs.all(|(a, b)| {
                self.look(a) == other.look(b)
                    && match (&a.body, &b.body) {
                        (Body::Stroke { path, phase }, Body::Stroke { path: to, phase: at }) => {
                            phase == at && same_path(path, to)
                        }
                        (Body::Fill { path, rule }, Body::Fill { path: to, rule: by }) => {
                            rule == by && same_path(path, to)
                        }
                        (Body::Image(a), Body::Image(b)) => a == b,
                        (Body::Label(a), Body::Label(b)) => a == b,
                        _ => false,
                    }
            })
    }
}

/// The nearest whole number, and never -0. Halves are common, and two spellings of one miss it by
/// a rounding error on either side; so the edge lies a little off the half.
pub(super) fn whole(value: f64) -> f64 {
    if value.is_nan() { 0.0 } else { (value.clamp(-LARGEST, LARGEST) + 0.500_137).floor() + 0.0 }
}

/// For dashes, whose errors add up along a line.
pub(super) fn thousandths(value: f64) -> f64 {
    (value.clamp(0.0, LARGEST) * 1000.0 + 0.500_137).floor() / 1000.0
}

/// Plotter units as whole micrometres.
pub(super) fn microns(units: f64) -> f64 {
    whole(units * MICRONS_PER_UNIT)
}

pub(super) fn micron_point(point: Point) -> Point {
    Point::new(microns(point.x), microns(point.y))
}

pub(super) fn micron_vector(vector: Vector) -> Vector {
    micron_point(vector.to_point()).to_vector()
}
