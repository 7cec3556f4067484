//! Where the ink is.

use super::{
    Blend, Cap, GlyphShape, Image, Item, Join, Line, Page, PathRef, Point, Rect, Rgb, Samples,
    Shape, Text, enclose, first_other, last_other,
};

impl Page {
    pub(crate) fn ink_bounds(&self) -> Option<Rect> {
        self.items.iter().filter_map(|item| self.item_bounds(item)).reduce(enclose)
    }

    /// Whether the item shows on white paper.
    pub(crate) fn leaves_ink(&self, item: &Item) -> bool {
        let style = self.style(item);
        let takes_paint = match &item.shape {
            Shape::Image { image, .. } => image.samples == Samples::Mask,
            Shape::Text(text) if text.hidden => return false,
            _ => true,
        };
        let is_white = takes_paint && style.paint.color() == Some(Rgb::WHITE);
        (!is_white || style.blend == Blend::Invert) && self.has_bounds(item)
    }

    /// Whether `item_bounds` gives any. For a large picture this is much quicker.
    pub(crate) fn has_bounds(&self, item: &Item) -> bool {
        match &item.shape {
            Shape::Image { image, .. } if self.style(item).clip.is_none() => {
                blank_byte(image).is_none_or(|blank| first_other(&image.data, blank).is_some())
            }
            _ => self.item_bounds(item).is_some(),
        }
    }

    /// A rectangle close round what shows of the item.
    pub(crate) fn item_bounds(&self, item: &Item) -> Option<Rect> {
        let style = self.style(item);
        let bounds = match &item.shape {
            Shape::Stroke { path, .. } => stroke_bounds(self.path(path), &style.line)?,
            Shape::Fill { path, .. } => self.path(path).bounds()?,
            Shape::Image { image, placement } => {
                placement.outer_transformed_box(&inked_pixels(image)?)
            }
            Shape::Text(text) => self.text_bounds(text, style.line.width)?,
        };
        match &style.clip {
            Some(clip) => {
                let visible = bounds.intersection_unchecked(&clip.rect);
                (!visible.is_negative()).then_some(visible)
            }
            None => Some(bounds),
        }
    }

    pub(crate) fn text_bounds(&self, text: &Text, pen_width: f64) -> Option<Rect> {
        let glyph_bounds = |placed| {
            let glyph = self.glyph(placed);
            let reach =
                if matches!(glyph.shape, GlyphShape::Strokes(_)) { pen_width / 2.0 } else { 0.0 };
            let bounds = text.matrix.outer_transformed_box(&glyph.bounds?);
            Some(bounds.translate(placed.origin.to_vector()).inflate(reach, reach))
        };
        self.placed(text).iter().filter_map(glyph_bounds).reduce(enclose)
    }
}

/// The miters of a line no wider than this stay well inside any margin.
const FINE_LINE: f64 = 24.0;

fn stroke_bounds(path: PathRef<'_>, line: &Line) -> Option<Rect> {
    let half = line.width / 2.0;
    let reach = if line.cap == Cap::Square { half * std::f64::consts::SQRT_2 } else { half };
    let mut bounds = path.bounds()?.inflate(reach, reach);
    if let Join::Miter { limit } = line.join
        && line.width > FINE_LINE
    {
        path.for_each_polyline(half, |points, closed| {
            let count = points.len();
            for i in 0..if closed { count } else { count - 2 } {
                let [before, corner, after] = [0, 1, 2].map(|step| points[(i + step) % count]);
                let (into, back) = ((corner - before).normalize(), (corner - after).normalize());
                let ratio = 2.0 / (into - back).length();
                let tip = corner + (into + back).normalize() * half * ratio;
                if ratio <= limit && tip.is_finite() {
                    bounds = enclose(bounds, Rect::new(tip, tip));
                }
            }
        });
    }
    Some(bounds)
}

/// A byte of pixels that are all blank paper, where there is such a byte.
fn blank_byte(image: &Image) -> Option<u8> {
    match &image.samples {
        Samples::Mask => Some(0),
        Samples::Indexed { palette, .. } if palette[0] == Rgb::WHITE => Some(0),
        Samples::Indexed { palette, .. } if palette.last() != Some(&Rgb::WHITE) => None,
        Samples::Indexed { .. } | Samples::Rgb | Samples::Jpeg(_) => Some(255),
    }
}

/// Drivers send the blank paper round a picture as pixels too.
fn inked_pixels(image: &Image) -> Option<Rect> {
    let Some(blank) = blank_byte(image) else { return Some(image.extent()) };
    let bits = image.samples.bits_per_pixel();
    let is_inked = |row: &[u8]| first_other(row, blank).is_some();
    let (top, bottom) = (image.rows().position(is_inked)?, image.rows().rposition(is_inked)? + 1);
    // Only what lies beside the ink so far is looked at.
    let (mut left, mut right) = (image.stride(), 0);
    for row in image.rows().take(bottom).skip(top) {
        left = first_other(&row[..left], blank).unwrap_or(left);
        right += last_other(&row[right..], blank).map_or(0, |last| last + 1);
    }
    let (left, right) = (left * 8 / bits, (right * 8).div_ceil(bits).min(image.width as usize));
    Some(Rect::new(Point::new(left as f64, top as f64), Point::new(right as f64, bottom as f64)))
}
