//! The Printer Job Language: the lines between jobs that set up the next one.

mod syntax;
pub(super) mod variables;

use std::ops::RangeInclusive;

use crate::read::builder::FileOperation;
use crate::read::input::pjl_lines::{
    begins_without_exit, exit_length, is_command, lead_to_command, next_exit, split_line,
};
use crate::read::input::skip_vendor_header;
use crate::read::pcl::Panel;
use crate::warning::Warnings;
use crate::{Guess, Language, ReadOptions};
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
    /// Whether there was a universal exit or a line of PJL.
    pub has_pjl: bool,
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

    /// Reads all universal exits, PJL and other makers' headers from `start` on.
    pub fn read<'a>(
        &mut self,
        bytes: &'a [u8],
        start: usize,
        options: &ReadOptions,
        warnings: &mut Warnings,
    ) -> Header<'a> {
        let mut header = Header { end: start, ..Header::default() };
        loop {
            while let Some(end) = skip_vendor_header(bytes, header.end, options, warnings) {
                header.end = end;
            }
            let rest = &bytes[header.end..];
            let rest = &rest[rest
                .iter()
                .take_while(|&&byte| byte == 0 || byte.is_ascii_whitespace())
                .count()..];
            let after = match header.language {
                None => self.exit_or_line(rest, options, &mut header),
                // Some drivers go on with PJL after `ENTER LANGUAGE`.
                Some(_) if options.allows(Guess::StrayPjl) && lead_to_command(rest) => {
                    split_line(rest).map(|(text, after)| self.command(text, after, &mut header))
                }
                Some(_) => None,
            };
            let Some(after) = after else { return header };
            header.end = bytes.len() - after.len();
        }
    }

    /// Carries out the universal exit or the line that `rest` begins with, and returns what follows.
    fn exit_or_line<'a>(
        &mut self,
        rest: &'a [u8],
        options: &ReadOptions,
        header: &mut Header<'a>,
    ) -> Option<&'a [u8]> {
        let leads_on = |after: &&[u8]| {
            header.has_pjl || exit_length(after).is_some() || begins_without_exit(after)
        };
        let rest = rest.strip_prefix(b"\x1bE").filter(leads_on).unwrap_or(rest);
        let after = if let Some(length) = exit_length(rest) {
            if !self.is_in_job() {
                self.current = self.user_default.clone();
                header.has_job_boundary = true;
            }
            &rest[length..]
        } else {
            let may_lack_exit = options.language != Some(Language::Text) && is_command(rest);
            let (text, after) = split_line(rest).filter(|_| header.has_pjl || may_lack_exit)?;
            self.command(text, after, header)
        };
        header.has_pjl = true;
        Some(after)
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
            "ENTER" => {
                header.language = line.option("LANGUAGE").map(capitals).or(header.language.take())
            }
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
