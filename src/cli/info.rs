//! `replot info`: what a file is.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;
use replot::{Info, Language, RecognizedText};
use serde::Serialize;

use super::flags::ReadFlags;
use super::messages::{count, name, name_flags_in};
use super::report;
use super::{Stop, input, print};

#[derive(Debug, Args)]
pub struct InfoFlags {
    /// A file, or - for standard input
    input: PathBuf,
    /// Print one line of JSON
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

#[derive(Serialize)]
struct Line<'a> {
    #[serde(serialize_with = "report::path")]
    path: &'a Path,
    #[serde(flatten)]
    info: &'a Info,
}

pub fn run(flags: &InfoFlags) -> Result<ExitCode, Stop> {
    let (options, mut info) = (flags.read.options()?, Info::default());
    match input::read(&flags.input, options.limit_factor) {
        Ok(bytes) => info = replot::info(&bytes, &options),
        Err(reason) => info.error = Some(reason),
    }
    name_flags_in(&mut info.warnings, &mut info.error);
    if flags.quiet && !flags.json {
        info.warnings.clear();
    }
    if flags.json {
        print(|out| {
            serde_json::to_writer(&mut *out, &Line { path: &flags.input, info: &info })
                .map_err(io::Error::from)
                .and_then(|()| writeln!(out))
        })?;
    } else if let Some(language) = info.language {
        print(|out| describe(&flags.input, &info, language, out))?;
    }
    info.error.map_or(Ok(ExitCode::SUCCESS), |error| {
        Err(Stop::Failed(format!("{}: {error}", name(&flags.input))))
    })
}

fn describe(path: &Path, info: &Info, language: Language, out: &mut dyn Write) -> io::Result<()> {
    let mut line = |topic: &str, text: String| match text.is_empty() {
        true => Ok(()),
        false => writeln!(out, "{topic:<9} {}", text.replace(char::is_control, "\u{fffd}")),
    };
    line("file", name(path))?;
    line("language", language.to_string())?;
    line("producer", info.producer.clone().unwrap_or_default())?;
    line("title", info.title.clone().unwrap_or_default())?;
    let sizes = info
        .sizes
        .chunk_by(|a, b| a == b)
        .map(|same| format!("{} of {} x {} mm", same.len(), same[0].width_mm, same[0].height_mm));
    line("pages", some_of(sizes))?;
    line("upright", report::turn_in_words(&info.sizes).unwrap_or_default())?;
    for pen in &info.pens {
        let widths = pen.widths_mm.iter().map(|width| format!("{width} mm"));
        let facts =
            [count(pen.items, "item"), some_of(pen.colors.iter().cloned()), some_of(widths)];
        line(
            &format!("pen {}", pen.number),
            facts.into_iter().filter(|fact| !fact.is_empty()).collect::<Vec<_>>().join("; "),
        )?;
    }
    line("fonts", some_of(info.fonts.iter().cloned()))?;
    line("images", info.images.to_string())?;
    let quoted: String = info.first_labels.iter().map(|label| format!(" \"{label}\"")).collect();
    let (colon, more) = (
        if info.labels > 0 { ":" } else { "" },
        if info.labels > info.first_labels.len() { " ..." } else { "" },
    );
    line("labels", format!("{}{colon}{quoted}{more}", info.labels))?;
    if !info.recognized.is_empty() {
        let RecognizedText { pages, fonts, words, beginning, .. } = &info.recognized;
        let (words, fonts) = (count(*words, "word"), some_of(fonts.iter().cloned()));
        let pages = count(pages.len(), "page");
        line("shapes", format!("{words} recognised on {pages}, in {fonts}: \"{beginning}\""))?;
    }
    info.warnings.iter().try_for_each(|warning| line("warning", warning.to_string()))
}

/// A list short enough to read.
fn some_of(mut all: impl Iterator<Item = String>) -> String {
    let shown = all.by_ref().take(12).collect::<Vec<_>>().join(", ");
    match all.count() {
        0 => shown,
        more => format!("{shown}, and {more} more"),
    }
}
