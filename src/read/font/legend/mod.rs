//! Which letters the glyphs of a downloaded font stand for.
//!
//! A font's header names a symbol set, but drivers number their glyphs as they please. So each
//! numbering that is in use is tried against the glyphs' shapes. Where none fits, the glyphs are
//! recognised. A word that is in doubt gets no letters at all, because a false one would be worse.

mod corners;
mod lines;
mod numbering;
mod recognition;
mod silhouette;
mod spacing;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use self::lines::Lines;
use self::numbering::Numbering;
use self::recognition::{Reading, Recognizer, Specimen, USUAL_CAP_HEIGHT, Verdict};
use self::spacing::Estimate;
use crate::display::{Download, Glyph, GlyphShape, Page};

/// What is known of one font from the pages so far.
struct Entry {
    numbering: Numbering,
    /// Whether its glyphs hang from their top left corners, and so have no baseline.
    hangs: bool,
    /// The glyphs that pages have used, as far as they are kept for evidence.
    seen: Vec<Arc<Glyph>>,
    /// By the address of the downloaded glyph.
    glyphs: FxHashMap<usize, Known>,
}

/// What is known of one glyph from the pages so far.
struct Known {
    /// Holding it keeps its address from being used again.
    downloaded: Arc<Glyph>,
    /// What pages have got in its place, so that each stays the same `Arc`.
    relettered: Vec<Arc<Glyph>>,
    reading: Reading,
}

/// This many glyphs settle a font's numbering.
const MAX_EVIDENCE: usize = 256;

#[derive(Default)]
pub(crate) struct Legend {
    /// By the address of the font's name, which all its glyphs share.
    fonts: FxHashMap<usize, Entry>,
    recognizer: Recognizer,
    corners: corners::Reader,
}

fn font_of(glyph: &Glyph) -> usize {
    Arc::as_ptr(&glyph.face).addr()
}

impl Legend {
    /// Finds the words of a finished page, and gives its downloaded glyphs their true letters, or
    /// none. Says whether any word is left without its letters.
    pub fn apply(&mut self, page: &mut Page, may_recognize: bool) -> bool {
        if page.glyphs.iter().all(|glyph| glyph.download.is_none()) {
            spacing::find_words(page, &[]);
            return false;
        }
        self.take_note_of(&page.glyphs);
        let downloaded = page.glyphs.clone();
        let hangs: Vec<bool> = (downloaded.iter())
            .map(|glyph| glyph.download.is_some() && self.fonts[&font_of(glyph)].hangs)
            .collect();
        let named: Vec<Option<char>> =
            downloaded.iter().map(|glyph| self.named_letter(glyph)).collect();
        for (glyph, &letter) in page.glyphs.iter_mut().zip(&named) {
            if let Some(known) = self.find(glyph) {
                *glyph = known.reletter(letter, false);
            }
        }
        let is_unnamed =
            |glyph: usize| named[glyph].is_none() && downloaded[glyph].download.is_some();
        let mut has_unread_word = false;
        if (0..named.len()).any(|glyph| is_unnamed(glyph) && !hangs[glyph]) {
            let lines = Lines::of(page, is_unnamed, |glyph| hangs[glyph]);
            has_unread_word |= self.read(page, lines, &downloaded, may_recognize);
        } else {
            spacing::find_words(page, &[]);
        }
        if hangs.contains(&true) {
            has_unread_word |=
                !may_recognize || self.corners.transcribe(page, &hangs, &mut self.recognizer);
        }
        has_unread_word
    }

    /// The letter that a glyph's numbers give it.
    fn named_letter(&mut self, glyph: &Glyph) -> Option<char> {
        let Some(entry) = glyph.download.and_then(|_| self.fonts.get(&font_of(glyph))) else {
            return glyph.character;
        };
        // Whatever its code, a glyph without ink is a space, and one with ink is none.
        if glyph.bounds.is_none() {
            return Some(' ');
        }
        let letter = entry.numbering.letter(glyph).filter(|letter| !letter.is_whitespace())?;
        // Fonts that agree on the order of ASCII differ beyond it.
        let is_refuted = entry.numbering.is_guess()
            && !letter.is_ascii()
            && matches!(
                self.recognizer.judge(glyph, letter),
                Some(Verdict::OtherLetter | Verdict::Picture)
            );
        (!is_refuted).then_some(letter)
    }

    /// Reads the lines, and gives each placed glyph the letter that it has in its word.
    fn read(
        &mut self,
        page: &mut Page,
        mut lines: Lines,
        downloaded: &[Arc<Glyph>],
        may_recognize: bool,
    ) -> bool {
        let mut is_placed = vec![false; downloaded.len()];
        lines.passage.places.iter().for_each(|&glyph| is_placed[glyph] = true);
        lines.passage.specimens = (0..downloaded.len())
            .map(|glyph| match is_placed[glyph] {
                true => {
                    self.specimen(&downloaded[glyph], page.glyphs[glyph].character, may_recognize)
                }
                false => Specimen::default(),
            })
            .collect();
        lines.passage.weigh();
        let estimates: Vec<_> = lines.passage.specimens.iter().map(estimate).collect();
        spacing::find_words(page, &estimates);
        let words = lines.words(page);
        let transcript = lines.passage.spell(&words);
        // For each glyph, the letters that it has on this page, and their indices among the page's glyphs.
        let mut variants: Vec<Vec<(Option<char>, u32)>> = vec![Vec::new(); downloaded.len()];
        for ((&glyph, &at), &letter) in
            lines.passage.places.iter().zip(&lines.placed).zip(&transcript.letters)
        {
            if let Some(&(_, index)) = variants[glyph].iter().find(|variant| variant.0 == letter) {
                page.placed_glyphs[at].glyph = index;
            } else if let Some(known) = self.find(&downloaded[glyph]) {
                let is_recognized =
                    letter.is_some() && lines.passage.specimens[glyph].named.is_none();
                let variant = known.reletter(letter, is_recognized);
                if letter != page.glyphs[glyph].character {
                    page.placed_glyphs[at].glyph = page.glyphs.len() as u32;
                    page.glyphs.push(variant);
                }
                variants[glyph].push((letter, page.placed_glyphs[at].glyph));
            }
        }
        for (glyph, specimen) in downloaded.iter().zip(lines.passage.specimens) {
            if let Some(known) = self.find(glyph).filter(|_| specimen.likeness.is_some()) {
                known.reading = specimen.reading;
            }
        }
        transcript.has_unread_word
    }

    fn specimen(
        &mut self,
        glyph: &Arc<Glyph>,
        named: Option<char>,
        may_recognize: bool,
    ) -> Specimen {
        let is_wanted = may_recognize && named.is_none() && glyph.download.is_some();
        let likeness = is_wanted.then(|| self.recognizer.likeness(&glyph.shape)).flatten();
        let known = self.find(glyph).filter(|_| likeness.is_some());
        Specimen {
            font: font_of(glyph),
            named,
            likeness,
            ink: glyph.ink(),
            em: Some(1.0),
            dot: match &glyph.shape {
                GlyphShape::Mask { image, area } => area.height() / f64::from(image.height),
                _ => 0.0,
            },
            reading: known.map(|known| std::mem::take(&mut known.reading)).unwrap_or_default(),
        }
    }

    /// Adds the glyphs that are new, and judges the numbering of their fonts again.
    fn take_note_of(&mut self, glyphs: &[Arc<Glyph>]) {
        let mut with_news = Vec::new();
        for glyph in glyphs.iter().filter(|glyph| glyph.download.is_some()) {
            let entry = self.fonts.entry(font_of(glyph)).or_insert_with(|| Entry {
                numbering: Numbering::Declared,
                hangs: false,
                seen: Vec::new(),
                glyphs: FxHashMap::default(),
            });
            let count = entry.glyphs.len();
            entry.glyphs.entry(Arc::as_ptr(glyph).addr()).or_insert_with(|| Known {
                downloaded: glyph.clone(),
                relettered: vec![glyph.clone()],
                reading: Reading::default(),
            });
            if entry.glyphs.len() > count && entry.seen.len() < MAX_EVIDENCE {
                entry.seen.push(glyph.clone());
                with_news.push(font_of(glyph));
            }
        }
        with_news.sort_unstable();
        with_news.dedup();
        for font in with_news {
            self.fonts.entry(font).and_modify(|entry| {
                entry.hangs = corners::all_hang(&entry.seen);
                entry.numbering = match entry.hangs {
                    true => Numbering::Private,
                    false => Numbering::of(&entry.seen, &mut self.recognizer),
                };
            });
        }
    }

    fn find(&mut self, glyph: &Arc<Glyph>) -> Option<&mut Known> {
        self.fonts.get_mut(&font_of(glyph))?.glyphs.get_mut(&Arc::as_ptr(glyph).addr())
    }

    /// Forgets the fonts that have been deleted, so that a long spool takes no more memory.
    pub fn retain(&mut self, is_alive: impl Fn(usize) -> bool) {
        self.fonts.retain(|&font, _| is_alive(font));
    }
}

fn estimate(specimen: &Specimen) -> Option<Estimate> {
    let cap_height = specimen.reading.cap_height.filter(|_| specimen.likeness.is_some())?;
    let [_, right] = specimen.reading.bearings;
    Some(Estimate {
        em: cap_height / USUAL_CAP_HEIGHT,
        advance: specimen.ink?.max.x + right * cap_height,
    })
}

impl Known {
    /// The glyph as this character.
    fn reletter(&mut self, character: Option<char>, is_recognized: bool) -> Arc<Glyph> {
        /// The side bearing that is assumed where a font gives no advance, in ems.
        const BEARING: f64 = 0.04;
        let download =
            self.downloaded.download.map(|download| Download { is_recognized, ..download });
        let is_same =
            |glyph: &&Arc<Glyph>| (glyph.character, glyph.download) == (character, download);
        if let Some(known) = self.relettered.iter().find(is_same) {
            return Arc::clone(known);
        }
        // Drivers that place every glyph need not give advances.
        let advance = match self.downloaded.bounds {
            Some(ink) if self.downloaded.advance == 0.0 && ink.max.x > 0.0 => {
                ink.max.x + ink.min.x.max(BEARING)
            }
            _ => self.downloaded.advance,
        };
        let glyph =
            Arc::new(Glyph { character, advance, download, ..Glyph::clone(&self.downloaded) });
        self.relettered.push(Arc::clone(&glyph));
        glyph
    }
}
