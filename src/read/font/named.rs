//! Fonts by name, as PCL XL downloads and chooses them.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::face::Design;
use super::resident::{FontName, ResidentFace};
use super::soft::SoftFont;
use super::symbol_set::CharacterMap;
use super::{Font, FontError, FontLibrary, FontRequest, SymbolSet};
use crate::warning::without_controls;

#[derive(Clone)]
struct Named {
    font: Arc<SoftFont>,
    /// Whether text has been set in it, after which its size stays.
    is_used: bool,
    is_preloaded: bool,
}

#[derive(Default)]
pub(super) struct NamedFonts(FxHashMap<Vec<u8>, Named>);

impl NamedFonts {
    /// A copy for another input, which no session of that ends.
    pub fn preloaded_copy(&self) -> Self {
        let copy = |named: &Named| Named {
            font: Arc::new(named.font.for_another_job()),
            is_preloaded: true,
            ..*named
        };
        Self(self.0.iter().map(|(name, named)| (name.clone(), copy(named))).collect())
    }

    pub fn fonts(&self) -> impl Iterator<Item = &SoftFont> {
        self.0.values().map(|named| &*named.font)
    }
}

/// A name as it goes into messages and outputs.
fn printable(name: &[u8]) -> String {
    let text = String::from_utf8_lossy(&name[..name.len().min(64)]).replace('\0', " ");
    without_controls(&text).split_whitespace().collect::<Vec<_>>().join(" ")
}

impl FontLibrary {
    pub fn has_named(&self, name: &[u8]) -> bool {
        self.named.0.contains_key(name)
    }

    /// `BeginFontHeader` to `EndFontHeader`.
    pub fn define_named(&mut self, name: Vec<u8>, header: &[u8]) -> Result<(), FontError> {
        let font = Arc::new(SoftFont::from_xl_header(printable(&name).into(), header)?);
        self.cost += name.len() + header.len() + size_of::<SoftFont>();
        self.named.0.insert(name, Named { font, is_used: false, is_preloaded: false });
        Ok(())
    }

    /// `ReadChar`.
    pub fn define_named_character(
        &mut self,
        name: &[u8],
        code: u16,
        data: &[u8],
    ) -> Result<(), FontError> {
        let named = self.named.0.get_mut(name).ok_or(FontError::Removed)?;
        let bytes = Arc::make_mut(&mut named.font).define_xl_character(code, data)?;
        self.cost = self.cost.saturating_add(bytes);
        Ok(())
    }

    /// `RemoveFont`.
    pub fn remove_named(&mut self, name: &[u8]) {
        self.named.0.remove(name);
    }

    /// Drops what a session of PCL XL downloaded.
    pub fn end_session(&mut self) {
        let count = self.named.0.len();
        self.named.0.retain(|_, named| named.is_preloaded);
        if self.named.0.len() < count {
            self.forget_deleted_fonts();
        }
    }

    /// A downloaded font is bound to the symbol set of its header. One that is numbered in Unicode
    /// takes a code that it lacks through `set`.
    pub fn open_named(&mut self, name: &[u8], set: SymbolSet, points: f64) -> Option<Font> {
        let named = self.named.0.get_mut(name)?;
        if !std::mem::replace(&mut named.is_used, true) && named.font.is_bitmap() {
            Arc::make_mut(&mut named.font).set_bitmap_size(points);
        }
        let is_mapped =
            named.font.header.attributes.symbol_set.is_none() && set != SymbolSet::UNICODE;
        let map = CharacterMap::built_in(set).filter(|_| is_mapped).cloned();
        Some(Arc::clone(&named.font).open(&FontRequest::PCL_DEFAULT, map))
    }

    /// One of the printer's faces or of the user's fonts. A printer takes Courier for any other.
    pub fn open_resident(&mut self, name: &[u8], symbol_set: SymbolSet) -> Font {
        let name = printable(name);
        let parts = FontName::parse(&name);
        let resident = |family| {
            ResidentFace::named(family, parts.is_bold, parts.is_italic).map(Design::Resident)
        };
        let users =
            |name: &str| self.user.by_name(name, parts.is_bold, parts.is_italic).map(Design::User);
        let design = (parts.resident_family().and_then(resident))
            .or_else(|| users(&name))
            .or_else(|| users(&parts.stem))
            .or_else(|| parts.misspelt_family().and_then(resident));
        let stand_in = || resident("Courier").unwrap_or(Design::Resident(0));
        let mut font = self.open_design(
            design.unwrap_or_else(stand_in),
            &FontRequest { symbol_set, ..FontRequest::PCL_DEFAULT },
        );
        if design.is_none() {
            let words = format!(
                "the printer held the font {name}; drawn as {}, but `fonts` or `preload` can supply it",
                font.name()
            );
            font.substitution = Some(words.into());
        }
        font
    }
}
