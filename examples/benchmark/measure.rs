//! Times whole processes.

use std::fs;
use std::io::{self, Result};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

/// A program on one workload: one process, or one for each file of a folder.
pub struct Contender {
    pub name: &'static str,
    pub commands: Vec<Command>,
    /// The folder that it writes to.
    pub folder: PathBuf,
    seconds: Vec<f64>,
    pub peak_bytes: u64,
    pub output_bytes: u64,
}

impl Contender {
    pub fn new(name: &'static str, scratch: &Path) -> Self {
        let (commands, seconds) = Default::default();
        Self { name, commands, folder: scratch.join(name), seconds, peak_bytes: 0, output_bytes: 0 }
    }

    /// `passes` tells an exit code of success.
    pub fn run(&mut self, passes: fn(i32) -> bool) -> Result<()> {
        // A run that failed has left its folder.
        if self.folder.exists() {
            fs::remove_dir_all(&self.folder)?;
        }
        fs::create_dir(&self.folder)?;
        let start = Instant::now();
        for command in &mut self.commands {
            let usage = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn()?.wait4()?;
            if !usage.status.code().is_some_and(passes) {
                return Err(io::Error::other(format!("{command:?} failed: {}", usage.status)));
            }
            self.peak_bytes = self.peak_bytes.max(usage.rusage.maxrss);
        }
        self.seconds.push(start.elapsed().as_secs_f64());
        self.output_bytes = size(&self.folder)?;
        fs::remove_dir_all(&self.folder)
    }

    pub fn median_seconds(&self) -> f64 {
        let mut seconds = self.seconds.clone();
        seconds.sort_by(f64::total_cmp);
        seconds[seconds.len() / 2]
    }
}

/// The files in a folder, or the file itself.
pub fn files(path: &Path) -> Result<Vec<PathBuf>> {
    match path.is_dir() {
        true => fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect(),
        false => Ok(vec![path.into()]),
    }
}

pub fn size(path: &Path) -> Result<u64> {
    files(path)?.iter().map(|file| Ok(fs::metadata(file)?.len())).sum()
}
