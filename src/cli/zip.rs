//! Reads a zip file as a folder.

use std::cell::RefCell;
use std::fs::File;
use std::io::{self, BufReader, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use ::zip::ZipArchive;

use super::input::{self, Bytes};
use super::names::portable;

/// What any zip file may unpack to, and what each of its bytes adds, as for a gzipped input.
const BASE_BYTES: f64 = 32e6;
const BYTES_FOR_A_BYTE: f64 = 100.0;

type Archive = ZipArchive<BufReader<File>>;

/// A file inside a zip file.
#[derive(Clone, Debug)]
pub struct Entry {
    pub archive: Arc<Path>,
    index: usize,
}

pub struct Listed {
    /// Its name as the zip file has it.
    pub name: String,
    /// Its name as a path that cannot lead out of a folder.
    pub below: PathBuf,
    /// Or why it cannot be read.
    pub entry: Result<Entry, String>,
}

/// Whether the file is an archive. A document that is stored as a zip file is one input, and no folder.
pub fn is_zip(path: &Path) -> bool {
    let mut start = [0; 4];
    path.is_file()
        && File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == *b"PK\x03\x04"
        && !open(path).is_ok_and(|zip| is_document(&zip))
}

/// These parts mark XPS and Office, OpenDocument and EPUB, and Java. The library tells them apart.
fn is_document(zip: &Archive) -> bool {
    let parts = ["[Content_Types].xml", "[Content_Types].xml/[0].piece", "META-INF/MANIFEST.MF"];
    parts.iter().any(|part| zip.index_for_name(part).is_some())
        || zip.index_for_name("mimetype") == Some(0)
}

fn open(path: &Path) -> io::Result<Archive> {
    Ok(ZipArchive::new(BufReader::new(File::open(path)?))?)
}

/// The files in a zip file, in the order of their names.
pub fn list(path: &Path, limit_factor: f64) -> io::Result<Vec<Listed>> {
    let (mut zip, archive) = (open(path)?, Arc::<Path>::from(path));
    if count_entries(path, zip.central_directory_start())? > zip.len() {
        return Err(io::Error::other("two of its files have the same name; unpack it first"));
    }
    let allowed =
        ((BASE_BYTES + BYTES_FOR_A_BYTE * path.metadata()?.len() as f64) * limit_factor) as u64;
    let (mut listed, mut left) = (Vec::new(), allowed);
    for index in 0..zip.len() {
        let file = zip.by_index_raw(index)?;
        if file.is_dir() {
            continue;
        }
        let name = file.name()?.into_owned();
        let steps = name.split(['/', '\\']).filter(|step| !matches!(*step, "" | "." | ".."));
        let below: PathBuf = steps.map(portable).collect();
        let entry = match left.checked_sub(file.size()) {
            _ if file.is_symlink() || below.as_os_str().is_empty() => {
                Err("this is a link or has no name, and is not a file".into())
            }
            None => Err(format!(
                "past the limit of {allowed} bytes for all that its zip file unpacks to; --raise-limits allows more"
            )),
            Some(rest) => {
                left = rest;
                Ok(Entry { archive: Arc::clone(&archive), index })
            }
        };
        listed.push(Listed { name, below, entry });
    }
    listed.sort_by(|a, b| a.below.cmp(&b.below));
    Ok(listed)
}

/// The zip crate keeps only the last of the files that share a name, so the central directory is
/// counted to see that none was lost.
fn count_entries(path: &Path, directory_start: u64) -> io::Result<usize> {
    let (mut file, mut header, mut count) = (BufReader::new(File::open(path)?), [0; 46], 0);
    file.seek(io::SeekFrom::Start(directory_start))?;
    while file.read_exact(&mut header).is_ok() && header.starts_with(b"PK\x01\x02") {
        // These are the lengths of the name, the extra field and the comment.
        let lengths =
            [28, 30, 32].map(|at| i64::from(u16::from_le_bytes([header[at], header[at + 1]])));
        file.seek_relative(lengths.iter().sum())?;
        count += 1;
    }
    Ok(count)
}

impl Entry {
    pub fn read(&self, limit_factor: f64) -> Result<Bytes, String> {
        thread_local! {
            /// Opening a zip file reads its whole directory, so each thread keeps the last one open.
            static LAST: RefCell<Option<(Arc<Path>, Archive)>> = const { RefCell::new(None) };
        }
        let read = |last: &mut Option<(Arc<Path>, Archive)>, allowed: u64| {
            let zip = match last.take().filter(|(path, _)| *path == self.archive) {
                Some(known) => last.insert(known),
                None => last.insert((Arc::clone(&self.archive), open(&self.archive)?)),
            };
            let file = zip.1.by_index(self.index)?;
            match file.size() {
                size if size > allowed => Ok(None),
                size => input::read_stream(file, size, size)?
                    .map(Some)
                    .ok_or_else(|| io::Error::other("it is longer than its zip file says")),
            }
        };
        LAST.with_borrow_mut(|last| {
            input::within_limit(limit_factor, |allowed| read(last, allowed))
        })
    }
}
