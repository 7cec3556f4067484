//! Weighing each glyph at the size that its neighbours show.

use rustc_hash::FxHashMap;

use super::company::{Company, ENOUGH_SIGHTINGS};
use super::network::{Opinion, PICTURE, UNKNOWN};
use super::{Passage, Reading, Specimen};
use crate::display::quantile;

/// The letters that show each guide line by their tops: capitals, digits, ascenders and small
/// letters. The shape of each belongs to one size only.
const WITNESSES: [&str; 4] = ["ABDEFGHKLMNRTYБЁΔΛΣΩ", "23456789", "bdhkб", "aemnruαεμπω"];
const DIGITS: usize = 1;
/// How high each guide line usually is, in cap heights.
const USUAL_GUIDES: [f64; 4] = [1.0, 1.0, 1.05, 0.72];
/// A capital's height in ems, for a glyph that has nothing else to go by.
pub(in super::super) const USUAL_CAP_HEIGHT: f64 = 0.7;
/// The characters that a plain rectangle, or a few side by side, can pass for.
const BLOCKS: &str = "Ilı|!.·-–—_•'\"";

/// So many witnesses show the size of a glyph that has none nearby.
const FEW: usize = 3;

/// The guide line that a glyph shows, and its height.
type Witness = (usize, f64);

#[derive(Clone, Copy, Default)]
struct Guides([Option<f64>; 4]);

impl Guides {
    fn of(witnesses: impl Iterator<Item = Witness>) -> Self {
        let mut tops: [Vec<f64>; 4] = Default::default();
        witnesses.for_each(|(guide, top)| tops[guide].push(top));
        // Some old-style figures are low, and the tall ones count.
        Self(std::array::from_fn(|guide| {
            quantile(&mut tops[guide], if guide == DIGITS { 0.8 } else { 0.5 })
        }))
    }

    fn cap_height(self) -> Option<f64> {
        self.0.iter().zip(USUAL_GUIDES).find_map(|(top, usual)| Some((*top)? / usual))
    }

    /// Adds the guide lines that are missing, if the others are of the same size.
    fn or(self, others: Self) -> Self {
        let sizes = self.cap_height().zip(others.cap_height());
        match sizes.is_none_or(|(own, other)| (own / other - 1.0).abs() < 0.12) {
            true => Self(std::array::from_fn(|guide| self.0[guide].or(others.0[guide]))),
            false => self,
        }
    }
}

impl Specimen {
    fn witness(&self, is_cyrillic: bool) -> Option<Witness> {
        let top = Some(self.ink?.max.y).filter(|&top| top > 0.0)?;
        let guide_of = |letter: char| WITNESSES.iter().position(|letters| letters.contains(letter));
        let Some(likeness) = &self.likeness else { return Some((guide_of(self.named?)?, top)) };
        let best = likeness.by_shape.candidates.first()?.0;
        // Many small Cyrillic letters are only smaller capitals, or look like Latin italics.
        // Raised letters are too rare to count.
        let guide = guide_of(best).filter(|_| !(is_cyrillic && "BHKMT".contains(best)))?;
        let agrees = |letter: char| {
            guide_of(letter) == Some(guide)
                || "ª²³".contains(letter)
                || !is_cyrillic && "вкмнтип".contains(letter)
        };
        likeness.is_among(agrees).then_some((guide, top))
    }

    fn weigh(&self, guides: Guides) -> (Opinion, Option<f64>) {
        let cap_height = guides.cap_height().or(self.em.map(|em| em * USUAL_CAP_HEIGHT));
        let opinion = match (&self.likeness, self.ink.zip(cap_height)) {
            (Some(likeness), Some((ink, height))) => {
                let (scale, guides) = (1.0 / height, guides.0.map(|top| Some(top? / height)));
                likeness.at_size(ink.scale(scale, scale), self.dot * scale, guides)
            }
            (Some(likeness), None) => likeness.by_shape.clone(),
            (None, _) => Opinion {
                candidates: vec![(self.named.unwrap_or(UNKNOWN), 0.0)],
                ..Opinion::default()
            },
        };
        (opinion, cap_height)
    }
}

impl Passage {
    /// Gives each specimen its candidates, unless an earlier page showed as much of it.
    pub fn weigh(&mut self) {
        let mut sightings = vec![0; self.specimens.len()];
        self.places
            .iter()
            .for_each(|&own| sightings[own] = ENOUGH_SIGHTINGS.min(sightings[own] + 1));
        let has_news = |&own: &usize| {
            let Specimen { reading, likeness, .. } = &self.specimens[own];
            sightings[own] > reading.sightings
                || reading.candidates.is_empty() && likeness.is_none()
        };
        let news: Vec<usize> = (0..sightings.len()).filter(has_news).collect();
        if news.is_empty() {
            return;
        }
        let company = Company::of(self);
        let is_cyrillic =
            self.specimens.iter().filter_map(|it| it.likeness.as_ref()).any(|likeness| {
                likeness.is_among(|letter| "БДЖЗИЙЛЦЧШЩЪЫЬЭЮЯбджйлцчшщъыьэюя".contains(letter))
            });
        let witnesses: Vec<_> = self.specimens.iter().map(|it| it.witness(is_cyrillic)).collect();
        let guides =
            |others: &[usize]| Guides::of(others.iter().filter_map(|&other| witnesses[other]));
        let fonts = self.guides_of_fonts(&witnesses);
        for &own in &news {
            let specimen = &self.specimens[own];
            let mut near = guides(&company.neighbours[own]);
            if near.0.contains(&None) && specimen.likeness.is_some() {
                near = near.or(guides(&company.wider(own)));
            }
            if near.cap_height().is_none() {
                near = Guides::of(
                    company.in_line(own, self).filter_map(|other| witnesses[other]).take(FEW),
                );
            }
            let near = near.or(fonts.get(&specimen.font).copied().unwrap_or_default());
            let near = if near.cap_height().is_some() { near } else { guides(&[own]) };
            let (Opinion { candidates, bearings }, cap_height) = specimen.weigh(near);
            let context = vec![0.0; candidates.len()];
            self.specimens[own].reading =
                Reading { candidates, context, sightings: sightings[own], cap_height, bearings };
        }
        let strays: Vec<_> =
            news.iter().filter_map(|&own| Some((own, self.stray(own, &company)?))).collect();
        for (own, stand_in) in strays {
            let reading = &mut self.specimens[own].reading;
            (reading.candidates, reading.context) = (vec![(stand_in, 0.0)], vec![0.0]);
        }
    }

    /// The guide lines of each font whose glyphs are all of one size.
    fn guides_of_fonts(&self, witnesses: &[Option<Witness>]) -> FxHashMap<usize, Guides> {
        let mut fonts: FxHashMap<usize, Vec<Witness>> = FxHashMap::default();
        for (specimen, &witness) in self.specimens.iter().zip(witnesses) {
            fonts.entry(specimen.font).or_default().extend(witness);
        }
        let of_one_size = |(font, all): (usize, Vec<Witness>)| {
            let guides = Guides::of(all.iter().copied());
            let fits = |&&(guide, top): &&Witness| {
                guides.0[guide].is_some_and(|usual| (top / usual - 1.0).abs() < 0.08)
            };
            (10 * all.iter().filter(fits).count() >= 9 * all.len()).then_some((font, guides))
        };
        fonts.into_iter().filter_map(of_one_size).collect()
    }

    /// What a glyph is if it looks like a letter only by chance.
    fn stray(&self, own: usize, company: &Company) -> Option<char> {
        let likeliest = |other: usize| self.specimens[other].reading.likeliest().unwrap_or(UNKNOWN);
        let is_no_letter = |other: usize| matches!(likeliest(other), PICTURE | UNKNOWN);
        let near = &company.neighbours[own];
        if self.specimens[own].likeness.is_none() || is_no_letter(own) {
            return None;
        }
        // Bars and blocks are letters only among others. Else they are rules or a barcode.
        let is_block = |other: usize| BLOCKS.contains(likeliest(other));
        let is_among_blocks = match near[..] {
            [] => "Il|".contains(likeliest(own)),
            _ => is_block(own) && near.iter().all(|&other| is_block(other) || is_no_letter(other)),
        };
        // Tick boxes stand among letters, and digits among the letters of any script.
        let count = |kind: char| near.iter().filter(|&&other| likeliest(other) == kind).count();
        let (unknown, pictures) = (count(UNKNOWN), count(PICTURE));
        let is_among_others = unknown + pictures >= 2
            && (3 * unknown > near.len() || 3 * (unknown + pictures) > 2 * near.len())
            && !matches!(likeliest(own), '2'..='9');
        match () {
            _ if is_among_blocks => Some(PICTURE),
            _ => is_among_others.then_some(if pictures > unknown { PICTURE } else { UNKNOWN }),
        }
    }
}
