//! A selected font, and the glyphs behind it.

use std::borrow::Cow;
use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthChar;

use super::UserFonts;
use super::resident::{Origin, ResidentFace};
use super::selection::Attributes;
use super::soft::SoftFont;
use super::stick::StickFace;
use super::symbol_set::{CharacterMap, Printable, SYMBOL_PAGE};
use crate::WarningKind;
use crate::display::{Glyph, GlyphShape, Transform};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FontKind {
    Stick,
    Outline,
    Bitmap,
}

/// A face at one size. Lengths other than `size` are in ems.
#[derive(Clone)]
pub(crate) struct Font {
    pub kind: FontKind,
    pub proportional: bool,
    /// In points to the em.
    pub size: f64,
    /// The default HMI.
    pub space: f64,
    /// What `SI` and `SR` scale to their height.
    pub cap_height: f64,
    /// What `SI` and `SR` scale to their width.
    pub nominal_width: f64,
    pub line_feed: f64,
    /// How far the top of a floating underline lies below the baseline.
    pub underline_depth: f64,
    pub(super) attributes: Attributes,
    pub(super) glyphs: Glyphs,
    pub(super) printable: Printable,
    pub(super) substitution: Option<Arc<str>>,
}

#[derive(Clone)]
pub(super) enum Glyphs {
    BuiltIn(Arc<EncodedFace>),
    /// An unbound font takes its codes through a symbol set.
    Soft(Arc<SoftFont>, Option<Arc<CharacterMap>>),
}

impl Font {
    /// A font with the metrics that HP-GL/2 assumes of every outline, whatever its real shapes.
    pub(super) fn new(
        attributes: Attributes,
        glyphs: Glyphs,
        printable: Printable,
        size: f64,
        space: f64,
    ) -> Self {
        Self {
            kind: FontKind::Outline,
            proportional: attributes.proportional,
            size,
            space,
            cap_height: 2.0 / 3.0,
            nominal_width: 8.0 / 15.0,
            line_feed: 1.2,
            underline_depth: 0.1,
            attributes,
            glyphs,
            printable,
            substitution: None,
        }
    }

    /// The glyph for a code of the symbol set, unless the code is undefined.
    #[inline]
    pub fn glyph(&self, code: u16) -> Option<&Arc<Glyph>> {
        match &self.glyphs {
            Glyphs::BuiltIn(encoded) => encoded.glyph(code),
            Glyphs::Soft(font, None) => font.glyph(code),
            Glyphs::Soft(font, Some(map)) => font.glyph_for(map.character(code)?),
        }
    }

    /// The glyph for a code of PCL XL, which may be wider than its symbol set, and for which the
    /// header of a downloaded font may give a substitute.
    pub fn xl_glyph(&self, code: u16, is_vertical_form: bool) -> Option<Arc<Glyph>> {
        let font = match &self.glyphs {
            Glyphs::BuiltIn(encoded) => return encoded.xl_glyph(code),
            Glyphs::Soft(font, _) => font,
        };
        let glyph = font.glyph(code).or_else(|| self.glyph(code)).or_else(|| font.galley(code))?;
        is_vertical_form.then(|| font.vertical_form(glyph)).flatten().or(Some(glyph)).cloned()
    }

    /// How one of its glyphs is turned in vertical writing, if it is.
    pub fn vertical_turn(&self, glyph: &Glyph) -> Option<Transform> {
        let Glyphs::Soft(font, _) = &self.glyphs else { return None };
        font.vertical_turn(glyph)
    }

    /// The glyph for a character of UTF-8 text.
    pub fn glyph_for(&self, character: char) -> Option<Arc<Glyph>> {
        match &self.glyphs {
            Glyphs::BuiltIn(encoded) => encoded.face.glyph(character),
            Glyphs::Soft(font, _) => font.glyph_for(character).cloned(),
        }
    }

    /// False for a code that neither prints nor advances.
    pub fn is_printable(&self, code: u8) -> bool {
        self.printable.contains(code)
    }

    pub fn name(&self) -> &str {
        match &self.glyphs {
            Glyphs::BuiltIn(encoded) => &encoded.face.name,
            Glyphs::Soft(font, _) => &font.header.name,
        }
    }

    pub fn typeface(&self) -> u16 {
        self.attributes.typeface
    }

    /// Words for a warning, where this is not what a printer would have drawn.
    pub fn substitution(&self) -> Option<&str> {
        self.substitution.as_deref()
    }

    /// The next warning about the glyphs that were first asked for since the last call.
    pub fn take_flaw(&self) -> Option<(WarningKind, Cow<'static, str>)> {
        const DAMAGED: &str = "a downloaded TrueType character is damaged or incomplete; what cannot be read of it is left out";
        match &self.glyphs {
            Glyphs::BuiltIn(encoded) => encoded.face.take_flaw(),
            Glyphs::Soft(font, _) => {
                take_flag(&font.is_flawed).then(|| (WarningKind::Damaged, DAMAGED.into()))
            }
        }
    }
}

/// Reading a flag is much cheaper than clearing it, and text asks for every word.
fn take_flag(flag: &AtomicBool) -> bool {
    flag.load(Relaxed) && flag.swap(false, Relaxed)
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {} points", self.name(), self.size)
    }
}

/// The faces that need no download.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Design {
    Stick(StickFace),
    /// An index into the catalogue.
    Resident(usize),
    /// An index into the user's fonts.
    User(usize),
}

/// The glyphs of one design that a job has used, so that each is drawn once.
pub(super) struct Face {
    pub design: Design,
    name: Arc<str>,
    drawn: Mutex<FxHashMap<char, Arc<Glyph>>>,
    has_stand_in: AtomicBool,
    /// The user's fonts that it has drawn from and that may not be embedded, and whether that was told.
    restricted: Mutex<Vec<(usize, bool)>>,
    has_untold_restriction: AtomicBool,
    user: Arc<UserFonts>,
}

impl Face {
    pub fn new(design: Design, user: Arc<UserFonts>) -> Self {
        let name = match design {
            Design::Stick(stick) => stick.name(),
            Design::Resident(index) => ResidentFace::all()[index].name,
            Design::User(index) => &user.get(index).name(),
        };
        let (drawn, has_stand_in, restricted, has_untold_restriction) = Default::default();
        let name = name.into();
        Self { design, name, drawn, has_stand_in, restricted, has_untold_restriction, user }
    }

    fn glyph(&self, character: char) -> Option<Arc<Glyph>> {
        let mut drawn = self.drawn.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(glyph) = drawn.get(&character) {
            return Some(glyph.clone());
        }
        let (glyph, origin) = self.draw(character)?;
        match origin {
            Origin::StandIn => self.has_stand_in.store(true, Relaxed),
            Origin::User(index) if !self.user.get(index).description.may_be_embedded => {
                let mut restricted = self.restricted.lock().unwrap_or_else(PoisonError::into_inner);
                if restricted.iter().all(|known| known.0 != index) {
                    restricted.push((index, false));
                    self.has_untold_restriction.store(true, Relaxed);
                }
            }
            Origin::User(_) | Origin::BuiltIn => {}
        }
        Some(drawn.entry(character).or_insert(Arc::new(glyph)).clone())
    }

    fn draw(&self, character: char) -> Option<(Glyph, Origin)> {
        let resident =
            |index: usize| ResidentFace::all()[index].draw(&self.name, character, &self.user);
        match self.design {
            Design::Stick(stick) => match stick.draw(&self.name, character) {
                Some(own) => Some((own, Origin::BuiltIn)),
                // Courier borrows the letters of other scripts from the user's fonts.
                None if character.is_alphabetic() || character.width() == Some(2) => {
                    let (glyph, origin) = resident(ResidentFace::named("Courier", false, false)?)?;
                    Some((StickFace::fitted(glyph), origin))
                }
                None => None,
            },
            Design::Resident(index) => resident(index),
            Design::User(index) => match self.user.get(index).open().outline(character) {
                Some(own) => {
                    let shape = GlyphShape::Outline(own.path);
                    let glyph = Glyph::new(self.name.clone(), Some(character), own.advance, shape);
                    Some((glyph, Origin::User(index)))
                }
                None => resident(ResidentFace::named("Arial", false, false)?),
            },
        }
    }

    fn take_flaw(&self) -> Option<(WarningKind, Cow<'static, str>)> {
        const STAND_IN: &str = "no built-in font has a character; drawn as a frame or as a similar sign, but `fonts` can supply it";
        if take_flag(&self.has_stand_in) {
            return Some((WarningKind::Approximated, STAND_IN.into()));
        }
        take_flag(&self.has_untold_restriction).then_some(())?;
        let mut restricted = self.restricted.lock().unwrap_or_else(PoisonError::into_inner);
        let mut untold = restricted.iter_mut().filter(|(_, is_told)| !is_told);
        let (index, is_told) = untold.next()?;
        *is_told = true;
        self.has_untold_restriction.store(untold.next().is_some(), Relaxed);
        let message = format!(
            "the licence of the font {} forbids embedding it; a PDF or an SVG holds its glyphs all the same",
            self.user.get(*index).name()
        );
        Some((WarningKind::Licence, message.into()))
    }
}

type Slots = Box<[OnceLock<Option<Arc<Glyph>>>]>;

/// A face seen through a symbol set: a table that fills as codes are used.
pub(super) struct EncodedFace {
    pub face: Arc<Face>,
    map: Arc<CharacterMap>,
    /// One for each 256 codes.
    pages: Box<[OnceLock<Slots>]>,
}

impl EncodedFace {
    pub fn new(face: Arc<Face>, map: Arc<CharacterMap>) -> Self {
        let pages = (0..map.end().div_ceil(256)).map(|_| OnceLock::new()).collect();
        Self { face, map, pages }
    }

    #[inline]
    fn glyph(&self, code: u16) -> Option<&Arc<Glyph>> {
        let [page, slot] = code.to_be_bytes().map(usize::from);
        let page = self.pages.get(page)?.get_or_init(|| vec![OnceLock::new(); 256].into());
        page[slot].get_or_init(|| self.face.glyph(self.map.character(code)?)).as_ref()
    }

    /// A code beyond the symbol set's table is Unicode. A face of signs, such as Wingdings, also
    /// answers to the codes of its own set, both as they are and in the private area.
    fn xl_glyph(&self, code: u16) -> Option<Arc<Glyph>> {
        let is_beyond_table = usize::from(code) >= self.map.end();
        let character =
            if is_beyond_table { char::from_u32(code.into()) } else { self.map.character(code) };
        if let Design::Resident(index) = self.face.design
            && let Some(own) = ResidentFace::all()[index].own_map()
            && let [0 | SYMBOL_PAGE, own_code] = code.to_be_bytes()
            && character.is_none_or(|character| own.code(character).is_none())
        {
            return self.face.glyph(own.character(own_code.into())?);
        }
        if is_beyond_table { self.face.glyph(character?) } else { self.glyph(code).cloned() }
    }
}
