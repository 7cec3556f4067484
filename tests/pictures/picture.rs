//! Pictures in RGB: reducing, comparing and storing them.

use std::fs::{self, File};
use std::io::BufReader;
use std::path::Path;

/// A picture has one pixel for this many by this many of the renderer's, which evens out how two
/// renderers smooth an edge.
const REDUCTION: usize = 3;

/// How far a channel may lie outside the range that the other picture has near that pixel.
const TOLERANCE: u8 = 16;

/// The same where that range is wide: on an edge, a thin line or a pattern.
const TOLERANCE_AT_EDGES: u8 = 48;

pub struct Picture {
    width: usize,
    pixels: Vec<[u8; 3]>,
}

impl Picture {
    /// From a square of opaque RGBA pixels.
    pub fn reduced(rgba: &[u8], side: usize) -> Self {
        let width = side / REDUCTION;
        let mut sums = vec![[0; 3]; width * width];
        for (i, pixel) in rgba.chunks_exact(4).enumerate() {
            let sum = &mut sums[i / side / REDUCTION * width + i % side / REDUCTION];
            *sum = [
                sum[0] + pixel[0] as usize,
                sum[1] + pixel[1] as usize,
                sum[2] + pixel[2] as usize,
            ];
        }
        let mean = |sum: [usize; 3]| sum.map(|sum| (sum / (REDUCTION * REDUCTION)) as u8);
        Self { width, pixels: sums.into_iter().map(mean).collect() }
    }

    pub fn load(path: &Path) -> Option<Self> {
        let mut reader =
            png::Decoder::new(BufReader::new(File::open(path).ok()?)).read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let width = reader.next_frame(&mut bytes).unwrap().width as usize;
        Some(Self { width, pixels: bytes.as_chunks().0.to_vec() })
    }

    pub fn save(&self, path: &Path) {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        let height = self.pixels.len() / self.width;
        let mut encoder =
            png::Encoder::new(File::create(path).unwrap(), self.width as u32, height as u32);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(png::Compression::High);
        encoder.write_header().unwrap().write_image_data(self.pixels.as_flattened()).unwrap();
    }

    /// Whether `color` could be that of pixel `i`, or of one beside it.
    fn allows(&self, i: usize, color: [u8; 3]) -> bool {
        color == self.pixels[i]
            || (0..3).all(|channel| {
                let rows = [i.saturating_sub(self.width), i, i + self.width];
                let near = rows.into_iter().flat_map(|i| i.saturating_sub(1)..=i + 1);
                let values = near.filter_map(|i| Some(self.pixels.get(i)?[channel]));
                let (min, max) =
                    values.fold((255, 0), |(min, max), value| (value.min(min), value.max(max)));
                let tolerance = if max - min > TOLERANCE { TOLERANCE_AT_EDGES } else { TOLERANCE };
                (min.saturating_sub(tolerance)..=max.saturating_add(tolerance))
                    .contains(&color[channel])
            })
    }

    /// This picture in pale, with red where the other differs, unless it does nowhere.
    pub fn difference(&self, other: &Self) -> Option<Self> {
        const RED: [u8; 3] = [255, 0, 0];
        let pixel =
            |i: usize| match self.allows(i, other.pixels[i]) && other.allows(i, self.pixels[i]) {
                true => self.pixels[i].map(|value| 192 + value / 4),
                false => RED,
            };
        let pixels: Vec<_> = (0..self.pixels.len()).map(pixel).collect();
        pixels.contains(&RED).then_some(Self { width: self.width, pixels })
    }

    pub fn side_by_side(pictures: &[&Self]) -> Self {
        let width = pictures[0].width;
        let row = |y: usize| {
            pictures.iter().flat_map(move |picture| &picture.pixels[y * width..][..width])
        };
        Self { width: width * pictures.len(), pixels: (0..width).flat_map(row).copied().collect() }
    }
}

#[test]
fn a_missing_dot_or_another_tint_is_a_difference_and_a_shift_of_a_pixel_is_none() {
    let picture = |paper: u8, dot: Option<usize>| {
        let mut pixels = vec![[paper; 3]; 100];
        dot.into_iter().for_each(|i| pixels[i] = [0; 3]);
        Picture { width: 10, pixels }
    };
    let differs = |other| picture(255, Some(55)).difference(&other).is_some();
    assert!(
        differs(picture(255, None))
            && differs(picture(255, Some(57)))
            && differs(picture(230, Some(55)))
    );
    assert!(!differs(picture(255, Some(56))));
}
