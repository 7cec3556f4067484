//! The Printer Job Language: the lines between jobs that set up the next one.

mod syntax;
pub(super) mod variables;

use std::ops::RangeInclusive;

use crate::read::UNIVERSAL_EXIT;
use crate::read::builder::FileOperation;
use crate::read::hpgl::ESC;
use crate::read::pcl::{Lexer, Panel, Token};
use syntax::{Line, capitals};
use variables::Affects;

/// The three environments of section 6-2, which last from one job to the next.
#[derive(Clone, Debug, Default)]
pub(super) struct Pjl {
    /// What `SET` changes, and what a reset of the printer language goes back to.
    pub current: Panel,
    /// What `DEFAULT` changes, and what a PJL reset condition loads into the current environment.
    pub user_default: Panel,
    /// What `INITIALIZE` goes back to.
    factory_default: Panel,
    /// How many `JOB` commands still wait for their `EOJ`.
    open_jobs: u32,
    /// The pages that the `START` and `END` options of the open job ask for, counted from 1.
    pub pages: Option<RangeInclusive<usize>>,
}

/// What came before a job.
#[derive(Clone, Debug, Default)]
pub(super) struct Header<'a> {
    /// Where the job begins.
    pub end: usize,
    /// The personality of `ENTER LANGUAGE`, in capitals.
    pub language: Option<String>,
    pub name: Option<&'a [u8]>,
    pub comment: Option<&'a [u8]>,
    /// Whether a PJL job ended or began. Between `JOB` and `EOJ`, a universal exit does neither.
    pub has_job_boundary: bool,
    /// What is to be done on the printer's disk, each with its offset.
    pub files: Vec<(usize, FileOperation<'a>)>,
    pub ignored: Vec<IgnoredSetting>,
}

/// A setting that would change the page, and is not applied.
#[derive(Clone, Debug)]
pub(super) struct IgnoredSetting {
    pub offset: usize,
    pub variable: String,
    pub affects: Affects,
}

impl Pjl {
    /// A printer whose control panel has these settings.
    pub fn new(panel: Panel) -> Self {
        Self {
            current: panel.clone(),
            user_default: panel.clone(),
            factory_default: panel,
            ..Self::default()
        }
    }

    /// Whether the reading is between `JOB` and `EOJ`.
    pub fn is_in_job(&self) -> bool {
        self.open_jobs > 0
    }

    /// Reads all universal exits and PJL from `start` on.
    pub fn read<'a>(&mut self, bytes: &'a [u8], start: usize) -> Header<'a> {
        let mut header = Header { end: start, ..Header::default() };
        while header.language.is_none() {
            let rest = bytes[header.end..].trim_ascii_start();
            let leads_on = |after: &&[u8]| header.end > start || begins_without_exit(after);
            let rest = rest.strip_prefix(b"\x1bE").filter(leads_on).unwrap_or(rest);
            let after = if let Some(length) = exit_length(rest) {
                if !self.is_in_job() {
                    self.current = self.user_default.clone();
                    header.has_job_boundary = true;
                }
                &rest[length..]
            } else if let Some((text, after)) = split_line(rest) {
                self.command(text, after, &mut header)
            } else {
                break;
            };
            header.end = bytes.len() - after.len();
        }
        header
    }

    /// Carries out one line, and returns what is left of the bytes after it.
    fn command<'a>(
        &mut self,
        text: &'a [u8],
        after: &'a [u8],
        header: &mut Header<'a>,
    ) -> &'a [u8] {
        if text.get(..7).is_some_and(|word| word.eq_ignore_ascii_case(b"COMMENT")) {
            header.comment.get_or_insert(&text[7..]);
            return after;
        }
        let line = Line::parse(text);
        let path = line.option("NAME").unwrap_or_default();
        match line.command.as_str() {
            "ENTER" => header.language = line.option("LANGUAGE").map(capitals),
            "JOB" => self.begin_job(&line, header),
            "EOJ" => {
                self.open_jobs = self.open_jobs.saturating_sub(1);
                (self.current, self.pages) = (self.user_default.clone(), None);
                header.has_job_boundary |= !self.is_in_job();
            }
            "RESET" => self.current = self.user_default.clone(),
            "INITIALIZE" => {
                self.user_default = self.factory_default.clone();
                self.current = self.factory_default.clone();
            }
            "SET" | "DEFAULT" => self.set(&line, header),
            "FSDOWNLOAD" | "FSAPPEND" => {
                // The data may itself hold a universal exit, so a size that fits comes first.
                let size = line.count("SIZE").filter(|&size| size <= after.len());
                let is_exact =
                    |&size: &usize| exit_length(after[size..].trim_ascii_start()).is_some();
                let to_exit = next_exit(after);
                let size =
                    size.filter(|size| *size <= to_exit || is_exact(size)).unwrap_or(to_exit);
                let (data, after) = after.split_at(size);
                let appends = line.command == "FSAPPEND";
                header.files.push((header.end, FileOperation::Write { path, data, appends }));
                return if after.starts_with(b"@PJL") { after } else { &after[next_exit(after)..] };
            }
            "FSDELETE" => header.files.push((header.end, FileOperation::Delete { path })),
            "FSINIT" => {
                let volume = line.option("VOLUME").unwrap_or_default();
                header.files.push((header.end, FileOperation::Erase { volume }));
            }
            _ => {}
        }
        after
    }

    /// `JOB` (section 5-2), which is a reset condition. Jobs may nest, and then the inner name counts.
    fn begin_job<'a>(&mut self, line: &Line<'a>, header: &mut Header<'a>) {
        header.has_job_boundary |= !self.is_in_job();
        self.open_jobs = self.open_jobs.saturating_add(1);
        self.current = self.user_default.clone();
        header.name = line.option("NAME").or(header.name);
        let [start, end] =
            ["START", "END"].map(|option| line.count(option).filter(|&page| page > 0));
        if start.or(end).is_some() {
            self.pages = Some(start.unwrap_or(1)..=end.unwrap_or(usize::MAX));
        }
    }

    /// `SET` and `DEFAULT` (sections 6-45 and 6-36). A default waits for the next reset condition.
    fn set<'a>(&mut self, line: &Line<'a>, header: &mut Header<'a>) {
        if line.personality.as_ref().is_some_and(|personality| personality != "PCL") {
            return;
        }
        let panel = if line.command == "SET" { &mut self.current } else { &mut self.user_default };
        for (variable, written) in &line.options {
            let value = capitals(written);
            if variable == "JOBNAME" {
                header.name.get_or_insert(written);
            } else if variables::set(panel, variable, &value).is_err()
                && let Some(affects) = variables::affects(variable, &value)
            {
                header.ignored.push(IgnoredSetting {
                    offset: header.end,
                    variable: variable.clone(),
                    affects,
                });
            }
        }
    }
}

/// Splits a PJL line into what follows `@PJL` and what follows the line.
fn split_line(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let line = bytes.strip_prefix(b"@PJL")?;
    let (text, after) =
        line.split_at(memchr::memchr3(b'\r', b'\n', ESC, line).unwrap_or(line.len()));
    let after = after.strip_prefix(b"\r").unwrap_or(after);
    Some((text.trim_ascii(), after.strip_prefix(b"\n").unwrap_or(after)))
}

/// Whether text that begins with `@PJL`, with no universal exit before it, is PJL all the same. It is
/// if its lines are whole, and lead to a job or to the end. Otherwise a job is printing about PJL.
pub(crate) fn begins_without_exit(bytes: &[u8]) -> bool {
    let mut rest = bytes.trim_ascii_start();
    for _ in 0..MAX_LINES_WITHOUT_EXIT {
        let Some((text, after)) = split_line(rest) else {
            return rest.is_empty() || rest.starts_with(b"\x1bE") || exit_length(rest).is_some();
        };
        let is_whole =
            after.is_empty() || matches!(rest[rest.len() - after.len() - 1], b'\r' | b'\n');
        if !is_whole || Line::parse(text).command == "ENTER" {
            return is_whole;
        }
        rest = after.trim_ascii_start();
    }
    true
}

/// This many lines of PJL in a row are no text about it.
const MAX_LINES_WITHOUT_EXIT: usize = 50;

/// Where data that is not ours ends.
pub(super) fn next_exit(bytes: &[u8]) -> usize {
    memchr::memmem::find(bytes, UNIVERSAL_EXIT).unwrap_or(bytes.len())
}

/// The length of the universal exit at the start. Every spelling that ends a job must count, or else
/// the next job would begin at it and end at once.
fn exit_length(bytes: &[u8]) -> Option<usize> {
    let mut lexer = Lexer::new(bytes, 0);
    let is_exit = bytes.first() == Some(&ESC)
        && matches!(lexer.next_token(), Token::Command(command) if command.is_exit_language());
    is_exit.then_some(lexer.position)
}
