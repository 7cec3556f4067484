//! Fonts: choosing one as a printer would, and turning character codes into glyphs.

mod bundled;
mod character_list;
mod code_page;
mod face;
mod legend;
mod library;
mod machine_readable;
mod named;
mod request;
mod resident;
mod selection;
mod soft;
mod stick;
mod store;
mod symbol_set;
#[cfg(test)]
mod tests;
mod truetype;
mod two_byte;
mod user;

#[cfg(feature = "bindings")]
pub use bundled::load_fonts_with;
pub(crate) use code_page::CodePage;
pub(crate) use face::{Font, FontKind};
pub(crate) use library::{FontLibrary, StoredFonts};
pub(crate) use request::{Candidates, FontRequest};
pub(crate) use symbol_set::SymbolSet;
pub(crate) use two_byte::TwoByteSet;
pub(crate) use user::UserFonts;

/// Why a download was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum FontError {
    #[error("the {0} is cut short")]
    CutShort(&'static str),
    #[error("{0} {1} is not known")]
    Unknown(&'static str, u8),
    #[error("the {0} is out of range")]
    OutOfRange(&'static str),
    #[error("no font with ID {0} has been downloaded")]
    NoSuchFont(u32),
    #[error("the font has been removed")]
    Removed,
    #[error("a character of format {0} does not suit its font")]
    WrongCharacterFormat(u8),
    #[error("a continuation block has no character to continue")]
    NothingToContinue,
    #[error("the TrueType font header has no {0}")]
    Missing(&'static str),
    #[error("more than {0} downloads of this kind are in use at once")]
    TooMany(usize),
}
