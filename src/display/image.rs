//! Raster pictures, pattern tiles and the masks of bitmap glyphs.

use std::sync::Arc;

use super::{Jpeg, Point, Rect, Rgb, enclose};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Samples {
    /// One bit a pixel: 1 takes the item's paint, and 0 leaves the page alone.
    Mask,
    /// 1, 2, 4 or 8 bits a pixel. The palette has an entry for every index.
    Indexed { bits: u8, palette: Vec<Rgb> },
    /// Three bytes a pixel.
    Rgb,
    /// As `Rgb`, with the file that they were decoded from. Whatever changes the pixels must make
    /// this `Rgb`.
    Jpeg(Arc<Jpeg>),
}

impl Samples {
    pub fn bits_per_pixel(&self) -> usize {
        match self {
            Self::Mask => 1,
            Self::Indexed { bits, .. } => usize::from(*bits),
            Self::Rgb | Self::Jpeg(_) => 24,
        }
    }

    pub fn is_rgb(&self) -> bool {
        self.bits_per_pixel() == 24
    }
}

/// Pixel (x, y) is the unit square from that point on, and y counts rows from the first. Width and
/// height are at least 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Image {
    pub width: u32,
    pub height: u32,
    pub samples: Samples,
    /// Pixels of this colour leave the page alone.
    pub transparent: Option<Rgb>,
    /// Rows padded with zeros to whole bytes, with the first pixel in the highest bits.
    pub data: Vec<u8>,
}

impl Image {
    pub fn blank_mask(width: u32, height: u32) -> Self {
        let data = vec![0; width.div_ceil(8) as usize * height as usize];
        Self { width, height, samples: Samples::Mask, transparent: None, data }
    }

    pub fn stride(&self) -> usize {
        (self.width as usize * self.samples.bits_per_pixel()).div_ceil(8)
    }

    pub fn rows(&self) -> std::slice::ChunksExact<'_, u8> {
        self.data.chunks_exact(self.stride())
    }

    /// The whole image, in pixels.
    pub fn extent(&self) -> Rect {
        Rect::new(Point::zero(), Point::new(self.width.into(), self.height.into()))
    }

    /// The columns and rows of a mask that have ink, if any do.
    pub fn inked_extent(&self) -> Option<Rect> {
        let span = |(row, y): (&[u8], u32)| {
            let (first, last) = (first_other(row, 0)?, last_other(row, 0)?);
            let left = 8 * first as u32 + row[first].leading_zeros();
            let right = 8 * last as u32 + 8 - row[last].trailing_zeros();
            Some(Rect::new(
                Point::new(left.into(), y.into()),
                Point::new(right.into(), (y + 1).into()),
            ))
        };
        self.rows().zip(0..).filter_map(span).reduce(enclose)
    }

    /// A mask after a quarter turn.
    pub fn turned_clockwise(&self) -> Self {
        let mut turned = Self::blank_mask(self.height, self.width);
        let stride = turned.stride();
        for (to_x, row) in self.rows().rev().enumerate() {
            for (index, &byte) in row.iter().enumerate().filter(|&(_, &byte)| byte != 0) {
                let columns = (8 * index..self.width as usize).take(8);
                for x in columns.filter(|x| byte & (0x80 >> (x % 8)) != 0) {
                    turned.data[x * stride + to_x / 8] |= 0x80 >> (to_x % 8);
                }
            }
        }
        turned
    }

    /// The colour of pixel `x` in one of the rows, or `None` where the page shows through. A mask
    /// reads as black.
    pub fn pixel(&self, row: &[u8], x: usize) -> Option<Rgb> {
        let color = match &self.samples {
            Samples::Mask => return (packed_sample(row, x, 1) == 1).then_some(Rgb::BLACK),
            Samples::Indexed { bits, palette } => {
                palette[packed_sample(row, x, usize::from(*bits))]
            }
            Samples::Rgb | Samples::Jpeg(_) => Rgb(row[3 * x], row[3 * x + 1], row[3 * x + 2]),
        };
        (Some(color) != self.transparent).then_some(color)
    }

    /// Zeroes the bits after the last pixel of each row.
    pub fn clear_padding(&mut self) {
        let stride = self.stride();
        let spare = stride * 8 - self.width as usize * self.samples.bits_per_pixel();
        if spare > 0 {
            self.data.chunks_exact_mut(stride).for_each(|row| row[stride - 1] &= 0xff << spare);
        }
    }

    /// A mask with its ones and zeros exchanged.
    pub fn inverted(mut self) -> Self {
        self.data.iter_mut().for_each(|byte| *byte = !*byte);
        self.clear_padding();
        if self.samples.is_rgb() {
            self.samples = Samples::Rgb;
        }
        self
    }

    /// A mask takes any paint exactly, a pattern too, and is what drivers mean by such an image.
    pub fn into_mask_if_black_and_white(self) -> Self {
        let Samples::Indexed { bits: 1, palette } = &self.samples else { return self };
        match palette[..] {
            [Rgb::WHITE, Rgb::BLACK] => Self { samples: Samples::Mask, ..self },
            [Rgb::BLACK, Rgb::WHITE] => Self { samples: Samples::Mask, ..self }.inverted(),
            _ => self,
        }
    }

    /// An indexed or RGB image with each colour changed. Transparent pixels stay transparent, and no
    /// others become so.
    pub fn with_colors(&self, change: impl Fn(Rgb) -> Rgb) -> Self {
        let change = |old: Rgb| match change(old) {
            _ if Some(old) == self.transparent => old,
            new if Some(new) == self.transparent => new.map(|level| level ^ 1),
            new => new,
        };
        Self { transparent: self.transparent, ..self.recolored(change, false) }
    }

    /// A mask as an image with a colour for its ones, and a colour or none for its zeros.
    pub fn two_colored(&self, zeros: Option<Rgb>, ones: Rgb) -> Self {
        let clear =
            zeros.is_none().then_some(if ones == Rgb::WHITE { Rgb::BLACK } else { Rgb::WHITE });
        let palette = zeros.or(clear).into_iter().chain([ones]).collect();
        Self { samples: Samples::Indexed { bits: 1, palette }, transparent: clear, ..self.clone() }
    }

    /// An indexed or RGB image with each colour changed, and with `clear_white` transparent where
    /// it was white.
    pub fn recolored(&self, change: impl Fn(Rgb) -> Rgb, clear_white: bool) -> Self {
        let clear = clear_white.then(|| change(Rgb::WHITE));
        // A colour that would turn into the transparent one is moved off it by one step.
        let changed = |color: Rgb| match change(color) {
            new if Some(new) == clear && color != Rgb::WHITE => Rgb(new.0, new.1, new.2 ^ 1),
            new => new,
        };
        let mut image = Self { transparent: clear, ..self.clone() };
        match &mut image.samples {
            Samples::Mask => {}
            Samples::Indexed { palette, .. } => {
                palette.iter_mut().for_each(|color| *color = changed(*color))
            }
            Samples::Rgb | Samples::Jpeg(_) => image.data.chunks_exact_mut(3).for_each(|pixel| {
                let Rgb(red, green, blue) = changed(Rgb(pixel[0], pixel[1], pixel[2]));
                pixel.copy_from_slice(&[red, green, blue]);
            }),
        }
        if image.samples.is_rgb() && image.data != self.data {
            image.samples = Samples::Rgb;
        }
        image
    }
}

/// Sample `x` of a row with 1, 2, 4 or 8 `bits` to each.
pub(crate) fn packed_sample(row: &[u8], x: usize, bits: usize) -> usize {
    usize::from(row[x * bits / 8]) >> (8 - bits - x * bits % 8) & ((1 << bits) - 1)
}

/// A stretch with no early exit is compared many bytes at a time.
fn has_other(stretch: &[u8], byte: u8) -> bool {
    stretch.iter().fold(0, |any, other| any | (other ^ byte)) != 0
}

/// The first place in `row` that does not hold `byte`.
pub(crate) fn first_other(row: &[u8], byte: u8) -> Option<usize> {
    let start = 64
        * row.as_chunks::<64>().0.iter().take_while(|stretch| !has_other(*stretch, byte)).count();
    Some(start + row[start..].iter().position(|&other| other != byte)?)
}

/// The last place in `row` that does not hold `byte`.
pub(crate) fn last_other(row: &[u8], byte: u8) -> Option<usize> {
    let equal = 64
        * row
            .as_rchunks::<64>()
            .1
            .iter()
            .rev()
            .take_while(|stretch| !has_other(*stretch, byte))
            .count();
    row[..row.len() - equal].iter().rposition(|&other| other != byte)
}
