//! Pixels as shapes, and images told apart by content.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use twox_hash::XxHash3_128;

use super::Frame;
use crate::display::{Image, Path, Point, Rect, Rgb, Samples, Transform, Vector};

/// A tile with more pixels or colours than these stays an image.
const MAX_TRACED_PIXELS: u64 = 128 * 128;
const MAX_TRACED_COLORS: usize = 16;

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

/// One repeat of a tile paint.
pub(crate) struct Cell {
    /// Maps pixels to the frame. The anchor is moved by whole tiles to the paper's corner.
    pub placement: Transform,
}

impl Cell {
    pub fn new(image: &Image, placement: &Transform, frame: &Frame) -> Self {
        let corner = placement.inverse().unwrap_or_default().transform_point(frame.paper.min);
        let whole_tiles =
            |pixels: f64, side: u32| (pixels / f64::from(side)).floor() * f64::from(side);
        let shift =
            Vector::new(whole_tiles(corner.x, image.width), whole_tiles(corner.y, image.height));
        Self { placement: frame.place(&placement.pre_translate(shift)) }
    }

    /// The tile as shapes to fill in order, which keep their tone at any zoom where renderers blur
    /// or blacken a small image. `None` for a tile that is more of a picture.
    pub fn shapes(image: &Image) -> Option<Vec<(Rgb, Path)>> {
        if u64::from(image.width) * u64::from(image.height) > MAX_TRACED_PIXELS {
            return None;
        }
        let pixels =
            image.rows().flat_map(|row| (0..image.width as usize).map(|x| image.pixel(row, x)));
        let colors: BTreeSet<Option<Rgb>> = pixels.collect();
        let opaque = !colors.contains(&None);
        let shape = |(index, &color): (usize, &Rgb)| match index {
            // With the lightest colour under all the others, nothing shows through between them.
            0 if opaque => (color, Path::rectangle(image.extent())),
            _ => (color, trace(image, color)),
        };
        (colors.len() <= MAX_TRACED_COLORS)
            .then(|| colors.iter().rev().flatten().enumerate().map(shape).collect())
    }
}

/// The inked pixels of a bitmap glyph that fills `area`.
pub(crate) fn mask_outline(image: &Image, area: &Rect) -> Path {
    let (across, down) =
        (area.width() / f64::from(image.width), area.height() / f64::from(image.height));
    let placement = Transform::new(across, 0.0, 0.0, -down, area.min.x, area.max.y);
    let mut outline = Path::default();
    outline.append(trace(image, Rgb::BLACK).view(), &placement);
    outline
}

/// Rectangles that cover the pixels of one colour. Equal stretches in neighbouring rows merge.
fn trace(image: &Image, color: Rgb) -> Path {
    let mut path = Path::default();
    // The left, right and top of the rectangles that reach the row above, from left to right.
    let mut open: Vec<(usize, usize, usize)> = Vec::new();
    let mut close = |(left, right, top): (usize, usize, usize), bottom: usize| {
        let corners = [(left, top), (right, top), (right, bottom), (left, bottom)];
        path.polygon(&corners.map(|(x, y)| Point::new(x as f64, y as f64)));
    };
    let width = image.width as usize;
    for (y, row) in image.rows().enumerate() {
        let inked = |x: &usize| image.pixel(row, *x) == Some(color);
        let mut above = std::mem::take(&mut open).into_iter().peekable();
        let mut x = 0;
        while let Some(left) = (x..width).find(inked) {
            x = (left..width).find(|x| !inked(x)).unwrap_or(width);
            while let Some(ended) = above.next_if(|known| (known.0, known.1) < (left, x)) {
                close(ended, y);
            }
            let same = above.next_if(|known| (known.0, known.1) == (left, x));
            open.push(same.unwrap_or((left, x, y)));
        }
        above.for_each(|ended| close(ended, y));
    }
    open.into_iter().for_each(|ended| close(ended, image.height as usize));
    path
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_l_is_traced_as_its_stem_and_its_foot() {
        let data = vec![0b1000_0000, 0b1000_0000, 0b1110_0000];
        let image = Image { width: 3, height: 3, samples: Samples::Mask, transparent: None, data };
        let path = trace(&image, Rgb::BLACK);
        let diagonals: Vec<_> = path.points.iter().step_by(2).map(|p| p.to_tuple()).collect();
        assert_eq!(diagonals, [(0.0, 0.0), (1.0, 2.0), (0.0, 2.0), (3.0, 3.0)]);
    }
}
