//! Runs replot and each peer on PATH by turns, and prints time, peak memory and output size.
//!
//! `cargo run --release --example benchmark`

#[path = "../../tests/xl/assemble.rs"]
#[expect(dead_code, reason = "the workload needs only a stream")]
mod assemble;
mod cached_fonts;
mod folder;
mod measure;
mod peers;
mod random;
mod workloads;

use std::io::{self, Read, Result, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use clap::Parser;
use measure::{Contender, files, size};
use peers::Peer::{self, Ezhpgl, GhostPcl, Hp2xx};

/// The input's name, the output's format, and the peers. GhostPCL needs over a minute for `labels`.
const RACES: [(&str, &str, &[Peer]); 15] = [
    ("polylines.plt", "pdf", &[GhostPcl]),
    ("encoded.plt", "pdf", &[GhostPcl]),
    ("report.pcl", "pdf", &[GhostPcl]),
    ("raster.pcl", "pdf", &[GhostPcl]),
    ("statements.pxl", "pdf", &[GhostPcl]),
    ("tiny.plt", "pdf", &[GhostPcl]),
    ("labels.plt", "pdf", &[Hp2xx]),
    ("labels.plt", "svg", &[Hp2xx]),
    ("polylines.plt", "svg", &[Ezhpgl, Hp2xx]),
    ("encoded.plt", "svg", &[Ezhpgl]),
    ("polylines.plt", "png", &[GhostPcl, Hp2xx]),
    ("report.pcl", "png", &[GhostPcl]),
    ("raster.pcl", "png", &[GhostPcl]),
    ("tiny.plt", "png", &[GhostPcl, Hp2xx]),
    ("folder", "pdf", &[GhostPcl]),
];

/// Compares replot's speed with that of gpcl6, hp2xx and ezhpgl.
#[derive(Parser)]
struct Args {
    /// Only these of polylines, encoded, report, raster, statements, tiny, labels, folder, recognition and diff
    workloads: Vec<String>,
    /// Multiplies the size of the workloads
    #[arg(long, default_value_t = 1.0)]
    scale: f64,
    /// The median of this many turns counts
    #[arg(long, default_value_t = 7, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// Leaves the peers out
    #[arg(long)]
    alone: bool,
    /// The program to measure [default: builds this checkout's]
    #[arg(long)]
    replot: Option<PathBuf>,
    /// Another build of replot to run beside it, such as the last release
    #[arg(long, value_name = "PROGRAM")]
    before: Option<PathBuf>,
    /// Runs each file in this folder beside GhostPCL, in place of the workloads
    #[arg(long)]
    folder: Option<PathBuf>,
    /// What the folder's files are converted to
    #[arg(long, default_value = "pdf", value_parser = ["pdf", "png"], requires = "folder")]
    format: String,
    /// Keeps the workloads in this folder
    #[arg(long, value_name = "FOLDER")]
    keep: Option<PathBuf>,
}

fn main() -> Result<()> {
    if let [_, flag, input, output, bytes] = &env::args_os().collect::<Vec<_>>()[..]
        && flag == "--floor"
    {
        let bytes = bytes.to_string_lossy().parse().map_err(io::Error::other)?;
        return floor(input.as_ref(), output.as_ref(), bytes);
    }
    let (args, scratch) = (Args::parse(), tempfile::tempdir()?);
    let replot = args.replot.clone().map_or_else(build, Ok)?;
    let bench = Bench { args, replot, scratch: scratch.path() };
    if let Some(folder) = &bench.args.folder {
        return bench.race_folder(folder, &bench.args.format);
    }
    println!("| workload | program | ms | peak MB | output MB | time / replot's |");
    println!("|---|---|--:|--:|--:|--:|");
    for (name, format, peers) in RACES.into_iter().filter(|race| bench.is_wanted(stem(race.0))) {
        bench.race(name, format, peers)?;
    }
    if bench.is_wanted("recognition") {
        bench.recognition()?;
    }
    if bench.is_wanted("diff") { bench.diff() } else { Ok(()) }
}

fn stem(name: &str) -> &str {
    name.split('.').next().unwrap_or(name)
}

/// Cargo does not build the program for an example.
fn build() -> Result<PathBuf> {
    let status = Command::new(env!("CARGO"))
        .args(["build", "--release", "--bin", "replot"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .status()?;
    let target = env::current_exe()?.ancestors().nth(3).map(Path::to_owned);
    let program = target.filter(|_| status.success()).map(|target| target.join("release/replot"));
    program.ok_or_else(|| io::Error::other("cannot build replot; name it with --replot"))
}

/// The least that a converter does: it reads each input, and writes its share of `bytes`.
fn floor(input: &Path, output: &Path, bytes: u64) -> Result<()> {
    let inputs = files(input)?;
    for (number, file) in inputs.iter().enumerate() {
        std::hint::black_box(fs::read(file)?);
        let out = fs::File::create(output.join(number.to_string()))?;
        let mut out = io::BufWriter::with_capacity(1 << 16, out);
        io::copy(&mut io::repeat(0).take(bytes / inputs.len() as u64), &mut out)?;
        out.flush()?;
    }
    Ok(())
}

struct Bench<'a> {
    args: Args,
    replot: PathBuf,
    scratch: &'a Path,
}

impl Bench<'_> {
    fn is_wanted(&self, workload: &str) -> bool {
        self.args.workloads.is_empty() || self.args.workloads.iter().any(|name| name == workload)
    }

    fn input(&self, name: &str) -> Result<PathBuf> {
        let folder = self.args.keep.as_deref().unwrap_or(self.scratch);
        let folder = folder.join(format!("scale-{}", self.args.scale));
        fs::create_dir_all(&folder)?;
        let path = folder.join(name);
        if !path.exists() {
            workloads::make(stem(name), &path, self.args.scale)?;
        }
        Ok(path)
    }

    fn conversion(&self, input: &Path, format: &str) -> Contender {
        self.conversion_by("replot", &self.replot, input, format)
    }

    fn conversion_by(
        &self,
        name: &'static str,
        program: &Path,
        input: &Path,
        format: &str,
    ) -> Contender {
        let mut replot = Contender::new(name, self.scratch);
        let mut command = Command::new(program);
        command.arg(input).args(["--format", format, "-o"]).arg(&replot.folder);
        replot.commands.push(command);
        replot
    }

    fn race(&self, name: &str, format: &str, peers: &[Peer]) -> Result<()> {
        let input = self.input(name)?;
        let (field, megabytes) =
            (self.run_field(&input, format, peers)?, size(&input)? as f64 / 1e6);
        print(&format!("{} ({megabytes:.2} MB) to {}", stem(name), format.to_uppercase()), &field);
        Ok(())
    }

    /// Runs replot, the floor, the other build and the peers by turns, and gives them in that order.
    fn run_field(&self, input: &Path, format: &str, peers: &[Peer]) -> Result<Vec<Contender>> {
        let mut replot = self.conversion(input, format);
        replot.run(|code| code == 0)?;
        let mut floor = Contender::new("floor", self.scratch);
        let mut command = Command::new(env::current_exe()?);
        command.arg("--floor").args([input, &floor.folder]).arg(replot.output_bytes.to_string());
        floor.commands.push(command);
        let mut field = vec![self.conversion(input, format), floor];
        if let Some(program) = &self.args.before {
            // An older build may lack the language or the format.
            let before = || self.conversion_by("before", program, input, format);
            field.extend(before().run(|code| code == 0).is_ok().then(before));
        }
        for peer in peers.iter().filter(|_| !self.args.alone) {
            if which::which(peer.program()).is_err() {
                eprintln!("{} is not on PATH", peer.program());
                continue;
            }
            let mut contender = Contender::new(peer.program(), self.scratch);
            for (number, file) in files(input)?.iter().enumerate() {
                contender.commands.push(peer.command(
                    file,
                    &contender.folder.join(number.to_string()),
                    format,
                ));
            }
            field.push(contender);
        }
        for turn in 0..self.args.runs {
            // Thousands of processes are a sample large enough.
            for contender in field.iter_mut().filter(|it| turn == 0 || it.commands.len() == 1) {
                contender.run(|code| code == 0)?;
            }
        }
        Ok(field)
    }

    /// A job with ten fonts that only their shapes can name, with recognition and without.
    fn recognition(&self) -> Result<()> {
        let input = self.input("cached.pcl")?;
        let mut without = Contender::new("replot without recognition", self.scratch);
        let mut command = Command::new(&self.replot);
        command.arg(&input).args(["-q", "--no-guess", "glyph-shapes", "-o"]).arg(&without.folder);
        without.commands.push(command);
        let mut field = [self.conversion(&input, "pdf"), without];
        for _ in 0..self.args.runs {
            field.iter_mut().try_for_each(|contender| contender.run(|code| code == 0))?;
        }
        print("recognition of ten fonts", &field);
        Ok(())
    }

    /// Against a copy with one more line.
    fn diff(&self) -> Result<()> {
        let (before, after) = (self.input("polylines.plt")?, self.scratch.join("changed.plt"));
        let mut changed = fs::File::create(&after)?;
        io::copy(
            &mut fs::File::open(&before)?.take(size(&before)? - "PG;".len() as u64),
            &mut changed,
        )?;
        changed.write_all(b"PU0,0;PD400,400;PU;PG;")?;
        let mut diff = Contender::new("replot diff", self.scratch);
        let mut command = Command::new(&self.replot);
        command.arg("diff").args([&before, &after]);
        diff.commands.push(command);
        let mut field = [self.conversion(&before, "pdf"), diff];
        for _ in 0..self.args.runs {
            field[0].run(|code| code == 0)?;
            field[1].run(|code| code == 1)?;
        }
        print("diff of polylines", &field);
        Ok(())
    }
}

/// replot is the first of the `field`.
fn print(title: &str, field: &[Contender]) {
    for (place, contender) in field.iter().enumerate() {
        println!(
            "| {} | {} | {:.1} | {:.0} | {:.3} | {:.2} |",
            if place == 0 { title } else { "" },
            contender.name,
            contender.median_seconds() * 1e3,
            contender.peak_bytes as f64 / 1e6,
            contender.output_bytes as f64 / 1e6,
            contender.median_seconds() / field[0].median_seconds(),
        );
    }
}
