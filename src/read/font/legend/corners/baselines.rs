//! Finds the lines among bitmaps, and their baselines, by the letters that stand on them.

use std::ops::Range;

use super::super::recognition::Specimen;
use super::bitmaps::Place;
use crate::display::{Point, Rect, enclose, quantile};

/// Lengths here are in heights of the taller glyphs nearby. A wider gap ends a line.
const MAX_GAP: f64 = 3.0;
/// Beyond this gap, the baseline may change.
const WIDE_GAP: f64 = 0.8;
/// Round letters reach this far below the baseline at most.
const OVERSHOOT: f64 = 0.12;

pub(super) struct Line {
    pub places: Range<usize>,
    /// `None` if no letter shows it.
    pub baseline: Option<f64>,
    /// Whether its letters do not stand level, so that they cannot be read.
    pub is_askew: bool,
}

/// How surely a glyph stands on the baseline.
#[derive(Clone, Copy, PartialEq)]
enum Footing {
    Firm,
    /// These figures descend only in the old style.
    Likely,
    Unknown,
}

fn footing(specimen: &Specimen) -> Footing {
    let is_firm = |letter: char| {
        letter.is_alphanumeric()
            && !"QJfgjpqy34579ÇçДЦЩдруфцщβγζημµξρςφχψąęįųşţșțþß".contains(letter)
    };
    match &specimen.likeness {
        Some(likeness) if likeness.is_among(is_firm) => Footing::Firm,
        Some(likeness)
            if likeness.is_among(|letter| is_firm(letter) || "34579Зз".contains(letter)) =>
        {
            Footing::Likely
        }
        _ => Footing::Unknown,
    }
}

pub(super) fn find(places: &[Place], specimens: &[Specimen]) -> Vec<Line> {
    let footings: Vec<Footing> = specimens.iter().map(footing).collect();
    let mut lines: Vec<Line> = Vec::new();
    for (range, goes_on) in stretches(places) {
        let stretch = &places[range.clone()];
        let height = stretch.iter().map(|place| place.ink.height()).fold(0.0, f64::max);
        // What is much smaller than the rest may be raised.
        let bottoms = |wanted: Footing| -> Vec<f64> {
            let standing = stretch
                .iter()
                .filter(|it| footings[it.bitmap] == wanted && it.ink.height() > 0.45 * height);
            standing.map(|place| place.ink.min.y).collect()
        };
        let (mut firm, mut likely) = (bottoms(Footing::Firm), bottoms(Footing::Likely));
        let baseline = quantile(&mut firm, 0.55);
        let is_level = |a: f64, b: f64| (a - b).abs() <= OVERSHOOT * height;
        let strays =
            firm.iter().filter(|&&bottom| baseline.is_some_and(|it| !is_level(it, bottom))).count();
        let is_askew = strays >= 2 && 2 * strays >= firm.len() || climbs(stretch, height);
        let last = lines.last_mut().filter(|last| goes_on && !is_askew && !last.is_askew);
        match last.filter(|last| last.baseline.zip(baseline).is_none_or(|(a, b)| is_level(a, b))) {
            Some(last) => {
                last.places.end = range.end;
                last.baseline = last.baseline.or(baseline).or(quantile(&mut likely, 0.55));
            }
            None => lines.push(Line {
                places: range,
                baseline: baseline.or(quantile(&mut likely, 0.55)),
                is_askew,
            }),
        }
    }
    lines
}

/// Whether nearly each glyph lies higher than the last, or nearly each lower.
fn climbs(stretch: &[Place], height: f64) -> bool {
    let pairs = stretch.len() - 1;
    [1.0, -1.0].into_iter().any(|sign: f64| {
        let rises = |pair: &&[Place]| {
            let [bottom, top] =
                [pair[1].ink.min.y - pair[0].ink.min.y, pair[1].ink.max.y - pair[0].ink.max.y];
            (sign * bottom).min(sign * top) > 0.06 * height
        };
        let rising = stretch.windows(2).filter(rises).count();
        rising >= 2 && 5 * rising >= 3 * pairs
    })
}

/// Cuts the places where they stand far apart. Each stretch says whether it goes on in the line of the last.
fn stretches(places: &[Place]) -> Vec<(Range<usize>, bool)> {
    const NEARBY: usize = 4;
    let (mut stretches, mut line_start) = (Vec::<(Range<usize>, bool)>::new(), 0);
    for (at, place) in places.iter().enumerate() {
        let nearby = &places[line_start.max(at.saturating_sub(NEARBY))..at];
        let gap = nearby.last().zip(nearby.iter().map(|it| it.ink).reduce(enclose)).and_then(
            |(last, band)| {
                let height = band.height().max(place.ink.height());
                let is_beside = last.direction == place.direction
                    && place.ink.center().x > last.ink.center().x - 0.1 * height
                    && place.ink.min.y < band.max.y + 0.2 * height
                    && place.ink.max.y > band.min.y - 0.2 * height;
                Some((place.ink.min.x - last.ink.max.x) / height)
                    .filter(|&gap| is_beside && gap < MAX_GAP)
            },
        );
        match (gap, stretches.last_mut()) {
            (Some(..WIDE_GAP), Some((stretch, _))) => stretch.end += 1,
            _ => stretches.push((at..at + 1, gap.is_some())),
        }
        if gap.is_none() {
            line_start = at;
        }
    }
    stretches
}

/// Whether each place is of text at an angle. Its bitmaps serve no other text, so a line that is too
/// short to show the angle is told by them.
pub(super) fn askew_places(lines: &[Line], bitmaps: &[usize], count: usize) -> Vec<bool> {
    let mut votes = vec![0i64; count];
    for line in lines {
        for &bitmap in &bitmaps[line.places.clone()] {
            votes[bitmap] += if line.is_askew { 8 } else { -1 };
        }
    }
    let places =
        lines.iter().flat_map(|line| line.places.clone().map(|at| (line.is_askew, bitmaps[at])));
    places.map(|(is_askew, bitmap)| is_askew || votes[bitmap] > 0).collect()
}

/// Tells each specimen where its ink usually lies from the baseline.
pub(super) fn set_inks(lines: &[Line], places: &[Place], specimens: &mut [Specimen]) {
    let mut bottoms = vec![Vec::new(); specimens.len()];
    for line in lines.iter().filter(|line| !line.is_askew) {
        for place in &places[line.places.clone()] {
            bottoms[place.bitmap].extend(line.baseline.map(|baseline| place.ink.min.y - baseline));
        }
    }
    for place in places {
        if let Some(bottom) = quantile(&mut std::mem::take(&mut bottoms[place.bitmap]), 0.5) {
            specimens[place.bitmap].ink =
                Some(Rect::from_origin_and_size(Point::new(0.0, bottom), place.ink.size()));
        }
    }
}
