//! PCL XL's font header and characters. They hold the same bitmaps and outlines as PCL 5's.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::header::{Header, Technology, find_segment};
use super::scalable::{self, Metrics, OwnMetrics};
use super::{Fields, Format, SoftFont, bitmap};
use crate::display::{Glyph, Transform, Vector};
use crate::read::font::selection::Attributes;
use crate::read::font::symbol_set::{CharacterMap, Printable};
use crate::read::font::{FontError, SymbolSet};

const HEADER_SIZE: usize = 8;

/// The tables of a font have this many entries at most, because each glyph looks through them.
const MAX_ENTRIES: usize = 1024;

/// What the header's segments say about missing characters and vertical writing.
#[derive(Default)]
pub(super) struct Extras {
    /// Quarter turns, for each bitmap character.
    orientation: u8,
    /// The GC segment: what stands in for a missing character, by its range of codes.
    galleys: Vec<(RangeInclusive<u16>, u16)>,
    /// The VT segment: pairs of glyph IDs, for horizontal and for vertical writing.
    vertical_forms: Vec<[u16; 2]>,
    /// The VE segment: the codes that are not turned in vertical writing.
    unturned: Vec<[u16; 2]>,
    /// The VR segment, in font units.
    descender: i16,
}

/// The entries of a table of 16-bit numbers that begins at `start`.
fn entries<const N: usize>(segment: &[u8], start: usize) -> impl Iterator<Item = [u16; N]> {
    let entry = |bytes: &[u8]| {
        std::array::from_fn(|i| u16::from_be_bytes([bytes[2 * i], bytes[2 * i + 1]]))
    };
    segment.get(start..).unwrap_or_default().chunks_exact(2 * N).take(MAX_ENTRIES).map(entry)
}

impl SoftFont {
    pub fn from_xl_header(name: Arc<str>, data: &[u8]) -> Result<Self, FontError> {
        const TRUETYPE: u8 = 1;
        const BITMAP: u8 = 254;
        let fields = Fields::new(data, "font header");
        let segment = |name: &[u8; 2]| find_segment(fields, HEADER_SIZE, 4, name);
        let technology = match fields.u8(4)? {
            TRUETYPE => Technology::TrueType(Metrics::parse(
                segment(b"GT").ok_or(FontError::Missing("GT segment"))?,
            )?),
            // Until its size is known, a font has an em of one inch.
            BITMAP => match segment(b"BR").and_then(|segment| entries(segment, 0).next()) {
                Some([x, y]) if x > 0 && y > 0 => {
                    Technology::Bitmap { em: Vector::new(x.into(), y.into()), size: 72.0 }
                }
                _ => return Err(FontError::OutOfRange("font resolution")),
            },
            other => return Err(FontError::Unknown("font scaling technology", other)),
        };
        let [galley, forms, unturned, rotation] =
            [b"GC", b"VT", b"VE", b"VR"].map(|name| segment(name).unwrap_or_default());
        let extras = Extras {
            orientation: fields.u8(1)? % 4,
            galleys: entries(galley, 6)
                .map(|[first, last, galley]| (first..=last, galley))
                .chain(entries(galley, 2).take(1).map(|[default]| (0..=u16::MAX, default)))
                .collect(),
            vertical_forms: entries(forms, 0).collect(),
            unturned: entries(unturned, 2).collect(),
            descender: Fields::new(rotation, "VR segment").i16(2).unwrap_or(0),
        };
        let symbol_set =
            Some(SymbolSet::from_xl(fields.u16(2)?)).filter(|&set| set != SymbolSet::UNICODE);
        let attributes = Attributes {
            symbol_set,
            proportional: true,
            bitmap_size: None,
            style: 0,
            weight: 0,
            typeface: 0,
        };
        let header = Header {
            name,
            attributes,
            technology,
            printable: Printable::NearlyAll,
            space: 0.25,
            underline_depth: None,
        };
        let map = symbol_set.and_then(CharacterMap::built_in).cloned();
        Ok(Self { extras: Arc::new(extras), ..Self::with_header(header, map) })
    }

    pub fn is_bitmap(&self) -> bool {
        matches!(self.header.technology, Technology::Bitmap { .. })
    }

    /// Gives a bitmap font its size, which its header lacks. That changes no dot on the page, but
    /// text is searched and selected by it. Drivers that need no size give any.
    pub fn set_bitmap_size(&mut self, points: f64) {
        let Technology::Bitmap { em, size } = self.header.technology else { return };
        let tallest = f64::from(self.tallest.max(1)) * size / em.y;
        let points =
            if (tallest / 2.0..tallest * 12.0).contains(&points) { points } else { tallest * 1.4 };
        let technology = Technology::Bitmap { em: em * points / size, size: points };
        self.header =
            Arc::new(Header { name: self.header.name.clone(), technology, ..*self.header });
    }

    /// Takes one whole character, and says how many bytes it can unpack to.
    pub fn define_xl_character(&mut self, code: u16, block: &[u8]) -> Result<usize, FontError> {
        let fields = Fields::new(block, "character");
        let (format, data, unpacked) = match (&self.header.technology, fields.u8(0)?, fields.u8(1)?)
        {
            (Technology::Bitmap { .. }, 0, 0) => {
                let (descriptor, data) =
                    bitmap::Descriptor::parse_xl(block, self.extras.orientation)?;
                self.tallest = self.tallest.max(fields.u16(8)?);
                (Format::Bitmap(descriptor), data, descriptor.unpacked_size())
            }
            (Technology::TrueType(_), 1, class @ 0..=2) => {
                let own = match class {
                    0 => None,
                    _ => Some(OwnMetrics {
                        left_bearing: fields.i16(4)?,
                        advance: fields.u16(6)?,
                        top_bearing: fields.i16(8).ok().filter(|_| class == 2),
                    }),
                };
                let start = [4, 8, 10][usize::from(class)];
                let (id, data) = (fields.u16(start)?, fields.from(start + 2)?);
                let max_points = self.max_points(id, data, data.len());
                (
                    Format::TrueType { id, length: data.len(), max_points, own },
                    data,
                    max_points * scalable::BYTES_PER_POINT,
                )
            }
            (Technology::Bitmap { .. }, 0, class) | (Technology::TrueType(_), 1, class) => {
                return Err(FontError::Unknown("character class", class));
            }
            (_, format, _) => return Err(FontError::WrongCharacterFormat(format)),
        };
        Ok(self.add_character(code, format, data) + unpacked)
    }

    /// The glyph that stands in for a code that the font lacks.
    pub fn galley(&self, code: u16) -> Option<&Arc<Glyph>> {
        self.glyph(self.extras.galleys.iter().find(|(codes, _)| codes.contains(&code))?.1)
    }

    /// The other shape that a glyph has in vertical writing.
    pub fn vertical_form(&self, glyph: &Glyph) -> Option<&Arc<Glyph>> {
        let (code, id) =
            glyph.download.and_then(|download| Some((download.code, download.glyph_id?)))?;
        let [_, vertical] = *self.extras.vertical_forms.iter().find(|pair| pair[0] == id)?;
        Some(self.unpacked(code, self.parts.get(vertical)?))
    }

    /// How a glyph is turned in vertical writing, in ems. Only a character of class 2 is.
    pub fn vertical_turn(&self, glyph: &Glyph) -> Option<Transform> {
        let (code, id) =
            glyph.download.and_then(|download| Some((download.code, download.glyph_id?)))?;
        let (Format::TrueType { own, .. }, Technology::TrueType(metrics)) =
            (&self.parts.get(id)?.format, &self.header.technology)
        else {
            return None;
        };
        if self.extras.unturned.iter().any(|&[first, last]| (first..=last).contains(&code)) {
            return None;
        }
        let ems = |units: i16| f64::from(units) / metrics.units_per_em;
        let top = glyph.bounds?.max.y + ems(own.as_ref()?.top_bearing?);
        Some(Transform::new(0.0, 1.0, -1.0, 0.0, top, ems(self.extras.descender)))
    }
}
