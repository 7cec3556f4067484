//! Prints text as Windows drivers do: in bitmap fonts whose glyphs are numbered by their first use.

use std::io::Write;

use tiny_skia::{FillRule, Mask, PathBuilder, Transform};
use ttf_parser::{Face, OutlineBuilder};

const DPI: u16 = 600;
const FIRST_CODE: u8 = 33;

pub struct CachedFonts {
    /// What all glyphs declare in place of their true advances.
    pub advance_in_ems: Option<f32>,
    job: Vec<u8>,
    fonts: u16,
    baseline: f32,
}

impl CachedFonts {
    pub fn new() -> Self {
        Self { advance_in_ems: None, job: b"\x1bE\x1b&u600D".into(), fonts: 0, baseline: 0.0 }
    }

    /// Prints lines below the last, in a new font that is made from a TrueType file.
    pub fn print(&mut self, file: &[u8], points: f32, text: &str) {
        let face = Face::parse(file, 0).expect("the font is valid");
        let em = points * f32::from(DPI) / 72.0;
        self.fonts += 1;
        self.download(&format!("*c{}D\x1b)s", self.fonts), &header(self.fonts, em as u16));
        _ = write!(self.job, "\x1b({}X", self.fonts);
        let mut used = Vec::new();
        for line in text.lines() {
            self.baseline += 1.4 * em;
            let mut x = 0.0;
            for letter in line.chars() {
                let mut bitmap = Bitmap::of(&face, letter, em);
                let advance = bitmap.advance;
                if letter != ' ' {
                    let place = used.iter().position(|&known| known == letter);
                    let code = FIRST_CODE + place.unwrap_or(used.len()) as u8;
                    if place.is_none() {
                        used.push(letter);
                        bitmap.advance = self.advance_in_ems.map_or(advance, |ems| ems * em);
                        self.download(&format!("*c{code}E\x1b(s"), &bitmap.character());
                    }
                    _ = write!(self.job, "\x1b*p{x:.0}x{:.0}Y", self.baseline);
                    self.job.push(code);
                }
                x += advance;
            }
        }
    }

    pub fn finish(mut self) -> Vec<u8> {
        self.job.extend(b"\x0c\x1bE");
        self.job
    }

    fn download(&mut self, command: &str, data: &[u8]) {
        _ = write!(self.job, "\x1b{command}{}W", data.len());
        self.job.extend(data);
    }
}

/// The header of a proportional bitmap font with a resolution (format 20), in PC-8.
fn header(id: u16, em: u16) -> Vec<u8> {
    let fields = [68, 20 << 8 | 2, 0, em, 2 * em, 2 * em, 1, 341, em, 4 * em];
    let mut header = fields.map(u16::to_be_bytes).concat();
    header.resize(48, 0);
    header.extend(format!("Cache {id:<10}").bytes());
    header.extend([DPI; 2].map(u16::to_be_bytes).concat());
    header
}

/// One letter's dots. Lengths are in dots.
pub struct Bitmap {
    /// The left and top offsets, the width and the height.
    pub cell: [i32; 4],
    pub advance: f32,
    pub rows: Vec<u8>,
}

impl Bitmap {
    /// A space has no rows.
    pub fn of(face: &Face<'_>, letter: char, em: f32) -> Self {
        let glyph = face.glyph_index(letter).expect("the font has the letter");
        let scale = em / f32::from(face.units_per_em());
        let advance = scale * f32::from(face.glyph_hor_advance(glyph).unwrap_or(0));
        let mut outline = Outline(PathBuilder::new());
        face.outline_glyph(glyph, &mut outline);
        let to_dots = Transform::from_scale(scale, -scale);
        let Some(path) = outline.0.finish().and_then(|path| path.transform(to_dots)) else {
            return Self { cell: [0; 4], advance, rows: Vec::new() };
        };
        let cell = path.bounds().round_out().expect("the glyph has a size");
        let mut mask = Mask::new(cell.width(), cell.height()).expect("the glyph has a size");
        let to_cell = Transform::from_translate(-cell.x() as f32, -cell.y() as f32);
        mask.fill_path(&path, FillRule::Winding, false, to_cell);
        let byte = |dots: &[u8]| -> u8 {
            dots.iter().enumerate().map(|(place, dot)| (dot & 0x80) >> place).sum()
        };
        let rows =
            mask.data().chunks(cell.width() as usize).flat_map(|row| row.chunks(8).map(byte));
        Self {
            cell: [cell.x(), -cell.y(), cell.width() as i32, cell.height() as i32],
            advance,
            rows: rows.collect(),
        }
    }

    /// A character descriptor of format 4, and its rows.
    fn character(&self) -> Vec<u8> {
        let fields = self.cell.into_iter().chain([(4.0 * self.advance) as i32]);
        let fields = fields.flat_map(|field| (field as i16).to_be_bytes());
        [4, 0, 14, 1, 0, 0].into_iter().chain(fields).chain(self.rows.iter().copied()).collect()
    }
}

struct Outline(PathBuilder);

impl OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}
