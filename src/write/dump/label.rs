//! Text as words, a font and places.

use std::hash::BuildHasher;
use std::sync::{Arc, LazyLock};

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::pixels::{Pixels, digest};
use super::record::{MICRONS_PER_UNIT, micron_point, micron_vector, microns, whole};
use crate::display::{Glyph, GlyphShape, Item, Page, PlacedGlyph, Point, Text, Vector};

/// In ems. A wider gap parts two words; the second parts two labels, whether or not spaces fill it.
const WORD_GAP: f64 = 0.17;
const LABEL_GAP: f64 = 1.99;

/// Letters of one font on one straight line.
#[derive(Clone, Debug)]
pub(crate) struct Label {
    /// Each character but the space stands for one glyph, and neither end is a space. Where there are
    /// shapes, the letters and the spaces may be inferred, and only describe the label.
    pub words: String,
    pub face: Arc<str>,
    /// One em along the baseline, and one em up the stems.
    pub right: Vector,
    pub up: Vector,
    /// The origins of the first and the last glyph.
    pub first: Point,
    pub last: Point,
    /// How far from the first each glyph between those two is. None where characters are evenly spaced.
    pub stops: Vec<f64>,
    /// A digest of each glyph of a downloaded font, whose name says nothing of its shapes.
    pub shapes: Vec<u32>,
    pub hidden: bool,
    /// Each glyph and its byte offset. A dump holds neither.
    pub source: Vec<(Arc<Glyph>, usize)>,
}

impl PartialEq for Label {
    fn eq(&self, other: &Self) -> bool {
        (&self.words, &self.face, self.hidden) == (&other.words, &other.face, other.hidden)
            && (self.right, self.up) == (other.right, other.up)
            && (self.first, self.last) == (other.first, other.last)
            && (&self.stops, &self.shapes) == (&other.stops, &other.shapes)
    }
}

impl Label {
    /// Each glyph's character and origin.
    pub fn letters(&self) -> impl Iterator<Item = (char, Point)> + '_ {
        let cells = (self.words.chars().count().max(2) - 1) as f64;
        let length = (self.last - self.first).length().max(1.0);
        let inked = self.words.chars().enumerate().filter(|&(_, character)| character != ' ');
        inked.enumerate().map(move |(index, (cell, character))| {
            let share = match index.checked_sub(1) {
                Some(inner) if !self.stops.is_empty() => {
                    self.stops.get(inner).map_or(1.0, |stop| stop / length)
                }
                _ => cell as f64 / cells,
            };
            (character, self.first.lerp(self.last, share))
        })
    }

    /// Gives its glyphs these letters, none of which is a space.
    pub fn respell(&mut self, letters: Vec<char>) {
        let mut letters = letters.into_iter();
        let new = |old: char| if old == ' ' { old } else { letters.next().unwrap_or(old) };
        self.words = self.words.chars().map(new).collect();
    }

    /// A label of one letter that is set as this one is.
    pub fn lone_letter(&self, letter: char, at: Point, source: &(Arc<Glyph>, usize)) -> Self {
        Self {
            words: letter.into(),
            face: self.face.clone(),
            first: at,
            last: at,
            stops: Vec::new(),
            shapes: Vec::new(),
            source: vec![source.clone()],
            ..*self
        }
    }

    pub fn has_resident_name(&self) -> bool {
        RESIDENT.contains(&*self.face)
    }

    /// A hash of its glyphs, whatever they are read as.
    pub fn fingerprint(&self) -> u64 {
        match self.shapes.is_empty() {
            true => FxBuildHasher.hash_one(&self.words),
            false => FxBuildHasher.hash_one(&self.shapes),
        }
    }
}

/// Built-in faces go by name, so that a stored dump outlives a redrawn letter.
const STROKED: [&str; 4] = ["Stick", "Stick Italic", "Arc", "Arc Italic"];
static RESIDENT: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
    let faces = include_str!("../../../fonts/faces.txt").lines();
    faces.filter_map(|line| line.strip_prefix("face ")?.split(" | ").next()).collect()
});

/// Makes the labels of one page.
pub(super) struct Labeller<'a> {
    page: &'a Page,
    /// By the page's glyph index.
    digests: FxHashMap<u32, u32>,
}

impl<'a> Labeller<'a> {
    pub fn new(page: &'a Page) -> Self {
        Self { page, digests: FxHashMap::default() }
    }

    pub fn labels(&mut self, item: &Item, text: &Text) -> Vec<Label> {
        let page = self.page;
        let inked = page.placed(text).iter().filter(|placed| page.glyph(placed).bounds.is_some());
        let inked: Vec<PlacedGlyph> = inked.copied().collect();
        let along = text.baseline().normalize();
        let (mut labels, mut rest) = (Vec::new(), inked.as_slice());
        while let Some(first) = rest.first() {
            let reads_on = |pair: &&[PlacedGlyph]| {
                page.glyph(&pair[1]).face == page.glyph(first).face
                    && page.glyph(&pair[1]).download.is_some()
                        == page.glyph(first).download.is_some()
                    && self.gap(text, pair) < LABEL_GAP
                    && along.cross(pair[1].origin - first.origin).abs() * MICRONS_PER_UNIT < 0.2
            };
            let (run, after) = rest.split_at(1 + rest.windows(2).take_while(reads_on).count());
            labels.push(self.label(item, text, run));
            rest = after;
        }
        labels
    }

    fn gap(&self, text: &Text, pair: &[PlacedGlyph]) -> f64 {
        text.ems_between(pair[0].origin, pair[1].origin) - self.page.glyph(&pair[0]).advance
    }

    fn label(&mut self, item: &Item, text: &Text, run: &[PlacedGlyph]) -> Label {
        let page = self.page;
        let (first, last, lead) = (run[0].origin, run[run.len() - 1].origin, page.glyph(&run[0]));
        let gaps: Vec<f64> = run.windows(2).map(|pair| self.gap(text, pair)).collect();
        // Space that is between all the letters parts no words.
        let tracking = gaps.iter().copied().fold(f64::INFINITY, f64::min);
        let tracking = if tracking < 0.5 { tracking.max(0.0) } else { 0.0 };
        let is_fixed = run.iter().all(|placed| page.glyph(placed).advance == lead.advance);

        let (mut words, mut cells) = (String::new(), Vec::<usize>::new());
        let mut is_downloaded = lead.download.is_some()
            || !RESIDENT.contains(&*lead.face) && !STROKED.contains(&&*lead.face);
        for (index, placed) in run.iter().enumerate() {
            let spaces = match index.checked_sub(1).map(|before| gaps[before] - tracking) {
                Some(gap) if gap > WORD_GAP && is_fixed => {
                    (whole(gap / (lead.advance + tracking)) as usize).clamp(1, 8)
                }
                gap => usize::from(gap > Some(WORD_GAP)),
            };
            let glyph = page.glyph(placed);
            let character = glyph.character.filter(|&character| character != ' ');
            is_downloaded |= character.is_none() || matches!(glyph.shape, GlyphShape::Mask { .. });
            words.extend(std::iter::repeat_n(' ', spaces));
            words.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
            cells.push(cells.last().map_or(0, |cell| cell + 1 + spaces));
        }

        let last_cell = cells[cells.len() - 1].max(1) as f64;
        let is_even = run.iter().zip(&cells).all(|(placed, &cell)| {
            let expected = first.lerp(last, cell as f64 / last_cell);
            (placed.origin - expected).length() * MICRONS_PER_UNIT < 0.3
        });
        let inner = if is_even { &[] } else { &run[1..run.len() - 1] };
        let shaped = if is_downloaded { run } else { &[] };
        let offset = |placed: &PlacedGlyph| item.offset + placed.offset_in_item as usize;
        Label {
            words,
            face: lead.face.clone(),
            right: micron_vector(text.baseline()),
            up: micron_vector(Vector::new(text.matrix.m21, text.matrix.m22)),
            first: micron_point(first),
            last: micron_point(last),
            stops: inner.iter().map(|placed| microns((placed.origin - first).length())).collect(),
            shapes: shaped.iter().map(|placed| self.digest(placed)).collect(),
            hidden: text.hidden,
            source: run.iter().map(|placed| (page.glyph(placed).clone(), offset(placed))).collect(),
        }
    }

    fn digest(&mut self, placed: &PlacedGlyph) -> u32 {
        *self.digests.entry(placed.glyph).or_insert_with(|| {
            let (mut bytes, points): (Vec<u8>, &[Point]) = match &self.page.glyph(placed).shape {
                GlyphShape::Strokes(path) | GlyphShape::Outline(path) => {
                    (path.verbs.iter().map(|&verb| verb as u8).collect(), &path.points)
                }
                GlyphShape::Mask { image, area } => {
                    (Pixels::whole(image).digest.to_le_bytes().into(), &[area.min, area.max])
                }
            };
            let ems = points.iter().flat_map(|point| point.to_array());
            bytes.extend(ems.flat_map(|value| whole(value * 1e4).to_le_bytes()));
            digest(&bytes) as u32
        })
    }
}
