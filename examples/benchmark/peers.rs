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

    /// Each writes PNG at replot's 150 dpi with smoothed edges where it can, and otherwise its one
    /// vector format. `output` has no ending yet.
    pub fn command(self, input: &Path, output: &Path, format: &str) -> Command {
        let is_plot = input
            .extension()
            .is_some_and(|ending| ending != "pcl" && ending != "pxl" && ending != "prn");
        let (flags, ending) = match (self, format) {
            (Self::GhostPcl, "png") => (
                "-q -dNOPAUSE -sDEVICE=png16m -r150 -dTextAlphaBits=4 -dGraphicsAlphaBits=4 -o",
                "%d.png",
            ),
            (Self::GhostPcl, _) => ("-q -dNOPAUSE -sDEVICE=pdfwrite -o", "pdf"),
            (Self::Hp2xx, "png") => ("-q -t -m png -d 150 -f", "png"),
            (Self::Hp2xx, _) => ("-q -t -m svg -f", "svg"),
            (Self::Ezhpgl, _) => {
                ("export --tolerant --max-input-bytes 2000000000 --format svg -o", "svg")
            }
        };
        let mut command = Command::new(self.program());
        command.args((is_plot && matches!(self, Self::GhostPcl)).then_some("-lRTL"));
        command.args(flags.split(' ')).args([&output.with_extension(ending), input]);
        command
    }
}
