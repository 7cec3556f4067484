//! Reading an input: what it is, the jobs in it, and their pages one at a time.

mod boundaries;
mod pjl;
mod setup;

use std::fmt;
use std::sync::Arc;

use crate::display::{Page, Shape, Sheet};
use crate::limits::Budget;
use crate::read::builder::{Builder, Fault, Outcome};
use crate::read::hpgl::{Dialect, ESC};
use crate::read::input::{self, Extent, Verdict, pjl_lines};
use crate::read::pcl::{Bookmark, Input, Lexer, Machine, Printer, Progress};
use crate::read::xl;
use crate::warning::Warnings;
use crate::{Error, Guess, Layout, Limit, Paper, Warning, WarningKind};
use pjl::variables::Affects;
use pjl::{Header, IgnoredSetting, Pjl};
pub use setup::PrinterSetup;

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

    fn begin_job(&mut self, start: usize) -> Outcome {
        let Some((mut verdict, ignored)) = self.find_job(start)? else { return Ok(()) };
        let warnings = &mut self.builder.warnings;
        if let Some(mended) = input::mend(&self.input, &mut verdict, &self.options, warnings) {
            self.replace_job(&mut verdict.extent, &mended);
        }
        let (start, warnings) = (verdict.extent.job.start, &mut self.builder.warnings);
        let job = &self.input[verdict.extent.job.clone()];
        let mut panel = self.pjl.current.clone();
        input::set_panel(&mut panel, job, &verdict, &self.options, warnings);
        let plotter = (verdict.language.is_plot())
            .then(|| input::choose_plotter(job, start, verdict.language, &self.options, warnings));
        self.current_language = match (verdict.language, plotter) {
            (Language::Hpgl1, Some(it)) if it.dialect == Dialect::Hpgl2 => Language::Hpgl2,
            (language, _) => language,
        };
        let kind_of_job = if plotter.is_some() { Affects::Plots } else { Affects::PrintJobs };
        for setting in ignored.iter().filter(|setting| setting.affects == kind_of_job) {
            let command = format!("@PJL SET {}", setting.variable);
            let message = "this setting would change the page, and is not applied";
            warnings.add(WarningKind::Unknown, setting.offset, &command, message);
        }
        self.state = match verdict.language {
            Language::PclXl => State::InXlJob(Box::new(xl::Session::begin(
                &self.input,
                start,
                panel.clone(),
                &mut self.builder,
            ))),
            _ => State::InJob(Lexer::new(&self.input, start).bookmark()),
        };
        (self.extent, self.was_engraved) = (verdict.extent, panel.variant.has_bed);
        let machine = plotter.map_or(Machine::Printer, |plotter| Machine::Plotter(plotter.dialect));
        self.printer.begin_job(machine, panel, &mut self.builder)?;
        if let Some(extent) = plotter.and_then(|plotter| plotter.lost_scale) {
            self.printer.plotter.assume_scale(extent)?;
        }
        Ok(())
    }

    /// Reads the PJL at `start`, and recognises the job that follows. If no job of ours does, the
    /// state says how to go on.
    fn find_job(&mut self, start: usize) -> Outcome<Option<(Verdict, Vec<IgnoredSetting>)>> {
        let input = Arc::clone(&self.input);
        let header = self.pjl.read(&input, start, &self.options, &mut self.builder.warnings);
        self.take_header(&header)?;
        self.builder.offset = header.end;
        let (entered, warnings) = (header.language.as_deref(), &mut self.builder.warnings);
        if header.end == input.len() {
            let is_in_line = !matches!(input.last(), Some(b'X' | b'E' | b'\r' | b'\n'));
            self.ends_abruptly |= header.has_pjl && (entered.is_some() || is_in_line);
        }
        let may_be_padding = self.is_wrapped && entered.is_none();
        if header.end == input.len()
            || (may_be_padding
                && input::skip_padding(
                    &input,
                    header.end,
                    self.was_engraved,
                    &self.options,
                    warnings,
                ))
        {
            self.state = State::Done;
            return Ok(None);
        }
        self.builder.spend(Limit::Jobs, 1)?;
        self.is_wrapped = entered.is_some();
        match input::recognise(&input, header.end, entered, &self.pjl.current, &self.options) {
            Ok(verdict) => return Ok(Some((verdict, header.ignored))),
            Err(format) => self.builder.leave_out("", &format),
        }
        // The bytes of a universal exit mean nothing in a foreign file that no PJL began.
        self.state = match header.has_pjl {
            true => State::Between(header.end + pjl_lines::next_exit(&input[header.end..])),
            false => State::Done,
        };
        Ok(None)
    }

    /// Puts a mended job in the place of the original, so that later jobs keep their offsets.
    fn replace_job(&mut self, extent: &mut Extent, mended: &[u8]) {
        // The printer must let go of the input, or else each mended job would copy all of it.
        self.printer.input = Input::default();
        let input = Arc::make_mut(&mut self.input).to_mut();
        let end = extent.job.start + mended.len();
        input[extent.job.start..end].copy_from_slice(mended);
        input[end..extent.job.end].fill(0);
        if extent.job.end == input.len() {
            // The last job keeps its true end, which shows whether it is cut short.
            input.truncate(end);
            extent.job.end = end;
        }
        self.printer.input = Arc::clone(&self.input);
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
        if position == self.input.len() {
            self.warn_if_cut_short();
        }
        self.state = State::Between(position);
        self.printer.reset(&mut self.builder)
    }

    /// Tells of an input that ends between two commands, where its last job would have gone on.
    fn warn_if_cut_short(&mut self) {
        let job = &self.input[self.extent.job.clone()];
        let (is_plot, is_marked) = (self.current_language.is_plot(), self.builder.is_marked());
        let lacks_ending = || match is_plot {
            true => input::lacks_plot_ending(job),
            false => input::lacks_print_ending(job),
        };
        let message = if self.printer.is_in_unfinished_raster(self.is_wrapped)
            || (self.is_wrapped && is_marked)
        {
            Some("the input ends in the middle of a page; drawn up to there")
        } else if is_plot && lacks_ending() {
            Some(
                "the plot stops without ending its sheet or putting its pen away, so it seems to be cut short; drawn up to there",
            )
        } else {
            (self.is_wrapped && !is_plot && lacks_ending())
                .then_some("the input ends while a page is being set up; drawn up to there")
        };
        if let Some(message) = message.filter(|_| !self.builder.warnings.has(WarningKind::CutShort))
        {
            self.builder.warn(WarningKind::CutShort, "", message);
        }
        self.ends_abruptly |= self.is_wrapped;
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
        let (language, job) = (self.current_language, &self.input[self.extent.job.clone()]);
        let is_cut = self.ends_abruptly || self.builder.warnings.has(WarningKind::CutShort);
        let is_last = self.extent.job.end == self.input.len();
        let seems = match language {
            _ if self.input.iter().all(|&byte| byte <= b' ' && byte != ESC) => "blank".into(),
            Language::Text if is_cut => "a job that is cut short before its first mark".into(),
            Language::Text => {
                "job control with no job in it, or a job that is cut short before it begins".into()
            }
            _ if is_cut => format!("{language} that is cut short before its first mark"),
            Language::Pcl if is_last && input::lacks_print_ending(job) => format!(
                "{language} that stops before its first mark: it is cut short, or holds settings for other jobs"
            ),
            Language::Pcl | Language::PclXl => {
                format!(
                    "{language} that only sets up the printer, or whose marks all miss the page"
                )
            }
            _ => format!(
                "{language} that never draws with a visible pen, or is cut short before it does"
            ),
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
