//! Draws the top left corner of a page, an inch and a half square, through each writer.

use hayro::hayro_interpret::InterpreterSettings;
use hayro::hayro_syntax::Pdf;
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::{RenderCache, RenderSettings};
use replot::{Page, PdfOptions, PdfWriter, SvgOptions, write_svg};
use resvg::{tiny_skia, usvg};

use crate::picture::Picture;

/// A printer's own resolution, so that its patterns and rasters fall on whole pixels.
const DPI: f32 = 300.0;
const SIDE: u16 = 450;

pub fn svg(page: &Page) -> Picture {
    let mut file = Vec::new();
    write_svg(page, &mut file, &SvgOptions::default()).unwrap();
    let tree = usvg::Tree::from_data(&file, &usvg::Options::default(), &usvg::Resolvers::default())
        .unwrap();
    let mut pixmap = tiny_skia::Pixmap::new(SIDE.into(), SIDE.into()).unwrap();
    pixmap.fill(tiny_skia::Color::WHITE);
    resvg::render(
        &tree,
        tiny_skia::Transform::from_scale(DPI / 96.0, DPI / 96.0),
        &mut pixmap.as_mut(),
    );
    Picture::reduced(pixmap.data(), SIDE.into())
}

pub fn pdf(page: Page) -> Picture {
    let mut writer = PdfWriter::new(Vec::new(), PdfOptions::default());
    writer.add_page(page).unwrap();
    let pdf = Pdf::new(writer.finish().unwrap()).unwrap();
    let settings = RenderSettings {
        x_scale: DPI / 72.0,
        y_scale: DPI / 72.0,
        width: Some(SIDE),
        height: Some(SIDE),
        bg_color: WHITE,
    };
    let pixmap = hayro::render(
        &pdf.pages()[0],
        &RenderCache::new(),
        &InterpreterSettings::default(),
        &settings,
    );
    Picture::reduced(pixmap.data_as_u8_slice(), SIDE.into())
}
