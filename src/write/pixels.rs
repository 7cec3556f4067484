//! Pixels as shapes, and images told apart by content.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use twox_hash::XxHash3_128;

use super::Frame;
use crate::display::{
    Image, Path, Point, Rect, Rgb, Samples, Transform, Vector, for_each_rectangle,
};

/// A tile with more pixels or colours than these stays an image.
const MAX_SEPARATED_PIXELS: u64 = 128 * 128;
const MAX_SEPARATED_COLORS: usize = 16;

/// Remembers digests by address, so it must not outlive the page that holds the images.
#[derive(Default)]
pub(crate) struct ImageDigests(FxHashMap<usize, u128>);

impl ImageDigests {
    pub fn of(&mut self, image: &Arc<Image>) -> u128 {
        *self.0.entry(Arc::as_ptr(image).addr()).or_insert_with(|| {
            let mut header = Vec::new();
            header.extend(XxHash3_128::oneshot(&image.data).to_le_bytes());
            header.extend([image.width, image.height].map(u32::to_le_bytes).as_flattened());
            header
                .extend([image.samples.bits_per_pixel() as u8, image.transparent.is_some().into()]);
            let palette = match &image.samples {
                Samples::Indexed { palette, .. } => palette.as_slice(),
                _ => &[],
            };
            header.extend(image.transparent.iter().chain(palette).flat_map(|c| [c.0, c.1, c.2]));
            XxHash3_128::oneshot(&header)
        })
    }
}

/// Maps a tile's pixels to the frame. The anchor is moved by whole tiles to the paper's corner.
pub(crate) fn tile_placement(image: &Image, placement: &Transform, frame: &Frame) -> Transform {
    let corner = placement.inverse().unwrap_or_default().transform_point(frame.paper.min);
    let whole_tiles = |pixels: f64, side: u32| (pixels / f64::from(side)).floor() * f64::from(side);
    let shift =
        Vector::new(whole_tiles(corner.x, image.width), whole_tiles(corner.y, image.height));
    frame.place(&placement.pre_translate(shift))
}

/// A tile as masks to paint in order, one for each colour. Renderers keep their tone better than
/// that of a small image. `None` for a tile that is more of a picture.
pub(crate) fn separations(image: &Image) -> Option<Vec<(Rgb, Image)>> {
    if u64::from(image.width) * u64::from(image.height) > MAX_SEPARATED_PIXELS {
        return None;
    }
    let width = image.width as usize;
    let pixels: Vec<Option<Rgb>> =
        image.rows().flat_map(|row| (0..width).map(|x| image.pixel(row, x))).collect();
    let colors: BTreeSet<Option<Rgb>> = pixels.iter().copied().collect();
    let opaque = !colors.contains(&None);
    let separation = |(index, &color): (usize, &Rgb)| {
        // With one colour under all the others, nothing shows through between them.
        let inked = |x, y| (opaque && index == 0) || pixels[y * width + x] == Some(color);
        (color, mask_from(image.width, image.height, inked))
    };
    (colors.len() <= MAX_SEPARATED_COLORS)
        .then(|| colors.iter().rev().flatten().enumerate().map(separation).collect())
}

pub(crate) fn mask_from(width: u32, height: u32, inked: impl Fn(usize, usize) -> bool) -> Image {
    let stride = width.div_ceil(8) as usize;
    let mut data = vec![0; stride * height as usize];
    for (y, row) in data.chunks_mut(stride).enumerate() {
        (0..width as usize).for_each(|x| row[x / 8] |= u8::from(inked(x, y)) << (7 - x % 8));
    }
    Image { width, height, samples: Samples::Mask, transparent: None, data }
}

/// The inked pixels of a bitmap glyph that fills `area`.
pub(crate) fn mask_outline(image: &Image, area: &Rect) -> Path {
    let (across, down) =
        (area.width() / f64::from(image.width), area.height() / f64::from(image.height));
    let placement = Transform::new(across, 0.0, 0.0, -down, area.min.x, area.max.y);
    let mut outline = Path::default();
    outline.append(trace(image).view(), &placement);
    outline
}

/// Rectangles that cover the inked pixels of a mask.
pub(crate) fn trace(image: &Image) -> Path {
    let mut path = Path::default();
    for_each_rectangle(image, |xs, ys| {
        let corners =
            [(xs.start, ys.start), (xs.end, ys.start), (xs.end, ys.end), (xs.start, ys.end)];
        path.polygon(&corners.map(|(x, y)| Point::new(x.into(), y.into())));
    });
    path
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_l_is_traced_as_its_stem_and_its_foot() {
        let data = vec![0b1000_0000, 0b1000_0000, 0b1110_0000];
        let image = Image { width: 3, height: 3, samples: Samples::Mask, transparent: None, data };
        let path = trace(&image);
        let diagonals: Vec<_> = path.points.iter().step_by(2).map(|p| p.to_tuple()).collect();
        assert_eq!(diagonals, [(0.0, 0.0), (1.0, 2.0), (0.0, 2.0), (3.0, 3.0)]);
    }
}
