//! Reading downloaded glyphs by their shapes, where their numbers say nothing.
//!
//! A network weighs each glyph's shape, and then again at the size that its neighbours show. The
//! words that it stands in settle what is left. A word with a letter in doubt gets no letters.
//! Neighbours count, and not fonts, because a driver may cache several faces in one font.

mod belief;
mod company;
mod features;
mod ink;
mod network;
mod search;
mod sizes;
mod spelling;
mod words;

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use twox_hash::XxHash3_128;

use self::ink::Ink;
pub(super) use self::network::Likeness;
use self::network::{Candidates, MAX_COST, PICTURE, UNKNOWN};
pub(super) use self::sizes::USUAL_CAP_HEIGHT;
use crate::display::{Glyph, GlyphShape, Rect};

/// A spool downloads the same glyphs for each job, so this many are remembered by their content.
const MAX_REMEMBERED: usize = 4096;

/// The text of a page that is to be read.
#[derive(Default)]
pub(super) struct Passage {
    pub specimens: Vec<Specimen>,
    /// The specimen at each place, in reading order. Spaces have no place.
    pub places: Vec<usize>,
    /// The ranges of places that share a baseline and their units of length.
    pub lines: Vec<Range<usize>>,
}

/// One glyph, however often it stands in a passage.
#[derive(Default)]
pub(super) struct Specimen {
    pub font: usize,
    /// Its letter, if its font names it.
    pub named: Option<char>,
    /// `None` if it is named, too intricate for a letter, or not to be recognised.
    pub likeness: Option<Arc<Likeness>>,
    /// Where its ink lies from the baseline, if that is known.
    pub ink: Option<Rect>,
    /// The size that its font declares, and that of its dots, in the same units.
    pub em: Option<f64>,
    pub dot: f64,
    pub reading: Reading,
}

/// What the pages so far have shown of a glyph.
#[derive(Clone, Debug, Default)]
pub(super) struct Reading {
    /// What its shape and size allow.
    candidates: Candidates,
    /// What its words add to the cost of each candidate.
    context: Vec<f32>,
    /// How often it stood on the page on which it was weighed.
    sightings: usize,
    /// That of the text round it, in the units of its ink.
    pub cap_height: Option<f64>,
    /// The room that such a glyph has to its left and right, in cap heights.
    pub bearings: [f64; 2],
}

impl Reading {
    /// Whether the glyph's shape and size are about those of this character.
    pub fn resembles(&self, character: char) -> bool {
        self.candidates.iter().any(|&(candidate, cost)| candidate == character && cost < 3.0)
    }

    /// The likeliest character, before any word is considered.
    pub fn likeliest(&self) -> Option<char> {
        Some(self.candidates.first()?.0)
    }
}

impl Likeness {
    /// Whether all the characters that the shape may well be are among these.
    pub fn is_among(&self, is_wanted: impl Fn(char) -> bool) -> bool {
        const CLOSE: f32 = 2.5;
        let mut close = self
            .by_shape
            .candidates
            .chunk_by(|a, b| a.1 == b.1)
            .take_while(|twins| twins[0].1 < CLOSE);
        close.all(|twins| is_wanted(twins[0].0))
    }
}

/// What a glyph's shape says of the letter that is claimed for it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Verdict {
    Agrees,
    OtherLetter,
    Picture,
    Unclear,
}

#[derive(Default)]
pub(super) struct Recognizer {
    likenesses: FxHashMap<u128, Option<Arc<Likeness>>>,
}

impl Recognizer {
    /// `None` for a blank, and for a letter that the network does not know.
    pub fn judge(&mut self, glyph: &Glyph, claimed: char) -> Option<Verdict> {
        const CLOSE: f32 = 5.0;
        const FAR: f32 = 8.0;
        const MIN_DOTS: u32 = 12;
        glyph.bounds.filter(|_| network::knows(claimed))?;
        let Some(likeness) = self.likeness(&glyph.shape) else { return Some(Verdict::Unclear) };
        let is_coarse = matches!(&glyph.shape, GlyphShape::Mask { image, .. } if image.width.max(image.height) < MIN_DOTS);
        let cost = |wanted: char| {
            let mut candidates = likeness.by_shape.candidates.iter();
            candidates.find(|it| it.0.eq_ignore_ascii_case(&wanted)).map_or(MAX_COST, |it| it.1)
        };
        Some(match cost(claimed) {
            ..CLOSE => Verdict::Agrees,
            cost if cost < FAR || likeness.is_bars || is_coarse => Verdict::Unclear,
            _ if cost(PICTURE) == 0.0 => Verdict::Picture,
            _ if cost(PICTURE).min(cost(UNKNOWN)) < 2.0 => Verdict::Unclear,
            _ => Verdict::OtherLetter,
        })
    }

    pub fn likeness(&mut self, shape: &GlyphShape) -> Option<Arc<Likeness>> {
        if self.likenesses.len() >= MAX_REMEMBERED {
            self.likenesses.clear();
        }
        let measure = || Some(Arc::new(Likeness::of(&Ink::of(shape)?)));
        self.likenesses.entry(digest(shape)).or_insert_with(measure).clone()
    }
}

fn digest(shape: &GlyphShape) -> u128 {
    let (mut content, points) = match shape {
        GlyphShape::Mask { image, area } => {
            ([&image.width.to_le_bytes(), &image.data[..]].concat(), &[area.min, area.max][..])
        }
        GlyphShape::Outline(path) | GlyphShape::Strokes(path) => {
            (path.verbs.iter().map(|&verb| verb as u8).collect(), &path.points[..])
        }
    };
    content.extend(points.iter().flat_map(|point| point.to_array()).flat_map(f64::to_le_bytes));
    XxHash3_128::oneshot(&content)
}
