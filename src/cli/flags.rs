//! The flags, and the library's options that they stand for.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use replot::{
    ConvertOptions, Format, Guess, Language, Pages, Paper, PenTable, ReadOptions, Rgb, Split, Theme,
};

use super::Stop;
use super::messages::name;
use super::names::format_of;
use super::printer::PrinterFlags;

#[derive(Debug, Args)]
pub struct ConvertFlags {
    /// Files, folders (with all below them), zip files, or - for standard input
    #[arg(value_name = "INPUT", required_unless_present = "files_from")]
    pub inputs: Vec<PathBuf>,
    /// A file, a folder, or - for standard output [default: beside the input]
    #[arg(short, long)]
    pub output: Option<PathBuf>,
    /// What to write [default: by OUTPUT's ending, or else pdf]
    #[arg(long, ignore_case = true, value_parser = one_of(Format::ALL.iter().map(|&it| (it.name(), it))))]
    pub format: Option<Format>,
    /// Only these pages, such as 2-4,7 or 3-
    #[arg(long, value_name = "LIST")]
    pub pages: Option<Pages>,
    /// Leave out pages with no ink
    #[arg(long)]
    skip_blank: bool,
    /// Write an output for each job or each page, into the folder that -o names
    #[arg(long, ignore_case = true, value_parser = one_of([("jobs", Split::Jobs), ("pages", Split::Pages)]))]
    pub split: Option<Split>,
    #[command(flatten)]
    pub read: ReadFlags,
    #[command(flatten)]
    pub layout: LayoutFlags,
    #[command(flatten)]
    pub format_flags: FormatFlags,
    #[command(flatten)]
    pub many: BatchFlags,
    #[command(flatten)]
    pub messages: MessageFlags,
}

impl ConvertFlags {
    pub fn options(&self) -> Result<ConvertOptions, Stop> {
        let format = self.format.or(self.output_file().and_then(format_of)).unwrap_or_default();
        let mut options = ConvertOptions { format, ..ConvertOptions::default() };
        (options.pages, options.skip_blank) = (self.pages.clone(), self.skip_blank);
        (options.split, options.strict) = (self.split, self.messages.strict);
        self.read.apply(&mut options)?;
        self.layout.apply(&mut options)?;
        self.format_flags.apply(&mut options)?;
        Ok(options)
    }

    /// What `-o` names, unless that is a folder.
    pub fn output_file(&self) -> Option<&Path> {
        let is_folder = |path: &Path| {
            path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator)
        };
        self.output.as_deref().filter(|path| !is_folder(path))
    }

    /// The files that flags name to be read, which no output may replace.
    pub fn other_inputs(&self) -> impl Iterator<Item = &Path> {
        let of_flags = self.layout.pens.iter().chain(&self.many.files_from);
        of_flags.chain(&self.read.printer.preload).map(PathBuf::as_path)
    }
}

/// A parser for one of the library's enums, from the names of its values.
fn one_of<T: Copy + Send + Sync + 'static>(
    values: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let values: Vec<(&str, T)> = values.into_iter().collect();
    PossibleValuesParser::new(values.iter().map(|value| value.0)).try_map(move |given| {
        values
            .iter()
            .find(|value| value.0.eq_ignore_ascii_case(&given))
            .map(|value| value.1)
            .ok_or("no such value")
    })
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum LanguageName {
    #[value(aliases = ["hpgl", "hp-gl", "hp-gl/1", "hpgl/1"])]
    Hpgl1,
    #[value(aliases = ["rtl", "hp-gl/2", "hpgl/2"])]
    Hpgl2,
    #[value(alias = "pcl5")]
    Pcl,
    #[value(aliases = ["pcl6", "pcl-xl", "xl"])]
    Pclxl,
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
    #[command(flatten)]
    printer: PrinterFlags,
}

fn factor(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&factor| factor >= 1.0).ok_or("the factor is a number from 1 up")
}

impl ReadFlags {
    /// The options for a command that lays nothing out.
    pub fn options(&self) -> Result<ReadOptions, Stop> {
        self.for_pages(None)?.read_options().map_err(Stop::wrong_options)
    }

    /// As [`options`](Self::options), for a command that chooses pages.
    pub fn for_pages(&self, pages: Option<&Pages>) -> Result<ConvertOptions, Stop> {
        let mut options = ConvertOptions { pages: pages.cloned(), ..ConvertOptions::default() };
        self.apply(&mut options).map(|()| options)
    }

    fn apply(&self, options: &mut ConvertOptions) -> Result<(), Stop> {
        options.no_guess.clone_from(&self.no_guess);
        options.raise_limits = Some(self.raise_limits);
        options.language = self.language.map(|language| match language {
            LanguageName::Hpgl1 => Language::Hpgl1,
            LanguageName::Hpgl2 => Language::Hpgl2,
            LanguageName::Pcl => Language::Pcl,
            LanguageName::Pclxl => Language::PclXl,
            LanguageName::Text => Language::Text,
        });
        self.printer.apply(options)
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
    /// Show only this rectangle, in millimetres as `dump` gives them
    #[arg(long, value_name = "X0,Y0,X1,Y1", allow_hyphen_values = true, value_parser = area)]
    area: Option<[f64; 4]>,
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
    /// Draw no line thinner than this; 0 keeps a plot's own widths [default: one printer dot]
    #[arg(long, value_name = "MM", value_parser = millimetres)]
    min_width: Option<f64>,
    /// Paint the paper, as white or '#fdf6e3' [default: transparent]
    #[arg(long, value_name = "COLOR")]
    background: Option<Rgb>,
    /// Choose ink that reads on this background; `auto` makes an SVG follow its reader's setting
    #[arg(long, ignore_case = true, value_parser = one_of([("light", Theme::Light), ("dark", Theme::Dark), ("auto", Theme::Auto)]))]
    theme: Option<Theme>,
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

fn area(text: &str) -> Result<[f64; 4], &'static str> {
    let numbers: Option<Vec<f64>> =
        text.split(',').map(|number| millimetres(number.trim()).ok()).collect();
    numbers
        .and_then(|numbers| numbers.try_into().ok())
        .ok_or("an area is two opposite corners in millimetres, such as 0,0,120,80")
}

impl LayoutFlags {
    fn apply(&self, options: &mut ConvertOptions) -> Result<(), Stop> {
        (options.paper, options.fit, options.scale) = (self.paper, self.fit, self.scale);
        (options.margin, options.crop, options.area) = (self.margin, self.crop, self.area);
        (options.rotate, options.mirror, options.mono) = (self.rotate, self.mirror, self.mono);
        (options.min_width, options.background, options.theme) =
            (self.min_width, self.background, self.theme);
        if let Some(path) = &self.pens {
            let table = super::input::read(path, 1.0)
                .and_then(|bytes| PenTable::parse(&bytes).map_err(|error| error.to_string()));
            options.pens =
                Some(table.map_err(|reason| Stop::WrongCall(format!("{}: {reason}", name(path))))?);
        }
        Ok(())
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "For some formats")]
pub struct FormatFlags {
    /// Write PDF/A-2b
    #[arg(long)]
    pdfa: bool,
    /// Embed the input in the PDF (with --pdfa: PDF/A-3b)
    #[arg(long)]
    attach_source: bool,
    /// Give each pen a layer in a PDF or an SVG
    #[arg(long)]
    layers: bool,
    /// The title of a PDF, an SVG or a PNG [default: the one in BP or PJL]
    #[arg(long)]
    title: Option<String>,
    /// Write SVG of plain paths and pictures, for sanitisers, cutters and pen plotters
    #[arg(long)]
    flatten: bool,
    /// Pixels to the inch in a PNG [default: 150]
    #[arg(long, value_name = "N")]
    dpi: Option<f64>,
    /// The width of a PNG, instead of --dpi
    #[arg(long, value_name = "PIXELS")]
    width: Option<u32>,
}

impl FormatFlags {
    fn apply(&self, options: &mut ConvertOptions) -> Result<(), Stop> {
        (options.pdfa, options.attach_source, options.layers) =
            (self.pdfa, self.attach_source, self.layers);
        (options.title, options.flatten) = (self.title.clone(), self.flatten);
        (options.dpi, options.width) = (self.dpi, self.width);
        if let Some(epoch) = std::env::var_os("SOURCE_DATE_EPOCH").filter(|epoch| !epoch.is_empty())
        {
            let seconds = epoch.to_str().and_then(|text| text.parse().ok());
            options.date = Some(seconds.ok_or_else(|| {
                Stop::WrongCall("SOURCE_DATE_EPOCH is not a number of seconds".into())
            })?);
        }
        Ok(())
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
    /// Write a web page on which to review the inputs, with its pictures in a folder beside it
    #[arg(long, value_name = "FILE.html")]
    pub index: Option<PathBuf>,
    /// Write one PDF of all inputs, with a bookmark for each
    #[arg(long)]
    pub merge: bool,
    /// Leave outputs that are already there and up to date, to finish a run that was stopped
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
