//! The command line.

mod arguments;
mod batch;
mod convert;
mod diff;
mod disk;
mod dump;
mod flags;
mod info;
mod input;
mod messages;
mod names;
mod outputs;
mod plan;
mod printer;
mod report;
mod review;
mod staged;
mod tasks;
mod zip;

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

pub use printer::fonts_in;

const EXAMPLES: &str = "\
Examples:
  replot drawing.plt                         drawing.pdf, beside it
  replot scope.plt -o scope.svg              SVG for a web page
  replot big.plt --paper A4 --fit --mono     on office paper, in black
  replot old/ -o archive/ --pdfa --report report.jsonl
  replot spool.pcl --split jobs -o jobs/     a PDF for each job
  replot info mystery.000                    what is this file?
  replot diff golden.plt today.plt -o changes.svg";

/// The help begins with examples, since most users need no more.
fn help_template() -> String {
    ["{about-with-newline}\n", EXAMPLES, "\n\n{usage-heading} {usage}\n\n{all-args}{after-help}"]
        .concat()
}

const EXIT_CODES: &str = "Exit codes: 0 all was written, 1 an input failed, 2 a wrong call.";

/// An installed program has no other file to carry them.
const LICENSES: [(&str, &str); 11] = [
    ("replot, under this", include_str!("../../LICENSE-MIT")),
    ("or, at your choice, under this", include_str!("../../LICENSE-APACHE")),
    ("the Liberation fonts", include_str!("../../fonts/liberation/LICENSE")),
    ("Courier Prime", include_str!("../../fonts/courier-prime/LICENSE")),
    ("EB Garamond", include_str!("../../fonts/eb-garamond/LICENSE")),
    ("the TeX Gyre fonts", include_str!("../../fonts/tex-gyre/LICENSE")),
    ("Linux Biolinum", include_str!("../../fonts/biolinum/LICENSE")),
    ("Signika", include_str!("../../fonts/signika/LICENSE")),
    ("Italianno", include_str!("../../fonts/italianno/LICENSE")),
    ("the DejaVu fonts", include_str!("../../fonts/LICENSE-DejaVu")),
    ("the sRGB profile", include_str!("../write/pdf/icc/LICENSE")),
];

/// Converts HP-GL, HP-GL/2, HP RTL, PCL 5 and PCL XL to PDF, SVG, PNG and DXF.
#[derive(Debug, Parser)]
#[command(name = "replot", version, help_template = help_template(), after_help = EXIT_CODES)]
#[command(
    args_conflicts_with_subcommands = true,
    subcommand_negates_reqs = true,
    arg_required_else_help = true
)]
#[command(disable_help_subcommand = true, max_term_width = 100)]
struct Args {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    convert: flags::ConvertFlags,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Tell what a file is: its language, pages, pens, fonts and warnings
    Info(info::InfoFlags),
    /// Print what is drawn as stable text, one item a line
    Dump(dump::DumpFlags),
    /// Compare what two plots, jobs or dumps draw
    Diff(diff::DiffFlags),
    /// Print the man page
    Man,
    /// Print completions for a shell
    Completions {
        /// The shell that will read them
        shell: clap_complete::Shell,
    },
    /// Print the licences of replot and of its built-in fonts and colour profile
    Licenses,
}

/// Why a command stopped, in words for the user.
#[derive(Debug)]
enum Stop {
    Failed(String),
    WrongCall(String),
}

impl Stop {
    fn wrong_options(error: replot::Error) -> Self {
        Self::WrongCall(messages::with_flags(&error.to_string()))
    }
}

/// Runs the command with these words, of which the first is the program's name. After `--help` or a
/// wrong flag it ends the process.
pub fn run(words: Vec<OsString>) -> ExitCode {
    let args = arguments::parse(words);
    let outcome = match args.command {
        None => batch::run(&args.convert),
        Some(Command::Dump(flags)) => dump::run(&flags),
        Some(Command::Diff(flags)) => diff::run(&flags),
        Some(Command::Info(flags)) => info::run(&flags),
        Some(Command::Licenses) => print(|out| {
            LICENSES.iter().try_for_each(|(of, text)| writeln!(out, "==== {of}\n\n{text}"))
        }),
        Some(Command::Man) => {
            let command = Args::command().after_help(format!("{EXAMPLES}\n\n{EXIT_CODES}"));
            print(|out| clap_mangen::Man::new(command).render(out))
        }
        Some(Command::Completions { shell }) => print(|out| {
            // The generator panics when a write fails.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Args::command(), "replot", &mut script);
            out.write_all(&script)
        }),
    };
    outcome.unwrap_or_else(|stop| {
        let (Stop::Failed(reason) | Stop::WrongCall(reason)) = &stop;
        messages::say(reason);
        ExitCode::from(if matches!(stop, Stop::Failed(_)) { 1 } else { 2 })
    })
}

/// Writes to standard output. Unlike `println!`, this does not panic on a closed pipe.
fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<ExitCode, Stop> {
    let mut out = io::BufWriter::new(io::stdout().lock());
    write(&mut out)
        .and_then(|()| out.flush())
        .map_err(|error| Stop::Failed(format!("cannot write to standard output: {error}")))?;
    Ok(ExitCode::SUCCESS)
}
