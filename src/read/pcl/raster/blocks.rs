//! The compression methods that send many rows at once: 4 (unencoded), 5 (adaptive) and 6 to 8 (CCITT).

use hayro_ccitt::{DecodeError, DecodeSettings, Decoder, DecoderContext, EncodingMode};

use super::picture::{MAX_PIXELS_IN_ROW, Raster};
use crate::read::builder::{Builder, Fault, Outcome};
use crate::{Limit, WarningKind};

/// Decoding a byte of CCITT takes as long as storing this many bytes of pixels.
const CCITT_BYTE_COST: u64 = 64;

const DAMAGED: Fault = Fault::Skipped(
    WarningKind::Damaged,
    "the block of raster data is damaged; the rest of it is skipped",
);

/// A block may begin with its width in pixels, as four bytes.
fn split_width(data: &[u8]) -> Option<(u32, &[u8])> {
    let (width, rest) = data.split_first_chunk()?;
    Some((u32::from_be_bytes(*width), rest))
        .filter(|(width, _)| (1..=MAX_PIXELS_IN_ROW as u32).contains(width))
}

impl Raster {
    pub(super) fn unencoded_block(&mut self, data: &[u8], builder: &mut Builder) -> Outcome {
        let (width, rows) = split_width(data).ok_or(DAMAGED)?;
        let (planes, bits) = self.layout();
        for (i, plane) in rows.chunks((width as usize * bits).div_ceil(8)).enumerate() {
            self.plane(0, plane, builder)?;
            if (i + 1) % planes == 0 {
                self.finish_row(0, builder)?;
            }
        }
        Ok(())
    }

    /// Each row says its own method and length, or stands for a count of empty or repeated rows
    /// (sections 15-25 to 15-28). A colour printer keeps the seed row for the next block.
    pub(super) fn adaptive_block(
        &mut self,
        mut data: &[u8],
        keeps_seed: bool,
        builder: &mut Builder,
    ) -> Outcome {
        if (1..3).contains(&data.len()) {
            return self.skip_rows(1, builder);
        }
        while let [method, high, low, ref rest @ ..] = *data {
            let count = usize::from(u16::from_be_bytes([high, low]));
            data = rest;
            match method {
                // Pairs of an odd length are thrown away, and leave the seed as it is.
                1 if count % 2 == 1 => {
                    let seeds = self.seeds.clone();
                    self.skip_rows(1, builder)?;
                    (self.seeds, data) = (seeds, &data[count.min(data.len())..]);
                }
                0..=3 => {
                    let (row, rest) = data.split_at(count.min(data.len()));
                    self.plane(method.into(), row, builder)?;
                    self.finish_row(method.into(), builder)?;
                    data = rest;
                }
                4 => self.skip_rows(count, builder)?,
                5 if count == 0 => self.skip_rows(0, builder)?,
                5 => self.repeat_seed(count, builder)?,
                _ => return self.skip_rows(0, builder).and(Err(DAMAGED)),
            }
        }
        if keeps_seed { Ok(()) } else { self.skip_rows(0, builder) }
    }

    pub(super) fn ccitt_block(
        &mut self,
        method: i32,
        data: &[u8],
        width: Option<u32>,
        builder: &mut Builder,
    ) -> Outcome {
        // An end-of-line code with fill bits before it also reads as a width, of 65,536 or more.
        let (columns, data) = split_width(data)
            .filter(|&(own, _)| own <= 0xffff || width.is_none_or(|width| width == own))
            .or(width.map(|width| (width.min(MAX_PIXELS_IN_ROW as u32), data)))
            .ok_or(DAMAGED)?;
        let encoding = match method {
            6 => EncodingMode::Group3_1D,
            7 => EncodingMode::Group3_2D { k: 1 },
            _ => EncodingMode::Group4,
        };
        builder.spend(Limit::PixelBytes, CCITT_BYTE_COST * data.len() as u64)?;
        // Every row takes at least a bit, and the decoder cannot be stopped: so it gets only as
        // many rows as the budget would pay for.
        let affordable =
            builder.budget.allowed(Limit::PagePixelBytes) / u64::from(columns.div_ceil(8)) + 1;
        let rows = affordable.min(8 * data.len() as u64).try_into().unwrap_or(u32::MAX);
        let settings = DecodeSettings {
            columns,
            rows,
            end_of_block: true,
            end_of_line: false,
            rows_are_byte_aligned: false,
            encoding,
            invert_black: false,
        };
        let mut sink =
            FaxRows { raster: self, builder, row: Vec::new(), pixels: 0, outcome: Ok(()) };
        let is_broken = breaks_code(data, settings, &mut sink);
        sink.outcome?;
        // With no end-of-block code, the zeros that pad the last byte read as a broken row.
        let last_byte = data.iter().rposition(|&byte| byte != 0).unwrap_or(0);
        if is_broken && breaks_code(&data[..last_byte], settings, &mut Discard) {
            return Err(DAMAGED);
        }
        Ok(())
    }
}

/// Decodes as far as it can.
fn breaks_code(data: &[u8], settings: DecodeSettings, sink: &mut impl Decoder) -> bool {
    hayro_ccitt::decode(data, sink, &mut DecoderContext::new(settings))
        .is_err_and(|error| error != DecodeError::UnexpectedEof)
}

struct Discard;

impl Decoder for Discard {
    fn push_pixel(&mut self, _: bool) {}
    fn push_pixel_chunk(&mut self, _: bool, _: u32) {}
    fn next_line(&mut self) {}
}

struct FaxRows<'a> {
    raster: &'a mut Raster,
    builder: &'a mut Builder,
    row: Vec<u8>,
    pixels: usize,
    outcome: Outcome,
}

impl FaxRows<'_> {
    fn send_row(&mut self) -> Outcome {
        // One bit can ask for a whole row, even where none of it lands on the paper.
        self.builder.spend(Limit::PixelBytes, self.row.len() as u64)?;
        self.raster.plane(0, &self.row, self.builder)?;
        self.raster.finish_row(0, self.builder)
    }
}

impl Decoder for FaxRows<'_> {
    fn push_pixel(&mut self, white: bool) {
        self.row.resize(self.pixels / 8 + 1, 0);
        self.row[self.pixels / 8] |= u8::from(!white) << (7 - self.pixels % 8);
        self.pixels += 1;
    }

    fn push_pixel_chunk(&mut self, white: bool, chunk_count: u32) {
        self.pixels += 8 * chunk_count as usize;
        self.row.resize(self.pixels.div_ceil(8), if white { 0 } else { 0xff });
    }

    fn next_line(&mut self) {
        if self.outcome.is_ok() {
            self.outcome = self.send_row();
        }
        self.row.clear();
        self.pixels = 0;
    }
}
