//! Printing text: characters, control codes, wrapping and underlining.

use std::borrow::Cow;
use std::sync::Arc;

use super::instruction::Printing;
use super::{Command, DOT, INCH, Lexer, Printer};
use crate::WarningKind;
use crate::device::{Device, Fault, Outcome, Source};
use crate::display::{FillRule, Glyph, GlyphShape, Path, Point, Rect, Transform, Vector};
use crate::font::Font;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Underline {
    Fixed,
    /// At the depth that the font asks for.
    Floating,
}

/// How bytes make characters.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Parsing {
    #[default]
    OneByte,
    /// The number of `ESC&t#P`, which tells the bytes that begin a pair.
    TwoByte(i32),
    Utf8,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct TextMode {
    /// Bit 0: CR also feeds a line. Bit 1: LF and FF also return the carriage.
    pub line_termination: u8,
    wraps: bool,
    parsing: Parsing,
    pub(super) underline: Option<Underline>,
}

impl TextMode {
    /// What a print spooler sets up for a text file, so that nothing of it is lost.
    pub fn for_plain_text(text: &[u8]) -> Self {
        let parsing = if !text.is_ascii() && str::from_utf8(text).is_ok() {
            Parsing::Utf8
        } else {
            Parsing::OneByte
        };
        Self {
            wraps: true,
            parsing,
            ..Self::with_line_end(if text.contains(&b'\n') { b'\n' } else { b'\r' })
        }
    }

    /// LF alone, or CR alone, begins a new line.
    pub fn with_line_end(code: u8) -> Self {
        Self { line_termination: if code == b'\n' { 2 } else { 3 }, ..Self::default() }
    }
}

impl Parsing {
    /// The code of the first character, and how many bytes it takes.
    fn first(self, text: &[u8]) -> (u32, usize) {
        match (self, text) {
            (Self::Utf8, [0x80..=0xff, ..]) => {
                let character = text[..text.len().min(4)]
                    .utf8_chunks()
                    .next()
                    .and_then(|chunk| chunk.valid().chars().next());
                character
                    .map_or((char::REPLACEMENT_CHARACTER.into(), 1), |c| (c.into(), c.len_utf8()))
            }
            (Self::TwoByte(2), &[high, low, ..])
            | (Self::TwoByte(21), &[high @ 0x21..=0xff, low, ..])
            | (Self::TwoByte(31), &[high @ (0x81..=0x9f | 0xe0..=0xfc), low, ..])
            | (Self::TwoByte(38), &[high @ 0x80..=0xff, low, ..]) => {
                (u16::from_be_bytes([high, low]).into(), 2)
            }
            _ => (text[0].into(), 1),
        }
    }

    fn glyph(self, font: &Font, code: u32) -> Option<Cow<'_, Arc<Glyph>>> {
        match self {
            Self::Utf8 if code >= 0x80 => font.glyph_for(char::from_u32(code)?).map(Cow::Owned),
            _ => font.glyph(code as u16).map(Cow::Borrowed),
        }
    }
}

/// Ctrl-Z counts as one, as it ends a DOS file.
fn is_control_code(code: u32) -> bool {
    matches!(code, 0 | 7..=15 | 26)
}

impl Printer<'_> {
    pub(super) fn print(&mut self, mut text: &[u8], device: &mut Device) -> Outcome {
        while !text.is_empty() {
            let (code, length) = self.env.text.parsing.first(text);
            self.spend_step(device)?;
            let used = match is_control_code(code) {
                true => self.control_code(code as u8, device).map(|()| length),
                false => self.print_characters(text, false, device),
            };
            text = &text[used?..];
        }
        Ok(())
    }

    fn control_code(&mut self, code: u8, device: &mut Device) -> Outcome {
        let (at, margins, termination) =
            (self.position(), self.env.format.margins, self.env.text.line_termination);
        let returns = code == b'\r' || (matches!(code, b'\n' | 0x0c) && termination & 2 > 0);
        if returns && self.cursor.position.is_some() {
            self.move_to(Point::new(margins.min.x, at.y), device)?;
        }
        match code {
            b'\r' if termination & 1 == 0 => {}
            b'\r' | b'\n' => self.feed(self.env.format.vmi, device)?,
            0x0c => {
                let x = self.position().x;
                self.eject(device)?;
                self.cursor.position =
                    (x != margins.min.x).then(|| Point::new(x, self.first_line()));
            }
            b'\t' => {
                let stop = 8.0 * self.hmi(device);
                if stop > 0.0 {
                    let x = margins.min.x
                        + (((at.x - margins.min.x) / stop + 1e-6).floor() + 1.0).max(0.0) * stop;
                    self.move_to(
                        Point::new(
                            if at.x <= margins.max.x { x.min(margins.max.x) } else { x },
                            at.y,
                        ),
                        device,
                    )?;
                }
            }
            0x08 => {
                let proportional = self.font(device).proportional;
                let width = if proportional { self.cursor.last_advance } else { self.hmi(device) };
                let limit = if at.x >= margins.min.x { margins.min.x } else { 0.0 };
                self.move_to(Point::new((at.x - width).max(limit), at.y), device)?;
                self.cursor.overstrikes = proportional && at.x - width >= limit - 1e-6;
            }
            0x0e | 0x0f => self.env.fonts.shift(usize::from(code == 0x0e)),
            _ => {}
        }
        Ok(())
    }

    /// Prints up to a control code or a wrap, and returns how many bytes that took.
    fn print_characters(
        &mut self,
        text: &[u8],
        is_transparent: bool,
        device: &mut Device,
    ) -> Outcome<usize> {
        let (font, column, TextMode { parsing, wraps, .. }) =
            (self.font(device), self.hmi(device), self.env.text);
        let (start, margins) = (self.position(), self.env.format.margins);
        let limit =
            1e-6 + if start.x <= margins.max.x { margins.max.x } else { self.page_size().width };
        let mut glyphs = Vec::with_capacity(text.len().min(160));
        let (mut used, mut x, mut must_wrap, mut is_cut_off, mut lacks_glyph) =
            (0, start.x, false, false, false);
        while used < text.len() {
            let (code, length) = parsing.first(&text[used..]);
            if is_control_code(code) && !is_transparent {
                break;
            }
            let is_unicode = parsing == Parsing::Utf8 && code >= 0x80;
            if is_transparent || is_unicode || code > 0xff || font.is_printable(code as u8) {
                let glyph = parsing.glyph(&font, code);
                let advance = match &glyph {
                    Some(glyph) if font.proportional && (code != 32 || glyph.bounds.is_some()) => {
                        self.advance_of(&font, glyph.advance)
                    }
                    _ => column,
                };
                // A character is centred on the one that it overstrikes, and takes its width.
                let (indent, advance) = match std::mem::take(&mut self.cursor.overstrikes) {
                    true => ((self.cursor.last_advance - advance) / 2.0, self.cursor.last_advance),
                    false => (0.0, advance),
                };
                must_wrap = wraps && x + advance > limit && x > margins.min.x;
                if must_wrap {
                    break;
                }
                lacks_glyph |= is_unicode && glyph.is_none();
                if x < limit - 1.0 {
                    glyphs.extend(glyph.map(|glyph| (glyph, x + indent)));
                } else {
                    is_cut_off |= glyph.is_some_and(|glyph| glyph.bounds.is_some());
                }
                (x, self.cursor.last_advance) = ((x + advance).min(limit - 1e-6), advance);
            }
            used += length;
        }
        if is_cut_off {
            device.warn(
                WarningKind::InkLost,
                "",
                "text runs past the right margin; cut off, as on a printer",
            );
        }
        if lacks_glyph {
            device.warn(
                WarningKind::InkLost,
                "",
                "no font has a glyph for a character; a space is left",
            );
        }
        let to_page = self.to_page(self.env.format.direction);
        let glyphs: Vec<_> = glyphs
            .iter()
            .map(|(glyph, x)| (&**glyph, to_page.transform_point(Point::new(*x, start.y))))
            .collect();
        let drawn = self.draw_glyphs(&font, &glyphs, &to_page, device);
        device.settle(drawn, || "")?;
        self.move_to(Point::new(x, start.y), device)?;
        if must_wrap {
            self.move_to(Point::new(margins.min.x, start.y), device)?;
            self.feed(self.env.format.vmi, device)?;
        }
        Ok(used)
    }

    fn draw_glyphs(
        &mut self,
        font: &Font,
        glyphs: &[(&Arc<Glyph>, Point)],
        to_page: &Transform,
        device: &mut Device,
    ) -> Outcome {
        if glyphs.is_empty() {
            return Ok(());
        }
        if let Some(words) = font.substitution() {
            device.warn(WarningKind::Approximated, "", words);
        }
        if let Some((kind, message)) = font.take_flaw() {
            device.warn(kind, "", message);
        }
        let em = font.size * INCH / 72.0;
        let matrix = Transform { m31: 0.0, m32: 0.0, ..to_page.pre_scale(em, -em) };
        // An opaque source also paints the white of the box round each glyph.
        let white = self.ink(Source::White, device)?;
        if !white.is_invisible() {
            let mut boxes = Path::default();
            for (glyph, origin) in glyphs {
                let placed = matrix.then_translate(origin.to_vector());
                glyph.bounds.map(|bounds| boxes.append(Path::rectangle(bounds).view(), &placed));
                if let (GlyphShape::Outline(outline), true) =
                    (&glyph.shape, device.model.uses_page())
                {
                    device.spend_marks(outline.points.len() as u64)?;
                    boxes.append(outline.with_cubics().view(), &placed);
                }
            }
            let rule = if device.model.uses_page() { FillRule::EvenOdd } else { FillRule::NonZero };
            device.fill(boxes.view(), &Transform::identity(), rule, white)?;
        }
        let black = self.ink(Source::Black, device)?;
        device.text(glyphs, &matrix, false, black)
    }

    /// Draws the underline up to the cursor.
    pub(super) fn finish_underline(&mut self, device: &mut Device) -> Outcome {
        let Some(start) = self.underline_start.take() else { return Ok(()) };
        let font = self.font(device);
        let depth = match self.env.text.underline {
            Some(Underline::Floating) => font.underline_depth * font.size * INCH / 72.0,
            _ => 5.0 * DOT,
        };
        let rule = Rect::new(start, Point::new(self.position().x, start.y + 3.0 * DOT))
            .translate(Vector::new(0.0, depth));
        let ink = self.ink(Source::Black, device)?;
        self.fill_rectangle(rule, ink, device)
    }

    /// `ESC Y`: everything up to and with `ESC Z` is printed, and only a carriage return acts.
    pub(super) fn display_functions(
        &mut self,
        lexer: &mut Lexer<'_>,
        device: &mut Device,
    ) -> Outcome {
        let rest = lexer.rest();
        let shown = &rest[..memchr::memmem::find(rest, b"\x1bZ").map_or(rest.len(), |at| at + 2)];
        lexer.position += shown.len();
        for line in shown.split_inclusive(|&byte| byte == b'\r') {
            self.print_transparently(line, device)?;
            if line.ends_with(b"\r") {
                self.move_to(Point::new(self.env.format.margins.min.x, self.position().y), device)?;
                self.feed(self.env.format.vmi, device)?;
            }
        }
        Ok(())
    }

    fn print_transparently(&mut self, mut text: &[u8], device: &mut Device) -> Outcome {
        while !text.is_empty() && !self.is_plot() {
            self.spend_step(device)?;
            text = &text[self.print_characters(text, true, device)?..];
        }
        Ok(())
    }

    pub(super) fn text_command(
        &mut self,
        name: Printing,
        command: &Command<'_>,
        device: &mut Device,
    ) -> Outcome {
        use Printing::*;
        if matches!(name, EnableUnderline | DisableUnderline) {
            self.finish_underline(device)?;
        }
        let mode = &mut self.env.text;
        match (name, command.integer()) {
            (TransparentPrintData, _) => return self.print_transparently(command.data, device),
            (DisableUnderline, _) => mode.underline = None,
            (EnableUnderline, 3 | 4) => mode.underline = Some(Underline::Floating),
            (EnableUnderline, _) => mode.underline = Some(Underline::Fixed),
            (LineTermination, termination @ 0..=3) => mode.line_termination = termination as u8,
            (EndOfLineWrap, wrap @ (0 | 1)) => mode.wraps = wrap == 0,
            (TextParsingMethod, 0 | 1) => mode.parsing = Parsing::OneByte,
            (TextParsingMethod, 83 | 1008) => mode.parsing = Parsing::Utf8,
            (TextParsingMethod, method @ (2 | 21 | 31 | 38)) => {
                mode.parsing = Parsing::TwoByte(method)
            }
            (TextPathDirection, 0) => {}
            (TextPathDirection, _) => {
                return Err(Fault::Skipped(
                    WarningKind::Approximated,
                    "vertical writing is not supported; written across",
                ));
            }
            _ => return Err(Fault::OUT_OF_RANGE),
        }
        Ok(())
    }
}
