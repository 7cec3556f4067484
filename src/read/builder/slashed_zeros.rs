//! Reads the `Ø` of a plotter's set 3 as a zero where it stands in a number.
//!
//! Instruments send each such zero as a label of its own, so only the finished page shows the number.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::display::{Glyph, Page, Shape};

const SLASHED: char = 'Ø';

/// A label marks such a glyph by naming it as its own part.
fn may_be_zero(glyph: &Glyph) -> bool {
    glyph.character == Some(SLASHED) && glyph.parts == [SLASHED]
}

pub(super) fn read(page: &mut Page) {
    if !page.glyphs.iter().any(|glyph| may_be_zero(glyph)) {
        return;
    }
    let has_plain_zero =
        page.glyphs.iter().any(|glyph| glyph.character == Some('0') && glyph.parts.is_empty());
    let mut zeros = Vec::new();
    for item in &page.items {
        let Shape::Text(text) = &item.shape else { continue };
        // Each character with its place among the page's placed glyphs. A gap is a space at none.
        let mut characters = Vec::new();
        for (at, begins_word) in text.glyphs.clone().zip(page.word_starts(text)) {
            let glyph = page.glyph(&page.placed_glyphs[at as usize]);
            characters.extend(begins_word.then_some((' ', None)));
            characters
                .push((glyph.character.unwrap_or(' '), may_be_zero(glyph).then_some(at as usize)));
        }
        let stretches: Vec<_> =
            characters.chunk_by(|a, b| a.0 == SLASHED && b.0 == SLASHED).collect();
        for (i, stretch) in
            stretches.iter().enumerate().filter(|(_, stretch)| stretch[0].0 == SLASHED)
        {
            let [before, after] =
                [i.wrapping_sub(1), i + 1].map(|i| stretches.get(i).map_or(' ', |it| it[0].0));
            if is_zero(before, after, has_plain_zero && stretch.len() == 1) {
                zeros.extend(stretch.iter().filter_map(|character| character.1));
            }
        }
    }
    let mut indices = FxHashMap::default();
    for at in zeros {
        let placed = &mut page.placed_glyphs[at];
        placed.glyph = *indices.entry(placed.glyph).or_insert_with(|| {
            let zero =
                Glyph { character: Some('0'), ..Glyph::clone(&page.glyphs[placed.glyph as usize]) };
            page.glyphs.push(Arc::new(zero));
            page.glyphs.len() as u32 - 1
        });
    }
}

/// On a drawing that has plain zeros too, `Ø25` and `4Ø12` are diameters.
fn is_zero(before: char, after: char, may_be_diameter: bool) -> bool {
    match (before, after) {
        (_, after) if after.is_alphabetic() => before.is_ascii_digit() || before == '.',
        ('.' | ',' | ':', _) => true,
        (_, '0'..='9') | (' ', ' ') => !may_be_diameter,
        _ => before.is_ascii_digit() || " +-=/(".contains(before),
    }
}
