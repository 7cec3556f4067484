//! What converting to PLY needs beyond the other formats.

use std::io::{self, Write};

use replot::{Mesh, MeshOptions, Tessellator, Warning, write_ply};

/// How many bytes each byte of input adds to the limit on output. A letter is some forty triangles.
pub const GROWTH: f64 = 1200.0;

/// With its share of the vertices.
const BYTES_FOR_A_TRIANGLE: u64 = 28;

/// One that stops before it has made much more than can be written.
pub fn tessellator(allowed_bytes: u64) -> Tessellator {
    let mut options = MeshOptions::default();
    options.max_triangles = allowed_bytes / BYTES_FOR_A_TRIANGLE;
    Tessellator::new(options)
}

/// Adds what is lost to the `warnings` of earlier pages.
pub fn write(mesh: &Mesh, out: impl Write, warnings: &mut Vec<Warning>) -> io::Result<()> {
    for loss in write_ply(mesh, out)? {
        match warnings.iter_mut().find(|known| known.message == loss.message) {
            Some(known) => known.count += loss.count,
            None => warnings.push(loss),
        }
    }
    Ok(())
}
