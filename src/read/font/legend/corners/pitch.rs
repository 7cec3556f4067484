//! Tells the glyphs of a typewriter face, whose ink says little of the room that they take.

use std::ops::Range;

use super::bitmaps::Place;
use super::gaps::Metrics;
use crate::display::quantile;

/// So many glyphs can show whether a line has a fixed pitch.
const MIN_GLYPHS: usize = 4;
/// So many letters prove it, wherever the signs lie in their cells. Figures have one width in any face.
const MIN_LETTERS: usize = 6;

/// For each glyph, the width of its cell on the page, if most of its lines have a fixed pitch.
pub(super) fn of_glyphs(
    lines: &[Range<usize>],
    places: &[Place],
    metrics: &[Metrics],
) -> Vec<Option<f64>> {
    // The pitches that its lines have, and how many of them have none.
    let mut votes = vec![(Vec::new(), 0); metrics.len()];
    for line in
        lines.iter().map(|line| &places[line.clone()]).filter(|line| line.len() >= MIN_GLYPHS)
    {
        let letters =
            line.iter().filter(|place| metrics[place.bitmap].letter.is_alphabetic()).count();
        let pitch = of_line(line, metrics, letters >= MIN_LETTERS);
        for place in line {
            let (pitches, against) = &mut votes[place.bitmap];
            match pitch {
                Some(pitch) => pitches
                    .extend(std::iter::repeat_n(pitch, if letters >= MIN_LETTERS { 4 } else { 1 })),
                None => *against += 1,
            }
        }
    }
    let decide = |(mut pitches, against): (Vec<f64>, usize)| {
        quantile(&mut pitches, 0.5).filter(|_| pitches.len() > against)
    };
    votes.into_iter().map(decide).collect()
}

/// The width of a line's cells, if all its glyphs stand in the middle of such cells.
fn of_line(line: &[Place], metrics: &[Metrics], ignores_signs: bool) -> Option<f64> {
    let counted = line
        .iter()
        .filter(|place| !ignores_signs || metrics[place.bitmap].letter.is_alphanumeric());
    let centres: Vec<f64> = counted.map(|place| place.ink.center().x).collect();
    let steps: Vec<f64> = centres.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let usual = quantile(&mut steps.clone(), 0.35).filter(|&step| step > 0.0)?;
    let cells = |step: f64, pitch: f64| (step / pitch).round().max(1.0);
    // A long step is counted too roughly to tell the pitch.
    let short = || steps.iter().filter(|&&step| step < 2.5 * usual);
    let pitch = short().sum::<f64>() / short().map(|&step| cells(step, usual)).sum::<f64>();
    let strays = short().filter(|&&step| (step / pitch - cells(step, pitch)).abs() > 0.17).count();
    // Single figures with spaces between them lie in cells too, which none of them fills.
    let fills = |place: &Place| {
        pitch < (metrics[place.bitmap].advance() + 0.125) * metrics[place.bitmap].em
    };
    (12 * strays <= steps.len() && line.iter().any(fills)).then_some(pitch)
}
