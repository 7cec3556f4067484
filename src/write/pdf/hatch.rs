//! Hatches as stripes. PDFium and MuPDF round each copy of a tile to whole pixels, which
//! shows as bands across the lines. One wide dashed line has no copies.

use super::canvas::{Canvas, push_operator, push_transform};
use super::paint::push_color;
use crate::display::{Image, Paint, Rect, Rgb, Transform};
use crate::write::tile_placement;

/// A finer tile is a shade, and a larger one is a picture.
const SIDES: std::ops::RangeInclusive<u32> = 12..=64;

/// A viewer draws every stripe, so a vast area keeps its tiling pattern.
const MAX_STRIPES: f64 = 5000.0;

/// For each direction, the weights of X and Y in the number that is constant along a stripe.
const DIRECTIONS: [(i32, i32); 4] = [(1, 1), (1, -1), (1, 0), (0, 1)];

/// A square tile that is nothing but one stripe in each of some directions.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Hatch {
    ink: Rgb,
    is_opaque: bool,
    stripes: Vec<Stripe>,
}

#[derive(Clone, Debug, PartialEq)]
struct Stripe {
    direction: (i32, i32),
    /// The first of the lines of pixels that it covers, and their count.
    first: i32,
    width: i32,
}

impl Hatch {
    /// `None` unless the tile is such a hatch.
    pub fn of(tile: &Image) -> Option<Self> {
        if tile.width != tile.height || !SIDES.contains(&tile.width) {
            return None;
        }
        let side = tile.width as i32;
        let blank = tile.transparent.is_none().then_some(Rgb::WHITE);
        let pixels = || {
            tile.rows().zip(0..).flat_map(move |(row, y)| {
                (0..side).map(move |x| (x, y, tile.pixel(row, x as usize)))
            })
        };
        let ink = pixels().find(|pixel| pixel.2 != blank)?.2?;
        let line_of = |(dx, dy): (i32, i32), x: i32, y: i32| (dx * x + dy * y).rem_euclid(side);
        let stripe = |direction| {
            let mut is_inked = vec![true; side as usize];
            for (x, y, color) in pixels() {
                is_inked[line_of(direction, x, y) as usize] &= color == Some(ink);
            }
            let inked = |line: i32| is_inked[line.rem_euclid(side) as usize];
            let first = (0..side).find(|&line| inked(line) && !inked(line - 1))?;
            Some(Stripe {
                direction,
                first,
                width: (first..).take_while(|&line| inked(line)).count() as i32,
            })
        };
        let stripes: Vec<Stripe> = DIRECTIONS.into_iter().filter_map(stripe).collect();
        let is_exact = pixels().all(|(x, y, color)| {
            let covers = |stripe: &Stripe| {
                (line_of(stripe.direction, x, y) - stripe.first).rem_euclid(side) < stripe.width
            };
            color == if stripes.iter().any(covers) { Some(ink) } else { blank }
        });
        is_exact.then_some(Self { ink, is_opaque: blank.is_some(), stripes })
    }
}

impl Canvas<'_> {
    /// Paints the current style's hatch inside the clip that `push_clip` writes, which lies within
    /// `bounds`. Returns false, with nothing written, if the style has no hatch that suits.
    pub fn hatch(
        &mut self,
        bounds: impl FnOnce() -> Option<Rect>,
        push_clip: impl FnOnce(&mut Vec<u8>),
    ) -> bool {
        let bound = self.bound;
        let (Some(hatch), Paint::Tile { image, placement }) =
            (&bound.styles[self.style].hatch, &bound.page.styles[self.style].paint)
        else {
            return false;
        };
        let to_frame = tile_placement(image, placement, &bound.frame);
        let (Some(shown), Some(to_pixels)) = (
            bounds().and_then(|bounds| bounds.intersection(&bound.frame.paper)),
            to_frame.inverse(),
        ) else {
            return false;
        };
        let to_pixels = bound.frame.place(&Transform::identity()).then(&to_pixels);
        let area = to_pixels.outer_transformed_box(&shown).inflate(2.0, 2.0).round_out();
        let period = f64::from(image.width);
        if area.width() + area.height() > MAX_STRIPES * period {
            return false;
        }
        self.end_text();
        self.put("q\n");
        push_clip(&mut self.out);
        let out = &mut self.out;
        push_transform(out, &to_frame, 6);
        if hatch.is_opaque {
            push_color(out, Rgb::WHITE, false);
            push_operator(out, &[area.min.x, area.min.y, area.width(), area.height()], 0, "re f");
        }
        push_color(out, hatch.ink, true);
        hatch.stripes.iter().for_each(|stripe| push_stripes(out, stripe, period, &area));
        self.put("Q\n");
        true
    }
}

/// Strokes a dashed line across the stripes that is as wide as they are long.
fn push_stripes(out: &mut Vec<u8>, stripe: &Stripe, period: f64, area: &Rect) {
    let (dx, dy) = (f64::from(stripe.direction.0), f64::from(stripe.direction.1));
    let to_stripes = Transform::new(dx, -dy, dy, dx, 0.0, 0.0);
    let area = to_stripes.outer_transformed_box(area);
    // A line of pixels is centred on the middles of those pixels.
    let edge = f64::from(stripe.first) + (dx + dy) / 2.0 - 0.5;
    let start = edge + ((area.min.x - edge) / period).floor() * period;
    out.extend_from_slice(b"q ");
    push_transform(out, &to_stripes.inverse().unwrap_or_default(), 1);
    push_operator(out, &[area.height()], 0, "w 0 J[");
    push_operator(out, &[stripe.width.into(), period - f64::from(stripe.width)], 0, "]0 d");
    push_operator(out, &[start, area.center().y], 1, "m");
    push_operator(out, &[area.max.x, area.center().y], 1, "l S Q");
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::write::mask_from;

    #[test]
    fn a_diagonal_is_a_hatch_unless_a_pixel_is_out_of_place() {
        let tile = |stray: usize| {
            mask_from(16, 16, |x, y| (x + y + 1) % 16 < 3 || y * 16 + x == stray)
                .two_colored(None, Rgb::BLACK)
        };
        let stripes = vec![Stripe { direction: (1, 1), first: 15, width: 3 }];
        assert_eq!(Hatch::of(&tile(0)), Some(Hatch { ink: Rgb::BLACK, is_opaque: false, stripes }));
        assert_eq!(Hatch::of(&tile(8)), None);
    }
}
