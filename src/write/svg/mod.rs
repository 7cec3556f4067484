//! The SVG writer.

mod canvas;
mod defs;
mod digest;
mod flatten;
mod image;
mod layers;
mod markup;
mod output;
mod paint;
mod path;
mod phrases;
mod split;
#[cfg(test)]
mod tests;
mod text;
mod theme;

use std::io::{self, Write};

use ::svg::node::element::{Group, Rectangle, SVG, Title};

use crate::display::{Page, Transform, UNITS_PER_MM};
use crate::write::{
    Frame, Run, batches, check_patterned_text, has_blends, has_strokes, paper_color, printable,
    runs,
};
use defs::Defs;
pub(crate) use layers::lost_order;
use markup::{Markup, matrix, number};
use output::Output;

/// How every file begins, so that a later run knows it for replot's own.
pub(crate) const SIGNATURE: &str = "<svg class=\"replot\" ";

/// How to write an SVG file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SvgOptions {
    /// The picture's name, for tooltips and screen readers.
    pub title: Option<String>,
    /// Gives each pen one named layer, as Inkscape and vpype read them. Where pens take turns, that
    /// changes the painting order.
    pub layers: bool,
    /// Writes only plain paths and pictures: no `use`, no hidden text, dashes as lines, and lines
    /// cut at their clip. This is for sanitisers, cutters and pen plotters.
    pub flatten: bool,
    /// Adds a style sheet by which the ink follows the reader's light or dark setting.
    pub auto_theme: bool,
}

/// Writes a page as an SVG file that needs no font and no other file, and can be inlined in HTML.
///
/// With the `threads` feature, a large page is formatted on rayon's threads. The same page and
/// options give the same bytes, however many threads there are. `out` gets few and large writes, so
/// it needs no buffer.
///
/// # Errors
/// Those of `out`. [`io::ErrorKind::InvalidInput`], with nothing written, if the page's text or
/// dashes must be written as paths and come to millions of points.
pub fn write_svg(page: &Page, out: impl Write, options: &SvgOptions) -> io::Result<()> {
    let flat = options.flatten.then(|| flatten::flatten(page)).transpose()?;
    let page = flat.as_ref().unwrap_or(page);
    check_patterned_text(page, |text| has_strokes(page, text))?;
    let frame = Frame::of(page);
    let title = options.title.as_deref().map(printable).filter(|title| !title.trim().is_empty());
    let defs = Defs::of(page, &frame, options);
    let mut out = Output::new(out);
    out.put(&opening(page, &frame, title, options).0)?;
    let put_definitions = |out: &mut Output<_>| {
        if defs.list.is_empty() {
            return Ok(());
        }
        out.put(b"<defs>\n")?;
        let batches = batches(defs.list.iter().map(defs::Definition::weight));
        out.put_each(&batches, |range, _| defs.markup(range, &frame))?;
        out.put(b"</defs>\n")
    };
    let put_drawing = |out: &mut Output<_>, group: Group, runs: &[Run]| {
        let mut start = Markup::default();
        start.open(&in_frame(group, page, &frame));
        out.put(&start.0)?;
        out.put_each(&batches(runs.iter().map(|run| run.weight)), |range, weight| {
            canvas::draw(page, &frame, &defs, &runs[range], weight)
        })?;
        out.put(b"</g>\n")
    };
    put_definitions(&mut out)?;
    let runs: Vec<Run> = runs(page, 0..page.items.len());
    if options.layers {
        for layer in layers::layers(page, runs) {
            let group = Group::new().set("id", format!("{}-layer{}", defs.prefix, layer.number));
            let group = group.set("inkscape:groupmode", "layer").set("inkscape:label", layer.label);
            put_drawing(&mut out, group, &layer.runs)?;
        }
    } else {
        put_drawing(&mut out, Group::new(), &runs)?;
    }
    out.put(b"</svg>\n")?;
    out.finish()
}

/// All that comes before the definitions. There is no XML declaration, which HTML does not allow.
fn opening(page: &Page, frame: &Frame, title: Option<String>, options: &SvgOptions) -> Markup {
    let (width, height) = frame.paper_size.to_tuple();
    let millimetres = |units: f64| number(units / UNITS_PER_MM, 4) + "mm";
    // The svg crate sorts attributes, which puts the class first. Inkscape 1.2 needs `xlink:href`.
    let mut root = SVG::new()
        .set("class", "replot")
        .set("width", millimetres(width))
        .set("height", millimetres(height))
        .set("viewBox", format!("0 0 {} {}", number(width, 3), number(height, 3)))
        .set("xmlns:xlink", "http://www.w3.org/1999/xlink");
    if options.layers {
        root = root.set("xmlns:inkscape", "http://www.inkscape.org/namespaces/inkscape");
    }
    if has_blends(page) {
        root = root.set("style", "isolation:isolate");
    }
    let mut markup = Markup::default();
    markup.open(&root);
    if let Some(title) = title {
        markup.element(&Title::new(title));
    }
    if options.auto_theme {
        theme::push_style_sheet(&mut markup, page);
    }
    if let Some(color) = paper_color(page) {
        let paper =
            Rectangle::new().set("width", number(width, 3)).set("height", number(height, 3));
        let class = if options.auto_theme { "paper dark-paper" } else { "paper" };
        markup.element(&paper.set("class", class).set("fill", color.to_string()));
    }
    markup
}

/// Gives a group the frame's coordinates, and what all items inherit.
fn in_frame(group: Group, page: &Page, frame: &Frame) -> Group {
    let y_down = Transform::new(1.0, 0.0, 0.0, -1.0, 0.0, frame.paper_size.height);
    let group = group
        .set("transform", matrix(&frame.to_paper.then(&y_down)))
        .set("fill", "none")
        .set("stroke-linecap", "round")
        .set("stroke-linejoin", "round");
    if page.glyphs.is_empty() { group } else { text::with_font(group) }
}
