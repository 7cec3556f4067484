//! Glyphs, and runs of them on one baseline.

use std::ops::Range;
use std::sync::Arc;

use super::{Image, Path, Point, Rect, Transform, Vector};

/// In ems, with Y up and the origin on the baseline at the left of the cell.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum GlyphShape {
    /// Lines and cubics. They are placed first and then stroked with the item's line, so the pen
    /// stays round under any slant or stretch.
    Strokes(Path),
    /// Closed lines and curves, filled by the non-zero rule. A space has an empty path.
    Outline(Path),
    /// A mask that fills `area`, with its first row at the top.
    Mask { image: Arc<Image>, area: Rect },
}

/// A job hands out the same `Arc` for a glyph on every page, so its address can serve as its key.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Glyph {
    /// The name of the font that the job chose, such as `Univers Bold`.
    pub face: Arc<str>,
    /// What it stands for, where the symbol set tells.
    pub character: Option<char>,
    /// In ems.
    pub advance: f64,
    pub shape: GlyphShape,
    /// In ems, without the pen's width. A space has none.
    pub bounds: Option<Rect>,
    /// Its numbers in its font, if the job downloaded it.
    pub download: Option<Download>,
    /// The characters that a label drew it with, if it is read as another, as a slashed zero is.
    pub parts: Vec<char>,
}

/// How a job numbered a glyph that it downloaded.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Download {
    pub code: u16,
    /// Its index in the TrueType font that it came from.
    pub glyph_id: Option<u16>,
    /// Whether its font says that its codes are Unicode.
    pub is_unicode: bool,
    /// Whether its character was read from its shape, because its numbers say nothing.
    pub is_recognized: bool,
}

impl Glyph {
    pub fn new(face: Arc<str>, character: Option<char>, advance: f64, shape: GlyphShape) -> Self {
        let bounds = match &shape {
            GlyphShape::Strokes(path) | GlyphShape::Outline(path) => path.view().bounds(),
            GlyphShape::Mask { area, .. } => Some(*area),
        };
        Self { face, character, advance, shape, bounds, download: None, parts: Vec::new() }
    }

    /// Its bounds without the blank rows and columns that a bitmap may have round it.
    pub fn ink(&self) -> Option<Rect> {
        let GlyphShape::Mask { image, area } = &self.shape else { return self.bounds };
        let dot =
            Vector::new(area.width(), area.height()).component_div(image.extent().max.to_vector());
        let to_ems = Transform::new(dot.x, 0.0, 0.0, -dot.y, area.min.x, area.max.y);
        Some(to_ems.outer_transformed_box(&image.inked_extent()?))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct PlacedGlyph {
    pub origin: Point,
    /// An index into the page's glyphs.
    pub glyph: u32,
    /// How many bytes after its item's command the command that drew this glyph begins.
    pub offset_in_item: u32,
}

/// Neighbouring glyphs on one baseline, in reading order.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    /// Maps ems to the drawing. It can be inverted, and does not translate.
    pub matrix: Transform,
    /// A range of the page's placed glyphs.
    pub glyphs: Range<u32>,
    /// Text that other items draw, as edges or hatching, is still there to be searched.
    pub hidden: bool,
    /// Whether it is hidden text that replot added, to say what it read in other items.
    pub is_transcript: bool,
}

impl Text {
    /// One em along the baseline.
    pub fn baseline(&self) -> Vector {
        Vector::new(self.matrix.m11, self.matrix.m12)
    }

    /// How many ems `to` lies along the baseline from `from`.
    pub fn ems_between(&self, from: Point, to: Point) -> f64 {
        (to - from).dot(self.baseline()) / self.baseline().square_length()
    }
}
