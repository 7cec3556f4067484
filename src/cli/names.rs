//! What outputs are called.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use super::Stop;
use super::flags::Format;
use super::input::is_standard;

/// The endings that a lone input's output replaces.
const KNOWN_ENDINGS: [&str; 16] = [
    "plt", "pcl", "hp", "hpg", "hpgl", "hpgl2", "hp2", "hgl", "gl", "gl2", "plo", "plot", "rtl",
    "prn", "pcl5", "txt",
];

pub fn with_ending(path: &Path, format: Format) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(format!(".{}", format.ending()));
    name.into()
}

/// The file of one page among several: `OUT-2.svg`.
pub fn numbered(path: &Path, number: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}"));
    if let Some(ending) = path.extension() {
        name.extend([".".as_ref(), ending]);
    }
    path.with_file_name(name)
}

pub fn unnumbered(path: &Path) -> PathBuf {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let stem = stem.trim_end_matches(|c: char| c.is_ascii_digit()).trim_end_matches('-');
    path.with_file_name(format!(
        "{stem}.{}",
        path.extension().unwrap_or_default().to_string_lossy()
    ))
}

pub fn lone_output(input: &Path, folder: Option<&Path>, format: Format) -> Result<PathBuf, Stop> {
    if is_standard(input) {
        return match folder.is_none() && !std::io::stdout().is_terminal() {
            true => Ok("-".into()),
            false => Err(Stop::WrongCall(
                "standard input has no name: give the output one with -o".into(),
            )),
        };
    }
    let ends_in = |path: &Path, endings: &[&str]| {
        path.extension()
            .is_some_and(|ending| endings.iter().any(|known| ending.eq_ignore_ascii_case(known)))
    };
    let unpacked = if ends_in(input, &["gz"]) { input.with_extension("") } else { input.into() };
    let output = if ends_in(&unpacked, &KNOWN_ENDINGS) {
        unpacked.with_extension(format.ending())
    } else {
        with_ending(input, format)
    };
    Ok(folder.map_or(output.clone(), |folder| folder.join(output.file_name().unwrap_or_default())))
}
