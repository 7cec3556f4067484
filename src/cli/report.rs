//! What became of an input: a line of `--report`. Users store these, so a field never changes.

use std::path::{Path, PathBuf};

use replot::{Language, Page, Warning};
use serde::{Serialize, Serializer};

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct PageSize {
    pub width_mm: f64,
    pub height_mm: f64,
    /// Anticlockwise degrees by which the page was turned so that its labels read upright.
    #[serde(skip_serializing_if = "is_zero")]
    pub turned_upright: i32,
}

fn is_zero(degrees: &i32) -> bool {
    *degrees == 0
}

/// Words for `info` and `--verbose` about the first page that was turned upright.
pub fn turn_in_words(sizes: &[PageSize]) -> Option<String> {
    let page = sizes.iter().position(|size| size.turned_upright != 0)?;
    Some(format!(
        "page {} is turned by {} degrees so that its labels read upright; --rotate 0 leaves it",
        page + 1,
        sizes[page].turned_upright
    ))
}

impl PageSize {
    pub fn of(page: &Page) -> Self {
        let (width, height) = page.size_mm();
        let [width_mm, height_mm] = [width, height].map(|side| (side * 100.0).round() / 100.0);
        Self { width_mm, height_mm, turned_upright: page.turned_upright() }
    }
}

#[derive(Debug, Default, Serialize)]
pub struct Record {
    #[serde(serialize_with = "path")]
    pub path: PathBuf,
    pub sha256: Option<String>,
    pub language: Option<Language>,
    pub pages: usize,
    pub sizes: Vec<PageSize>,
    #[serde(serialize_with = "paths")]
    pub outputs: Vec<PathBuf>,
    pub warnings: Vec<Warning>,
    pub error: Option<String>,
    /// Left out of the report, so that a resumed run gives the same one.
    #[serde(skip)]
    pub was_there: bool,
}

/// JSON cannot hold a name that is not Unicode.
pub fn path<S: Serializer>(path: &Path, out: S) -> Result<S::Ok, S::Error> {
    out.serialize_str(&path.to_string_lossy())
}

fn paths<S: Serializer>(paths: &[PathBuf], out: S) -> Result<S::Ok, S::Error> {
    out.collect_seq(paths.iter().map(|path| path.to_string_lossy()))
}
