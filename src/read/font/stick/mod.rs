//! The stick font, and its proportional form, the arc font.

pub(super) mod source;

use std::sync::Arc;

use super::face::Glyphs;
use super::request::is_italic;
use super::resident::fitted_to_cell;
use super::selection::Attributes;
use super::symbol_set::Printable;
use super::{Font, FontKind, FontRequest, SymbolSet};
use crate::display::{Glyph, GlyphShape, Path, Transform};

const CAP_HEIGHT: f64 = 2.0 / 3.0;
/// The default font has 9 characters to the inch at 11.5 points.
const CELL: f64 = 8.0 / 11.5;
const BODY: f64 = CELL * 2.0 / 3.0;
const GRID_WIDTH: f64 = 16.0;
const GRID_HEIGHT: f64 = 24.0;
const GRID_X_HEIGHT: f64 = 17.0;
const SLANT: f64 = 0.25;

// At a point size, the arc font's widths give lines as long as a printer's.
const ARC_UNIT: f64 = 0.0232;
/// The body of a capital, which `SI` and `SR` make as wide as in the fixed font (figure 23-9).
const ARC_BODY: f64 = GRID_WIDTH * ARC_UNIT;
const ARC_SMALL_UNIT: f64 = 0.0205;
const ARC_SPACE: f64 = 1.5 * ARC_BODY;
const ARC_DIGIT: f64 = 0.435;
/// The room beside an upright stem.
const ARC_BEARING: f64 = 0.085;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct StickFace {
    proportional: bool,
    italic: bool,
}

/// Where a drawing lies in its cell: ems to a unit of the grid, and the rest in ems.
struct Spacing {
    unit: f64,
    shift: f64,
    advance: f64,
}

impl StickFace {
    /// Typefaces 48 to 50 are stick, drafting and arc. The font has every weight and size.
    pub fn requested(request: &FontRequest) -> Option<Self> {
        let wanted = matches!(request.typeface, 48..=50)
            || matches!(request.symbol_set, SymbolSet::Plotter(_));
        wanted
            .then(|| Self { proportional: request.proportional, italic: is_italic(request.style) })
    }

    pub fn name(self) -> &'static str {
        match (self.proportional, self.italic) {
            (false, false) => "Stick",
            (false, true) => "Stick Italic",
            (true, false) => "Arc",
            (true, true) => "Arc Italic",
        }
    }

    pub fn open(self, request: &FontRequest, glyphs: Glyphs, printable: Printable) -> Font {
        let attributes = Attributes {
            symbol_set: None,
            proportional: self.proportional,
            bitmap_size: None,
            style: self.italic.into(),
            weight: request.weight,
            typeface: 48,
        };
        let size = request.size((!self.proportional).then_some(CELL));
        let space = if self.proportional { ARC_SPACE } else { CELL };
        let font = Font::new(attributes, glyphs, printable, size, space);
        Font {
            kind: FontKind::Stick,
            cap_height: CAP_HEIGHT,
            nominal_width: if self.proportional { ARC_BODY } else { BODY },
            line_feed: 2.0 * CAP_HEIGHT,
            ..font
        }
    }

    /// Enlarges a glyph of Courier, so that its columns are cells.
    pub fn fitted(glyph: Glyph) -> Glyph {
        const COURIER_COLUMN: f64 = 0.6;
        let GlyphShape::Outline(outline) = &glyph.shape else { return glyph };
        let (scale, mut path) = (CELL / COURIER_COLUMN, Path::default());
        path.append(outline.view(), &Transform::scale(scale, scale));
        Glyph::new(glyph.face, glyph.character, glyph.advance * scale, GlyphShape::Outline(path))
    }

    pub fn draw(self, name: &Arc<str>, character: char) -> Option<Glyph> {
        // Plotters have a second, higher form of some accents.
        let for_capital = matches!(character, '\u{e300}'..='\u{e36f}');
        let character =
            if for_capital { char::from_u32(u32::from(character) - 0xe000)? } else { character };
        let is_marker = matches!(character, '\u{e000}'..='\u{e0ff}');
        let slant = if self.italic && !is_marker { SLANT } else { 0.0 };
        let slant = Transform::new(1.0, 0.0, slant, 1.0, 0.0, 0.0);
        let mut path = Path::default();
        let Some(drawing) = source::drawing(character, self.proportional) else {
            let (body, advance) = if self.proportional { (0.55, 0.55) } else { (BODY, CELL) };
            path.append(fitted_to_cell(character, CAP_HEIGHT, body, advance)?.view(), &slant);
            return Some(Glyph::new(
                name.clone(),
                Some(character),
                advance,
                GlyphShape::Outline(path),
            ));
        };
        let mut spacing = if self.proportional && !is_marker {
            arc_spacing(character)?
        } else {
            Spacing { unit: BODY / GRID_WIDTH, shift: 0.0, advance: CELL }
        };
        if is_accent(character) {
            spacing = Spacing { shift: spacing.shift - spacing.advance, advance: 0.0, ..spacing };
        }
        let lift = if for_capital { source::over_capital() } else { Transform::identity() };
        let place =
            Transform::new(spacing.unit, 0.0, 0.0, CAP_HEIGHT / GRID_HEIGHT, spacing.shift, 0.0);
        path.append(drawing.view(), &lift.then(&place).then(&slant));
        let character = (!is_marker).then_some(character);
        Some(Glyph::new(name.clone(), character, spacing.advance, GlyphShape::Strokes(path)))
    }
}

/// An accent on its own goes over the character before it.
fn is_accent(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36f}')
}

/// Spaces a character by eye, as it were: the more white its side holds, the less room it gets.
fn arc_spacing(character: char) -> Option<Spacing> {
    let letter = if is_accent(character) { 'o' } else { source::base_letter(character) };
    let drawing = source::drawing(letter, true)?;
    let Some(ink) = drawing.view().bounds() else {
        return Some(Spacing { unit: ARC_UNIT, shift: 0.0, advance: ARC_SPACE });
    };
    if letter.is_ascii_digit() || letter == '_' {
        // Figures line up in columns, and underscores join.
        let unit = if letter == '_' { ARC_DIGIT / ink.width() } else { ARC_UNIT * 0.92 };
        let shift = (ARC_DIGIT - unit * GRID_WIDTH) / 2.0 - ARC_BEARING;
        return Some(Spacing { unit, shift, advance: ARC_DIGIT });
    }
    let (unit, height) = match letter.is_lowercase() {
        true => (ARC_SMALL_UNIT, GRID_X_HEIGHT),
        false => (ARC_UNIT, GRID_HEIGHT),
    };
    let [left, right] = match letter.is_alphabetic() {
        true => white_at_sides(&drawing, ink.min.x, ink.max.x, height),
        false => [0.0; 2],
    }
    .map(|white| ARC_BEARING - 0.8 * white * unit);
    // A stem begins at the pen, as in the fixed font.
    let shift = left - ARC_BEARING - ink.min.x * unit;
    Some(Spacing { unit, shift, advance: left + ink.width() * unit + right })
}

/// The mean depth of white inside the left and the right edge, up to `height`.
fn white_at_sides(drawing: &Path, left: f64, right: f64, height: f64) -> [f64; 2] {
    const LEVELS: usize = 16;
    // White any deeper reads as part of the letter, and not of the gap.
    const DEEPEST: f64 = 3.2;
    let mut depths = [[DEEPEST; 2]; LEVELS];
    drawing.view().for_each_polyline(0.05, |points, _| {
        for (level, depth) in depths.iter_mut().enumerate() {
            let y = (level as f64 + 0.5) / LEVELS as f64 * height;
            for pair in points.windows(2).filter(|pair| (pair[0].y < y) != (pair[1].y < y)) {
                let x = pair[0].lerp(pair[1], (y - pair[0].y) / (pair[1].y - pair[0].y)).x;
                *depth = [depth[0].min(x - left), depth[1].min(right - x)];
            }
        }
    });
    [0, 1].map(|side| depths.iter().map(|depth| depth[side]).sum::<f64>() / LEVELS as f64)
}
