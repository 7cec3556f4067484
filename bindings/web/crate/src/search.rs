//! Finds text on a page. Case and spaces do not count, since drivers often place words and print none.

use replot::Page;
use replot::view::{Glyph, Rect, Shape};

/// In ems, from the baseline.
const DESCENT: f64 = 0.25;
const ASCENT: f64 = 0.9;

/// Text in lower case and without spaces. It has one character for each glyph that shows one.
pub struct Letters(String);

fn fold(character: char) -> Option<char> {
    character.to_lowercase().next().filter(|character| !character.is_whitespace())
}

fn glyphs(page: &Page) -> impl Iterator<Item = (char, Glyph<'_>)> {
    let texts = page.items().filter_map(|item| match item.shape() {
        Shape::Text(text) => Some(text),
        _ => None,
    });
    texts
        .flat_map(|text| text.glyphs())
        .filter_map(|glyph| Some((fold(glyph.character()?)?, glyph)))
}

impl Letters {
    pub fn of(page: &Page) -> Self {
        Self(glyphs(page).map(|(letter, _)| letter).collect())
    }

    pub fn of_text(text: &str) -> Self {
        Self(text.chars().filter_map(fold).collect())
    }

    pub fn count(&self, query: &Self) -> usize {
        if query.0.is_empty() { 0 } else { self.0.matches(&query.0).count() }
    }
}

/// The bounds on the paper of each occurrence.
pub fn places(page: &Page, query: &Letters) -> Vec<Rect> {
    let (text, mut glyphs) = (Letters::of(page).0, glyphs(page));
    let bounds = |(_, glyph): (char, Glyph<'_>)| {
        let to_paper = glyph.placement().then(page.to_paper());
        to_paper.apply_to_rect([[0.0, -DESCENT], [glyph.advance(), ASCENT]])
    };
    let enclose = |a: Rect, b: Rect| {
        [[0, 1].map(|i| a[0][i].min(b[0][i])), [0, 1].map(|i| a[1][i].max(b[1][i]))]
    };
    let (length, mut passed) = (query.0.chars().count(), 0);
    let place = |(at, found): (usize, &str)| {
        let skipped = text[passed..at].chars().count();
        passed = at + found.len();
        glyphs.by_ref().skip(skipped).take(length).map(bounds).reduce(enclose)
    };
    text.match_indices(&query.0).filter_map(place).collect()
}
