//! `--index`: pages on which to review a batch, and the folder beside them that holds their pictures.

mod entry;
mod html;
mod thumbnail;

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use replot::{ConvertOptions, Pages, ReadOptions};
use twox_hash::XxHash3_128;

use super::Stop;
use super::disk::Disk;
use super::messages::{cannot_write, name, say};
use super::names::ends_in;
use super::report::Record;
use super::staged::{self, Staged};
use entry::Links;
use html::Site;

const SCRIPT: &str = include_str!("review.js");
const SCRIPT_NAME: &str = "replot-review.js";

/// The folder that goes with an index.
pub fn folder_of(index: &Path) -> PathBuf {
    index.with_extension("files")
}

pub struct Review {
    index: PathBuf,
    folder: PathBuf,
    read: ReadOptions,
    pages: Option<Pages>,
}

impl Review {
    /// The folder is begun before the work, so that a wrong path shows at once.
    pub fn begin(index: &Path, options: &ConvertOptions) -> Result<Self, Stop> {
        let folder = folder_of(index);
        let stranger = if !ends_in(index, &["html", "htm"]) {
            return Err(Stop::WrongCall("the name after --index must end in .html".into()));
        } else if index.exists() && !is_index(index) {
            Some(index)
        } else {
            let is_own = |mut entries: fs::ReadDir| {
                folder.join(SCRIPT_NAME).exists()
                    || entries
                        .all(|entry| entry.is_ok_and(|entry| staged::is_unfinished(&entry.path())))
            };
            Some(&*folder)
                .filter(|folder| folder.exists() && !fs::read_dir(folder).is_ok_and(is_own))
        };
        if let Some(path) = stranger {
            return Err(Stop::WrongCall(format!(
                "--index would overwrite {}, which replot did not write",
                name(path)
            )));
        }
        let script = folder.join(SCRIPT_NAME);
        put(&script, SCRIPT.as_bytes(), &Disk::default())
            .map_err(|error| Stop::Failed(cannot_write(&script, &error)))?;
        let read = options.read_options().map_err(Stop::wrong_options)?;
        Ok(Self { index: index.into(), folder, read, pages: options.pages.clone() })
    }

    /// Writes an input's picture, and gives its path in the folder. That is made of its digest, so a
    /// resumed run finds it there.
    pub fn add_thumbnail(&self, input: &[u8]) -> Option<String> {
        let png = thumbnail::draw(input, &self.read, self.pages.as_ref())?;
        let digest = format!("{:032x}", XxHash3_128::oneshot(&png));
        let below = format!("{}/{}.png", &digest[..2], &digest[2..]);
        let path = self.folder.join(&below);
        let written = put(&path, &png, &Disk::default());
        written
            .inspect_err(|error| say(&format!("warning: {}", cannot_write(&path, error))))
            .ok()
            .map(|()| below)
    }

    /// The index is the last file to appear. Then what only an earlier run needed is removed.
    pub fn write(&self, records: &[Record], is_merged: bool, disk: &Disk) -> io::Result<()> {
        let entries = entry::in_order(records, &Links::from(&self.index)?, is_merged);
        let site = Site::new(&self.index, &self.folder, &entries);
        let mut kept: HashSet<String> =
            records.iter().filter_map(|record| record.thumbnail.clone()).collect();
        put(&self.folder.join(html::DATA_NAME), site.data()?.as_bytes(), disk)?;
        for page in 1..site.page_count() {
            put(&self.folder.join(html::page_name(page)), site.page(page).as_bytes(), disk)?;
            kept.insert(html::page_name(page));
        }
        put(&self.index, site.page(0).as_bytes(), disk)?;
        for file in walkdir::WalkDir::new(&self.folder).max_depth(2).into_iter().flatten() {
            let below = file.path().strip_prefix(&self.folder).unwrap_or(file.path());
            let below = below.to_string_lossy().replace('\\', "/");
            let is_left = !kept.contains(&below)
                && (is_thumbnail(&below) || file.depth() == 1 && is_index(file.path()));
            if is_left && !disk.is_input(file.path()) {
                fs::remove_file(file.path())?;
            } else if file.file_type().is_dir() {
                staged::clear_leftovers(file.path());
            }
        }
        disk.sync()
    }
}

/// Leaves a file that already holds these bytes.
fn put(path: &Path, bytes: &[u8], disk: &Disk) -> io::Result<()> {
    if fs::read(path).is_ok_and(|old| old == bytes) {
        return Ok(());
    }
    let mut file = Staged::create(path)?;
    file.write_all(bytes)?;
    disk.commit(file, path)
}

/// Whether the file is empty, or a page that replot wrote.
fn is_index(path: &Path) -> bool {
    let mut start = Vec::new();
    let read = |file: File| file.take(html::SIGNATURE.len() as u64).read_to_end(&mut start);
    path.is_file()
        && File::open(path).and_then(read).is_ok()
        && html::SIGNATURE.as_bytes().starts_with(&start)
}

fn is_thumbnail(below: &str) -> bool {
    let digits = below.strip_suffix(".png").unwrap_or_default().replacen('/', "", 1);
    digits.len() == 32 && digits.bytes().all(|digit| digit.is_ascii_hexdigit())
}
