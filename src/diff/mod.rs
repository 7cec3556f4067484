//! Compares what two inputs draw. `docs/diff.md` says what counts as a difference.
//!
//! Each page becomes a dump's record, is paired with a page of the other input, and is cut into
//! marks. Each mark is sought on the other page, and the order of those that overlap is checked.
//! Causes that many differences share are told first, and then what they leave. All lengths in here
//! are in micrometres.

mod align;
mod alike;
mod candidates;
mod cause;
mod describe;
mod dialect;
mod difference;
mod edge;
mod effort;
mod finding;
mod golden;
mod index;
mod mark;
mod matching;
mod order;
mod overlay;
mod page;
mod pages;
mod pixels;
mod region;
mod side;
mod source;
mod spelling;
mod tally;

use std::fmt;

use crate::{Error, Page, Pages, ReadOptions, Warning};
pub use difference::{Difference, DifferenceKind, Drawn};
pub use golden::{Golden, GoldenError, assert_golden};

/// How many differences a person is shown.
const MAX_DISPLAYED: usize = 10;

/// How to compare two drawings.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DiffOptions {
    /// How far anything may move and still be the same, in millimetres. The default is 0.036, which
    /// forgives one plotter unit along both axes at once.
    pub tolerance_mm: f64,
    /// Makes [`Diff::overlay`].
    pub overlay: bool,
    /// For each side that is not a dump. Its factor raises the limit of the comparison too.
    pub read: ReadOptions,
    /// Only these pages of each side.
    pub pages: Option<Pages>,
    /// Fails if a side has a warning, since a command that was skipped can hide a change.
    pub strict: bool,
}

impl Default for DiffOptions {
    fn default() -> Self {
        Self {
            tolerance_mm: 0.036,
            overlay: false,
            read: ReadOptions::default(),
            pages: None,
            strict: false,
        }
    }
}

/// What two drawings do not share. It displays as a report of the first few differences.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Diff {
    /// How many differences were found. One that many things or many pages share counts once.
    pub count: usize,
    /// False if the search stopped early, when the drawings were known to differ. There may be more
    /// differences then.
    pub is_complete: bool,
    /// The first 1,000, page by page.
    pub differences: Vec<Difference>,
    /// What may explain them, such as that the two were read as different dialects.
    pub notes: Vec<String>,
    /// How many of the chosen pages the first and the second drawing have.
    pub pages: [usize; 2],
    /// From reading the first and the second. What was skipped was not compared.
    pub warnings: [Vec<Warning>; 2],
    /// If asked for: pictures of the first 100 pages that differ, or else of page 1, each with its
    /// number. They are for [`PdfWriter`](crate::PdfWriter) or [`write_svg`](crate::write_svg).
    pub overlay: Vec<(usize, Page)>,
}

impl Diff {
    /// Whether both draw the same.
    pub fn is_same(&self) -> bool {
        self.count == 0
    }
}

impl fmt::Display for Diff {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.notes.iter().try_for_each(|note| writeln!(f, "note: {note}"))?;
        self.differences
            .iter()
            .take(MAX_DISPLAYED)
            .try_for_each(|difference| writeln!(f, "{difference}"))?;
        if self.is_same() {
            return f.write_str("no differences");
        }
        let (bound, ending) = (
            if self.is_complete { "" } else { "at least " },
            if self.count == 1 { "" } else { "s" },
        );
        write!(f, "{bound}{} difference{ending}", self.count)?;
        if self.count > MAX_DISPLAYED {
            write!(f, ", of which these are the first {MAX_DISPLAYED}")?;
        }
        Ok(())
    }
}

/// Why two inputs could not be compared.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DiffError {
    /// The first input cannot be read.
    #[error("the first drawing: {0}")]
    Before(Error),
    /// The second input cannot be read.
    #[error("the second drawing: {0}")]
    After(Error),
    /// The tolerance is negative or not finite.
    #[error("the tolerance must be a length of 0 mm or more")]
    Tolerance,
    /// Neither input has any of [`DiffOptions::pages`].
    #[error("there is no such page as `pages` chooses")]
    NoPages,
    /// A side has a warning, which [`DiffOptions::strict`] forbids.
    #[error("`strict`, and there is a warning: {}", warnings.concat().first().map(ToString::to_string).unwrap_or_default())]
    #[non_exhaustive]
    Strict {
        /// Those of the first and of the second.
        warnings: [Vec<Warning>; 2],
    },
    /// The comparison passed [`Limit::DiffSteps`](crate::Limit::DiffSteps) before it found a
    /// difference.
    #[error(
        "page {page}: past the limit of {allowed} {}; `raise_limits` allows more",
        crate::Limit::DiffSteps
    )]
    #[non_exhaustive]
    PastLimit {
        /// The page that was being compared.
        page: usize,
        /// The limit's value for these inputs.
        allowed: u64,
    },
}

/// Compares what two inputs draw. Each may be a plot, a job or a dump.
///
/// ```
/// let (before, after) = (b"IN;SP1;PU0,0;PD400,0,400,400;", b"IN;SP1;PU0,0;PD400,40,400,400;");
/// let diff = replot::diff(before, after, &replot::DiffOptions::default())?;
/// assert_eq!(diff.differences[0].summary, "a line has a vertex moved by 0,1 mm");
/// # Ok::<(), replot::DiffError>(())
/// ```
///
/// # Errors
/// If a side cannot be read to its end, if the tolerance is no length, or past a limit.
pub fn diff(
    before: impl AsRef<[u8]>,
    after: impl AsRef<[u8]>,
    options: &DiffOptions,
) -> Result<Diff, DiffError> {
    pages::compare([before.as_ref(), after.as_ref()], options)
}

/// Asserts in a test that two inputs draw the same, within the default tolerance. Each may be a
/// plot, a job or a dump.
///
/// ```
/// replot::assert_same_drawing("IN;SP1;PU0,0;PD400,0;", "IN;SP1;PU400,0;PR;PD-100,0,-300,0;");
/// ```
///
/// # Panics
/// With the differences if there are any, and with the reason if a side cannot be read.
#[track_caller]
pub fn assert_same_drawing(expected: impl AsRef<[u8]>, actual: impl AsRef<[u8]>) {
    match diff(expected, actual, &DiffOptions::default()) {
        Ok(diff) => assert!(diff.is_same(), "the drawings differ (- expected, + actual)\n{diff}"),
        Err(error) => panic!("the drawings cannot be compared: {error}"),
    }
}
