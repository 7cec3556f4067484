//! PCL's rules for which of the fonts at hand comes closest to a request.

use super::{FontRequest, SymbolSet};

/// What selection knows of a font.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Attributes {
    /// An unbound font has none: it serves any set that has a table.
    pub symbol_set: Option<SymbolSet>,
    pub proportional: bool,
    /// A scalable font has none.
    pub bitmap_size: Option<BitmapSize>,
    pub style: u16,
    pub weight: i16,
    pub typeface: u16,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct BitmapSize {
    pub pitch: f64,
    pub height: f64,
}

/// How far a font is from a request. Each field counts only among fonts that tie on those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Distance {
    spacing: bool,
    pitch: (bool, u32),
    height: u32,
    style: bool,
    weight: (bool, u16),
    typeface: (bool, bool),
}

/// Jobs write 16.6, 16.66 or 16.67 for one and the same pitch.
const PITCH_TOLERANCE: f64 = 0.1;
const HEIGHT_TOLERANCE: f64 = 0.25;

/// The high bits of a typeface number name the vendor: Courier is 3, 4099 and 24579.
pub(super) fn same_family(a: u16, b: u16) -> bool {
    a % 4096 == b % 4096
}

impl Attributes {
    /// The symbol set is not weighed here, as it decides which fonts take part.
    pub fn distance(&self, request: &FontRequest) -> Distance {
        let beyond = |difference: f64, tolerance: f64| {
            if difference.abs() <= tolerance { 0 } else { (difference.abs() * 100.0) as u32 }
        };
        let (mut pitch, mut height) = ((false, 0), 0);
        if let Some(size) = self.bitmap_size {
            if !self.proportional {
                // The next greater pitch comes before any smaller one.
                let excess = size.pitch - request.pitch;
                pitch = (excess < -PITCH_TOLERANCE, beyond(excess, PITCH_TOLERANCE));
            }
            height = beyond(size.height - request.height, HEIGHT_TOLERANCE);
        }
        // Weights beyond the scale, such as the stick font's 9999, say nothing about other fonts.
        let weight = if request.weight == 9999 { 0 } else { request.weight.clamp(-7, 7) };
        let wrong_way = if weight >= 0 { self.weight < weight } else { self.weight > weight };
        Distance {
            spacing: self.proportional != request.proportional,
            pitch,
            height,
            style: self.style != request.style,
            weight: (wrong_way, self.weight.abs_diff(weight)),
            typeface: (
                !same_family(self.typeface, request.typeface),
                self.typeface != request.typeface,
            ),
        }
    }

    /// Selection by ID leaves alone what the font does not fix.
    pub fn impose_on(&self, request: &mut FontRequest) {
        request.symbol_set = self.symbol_set.unwrap_or(request.symbol_set);
        request.proportional = self.proportional;
        request.style = self.style;
        request.weight = self.weight;
        request.typeface = self.typeface;
        if let Some(size) = self.bitmap_size {
            request.height = size.height;
            if !self.proportional {
                request.pitch = size.pitch;
            }
        }
    }
}
