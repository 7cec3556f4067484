//! Images and patterns for triangles to show.

use crate::Rgb;
use crate::view::{Image, Transform};

const SAMPLE_PIXELS: u64 = 4 << 20;

/// An image or a pattern, and where it lies on the paper.
#[derive(Clone, PartialEq)]
pub struct Texture {
    pub(super) image: Image,
    /// The colour of a mask.
    pub(super) ink: Rgb,
    /// Maps millimetres on the paper to pixels.
    pub(super) to_pixels: Transform,
    pub(super) repeats: bool,
}

impl Texture {
    /// Its width and height in pixels.
    pub fn size(&self) -> [u32; 2] {
        self.image.size()
    }

    /// Red, green, blue and alpha for each pixel, row by row. Alpha is 0 or 255.
    pub fn to_rgba(&self) -> Vec<[u8; 4]> {
        let (mut pixels, Rgb(red, green, blue)) = (self.image.to_rgba(), self.ink);
        for pixel in pixels.iter_mut().filter(|pixel| self.image.is_mask() && pixel[3] > 0) {
            *pixel = [red, green, blue, 255];
        }
        pixels
    }

    /// The texture coordinates of a vertex: 0,0 at the start of the first row, and 1,1 at the end of
    /// the last.
    pub fn uv(&self, vertex: [f64; 2]) -> [f64; 2] {
        let ([x, y], [width, height]) = (self.to_pixels.apply(vertex), self.size());
        [x / f64::from(width), y / f64::from(height)]
    }

    /// Whether it is a pattern, which goes on beyond 0 and 1.
    pub fn repeats(&self) -> bool {
        self.repeats
    }

    fn shown(&self, color: Rgb) -> Rgb {
        if self.image.is_mask() { self.ink } else { color }
    }

    /// Its mean colour on white paper. A vast image is judged by a sample of its rows.
    pub(super) fn mean_color(&self) -> Rgb {
        // An odd step does not fall in with the period of a dither.
        let [width, height] = self.size();
        let step = (u64::from(width) * u64::from(height) / SAMPLE_PIXELS) | 1;
        let rows = (0..height).step_by(step as usize);
        let (mut darkness, pixels) = ([0u64; 3], rows.len() as f64 * f64::from(width));
        for y in rows {
            self.image.for_each_run(y, |run, color| {
                let Rgb(red, green, blue) = self.shown(color);
                for (sum, level) in darkness.iter_mut().zip([red, green, blue]) {
                    *sum += u64::from(255 - level) * run.len() as u64;
                }
            });
        }
        let [red, green, blue] = darkness.map(|sum| (255.0 - sum as f64 / pixels).round() as u8);
        Rgb(red, green, blue)
    }
}

impl std::fmt::Debug for Texture {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Texture")
            .field("size", &self.size())
            .field("repeats", &self.repeats)
            .finish_non_exhaustive()
    }
}
