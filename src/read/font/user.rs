//! The user's own TrueType and OpenType fonts.

use std::sync::Arc;

use super::truetype::{Description, Outline, OutlineFont};

/// One font of a file, which may be a collection.
#[derive(Clone)]
pub(super) struct UserFont {
    file: Arc<[u8]>,
    index: u32,
    pub description: Description,
}

impl UserFont {
    /// Parsing reads only the directory of tables, so it is cheap enough to do for each new glyph.
    pub fn open(&self) -> OutlineFont<'_> {
        OutlineFont::parse(&self.file, self.index).expect("it was parsed when it was added")
    }

    fn style_distance(&self, bold: bool, italic: bool) -> (bool, u16) {
        (
            self.description.is_italic != italic,
            self.description.weight.abs_diff(if bold { 700 } else { 400 }),
        )
    }
}

/// Where two fonts suit equally, the one that was added first is taken.
#[derive(Clone, Default)]
pub(crate) struct UserFonts(Vec<UserFont>);

impl UserFonts {
    /// Adds the fonts of a file, and says whether it has any with outlines.
    pub fn add(&mut self, file: Arc<[u8]>) -> bool {
        let known = self.0.len();
        for index in 0..OutlineFont::count_in(&file) {
            if let Some(description) =
                OutlineFont::parse(&file, index).and_then(|font| font.describe())
            {
                self.0.push(UserFont { file: Arc::clone(&file), index, description });
            }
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
        suits: impl Fn(&UserFont) -> bool,
    ) -> Option<usize> {
        let suitable = self.0.iter().enumerate().filter(|(_, font)| suits(font));
        suitable.min_by_key(|(_, font)| font.style_distance(bold, italic)).map(|(index, _)| index)
    }

    /// The font of a family, whatever the case, the spaces and the hyphens of its name.
    pub(super) fn by_name(&self, family: &str, bold: bool, italic: bool) -> Option<usize> {
        let letters = |name: &str| -> String {
            name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
        };
        let wanted = letters(family);
        self.closest(bold, italic, |font| {
            font.description.names.iter().any(|name| letters(name) == wanted)
        })
    }

    /// The font whose `PCLT` table gives this typeface number.
    pub(super) fn by_typeface(&self, typeface: u16, bold: bool, italic: bool) -> Option<usize> {
        self.closest(bold, italic, |font| font.description.typeface == Some(typeface))
    }

    /// The outline of a character from whichever font has it.
    pub(super) fn outline(&self, character: char, bold: bool, italic: bool) -> Option<Outline> {
        let index = self.closest(bold, italic, |font| font.open().advance(character).is_some())?;
        self.0[index].open().outline(character)
    }
}
