//! Glyphs as TrueType outlines, which are the only ones that every viewer fills with a pattern.

use std::sync::Arc;

use lyon::geom::CubicBezierSegment;
use rustc_hash::FxHashMap;

use super::truetype::can_hold;
use crate::display::{Glyph, GlyphShape, Page, Path, Segment, Shape, Text};
use crate::write::mask_outline;

/// How far a quadratic may lie from the cubic that it stands for, in ems.
const TOLERANCE: f64 = 0.0003;

/// By the address of the original, which is kept so that no other glyph can come to have it.
#[derive(Default)]
pub(super) struct Outlines(FxHashMap<usize, (Arc<Glyph>, Option<Arc<Glyph>>)>);

impl Outlines {
    /// Gives the patterned text of a page outline glyphs, wherever TrueType can hold them.
    pub fn replace_in_patterned_text(&mut self, page: &mut Page) {
        let Page { items, styles, glyphs, placed_glyphs, .. } = page;
        let mut indices: FxHashMap<u32, u32> = FxHashMap::default();
        for item in items.iter() {
            let Shape::Text(text) = &item.shape else { continue };
            if text.hidden || styles[item.style as usize].paint.color().is_some() {
                continue;
            }
            for placed in &mut placed_glyphs[text.glyphs.start as usize..text.glyphs.end as usize] {
                placed.glyph = *indices.entry(placed.glyph).or_insert_with(|| {
                    let Some(outline) = self.of(&glyphs[placed.glyph as usize]) else {
                        return placed.glyph;
                    };
                    glyphs.push(outline);
                    glyphs.len() as u32 - 1
                });
            }
        }
    }

    /// `None` for a glyph that needs no other, or can have none.
    fn of(&mut self, glyph: &Arc<Glyph>) -> Option<Arc<Glyph>> {
        let convert = || match &glyph.shape {
            GlyphShape::Mask { image, area } => with_outline(glyph, mask_outline(image, area)),
            _ => without_cubics(glyph),
        };
        let known = self.0.entry(Arc::as_ptr(glyph).addr());
        known.or_insert_with(|| (Arc::clone(glyph), convert())).1.clone()
    }
}

/// An outline glyph that TrueType can hold only with other curves, with those.
pub(super) fn without_cubics(glyph: &Glyph) -> Option<Arc<Glyph>> {
    match &glyph.shape {
        GlyphShape::Outline(path) if !can_hold(glyph) => with_outline(glyph, with_quadratics(path)),
        _ => None,
    }
}

fn with_outline(glyph: &Glyph, path: Path) -> Option<Arc<Glyph>> {
    let (face, shape) = (Arc::clone(&glyph.face), GlyphShape::Outline(path));
    let outline = Glyph::new(face, glyph.character, glyph.advance, shape);
    can_hold(&outline).then(|| Arc::new(outline))
}

/// Whether the run must be written as paths to be patterned.
pub(super) fn needs_paths(page: &Page, text: &Text) -> bool {
    !page.placed(text).iter().all(|placed| can_hold(page.glyph(placed)))
}

fn with_quadratics(outline: &Path) -> Path {
    let mut path = Path::default();
    for segment in outline.view().segments() {
        match (segment, path.points.last()) {
            (Segment::Cubic(ctrl1, ctrl2, to), Some(&from)) => {
                CubicBezierSegment { from, ctrl1, ctrl2, to }
                    .for_each_quadratic_bezier(TOLERANCE, &mut |part| {
                        path.quad_to(part.ctrl, part.to)
                    });
            }
            _ => path.push(segment),
        }
    }
    path
}
