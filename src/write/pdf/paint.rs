//! Colours, tiling patterns, blend modes and line attributes.

use std::sync::Arc;

use pdf_writer::Ref;
use pdf_writer::types::{BlendMode, PaintType, TilingType};
use rustc_hash::FxHashMap;

use super::canvas::{Canvas, push_operator};
use super::image::{Images, push_image};
use super::objects::Objects;
use super::resources::{Kind, Used, push_name};
use crate::display::{Blend, Cap, Image, Join, Line, Rgb, Transform, packed_sample};
use crate::write::{Frame, ImageDigests, mask_from, push_decimals, separations, tile_placement};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ink {
    Color(Rgb),
    Pattern(Ref),
}

/// What the graphics state is known to hold.
#[derive(Default)]
pub(super) struct Pens {
    fill: Option<Ink>,
    stroke: Option<Ink>,
    width: Option<f64>,
    cap: Option<Cap>,
    join: Option<Join>,
    dashes: Option<(Vec<f64>, f64)>,
}

pub(super) fn push_color(out: &mut Vec<u8>, Rgb(red, green, blue): Rgb, stroking: bool) {
    // Rounded up, so that viewers that truncate get the same level back as those that round.
    let levels = [red, green, blue].map(|level| (f64::from(level) / 255.0 * 1e3).ceil() / 1e3);
    if red == green && green == blue {
        push_operator(out, &levels[..1], 3, if stroking { "G" } else { "g" });
    } else {
        push_operator(out, &levels, 3, if stroking { "RG" } else { "rg" });
    }
}

impl Canvas<'_> {
    pub fn set_fill_paint(&mut self) {
        self.set_paint(false);
    }

    pub fn set_stroke_paint(&mut self) {
        self.set_paint(true);
    }

    fn set_paint(&mut self, stroking: bool) {
        let color = || self.bound.page.styles[self.style].paint.color().map(Ink::Color);
        let ink = self.bound.styles[self.style].pattern.map(Ink::Pattern).or_else(color);
        self.set_ink(ink.unwrap_or(Ink::Color(Rgb::BLACK)), stroking);
    }

    pub fn set_ink(&mut self, ink: Ink, stroking: bool) {
        let known = if stroking { &mut self.pens.stroke } else { &mut self.pens.fill };
        if known.replace(ink) == Some(ink) {
            return;
        }
        match ink {
            Ink::Color(color) => push_color(&mut self.out, color, stroking),
            Ink::Pattern(id) => {
                self.put(if stroking { "/Pattern CS" } else { "/Pattern cs" });
                push_name(&mut self.out, id);
                self.put(if stroking { " SCN\n" } else { " scn\n" });
            }
        }
    }

    pub fn set_line(&mut self, line: &Line, dash_phase: f64) {
        let width = self.bound.frame.width(line);
        if self.pens.width.replace(width) != Some(width) {
            push_operator(&mut self.out, &[width], 3, "w");
        }
        if self.pens.cap.replace(line.cap) != Some(line.cap) {
            self.put(match line.cap {
                Cap::Butt => "0 J\n",
                Cap::Round => "1 J\n",
                Cap::Square => "2 J\n",
            });
        }
        if self.pens.join.replace(line.join) != Some(line.join) {
            match line.join {
                Join::Miter { limit } => push_operator(&mut self.out, &[limit], 3, "M 0 j"),
                Join::Round => self.put("1 j\n"),
                Join::Bevel => self.put("2 j\n"),
            }
        }
        let dashes = self.bound.frame.dashes(line, dash_phase);
        if self.pens.dashes != dashes {
            let (lengths, phase) = dashes.as_ref().map_or((&[][..], 0.0), |d| (&d.0[..], d.1));
            self.put("[");
            push_decimals(&mut self.out, lengths, 4);
            self.put("]");
            push_operator(&mut self.out, &[phase], 3, "d");
            self.pens.dashes = dashes;
        }
    }
}

pub(super) fn write_blend(blend: Blend, objects: &mut Objects) -> Ref {
    objects.add(|chunk, id| {
        chunk.ext_graphics(id).blend_mode(match blend {
            Blend::Cover => BlendMode::Normal,
            Blend::Darken => BlendMode::Darken,
            Blend::Lighten => BlendMode::Lighten,
            Blend::Invert => BlendMode::Difference,
        });
    })
}

/// A number that pdf-writer prints as one, and that PDF/A allows.
pub(super) fn real(value: f64) -> f32 {
    if value.abs() > 1e-12 { value.clamp(-2e9, 2e9) as f32 } else { 0.0 }
}

/// A pattern is placed in the default user space, whatever the current matrix.
pub(super) fn pattern_matrix(
    image: &Image,
    placement: &Transform,
    frame: &Frame,
    to_user_space: &Transform,
) -> [f32; 6] {
    tile_placement(image, placement, frame).then(to_user_space).to_array().map(real)
}

#[derive(Default)]
pub(super) struct Patterns {
    /// By the digest of their tile, and by their matrix.
    placed: FxHashMap<(u128, [u32; 6]), Ref>,
    /// The content that draws each tile.
    cells: FxHashMap<u128, (Vec<u8>, Used)>,
}

impl Patterns {
    pub fn find(
        &mut self,
        image: &Arc<Image>,
        digest: u128,
        matrix: [f32; 6],
        images: &mut Images,
        objects: &mut Objects,
    ) -> Ref {
        *self.placed.entry((digest, matrix.map(f32::to_bits))).or_insert_with(|| {
            let known = self.cells.entry(digest);
            let (content, used) = known.or_insert_with(|| cell(image, digest, images, objects));
            let (width, height) = (image.width as f32, image.height as f32);
            objects.add(|chunk, id| {
                let mut pattern = chunk.tiling_pattern(id, content);
                pattern.paint_type(PaintType::Colored).tiling_type(TilingType::NoDistortion);
                pattern.bbox(pdf_writer::Rect::new(0.0, 0.0, width, height));
                pattern.x_step(width).y_step(height).matrix(matrix);
                used.write(pattern.resources());
            })
        })
    }
}

fn cell(
    image: &Arc<Image>,
    digest: u128,
    images: &mut Images,
    objects: &mut Objects,
) -> (Vec<u8>, Used) {
    let (mut content, mut used) = (Vec::new(), Used::default());
    let mut draw = |content: &mut Vec<u8>, layer: &Arc<Image>, digest: u128| {
        let id = used.add(Kind::XObject, images.find(layer, digest, objects));
        push_image(content, id, image, &Transform::identity());
    };
    match separations(image) {
        Some(masks) => {
            for (color, mask) in masks {
                let mask = Arc::new(doubled(&mask));
                push_color(&mut content, color, false);
                draw(&mut content, &mask, ImageDigests::default().of(&mask));
            }
        }
        None => draw(&mut content, image, digest),
    }
    (content, used)
}

/// poppler loses up to half of a fine pattern's ink where it enlarges a mask a little.
fn doubled(mask: &Image) -> Image {
    let inked = |x, y| packed_sample(&mask.data[y / 2 * mask.stride()..], x / 2, 1) == 1;
    mask_from(2 * mask.width, 2 * mask.height, inked)
}
