//! The PLY writer.

use std::io::{self, BufWriter, Write};

use super::{Mesh, MeshPart, Texture};
use crate::{Blend, Rgb, Warning, WarningKind};

/// Up to this many millimetres, `f32` resolves a micrometre.
const RANGE_OF_FLOAT: f64 = 16_000.0;

/// Writes binary PLY in millimetres, with a colour for each vertex, Z at 0 and the faces in painting
/// order. Returns what was lost, which the file's header names too.
///
/// # Errors
/// Those of `out`, which needs no buffer. [`io::ErrorKind::InvalidInput`], with nothing written, if
/// the mesh was altered to hold an index that is out of range.
pub fn write_ply(mesh: &Mesh, out: impl Write) -> io::Result<Vec<Warning>> {
    let invalid =
        || io::Error::new(io::ErrorKind::InvalidInput, "an index of the mesh is out of range");
    let (colors, losses) = (vertex_colors(mesh).ok_or_else(invalid)?, losses(mesh));
    let is_small = mesh.vertices.as_flattened().iter().all(|value| value.abs() < RANGE_OF_FLOAT);
    let number = if is_small { "float" } else { "double" };

    let mut out = BufWriter::with_capacity(1 << 18, out);
    writeln!(
        out,
        "ply\nformat binary_little_endian 1.0\ncomment made by replot, in millimetres; later faces lie on top"
    )?;
    losses.iter().try_for_each(|loss| writeln!(out, "comment {}", loss.message))?;
    writeln!(out, "element vertex {}", mesh.vertices.len())?;
    writeln!(out, "property {number} x\nproperty {number} y\nproperty {number} z")?;
    writeln!(out, "property uchar red\nproperty uchar green\nproperty uchar blue")?;
    writeln!(
        out,
        "element face {}\nproperty list uchar int vertex_indices\nend_header",
        mesh.triangles.len()
    )?;
    for (&[x, y], Rgb(red, green, blue)) in mesh.vertices.iter().zip(colors) {
        match is_small {
            true => {
                out.write_all([x as f32, y as f32, 0.0].map(f32::to_le_bytes).as_flattened())?
            }
            false => out.write_all([x, y, 0.0].map(f64::to_le_bytes).as_flattened())?,
        }
        out.write_all(&[red, green, blue])?;
    }
    for corners in &mesh.triangles {
        out.write_all(&[3])?;
        out.write_all(corners.map(u32::to_le_bytes).as_flattened())?;
    }
    out.flush()?;
    Ok(losses)
}

fn vertex_colors(mesh: &Mesh) -> Option<Vec<Rgb>> {
    let mut colors = vec![Rgb::BLACK; mesh.vertices.len()];
    for part in &mesh.parts {
        for &corner in mesh.triangles.get(part.triangles.clone())?.as_flattened() {
            *colors.get_mut(corner as usize)? = part.color;
        }
    }
    Some(colors)
}

fn losses(mesh: &Mesh) -> Vec<Warning> {
    let repeats = |part: &MeshPart| part.texture.as_ref().map(Texture::repeats);
    // Black darkens just as it covers, and white lightens so.
    let blends = |part: &MeshPart| {
        !matches!(
            (part.blend, part.color),
            (Blend::Cover, _) | (Blend::Darken, Rgb::BLACK) | (Blend::Lighten, Rgb::WHITE)
        )
    };
    let loss = |message: &str, is_lost: &dyn Fn(&MeshPart) -> bool| {
        let mut parts = mesh.parts.iter().filter(|part| is_lost(part));
        let first = Warning::new(WarningKind::Approximated, parts.next()?.offset, "", message);
        Some(Warning { count: 1 + parts.count() as u64, ..first })
    };
    let all = [
        loss("PLY holds no images; each is a rectangle in its mean colour", &|part| {
            repeats(part) == Some(false)
        }),
        loss("PLY holds no patterns; each is flat in its mean colour", &|part| {
            repeats(part) == Some(true)
        }),
        loss("PLY holds no blends; what darkens, lightens or inverts is opaque", &blends),
    ];
    all.into_iter().flatten().collect()
}
