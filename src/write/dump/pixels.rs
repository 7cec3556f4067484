//! Images told apart by the pixels that show, whatever their depth, palette and blank margins.

use std::ops::Range;
use std::sync::Arc;

use twox_hash::XxHash3_128;

use super::scan::{self, RowHasher};
use crate::display::{Image, Rgb};

#[derive(Clone, Debug)]
pub(crate) struct Pixels {
    pub width: u32,
    pub height: u32,
    pub digest: u64,
    /// A dump holds no pixels.
    pub source: Option<PixelSource>,
}

/// An image, and the first column and row of it that count.
#[derive(Clone, Debug)]
pub(crate) struct PixelSource {
    pub image: Arc<Image>,
    pub left: u32,
    pub top: u32,
}

impl PartialEq for Pixels {
    fn eq(&self, other: &Self) -> bool {
        (self.width, self.height, self.digest) == (other.width, other.height, other.digest)
    }
}

impl PixelSource {
    /// Row `y` of those that count, whole.
    pub fn row(&self, y: u32) -> &[u8] {
        let stride = self.image.stride();
        &self.image.data[(self.top + y) as usize * stride..][..stride]
    }
}

impl Pixels {
    /// All of an image, as for a tile.
    pub fn whole(image: &Arc<Image>) -> Self {
        Self::of(image, [0..image.width as usize, 0..image.height as usize], true)
    }

    /// The part that shows, if any. Where that has one colour, the colour is returned and left out
    /// of the digest, so that a picture in one colour equals a mask painted with it.
    pub fn cropped(image: &Arc<Image>) -> Option<(Self, Option<Rgb>)> {
        let [columns, rows] = scan::extent(image, |_| true)?;
        let top_row = image.rows().nth(rows.start)?;
        let color = columns.clone().find_map(|x| image.pixel(top_row, x))?;
        let is_plain = scan::extent(image, |other| other != color).is_none();
        Some((Self::of(image, [columns, rows], !is_plain), is_plain.then_some(color)))
    }

    /// Stored dumps hold this digest, so it must never change.
    fn of(image: &Arc<Image>, [columns, rows]: [Range<usize>; 2], with_colors: bool) -> Self {
        let (left, top) = (columns.start as u32, rows.start as u32);
        let (width, height) = (columns.len() as u32, rows.len() as u32);
        let source = PixelSource { image: image.clone(), left, top };
        let (hasher, mut hashes) = (RowHasher::new(image, with_colors), Vec::new());
        let mut last: (&[u8], u64) = (&[], 0);
        for row in (0..height).map(|y| source.row(y)) {
            if row != last.0 {
                last = (row, hasher.hash(row, columns.clone()));
            }
            hashes.extend(last.1.to_le_bytes());
        }
        Self { width, height, digest: digest(&hashes), source: Some(source) }
    }
}

pub(super) fn digest(bytes: &[u8]) -> u64 {
    XxHash3_128::oneshot(bytes) as u64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::display::Samples;

    fn image(width: u32, samples: Samples, transparent: Option<Rgb>, data: &[u8]) -> Arc<Image> {
        let mut image = Image { width, height: 0, samples, transparent, data: data.to_vec() };
        image.height = (data.len() / image.stride()) as u32;
        Arc::new(image)
    }

    #[test]
    fn depth_and_blank_margins_leave_no_trace() {
        let mask = image(16, Samples::Mask, None, &[0, 0, 0b0000_0001, 0b0100_0000]);
        let rgb = image(3, Samples::Rgb, Some(Rgb::WHITE), &[9, 9, 9, 255, 255, 255, 9, 9, 9]);
        let (mask, rgb) = (Pixels::cropped(&mask).unwrap(), Pixels::cropped(&rgb).unwrap());
        assert_eq!((mask.0.width, mask.0.height), (3, 1));
        assert_eq!(mask.0, rgb.0);
        assert_eq!(rgb.1, Some(Rgb(9, 9, 9)));
    }
}
