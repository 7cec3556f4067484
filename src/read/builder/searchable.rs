//! Whether a page has words that a search would miss, because a job drew their letters itself.

use crate::display::{Glyph, GlyphShape, Page, Shape};

/// A glyph without a letter counts only inside a word. By itself it is a bullet, a box or a logo.
/// Downloaded fonts are judged where they get their letters.
pub(super) fn has_unknown_word(page: &Page) -> bool {
    let is_unknown = |glyph: &Glyph| glyph.character.is_none() && glyph.download.is_none();
    if !page.glyphs.iter().any(|glyph| is_unknown(glyph)) {
        return false;
    }
    page.items.iter().any(|item| {
        let Shape::Text(text) = &item.shape else { return false };
        page.placed(text).windows(2).zip(page.word_starts(text).skip(1)).any(|(pair, is_parted)| {
            let (first, second) = (page.glyph(&pair[0]), page.glyph(&pair[1]));
            (is_unknown(first) || is_unknown(second))
                && first.bounds.and(second.bounds).is_some()
                && !(is_parted || is_marker(first) || is_marker(second))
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
