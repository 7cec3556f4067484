//! Turns a plot upright by its labels. Instruments and drivers draw sideways to fill their paper.

use crate::display::{Page, Shape, Vector};

/// Fewer labels or letters than these may well be the captions of a vertical axis.
const MIN_LABELS: usize = 3;
const MIN_LETTERS: usize = 16;

/// The share of the letters that must run the same way.
const NEARLY_ALL: f64 = 0.85;

/// The anticlockwise quarter turns that make nearly all of a page's letters read from left to
/// right, if there are such.
pub(super) fn turns_for_labels(page: &Page) -> Option<i32> {
    let (mut labels, mut letters, mut all_letters) = ([0; 4], [0; 4], 0);
    for item in &page.items {
        let Shape::Text(text) = &item.shape else { continue };
        all_letters += text.glyphs.len();
        // No turn makes a mirror image readable.
        if let Some(turns) = turns_to_level(text.baseline())
            && text.matrix.determinant() > 0.0
        {
            labels[turns] += 1;
            letters[turns] += text.glyphs.len();
        }
    }
    let enough = MIN_LETTERS.max((NEARLY_ALL * all_letters as f64).ceil() as usize);
    let turns = (0..4).find(|&turns| labels[turns] >= MIN_LABELS && letters[turns] >= enough)?;
    Some(turns as i32)
}

/// The quarter turns that point a baseline to the right, unless it is more than 8 degrees oblique.
fn turns_to_level(baseline: Vector) -> Option<usize> {
    let Vector { x, y, .. } = baseline.normalize();
    [x, -y, -x, y].iter().position(|&cosine| cosine > 0.99)
}
