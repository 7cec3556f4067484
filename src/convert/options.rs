//! The options of a conversion, which have the names of the command's flags.

use std::collections::BTreeMap;
use std::str::FromStr;
use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize};

use crate::display::layout::theme::DARK_PAPER;
use crate::{
    Error, Guess, Language, Layout, Pages, Paper, PenTable, PrinterSetup, ReadOptions, Rgb, Theme,
};

/// What to write.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// All pages in one file.
    #[default]
    Pdf,
    /// Vectors for the web. This and all that follow have a file for each page.
    Svg,
    /// Pixels.
    Png,
    /// Lines, fills and labels for CAD and CAM.
    Dxf,
    /// A mesh of triangles.
    Ply,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Pdf, Self::Svg, Self::Png, Self::Dxf, Self::Ply];

    /// Its name, which is also the ending of its files, such as `pdf`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Pdf => "pdf",
            Self::Svg => "svg",
            Self::Png => "png",
            Self::Dxf => "dxf",
            Self::Ply => "ply",
        }
    }

    /// How many bytes each byte of input adds to the limit on output.
    pub(super) fn growth(self) -> f64 {
        match self {
            Self::Pdf | Self::Svg => 20.0,
            Self::Png | Self::Dxf => 200.0,
            // A letter is some forty triangles.
            Self::Ply => 1200.0,
        }
    }
}

/// What gets an output of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Split {
    /// Each print job in a spool file.
    Jobs,
    /// Each page.
    Pages,
}

/// How to convert. Each field is the command's flag of that name, and `docs/cli.md` tells more of it.
///
/// With serde, every field is optional, and `pages`, `sheet`, `paper`, `background` and `pens` are given
/// as text. `preload` and `fonts` are no part of that. Messages name these options in backticks, as in `` `language=pcl` ``.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ConvertOptions {
    /// What to write.
    pub format: Format,
    /// Only these pages.
    #[serde(deserialize_with = "parsed")]
    pub pages: Option<Pages>,
    /// Leaves out pages with no ink.
    pub skip_blank: bool,
    /// Gives each job or each page an output of its own.
    pub split: Option<Split>,
    /// Fails an input that has a warning.
    pub strict: bool,

    /// Reads the input as this, whatever it looks like.
    pub language: Option<Language>,
    /// Guesses that are not made about the input.
    pub no_guess: Vec<Guess>,
    /// Multiplies every [`Limit`](crate::Limit), by 1 or more.
    pub raise_limits: Option<f64>,

    /// The contents of files with the fonts, macros and patterns that the printer already held.
    #[serde(skip)]
    pub preload: Vec<Arc<[u8]>>,
    /// The contents of the user's own TrueType and OpenType files.
    #[serde(skip)]
    pub fonts: Vec<Arc<[u8]>>,
    /// The printer's panel, by PJL's names, such as `PAPER` and `A4`.
    pub set: BTreeMap<String, String>,
    /// The encoding of plain text and of labels that choose no symbol set, such as `cp850`.
    pub encoding: Option<String>,
    /// The paper that was in the plotter, which sets the default P1 and P2 and the length of a frame.
    #[serde(deserialize_with = "parsed")]
    pub sheet: Option<Paper>,

    /// The paper to centre the drawing on.
    #[serde(deserialize_with = "parsed")]
    pub paper: Option<Paper>,
    /// Scales the drawing to fill that paper.
    pub fit: bool,
    /// Scales the drawing by this factor.
    pub scale: Option<f64>,
    /// Blank paper round the drawing, in millimetres.
    pub margin: Option<f64>,
    /// Trims each page to its ink.
    pub crop: bool,
    /// Shows only the rectangle `[x0, y0, x1, y1]`, in millimetres as a dump gives them.
    pub area: Option<[f64; 4]>,
    /// Turns anticlockwise by these degrees. With any, also 0, a plot is not turned upright by its
    /// labels, which a DXF never is.
    pub rotate: Option<i32>,
    /// Exchanges left and right.
    pub mirror: bool,
    /// Overrides the input's pens.
    #[serde(deserialize_with = "parsed")]
    pub pens: Option<PenTable>,
    /// Draws lines and text in black, and light fills and pictures in grey.
    pub mono: bool,
    /// No line is thinner on the paper than this, in millimetres. Without it, the least is one
    /// printer dot, unless the pen table says otherwise.
    pub min_width: Option<f64>,
    /// The paper's colour.
    #[serde(deserialize_with = "parsed")]
    pub background: Option<Rgb>,
    /// The background on which the ink is to read.
    pub theme: Option<Theme>,

    /// Writes PDF/A.
    pub pdfa: bool,
    /// Embeds the input in the PDF.
    pub attach_source: bool,
    /// Gives each pen a layer in PDF and SVG. DXF always has them.
    pub layers: bool,
    /// The document's title, in place of the one in `BP` or PJL.
    pub title: Option<String>,
    /// The PDF's date of creation, in seconds since 1970 began in UTC.
    pub date: Option<u64>,
    /// Writes SVG of plain paths and pictures.
    pub flatten: bool,
    /// The pixels to the inch of a PNG.
    pub dpi: Option<f64>,
    /// The width of a PNG in pixels.
    pub width: Option<u32>,
}

fn parsed<'de, D: Deserializer<'de>, T: FromStr<Err = Error>>(
    from: D,
) -> Result<Option<T>, D::Error> {
    let text = Option::<String>::deserialize(from)?;
    text.map(|text| text.parse().map_err(serde::de::Error::custom)).transpose()
}

impl ConvertOptions {
    /// The options that read and lay out the pages, for a [`Job`](crate::Job) of your own.
    ///
    /// # Errors
    /// If an option is out of its range, or does not suit another.
    pub fn read_options(&self) -> Result<ReadOptions, Error> {
        self.check()?;
        let options = ReadOptions {
            language: self.language,
            no_guesses: self.no_guess.clone(),
            limit_factor: self.raise_limits.unwrap_or(1.0),
            sheet: self.sheet,
            layout: self.layout(),
            printer: self.printer()?,
        };
        options.check().map(|()| options)
    }

    /// The names of the options that are set, but do nothing in the chosen format.
    pub fn without_effect(&self) -> Vec<&'static str> {
        use Format::{Dxf, Pdf, Ply, Png, Svg};
        let uses: [(&str, bool, &[Format]); 7] = [
            ("layers", self.layers, &[Pdf, Svg, Dxf]),
            ("title", self.title.is_some(), &[Pdf, Svg, Png]),
            ("flatten", self.flatten, &[Svg]),
            ("theme=auto", self.theme == Some(Theme::Auto), &[Svg]),
            ("dpi", self.dpi.is_some(), &[Png]),
            ("width", self.width.is_some(), &[Png]),
            ("background", self.background.is_some(), &[Pdf, Svg, Png, Ply]),
        ];
        let idle = uses
            .into_iter()
            .filter(|(_, is_set, formats)| *is_set && !formats.contains(&self.format));
        idle.map(|(name, ..)| name).collect()
    }

    fn check(&self) -> Result<(), Error> {
        let rules = [
            (
                self.format == Format::Pdf || !(self.pdfa || self.attach_source),
                "`pdfa` and `attach_source` are for PDF output only",
            ),
            (
                self.split.is_none() || !self.attach_source,
                "with `split`, `attach_source` would put the whole input into every part",
            ),
            (
                self.raise_limits.is_none_or(|factor| factor >= 1.0),
                "`raise_limits` is a number from 1 up",
            ),
            (
                self.dpi.is_none_or(|dpi| (0.01..=1e5).contains(&dpi)),
                "`dpi` must be from 0.01 to 100000",
            ),
            (self.width != Some(0), "`width` must be at least 1"),
            (
                self.dpi.is_none() || self.width.is_none(),
                "`dpi` and `width` both set the size; give one",
            ),
            (self.scale.is_none() || !self.fit, "`scale` and `fit` both set the scale; give one"),
        ];
        let broken = rules.iter().find(|(holds, _)| !holds);
        broken.map_or(Ok(()), |(_, rule)| Err(Error::Invalid { reason: (*rule).into() }))
    }

    fn printer(&self) -> Result<PrinterSetup, Error> {
        let about = |option: &'static str| {
            move |error: Error| Error::Invalid { reason: format!("`{option}`: {error}") }
        };
        let mut printer = PrinterSetup::default();
        for (name, value) in &self.set {
            printer.set(name, value).map_err(about("set"))?;
        }
        if let Some(name) = &self.encoding {
            printer.set_encoding(name).map_err(about("encoding"))?;
        }
        for file in &self.fonts {
            printer.add_font(Arc::clone(file)).map_err(about("fonts"))?;
        }
        for file in &self.preload {
            printer.preload(file).map_err(about("preload"))?;
        }
        Ok(printer)
    }

    fn layout(&self) -> Layout {
        // Only an SVG file lies on a page that has a colour of its own.
        let needs_dark_paper =
            self.theme == Some(Theme::Dark) && matches!(self.format, Format::Pdf | Format::Png);
        Layout {
            paper: self.paper,
            fit: self.fit,
            scale: self.scale.unwrap_or(1.0),
            margin: self.margin,
            crop: self.crop,
            area: self.area,
            rotate: self.rotate.unwrap_or(0),
            // A DXF goes to a machine or into CAD, where the plot's own axes matter.
            upright: self.rotate.is_none() && self.format != Format::Dxf,
            mirror: self.mirror,
            pens: self.pens.clone().unwrap_or_default(),
            mono: self.mono,
            min_width: self.min_width.unwrap_or(0.0),
            exact_widths: self.min_width.is_some(),
            theme: self.theme,
            background: self.background.or(needs_dark_paper.then_some(DARK_PAPER)),
        }
    }
}
