//! Cuts the first page of a plot into triangles, and writes them as PLY.
//!
//! `cargo run --example mesh -- drawing.plt drawing.ply`

use std::error::Error;
use std::{env, fs};

use replot::{Job, MeshOptions, Tessellator, write_ply};

fn main() -> Result<(), Box<dyn Error>> {
    let (Some(input), Some(output)) = (env::args_os().nth(1), env::args_os().nth(2)) else {
        return Err("usage: mesh INPUT OUTPUT.ply".into());
    };
    let bytes = fs::read(input)?;
    let page = Job::new(&bytes)?.next().ok_or("there is no page")??;
    let mesh = Tessellator::new(MeshOptions::default()).mesh(&page)?;
    for part in &mesh.parts {
        let textured = if part.texture.is_some() { ", textured" } else { "" };
        println!("{} triangles in {}{textured}", part.triangles.len(), part.color);
    }
    for loss in write_ply(&mesh, fs::File::create(output)?)? {
        eprintln!("{loss}");
    }
    Ok(())
}
