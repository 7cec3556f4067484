//! The characters of a bitmap font: format 4.

use std::sync::Arc;

use super::Fields;
use crate::display::{GlyphShape, Image, Path, Point, Rect, Vector, quarter_turns};
use crate::read::font::FontError;

const DESCRIPTOR_SIZE: usize = 16;
/// PCL's own limit, in dots.
const MAX_SIDE: u16 = 16_384;

#[derive(Clone, Copy)]
pub(super) struct Descriptor {
    compressed: bool,
    /// The dots lie as on the physical page, so those of a landscape font are turned.
    orientation: u8,
    left: i16,
    top: i16,
    width: usize,
    height: usize,
    /// In dots.
    pub advance: f64,
}

impl Descriptor {
    /// Also gives the data that follows.
    pub fn parse(block: &[u8]) -> Result<(Self, &[u8]), FontError> {
        let fields = Fields::new(block, "character");
        let (width, height) = (fields.u16(10)?, fields.u16(12)?);
        if width > MAX_SIDE || height > MAX_SIDE {
            return Err(FontError::OutOfRange("character's size"));
        }
        let descriptor = Self {
            compressed: match fields.u8(3)? {
                1 => false,
                2 => true,
                class => return Err(FontError::Unknown("character class", class)),
            },
            orientation: fields.u8(4)? % 4,
            left: fields.i16(6)?,
            top: fields.i16(8)?,
            width: width.into(),
            height: height.into(),
            advance: f64::from(fields.i16(14)?.max(0)) / 4.0,
        };
        Ok((descriptor, fields.from(DESCRIPTOR_SIZE)?))
    }

    /// PCL XL's character has no advance, so it gets as much room after its dots as before them.
    pub fn parse_xl(block: &[u8], orientation: u8) -> Result<(Self, &[u8]), FontError> {
        let fields = Fields::new(block, "character");
        let (left, top, width, height) =
            (fields.i16(2)?, fields.i16(4)?, fields.u16(6)?, fields.u16(8)?);
        let advance = (f64::from(left) + f64::from(width) + f64::from(left.max(0))).max(0.0);
        let descriptor = Self {
            compressed: false,
            orientation,
            left,
            top,
            width: width.into(),
            height: height.into(),
            advance,
        };
        let data = fields.from(10)?.get(..descriptor.unpacked_size());
        Ok((descriptor, data.ok_or(FontError::CutShort("character"))?))
    }

    pub fn unpacked_size(&self) -> usize {
        self.width.div_ceil(8) * self.height
    }

    /// Rows that the data lacks are blank. `em` is in dots.
    pub fn shape(&self, data: &[u8], em: Vector) -> GlyphShape {
        let mut image = Image::blank_mask(self.width as u32, self.height as u32);
        if !image.data.is_empty() {
            match self.compressed {
                true => unpack_runs(data, &mut image),
                false => copy_rows(data, &mut image),
            }
        }
        if image.data.iter().all(|&byte| byte == 0) {
            return GlyphShape::Outline(Path::default());
        }
        let corner = Point::new(self.left.into(), self.top.into());
        let size = Vector::new(self.width as f64, -(self.height as f64));
        let upright = quarter_turns(-i32::from(self.orientation));
        let corners = [corner, corner + size].map(|corner| {
            let turned = upright.transform_point(corner);
            Point::new(turned.x / em.x, turned.y / em.y)
        });
        for _ in 0..self.orientation {
            image = image.turned_clockwise();
        }
        GlyphShape::Mask { image: Arc::new(image), area: Rect::from_points(corners) }
    }
}

fn copy_rows(data: &[u8], image: &mut Image) {
    image.data.iter_mut().zip(data).for_each(|(to, &from)| *to = from);
    image.clear_padding();
}

/// Class 2: each row is a repeat count, then the lengths of its white and black runs in turn.
fn unpack_runs(data: &[u8], image: &mut Image) {
    let (width, stride) = (image.width as usize, image.stride());
    let mut bytes = data.iter().map(|&byte| usize::from(byte));
    let mut rows = image.data.chunks_exact_mut(stride);
    while let (Some(repeats), Some(row)) = (bytes.next(), rows.next()) {
        let (mut x, mut black) = (0, false);
        while x < width {
            let end = bytes.next().map_or(width, |run| width.min(x + run));
            if black {
                (x..end).for_each(|x| row[x / 8] |= 0x80 >> (x % 8));
            }
            (x, black) = (end, !black && bytes.len() > 0);
        }
        rows.by_ref().take(repeats).for_each(|copy| copy.copy_from_slice(row));
    }
}
