//! Reads HP-GL, HP-GL/2, HP RTL and PCL 5, and writes vector PDF and SVG.

mod display;

pub use display::{Blend, FillRule, Page, Rgb};
