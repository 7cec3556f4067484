//! `replot dump`.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use replot::{Converter, DumpOptions, Pages, is_dump};

use super::disk::Disk;
use super::flags::ReadFlags;
use super::messages::{cannot_write, name, warn, with_flags};
use super::staged::{Staged, is_stream};
use super::{Stop, input};

#[derive(Debug, clap::Args)]
pub struct DumpFlags {
    /// A plot or a job, or - for standard input
    input: PathBuf,
    /// Write to this file, which must be new or an earlier dump [default: standard output]
    #[arg(short, long, default_value = "-", hide_default_value = true)]
    output: PathBuf,
    /// Only these pages, such as 2-4,7 or 3-
    #[arg(long, value_name = "LIST")]
    pages: Option<Pages>,
    /// Fail if the input has a warning, and write nothing
    #[arg(long)]
    strict: bool,
    /// Add the byte offset of the command behind each item
    #[arg(long)]
    offsets: bool,
    /// Print no warnings
    #[arg(short, long)]
    quiet: bool,
    /// It changes nothing here, and is taken so that an alias may always give it
    #[arg(short, long, hide = true)]
    verbose: bool,
    #[command(flatten)]
    read: ReadFlags,
}

pub fn run(flags: &DumpFlags) -> Result<ExitCode, Stop> {
    let mut options = flags.read.for_pages(flags.pages.as_ref())?;
    options.strict = flags.strict;
    let converter = Converter::new(&options).map_err(Stop::wrong_options)?;
    if !may_replace(&flags.output) {
        let output = name(&flags.output);
        return Err(Stop::WrongCall(format!("-o would overwrite {output}, which is not a dump")));
    }
    dump(flags, &converter, options.raise_limits.unwrap_or(1.0)).map_err(|reason| {
        Stop::Failed(format!("{}: {}", name(&flags.input), with_flags(&reason)))
    })?;
    Ok(ExitCode::SUCCESS)
}

fn may_replace(path: &Path) -> bool {
    if is_stream(path) || fs::metadata(path).is_err() {
        return true;
    }
    let mut start = Vec::new();
    let read = File::open(path).and_then(|file| file.take(64).read_to_end(&mut start));
    read.is_ok() && (start.is_empty() || is_dump(&start))
}

fn dump(flags: &DumpFlags, converter: &Converter, limit_factor: f64) -> Result<(), String> {
    let failed = |error: io::Error| cannot_write(&flags.output, &error);
    let bytes = input::read(&flags.input, limit_factor)?;
    let options = DumpOptions { offsets: flags.offsets };

    let mut file = Staged::create(&flags.output).map_err(failed)?;
    let report = converter.dump(&bytes, options, &mut file);
    if !flags.quiet || flags.strict {
        warn(&flags.input, &report.warnings);
    }
    report.error.map_or(Ok(()), Err)?;
    let disk = Disk::default();
    match disk.commit(file, &flags.output).and_then(|()| disk.sync()) {
        // `replot dump ... | head` has all that it wants.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome.map_err(failed),
    }
}
