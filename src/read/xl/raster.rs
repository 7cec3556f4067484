//! The pixels of an image or a pattern, which arrive in blocks of rows.

use super::attribute::Attribute::*;
use super::color;
use super::command::{Checked, Command, Flaw};
use crate::WarningKind;
use crate::display::{Image, JpegError, JpegFile, Point, Rect, Rgb, Samples, packed_sample};
use crate::read::builder::compression::decode_row;
use crate::read::builder::{Builder, Fault};

const MISSING_ROWS: Flaw = Flaw::Other(Fault::Skipped(
    WarningKind::Damaged,
    "the data has fewer rows than the picture; the others are left out",
));

const DAMAGED_JPEG: Flaw = Flaw::Other(Fault::Skipped(
    WarningKind::Damaged,
    "a JPEG picture's data is damaged; a part of it is wrong or missing",
));

/// The numbers that PCL 5 gives the same methods.
const PACK_BITS: i32 = 2;
const DELTA_ROW: i32 = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Compression {
    None,
    RunLength,
    Jpeg,
    DeltaRow,
}

/// Rows that follow one another.
enum Band {
    Pixels(Vec<u8>),
    /// A file that later blocks may go on with, and the rows that they all count.
    Jpeg(Vec<u8>, u32),
}

/// A band as an image.
pub(super) struct Part {
    pub image: Image,
    /// What it fills, in the pixels that the raster declared.
    pub area: Rect,
}

pub(super) struct Raster {
    pub width: u32,
    pub height: u32,
    /// As the rows are sent.
    bits_per_pixel: usize,
    samples: Samples,
    /// Each with its first row.
    bands: Vec<(u32, Band)>,
    next_row: u32,
    /// The last delta row, which the next one changes. It lasts from block to block.
    seed: Vec<u8>,
    is_damage_told: bool,
}

impl Raster {
    pub fn begin(command: &Command<'_>, space: &color::ColorSpace) -> Checked<Self> {
        let side = |attribute| match command.integer::<u16>(attribute)? {
            0 => Err(Flaw::Wrong(attribute)),
            side => Ok(u32::from(side)),
        };
        let bits: u8 = command.choice(ColorDepth, &[1, 4, 8])?;
        let (is_indexed, levels) = (command.choice(ColorMapping, &[false, true])?, 1_usize << bits);
        let samples = if is_indexed {
            let palette = space.palette.as_ref().filter(|palette| !palette.is_empty());
            let palette =
                palette.ok_or(Flaw::malformed("the colour space has no palette; skipped"))?;
            Samples::Indexed {
                bits,
                palette: palette.iter().copied().cycle().take(levels).collect(),
            }
        } else if space.is_gray {
            let gray = |index: usize| Rgb::BLACK.map(|_| (index * 255 / (levels - 1)) as u8);
            Samples::Indexed { bits, palette: (0..levels).map(gray).collect() }
        } else {
            Samples::Rgb
        };
        Ok(Self {
            width: side(SourceWidth)?,
            height: side(SourceHeight)?,
            bits_per_pixel: usize::from(bits) * if samples.is_rgb() { 3 } else { 1 },
            samples,
            bands: Vec::new(),
            next_row: 0,
            seed: Vec::new(),
            is_damage_told: false,
        })
    }

    fn stride(&self) -> usize {
        (self.width as usize * self.bits_per_pixel).div_ceil(8)
    }

    /// `ReadImage` and `ReadRastPattern`.
    pub fn read_block(&mut self, command: &Command<'_>, builder: &mut Builder) -> Checked {
        let read = self.try_block(command, builder);
        self.is_damage_told |= read.is_err();
        read
    }

    fn try_block(&mut self, command: &Command<'_>, builder: &mut Builder) -> Checked {
        use Compression::*;
        let compression = match command.integer::<u8>(CompressMode)? {
            4.. => {
                builder.leave_out("ReadImage", "a raster in a vendor's own compression");
                self.is_damage_told = true;
                return Ok(());
            }
            _ => command.choice(CompressMode, &[None, RunLength, Jpeg, DeltaRow])?,
        };
        // Some drivers count each block from 0, so a block never goes back over earlier rows.
        let first_row = command.integer_or(StartLine, 0)?.clamp(self.next_row, self.height);
        let rows = command.integer::<u32>(BlockHeight)?.min(self.height - first_row);
        self.next_row = first_row + rows;
        if compression == Jpeg {
            match self.bands.last_mut() {
                Some((_, Band::Jpeg(file, all))) if !command.data.starts_with(b"\xff\xd8") => {
                    file.extend_from_slice(&command.data);
                    *all += rows;
                }
                _ => self.bands.push((first_row, Band::Jpeg(command.data.to_vec(), rows))),
            }
            return Ok(());
        }
        let stride = self.stride();
        let padded =
            stride.next_multiple_of(command.integer_or::<u8>(PadBytesMultiple, 4)?.max(1).into());
        builder.spend_pixel_bytes(padded.saturating_mul(rows as usize))?;
        let (top, mut pixels) = self.take_band_before(first_row);
        let end = pixels.len() + stride * rows as usize;
        pixels.reserve(end - pixels.len());
        let mut unpacked = Vec::new();
        let plain: &[u8] = match compression {
            DeltaRow => {
                self.seed.resize(stride, 0);
                delta_rows(&command.data, &mut self.seed, end, &mut pixels);
                &[]
            }
            RunLength => {
                decode_row(PACK_BITS, &command.data, &mut unpacked, padded * rows as usize);
                &unpacked
            }
            _ => &command.data,
        };
        let whole_rows =
            plain.chunks(padded).take(rows as usize).filter_map(|row| row.get(..stride));
        whole_rows.for_each(|row| pixels.extend_from_slice(row));
        let is_whole = pixels.len() >= end;
        self.bands.push((top, Band::Pixels(pixels)));
        if is_whole { Ok(()) } else { Err(MISSING_ROWS) }
    }

    /// The band that ends just above this row, or else a new one, with its first row.
    fn take_band_before(&mut self, row: u32) -> (u32, Vec<u8>) {
        let stride = self.stride();
        match self.bands.pop() {
            Some((first, Band::Pixels(pixels)))
                if first + (pixels.len() / stride) as u32 == row =>
            {
                (first, pixels)
            }
            other => {
                self.bands.extend(other);
                (row, Vec::new())
            }
        }
    }

    /// Hands on each band that can be read.
    pub fn for_each_part(
        mut self,
        builder: &mut Builder,
        mut visit: impl FnMut(Part, &mut Builder) -> Checked,
    ) -> Checked {
        let bands = std::mem::take(&mut self.bands);
        let (is_alone, mut outcome) = (bands.len() == 1, Ok(()));
        for (first_row, band) in bands {
            let (image, [columns, rows]) = match band {
                Band::Pixels(pixels) if pixels.is_empty() => continue,
                Band::Pixels(pixels) => {
                    let image = self.image_of(pixels, builder)?;
                    let size = [image.width, image.height];
                    (image, size)
                }
                Band::Jpeg(file, rows) => {
                    let Some(image) = decode_jpeg(&file, rows, &mut outcome, builder)? else {
                        continue;
                    };
                    let size = self.room_for_jpeg(&image, first_row, rows, is_alone);
                    (image, size)
                }
            };
            self.next_row = self.next_row.max(first_row + rows);
            let [top, right, bottom] = [first_row, columns, first_row + rows].map(f64::from);
            let area = Rect::new(Point::new(0.0, top), Point::new(right, bottom));
            if !area.is_empty() {
                visit(Part { image, area }, builder)?;
            }
        }
        if self.next_row < self.height && !self.is_damage_told {
            return outcome.and(Err(MISSING_ROWS));
        }
        outcome
    }

    /// The columns and rows that a JPEG fills: those of its blocks, whatever size it has itself.
    fn room_for_jpeg(&self, jpeg: &Image, first_row: u32, rows: u32, is_alone: bool) -> [u32; 2] {
        /// The side of a JPEG's largest common unit.
        const UNIT: u32 = 16;
        let is_padded = |side: u32, room: u32| (room..=room.next_multiple_of(UNIT)).contains(&side);
        if is_alone && jpeg.height == self.height - first_row {
            // Its block may count too few rows.
            [self.width, jpeg.height]
        } else if !is_alone && is_padded(jpeg.width, self.width) && is_padded(jpeg.height, rows) {
            // The strips of one picture share a scale, so their padding is cut off and not squeezed in.
            [jpeg.width, jpeg.height]
        } else {
            [self.width, rows]
        }
    }

    /// The whole picture, as a pattern needs it.
    pub fn into_one_image(self, builder: &mut Builder) -> Checked<Image> {
        let (height, mut whole, mut rows) = (f64::from(self.height), None::<Image>, 0.0);
        self.for_each_part(builder, |Part { image: part, area }, _| {
            rows += area.height();
            match &mut whole {
                None => whole = Some(part),
                Some(whole)
                    if whole.stride() == part.stride()
                        && whole.samples.is_rgb() == part.samples.is_rgb() =>
                {
                    whole.data.extend(part.data);
                    whole.height += part.height;
                }
                Some(_) => return Err(MISSING_ROWS),
            }
            Ok(())
        })?;
        let mut whole = whole.filter(|_| rows >= height).ok_or(MISSING_ROWS)?;
        if whole.samples.is_rgb() {
            whole.samples = Samples::Rgb;
        }
        Ok(whole)
    }

    fn image_of(&self, mut data: Vec<u8>, builder: &mut Builder) -> Checked<Image> {
        let height = (data.len() / self.stride()) as u32;
        if self.samples.is_rgb() && self.bits_per_pixel < 24 {
            let (bits, count) = (self.bits_per_pixel / 3, 3 * self.width as usize);
            builder.spend_pixel_bytes(count.saturating_mul(height as usize))?;
            let level = |row: &[u8], index: usize| {
                (packed_sample(row, index, bits) * 255 / ((1 << bits) - 1)) as u8
            };
            data = data
                .chunks_exact(self.stride())
                .flat_map(|row| (0..count).map(move |index| level(row, index)))
                .collect();
        }
        let mut image = Image {
            width: self.width,
            height,
            samples: self.samples.clone(),
            transparent: None,
            data,
        };
        image.clear_padding();
        Ok(image)
    }
}

/// Each row is a count of two bytes, low first, and that many bytes of changes to the row before.
fn delta_rows(mut data: &[u8], seed: &mut Vec<u8>, end: usize, pixels: &mut Vec<u8>) {
    let stride = seed.len();
    while pixels.len() < end
        && let Some((count, rest)) = data.split_first_chunk()
        && let Some((changes, rest)) = rest.split_at_checked(u16::from_le_bytes(*count).into())
    {
        decode_row(DELTA_ROW, changes, seed, stride);
        pixels.extend_from_slice(seed);
        data = rest;
    }
}

/// As much of the picture as can be read. What is wrong with it goes into `outcome`.
fn decode_jpeg(
    file: &[u8],
    rows: u32,
    outcome: &mut Checked,
    builder: &mut Builder,
) -> Checked<Option<Image>> {
    let file = JpegFile::parse(file, rows as u16);
    if let Ok((width, height)) = file.as_ref().map(JpegFile::size) {
        builder.spend_pixel_bytes((3 * width as usize).saturating_mul(height as usize))?;
    }
    let (kind, message) = match file.and_then(|file| file.decode()) {
        Ok(decoded) => {
            if !decoded.is_whole {
                *outcome = Err(DAMAGED_JPEG);
            }
            return Ok(Some(decoded.image));
        }
        Err(JpegError::Damaged) => (WarningKind::Damaged, "a JPEG picture is damaged; left out"),
        Err(JpegError::Unsupported) => (
            WarningKind::InkLost,
            "a JPEG picture has a rare coding, such as arithmetic or 12 bits; left out",
        ),
    };
    *outcome = Err(Fault::Skipped(kind, message).into());
    Ok(None)
}
