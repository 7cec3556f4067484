//! Gathers glyphs into fonts of up to 256, so that each takes one byte to show.

use std::collections::BTreeMap;
use std::sync::Arc;

use pdf_writer::types::{SystemInfo, UnicodeCmap};
use pdf_writer::{Name, Ref, Str};
use rustc_hash::FxHashMap;
use twox_hash::XxHash3_128;
use unicode_normalization::UnicodeNormalization;

use super::objects::{Objects, Part};
use super::{outlines, truetype, type3};
use crate::display::{Glyph, GlyphShape, Point};
use crate::write::{EM, GlyphVariant, is_printable};

/// How to show one glyph.
#[derive(Clone, Copy)]
pub(super) struct Code {
    pub font: Ref,
    pub byte: u8,
    /// The advance that the font declares.
    pub width: u16,
}

impl Code {
    pub const UNBOUND: Self = Self { font: Ref::new(1), byte: 0, width: 0 };
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Format {
    TrueType,
    /// Without a variant, the glyphs draw nothing.
    Type3(Option<GlyphVariant>),
}

pub(super) struct Font {
    pub id: Ref,
    pub face: Arc<str>,
    /// By code, and never empty.
    pub glyphs: BTreeMap<u8, Arc<Glyph>>,
    format: Format,
}

#[derive(Default)]
pub(super) struct Fonts {
    fonts: Vec<Font>,
    /// Indices of the fonts that take the next new glyph of their kind.
    newest: FxHashMap<(Arc<str>, Format), usize>,
    /// The key is the glyph's address, which holding the glyph keeps from being used again.
    codes: FxHashMap<(usize, Option<GlyphVariant>), (Code, Arc<Glyph>)>,
    /// The key is a digest of the glyph, so that a font that is loaded twice is stored once.
    codes_by_content: FxHashMap<(u128, Option<GlyphVariant>), Code>,
}

impl Fonts {
    /// Without a variant, the glyph is there only to be searched.
    #[inline]
    pub fn code(
        &mut self,
        glyph: &Arc<Glyph>,
        variant: Option<GlyphVariant>,
        objects: &mut Objects,
    ) -> Code {
        let key = (Arc::as_ptr(glyph).addr(), variant);
        if let Some(&(code, _)) = self.codes.get(&key) {
            return code;
        }
        let content = (digest(glyph), variant);
        let code = self
            .codes_by_content
            .get(&content)
            .copied()
            .unwrap_or_else(|| self.add(glyph, variant, objects));
        self.codes_by_content.insert(content, code);
        self.codes.insert(key, (code, Arc::clone(glyph)));
        code
    }

    pub fn forget_addresses(&mut self) {
        self.codes.clear();
    }

    #[cold]
    fn add(
        &mut self,
        glyph: &Arc<Glyph>,
        variant: Option<GlyphVariant>,
        objects: &mut Objects,
    ) -> Code {
        let is_plain = variant == Some(GlyphVariant::PLAIN);
        let converted = is_plain.then(|| outlines::without_cubics(glyph)).flatten();
        let glyph = converted.as_ref().unwrap_or(glyph);
        let outline = is_plain && truetype::can_hold(glyph);
        let format = if outline { Format::TrueType } else { Format::Type3(variant) };
        let index = self.newest.entry((Arc::clone(&glyph.face), format)).or_insert(usize::MAX);
        // A character keeps its own code where it can, for viewers that ignore `ToUnicode`.
        let own = glyph.character.and_then(|character| u8::try_from(character).ok());
        let free = self.fonts.get(*index).and_then(|font| {
            own.into_iter().chain((0..=255).rev()).find(|byte| !font.glyphs.contains_key(byte))
        });
        let byte = free.unwrap_or_else(|| {
            *index = self.fonts.len();
            let (id, face) = (objects.reserve(), Arc::clone(&glyph.face));
            self.fonts.push(Font { id, face, glyphs: BTreeMap::new(), format });
            own.unwrap_or(255)
        });
        let font = &mut self.fonts[*index];
        font.glyphs.insert(byte, Arc::clone(glyph));
        Code { font: font.id, byte, width: width(glyph) }
    }

    pub fn write(&self, objects: &mut Objects) {
        // The cuts of a stick font mostly have the same characters.
        let mut maps: FxHashMap<Vec<(u8, char)>, Ref> = FxHashMap::default();
        for font in &self.fonts {
            let known = maps.entry(font.characters());
            let to_unicode = *known.or_insert_with_key(|map| write_to_unicode(map, objects));
            match font.format {
                Format::TrueType => truetype::write(font, to_unicode, objects),
                Format::Type3(variant) => type3::write(font, variant, to_unicode, objects),
            }
        }
    }
}

fn digest(glyph: &Glyph) -> u128 {
    let (kind, bytes, points): (u8, Vec<u8>, &[Point]) = match &glyph.shape {
        GlyphShape::Strokes(path) => {
            (0, path.verbs.iter().map(|&verb| verb as u8).collect(), &path.points)
        }
        GlyphShape::Outline(path) => {
            (1, path.verbs.iter().map(|&verb| verb as u8).collect(), &path.points)
        }
        GlyphShape::Mask { image, area } => {
            (2, [&image.width.to_le_bytes(), &image.data[..]].concat(), &[area.min, area.max])
        }
    };
    let mut content =
        format!("{kind} {} {:?} {:?} ", bytes.len(), glyph.face, glyph.character).into_bytes();
    content.extend(bytes);
    content.extend(
        points
            .iter()
            .flat_map(|point| point.to_array())
            .chain([glyph.advance])
            .flat_map(f64::to_le_bytes),
    );
    XxHash3_128::oneshot(&content)
}

/// In whole glyph units, since some viewers drop the fraction.
pub(super) fn width(glyph: &Glyph) -> u16 {
    (glyph.advance * EM).round().min(15_000.0) as u16
}

impl Font {
    /// The first and the last.
    pub fn codes(&self) -> (u8, u8) {
        let mut codes = self.glyphs.keys().copied();
        let first = codes.next().unwrap_or(0);
        (first, codes.next_back().unwrap_or(first))
    }

    pub fn widths(&self) -> impl Iterator<Item = f32> + '_ {
        let (first, last) = self.codes();
        (first..=last).map(|code| self.glyphs.get(&code).map_or(0.0, |glyph| width(glyph).into()))
    }

    /// The face as a PostScript name.
    pub fn name(&self) -> String {
        let name: String = self.face.chars().filter(char::is_ascii_alphanumeric).take(60).collect();
        if name.is_empty() { "Font".to_owned() } else { name }
    }

    /// An unknown character is a space, because viewers take the raw code where the map has no entry.
    fn characters(&self) -> Vec<(u8, char)> {
        let character = |glyph: &Glyph| glyph.character.filter(|&c| is_printable(c)).unwrap_or(' ');
        self.glyphs.iter().map(|(&code, glyph)| (code, character(glyph))).collect()
    }
}

fn write_to_unicode(characters: &[(u8, char)], objects: &mut Objects) -> Ref {
    let system = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"UCS"), supplement: 0 };
    let mut map = UnicodeCmap::<u8>::new(Name(b"Adobe-Identity-UCS"), system);
    for &(code, character) in characters {
        match character {
            // A search is for the letters of a ligature.
            'ﬀ'..='ﬄ' => map.pair_with_multiple(code, character.nfkd()),
            _ => map.pair(code, character),
        }
    }
    objects.add_plain_stream(Part::all_of(map.finish().into_vec()))
}
