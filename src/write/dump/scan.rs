//! Goes through an image a byte at a time, since a dithered one changes colour at every pixel.

use std::ops::Range;

use crate::display::{Image, Rgb};

/// Stored dumps depend on these two.
const PRIME: u64 = (1 << 61) - 1;
const BASE: u64 = 0x13c6_ef37_2fe9_4f82;

/// So many products are summed before they are reduced, as each reduction waits for the last.
const GROUP: usize = 16;

/// What `of_pixels` makes of each value of a byte. It is empty for an image that would not gain.
struct ByteTable<T> {
    entries: Vec<T>,
    pixels_per_byte: usize,
}

impl<T> ByteTable<T> {
    fn new(image: &Image, of_pixels: impl Fn(&[u8], Range<usize>) -> T) -> Self {
        let pixels_per_byte = 8 / image.samples.bits_per_pixel();
        if pixels_per_byte == 0 || image.data.len() < 256 {
            return Self { entries: Vec::new(), pixels_per_byte: 1 };
        }
        let entries = (0..=255).map(|byte| of_pixels(&[byte], 0..pixels_per_byte)).collect();
        Self { entries, pixels_per_byte }
    }

    /// The columns before the first whole byte, the whole bytes, and the columns after them.
    fn split<'a>(
        &self,
        row: &'a [u8],
        columns: Range<usize>,
    ) -> (Range<usize>, &'a [u8], Range<usize>) {
        let step = self.pixels_per_byte;
        let (first, end) = (columns.start.div_ceil(step), columns.end / step);
        if self.entries.is_empty() || first >= end {
            return (0..0, &[], columns);
        }
        (columns.start..first * step, &row[first..end], end * step..columns.end)
    }
}

/// The columns and the rows that enclose all pixels that show in a `wanted` colour.
pub(super) fn extent(image: &Image, wanted: impl Fn(Rgb) -> bool) -> Option<[Range<usize>; 2]> {
    let is_wanted = |row: &[u8], x: usize| image.pixel(row, x).is_some_and(&wanted);
    let table = ByteTable::new(image, |byte, mut columns| columns.any(|x| is_wanted(byte, x)));
    if !table.entries.is_empty() && !table.entries.contains(&true) {
        return None;
    }
    let is_blank = |byte: &&u8| !table.entries[usize::from(**byte)];
    let (width, step) = (image.width as usize, table.pixels_per_byte);
    let mut extent: Option<[Range<usize>; 2]> = None;
    for (y, row) in image.rows().enumerate() {
        let (_, bytes, tail) = table.split(row, 0..width);
        let start = step * bytes.iter().take_while(is_blank).count();
        let Some(first) = (start..width).find(|&x| is_wanted(row, x)) else { continue };
        let end = tail.start - step * bytes.iter().rev().take_while(is_blank).count();
        let last = (0..end).chain(tail).rfind(|&x| is_wanted(row, x)).unwrap_or(first);
        let [columns, rows] = extent.get_or_insert([first..last, y..y]);
        (*columns, rows.end) = (columns.start.min(first)..columns.end.max(last + 1), y + 1);
    }
    extent
}

/// Hashes rows as polynomials in their pixels, so that the depth and the alignment leave no trace.
/// A hash of bytes would need each pixel unpacked first.
pub(crate) struct RowHasher<'a> {
    image: &'a Image,
    with_colors: bool,
    table: ByteTable<u64>,
    /// What each count of bytes after a hash multiplies it by.
    shifts: [u64; GROUP + 1],
}

impl<'a> RowHasher<'a> {
    pub fn new(image: &'a Image, with_colors: bool) -> Self {
        let table =
            ByteTable::new(image, |byte, columns| add_pixels(0, image, with_colors, byte, columns));
        let shifts = std::array::from_fn(|bytes| padded(1, (bytes * table.pixels_per_byte) as u64));
        Self { image, with_colors, table, shifts }
    }

    /// Transparent pixels before the first that shows do not change it.
    pub fn hash(&self, row: &[u8], columns: Range<usize>) -> u64 {
        let add = |hash, columns| add_pixels(hash, self.image, self.with_colors, row, columns);
        let (head, bytes, tail) = self.table.split(row, columns);
        let add_group = |hash, group: &[u8]| {
            let values = group.iter().rev().map(|&byte| self.table.entries[usize::from(byte)]);
            let sum: u128 = values.zip(self.shifts).map(|(a, b)| product(a, b)).sum();
            reduced(product(hash, self.shifts[group.len()]) + sum)
        };
        add(bytes.chunks(GROUP).fold(add(0, head), add_group), tail)
    }
}

/// The hash of a row after `count` more transparent pixels.
pub(crate) fn padded(mut hash: u64, mut count: u64) -> u64 {
    let mut power = BASE;
    while count > 0 {
        if count % 2 == 1 {
            hash = reduced(product(hash, power));
        }
        (power, count) = (reduced(product(power, power)), count / 2);
    }
    hash
}

fn add_pixels(
    hash: u64,
    image: &Image,
    with_colors: bool,
    row: &[u8],
    columns: Range<usize>,
) -> u64 {
    let value = |Rgb(red, green, blue)| match with_colors {
        true => 1 + u128::from(u32::from_be_bytes([0, red, green, blue])),
        false => 1,
    };
    let digits = columns.map(|x| image.pixel(row, x).map_or(0, value));
    digits.fold(hash, |hash, digit| reduced(product(hash, BASE) + digit))
}

fn product(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

/// Modulo the prime.
fn reduced(whole: u128) -> u64 {
    let folded = (whole as u64 & PRIME) + ((whole >> 61) as u64 & PRIME) + (whole >> 122) as u64;
    folded % PRIME
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::display::Samples;

    /// 300 rows of 37 pixels, blank but for a patch of three colours.
    fn image(bits: u8, patch: &[Range<usize>; 2]) -> Image {
        let mut palette = vec![Rgb::WHITE, Rgb::BLACK, Rgb(255, 0, 0), Rgb(1, 2, 3)];
        palette.resize(1 << bits, Rgb::WHITE);
        let (samples, transparent) = (Samples::Indexed { bits, palette }, Some(Rgb::WHITE));
        let mut image = Image { width: 37, height: 300, samples, transparent, data: Vec::new() };
        let (stride, bits) = (image.stride(), usize::from(bits));
        image.data = vec![0; 300 * stride];
        for (x, y) in patch[0].clone().flat_map(|x| patch[1].clone().map(move |y| (x, y))) {
            let index = 1 + (x * x + y) as u8 % 3;
            image.data[y * stride + x * bits / 8] |= index << (8 - bits - x * bits % 8);
        }
        image
    }

    #[test]
    fn the_extent_is_exact_at_any_depth_and_alignment() {
        for (bits, start) in [2, 4, 8].into_iter().flat_map(|bits| (0..9).map(move |x| (bits, x))) {
            for end in [start + 1, 20, 35, 36, 37] {
                let patch = [start..end, 5..9];
                assert_eq!(extent(&image(bits, &patch), |_| true), Some(patch));
            }
        }
        assert_eq!(extent(&image(2, &[0..37, 0..9]), |color| color == Rgb(9, 9, 9)), None);
    }

    #[test]
    fn a_row_hashes_to_the_polynomial_of_its_pixels() {
        for (bits, start) in [2, 4, 8].into_iter().flat_map(|bits| (0..9).map(move |x| (bits, x))) {
            let image = image(bits, &[start..30, 0..1]);
            let term = |x: usize| [1, 0xff0001, 0x010204][(x * x) as u8 as usize % 3];
            let horner = |sum: u128, x| (sum * u128::from(BASE) + term(x)) % u128::from(PRIME);
            let expected = (start..30).fold(0, horner) as u64;
            let hash = |columns| RowHasher::new(&image, true).hash(&image.data, columns);
            assert_eq!(hash(start..30), expected);
            assert_eq!(hash(0..37), padded(expected, 7));
        }
    }
}
