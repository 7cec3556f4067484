//! Text objects.

use pdf_writer::Ref;

use super::canvas::{Canvas, push_operator};
use super::font::Code;
use super::outlines::needs_paths;
use super::paint::Ink;
use super::path::push_spot;
use super::resources::push_name;
use crate::display::{FillRule, Line, PlacedGlyph, Rgb, Text, Transform};
use crate::write::{
    EM, GlyphVariant, Setting, Spot, TextPaths, pieces, printable, push_decimal, push_decimals,
};

/// A glyph is never further from its place than either of these: glyph units, and frame units.
const SLACK: (f64, f64) = (1.5, 0.2);

#[derive(Default)]
pub(super) struct TextState {
    open: bool,
    font: Option<(Ref, f64)>,
    /// Where the line began, if the text matrix does nothing but translate.
    upright_line: Option<Spot>,
}

impl Canvas<'_> {
    pub fn draw_text(&mut self, whole: &Text) {
        let page = &self.bound.page;
        let style = &page.styles[self.style];
        for text in pieces(whole) {
            // Viewers disagree on patterns in Type 3 glyphs. The font of such text draws nothing.
            let is_set =
                style.paint.color().is_some() || !(text.hidden || needs_paths(page, &text));
            if !text.hidden && !is_set {
                let paths = TextPaths::of(page, &text);
                self.stroke(
                    [paths.stroked.view()].into_iter(),
                    &Line::round(style.line.width),
                    0.0,
                );
                self.fill(paths.filled.view(), FillRule::NonZero);
            }
            let setting = Setting::of(page, &text, &style.line, &self.bound.frame);
            if is_set {
                self.set_fill_paint();
                if setting.variant != GlyphVariant::PLAIN {
                    self.set_stroke_paint();
                }
            } else {
                // poppler would flood the glyphs' boxes with the pattern.
                self.set_ink(Ink::Color(Rgb::BLACK), false);
            }
            self.show(&text, &setting);
        }
    }

    pub fn end_text(&mut self) {
        if std::mem::take(&mut self.text.open) {
            self.put("ET\n");
        }
    }

    fn show(&mut self, text: &Text, setting: &Setting) {
        if !std::mem::replace(&mut self.text.open, true) {
            self.put("BT\n");
            self.text.upright_line = Some(Spot::zero());
        }
        let spelled_out = self.confuses_viewers(text);
        if spelled_out {
            self.put("/Span<</ActualText");
            push_text_string(&mut self.out, &printable(&self.bound.page.known_words(text)));
            self.put(">>BDC\n");
        }
        let mut placed = self.bound.page.placed(text);
        let mut codes = &self.bound.codes[text.glyphs.start as usize..text.glyphs.end as usize];
        while let (Some(first), Some(code)) = (placed.first(), codes.first()) {
            self.set_font(code.font, setting.size);
            self.move_text(self.bound.frame.spot(first.origin), &setting.axes);
            let shown = self.show_in_one_font(text, setting, placed, codes);
            (placed, codes) = (&placed[shown..], &codes[shown..]);
        }
        if spelled_out {
            self.put("EMC\n");
        }
    }

    /// Whether a viewer would break the run into letters, because it is askew or mirrored.
    fn confuses_viewers(&self, text: &Text) -> bool {
        let on_paper = text.matrix.then(&self.bound.frame.to_paper);
        let (along, up) = (on_paper.m11.abs(), on_paper.m12.abs());
        text.glyphs.len() > 1
            && (along.min(up) > 1e-4 * along.max(up) || on_paper.determinant() < 0.0)
    }

    fn set_font(&mut self, font: Ref, size: f64) {
        if self.text.font.replace((font, size)) != Some((font, size)) {
            push_name(&mut self.out, font);
            self.put(" ");
            push_operator(&mut self.out, &[size], 5, "Tf");
        }
    }

    fn move_text(&mut self, to: Spot, axes: &Transform) {
        let upright = axes.approx_eq(&Transform::identity());
        let from = std::mem::replace(&mut self.text.upright_line, upright.then_some(to));
        if let Some(from) = from.filter(|_| upright) {
            push_spot(&mut self.out, (to - from).to_point());
            self.put(" Td");
        } else {
            push_decimals(&mut self.out, &axes.to_array()[..4], 7);
            self.put(" ");
            push_spot(&mut self.out, to);
            self.put(" Tm");
        }
    }

    /// Shows glyphs from the first on, as far as font and baseline stay, and returns how many.
    fn show_in_one_font(
        &mut self,
        text: &Text,
        setting: &Setting,
        placed: &[PlacedGlyph],
        codes: &[Code],
    ) -> usize {
        let to_units = text.baseline() * (EM / text.baseline().square_length());
        let slack = SLACK.0.min(SLACK.1 * EM / setting.size).max(0.01);
        let (out, mut pen, mut shown) = (&mut self.out, 0.0, 0);
        out.extend_from_slice(b"[(");
        for (glyph, code) in placed.iter().zip(codes) {
            let offset = glyph.origin - placed[0].origin;
            if code.font != codes[0].font || offset.cross(to_units).abs() > slack {
                break;
            }
            let excess = pen - offset.dot(to_units);
            if excess.abs() > slack {
                let places = if slack < 0.5 { 2 } else { 0 };
                let steps = f64::from(10u32.pow(places));
                let excess = (excess * steps).round() / steps;
                out.push(b')');
                push_decimal(out, excess, places);
                out.push(b'(');
                pen -= excess;
            }
            push_string_byte(out, code.byte);
            pen += f64::from(code.width);
            shown += 1;
        }
        out.extend_from_slice(b")]TJ\n");
        shown
    }
}

fn push_string_byte(out: &mut Vec<u8>, byte: u8) {
    match byte {
        b'(' | b')' | b'\\' => out.extend_from_slice(&[b'\\', byte]),
        b'\r' => out.extend_from_slice(b"\\r"),
        _ => out.push(byte),
    }
}

fn push_text_string(out: &mut Vec<u8>, text: &str) {
    out.push(b'(');
    if text.is_ascii() {
        text.bytes().for_each(|byte| push_string_byte(out, byte));
    } else {
        let units = [0xfeff].into_iter().chain(text.encode_utf16());
        units.flat_map(u16::to_be_bytes).for_each(|byte| push_string_byte(out, byte));
    }
    out.push(b')');
}
