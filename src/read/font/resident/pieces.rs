//! Characters that must meet their neighbours: box drawing, and the pieces of built-up brackets.

use super::draw::transformed;
use crate::display::Transform;
use crate::read::font::bundled::Family;
use crate::read::font::truetype::Outline;

/// The part of the line that box drawing reaches below the baseline.
const BOX_DEPTH: f64 = 0.25;
/// Neighbours overlap by this many ems, so that no seam shows between them.
const OVERLAP: f64 = 0.004;

pub(super) fn is_piece(character: char) -> bool {
    matches!(character, '\u{2500}'..='\u{259f}' | '⌠' | '⌡' | '⌈'..='⌋' | '⎛'..='⎮')
}

/// Fits a piece to a cell that is `advance` wide and one `line` high.
pub(super) fn piece(character: char, advance: f64, line: f64) -> Option<Outline> {
    // The printer's floor and ceiling signs are also the corners of its square brackets.
    let character = match character {
        '⌈' => '⎡',
        '⌉' => '⎤',
        '⌊' => '⎣',
        '⌋' => '⎦',
        _ => character,
    };
    let (outline, full_height) =
        [Family::Mono, Family::Pictures].into_iter().find_map(|family| {
            let font = family.regular();
            Some((font.outline(character)?, font.outline(full_height_piece(family, character))?))
        })?;
    let from = full_height.path.view().bounds()?;
    let height = (line + 2.0 * OVERLAP) / from.height();
    let bottom = -BOX_DEPTH * line - OVERLAP - from.min.y * height;
    let (width, left) = match character {
        // A bracket keeps its thickness, and its stem lies in the middle, where all extensions do.
        '⎛'..='⎮' => {
            let stem = Family::Pictures
                .regular()
                .outline(extension_of(character))?
                .path
                .view()
                .bounds()?;
            (height, advance / 2.0 - height * stem.center().x)
        }
        _ => ((advance + 2.0 * OVERLAP) / outline.advance, -OVERLAP),
    };
    let place = Transform::new(width, 0.0, 0.0, height, left, bottom);
    Some(Outline { path: transformed(&outline.path, place), advance })
}

/// The character whose ink spans a whole line in the font that has this piece.
fn full_height_piece(family: Family, character: char) -> char {
    match character {
        '⎛'..='⎮' => extension_of(character),
        // DejaVu's lines are taller than its blocks.
        ..'▀' if family == Family::Pictures => '│',
        _ => '█',
    }
}

/// The straight piece that lengthens a bracket.
fn extension_of(character: char) -> char {
    match character {
        '⎛'..='⎝' => '⎜',
        '⎞'..='⎠' => '⎟',
        '⎡'..='⎣' => '⎢',
        '⎤'..='⎦' => '⎥',
        '⎮' => '⎮',
        _ => '⎪',
    }
}
