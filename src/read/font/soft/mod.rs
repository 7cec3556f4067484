//! Fonts that a job downloads.

mod bitmap;
mod fields;
mod header;
mod scalable;
mod table;
mod xl;

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use self::header::{Header, Technology};
use self::scalable::{BYTES_PER_POINT, OwnMetrics};
use self::table::CodeTable;
use super::face::Glyphs;
use super::symbol_set::CharacterMap;
use super::{Font, FontError, FontKind, FontRequest, SymbolSet};
use crate::display::{Download, Glyph, GlyphShape, Path};

pub(super) use fields::Fields;

/// The code for a glyph that is only a part of others.
const COMPONENT_ONLY: u16 = 0xffff;
/// For a glyph whose parts have not all arrived.
const DEFAULT_POINTS: usize = 2048;
/// The records round a character's data.
const BYTES_PER_CHARACTER: usize = 400;

#[derive(Clone)]
pub(super) struct SoftFont {
    pub header: Arc<Header>,
    /// What the codes of a bound font stand for, where its symbol set is known.
    map: Option<Arc<CharacterMap>>,
    characters: CodeTable<Arc<Character>>,
    /// TrueType characters by glyph ID, for composites to refer to.
    parts: CodeTable<Arc<Character>>,
    /// The character that a continuation block would add to.
    last: Option<Arc<Character>>,
    /// For a font that has no character at the code of the space.
    space: Arc<Glyph>,
    pub is_flawed: Arc<AtomicBool>,
    extras: Arc<xl::Extras>,
    /// The most rows of any bitmap character of PCL XL.
    tallest: u16,
}

/// A download, which is unpacked when it is first printed.
struct Character {
    format: Format,
    /// Continuation blocks add to this until the first use moves it to `data`.
    arriving: Mutex<Vec<u8>>,
    data: OnceLock<Vec<u8>>,
    /// With whether all of it could be read.
    glyph: OnceLock<(Arc<Glyph>, bool)>,
}

enum Format {
    Bitmap(bitmap::Descriptor),
    TrueType { id: u16, length: usize, max_points: usize, own: Option<OwnMetrics> },
}

impl Character {
    fn arriving(&self) -> MutexGuard<'_, Vec<u8>> {
        self.arriving.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn data(&self) -> &[u8] {
        self.data.get_or_init(|| {
            let mut data = std::mem::take(&mut *self.arriving());
            if let Format::TrueType { length, .. } = self.format {
                // A checksum follows.
                data.truncate(length);
            }
            data
        })
    }
}

impl SoftFont {
    pub fn new(
        id: u32,
        header: &[u8],
        find_map: impl Fn(SymbolSet) -> Option<Arc<CharacterMap>>,
    ) -> Result<Self, FontError> {
        let header = Header::parse(id, header)?;
        let map = header.attributes.symbol_set.and_then(find_map);
        Ok(Self::with_header(header, map))
    }

    fn with_header(header: Header, map: Option<Arc<CharacterMap>>) -> Self {
        let (characters, parts, last, is_flawed, extras) = Default::default();
        let blank = GlyphShape::Outline(Path::default());
        let space = Arc::new(Glyph::new(header.name.clone(), Some(' '), header.space, blank));
        Self {
            header: Arc::new(header),
            map,
            characters,
            parts,
            last,
            space,
            is_flawed,
            extras,
            tallest: 0,
        }
    }

    /// A copy that shares the characters, but nothing that a job can change.
    pub fn for_another_job(&self) -> Self {
        Self { last: None, is_flawed: Arc::default(), ..self.clone() }
    }

    pub fn is_intellifont(&self) -> bool {
        matches!(self.header.technology, Technology::Intellifont)
    }

    /// `map` is the symbol set that an unbound font is to serve.
    pub fn open(self: Arc<Self>, request: &FontRequest, map: Option<Arc<CharacterMap>>) -> Font {
        let Header { attributes, printable, space, underline_depth, .. } = *self.header;
        let (kind, size) = match self.header.technology {
            Technology::Bitmap { size, .. } => (FontKind::Bitmap, size),
            _ => {
                let advance = (!attributes.proportional && space > 0.0).then_some(space);
                (FontKind::Outline, request.size(advance))
            }
        };
        let printable = map.as_ref().map_or(printable, |map| map.printable);
        let font = Font::new(attributes, Glyphs::Soft(self, map), printable, size, space);
        Font { kind, underline_depth: underline_depth.unwrap_or(font.underline_depth), ..font }
    }

    /// Takes one block, and says how many bytes it can unpack to.
    pub fn define_character(&mut self, code: u16, block: &[u8]) -> Result<usize, FontError> {
        let fields = Fields::new(block, "character");
        let (format, continues) = (fields.u8(0)?, fields.u8(1)? != 0);
        let last = self.last.take();
        let (format, data, unpacked) = match (&self.header.technology, format) {
            (Technology::Intellifont, _) => return Ok(0),
            _ if continues => {
                let last = last.filter(|last| last.data.get().is_none());
                let last = self.last.insert(last.ok_or(FontError::NothingToContinue)?);
                last.arriving().extend_from_slice(fields.from(2)?);
                return Ok(block.len());
            }
            (Technology::Bitmap { .. }, 4) => {
                let (descriptor, data) = bitmap::Descriptor::parse(block)?;
                (Format::Bitmap(descriptor), data, descriptor.unpacked_size())
            }
            (Technology::TrueType(_), 15) => {
                let (id, length, data) = scalable::parse_character(block)?;
                let max_points = self.max_points(id, data, length);
                (
                    Format::TrueType { id, length, max_points, own: None },
                    data,
                    max_points * BYTES_PER_POINT,
                )
            }
            _ => return Err(FontError::WrongCharacterFormat(format)),
        };
        Ok(self.add_character(code, format, data) + unpacked)
    }

    /// How many points a TrueType glyph may unpack to, once all of it has arrived.
    fn max_points(&self, id: u16, data: &[u8], length: usize) -> usize {
        let glyphs = |part: u16| if part == id { Some(data) } else { self.part(part) };
        match scalable::total_points(id, glyphs) {
            Some(points) if data.len() >= length => points,
            points => points.unwrap_or(0).max(DEFAULT_POINTS).max(length),
        }
    }

    /// Says how many bytes the character takes before it is unpacked.
    fn add_character(&mut self, code: u16, format: Format, data: &[u8]) -> usize {
        let character = Arc::new(Character {
            format,
            arriving: Mutex::new(data.to_vec()),
            data: OnceLock::new(),
            glyph: OnceLock::new(),
        });
        let is_part = match character.format {
            Format::TrueType { id, .. } => {
                self.parts.set(id, Some(character.clone()));
                code == COMPONENT_ONLY
            }
            Format::Bitmap(_) => false,
        };
        if !is_part {
            self.characters.set(code, Some(character.clone()));
        }
        self.last = Some(character);
        BYTES_PER_CHARACTER + data.len()
    }

    pub fn delete_character(&mut self, code: u16) {
        if self.characters.get(code).is_some() {
            self.characters.set(code, None);
        }
    }

    /// By the code that it was downloaded under, which in an unbound font is its Unicode.
    #[inline]
    pub fn glyph(&self, code: u16) -> Option<&Arc<Glyph>> {
        let Some(character) = self.characters.get(code) else {
            return (code == 32).then_some(&self.space);
        };
        Some(self.unpacked(code, character))
    }

    #[inline]
    fn unpacked<'a>(&self, code: u16, character: &'a Character) -> &'a Arc<Glyph> {
        let (glyph, is_whole) = character.glyph.get_or_init(|| self.unpack(code, character));
        if !is_whole {
            self.is_flawed.store(true, Relaxed);
        }
        glyph
    }

    pub fn glyph_for(&self, character: char) -> Option<&Arc<Glyph>> {
        match self.header.attributes.symbol_set {
            Some(_) => self.glyph(self.map.as_ref()?.code(character)?),
            None => self.glyph(u16::try_from(character).ok()?),
        }
    }

    fn part(&self, id: u16) -> Option<&[u8]> {
        self.parts.get(id).map(|part| part.data())
    }

    fn unpack(&self, code: u16, character: &Character) -> (Arc<Glyph>, bool) {
        let mut is_whole = true;
        let header = &self.header;
        let data = character.data();
        let (shape, advance) = match (&character.format, &header.technology) {
            (Format::Bitmap(descriptor), Technology::Bitmap { em, .. }) => {
                let own = header.attributes.proportional.then_some(descriptor.advance / em.x);
                (descriptor.shape(data, *em), own)
            }
            (&Format::TrueType { id, max_points, own, .. }, Technology::TrueType(metrics)) => {
                let glyphs = |part: u16| if part == id { Some(data) } else { self.part(part) };
                let path;
                (path, is_whole) = metrics.outline(id, own, max_points, glyphs).unwrap_or_default();
                let is_own = header.attributes.proportional || header.space == 0.0;
                (GlyphShape::Outline(path), metrics.advance(id, own).filter(|_| is_own))
            }
            _ => (GlyphShape::Outline(Path::default()), None),
        };
        let stands_for = match header.attributes.symbol_set {
            Some(_) => self.map.as_ref().and_then(|map| map.character(code)),
            None => char::from_u32(code.into()),
        };
        let (glyph_id, own_letter) = match (&character.format, &header.technology) {
            (&Format::TrueType { id, .. }, Technology::TrueType(metrics)) => {
                (Some(id), metrics.letter(id))
            }
            _ => (None, None),
        };
        let stands_for = own_letter.or(stands_for);
        // Drivers number the glyphs that they cache from 32 on, so ink there is not a space.
        let is_blank = matches!(&shape, GlyphShape::Outline(path) if path.is_empty());
        let stands_for = stands_for.filter(|c| !c.is_control() && (is_blank || !c.is_whitespace()));
        let glyph =
            Glyph::new(header.name.clone(), stands_for, advance.unwrap_or(header.space), shape);
        (
            Arc::new(Glyph {
                download: Some(Download {
                    code,
                    glyph_id,
                    is_unicode: header.attributes.symbol_set.is_none(),
                    is_recognized: false,
                }),
                ..glyph
            }),
            is_whole,
        )
    }
}
