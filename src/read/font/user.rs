//! The user's own TrueType and OpenType fonts.

use std::sync::Arc;

use super::FontRequest;
use super::request::is_italic;
use super::truetype::{Description, OutlineFont};
use crate::warning::without_controls;

/// One font of a file, which may be a collection or a variable font.
#[derive(Clone)]
pub(super) struct UserFont {
    file: Arc<[u8]>,
    index: u32,
    pub description: Description,
}

impl UserFont {
    /// Parsing reads only the directory of tables, so it is cheap enough to do for each new glyph.
    pub fn open(&self) -> OutlineFont<'_> {
        let font = OutlineFont::parse(&self.file, self.index);
        font.expect("it was parsed when it was added").at(&self.description.coordinates)
    }

    pub fn name(&self) -> String {
        let Description { names, typographic_family, .. } = &self.description;
        without_controls(names.first().or(typographic_family.first()).map_or("", |name| name))
    }

    pub fn is_bold(&self) -> bool {
        self.description.weight >= 600
    }
}

/// How well a font suits, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Exact,
    /// It has the name only as that of its typographic family.
    Relative,
}

/// Where two fonts suit equally, the one that was added first is taken.
#[derive(Clone, Default)]
pub(crate) struct UserFonts(Vec<UserFont>);

impl UserFonts {
    /// Adds the fonts of a file, and says whether it has any with outlines.
    pub fn add(&mut self, file: Arc<[u8]>) -> bool {
        let known = self.0.len();
        for index in 0..OutlineFont::count_in(&file) {
            let descriptions = OutlineFont::parse(&file, index).map(|font| font.describe());
            let font = |description| UserFont { file: Arc::clone(&file), index, description };
            self.0.extend(descriptions.into_iter().flatten().map(font));
        }
        self.0.len() > known
    }

    pub(super) fn get(&self, index: usize) -> &UserFont {
        &self.0[index]
    }

    fn closest(
        &self,
        bold: bool,
        italic: bool,
        fit: impl Fn(&UserFont) -> Option<Fit>,
    ) -> Option<usize> {
        let distance = |(index, font): (usize, &UserFont)| {
            let Description { is_italic, has_normal_width, weight, .. } = font.description;
            let style = (is_italic != italic, font.is_bold() != bold);
            let weight = weight.abs_diff(if bold { 700 } else { 400 });
            Some(((style, fit(font)?, !has_normal_width, weight), index))
        };
        self.0.iter().enumerate().filter_map(distance).min().map(|(_, index)| index)
    }

    /// The font of a family, whatever the case, the spaces and the hyphens of its name. A narrow or a
    /// wide font does not stand in for its family.
    pub(super) fn by_name(&self, family: &str, bold: bool, italic: bool) -> Option<usize> {
        fn letters(name: &str) -> impl Iterator<Item = char> {
            name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase)
        }
        let is_among =
            |names: &[String]| names.iter().any(|name| letters(name).eq(letters(family)));
        self.closest(bold, italic, |font| match &font.description {
            own if is_among(&own.names) => Some(Fit::Exact),
            own if own.has_normal_width && is_among(&own.typographic_family) => Some(Fit::Relative),
            _ => None,
        })
    }

    /// The font whose `PCLT` table gives the typeface number of a request. Only a monospaced one serves
    /// a fixed pitch.
    pub(super) fn by_typeface(&self, request: &FontRequest) -> Option<usize> {
        self.closest(request.weight >= 2, is_italic(request.style), |font| {
            let Description { typeface, is_monospaced, .. } = font.description;
            (typeface == Some(request.typeface) && (request.proportional || is_monospaced))
                .then_some(Fit::Exact)
        })
    }

    /// Whichever font has this character.
    pub(super) fn by_character(&self, character: char, bold: bool, italic: bool) -> Option<usize> {
        self.closest(bold, italic, |font| {
            font.open().has_in_unicode(character).then_some(Fit::Exact)
        })
    }
}
