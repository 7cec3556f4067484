//! JPEG pictures, which keep their file beside their pixels.

mod damage;
mod huffman;
mod segments;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use jpeg_decoder::PixelFormat;
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use self::segments::Segments;
use super::{Image, Samples};

/// The file that an image was decoded from. Every viewer of PDF shows it as those pixels.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct Jpeg {
    pub bytes: Vec<u8>,
    /// The file without its Exif data and its colour profile, if it has either.
    stripped: Option<Vec<u8>>,
    pub is_grey: bool,
    size: (u32, u32),
}

impl Jpeg {
    /// The file with nothing that would make a browser turn it or change its colours.
    pub fn plain_bytes(&self) -> &[u8] {
        self.stripped.as_ref().unwrap_or(&self.bytes)
    }
}

/// Why a JPEG file gives no picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum JpegError {
    Damaged,
    Unsupported,
}

/// A JPEG file whose headers have been read.
pub(crate) struct JpegFile<'a> {
    bytes: &'a [u8],
    segments: Segments<'a>,
}

pub(crate) struct DecodedJpeg {
    pub image: Image,
    /// False if its data is damaged, so that some of the pixels are wrong.
    pub is_whole: bool,
}

impl<'a> JpegFile<'a> {
    /// `rows` is the height of a picture that gives none itself.
    pub fn parse(bytes: &'a [u8], rows: u16) -> Result<Self, JpegError> {
        let segments = Segments::parse(bytes, rows).ok_or(JpegError::Damaged)?;
        if segments.frame.is_supported {
            Ok(Self { bytes, segments })
        } else {
            Err(JpegError::Unsupported)
        }
    }

    /// Its width and height. Decoding takes three bytes for each pixel, which the caller must first
    /// spend from the budget.
    pub fn size(&self) -> (u32, u32) {
        (self.segments.frame.width.into(), self.segments.frame.height.into())
    }

    pub fn decode(&self) -> Result<DecodedJpeg, JpegError> {
        let (width, height) = self.size();
        let (is_whole, mended) = (damage::is_whole(&self.segments), self.segments.write(|_| true));
        let data = self.pixels(&mended, is_whole);
        let data =
            data.ok_or(if is_whole { JpegError::Unsupported } else { JpegError::Damaged })?;
        // Viewers disagree on CMYK and on damaged data.
        let samples = match self.segments.frame.components.len() {
            count @ (1 | 3) if is_whole => {
                let has_more = self.segments.list.iter().any(|segment| segment.changes_the_look());
                Samples::Jpeg(Arc::new(Jpeg {
                    bytes: if self.bytes.starts_with(&mended) { self.bytes.into() } else { mended },
                    stripped: has_more
                        .then(|| self.segments.write(|segment| !segment.changes_the_look())),
                    is_grey: count == 1,
                    size: (width, height),
                }))
            }
            _ => Samples::Rgb,
        };
        let image = Image { width, height, samples, transparent: None, data };
        Ok(DecodedJpeg { image, is_whole })
    }

    /// zune-jpeg gives false colours or panics where the first component is not the finest, and mostly
    /// where components have sequential scans of their own. It may get those right if they are whole
    /// and sampled only across, so there it needs a second opinion.
    fn pixels(&self, file: &[u8], is_whole: bool) -> Option<Vec<u8>> {
        /// How far two right decoders can differ, by rounding and by the way they smooth colours.
        const LEEWAY: u8 = 32;
        let (frame, finest) = (&self.segments.frame, self.segments.frame.finest_sampling());
        let fits =
            |data: &Vec<u8>| data.len() == 3 * usize::from(frame.width) * usize::from(frame.height);
        let is_common = frame.is_progressive || self.segments.is_interleaved();
        let may_be_right =
            frame.components[0].sampling == finest && (is_common || is_whole && finest[1] == 1);
        let first = may_be_right.then(|| decode_with_zune(file)).flatten().filter(fits);
        if is_common && first.is_some() {
            return first;
        }
        let second = decode_with_jpeg_decoder(file).filter(fits)?;
        let agrees =
            |data: &Vec<u8>| data.iter().zip(&second).all(|(a, b)| a.abs_diff(*b) <= LEEWAY);
        Some(first.filter(agrees).unwrap_or(second))
    }
}

/// Stored dumps hold a digest of these pixels, so neither the decoder nor its rounding may change.
fn decode_with_zune(file: &[u8]) -> Option<Vec<u8>> {
    let options = DecoderOptions::default()
        .set_max_width(u16::MAX.into())
        .set_max_height(u16::MAX.into())
        .set_strict_mode(false)
        .jpeg_set_out_colorspace(ColorSpace::RGB);
    JpegDecoder::new_with_options(ZCursor::new(file), options).decode().ok()
}

fn decode_with_jpeg_decoder(file: &[u8]) -> Option<Vec<u8>> {
    let mut decoder = jpeg_decoder::Decoder::new(file);
    let data = decoder.decode().ok()?;
    let light = |ink: u8, black: u8| (u16::from(!ink) * u16::from(!black) / 255) as u8;
    match decoder.info()?.pixel_format {
        PixelFormat::RGB24 => Some(data),
        PixelFormat::L8 => Some(data.iter().flat_map(|&level| [level; 3]).collect()),
        PixelFormat::CMYK32 => {
            let pixels = data.as_chunks().0.iter();
            Some(pixels.flat_map(|&[c, m, y, k]| [c, m, y].map(|ink| light(ink, k))).collect())
        }
        PixelFormat::L16 => None,
    }
}

impl Image {
    /// The file that can stand for the pixels. A picture with a transparent colour has none.
    pub fn jpeg(&self) -> Option<&Arc<Jpeg>> {
        match &self.samples {
            Samples::Jpeg(jpeg)
                if jpeg.size == (self.width, self.height) && self.transparent.is_none() =>
            {
                Some(jpeg)
            }
            _ => None,
        }
    }
}
