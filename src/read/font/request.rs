//! What a job asks of a font.

use super::SymbolSet;

/// PCL's seven attributes, in the order of their priority.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct FontRequest {
    pub symbol_set: SymbolSet,
    pub proportional: bool,
    /// In characters to the inch.
    pub pitch: f64,
    /// In points.
    pub height: f64,
    pub style: u16,
    pub weight: i16,
    pub typeface: u16,
}

impl FontRequest {
    pub const PCL_DEFAULT: Self = Self {
        symbol_set: SymbolSet::ROMAN_8,
        proportional: false,
        pitch: 10.0,
        height: 12.0,
        style: 0,
        weight: 0,
        typeface: 4099,
    };

    pub const HPGL_DEFAULT: Self =
        Self { pitch: 9.0, height: 11.5, typeface: 48, ..Self::PCL_DEFAULT };

    /// The size in points of a scalable font. A fixed one follows the pitch, and ignores the height.
    pub(super) fn size(&self, fixed_advance: Option<f64>) -> f64 {
        let size = fixed_advance.map_or(self.height, |advance| 72.0 / self.pitch / advance);
        if size.is_nan() { 12.0 } else { size.clamp(0.01, 32_768.0) }
    }
}

/// The fonts that a request can choose from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Candidates {
    /// All but the stick font.
    Pcl,
    /// The stick font and scalable fonts, and bitmap fonts where `SB` allows them.
    Labels { bitmaps: bool },
}

/// Whether the posture in a style word is italic or alternate italic.
pub(super) fn is_italic(style: u16) -> bool {
    matches!(style % 4, 1 | 2)
}
