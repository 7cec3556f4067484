//! What the review tells of one input. All of it is plain text, but for the addresses.

use std::io;
use std::path::{Component, Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};
use replot::{Report, WarningKind};
use serde::Serialize;

use crate::cli::messages::{count, name};
use crate::cli::report::Record;
use crate::cli::staged::is_stream;

/// From the most urgent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum State {
    Failed,
    Doubtful,
    Fine,
}

/// `review.js` reads these fields.
#[derive(Debug, Serialize)]
pub struct Entry<'a> {
    pub state: State,
    pub name: String,
    /// Its language, size and pages.
    pub facts: String,
    /// Its error, and then its warnings.
    pub messages: Vec<String>,
    /// Of its warnings, by their names in the report.
    pub kinds: Vec<String>,
    /// From the review's folder.
    pub thumbnail: Option<&'a str>,
    /// From the index.
    pub output: Option<String>,
}

/// Failures come first, then inputs that lost ink, and then those with other warnings.
pub fn in_order<'a>(records: &'a [Record], links: &Links, is_merged: bool) -> Vec<Entry<'a>> {
    let mut pages_before = 0;
    let rank = |record: &'a Record| {
        let mut output =
            record.outputs.first().filter(|path| !is_stream(path)).map(|path| links.to(path));
        if let Some(address) = output.as_mut().filter(|_| is_merged) {
            *address += &format!("#page={}", pages_before + 1);
            pages_before += record.report.pages;
        }
        let is_whole = record.report.warnings.iter().all(|warning| {
            !matches!(
                warning.kind,
                WarningKind::InkLost | WarningKind::CutShort | WarningKind::Damaged
            )
        });
        (Entry::new(record, output), is_whole)
    };
    let mut ranked: Vec<(Entry<'a>, bool)> = records.iter().map(rank).collect();
    ranked.sort_by_key(|(entry, is_whole)| (entry.state, *is_whole));
    ranked.into_iter().map(|(entry, _)| entry).collect()
}

impl<'a> Entry<'a> {
    fn new(record: &'a Record, output: Option<String>) -> Self {
        let Report { error, warnings, language, sizes, pages, .. } = &record.report;
        let state = match (error, warnings.is_empty()) {
            (Some(_), _) => State::Failed,
            (None, false) => State::Doubtful,
            (None, true) => State::Fine,
        };
        // Without a drawing, the error says it all.
        let warnings = warnings.iter().filter(|_| language.is_some());
        let kind_of = |kind| serde_json::to_value(kind).ok()?.as_str().map(String::from);
        let mut kinds: Vec<String> =
            warnings.clone().filter_map(|warning| kind_of(warning.kind)).collect();
        kinds.sort();
        kinds.dedup();
        let size = sizes.first().map(|first| {
            let others = if sizes.iter().all(|size| size == first) { "" } else { " and others" };
            format!("{:.0} × {:.0} mm{others}", first.width_mm, first.height_mm)
        });
        let facts = [
            language.map(|language| language.to_string()),
            size,
            (*pages > 0).then(|| count(*pages, "page")),
            (record.outputs.len() > 1).then(|| count(record.outputs.len(), "file")),
        ];
        Self {
            state,
            name: name(&record.path),
            facts: Vec::from_iter(facts.into_iter().flatten()).join(" · "),
            messages: error.iter().cloned().chain(warnings.map(ToString::to_string)).collect(),
            kinds,
            thumbnail: record.thumbnail.as_deref(),
            output,
        }
    }
}

/// Makes addresses that are relative to the index, so that it can be moved with its outputs.
pub struct Links(PathBuf);

/// What may stay as it is in a step of an address.
const RESERVED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b'-').remove(b'_');

pub fn encoded(step: &std::ffi::OsStr) -> String {
    percent_encode(step.as_encoded_bytes(), RESERVED).to_string()
}

/// As a browser reads a path: it takes `..` at its word, and knows nothing of symbolic links.
fn absolute(path: &Path) -> io::Result<PathBuf> {
    let mut plain = PathBuf::new();
    for step in std::path::absolute(path)?.components() {
        if step == Component::ParentDir { _ = plain.pop() } else { plain.push(step) }
    }
    Ok(plain)
}

impl Links {
    pub fn from(index: &Path) -> io::Result<Self> {
        Ok(Self(absolute(index)?.with_file_name("")))
    }

    fn to(&self, path: &Path) -> String {
        let path = absolute(path).unwrap_or_else(|_| path.into());
        let shared = self.0.components().zip(path.components()).take_while(|(a, b)| a == b).count();
        let step = |step: Component<'_>| match step {
            // Only a path on another drive of Windows still has one.
            Component::Prefix(drive) => {
                Some(format!("file:///{}", drive.as_os_str().display()).replace('\\', "/"))
            }
            Component::RootDir => None,
            step => Some(encoded(step.as_os_str())),
        };
        let up = self.0.components().skip(shared).filter(|_| shared > 0).map(|_| "..".to_owned());
        Vec::from_iter(up.chain(path.components().skip(shared).filter_map(step))).join("/")
    }
}
