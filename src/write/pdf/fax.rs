//! CCITT Group 4 (ITU-T T.6), which makes line art and text half as large as deflate does.
//!
//! The code tables are the fax crate's. Its encoder takes a row pixel by pixel, which is many times
//! too slow for a page at 600 dpi, so rows are scanned here 64 pixels at a time.

use std::sync::LazyLock;

use fax::Bits;
use fax::maps::{EOL, Mode, black, mode, white};

use crate::display::Image;

/// About this many rows are tried, to learn whether the method suits a picture.
const SAMPLE_ROWS: usize = 48;

/// The longest run that has a code of its own.
const LONGEST_MAKE_UP: u32 = 2560;

/// The seven vertical modes from -3 on, then the pass mode and the horizontal mode.
static MODES: LazyLock<[Bits; 9]> = LazyLock::new(|| {
    std::array::from_fn(|index| {
        let kind = [Mode::Pass, Mode::Horizontal].get(index.wrapping_sub(7)).copied();
        mode::encode(kind.unwrap_or(Mode::Vertical(index as i8 - 3))).expect("each mode has a code")
    })
});
const PASS: usize = 7;
const HORIZONTAL: usize = 8;

/// Ones are black, so the filter's `BlackIs1` gives the same bits back.
pub(super) fn encode(image: &Image) -> Vec<u8> {
    let (mut coder, mut above) = (Coder::new(image.width), &[][..]);
    for row in image.rows() {
        if row == above {
            coder.repeat_row()
        } else {
            coder.add_row(row)
        }
        above = row;
    }
    coder.finish()
}

/// Whether a picture of one bit to a pixel comes out smaller than with deflate. A dither does not.
/// Deflate spends about eleven bits on each byte that is unlike those above and before it.
pub(super) fn suits(image: &Image) -> bool {
    let (mut coder, mut bits, mut new_bytes) = (Coder::new(image.width), 0, 0);
    // An odd step does not fall in with the period of a dither.
    let step = (image.height as usize / SAMPLE_ROWS) | 1;
    for (above, row) in image.rows().zip(image.rows().skip(1)).step_by(step) {
        find_changes(above, image.width, &mut coder.reference);
        let before = coder.bits();
        coder.add_row(row);
        bits += coder.bits() - before;
        let is_new = |i: usize| {
            row[i] != above[i]
                && [3, 8]
                    .iter()
                    .all(|&back| i < back || row[i] != row[i - back] || above[i] != above[i - back])
        };
        new_bytes += if row == above { 0 } else { (0..row.len()).filter(|&i| is_new(i)).count() };
    }
    bits < 11 * new_bytes
}

/// Lists where the colour changes, and then the row's end three times, as T.6's imaginary pixels.
fn find_changes(row: &[u8], width: u32, changes: &mut Vec<u32>) {
    changes.clear();
    let (whole, rest) = row.as_chunks::<8>();
    let mut last = [0; 8];
    last[..rest.len()].copy_from_slice(rest);
    let mut carried = 0;
    for (word, start) in
        whole.iter().chain([&last]).map(|&bytes| u64::from_be_bytes(bytes)).zip((0..).step_by(64))
    {
        let edges = word ^ (word >> 1 | carried);
        carried = word << 63;
        if edges == 0 {
            continue;
        }
        // The lowest bit is found and cleared several times as fast as the highest.
        let mut edges = edges.reverse_bits();
        while edges != 0 {
            changes.push(start + edges.trailing_zeros());
            edges &= edges - 1;
        }
    }
    changes.truncate(changes.len() - usize::from(changes.last() == Some(&width)));
    changes.extend([width; 3]);
}

struct Coder {
    width: u32,
    modes: [Bits; 9],
    reference: Vec<u32>,
    current: Vec<u32>,
    out: Output,
}

#[derive(Default)]
struct Output {
    bytes: Vec<u8>,
    /// The lowest `count` bits are not yet in `bytes`.
    pending: u64,
    count: u32,
}

impl Output {
    #[inline]
    fn put(&mut self, Bits { data, len }: Bits) {
        self.pending = self.pending << len | u64::from(data);
        self.count += u32::from(len);
        if self.count >= 32 {
            self.count -= 32;
            self.bytes.extend(((self.pending >> self.count) as u32).to_be_bytes());
        }
    }

    /// A table has the runs up to 63, and then the multiples of 64.
    fn put_run(&mut self, mut length: u32, is_black: bool) {
        let table = if is_black { &black::ENTRIES } else { &white::ENTRIES };
        while length >= 64 {
            let part = length.min(LONGEST_MAKE_UP) / 64;
            self.put(table[63 + part as usize].1);
            length -= 64 * part;
        }
        self.put(table[length as usize].1);
    }
}

impl Coder {
    fn new(width: u32) -> Self {
        Self {
            width,
            modes: *MODES,
            reference: vec![width; 3],
            current: Vec::new(),
            out: Output::default(),
        }
    }

    fn bits(&self) -> usize {
        8 * self.out.bytes.len() + self.out.count as usize
    }

    /// Each change lies right under the one above, which is a single bit of 1.
    fn repeat_row(&mut self) {
        let changes = self.reference.len() - 2;
        (0..changes / 16).for_each(|_| self.out.put(Bits { data: u16::MAX, len: 16 }));
        self.out.put(Bits { data: (1 << (changes % 16)) - 1, len: (changes % 16) as u8 });
    }

    /// The names a0 to b2 are T.6's. A change at an even index is one to black.
    fn add_row(&mut self, row: &[u8]) {
        find_changes(row, self.width, &mut self.current);
        let Self { width, modes, reference, current, out } = self;
        let (mut a0, mut next, mut above) = (None, 0, 0);
        while a0 < Some(*width) {
            while Some(reference[above]) <= a0 {
                above += 2;
            }
            let (a1, b1) = (current[next], reference[above]);
            let b2 = reference.get(above + 1).copied().unwrap_or(*width);
            if b2 < a1 {
                out.put(modes[PASS]);
                a0 = Some(b2);
            } else if a1.abs_diff(b1) <= 3 {
                out.put(modes[(a1 + 3 - b1) as usize]);
                (a0, next, above) = (Some(a1), next + 1, above.abs_diff(1));
            } else {
                let a2 = current[next + 1];
                out.put(modes[HORIZONTAL]);
                out.put_run(a1 - a0.unwrap_or(0), next % 2 == 1);
                out.put_run(a2 - a1, next % 2 == 0);
                (a0, next) = (Some(a2), next + 2);
            }
        }
        std::mem::swap(reference, current);
    }

    fn finish(mut self) -> Vec<u8> {
        [EOL; 2].into_iter().for_each(|code| self.out.put(code));
        let Output { mut bytes, pending, count } = self.out;
        bytes.extend(
            &((pending << (32 - count)) as u32).to_be_bytes()[..count.div_ceil(8) as usize],
        );
        bytes
    }
}

#[cfg(test)]
mod tests {
    use fax::{Color, VecWriter};

    use super::*;
    use crate::write::mask_from;

    #[test]
    fn the_codes_are_those_of_the_fax_crates_own_encoder() {
        let pictures: [fn(usize, usize) -> bool; 4] = [
            |x, y| (x * x + y * y * 7) % 97 < 40,
            |x, y| (x / 3 + y / 4) % 2 == 0,
            |x, y| x > y * 150 || y % 9 == 0,
            |x, y| (x ^ y).wrapping_mul(2_654_435_761) >> 13 & 3 == 0,
        ];
        for (inked, width) in
            pictures.into_iter().flat_map(|inked| [1, 63, 64, 65, 6000].map(|width| (inked, width)))
        {
            let mut expected = fax::encoder::Encoder::new(VecWriter::new());
            for y in 0..40 {
                let row = (0..width as usize)
                    .map(|x| if inked(x, y) { Color::Black } else { Color::White });
                expected.encode_line(row, width).unwrap();
            }
            assert_eq!(
                encode(&mask_from(width, 40, inked)),
                expected.finish().unwrap().finish(),
                "{width}"
            );
        }
    }

    #[test]
    fn it_suits_shapes_and_not_dithers() {
        assert!(suits(&mask_from(800, 800, |x, y| (x % 97).pow(2) + (y % 83).pow(2) < 3000)));
        assert!(!suits(&mask_from(800, 800, |x, y| (x + 3 * y) % 8 < 3)));
    }
}
