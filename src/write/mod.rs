//! The writers, and what they share.

pub(crate) mod cut;
mod deflate;
pub(crate) mod dump;
pub(crate) mod dxf;
mod frame;
pub(crate) mod mesh;
mod number;
pub(crate) mod pdf;
mod pixels;
pub(crate) mod png;
mod runs;
#[cfg(test)]
pub(crate) mod samples;
pub(crate) mod svg;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use frame::{Frame, Spot};
pub(crate) use number::{push_decimal, push_decimals, push_hundredths, push_short_pair};
pub(crate) use pixels::{
    ImageDigests, mask_from, mask_outline, separations, tile_placement, trace,
};
pub(crate) use runs::{Run, RunKind, batches, dots_as_fill, facet, runs};
pub(crate) use text::{
    EM, GlyphVariant, MAX_TEXT_PATH_COST, Setting, TextPaths, check_patterned_text, has_strokes,
    path_costs, pieces,
};

use crate::display::{Blend, Page, Rgb};

/// The colour to paint before all else. A blend that lightens needs paper to work on.
pub(crate) fn paper_color(page: &Page) -> Option<Rgb> {
    let lightens = |blend| matches!(blend, Blend::Lighten | Blend::Invert);
    page.background.or(page.styles.iter().any(|style| lightens(style.blend)).then_some(Rgb::WHITE))
}

pub(crate) fn has_blends(page: &Page) -> bool {
    page.styles.iter().any(|style| style.blend != Blend::Cover)
}

/// Whether XML, and a reader of it, can take the character.
pub(crate) fn is_printable(character: char) -> bool {
    !character.is_control() && !matches!(character, '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

/// Keeps any string under PDF/A's 32,767 bytes.
const MAX_TEXT_CHARACTERS: usize = 4000;

/// A title, name or label that is safe in XML and in a PDF string.
pub(crate) fn printable(text: &str) -> String {
    let replace = |character: char| match character {
        _ if is_printable(character) => character,
        _ if character.is_whitespace() => ' ',
        _ => char::REPLACEMENT_CHARACTER,
    };
    text.chars().take(MAX_TEXT_CHARACTERS).map(replace).collect()
}
