//! The flags for what the printer held: its memory, its fonts and its panel.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;
use replot::{ConvertOptions, Paper, PrinterSetup};
use walkdir::WalkDir;

use super::messages::{name, say};
use super::{Stop, input};

const FONT_ENDINGS: [&str; 4] = ["ttf", "otf", "ttc", "otc"];

#[derive(Debug, Args)]
#[command(next_help_heading = "The printer")]
pub struct PrinterFlags {
    /// Fonts, macros and patterns that the printer already held; may be repeated
    #[arg(long, value_name = "FILE")]
    pub preload: Vec<PathBuf>,
    /// Your own TrueType and OpenType fonts, preferred by name and used for missing letters
    #[arg(long, value_name = "FOLDER")]
    fonts: Vec<PathBuf>,
    /// Set the printer's panel by PJL's names, as PAPER=A4 or PITCH=12; may be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    set: Vec<(String, String)>,
    /// The encoding of plain text and of labels, such as cp850, latin1 or utf-8 [default: a guess]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// The paper that was in the plotter, as A1 or 900x600 (mm); it sets the default P1 and P2
    #[arg(long, value_name = "SIZE")]
    sheet: Option<Paper>,
}

fn setting(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("a setting is written as PAPER=A4")?;
    Ok((name.trim().to_ascii_uppercase(), value.into()))
}

impl PrinterFlags {
    pub fn apply(&self, options: &mut ConvertOptions) -> Result<(), Stop> {
        options.set = self.set.iter().cloned().collect();
        options.encoding.clone_from(&self.encoding);
        options.sheet = self.sheet;
        options.preload = self
            .preload
            .iter()
            .map(|path| read(path).map_err(Stop::WrongCall))
            .collect::<Result<_, _>>()?;
        for folder in &self.fonts {
            options.fonts.extend(fonts_in(folder).map_err(Stop::WrongCall)?);
        }
        Ok(())
    }
}

fn read(path: &Path) -> Result<Arc<[u8]>, String> {
    let bytes = input::read(path, 1.0);
    bytes.map(|bytes| Arc::from(&*bytes)).map_err(|reason| wrong(path, &reason))
}

fn wrong(path: &Path, reason: &str) -> String {
    format!("{}: {reason}", name(path))
}

/// The fonts in a folder and below it. They are sorted by name, so every disk gives the same output.
pub fn fonts_in(folder: &Path) -> Result<Vec<Arc<[u8]>>, String> {
    let mut fonts = Vec::new();
    for entry in WalkDir::new(folder).follow_links(true).sort_by_file_name() {
        let entry = entry.map_err(|error| wrong(folder, &format!("cannot read it: {error}")))?;
        let ending = entry.path().extension().unwrap_or_default();
        let is_named_as_font = FONT_ENDINGS.iter().any(|known| ending.eq_ignore_ascii_case(known));
        if entry.file_type().is_file() && (is_named_as_font || entry.depth() == 0) {
            let file = read(entry.path())?;
            match PrinterSetup::default().add_font(Arc::clone(&file)) {
                Ok(()) => fonts.push(file),
                Err(error) => say(&format!("{}: warning: {error}", name(entry.path()))),
            }
        }
    }
    if fonts.is_empty() {
        return Err(wrong(folder, "it has no TrueType or OpenType font"));
    }
    Ok(fonts)
}
