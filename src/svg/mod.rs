//! The SVG writer.

mod canvas;
mod defs;
mod image;
mod markup;
mod output;
mod paint;
mod path;
mod split;
#[cfg(test)]
mod tests;
mod text;

use std::io::{self, Write};

use ::svg::node::element::{Group, Rectangle, SVG, Title};

use crate::display::{Page, Transform, UNITS_PER_MM};
use crate::write::{
    Frame, Run, batches, check_patterned_text, has_blends, has_strokes, paper_color, printable,
    runs,
};
use defs::Defs;
use markup::{Markup, matrix, number};
use output::Output;

/// How to write an SVG file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SvgOptions {
    /// The picture's name, for tooltips and screen readers.
    pub title: Option<String>,
}

/// Writes a page as an SVG file that needs no font and no other file, and can be inlined in HTML.
///
/// A large page is formatted on rayon's threads. The same page and options give the same bytes,
/// however many threads there are. `out` gets few and large writes, so it needs no buffer.
///
/// # Errors
/// Those of `out`. [`io::ErrorKind::InvalidInput`], with nothing written, if the page's patterned
/// text comes to millions of points.
pub fn write_svg(page: &Page, out: impl Write, options: &SvgOptions) -> io::Result<()> {
    check_patterned_text(page, |text| has_strokes(page, text))?;
    let frame = Frame::of(page);
    let title = options.title.as_deref().map(printable).filter(|title| !title.trim().is_empty());
    let defs = Defs::of(page, &frame, title.as_deref());
    let mut out = Output::new(out);
    out.put(&opening(page, &frame, title).0)?;
    if !defs.list.is_empty() {
        out.put(b"<defs>\n")?;
        let batches = batches(defs.list.iter().map(defs::Definition::weight));
        out.put_each(&batches, |range, _| defs.markup(range, &frame))?;
        out.put(b"</defs>\n")?;
    }
    let runs: Vec<Run> = runs(page, 0..page.items.len());
    out.put_each(&batches(runs.iter().map(|run| run.weight)), |range, weight| {
        canvas::draw(page, &frame, &defs, &runs[range], weight)
    })?;
    out.put(b"</g>\n</svg>\n")?;
    out.finish()
}

/// All that comes before the definitions. There is no XML declaration, which HTML does not allow.
fn opening(page: &Page, frame: &Frame, title: Option<String>) -> Markup {
    let (width, height) = frame.paper_size.to_tuple();
    let millimetres = |units: f64| number(units / UNITS_PER_MM, 4) + "mm";
    let mut root = SVG::new()
        .set("width", millimetres(width))
        .set("height", millimetres(height))
        .set("viewBox", format!("0 0 {} {}", number(width, 3), number(height, 3)));
    // Inkscape 1.2 does not know a plain `href`.
    root = root.set("xmlns:xlink", "http://www.w3.org/1999/xlink");
    if has_blends(page) {
        root = root.set("style", "isolation:isolate");
    }
    let mut markup = Markup::default();
    markup.open(&root);
    if let Some(title) = title {
        markup.element(&Title::new(title));
    }
    if let Some(color) = paper_color(page) {
        let paper =
            Rectangle::new().set("width", number(width, 3)).set("height", number(height, 3));
        markup.element(&paper.set("class", "paper").set("fill", color.to_string()));
    }
    let y_down = Transform::new(1.0, 0.0, 0.0, -1.0, 0.0, height);
    let drawing = Group::new()
        .set("transform", matrix(&frame.to_paper.then(&y_down)))
        .set("fill", "none")
        .set("stroke-linecap", "round")
        .set("stroke-linejoin", "round");
    markup.open(&if page.glyphs.is_empty() { drawing } else { text::with_font(drawing) });
    markup
}
