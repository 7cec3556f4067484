//! Converts one input to its files, or all inputs to one.

use std::fs;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use replot::{
    ConvertOptions, Converter, Destination, Format, Part, Warning, WarningKind, is_own_output,
};

use super::flags::ConvertFlags;
use super::messages::{name, name_flags_in};
use super::names::{numbered, of_part};
use super::outputs::Outputs;
use super::plan::Plan;
use super::report::Record;
use super::review::Review;
use super::tasks::Task;

pub struct Run<'a> {
    pub flags: &'a ConvertFlags,
    pub options: &'a ConvertOptions,
    pub converter: &'a Converter,
    pub plan: &'a Plan,
    pub review: Option<&'a Review>,
}

/// Fills in a task's record. Even a bug must not stop the rest of an archive.
fn record_of(task: &Task, work: impl FnOnce(&Path, &mut Record) -> Result<(), String>) -> Record {
    let mut record = Record { path: task.input.clone(), ..Record::default() };
    let outcome = catch_unwind(AssertUnwindSafe(|| work(&task.output.clone()?, &mut record)));
    record.report.error = outcome.unwrap_or_else(|_| Err("this met a bug in replot".into())).err();
    name_flags_in(&mut record.report.warnings, &mut record.report.error);
    record
}

impl Run<'_> {
    pub fn convert(&self, task: &Task) -> Record {
        record_of(task, |output, record| {
            let (bytes, source) = (task.read(self.limit_factor())?, task.file_name());
            let mut outputs = Outputs::new(output, self.flags.many.skip_existing);
            outputs.is_dry_run = self.flags.many.skip_existing
                && self.options.format == Format::Pdf
                && output.is_file()
                && fs::read(output).is_ok_and(|old| self.converter.has_made(&source, &bytes, &old));
            let needs_report =
                self.flags.many.report.is_some() || self.review.is_some() || self.options.strict;
            if !outputs.is_dry_run || needs_report {
                record.report = self.converter.convert(&source, &bytes, &mut outputs);
                self.add_thumbnail(record, &bytes);
                record.report.error.take().map_or(Ok(()), Err)?;
            }
            if outputs.is_dry_run {
                self.plan.disk.keep(output);
                (record.outputs, record.was_there) = (vec![output.into()], true);
                return Ok(());
            }
            let paths = self.paths(output, &outputs.parts)?;
            record.was_there = outputs.commit(&paths, &self.plan.disk)?;
            record.outputs = paths;
            record.report.warnings.extend(self.surplus(output, record));
            Ok(())
        })
    }

    /// Converts all inputs to the one output, and calls `tell` as each is done.
    pub fn merge(
        &self,
        output: &Path,
        mut tell: impl FnMut(&Record),
    ) -> Result<Vec<Record>, String> {
        let mut outputs = Outputs::new(output, self.flags.many.skip_existing);
        let file = outputs
            .create(&Part::default())
            .map_err(|error| error.to_string())?
            .ok_or("there is no output")?;
        let mut merger = self.converter.merge(file).map_err(|error| error.to_string())?;
        let add = |task: &Task| {
            let record = record_of(task, |_, record| {
                let bytes = task.read(self.limit_factor())?;
                record.report = merger.add(&task.title(), &bytes);
                self.add_thumbnail(record, &bytes);
                record.report.error.take().map_or(Ok(()), Err)?;
                record.outputs.push(output.into());
                Ok(())
            });
            tell(&record);
            record
        };
        let mut records: Vec<Record> = self.plan.tasks.iter().map(add).collect();
        if records.iter().any(|record| record.report.error.is_none()) {
            let closed = merger.finish().and_then(|file| outputs.close(Part::default(), file));
            closed.map_err(|error| error.to_string())?;
            let was_there = outputs.commit(&[output.into()], &self.plan.disk)?;
            records.iter_mut().for_each(|record| record.was_there = was_there);
        }
        Ok(records)
    }

    /// An input that failed after some pages gets one too.
    fn add_thumbnail(&self, record: &mut Record, input: &[u8]) {
        let review = self.review.filter(|_| record.report.language.is_some());
        record.thumbnail = review.and_then(|review| review.add_thumbnail(input));
    }

    fn limit_factor(&self) -> f64 {
        self.options.raise_limits.unwrap_or(1.0)
    }

    fn paths(&self, output: &Path, parts: &[Part]) -> Result<Vec<PathBuf>, String> {
        if parts.len() == 1 && self.options.split.is_none() {
            return Ok(vec![output.into()]);
        }
        let free = |path: PathBuf| match self.plan.is_taken(&path) {
            true => {
                Err(format!("a page would overwrite {}, an input or another's output", name(&path)))
            }
            false => Ok(path),
        };
        parts.iter().map(|part| free(of_part(output, part))).collect()
    }

    /// A warning if an earlier run, which had other pages, left a file that could pass for one of
    /// these. It is not deleted, because it may be the only copy.
    fn surplus(&self, output: &Path, record: &Record) -> Option<Warning> {
        let has_page_files = self.options.format != Format::Pdf || self.options.split.is_some();
        if !has_page_files || self.options.pages.is_some() {
            return None;
        }
        let is_left = |path: &PathBuf| {
            path.is_file()
                && !self.plan.disk.is_written(path)
                && (path == output || !self.plan.is_taken(path))
                && fs::read(path).is_ok_and(|bytes| is_own_output(&bytes))
        };
        let following = (1..).map(|number| numbered(output, number));
        let count = record.outputs.len();
        let following =
            following.zip(1..).take_while(|(path, number)| *number <= count || path.exists());
        let mut left = following.map(|(path, _)| path).chain([output.to_owned()]).filter(is_left);
        let message = format!(
            "{} is left from an earlier run, and is no page of this one",
            name(&left.next()?)
        );
        let mut warning = Warning::new(WarningKind::Leftover, 0, "", &message);
        warning.count += left.count() as u64;
        Some(warning)
    }
}
