//! The names of the guesses.

use std::fmt;
use std::str::FromStr;

use crate::{Error, ReadOptions};

macro_rules! guesses {
    ($($(#[$doc:meta])+ $variant:ident = $name:literal,)+) => {
        /// A rule by which replot mends an input, or reads it otherwise than a device would.
        ///
        /// Each applies only on its own evidence, and
        /// [`ReadOptions::no_guesses`](crate::ReadOptions::no_guesses) turns it off. It parses from
        /// its name and displays as that, such as `mail-wrap`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
        #[non_exhaustive]
        pub enum Guess {
            $($(#[$doc])+ #[serde(rename = $name)] $variant,)+
        }

        const NAMES: &[(Guess, &str)] = &[$((Guess::$variant, $name),)+];
    };
}

guesses! {
    /// Binary data that was converted to UTF-8 is converted back.
    Recoding = "recoding",
    /// A plot that was stored in fixed or counted records is joined.
    Records = "records",
    /// The job settings of Océ, Kyocera, Summa and Xerox are skipped.
    VendorHeader = "vendor-header",
    /// Lines of a plot that a mail server broke are joined.
    MailWrap = "mail-wrap",
    /// Two decimal points in a row in a plot's number are one.
    DoubledPoint = "doubled-point",
    /// Text above a plot is left out.
    Title = "title",
    /// An instrument's plot that has lost its `SC` is stretched to the sheet.
    LostScale = "lost-scale",
    /// An HP-GL/1 plot that takes up no pen but 0 is drawn with pen 1.
    PenZero = "pen-zero",
    /// In a PCL job whose text has only CR or only LF, that code begins a new line.
    LineEnds = "line-ends",
    /// A job for a ThinkJet, a PaintJet or a laser engraver is read as that device would read it.
    PrinterModel = "printer-model",
    /// Plain text with 8-bit bytes is read in the code page that makes the most words of it, and a
    /// label that is valid UTF-8 is read as that.
    CodePage = "code-page",
    /// A report with long lines or pages gets a smaller font, and perhaps a landscape page.
    ReportSize = "report-size",
    /// Downloaded glyphs whose numbers say nothing are given the letters that they look like.
    GlyphShapes = "glyph-shapes",
    /// Lines of PJL between `ENTER LANGUAGE` and the job's first command are read as PJL.
    StrayPjl = "stray-pjl",
    /// Text that is sent while the plotter is switched off is left out.
    PlotterOff = "plotter-off",
    /// A terminal's colour codes in a report are left out.
    AnsiCodes = "ansi-codes",
    /// `~` stands for the escape in a job from a host that cannot send one.
    Freescape = "freescape",
    /// Filler or binary data after the end of a job is left out.
    Padding = "padding",
    /// A raster that is too wide for the printer's paper, in a job that chooses none, is HP RTL.
    BareRtl = "bare-rtl",
    /// A second capture that would overprint the first gets a page of its own.
    Captures = "captures",
}

impl Guess {
    /// A warning's message, with the way to override the guess.
    pub(crate) fn explain(self, message: &str) -> String {
        format!("{message}, unless `no_guess={self}` is given")
    }
}

impl ReadOptions {
    pub(crate) fn allows(&self, guess: Guess) -> bool {
        !self.no_guesses.contains(&guess)
    }
}

impl fmt::Display for Guess {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(NAMES[*self as usize].1)
    }
}

impl FromStr for Guess {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let known = NAMES.iter().find(|(_, known)| known.eq_ignore_ascii_case(name));
        known.map(|&(guess, _)| guess).ok_or_else(|| {
            let names: Vec<&str> = NAMES.iter().map(|&(_, name)| name).collect();
            Error::Invalid { reason: format!("the guesses are {}", names.join(", ")) }
        })
    }
}
