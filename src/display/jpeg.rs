//! JPEG pictures, which keep their file beside their pixels.

use std::sync::Arc;

use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::{Image, Samples};

/// The file that an image was decoded from. Every viewer of PDF and SVG shows it as those pixels.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct Jpeg {
    pub bytes: Vec<u8>,
    pub is_grey: bool,
    size: (u32, u32),
}

fn decoder(bytes: &[u8], is_strict: bool) -> JpegDecoder<ZCursor<&[u8]>> {
    let options = DecoderOptions::default()
        .set_max_width(u16::MAX.into())
        .set_max_height(u16::MAX.into())
        .set_strict_mode(is_strict)
        .jpeg_set_out_colorspace(ColorSpace::RGB);
    JpegDecoder::new_with_options(ZCursor::new(bytes), options)
}

impl Image {
    /// The width and height in a JPEG file's header. Decoding takes three bytes for each pixel,
    /// which the caller must first spend from the budget.
    pub fn size_of_jpeg(bytes: &[u8]) -> Option<(u32, u32)> {
        let mut decoder = decoder(bytes, false);
        decoder.decode_headers().ok()?;
        decoder.info().map(|info| (info.width.into(), info.height.into()))
    }

    /// Decodes a JPEG file, or gives `None` if it is damaged.
    pub fn from_jpeg(bytes: &[u8]) -> Option<Self> {
        let (width, height) = Self::size_of_jpeg(bytes).filter(|size| size.0 > 0 && size.1 > 0)?;
        let mut decoder = decoder(bytes, true);
        let data = decoder.decode().ok()?;
        let components = decoder.info()?.components;
        // Viewers disagree on CMYK, and browsers turn a picture by its Exif data.
        let samples = match components {
            1 | 3 if decoder.exif().is_none() => Samples::Jpeg(Arc::new(Jpeg {
                bytes: bytes.to_vec(),
                is_grey: components == 1,
                size: (width, height),
            })),
            _ => Samples::Rgb,
        };
        let image = Self { width, height, samples, transparent: None, data };
        (image.data.len() == image.stride() * height as usize).then_some(image)
    }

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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::display::Rgb;

    const COLORED: &[u8] = include_bytes!("../../tests/data/red-blue.jpg");
    const GREY: &[u8] = include_bytes!("../../tests/data/two-greys.jpg");

    #[test]
    fn colour_and_grey_decode_to_what_was_encoded() {
        // The greys are the colours' luma by BT.601.
        for (file, left, right) in
            [(COLORED, [200, 30, 30], [30, 30, 200]), (GREY, [81; 3], [49; 3])]
        {
            let image = Image::from_jpeg(file).unwrap();
            let row = image.rows().nth(8).unwrap();
            let found = [&row[12..15], &row[84..87]].concat();
            assert!(found.iter().zip([left, right].concat()).all(|(a, b)| a.abs_diff(b) <= 2));
            assert_eq!(image.jpeg().unwrap().bytes, file);
        }
    }

    #[test]
    fn changed_pixels_lose_their_file() {
        let image = Image::from_jpeg(COLORED).unwrap();
        assert!(image.recolored(|color| color.map(|level| level / 2), false).jpeg().is_none());
        assert!(image.recolored(|color| color, false).jpeg().is_some());
        assert!(Image { transparent: Some(Rgb::WHITE), ..image.clone() }.jpeg().is_none());
        assert!(image.inverted().jpeg().is_none());
    }

    #[test]
    fn a_file_that_is_cut_off_in_its_header_is_refused() {
        assert!((0..200).all(|length| Image::from_jpeg(&COLORED[..length]).is_none()));
    }
}
