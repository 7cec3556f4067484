//! A row of pixels as stretches of one colour.

use std::ops::Range;

use super::{Image, Rgb, packed_sample};

/// Visits each longest stretch of a row that has one colour and is not transparent.
pub(crate) fn for_each_run(image: &Image, row: &[u8], mut visit: impl FnMut(Range<u32>, Rgb)) {
    let (width, bits) = (image.width as usize, image.samples.bits_per_pixel());
    let (mut x, mut start, mut open) = (0, 0, None);
    while x < width {
        let color = image.pixel(row, x);
        if color != open {
            if let Some(ended) = open {
                visit(start as u32..x as u32, ended);
            }
            (start, open) = (x, color);
        }
        x = if bits == 24 { next_rgb_change(row, x) } else { next_change(row, x, bits) };
    }
    if let Some(ended) = open {
        visit(start as u32..image.width, ended);
    }
}

/// Visits the columns and rows of rectangles that cover the pixels that are not transparent. Equal
/// stretches in neighbouring rows merge.
pub(crate) fn for_each_rectangle(image: &Image, mut visit: impl FnMut(Range<u32>, Range<u32>)) {
    // The left, right and top of the rectangles that reach the row above, from left to right.
    let mut open: Vec<(u32, u32, u32)> = Vec::new();
    let mut close = |(left, right, top): (u32, u32, u32), bottom| visit(left..right, top..bottom);
    for (row, y) in image.rows().zip(0..) {
        let mut above = std::mem::take(&mut open).into_iter().peekable();
        for_each_run(image, row, |Range { start, end }, _| {
            while let Some(ended) = above.next_if(|known| (known.0, known.1) < (start, end)) {
                close(ended, y);
            }
            let same = above.next_if(|known| (known.0, known.1) == (start, end));
            open.push(same.unwrap_or((start, end, y)));
        });
        above.for_each(|ended| close(ended, y));
    }
    open.into_iter().for_each(|ended| close(ended, image.height));
}

/// A pixel after `x` before which all have its colour.
fn next_rgb_change(row: &[u8], x: usize) -> usize {
    // In a stretch of one colour, each byte equals the one three places on.
    let (here, next) = (row[3 * x..].as_chunks::<24>().0, row[3 * x + 3..].as_chunks::<24>().0);
    x + 1 + 8 * here.iter().zip(next).take_while(|(here, next)| here == next).count()
}

/// The first sample after `x` with another value, or a place beyond the row.
fn next_change(row: &[u8], x: usize, bits: usize) -> usize {
    let repeated = (packed_sample(row, x, bits) * (255 / ((1 << bits) - 1))) as u8;
    let mut at = x * bits / 8;
    let mut differing = (row[at] ^ repeated) & (0xff >> (x * bits % 8));
    while differing == 0 && at + 1 < row.len() {
        at += 1;
        differing = row[at] ^ repeated;
    }
    (at * 8 + differing.leading_zeros() as usize) >> bits.trailing_zeros()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::display::Samples;

    #[test]
    fn two_indices_of_one_colour_make_one_run() {
        let palette = vec![Rgb::WHITE, Rgb::BLACK, Rgb::BLACK, Rgb(1, 2, 3)];
        let samples = Samples::Indexed { bits: 2, palette };
        let data = vec![0b00_01_10_10, 0b01_11_00_00];
        let image = Image { width: 6, height: 1, samples, transparent: Some(Rgb::WHITE), data };
        let mut runs = Vec::new();
        for_each_run(&image, &image.data, |run, color| runs.push((run, color)));
        assert_eq!(runs, [(1..5, Rgb::BLACK), (5..6, Rgb(1, 2, 3))]);
    }
}
