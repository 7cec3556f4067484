//! Converts one input.

use std::cell::LazyCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::thread;

use replot::{Job, PdfOptions, PdfSource, ReadOptions};

use super::flags::{ConvertFlags, Format};
use super::input::{self, is_standard};
use super::messages::{count, name, say};
use super::meter::Meter;
use super::names::numbered;
use super::outputs::{Outputs, growth};
use super::pages::Pages;
use super::plan::Plan;
use super::report::{PageSize, Record};
use super::tasks::Task;

/// An input this large is hashed on a thread of its own.
const WORTH_A_THREAD: usize = 1 << 20;

pub struct Converter<'a> {
    pub flags: &'a ConvertFlags,
    pub plan: &'a Plan,
    pub read: ReadOptions,
    pub pdf: PdfOptions,
}

impl Converter<'_> {
    pub fn convert(&self, task: &Task) -> Record {
        let mut record = Record { path: task.input.clone(), ..Record::default() };
        let work = || self.convert_to(&task.output.clone()?, &mut record);
        // Even a bug must not stop the rest of an archive.
        let outcome = catch_unwind(AssertUnwindSafe(work));
        record.error = outcome.unwrap_or_else(|_| Err("this met a bug in replot".into())).err();
        record
    }

    fn convert_to(&self, output: &Path, record: &mut Record) -> Result<(), String> {
        let is_reported = self.flags.many.report.is_some();
        record.was_there = self.flags.many.skip_existing && self.exists(output);
        if record.was_there && !is_reported {
            return Ok(());
        }
        let bytes = input::read(&record.path, self.read.limit_factor)?;
        let file_name = record.path.file_name().filter(|_| !is_standard(&record.path));
        let file_name = file_name.map_or("stdin".into(), |name| name.display().to_string());
        let is_described = self.plan.format == Format::Pdf || is_reported;
        let describe = || {
            is_described.then(|| match self.flags.archive.attach_source {
                true => PdfSource::attached(&file_name, &bytes),
                false => PdfSource::new(&file_name, &bytes),
            })
        };
        thread::scope(|scope| {
            let hashing =
                (is_described && bytes.len() > WORTH_A_THREAD).then(|| scope.spawn(describe));
            let source =
                LazyCell::new(|| hashing.and_then(|it| it.join().ok()).unwrap_or_else(describe));
            let outcome = self.write(&bytes, || source.as_ref(), output, record);
            record.sha256 = source.as_ref().map(|source| source.sha256().into());
            outcome
        })
    }

    /// The first page's file is the last to appear, so with it all are there.
    fn exists(&self, output: &Path) -> bool {
        let first = numbered(output, self.flags.pages.as_ref().map_or(1, Pages::first));
        output.is_file()
            || (self.plan.format != Format::Pdf && first.is_file() && !self.plan.is_taken(&first))
    }

    fn write<'s>(
        &self,
        bytes: &[u8],
        source: impl FnOnce() -> Option<&'s PdfSource>,
        output: &Path,
        record: &mut Record,
    ) -> Result<(), String> {
        let mut job = Job::with_options(bytes, &self.read).map_err(|error| error.to_string())?;
        let meter =
            Meter::new(growth(self.plan.format) * bytes.len() as f64, self.read.limit_factor);
        let mut outputs = Outputs::new(self.plan.format, output, &meter, &self.pdf);
        let numbers = self.read_pages(&mut job, &mut outputs, record);
        record.warnings = [job.warnings(), &outputs.losses].concat();
        (record.language, record.pages) = (job.language(), record.sizes.len());
        let paths = self.paths(output, &numbers?)?;
        if self.flags.messages.strict && !record.warnings.is_empty() {
            let warnings = count(record.warnings.len(), "warning");
            return Err(format!("nothing is written: --strict, and {warnings}"));
        }
        if !record.was_there {
            outputs.commit(&paths, self.title(&job), source())?;
        }
        record.outputs = paths;
        Ok(())
    }

    /// Returns the numbers of the pages that were wanted.
    fn read_pages(
        &self,
        job: &mut Job<'_>,
        outputs: &mut Outputs<'_>,
        record: &mut Record,
    ) -> Result<Vec<usize>, String> {
        let wanted = self.flags.pages.as_ref();
        let (mut numbers, mut seen) = (Vec::new(), 0);
        // Only a page with ink shows that the input draws at all.
        while seen < wanted.map_or(usize::MAX, Pages::last) || job.language().is_none() {
            let Some(page) = job.next() else { break };
            let page = page.map_err(|error| error.to_string())?;
            seen += 1;
            if wanted.is_none_or(|pages| pages.contains(seen)) {
                numbers.push(seen);
                record.sizes.push(PageSize::of(&page));
                // Only making a PLY again tells what it lost.
                if !record.was_there || self.plan.format == Format::Ply {
                    outputs.add_page(page, seen, self.title(job))?;
                }
            }
        }
        if let Some(missing) = wanted.and_then(|pages| pages.beyond(seen)) {
            let reason = format!("there is no page {missing}: it has {}", count(seen, "page"));
            if numbers.is_empty() || self.flags.messages.strict {
                return Err(reason);
            } else if !self.flags.messages.quiet {
                say(&format!("{}: warning: {reason}", name(&record.path)));
            }
        }
        Ok(numbers)
    }

    fn paths(&self, output: &Path, numbers: &[usize]) -> Result<Vec<PathBuf>, String> {
        if self.plan.format == Format::Pdf || numbers.len() == 1 {
            return Ok(vec![output.into()]);
        }
        let free = |path: PathBuf| match self.plan.is_taken(&path) {
            true => {
                Err(format!("a page would overwrite {}, an input or another's output", name(&path)))
            }
            false => Ok(path),
        };
        numbers.iter().map(|&number| free(numbered(output, number))).collect()
    }

    fn title<'t>(&'t self, job: &'t Job<'_>) -> Option<&'t str> {
        self.flags.archive.title.as_deref().or(job.title())
    }
}
