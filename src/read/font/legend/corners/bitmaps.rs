//! The bitmaps on a page that may be letters, where they stand, and which way they read.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::display::{
    GlyphShape, Image, Page, PathRef, Rect, Samples, Shape, Transform, quarter_turns,
};

/// A larger bitmap is no letter. It is 180 points at 600 dpi.
const MAX_DOTS: u32 = 1500;

/// One glyph, or a picture: Ghostscript sends its large letters as those.
pub(super) struct Bitmap {
    pub image: Arc<Image>,
    pub is_glyph: bool,
    /// The clockwise quarter turns that set it upright.
    pub turns: i32,
    /// The size of a dot on the page.
    pub dot: f64,
    /// The pixels that have ink.
    ink: Option<Rect>,
}

impl Bitmap {
    pub fn key(&self) -> (usize, i32) {
        (Arc::as_ptr(&self.image).addr(), self.turns)
    }
}

/// A bitmap on the page.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub bitmap: usize,
    /// The index of the item that draws it.
    pub item: usize,
    /// The anticlockwise quarter turns of its line.
    pub direction: i32,
    /// Its ink, once the page is turned so that the line runs from left to right.
    pub ink: Rect,
}

/// The places are in painting order.
pub(super) fn of(page: &Page, hangs: &[bool]) -> (Vec<Bitmap>, Vec<Place>) {
    let (mut bitmaps, mut places) = (Vec::<Bitmap>::new(), Vec::new());
    let mut indices = FxHashMap::default();
    let mut add = |item: usize, image: &Arc<Image>, to_page: Transform, is_glyph: bool| {
        let turns = turns_of(&to_page).filter(|_| image.width.max(image.height) <= MAX_DOTS)?;
        let bitmap = *indices.entry((Arc::as_ptr(image).addr(), turns)).or_insert_with(|| {
            let (dot, ink) = (to_page.determinant().abs().sqrt(), image.inked_extent());
            bitmaps.push(Bitmap { image: Arc::clone(image), is_glyph, turns: -turns, dot, ink });
            bitmaps.len() - 1
        });
        let ink = to_page.outer_transformed_box(&bitmaps[bitmap].ink?);
        places.push(Place { bitmap, item, direction: 0, ink });
        Some(())
    };
    for (index, item) in page.items.iter().enumerate() {
        match &item.shape {
            Shape::Text(text) => {
                for placed in page
                    .placed(text)
                    .iter()
                    .filter(|it| hangs.get(it.glyph as usize) == Some(&true))
                {
                    let GlyphShape::Mask { image, area } = &page.glyph(placed).shape else {
                        continue;
                    };
                    let dot = area.size().to_vector().component_div(image.extent().max.to_vector());
                    let to_page = Transform::scale(dot.x, -dot.y).then(&text.matrix);
                    add(index, image, to_page.then_translate(placed.origin.to_vector()), true);
                }
            }
            Shape::Image { image, placement } if image.samples == Samples::Mask => {
                add(index, image, *placement, false);
            }
            Shape::Fill { path, .. } => {
                let dot = [index.wrapping_sub(1), index + 1]
                    .into_iter()
                    .find_map(|beside| dot_of(page, beside, hangs));
                if let Some((image, placement)) =
                    dot.and_then(|dot| as_bitmap(page.path(path), dot))
                {
                    add(index, &Arc::new(image), placement, false);
                }
            }
            _ => {}
        }
    }
    let directions = directions(&places, bitmaps.len());
    for (bitmap, direction) in bitmaps.iter_mut().zip(&directions) {
        bitmap.turns = (bitmap.turns + direction).rem_euclid(4);
    }
    for place in &mut places {
        place.direction = directions[place.bitmap];
        place.ink = quarter_turns(-place.direction).outer_transformed_box(&place.ink);
    }
    (bitmaps, places)
}

/// The size of the dots on the page, if this item is text of glyphs that hang.
fn dot_of(page: &Page, item: usize, hangs: &[bool]) -> Option<f64> {
    let Shape::Text(text) = &page.items.get(item)?.shape else { return None };
    let placed =
        page.placed(text).first().filter(|it| hangs.get(it.glyph as usize) == Some(&true))?;
    let GlyphShape::Mask { image, area } = &page.glyph(placed).shape else { return None };
    Some(text.baseline().length() * area.width() / f64::from(image.width))
}

/// Ghostscript sends a glyph of one row of dots, such as a minus sign, as a rectangle.
fn as_bitmap(path: PathRef<'_>, dot: f64) -> Option<(Image, Transform)> {
    const MAX_LENGTH: f64 = 60.0;
    let bounds = path.bounds().filter(|_| path.points.len() <= 5)?;
    let size = (bounds.size() / dot).round();
    let is_stroke = size.width.min(size.height) == 1.0 && size.width.max(size.height) <= MAX_LENGTH;
    is_stroke.then(|| {
        let image = Image::blank_mask(size.width as u32, size.height as u32).inverted();
        (image, Transform::new(dot, 0.0, 0.0, -dot, bounds.min.x, bounds.max.y))
    })
}

/// The anticlockwise quarter turns of pixels on the page, unless they are askew or mirrored.
fn turns_of(to_page: &Transform) -> Option<i32> {
    (0..4).find(|&turns| {
        let upright = to_page.then(&quarter_turns(-turns));
        upright.m11 > 0.0
            && upright.m22 < 0.0
            && upright.m12.abs() + upright.m21.abs() < 1e-6 * upright.m11
    })
}

/// The way in which each bitmap reads, by where the glyphs lie that closely follow or precede it.
fn directions(places: &[Place], count: usize) -> Vec<i32> {
    let mut votes = vec![[0u32; 4]; count];
    for pair in places.windows(2) {
        let follows = |&direction: &i32| {
            let [a, b] =
                [0, 1].map(|i| quarter_turns(-direction).outer_transformed_box(&pair[i].ink));
            let (gap, overlap) = (b.min.x - a.max.x, a.max.y.min(b.max.y) - a.min.y.max(b.min.y));
            (-0.3 * a.width().min(b.width())..0.45 * a.height().max(b.height())).contains(&gap)
                && overlap > 0.5 * a.height().min(b.height())
        };
        if let Some(direction) = (0..4).find(follows) {
            pair.iter().for_each(|place| votes[place.bitmap][direction as usize] += 1);
        }
    }
    let chosen = |votes: &[u32; 4]| {
        (0..4).rev().filter(|&it| votes[it as usize] > 0).max_by_key(|&it| votes[it as usize])
    };
    let mut directions: Vec<Option<i32>> = votes.iter().map(chosen).collect();
    // One that always stands apart reads as the text before it does.
    let mut last = places.iter().find_map(|place| directions[place.bitmap]).unwrap_or(0);
    for place in places {
        last = *directions[place.bitmap].get_or_insert(last);
    }
    directions.into_iter().map(Option::unwrap_or_default).collect()
}
