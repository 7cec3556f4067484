//! Glyphs as shapes, under transparent text that can be searched, selected and read aloud.

use ::svg::node::element::Group;

use super::canvas::Canvas;
use super::defs::{Defs, Id};
use super::markup::{Markup, matrix, number};
use super::path::{MAX_POINTS, PathData, push_fill};
use crate::display::{FillRule, Glyph, GlyphShape, Path, Style, Text, Transform};
use crate::write::{
    EM, Frame, GlyphVariant, Setting, TextPaths, mask_outline, pieces, printable, push_decimal,
    push_decimals, push_hundredths,
};

/// Above this em, in the frame's units, whole glyph units are too coarse to place glyphs by.
pub(super) const LARGE_EM: f64 = 400.0;

/// librsvg draws the transparent text too, and gives up on the whole file if a font is too large
/// for FreeType. This is 200 mm on the paper.
const MAX_TRANSPARENT_EM: f64 = 8000.0;

/// Gives the drawing the font of the transparent text. Any font will do, since none of it shows.
pub(super) fn with_font(drawing: Group) -> Group {
    drawing.set("font-family", "monospace").set("font-size", number(EM, 0))
}

/// In glyph units, with Y down as for text. It takes its paint and its pen from where it is used.
pub(super) fn define_glyph(out: &mut Markup, id: &str, glyph: &Glyph, variant: GlyphVariant) {
    let traced;
    let (path, unpainted) = match &glyph.shape {
        GlyphShape::Strokes(path) => (path, " fill=\"none\""),
        GlyphShape::Outline(path) => (path, " stroke=\"none\""),
        GlyphShape::Mask { image, area } => {
            traced = mask_outline(image, area);
            (&traced, " stroke=\"none\"")
        }
    };
    let mut shaped = Path::default();
    shaped.append(path.view(), &variant.shape().then_scale(1.0, -1.0));
    // A thousandth of an em is the grid that many fonts are drawn on. Sticks are thin, and get more.
    let steps = if matches!(glyph.shape, GlyphShape::Strokes(_)) { 10.0 } else { 1.0 };
    shaped.points.iter_mut().for_each(|point| *point = (*point * steps).round() / steps);
    if shaped.points.len() > MAX_POINTS && !matches!(glyph.shape, GlyphShape::Strokes(_)) {
        out.open(&Group::new().set("id", id));
        push_fill(out, unpainted, shaped.view(), &Frame::PLAIN);
        out.put("</g>\n");
    } else {
        let mut data = PathData::begin(out, &format!(" id=\"{id}\"{unpainted}"), &Frame::PLAIN);
        data.path(shaped.view());
        data.end();
    }
}

pub(super) fn push_use(out: &mut Markup, defs: &Defs<'_>, id: Id, [x, y]: [f64; 2], places: u32) {
    out.put("<use xlink:href=\"#");
    defs.push_id(&mut out.0, id);
    for (name, value) in [("\" x=\"", x), ("\" y=\"", y)] {
        if value.abs() >= 0.5 {
            out.put(name);
            push_decimal(&mut out.0, value, places);
        }
    }
    out.put("\"/>");
}

impl Canvas<'_> {
    pub fn text(&mut self, whole: &Text, style: &Style) {
        for text in pieces(whole) {
            let ids = &self.defs.glyphs[text.glyphs.start as usize..text.glyphs.end as usize];
            let by_reference = ids.iter().any(Option::is_some);
            if !by_reference && !text.hidden {
                self.text_as_paths(&text, style);
            }
            let setting = Setting::of(self.page, &text, &style.line, self.frame);
            let is_clip = by_reference && self.brush.is_tile;
            if is_clip {
                self.patterned_text(&text, &setting, ids);
            }
            self.out.put("<g");
            self.push_run_transform(&text, &setting);
            self.out.put(&self.brush.fill);
            if setting.variant != GlyphVariant::PLAIN {
                self.out.put(&self.brush.stroke);
                self.out.put(" stroke-width=\"");
                push_decimal(&mut self.out.0, setting.variant.pen_width(), 2);
                self.out.put("\"");
            }
            self.out.put(">");
            let length = self.use_glyphs(&text, &setting, if is_clip { &[] } else { ids });
            self.transparent_text(&text, length);
            self.out.put("</g>\n");
        }
    }

    /// A pattern would move with each glyph, so the glyphs are a clip through which it is seen.
    fn patterned_text(&mut self, text: &Text, setting: &Setting, ids: &[Option<Id>]) {
        let Some(bounds) = self.page.text_bounds(text, 0.0) else { return };
        let id = format!("{}-t{}", self.defs.prefix, text.glyphs.start);
        self.out.put(&format!("<clipPath id=\"{id}\">"));
        self.use_glyphs(text, setting, ids);
        // Inkscape ignores a transform on a clip. So a group has it, and the fill undoes it.
        self.out.put(&format!("</clipPath>\n<g clip-path=\"url(#{id})\""));
        let to_run = self.push_run_transform(text, setting).inverse().unwrap_or_default();
        self.out.put(">");
        let attributes = format!("{} transform=\"{}\"", self.brush.fill, matrix(&to_run));
        let margin = text.baseline().length() / 10.0;
        let area = Path::rectangle(bounds.inflate(margin, margin));
        push_fill(self.out, &attributes, area.view(), self.frame);
        self.out.put("</g>\n");
    }

    /// Refers to each glyph that has an id, and returns the run's length in glyph units.
    fn use_glyphs(&mut self, text: &Text, setting: &Setting, ids: &[Option<Id>]) -> f64 {
        let placed = self.page.placed(text);
        let to_units = text.baseline() * (EM / text.baseline().square_length());
        let places = if setting.size > LARGE_EM { 2 } else { 0 };
        let (mut end, height) = (0.0f64, setting.axes.determinant());
        for (index, glyph) in placed.iter().enumerate() {
            let offset = glyph.origin - placed[0].origin;
            let y = offset.cross(to_units) / height;
            let x = offset.dot(to_units) + y * setting.lean();
            end = end.max(x + self.page.glyph(glyph).advance * EM);
            if let Some(&Some(id)) = ids.get(index) {
                push_use(self.out, self.defs, id, [x, y], places);
            }
        }
        end
    }

    /// Gives the open element the coordinates of the run's first glyph, and returns the transform
    /// as it was written.
    fn push_run_transform(&mut self, text: &Text, setting: &Setting) -> Transform {
        let scale = setting.size / EM;
        let axes = Transform::scale(scale, -scale).then(&setting.axes);
        let origin = self.frame.spot(self.page.placed(text)[0].origin);
        // Six digits, or as many as the smallest text needs.
        let places = if scale > 0.01 { 6 } else { 10 };
        self.out.put(" transform=\"matrix(");
        push_decimals(&mut self.out.0, &axes.to_array()[..4], places);
        self.out.put(" ");
        push_hundredths(&mut self.out.0, origin.x, false);
        self.out.put(" ");
        push_hundredths(&mut self.out.0, origin.y, false);
        self.out.put(")\"");
        let steps = 10u64.pow(places) as f64;
        Transform::from_array(axes.to_array().map(|value| (value * steps).round() / steps))
            .then_translate(origin.to_vector().to_f64() / 100.0)
    }

    /// It has a fill, though a clear one, so that the mouse can select it.
    fn transparent_text(&mut self, text: &Text, length: f64) {
        let words = printable(&self.page.known_words(text));
        if words.is_empty() {
            return;
        }
        self.out.put("<text fill-opacity=\"0\" stroke=\"none\" textLength=\"");
        push_decimal(&mut self.out.0, length, 0);
        let on_paper = text.matrix.then(&self.page.to_paper).to_array();
        let em = on_paper[..4].iter().fold(0.0, |longest: f64, side| longest.max(side.abs()));
        if em > MAX_TRANSPARENT_EM {
            self.out.put("\" font-size=\"");
            push_decimal(&mut self.out.0, EM * MAX_TRANSPARENT_EM / em, 1);
        }
        self.out.put(if words.contains("  ") { "\" xml:space=\"preserve\">" } else { "\">" });
        self.out.inline(&::svg::node::Text::new(words));
        self.out.put("</text>");
    }

    fn text_as_paths(&mut self, text: &Text, style: &Style) {
        let paths = TextPaths::of(self.page, text);
        if !paths.stroked.is_empty() {
            let width = number(self.frame.width(&style.line), 3);
            let attributes = format!("{} stroke-width=\"{width}\"", self.brush.stroke);
            let mut data = PathData::begin(self.out, &attributes, self.frame);
            data.path(paths.stroked.view());
            data.end();
        }
        self.fill(paths.filled.view(), FillRule::NonZero);
    }
}
