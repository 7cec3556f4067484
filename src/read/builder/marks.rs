//! Putting marks on the page, within the budget and the range of coordinates.

use std::sync::Arc;

use super::{Builder, Fault, Outcome, Pass, PrintModel, Source, Texture};
use crate::WarningKind;
use crate::display::{
    Blend, Clip, FillRule, Glyph, GlyphShape, Image, Line, MAX_COORDINATE, Page, Paint, PathRef,
    PathSpan, Point, Rect, Rgb, Samples, Shape, Style, Transform, in_range,
};
use crate::read::font::Font;

/// What an item and a glyph cost, in vertices: about their share of an output file.
const ITEM_COST: u64 = 6;
const GLYPH_COST: u64 = 3;

pub(super) const INEXACT: &str =
    "PDF and SVG cannot say this logical operation exactly for these colours; approximated";

/// The styles of the passes that paint a shape. It serves on one page only.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Ink([Option<u32>; 2]);

impl Ink {
    pub fn is_invisible(self) -> bool {
        self.0[0].is_none()
    }

    fn styles(self) -> impl Iterator<Item = u32> {
        self.0.into_iter().flatten()
    }
}

impl Builder {
    /// `base` gives all but the paint and the blend.
    pub fn ink(
        &mut self,
        model: PrintModel,
        source: Source,
        texture: &Texture,
        base: &Style,
    ) -> Outcome<Ink> {
        let mut ink = Ink::default();
        // Text asks this for every word.
        if source == Source::White && !model.source_opaque {
            return Ok(ink);
        }
        for (slot, (paint, blend)) in ink.0.iter_mut().zip(self.passes(model, source, texture)?) {
            let known = self.page.styles.len();
            *slot = Some(self.page.add_style(Style { paint, blend, ..base.clone() }));
            self.spend_marks((self.page.styles.len() - known) as u64 * ITEM_COST)?;
        }
        Ok(ink)
    }

    /// For text that other items draw.
    pub fn ink_of_hidden_text(&mut self) -> Outcome<Ink> {
        let base = Style::new(Paint::solid(Rgb::BLACK));
        self.ink(PrintModel::default(), Source::Black, &Texture::solid(Rgb::BLACK), &base)
    }

    /// Refuses a path that is too far out to be measured or cut up.
    pub fn check_reach(&self, path: PathRef<'_>) -> Outcome {
        if path.points.iter().all(|&point| in_range(point)) {
            Ok(())
        } else {
            Err(Fault::OUT_OF_REACH)
        }
    }

    /// Makes a form of the items from `first_item` on, in place of any forms among them.
    pub fn mark_form(&mut self, first_item: usize) {
        let Page { forms, items, .. } = &mut self.page;
        if first_item < items.len() {
            forms.truncate(forms.partition_point(|form| form.start < first_item));
            forms.push(first_item..items.len());
        }
    }

    /// Tells where a font that is being printed is not what a printer would have drawn.
    pub fn warn_of_font(&mut self, font: &Font) {
        if let Some(words) = font.substitution() {
            self.warn(WarningKind::Approximated, "", words);
        }
        while let Some((kind, message)) = font.take_flaw() {
            self.warn(kind, "", &message);
        }
    }

    fn passes(
        &mut self,
        model: PrintModel,
        source: Source,
        texture: &Texture,
    ) -> Outcome<Vec<Pass>> {
        if let Texture::Pattern { pattern, anchor, .. } = texture {
            if !is_usable(&pattern.scale().then(anchor), pattern.image.extent()) {
                return Err(Fault::OUT_OF_REACH);
            }
            self.spend_pixel_bytes(pattern.image.data.len())?;
        }
        Ok(model.passes(source, texture))
    }

    fn store(&mut self, path: PathRef<'_>, to_page: &Transform) -> Outcome<PathSpan> {
        self.flush_strips()?;
        self.spend_marks(path.points.len() as u64 + ITEM_COST)?;
        let span = self.page.paths.append(path, to_page);
        if self.page.path(&span).points.iter().fold(true, |all, &point| all & in_range(point)) {
            return Ok(span);
        }
        self.page.paths.verbs.truncate(span.verbs.start as usize);
        self.page.paths.points.truncate(span.points.start as usize);
        Err(Fault::OUT_OF_REACH)
    }

    pub fn stroke(
        &mut self,
        path: PathRef<'_>,
        to_page: &Transform,
        dash_phase: f64,
        ink: Ink,
    ) -> Outcome {
        if !path.verbs.is_empty() && !ink.is_invisible() {
            let path = self.store(path, to_page)?;
            ink.styles().for_each(|style| {
                self.page.add_item(
                    Shape::Stroke { path: path.clone(), dash_phase },
                    style,
                    self.offset,
                )
            });
        }
        Ok(())
    }

    pub fn fill(
        &mut self,
        path: PathRef<'_>,
        to_page: &Transform,
        rule: FillRule,
        ink: Ink,
    ) -> Outcome {
        if !path.verbs.is_empty() && !ink.is_invisible() {
            let path = self.store(path, to_page)?;
            ink.styles().for_each(|style| {
                self.page.add_item(Shape::Fill { path: path.clone(), rule }, style, self.offset)
            });
        }
        Ok(())
    }

    /// Draws glyphs, each at its origin. `matrix` maps ems to the drawing.
    pub fn text(
        &mut self,
        glyphs: &[(&Arc<Glyph>, Point)],
        matrix: &Transform,
        hidden: bool,
        ink: Ink,
    ) -> Outcome {
        self.flush_strips()?;
        let ems = Rect::new(Point::splat(-16.0), Point::splat(16.0));
        if !is_usable(matrix, ems) || !glyphs.iter().all(|&(_, origin)| in_range(origin)) {
            return Err(Fault::OUT_OF_REACH);
        }
        let (known, known_glyphs) = (self.page.items.len(), self.page.glyphs.len());
        for style in ink.styles() {
            self.page.add_glyphs(glyphs, matrix, hidden, style, self.offset);
        }
        // Each page of SVG holds its own copy of a bitmap glyph.
        let mask_bytes = self.page.glyphs[known_glyphs..].iter().map(|glyph| match &glyph.shape {
            GlyphShape::Mask { image, .. } => image.data.len(),
            _ => 0,
        });
        self.spend_pixel_bytes(mask_bytes.sum())?;
        self.spend_marks(
            glyphs.len() as u64 * GLYPH_COST + (self.page.items.len() - known) as u64 * ITEM_COST,
        )
    }

    /// Draws a raster through the print model.
    pub fn raster(
        &mut self,
        image: Image,
        placement: &Transform,
        model: PrintModel,
        texture: &Texture,
        clip: Option<Clip>,
    ) -> Outcome {
        if !is_usable(placement, image.extent()) {
            return Err(Fault::OUT_OF_REACH);
        }
        let base = Style { clip, line: Line::round(1.0), ..Style::new(Paint::solid(Rgb::BLACK)) };
        let mut layers: Vec<(Image, Pass)> = Vec::new();
        if image.samples != Samples::Mask {
            let (passes, exact) = model.color_passes(image, texture);
            if !exact {
                self.warn(WarningKind::Approximated, "", INEXACT);
            }
            layers.extend(
                passes.into_iter().map(|(image, blend)| (image, (base.paint.clone(), blend))),
            );
        } else {
            let mut black = self.passes(model, Source::Black, texture)?;
            let white = self.passes(model, Source::White, texture)?;
            let covers = |passes: &[Pass]| match passes {
                [(paint, Blend::Cover)] => paint.color(),
                _ => None,
            };
            if let (Some(ones), Some(zeros)) = (covers(&black), covers(&white)) {
                // As one image, so that no seam shows between its black and its white.
                layers.push((
                    image.two_colored(Some(zeros), ones),
                    (base.paint.clone(), Blend::Cover),
                ));
            } else {
                layers.extend(white.into_iter().map(|pass| (image.clone().inverted(), pass)));
                let last = black.pop();
                layers.extend(black.into_iter().map(|pass| (image.clone(), pass)));
                layers.extend(last.map(|pass| (image, pass)));
            }
        }
        for (image, (paint, blend)) in layers {
            self.spend_marks(4 * ITEM_COST)?;
            let style = self.page.add_style(Style { paint, blend, ..base.clone() });
            self.add_strip(image, placement, style)?;
        }
        Ok(())
    }
}

/// Whether `transform` keeps `area` in range, and is far from flattening it.
fn is_usable(transform: &Transform, area: Rect) -> bool {
    let image = transform.outer_transformed_box(&area);
    let determinant = transform.determinant().abs();
    in_range(image.min)
        && in_range(image.max)
        && (1e-8..MAX_COORDINATE * MAX_COORDINATE).contains(&determinant)
}
