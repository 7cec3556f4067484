//! Drivers send text and charts as RGB. With a palette, such a picture is a sixth as large or less
//! before it is compressed, and loses nothing.

use crate::display::{Image, Rgb, Samples};

/// With more, the picture may be a photograph, whose rows compress better as differences.
const MAX_COLORS: usize = 16;

/// A smaller picture would not gain what its palette takes.
const MIN_BYTES: usize = 1024;

/// Eight pixels, which make whole bytes at any depth.
const BLOCK_BYTES: usize = 24;

/// An RGB picture with a palette instead, if it has few colours.
pub(super) fn as_indexed(image: &Image) -> Option<Image> {
    if image.samples != Samples::Rgb || image.data.len() < MIN_BYTES {
        return None;
    }
    let colors = colors(image)?;
    let bits = [1, 2, 4].into_iter().find(|bits| colors.len() <= 1 << bits)?;
    let stride = (image.width as usize * bits).div_ceil(8);
    let (mut data, mut above) = (Vec::with_capacity(stride * image.height as usize + 4), &[][..]);
    for row in image.rows() {
        let start = data.len();
        if row == above {
            data.extend_from_within(start - stride..);
        } else {
            push_indices(row, &colors, bits, &mut data);
            data.truncate(start + stride);
        }
        above = row;
    }
    let mut palette: Vec<Rgb> = colors.iter().map(|&[r, g, b]| Rgb(r, g, b)).collect();
    // The spare entries must not look like a second transparent colour.
    let spare = if image.transparent == Some(Rgb::BLACK) { Rgb::WHITE } else { Rgb::BLACK };
    palette.resize(1 << bits, spare);
    Some(Image { samples: Samples::Indexed { bits: bits as u8, palette }, data, ..*image })
}

/// In the order of their first pixels, or `None` if there are too many.
fn colors(image: &Image) -> Option<Vec<[u8; 3]>> {
    let (mut colors, mut above) = (Vec::new(), &[][..]);
    for row in image.rows().filter(|&row| std::mem::replace(&mut above, row) != row) {
        let ((blocks, rest), mut before) = (row.as_chunks::<BLOCK_BYTES>(), None);
        let changed = blocks.iter().filter(|&block| before.replace(block) != Some(block));
        for pixels in changed.map(|block| &block[..]).chain([rest]) {
            for pixel in pixels.as_chunks::<3>().0 {
                if !colors.contains(pixel) {
                    colors.push(*pixel);
                }
            }
            if colors.len() > MAX_COLORS {
                return None;
            }
        }
    }
    Some(colors)
}

/// It may push some zeros past the row's end.
fn push_indices(row: &[u8], colors: &[[u8; 3]], bits: usize, out: &mut Vec<u8>) {
    let packed = |pixels: &[u8]| {
        let index = |pixel| colors.iter().position(|color| color == pixel).unwrap_or(0) as u32;
        let places = pixels.as_chunks::<3>().0.iter().zip(1..);
        places.map(|(pixel, place)| index(pixel) << (32 - place * bits)).sum::<u32>().to_be_bytes()
    };
    let (blocks, rest) = row.as_chunks::<BLOCK_BYTES>();
    let (mut before, mut bytes) = (None, [0; 4]);
    for block in blocks {
        if before.replace(block) != Some(block) {
            bytes = packed(block);
        }
        // Four bytes are copied faster than a varying number.
        out.extend_from_slice(&bytes);
        out.truncate(out.len() - 4 + bits);
    }
    out.extend_from_slice(&packed(rest));
}

#[cfg(test)]
mod tests {
    use super::*;

    fn picture(width: u32, colors: u32) -> Image {
        let level = |x: u32, y: u32| ((x / 20 + y / 2) % colors * 15) as u8;
        let pixels = (0..40).flat_map(|y| (0..width).flat_map(move |x| [level(x, y), 0, 0]));
        let transparent = Some(Rgb::BLACK);
        Image { width, height: 40, samples: Samples::Rgb, transparent, data: pixels.collect() }
    }

    #[test]
    fn every_pixel_keeps_its_colour_at_the_least_depth() {
        let pixels = |image: &Image| -> Vec<Option<Rgb>> {
            let columns = 0..image.width as usize;
            image.rows().flat_map(|row| columns.clone().map(|x| image.pixel(row, x))).collect()
        };
        for (colors, bits) in [(1, 1), (2, 1), (3, 2), (5, 4), (16, 4)] {
            for rgb in [61, 64, 65].map(|width| picture(width, colors)) {
                let indexed = as_indexed(&rgb).unwrap();
                assert_eq!(indexed.samples.bits_per_pixel(), bits);
                assert_eq!(pixels(&indexed), pixels(&rgb));
            }
        }
    }

    #[test]
    fn a_picture_with_seventeen_colours_stays_as_it_is() {
        assert_eq!(as_indexed(&picture(64, 17)), None);
    }
}
