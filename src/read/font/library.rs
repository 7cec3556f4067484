//! The fonts and symbol sets of one job.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::face::{Design, EncodedFace, Face, Glyphs};
use super::legend::Legend;
use super::named::NamedFonts;
use super::resident::ResidentFace;
use super::selection::Attributes;
use super::soft::SoftFont;
use super::stick::StickFace;
use super::store::{DELETE_TEMPORARY, Store};
use super::symbol_set::CharacterMap;
use super::{Candidates, Font, FontError, FontRequest, SymbolSet, UserFonts, machine_readable};
use crate::display::Page;

const MAX_CHOICES: usize = 4096;
const MAX_ENCODED_FACES: usize = 256;

#[derive(Default)]
pub(crate) struct FontLibrary {
    fonts: Store<Source>,
    symbol_sets: Store<Arc<CharacterMap>>,
    pub(super) named: NamedFonts,
    pub(super) cost: usize,
    legend: Legend,
    pub(super) user: Arc<UserFonts>,
    faces: FxHashMap<Design, Arc<Face>>,
    encoded: FxHashMap<(Design, SymbolSet), Arc<EncodedFace>>,
    choices: FxHashMap<RequestKey, (Choice, SymbolSet)>,
}

/// The downloads of a library, kept for other inputs.
pub(crate) struct StoredFonts {
    fonts: Store<Source>,
    symbol_sets: Store<Arc<CharacterMap>>,
    named: NamedFonts,
}

/// What a font ID refers to.
#[derive(Clone)]
enum Source {
    Soft(Arc<SoftFont>),
    /// A built-in font that was given an ID.
    BuiltIn(Design, Attributes),
}

impl Source {
    fn attributes(&self) -> &Attributes {
        match self {
            Self::Soft(font) => &font.header.attributes,
            Self::BuiltIn(_, attributes) => attributes,
        }
    }
}

#[derive(Clone, Copy)]
enum Choice {
    Id(u32),
    BuiltIn(Design),
}

type RequestKey = (SymbolSet, bool, [u64; 2], u16, i16, u16, Candidates);

impl FontLibrary {
    pub fn new(user: Arc<UserFonts>, stored: Option<&StoredFonts>) -> Self {
        let Some(stored) = stored else { return Self { user, ..Self::default() } };
        let fonts = stored.fonts.permanent_copy(|source| match source {
            Source::Soft(font) => Source::Soft(Arc::new(font.for_another_job())),
            built_in => built_in.clone(),
        });
        Self {
            user,
            fonts,
            symbol_sets: stored.symbol_sets.permanent_copy(Arc::clone),
            named: stored.named.preloaded_copy(),
            ..Self::default()
        }
    }

    pub fn into_stored(self) -> StoredFonts {
        StoredFonts { fonts: self.fonts, symbol_sets: self.symbol_sets, named: self.named }
    }

    /// Gives a font ID to the user's font of this name, if there is one.
    pub fn assign_user_font(&mut self, id: u32, name: &str) {
        if let Some(index) = self.user.by_name(name, false, false) {
            let attributes = self.user_attributes(index);
            _ = self.store(id, Source::BuiltIn(Design::User(index), attributes));
        }
    }

    fn user_attributes(&self, index: usize) -> Attributes {
        let font = self.user.get(index);
        let description = &font.description;
        Attributes {
            symbol_set: None,
            proportional: true,
            bitmap_size: None,
            style: description.is_italic.into(),
            weight: if font.is_bold() { 3 } else { 0 },
            typeface: description.typeface.unwrap_or_default(),
        }
    }

    /// Whether it is a user's font of signs, which keeps its own codes in any symbol set.
    fn is_symbolic(&self, design: Design) -> bool {
        matches!(design, Design::User(index) if self.user.get(index).description.is_symbolic)
    }

    pub fn select(&mut self, request: &FontRequest, among: Candidates) -> Font {
        let FontRequest { symbol_set, proportional, pitch, height, style, weight, typeface } =
            *request;
        let size = [pitch, height].map(f64::to_bits);
        let key = (symbol_set, proportional, size, style, weight, typeface, among);
        let (choice, set) = self.choices.get(&key).copied().unwrap_or_else(|| {
            if self.choices.len() >= MAX_CHOICES {
                self.choices.clear();
            }
            self.cost += self.fonts.len();
            let chosen = self.choose(request, among);
            self.choices.insert(key, chosen);
            chosen
        });
        let served = FontRequest { symbol_set: set, ..*request };
        let mut font = match choice {
            Choice::Id(id) => {
                let source = self.fonts.get(id).expect("deleting a font drops the cached choices");
                self.open(source.clone(), &served)
            }
            Choice::BuiltIn(design) => self.open_built_in(design, &served),
        };
        if set != symbol_set {
            font.substitution = Some(unknown_set(symbol_set));
        }
        if (set != symbol_set || font.typeface() != typeface)
            && let Some(words) = machine_readable::warning_for(request)
        {
            font.substitution = Some(words.into());
        }
        font
    }

    /// `ESC(#X`, `FI`, `FN`: the request takes on the font's attributes.
    pub fn select_by_id(&mut self, id: impl Into<u32>, request: &mut FontRequest) -> Option<Font> {
        let source = self.fonts.get(id.into())?.clone();
        source.attributes().impose_on(request);
        Some(self.open(source, request))
    }

    /// Whether a resident or a downloaded font has exactly this typeface number.
    pub fn has_typeface(&self, typeface: u16) -> bool {
        self.fonts.iter().any(|(_, source)| source.attributes().typeface == typeface)
            || ResidentFace::all().iter().any(|face| face.attributes.typeface == typeface)
    }

    pub fn has_font(&self, id: u32) -> bool {
        self.fonts.get(id).is_some()
    }

    /// The ID of the permanent soft font at this place, counted from 1.
    pub fn permanent_id(&self, number: usize) -> Option<u32> {
        self.fonts.permanent_ids().nth(number.checked_sub(1)?)
    }

    /// `ESC)s#W`, Font Header (chapter 11).
    pub fn define_font(&mut self, id: u32, header: &[u8]) -> Result<(), FontError> {
        let font = SoftFont::new(id, header, |set| self.character_map(set).cloned())?;
        self.cost += header.len();
        self.store(id, Source::Soft(Arc::new(font)))
    }

    /// `ESC(s#W`, Character Descriptor and Data (chapter 11).
    pub fn define_character(&mut self, id: u32, code: u16, data: &[u8]) -> Result<(), FontError> {
        let font = self.soft_font(id).ok_or(FontError::NoSuchFont(id))?;
        let bytes = font.define_character(code, data)?;
        self.cost = self.cost.saturating_add(bytes);
        Ok(())
    }

    /// `ESC*c#F`, Font Control (section 9-5).
    pub fn control_font(&mut self, operation: u8, id: u32, code: u16, current: &Font) {
        match operation {
            3 => self.soft_font(id).into_iter().for_each(|font| font.delete_character(code)),
            6 => {
                let copy = match &current.glyphs {
                    Glyphs::Soft(font, _) => Source::Soft(font.clone()),
                    Glyphs::BuiltIn(encoded) => {
                        Source::BuiltIn(encoded.face.design, current.attributes)
                    }
                };
                // A printer that is out of memory ignores the command too.
                self.store(id, copy).ok();
            }
            _ => {
                if self.fonts.control(operation, id) {
                    self.choices.clear();
                }
            }
        }
    }

    /// `ESC(f#W`, Define Symbol Set (chapter 10).
    pub fn define_symbol_set(&mut self, id: u16, data: &[u8]) -> Result<(), FontError> {
        self.symbol_sets.insert(id.into(), Arc::new(CharacterMap::download(data)?))?;
        self.cost += 2 * data.len();
        self.forget_symbol_sets();
        Ok(())
    }

    /// `ESC*c#S`, Symbol Set Control (chapter 10).
    pub fn control_symbol_set(&mut self, operation: u8, id: u16) {
        if self.symbol_sets.control(operation, id.into()) {
            self.forget_symbol_sets();
        }
    }

    /// `ESC E` drops what is temporary.
    pub fn reset(&mut self) {
        if self.fonts.control(DELETE_TEMPORARY, 0) {
            self.choices.clear();
            self.forget_deleted_fonts();
        }
        self.control_symbol_set(DELETE_TEMPORARY, 0);
    }

    pub(super) fn forget_deleted_fonts(&mut self) {
        let by_id = self.fonts.iter().filter_map(|(_, source)| match source {
            Source::Soft(font) => Some(&**font),
            Source::BuiltIn(..) => None,
        });
        let alive: FxHashSet<usize> = by_id
            .chain(self.named.fonts())
            .map(|font| Arc::as_ptr(&font.header.name).addr())
            .collect();
        self.legend.retain(|font| alive.contains(&font));
    }

    /// Gives the downloaded glyphs of a finished page the letters that their shapes bear out.
    /// Says whether any word is left without its letters.
    pub fn assign_letters(&mut self, page: &mut Page, may_recognize: bool) -> bool {
        self.legend.apply(page, may_recognize)
    }

    /// The unpacked bytes of all downloads so far, and one for each time that a selection weighed
    /// one. Deleting a font does not lower it, since pages and writers hold on to its glyphs.
    pub fn cost(&self) -> usize {
        self.cost
    }

    fn store(&mut self, id: u32, value: Source) -> Result<(), FontError> {
        self.fonts.insert(id, value)?;
        self.choices.clear();
        Ok(())
    }

    /// Fonts that were selected earlier keep the characters that they had then.
    fn soft_font(&mut self, id: u32) -> Option<&mut SoftFont> {
        match self.fonts.get_mut(id)? {
            Source::Soft(font) => Some(Arc::make_mut(font)),
            Source::BuiltIn(..) => None,
        }
    }

    fn forget_symbol_sets(&mut self) {
        self.choices.clear();
        self.encoded.clear();
    }

    fn character_map(&self, set: SymbolSet) -> Option<&Arc<CharacterMap>> {
        let downloaded = match set {
            SymbolSet::Pcl(id) => self.symbol_sets.get(id.into()),
            SymbolSet::Plotter(_) => None,
        };
        downloaded.or_else(|| CharacterMap::built_in(set))
    }

    /// The font, and the symbol set that it is to serve.
    fn choose(&self, request: &FontRequest, among: Candidates) -> (Choice, SymbolSet) {
        if let Some(choice) = self.closest(request, among) {
            return (choice, request.symbol_set);
        }
        let symbol_set = match request.symbol_set {
            SymbolSet::Pcl(_) => SymbolSet::ROMAN_8,
            SymbolSet::Plotter(_) => SymbolSet::Plotter(0),
        };
        let choice = self.closest(&FontRequest { symbol_set, ..*request }, among);
        (choice.unwrap_or(Choice::BuiltIn(Design::Resident(0))), symbol_set)
    }

    /// None if no font has the symbol set.
    fn closest(&self, request: &FontRequest, among: Candidates) -> Option<Choice> {
        let set = request.symbol_set;
        let has_table = self.character_map(set).is_some();
        if let Some(stick) = StickFace::requested(request)
            && has_table
            && among != Candidates::Pcl
            && !ResidentFace::has_own_face(set)
        {
            return Some(Choice::BuiltIn(Design::Stick(stick)));
        }
        if !self.has_typeface(request.typeface)
            && let Some(index) = self.user.by_typeface(request)
            && (has_table || self.is_symbolic(Design::User(index)))
        {
            return Some(Choice::BuiltIn(Design::User(index)));
        }
        let bitmaps = among != Candidates::Labels { bitmaps: false };
        let soft = self.fonts.iter().filter_map(|(id, source)| {
            let Source::Soft(font) = source else { return None };
            let attributes = &font.header.attributes;
            let serves = attributes.symbol_set.map_or(has_table, |own| own == set);
            serves.then_some((Choice::Id(id), attributes, false))
        });
        let resident =
            ResidentFace::candidates(request).filter(|_| has_table).map(|(index, face)| {
                (Choice::BuiltIn(Design::Resident(index)), &face.attributes, true)
            });
        // Ties go to a soft font, a bitmap one first, and then to the lowest ID (section 8-3).
        soft.chain(resident)
            .filter(|(_, attributes, _)| bitmaps || attributes.bitmap_size.is_none())
            .min_by_key(|&(_, attributes, resident)| {
                (
                    attributes.distance(request),
                    resident,
                    resident || attributes.bitmap_size.is_none(),
                )
            })
            .map(|(choice, ..)| choice)
    }

    fn open(&mut self, source: Source, request: &FontRequest) -> Font {
        let set = request.symbol_set;
        let mut font = match source {
            Source::BuiltIn(design, _) => return self.open_design(design, request),
            Source::Soft(font) if font.is_intellifont() => return self.stand_in(&font, request),
            Source::Soft(font) if font.header.attributes.symbol_set.is_some() => {
                return font.open(request, None);
            }
            Source::Soft(font) => font.open(request, Some(self.map_or_fallback(set))),
        };
        if self.character_map(set).is_none() {
            font.substitution = Some(unknown_set(set));
        }
        font
    }

    pub(super) fn open_design(&mut self, design: Design, request: &FontRequest) -> Font {
        let mut font = self.open_built_in(design, request);
        if self.character_map(request.symbol_set).is_none() && !self.is_symbolic(design) {
            font.substitution = Some(unknown_set(request.symbol_set));
        }
        font
    }

    fn stand_in(&mut self, soft: &SoftFont, request: &FontRequest) -> Font {
        let index = ResidentFace::most_like(&soft.header.attributes);
        let mut font = self.open_built_in(Design::Resident(index), request);
        let words =
            format!("the Intellifont font {} is drawn as {}", soft.header.name, font.name());
        font.substitution = Some(words.into());
        font
    }

    fn map_or_fallback(&self, set: SymbolSet) -> Arc<CharacterMap> {
        self.character_map(set).unwrap_or_else(|| CharacterMap::fallback()).clone()
    }

    fn open_built_in(&mut self, design: Design, request: &FontRequest) -> Font {
        let map = match self.is_symbolic(design) {
            true => Arc::new(CharacterMap::symbol_page()),
            false => self.map_or_fallback(request.symbol_set),
        };
        let printable = map.printable;
        if self.encoded.len() >= MAX_ENCODED_FACES {
            self.encoded.clear();
        }
        let encoded = self.encoded.entry((design, request.symbol_set)).or_insert_with(|| {
            let face = self
                .faces
                .entry(design)
                .or_insert_with(|| Arc::new(Face::new(design, self.user.clone())));
            Arc::new(EncodedFace::new(face.clone(), map))
        });
        let glyphs = Glyphs::BuiltIn(encoded.clone());
        match design {
            Design::User(index) => {
                let font = self.user.get(index);
                let space = font.open().advance(' ');
                let cell = space.filter(|&width| {
                    font.description.is_monospaced && !request.proportional && width > 0.0
                });
                let attributes =
                    Attributes { proportional: cell.is_none(), ..self.user_attributes(index) };
                Font::new(attributes, glyphs, printable, request.size(cell), space.unwrap_or(0.25))
            }
            Design::Stick(stick) => stick.open(request, glyphs, printable),
            Design::Resident(index) => ResidentFace::all()[index].open(request, glyphs, printable),
        }
    }
}

fn unknown_set(set: SymbolSet) -> Arc<str> {
    match set {
        SymbolSet::Pcl(_) => format!("symbol set {set} is not known, so Roman-8 is used"),
        SymbolSet::Plotter(_) => format!("character set {set} is not known, so ASCII is used"),
    }
    .into()
}
