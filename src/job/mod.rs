//! Reading an input: what it is, the jobs in it, and their pages one at a time.

mod pjl;

use std::fmt;
use std::sync::Arc;

use crate::device::{Device, Fault, Outcome};
use crate::display::{Page, Shape, Sheet};
use crate::font::SymbolSet;
use crate::input::{self, Prepared, first_job};
use crate::limits::Budget;
use crate::pcl::{Bookmark, Input, Lexer, Machine, Printer, Progress, TextMode};
use crate::warning::Warnings;
use crate::{Error, Guess, Layout, Limit, Warning, WarningKind, encoding};
use pjl::Pjl;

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
}

impl Language {
    pub(crate) fn is_plot(self) -> bool {
        !matches!(self, Self::Pcl | Self::Text)
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Hpgl1 => "HP-GL/1",
            Self::Hpgl2 => "HP-GL/2",
            Self::Rtl => "HP-GL/2 with HP RTL",
            Self::Pcl => "PCL 5",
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
    /// How each page is put on paper.
    pub layout: Layout,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self {
            language: None,
            no_guesses: Vec::new(),
            limit_factor: 1.0,
            layout: Layout::default(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum State {
    /// At PJL or at the start of a job.
    Between(usize),
    InJob(Bookmark),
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
    device: Device,
    /// Of the job being read, and of the first that drew.
    current: Language,
    language: Option<Language>,
    /// Whether PJL began the current job, and so will end it.
    is_wrapped: bool,
    /// The first job that was skipped for its format.
    foreign: Option<String>,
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
        options.layout.check()?;
        let (budget, mut warnings) =
            (Budget::new(bytes.len(), options.limit_factor), Warnings::default());
        let Prepared { bytes, start } = input::prepare(bytes, options, &budget, &mut warnings)?;
        let input = Arc::new(bytes);
        Ok(Self {
            printer: Printer::new(Arc::clone(&input)),
            input,
            options: options.clone(),
            state: State::Between(start),
            pjl: Pjl::default(),
            device: Device::new(budget, warnings),
            current: Language::Text,
            language: None,
            is_wrapped: false,
            foreign: None,
        })
    }

    /// All the trouble met so far. Offsets count in the input after unpacking.
    pub fn warnings(&self) -> &[Warning] {
        self.device.warnings.as_slice()
    }

    /// That of the first page with ink, once there is one.
    pub fn language(&self) -> Option<Language> {
        self.language
    }

    /// The name that `BP` or PJL has given so far.
    pub fn title(&self) -> Option<&str> {
        self.device.title.as_deref()
    }

    /// The first comment so far, in which programs and drivers often name themselves.
    pub fn producer(&self) -> Option<&str> {
        self.device.producer.as_deref()
    }

    /// Reads on until a page is finished or the input ends.
    fn advance(&mut self) -> Outcome {
        let input = Arc::clone(&self.input);
        match self.state {
            State::Between(start) => self.begin_job(&input, start)?,
            State::InJob(bookmark) => {
                let mut lexer = Lexer::resume(&input, bookmark);
                while self.device.finished.is_empty() {
                    if self.printer.step(&mut lexer, &mut self.device)? == Progress::Ended {
                        return self.end_job(lexer.position);
                    }
                }
                self.state = State::InJob(lexer.bookmark());
            }
            State::Done => {}
        }
        Ok(())
    }

    fn begin_job(&mut self, input: &[u8], start: usize) -> Outcome {
        let header = self.pjl.read(input, start);
        header.name.into_iter().for_each(|name| self.device.note_title(name));
        header.comment.into_iter().for_each(|comment| self.device.note_comment(comment));
        self.device.offset = header.end;
        let rest = &input[header.end..];
        if rest.is_empty()
            || (self.is_wrapped && header.language.is_none() && input::is_padding(rest))
        {
            if rest.iter().any(u8::is_ascii_graphic) {
                self.device.warn(
                    WarningKind::Damaged,
                    "",
                    "stray bytes in the padding after the last job; left out",
                );
            }
            self.state = State::Done;
            return Ok(());
        }
        let job = first_job(rest);
        self.device.spend(Limit::Jobs, 1 + job.len() as u64 / BYTES_FOR_A_JOB)?;
        let entered = header.language.as_deref();
        self.is_wrapped = entered.is_some();
        let warnings = &mut self.device.warnings;
        let verdict = match input::recognise(input, header.end, entered, &self.options, warnings) {
            Ok(verdict) => verdict,
            Err(format) => {
                let message = format!("a part of the input is {format}; left out");
                self.device.warn(WarningKind::InkLost, "", &message);
                self.foreign.get_or_insert(format);
                // The bytes of a universal exit mean nothing in a foreign file that no PJL began.
                self.state = if start == header.end {
                    State::Done
                } else {
                    State::Between(header.end + pjl::next_exit(rest))
                };
                return Ok(());
            }
        };
        let mut panel = self.pjl.panel.clone();
        let machine = match verdict.dialect {
            Some(dialect) => Machine::Plotter(dialect),
            None if verdict.language == Language::Text => {
                panel.text = TextMode::for_plain_text(job);
                if let Some(windows) =
                    SymbolSet::from_name("19U").filter(|_| encoding::is_windows_text(job))
                {
                    panel.font.symbol_set = windows;
                    let message = "the text names no code page, and is read as Windows-1252; --language pcl reads it as PC-8";
                    self.device.warn(WarningKind::Ambiguous, "", message);
                }
                Machine::Printer
            }
            None => {
                if let Some(code) =
                    verdict.lone_line_end.filter(|_| panel.text.line_termination == 0)
                {
                    panel.text = TextMode::with_line_end(code);
                }
                if let Some(offset) = header.unknown_paper {
                    self.device.warnings.add(
                        WarningKind::Unknown,
                        offset,
                        "@PJL SET PAPER",
                        "unknown paper size; the paper stays as it was",
                    );
                }
                Machine::Printer
            }
        };
        self.current = verdict.language;
        self.state = State::InJob(Lexer::new(input, header.end).bookmark());
        self.printer.begin_job(machine, panel, &mut self.device)?;
        if let Some(extent) = verdict.lost_scale {
            self.printer.plotter.assume_scale(extent)?;
        }
        Ok(())
    }

    fn end_job(&mut self, position: usize) -> Outcome {
        let is_unfinished =
            self.printer.is_in_raster() || (self.is_wrapped && self.device.is_marked());
        let is_told = self.warnings().iter().any(|warning| warning.kind == WarningKind::CutShort);
        if position == self.input.len() && is_unfinished && !is_told {
            self.device.warn(
                WarningKind::CutShort,
                "",
                "the input ends in the middle of a page; drawn up to there",
            );
        }
        self.state = State::Between(position);
        self.printer.reset(&mut self.device)
    }

    /// `None` for the sheet of a plot on which nothing shows.
    fn lay_out(&mut self, mut page: Page) -> Option<Page> {
        let has_ink = page.items.iter().any(|item| page.item_bounds(item).is_some());
        if has_ink && self.language.is_none() {
            let has_raster =
                page.items.iter().any(|item| matches!(item.shape, Shape::Image { .. }));
            self.language = Some(if self.current == Language::Hpgl2 && has_raster {
                Language::Rtl
            } else {
                self.current
            });
        }
        if !has_ink && matches!(page.sheet, Sheet::Plot { .. }) {
            return None;
        }
        self.options.layout.apply(&mut page, &mut self.device.warnings);
        Some(page)
    }

    fn why_nothing_is_drawn(&mut self) -> Error {
        if let Some(format) = self.foreign.take() {
            return Error::Foreign { format };
        }
        let seems = match self.current {
            _ if self.input.iter().all(|&byte| byte <= b' ') => "blank".into(),
            Language::Text => "job control with no job in it".into(),
            Language::Pcl => {
                "PCL 5 that only sets up the printer, or whose marks all miss the page".into()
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
            if let Some(page) = self.device.finished.pop_front() {
                match self.lay_out(page) {
                    Some(page) => return Some(Ok(page)),
                    None => continue,
                }
            }
            let error = match self.state {
                State::Done => return None,
                _ => {
                    let outcome = self.advance();
                    match self.device.settle(outcome, || "") {
                        Err(Fault::Fatal(error)) => *error,
                        _ if matches!(self.state, State::Done) && self.language.is_none() => {
                            self.why_nothing_is_drawn()
                        }
                        _ => continue,
                    }
                }
            };
            self.state = State::Done;
            self.device.finished.clear();
            return Some(Err(error));
        }
    }
}

impl fmt::Debug for Job<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Job")
            .field("language", &self.language)
            .field("state", &self.state)
            .finish_non_exhaustive()
    }
}
