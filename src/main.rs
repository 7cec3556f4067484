//! The `replot` command.

fn main() -> std::process::ExitCode {
    // On Windows, whose shells do not, this expands wildcards.
    replot::cli::run(wild::args_os().collect())
}
