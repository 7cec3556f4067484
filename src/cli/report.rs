//! What became of an input: a line of `--report`. Users store these, so a field never changes.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use replot::{PageSize, Report};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::Stop;
use super::disk::Disk;
use super::messages::{cannot_write, name};
use super::staged::{Staged, is_stream};

#[derive(Debug, Default)]
pub struct Record {
    pub path: PathBuf,
    pub outputs: Vec<PathBuf>,
    pub report: Report,
    /// It is left out of the report, so that a resumed run gives the same one.
    pub was_there: bool,
    /// With `--index`, the path of its picture in the review's folder.
    pub thumbnail: Option<String>,
}

impl Serialize for Record {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut line = out.serialize_map(None)?;
        line.serialize_entry("path", &self.path.to_string_lossy())?;
        // JSON cannot hold a name that is not Unicode.
        if self.path.to_str().is_none() {
            line.serialize_entry("path_hex", &hexadecimal(&self.path))?;
        }
        let outputs = || self.outputs.iter();
        line.serialize_entry(
            "outputs",
            &outputs().map(|path| path.to_string_lossy()).collect::<Vec<_>>(),
        )?;
        if outputs().any(|path| path.to_str().is_none()) {
            line.serialize_entry(
                "outputs_hex",
                &outputs().map(|path| hexadecimal(path)).collect::<Vec<_>>(),
            )?;
        }
        line.end()
    }
}

/// A whole line of the report.
#[derive(serde::Serialize)]
struct Line<'a> {
    #[serde(flatten)]
    files: &'a Record,
    #[serde(flatten)]
    report: &'a Report,
}

fn hexadecimal(path: &Path) -> String {
    path.as_os_str().as_encoded_bytes().iter().map(|byte| format!("{byte:02x}")).collect()
}

pub fn path<S: Serializer>(path: &Path, out: S) -> Result<S::Ok, S::Error> {
    out.serialize_str(&path.to_string_lossy())
}

/// Words for `info` and `--verbose` about the first page that was turned upright.
pub fn turn_in_words(sizes: &[PageSize]) -> Option<String> {
    let page = sizes.iter().position(|size| size.turned_upright != 0)?;
    Some(format!(
        "page {} is turned by {} degrees so that its labels read upright; --rotate 0 leaves it",
        page + 1,
        sizes[page].turned_upright
    ))
}

/// Whether the file is empty, or its first line is one of a report.
pub fn is_report(path: &Path) -> bool {
    let mut first = Vec::new();
    let read = File::open(path)
        .and_then(|file| BufReader::new(file.take(64 << 20)).read_until(b'\n', &mut first));
    let has_fields = |line: serde_json::Value| {
        ["path", "sha256", "outputs"].iter().all(|field| line.get(field).is_some())
    };
    read.is_ok() && (first.is_empty() || serde_json::from_slice(&first).is_ok_and(has_fields))
}

/// The report's file is begun before the work, so that a wrong path shows at once.
pub fn begin(path: &Path) -> Result<Staged, Stop> {
    if !is_stream(path) && fs::metadata(path).is_ok() && !is_report(path) {
        return Err(Stop::WrongCall(format!(
            "--report would overwrite {}, which is not a report",
            name(path)
        )));
    }
    Staged::create(path).map_err(|error| Stop::Failed(cannot_write(path, &error)))
}

pub fn write(records: &[Record], file: Staged, path: &Path, disk: &Disk) -> io::Result<()> {
    let mut out = BufWriter::new(file);
    for record in records {
        serde_json::to_writer(&mut out, &Line { files: record, report: &record.report })?;
        out.write_all(b"\n")?;
    }
    disk.commit(out.into_inner().map_err(io::IntoInnerError::into_error)?, path)?;
    disk.sync()
}
