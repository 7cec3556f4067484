//! Whether glyphs could be the letters that a numbering claims, judged by where their ink lies.

use crate::display::{Glyph, Rect};

/// How well a numbering fits a font. All are counts of glyphs.
#[derive(Debug, Default)]
pub(super) struct Fit {
    pub inked: usize,
    pub with_letter: usize,
    /// Those whose letter has a silhouette that is the same in all typefaces.
    pub tested: usize,
    pub contradicted: usize,
}

impl Fit {
    /// A few may be off, because fonts put logos and signs in the places of rare characters.
    pub fn is_plausible(&self) -> bool {
        5 * self.contradicted <= self.tested
    }
}

fn is_tall(letter: char) -> bool {
    letter.is_ascii_uppercase() || "bdhkl".contains(letter)
}

pub(super) fn fit<'a>(claims: impl Iterator<Item = (&'a Glyph, Option<char>)>) -> Fit {
    let inked: Vec<(Rect, Option<char>, &Glyph)> =
        claims.filter_map(|(glyph, letter)| Some((glyph.bounds?, letter, glyph))).collect();
    let tops = |wanted: &dyn Fn(Option<char>) -> bool| {
        let mut tops: Vec<f64> =
            inked.iter().filter(|claim| wanted(claim.1)).map(|claim| claim.0.max.y).collect();
        tops.sort_by(f64::total_cmp);
        tops
    };
    // The em of a downloaded font is not reliable, so heights are measured in capitals.
    let tall = tops(&|letter| letter.is_some_and(is_tall));
    let cap_height = tall
        .get(tall.len() / 2)
        .copied()
        .or_else(|| tops(&|_| true).last().map(|top| top.max(0.5)));
    let scale = 1.0 / cap_height.unwrap_or(1.0).max(1e-3);
    let mut fit = Fit { inked: inked.len(), ..Fit::default() };
    for (ink, letter, glyph) in inked {
        fit.with_letter += usize::from(letter.is_some());
        // A symbol set gives no letter for ink in the place of the space.
        let is_at_space = glyph.download.is_some_and(|download| download.code == 32);
        let letter = letter.or(is_at_space.then_some(' '));
        if let Some(agrees) = letter.and_then(|letter| agrees(letter, ink.scale(scale, scale))) {
            fit.tested += 1;
            fit.contradicted += usize::from(!agrees);
        }
    }
    fit
}

/// Whether ink, in cap heights, lies where the letter's does. `None` if typefaces differ too much.
fn agrees(letter: char, ink: Rect) -> Option<bool> {
    let (bottom, top) = (ink.min.y, ink.max.y);
    let stands = bottom.abs() < 0.15;
    Some(match letter {
        ' ' => false,
        'J' | 'Q' | 'f' | 'j' | '$' | '/' => top > 0.75,
        _ if is_tall(letter) => stands && (0.82..1.25).contains(&top),
        'g' | 'p' | 'q' | 'y' => top > 0.45 && (bottom < -0.1 || top > 0.9),
        'a'..='z' => top > 0.45 && (stands || letter == 'z'),
        // Old-style figures reach below the baseline.
        '0'..='9' => top > 0.5 && bottom < 0.15,
        '!' => stands && top > 0.75 && ink.width() < 0.5,
        '#' | '%' | '&' | '?' => top > 0.7 && bottom < 0.25,
        '"' | '\'' | '`' | '’' | '‘' | '“' | '”' => bottom > 0.3,
        '.' | ',' => top < 0.45,
        '-' => bottom > 0.1 && ink.height() < 0.35,
        '*' | '=' => bottom > 0.08,
        ':' | ';' => top < 0.9 && ink.width() < 0.5,
        '(' | ')' | '[' | ']' => bottom < -0.02 && top > 0.8 && ink.width() < 0.55 * ink.height(),
        _ => return None,
    })
}
