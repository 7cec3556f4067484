//! Gives each input an output that is its own and is no input.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use replot::{ConvertOptions, Format, is_own_output};

use super::Stop;
use super::disk::{Disk, FileId, follow_links};
use super::flags::ConvertFlags;
use super::input::is_standard;
use super::messages::name;
use super::names::{KNOWN_ENDINGS, ends_in, format_of, lone_output, wholes_of};
use super::report::is_report;
use super::review::folder_of;
use super::staged::is_stream;
use super::tasks::{Task, batch_tasks};
use super::zip::is_zip;

#[derive(Debug)]
pub struct Plan {
    pub tasks: Vec<Task>,
    /// Whether there are several inputs, a folder, a zip file or a list.
    pub is_batch: bool,
    pub disk: Disk,
    /// The real paths of the outputs and the report.
    claimed: HashSet<PathBuf>,
}

fn wrong<T>(reason: impl Into<String>) -> Result<T, Stop> {
    Err(Stop::WrongCall(reason.into()))
}

impl Plan {
    pub fn new(flags: &ConvertFlags, options: &ConvertOptions) -> Result<Self, Stop> {
        let lone = match (&flags.inputs[..], &flags.many.files_from) {
            ([input], None) if is_standard(input) || !(input.is_dir() || is_zip(input)) => {
                Some(input)
            }
            _ => None,
        };
        check_output(flags, lone.is_some())?;
        let file = flags.output_file();
        let mut tasks = match (lone, file) {
            (Some(input), Some(file)) if options.split.is_none() => {
                vec![Task::new(input, Ok(file.into()))]
            }
            (Some(input), _) => {
                // The parts of standard input need a name, and are told apart by their numbers.
                let named = if is_standard(input) && options.split.is_some() {
                    Path::new("stdin")
                } else {
                    input
                };
                vec![Task::new(
                    input,
                    Ok(lone_output(named, flags.output.as_deref(), options.format)?),
                )]
            }
            (None, _) => batch_tasks(flags, options)?,
        };
        if let Some(merged) = file.filter(|_| flags.many.merge) {
            tasks
                .iter_mut()
                .flat_map(|task| &mut task.output)
                .for_each(|output| *output = merged.into());
        }
        let mut plan = Self {
            tasks,
            is_batch: lone.is_none(),
            disk: Disk::default(),
            claimed: HashSet::new(),
        };
        plan.settle_claims(flags)?;
        Ok(plan)
    }

    /// Whether writing this further output would destroy an input or another output.
    pub fn is_taken(&self, path: &Path) -> bool {
        self.disk.is_input(path)
            || self.claimed.contains(&RealPaths::default().of(&follow_links(path)))
    }

    /// Drops repeated inputs and earlier outputs, and fails each task whose output is not free.
    fn settle_claims(&mut self, flags: &ConvertFlags) -> Result<(), Stop> {
        let mut real = RealPaths::default();
        let claim = |task: Task| Claim {
            input: real.of(&task.input),
            output: task.output.as_ref().ok().map(|output| real.of(&follow_links(output))),
            task,
        };
        let mut claims: Vec<Claim> = self.tasks.drain(..).map(claim).collect();
        let report = flags.many.report.as_deref();
        if report.is_some_and(is_standard)
            && claims.iter().any(|claim| claim.task.output.as_deref().is_ok_and(is_standard))
        {
            return wrong("the output and the report cannot both go to standard output");
        }
        let report =
            report.filter(|path| !is_stream(path)).map(|path| real.of(&follow_links(path)));
        let index = flags.many.index.as_deref();
        let review: Vec<PathBuf> = index
            .iter()
            .flat_map(|index| [real.of(&follow_links(index)), real.of(&folder_of(index))])
            .collect();
        let is_in_review = |path: &PathBuf| review.iter().any(|part| path.starts_with(part));
        if self.is_batch {
            // `Review::begin` makes sure that these are replot's own.
            claims.retain(|claim| !is_in_review(&claim.input));
            drop_repeats_and_own_work(&mut claims, report.as_ref(), flags.many.merge);
        }
        let files = claims.iter().map(|Claim { task, .. }| {
            task.in_zip.as_ref().map_or(&*task.input, |entry| &entry.archive)
        });
        let id = |path: &Path| {
            if is_standard(path) { FileId::of_standard_input() } else { FileId::of(path) }
        };
        self.disk = Disk::protecting(files.chain(flags.other_inputs()).filter_map(id));

        self.claimed = claims.iter().filter_map(|claim| claim.output.clone()).collect();
        if report.as_ref().is_some_and(|path| self.is_taken(path)) {
            return wrong("--report would overwrite an input or an output");
        }
        if claims
            .iter()
            .map(|claim| &claim.input)
            .chain(&self.claimed)
            .chain(&report)
            .any(is_in_review)
        {
            return wrong("--index would overwrite an input, an output or the report");
        }
        let shared = if flags.many.merge { HashSet::new() } else { shared_outputs(&claims) };
        for Claim { output, mut task, .. } in claims {
            if let (Some(output), Ok(given)) = (output, &task.output) {
                if !is_standard(given) && flags.split.is_none() && self.disk.is_input(given) {
                    let reason = format!(
                        "its output would overwrite the input {}; choose another with -o",
                        name(given)
                    );
                    task.output = if flags.many.merge {
                        wrong(reason.replacen("its", "the", 1))?
                    } else {
                        Err(reason)
                    };
                } else if shared.contains(&output) {
                    let given = name(given);
                    task.output = Err(format!(
                        "it would share the output {given} with another input; convert them apart"
                    ));
                }
            }
            self.tasks.push(task);
        }
        self.claimed.extend(report);
        Ok(())
    }
}

/// Refuses an `-o` that cannot be what was meant.
fn check_output(flags: &ConvertFlags, is_lone: bool) -> Result<(), Stop> {
    let is_one_file = (is_lone || flags.many.merge) && flags.split.is_none();
    match (flags.output_file(), &flags.inputs[..]) {
        (None, _) if flags.many.merge => {
            wrong("--merge needs the name of its PDF: give it with -o")
        }
        (None, [_, last])
            if flags.output.is_none() && format_of(last).is_some() && !last.exists() =>
        {
            wrong(format!("to name the output, write -o {}", name(last)))
        }
        (None, [input])
            if flags.split.is_some() && flags.output.is_none() && is_standard(input) =>
        {
            wrong("standard input has no folder: give the parts one with -o")
        }
        (None, _) => Ok(()),
        (Some(file), _)
            if !is_one_file
                && (is_standard(file) || file.exists() || format_of(file).is_some()) =>
        {
            wrong(
                "with several inputs, a folder, a zip file, a list or --split, -o must be a folder",
            )
        }
        (Some(file), _)
            if is_one_file
                && flags.format.is_none()
                && format_of(file).is_none()
                && file.extension().is_some() =>
        {
            let endings: Vec<String> =
                Format::ALL.iter().map(|format| format!(".{}", format.name())).collect();
            let ending = name(file.extension().unwrap_or_default().as_ref());
            wrong(format!("no format ends in .{ending}; use {}, or --format", endings.join(", ")))
        }
        // The shell makes `-o *.plt` name the first plot as the output.
        (Some(file), inputs)
            if !inputs.iter().any(|input| input == file)
                && ends_in(file, &KNOWN_ENDINGS)
                && !ends_in(file, &["txt"])
                && file.is_file()
                && !is_earlier_output(file) =>
        {
            wrong(format!("-o would overwrite {}, which is named like a plot or a job", name(file)))
        }
        _ => Ok(()),
    }
}

/// A task with its real paths.
struct Claim {
    input: PathBuf,
    output: Option<PathBuf>,
    task: Task,
}

/// What an earlier run wrote beside its inputs is no input for this one. To merge an input twice is
/// no mistake.
fn drop_repeats_and_own_work(
    claims: &mut Vec<Claim>,
    report: Option<&PathBuf>,
    keeps_repeats: bool,
) {
    let outputs: HashSet<PathBuf> =
        claims.iter().filter_map(|claim| claim.output.clone()).collect();
    let is_own_work = |input: &PathBuf| match Some(input) == report {
        true => is_report(input),
        false if format_of(input).is_none() => false,
        false => {
            (outputs.contains(input)
                || wholes_of(input).iter().any(|whole| outputs.contains(whole)))
                && is_earlier_output(input)
        }
    };
    let mut seen = HashSet::new();
    claims.retain(|Claim { input, output, .. }| {
        !is_own_work(input) && (keeps_repeats || seen.insert((input.clone(), output.clone())))
    });
}

fn is_earlier_output(path: &Path) -> bool {
    fs::read(path).is_ok_and(|bytes| is_own_output(&bytes))
}

/// The outputs that two inputs claim, also in other letter case where the disk ignores case.
fn shared_outputs(claims: &[Claim]) -> HashSet<PathBuf> {
    let mut alike: HashMap<String, Vec<&PathBuf>> = HashMap::new();
    for output in claims.iter().filter_map(|claim| claim.output.as_ref()) {
        alike.entry(output.to_string_lossy().to_lowercase()).or_default().push(output);
    }
    let mut shared = HashSet::new();
    for outputs in alike.values().filter(|outputs| outputs.len() > 1) {
        let ignores_case =
            outputs.iter().all(|output| output.to_str().is_some()) && ignores_case(outputs[0]);
        let mut seen = HashSet::new();
        shared.extend(
            outputs
                .iter()
                .filter(|output| ignores_case || !seen.insert(*output))
                .map(|&output| output.clone()),
        );
    }
    shared
}

/// Asks the disk on which a path lies, by making a file there and looking for it in capitals.
fn ignores_case(path: &Path) -> bool {
    let probe = path.ancestors().skip(1).find(|folder| folder.is_dir()).and_then(|folder| {
        tempfile::Builder::new().prefix(".replot-").suffix(".part").tempfile_in(folder).ok()
    });
    probe.is_some_and(|probe| probe.path().with_extension("PART").exists())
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
