//! The header of a soft font, `ESC)s#W`.

use std::sync::Arc;

use super::Fields;
use super::scalable::Metrics;
use crate::display::Vector;
use crate::read::font::selection::{Attributes, BitmapSize};
use crate::read::font::symbol_set::Printable;
use crate::read::font::{FontError, SymbolSet};

/// The fields that all formats share.
const COMMON_SIZE: usize = 64;
/// Formats 15 and 16 add a scale factor and an underline, and then segments.
const SEGMENTED_SIZE: usize = 72;

pub(super) enum Technology {
    /// `em` is in dots, across and down, and `size` is the same in points.
    Bitmap {
        em: Vector,
        size: f64,
    },
    TrueType(Metrics),
    Intellifont,
}

pub(in crate::read::font) struct Header {
    pub name: Arc<str>,
    pub attributes: Attributes,
    pub(super) technology: Technology,
    pub(super) printable: Printable,
    /// In ems.
    pub(super) space: f64,
    pub(super) underline_depth: Option<f64>,
}

impl Header {
    pub(super) fn parse(id: u32, data: &[u8]) -> Result<Self, FontError> {
        // The first LaserJets' headers stop after the typeface, and the rest then counts as zero.
        Fields::new(data, "font header").u8(25)?;
        let mut common = [0; COMMON_SIZE];
        common.iter_mut().zip(data).for_each(|(to, &from)| *to = from);
        let (common, whole) =
            (Fields::new(&common, "font header"), Fields::new(data, "font header"));

        let (format, font_type) = (common.u8(2)?, common.u8(3)?);
        let unbound = matches!(font_type, 10 | 11);
        let mut attributes = Attributes {
            symbol_set: (!unbound).then_some(SymbolSet::Pcl(common.u16(14)?)),
            proportional: common.u8(13)? != 0,
            bitmap_size: None,
            style: u16::from_be_bytes([common.u8(4)?, common.u8(23)?]),
            weight: common.i8(24)?.clamp(-7, 7).into(),
            typeface: u16::from_be_bytes([common.u8(26)?, common.u8(25)?]),
        };
        let pitch = f64::from(common.u16(16)?);
        let (technology, space, underline_depth) = match resolution(format, whole)? {
            Some(resolution) => {
                // Both are in quarter dots, with a further byte of 1/1024 dots.
                let pitch = pitch / 4.0 + f64::from(common.u8(40)?) / 1024.0;
                let height = f64::from(common.u16(18)?) / 4.0 + f64::from(common.u8(41)?) / 1024.0;
                attributes.bitmap_size = Some(BitmapSize {
                    pitch: resolution.x / pitch.max(0.25),
                    height: height * 72.0 / resolution.y,
                });
                // Drivers that select by ID may give no height, or give it in whole dots. The text
                // would look right, but be searched and selected at a fraction of its size.
                let cell_height = f64::from(common.u16(10)?).max(1.0);
                let height = if 3.0 * height < cell_height { cell_height } else { height };
                let em = Vector::new(height * resolution.x / resolution.y, height);
                let depth = -f64::from(common.i8(30)?) / height;
                (
                    Technology::Bitmap { em, size: height * 72.0 / resolution.y },
                    pitch / em.x,
                    Some(depth),
                )
            }
            None if matches!(format, 10 | 11) => (Technology::Intellifont, 0.0, None),
            None => {
                let file = segment(whole, format, b"GT").ok_or(FontError::Missing("GT segment"))?;
                let metrics = Metrics::parse(file)?;
                let scale = match whole.u16(64)? {
                    0 => metrics.units_per_em,
                    scale => scale.into(),
                };
                let depth = -f64::from(whole.i16(66)?) / scale;
                (Technology::TrueType(metrics), pitch / scale, Some(depth).filter(|&d| d > 0.0))
            }
        };
        let name = name(id, common.from(48)?);
        let printable = Printable::from_type(font_type);
        Ok(Self { name, attributes, technology, printable, space, underline_depth })
    }
}

/// The dots to the inch of a bitmap font. A scalable font has none.
fn resolution(format: u8, header: Fields<'_>) -> Result<Option<Vector>, FontError> {
    const TRUETYPE: u8 = 1;
    const BITMAP: u8 = 254;
    let field = match format {
        0 => return Ok(Some(Vector::splat(300.0))),
        10 | 11 => return Ok(None),
        20 => header.from(COMMON_SIZE)?,
        15 | 16 => match header.u8(70)? {
            TRUETYPE => return Ok(None),
            BITMAP => match segment(header, format, b"BR") {
                Some(field) => field,
                None => return Ok(Some(Vector::splat(300.0))),
            },
            other => return Err(FontError::Unknown("font scaling technology", other)),
        },
        _ => return Err(FontError::Unknown("font header format", format)),
    };
    let field = Fields::new(field, "font header");
    match (field.u16(0)?, field.u16(2)?) {
        (0, _) | (_, 0) => Err(FontError::OutOfRange("font resolution")),
        (x, y) => Ok(Some(Vector::new(x.into(), y.into()))),
    }
}

/// The segments begin where the size field says or, if that is wrong, after the known fields.
fn segment<'a>(header: Fields<'a>, format: u8, wanted: &[u8; 2]) -> Option<&'a [u8]> {
    let search =
        |offset: usize| find_segment(header, offset, if format == 15 { 2 } else { 4 }, wanted);
    search(header.u16(0).ok()?.into()).or_else(|| search(SEGMENTED_SIZE))
}

/// Each segment is a name of two bytes, a size of `size_bytes` and its body.
pub(super) fn find_segment<'a>(
    header: Fields<'a>,
    mut offset: usize,
    size_bytes: usize,
    wanted: &[u8; 2],
) -> Option<&'a [u8]> {
    loop {
        let size = match size_bytes {
            2 => usize::from(header.u16(offset + 2).ok()?),
            _ => header.u32(offset + 2).ok()? as usize,
        };
        let start = offset + 2 + size_bytes;
        let rest = header.from(start).ok()?;
        let body = rest.get(..size).unwrap_or(rest);
        match &header.u16(offset).ok()?.to_be_bytes() {
            name if name == wanted => return Some(body),
            [0xff, 0xff] => return None,
            _ => offset = start + body.len(),
        }
    }
}

/// Only plain characters, as the name goes into messages and outputs.
fn name(id: u32, field: &[u8]) -> Arc<str> {
    let plain = field.iter().take_while(|byte| matches!(byte, b' '..=b'~'));
    let text: String = plain.map(|&byte| char::from(byte)).collect();
    match text.split_whitespace().collect::<Vec<_>>().join(" ") {
        name if name.is_empty() => format!("Soft font {id}").into(),
        name => name.into(),
    }
}
