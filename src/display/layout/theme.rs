//! Ink that reads on a light or on a dark page.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::display::{Blend, Image, Page, Paint, Rgb, Samples, Shape, Style};

/// The paper that dark inks are chosen for. White, which erases, becomes this.
pub(crate) const DARK_PAPER: Rgb = Rgb(30, 30, 30);
/// The level of the grey that black becomes.
const LIGHT_INK: f64 = 230.0;

/// A colour whose channels differ by this much is a pen's colour, and not a tint or a grey.
const VIVID: u8 = 96;

/// Relative luminances, as WCAG defines them. They give a line a contrast of 3 on white and of 4.5
/// on the dark paper, and leave light text on a fill a contrast of 3.
const LIGHTEST_ON_WHITE: f64 = 0.3;
const DARKEST_ON_DARK: f64 = 0.235;
const FILLS_ON_DARK: [f64; 2] = [0.1, 0.22];

/// The background on which a drawing is to read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Theme {
    /// Pale pens, such as yellow, are darkened.
    Light,
    /// Black and white change places, and dark pens are lightened. Photographs stay as they are.
    Dark,
    /// An SVG file has both, and follows its reader's setting. Other formats stay as they are.
    Auto,
}

impl Theme {
    /// What a colour becomes in a line or a letter, or with `is_area` in a fill.
    pub(crate) fn ink(self, color: Rgb, is_area: bool) -> Rgb {
        let Rgb(red, green, blue) = color;
        let is_vivid = red.max(green).max(blue) - red.min(green).min(blue) >= VIVID;
        match (self, is_vivid, is_area) {
            (Self::Light, true, false) => with_luminance(color, [0.0, LIGHTEST_ON_WHITE]),
            (Self::Dark, true, false) => with_luminance(color, [DARKEST_ON_DARK, 1.0]),
            (Self::Dark, true, true) => with_luminance(color, FILLS_ON_DARK),
            (Self::Dark, false, _) => {
                let luma = f64::from(color.luma());
                let flipped = LIGHT_INK - luma * (LIGHT_INK - f64::from(DARK_PAPER.0)) / 255.0;
                color.map(|level| (f64::from(level) + flipped - luma).round() as u8)
            }
            _ => color,
        }
    }

    /// What darkens light paper must lighten dark paper.
    pub(crate) fn blend(self, blend: Blend) -> Blend {
        match (self, blend) {
            (Self::Dark, Blend::Darken) => Blend::Lighten,
            (Self::Dark, Blend::Lighten) => Blend::Darken,
            _ => blend,
        }
    }

    pub(super) fn apply(self, page: &mut Page) {
        // The original is kept, so that no other image can come to have its address.
        let mut known: FxHashMap<usize, (Arc<Image>, Arc<Image>)> = FxHashMap::default();
        let mut restyle = |image: &mut Arc<Image>| {
            if self == Self::Dark && image.samples != Samples::Mask {
                let pair = known.entry(Arc::as_ptr(image).addr());
                *image =
                    Arc::clone(&pair.or_insert_with(|| (Arc::clone(image), self.picture(image))).1);
            }
        };
        // Each style becomes two: one for lines and letters, and the next for fills.
        for mut style in std::mem::take(&mut page.styles) {
            if let Paint::Tile { image, .. } = &mut style.paint {
                restyle(image);
            }
            page.styles.extend([false, true].map(|is_area| {
                // The paint that inverts is an operand, and not ink.
                let color = style.paint.color().filter(|_| style.blend != Blend::Invert);
                let paint = match color.map(|old| (old, self.ink(old, is_area))) {
                    Some((old, new)) if new != old => Paint::solid(new),
                    _ => style.paint.clone(),
                };
                Style { paint, blend: self.blend(style.blend), ..style.clone() }
            }));
        }
        for item in &mut page.items {
            item.style = 2 * item.style + u32::from(matches!(item.shape, Shape::Fill { .. }));
            if let Shape::Image { image, .. } = &mut item.shape {
                restyle(image);
            }
        }
        if self == Self::Dark && page.styles.iter().any(|style| style.blend != Blend::Cover) {
            page.background.get_or_insert(DARK_PAPER);
        }
    }

    fn picture(self, image: &Arc<Image>) -> Arc<Image> {
        if !is_line_art(image) {
            return Arc::clone(image);
        }
        let inks = std::cell::RefCell::new(FxHashMap::default());
        Arc::new(image.with_colors(|old| {
            *inks.borrow_mut().entry(old).or_insert_with(|| self.ink(old, false))
        }))
    }
}

/// Whether a picture has few colours or is mostly paper. Anything else is taken for a photograph.
pub(crate) fn is_line_art(image: &Image) -> bool {
    let rows = image.rows().step_by((image.height as usize / 64) | 1);
    let columns = || (0..image.width as usize).step_by((image.width as usize / 64) | 1);
    let sample = rows.flat_map(|row| columns().map(move |x| image.pixel(row, x)));
    let paper_over_ink =
        |pixel: Option<Rgb>| if pixel.is_none_or(|color| color.luma() > 240) { 1 } else { -1 };
    image.samples.bits_per_pixel() == 1 || sample.map(paper_over_ink).sum::<i32>() > 0
}

fn luminance(Rgb(red, green, blue): Rgb) -> f64 {
    let linear = |level: u8| match f64::from(level) / 255.0 {
        value @ ..=0.04045 => value / 12.92,
        value => ((value + 0.055) / 1.055).powf(2.4),
    };
    0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue)
}

/// Mixes in just enough white or black to bring the colour's luminance into the range.
fn with_luminance(color: Rgb, [least, most]: [f64; 2]) -> Rgb {
    let is_dark = luminance(color) < least;
    let towards = if is_dark { 255.0 } else { 0.0 };
    let mixed = |share: f64| {
        color.map(|level| (f64::from(level) * (1.0 - share) + towards * share).round() as u8)
    };
    let suits =
        |color: &Rgb| if is_dark { luminance(*color) >= least } else { luminance(*color) <= most };
    (0..=32).map(|step| mixed(f64::from(step) / 32.0)).find(suits).unwrap_or(color)
}
