//! Reads HP-GL, HP-GL/2, HP RTL and PCL 5, and writes vector PDF and SVG.

mod display;
mod font;
mod pdf;
mod svg;
mod write;

pub use display::{Blend, FillRule, Page, Rgb};
pub use pdf::{PdfOptions, PdfSource, PdfWriter};
pub use svg::{SvgOptions, write_svg};
