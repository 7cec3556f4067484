//! Images and patterns for triangles to show.

use std::sync::Arc;

use crate::display::{Image, Point, Rgb, Samples, Transform, for_each_run};

const SAMPLE_BYTES: usize = 1 << 20;

/// An image or a pattern, and where it lies on the paper.
#[derive(Clone, PartialEq)]
pub struct Texture {
    pub(super) image: Arc<Image>,
    /// The colour of a mask.
    pub(super) ink: Rgb,
    /// From millimetres on the paper.
    pub(super) to_pixels: Transform,
    pub(super) repeats: bool,
}

impl Texture {
    /// Its width and height in pixels.
    pub fn size(&self) -> [u32; 2] {
        [self.image.width, self.image.height]
    }

    /// Red, green, blue and alpha for each pixel, row by row. Alpha is 0 or 255.
    pub fn to_rgba(&self) -> Vec<[u8; 4]> {
        let width = self.image.width as usize;
        let mut pixels = vec![[255, 255, 255, 0]; width * self.image.height as usize];
        for (target, row) in pixels.chunks_exact_mut(width).zip(self.image.rows()) {
            for_each_run(&self.image, row, |run, color| {
                let Rgb(red, green, blue) = self.shown(color);
                target[run.start as usize..run.end as usize].fill([red, green, blue, 255]);
            });
        }
        pixels
    }

    /// The texture coordinates of a vertex: 0,0 at the start of the first row, and 1,1 at the end of
    /// the last.
    pub fn uv(&self, vertex: [f64; 2]) -> [f64; 2] {
        let pixel = self.to_pixels.transform_point(Point::from(vertex));
        [pixel.x / f64::from(self.image.width), pixel.y / f64::from(self.image.height)]
    }

    /// Whether it is a pattern, which goes on beyond 0 and 1.
    pub fn repeats(&self) -> bool {
        self.repeats
    }

    fn shown(&self, color: Rgb) -> Rgb {
        if self.image.samples == Samples::Mask { self.ink } else { color }
    }

    /// On white paper. A vast image is judged by a sample of its rows.
    pub(super) fn mean_color(&self) -> Rgb {
        // An odd step does not fall in with the period of a dither.
        let rows = self.image.rows().step_by((self.image.data.len() / SAMPLE_BYTES) | 1);
        let (mut darkness, pixels) = ([0u64; 3], rows.len() as f64 * f64::from(self.image.width));
        for row in rows {
            for_each_run(&self.image, row, |run, color| {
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
