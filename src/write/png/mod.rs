//! The PNG writer. It uses only the public display list.

mod canvas;
mod file;
mod pixels;
mod shapes;
mod stamps;

use std::io::{self, Write};

use tiny_skia::{Color, Pixmap};

use crate::view::Transform;
use crate::{Page, Rgb};

const MM_PER_INCH: f64 = 25.4;

/// How to write a PNG file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PngOptions {
    /// Pixels to the inch. The default is 150.
    pub dpi: f64,
    /// The picture's width in pixels, which overrides `dpi`.
    pub width: Option<u32>,
    /// The most pixels that a picture may have. The default is 150 million, which hold A0 at 300 dpi
    /// and take 600 MB.
    pub max_pixels: u64,
    /// The picture's name, for its `Title`.
    pub title: Option<String>,
}

impl Default for PngOptions {
    fn default() -> Self {
        Self { dpi: 150.0, width: None, max_pixels: 150_000_000, title: None }
    }
}

fn refusal(reason: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, reason)
}

/// Draws a page on its background, or on white, and writes it as a PNG file that records its
/// resolution. As in a viewer of PDF, no line is thinner than a pixel.
///
/// # Errors
/// Those of `out`, which needs no buffer. [`io::ErrorKind::InvalidInput`], with nothing written, if
/// the picture would be too large or would take out of all proportion long to draw.
pub fn write_png(page: &Page, out: impl Write, options: &PngOptions) -> io::Result<()> {
    let (width_mm, height_mm) = page.size_mm();
    let scale =
        options.width.map_or(options.dpi / MM_PER_INCH, |width| f64::from(width) / width_mm);
    // A side that is a whole number of pixels but for rounding does not gain one.
    let [width, height] = [width_mm, height_mm].map(|side| (side * scale - 1e-3).ceil().max(1.0));
    let fits = scale > 0.0 && width * height <= options.max_pixels as f64;
    let mut pixmap = fits.then(|| Pixmap::new(width as u32, height as u32)).flatten().ok_or_else(|| {
        refusal(format!(
            "a picture of {width} by {height} pixels is past the limit of {}; lower `dpi` or `width`, \
             choose an `area`, or use `raise_limits`",
            options.max_pixels
        ))
    })?;
    let to_pixels = Transform([scale, 0.0, 0.0, -scale, 0.0, height_mm * scale]);
    paint(page, &mut pixmap, to_pixels, options.max_pixels)?;
    file::encode(&pixmap, scale, options.title.as_deref(), out).map_err(|error| match error {
        ::png::EncodingError::IoError(error) => error,
        error => io::Error::other(error),
    })
}

/// A view of a page for a screen, as RGBA. `to_pixels` maps the paper's millimetres, and may scale and
/// shift them. Off the paper, the pixels are those of the paper or of ink that the edge would cut.
#[cfg(feature = "bindings")]
pub fn draw(page: &Page, [width, height]: [u32; 2], to_pixels: Transform) -> io::Result<Vec<u8>> {
    let max_pixels = PngOptions::default().max_pixels;
    let fits = u64::from(width) * u64::from(height) <= max_pixels;
    let pixmap = fits.then(|| Pixmap::new(width, height)).flatten();
    let mut pixmap =
        pixmap.ok_or_else(|| refusal(format!("a view cannot have {width} by {height} pixels")))?;
    paint(page, &mut pixmap, to_pixels, max_pixels).map(|()| pixmap.take())
}

fn paint(
    page: &Page,
    pixmap: &mut Pixmap,
    paper_to_pixels: Transform,
    max_pixels: u64,
) -> io::Result<()> {
    let Rgb(red, green, blue) = page.background().unwrap_or(Rgb(255, 255, 255));
    pixmap.fill(Color::from_rgba8(red, green, blue, 255));
    canvas::draw(page, pixmap, page.to_paper().then(paper_to_pixels), max_pixels)
}
