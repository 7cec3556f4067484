//! Pixels.

use std::ops::Range;
use std::sync::Arc;

use crate::display::{self, Rgb, Samples};

/// The pixels of a picture, a pattern or a bitmap glyph. It is cheap to clone.
///
/// Pixel (x, y) is the unit square from that point on, and y counts rows from the first. A pixel
/// is either opaque or wholly transparent.
#[derive(Clone, PartialEq)]
pub struct Image(pub(super) Arc<display::Image>);

impl Image {
    /// Its width and height in pixels, both at least 1.
    pub fn size(&self) -> [u32; 2] {
        [self.0.width, self.0.height]
    }

    /// Whether it is a mask, whose opaque pixels take the item's paint. They read as black.
    pub fn is_mask(&self) -> bool {
        self.0.samples == Samples::Mask
    }

    /// The JPEG file that the pixels were decoded from, if it still shows the same. It has no Exif
    /// data and no colour profile, since a printer ignores both.
    pub fn jpeg(&self) -> Option<&[u8]> {
        self.0.jpeg().map(|jpeg| jpeg.plain_bytes())
    }

    /// A key for a cache. While both exist, images with the same id are the same.
    pub fn id(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    /// Calls `visit` with each stretch of row `y` that has one opaque colour, from left to right.
    /// This is the fast way through a large picture that is mostly blank.
    pub fn for_each_run(&self, y: u32, visit: impl FnMut(Range<u32>, Rgb)) {
        if let Some(row) = self.0.rows().nth(y as usize) {
            display::for_each_run(&self.0, row, visit);
        }
    }

    /// The rows of a picture with one bit to a pixel, and the colours of its zeros and its ones, where
    /// `None` is transparent. Each row begins at the highest bit of a new byte.
    pub fn bits(&self) -> Option<(&[u8], [Option<Rgb>; 2])> {
        let colors = || [0x00, 0x80].map(|byte| self.0.pixel(&[byte], 0));
        (self.0.samples.bits_per_pixel() == 1).then(|| (self.0.data.as_slice(), colors()))
    }

    /// Red, green, blue and alpha for each pixel, row by row. A transparent pixel is white.
    pub fn to_rgba(&self) -> Vec<[u8; 4]> {
        let width = self.0.width as usize;
        let mut pixels = vec![[255, 255, 255, 0]; width * self.0.height as usize];
        for (row, y) in pixels.chunks_exact_mut(width).zip(0..) {
            self.for_each_run(y, |run, Rgb(red, green, blue)| {
                row[run.start as usize..run.end as usize].fill([red, green, blue, 255]);
            });
        }
        pixels
    }

    /// Calls `visit` with the columns and rows of rectangles that together cover the opaque pixels
    /// once. It turns a mask into a shape.
    pub fn for_each_rectangle(&self, visit: impl FnMut(Range<u32>, Range<u32>)) {
        display::for_each_rectangle(&self.0, visit);
    }
}

impl std::fmt::Debug for Image {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Image")
            .field("size", &self.size())
            .field("is_mask", &self.is_mask())
            .finish()
    }
}
