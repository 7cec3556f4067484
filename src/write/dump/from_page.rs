//! From the display list to a record.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::label::Labeller;
use super::pixels::digest;
use super::record::{MICRONS_PER_UNIT, micron_point, micron_vector, microns, thousandths, whole};
use super::{Body, Entry, Ink, Look, Paper, Picture, Pixels, Record, Stencil};
use crate::display::{
    Blend, ClipPath, FillRule, GlyphShape, Image, Item, Join, Line, Page, Paint, Path, PathSpan,
    Point, Rect, Rgb, Samples, Shape, Sheet, Transform, Vector,
};

impl Record {
    pub fn of(page: &Page) -> Self {
        let mut builder = Builder {
            page,
            record: Self::default(),
            labeller: Labeller::new(page),
            looks: FxHashMap::default(),
            tiles: FxHashMap::default(),
            stencils: FxHashMap::default(),
        };
        builder.record.paper = match page.sheet {
            Sheet::Plot { turns, .. } => Paper::Plot { turns: turns.rem_euclid(4) },
            Sheet::Paper(size) => Paper::Sheet(micron_vector(size.to_vector()).to_size()),
        };
        page.items.iter().for_each(|item| builder.add(item));
        let points = page.paths.points.iter().map(|&point| micron_point(point)).collect();
        let paths = Path { verbs: page.paths.verbs.clone(), points };
        Self { paths, path_offsets: page.path_offsets.clone(), ..builder.record }
    }
}

/// What a look depends on beside the style.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Usage {
    style: u32,
    is_cut: bool,
    has_line: bool,
    /// An image that brings its own colours, and the colour if it is only one.
    own: Option<Option<Rgb>>,
}

struct Builder<'a> {
    page: &'a Page,
    record: Record,
    labeller: Labeller<'a>,
    looks: FxHashMap<Usage, Option<u32>>,
    /// Both by address.
    tiles: FxHashMap<usize, Pixels>,
    stencils: FxHashMap<usize, u64>,
}

impl Builder<'_> {
    fn add(&mut self, item: &Item) {
        let mut usage = Usage { style: item.style, is_cut: false, has_line: false, own: None };
        if let Some(clip) = &self.page.style(item).clip {
            let Some(shown) = self.page.item_bounds(item) else { return };
            let is_inside = shown.min.to_vector().greater_than(clip.rect.min.to_vector()).all()
                && shown.max.to_vector().lower_than(clip.rect.max.to_vector()).all();
            usage.is_cut = !is_inside;
        }
        match &item.shape {
            Shape::Stroke { path, dash_phase } => {
                let body = self.stroke(item, path, *dash_phase);
                self.push(body, Usage { has_line: true, ..usage }, item.offset);
            }
            Shape::Fill { path, rule } => {
                self.push(Body::Fill { path: path.clone(), rule: *rule }, usage, item.offset);
            }
            Shape::Image { image, placement } => {
                let Some((pixels, color)) = Pixels::cropped(image) else { return };
                let skipped = pixels
                    .source
                    .as_ref()
                    .map(|part| Vector::new(part.left.into(), part.top.into()));
                let picture =
                    picture(pixels, &placement.pre_translate(skipped.unwrap_or_default()));
                usage.own = (image.samples != Samples::Mask).then_some(color);
                self.push(Body::Image(Box::new(picture)), usage, item.offset);
            }
            // What replot inferred is no part of the ink.
            Shape::Text(text) if text.is_transcript => {}
            Shape::Text(text) => {
                for label in self.labeller.labels(item, text) {
                    let (glyph, offset) = &label.source[0];
                    let (has_line, offset) =
                        (matches!(glyph.shape, GlyphShape::Strokes(_)), *offset);
                    self.push(Body::Label(Box::new(label)), Usage { has_line, ..usage }, offset);
                }
            }
        }
    }

    fn stroke(&self, item: &Item, path: &PathSpan, phase: f64) -> Body {
        let period = self.page.style(item).line.dashes.as_ref().map_or(0.0, |all| all.iter().sum());
        let phase = microns(phase.rem_euclid(period));
        Body::Stroke {
            path: path.clone(),
            phase: if phase < microns(period) { phase } else { 0.0 },
        }
    }

    fn push(&mut self, body: Body, usage: Usage, offset: usize) {
        let look = self.looks.get(&usage).copied().unwrap_or_else(|| {
            let index = self.look(usage).map(|look| {
                self.record.looks.push(look);
                self.record.looks.len() as u32 - 1
            });
            self.looks.insert(usage, index);
            index
        });
        let Some(look) = look else { return };
        let is_dashed = self.record.looks[look as usize]
            .line
            .as_ref()
            .is_some_and(|line| line.dashes.is_some());
        let body = match body {
            Body::Stroke { path, .. } if !is_dashed => Body::Stroke { path, phase: 0.0 },
            body => body,
        };
        self.record.entries.push(Entry { body, look, offset: Some(offset), dump_line: None });
    }

    /// `None` for paint that changes nothing.
    fn look(&mut self, usage: Usage) -> Option<Look> {
        let style = &self.page.styles[usage.style as usize];
        let ink = match (usage.own, &style.paint) {
            (Some(color), _) => color.map_or(Ink::Own, Ink::Color),
            (None, Paint::Flat { ink, coverage }) => Ink::Color(ink.tinted(*coverage)),
            (None, Paint::Tile { image, placement }) => self.tile(image, placement),
        };
        let blend = match (style.blend, &ink) {
            (Blend::Darken, Ink::Color(Rgb::BLACK)) | (Blend::Lighten, Ink::Color(Rgb::WHITE)) => {
                Blend::Cover
            }
            (Blend::Darken, Ink::Color(Rgb::WHITE))
            | (Blend::Lighten | Blend::Invert, Ink::Color(Rgb::BLACK)) => return None,
            (blend, _) => blend,
        };
        let window = style.clip.as_ref().filter(|_| usage.is_cut).map(|clip| clip.rect);
        let outline = style.clip.as_ref().and_then(|clip| clip.outline.as_ref());
        Some(Look {
            ink,
            blend,
            window: window.map(|rect| Rect::new(micron_point(rect.min), micron_point(rect.max))),
            stencil: outline.map(|outline| self.stencil(outline)),
            line: usage.has_line.then(|| line(&style.line)),
        })
    }

    /// Any copy of a tile could be its anchor; this takes the one at the origin.
    fn tile(&mut self, image: &Arc<Image>, placement: &Transform) -> Ink {
        let pixels =
            self.tiles.entry(Arc::as_ptr(image).addr()).or_insert_with(|| Pixels::whole(image));
        let origin = placement.inverse().unwrap_or_default().transform_point(Point::zero());
        let copies = |pixels: f64, side: u32| whole(pixels / f64::from(side)) * f64::from(side);
        let shift = Vector::new(copies(origin.x, image.width), copies(origin.y, image.height));
        Ink::Tile(Arc::new(picture(pixels.clone(), &placement.pre_translate(shift))))
    }

    fn stencil(&mut self, outline: &Arc<ClipPath>) -> Stencil {
        Stencil { digest: self.clip_digest(outline), outline: Some(outline.clone()) }
    }

    /// Stored dumps hold this digest, so it must never change.
    fn clip_digest(&mut self, outline: &Arc<ClipPath>) -> u64 {
        if let Some(&known) = self.stencils.get(&Arc::as_ptr(outline).addr()) {
            return known;
        }
        let ClipPath { path, rule, within } = &**outline;
        let mut bytes = vec![u8::from(*rule == FillRule::NonZero)];
        bytes.extend(path.verbs.iter().map(|&verb| verb as u8));
        let values = path.points.iter().flat_map(|&point| micron_point(point).to_array());
        bytes.extend(values.flat_map(f64::to_le_bytes));
        bytes.extend(within.iter().flat_map(|outer| self.clip_digest(outer).to_le_bytes()));
        *self.stencils.entry(Arc::as_ptr(outline).addr()).or_insert(digest(&bytes))
    }
}

fn picture(pixels: Pixels, placement: &Transform) -> Picture {
    let side =
        |x: u32, y: u32| micron_vector(placement.transform_vector(Vector::new(x.into(), y.into())));
    let (across, down) = (side(pixels.width, 0), side(0, pixels.height));
    Picture { corner: micron_point(placement.transform_point(Point::zero())), across, down, pixels }
}

fn line(line: &Line) -> Line {
    let dashes = line.dashes.as_ref().map(|lengths| -> Arc<[f64]> {
        lengths.iter().map(|length| thousandths(length * MICRONS_PER_UNIT)).collect()
    });
    Line {
        width: microns(line.width).max(1.0),
        cap: line.cap,
        join: match line.join {
            Join::Miter { limit } => {
                Join::Miter { limit: whole(limit * 1000.0).max(1000.0) / 1000.0 }
            }
            join => join,
        },
        dashes: dashes.filter(|lengths| lengths.iter().any(|&length| length > 0.0)),
    }
}
