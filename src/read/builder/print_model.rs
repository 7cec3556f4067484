//! The print model: how a source, a texture and the page combine, said in paints and blends.
//!
//! A logical operation is a truth table over texture, source and destination, with 1 for white.
//! Hold one of the first two constant, and each of the 16 tables that remain takes at most two
//! passes of covering, darkening, lightening or inverting.

use std::sync::Arc;

use super::Texture;
use crate::display::{Blend, Image, Paint, Rgb, Samples};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PrintModel {
    /// Bit `4 * texture + 2 * source + destination` is the result.
    pub rop3: u8,
    pub source_opaque: bool,
    pub pattern_opaque: bool,
}

impl Default for PrintModel {
    fn default() -> Self {
        Self { rop3: Self::REPLACE, source_opaque: false, pattern_opaque: false }
    }
}

/// The two kinds of pixel in a shape, a glyph or a black-and-white raster.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Source {
    Black,
    White,
}

pub(crate) type Pass = (Paint, Blend);

/// What a pass paints with, given the colour that varies.
#[derive(Clone, Copy, PartialEq)]
enum Operand {
    Same,
    Inverse,
    Constant(Rgb),
}

impl Operand {
    fn of(self, color: Rgb) -> Rgb {
        match self {
            Self::Same => color,
            Self::Inverse => color.map(|level| !level),
            Self::Constant(constant) => constant,
        }
    }
}

/// `on_black` and `on_white` are what becomes of the page where the varying colour is black or
/// white, each as two bits: the result on a white page, and on a black one.
fn recipe(on_black: u8, on_white: u8) -> &'static [(Operand, Blend)] {
    use Blend::{Cover, Darken, Invert, Lighten};
    use Operand::{Constant, Inverse, Same};
    const BLACK: u8 = 0b00;
    const FLIP: u8 = 0b01;
    const KEEP: u8 = 0b10;
    const WHITE: u8 = 0b11;
    const FLIP_ALL: (Operand, Blend) = (Constant(Rgb::WHITE), Invert);
    match (on_black & 3, on_white & 3) {
        (BLACK, BLACK) => &[(Constant(Rgb::BLACK), Cover)],
        (WHITE, WHITE) => &[(Constant(Rgb::WHITE), Cover)],
        (FLIP, FLIP) => &[FLIP_ALL],
        (BLACK, WHITE) => &[(Same, Cover)],
        (WHITE, BLACK) => &[(Inverse, Cover)],
        (BLACK, KEEP) => &[(Same, Darken)],
        (KEEP, BLACK) => &[(Inverse, Darken)],
        (KEEP, WHITE) => &[(Same, Lighten)],
        (WHITE, KEEP) => &[(Inverse, Lighten)],
        (KEEP, FLIP) => &[(Same, Invert)],
        (FLIP, KEEP) => &[(Inverse, Invert)],
        (BLACK, FLIP) => &[FLIP_ALL, (Same, Darken)],
        (FLIP, BLACK) => &[FLIP_ALL, (Inverse, Darken)],
        (FLIP, WHITE) => &[FLIP_ALL, (Same, Lighten)],
        (WHITE, FLIP) => &[FLIP_ALL, (Inverse, Lighten)],
        _ => &[],
    }
}

/// Black and white need no blending to darken or lighten, or else do nothing.
fn simplified((paint, blend): Pass) -> Option<Pass> {
    match (paint.color(), blend) {
        (Some(Rgb::BLACK), Blend::Darken) | (Some(Rgb::WHITE), Blend::Lighten) => {
            Some((paint, Blend::Cover))
        }
        (Some(Rgb::WHITE), Blend::Darken) | (Some(Rgb::BLACK), Blend::Lighten | Blend::Invert) => {
            None
        }
        _ => Some((paint, blend)),
    }
}

impl PrintModel {
    /// The default operation, "texture or source": the texture replaces the page where the source
    /// is black.
    pub const REPLACE: u8 = 252;

    pub fn uses_texture(self) -> bool {
        self.rop3 >> 4 != self.rop3 & 15
    }

    pub fn uses_page(self) -> bool {
        self.rop3 >> 1 & 0x55 != self.rop3 & 0x55
    }

    /// A pen has no source apart from its colour, so an operation that ignores the texture is
    /// applied to that colour.
    pub fn for_pen(self) -> Self {
        let by_source = |bits: u8| (bits & 3) * 0b0101;
        match self.uses_texture() {
            true => self,
            false => Self { rop3: by_source(self.rop3 >> 2) << 4 | by_source(self.rop3), ..self },
        }
    }

    fn recipe_for(self, source: Source) -> &'static [(Operand, Blend)] {
        let table = if source == Source::White { self.rop3 >> 2 } else { self.rop3 };
        recipe(table, table >> 4)
    }

    /// What to paint, in order, over those pixels of a source.
    pub fn passes(self, source: Source, texture: &Texture) -> Vec<Pass> {
        if source == Source::White && !self.source_opaque {
            return Vec::new();
        }
        // The pattern's transparency does not reach the white pixels of a source.
        let opaque = self.pattern_opaque || source == Source::White;
        let pass = |&(operand, blend): &(Operand, Blend)| match *texture {
            Texture::Flat { coverage: 0.0, .. } if !opaque => None,
            Texture::Flat { ink, coverage } if opaque || coverage == 1.0 => Some(match operand {
                Operand::Same => (Paint::Flat { ink, coverage }, blend),
                _ => (Paint::solid(operand.of(ink.tinted(coverage))), blend),
            }),
            // The page shows between the dots of a transparent shade: dark dots can only darken
            // it, and light dots only lighten it.
            Texture::Flat { ink, coverage } => {
                let ink = operand.of(ink);
                let on_black =
                    Paint::solid(ink.map(|level| (f64::from(level) * coverage).round() as u8));
                Some(match blend {
                    Blend::Cover if ink == Rgb::WHITE => (on_black, Blend::Lighten),
                    Blend::Cover | Blend::Darken => (Paint::Flat { ink, coverage }, Blend::Darken),
                    _ => (on_black, blend),
                })
            }
            Texture::Pattern { .. } if opaque && matches!(operand, Operand::Constant(_)) => {
                Some((Paint::solid(operand.of(Rgb::BLACK)), blend))
            }
            Texture::Pattern { ref pattern, ink, ref anchor } => {
                let image = match pattern.image.samples {
                    Samples::Mask => pattern
                        .image
                        .two_colored(opaque.then(|| operand.of(Rgb::WHITE)), operand.of(ink)),
                    _ => pattern.image.recolored(|color| operand.of(color), !opaque),
                };
                Some((
                    Paint::Tile { image: Arc::new(image), placement: pattern.scale().then(anchor) },
                    blend,
                ))
            }
        };
        self.recipe_for(source).iter().filter_map(pass).filter_map(simplified).collect()
    }

    /// What to draw, in order, for a colour raster, and whether that is exact.
    pub fn color_passes(self, image: Image, texture: &Texture) -> (Vec<(Image, Blend)>, bool) {
        let (ink, coverage, is_flat) = match *texture {
            Texture::Flat { ink, coverage } => (ink, coverage, true),
            Texture::Pattern { ink, .. } => (ink, 0.5, false),
        };
        let (color, clear) = (ink.tinted(coverage), !self.source_opaque);
        let exact = is_flat || !self.uses_texture();
        let table = if color == Rgb::WHITE { self.rop3 >> 4 } else { self.rop3 };
        let steps = recipe(table, table >> 2);
        if self.uses_texture() && !self.uses_page() && color != Rgb::BLACK {
            // Each channel of the texture chooses between the two halves of the table.
            let channel = |texture: u8, source: u8| {
                let half = |bits: u8| {
                    f64::from(
                        if bits & 4 > 0 { source } else { 0 }
                            | if bits & 1 > 0 { !source } else { 0 },
                    )
                };
                let share = f64::from(texture) / 255.0;
                (half(self.rop3 >> 4) * share + half(self.rop3) * (1.0 - share)).round() as u8
            };
            let mix =
                |s: Rgb| Rgb(channel(color.0, s.0), channel(color.1, s.1), channel(color.2, s.2));
            let blend =
                if coverage < 1.0 && !self.pattern_opaque { Blend::Darken } else { Blend::Cover };
            return (vec![(image.recolored(mix, clear), blend)], exact);
        }
        let exact = exact && (!self.uses_texture() || color == Rgb::BLACK || color == Rgb::WHITE);
        match steps {
            [(Operand::Same, blend)] => {
                (vec![(Image { transparent: clear.then_some(Rgb::WHITE), ..image }, *blend)], exact)
            }
            _ => (
                steps
                    .iter()
                    .map(|&(operand, blend)| (image.recolored(|c| operand.of(c), clear), blend))
                    .collect(),
                exact,
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn passes_give_the_truth_table_of_every_operation() {
        let color = |bit: u8| if bit == 1 { Rgb::WHITE } else { Rgb::BLACK };
        for (operation, index) in
            (0..=255).flat_map(|operation| (0..8).map(move |index| (operation, index)))
        {
            let model = PrintModel { rop3: operation, source_opaque: true, pattern_opaque: true };
            let source = if index & 2 > 0 { Source::White } else { Source::Black };
            let passes = model.passes(source, &Texture::solid(color(index >> 2)));
            let page = passes.iter().fold(color(index & 1).0, |page, (paint, blend)| {
                let paint = paint.color().unwrap().0;
                match blend {
                    Blend::Cover => paint,
                    Blend::Darken => page.min(paint),
                    Blend::Lighten => page.max(paint),
                    Blend::Invert => page.abs_diff(paint),
                }
            });
            assert_eq!(page, color(operation >> index & 1).0, "operation {operation}, row {index}");
        }
    }
}
