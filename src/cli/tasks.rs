//! Finds the inputs of a batch, in folders, zip files and lists.

use std::ffi::OsString;
use std::fs;
use std::path::{Component, Path, PathBuf};

use replot::ConvertOptions;

use super::flags::ConvertFlags;
use super::input::{self, Bytes, is_standard};
use super::messages::name;
use super::names::{ends_in, with_ending};
use super::zip::{self, Entry, is_zip};
use super::{Stop, staged};

#[derive(Debug)]
pub struct Task {
    /// For a file inside a zip file, this is that file's path and then its own name.
    pub input: PathBuf,
    pub in_zip: Option<Entry>,
    /// How many steps at the end of the path lie inside a folder or a zip file that was named.
    depth: usize,
    /// Or why it gets none.
    pub output: Result<PathBuf, String>,
}

impl Task {
    pub fn new(input: &Path, output: Result<PathBuf, String>) -> Self {
        Self { input: input.into(), in_zip: None, depth: 1, output }
    }

    pub fn read(&self, limit_factor: f64) -> Result<Bytes, String> {
        match &self.in_zip {
            Some(entry) => entry.read(limit_factor),
            None => input::read(&self.input, limit_factor),
        }
    }

    /// The name that a PDF records for its source.
    pub fn file_name(&self) -> String {
        let name = self.input.file_name().filter(|_| !is_standard(&self.input));
        name.map_or("stdin".into(), |name| name.display().to_string())
    }

    /// The name of its bookmark: its path from the folder that was named.
    pub fn title(&self) -> String {
        let steps: Vec<_> = self.input.iter().map(|step| step.to_string_lossy()).collect();
        if self.depth > 1 {
            steps[steps.len().saturating_sub(self.depth)..].join("/")
        } else {
            self.file_name()
        }
    }
}

pub fn batch_tasks(flags: &ConvertFlags, options: &ConvertOptions) -> Result<Vec<Task>, Stop> {
    if flags.inputs.iter().any(|input| is_standard(input)) {
        return Err(Stop::WrongCall("standard input can only be converted alone".into()));
    }
    let listed = flags.many.files_from.as_deref().map(read_list).transpose()?.unwrap_or_default();
    let mut finder = Finder { options, folder: flags.output.as_deref(), tasks: Vec::new() };
    for input in &flags.inputs {
        if input.is_dir() {
            finder.add_folder(input, input);
        } else if is_zip(input) {
            finder.add_zip(input, Path::new(""));
        } else {
            finder.add_file(input, input, 1);
        }
    }
    for input in &listed {
        if input.is_dir() {
            finder.add_folder(input, Path::new(""))
        } else {
            finder.add_file(input, input, 1)
        }
    }
    Ok(finder.tasks)
}

struct Finder<'a> {
    options: &'a ConvertOptions,
    /// The folder for the outputs, unless they go beside their inputs.
    folder: Option<&'a Path>,
    tasks: Vec<Task>,
}

impl Finder<'_> {
    fn output(&self, beside: &Path, below: &Path) -> PathBuf {
        // Without its root and its `..`, a path cannot lead out of the output folder.
        let inside: PathBuf =
            below.components().filter(|part| matches!(part, Component::Normal(_))).collect();
        with_ending(
            &self.folder.map_or(beside.into(), |folder| folder.join(inside)),
            self.options.format,
        )
    }

    /// Among many files, only those named so are opened to see if they are zip files.
    fn add_file(&mut self, input: &Path, below: &Path, depth: usize) {
        if ends_in(input, &["zip"]) && is_zip(input) {
            return self.add_zip(input, below);
        }
        self.tasks.push(Task { depth, ..Task::new(input, Ok(self.output(input, below))) });
    }

    fn fail(&mut self, input: &Path, reason: String) {
        self.tasks.push(Task::new(input, Err(reason)));
    }

    /// Outputs keep the part of their input's path that follows `root`.
    fn add_folder(&mut self, input: &Path, root: &Path) {
        let real_folder = self.folder.and_then(|folder| fs::canonicalize(folder).ok());
        let is_output_folder = |entry: &walkdir::DirEntry| {
            entry.depth() > 0
                && entry.file_type().is_dir()
                && real_folder.is_some()
                && fs::canonicalize(entry.path()).ok() == real_folder
        };
        let walk = walkdir::WalkDir::new(input).follow_links(true).sort_by_file_name();
        for entry in walk.into_iter().filter_entry(|entry| !is_output_folder(entry)) {
            match entry {
                Ok(entry) if entry.file_type().is_dir() || staged::is_unfinished(entry.path()) => {}
                Ok(entry) if entry.file_type().is_file() => {
                    self.add_file(
                        entry.path(),
                        entry.path().strip_prefix(root).unwrap_or(entry.path()),
                        entry.depth(),
                    );
                }
                Ok(entry) => {
                    self.fail(entry.path(), "this is a device or a pipe, not a file".into())
                }
                Err(error)
                    if error.loop_ancestor().is_some()
                        || error.path().is_some_and(staged::is_unfinished) => {}
                Err(error) => {
                    let reason = error.io_error().map_or_else(String::new, ToString::to_string);
                    self.fail(error.path().unwrap_or(input), format!("cannot read it: {reason}"));
                }
            }
        }
    }

    /// Without an output folder, the outputs of `old.zip` go into `old`.
    fn add_zip(&mut self, archive: &Path, below: &Path) {
        let listed = match zip::list(archive, self.options.raise_limits.unwrap_or(1.0)) {
            Ok(listed) if listed.is_empty() => {
                return self.fail(archive, "this zip file holds no files".into());
            }
            Ok(listed) => listed,
            Err(error) => return self.fail(archive, format!("cannot read this zip file: {error}")),
        };
        let beside =
            archive.with_extension(if ends_in(archive, &["zip"]) { "" } else { "unpacked" });
        for file in listed {
            let output = self.output(&beside.join(&file.below), &below.join(&file.below));
            let input: OsString =
                [archive.as_os_str(), "/".as_ref(), file.name.as_ref()].into_iter().collect();
            let task = Task::new(input.as_ref(), file.entry.clone().map(|_| output));
            self.tasks.push(Task {
                in_zip: file.entry.ok(),
                depth: file.below.iter().count(),
                ..task
            });
        }
    }
}

fn read_list(path: &Path) -> Result<Vec<PathBuf>, Stop> {
    let mut bytes = input::read(path, 1.0)
        .map_err(|reason| Stop::WrongCall(format!("{}: {reason}", name(path))))?
        .to_vec();
    if let Some((encoding, _)) = encoding_rs::Encoding::for_bom(&bytes) {
        bytes = encoding.decode(&bytes).0.into_owned().into_bytes();
    }
    let ends: &[u8] = if bytes.contains(&0) { b"\0" } else { b"\r\n" };
    let path_of = |line: &[u8]| if line == b"-" { "./-".into() } else { os_string(line).into() };
    Ok(bytes
        .split(|byte| ends.contains(byte))
        .filter(|line| !line.trim_ascii().is_empty())
        .map(path_of)
        .collect())
}

#[cfg(unix)]
fn os_string(bytes: &[u8]) -> OsString {
    std::os::unix::ffi::OsStringExt::from_vec(bytes.to_vec())
}

#[cfg(not(unix))]
fn os_string(bytes: &[u8]) -> OsString {
    String::from_utf8_lossy(bytes).into_owned().into()
}
