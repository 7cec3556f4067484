//! Where each glyph stands on a page, and among which others.

use super::spelling::Surroundings;
use crate::display::{Glyph, Page, Shape};

/// This many places tell all that a page can tell of a glyph.
pub(super) const ENOUGH_SIGHTINGS: usize = 12;
/// How many glyphs to each side are neighbours.
const NEIGHBOURS: usize = 4;
/// About the characters of one face, which bounds the work for a glyph.
const MAX_BESIDE: usize = 128;
/// A gap wider than this, in ems, parts two words.
const WORD_GAP: f64 = 0.14;

/// One inked glyph in its line.
struct Place {
    glyph: usize,
    /// The numbers of its run and its word, counted over the page.
    run: usize,
    word: usize,
    /// In ems, if the next glyph is of the same run.
    step: Option<f64>,
}

pub(super) struct Sightings {
    places: Vec<Place>,
    /// For each of the page's glyphs, the indices of its first places.
    by_glyph: Vec<Vec<usize>>,
    /// For each glyph, the others that stand near those places, each once.
    neighbours: Vec<Vec<usize>>,
    /// For each glyph, the first of the others that have it as a neighbour.
    beside: Vec<Vec<usize>>,
}

/// The side bearing that is assumed where a font gives no advance, in ems.
const BEARING: f64 = 0.04;

/// The font's advance, or else as much as the ink needs.
fn advance(glyph: &Glyph) -> f64 {
    match glyph.bounds {
        Some(ink) if lacks_advance(glyph) => ink.max.x + ink.min.x.max(BEARING),
        _ => glyph.advance,
    }
}

/// Drivers that place every glyph need not give advances.
fn lacks_advance(glyph: &Glyph) -> bool {
    glyph.advance == 0.0 && glyph.bounds.is_some_and(|ink| ink.max.x > 0.0)
}

impl Sightings {
    pub fn of(page: &Page, is_wanted: impl Fn(usize) -> bool) -> Self {
        let lists = || vec![Vec::new(); page.glyphs.len()];
        let mut all =
            Self { places: Vec::new(), by_glyph: lists(), neighbours: lists(), beside: lists() };
        let mut word = 0;
        for (run, item) in page.items.iter().enumerate() {
            let Shape::Text(text) = &item.shape else { continue };
            let placed = page.placed(text);
            for (index, here) in placed.iter().enumerate() {
                let (glyph, shape) = (here.glyph as usize, page.glyph(here));
                let step =
                    placed.get(index + 1).map(|next| text.ems_between(here.origin, next.origin));
                if shape.bounds.is_some() {
                    if is_wanted(glyph) && all.count(glyph) < ENOUGH_SIGHTINGS {
                        all.by_glyph[glyph].push(all.places.len());
                    }
                    all.places.push(Place { glyph, run, word, step });
                }
                let reads_on = step.is_some_and(|step| step < advance(shape) + WORD_GAP);
                word += usize::from(shape.bounds.is_none() || !reads_on);
            }
        }
        for glyph in 0..page.glyphs.len() {
            all.neighbours[glyph] = all.find_neighbours(glyph);
            for &other in &all.neighbours[glyph] {
                if all.beside[other].len() < MAX_BESIDE {
                    all.beside[other].push(glyph);
                }
            }
        }
        all
    }

    pub fn count(&self, glyph: usize) -> usize {
        self.by_glyph[glyph].len()
    }

    /// The other glyphs that stand near this one in its runs, each once.
    pub fn neighbours(&self, glyph: usize) -> &[usize] {
        &self.neighbours[glyph]
    }

    fn find_neighbours(&self, glyph: usize) -> Vec<usize> {
        let near = |&at: &usize| {
            let places =
                self.places[at.saturating_sub(NEIGHBOURS)..].iter().take(2 * NEIGHBOURS + 1);
            places.filter(move |place| place.run == self.places[at].run).map(|place| place.glyph)
        };
        let mut neighbours: Vec<usize> = self.by_glyph[glyph].iter().flat_map(near).collect();
        neighbours.retain(|&other| other != glyph);
        neighbours.sort_unstable();
        neighbours.dedup();
        neighbours
    }

    /// The other glyphs that stand near this one's neighbours, and so are of its face and size.
    pub fn wider_neighbours(&self, glyph: usize) -> Vec<usize> {
        let near = self.neighbours[glyph].iter();
        let mut wider: Vec<usize> = near.flat_map(|&it| &self.beside[it]).copied().collect();
        wider.retain(|&other| other != glyph);
        wider
    }

    /// What stands round the glyph at each of its places. A point or a comma says nothing of case,
    /// so the letter or digit beyond it counts.
    pub fn surroundings(
        &self,
        glyph: usize,
        sure_letters: &[Option<char>],
    ) -> impl Iterator<Item = Surroundings> {
        self.by_glyph[glyph].iter().map(move |&at| {
            let in_word = |place: &&Place| place.word == self.places[at].word;
            let before = self.places[..at].iter().rev().take(NEIGHBOURS).take_while(in_word);
            let after = self.places[at + 1..].iter().take(NEIGHBOURS).take_while(in_word);
            let letter = |place: &Place| sure_letters[place.glyph];
            let is_sign = |place: &Place| letter(place).is_some_and(|sure| !sure.is_alphanumeric());
            let telling = |place: &Place| letter(place).filter(|sure| sure.is_alphanumeric());
            Surroundings {
                follows_word: before
                    .clone()
                    .filter_map(letter)
                    .filter(|c| c.is_alphabetic())
                    .count()
                    >= 3,
                begins_word: before.clone().all(is_sign),
                ends_word: after.clone().all(is_sign),
                before: before.clone().find_map(telling),
                after: after.clone().find_map(telling),
            }
        })
    }

    /// The advance of a glyph whose font gave none: its usual step inside a word.
    pub fn missing_advance(&self, glyph: usize, shape: &Glyph) -> Option<f64> {
        lacks_advance(shape).then(|| {
            let steps = self.by_glyph[glyph].iter().filter_map(|&at| self.places[at].step);
            let mut steps: Vec<f64> =
                steps.filter(|&step| step < advance(shape) + WORD_GAP).collect();
            steps.sort_by(f64::total_cmp);
            steps.get(steps.len() / 2).copied().unwrap_or_else(|| advance(shape))
        })
    }
}
