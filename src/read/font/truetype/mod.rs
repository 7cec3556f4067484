//! All use of ttf-parser, which is no longer maintained and so stays inside this module.

mod description;

use std::num::NonZeroU16;

use rustc_hash::FxHashMap;
use ttf_parser::head::IndexToLocationFormat;
use ttf_parser::{Face, GlyphId, OutlineBuilder, PlatformId, RawFace, Tag, cmap, glyf, loca};

pub(super) use self::description::Description;
use super::symbol_set::{SYMBOL_PAGE, in_symbol_page};
use crate::display::{Path, Point};

/// A character of a font, in ems.
pub(super) struct Outline {
    pub path: Path,
    pub advance: f64,
}

/// A whole TrueType or OpenType font.
pub(super) struct OutlineFont<'a>(Face<'a>);

impl<'a> OutlineFont<'a> {
    /// `index` chooses among the fonts of a collection.
    pub fn parse(file: &'a [u8], index: u32) -> Option<Self> {
        Face::parse(file, index).ok().map(Self)
    }

    /// How many fonts a file has, if it is a font at all.
    pub fn count_in(file: &[u8]) -> u32 {
        const MAX_IN_COLLECTION: u32 = 256;
        ttf_parser::fonts_in_collection(file).map_or(1, |count| count.min(MAX_IN_COLLECTION))
    }

    /// Moves a variable font to a place on each of its axes.
    pub fn at(mut self, coordinates: &[f32]) -> Self {
        for (axis, &value) in self.0.variation_axes().into_iter().zip(coordinates) {
            self.0.set_variation(axis.tag, value);
        }
        self
    }

    pub fn outline(&self, character: char) -> Option<Outline> {
        let glyph = self.glyph(character)?;
        let mut builder = Builder { path: Path::default(), scale: self.unit() };
        self.0.outline_glyph(glyph, &mut builder);
        let advance = f64::from(self.0.glyph_hor_advance(glyph)?) * self.unit();
        Some(Outline { path: builder.path, advance })
    }

    /// A character's advance, in ems.
    pub fn advance(&self, character: char) -> Option<f64> {
        Some(f64::from(self.0.glyph_hor_advance(self.glyph(character)?)?) * self.unit())
    }

    /// Whether the font has the character by its Unicode, and so means that very one.
    pub fn has_in_unicode(&self, character: char) -> bool {
        self.0.glyph_index(character).is_some_and(|glyph| glyph.0 != 0)
    }

    /// A font of signs has no letters, and its 256 codes lie in the private area.
    fn is_symbolic(&self) -> bool {
        !('!'..='~').any(|letter| self.has_in_unicode(letter))
            && (b'!'..=u8::MAX).any(|code| self.glyph(in_symbol_page(code)).is_some())
    }

    /// By a Unicode subtable of `cmap`, else by the symbol subtable, else by that of the Macintosh.
    fn glyph(&self, character: char) -> Option<GlyphId> {
        let is_real = |glyph: &GlyphId| glyph.0 != 0;
        if let Some(glyph) = self.0.glyph_index(character).filter(is_real) {
            return Some(glyph);
        }
        let subtables = self.0.tables().cmap?.subtables;
        let find = |platform| {
            subtables.into_iter().find(|one| (one.platform_id, one.encoding_id) == (platform, 0))
        };
        if let Some(symbols) = find(PlatformId::Windows) {
            let ([0, 0, SYMBOL_PAGE, code] | [0, 0, 0, code @ b' ']) =
                u32::from(character).to_be_bytes()
            else {
                return None;
            };
            // Some fonts have their codes as they are.
            let mut codes = [in_symbol_page(code).into(), code.into()].into_iter();
            return codes.find_map(|code| symbols.glyph_index(code).filter(is_real));
        }
        let roman = find(PlatformId::Macintosh);
        let roman = roman.filter(|_| !subtables.into_iter().any(|one| one.is_unicode()))?;
        let text = character.to_string();
        // A character that the encoding lacks is spelt in several bytes.
        let &[code] = &*encoding_rs::MACINTOSH.encode(&text).0 else { return None };
        roman.glyph_index(code.into()).filter(is_real)
    }

    pub fn cap_height(&self) -> f64 {
        let bounds = self.glyph('H').and_then(|glyph| self.0.glyph_bounding_box(glyph));
        bounds
            .filter(|bounds| bounds.y_max > 0)
            .map_or(0.7, |bounds| f64::from(bounds.y_max) * self.unit())
    }

    fn unit(&self) -> f64 {
        1.0 / f64::from(self.0.units_per_em())
    }

    /// A table as it is stored, and the ID of a character's glyph, for tests to download.
    #[cfg(test)]
    pub fn raw(&self, tag: &[u8; 4], character: char) -> (&'a [u8], u16) {
        let table = self.0.raw_face().table(Tag::from_bytes(tag)).unwrap();
        (table, self.0.glyph_index(character).unwrap().0)
    }
}

/// A table of a TrueType file, which may lack any of the others.
pub(super) fn table<'a>(file: &'a [u8], tag: &[u8; 4]) -> Option<&'a [u8]> {
    // Drivers do not always sort the directory, which a look-up by tag relies on.
    let mut records = RawFace::parse(file, 0).ok()?.table_records.into_iter();
    let record = records.find(|record| record.tag == Tag::from_bytes(tag))?;
    file.get(record.offset as usize..)?.get(..record.length as usize)
}

/// Reads a `cmap` table backwards. A glyph that has several characters gets the lowest.
pub(super) fn letters_of_glyphs(table: &[u8]) -> FxHashMap<u16, char> {
    // A table can claim vast ranges in a few bytes, so only the alphabets and signs are looked up.
    let candidates =
        ('!'..='\u{52f}').chain('\u{2010}'..='\u{2122}').chain('\u{fb00}'..='\u{fb04}');
    let subtable = cmap::Table::parse(table)
        .and_then(|cmap| cmap.subtables.into_iter().find(|table| table.is_unicode()));
    let Some(subtable) = subtable else { return FxHashMap::default() };
    let pairs = candidates
        .rev()
        .filter_map(|letter| Some((subtable.glyph_index(letter.into())?.0, letter)));
    pairs.filter(|&(glyph, _)| glyph != 0).collect()
}

/// The contours of one entry of a `glyf` table that is not a composite, in font units.
pub(super) fn simple_outline(data: &[u8]) -> Option<Path> {
    let mut offsets = [0; 8];
    offsets[4..].copy_from_slice(&u32::try_from(data.len()).ok()?.to_be_bytes());
    let index = loca::Table::parse(NonZeroU16::MIN, IndexToLocationFormat::Long, &offsets)?;
    let mut builder = Builder { path: Path::default(), scale: 1.0 };
    glyf::Table::parse(index, data)?.outline(GlyphId(0), &mut builder)?;
    Some(builder.path)
}

struct Builder {
    path: Path,
    scale: f64,
}

impl Builder {
    fn point(&self, x: f32, y: f32) -> Point {
        Point::new(x.into(), y.into()) * self.scale
    }
}

impl OutlineBuilder for Builder {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.point(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.point(x, y));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.path.quad_to(self.point(x1, y1), self.point(x, y));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.path.cubic_to(self.point(x1, y1), self.point(x2, y2), self.point(x, y));
    }

    fn close(&mut self) {
        self.path.close();
    }
}
