//! Finds where words begin in text whose glyphs do not stand at their own widths.
//!
//! A driver may place each glyph itself, and send no spaces. The font's advances may be another
//! face's, or those of a whole cell, or nothing. So each glyph's usual step is learnt from the page.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::display::{GlyphShape, MIN_STEP, Page, Rect, Shape, Text, WORD_GAP, quantile};

/// Rounding to the printer's dots moves a glyph by this much. All lengths here are in ems.
const ROUNDING: f64 = 0.04;
/// The gap that parts words where the advances are true. Kerning adds less, and a space more.
const THIN_SPACE: f64 = 0.1;
/// The same where they are estimates.
const NARROW_SPACE: f64 = 0.13;
/// A gap wider than this is no spacing of letters, even where the driver sends its spaces.
const MAX_TRACKING: f64 = 0.6;

/// An italic usually leans this much, about the middle of its small letters.
const SLANT: f64 = 0.2;
const X_HEIGHT: f64 = 0.5;

/// No glyph's cell is narrower, however little ink it has.
const NARROWEST: f64 = 0.21;

/// About the characters of one face, which bounds the work for a pair.
const MAX_COMPARED: usize = 128;

/// Two inked glyphs, one directly after the other.
struct Pair {
    /// The index of the first among the page's glyphs, and of the second among its placed glyphs.
    glyph: u32,
    second: usize,
    step: f64,
    /// The step that the font declares.
    declared: f64,
    /// The steps that the first glyph's ink suggests, if the face is upright and if it is italic.
    by_ink: [f64; 2],
    is_like_figure: bool,
}

/// The runs of a page that have one font and size.
#[derive(Default)]
struct Setting {
    pairs: Vec<Pair>,
    spaces: usize,
    /// Whether a command of its own placed any glyph, or the font is a downloaded one.
    is_placed_by_driver: bool,
}

/// The font's address, the size, and whether all of a run's letters stand apart.
type Key = (usize, u64, bool);

/// What recognition makes of a glyph, in its font's ems.
#[derive(Clone, Copy)]
pub(super) struct Estimate {
    /// The size of the text that it stands in.
    pub em: f64,
    pub advance: f64,
}

/// `estimates` has an entry for each of the page's glyphs, or none at all.
pub(super) fn find_words(page: &mut Page, estimates: &[Option<Estimate>]) {
    let mut settings: FxHashMap<Key, Setting> = FxHashMap::default();
    for (text, key) in runs(page) {
        let is_clear = |gap: f64| gap.abs() < ROUNDING || gap > 0.3;
        if key.2 || !page.placed(text).windows(2).all(|pair| is_clear(page.gap(text, pair))) {
            settings.entry(key).or_default();
        }
    }
    if settings.is_empty() {
        return;
    }
    let inks: Vec<Option<Rect>> = page.glyphs.iter().map(|glyph| glyph.ink()).collect();
    for (text, key) in runs(page) {
        settings.entry(key).and_modify(|setting| setting.add(page, text, &inks, estimates));
    }
    page.word_starts.resize(page.placed_glyphs.len(), None);
    for setting in settings.values().filter(|setting| !setting.pairs.is_empty()) {
        for (pair, is_parted) in setting.pairs.iter().zip(setting.partings()) {
            page.word_starts[pair.second] = Some(is_parted);
        }
    }
}

/// A plotter's label has its spaces, and replot itself spaces hidden text.
fn runs(page: &Page) -> impl Iterator<Item = (&Text, Key)> {
    page.items.iter().filter_map(|item| {
        let Shape::Text(text) = &item.shape else { return None };
        let placed = page.placed(text);
        let first = page.glyph(placed.get(..2)?.first()?);
        let is_spaced_out = first.advance > 0.0
            && placed.windows(2).all(|pair| page.gap(text, pair) > 2.0 * ROUNDING);
        let key = (
            Arc::as_ptr(&first.face).addr(),
            text.baseline().square_length().to_bits(),
            is_spaced_out,
        );
        (!matches!(first.shape, GlyphShape::Strokes(_))).then_some((text, key))
    })
}

impl Setting {
    fn add(
        &mut self,
        page: &Page,
        text: &Text,
        inks: &[Option<Rect>],
        estimates: &[Option<Estimate>],
    ) {
        let (placed, em) = (page.placed(text), true_em(page, text, inks));
        for (pair, second) in placed.windows(2).zip(text.glyphs.start as usize + 1..) {
            let (glyph, step) =
                (page.glyph(&pair[0]), text.ems_between(pair[0].origin, pair[1].origin));
            let Some(ink) = inks[pair[0].glyph as usize] else { continue };
            let estimate = estimates.get(pair[0].glyph as usize).copied().flatten();
            let em = estimate.map_or(em, |estimate| estimate.em);
            if inks[pair[1].glyph as usize].is_none() {
                self.spaces += 1;
            } else if step >= MIN_STEP * em {
                // The ink lies about in the middle of its cell, but the tail of a j says little of that.
                let upright = (ink.max.x + ink.min.x.max(0.3 * ink.min.x)) / em;
                let italic = (ink.max.x + ink.min.x - SLANT * (ink.max.y + ink.min.y)) / em
                    + SLANT * X_HEIGHT;
                let by_ink = match estimate {
                    Some(estimate) => [estimate.advance / em; 2],
                    None => [upright, italic].map(|width| width.max(NARROWEST)),
                };
                let [step, declared] = [step, glyph.advance].map(|ems| ems / em);
                self.pairs.push(Pair {
                    glyph: pair[0].glyph,
                    second,
                    step,
                    declared,
                    by_ink,
                    is_like_figure: ink.height() > 0.6 * em && upright > 0.36,
                });
                self.is_placed_by_driver |=
                    glyph.download.is_some() || pair[0].offset_in_item != pair[1].offset_in_item;
            }
        }
    }

    /// For each pair, whether its glyphs are of two words.
    fn partings(&self) -> Vec<bool> {
        let sources: [fn(&Pair) -> f64; 3] =
            [|it| it.declared, |it| it.by_ink[0], |it| it.by_ink[1]];
        let [declared, upright, italic] = sources.map(|width| Widths::of(&self.pairs, width));
        let by_ink = if italic.error < upright.error { italic } else { upright };
        let parted_by = |width: &dyn Fn(&Pair) -> f64, space: f64| {
            self.pairs.iter().map(|pair| pair.step - width(pair) > space).collect()
        };
        if by_ink.tracking > WORD_GAP
            && declared.tracking.abs() > ROUNDING
            && !self.is_letter_spaced(&by_ink)
        {
            return parted_by(&by_ink.width, WORD_GAP);
        }
        let narrow = self.pairs.iter().filter(|it| it.step - it.declared < declared.tracking + 0.2);
        let are_true =
            10 * declared.fitting >= 8 * narrow.count() && declared.tracking.abs() < ROUNDING;
        if are_true && declared.fitting >= by_ink.fitting {
            return parted_by(
                &|pair| pair.declared,
                if self.has_spaces() { NARROW_SPACE } else { THIN_SPACE },
            );
        }
        if let Some(pitch) = self.fixed_pitch() {
            return parted_by(&|_| pitch, pitch / 2.0);
        }
        let widths = if by_ink.error < declared.error { by_ink } else { declared };
        let space = widths.least_space(&self.pairs);
        let usual = self.usual_steps(&widths, if self.has_spaces() { MAX_TRACKING } else { space });
        let space = if self.has_spaces() { space.max(WORD_GAP) } else { space };
        // Figures are all of one width, however little ink a one has.
        let is_as_wide_as_others = |pair: &Pair| {
            let others = usual
                .values()
                .take(MAX_COMPARED)
                .filter(|&step| (step - pair.step).abs() < ROUNDING);
            pair.is_like_figure && pair.step < widths.step(pair) + 0.2 && others.count() >= 2
        };
        let width = |pair: &Pair| match usual.get(&pair.glyph) {
            Some(&step) => step,
            None if is_as_wide_as_others(pair) => pair.step,
            None => widths.step(pair),
        };
        parted_by(&width, space)
    }

    /// The width of a cell, if all steps are whole numbers of it.
    fn fixed_pitch(&self) -> Option<f64> {
        let mut steps: Vec<f64> = self.pairs.iter().map(|pair| pair.step).collect();
        let pitch = quantile(&mut steps, 0.35)?;
        let fits = |step: &f64| {
            (step - (step / pitch).round().max(1.0) * pitch).abs()
                < ROUNDING * (step / pitch).max(1.0)
        };
        (steps.len() >= 3 && steps.iter().all(fits)).then_some(pitch)
    }

    /// Whether the driver sends the spaces between its words.
    fn has_spaces(&self) -> bool {
        20 * self.spaces > self.pairs.len()
    }

    /// Whether glyphs that all stand apart are the letters of words, and not a row of single figures.
    fn is_letter_spaced(&self, widths: &Widths) -> bool {
        let in_words = self.pairs.iter().filter(|it| it.step < widths.step(it) + WORD_GAP);
        let mut steps: Vec<f64> = in_words.map(|pair| pair.step).collect();
        // Figures are all of one width.
        let are_letters = steps.len() >= 4
            && quantile(&mut steps, 0.9)
                .zip(quantile(&mut steps, 0.1))
                .is_some_and(|(wide, narrow)| wide - narrow > 2.0 * ROUNDING);
        widths.tracking < MAX_TRACKING
            && (self.has_spaces() || !self.is_placed_by_driver || are_letters)
    }

    /// The step that each glyph takes inside a word, which is at most `limit` more than its width.
    fn usual_steps(&self, widths: &Widths, limit: f64) -> FxHashMap<u32, f64> {
        let mut seen: FxHashMap<u32, (f64, Vec<f64>)> = FxHashMap::default();
        for pair in self.pairs.iter().filter(|pair| pair.step < widths.step(pair) + limit) {
            seen.entry(pair.glyph).or_insert((widths.step(pair), Vec::new())).1.push(pair.step);
        }
        let usual = |(glyph, (expected, mut steps)): (u32, (f64, Vec<f64>))| {
            let least = quantile(&mut steps, 0.1)?;
            steps.retain(|&step| step < least + WORD_GAP);
            // Kerning only shortens a step, so a longer one is the truer as long as the width allows it.
            let longest = quantile(&mut steps, 1.0)?.min(expected);
            Some((glyph, quantile(&mut steps, 0.5)?.max(longest)))
        };
        seen.into_iter().filter_map(usual).collect()
    }
}

/// One source of the glyphs' widths, and how well it suits the steps.
struct Widths {
    width: fn(&Pair) -> f64,
    /// What most steps inside words add to the width.
    tracking: f64,
    /// How many steps it then explains.
    fitting: usize,
    /// How far it is from the steps inside words, all told.
    error: f64,
}

impl Widths {
    fn of(pairs: &[Pair], width: fn(&Pair) -> f64) -> Self {
        let mut gaps: Vec<f64> = pairs.iter().map(|pair| pair.step - width(pair)).collect();
        let tracking = quantile(&mut gaps, 0.35).unwrap_or_default();
        let fitting = gaps.iter().filter(|&gap| (gap - tracking).abs() < ROUNDING).count();
        let error = gaps.iter().map(|gap| (gap - tracking).abs().min(NARROW_SPACE)).sum();
        Self { width, tracking, fitting, error }
    }

    fn step(&self, pair: &Pair) -> f64 {
        (self.width)(pair) + self.tracking
    }

    /// The gap that parts two words: a good half of what the spaces add.
    fn least_space(&self, pairs: &[Pair]) -> f64 {
        let gaps = pairs.iter().map(|pair| pair.step - self.step(pair));
        let mut spaces: Vec<f64> = gaps.filter(|&gap| gap > NARROW_SPACE).collect();
        (0.57 * quantile(&mut spaces, 0.35).unwrap_or(0.28)).clamp(NARROW_SPACE, 0.22)
    }
}

/// The size of a run's letters in its own ems. A bitmap font may declare any size, or hold several.
fn true_em(page: &Page, text: &Text, inks: &[Option<Rect>]) -> f64 {
    const MIN_GLYPHS: usize = 6;
    let placed = page.placed(text);
    let tops = placed.iter().filter_map(|placed| Some(inks[placed.glyph as usize]?.max.y));
    let top = tops.fold(0.0, f64::max);
    let least = if placed.len() >= MIN_GLYPHS { 0.55 } else { 0.0 };
    let is_bitmap = matches!(page.glyph(&placed[0]).shape, GlyphShape::Mask { .. });
    if is_bitmap && top > 0.2 && !(least..1.0).contains(&top) { top / 0.72 } else { 1.0 }
}
