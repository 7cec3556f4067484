//! What became of an input. Users store reports, so a field never changes.

use std::collections::BTreeSet;

use serde::Serialize;

use crate::{Language, Page, Warning};

/// The paper of one page, to a hundredth of a millimetre.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PageSize {
    /// Its width.
    pub width_mm: f64,
    /// Its height.
    pub height_mm: f64,
    /// Anticlockwise degrees by which the page was turned so that its labels read upright.
    #[serde(skip_serializing_if = "is_zero")]
    pub turned_upright: i32,
}

fn is_zero(degrees: &i32) -> bool {
    *degrees == 0
}

impl PageSize {
    /// That of this page.
    pub fn of(page: &Page) -> Self {
        let (width, height) = page.size_mm();
        let [width_mm, height_mm] = [width, height].map(|side| (side * 100.0).round() / 100.0);
        Self { width_mm, height_mm, turned_upright: page.turned_upright() }
    }
}

/// The text whose letters were recognised by their shapes, because its fonts do not name them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct RecognizedText {
    /// The numbers of the pages that have any, counted from 1.
    pub pages: Vec<usize>,
    /// The names of its fonts.
    pub fonts: BTreeSet<String>,
    /// How many words it has.
    pub words: usize,
    /// How it begins.
    pub beginning: String,
}

impl RecognizedText {
    /// Adds that of the page with this number.
    pub(super) fn add(&mut self, page: &Page, number: usize) {
        const BEGINNING_BYTES: usize = 60;
        for (font, text) in page.recognized_text() {
            if self.pages.last() != Some(&number) {
                self.pages.push(number);
            }
            if !self.fonts.contains(font) {
                self.fonts.insert(font.into());
            }
            for word in text.split_whitespace() {
                if self.beginning.len() < BEGINNING_BYTES {
                    self.beginning.extend((self.words > 0).then_some(' '));
                    self.beginning.extend(word.chars().take(BEGINNING_BYTES));
                }
                self.words += 1;
            }
        }
    }

    /// Whether no text was recognised.
    pub fn is_empty(&self) -> bool {
        self.pages.is_empty()
    }
}

/// What became of an input. With serde, it has the fields of the command's report.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The input's SHA-256 in hexadecimal, unless the [`Converter`](crate::Converter) was told that
    /// it is not needed.
    pub sha256: Option<String>,
    /// What the input is written in, if it draws anything.
    pub language: Option<Language>,
    /// How many pages were converted.
    pub pages: usize,
    /// The paper of each.
    pub sizes: Vec<PageSize>,
    /// The text that was recognised by its shapes. With serde, it is left out if there is none.
    #[serde(skip_serializing_if = "RecognizedText::is_empty")]
    pub recognized: RecognizedText,
    /// What was wrong with the input, and what the format cannot hold.
    pub warnings: Vec<Warning>,
    /// Why the input failed. Whatever was written for it is then to be discarded.
    pub error: Option<String>,
}

/// A conversion that failed. It displays as the reason.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", report.error.as_deref().unwrap_or_default())]
#[non_exhaustive]
pub struct ConvertError {
    /// What was learned up to there.
    pub report: Box<Report>,
}
