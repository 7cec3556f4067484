//! Reading bitmaps that hang from their top left corners, as in Ghostscript's PCL XL.
//!
//! They have no baseline, no advance and no size, and one font holds all faces. So lines and words
//! are found from the ink alone. The ink stays as it is, and hidden text says what was read.

mod baselines;
mod bitmaps;
mod gaps;
mod hidden_text;
mod pitch;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use self::bitmaps::Bitmap;
use self::hidden_text::HiddenText;
use super::recognition::{Passage, Reading, Recognizer, Specimen};
use crate::display::{Glyph, GlyphShape, Image, Page, Point, Rect};

/// The readings of this many bitmaps are kept from page to page.
const MAX_REMEMBERED: usize = 4096;

/// Whether these glyphs are bitmaps that all hang from the cursor.
pub(super) fn all_hang(glyphs: &[Arc<Glyph>]) -> bool {
    let hangs = |glyph: &Arc<Glyph>| matches!(&glyph.shape, GlyphShape::Mask { area, .. } if (area.min.x, area.max.y) == (0.0, 0.0));
    glyphs.iter().any(hangs) && glyphs.iter().all(|glyph| hangs(glyph) || glyph.bounds.is_none())
}

#[derive(Default)]
pub(super) struct Reader {
    /// By the bitmap's address, which holding it keeps from being used again, and its turns.
    readings: FxHashMap<(usize, i32), (Arc<Image>, Reading)>,
    hidden_text: HiddenText,
}

impl Reader {
    /// Adds the words of the glyphs that hang to the page. Says whether any is left unread.
    pub fn transcribe(
        &mut self,
        page: &mut Page,
        hangs: &[bool],
        recognizer: &mut Recognizer,
    ) -> bool {
        let (bitmaps, mut places) = bitmaps::of(page, hangs);
        let specimens: Vec<Specimen> =
            bitmaps.iter().map(|bitmap| self.specimen(bitmap, recognizer)).collect();
        let mut lines = baselines::find(&places, &specimens);
        // A row of pictures is text only if it looks like it.
        lines.retain(|line| {
            let row = &places[line.places.clone()];
            let likenesses =
                row.iter().filter_map(|place| specimens[place.bitmap].likeness.as_ref());
            let letters =
                likenesses.filter(|likeness| likeness.is_among(char::is_alphanumeric)).count();
            row.iter().any(|place| bitmaps[place.bitmap].is_glyph)
                || row.len() > 1 && 2 * letters >= row.len()
        });
        places = lines.iter().flat_map(|line| places[line.places.clone()].to_vec()).collect();
        lines.iter_mut().fold(0, |start, line| {
            line.places = start..start + line.places.len();
            line.places.end
        });
        let mut passage = Passage {
            specimens,
            places: places.iter().map(|place| place.bitmap).collect(),
            lines: lines.iter().map(|line| line.places.clone()).collect(),
        };
        baselines::set_inks(&lines, &places, &mut passage.specimens);
        passage.weigh();
        let words = gaps::find_words(&passage, &places);
        let mut transcript = passage.spell(&words.ranges);
        let is_askew = baselines::askew_places(&lines, &passage.places, bitmaps.len());
        let askew =
            words.ranges.iter().filter(|&word| is_askew[word.clone()].contains(&true)).cloned();
        for unsure in askew.chain(words.in_doubt) {
            transcript.letters[unsure].fill(None);
            transcript.has_unread_word = true;
        }
        self.hidden_text.add(page, &passage, &lines, &places, &words.ranges, &transcript.letters);
        if self.readings.len() >= MAX_REMEMBERED {
            self.readings.clear();
        }
        for (bitmap, specimen) in
            bitmaps.into_iter().zip(passage.specimens).filter(|it| it.0.is_glyph)
        {
            self.readings.insert(bitmap.key(), (bitmap.image, specimen.reading));
        }
        transcript.has_unread_word
    }

    fn specimen(&mut self, bitmap: &Bitmap, recognizer: &mut Recognizer) -> Specimen {
        let mut image = Arc::clone(&bitmap.image);
        for _ in 0..bitmap.turns {
            image = Arc::new(image.turned_clockwise());
        }
        let area = Rect::new(Point::zero(), image.extent().max);
        Specimen {
            likeness: recognizer.likeness(&GlyphShape::Mask { image, area }),
            dot: bitmap.dot,
            reading: self.readings.remove(&bitmap.key()).map(|known| known.1).unwrap_or_default(),
            ..Specimen::default()
        }
    }
}
