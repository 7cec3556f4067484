//! The converting command: all inputs on all cores, their messages, and the report.

use std::io::{self, BufWriter, Write};
use std::num::NonZeroUsize;
use std::path::Path;
use std::process::ExitCode;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, thread};

use indicatif::{ProgressBar, ProgressStyle};

use super::Stop;
use super::convert::Converter;
use super::flags::{ConvertFlags, MessageFlags};
use super::input::is_standard;
use super::messages::{cannot_write, count, name, say, warn};
use super::plan::Plan;
use super::report::Record;
use super::staged::Staged;

const MAX_THREADS: usize = 256;

pub fn run(flags: &ConvertFlags) -> Result<ExitCode, Stop> {
    let mut read = flags.read.options();
    read.layout = flags.layout.layout()?;
    let plan = Plan::new(flags)?;
    let converter =
        Converter { flags, plan: &plan, read, pdf: flags.archive.options(plan.format)? };
    let report = flags
        .many
        .report
        .as_deref()
        .map(|path| begin_report(path, &plan).map(|file| (path, file)))
        .transpose()?;
    let jobs = flags.many.jobs.map(|jobs| jobs.get().min(MAX_THREADS));
    if let Some(jobs) = jobs {
        rayon::ThreadPoolBuilder::new()
            .num_threads(jobs)
            .build_global()
            .map_err(|error| Stop::Failed(error.to_string()))?;
    }
    let records = convert_all(&converter, jobs);
    if let Some((path, file)) = report {
        write_report(&records, file, path)
            .map_err(|error| Stop::Failed(cannot_write(path, &error)))?;
    }
    if plan.is_batch && !flags.messages.quiet {
        say(&summary(&records));
    }
    Ok(ExitCode::from(u8::from(records.iter().any(|record| record.error.is_some()))))
}

/// The records come back in the order of the plan.
fn convert_all(converter: &Converter<'_>, jobs: Option<usize>) -> Vec<Record> {
    let (tasks, messages) = (&converter.plan.tasks, converter.flags.messages);
    let bar = if tasks.len() > 1 && !messages.quiet {
        progress_bar(tasks.len())
    } else {
        ProgressBar::hidden()
    };
    let (records, next): (Vec<OnceLock<Record>>, _) =
        (tasks.iter().map(|_| OnceLock::new()).collect(), AtomicUsize::new(0));
    let work = || {
        for index in std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
            .take_while(|&index| index < tasks.len())
        {
            let record = records[index].get_or_init(|| converter.convert(&tasks[index]));
            if record.error.is_some() || !record.warnings.is_empty() || messages.verbose {
                bar.suspend(|| tell(record, messages));
            }
            bar.inc(1);
        }
    };
    // Not rayon's threads, which the writers need for themselves.
    let cores =
        || jobs.unwrap_or_else(|| thread::available_parallelism().map_or(1, NonZeroUsize::get));
    thread::scope(|scope| {
        for _ in 1..if tasks.len() > 1 { cores().min(tasks.len()) } else { 1 } {
            scope.spawn(work);
        }
        work();
    });
    bar.finish_and_clear();
    records.into_iter().filter_map(OnceLock::into_inner).collect()
}

/// It shows only on a terminal.
fn progress_bar(length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} files, {eta} left");
    ProgressBar::new(length as u64)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}

fn tell(record: &Record, messages: MessageFlags) {
    let input = name(&record.path);
    // Without a drawing, the error says it all.
    if (!messages.quiet || messages.strict) && (record.language.is_some() || messages.verbose) {
        warn(&record.path, &record.warnings);
    }
    match (&record.error, record.language, &record.outputs[..]) {
        (Some(error), ..) => say(&format!("{input}: {error}")),
        _ if !messages.verbose => {}
        (None, Some(language), [first, rest @ ..]) if !record.was_there => {
            let first = if is_standard(first) { "standard output".into() } else { name(first) };
            let rest = rest.last().map(|last| format!(" to {}", name(last))).unwrap_or_default();
            say(&format!("{input}: {language}, {} -> {first}{rest}", count(record.pages, "page")));
            if let Some(turn) = super::report::turn_in_words(&record.sizes) {
                say(&format!("{input}: {turn}"));
            }
        }
        _ => say(&format!("{input}: its output is already there")),
    }
}

fn summary(records: &[Record]) -> String {
    let failed = records.iter().filter(|record| record.error.is_some()).count();
    let number = |test: fn(&Record) -> bool| {
        records.iter().filter(|record| record.error.is_none() && test(record)).count()
    };
    let (were_there, doubtful) =
        (number(|record| record.was_there), number(|record| !record.warnings.is_empty()));
    let converted = records.len() - failed - were_there;
    let were_there =
        if were_there > 0 { format!(", {were_there} already there") } else { String::new() };
    format!(
        "{}: {converted} converted{were_there}, {failed} failed; {doubtful} with warnings",
        count(records.len(), "file")
    )
}

/// Before the work, so that a wrong path shows at once.
fn begin_report(path: &Path, plan: &Plan) -> Result<Staged, Stop> {
    if is_standard(path)
        && plan.tasks.iter().any(|task| task.output.as_deref().is_ok_and(is_standard))
    {
        return Err(Stop::WrongCall(
            "the output and the report cannot both go to standard output".into(),
        ));
    }
    let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
    folder
        .and_then(|()| Staged::create(path))
        .map_err(|error| Stop::Failed(cannot_write(path, &error)))
}

fn write_report(records: &[Record], file: Staged, path: &Path) -> io::Result<()> {
    let mut out = BufWriter::new(file);
    for record in records {
        serde_json::to_writer(&mut out, record)?;
        out.write_all(b"\n")?;
    }
    out.into_inner().map_err(io::IntoInnerError::into_error)?.commit(path)
}
