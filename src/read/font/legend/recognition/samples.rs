//! The letters of the bundled fonts, measured beforehand, and the search among them.
//!
//! `fonts/samples.bin` is a list of records in the order of their slenderness. A test makes it.

use std::sync::LazyLock;

use unicode_normalization::char::compose;

use super::features::{self, Summary};
use super::ink::Ink;
use crate::display::Rect;

/// How many fonts the samples may come from.
pub(super) const FACES: usize = 64;
/// Heights are in this many parts of a capital's.
pub(super) const CAP_HEIGHT: f64 = 80.0;
/// An accent is measured by itself, and this lift keeps it apart from all letters.
pub(super) const ACCENT_LIFT: i8 = i8::MIN;

/// The letter in two bytes, the face, the top, the bottom, the slenderness, the lift, and whether
/// it is parted.
pub(super) const HEADER: usize = 8;
type Record = [u8; HEADER + features::LENGTH];

/// Samples whose proportions differ by more are not compared.
const MAX_SLENDERNESS_ERROR: u8 = 13;
const MAX_LIFT_ERROR: u8 = 22;
/// A dot may run into its stem, but a letter of one piece hardly breaks just there.
const PARTING_ERROR: u32 = 200;
/// A small letter's usual height, in capitals.
const X_HEIGHT: f64 = 0.72;
/// What a match costs more if no sample has it at that size.
const DOUBT: u32 = 130;
const MAX_MATCHES: usize = 80;

static TABLE: std::sync::LazyLock<&[u8]> =
    std::sync::LazyLock::new(crate::read::font::bundled::font_file!("samples.bin"));

/// What is compared first, kept apart from the features so that it stays in the processor's cache.
struct Sample {
    summary: Summary,
    slenderness: u8,
    lift: i8,
    is_parted: bool,
    record: &'static Record,
}

static SAMPLES: LazyLock<Vec<Sample>> = LazyLock::new(|| {
    let sample = |record: &'static Record| {
        let [_, _, _, _, _, slenderness, lift, is_parted, ref features @ ..] = *record;
        let (summary, lift) = (features::summarize(features), lift as i8);
        Sample { summary, slenderness, lift, is_parted: is_parted > 0, record }
    };
    TABLE.as_chunks().0.iter().map(sample).collect()
});

/// A sample that a glyph resembles.
#[derive(Clone, Copy, Debug)]
pub(super) struct Match {
    pub letter: char,
    pub face: u8,
    /// Where the glyph's ink would end if it were this letter, in parts of [`CAP_HEIGHT`].
    pub top: i8,
    pub bottom: i8,
    pub distance: u32,
}

impl Match {
    /// The letter's other case, if only its size tells the two apart.
    pub fn in_other_case(self) -> Option<Self> {
        let (letter, height) = match self.letter {
            'c' | 'o' | 's' | 'v' | 'w' | 'x' | 'z' => (self.letter.to_ascii_uppercase(), 1.0),
            'C' | 'O' | 'S' | 'V' | 'W' | 'X' | 'Z' => (self.letter.to_ascii_lowercase(), X_HEIGHT),
            _ => return None,
        };
        let top = (height * CAP_HEIGHT) as i8;
        Some(Self { letter, top, distance: self.distance + DOUBT, ..self })
    }

    /// Among old-style figures, a zero is like a small o, and a one like a small capital I.
    pub fn as_old_style_figure(self) -> Option<Self> {
        let letter = match self.letter {
            'o' => '0',
            'I' => '1',
            _ => return None,
        };
        let top = (X_HEIGHT * CAP_HEIGHT) as i8;
        Some(Self { letter, top, distance: self.distance + DOUBT, ..self })
    }
}

/// What a glyph may be, by its shape alone.
pub(super) struct Likeness {
    /// In ems.
    pub bounds: Rect,
    /// The best first, and never empty.
    pub matches: Vec<Match>,
    /// How much further than the best match the nearest letter of each face is.
    pub face_distances: [u16; FACES],
}

/// The height's share of width and height together, in hundredths.
pub(super) fn slenderness(ink: &Rect) -> u8 {
    (100.0 * ink.height() / (ink.width() + ink.height())) as u8
}

/// How far the ink is above the baseline for its size, from -100 to 100.
pub(super) fn lift(ink: &Rect) -> i8 {
    (100.0 * ink.min.y / (ink.min.y.abs() + ink.width().max(ink.height()))) as i8
}

impl Likeness {
    pub fn of(ink: &Ink) -> Option<Self> {
        let mut matches = search(ink, lift(&ink.bounds));
        matches.extend(accented(ink).into_iter().flatten());
        let least = matches.iter().map(|found| found.distance).min()?;
        const FAR: u16 = 300;
        let mut face_distances = [FAR; FACES];
        for found in &matches {
            let nearest = &mut face_distances[usize::from(found.face)];
            *nearest = (*nearest).min((found.distance - least) as u16);
        }
        matches.sort_by_key(|found| found.distance);
        matches.truncate(MAX_MATCHES);
        matches.shrink_to_fit();
        Some(Self { bounds: ink.bounds, matches, face_distances })
    }
}

/// Reads the body and the accent apart, because an accent is too small a part to decide the whole.
fn accented(ink: &Ink) -> Option<Vec<Match>> {
    let (body, accent) = ink.split_at_accent()?;
    let accent = search(&accent, ACCENT_LIFT).into_iter().min_by_key(|found| found.distance)?;
    let with_accent = |found: Match| {
        Some(Match {
            letter: compose(if found.letter == 'ı' { 'i' } else { found.letter }, accent.letter)?,
            top: (f64::from(found.top) * ink.bounds.max.y / body.bounds.max.y) as i8,
            distance: (3 * found.distance + accent.distance) / 4,
            ..found
        })
    };
    Some(search(&body, lift(&body.bounds)).into_iter().filter_map(with_accent).collect())
}

/// The samples that are not much further from the ink than the nearest is.
fn search(ink: &Ink, lift: i8) -> Vec<Match> {
    const SPREAD: u32 = 300;
    let (own, slenderness) = (features::measure(ink), slenderness(&ink.bounds));
    let (summary, is_parted) = (features::summarize(&own), ink.is_parted());
    let [first, middle, end] = [
        slenderness.saturating_sub(MAX_SLENDERNESS_ERROR),
        slenderness.saturating_sub(2),
        slenderness + MAX_SLENDERNESS_ERROR + 1,
    ]
    .map(|bound| SAMPLES.partition_point(|sample| sample.slenderness < bound));
    let (mut matches, mut limit) = (Vec::new(), u32::MAX);
    // The samples of like proportions come first, because a good match lowers the limit for the rest.
    for index in (middle..end).chain((first..middle).rev()) {
        let sample = &SAMPLES[index];
        let lift_error = lift.abs_diff(sample.lift);
        let errors = 6 * u32::from(slenderness.abs_diff(sample.slenderness))
            + 4 * u32::from(lift_error)
            + PARTING_ERROR * u32::from(is_parted && !sample.is_parted);
        if lift_error > MAX_LIFT_ERROR
            || errors + features::distance(&summary, &sample.summary) >= limit
        {
            continue;
        }
        let [low, high, face, top, bottom, _, _, _, its_features @ ..] = sample.record;
        let distance = errors + features::distance(&own, its_features);
        if distance < limit
            && let Some(letter) = char::from_u32(u16::from_le_bytes([*low, *high]).into())
        {
            limit = limit.min(distance + SPREAD);
            let (face, top, bottom) = (*face, *top as i8, *bottom as i8);
            matches.push(Match { letter, face, top, bottom, distance });
        }
    }
    matches.retain(|found| found.distance < limit);
    matches
}
