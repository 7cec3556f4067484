//! `replot diff`.

use std::io::{self, Write};
use std::mem;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use replot::{
    Diff, DiffError, DiffOptions, Difference, Format, Meter, Page, Pages, PdfOptions, PdfWriter,
    ReadOptions, SvgOptions, Warning, write_svg,
};

use super::disk::{Disk, FileId};
use super::flags::ReadFlags;
use super::input::{self, is_standard};
use super::messages::{cannot_write, count, name, name_flags_in, say, warn, with_flags};
use super::names::{format_of, numbered};
use super::staged::Staged;
use super::{Stop, print};

/// How many bytes of overlay each byte of input may add to the limit.
const BYTES_FOR_A_BYTE: f64 = 40.0;

#[derive(Debug, clap::Args)]
#[command(after_help = "Exit codes: 0 the same, 1 different, 2 trouble.")]
pub struct DiffFlags {
    /// The drawing before: a plot, a job or a dump, or - for standard input
    a: PathBuf,
    /// The drawing after, likewise
    b: PathBuf,
    /// How far anything may move and still be the same
    #[arg(long, value_name = "MM", default_value_t = DiffOptions::default().tolerance_mm, value_parser = tolerance)]
    tolerance: f64,
    /// Draw the pages that differ to an .svg or a .pdf: removed in orange, added in blue
    #[arg(short, long, value_name = "OVERLAY")]
    output: Option<PathBuf>,
    /// Only these pages of each, such as 2-4,7 or 3-
    #[arg(long, value_name = "LIST")]
    pages: Option<Pages>,
    /// Fail if either has a warning, since a command that was skipped can hide a change
    #[arg(long)]
    strict: bool,
    /// Print the differences as JSON
    #[arg(long)]
    json: bool,
    /// Print no warnings
    #[arg(short, long)]
    quiet: bool,
    /// It changes nothing here, and is taken so that an alias may always give it
    #[arg(short, long, hide = true)]
    verbose: bool,
    #[command(flatten)]
    read: ReadFlags,
}

fn tolerance(text: &str) -> Result<f64, &'static str> {
    let length = text.trim_end_matches("mm").parse().ok();
    length
        .filter(|length| (0.0..f64::INFINITY).contains(length))
        .ok_or("it is a number of millimetres, from 0 up")
}

#[derive(serde::Serialize)]
struct Report<'a> {
    same: bool,
    count: usize,
    complete: bool,
    tolerance_mm: f64,
    before: SideReport<'a>,
    after: SideReport<'a>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    notes: &'a [String],
    differences: &'a [Difference],
}

#[derive(serde::Serialize)]
struct SideReport<'a> {
    path: String,
    pages: usize,
    warnings: &'a [Warning],
}

/// All trouble has the exit code of a wrong call, as in diff(1).
pub fn run(flags: &DiffFlags) -> Result<ExitCode, Stop> {
    let diff = compare(flags, flags.read.options()?)
        // A dump's own words are in backticks too, so only this option becomes a flag.
        .map_err(|reason| Stop::WrongCall(reason.replace("`raise_limits`", "--raise-limits")))?;
    let outcome = print(|out| match report(flags, &diff, out) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    });
    match outcome {
        Err(Stop::Failed(reason) | Stop::WrongCall(reason)) => Err(Stop::WrongCall(reason)),
        Ok(_) => Ok(ExitCode::from(u8::from(!diff.is_same()))),
    }
}

fn compare(flags: &DiffFlags, read: ReadOptions) -> Result<Diff, String> {
    if is_standard(&flags.a) && is_standard(&flags.b) {
        return Err("only one side can be standard input".into());
    }
    let format = flags.output.as_deref().map(|path| {
        format_of(path)
            .filter(|format| matches!(format, Format::Pdf | Format::Svg))
            .ok_or("the overlay's name must end in .svg or .pdf")
    });
    let overlay = flags.output.as_deref().zip(format.transpose()?);
    let options = DiffOptions {
        tolerance_mm: flags.tolerance,
        overlay: overlay.is_some(),
        read,
        pages: flags.pages.clone(),
        strict: flags.strict,
    };

    let factor = options.read.limit_factor;
    let read = |path: &Path| {
        input::read(path, factor).map_err(|reason| format!("{}: {reason}", name(path)))
    };
    let (before, after) = (read(&flags.a)?, read(&flags.b)?);
    let mut diff = replot::diff(&*before, &*after, &options).map_err(|error| match error {
        DiffError::Before(error) => format!("{}: {error}", name(&flags.a)),
        DiffError::After(error) => format!("{}: {error}", name(&flags.b)),
        DiffError::Strict { warnings } => {
            warn(&flags.a, &warnings[0]);
            warn(&flags.b, &warnings[1]);
            format!("--strict, and {}", count(warnings.concat().len(), "warning"))
        }
        error => with_flags(&error.to_string()),
    })?;
    diff.warnings.iter_mut().for_each(|warnings| name_flags_in(warnings, &mut None));
    diff.notes.iter_mut().for_each(|note| *note = with_flags(note));
    if !flags.quiet {
        warn(&flags.a, &diff.warnings[0]);
        warn(&flags.b, &diff.warnings[1]);
    }
    if let Some((path, format)) = overlay {
        let meter = Meter::new(BYTES_FOR_A_BYTE * (before.len() + after.len()) as f64, factor);
        write_overlay(mem::take(&mut diff.overlay), path, format, flags, &meter)
            .map_err(|error| cannot_write(path, &error))?;
    }
    Ok(diff)
}

fn report(flags: &DiffFlags, diff: &Diff, out: &mut dyn Write) -> io::Result<()> {
    if flags.json {
        let [before, after] = [(0, &flags.a), (1, &flags.b)].map(|(side, path)| SideReport {
            path: path.to_string_lossy().into(),
            pages: diff.pages[side],
            warnings: &diff.warnings[side],
        });
        let (same, count, differences) = (diff.is_same(), diff.count, diff.differences.as_slice());
        serde_json::to_writer_pretty(
            &mut *out,
            &Report {
                same,
                count,
                complete: diff.is_complete,
                tolerance_mm: flags.tolerance,
                before,
                after,
                notes: &diff.notes,
                differences,
            },
        )?;
        writeln!(out)?;
    } else if !diff.is_same() {
        writeln!(out, "--- {}\n+++ {}\n{diff}", name(&flags.a), name(&flags.b))?;
    }
    Ok(())
}

fn write_overlay(
    pages: Vec<(usize, Page)>,
    path: &Path,
    format: Format,
    flags: &DiffFlags,
    meter: &Meter,
) -> io::Result<()> {
    let disk =
        Disk::protecting([&flags.a, &flags.b].into_iter().filter_map(|input| FileId::of(input)));
    let create = |path: &Path| match disk.is_input(path) {
        true => Err(io::Error::other("it would overwrite an input")),
        false => Staged::create(path).map(|file| meter.count(file)),
    };
    if format == Format::Pdf {
        let options = PdfOptions { layers: true, ..PdfOptions::default() };
        let mut pdf = PdfWriter::new(create(path)?, options);
        pages.into_iter().try_for_each(|(_, page)| pdf.add_page(page))?;
        disk.commit(pdf.finish()?.into_inner(), path)?;
        return disk.sync();
    }
    let mut files = Vec::new();
    // A page that was removed may have the number of one that is still there.
    let are_distinct = pages.is_sorted_by(|a, b| a.0 < b.0);
    for (position, (number, page)) in (1..).zip(&pages) {
        let number = if are_distinct { *number } else { position };
        let path = if pages.len() == 1 { path.into() } else { numbered(path, number) };
        let mut out = create(&path)?;
        write_svg(page, &mut out, &SvgOptions::default())?;
        files.push((out.into_inner(), path));
    }
    if let [(_, first), _, ..] = files.as_slice()
        && !flags.quiet
    {
        say(&format!(
            "the overlay has a file for each of {} pages, from {}",
            files.len(),
            name(first)
        ));
    }
    files.into_iter().try_for_each(|(file, path)| disk.commit(file, &path))?;
    disk.sync()
}
