//! PDF's fonts, PNG, DXF and the shaped kinds of SVG, through the public API.

mod dxf;
mod pdf;
mod png;
mod svg;

use replot::Conversion;

/// The options are JSON, without the braces.
fn convert(input: impl AsRef<[u8]>, options: &str) -> Conversion {
    replot::convert(
        "input",
        input.as_ref(),
        &serde_json::from_str(&format!("{{{options}}}")).unwrap(),
    )
    .unwrap()
}

fn text_of(input: &str, options: &str) -> String {
    String::from_utf8(convert(input, options).outputs.remove(0).1).unwrap()
}

/// One row of 16 dots, of which every other is black.
const RASTER: &str = "\x1bE\x1b*t300R\x1b*r1A\x1b*b2W\u{55}\u{55}\x1b*rC\x1bE";
