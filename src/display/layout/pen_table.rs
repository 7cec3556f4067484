//! The user's pen table, in TOML.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde::Deserialize;
use toml::Spanned;

use crate::display::Rgb;
use crate::warning::without_controls;
use crate::{Error, encoding};

/// Colours, widths, names and visibility that override those of a plot's pens.
///
/// ```
/// let table = replot::PenTable::parse(br##"
///     [pen.1-8]
///     width = 0.25
///
///     [pen.2]
///     color = "#b00020"
///     name = "dimensions"
/// "##)?;
/// # Ok::<(), replot::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct PenTable {
    /// The widest range first, so that a narrower one overrides it.
    entries: Vec<(RangeInclusive<u32>, Pen)>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Pen {
    pub color: Option<Rgb>,
    /// In millimetres.
    pub width: Option<f64>,
    pub visible: Option<bool>,
    pub name: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(default, alias = "pens")]
    pen: BTreeMap<Spanned<String>, Entry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    #[serde(alias = "colour")]
    color: Option<Spanned<String>>,
    width: Option<Spanned<f64>>,
    visible: Option<bool>,
    name: Option<String>,
}

impl PenTable {
    /// Reads a table in UTF-8, UTF-16 or Latin-1, with any line ends.
    ///
    /// # Errors
    /// The first mistake, with its line.
    pub fn parse(bytes: &[u8]) -> Result<Self, Error> {
        let text = encoding::decode(bytes).replace("\r\n", "\n").replace('\r', "\n");
        let text = text.trim_end_matches(['\0', '\x1a']);
        let mistake = |at: usize, what: &str| {
            let line = 1 + text.bytes().take(at).filter(|&byte| byte == b'\n').count();
            Error::Invalid { reason: format!("line {line}: {}", without_controls(what.trim())) }
        };
        let file: File = toml::from_str(text)
            .map_err(|error| mistake(error.span().map_or(0, |span| span.start), error.message()))?;
        let mut entries = Vec::new();
        for (pens, Entry { color, width, visible, name }) in file.pen {
            let color = color.map(|color| {
                color
                    .get_ref()
                    .parse()
                    .map_err(|error: Error| mistake(color.span().start, &error.to_string()))
            });
            if let Some(width) =
                width.as_ref().filter(|width| !(0.0..=1000.0).contains(width.get_ref()))
            {
                return Err(mistake(width.span().start, "a width is from 0 to 1000 mm"));
            }
            let pen = Pen {
                color: color.transpose()?,
                width: width.map(Spanned::into_inner),
                visible,
                name,
            };
            for range in pens.get_ref().split(',') {
                let range = parse_range(range).ok_or_else(|| {
                    mistake(pens.span().start, "pens are written as 3, 2-8 or \"1,4-6\"")
                })?;
                entries.push((pens.span().start, range, pen.clone()));
            }
        }
        entries.sort_by_key(|(at, range, _)| (std::cmp::Reverse(range.end() - range.start()), *at));
        Ok(Self { entries: entries.into_iter().map(|(_, range, pen)| (range, pen)).collect() })
    }

    pub(super) fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub(super) fn pen(&self, number: u32) -> Pen {
        self.entries.iter().filter(|(range, _)| range.contains(&number)).fold(
            Pen::default(),
            |wider, (_, pen)| Pen {
                color: pen.color.or(wider.color),
                width: pen.width.or(wider.width),
                visible: pen.visible.or(wider.visible),
                name: pen.name.clone().or(wider.name),
            },
        )
    }
}

impl std::str::FromStr for PenTable {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text.as_bytes())
    }
}

fn parse_range(text: &str) -> Option<RangeInclusive<u32>> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    Some(first.trim().parse().ok()?..=last.trim().parse().ok()?).filter(|range| !range.is_empty())
}
