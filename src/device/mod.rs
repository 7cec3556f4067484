//! What the two interpreters share, as they share one printer: the page being drawn, fonts,
//! patterns, the palette and the print model.

mod downloads;
mod marks;
mod palette;
mod pattern;
mod print_model;
mod strips;
mod xor_clip;

use std::collections::VecDeque;

use crate::display::{Page, Sheet};
use crate::font::FontLibrary;
use crate::limits::Budget;
use crate::warning::{Warnings, without_controls};
use crate::{Error, Limit, WarningKind};
pub(crate) use downloads::Downloads;
pub(crate) use marks::Ink;
pub(crate) use palette::{ColorRange, Palette};
pub(crate) use pattern::{Pattern, Texture};
pub(crate) use print_model::{Pass, PrintModel, Source};

/// Why a command was not carried out.
#[derive(Debug)]
pub(crate) enum Fault {
    /// The command is skipped with a warning, and the job goes on.
    Skipped(WarningKind, &'static str),
    Fatal(Box<Error>),
}

impl Fault {
    pub const UNKNOWN: Self = Self::Skipped(WarningKind::Unknown, "unknown command; skipped");
    pub const MISSING: Self =
        Self::Skipped(WarningKind::Malformed, "a parameter is missing; skipped");
    pub const OUT_OF_RANGE: Self =
        Self::Skipped(WarningKind::Malformed, "a parameter is out of range; skipped");
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Fatal(Box::new(error))
    }
}

pub(crate) type Outcome<T = ()> = Result<T, Fault>;

pub(crate) struct Device {
    pub page: Page,
    pub finished: VecDeque<Page>,
    pub fonts: FontLibrary,
    pub patterns: Downloads<Pattern>,
    pub palette: Palette,
    pub model: PrintModel,
    pub warnings: Warnings,
    pub budget: Budget,
    /// Of the command being carried out.
    pub offset: usize,
    /// What the input calls itself, in `BP` or PJL.
    pub title: Option<String>,
    pub producer: Option<String>,
    strips: strips::Strips,
}

impl Device {
    pub fn new(budget: Budget, warnings: Warnings) -> Self {
        Self {
            page: Page::default(),
            finished: VecDeque::new(),
            fonts: FontLibrary::default(),
            patterns: Downloads::default(),
            palette: Palette::black_and_white(),
            model: PrintModel::default(),
            warnings,
            budget,
            offset: 0,
            title: None,
            producer: None,
            strips: strips::Strips::default(),
        }
    }

    pub fn warn(&mut self, kind: WarningKind, command: &str, message: &str) {
        self.warnings.add(kind, self.offset, command, message);
    }

    /// The first title counts.
    pub fn note_title(&mut self, title: &[u8]) {
        self.title = self.title.take().or_else(|| words(title));
    }

    /// Programs and drivers name themselves in their first comment.
    pub fn note_comment(&mut self, comment: &[u8]) {
        self.producer = self.producer.take().or_else(|| words(comment));
    }

    /// Turns a skipped command into a warning. Only what stops the job is passed on.
    pub fn settle<S: AsRef<str>>(
        &mut self,
        outcome: Outcome,
        command: impl FnOnce() -> S,
    ) -> Outcome {
        if let Err(Fault::Skipped(kind, message)) = outcome {
            self.warn(kind, command().as_ref(), message);
            return Ok(());
        }
        outcome
    }

    pub fn spend(&mut self, limit: Limit, amount: u64) -> Outcome {
        Ok(self.budget.spend(limit, amount, self.offset)?)
    }

    pub fn spend_marks(&mut self, marks: u64) -> Outcome {
        self.spend(Limit::PageMarks, marks)?;
        self.spend(Limit::Marks, marks)
    }

    pub fn spend_pixel_bytes(&mut self, bytes: usize) -> Outcome {
        self.spend(Limit::PagePixelBytes, bytes as u64)?;
        self.spend(Limit::PixelBytes, bytes as u64)
    }

    pub fn check_fonts(&self) -> Outcome {
        Ok(self.budget.check(Limit::FontBytes, self.fonts.cost() as u64, self.offset)?)
    }

    pub fn is_marked(&self) -> bool {
        !self.page.items.is_empty() || !self.strips.is_empty()
    }

    /// Hands the page on, marked or not, and starts another.
    pub fn eject(&mut self, sheet: Sheet) -> Outcome {
        self.flush_strips()?;
        self.spend(Limit::Pages, 1)?;
        self.budget.start_page();
        let mut page = std::mem::take(&mut self.page);
        xor_clip::resolve(&mut page);
        page.sheet = sheet;
        self.finished.push_back(page);
        Ok(())
    }
}

fn words(bytes: &[u8]) -> Option<String> {
    let text = crate::encoding::decode(bytes);
    Some(without_controls(text.trim()).chars().take(500).collect())
        .filter(|words: &String| !words.is_empty())
}
