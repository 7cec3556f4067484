//! TrueType subsets, built from glyph outlines. They have the tables that PDF needs, and no hints.

use pdf_writer::types::FontFlags;
use pdf_writer::{Filter, Name, Ref};
use twox_hash::XxHash3_128;

use super::font::{Font, width};
use super::objects::{Objects, Part};
use crate::display::{Glyph, GlyphShape, Path, Point, Segment, Verb};
use crate::write::EM;

const UNITS_PER_EM: i32 = 2048;
/// Keeps the step between two points within 16 bits.
const MAX_EMS: f64 = 7.9;
const MAX_POINTS: usize = 30_000;
/// Where a symbolic font's character map puts code 0.
const FIRST_SYMBOL: i32 = 0xf000;

pub(super) fn can_hold(glyph: &Glyph) -> bool {
    matches!(&glyph.shape, GlyphShape::Outline(path)
        if path.points.len() <= MAX_POINTS
            && !path.verbs.contains(&Verb::Cubic)
            && path.points.iter().all(|point| point.x.abs() < MAX_EMS && point.y.abs() < MAX_EMS))
}

pub(super) fn write(font: &Font, to_unicode: Ref, objects: &mut Objects) {
    let (program, bounds) = program(font);
    let digest = XxHash3_128::oneshot(&program).to_le_bytes();
    let tag: String = digest[..6].iter().map(|byte| char::from(b'A' + byte % 26)).collect();
    let (name, length) = (format!("{tag}+{}", font.name()), program.len() as i32);
    let file = objects.add_stream(Part::all_of(program), move |chunk, id, data| {
        chunk.stream(id, data).filter(Filter::FlateDecode).pair(Name(b"Length1"), length);
    });
    let [left, bottom, right, top] = bounds.map(|units| (units * EM as i32 / UNITS_PER_EM) as f32);
    let descriptor = objects.add(|chunk, id| {
        let mut descriptor = chunk.font_descriptor(id);
        descriptor.name(Name(name.as_bytes())).flags(FontFlags::SYMBOLIC).font_file2(file);
        descriptor.bbox(pdf_writer::Rect::new(left, bottom, right, top)).italic_angle(0.0);
        descriptor.ascent(800.0).descent(-200.0).cap_height(700.0).stem_v(80.0);
    });
    objects.write(font.id, |chunk| {
        // pdf-writer has no writer for simple TrueType fonts.
        let (mut object, (first, last)) = (chunk.indirect(font.id).dict(), font.codes());
        object.pair(Name(b"Type"), Name(b"Font")).pair(Name(b"Subtype"), Name(b"TrueType"));
        object.pair(Name(b"BaseFont"), Name(name.as_bytes()));
        object.pair(Name(b"FirstChar"), i32::from(first)).pair(Name(b"LastChar"), i32::from(last));
        object.insert(Name(b"Widths")).array().items(font.widths());
        object.pair(Name(b"FontDescriptor"), descriptor).pair(Name(b"ToUnicode"), to_unicode);
    });
}

/// Big-endian 16-bit fields, signed or not.
fn words(values: &[i32]) -> Vec<u8> {
    values.iter().flat_map(|&value| (value as u16).to_be_bytes()).collect()
}

/// The font file and its bounds. Glyph 0 is empty, and the others follow in the order of codes.
pub(super) fn program(font: &Font) -> (Vec<u8>, [i32; 4]) {
    let (first, last) = font.codes();
    let (mut glyf, mut loca, mut hmtx) = (Vec::new(), vec![0; 8], vec![0; 4]);
    let (mut all, mut widest, mut most_points, mut most_contours) = ([0; 4], 0, 0, 0);
    for code in first..=last {
        let glyph = font.glyphs.get(&code);
        let outline = match glyph.map(|glyph| &glyph.shape) {
            Some(GlyphShape::Outline(path)) => Outline::of(path),
            _ => Outline::default(),
        };
        let advance =
            glyph.map_or(0, |glyph| (i32::from(width(glyph)) * UNITS_PER_EM + 500) / 1000);
        let own = outline.bounds();
        outline.write(&mut glyf);
        loca.extend((glyf.len() as u32).to_be_bytes());
        hmtx.extend(words(&[advance, own[0]]));
        all = [all[0].min(own[0]), all[1].min(own[1]), all[2].max(own[2]), all[3].max(own[3])];
        widest = widest.max(advance);
        most_points = most_points.max(outline.points.len() as i32);
        most_contours = most_contours.max(outline.ends.len() as i32);
    }
    if glyf.is_empty() {
        // Readers take an empty table for a missing one.
        glyf.extend([0; 4]);
    }
    let count = i32::from(last - first) + 2;
    let [left, bottom, right, top] = all;
    let (magic, no_dates) = ([0x5f0f, 0x3cf5], [0; 8]);
    let head =
        [&[1, 0, 1, 0, 0, 0][..], &magic, &[3, UNITS_PER_EM], &no_dates, &all, &[0, 8, 2, 1, 0]];
    let hhea = [1, 0, top, bottom, 0, widest, left, 0, right, 1, 0, 0, 0, 0, 0, 0, 0, count];
    let maxp = [1, 0, count, most_points, most_contours, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0];
    let mut post = [0; 16];
    post[0] = 3;
    let tables = [
        (b"cmap", character_map(first, last)),
        (b"glyf", glyf),
        (b"head", words(&head.concat())),
        (b"hhea", words(&hhea)),
        (b"hmtx", hmtx),
        (b"loca", loca),
        (b"maxp", words(&maxp)),
        (b"post", words(&post)),
    ];
    (assemble(tables), all)
}

/// One Microsoft symbol subtable of format 4: a segment for the codes, and the closing one.
fn character_map(first: u8, last: u8) -> Vec<u8> {
    let [start, end] = [first, last].map(|code| FIRST_SYMBOL + i32::from(code));
    let (directory, header) = ([0, 1, 3, 0, 0, 12], [4, 32, 0, 4, 4, 1, 0]);
    let segments = [end, 0xffff, 0, start, 0xffff, 1 - start, 1, 0, 0];
    words(&[&directory[..], &header, &segments].concat())
}

fn assemble(tables: [(&[u8; 4], Vec<u8>); 8]) -> Vec<u8> {
    let checksum = |bytes: &[u8]| {
        bytes
            .as_chunks()
            .0
            .iter()
            .fold(0, |sum: u32, &word| sum.wrapping_add(u32::from_be_bytes(word)))
    };
    let (mut file, mut body) = (words(&[1, 0, 8, 128, 3, 0]), Vec::new());
    let (body_start, mut adjustment_at) = (file.len() + 16 * tables.len(), 0);
    for (tag, mut table) in tables {
        let (offset, length) = (body_start + body.len(), table.len());
        if tag == b"head" {
            adjustment_at = offset + 8;
        }
        table.resize(length.next_multiple_of(4), 0);
        file.extend(tag);
        file.extend(
            [checksum(&table), offset as u32, length as u32].map(u32::to_be_bytes).as_flattened(),
        );
        body.extend(table);
    }
    file.extend(body);
    let adjustment = 0xb1b0_afba_u32.wrapping_sub(checksum(&file));
    file[adjustment_at..][..4].copy_from_slice(&adjustment.to_be_bytes());
    file
}

#[derive(Default)]
struct Outline {
    /// X, Y, and whether the point is on the curve.
    points: Vec<(i32, i32, bool)>,
    /// The index of each contour's last point.
    ends: Vec<i32>,
}

impl Outline {
    fn of(path: &Path) -> Self {
        let mut contours: Vec<Vec<(Point, bool)>> = Vec::new();
        for segment in path.view().segments() {
            match (segment, contours.last_mut()) {
                (Segment::Move(to), _) => contours.push(vec![(to, true)]),
                (Segment::Line(to), Some(contour)) => contour.push((to, true)),
                (Segment::Quad(control, to), Some(contour)) => {
                    // A point halfway between two control points goes without saying.
                    if let [.., (before, false), (from, true)] = contour[..]
                        && (before.lerp(control, 0.5) - from).length() < 1e-6
                    {
                        contour.pop();
                    }
                    contour.extend([(control, false), (to, true)]);
                }
                _ => {}
            }
        }
        let units = |ems: f64| (ems * f64::from(UNITS_PER_EM)).round() as i32;
        let mut outline = Self::default();
        for mut contour in contours.into_iter().filter(|contour| contour.len() > 2) {
            if contour.first() == contour.last() {
                contour.pop();
            }
            outline.points.extend(contour.iter().map(|&(at, on)| (units(at.x), units(at.y), on)));
            outline.ends.push(outline.points.len() as i32 - 1);
        }
        outline
    }

    fn bounds(&self) -> [i32; 4] {
        let (xs, ys) = (self.points.iter().map(|p| p.0), self.points.iter().map(|p| p.1));
        [xs.clone().min(), ys.clone().min(), xs.max(), ys.max()].map(|edge| edge.unwrap_or(0))
    }

    fn write(&self, glyf: &mut Vec<u8>) {
        if self.ends.is_empty() {
            return;
        }
        let no_instructions = [0];
        let header = [&[self.ends.len() as i32][..], &self.bounds(), &self.ends, &no_instructions];
        glyf.extend(words(&header.concat()));
        let (mut xs, mut ys, mut from) = (Vec::new(), Vec::new(), (0, 0));
        for &(x, y, on_curve) in &self.points {
            let (x_flags, y_flags) =
                (push_step(&mut xs, x - from.0), push_step(&mut ys, y - from.1));
            glyf.push(u8::from(on_curve) | x_flags | y_flags << 1);
            from = (x, y);
        }
        glyf.extend(xs.into_iter().chain(ys));
        glyf.resize(glyf.len().next_multiple_of(2), 0);
    }
}

/// Returns the flags that describe the step, as for X.
fn push_step(steps: &mut Vec<u8>, step: i32) -> u8 {
    const SHORT: u8 = 0x02;
    const SAME_OR_POSITIVE: u8 = 0x10;
    match u8::try_from(step.abs()) {
        Ok(0) => SAME_OR_POSITIVE,
        Ok(length) => {
            steps.push(length);
            if step > 0 { SHORT | SAME_OR_POSITIVE } else { SHORT }
        }
        Err(_) => {
            steps.extend((step as i16).to_be_bytes());
            0
        }
    }
}
