//! Small glyphs as ready pixels, so that each is rasterised once and then only copied.

use rustc_hash::FxHashMap;
use tiny_skia::{FillRule, Mask, Path, Pixmap};

use super::shapes;
use crate::Rgb;
use crate::view::Transform;

/// A glyph is placed to this fraction of a pixel, which is as fine as the rasteriser samples.
const STEPS: f64 = 4.0;

/// These bound the memory. A larger glyph is filled as a path.
const MAX_SIDE: f32 = 128.0;
const MAX_STAMPS: usize = 4096;

/// How much a glyph covers of each pixel, from this far right of and below its origin's pixel.
struct Stamp {
    coverage: Mask,
    corner: [i32; 2],
}

/// By the glyph's id, its matrix, and the steps by which its origin lies off a whole pixel.
#[derive(Default)]
pub(super) struct Stamps(FxHashMap<(usize, [u32; 4], [u8; 2]), Option<Stamp>>);

impl Stamps {
    /// Covers the glyph with `color`, unless it is too large for a stamp.
    pub fn draw(
        &mut self,
        id: usize,
        outline: &Path,
        placement: Transform,
        color: Rgb,
        pixmap: &mut Pixmap,
    ) -> bool {
        let [a, b, c, d, x, y] = placement.0;
        let steps = [x, y].map(|at| (at.clamp(-1e8, 1e8) * STEPS).round() as i32);
        let (pixel, within) = (
            steps.map(|at| at.div_euclid(STEPS as i32)),
            steps.map(|at| at.rem_euclid(STEPS as i32) as u8),
        );
        if self.0.len() >= MAX_STAMPS {
            self.0.clear();
        }
        let key = (id, [a, b, c, d].map(|entry| (entry as f32).to_bits()), within);
        let [x, y] = within.map(|steps| f64::from(steps) / STEPS);
        let stamp =
            self.0.entry(key).or_insert_with(|| Stamp::of(outline, Transform([a, b, c, d, x, y])));
        stamp.as_ref().map(|stamp| stamp.press(pixel, color, pixmap)).is_some()
    }
}

impl Stamp {
    fn of(outline: &Path, placement: Transform) -> Option<Self> {
        let path = outline.clone().transform(shapes::transform(placement))?;
        let bounds = path.bounds();
        if [bounds.left(), bounds.top(), bounds.right(), bounds.bottom()]
            .iter()
            .any(|edge| edge.abs() > MAX_SIDE)
        {
            return None;
        }
        let (left, top) = (bounds.left().floor(), bounds.top().floor());
        let mut coverage = Mask::new(
            (bounds.right() - left).ceil() as u32,
            (bounds.bottom() - top).ceil() as u32,
        )?;
        coverage.fill_path(
            &path,
            FillRule::Winding,
            true,
            tiny_skia::Transform::from_translate(-left, -top),
        );
        Some(Self { coverage, corner: [left as i32, top as i32] })
    }

    /// The picture is opaque, so its alpha needs no change.
    fn press(&self, origin: [i32; 2], Rgb(red, green, blue): Rgb, pixmap: &mut Pixmap) {
        let (width, height) = (pixmap.width() as i32, pixmap.height() as i32);
        let [left, top] = [0, 1].map(|axis| origin[axis] + self.corner[axis]);
        let (columns, pixels) =
            (self.coverage.width() as usize, pixmap.data_mut().as_chunks_mut::<4>().0);
        for (row, y) in self
            .coverage
            .data()
            .chunks_exact(columns)
            .zip(top..)
            .filter(|(_, y)| (0..height).contains(y))
        {
            let line = &mut pixels[y as usize * width as usize..][..width as usize];
            let shown = row
                .iter()
                .skip((-left).max(0) as usize)
                .zip(line.iter_mut().skip(left.max(0) as usize));
            for (&share, pixel) in shown.filter(|(share, _)| **share > 0) {
                for (level, ink) in pixel.iter_mut().zip([red, green, blue]) {
                    let mixed =
                        u16::from(*level) * u16::from(!share) + u16::from(ink) * u16::from(share);
                    *level = ((mixed + 127) / 255) as u8;
                }
            }
        }
    }
}
