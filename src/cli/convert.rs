//! Converts one input.

use std::cell::Cell;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{fs, thread};

use replot::{Job, Page, PdfOptions, PdfSource, PdfWriter, ReadOptions, SvgOptions, write_svg};

use super::flags::{ConvertFlags, Format};
use super::input::{self, is_standard};
use super::messages::{count, name, say};
use super::pages::Pages;
use super::plan::{Plan, Task, numbered};
use super::ply;
use super::report::{PageSize, Record};
use super::staged::{Staged, is_stream};

/// What any input may be turned into, in bytes, and what each of its own bytes adds.
const OUTPUT_LIMIT: (f64, f64) = (80e6, 20.0);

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
        record.error =
            task.output.clone().and_then(|output| self.convert_to(&output, &mut record)).err();
        if record.error.is_some() {
            record.outputs.clear();
        }
        record
    }

    fn convert_to(&self, output: &Path, record: &mut Record) -> Result<(), String> {
        let is_reported = self.flags.many.report.is_some();
        record.was_there = self.flags.many.skip_existing && self.exists(output);
        if record.was_there && !is_reported {
            return Ok(());
        }
        let bytes = input::read(&record.path, self.read.limit_factor)?;
        let file_name = record
            .path
            .file_name()
            .filter(|_| !is_standard(&record.path))
            .unwrap_or("stdin".as_ref())
            .to_string_lossy()
            .into_owned();
        let describe = || {
            let describe =
                if self.flags.archive.attach_source { PdfSource::attached } else { PdfSource::new };
            (self.plan.format == Format::Pdf || is_reported).then(|| describe(&file_name, &bytes))
        };
        thread::scope(|scope| {
            let mut hashing = (bytes.len() > WORTH_A_THREAD).then(|| scope.spawn(describe));
            let source = std::cell::LazyCell::new(|| {
                hashing.take().and_then(|thread| thread.join().ok()).unwrap_or_else(describe)
            });
            let outcome = self.write(&bytes, || source.clone(), output, record);
            record.sha256 = source.as_ref().map(|source| source.sha256().into());
            outcome
        })
    }

    /// The first page's file is the last to appear, so with it all are there.
    fn exists(&self, output: &Path) -> bool {
        let first = self.flags.pages.as_ref().map_or(1, Pages::first);
        output.is_file()
            || (self.plan.format != Format::Pdf
                && numbered(output, first).is_file()
                && !self.plan.is_taken(&numbered(output, first)))
    }

    fn is_wanted(&self, number: usize) -> bool {
        self.flags.pages.as_ref().is_none_or(|pages| pages.contains(number))
    }

    fn write(
        &self,
        bytes: &[u8],
        source: impl FnOnce() -> Option<PdfSource>,
        output: &Path,
        record: &mut Record,
    ) -> Result<(), String> {
        let mut job = Job::with_options(bytes, &self.read).map_err(|error| error.to_string())?;
        let growth = if self.plan.format == Format::Ply { ply::GROWTH } else { OUTPUT_LIMIT.1 };
        let meter = Meter::new(growth * bytes.len() as f64, self.read.limit_factor);
        let files = self.stage(&mut job, source, output, &meter, record);
        record.warnings.splice(0..0, job.warnings().iter().cloned());
        (record.language, record.pages) = (job.language(), record.sizes.len());
        let mut files = files?;
        if self.flags.messages.strict && !record.warnings.is_empty() {
            return Err(format!(
                "nothing is written: --strict, and {}",
                count(record.warnings.len(), "warning")
            ));
        }
        match &mut files[..] {
            [(path, _)] => *path = output.into(),
            files => files.iter().find(|(path, _)| self.plan.is_taken(path)).map_or(Ok(()), |(path, _)| {
                Err(format!("one of its pages would overwrite {}, which is an input or another input's output", name(path)))
            })?,
        }
        record.outputs = files.iter().map(|(path, _)| path.clone()).collect();
        for (done, (path, file)) in files.into_iter().rev().enumerate() {
            if let Some(Err(error)) = file.map(|file| file.commit(&path)) {
                record.outputs.iter().rev().take(done).for_each(|path| drop(fs::remove_file(path)));
                return Err(cannot_write(&path, &error));
            }
        }
        Ok(())
    }

    /// Reads the pages, and writes them to files that do not show yet. Where the outputs are
    /// already there, it only names them.
    fn stage(
        &self,
        job: &mut Job<'_>,
        source: impl FnOnce() -> Option<PdfSource>,
        output: &Path,
        meter: &Meter,
        record: &mut Record,
    ) -> Result<Vec<(PathBuf, Option<Staged>)>, String> {
        let (mut pdf, mut files) = (None, Vec::<(PathBuf, Option<Staged>)>::new());
        let mut meshes = ply::tessellator(meter.allowed);
        let failed = |error: io::Error| cannot_write(output, &error);
        let title =
            |job: &Job<'_>| self.flags.archive.title.clone().or(job.title().map(Into::into));
        let (mut number, last) = (0, self.flags.pages.as_ref().map_or(usize::MAX, Pages::last));
        while number < last || job.language().is_none() {
            let Some(page) = job.next().transpose().map_err(|error| error.to_string())? else {
                break;
            };
            number += 1;
            if !self.is_wanted(number) {
                continue;
            }
            record.sizes.push(PageSize::of(&page));
            match (self.plan.format, record.was_there, &mut pdf) {
                (Format::Pdf, true, _) => {}
                (Format::Pdf, false, Some(pdf)) => {
                    PdfWriter::add_page(pdf, page).map_err(failed)?
                }
                (Format::Pdf, false, None) => {
                    let file = meter.create(output).map_err(failed)?;
                    pdf.insert(PdfWriter::new(file, self.pdf.clone()))
                        .add_page(page)
                        .map_err(failed)?;
                }
                (_, true, _) => files.push((numbered(output, number), None)),
                (_, false, _) if is_stream(output) && !files.is_empty() => {
                    return Err("each page needs a file of its own; choose one page with --pages, or give -o a file name".into());
                }
                (_, false, _) => {
                    files
                        .last_mut()
                        .and_then(|(_, file)| file.as_mut())
                        .map(Staged::close)
                        .transpose()
                        .map_err(failed)?;
                    let path =
                        if is_stream(output) { output.into() } else { numbered(output, number) };
                    let mut file = meter.create(&path).map_err(failed)?;
                    if self.plan.format == Format::Ply {
                        let mesh = meshes.mesh(&page).map_err(|error| error.to_string())?;
                        ply::write(&mesh, &mut file, &mut record.warnings).map_err(failed)?;
                    } else {
                        self.write_page(&page, title(job), &mut file).map_err(failed)?;
                    }
                    files.push((path, Some(file.file)));
                }
            }
        }
        if let Some(missing) = self.flags.pages.as_ref().and_then(|pages| pages.beyond(number)) {
            let reason = format!("there is no page {missing}: it has {}", count(number, "page"));
            if record.sizes.is_empty() || self.flags.messages.strict {
                return Err(reason);
            } else if !self.flags.messages.quiet {
                say(&format!("{}: warning: {reason}", name(&record.path)));
            }
        }
        if let Some(pdf) = &mut pdf {
            title(job).into_iter().for_each(|title| pdf.set_title(&title));
            source().into_iter().for_each(|source| pdf.set_source(source));
        }
        if self.plan.format == Format::Pdf {
            files.push((
                output.into(),
                pdf.map(PdfWriter::finish).transpose().map_err(failed)?.map(|file| file.file),
            ));
        }
        Ok(files)
    }

    fn write_page(&self, page: &Page, title: Option<String>, out: impl Write) -> io::Result<()> {
        let mut options = SvgOptions::default();
        options.title = title;
        write_svg(page, out, &options)
    }
}

pub fn cannot_write(path: &Path, error: &io::Error) -> String {
    format!(
        "cannot write {}: {error}",
        if is_standard(path) { "to standard output".into() } else { name(path) }
    )
}

/// Counts the bytes of all the outputs of one input.
pub struct Meter {
    allowed: u64,
    written: Cell<u64>,
}

impl Meter {
    /// `earned` is what the input's size adds to the limit.
    pub fn new(earned: f64, limit_factor: f64) -> Self {
        Self { allowed: ((OUTPUT_LIMIT.0 + earned) * limit_factor) as u64, written: Cell::new(0) }
    }

    pub fn create(&self, path: &Path) -> io::Result<Metered<'_>> {
        let file = Staged::create(path).or_else(|error| match path.parent() {
            Some(folder) if error.kind() == io::ErrorKind::NotFound => {
                fs::create_dir_all(folder).and_then(|()| Staged::create(path))
            }
            _ => Err(error),
        })?;
        Ok(Metered { file, meter: self })
    }
}

pub struct Metered<'m> {
    pub file: Staged,
    meter: &'m Meter,
}

impl Write for Metered<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Meter { allowed, written } = self.meter;
        if written.get() + bytes.len() as u64 > *allowed {
            return Err(io::Error::other(format!(
                "past the limit of {allowed} bytes of output; --raise-limits allows more"
            )));
        }
        self.file.write(bytes).inspect(|&length| written.set(written.get() + length as u64))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
