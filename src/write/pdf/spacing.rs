//! Makes all viewers find the same words.
//!
//! A viewer parts words where a glyph's width ends well before the next glyph, and each has its own
//! idea of how far that is. So a glyph gets the width that it has on the page, and a narrow gap
//! between two words gets a space. No glyph moves.

use std::ops::RangeInclusive;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::display::{
    Glyph, GlyphShape, Image, MIN_STEP, Page, Path, PlacedGlyph, Rect, Shape, Text,
};

/// No viewer takes a gap in this range, in ems, for the end of a word.
const GAPS_IN_WORDS: RangeInclusive<f64> = -0.1..=0.08;
/// poppler guesses the size of a Type 3 font, and may take it for half of what it is.
const MAX_TYPE_3_GAP: f64 = 0.04;
/// All viewers take this gap for a space.
const CLEAR_GAP: f64 = 0.22;
/// What a glyph that gets another width leaves between two words. PDFium goes by this alone.
const USUAL_GAP: f64 = 0.33;
/// A width that is this much longer also suits the steps that rounding makes a dot longer.
const ROUNDING: f64 = 0.02;
/// poppler joins two words that are closer than this, even if there is a space between them.
const MIN_GAP: f64 = 0.07;
/// Each width of a glyph is stored as a glyph of its own, so it gets no more than this many.
const MAX_WIDTHS: usize = 12;

/// What has been made from one glyph.
struct Copies {
    /// Holding it keeps its address from being used again.
    original: Arc<Glyph>,
    with_other_widths: Vec<Arc<Glyph>>,
    space: Option<Arc<Glyph>>,
}

/// By the address of the original glyph.
#[derive(Default)]
pub(super) struct Spacing(FxHashMap<usize, Copies>);

/// What one glyph of a run needs.
#[derive(Default)]
struct Need {
    /// The widths that would do and the best of them, if its own does not.
    widths: Option<(RangeInclusive<f64>, f64)>,
    is_space_missing: bool,
}

impl Spacing {
    pub fn fit_to_words(&mut self, page: &mut Page) {
        let mut indices = FxHashMap::default();
        for item in 0..page.items.len() {
            let Shape::Text(text) = &page.items[item].shape else { continue };
            if page.placed(text).windows(2).all(|pair| page.gap(text, pair).abs() < MAX_TYPE_3_GAP)
            {
                continue;
            }
            let (text, needs) = (text.clone(), needs(page, text));
            if needs.iter().all(|need| need.widths.is_none() && !need.is_space_missing) {
                continue;
            }
            // The run is laid anew at the end of the page's list, where it has room to grow.
            let start = page.placed_glyphs.len();
            let starts: Vec<bool> = page.word_starts(&text).collect();
            page.word_starts.resize(start, None);
            for ((at, need), begins_word) in text.glyphs.clone().zip(needs).zip(starts) {
                let placed = page.placed_glyphs[at as usize];
                let own = Arc::clone(page.glyph(&placed));
                let mut place = |glyph: Arc<Glyph>, origin, begins_word| {
                    let glyph = *indices.entry(Arc::as_ptr(&glyph).addr()).or_insert_with(|| {
                        page.glyphs.push(glyph);
                        page.glyphs.len() as u32 - 1
                    });
                    page.placed_glyphs.push(PlacedGlyph { origin, glyph, ..placed });
                    page.word_starts.push(Some(begins_word));
                };
                let fitted = match need.widths {
                    Some((widths, best)) => self.copies(&own).with_width(widths, best),
                    None => Arc::clone(&own),
                };
                let end = placed.origin + text.baseline() * fitted.advance;
                place(fitted, placed.origin, begins_word);
                if need.is_space_missing {
                    place(self.copies(&own).space(), end, false);
                }
            }
            let glyphs = start as u32..page.placed_glyphs.len() as u32;
            page.items[item].shape = Shape::Text(Text { glyphs, ..text });
        }
    }

    fn copies(&mut self, glyph: &Arc<Glyph>) -> &mut Copies {
        self.0.entry(Arc::as_ptr(glyph).addr()).or_insert_with(|| Copies {
            original: Arc::clone(glyph),
            with_other_widths: Vec::new(),
            space: None,
        })
    }
}

fn needs(page: &Page, text: &Text) -> Vec<Need> {
    let (placed, starts) = (page.placed(text), page.word_starts(text).collect::<Vec<_>>());
    let is_inked = |at: &usize| page.glyph(&placed[*at]).bounds.is_some();
    let need = |at: usize| {
        let glyph = page.glyph(&placed[at]);
        // A glyph without a letter is a space to a viewer, whatever its width.
        glyph.bounds.and(glyph.character)?;
        let next = (at + 1..placed.len()).find(is_inked)?;
        let step = text.ems_between(placed[at].origin, placed[next].origin);
        let has_space = next > at + 1;
        let ends_word = has_space || starts[next];
        let best = if ends_word { step - USUAL_GAP } else { step + ROUNDING }.max(0.0);
        let widths = if ends_word {
            0.0..=step - MIN_GAP
        } else if matches!(glyph.shape, GlyphShape::Outline(_)) && !text.hidden {
            step - GAPS_IN_WORDS.end()..=step - GAPS_IN_WORDS.start()
        } else {
            step - MAX_TYPE_3_GAP..=step - GAPS_IN_WORDS.start()
        };
        (step >= MIN_STEP).then(|| Need {
            widths: (!widths.contains(&glyph.advance)).then_some((widths, best)),
            is_space_missing: !has_space && starts[next] && step - glyph.advance < CLEAR_GAP,
        })
    };
    (0..placed.len()).map(|at| need(at).unwrap_or_default()).collect()
}

impl Copies {
    fn with_width(&mut self, widths: RangeInclusive<f64>, advance: f64) -> Arc<Glyph> {
        const MAX_ERROR: f64 = 0.08;
        let error = |glyph: &&Arc<Glyph>| (glyph.advance - advance).abs();
        let nearest = self.with_other_widths.iter().min_by(|a, b| error(a).total_cmp(&error(b)));
        let is_full = self.with_other_widths.len() >= MAX_WIDTHS;
        if let Some(known) =
            nearest.filter(|it| is_full || widths.contains(&it.advance) && error(it) <= MAX_ERROR)
        {
            return Arc::clone(known);
        }
        let fitted = Arc::new(Glyph { advance, ..Glyph::clone(&self.original) });
        self.with_other_widths.push(Arc::clone(&fitted));
        fitted
    }

    /// It has the glyph's kind of shape, so that it goes into the same font.
    fn space(&mut self) -> Arc<Glyph> {
        let glyph = &self.original;
        let blank = || {
            let shape = match &glyph.shape {
                GlyphShape::Strokes(_) => GlyphShape::Strokes(Path::default()),
                GlyphShape::Outline(_) => GlyphShape::Outline(Path::default()),
                GlyphShape::Mask { .. } => GlyphShape::Mask {
                    image: Arc::new(Image::blank_mask(8, 1)),
                    area: Rect::zero(),
                },
            };
            let space = Glyph::new(Arc::clone(&glyph.face), Some(' '), CLEAR_GAP, shape);
            Arc::new(Glyph { bounds: None, ..space })
        };
        Arc::clone(self.space.get_or_insert_with(blank))
    }
}
