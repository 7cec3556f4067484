//! Reading an input: what it is, the jobs in it, and their pages one at a time.

mod begin;
mod boundaries;
mod end;
mod options;
mod pjl;
mod setup;

use std::fmt;
use std::sync::Arc;

use crate::display::{Page, Shape, Sheet};
use crate::limits::Budget;
use crate::read::builder::{Builder, Fault, Outcome};
use crate::read::input::{self, Extent};
use crate::read::pcl::{Bookmark, Input, Lexer, Printer, Progress};
use crate::read::xl;
use crate::warning::Warnings;
use crate::{Error, Guess, Warning, WarningKind};
pub use options::{Language, ReadOptions};
use pjl::Pjl;
pub use setup::PrinterSetup;

enum State {
    /// At PJL or at the start of a job.
    Between(usize),
    InJob(Bookmark),
    InXlJob(Box<xl::Session>),
    Done,
}

/// An input being read. It yields each page as soon as that is complete, and keeps none.
///
/// An error is always the last item. An input that draws nothing ends with one, perhaps after
/// blank pages.
pub struct Job<'a> {
    input: Input<'a>,
    options: ReadOptions,
    state: State,
    pjl: Pjl,
    printer: Printer<'a>,
    builder: Builder,
    current_language: Language,
    first_drawn_language: Option<Language>,
    /// Where the current job lies.
    extent: Extent,
    /// Whether PJL began the current job, and so will end it.
    is_wrapped: bool,
    /// Whether the last job was for a laser engraver.
    was_engraved: bool,
    /// Whether the input stops where a job or its PJL would have gone on.
    ends_abruptly: bool,
    boundaries: boundaries::Boundaries,
    /// Whether `ESC E` has ended a job whose last pages are still to be handed on.
    is_at_boundary: bool,
}

impl<'a> Job<'a> {
    /// Begins to read `bytes`, which may be gzipped.
    ///
    /// # Errors
    /// If they are empty, or cannot be unpacked.
    pub fn new(bytes: &'a [u8]) -> Result<Self, Error> {
        Self::with_options(bytes, &ReadOptions::default())
    }

    /// As [`new`](Self::new).
    ///
    /// # Errors
    /// Also if the options are out of range.
    pub fn with_options(bytes: &'a [u8], options: &ReadOptions) -> Result<Self, Error> {
        options.check()?;
        let (budget, mut warnings) =
            (Budget::new(bytes.len(), options.limit_factor), Warnings::default());
        let bytes = input::unpack(bytes, &budget, &mut warnings)?;
        let start = input::first_job(&bytes, options, &mut warnings);
        let input = Arc::new(bytes);
        let (mut printer, mut builder) =
            (Printer::new(Arc::clone(&input)), Builder::new(budget, warnings));
        let preloaded = options.printer.preloaded.as_deref();
        builder.recognizes_glyphs = options.allows(Guess::GlyphShapes);
        builder.load(Arc::clone(&options.printer.fonts), preloaded.map(|held| &held.stored));
        if let Some(held) = preloaded {
            printer.memory = held.memory.clone();
            held.warnings
                .iter()
                .for_each(|warning| builder.warn(warning.kind, "", &warning.message));
        }
        Ok(Self {
            printer,
            input,
            options: options.clone(),
            state: State::Between(start),
            pjl: Pjl::new(options.printer.panel()),
            builder,
            current_language: Language::Text,
            first_drawn_language: None,
            extent: Extent { job: start..start, exit_length: 0 },
            is_wrapped: false,
            was_engraved: false,
            ends_abruptly: false,
            boundaries: Default::default(),
            is_at_boundary: false,
        })
    }

    /// All the trouble met so far. Offsets count in the input after unpacking.
    pub fn warnings(&self) -> &[Warning] {
        self.builder.warnings.as_slice()
    }

    /// That of the first page with ink, once there is one.
    pub fn language(&self) -> Option<Language> {
        self.first_drawn_language
    }

    /// The name that `BP` or PJL has given so far.
    pub fn title(&self) -> Option<&str> {
        self.builder.title.as_deref()
    }

    /// The number of the print job that the last page belongs to, counted from 1 over the jobs
    /// that gave a page. PJL parts the jobs of an input, and without PJL a reset does.
    pub fn job_number(&self) -> usize {
        self.boundaries.number
    }

    /// The name that PJL gave the print job that the last page belongs to.
    pub fn job_name(&self) -> Option<&str> {
        self.boundaries.name.as_deref()
    }

    /// The first comment so far, in which programs and drivers often name themselves.
    pub fn producer(&self) -> Option<&str> {
        self.builder.producer.as_deref()
    }

    /// Reads on until a page is finished or the input ends.
    fn advance(&mut self) -> Outcome {
        if std::mem::take(&mut self.is_at_boundary) {
            self.boundaries.end_job();
        }
        match self.state {
            State::Between(start) => self.begin_job(start)?,
            State::InJob(bookmark) => {
                let (input, end) = (Arc::clone(&self.input), self.extent.job.end);
                // The universal exit ends the job's last instruction, as the input's end does not.
                let mut lexer = Lexer::resume(&input[..end + self.extent.exit_length], bookmark);
                while self.builder.finished.is_empty() && !self.is_at_boundary {
                    match self.printer.step(&mut lexer, &mut self.builder)? {
                        Progress::Ended => return self.end_job(lexer.position.min(end)),
                        Progress::Reset => {
                            self.is_at_boundary = !self.is_wrapped && !self.pjl.is_in_job()
                        }
                        Progress::Going => {}
                    }
                }
                self.state = State::InJob(lexer.bookmark());
            }
            State::InXlJob(ref mut session) => {
                if let Some(end) = session.run(&self.input, &mut self.printer, &mut self.builder)? {
                    self.state = State::Between(end);
                }
            }
            State::Done => {}
        }
        Ok(())
    }

    /// `None` for the sheet of a plot on which nothing shows.
    fn lay_out(&mut self, mut page: Page) -> Option<Page> {
        let has_ink = page.items.iter().any(|item| page.has_bounds(item));
        if has_ink && self.first_drawn_language.is_none() {
            let has_raster =
                page.items.iter().any(|item| matches!(item.shape, Shape::Image { .. }));
            self.first_drawn_language =
                Some(if self.current_language == Language::Hpgl2 && has_raster {
                    Language::Rtl
                } else {
                    self.current_language
                });
        }
        if !has_ink && matches!(page.sheet, Sheet::Plot { .. }) {
            return None;
        }
        let number = self.boundaries.count_page();
        if self.pjl.pages.as_ref().is_some_and(|pages| !pages.contains(&number)) {
            let message =
                "the job asks for only some of its pages; the others are left out, as on a printer";
            self.builder.warn(WarningKind::InkLost, "@PJL JOB", message);
            return None;
        }
        self.options.layout.apply(&mut page, &mut self.builder.warnings);
        Some(page)
    }
}

impl Iterator for Job<'_> {
    type Item = Result<Page, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(page) = self.builder.finished.pop_front() {
                match self.lay_out(page) {
                    Some(page) => return Some(Ok(page)),
                    None => continue,
                }
            }
            let error = match self.state {
                State::Done => return None,
                _ => {
                    let outcome = self.advance();
                    match self.builder.warn_if_skipped(outcome, || "") {
                        Err(Fault::Fatal(error)) => *error,
                        _ if matches!(self.state, State::Done)
                            && self.first_drawn_language.is_none() =>
                        {
                            self.why_nothing_is_drawn()
                        }
                        _ => continue,
                    }
                }
            };
            self.state = State::Done;
            self.builder.finished.clear();
            return Some(Err(error));
        }
    }
}

impl fmt::Debug for Job<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Job").field("language", &self.first_drawn_language).finish_non_exhaustive()
    }
}
