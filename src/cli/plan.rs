//! Gives each input an output that is its own and is no input.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use super::flags::{ConvertFlags, Format};
use super::input::is_standard;
use super::messages::name;
use super::names::{lone_output, unnumbered};
use super::tasks::{Task, batch_tasks};
use super::{Stop, staged};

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
            ([_, last], None)
                if output.is_none() && Format::of(last).is_some() && !last.exists() =>
            {
                return Err(Stop::WrongCall(format!(
                    "to name the output, write -o {}",
                    name(last)
                )));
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

    /// Drops repeated inputs and earlier outputs, and fails each task whose output is not free.
    fn settle_claims(&mut self, flags: &ConvertFlags) -> Result<(), Stop> {
        let mut real = RealPaths::default();
        let claim = |task: Task| Claim {
            input: real.of(&task.input),
            output: task.output.as_ref().ok().map(|output| real.of(output)),
            task,
        };
        let mut claims: Vec<Claim> = self.tasks.drain(..).map(claim).collect();
        let report = flags.many.report.as_deref().filter(|path| !staged::is_stream(path));
        let report = report.map(|path| real.of(path));
        if self.is_batch {
            drop_repeats_and_own_work(&mut claims, report.as_ref());
        }
        let others = [&flags.layout.pens, &flags.many.files_from].into_iter().flatten();
        let inputs = claims.iter().map(|claim| &claim.task.input).chain(others);
        for path in inputs.filter(|path| !is_standard(path)) {
            self.taken.insert(real.of(path));
            // An input may be a link to the very file that an output would replace.
            self.taken.extend(path.is_symlink().then(|| fs::canonicalize(path).ok()).flatten());
        }
        let mut claimants: HashMap<PathBuf, usize> = HashMap::new();
        for output in claims.iter().filter_map(|claim| claim.output.clone()) {
            *claimants.entry(output).or_default() += 1;
        }
        if report
            .as_ref()
            .is_some_and(|path| self.taken.contains(path) || claimants.contains_key(path))
        {
            return Err(Stop::WrongCall("--report would overwrite an input or an output".into()));
        }
        for Claim { output, mut task, .. } in claims {
            if let (Some(output), Ok(given)) = (output, &task.output) {
                let shown = name(given);
                if self.taken.contains(&output) && !staged::is_stream(given) {
                    task.output = Err(format!(
                        "its output would overwrite the input {shown}; choose another with -o"
                    ));
                } else if claimants[&output] > 1 {
                    task.output = Err(format!(
                        "it would share the output {shown} with another input; convert them apart"
                    ));
                }
            }
            self.tasks.push(task);
        }
        self.taken.extend(claimants.into_keys().chain(report));
        Ok(())
    }
}

/// A task with its real paths.
struct Claim {
    input: PathBuf,
    output: Option<PathBuf>,
    task: Task,
}

fn drop_repeats_and_own_work(claims: &mut Vec<Claim>, report: Option<&PathBuf>) {
    let outputs: HashSet<PathBuf> =
        claims.iter().filter_map(|claim| claim.output.clone()).collect();
    let is_own_work = |input: &PathBuf| {
        (outputs.contains(input) || outputs.contains(&unnumbered(input)) || Some(input) == report)
            && is_earlier_output(input)
    };
    let mut seen = HashSet::new();
    claims.retain(|Claim { input, output, .. }| {
        !is_own_work(input) && seen.insert((input.clone(), output.clone()))
    });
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
