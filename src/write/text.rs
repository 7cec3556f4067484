//! How a run of text is set, so that its glyphs can be written once and used again.

use std::io;

use super::{Frame, mask_outline};
use crate::display::{Glyph, GlyphShape, Line, Page, Path, Shape, Text, Transform};

/// Glyph units to the em.
pub(crate) const EM: f64 = 1000.0;

/// The steps into which a variant divides an em.
const VARIANT_STEPS: f64 = 100_000.0;

/// Keeps a piece's string under PDF/A's limit, even with a space after every glyph.
const MAX_PIECE_GLYPHS: u32 = 2000;

/// A byte of input can stand for a glyph of any size, so a page's glyphs may come to no more points
/// than this when they are written out as paths.
pub(crate) const MAX_TEXT_PATH_COST: usize = 5_000_000;

/// What must be built into stick glyphs for their pen to stay round.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct GlyphVariant {
    slant: i64,
    height: i64,
    pen: i64,
}

impl GlyphVariant {
    /// Glyphs as they are.
    pub const PLAIN: Self = Self { slant: 0, height: VARIANT_STEPS as i64, pen: 0 };

    /// Maps ems to glyph units.
    pub fn shape(self) -> Transform {
        Transform::new(EM, 0.0, Self::units(self.slant), Self::units(self.height), 0.0, 0.0)
    }

    /// In glyph units.
    pub fn pen_width(self) -> f64 {
        Self::units(self.pen)
    }

    pub fn without_pen(self) -> Self {
        Self { pen: 0, ..self }
    }

    fn units(steps: i64) -> f64 {
        steps as f64 * EM / VARIANT_STEPS
    }
}

/// A text matrix in three parts: the variant, then the size, then the axes.
pub(crate) struct Setting {
    pub variant: GlyphVariant,
    /// An em along the baseline, in the frame's units.
    pub size: f64,
    /// Its first axis has length 1. For stick glyphs it only turns and mirrors.
    pub axes: Transform,
}

impl Setting {
    pub fn of(page: &Page, text: &Text, line: &Line, frame: &Frame) -> Self {
        let em = text.baseline().length();
        let size = (em * frame.zoom).max(0.001);
        let axes = text.matrix.then_scale(1.0 / em, 1.0 / em);
        if !has_strokes(page, text) {
            return Self { variant: GlyphVariant::PLAIN, size, axes };
        }
        let steps = |ems: f64| (ems.clamp(-1e6, 1e6) * VARIANT_STEPS).round() as i64;
        let (cos, sin, height) = (axes.m11, axes.m12, axes.determinant());
        let variant = GlyphVariant {
            slant: steps(cos * axes.m21 + sin * axes.m22),
            height: steps(height.abs()),
            pen: steps(line.width / em).max(1),
        };
        let up = height.signum();
        Self { variant, size, axes: Transform::new(cos, sin, -sin * up, cos * up, 0.0, 0.0) }
    }

    /// How far the second axis goes along the first.
    pub fn lean(&self) -> f64 {
        self.axes.m11 * self.axes.m21 + self.axes.m12 * self.axes.m22
    }
}

/// Whether any glyph of the run is a stick glyph.
pub(crate) fn has_strokes(page: &Page, text: &Text) -> bool {
    let is_stick = |placed| matches!(page.glyph(placed).shape, GlyphShape::Strokes(_));
    page.placed(text).iter().any(is_stick)
}

/// The run in pieces that are short enough for one string.
pub(crate) fn pieces(text: &Text) -> impl Iterator<Item = Text> + '_ {
    text.glyphs.clone().step_by(MAX_PIECE_GLYPHS as usize).map(|start| Text {
        glyphs: start..text.glyphs.end.min(start.saturating_add(MAX_PIECE_GLYPHS)),
        ..*text
    })
}

/// A run's glyphs as plain paths in the drawing, for a paint that must not move with each glyph.
#[derive(Default)]
pub(crate) struct TextPaths {
    pub stroked: Path,
    pub filled: Path,
}

impl TextPaths {
    pub fn of(page: &Page, text: &Text) -> Self {
        let mut paths = Self::default();
        for placed in page.placed(text) {
            let placement = text.matrix.then_translate(placed.origin.to_vector());
            match &page.glyph(placed).shape {
                GlyphShape::Strokes(path) => paths.stroked.append(path.view(), &placement),
                GlyphShape::Outline(path) => paths.filled.append(path.view(), &placement),
                GlyphShape::Mask { image, area } => {
                    paths.filled.append(mask_outline(image, area).view(), &placement)
                }
            };
        }
        paths
    }
}

/// About how many points, or how much work, each of the page's glyphs is as a path.
pub(crate) fn path_costs(page: &Page) -> Vec<usize> {
    let cost = |glyph: &Glyph| match &glyph.shape {
        GlyphShape::Strokes(path) | GlyphShape::Outline(path) => path.points.len(),
        GlyphShape::Mask { image, .. } => {
            let stretches = |byte: u8| (byte & !(byte >> 1)).count_ones() as usize;
            image.data.iter().map(|&byte| 1 + 2 * stretches(byte)).sum()
        }
    };
    page.glyphs.iter().map(|glyph| cost(glyph)).collect()
}

/// Refuses a page whose patterned text would be out of all proportion, where `needs_paths` says
/// that it cannot be set with shared glyphs.
pub(crate) fn check_patterned_text(
    page: &Page,
    needs_paths: impl Fn(&Text) -> bool,
) -> io::Result<()> {
    let costs = std::cell::LazyCell::new(|| path_costs(page));
    let patterned = page.items.iter().flat_map(|item| match &item.shape {
        Shape::Text(text)
            if !text.hidden && page.style(item).paint.color().is_none() && needs_paths(text) =>
        {
            page.placed(text)
        }
        _ => &[],
    });
    if patterned.map(|placed| costs[placed.glyph as usize]).sum::<usize>() > MAX_TEXT_PATH_COST {
        let message =
            format!("the patterned text on one page has over {MAX_TEXT_PATH_COST} points");
        return Err(io::Error::new(io::ErrorKind::InvalidInput, message));
    }
    Ok(())
}
