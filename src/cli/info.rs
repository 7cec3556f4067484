//! `replot info`: what a file is.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;
use replot::{Error, Item, Job, Language, PageSize, Warning, WarningKind};
use serde::Serialize;

use super::flags::ReadFlags;
use super::messages::{count, name, name_flags_in};
use super::report;
use super::{Stop, input, print};

/// How many labels are quoted, and how many characters of each.
const QUOTED_LABELS: usize = 8;
const QUOTED_LENGTH: usize = 60;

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

#[derive(Debug, Default, Serialize)]
struct Info {
    #[serde(serialize_with = "report::path")]
    path: PathBuf,
    language: Option<Language>,
    producer: Option<String>,
    title: Option<String>,
    pages: usize,
    sizes: Vec<PageSize>,
    pens: Vec<Pen>,
    fonts: BTreeSet<String>,
    images: usize,
    labels: usize,
    first_labels: Vec<String>,
    warnings: Vec<Warning>,
    error: Option<String>,
}

#[derive(Debug, Default, Serialize)]
struct Pen {
    number: u32,
    items: usize,
    colors: Vec<String>,
    widths_mm: Vec<f64>,
}

/// What a pen drew. Widths are in micrometres, so that they can be ordered.
#[derive(Default)]
struct PenUse {
    items: usize,
    colors: BTreeSet<replot::Rgb>,
    widths: BTreeSet<u64>,
}

pub fn run(flags: &InfoFlags) -> Result<ExitCode, Stop> {
    let mut info = Info { path: flags.input.clone(), ..Info::default() };
    let options = flags.read.options()?;
    info.error = input::read(&flags.input, options.limit_factor)
        .and_then(|bytes| {
            Job::with_options(&bytes, &options)
                .and_then(|job| info.read(job))
                .map_err(|error| error.to_string())
        })
        .err();
    // Where nothing is drawn, the error says why.
    info.warnings.retain(|warning| info.language.is_some() || warning.kind != WarningKind::InkLost);
    name_flags_in(&mut info.warnings, &mut info.error);
    if flags.quiet && !flags.json {
        info.warnings.clear();
    }
    if flags.json {
        print(|out| {
            serde_json::to_writer(&mut *out, &info)
                .map_err(io::Error::from)
                .and_then(|()| writeln!(out))
        })?;
    } else if let Some(language) = info.language {
        print(|out| info.describe(language, out))?;
    }
    info.error.map_or(Ok(ExitCode::SUCCESS), |error| {
        Err(Stop::Failed(format!("{}: {error}", name(&flags.input))))
    })
}

impl Info {
    fn read(&mut self, mut job: Job<'_>) -> Result<(), Error> {
        let mut pens = BTreeMap::new();
        let outcome = job.try_for_each(|page| {
            let page = page?;
            self.sizes.push(PageSize::of(&page));
            page.items().for_each(|item| self.count(item, &mut pens));
            self.fonts.extend(page.fonts().into_iter().map(Into::into));
            Ok(())
        });
        (self.language, self.pages, self.warnings) =
            (job.language(), self.sizes.len(), job.warnings().to_vec());
        (self.producer, self.title) = (job.producer().map(Into::into), job.title().map(Into::into));
        self.pens.extend(pens.into_iter().map(|(number, PenUse { items, colors, widths })| Pen {
            number,
            items,
            colors: colors.iter().map(ToString::to_string).collect(),
            widths_mm: widths.iter().map(|&width| width as f64 / 1000.0).collect(),
        }));
        outcome
    }

    fn count(&mut self, item: Item<'_>, pens: &mut BTreeMap<u32, PenUse>) {
        if let Some(pen) = item.pen().map(|number| pens.entry(number).or_default()) {
            pen.items += 1;
            pen.colors.extend(item.color());
            pen.widths.extend(item.width_mm().map(|width| (width * 1000.0).round() as u64));
        }
        self.images += usize::from(item.kind() == replot::ItemKind::Image);
        self.labels += usize::from(item.kind() == replot::ItemKind::Text);
        if self.first_labels.len() < QUOTED_LABELS {
            self.first_labels
                .extend(item.text().map(|text| text.chars().take(QUOTED_LENGTH).collect()));
        }
    }

    fn describe(&self, language: Language, out: &mut dyn Write) -> io::Result<()> {
        let mut line = |topic: &str, text: String| match text.is_empty() {
            true => Ok(()),
            false => writeln!(out, "{topic:<9} {}", text.replace(char::is_control, "\u{fffd}")),
        };
        line("file", name(&self.path))?;
        line("language", language.to_string())?;
        line("producer", self.producer.clone().unwrap_or_default())?;
        line("title", self.title.clone().unwrap_or_default())?;
        let sizes = self.sizes.chunk_by(|a, b| a == b).map(|same| {
            format!("{} of {} x {} mm", same.len(), same[0].width_mm, same[0].height_mm)
        });
        line("pages", some_of(sizes))?;
        line("upright", report::turn_in_words(&self.sizes).unwrap_or_default())?;
        for pen in &self.pens {
            let widths = pen.widths_mm.iter().map(|width| format!("{width} mm"));
            let facts =
                [count(pen.items, "item"), some_of(pen.colors.iter().cloned()), some_of(widths)];
            line(
                &format!("pen {}", pen.number),
                facts.into_iter().filter(|fact| !fact.is_empty()).collect::<Vec<_>>().join("; "),
            )?;
        }
        line("fonts", some_of(self.fonts.iter().cloned()))?;
        line("images", self.images.to_string())?;
        let quoted: String =
            self.first_labels.iter().map(|label| format!(" \"{label}\"")).collect();
        let (colon, more) = (
            if self.labels > 0 { ":" } else { "" },
            if self.labels > QUOTED_LABELS { " ..." } else { "" },
        );
        line("labels", format!("{}{colon}{quoted}{more}", self.labels))?;
        self.warnings.iter().try_for_each(|warning| line("warning", warning.to_string()))
    }
}

/// A list short enough to read.
fn some_of(mut all: impl Iterator<Item = String>) -> String {
    let shown = all.by_ref().take(12).collect::<Vec<_>>().join(", ");
    match all.count() {
        0 => shown,
        more => format!("{shown}, and {more} more"),
    }
}
