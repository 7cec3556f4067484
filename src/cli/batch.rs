//! The converting command: all inputs on all cores, their messages, and the report.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::path::Path;
use std::process::ExitCode;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use indicatif::{ProgressBar, ProgressStyle};
use replot::Converter;

use super::convert::Run;
use super::flags::{ConvertFlags, MessageFlags};
use super::input::is_standard;
use super::messages::{cannot_write, count, name, say, warn, with_flags};
use super::plan::Plan;
use super::report::{self, Record};
use super::review::Review;
use super::{Stop, staged};

const MAX_THREADS: usize = 256;

pub fn run(flags: &ConvertFlags) -> Result<ExitCode, Stop> {
    let options = flags.options()?;
    let mut converter = Converter::new(&options).map_err(Stop::wrong_options)?;
    if flags.many.report.is_none() {
        converter = converter.without_sha256();
    }
    if flags.many.merge {
        converter.merge(std::io::sink()).map_err(Stop::wrong_options)?;
    }
    let plan = Plan::new(flags, &options)?;
    let report = flags
        .many
        .report
        .as_deref()
        .map(|path| report::begin(path).map(|file| (path, file)))
        .transpose()?;
    let review =
        flags.many.index.as_deref().map(|path| Review::begin(path, &options)).transpose()?;
    for option in options.without_effect().into_iter().filter(|_| !flags.messages.quiet) {
        say(&with_flags(&format!(
            "warning: `{option}` does nothing in {}",
            options.format.name().to_uppercase()
        )));
    }
    let jobs = flags.many.jobs.map(|jobs| jobs.get().min(MAX_THREADS));
    if let Some(jobs) = jobs {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs).build_global();
        pool.map_err(|error| Stop::Failed(error.to_string()))?;
    }
    if plan.is_batch || flags.many.skip_existing || options.split.is_some() {
        let outputs = plan.tasks.iter().filter_map(|task| task.output.as_deref().ok());
        let folders: BTreeSet<&Path> =
            outputs.chain(flags.many.report.as_deref()).filter_map(Path::parent).collect();
        folders.into_iter().for_each(staged::clear_leftovers);
    }
    let run = Run {
        flags,
        options: &options,
        converter: &converter,
        plan: &plan,
        review: review.as_ref(),
    };
    let records = convert_all(&run, jobs)?;
    // Neither the report nor the exit code may vouch for a file that a power cut would lose.
    plan.disk
        .sync()
        .map_err(|error| Stop::Failed(format!("cannot get the outputs onto the disk: {error}")))?;
    if let Some((path, file)) = report {
        report::write(&records, file, path, &plan.disk)
            .map_err(|error| Stop::Failed(cannot_write(path, &error)))?;
    }
    if let Some((review, path)) = review.zip(flags.many.index.as_deref()) {
        review
            .write(&records, flags.many.merge, &plan.disk)
            .map_err(|error| Stop::Failed(cannot_write(path, &error)))?;
    }
    if plan.is_batch && !flags.messages.quiet {
        say(&summary(&records));
    }
    Ok(ExitCode::from(u8::from(records.iter().any(|record| record.report.error.is_some()))))
}

/// The records come back in the order of the plan.
fn convert_all(run: &Run<'_>, jobs: Option<usize>) -> Result<Vec<Record>, Stop> {
    let (tasks, messages) = (&run.plan.tasks, run.flags.messages);
    let bar = if tasks.len() > 1 && !messages.quiet {
        progress_bar(tasks.len())
    } else {
        ProgressBar::hidden()
    };
    let done = |record: &Record| {
        if record.report.error.is_some() || !record.report.warnings.is_empty() || messages.verbose {
            bar.suspend(|| tell(record, messages));
        }
        bar.inc(1);
    };
    let records = match run.flags.output.as_deref().filter(|_| run.flags.many.merge) {
        Some(output) => run.merge(output, done).map_err(|reason| Stop::Failed(with_flags(&reason))),
        None => Ok(convert_each(run, jobs, done)),
    };
    bar.finish_and_clear();
    records
}

fn convert_each(run: &Run<'_>, jobs: Option<usize>, done: impl Fn(&Record) + Sync) -> Vec<Record> {
    let (tasks, next) = (&run.plan.tasks, AtomicUsize::new(0));
    let records: Vec<OnceLock<Record>> = tasks.iter().map(|_| OnceLock::new()).collect();
    let work = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        for index in indices.take_while(|&index| index < tasks.len()) {
            done(records[index].get_or_init(|| run.convert(&tasks[index])));
        }
    };
    // These are not rayon's threads, which the writers need for themselves.
    let cores =
        || jobs.unwrap_or_else(|| thread::available_parallelism().map_or(1, NonZeroUsize::get));
    thread::scope(|scope| {
        for _ in 1..if tasks.len() > 1 { cores().min(tasks.len()) } else { 1 } {
            scope.spawn(work);
        }
        work();
    });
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
    if (!messages.quiet || messages.strict)
        && (record.report.language.is_some() || messages.verbose)
    {
        warn(&record.path, &record.report.warnings);
    }
    match (&record.report.error, record.report.language, &record.outputs[..]) {
        (Some(error), ..) => say(&format!("{input}: {error}")),
        _ if !messages.verbose => {}
        (None, Some(language), [first, rest @ ..]) if !record.was_there => {
            let first = if is_standard(first) { "standard output".into() } else { name(first) };
            let rest = rest.last().map(|last| format!(" to {}", name(last))).unwrap_or_default();
            say(&format!(
                "{input}: {language}, {} -> {first}{rest}",
                count(record.report.pages, "page")
            ));
            if let Some(turn) = report::turn_in_words(&record.report.sizes) {
                say(&format!("{input}: {turn}"));
            }
        }
        _ => say(&format!("{input}: its output is already there")),
    }
}

fn summary(records: &[Record]) -> String {
    let failed = records.iter().filter(|record| record.report.error.is_some()).count();
    let number = |test: fn(&Record) -> bool| {
        records.iter().filter(|record| record.report.error.is_none() && test(record)).count()
    };
    let (were_there, doubtful) =
        (number(|record| record.was_there), number(|record| !record.report.warnings.is_empty()));
    let converted = records.len() - failed - were_there;
    let were_there =
        if were_there > 0 { format!(", {were_there} already there") } else { String::new() };
    format!(
        "{}: {converted} converted{were_there}, {failed} failed; {doubtful} with warnings",
        count(records.len(), "file")
    )
}
