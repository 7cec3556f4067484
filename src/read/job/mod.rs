//! Reading an input: what it is, the jobs in it, and their pages one at a time.

mod boundaries;
mod pjl;
mod setup;

use std::fmt;
use std::sync::Arc;

use crate::display::{Page, Shape, Sheet};
use crate::limits::Budget;
use crate::read::builder::{Builder, Fault, Outcome};
use crate::read::input::{self, Prepared, first_job};
use crate::read::pcl::{Bookmark, Input, Lexer, Machine, Printer, Progress};
use crate::read::xl;
use crate::warning::Warnings;
use crate::{Error, Guess, Layout, Limit, Paper, Warning, WarningKind};
pub(crate) use pjl::begins_without_exit;
use pjl::variables::Affects;
use pjl::{Header, Pjl};
pub use setup::PrinterSetup;

/// Looking this much over costs as much as beginning a job.
const BYTES_FOR_A_JOB: u64 = 8 << 10;

/// What an input is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Language {
    /// HP-GL, as the HP 7470A, 7475A and 7550A read it.
    Hpgl1,
    /// HP-GL/2.
    Hpgl2,
    /// HP-GL/2 with HP RTL rasters. It is read just as HP-GL/2 is.
    Rtl,
    /// PCL 5, with any HP-GL/2 inside it.
    Pcl,
    /// Plain text, as a line printer takes it.
    Text,
    /// PCL XL, which drivers call PCL 6.
    PclXl,
}

impl Language {
    pub(crate) fn is_plot(self) -> bool {
        !matches!(self, Self::Pcl | Self::PclXl | Self::Text)
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Hpgl1 => "HP-GL/1",
            Self::Hpgl2 => "HP-GL/2",
            Self::Rtl => "HP-GL/2 with HP RTL",
            Self::Pcl => "PCL 5",
            Self::PclXl => "PCL XL",
            Self::Text => "plain text",
        })
    }
}

/// How to read an input. The default suits nearly all.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Takes the input for this, whatever it looks like.
    pub language: Option<Language>,
    /// Guesses that are not made, whatever the evidence.
    pub no_guesses: Vec<Guess>,
    /// Multiplies every [`Limit`](crate::Limit). The default is 1.
    pub limit_factor: f64,
    /// The paper that was in the plotter, for a plot that does not say so with `PS`. It sets the
    /// default P1 and P2, and the length of a frame. It cannot be `plot`.
    pub sheet: Option<Paper>,
    /// How each page is put on paper.
    pub layout: Layout,
    /// What the printer held before the input came.
    pub printer: PrinterSetup,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self {
            language: None,
            no_guesses: Vec::new(),
            limit_factor: 1.0,
            sheet: None,
            layout: Layout::default(),
            printer: PrinterSetup::default(),
        }
    }
}

impl ReadOptions {
    /// # Errors
    /// If a field is out of its range, or does not suit another.
    pub(crate) fn check(&self) -> Result<(), Error> {
        if self.sheet.is_some_and(|sheet| sheet.length_and_width().is_none()) {
            let reason = "`sheet` is a paper's name or size, such as A1 or 900x600";
            return Err(Error::Invalid { reason: reason.into() });
        }
        self.layout.check()
    }
}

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
    /// Whether PJL began the current job, and so will end it.
    is_wrapped: bool,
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
        let Prepared { bytes, start } = input::prepare(bytes, options, &budget, &mut warnings)?;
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
            is_wrapped: false,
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
        let input = Arc::clone(&self.input);
        if std::mem::take(&mut self.is_at_boundary) {
            self.boundaries.end_job();
        }
        match self.state {
            State::Between(start) => self.begin_job(&input, start)?,
            State::InJob(bookmark) => {
                let mut lexer = Lexer::resume(&input, bookmark);
                while self.builder.finished.is_empty() && !self.is_at_boundary {
                    match self.printer.step(&mut lexer, &mut self.builder)? {
                        Progress::Ended => return self.end_job(lexer.position),
                        Progress::Reset => {
                            self.is_at_boundary = !self.is_wrapped && !self.pjl.is_in_job()
                        }
                        Progress::Going => {}
                    }
                }
                self.state = State::InJob(lexer.bookmark());
            }
            State::InXlJob(ref mut session) => {
                if let Some(end) = session.run(&input, &mut self.printer, &mut self.builder)? {
                    self.state = State::Between(end);
                }
            }
            State::Done => {}
        }
        Ok(())
    }

    fn begin_job(&mut self, input: &[u8], start: usize) -> Outcome {
        let header = self.pjl.read(input, start);
        self.take_header(&header)?;
        self.builder.offset = header.end;
        let rest = &input[header.end..];
        if rest.is_empty()
            || (self.is_wrapped && header.language.is_none() && input::is_padding(rest))
        {
            // An engraver's driver signs its padding with the model's name.
            if rest.iter().filter(|byte| byte.is_ascii_graphic()).count() > 8 {
                self.builder.warn(
                    WarningKind::Damaged,
                    "",
                    "stray bytes in the padding after the last job; left out",
                );
            }
            self.state = State::Done;
            return Ok(());
        }
        let job = first_job(rest);
        self.builder.spend(Limit::Jobs, 1 + job.len() as u64 / BYTES_FOR_A_JOB)?;
        let entered = header.language.as_deref();
        self.is_wrapped = entered.is_some();
        let warnings = &mut self.builder.warnings;
        let verdict = match input::recognise(input, header.end, entered, &self.options, warnings) {
            Ok(verdict) => verdict,
            Err(format) => {
                self.builder.leave_out("", &format);
                // The bytes of a universal exit mean nothing in a foreign file that no PJL began.
                self.state = if start == header.end {
                    State::Done
                } else {
                    State::Between(header.end + pjl::next_exit(rest))
                };
                return Ok(());
            }
        };
        let mut panel = self.pjl.current.clone();
        input::set_panel(
            &mut panel,
            verdict.language,
            input,
            header.end,
            &self.options,
            &mut self.builder.warnings,
        );
        let machine = verdict.dialect.map_or(Machine::Printer, Machine::Plotter);
        self.current_language = verdict.language;
        let kind_of_job =
            if verdict.language.is_plot() { Affects::Plots } else { Affects::PrintJobs };
        for setting in header.ignored.iter().filter(|setting| setting.affects == kind_of_job) {
            let command = format!("@PJL SET {}", setting.variable);
            let message = "this setting would change the page, and is not applied";
            self.builder.warnings.add(WarningKind::Unknown, setting.offset, &command, message);
        }
        self.state = match verdict.language {
            Language::PclXl => State::InXlJob(Box::new(xl::Session::begin(
                input,
                header.end,
                panel.clone(),
                &mut self.builder,
            ))),
            _ => State::InJob(Lexer::new(input, header.end).bookmark()),
        };
        self.printer.begin_job(machine, panel, &mut self.builder)?;
        if let Some(extent) = verdict.lost_scale {
            self.printer.plotter.assume_scale(extent)?;
        }
        Ok(())
    }

    /// Takes the job's name and the files for the disk from its PJL.
    fn take_header(&mut self, header: &Header<'_>) -> Outcome {
        if header.has_job_boundary {
            self.boundaries.end_job();
        }
        if let Some(name) = header.name {
            self.builder.note_title(name);
            self.boundaries.next_name = crate::read::builder::words(name);
        }
        header.comment.into_iter().for_each(|comment| self.builder.note_comment(comment));
        for &(offset, operation) in &header.files {
            self.builder.offset = offset;
            let stored = self.builder.disk.apply(operation);
            self.builder.spend(Limit::MacroBytes, stored as u64)?;
        }
        Ok(())
    }

    fn end_job(&mut self, position: usize) -> Outcome {
        let is_unfinished = self.printer.is_in_unfinished_raster(self.is_wrapped)
            || (self.is_wrapped && self.builder.is_marked());
        let is_told = self.builder.warnings.has(WarningKind::CutShort);
        if position == self.input.len() && is_unfinished && !is_told {
            self.builder.warn(
                WarningKind::CutShort,
                "",
                "the input ends in the middle of a page; drawn up to there",
            );
        }
        self.state = State::Between(position);
        self.printer.reset(&mut self.builder)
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

    fn why_nothing_is_drawn(&mut self) -> Error {
        if let Some(format) = self.builder.foreign.take() {
            return Error::Foreign { format };
        }
        let seems = match self.current_language {
            _ if self.input.iter().all(|&byte| byte <= b' ') => "blank".into(),
            Language::Text => "job control with no job in it".into(),
            print @ (Language::Pcl | Language::PclXl) => {
                format!("{print} that only sets up the printer, or whose marks all miss the page")
            }
            plot => format!("{plot} that never draws with a visible pen"),
        };
        Error::NothingDrawn { seems }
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
