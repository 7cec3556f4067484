//! Races on the user's own files.

use std::io::Result;
use std::path::Path;

use crate::Bench;
use crate::measure::{Contender, files};
use crate::peers::Peer;

impl Bench<'_> {
    /// Runs each file in `folder` beside GhostPCL. One that either refuses is left out.
    pub fn race_folder(&self, folder: &Path, format: &str) -> Result<()> {
        println!(
            "| file | replot, ms | GhostPCL, ms | times as fast | times the floor | replot, KB | size / GhostPCL's |"
        );
        println!("|---|--:|--:|--:|--:|--:|--:|");
        let (mut inputs, mut all) = (files(folder)?, [[0.0; 2]; 3]);
        inputs.sort();
        for input in inputs.iter().filter(|input| input.is_file()) {
            match self.run_field(input, format, &[Peer::GhostPcl]).as_deref() {
                Ok([replot, floor, .., peer]) => {
                    let figures = [replot, floor, peer].map(figures);
                    print_row(&input.file_name().unwrap_or_default().to_string_lossy(), figures);
                    all =
                        [0, 1, 2].map(|who| [0, 1].map(|what| all[who][what] + figures[who][what]));
                }
                Ok(_) => return Err(std::io::Error::other("a folder needs gpcl6 on PATH")),
                Err(error) => eprintln!("{} is left out: {error}", input.display()),
            }
        }
        print_row("in all", all);
        Ok(())
    }
}

/// Milliseconds and kilobytes.
fn figures(contender: &Contender) -> [f64; 2] {
    [contender.median_seconds() * 1e3, contender.output_bytes as f64 / 1e3]
}

fn print_row(name: &str, [[time, size], [floor, _], [peer_time, peer_size]]: [[f64; 2]; 3]) {
    println!(
        "| {name} | {time:.1} | {peer_time:.1} | {:.1} | {:.1} | {size:.0} | {:.2} |",
        peer_time / time,
        time / floor,
        size / peer_size
    );
}
