//! Pictures, as embedded PNG and JPEG files.

use std::ops::Range;

use ::svg::node::element::{self, Group, Mask, Use};
use base64::prelude::{BASE64_STANDARD, Engine};

use super::canvas::Canvas;
use super::markup::{Markup, matrix, number};
use crate::display::{
    FillRule, Image, Jpeg, Path, Rect, Rgb, Samples, Transform, UNITS_PER_INCH, packed_sample,
};

/// In base64 this stays under the 10 MB of an attribute, even if it does not compress.
const MAX_PIECE_BYTES: usize = 6_000_000;
/// cairo's surfaces end at 32,767 pixels. A multiple of 8, so that pieces begin on whole bytes.
const MAX_PIECE_SIDE: usize = 16_384;
/// Pieces overlap by this many pixels, so that the paper does not show between them.
const OVERLAP: usize = 8;

/// Smaller pixels than this are shown several to a screen pixel. Told not to smooth them, a
/// browser picks one of each group, and thin lines vanish.
const SCREEN_PIXEL: f64 = UNITS_PER_INCH / 110.0;
/// librsvg smooths every picture. Pixels larger than this are repeated, so that they stay square.
const COARSE_PIXEL: f64 = UNITS_PER_INCH / 70.0;
const FINE_PIXEL: f64 = UNITS_PER_INCH / 300.0;
const MAX_ENLARGED_PIXELS: f64 = 2e6;

pub(super) struct Picture<'a> {
    image: &'a Image,
    /// The colour of a mask.
    ink: Rgb,
    /// How many times each pixel is written, across and down.
    repeat: usize,
    pixelated: bool,
}

impl<'a> Picture<'a> {
    pub fn new(image: &'a Image, ink: Rgb) -> Self {
        Self { image, ink, repeat: 1, pixelated: false }
    }

    /// Keeps the pixels of a coarse picture square, and returns how many of `spare` pixels it adds.
    pub fn sharpen(&mut self, pixels_to_paper: &Transform, spare: u64) -> u64 {
        let pixel = pixels_to_paper.determinant().abs().sqrt();
        let count = self.image.extent().area();
        self.pixelated = pixel > SCREEN_PIXEL;
        if pixel > COARSE_PIXEL && self.jpeg().is_none() {
            let room = (MAX_ENLARGED_PIXELS.min(spare as f64) / count).sqrt();
            self.repeat = (pixel / FINE_PIXEL).min(room).clamp(1.0, 128.0) as usize;
        }
        count as u64 * (self.repeat.pow(2) as u64 - 1)
    }

    /// The picture's own file, unless it is too large for one element.
    fn jpeg(&self) -> Option<&'a Jpeg> {
        let side = self.image.width.max(self.image.height) as usize;
        let fits =
            |jpeg: &&Jpeg| jpeg.plain_bytes().len() <= MAX_PIECE_BYTES && side < 2 * MAX_PIECE_SIDE;
        self.image.jpeg().map(|jpeg| &**jpeg).filter(fits)
    }

    pub fn bytes(&self) -> usize {
        self.image.data.len() * self.repeat.pow(2)
    }

    /// Writes it inside the group, whose unit is then the image's pixel.
    pub fn write(&self, out: &mut Markup, mut group: Group) {
        if self.pixelated {
            group = group.set("image-rendering", "optimizeSpeed");
            group = group.set("style", "image-rendering:pixelated");
        }
        out.open(&group);
        let (width, height) = (self.image.width as usize, self.image.height as usize);
        if let Some(jpeg) = self.jpeg() {
            push_piece(out, 0..width, 0..height, "jpeg", jpeg.plain_bytes());
            return out.put("</g>\n");
        }
        let side = MAX_PIECE_SIDE / self.repeat / 8 * 8;
        let row_bytes =
            (width.min(side + OVERLAP) * self.image.samples.bits_per_pixel()).div_ceil(8);
        for rows in stretches(height, (MAX_PIECE_BYTES / row_bytes).min(side)) {
            for columns in stretches(width, side) {
                let png = self.png(columns.clone(), rows.clone());
                let png = png.expect("the samples fit the header");
                push_piece(out, columns, rows.clone(), "png", &png);
            }
        }
        out.put("</g>\n");
    }

    fn png(
        &self,
        columns: Range<usize>,
        rows: Range<usize>,
    ) -> Result<Vec<u8>, png::EncodingError> {
        let mut file = Vec::new();
        let [width, height] = [&columns, &rows].map(|side| (side.len() * self.repeat) as u32);
        let mut encoder = png::Encoder::new(&mut file, width, height);
        self.describe(&mut encoder);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&self.samples(columns, rows))?;
        writer.finish()?;
        Ok(file)
    }

    fn describe(&self, encoder: &mut png::Encoder<'_, &mut Vec<u8>>) {
        let (image, bits) = (self.image, self.image.samples.bits_per_pixel());
        encoder.set_deflate_compression(png::DeflateCompression::Level(4));
        encoder.set_depth(png::BitDepth::from_u8(bits as u8).unwrap_or(png::BitDepth::Eight));
        let (palette, opacities): (Vec<Rgb>, Vec<u8>) = match &image.samples {
            Samples::Mask => (vec![self.ink; 2], vec![0, 255]),
            Samples::Indexed { palette, .. } => {
                let opacity = |color| if Some(color) == image.transparent { 0 } else { 255 };
                palette.iter().take(1 << bits).map(|&color| (color, opacity(color))).unzip()
            }
            Samples::Rgb | Samples::Jpeg(_) => {
                encoder.set_color(png::ColorType::Rgb);
                if let Some(Rgb(red, green, blue)) = image.transparent {
                    encoder.set_trns(vec![0, red, 0, green, 0, blue]);
                }
                return;
            }
        };
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette(palette.iter().flat_map(|c| [c.0, c.1, c.2]).collect::<Vec<u8>>());
        if opacities.contains(&0) {
            encoder.set_trns(opacities);
        }
    }

    fn samples(&self, columns: Range<usize>, rows: Range<usize>) -> Vec<u8> {
        let bits = self.image.samples.bits_per_pixel();
        let mut samples = Vec::new();
        for row in self.image.rows().skip(rows.start).take(rows.len()) {
            let (row, start) =
                (&row[columns.start * bits / 8..(columns.end * bits).div_ceil(8)], samples.len());
            if self.repeat == 1 {
                samples.extend_from_slice(row);
            } else if bits == 24 {
                samples.extend(row.chunks(3).flat_map(|pixel| pixel.repeat(self.repeat)));
            } else {
                let count = columns.len() * self.repeat;
                samples.resize(start + (count * bits).div_ceil(8), 0);
                for x in 0..count {
                    let sample = packed_sample(row, x / self.repeat, bits) as u8;
                    samples[start + x * bits / 8] |= sample << (8 - bits - x * bits % 8);
                }
            }
            let written = start..samples.len();
            (1..self.repeat).for_each(|_| samples.extend_from_within(written.clone()));
        }
        samples
    }
}

fn push_piece(
    out: &mut Markup,
    columns: Range<usize>,
    rows: Range<usize>,
    kind: &str,
    file: &[u8],
) {
    let piece = element::Image::new().set("preserveAspectRatio", "none");
    let piece = piece.set("x", columns.start).set("width", columns.len());
    out.begin(&piece.set("y", rows.start).set("height", rows.len()));
    out.put(&format!(" xlink:href=\"data:image/{kind};base64,"));
    out.put(&BASE64_STANDARD.encode(file));
    out.put("\"/>\n");
}

/// Overlapping ranges that cover `0..length`.
fn stretches(length: usize, step: usize) -> impl Iterator<Item = Range<usize>> {
    let starts = (0..length.saturating_sub(OVERLAP).max(1)).step_by(step);
    starts.map(move |start| start..length.min(start + step + OVERLAP))
}

impl Canvas<'_> {
    pub fn image(&mut self, item: usize, image: &Image, placement: &Transform) {
        let to_frame = self.frame.place(placement);
        if image.samples != Samples::Mask || !self.brush.is_tile {
            return self.picture(item, &to_frame);
        }
        let (id, area) = (
            format!("{}-{item}", self.defs.prefix),
            to_frame.outer_transformed_box(&image.extent()),
        );
        let mask = Mask::new().set("id", id.as_str()).set("maskUnits", "userSpaceOnUse");
        let mask = mask.set("x", number(area.min.x, 2)).set("width", number(area.width(), 2));
        let mask = mask.set("y", number(area.min.y, 2)).set("height", number(area.height(), 2));
        self.out.open(&mask);
        self.picture(item, &to_frame);
        self.out.put("</mask>\n");
        self.out.open(&Group::new().set("mask", format!("url(#{id})")));
        let covered: Rect = placement.outer_transformed_box(&image.extent());
        self.fill(Path::rectangle(covered).view(), FillRule::NonZero);
        self.out.put("</g>\n");
    }

    fn picture(&mut self, item: usize, to_frame: &Transform) {
        if let Some(picture) = self.defs.flat_pictures.get(&item) {
            return picture.write(self.out, Group::new().set("transform", matrix(to_frame)));
        }
        let target = format!("#{}", self.defs.name(self.defs.pictures[&item]));
        self.out.element(&Use::new().set("xlink:href", target).set("transform", matrix(to_frame)));
    }
}
