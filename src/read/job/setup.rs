//! What the printer held before a job came: its panel's settings, its memory and its fonts.

use std::fmt;
use std::sync::Arc;

use super::pjl::variables::{self, APPLIED, Refusal};
use super::{Job, ReadOptions};
use crate::read::builder::Stored;
use crate::read::font::{CodePage, UserFonts};
use crate::read::pcl::{Memory, Panel};
use crate::{Error, Warning, WarningKind};

/// The state of the printer that an input is sent to. The default is a printer fresh from the factory.
///
/// Each input begins from this state, and cannot change it for the next. Cloning it is cheap.
///
/// ```
/// use replot::{Job, ReadOptions};
///
/// let mut options = ReadOptions::default();
/// options.printer.set("PAPER", "A4")?;
/// options.printer.preload(b"\x1b&f1y0XLetterhead\x1b&f1X")?;
/// let page = Job::with_options(b"\x1bE\x1b&f1y2X", &options)?.next().unwrap()?;
/// assert_eq!(page.items().next().unwrap().text().unwrap(), "Letterhead");
/// # Ok::<(), replot::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct PrinterSetup {
    /// Each with its place in [`APPLIED`], and in that order.
    settings: Vec<(usize, String)>,
    pub(crate) code_page: Option<CodePage>,
    pub(crate) fonts: Arc<UserFonts>,
    pub(super) preloaded: Option<Arc<Preloaded>>,
}

/// What the files of `preload` left in the printer.
pub(super) struct Preloaded {
    pub stored: Stored,
    pub memory: Memory,
    /// The defaults that their PJL set.
    pub panel: Panel,
    /// Trouble with them concerns every input that may use them.
    pub warnings: Vec<Warning>,
}

impl PrinterSetup {
    /// Sets a variable of the control panel by its PJL name, such as `PAPER` to `A4`. The order of
    /// the calls does not matter, and a job's own PJL and PCL override them.
    ///
    /// # Errors
    /// If the name or the value is wrong. The message lists the right ones.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), Error> {
        let [name, value] = [name, value].map(|word| word.trim().to_ascii_uppercase());
        let invalid =
            |reason: String| Error::Invalid { reason: crate::warning::without_controls(&reason) };
        let place = APPLIED.iter().position(|known| *known == name);
        let place = place.ok_or_else(|| {
            invalid(format!("the panel has no {name}; it has {}", APPLIED.join(", ")))
        })?;
        // A font's number is checked as a soft font's, because its source may be set later.
        let mut trial =
            Panel { soft_font_number: Some(1).filter(|_| value != "0"), ..Panel::default() };
        if let Err(Refusal::Value(expected)) = variables::set(&mut trial, &name, &value) {
            return Err(invalid(format!("{name} cannot be {value}; it is {expected}")));
        }
        self.settings
            .insert(self.settings.partition_point(|setting| setting.0 <= place), (place, value));
        Ok(())
    }

    /// Names the encoding of plain text, and of labels that choose no symbol set, such as
    /// `utf-8`, `cp850`, `latin1` or `shift_jis`.
    ///
    /// # Errors
    /// If no encoding has that name.
    pub fn set_encoding(&mut self, name: &str) -> Result<(), Error> {
        self.code_page = Some(name.parse()?);
        Ok(())
    }

    /// Adds the fonts of a TrueType or OpenType file. They are preferred to the built-in faces of
    /// the same names, and lend the letters that no built-in font has.
    ///
    /// # Errors
    /// If the file is no font with outlines.
    pub fn add_font(&mut self, file: impl Into<Arc<[u8]>>) -> Result<(), Error> {
        let is_font = Arc::make_mut(&mut self.fonts).add(file.into());
        is_font.then_some(()).ok_or_else(|| Error::Invalid {
            reason: "this is no TrueType or OpenType font with outlines".into(),
        })
    }

    /// Sends the printer a file of PCL or PJL, and keeps the fonts, macros, patterns and stored files
    /// that it defines, temporary ones too. What it draws is thrown away.
    ///
    /// # Errors
    /// If the file is in another format, or passes a limit.
    pub fn preload(&mut self, file: &[u8]) -> Result<(), Error> {
        let printer = Self { settings: Vec::new(), ..self.clone() };
        let mut job = Job::with_options(file, &ReadOptions { printer, ..ReadOptions::default() })?;
        job.builder.keeps_temporary = true;
        if let Some(error) = job
            .by_ref()
            .find_map(Result::err)
            .filter(|error| !matches!(error, Error::NothingDrawn { .. }))
        {
            return Err(error);
        }
        let mut warnings =
            self.preloaded.as_ref().map_or(Vec::new(), |earlier| earlier.warnings.clone());
        const PREFIX: &str = "in a file of `preload`, ";
        let is_new_damage = |warning: &&Warning| {
            matches!(warning.kind, WarningKind::Damaged | WarningKind::CutShort)
                && !warning.message.starts_with(PREFIX)
        };
        warnings.extend(
            job.warnings()
                .iter()
                .filter(is_new_damage)
                .map(|warning| Warning::new(warning.kind, 0, "", &format!("{PREFIX}{warning}"))),
        );
        let memory = job.printer.memory.kept_with(&job.input);
        let (stored, panel) = (job.builder.into_stored(), job.pjl.user_default);
        self.preloaded = Some(Arc::new(Preloaded { stored, memory, panel, warnings }));
        Ok(())
    }

    /// The panel before a job's own PJL.
    pub(super) fn panel(&self) -> Panel {
        let mut panel =
            self.preloaded.as_ref().map_or_else(Panel::default, |held| held.panel.clone());
        for (place, value) in &self.settings {
            // Only a font's number can be refused here, where no soft font is the source.
            _ = variables::set(&mut panel, APPLIED[*place], value);
        }
        panel
    }
}

impl fmt::Debug for PrinterSetup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let settings = self.settings.iter().map(|(place, value)| (APPLIED[*place], value));
        f.debug_struct("PrinterSetup")
            .field("settings", &Vec::from_iter(settings))
            .field("code_page", &self.code_page)
            .finish_non_exhaustive()
    }
}
