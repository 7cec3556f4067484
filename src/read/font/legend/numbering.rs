//! The numberings that downloaded fonts use, and which of them a font's shapes bear out.

use std::sync::Arc;

use super::recognition::{Recognizer, Verdict};
use super::silhouette;
use crate::display::{Download, Glyph};

/// This many glyphs show whether a numbering is right.
const MAX_CLAIMS: usize = 16;

/// A way to tell a glyph's letter from its numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Numbering {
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
    pub fn letter(self, glyph: &Glyph) -> Option<char> {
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

    /// Whether the font does not name this numbering, so that it may hold for most glyphs only.
    pub fn is_guess(self) -> bool {
        !matches!(self, Self::Declared | Self::Private)
    }

    /// Finds the numbering that the shapes bear out. The glyphs are in the order of their first use.
    pub fn of(glyphs: &[Arc<Glyph>], recognizer: &mut Recognizer) -> Self {
        let is_cache = is_cache(glyphs);
        let fit = Self::Declared.fit(glyphs);
        let is_certain = fit.with_letter >= fit.inked / 2 && 2 * fit.tested >= fit.inked;
        if !is_cache && is_certain && fit.tested >= MAX_CLAIMS && fit.contradicted == 0 {
            return Self::Declared;
        }
        let shapes = Self::Declared.judge(glyphs, recognizer);
        let is_unicode = glyphs[0].download.is_some_and(|download| download.is_unicode);
        let is_declared = match () {
            _ if is_cache => shapes.confirm() && fit.is_plausible(),
            _ if shapes.contradict() => false,
            _ if is_unicode => true,
            _ => shapes.confirm() || fit.is_plausible() && !shapes.are_pictures(),
        };
        if is_declared && (is_certain || shapes.confirm() && fit.with_letter >= fit.inked / 2) {
            return Self::Declared;
        }
        // Letters of an alphabet beyond ASCII lie where EBCDIC has its own, and are no sign of it.
        let is_in_alphabet = |glyph: &Arc<Glyph>| {
            glyph.character.is_some_and(|c| c.is_alphabetic() && c > 'ɏ' || c.is_ascii())
        };
        let guess = match is_declared && glyphs.iter().all(is_in_alphabet) {
            true => None,
            false => Self::guess(glyphs, is_cache, recognizer),
        };
        guess.unwrap_or(if is_declared { Self::Declared } else { Self::Private })
    }

    /// A guess takes more evidence than what the font says of itself.
    fn guess(glyphs: &[Arc<Glyph>], is_cache: bool, recognizer: &mut Recognizer) -> Option<Self> {
        const MIN_LETTERS: usize = 3;
        let blank = glyphs.iter().find(|glyph| glyph.bounds.is_none());
        let space = blank.and_then(|glyph| glyph.download).map_or(32, |download| download.code);
        let all = [
            Self::StandardGlyphOrder,
            Self::Ebcdic,
            Self::Ascii { space: 32 },
            Self::Ascii { space },
        ];
        all.into_iter().find(|&numbering| {
            let fit = numbering.fit(glyphs);
            let is_borne_out =
                fit.is_plausible() && fit.tested >= MIN_LETTERS && 5 * fit.tested >= 4 * fit.inked;
            // The next letter of the alphabet mostly has the same silhouette.
            is_borne_out && {
                let shapes = numbering.judge(glyphs, recognizer);
                if is_cache {
                    shapes.confirm()
                } else {
                    !shapes.contradict() && !shapes.are_pictures()
                }
            }
        })
    }

    fn fit(self, glyphs: &[Arc<Glyph>]) -> silhouette::Fit {
        silhouette::fit(glyphs.iter().map(|glyph| (&**glyph, self.letter(glyph))))
    }

    fn judge(self, glyphs: &[Arc<Glyph>], recognizer: &mut Recognizer) -> Verdicts {
        let claims = glyphs.iter().step_by(glyphs.len().div_ceil(MAX_CLAIMS));
        Verdicts(claims.filter_map(|glyph| recognizer.judge(glyph, self.letter(glyph)?)).collect())
    }
}

/// Whether the driver numbered the glyphs in the order of their first use.
fn is_cache(glyphs: &[Arc<Glyph>]) -> bool {
    const LAST_START: u16 = 33;
    // Windows drivers give such fonts these names.
    let is_named = ["Cache ", "MS PCLXLFont"].iter().any(|name| glyphs[0].face.starts_with(name));
    let codes: Vec<u16> = glyphs.iter().filter_map(|glyph| Some(glyph.download?.code)).collect();
    let in_order = codes.windows(2).filter(|pair| pair[1].wrapping_sub(pair[0]) == 1).count();
    is_named
        || codes.first().is_some_and(|&first| first <= LAST_START)
            && 3 * in_order >= 2 * (codes.len() - 1)
}

/// What the shapes of some glyphs say of the letters that a numbering gives them.
struct Verdicts(Vec<Verdict>);

impl Verdicts {
    fn count(&self, wanted: Verdict) -> usize {
        self.0.iter().filter(|&&verdict| verdict == wanted).count()
    }

    fn confirm(&self) -> bool {
        5 * self.count(Verdict::Agrees) > 4 * self.0.len()
    }

    /// A face that is unlike all letters, as a barcode is, contradicts nothing.
    fn contradict(&self) -> bool {
        let others = self.count(Verdict::OtherLetter);
        others > self.count(Verdict::Agrees) && 3 * others >= self.0.len()
    }

    /// Whether the font has just a few tick boxes or bullets.
    fn are_pictures(&self) -> bool {
        (1..=6).contains(&self.0.len()) && self.count(Verdict::Picture) == self.0.len()
    }
}
