//! Collects planes and rows into one image.

use crate::display::{Image, Point, Rgb, Samples, Size, last_other};
use crate::read::builder::compression::decode_row;
use crate::read::builder::{Builder, Outcome, Palette};
use crate::read::pcl::color::{ColorMode, Encoding};
use crate::{Limit, WarningKind};

/// Two metres at 2,400 dots to the inch.
pub(super) const MAX_PIXELS_IN_ROW: usize = 200_000;

/// How far beyond the paper a row is decoded, to learn whether ink is lost there.
const BYTES_PAST_PAPER: usize = 64;

/// However narrow a row is, a writer spends as long on it as on this many bytes.
const MIN_ROW_COST: usize = 32;

/// Where a raster lies, in the coordinates of the direction that its rows run in.
#[derive(Clone, Copy, Debug)]
pub(super) struct Area {
    pub direction: i32,
    pub origin: Point,
    pub pixel: Size,
    /// What the job declared, in pixels.
    pub width: Option<usize>,
    pub height: Option<usize>,
    /// The columns and rows up to the paper's edges. A plot has no edges.
    pub room: Option<(usize, usize)>,
}

#[derive(Debug)]
pub(crate) struct Raster {
    pub(super) area: Area,
    mode: ColorMode,
    samples: Samples,
    /// The seed row of each plane, and how many planes of this row have come.
    pub(super) seeds: Vec<Vec<u8>>,
    planes_sent: usize,
    /// The planes of a row, put together as pixels.
    pixels: Vec<u8>,
    /// How far down the cursor is, in rows.
    pub(super) rows: usize,
    data: Vec<u8>,
    stride: usize,
    stored_rows: usize,
    /// The bytes of the longest row.
    longest: usize,
    has_ink: bool,
    is_cut_off: bool,
}

impl Raster {
    pub(super) fn new(area: Area, mode: ColorMode, palette: &Palette) -> Self {
        let indexed = |bits: u8, colors: &[Rgb]| {
            let mut palette: Vec<Rgb> = colors.iter().copied().cycle().take(1 << bits).collect();
            // No pixel has the further indices, and a second white would cost the writers a pass.
            let bits = bits.next_power_of_two();
            palette.resize(1 << bits, Rgb::BLACK);
            Samples::Indexed { bits, palette }
        };
        let samples = match mode.encoding {
            Encoding::IndexedByPlane(bits) | Encoding::IndexedByPixel(bits) => {
                indexed(bits, palette.colors())
            }
            Encoding::DirectByPlane => {
                indexed(3, Palette::primaries(3, mode.is_subtractive).colors())
            }
            Encoding::DirectByPixel => Samples::Rgb,
        };
        let (seeds, pixels, data) = Default::default();
        let mut raster = Self {
            area,
            mode,
            samples,
            seeds,
            planes_sent: 0,
            pixels,
            rows: 0,
            data,
            stride: 0,
            stored_rows: 0,
            longest: 0,
            has_ink: false,
            is_cut_off: false,
        };
        raster.seeds = vec![Vec::new(); raster.layout().0];
        raster
    }

    /// The number of planes, and the bits that a pixel has in each.
    pub(super) fn layout(&self) -> (usize, usize) {
        match self.mode.encoding {
            Encoding::IndexedByPlane(planes) => (planes.into(), 1),
            Encoding::IndexedByPixel(bits) => (1, bits.into()),
            Encoding::DirectByPlane => (3, 1),
            Encoding::DirectByPixel => (1, 24),
        }
    }

    fn declared_columns(&self) -> usize {
        self.area.width.unwrap_or(usize::MAX).min(MAX_PIXELS_IN_ROW)
    }

    fn visible_columns(&self) -> usize {
        self.declared_columns().min(self.area.room.map_or(usize::MAX, |room| room.0))
    }

    pub(super) fn zero_is_white(&self) -> bool {
        match &self.samples {
            Samples::Indexed { palette, .. } => palette[0] == Rgb::WHITE,
            _ => self.mode.is_subtractive,
        }
    }

    /// A byte of nothing but white pixels.
    fn white_byte(&self) -> u8 {
        match &self.samples {
            Samples::Indexed { bits, palette } => {
                let index = palette.iter().position(|&color| color == Rgb::WHITE).unwrap_or(0);
                (index * (255 / ((1 << bits) - 1))) as u8
            }
            _ if self.mode.is_subtractive => 0,
            _ => 0xff,
        }
    }

    /// Planes beyond those of the colour mode are dropped.
    pub(super) fn plane(&mut self, method: i32, data: &[u8], builder: &mut Builder) -> Outcome {
        let bytes = |columns: usize| (columns * self.layout().1).div_ceil(8);
        let limit =
            bytes(self.declared_columns()).min(bytes(self.visible_columns()) + BYTES_PAST_PAPER);
        let seed = self.seeds.get_mut(self.planes_sent);
        self.planes_sent += 1;
        let Some(seed) = seed else { return Ok(()) };
        decode_row(method, data, seed, limit);
        builder.spend(Limit::PixelBytes, seed.len() as u64 / 8)
    }

    /// `ESC*b#S`: the next plane is a delta against the plane that came `back` planes before it.
    pub(super) fn take_seed_from(&mut self, back: usize) {
        let (planes, next) = (self.seeds.len(), self.planes_sent);
        if !back.is_multiple_of(planes) && next < planes {
            self.seeds[next] = self.seeds[(next + planes - back % planes) % planes].clone();
        }
    }

    /// Whether the job has sent a part of a row, or fewer rows than it declared.
    pub fn is_unfinished(&self) -> Option<bool> {
        if self.planes_sent > 0 {
            Some(true)
        } else {
            self.area.height.map(|height| self.rows < height)
        }
    }

    pub(super) fn reverse_row(&mut self) {
        self.seeds[0].reverse();
    }

    /// Planes that did not come count as sent with no data, which in a delta method repeats them.
    pub(super) fn finish_row(&mut self, method: i32, builder: &mut Builder) -> Outcome {
        for seed in self.seeds.iter_mut().skip(std::mem::take(&mut self.planes_sent)) {
            decode_row(method, &[], seed, 0);
        }
        self.repeat_seed(1, builder)
    }

    /// Empty rows, which also clear the seed.
    pub(super) fn skip_rows(&mut self, count: usize, builder: &mut Builder) -> Outcome {
        self.seeds.iter_mut().for_each(Vec::clear);
        self.planes_sent = 0;
        self.repeat_seed(count, builder)
    }

    pub(super) fn repeat_seed(&mut self, count: usize, builder: &mut Builder) -> Outcome {
        let declared = count
            .min(self.area.height.map_or(usize::MAX, |height| height.saturating_sub(self.rows)));
        let visible = declared
            .min(self.area.room.map_or(usize::MAX, |room| room.1.saturating_sub(self.rows)));
        self.rows += declared;
        if declared == 0 {
            return Ok(());
        }
        let bits = self.samples.bits_per_pixel();
        let visible_bytes = (self.visible_columns() * bits).div_ceil(8);
        self.combine_planes(bits);
        let row = if self.seeds.len() == 1 { &self.seeds[0] } else { &self.pixels };
        let (row, beyond) = row.split_at(row.len().min(visible_bytes));
        // Drivers pad their rows with zeros, even where zero is black.
        let white = self.white_byte();
        let has_ink = |bytes: &[u8]| bytes.iter().any(|&byte| byte != white && byte != 0);
        self.is_cut_off = self.is_cut_off
            || (self.visible_columns() < self.declared_columns() && has_ink(beyond))
            || (visible < declared && has_ink(row));
        if visible == 0 {
            return builder.spend(Limit::PixelBytes, row.len() as u64);
        }

        // How a row was compressed must leave no trace, so white at its end does not count.
        let length = if self.zero_is_white() {
            last_other(row, 0).map_or(0, |last| last + 1)
        } else {
            row.len()
        };
        (self.longest, self.has_ink) = (self.longest.max(length), self.has_ink || length > 0);
        if length > self.stride {
            let stride = if self.area.width.is_some() {
                visible_bytes
            } else {
                length.max(2 * self.stride).min(visible_bytes)
            };
            builder.spend_pixel_bytes((stride - self.stride) * self.stored_rows)?;
            restride(&mut self.data, self.stride, stride, self.stored_rows);
            self.stride = stride;
        }
        builder.spend_pixel_bytes(self.stride.max(MIN_ROW_COST).saturating_mul(visible))?;
        for _ in 0..if self.stride > 0 { visible } else { 0 } {
            self.data.extend_from_slice(&row[..length]);
            self.data.resize(self.data.len() + self.stride - length, 0);
        }
        self.stored_rows += visible;
        Ok(())
    }

    fn combine_planes(&mut self, bits: usize) {
        if self.seeds.len() == 1 {
            return;
        }
        match bits {
            2 => interleave::<2>(&self.seeds, &mut self.pixels),
            4 => interleave::<4>(&self.seeds, &mut self.pixels),
            _ => interleave::<8>(&self.seeds, &mut self.pixels),
        }
    }

    /// The picture, unless it would leave no mark. `paints_white` is for an opaque source.
    pub(super) fn finish(
        mut self,
        paints_white: bool,
        builder: &mut Builder,
    ) -> Outcome<Option<Image>> {
        if self.is_cut_off {
            builder.warn(
                WarningKind::InkLost,
                "ESC*b#W",
                "the raster runs off the paper; cut off, as on a printer",
            );
        }
        let (bits, zero_is_white) = (self.samples.bits_per_pixel(), self.zero_is_white());
        if self.stored_rows == 0 || (!self.has_ink && zero_is_white && !paints_white) {
            return Ok(None);
        }
        // What the job did not send is zero, as far as it declared or else to the paper's edge.
        if let (Some(height), true) = (self.area.height, paints_white || !zero_is_white) {
            self.skip_rows(height, builder)?;
        }
        let is_full_width = self.area.width.is_some()
            || (paints_white && zero_is_white && self.area.room.is_some());
        let width = if is_full_width {
            self.visible_columns()
        } else {
            (self.longest * 8).div_ceil(bits).min(self.visible_columns())
        };
        let stride = (width * bits).div_ceil(8);
        if stride != self.stride {
            builder.spend_pixel_bytes(
                stride.saturating_sub(self.stride).saturating_mul(self.stored_rows),
            )?;
            restride(&mut self.data, self.stride, stride, self.stored_rows);
        }
        let (Ok(height), 1..) = (self.stored_rows.try_into(), width) else { return Ok(None) };
        let mut image = Image {
            width: width as u32,
            height,
            samples: self.samples,
            transparent: None,
            data: self.data,
        };
        image.clear_padding();
        Ok(Some(match &image.samples {
            Samples::Rgb if self.mode.is_subtractive => image.inverted(),
            _ => image.into_mask_if_black_and_white(),
        }))
    }
}

/// Puts planes together as pixels of `BITS` bits, so that a byte of each gives `BITS` bytes.
fn interleave<const BITS: usize>(planes: &[Vec<u8>], pixels: &mut Vec<u8>) {
    pixels.clear();
    pixels.resize(BITS * planes.iter().map(Vec::len).max().unwrap_or(0), 0);
    for (number, plane) in planes.iter().enumerate() {
        for (target, stretch) in
            pixels.as_chunks_mut::<BITS>().0.chunks_mut(32).zip(plane.chunks(32))
        {
            // Most of a page is all ones or all zeros in each plane.
            let uniform = stretch[0];
            if matches!(uniform, 0 | 0xff)
                && stretch.iter().fold(0, |any, byte| any | (byte ^ uniform)) == 0
            {
                let bits = (spread(uniform, BITS) << number) as u8;
                target[..stretch.len()]
                    .as_flattened_mut()
                    .iter_mut()
                    .for_each(|pixels| *pixels |= bits);
                continue;
            }
            for (eight, &byte) in target.iter_mut().zip(stretch) {
                // One word is changed faster than its bytes are.
                let mut word = [0; 8];
                word[..BITS].copy_from_slice(eight);
                let bits = (spread(byte, BITS) << number << (64 - 8 * BITS)).swap_bytes();
                eight.copy_from_slice(&(u64::from_le_bytes(word) | bits).to_le_bytes()[..BITS]);
            }
        }
    }
}

/// Moves each of eight bits into a field of its own that is `bits` (2, 4 or 8) wide.
#[inline(always)]
fn spread(byte: u8, bits: usize) -> u64 {
    let byte = u64::from(byte);
    let halves = (byte | byte << (4 * bits - 4)) & (0xf | 0xf << (4 * bits));
    let pairs = (halves | halves << (2 * bits - 2))
        & (3 * (1 | 1 << (2 * bits) | 1 << (4 * bits) | 1 << (6 * bits)));
    (pairs | pairs << (bits - 1)) & ((u64::MAX >> (64 - 8 * bits)) / ((1 << bits) - 1))
}

/// Gives the rows another length in place, since fresh memory costs more than moving them does.
fn restride(data: &mut Vec<u8>, from: usize, to: usize, rows: usize) {
    if to > from {
        data.resize(to * rows, 0);
        for row in (0..if from > 0 { rows } else { 0 }).rev() {
            data.copy_within(row * from..(row + 1) * from, row * to);
            data[row * to + from..(row + 1) * to].fill(0);
        }
    } else {
        (0..rows).for_each(|row| data.copy_within(row * from..row * from + to, row * to));
        data.truncate(to * rows);
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn spreading_puts_each_bit_in_its_own_field() {
        for (byte, bits) in (0..=255).flat_map(|byte| [2, 4, 8].map(|bits| (byte, bits))) {
            let expected =
                (0..8).map(|bit| u64::from(byte >> bit & 1) << (bit * bits)).sum::<u64>();
            assert_eq!(super::spread(byte, bits), expected);
        }
    }
}
