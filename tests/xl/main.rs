//! PCL XL. Lengths are in dots at 300 to the inch, from the top left corner of the paper.

mod assemble;
mod bad_input;
#[path = "../../examples/benchmark/cached_fonts.rs"]
#[expect(dead_code, reason = "only the bitmaps serve here")]
mod cached_fonts;
mod fonts;
mod images;
mod paths;
mod recognition;
mod session;
mod text;
mod user_fonts;

#[path = "../pcl/support.rs"]
#[expect(dead_code, reason = "only what reads the pages serves here")]
mod support;

use replot::{Job, PdfOptions, PdfWriter, WarningKind};
use support::Printed;

#[track_caller]
fn read(input: &[u8]) -> Printed {
    let mut job = Job::new(input).unwrap();
    let pages = job.by_ref().collect::<Result<_, _>>().unwrap();
    Printed { pages, warnings: job.warnings().to_vec() }
}

/// Draws one page with no pen, which must give exactly these warnings.
#[track_caller]
fn draw_warned(body: &str, expected: &[WarningKind]) -> Printed {
    let printed = read(&assemble::page(&format!("NullPen=0 SetPenSource {body}")));
    assert_eq!(printed.warning_kinds(), expected, "{:?}", printed.warnings);
    printed
}

#[track_caller]
fn draw(body: &str) -> Printed {
    draw_warned(body, &[])
}

fn pdf(printed: Printed) -> Vec<u8> {
    let mut writer = PdfWriter::new(Vec::new(), PdfOptions::default());
    printed.pages.into_iter().for_each(|page| writer.add_page(page).unwrap());
    writer.finish().unwrap()
}

fn count(bytes: &[u8], wanted: &[u8]) -> usize {
    bytes.windows(wanted.len()).filter(|window| *window == wanted).count()
}

/// Defines a user-defined stream.
fn stream(name: &str, body: &str) -> String {
    let bytes = std::mem::take(&mut assemble::Stream::new(true).text(body).bytes);
    format!(
        "StreamName='{name}' BeginStream StreamDataLength={} ReadStream {} EndStream",
        bytes.len(),
        assemble::hex(&bytes)
    )
}

const SQUARE: &str = "BoundingBox=10,20,30,40 Rectangle";
const SQUARE_BOX: [f64; 4] = [10.0, 20.0, 30.0, 40.0];
