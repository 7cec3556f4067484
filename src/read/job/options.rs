//! The languages, and the options that say how to read an input.

use std::fmt;

use super::PrinterSetup;
use crate::{Error, Guess, Layout, Paper};

/// What an input is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Language {
    /// HP-GL, as the HP 7470A, 7475A and 7550A read it.
    Hpgl1,
    /// HP-GL/2.
    Hpgl2,
    /// HP-GL/2 with HP RTL rasters. It is read just as HP-GL/2 is.
    Rtl,
    /// PCL 5, with any HP-GL/2 inside it.
    Pcl,
    /// Plain text, as a line printer takes it.
    Text,
    /// PCL XL, which drivers call PCL 6.
    PclXl,
}

impl Language {
    pub(crate) fn is_plot(self) -> bool {
        !matches!(self, Self::Pcl | Self::PclXl | Self::Text)
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Hpgl1 => "HP-GL/1",
            Self::Hpgl2 => "HP-GL/2",
            Self::Rtl => "HP-GL/2 with HP RTL",
            Self::Pcl => "PCL 5",
            Self::PclXl => "PCL XL",
            Self::Text => "plain text",
        })
    }
}

/// How to read an input. The default suits nearly all.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Takes the input for this, whatever it looks like.
    pub language: Option<Language>,
    /// Guesses that are not made, whatever the evidence.
    pub no_guesses: Vec<Guess>,
    /// Multiplies every [`Limit`](crate::Limit). The default is 1.
    pub limit_factor: f64,
    /// The paper that was in the plotter, for a plot that does not say so with `PS`. It sets the
    /// default P1 and P2, and the length of a frame. It cannot be `plot`.
    pub sheet: Option<Paper>,
    /// How each page is put on paper.
    pub layout: Layout,
    /// What the printer held before the input came.
    pub printer: PrinterSetup,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self {
            language: None,
            no_guesses: Vec::new(),
            limit_factor: 1.0,
            sheet: None,
            layout: Layout::default(),
            printer: PrinterSetup::default(),
        }
    }
}

impl ReadOptions {
    /// # Errors
    /// If a field is out of its range, or does not suit another.
    pub(crate) fn check(&self) -> Result<(), Error> {
        if self.sheet.is_some_and(|sheet| sheet.length_and_width().is_none()) {
            let reason = "`sheet` is a paper's name or size, such as A1 or 900x600";
            return Err(Error::Invalid { reason: reason.into() });
        }
        self.layout.check()
    }
}
