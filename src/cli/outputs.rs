//! The files of one input, which do not show until all are whole.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use replot::{Destination, Part, is_own_output};
use twox_hash::XxHash3_128;

use super::disk::Disk;
use super::messages::{cannot_write, name};
use super::staged::{Staged, is_stream};

/// An output being written. Its errors name it.
pub struct Output<'a> {
    file: Staged,
    path: &'a Path,
    /// With `--skip-existing`, this tells whether the file that is already there is the same.
    digest: Option<Box<XxHash3_128>>,
}

fn failure(path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), cannot_write(path, error))
}

impl Write for Output<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let taken = self.file.write(bytes).map_err(|error| failure(self.path, &error))?;
        self.digest.iter_mut().for_each(|digest| digest.write(&bytes[..taken]));
        Ok(taken)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub struct Outputs<'a> {
    /// The name of the one output, or that from which the names of several are made.
    path: &'a Path,
    skip_existing: bool,
    /// Only the report is wanted, because the output is known to be there.
    pub is_dry_run: bool,
    /// Each with its digest, if existing files are skipped.
    files: Vec<(Staged, Option<u128>)>,
    pub parts: Vec<Part>,
}

impl<'a> Destination for Outputs<'a> {
    type File = Output<'a>;

    fn create(&mut self, _: &Part) -> io::Result<Option<Output<'a>>> {
        let number = self.files.len();
        let file = match self.files.first_mut() {
            _ if self.is_dry_run => return Ok(None),
            None => Staged::create(self.path),
            Some(_) if is_stream(self.path) => {
                let reason =
                    "each page needs a file of its own; choose one with --pages, or give -o a name";
                return Err(io::Error::other(reason));
            }
            Some((first, _)) => first.sibling(number),
        };
        let file = file.map_err(|error| failure(self.path, &error))?;
        Ok(Some(Output { file, path: self.path, digest: self.skip_existing.then(Box::default) }))
    }

    fn close(&mut self, part: Part, Output { mut file, digest, .. }: Output<'a>) -> io::Result<()> {
        if !self.files.is_empty() {
            file.close().map_err(|error| failure(self.path, &error))?;
        }
        self.files.push((file, digest.map(|digest| digest.finish_128())));
        self.parts.push(part);
        Ok(())
    }
}

impl<'a> Outputs<'a> {
    pub fn new(path: &'a Path, skip_existing: bool) -> Self {
        Self { path, skip_existing, is_dry_run: false, files: Vec::new(), parts: Vec::new() }
    }

    /// Shows the files under these names, and returns whether all were already there. The first is
    /// the last to appear. After an error, no new file is left.
    pub fn commit(self, paths: &[PathBuf], disk: &Disk) -> Result<bool, String> {
        let are_there =
            self.files.iter().zip(paths).map(|((_, digest), path)| is_there(path, *digest));
        let are_there = are_there.collect::<Result<Vec<bool>, String>>()?;
        let mut new: Vec<&Path> = Vec::new();
        for (((file, _), path), &is_there) in
            self.files.into_iter().zip(paths).zip(&are_there).rev()
        {
            let is_new = paths.len() > 1 && fs::symlink_metadata(path).is_err();
            if is_there {
                disk.keep(path);
            } else if let Err(error) = disk.commit(file, path) {
                new.iter().for_each(|shown| _ = fs::remove_file(shown));
                return Err(cannot_write(path, &error));
            }
            new.extend(is_new.then_some(path.as_path()));
        }
        Ok(!are_there.contains(&false))
    }
}

/// Whether the file with this digest is already there. It is an error if a stranger's file is.
fn is_there(path: &Path, digest: Option<u128>) -> Result<bool, String> {
    let Some(digest) = digest.filter(|_| path.is_file()) else { return Ok(false) };
    let old = fs::read(path).map_err(|error| format!("cannot read {}: {error}", name(path)))?;
    match XxHash3_128::oneshot(&old) == digest {
        false if !is_own_output(&old) => Err(format!(
            "{} is left as it is, because replot did not write it; move it away, or leave out --skip-existing",
            name(path)
        )),
        is_same => Ok(is_same),
    }
}
