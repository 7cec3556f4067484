//! The printer's own faces, as `fonts/faces.txt` lists them.

mod draw;
mod names;
mod pieces;

use std::sync::{Arc, LazyLock, OnceLock};

use rustc_hash::FxHashMap;

use super::bundled::Family;
use super::character_list::characters;
use super::face::Glyphs;
use super::request::is_italic;
use super::selection::{Attributes, BitmapSize, same_family};
use super::symbol_set::{CharacterMap, Printable};
use super::{Font, FontRequest, SymbolSet};

pub(super) use draw::{Origin, fitted_to_cell};
pub(super) use names::FontName;

const LINE_PRINTER_SIZE: BitmapSize = BitmapSize { pitch: 50.0 / 3.0, height: 8.5 };
const FIGURES_PER_EM: f64 = 10_000.0;

#[derive(Debug, PartialEq)]
enum Role {
    Text,
    /// Only its own typeface number selects it.
    Named,
    /// Not a face, but the widths of the signs that all text faces share.
    Signs,
    /// The one face for these symbol sets.
    Own(Vec<SymbolSet>),
}

pub(super) struct ResidentFace {
    pub name: &'static str,
    pub attributes: Attributes,
    role: Role,
    family: Family,
    cap_height: Option<f64>,
    fixed_advance: Option<f64>,
    /// The characters and their advances, as the table writes them.
    source: (&'static str, &'static str),
    advances: OnceLock<FxHashMap<char, f64>>,
}

static FACES: LazyLock<Vec<ResidentFace>> = LazyLock::new(|| {
    let mut listed = "";
    let mut faces = Vec::new();
    for line in include_str!("../../../../fonts/faces.txt").lines() {
        if let Some(list) = line.strip_prefix("characters ") {
            listed = list;
        } else if let Some(face) = line.strip_prefix("face ") {
            faces.push(ResidentFace::parse(face, listed).expect("the table of faces is valid"));
        }
    }
    faces
});

impl ResidentFace {
    pub fn all() -> &'static [Self] {
        &FACES
    }

    /// The face of a family that comes closest to a style.
    pub fn named(family: &str, bold: bool, italic: bool) -> Option<usize> {
        let members = FACES.iter().enumerate().filter(|(_, face)| face.family_name() == family);
        let distance = |face: &Self| {
            (is_italic(face.attributes.style) != italic, (face.attributes.weight >= 2) != bold)
        };
        members.min_by_key(|(_, face)| distance(face)).map(|(index, _)| index)
    }

    fn parse(line: &'static str, listed: &'static str) -> Option<Self> {
        let mut columns = line.splitn(5, " | ");
        let name = columns.next()?;
        let mut numbers = columns.next()?.split(' ');
        let (drawn_with, role) = columns.next()?.split_once(' ')?;
        let cap_height = ems(columns.next()?);
        let advances = columns.next()?;
        let bitmap_size = (role == "bitmap").then_some(LINE_PRINTER_SIZE);
        let fixed_advance = match bitmap_size {
            Some(size) => Some(72.0 / size.pitch / size.height),
            None => ems(advances),
        };
        let attributes = Attributes {
            symbol_set: None,
            proportional: fixed_advance.is_none(),
            bitmap_size,
            typeface: numbers.next()?.parse().ok()?,
            style: numbers.next()?.parse().ok()?,
            weight: numbers.next()?.parse().ok()?,
        };
        Some(Self {
            name,
            attributes,
            role: match role {
                "text" | "bitmap" => Role::Text,
                "named" => Role::Named,
                "signs" => Role::Signs,
                sets => Role::Own(sets.split(',').filter_map(SymbolSet::from_name).collect()),
            },
            family: Family::from_word(drawn_with),
            cap_height,
            fixed_advance,
            source: (listed, advances),
            advances: OnceLock::new(),
        })
    }

    /// Its name without the words for its style, such as `Univers Condensed`.
    pub fn family_name(&self) -> &'static str {
        [" Italic", " Extra Bold", " Bold", " Medium"]
            .iter()
            .fold(self.name, |name, style| name.strip_suffix(style).unwrap_or(name))
    }

    /// The symbol set that is this face's own, if it is a face of signs.
    pub fn own_map(&self) -> Option<&'static Arc<CharacterMap>> {
        let Role::Own(sets) = &self.role else { return None };
        CharacterMap::built_in(*sets.first()?)
    }

    fn owns(&self, set: SymbolSet) -> bool {
        matches!(&self.role, Role::Own(sets) if sets.contains(&set))
    }

    /// Whether the set, like Symbol or Wingdings, belongs to one face.
    pub fn has_own_face(set: SymbolSet) -> bool {
        matches!(set, SymbolSet::Pcl(_)) && FACES.iter().any(|face| face.owns(set))
    }

    /// The faces that take part in a selection, with their places in the catalogue.
    pub fn candidates(request: &FontRequest) -> impl Iterator<Item = (usize, &'static Self)> {
        let has_own_face = Self::has_own_face(request.symbol_set);
        FACES.iter().enumerate().filter(move |(_, face)| match face.role {
            _ if has_own_face => face.owns(request.symbol_set),
            Role::Text => true,
            Role::Named => same_family(face.attributes.typeface, request.typeface),
            Role::Signs | Role::Own(_) => false,
        })
    }

    /// The scalable face that best stands in for a font that cannot be drawn.
    pub fn most_like(attributes: &Attributes) -> usize {
        let mut request = FontRequest::PCL_DEFAULT;
        attributes.impose_on(&mut request);
        request.weight = if request.weight >= 2 { 3 } else { 0 };
        request.style = (request.style & 4) + u16::from(is_italic(request.style));
        Self::candidates(&request)
            .filter(|(_, face)| face.attributes.bitmap_size.is_none())
            .min_by_key(|(_, face)| face.attributes.distance(&request))
            .map_or(0, |(index, _)| index)
    }

    pub fn open(&self, request: &FontRequest, glyphs: Glyphs, printable: Printable) -> Font {
        let size = match self.attributes.bitmap_size {
            Some(size) => size.height,
            None => request.size(self.fixed_advance),
        };
        let space = self.advance(' ').unwrap_or(0.25);
        Font::new(self.attributes, glyphs, printable, size, space)
    }

    /// The printer's advance for a character, where it is known.
    fn advance(&self, character: char) -> Option<f64> {
        let (listed, advances) = self.source;
        let read = || {
            let pairs = characters(listed).zip(advances.split(' '));
            pairs.filter_map(|(character, figure)| Some((character, ems(figure)?))).collect()
        };
        self.fixed_advance.or_else(|| self.advances.get_or_init(read).get(&character).copied())
    }

    /// The printer takes a sign that a text face lacks from one font that all of them share.
    fn shared_advance(&self, character: char) -> Option<f64> {
        let signs = FACES.iter().find(|face| face.role == Role::Signs)?;
        // Its Greek is that of CG Times, and would not suit the Greek text of another face.
        let suits =
            !character.is_alphabetic() || self.attributes.typeface == signs.attributes.typeface;
        signs.advance(character).filter(|_| suits)
    }
}

fn ems(figure: &str) -> Option<f64> {
    figure.parse::<u32>().ok().filter(|&figure| figure > 0).map(|n| f64::from(n) / FIGURES_PER_EM)
}
