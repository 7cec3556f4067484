//! The flags, and the library's options that they stand for.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use replot::{Guess, Language, Layout, Paper, PdfOptions, PenTable, ReadOptions, Rgb};

use super::Stop;
use super::messages::name;
use super::pages::Pages;

#[derive(Debug, Args)]
pub struct ConvertFlags {
    /// Files, folders (with all below them), or - for standard input
    #[arg(value_name = "INPUT", required_unless_present = "files_from")]
    pub inputs: Vec<PathBuf>,
    /// A file, a folder, or - for standard output [default: beside the input]
    #[arg(short, long)]
    pub output: Option<PathBuf>,
    /// What to write [default: by OUTPUT's ending, or else pdf]
    #[arg(long, value_enum, ignore_case = true)]
    pub format: Option<Format>,
    /// Only these pages, such as 2-4,7 or 3-
    #[arg(long, value_name = "LIST")]
    pub pages: Option<Pages>,
    #[command(flatten)]
    pub read: ReadFlags,
    #[command(flatten)]
    pub layout: LayoutFlags,
    #[command(flatten)]
    pub archive: ArchiveFlags,
    #[command(flatten)]
    pub many: BatchFlags,
    #[command(flatten)]
    pub messages: MessageFlags,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Pdf,
    Svg,
    Ply,
}

impl Format {
    pub fn ending(self) -> &'static str {
        match self {
            Self::Pdf => "pdf",
            Self::Svg => "svg",
            Self::Ply => "ply",
        }
    }

    pub fn of(path: &Path) -> Option<Self> {
        Self::from_str(path.extension()?.to_str()?, true).ok()
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum LanguageName {
    #[value(aliases = ["hpgl", "hp-gl", "hp-gl/1", "hpgl/1"])]
    Hpgl1,
    #[value(aliases = ["rtl", "hp-gl/2", "hpgl/2"])]
    Hpgl2,
    #[value(alias = "pcl5")]
    Pcl,
    Text,
}

#[derive(Debug, Args)]
pub struct ReadFlags {
    /// Read the input as this, whatever it looks like
    #[arg(long, value_enum, ignore_case = true)]
    language: Option<LanguageName>,
    /// Do not make this guess about the input, such as mail-wrap; may be repeated
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    no_guess: Vec<Guess>,
    /// Multiply every limit on an input's work and size
    #[arg(long, value_name = "FACTOR", default_value = "1", hide_default_value = true, value_parser = factor)]
    raise_limits: f64,
}

fn factor(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&factor| factor >= 1.0).ok_or("the factor is a number from 1 up")
}

impl ReadFlags {
    pub fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.no_guesses.clone_from(&self.no_guess);
        options.limit_factor = self.raise_limits;
        options.language = self.language.map(|language| match language {
            LanguageName::Hpgl1 => Language::Hpgl1,
            LanguageName::Hpgl2 => Language::Hpgl2,
            LanguageName::Pcl => Language::Pcl,
            LanguageName::Text => Language::Text,
        });
        options
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Paper and pens")]
pub struct LayoutFlags {
    /// Centre the drawing on A3, letter, A4-landscape, 500x300 (mm), ..., or `plot` for the size in PS
    #[arg(long, value_name = "SIZE")]
    paper: Option<Paper>,
    /// Scale the drawing to fill the paper
    #[arg(long, requires = "paper", conflicts_with = "scale")]
    fit: bool,
    /// Scale the drawing, as 0.5, 50% or 1:2
    #[arg(long, value_name = "FACTOR", value_parser = scale)]
    scale: Option<f64>,
    /// Blank paper round the drawing [default: 5 for a plot, 0 for a PCL or a cropped page]
    #[arg(long, value_name = "MM", value_parser = millimetres)]
    margin: Option<f64>,
    /// Trim each page to its ink
    #[arg(long)]
    crop: bool,
    /// Turn anticlockwise by 0, 90, 180 or 270, instead of turning a plot upright by its labels
    #[arg(long, value_name = "DEGREES", allow_negative_numbers = true)]
    rotate: Option<i32>,
    /// Exchange left and right
    #[arg(long)]
    mirror: bool,
    /// A pen table in TOML: `[pen.2-4]`, then any of color, width, visible and name
    #[arg(long, value_name = "FILE")]
    pub pens: Option<PathBuf>,
    /// Black lines and text, grey fills and pictures
    #[arg(long)]
    mono: bool,
    /// Draw no line thinner than this
    #[arg(long, value_name = "MM", value_parser = millimetres)]
    min_width: Option<f64>,
    /// Paint the paper, as white or '#fdf6e3' [default: transparent]
    #[arg(long, value_name = "COLOR")]
    background: Option<Rgb>,
}

fn millimetres(text: &str) -> Result<f64, &'static str> {
    text.trim_end_matches("mm")
        .parse()
        .map_err(|_| "a length is a number of millimetres, such as 0.35")
}

fn scale(text: &str) -> Result<f64, &'static str> {
    let ratio = text
        .strip_suffix('%')
        .map(|percent| (percent, "100"))
        .or(text.split_once(':'))
        .unwrap_or((text, "1"));
    let (Ok(drawn), Ok(given)) = (ratio.0.parse::<f64>(), ratio.1.parse::<f64>()) else {
        return Err("a scale is written as 0.5, 50% or 1:2");
    };
    Ok(drawn / given)
}

impl LayoutFlags {
    pub fn layout(&self) -> Result<Layout, Stop> {
        let mut layout = Layout::default();
        (layout.paper, layout.fit, layout.margin, layout.crop) =
            (self.paper, self.fit, self.margin, self.crop);
        (layout.mirror, layout.mono, layout.background) = (self.mirror, self.mono, self.background);
        layout.scale = self.scale.unwrap_or(layout.scale);
        layout.upright &= self.rotate.is_none();
        layout.rotate = self.rotate.unwrap_or(layout.rotate);
        layout.min_width = self.min_width.unwrap_or(layout.min_width);
        if let Some(path) = &self.pens {
            let table = super::input::read(path, 1.0)
                .and_then(|bytes| PenTable::parse(&bytes).map_err(|error| error.to_string()));
            layout.pens =
                table.map_err(|reason| Stop::WrongCall(format!("{}: {reason}", name(path))))?;
        }
        layout.check().map_err(|error| Stop::WrongCall(error.to_string()))?;
        Ok(layout)
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Archiving")]
pub struct ArchiveFlags {
    /// Write PDF/A-2b
    #[arg(long)]
    pdfa: bool,
    /// Embed the input in the PDF (with --pdfa: PDF/A-3b)
    #[arg(long)]
    pub attach_source: bool,
    /// Give each pen a layer in the PDF
    #[arg(long)]
    layers: bool,
    /// The document's title [default: the one in BP or PJL]
    #[arg(long)]
    pub title: Option<String>,
}

impl ArchiveFlags {
    pub fn options(&self, format: Format) -> Result<PdfOptions, Stop> {
        if format != Format::Pdf && (self.pdfa || self.attach_source) {
            return Err(Stop::WrongCall(
                "--pdfa and --attach-source are for PDF output only".into(),
            ));
        }
        let mut options = PdfOptions::default();
        (options.pdfa, options.layers) = (self.pdfa, self.layers);
        if let Some(epoch) = std::env::var_os("SOURCE_DATE_EPOCH").filter(|epoch| !epoch.is_empty())
        {
            let seconds = epoch.to_str().and_then(|text| text.parse().ok());
            options.date = Some(seconds.ok_or_else(|| {
                Stop::WrongCall("SOURCE_DATE_EPOCH is not a number of seconds".into())
            })?);
        }
        Ok(options)
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Many files")]
pub struct BatchFlags {
    /// Take the inputs from a list, one a line or ended by NULs; - is standard input
    #[arg(long, value_name = "FILE")]
    pub files_from: Option<PathBuf>,
    /// How many cores to use [default: all]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    /// Write a line of JSON for each input; - is standard output
    #[arg(long, value_name = "FILE")]
    pub report: Option<PathBuf>,
    /// Leave outputs that are already there, to finish a run that was stopped
    #[arg(long)]
    pub skip_existing: bool,
}

#[derive(Clone, Copy, Debug, Args)]
#[command(next_help_heading = "Messages")]
pub struct MessageFlags {
    /// Fail an input that has a warning, and write nothing for it
    #[arg(long)]
    pub strict: bool,
    /// Print errors only
    #[arg(short, long, conflicts_with = "verbose")]
    pub quiet: bool,
    /// Also print what became of each input
    #[arg(short, long)]
    pub verbose: bool,
}
