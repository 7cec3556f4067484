//! Which letters the glyphs of a downloaded font stand for.
//!
//! A font's header names a symbol set, but drivers number their glyphs as they please. So each
//! numbering that is in use is tried against the glyphs' shapes. Where none fits, the glyphs are
//! recognised. One that is in doubt gets no letter at all, because a false one would be worse.

mod recognition;
mod silhouette;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use self::recognition::{Reading, Recognizer};
use crate::display::{Download, Glyph, Page};

/// A way to tell a glyph's letter from its numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Numbering {
    /// As the font's symbol set or its TrueType tables have it.
    Declared,
    /// In the order of ASCII, with the space at this code.
    Ascii {
        space: u16,
    },
    Ebcdic,
    /// By glyph ID, in the order that the first TrueType fonts had and that many still keep.
    StandardGlyphOrder,
    Private,
}

/// Code page 037 from code 64 on, in rows of 16.
const EBCDIC: &str = concat!(
    " \u{a0}âäàáãåçñ¢.<(+|",
    "&éêëèíîïìß!$*);¬",
    "-/ÂÄÀÁÃÅÇÑ¦,%_>?",
    "øÉÊËÈÍÎÏÌ`:#@'=\"",
    "Øabcdefghi«»ðýþ±",
    "°jklmnopqrªºæ¸Æ¤",
    "µ~stuvwxyz¡¿ÐÝÞ®",
    "^£¥·©§¶¼½¾[]¯¨´×",
    "{ABCDEFGHI\u{ad}ôöòóõ",
    "}JKLMNOPQR¹ûüùúÿ",
    "\\÷STUVWXYZ²ÔÖÒÓÕ",
    "0123456789³ÛÜÙÚ",
);

/// The standard glyph order from glyph 98 on, as far as fonts agree. Glyphs 3 to 97 are ASCII.
const STANDARD_GLYPHS: &str =
    "ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø¿¡¬√ƒ≈∆«»…";

impl Numbering {
    fn letter(self, glyph: &Glyph) -> Option<char> {
        let Download { code, glyph_id, .. } = glyph.download?;
        let ascii = |code: u16| {
            u8::try_from(code).ok().filter(|code| (32..127).contains(code)).map(char::from)
        };
        match self {
            Self::Declared => glyph.character,
            Self::Ascii { space } => ascii(code.checked_sub(space)?.checked_add(32)?),
            Self::Ebcdic => EBCDIC.chars().nth(usize::from(code.checked_sub(64)?)),
            Self::StandardGlyphOrder => match glyph_id? {
                id @ ..98 => ascii(id + 29),
                id => STANDARD_GLYPHS.chars().nth(usize::from(id - 98)),
            },
            Self::Private => None,
        }
    }

    /// Finds the numbering that the glyphs' shapes bear out.
    fn of(glyphs: &[Arc<Glyph>], recognizer: &mut Recognizer) -> Self {
        // A guess takes more evidence than what the font says of itself.
        const MIN_LETTERS_FOR_A_GUESS: usize = 3;
        let fit = |numbering: Self| {
            silhouette::fit(glyphs.iter().map(|glyph| (&**glyph, numbering.letter(glyph))))
        };
        // Windows drivers give these names to the fonts that they number in the order of first use.
        let is_cache =
            ["Cache ", "MS PCLXLFont"].iter().any(|name| glyphs[0].face.starts_with(name));
        let declared = fit(Self::Declared);
        let is_declared = !is_cache && declared.is_plausible();
        let is_certain = is_declared
            && declared.with_letter >= declared.inked / 2
            && 2 * declared.tested >= declared.inked;
        let blank = glyphs.iter().find(|glyph| glyph.bounds.is_none());
        let space = blank.and_then(|glyph| glyph.download).map_or(32, |download| download.code);
        let mut guess = || {
            [
                Self::StandardGlyphOrder,
                Self::Ebcdic,
                Self::Ascii { space: 32 },
                Self::Ascii { space },
            ]
            .into_iter()
            .find(|&numbering| {
                let fit = fit(numbering);
                let is_borne_out = fit.is_plausible()
                    && fit.tested >= MIN_LETTERS_FOR_A_GUESS
                    && 5 * fit.tested >= 4 * fit.inked;
                // Letters of an alphabet beyond ASCII lie where EBCDIC has its own, and are no sign of it.
                let is_alphabet = || {
                    is_declared
                        && glyphs.iter().all(|glyph| {
                            glyph
                                .character
                                .is_some_and(|c| c.is_alphabetic() && c > 'ɏ' || c.is_ascii())
                        })
                };
                let is_possible = !is_cache || numbering == Self::StandardGlyphOrder;
                // The next letter of the alphabet mostly has the same silhouette.
                let claims =
                    glyphs.iter().filter_map(|glyph| Some((&**glyph, numbering.letter(glyph)?)));
                is_borne_out && is_possible && !is_alphabet() && !recognizer.contradicts(claims)
            })
        };
        let fallback = if is_declared { Self::Declared } else { Self::Private };
        if is_certain { Self::Declared } else { guess().unwrap_or(fallback) }
    }
}

/// What is known of one font from the pages so far.
struct Entry {
    numbering: Numbering,
    /// The glyphs that pages have used, as far as they are kept for evidence.
    seen: Vec<Arc<Glyph>>,
    /// By the address of the downloaded glyph.
    glyphs: FxHashMap<usize, Known>,
}

/// What is known of one glyph from the pages so far.
struct Known {
    /// Holding it keeps its address from being used again.
    downloaded: Arc<Glyph>,
    /// What pages get in its place.
    relettered: Arc<Glyph>,
    reading: Reading,
}

/// This many glyphs settle a font's numbering.
const MAX_EVIDENCE: usize = 256;

#[derive(Default)]
pub(crate) struct Legend {
    /// By the address of the font's name, which all its glyphs share.
    fonts: FxHashMap<usize, Entry>,
    recognizer: Recognizer,
}

fn font_of(glyph: &Glyph) -> usize {
    Arc::as_ptr(&glyph.face).addr()
}

impl Legend {
    /// Gives the downloaded glyphs of a finished page their true letters, or none.
    pub fn apply(&mut self, page: &mut Page, may_recognize: bool) {
        if page.glyphs.iter().all(|glyph| glyph.download.is_none()) {
            return;
        }
        self.take_note_of(&page.glyphs);
        let downloaded = page.glyphs.clone();
        let mut readings = vec![None; downloaded.len()];
        for (index, glyph) in downloaded.iter().enumerate() {
            let Some((numbering, known)) = self.find(glyph) else { continue };
            // Whatever its code, a glyph without ink is a space, and one with ink is none.
            let letter = match glyph.bounds {
                None => Some(' '),
                Some(_) => numbering.letter(glyph).filter(|letter| !letter.is_whitespace()),
            };
            if letter.is_none() && may_recognize {
                readings[index] = Some(known.reading);
            } else {
                page.glyphs[index] = known.reletter(letter, None, false);
            }
        }
        if readings.iter().flatten().any(|reading| !reading.is_settled()) {
            self.recognizer.read(page, &mut readings);
        }
        for (index, reading) in readings.into_iter().enumerate() {
            if let Some((reading, (_, known))) = reading.zip(self.find(&downloaded[index])) {
                known.reading = reading;
                page.glyphs[index] =
                    known.reletter(reading.letter, reading.advance, reading.letter.is_some());
            }
        }
    }

    /// Adds the glyphs that are new, and judges the numbering of their fonts again.
    fn take_note_of(&mut self, glyphs: &[Arc<Glyph>]) {
        let mut with_news = Vec::new();
        for glyph in glyphs.iter().filter(|glyph| glyph.download.is_some()) {
            let entry = self.fonts.entry(font_of(glyph)).or_insert_with(|| Entry {
                numbering: Numbering::Declared,
                seen: Vec::new(),
                glyphs: FxHashMap::default(),
            });
            let count = entry.glyphs.len();
            entry.glyphs.entry(Arc::as_ptr(glyph).addr()).or_insert_with(|| Known {
                downloaded: glyph.clone(),
                relettered: glyph.clone(),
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
                entry.numbering = Numbering::of(&entry.seen, &mut self.recognizer)
            });
        }
    }

    fn find(&mut self, glyph: &Arc<Glyph>) -> Option<(Numbering, &mut Known)> {
        let entry = self.fonts.get_mut(&font_of(glyph))?;
        Some((entry.numbering, entry.glyphs.get_mut(&Arc::as_ptr(glyph).addr())?))
    }

    /// Forgets the fonts that have been deleted, so that a long spool takes no more memory.
    pub fn retain(&mut self, is_alive: impl Fn(usize) -> bool) {
        self.fonts.retain(|&font, _| is_alive(font));
    }
}

impl Known {
    /// The glyph as this character. It stays the same `Arc` for as long as nothing changes.
    fn reletter(
        &mut self,
        character: Option<char>,
        advance: Option<f64>,
        is_recognized: bool,
    ) -> Arc<Glyph> {
        let advance = advance.unwrap_or(self.downloaded.advance);
        let download =
            self.downloaded.download.map(|download| Download { is_recognized, ..download });
        let old = &self.relettered;
        if (old.character, old.advance, old.download) != (character, advance, download) {
            self.relettered =
                Arc::new(Glyph { character, advance, download, ..Glyph::clone(&self.downloaded) });
        }
        self.relettered.clone()
    }
}
