//! Lays the words that were read over their ink, as hidden text.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::super::recognition::{Passage, USUAL_CAP_HEIGHT};
use super::baselines::Line;
use super::bitmaps::Place;
use crate::display::{
    Download, Glyph, GlyphShape, Page, Path, Point, Rect, Shape, quantile, quarter_turns,
};

/// Widths are whole numbers of these parts of an em, so that few glyphs serve for all.
const PARTS: f64 = 16.0;
const MAX_WIDTH: u8 = 48;
/// The least gap between two words, in parts.
const SPACE: u8 = 3;

/// Glyphs that are only the box of a letter, by their character and width.
#[derive(Default)]
pub(super) struct HiddenText {
    glyphs: FxHashMap<(char, u8), Arc<Glyph>>,
    face: Option<Arc<str>>,
}

impl HiddenText {
    pub fn add(
        &mut self,
        page: &mut Page,
        passage: &Passage,
        lines: &[Line],
        places: &[Place],
        words: &[Range<usize>],
        letters: &[Option<char>],
    ) {
        let (first_item, mut words) = (page.items.len(), words.iter().peekable());
        for line in lines {
            let (row, first) = (&places[line.places.clone()], places[line.places.start]);
            let heights =
                row.iter().filter_map(|place| passage.specimens[place.bitmap].reading.cap_height);
            let cap_height =
                quantile(&mut heights.collect::<Vec<_>>(), 0.5).unwrap_or(first.ink.height());
            let em = (cap_height / USUAL_CAP_HEIGHT).ceil();
            let (turn, baseline) =
                (quarter_turns(first.direction), line.baseline.unwrap_or(first.ink.min.y));
            let part_at = |x: f64| ((x - first.ink.min.x) / em * PARTS).round();
            if let Shape::Text(text) = &page.items[first.item].shape {
                self.face
                    .get_or_insert_with(|| Arc::clone(&page.glyph(&page.placed(text)[0]).face));
            }
            // Each glyph, and how many parts from the start of the line it lies.
            let (mut glyphs, mut end) = (Vec::new(), f64::MIN);
            while let Some(word) = words.next_if(|word| word.start < line.places.end) {
                let mut known =
                    word.clone().filter_map(|at| Some((letters[at]?, places[at].ink))).peekable();
                let Some(&(_, ink)) = known.peek() else { continue };
                if !glyphs.is_empty() {
                    glyphs.push((self.glyph(' ', SPACE), end));
                }
                end = part_at(ink.min.x).max(end + f64::from(SPACE));
                while let Some((letter, ink)) = known.next() {
                    let right = known.peek().map_or(ink.max.x, |(_, next)| next.min.x);
                    let width = (part_at(right) - end).clamp(2.0, MAX_WIDTH.into());
                    glyphs.push((self.glyph(letter, width as u8), end));
                    end += width;
                }
            }
            let origin = |parts: f64| {
                turn.transform_point(Point::new(first.ink.min.x + parts / PARTS * em, baseline))
            };
            let placed: Vec<_> =
                glyphs.iter().map(|(glyph, parts)| (glyph, origin(*parts))).collect();
            let (style, offset) = (page.items[first.item].style, page.items[first.item].offset);
            page.add_glyphs(&placed, &turn.then_scale(em, em), true, style, offset);
        }
        for item in &mut page.items[first_item..] {
            if let Shape::Text(text) = &mut item.shape {
                text.is_transcript = true;
            }
        }
    }

    fn glyph(&mut self, character: char, width: u8) -> Arc<Glyph> {
        let face = self.face.get_or_insert_with(|| "Bitmaps".into());
        let make = || {
            let advance = f64::from(width) / PARTS;
            let outline = match character {
                ' ' => Path::default(),
                _ => {
                    Path::rectangle(Rect::new(Point::zero(), Point::new(advance, USUAL_CAP_HEIGHT)))
                }
            };
            let glyph = Glyph::new(
                Arc::clone(face),
                Some(character),
                advance,
                GlyphShape::Outline(outline),
            );
            let download =
                Download { code: 0, glyph_id: None, is_unicode: false, is_recognized: true };
            Arc::new(Glyph { download: Some(download), ..glyph })
        };
        Arc::clone(self.glyphs.entry((character, width)).or_insert_with(make))
    }
}
