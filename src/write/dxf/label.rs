//! A run of text as a `TEXT` entity.

use crate::Item;
use crate::view::{Glyph, GlyphShape, Point, Rect, Text, Transform};

/// The height of capitals in ems, for a label that has none to measure.
const CAP_HEIGHT: f64 = 0.68;

/// Older programs read no longer text.
const MAX_BYTES: usize = 250;

/// Lengths are in the file's millimetres, and angles in degrees.
pub(super) struct Label {
    pub words: String,
    pub start: Point,
    /// Where the ink ends on the baseline, unless there is only one letter.
    pub end: Option<Point>,
    /// The height of the capitals.
    pub height: f64,
    pub rotation: f64,
    pub slant: f64,
    pub width_factor: f64,
    pub bounds: Rect,
}

impl Label {
    /// `None` for text that only its shapes can show: it is mirrored, or its letters are unknown.
    pub fn of(item: Item<'_>, text: Text<'_>, to_file: Transform) -> Option<Self> {
        let words = escaped(&item.text()?);
        let is_known =
            text.glyphs().all(|glyph| glyph.character().is_some_and(|c| !c.is_control()));
        let inked: Vec<(Glyph<'_>, Rect)> =
            text.glyphs().filter_map(|glyph| Some((glyph, ink(glyph)?))).collect();
        let (&(first, [[left, _], _]), &(last, [_, [right, _]])) = (inked.first()?, inked.last()?);
        let placement = first.placement().then(to_file);
        let ([a, b, c, d, ..], [em, _]) = (placement.0, placement.stretch());
        let (up, lean) = ((a * d - b * c) / em, (a * c + b * d) / em);
        let capital = inked.iter().find(|(glyph, _)| {
            glyph.character().is_some_and(|c| c.is_ascii_uppercase() || c.is_ascii_digit())
        });
        let cap_height = capital.map_or(CAP_HEIGHT, |(_, [_, [_, top]])| *top);
        let label = Self {
            start: placement.apply([left, 0.0]),
            end: (inked.len() > 1).then(|| last.placement().then(to_file).apply([right, 0.0])),
            height: up * cap_height,
            rotation: b.atan2(a).to_degrees(),
            slant: lean.atan2(up).to_degrees(),
            width_factor: (em / up).clamp(0.01, 100.0),
            bounds: to_file.apply_to_rect(item.bounds_mm()?),
            words,
        };
        let fits =
            label.height > 1e-3 && label.slant.abs() < 85.0 && label.words.len() <= MAX_BYTES;
        (is_known && fits).then_some(label)
    }
}

/// A glyph's bounds in ems.
fn ink(glyph: Glyph<'_>) -> Option<Rect> {
    let mut bounds: Option<Rect> = None;
    match glyph.shape() {
        GlyphShape::Strokes(path) | GlyphShape::Outline(path) => {
            path.for_each_polyline(0.01, |line, _| {
                for &point in line {
                    let [min, max] = bounds.unwrap_or([point; 2]);
                    bounds = Some([
                        [0, 1].map(|i| min[i].min(point[i])),
                        [0, 1].map(|i| max[i].max(point[i])),
                    ]);
                }
            })
        }
        GlyphShape::Mask { image, placement, .. } => {
            bounds = Some(placement.apply_to_rect([[0.0; 2], image.size().map(f64::from)]));
        }
        #[allow(unreachable_patterns, reason = "outside the crate, the enum is not exhaustive")]
        _ => {}
    }
    bounds
}

/// In DXF, `%%`, `^` and `\U+` begin control codes.
fn escaped(words: &str) -> String {
    let words = if words.contains("%%") { words.replace('%', "%%%") } else { words.into() };
    words.replace('^', "^ ").replace("\\U+", "\\U+005CU+").replace("\\M+", "\\U+005CM+")
}
