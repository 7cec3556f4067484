//! Converts a plot or a job to PDF, and lists its labels.
//!
//! `cargo run --example convert -- drawing.plt drawing.pdf`

use std::error::Error;
use std::{env, fs};

use replot::{Job, PdfOptions, PdfWriter};

fn main() -> Result<(), Box<dyn Error>> {
    let (Some(input), Some(output)) = (env::args_os().nth(1), env::args_os().nth(2)) else {
        return Err("usage: convert INPUT OUTPUT.pdf".into());
    };
    let bytes = fs::read(input)?;
    let mut job = Job::new(&bytes)?;
    let mut pdf = PdfWriter::new(Vec::new(), PdfOptions::default());
    for (number, page) in (1..).zip(&mut job) {
        let page = page?;
        println!("page {number}: {} items", page.items().len());
        for label in page.items().filter_map(|item| item.text()) {
            println!("  {label:?}");
        }
        pdf.add_page(page)?;
    }
    fs::write(output, pdf.finish()?)?;
    for warning in job.warnings() {
        eprintln!("{:?}: {warning}", warning.kind);
    }
    Ok(())
}
