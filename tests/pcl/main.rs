//! PCL 5, HP RTL and PJL, through the public API.
//!
//! Places are in dots of 1/300 inch from the top left corner of the paper. On upright letter paper
//! the logical page begins 75 dots in, the top margin is at 150, and the first baseline at 187.5.

mod barcodes;
#[path = "../../examples/benchmark/cached_fonts.rs"]
mod cached_fonts;
mod color;
mod compression;
mod cursor;
mod duplex;
mod fonts;
mod limits;
mod macros;
mod names;
mod page;
mod patterns;
mod picture_frame;
mod pjl;
mod print_model;
mod raster;
mod recognition;
mod rtl;
mod soft_fonts;
mod support;
mod syntax;
mod text;
mod text_layer;
