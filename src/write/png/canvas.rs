//! Draws a page's items on pixels.

use std::io;

use rustc_hash::FxHashMap;
use tiny_skia::{BlendMode, IntRect, Mask, PathBuilder, Pattern, Pixmap, SpreadMode};

use super::pixels::{self, Resampled};
use super::stamps::Stamps;
use super::{refusal, shapes};
use crate::view::{Clip, GlyphShape, Line, Paint, Path, Rect, Shape, Text, Transform};
use crate::{Blend, FillRule, Item, Page, Rgb};

/// How many times the largest picture a page may paint in all.
const MAX_OVERDRAW: f64 = 200.0;

/// The rasteriser slows down on longer paths.
const MAX_FACETS: usize = 20_000;

const AS_IS: tiny_skia::Transform =
    tiny_skia::Transform { sx: 1.0, kx: 0.0, ky: 0.0, sy: 1.0, tx: 0.0, ty: 0.0 };

/// An item that shows, with its bounds in pixels and with its clip only if that cuts it.
struct Visible<'a> {
    item: Item<'a>,
    bounds: Rect,
    clip: Option<Clip<'a>>,
}

pub(super) fn draw(
    page: &Page,
    pixmap: &mut Pixmap,
    to_pixels: Transform,
    max_pixels: u64,
) -> io::Result<()> {
    let size = size(pixmap).map(f64::from);
    let items: Vec<Visible<'_>> =
        page.items().filter_map(|item| visible(item, to_pixels, size)).collect();
    let area = |[min, max]: Rect| (max[0] - min[0]) * (max[1] - min[1]);
    let painted = items.iter().filter(|it| it.clip.is_some() || it.item.width_mm().is_none());
    if painted.map(|it| area(it.bounds)).sum::<f64>() > MAX_OVERDRAW * max_pixels as f64 {
        let reason =
            "the page paints over itself too often; lower `dpi` or `width`, or use `raise_limits`";
        return Err(refusal(reason.into()));
    }
    let mut glyphs = Glyphs::default();
    for group in items.chunk_by(|a, b| a.clip == b.clip) {
        let Some(clip) = group[0].clip else {
            Canvas { pixmap, mask: None, to_pixels, glyphs: &mut glyphs }.draw(group);
            continue;
        };
        // A mask of the whole picture for each clip would cost more than the drawing.
        let Some((region, mut part)) =
            region(group).and_then(|it| Some((it, pixmap.clone_rect(it)?)))
        else {
            continue;
        };
        let (left, top) = (region.x(), region.y());
        let to_pixels =
            to_pixels.then(Transform([1.0, 0.0, 0.0, 1.0, (-left).into(), (-top).into()]));
        if let Some(mask) = mask(clip, &part, to_pixels) {
            Canvas { pixmap: &mut part, mask: Some(&mask), to_pixels, glyphs: &mut glyphs }
                .draw(group);
            pixels::lay_over(&part, [left.into(), top.into()], pixmap);
        }
    }
    Ok(())
}

fn visible(item: Item<'_>, to_pixels: Transform, size: [f64; 2]) -> Option<Visible<'_>> {
    let ink = item.bounds_mm()?;
    let [min, max] = to_pixels.apply_to_rect(ink);
    // Thin lines are widened, and their edges are smoothed.
    let bounds = [min.map(|at| (at - 2.0).max(0.0)), [0, 1].map(|i| (max[i] + 2.0).min(size[i]))];
    let cuts = |clip: &Clip<'_>| {
        let [low, high] = clip.rect();
        clip.outlines().next().is_some()
            || (0..2).any(|i| ink[0][i] <= low[i] || ink[1][i] >= high[i])
    };
    (0..2).all(|i| bounds[0][i] < bounds[1][i]).then(|| Visible {
        item,
        bounds,
        clip: item.clip().filter(cuts),
    })
}

fn region(items: &[Visible<'_>]) -> Option<IntRect> {
    let [left, top] = [0, 1].map(|i| items.iter().map(|it| it.bounds[0][i] as i32).min());
    let [right, bottom] =
        [0, 1].map(|i| items.iter().map(|it| it.bounds[1][i].ceil() as i32).max());
    IntRect::from_ltrb(left?, top?, right?, bottom?)
}

/// `None` for a clip that lets nothing show.
fn mask(clip: Clip<'_>, pixmap: &Pixmap, to_pixels: Transform) -> Option<Mask> {
    let (mut mask, mut window) = (Mask::new(pixmap.width(), pixmap.height())?, PathBuilder::new());
    // On whole pixels, clips that meet show no seam.
    let whole = |corner: [f64; 2]| corner.map(|at| at.round().clamp(-1.0, 1e7));
    let [min, max] = to_pixels.apply_to_rect(clip.rect()).map(whole);
    shapes::add_polygon(
        &mut window,
        &shapes::corners([min, [0, 1].map(|i| max[i].max(min[i] + 1.0))]),
    );
    mask.fill_path(&window.finish()?, tiny_skia::FillRule::Winding, false, AS_IS);
    for outline in clip.outlines() {
        let path = shapes::path(outline.path.transformed(to_pixels))?;
        mask.intersect_path(
            &shapes::kept_near(path, size(pixmap))?,
            fill_rule(outline.rule),
            true,
            AS_IS,
        );
    }
    Some(mask)
}

fn size(pixmap: &Pixmap) -> [u32; 2] {
    [pixmap.width(), pixmap.height()]
}

fn fill_rule(rule: FillRule) -> tiny_skia::FillRule {
    if rule == FillRule::EvenOdd {
        tiny_skia::FillRule::EvenOdd
    } else {
        tiny_skia::FillRule::Winding
    }
}

fn pattern(pixels: &Resampled, spread: SpreadMode) -> tiny_skia::Shader<'_> {
    Pattern::new(
        pixels.pixmap.as_ref(),
        spread,
        pixels.quality,
        1.0,
        shapes::transform(pixels.placement),
    )
}

#[derive(Default)]
struct Glyphs {
    /// In ems. The key is the glyph's id.
    outlines: FxHashMap<usize, Option<tiny_skia::Path>>,
    stamps: Stamps,
}

struct Canvas<'a> {
    pixmap: &'a mut Pixmap,
    mask: Option<&'a Mask>,
    to_pixels: Transform,
    glyphs: &'a mut Glyphs,
}

impl Canvas<'_> {
    fn draw(&mut self, items: &[Visible<'_>]) {
        let look = |visible: &Visible<'_>| (visible.item.paint(), visible.item.blend());
        for group in items.chunk_by(|a, b| look(a) == look(b)) {
            let (paint, blend) = look(&group[0]);
            let blend_mode = match blend {
                Blend::Darken => BlendMode::Darken,
                Blend::Lighten => BlendMode::Lighten,
                Blend::Invert => BlendMode::Difference,
                _ => BlendMode::SourceOver,
            };
            let tile;
            let mut brush = tiny_skia::Paint { blend_mode, ..Default::default() };
            if let Paint::Tile { image, placement, .. } = &paint {
                tile = pixels::tile(image, placement.then(self.to_pixels));
                let Some(tile) = &tile else { continue };
                brush.shader = pattern(tile, SpreadMode::Repeat);
            } else if let Paint::Color(Rgb(red, green, blue)) = paint {
                brush.set_color_rgba8(red, green, blue, 255);
            }
            group.chunks(MAX_FACETS).for_each(|items| self.draw_with(items, &brush));
        }
    }

    fn draw_with(&mut self, items: &[Visible<'_>], brush: &tiny_skia::Paint<'_>) {
        let mut facets = PathBuilder::new();
        for &Visible { item, .. } in items {
            let shape = item.shape();
            // Where two inverting items overlap, they cancel.
            if let Shape::Fill { path, .. } = shape
                && item.blend() != Blend::Invert
                && let Some(corners) = shapes::facet(path.transformed(self.to_pixels))
            {
                shapes::add_polygon(&mut facets, &corners);
                continue;
            }
            self.fill(std::mem::take(&mut facets).finish(), FillRule::NonZero, brush);
            match shape {
                Shape::Stroke { path, line, .. } => self.stroke(path, &line, brush),
                Shape::Fill { path, rule, .. } => {
                    self.fill(shapes::path(path.transformed(self.to_pixels)), rule, brush)
                }
                Shape::Image { image, placement, .. } => {
                    let placement = placement.then(self.to_pixels);
                    if image.is_mask() && item.color().is_none() {
                        self.fill(shapes::traced(&image, placement), FillRule::NonZero, brush);
                        continue;
                    }
                    let canvas = [[0.0; 2], size(self.pixmap).map(f64::from)];
                    let ink = item.color().unwrap_or(Rgb(0, 0, 0));
                    if let Some(picture) = pixels::picture(&image, ink, placement, canvas) {
                        self.picture(&picture, brush.blend_mode);
                    }
                }
                Shape::Text(text) if !text.is_hidden() => {
                    let is_plain = self.mask.is_none() && item.blend() == Blend::Cover;
                    self.text(text, brush, item.color().filter(|_| is_plain));
                }
                _ => {}
            }
        }
        self.fill(facets.finish(), FillRule::NonZero, brush);
    }

    fn fill(
        &mut self,
        path: Option<tiny_skia::Path>,
        rule: FillRule,
        brush: &tiny_skia::Paint<'_>,
    ) {
        if let Some(path) = path.and_then(|path| shapes::kept_near(path, size(self.pixmap))) {
            self.pixmap.fill_path(&path, brush, fill_rule(rule), AS_IS, self.mask);
        }
    }

    fn stroke(&mut self, whole: Path<'_>, line: &Line, brush: &tiny_skia::Paint<'_>) {
        let Some(path) = shapes::path(whole.transformed(self.to_pixels)) else { return };
        let mut stroke = shapes::stroke(line, self.to_pixels.stretch()[0]);
        let path = match stroke.dash.take().map(|dash| path.dash(&dash, 1.0)) {
            Some(Some(dashed)) => dashed,
            Some(None) if shapes::can_be_dashed(whole, line) => return,
            _ => path,
        };
        // Parts overlap, so they would invert each other.
        let is_whole = brush.blend_mode == BlendMode::Difference;
        for part in if is_whole { vec![path] } else { shapes::in_short_parts(path) } {
            if shapes::is_near(&part, stroke.width * stroke.miter_limit, size(self.pixmap)) {
                self.pixmap.stroke_path(&part, brush, &stroke, AS_IS, self.mask);
            } else {
                self.fill(part.stroke(&stroke, 1.0), FillRule::NonZero, brush);
            }
        }
    }

    fn picture(&mut self, picture: &Resampled, blend_mode: BlendMode) {
        let size = size(&picture.pixmap).map(f64::from);
        let [a, b, c, d, left, top] = picture.placement.0;
        let is_pixel_for_pixel =
            ((a - 1.0).abs() + b.abs()) * size[0] + (c.abs() + (d - 1.0).abs()) * size[1] < 0.01
                && left.fract() == 0.0
                && top.fract() == 0.0;
        if is_pixel_for_pixel && self.mask.is_none() && blend_mode == BlendMode::SourceOver {
            return pixels::lay_over(&picture.pixmap, [left as i64, top as i64], self.pixmap);
        }
        let mut outline = PathBuilder::new();
        shapes::add_polygon(
            &mut outline,
            &shapes::corners([[0.0; 2], size]).map(|at| picture.placement.apply(at)),
        );
        let shader = pattern(picture, SpreadMode::Pad);
        let brush =
            tiny_skia::Paint { shader, blend_mode, anti_alias: false, ..Default::default() };
        self.fill(outline.finish(), FillRule::NonZero, &brush);
    }

    /// `plain` is the colour, where the text simply covers what is beneath it.
    fn text(&mut self, text: Text<'_>, brush: &tiny_skia::Paint<'_>, plain: Option<Rgb>) {
        for glyph in text.glyphs() {
            if let GlyphShape::Strokes(path) = glyph.shape() {
                self.stroke(path.transformed(glyph.placement()), &text.line(), brush);
                continue;
            }
            let outline =
                self.glyphs.outlines.entry(glyph.id()).or_insert_with(|| match glyph.shape() {
                    GlyphShape::Outline(path) => shapes::path(path),
                    GlyphShape::Mask { image, placement, .. } => shapes::traced(&image, placement),
                    _ => None,
                });
            let (Some(outline), placement) = (outline, glyph.placement().then(self.to_pixels))
            else {
                continue;
            };
            let stamps = &mut self.glyphs.stamps;
            if !plain.is_some_and(|color| {
                stamps.draw(glyph.id(), outline, placement, color, self.pixmap)
            }) {
                let placed = outline.clone().transform(shapes::transform(placement));
                self.fill(placed, FillRule::NonZero, brush);
            }
        }
    }
}
