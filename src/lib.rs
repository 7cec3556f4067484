//! Reads HP-GL, HP-GL/2, HP RTL and PCL 5, and writes vector PDF and SVG.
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

mod device;
mod display;
mod encoding;
mod error;
mod font;
mod hpgl;
mod job;
mod layout;
mod limits;
mod pcl;
mod pdf;
mod svg;
mod warning;
mod write;

pub use display::{Blend, FillRule, Page, Rgb};
pub use error::Error;
pub use job::{Job, Language, ReadOptions};
pub use layout::{Layout, Paper, PenTable};
pub use limits::Limit;
pub use pdf::{PdfOptions, PdfSource, PdfWriter};
pub use svg::{SvgOptions, write_svg};
pub use warning::{Warning, WarningKind};
