//! What a font says of itself: its names, its style, its licence and its named instances.

use encoding_rs::{BIG5, EUC_KR, GBK, MACINTOSH, SHIFT_JIS, UTF_16BE, X_MAC_CYRILLIC};
use ttf_parser::name::Name;
use ttf_parser::name_id::{FAMILY, FULL_NAME, POST_SCRIPT_NAME, TYPOGRAPHIC_FAMILY};
use ttf_parser::{PlatformId, Tag, Width};

use super::OutlineFont;
use crate::read::font::soft::Fields;

/// The place of `typeFamily` in the `PCLT` table, and of `fsType` in `OS/2`.
const TYPE_FAMILY: usize = 14;
const FS_TYPE: usize = 8;

const MAX_INSTANCES: u16 = 256;

/// The words of a style that stay within a family of regular, bold, italic and bold italic.
const BASIC_STYLES: [&str; 4] = ["Regular", "Bold", "Italic", "Oblique"];

/// One font, or one named instance of a variable font.
#[derive(Clone, Debug)]
pub(in crate::read::font) struct Description {
    /// The names of its family of up to four styles, such as Arial Narrow, and then its own names.
    pub names: Vec<String>,
    /// The names of the larger family that it belongs to, such as Arial.
    pub typographic_family: Vec<String>,
    /// From 100 for thin to 900 for black.
    pub weight: u16,
    pub is_italic: bool,
    /// Whether it is neither condensed nor expanded.
    pub has_normal_width: bool,
    pub is_monospaced: bool,
    /// Whether its glyphs go by codes of its own, and not by characters.
    pub is_symbolic: bool,
    /// The PCL typeface number in its `PCLT` table.
    pub typeface: Option<u16>,
    /// Whether its licence lets a document hold the outlines of some of its glyphs.
    pub may_be_embedded: bool,
    /// Its place on each axis of a variable font. The font's default has none.
    pub coordinates: Vec<f32>,
}

impl OutlineFont<'_> {
    /// The font itself, and then its named instances. A font that has only bitmaps gives nothing.
    pub fn describe(&self) -> Vec<Description> {
        let tables = self.0.tables();
        if tables.glyf.is_none() && tables.cff.is_none() && tables.cff2.is_none() {
            return Vec::new();
        }
        let mut own = Description {
            names: [FAMILY, FULL_NAME, POST_SCRIPT_NAME].map(|id| self.names(id)).concat(),
            typographic_family: self.names(TYPOGRAPHIC_FAMILY),
            weight: self.0.weight().to_number(),
            is_italic: self.0.is_italic(),
            has_normal_width: self.0.width() == Width::Normal,
            is_monospaced: self.0.is_monospaced(),
            is_symbolic: self.is_symbolic(),
            typeface: self.fields(b"PCLT").u16(TYPE_FAMILY).ok(),
            may_be_embedded: allows_embedding(self.fields(b"OS/2").u16(FS_TYPE).unwrap_or(0)),
            coordinates: Vec::new(),
        };
        self.take_style(&mut own, self.0.variation_axes().into_iter().map(|axis| axis.def_value));
        let instances: Vec<_> =
            (0..MAX_INSTANCES).map_while(|index| self.instance(index, &own)).collect();
        std::iter::once(own).chain(instances).collect()
    }

    /// A table that the font lacks has no fields.
    fn fields(&self, tag: &[u8; 4]) -> Fields<'_> {
        Fields::new(self.0.raw_face().table(Tag::from_bytes(tag)).unwrap_or_default(), "table")
    }

    /// A name in all its languages. Its Macintosh forms count only where it has no other, since they
    /// often give a narrow or a black font the name of the plain one.
    fn names(&self, id: u16) -> Vec<String> {
        let of_platform = |is_macintosh: bool| -> Vec<String> {
            let is_wanted = |name: &Name<'_>| {
                name.name_id == id && (name.platform_id == PlatformId::Macintosh) == is_macintosh
            };
            self.0.names().into_iter().filter(is_wanted).filter_map(decode).collect()
        };
        Some(of_platform(false)).filter(|all| !all.is_empty()).unwrap_or_else(|| of_platform(true))
    }

    /// Reads a record of the `fvar` table, which ttf-parser leaves alone.
    fn instance(&self, index: u16, font: &Description) -> Option<Description> {
        let fvar = self.fields(b"fvar");
        let number = |offset: usize| fvar.u16(offset).ok().map(usize::from);
        let (axes, index) = (number(8)?, usize::from(index));
        let size = number(14).filter(|_| number(12).is_some_and(|count| index < count))?;
        let start = number(4)?.checked_add(axes * number(10)?)?.checked_add(index * size)?;
        let record = fvar.from(start).ok()?.get(..size)?;
        let fixed = |bytes: &[u8; 4]| i32::from_be_bytes(*bytes) as f32 / 65536.0;
        let coordinates: Vec<f32> =
            record.get(4..4 + 4 * axes)?.as_chunks().0.iter().map(fixed).collect();

        let style = self.names(fvar.u16(start).ok()?).into_iter().next().unwrap_or_default();
        let family = font.typographic_family.first().or(font.names.first())?;
        let special = style.split_whitespace().filter(|word| !BASIC_STYLES.contains(word));
        let small_family: Vec<&str> = std::iter::once(family.as_str()).chain(special).collect();
        let mut instance = Description {
            names: vec![small_family.join(" "), format!("{family} {style}")],
            typographic_family: vec![family.clone()],
            coordinates: coordinates.clone(),
            ..font.clone()
        };
        self.take_style(&mut instance, coordinates.into_iter());
        Some(instance)
    }

    /// The registered axes of a variable font say more than its `OS/2` table.
    fn take_style(&self, font: &mut Description, coordinates: impl Iterator<Item = f32>) {
        for (axis, value) in self.0.variation_axes().into_iter().zip(coordinates) {
            match &axis.tag.to_bytes() {
                b"wght" => font.weight = value as u16,
                b"wdth" => font.has_normal_width = (value - 100.0).abs() < 5.0,
                b"ital" => font.is_italic |= value >= 0.5,
                b"slnt" => font.is_italic |= value != 0.0,
                _ => {}
            }
        }
    }
}

fn decode(name: Name<'_>) -> Option<String> {
    let encoding = match (name.platform_id, name.encoding_id) {
        (PlatformId::Unicode, _) | (PlatformId::Windows, 0 | 1 | 10) => UTF_16BE,
        (PlatformId::Macintosh, 0) => MACINTOSH,
        (PlatformId::Macintosh, 1) => SHIFT_JIS,
        (PlatformId::Macintosh, 2) => BIG5,
        (PlatformId::Macintosh, 3) => EUC_KR,
        (PlatformId::Macintosh, 7) => X_MAC_CYRILLIC,
        (PlatformId::Macintosh, 25) => GBK,
        _ => return None,
    };
    encoding.decode_without_bom_handling_and_without_replacement(name.name).map(String::from)
}

/// An old font may set several permissions, of which the widest holds.
fn allows_embedding(fs_type: u16) -> bool {
    const RESTRICTED: u16 = 0x2;
    const PRINTABLE_OR_EDITABLE: u16 = 0x4 | 0x8;
    const NO_SUBSETTING: u16 = 0x100;
    const BITMAPS_ONLY: u16 = 0x200;
    fs_type & (RESTRICTED | PRINTABLE_OR_EDITABLE) != RESTRICTED
        && fs_type & (NO_SUBSETTING | BITMAPS_ONLY) == 0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_embedding_bits_are_those_of_opentype() {
        assert!([0, 0x4, 0x8, 0x6, 0xe].into_iter().all(allows_embedding));
        assert!(![0x2, 0x3, 0x104, 0x208].into_iter().any(allows_embedding));
    }
}
