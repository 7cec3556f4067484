//! Runs of text, and their glyphs.

use std::sync::Arc;

use super::geometry::TO_MILLIMETRES;
use super::{Image, Line, Path, Transform};
use crate::display::{self, Page};

/// Neighbouring glyphs on one baseline, in reading order. [`Item::text`](super::Item::text) has
/// their words.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    pub(super) page: &'a Page,
    pub(super) text: &'a display::Text,
    pub(super) line: &'a display::Line,
}

impl<'a> Text<'a> {
    /// Its glyphs, of which there is at least one.
    pub fn glyphs(self) -> impl ExactSizeIterator<Item = Glyph<'a>> {
        self.page.placed(self.text).iter().map(move |placed| Glyph {
            stored: self.page.glyph(placed),
            placement: Transform::of(&self.text.matrix.then_translate(placed.origin.to_vector()))
                .then(TO_MILLIMETRES),
        })
    }

    /// Whether the glyphs must not be drawn. Other items show such text, as edges or hatching, and it
    /// is here only to be searched.
    pub fn is_hidden(self) -> bool {
        self.text.hidden
    }

    /// The pen for glyphs that are [strokes](GlyphShape::Strokes). It is solid and round.
    pub fn line(self) -> Line {
        Line::of(&display::Line::round(self.line.width), 0.0)
    }
}

impl std::fmt::Debug for Text<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Text").field(&self.page.words(self.text)).finish()
    }
}

/// One glyph in its place.
#[derive(Clone, Copy, Debug)]
pub struct Glyph<'a> {
    stored: &'a Arc<display::Glyph>,
    placement: Transform,
}

/// The shape of a [`Glyph`] in ems, with Y up and the origin on the baseline at the left.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum GlyphShape<'a> {
    /// A stick glyph. Place the path first, and then stroke it with [`Text::line`], so that the pen
    /// stays round under any slant or stretch.
    Strokes(Path<'a>),
    /// A path to fill by the non-zero rule. That of a space is empty.
    Outline(Path<'a>),
    /// A bitmap glyph.
    #[non_exhaustive]
    Mask {
        /// Its pixels, which are a mask.
        image: Image,
        /// Maps the pixels to ems.
        placement: Transform,
    },
}

impl<'a> Glyph<'a> {
    /// Its shape, which takes the item's paint.
    pub fn shape(self) -> GlyphShape<'a> {
        match &self.stored.shape {
            display::GlyphShape::Strokes(path) => GlyphShape::Strokes(Path::in_ems(path.view())),
            display::GlyphShape::Outline(path) => GlyphShape::Outline(Path::in_ems(path.view())),
            display::GlyphShape::Mask { image, area } => {
                let across = area.width() / f64::from(image.width);
                let down = area.height() / f64::from(image.height);
                let placement = Transform([across, 0.0, 0.0, -down, area.min.x, area.max.y]);
                GlyphShape::Mask { image: Image(image.clone()), placement }
            }
        }
    }

    /// Maps ems to the drawing.
    pub fn placement(self) -> Transform {
        self.placement
    }

    /// The character that it stands for, if that is known.
    pub fn character(self) -> Option<char> {
        self.stored.character
    }

    /// How far it moves the pen, in ems.
    pub fn advance(self) -> f64 {
        self.stored.advance
    }

    /// The name of the font that the input chose, such as `Univers Bold`.
    pub fn font(self) -> &'a str {
        &self.stored.face
    }

    /// A key for a cache. Within one page, glyphs with the same id have the same shape.
    pub fn id(self) -> usize {
        Arc::as_ptr(self.stored).addr()
    }
}
