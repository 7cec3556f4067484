//! When two attributes are the same. Places may differ by the tolerance; all else only by rounding.

use super::edge::{is_near, is_same_rect, overlap};
use crate::display::{Line, Rect};
use crate::write::dump::{Ink, Label, Look, Picture};

/// In micrometres.
const ROUNDING: f64 = 1.0;

pub(super) fn same_ink(a: &Ink, b: &Ink, reach: f64) -> bool {
    let (Ink::Tile(a), Ink::Tile(b)) = (a, b) else { return a == b };
    let copies = a.shares(b.corner - a.corner).round();
    let nearest = a.corner + a.across * copies.x + a.down * copies.y;
    a == b || same_grid(a, b, 2.0 * ROUNDING) && is_near(nearest, b.corner, reach)
}

pub(super) fn same_paint(a: &Look, b: &Look, reach: f64) -> bool {
    a.blend == b.blend && same_ink(&a.ink, &b.ink, reach)
}

/// The same pixels at the same size, wherever they lie.
pub(super) fn same_grid(a: &Picture, b: &Picture, reach: f64) -> bool {
    a.pixels == b.pixels && (a.across - b.across).length().max((a.down - b.down).length()) <= reach
}

pub(super) fn same_width(a: &Line, b: &Line) -> bool {
    (a.width - b.width).abs() <= ROUNDING
}

pub(super) fn same_dashes(a: &Line, b: &Line) -> bool {
    let (Some(a), Some(b)) = (&a.dashes, &b.dashes) else { return a.dashes == b.dashes };
    a.len() == b.len() && a.iter().zip(b.iter()).all(|(a, b)| (a - b).abs() <= ROUNDING)
}

/// All that two marks must share wherever they lie. Clips, caps and joins show only in places.
pub(super) fn same_look(a: &Look, b: &Look, reach: f64) -> bool {
    same_paint(a, b, reach)
        && a.stencil == b.stencil
        && match (&a.line, &b.line) {
            (Some(a), Some(b)) => same_width(a, b) && same_dashes(a, b),
            (a, b) => a == b,
        }
}

/// Whether the two clips leave the same part of `ink`.
pub(super) fn same_window(a: &Look, b: &Look, ink: Rect, reach: f64) -> bool {
    let left = |look: &Look| look.window.map_or(Some(ink), |window| overlap(ink, window));
    match (left(a), left(b)) {
        (Some(a), Some(b)) => is_same_rect(a, b, reach),
        (a, b) => a.or(b).is_none_or(|left| left.width().min(left.height()) <= reach),
    }
}

/// Size, slant and direction.
pub(super) fn same_em(a: &Label, b: &Label, reach: f64) -> bool {
    (a.right - b.right).length().max((a.up - b.up).length()) <= reach
}

/// A label, which of its glyphs is meant, and the letter that this is read as.
pub(super) type GlyphIn<'a> = (&'a Label, u32, char);

/// Shapes decide where there are any, since the letter of a downloaded glyph may be inferred.
pub(super) fn same_glyph(a: GlyphIn<'_>, b: GlyphIn<'_>) -> bool {
    let shape = |(label, number, _): GlyphIn<'_>| label.shapes.get(number as usize).copied();
    // Only a dump may lack the shapes of a downloaded font that has a resident font's name.
    let is_resident = |label: &Label| !label.source.is_empty() && label.has_resident_name();
    match (shape(a), shape(b)) {
        (Some(shape), Some(to)) => shape == to,
        (None, Some(_)) if is_resident(a.0) => false,
        (Some(_), None) if is_resident(b.0) => false,
        _ => a.2 == b.2,
    }
}

/// Whether two labels say the same: in the same glyphs, or in the same letters of any font.
pub(super) fn same_words(a: &Label, b: &Label) -> bool {
    a.words == b.words || !a.shapes.is_empty() && a.shapes == b.shapes
}
