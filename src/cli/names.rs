//! What outputs are called.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use replot::{Format, Part};

use super::Stop;
use super::input::is_standard;

/// The endings that a lone input's output replaces.
pub const KNOWN_ENDINGS: [&str; 17] = [
    "plt", "pcl", "hp", "hpg", "hpgl", "hpgl2", "hp2", "hgl", "gl", "gl2", "plo", "plot", "rtl",
    "prn", "pcl5", "pxl", "txt",
];

pub fn with_ending(path: &Path, format: Format) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(format!(".{}", format.name()));
    name.into()
}

pub fn ends_in(path: &Path, endings: &[&str]) -> bool {
    path.extension()
        .is_some_and(|ending| endings.iter().any(|known| ending.eq_ignore_ascii_case(known)))
}

/// The format that a path's ending names.
pub fn format_of(path: &Path) -> Option<Format> {
    Format::ALL.iter().copied().find(|format| ends_in(path, &[format.name()]))
}

fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(suffix);
    if let Some(ending) = path.extension() {
        name.extend([".".as_ref(), ending]);
    }
    path.with_file_name(name)
}

/// The file of one page among several: `OUT-2.svg`.
pub fn numbered(path: &Path, number: usize) -> PathBuf {
    with_suffix(path, &format!("-{number}"))
}

/// The file of one part among several: `OUT-2-Invoice.pdf`. The job's number keeps two jobs of one
/// name apart.
pub fn of_part(path: &Path, part: &Part) -> PathBuf {
    const MAX_NAME_BYTES: usize = 80;
    let job_name = part.job_name.as_deref().map(|name| {
        let plain = |c: char| c.is_alphanumeric() || "_+,".contains(c);
        let mut name =
            name.split(|c| !plain(c)).filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
        while name.len() > MAX_NAME_BYTES {
            name.pop();
        }
        name
    });
    let [job, page] = [part.job, part.page].map(|number| number.map(|number| number.to_string()));
    let words = [job, job_name, page].into_iter().flatten().filter(|word| !word.is_empty());
    with_suffix(path, &words.map(|word| format!("-{word}")).collect::<String>())
}

/// The outputs of which this could be one part among several.
pub fn wholes_of(path: &Path) -> Vec<PathBuf> {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let ending = path.extension().unwrap_or_default().to_string_lossy();
    let numbers = stem
        .match_indices('-')
        .filter(|(at, _)| stem[at + 1..].starts_with(|c: char| c.is_ascii_digit()));
    numbers.map(|(at, _)| path.with_file_name(format!("{}.{ending}", &stem[..at]))).collect()
}

/// A name from inside an input as that of a file on any system. It leads nowhere else, and is none
/// of those that Windows keeps for devices.
pub fn portable(name: &str) -> String {
    let name = name.replace(|c: char| c.is_control() || r#"<>:"/\|?*"#.contains(c), "_");
    let device = name.split('.').next().unwrap_or_default().trim_end().to_ascii_uppercase();
    let is_port = device.get(..3).is_some_and(|start| ["COM", "LPT"].contains(&start))
        && device[3..].chars().count() == 1
        && device.ends_with(char::is_numeric);
    let is_device =
        is_port || ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"].contains(&device.as_str());
    // Windows drops a dot or a space at the end.
    format!(
        "{}{name}{}",
        if is_device { "_" } else { "" },
        if name.ends_with(['.', ' ']) { "_" } else { "" }
    )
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
    let unpacked = if ends_in(input, &["gz"]) { input.with_extension("") } else { input.into() };
    let output = if ends_in(&unpacked, &KNOWN_ENDINGS) {
        unpacked.with_extension(format.name())
    } else {
        with_ending(input, format)
    };
    Ok(folder.map_or(output.clone(), |folder| folder.join(output.file_name().unwrap_or_default())))
}
