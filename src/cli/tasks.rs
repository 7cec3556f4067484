//! Finds the inputs of a batch, in folders and lists.

use std::ffi::OsString;
use std::fs;
use std::path::{Component, Path, PathBuf};

use super::flags::{ConvertFlags, Format};
use super::input::{self, is_standard};
use super::messages::name;
use super::names::with_ending;
use super::{Stop, staged};

#[derive(Debug)]
pub struct Task {
    pub input: PathBuf,
    /// Or why it gets none.
    pub output: Result<PathBuf, String>,
}

pub fn batch_tasks(flags: &ConvertFlags, format: Format) -> Result<Vec<Task>, Stop> {
    if flags.inputs.iter().any(|input| is_standard(input)) {
        return Err(Stop::WrongCall("standard input can only be converted alone".into()));
    }
    let listed = flags.many.files_from.as_deref().map(read_list).transpose()?.unwrap_or_default();
    let folder = flags.output.as_deref();
    let real_folder = folder.and_then(|folder| fs::canonicalize(folder).ok());
    // Without its root and its `..`, a path cannot lead out of the output folder.
    let task = |input: &Path, below: &Path| {
        let inside: PathBuf =
            below.components().filter(|part| matches!(part, Component::Normal(_))).collect();
        Task {
            input: input.into(),
            output: Ok(with_ending(
                &folder.map_or(input.into(), |folder| folder.join(inside)),
                format,
            )),
        }
    };
    let mut tasks = Vec::new();
    for (index, input) in flags.inputs.iter().chain(&listed).enumerate() {
        if !input.is_dir() {
            tasks.push(task(input, input));
            continue;
        }
        let root = if index < flags.inputs.len() { input } else { Path::new("") };
        let is_output_folder = |entry: &walkdir::DirEntry| {
            entry.depth() > 0
                && entry.file_type().is_dir()
                && real_folder.is_some()
                && fs::canonicalize(entry.path()).ok() == real_folder
        };
        for entry in walkdir::WalkDir::new(input)
            .follow_links(true)
            .sort_by_file_name()
            .into_iter()
            .filter_entry(|entry| !is_output_folder(entry))
        {
            match entry {
                Ok(entry) if entry.file_type().is_dir() || staged::is_leftover(entry.path()) => {}
                Ok(entry) if entry.file_type().is_file() => tasks.push(task(
                    entry.path(),
                    entry.path().strip_prefix(root).unwrap_or(entry.path()),
                )),
                Ok(entry) => tasks.push(Task {
                    input: entry.into_path(),
                    output: Err("this is a device or a pipe, not a file".into()),
                }),
                Err(error) if error.loop_ancestor().is_some() => {}
                Err(error) => {
                    let reason = error.io_error().map_or_else(String::new, ToString::to_string);
                    tasks.push(Task {
                        input: error.path().unwrap_or(input).into(),
                        output: Err(format!("cannot read it: {reason}")),
                    });
                }
            }
        }
    }
    Ok(tasks)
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
