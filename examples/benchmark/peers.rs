//! The other converters, and how each is called.

use std::path::Path;
use std::process::Command;

#[derive(Clone, Copy, Debug)]
pub enum Peer {
    GhostPcl,
    Hp2xx,
    Ezhpgl,
}

impl Peer {
    pub fn program(self) -> &'static str {
        match self {
            Self::GhostPcl => "gpcl6",
            Self::Hp2xx => "hp2xx",
            Self::Ezhpgl => "ezhpgl",
        }
    }

    pub fn format(self) -> &'static str {
        if matches!(self, Self::GhostPcl) { "pdf" } else { "svg" }
    }

    pub fn command(self, input: &Path, output: &Path) -> Command {
        let is_plot = input.extension().is_some_and(|ending| ending == "plt");
        let mut command = Command::new(self.program());
        match self {
            Self::GhostPcl => command.args(is_plot.then_some("-lRTL")).args([
                "-q",
                "-dNOPAUSE",
                "-sDEVICE=pdfwrite",
                "-o",
            ]),
            Self::Hp2xx => command.args(["-q", "-t", "-m", "svg", "-f"]),
            Self::Ezhpgl => command
                .args(["export", "--tolerant", "--max-input-bytes", "2000000000"])
                .args(["--format", "svg", "-o"]),
        };
        command.args([output, input]);
        command
    }
}
