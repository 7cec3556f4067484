//! Finds the inputs, and gives each an output that is its own and is no input.

use std::collections::{HashMap, HashSet};
use std::ffi::OsString;
use std::fs;
use std::io::IsTerminal;
use std::path::{Component, Path, PathBuf};

use super::flags::{ConvertFlags, Format};
use super::input::{self, is_standard};
use super::messages::name;
use super::{Stop, staged};

/// The endings that a lone input's output replaces.
const KNOWN_ENDINGS: [&str; 16] = [
    "plt", "pcl", "hp", "hpg", "hpgl", "hpgl2", "hp2", "hgl", "gl", "gl2", "plo", "plot", "rtl",
    "prn", "pcl5", "txt",
];

#[derive(Debug)]
pub struct Task {
    pub input: PathBuf,
    /// Or why it gets none.
    pub output: Result<PathBuf, String>,
}

#[derive(Debug)]
pub struct Plan {
    pub tasks: Vec<Task>,
    pub format: Format,
    /// Several inputs, a folder or a list.
    pub is_batch: bool,
    /// The inputs and the outputs, by their real paths.
    taken: HashSet<PathBuf>,
}

impl Plan {
    pub fn new(flags: &ConvertFlags) -> Result<Self, Stop> {
        let output = flags.output.as_deref();
        let is_folder = |path: &Path| {
            path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator)
        };
        let (folder, file) =
            (output.filter(|path| is_folder(path)), output.filter(|path| !is_folder(path)));
        let format = flags.format.or(file.and_then(Format::of));
        let (tasks, is_batch) = match (&flags.inputs[..], &flags.many.files_from) {
            ([input], None) if is_standard(input) || !input.is_dir() => {
                if let (None, Some(ending)) = (format, file.and_then(Path::extension)) {
                    return Err(Stop::WrongCall(format!(
                        "no format ends in .{}; use .pdf, .svg or .ply, or --format",
                        name(ending.as_ref())
                    )));
                }
                let output = file.map_or_else(
                    || lone_output(input, folder, format.unwrap_or(Format::Pdf)),
                    |file| Ok(file.into()),
                )?;
                (vec![Task { input: input.clone(), output: Ok(output) }], false)
            }
            _ if file.is_some_and(|file| {
                is_standard(file) || file.exists() || Format::of(file).is_some()
            }) =>
            {
                return Err(Stop::WrongCall(
                    "with several inputs, a folder or a list, -o must be a folder".into(),
                ));
            }
            _ => (batch_tasks(flags, format.unwrap_or(Format::Pdf))?, true),
        };
        let mut plan =
            Self { tasks, format: format.unwrap_or(Format::Pdf), is_batch, taken: HashSet::new() };
        plan.settle_claims(flags)?;
        Ok(plan)
    }

    /// Whether writing this further output would destroy an input or another output.
    pub fn is_taken(&self, path: &Path) -> bool {
        self.taken.contains(&RealPaths::default().of(path))
    }

    fn settle_claims(&mut self, flags: &ConvertFlags) -> Result<(), Stop> {
        let mut real = RealPaths::default();
        let mut claims: Vec<_> = self
            .tasks
            .drain(..)
            .map(|task| {
                (
                    real.of(&task.input),
                    task.output.as_ref().ok().map(|output| real.of(output)),
                    task,
                )
            })
            .collect();
        let report = flags
            .many
            .report
            .as_deref()
            .filter(|path| !staged::is_stream(path))
            .map(|path| real.of(path));
        if self.is_batch {
            let (mut seen, outputs) = (
                HashSet::new(),
                claims.iter().filter_map(|claim| claim.1.clone()).collect::<HashSet<_>>(),
            );
            let is_own_work = |input: &PathBuf| {
                (outputs.contains(input)
                    || outputs.contains(&unnumbered(input))
                    || Some(input) == report.as_ref())
                    && is_earlier_output(input)
            };
            claims.retain(|(input, output, _)| {
                !is_own_work(input) && seen.insert((input.clone(), output.clone()))
            });
        }
        let others = [&flags.layout.pens, &flags.many.files_from].into_iter().flatten();
        for path in claims
            .iter()
            .map(|claim| &claim.2.input)
            .chain(others)
            .filter(|path| !is_standard(path))
        {
            self.taken.insert(real.of(path));
            // An input may be a link to the very file that an output would replace.
            self.taken.extend(path.is_symlink().then(|| fs::canonicalize(path).ok()).flatten());
        }
        if report.as_ref().is_some_and(|report| {
            self.taken.contains(report)
                || claims.iter().any(|claim| claim.1.as_ref() == Some(report))
        }) {
            return Err(Stop::WrongCall("--report would overwrite an input or an output".into()));
        }
        let mut claimants: HashMap<PathBuf, usize> = HashMap::new();
        claims
            .iter()
            .filter_map(|claim| claim.1.clone())
            .for_each(|output| *claimants.entry(output).or_default() += 1);
        for (_, real_output, mut task) in claims {
            if let (Some(real_output), Ok(output)) = (real_output, &task.output) {
                if self.taken.contains(&real_output) && !staged::is_stream(output) {
                    task.output = Err(format!(
                        "its output would overwrite the input {}; choose another with -o",
                        name(output)
                    ));
                } else if claimants[&real_output] > 1 {
                    task.output = Err(format!(
                        "it would share the output {} with another input; convert them apart",
                        name(output)
                    ));
                }
            }
            self.tasks.push(task);
        }
        self.taken.extend(claimants.into_keys().chain(report));
        Ok(())
    }
}

fn with_ending(path: &Path, format: Format) -> PathBuf {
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

fn unnumbered(path: &Path) -> PathBuf {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let stem = stem.trim_end_matches(|c: char| c.is_ascii_digit()).trim_end_matches('-');
    path.with_file_name(format!(
        "{stem}.{}",
        path.extension().unwrap_or_default().to_string_lossy()
    ))
}

/// What an earlier run wrote beside its inputs is no input for this one.
fn is_earlier_output(path: &Path) -> bool {
    let signs: [(&[u8], &[u8]); 4] = [
        (b"%PDF", b"/Producer(replot "),
        (b"<svg ", b"stroke-linejoin=\"round\""),
        (b"ply\n", b"replot"),
        (b"{\"path\":", b"\"sha256\":"),
    ];
    fs::read(path).is_ok_and(|bytes| {
        signs.iter().any(|(start, sign)| {
            bytes.starts_with(start) && memchr::memmem::rfind(&bytes, sign).is_some()
        })
    })
}

fn lone_output(input: &Path, folder: Option<&Path>, format: Format) -> Result<PathBuf, Stop> {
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

fn batch_tasks(flags: &ConvertFlags, format: Format) -> Result<Vec<Task>, Stop> {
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
        .map_err(|reason| Stop::WrongCall(format!("{}: {reason}", name(path))))?;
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

/// One spelling for each file, whether or not it exists yet. Each folder is looked up once.
#[derive(Default)]
struct RealPaths(HashMap<PathBuf, PathBuf>);

impl RealPaths {
    fn of(&mut self, path: &Path) -> PathBuf {
        let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else {
            return path.into();
        };
        if !self.0.contains_key(folder) {
            let real = fs::canonicalize(folder.join(".")).unwrap_or_else(|_| self.of(folder));
            self.0.insert(folder.into(), real);
        }
        self.0[folder].join(name)
    }
}
