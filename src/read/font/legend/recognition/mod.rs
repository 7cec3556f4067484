//! Reading downloaded glyphs by their shapes, where their numbers say nothing.
//!
//! A glyph is compared once with the letters of the bundled fonts. Its neighbours on the page then
//! give it a size, a typeface and an alphabet, and the words that it stands in settle what is left.
//! Neighbours count, and not fonts, because a driver may cache several faces in one font.

mod features;
mod ink;
#[cfg(test)]
mod make_samples;
mod reading;
mod samples;
mod sightings;
mod spelling;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use twox_hash::XxHash3_128;

use self::ink::Ink;
use self::reading::Candidates;
use self::samples::Likeness;
use self::sightings::{ENOUGH_SIGHTINGS, Sightings};
use crate::display::{Glyph, GlyphShape, Page};

/// A spool downloads the same glyphs for each job, so this many are remembered by their content.
const MAX_REMEMBERED: usize = 8192;

/// This many glyphs show whether a numbering is right.
const MAX_CLAIMS: usize = 12;

/// A letter whose sample is at most this much further than the nearest may be the glyph's.
const CLOSE: u32 = 250;

/// What a glyph was read as.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Reading {
    /// `None` for a glyph that is in doubt, or is no letter.
    pub letter: Option<char>,
    /// Its advance in ems, if its font gave none.
    pub advance: Option<f64>,
    /// How often it stood on the page from which it was read.
    sightings: usize,
}

impl Reading {
    /// Whether a later page could add nothing.
    pub fn is_settled(&self) -> bool {
        self.sightings >= ENOUGH_SIGHTINGS
    }
}

#[derive(Default)]
pub(super) struct Recognizer {
    likenesses: FxHashMap<u128, Option<Arc<Likeness>>>,
}

impl Recognizer {
    /// `readings` has an entry for each of the page's glyphs, which is `None` if it needs no
    /// reading. Each is replaced if this page shows more of the glyph than an earlier one did.
    pub fn read(&mut self, page: &Page, readings: &mut [Option<Reading>]) {
        let sightings = Sightings::of(page, |glyph| readings[glyph].is_some());
        let has_news = |glyph: usize| {
            readings[glyph].is_some_and(|earlier| sightings.count(glyph) > earlier.sightings)
        };
        let news: Vec<usize> = (0..readings.len()).filter(|&glyph| has_news(glyph)).collect();
        if news.is_empty() {
            return;
        }
        let likenesses: Vec<Option<Arc<Likeness>>> = (page.glyphs.iter().zip(&*readings))
            .map(|(glyph, reading)| reading.and_then(|_| self.likeness(glyph)))
            .collect();
        let candidates = Candidates::of_page(page, &likenesses, &sightings);
        let sure_letters: Vec<Option<char>> = (candidates.iter().zip(&page.glyphs))
            .map(|(candidates, glyph)| {
                candidates.as_ref().map_or(glyph.character, Candidates::sure)
            })
            .collect();
        let in_words = |(glyph, found): (usize, &Option<Candidates>)| {
            let places: Vec<_> = sightings.surroundings(glyph, &sure_letters).collect();
            Some(found.as_ref()?.in_words(&places))
        };
        let candidates: Vec<_> = candidates.iter().enumerate().map(in_words).collect();
        let letters = Candidates::choose(&candidates, &sightings);
        for glyph in news {
            readings[glyph] = Some(Reading {
                letter: letters[glyph],
                advance: sightings.missing_advance(glyph, &page.glyphs[glyph]),
                sightings: sightings.count(glyph),
            });
        }
    }

    /// Whether the shapes are plainly other letters than those claimed for them. A face that is
    /// unlike all samples contradicts nothing.
    pub fn contradicts<'a>(&mut self, claims: impl Iterator<Item = (&'a Glyph, char)>) -> bool {
        let (mut clear, mut contradicted) = (0, 0);
        for (glyph, claimed) in
            claims.filter(|claim| claim.1.is_ascii_alphanumeric()).take(MAX_CLAIMS)
        {
            let Some(likeness) = self.likeness(glyph) else { continue };
            let best = likeness.matches[0].distance;
            if best <= reading::COARSE && !reading::BLOCKS.contains(likeness.matches[0].letter) {
                let mut close =
                    likeness.matches.iter().take_while(|found| found.distance <= best + CLOSE);
                clear += 1;
                contradicted +=
                    usize::from(!close.any(|found| found.letter.eq_ignore_ascii_case(&claimed)));
            }
        }
        contradicted >= 2 && 2 * contradicted > clear
    }

    fn likeness(&mut self, glyph: &Glyph) -> Option<Arc<Likeness>> {
        // Ghostscript hangs each bitmap from the cursor, and without a baseline there are no words.
        if matches!(&glyph.shape, GlyphShape::Mask { area, .. } if (area.min.x, area.max.y) == (0.0, 0.0))
        {
            return None;
        }
        if self.likenesses.len() >= MAX_REMEMBERED {
            self.likenesses.clear();
        }
        let measure = || Likeness::of(&Ink::of(&glyph.shape)?).map(Arc::new);
        self.likenesses.entry(digest(&glyph.shape)).or_insert_with(measure).clone()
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
