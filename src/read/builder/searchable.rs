//! Whether a page has words that a search would miss.

use crate::display::{Glyph, GlyphShape, Page, PlacedGlyph, Shape};

/// Glyphs that are closer than this, in ems, are of one word.
const MAX_GAP_IN_WORD: f64 = 0.17;

/// A glyph without a letter counts only inside a word. By itself it is a bullet, a box or a logo.
pub(super) fn has_unknown_word(page: &Page) -> bool {
    if page.glyphs.iter().all(|glyph| glyph.character.is_some()) {
        return false;
    }
    page.items.iter().any(|item| {
        let Shape::Text(text) = &item.shape else { return false };
        page.placed(text).windows(2).any(|pair: &[PlacedGlyph]| {
            let (first, second) = (page.glyph(&pair[0]), page.glyph(&pair[1]));
            first.character.and(second.character).is_none()
                && !is_marker(first)
                && !is_marker(second)
                && first.bounds.and(second.bounds).is_some()
                && text.ems_between(pair[0].origin, pair[1].origin)
                    < first.advance + MAX_GAP_IN_WORD
        })
    })
}

/// The stick font's markers stand for no letter, so a row of them is no word. Only `DL` makes other
/// strokes without a letter.
fn is_marker(glyph: &Glyph) -> bool {
    glyph.character.is_none()
        && matches!(glyph.shape, GlyphShape::Strokes(_))
        && !glyph.face.starts_with("Downloaded")
}
