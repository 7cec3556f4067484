//! `replot dump`.

use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use replot::{DumpOptions, DumpWriter, Job, Meter, ReadOptions};

use super::disk::Disk;
use super::flags::ReadFlags;
use super::messages::{cannot_write, name, warn, with_flags};
use super::staged::Staged;
use super::{Stop, input};

/// How many bytes of dump each byte of input may add to the limit. Text is longer than PDF.
const BYTES_FOR_A_BYTE: f64 = 100.0;

#[derive(Debug, clap::Args)]
pub struct DumpFlags {
    /// A plot or a job, or - for standard input
    input: PathBuf,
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
    let outcome = dump(flags, &flags.read.options()?);
    outcome.map_err(|reason| {
        Stop::Failed(format!("{}: {}", name(&flags.input), with_flags(&reason)))
    })?;
    Ok(ExitCode::SUCCESS)
}

fn dump(flags: &DumpFlags, read: &ReadOptions) -> Result<(), String> {
    let output = Path::new("-");
    let failed = |error: io::Error| cannot_write(output, &error);
    let bytes = input::read(&flags.input, read.limit_factor)?;
    let mut job = Job::with_options(&bytes, read).map_err(|error| error.to_string())?;
    let mut options = DumpOptions::default();
    options.offsets = flags.offsets;

    let meter = Meter::new(BYTES_FOR_A_BYTE * bytes.len() as f64, read.limit_factor);
    let mut writer = DumpWriter::new(meter.count(Staged::create(output).map_err(failed)?), options);
    let outcome = job.try_for_each(|page| {
        writer.add_page(&page.map_err(|error| error.to_string())?).map_err(failed)
    });
    if !flags.quiet {
        warn(&flags.input, job.warnings());
    }
    outcome?;
    match writer.finish().and_then(|out| Disk::default().commit(out.into_inner(), output)) {
        // `replot dump ... | head` has all that it wants.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome.map_err(failed),
    }
}
