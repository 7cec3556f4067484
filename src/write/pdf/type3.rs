//! Type 3 fonts: stick glyphs as strokes, and bitmap glyphs as masks.

use pdf_writer::{Finish, Name, Ref};

use super::canvas::{push_operator, push_transform};
use super::font::{Font, width};
use super::image::push_inline_mask;
use super::objects::{Objects, Part};
use super::paint::real;
use super::path::push_path;
use crate::display::{Glyph, GlyphShape, Path, Point, Rect, Transform, enclose};
use crate::write::{EM, Frame, GlyphVariant};

/// Compressing a shorter glyph saves less than saying so costs.
const WORTH_COMPRESSING: usize = 600;

pub(super) fn write(
    font: &Font,
    variant: Option<GlyphVariant>,
    to_unicode: Ref,
    objects: &mut Objects,
) {
    let mut procedures: Vec<(u8, String, Ref)> = Vec::new();
    for (&code, glyph) in &font.glyphs {
        let content = procedure(glyph, variant);
        let id = if content.len() < WORTH_COMPRESSING {
            objects.add(|chunk, id| chunk.stream(id, &content).finish())
        } else {
            objects.add_plain_stream(Part::all_of(content))
        };
        procedures.push((code, glyph_name(code, glyph), id));
    }
    // Viewers take the height of a selection from this, so it is never flat.
    let letter = Rect::new(Point::zero(), Point::new(EM / 2.0, EM * 0.7));
    let all =
        font.glyphs.values().filter_map(|glyph| bounds(glyph, variant?)).fold(letter, enclose);
    let [left, bottom, right, top] = [all.min.x, all.min.y, all.max.x, all.max.y].map(real);
    objects.write(font.id, |chunk| {
        let (mut object, (first, last)) = (chunk.type3_font(font.id), font.codes());
        object.name(Name(font.name().as_bytes())).to_unicode(to_unicode);
        object.bbox(pdf_writer::Rect::new(left, bottom, right, top));
        object.matrix([1.0 / EM, 0.0, 0.0, 1.0 / EM, 0.0, 0.0].map(real));
        object.first_char(first).last_char(last).widths(font.widths());
        object.resources();
        object
            .char_procs()
            .pairs(procedures.iter().map(|(_, name, id)| (Name(name.as_bytes()), *id)));
        let mut encoding = object.encoding_custom();
        let mut differences = encoding.differences();
        for stretch in procedures.chunk_by(|a, b| a.0 + 1 == b.0) {
            differences.consecutive(
                stretch[0].0,
                stretch.iter().map(|(_, name, _)| Name(name.as_bytes())),
            );
        }
    });
}

/// poppler judges the size of a Type 3 font, and so its word gaps, by a glyph named as a letter.
fn glyph_name(code: u8, glyph: &Glyph) -> String {
    match glyph.character {
        Some(letter) if letter.is_ascii_alphabetic() && letter == char::from(code) => letter.into(),
        _ => format!("g{code}"),
    }
}

fn bounds(glyph: &Glyph, variant: GlyphVariant) -> Option<Rect> {
    let reach = variant.pen_width() / 2.0;
    Some(variant.shape().outer_transformed_box(&glyph.bounds?).inflate(reach, reach).round_out())
}

fn procedure(glyph: &Glyph, variant: Option<GlyphVariant>) -> Vec<u8> {
    let (mut out, advance) = (Vec::new(), f64::from(width(glyph)));
    let Some((variant, Rect { min, max })) =
        variant.and_then(|variant| Some((variant, bounds(glyph, variant)?)))
    else {
        push_operator(&mut out, &[advance, 0.0], 0, "d0");
        return out;
    };
    let push_shaped = |out: &mut Vec<u8>, path: &Path| {
        let mut shaped = Path::default();
        shaped.append(path.view(), &variant.shape());
        push_path(out, shaped.view(), &Frame::PLAIN);
    };
    match &glyph.shape {
        GlyphShape::Strokes(path) => {
            // `d1` would let viewers cache the glyph as pixels, and snap it to whole ones.
            push_operator(&mut out, &[advance, 0.0], 0, "d0");
            push_operator(&mut out, &[variant.pen_width()], 2, "w 1 J 1 j[]0 d");
            push_shaped(&mut out, path);
            out.push(b'S');
        }
        GlyphShape::Outline(path) => {
            push_operator(&mut out, &[advance, 0.0, min.x, min.y, max.x, max.y], 0, "d1");
            push_shaped(&mut out, path);
            out.push(b'f');
        }
        GlyphShape::Mask { image, area } => {
            push_operator(&mut out, &[advance, 0.0, min.x, min.y, max.x, max.y], 0, "d1");
            let to_area =
                Transform::scale(area.width(), area.height()).then_translate(area.min.to_vector());
            push_transform(&mut out, &to_area.then(&variant.shape()), 3);
            push_inline_mask(&mut out, image);
        }
    }
    out
}
