//! Image XObjects.

use std::ops::Range;
use std::sync::Arc;

use pdf_writer::types::Predictor;
use pdf_writer::writers::ImageXObject;
use pdf_writer::{Filter, Name, Ref};
use rustc_hash::FxHashMap;

use super::canvas::{Canvas, push_transform};
use super::objects::{Objects, PART_BYTES, Part};
use super::resources::push_name;
use super::{fax, few_colors};
use crate::display::{Image, Rgb, Samples, Transform, packed_sample};

/// The tags of PNG's row filters.
const UNFILTERED: u8 = 0;
const MINUS_ROW_ABOVE: u8 = 2;

impl Canvas<'_> {
    pub fn image(&mut self, item: usize, image: &Image, placement: &Transform) {
        self.end_text();
        if image.samples == Samples::Mask {
            self.set_fill_paint();
        }
        let placement = self.bound.frame.place(placement);
        push_image(&mut self.out, self.bound.images[&item], image, &placement);
    }
}

fn unit_square_to_pixels(image: &Image) -> Transform {
    let (width, height) = (f64::from(image.width), f64::from(image.height));
    Transform::new(width, 0.0, 0.0, -height, 0.0, height)
}

/// In hexadecimal, where no pixels can be mistaken for the closing `EI`.
pub(super) fn push_inline_mask(out: &mut Vec<u8>, image: &Image) {
    let (width, height) = (image.width, image.height);
    let coded = fax::encode(image);
    let (filters, data) = match coded.len() + 24 < image.data.len() {
        true => (format!("[/AHx/CCF]/DP[null<</K -1/Columns {width}>>]"), &coded),
        false => ("/AHx/D[1 0]".into(), &image.data),
    };
    out.extend(format!("BI/IM true/W {width}/H {height}/BPC 1/F{filters} ID\n").bytes());
    let digit = |nibble: u8| b"0123456789abcdef"[usize::from(nibble)];
    out.extend(data.iter().flat_map(|byte| [digit(byte >> 4), digit(byte & 15)]));
    out.extend_from_slice(b">\nEI\n");
}

pub(super) fn push_image(out: &mut Vec<u8>, id: Ref, image: &Image, placement: &Transform) {
    out.extend_from_slice(b"q\n");
    push_transform(out, &unit_square_to_pixels(image).then(placement), 4);
    push_name(out, id);
    out.extend_from_slice(b" Do Q\n");
}

/// By the digest of their content.
#[derive(Default)]
pub(super) struct Images(FxHashMap<u128, Ref>);

impl Images {
    pub fn find(&mut self, image: &Arc<Image>, digest: u128, objects: &mut Objects) -> Ref {
        *self.0.entry(digest).or_insert_with(|| {
            let indexed = few_colors::as_indexed(image).map(Arc::new);
            write(&with_one_clear_index(indexed.as_ref().unwrap_or(image)), objects)
        })
    }
}

fn write(image: &Arc<Image>, objects: &mut Objects) -> Ref {
    if let Some(jpeg) = image.jpeg() {
        return objects.add(|chunk, id| {
            let mut object = chunk.image_xobject(id, &jpeg.bytes);
            object.width(image.width as i32).height(image.height as i32).bits_per_component(8);
            object.color_space_name(Name(if jpeg.is_grey { b"DeviceGray" } else { b"DeviceRGB" }));
            object.filter(Filter::DctDecode);
        });
    }
    let (height, rows_in_part) = (image.height as usize, PART_BYTES.div_ceil(image.stride()));
    let part = |top: usize| {
        let (image, rows) = (Arc::clone(image), top..height.min(top + rows_in_part));
        Part::new(rows.len() * image.stride(), move || filtered(&image, rows))
    };
    let is_fax = image.samples.bits_per_pixel() == 1 && fax::suits(image);
    let parts = match is_fax {
        true => {
            let image = Arc::clone(image);
            vec![Part::coded(image.data.len(), move || fax::encode(&image))]
        }
        false => (0..height).step_by(rows_in_part).map(part).collect(),
    };
    let header = Image { data: Vec::new(), samples: image.samples.clone(), ..**image };
    objects.add_stream(parts, move |chunk, id, data| {
        describe(chunk.image_xobject(id, data), &header, is_fax)
    })
}

fn describe(mut object: ImageXObject<'_>, image: &Image, is_fax: bool) {
    let (colors, bits) = match image.samples {
        Samples::Rgb | Samples::Jpeg(_) => (3, 8),
        _ => (1, image.samples.bits_per_pixel() as i32),
    };
    object.width(image.width as i32).height(image.height as i32).bits_per_component(bits);
    object.filter(if is_fax { Filter::CcittFaxDecode } else { Filter::FlateDecode });
    let mut filter = object.decode_parms();
    filter.columns(image.width as i32);
    if is_fax {
        filter.k(-1).rows(image.height as i32).black_is_1(true);
    } else {
        filter.predictor(Predictor::PngOptimum).colors(colors).bits_per_component(bits);
    }
    drop(filter);
    match &image.samples {
        Samples::Mask => {
            object.image_mask(true).decode([1.0, 0.0]);
        }
        Samples::Indexed { palette, .. } => {
            let table: Vec<u8> =
                palette.iter().take(1 << bits).flat_map(|c| [c.0, c.1, c.2]).collect();
            object.color_space().indexed(Name(b"DeviceRGB"), table.len() as i32 / 3 - 1, &table);
            if let Some(index) = clear_indices(image).next() {
                object.color_mask([index as i32; 2]);
            }
        }
        Samples::Rgb | Samples::Jpeg(_) => {
            object.color_space().device_rgb();
            if let Some(Rgb(red, green, blue)) = image.transparent {
                object.color_mask([red, red, green, green, blue, blue].map(i32::from));
            }
        }
    }
}

fn clear_indices(image: &Image) -> impl Iterator<Item = usize> + '_ {
    let palette = match &image.samples {
        Samples::Indexed { bits, palette } => &palette[..palette.len().min(1 << bits)],
        _ => &[],
    };
    (0..palette.len()).filter(move |&index| Some(palette[index]) == image.transparent)
}

/// A colour key masks one range of indices, but a palette may hold the colour anywhere. It is moved
/// to index 0, the only one that MuPDF 1.21 masks at less than eight bits to a pixel.
fn with_one_clear_index(image: &Arc<Image>) -> Arc<Image> {
    let clear: Vec<usize> = clear_indices(image).collect();
    if matches!(clear[..], [] | [0]) {
        return Arc::clone(image);
    }
    let bits = image.samples.bits_per_pixel();
    let replacements: [u8; 256] = std::array::from_fn(|byte| {
        let indices = (0..8 / bits).map(|x| packed_sample(&[byte as u8], x, bits));
        let merged = indices.map(|index| match index {
            _ if clear.contains(&index) => 0,
            0 => clear[0],
            _ => index,
        });
        merged.fold(0, |byte, index| byte << bits | index) as u8
    });
    let data = image.data.iter().map(|&byte| replacements[usize::from(byte)]).collect();
    let mut moved = Image { data, samples: image.samples.clone(), ..**image };
    if let Samples::Indexed { palette, .. } = &mut moved.samples {
        palette.swap(0, clear[0]);
    }
    moved.clear_padding();
    Arc::new(moved)
}

/// Rows with their filter tags. They are written as differences if a sample of them is more like
/// the row above than like itself one pixel along: dithered pictures are not.
fn filtered(image: &Image, rows: Range<usize>) -> Vec<u8> {
    let stride = image.stride();
    let row = |y: usize| &image.data[y * stride..][..stride];
    let changes = |a: &[u8], b: &[u8]| -> usize {
        // Counts that fit in a byte let the compiler compare many at once.
        let count = |(a, b): (&[u8], &[u8])| {
            a.iter().zip(b).fold(0_u8, |sum, (a, b)| sum.wrapping_add(u8::from(a != b)))
        };
        a.chunks(128).zip(b.chunks(128)).map(|pair| usize::from(count(pair))).sum()
    };
    let (mut downwards, mut across) = (0, 0);
    for y in rows.clone().skip(1).step_by(17) {
        downwards += changes(row(y), row(y - 1));
        across += changes(row(y), &row(y)[image.samples.bits_per_pixel().div_ceil(8)..]);
    }
    let is_photograph = image.samples.is_rgb() && across > rows.len() / 17 * stride / 2;
    let mut out = Vec::with_capacity(rows.len() * (stride + 1));
    for y in rows {
        if y > 0 && (is_photograph || 2 * downwards < across) {
            out.push(MINUS_ROW_ABOVE);
            out.extend(
                row(y).iter().zip(row(y - 1)).map(|(byte, above)| byte.wrapping_sub(*above)),
            );
        } else {
            out.push(UNFILTERED);
            out.extend_from_slice(row(y));
        }
    }
    out
}
