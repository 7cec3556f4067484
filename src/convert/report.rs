//! What became of an input. Users store reports, so a field never changes.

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
