//! What the interpreters share, as they share one printer: the page being drawn, fonts,
//! patterns, the palette and the print model.

pub(crate) mod compression;
mod disk;
mod downloads;
mod grayscale;
mod marks;
mod palette;
mod pattern;
mod pieces;
mod print_model;
mod scan_lines;
mod searchable;
mod slashed_zeros;
mod strips;
mod xor_clip;

use std::collections::VecDeque;
use std::sync::Arc;

use crate::display::{Page, Sheet};
use crate::limits::Budget;
use crate::read::font::{FontLibrary, StoredFonts, UserFonts};
use crate::warning::{Warnings, without_controls};
use crate::{Error, Limit, WarningKind};
pub(crate) use disk::{Disk, FileOperation};
pub(crate) use downloads::Downloads;
pub(crate) use marks::Ink;
pub(crate) use palette::{ColorRange, Palette};
pub(crate) use pattern::{Pattern, Texture};
pub(crate) use pieces::{LineEnd, LineJoin, Nib, Pieces};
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
    pub const OUT_OF_REACH: Self =
        Self::Skipped(WarningKind::Malformed, "it draws beyond the range of coordinates; skipped");
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Fatal(Box::new(error))
    }
}

pub(crate) type Outcome<T = ()> = Result<T, Fault>;

/// What a device has been sent to keep.
pub(crate) struct Stored {
    fonts: StoredFonts,
    patterns: Downloads<Pattern>,
    disk: Disk,
}

pub(crate) struct Builder {
    pub page: Page,
    pub finished: VecDeque<Page>,
    pub fonts: FontLibrary,
    pub patterns: Downloads<Pattern>,
    pub disk: Disk,
    pub palette: Palette,
    pub model: PrintModel,
    pub warnings: Warnings,
    pub budget: Budget,
    /// Of the command being carried out.
    pub offset: usize,
    /// While a macro runs that is not part of the input, warnings point to the command that ran it.
    pub caller_offset: Option<usize>,
    /// What the input calls itself, in `BP` or PJL.
    pub title: Option<String>,
    pub producer: Option<String>,
    /// The first format that was left out, which says why an input drew nothing.
    pub foreign: Option<String>,
    /// Whether colours are printed as greys.
    pub is_grayscale: bool,
    /// Whether a reset spares the temporary downloads, as it does while they are preloaded.
    pub keeps_temporary: bool,
    /// Whether downloaded glyphs whose numbers say nothing are read by their shapes.
    pub recognizes_glyphs: bool,
    strips: strips::Strips,
}

impl Builder {
    pub fn new(budget: Budget, warnings: Warnings) -> Self {
        Self {
            page: Page::default(),
            finished: VecDeque::new(),
            fonts: FontLibrary::default(),
            patterns: Downloads::default(),
            disk: Disk::default(),
            palette: Palette::black_and_white(),
            model: PrintModel::default(),
            warnings,
            budget,
            offset: 0,
            caller_offset: None,
            title: None,
            producer: None,
            foreign: None,
            is_grayscale: false,
            keeps_temporary: false,
            recognizes_glyphs: true,
            strips: strips::Strips::default(),
        }
    }

    /// Takes what the printer held before the input came.
    pub fn load(&mut self, user_fonts: Arc<UserFonts>, stored: Option<&Stored>) {
        self.fonts = FontLibrary::new(user_fonts, stored.map(|stored| &stored.fonts));
        if let Some(stored) = stored {
            (self.patterns, self.disk) = (stored.patterns.clone(), stored.disk.clone());
        }
    }

    pub fn into_stored(mut self) -> Stored {
        self.patterns.keep_all(|_| {});
        Stored { fonts: self.fonts.into_stored(), patterns: self.patterns, disk: self.disk }
    }

    pub fn warn(&mut self, kind: WarningKind, command: &str, message: &str) {
        self.warnings.add(kind, self.caller_offset.unwrap_or(self.offset), command, message);
    }

    /// Tells of a part of the input in a format that replot does not read.
    pub fn leave_out(&mut self, command: &str, format: &str) {
        self.warn(
            WarningKind::InkLost,
            command,
            &format!("a part of the input is {format}; left out"),
        );
        self.foreign.get_or_insert_with(|| format.into());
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
    pub fn warn_if_skipped<S: AsRef<str>>(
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

    /// Starts the page anew.
    pub fn discard_page(&mut self) {
        (self.page, self.strips) = Default::default();
        self.budget.start_page();
    }

    /// Hands the page on, marked or not, and starts another.
    pub fn eject(&mut self, sheet: Sheet) -> Outcome {
        self.flush_strips()?;
        self.spend(Limit::Pages, 1)?;
        self.budget.start_page();
        let mut page = std::mem::take(&mut self.page);
        xor_clip::resolve(&mut page);
        if let Some(item) = xor_clip::first_inexact(&page) {
            self.warnings.add(WarningKind::Approximated, item.offset, "", marks::INEXACT);
        }
        if self.is_grayscale {
            grayscale::apply(&mut page);
        }
        let has_unread_word = self.fonts.assign_letters(&mut page, self.recognizes_glyphs);
        slashed_zeros::read(&mut page);
        if has_unread_word || searchable::has_unknown_word(&page) {
            let message = "a downloaded font does not say which letters its glyphs are; they are drawn, but that text cannot be searched";
            self.warn(WarningKind::Unsearchable, "", message);
        }
        page.sheet = sheet;
        self.finished.push_back(page);
        Ok(())
    }
}

/// A name or a comment as plain, harmless text.
pub(crate) fn words(bytes: &[u8]) -> Option<String> {
    let text = crate::encoding::decode(bytes);
    Some(without_controls(text.trim()).chars().take(500).collect())
        .filter(|words: &String| !words.is_empty())
}
