//! How an item is painted.

use std::sync::Arc;

use super::{FillRule, Image, Path, Rect, Transform};

/// A colour in sRGB: red, green and blue.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Rgb(pub u8, pub u8, pub u8);

impl Rgb {
    pub(crate) const BLACK: Self = Self(0, 0, 0);
    pub(crate) const WHITE: Self = Self(255, 255, 255);

    pub(crate) fn map(self, change: impl Fn(u8) -> u8) -> Self {
        Self(change(self.0), change(self.1), change(self.2))
    }

    /// The level of the grey that looks as light, by ITU-R BT.601.
    pub(crate) fn luma(self) -> u8 {
        (0.299 * f64::from(self.0) + 0.587 * f64::from(self.1) + 0.114 * f64::from(self.2)).round()
            as u8
    }

    /// The grey that looks as light.
    pub(crate) fn grey(self) -> Self {
        let level = self.luma();
        Self(level, level, level)
    }

    /// What this ink looks like where it covers only a share of white paper.
    pub(crate) fn tinted(self, coverage: f64) -> Self {
        self.map(|level| (255.0 - f64::from(255 - level) * coverage).round() as u8)
    }
}

/// Writes `#rrggbb`.
impl std::fmt::Display for Rgb {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "#{:02x}{:02x}{:02x}", self.0, self.1, self.2)
    }
}

/// Reads a colour as CSS writes it, such as `#b00020` or `navy`.
impl std::str::FromStr for Rgb {
    type Err = crate::Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match csscolorparser::parse(text).map(|color| color.to_rgba8()) {
            Ok([red, green, blue, 255]) => Ok(Self(red, green, blue)),
            _ => Err(crate::Error::Invalid {
                reason: "a colour is opaque, and written as #rrggbb or as a CSS name such as navy"
                    .into(),
            }),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Paint {
    /// The flat colour `ink.tinted(coverage)`. The two are kept apart so that a shade stays a
    /// shade when its pen gets another colour.
    Flat { ink: Rgb, coverage: f64 },
    /// An indexed or RGB image, repeated. `placement` maps the pixels of one copy to the drawing.
    Tile { image: Arc<Image>, placement: Transform },
}

impl Paint {
    pub const fn solid(ink: Rgb) -> Self {
        Self::Flat { ink, coverage: 1.0 }
    }

    pub fn color(&self) -> Option<Rgb> {
        match *self {
            Self::Flat { ink, coverage } => Some(ink.tinted(coverage)),
            Self::Tile { .. } => None,
        }
    }
}

/// How paint meets what is beneath it, channel by channel. Beneath everything is the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Blend {
    /// The paint replaces it.
    Cover,
    /// The darker of the two stays.
    Darken,
    /// The lighter of the two stays.
    Lighten,
    /// Their difference: white paint inverts, and black paint does nothing.
    Invert,
}

/// Only what is inside the rectangle, and inside the outline if there is one, shows.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Clip {
    /// With an outline, it should lie close round what shows: the bounds of items come from it.
    pub rect: Rect,
    pub outline: Option<Arc<ClipPath>>,
}

impl Clip {
    /// The outline and all that it lies within, from the innermost on.
    pub fn outlines(&self) -> impl Iterator<Item = &Arc<ClipPath>> {
        std::iter::successors(self.outline.as_ref(), |outline| outline.within.as_ref())
    }
}

/// A clip of any shape. Items that share a clip should share the `Arc`, so that it is written once.
#[derive(Clone, Debug)]
pub(crate) struct ClipPath {
    pub path: Path,
    pub rule: FillRule,
    /// The clip that it is intersected with.
    pub within: Option<Arc<ClipPath>>,
}

impl ClipPath {
    /// A chain has no more, because each link becomes a group in SVG.
    pub const MAX_LINKS: usize = 64;

    pub fn new(path: Path, rule: FillRule) -> Self {
        Self { path, rule, within: None }
    }
}

impl PartialEq for ClipPath {
    /// Styles are compared for every item, so a shared outline is known by its address.
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
            || (self.rule == other.rule && self.path == other.path && self.within == other.within)
    }
}

/// The shape of the ends of a line and of its dashes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cap {
    /// Cut off at the end point.
    Butt,
    /// Cut off half a width beyond it.
    Square,
    /// Half a circle.
    Round,
}

/// The shape of a line's corners.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Join {
    /// Pointed.
    Miter {
        /// A corner whose miter would be longer than this many widths is bevelled, as in PDF and SVG.
        limit: f64,
    },
    /// Rounded.
    Round,
    /// Cut off.
    Bevel,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Line {
    /// Always above zero.
    pub width: f64,
    pub cap: Cap,
    pub join: Join,
    /// An even number of lengths with a sum above zero, pen down first. The pattern starts anew
    /// in each subpath.
    pub dashes: Option<Arc<[f64]>>,
}

impl Line {
    /// What a pen with a round tip draws.
    pub const fn round(width: f64) -> Self {
        Self { width, cap: Cap::Round, join: Join::Round, dashes: None }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Style {
    pub paint: Paint,
    pub blend: Blend,
    pub clip: Option<Clip>,
    /// The HP-GL pen. What PCL draws has none.
    pub pen: Option<u32>,
    /// For strokes and stick glyphs only.
    pub line: Line,
}

impl Style {
    pub const fn new(paint: Paint) -> Self {
        Self { paint, blend: Blend::Cover, clip: None, pen: None, line: Line::round(1.0) }
    }
}
