//! What the Python and JavaScript packages share: options from JSON, and results as JSON.

use std::io;
use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Map, Value, json};

use super::{ConvertOptions, Converter, Meter, Report, Sink};
pub use crate::read::font::load_fonts_with;
pub use crate::write::png::draw;
use crate::{
    Diff, DiffError, DiffOptions, DumpOptions, Error, Info, Job, Page, PdfOptions, PdfWriter,
    PenTable, SvgOptions, Warning, write_svg,
};

/// The options that every function takes.
const FOR_READING: [&str; 6] = ["language", "no_guess", "raise_limits", "set", "encoding", "sheet"];

/// How many bytes of overlay each byte of input may add to the limit.
const OVERLAY_BYTES_FOR_A_BYTE: f64 = 40.0;

/// The contents of the files that options name.
#[derive(Debug, Default)]
pub struct Files {
    /// See [`ConvertOptions::preload`].
    pub preload: Vec<Arc<[u8]>>,
    /// See [`ConvertOptions::fonts`].
    pub fonts: Vec<Arc<[u8]>>,
    /// A pen table in any encoding.
    pub pens: Option<Vec<u8>>,
}

/// The options that only `dump` or `diff` has.
#[derive(Debug, Default, Deserialize)]
struct Extras {
    offsets: Option<bool>,
    tolerance: Option<f64>,
    overlay: Option<bool>,
}

/// The checked options of one call. Every error is a message for the user.
#[derive(Debug)]
pub struct Call {
    converter: Converter,
    extras: Extras,
}

impl Call {
    /// `function` is `convert`, `info`, `dump`, `diff` or `pages`. An option that is null is left out.
    pub fn new(function: &str, json: &str, files: Files) -> Result<Self, String> {
        let mut given: Map<String, Value> =
            serde_json::from_str(json).map_err(|error| error.to_string())?;
        given.retain(|_, value| !value.is_null());
        let (mut common, mut extras) = (Map::new(), Map::new());
        for (name, value) in given {
            let is_extra = matches!(
                (function, &*name),
                ("dump", "offsets") | ("diff", "tolerance" | "overlay")
            );
            let is_common = match function {
                "info" => FOR_READING.contains(&&*name),
                "dump" | "diff" => {
                    FOR_READING.contains(&&*name) || name == "pages" || name == "strict"
                }
                _ => true,
            };
            // Serde does not say which field has the wrong type, so each is tried alone.
            let alone = json!({ &name: value });
            let mistake = match is_extra {
                true => Extras::deserialize(&alone).err(),
                false => ConvertOptions::deserialize(&alone).err(),
            };
            match mistake.map(|mistake| mistake.to_string()) {
                None if is_extra => extras.insert(name, value),
                None if is_common => common.insert(name, value),
                Some(reason) if !reason.starts_with("unknown field") => {
                    return Err(format!("`{name}`: {reason}"));
                }
                _ => return Err(format!("{function} has no option `{name}`")),
            };
        }
        let mut options = ConvertOptions::deserialize(common).map_err(|error| error.to_string())?;
        (options.preload, options.fonts) = (files.preload, files.fonts);
        if let Some(table) = files.pens {
            options.pens =
                Some(PenTable::parse(&table).map_err(|error| format!("`pens`: {error}"))?);
        }
        Ok(Self {
            converter: Converter::new(&options).map_err(|error| error.to_string())?,
            extras: Extras::deserialize(extras).map_err(|error| error.to_string())?,
        })
    }

    /// One for these options.
    pub fn converter(&self) -> &Converter {
        &self.converter
    }

    /// Begins to read pages one at a time.
    pub fn job<'a>(&self, bytes: &'a [u8]) -> Result<Job<'a>, Error> {
        Job::with_options(bytes, &self.converter.read)
    }

    /// As [`info`](crate::info()).
    pub fn info(&self, bytes: &[u8]) -> Info {
        crate::info(bytes, &self.converter.read)
    }

    /// The dump, which is to be discarded if the report has an error.
    pub fn dump(&self, bytes: &[u8]) -> (Vec<u8>, Report) {
        let (mut text, offsets) = (Vec::new(), self.extras.offsets.unwrap_or_default());
        let report = self.converter.dump(bytes, DumpOptions { offsets }, &mut text);
        (text, report)
    }

    /// The chosen pages with their numbers, which are to be discarded if the report has an error.
    pub fn pages(&self, bytes: &[u8]) -> (Vec<(usize, Page)>, Report) {
        let mut pages = Vec::new();
        let report = self.converter.read(bytes, &mut pages);
        (pages, report)
    }

    /// These options, for a comparison.
    pub fn diff_options(&self) -> DiffOptions {
        DiffOptions {
            tolerance_mm: self.extras.tolerance.unwrap_or(DiffOptions::default().tolerance_mm),
            overlay: self.extras.overlay.unwrap_or_default(),
            read: self.converter.read.clone(),
            pages: self.converter.options.pages.clone(),
            strict: self.converter.options.strict,
        }
    }

    /// The comparison, and the fields of `replot diff --json` less the paths, with the `report` in words.
    pub fn diff(&self, before: &[u8], after: &[u8]) -> Result<(Diff, Value), DiffError> {
        let options = self.diff_options();
        let diff = crate::diff(before, after, &options)?;
        let side =
            |side: usize| json!({ "pages": diff.pages[side], "warnings": diff.warnings[side] });
        let fields = json!({
            "same": diff.is_same(),
            "count": diff.count,
            "complete": diff.is_complete,
            "tolerance_mm": options.tolerance_mm,
            "before": side(0),
            "after": side(1),
            "notes": diff.notes,
            "differences": diff.differences,
            "report": diff.to_string(),
        });
        Ok((diff, fields))
    }

    /// The overlay of inputs of this size in all: one PDF, or an SVG for each page.
    pub fn overlay(
        &self,
        pages: &[(usize, Page)],
        as_pdf: bool,
        input_size: usize,
    ) -> io::Result<Vec<Vec<u8>>> {
        let meter = Meter::new(
            OVERLAY_BYTES_FOR_A_BYTE * input_size as f64,
            self.converter.read.limit_factor,
        );
        if as_pdf {
            let options = PdfOptions { layers: true, ..PdfOptions::default() };
            let mut pdf = PdfWriter::new(meter.count(Vec::new()), options);
            pages.iter().try_for_each(|(_, page)| pdf.add_page(page.clone()))?;
            return Ok(vec![pdf.finish()?.into_inner()]);
        }
        let svg = |(_, page): &(usize, Page)| {
            let mut out = meter.count(Vec::new());
            write_svg(page, &mut out, &SvgOptions::default()).map(|()| out.into_inner())
        };
        pages.iter().map(svg).collect()
    }
}

impl Sink for Vec<(usize, Page)> {
    fn add_page(&mut self, page: Page, number: usize, _: &Job<'_>) -> io::Result<Vec<Warning>> {
        self.push((number, page));
        Ok(Vec::new())
    }

    fn finish(&mut self, _: &Job<'_>) -> io::Result<()> {
        Ok(())
    }
}
