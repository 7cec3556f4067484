//! Reads HP-GL, HP-GL/2, HP RTL and PCL, and writes PDF, SVG, PNG, DXF and meshes.
//!
//! | to | start at |
//! |---|---|
//! | convert as the command does | [`convert()`], or [`Converter`] for many inputs |
//! | learn what a file is | [`info()`] |
//! | read pages one at a time | [`Job`] |
//! | write a page | [`PdfWriter`], [`write_svg`], [`write_png`], [`write_dxf`], [`Tessellator`] |
//! | draw a page yourself | [`view`] |
//! | compare drawings | [`assert_golden`], [`assert_same_drawing`], [`diff()`], [`dump()`] |
//!
//! ```
//! use replot::{Job, PdfOptions, PdfWriter};
//!
//! let mut job = Job::new(b"IN;SP1;PU0,0;PD4000,0,4000,3000,0,0;PU;")?;
//! let mut pdf = PdfWriter::new(Vec::new(), PdfOptions::default());
//! for page in &mut job {
//!     pdf.add_page(page?)?;
//! }
//! assert!(pdf.finish()?.starts_with(b"%PDF"));
//! assert!(job.warnings().is_empty());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// The command is written as any other user of the library is.
#[cfg(feature = "cli")]
extern crate self as replot;

// It is public for `main.rs` and the Python package, and no part of the API.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod convert;
mod diff;
mod display;
mod encoding;
mod error;
mod limits;
mod pages;
mod read;
mod threads;
mod warning;
mod write;

#[cfg(feature = "bindings")]
#[doc(hidden)]
pub use convert::call as bindings;
pub use convert::{
    Conversion, ConvertError, ConvertOptions, Converter, Destination, Format, Info, Merger, Meter,
    Metered, PageSize, Part, PenInfo, RecognizedText, Report, Split, convert, dump, info,
    is_own_output,
};
pub use diff::{
    Diff, DiffError, DiffOptions, Difference, DifferenceKind, Drawn, Golden, GoldenError,
    assert_golden, assert_same_drawing, diff,
};
pub use display::layout::{Layout, Paper, PenTable, Theme};
pub use display::view::{Item, ItemKind};
pub use display::{Blend, FillRule, Page, Rgb, view};
pub use error::Error;
pub use limits::Limit;
pub use pages::Pages;
pub use read::input::Guess;
pub use read::job::{Job, Language, PrinterSetup, ReadOptions};
pub use warning::{Warning, WarningKind};
pub use write::dump::{DumpOptions, DumpWriter, is_dump};
pub use write::dxf::{DxfOptions, write_dxf};
pub use write::mesh::{Mesh, MeshOptions, MeshPart, Tessellator, Texture, write_ply};
pub use write::pdf::{PdfOptions, PdfSource, PdfWriter};
pub use write::png::{PngOptions, write_png};
pub use write::svg::{SvgOptions, write_svg};
