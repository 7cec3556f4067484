//! A small picture of an input.

use replot::{Job, Pages, PngOptions, ReadOptions, write_png};

/// In pixels. A card shows it smaller, so it is sharp on a fine screen.
const LONGER_SIDE: f64 = 360.0;

/// The first chosen page with ink, as PNG.
pub fn draw(input: &[u8], options: &ReadOptions, wanted: Option<&Pages>) -> Option<Vec<u8>> {
    let pages = Job::with_options(input, options).ok()?.map_while(Result::ok);
    let mut chosen =
        (1..).zip(pages).filter(|(number, _)| wanted.is_none_or(|pages| pages.contains(*number)));
    let (_, page) = chosen.find(|(_, page)| !page.is_blank())?;
    let (width, height) = page.size_mm();
    let dpi = 25.4 * LONGER_SIDE / width.max(height);
    let mut png = Vec::new();
    write_png(&page, &mut png, &PngOptions { dpi, ..PngOptions::default() }).ok().map(|()| png)
}
