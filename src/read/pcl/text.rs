//! Printing text: characters, control codes and wrapping (chapters 6 and 8).

use std::borrow::Cow;
use std::sync::Arc;

use unicode_width::UnicodeWidthChar;

use super::instruction::Printing;
use super::parsing::{Parsing, Symbol};
use super::underline::Underline;
use super::{Command, INCH, Lexer, Printer};
use crate::WarningKind;
use crate::display::{FillRule, Glyph, GlyphShape, Path, Point, Transform, linear_part};
use crate::read::builder::{Builder, Fault, Outcome, Source};
use crate::read::font::{Font, SymbolSet, TwoByteSet};

const BACKSPACE: u8 = 0x08;
const FORM_FEED: u8 = 0x0c;
const SHIFT_OUT: u8 = 0x0e;
const SHIFT_IN: u8 = 0x0f;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct TextMode {
    /// Bit 0 makes CR feed a line too, and bit 1 makes LF and FF return the carriage too.
    pub line_termination: u8,
    pub parsing: Parsing,
    wraps: bool,
    /// Whether a word that would be cut goes to the next line whole, so that a search finds it.
    keeps_words: bool,
    pub(super) underline: Option<Underline>,
}

impl TextMode {
    /// Wraps long lines, and takes whichever line end the text has.
    pub fn for_plain_text(text: &[u8]) -> Self {
        Self {
            wraps: true,
            keeps_words: true,
            ..Self::with_line_end(if text.contains(&b'\n') { b'\n' } else { b'\r' })
        }
    }

    /// LF alone, or CR alone, begins a new line.
    pub fn with_line_end(code: u8) -> Self {
        Self { line_termination: if code == b'\n' { 2 } else { 3 }, ..Self::default() }
    }

    /// A default symbol set of two bytes brings its own parsing method.
    pub fn parse_for(&mut self, set: SymbolSet) {
        self.parsing = TwoByteSet::of(set)
            .map_or(Parsing::OneByte, |set| Parsing::TwoByte(set.parsing_method));
    }
}

/// Ctrl-Z counts as a control code, because it ends a DOS file.
fn control_code_of(symbol: Symbol) -> Option<u8> {
    match symbol {
        Symbol::Code(code @ (0 | 7..=15 | 26)) => Some(code as u8),
        _ => None,
    }
}

/// How many columns a character takes in a fixed font: an accent none, and an ideograph two.
fn columns_of(symbol: Symbol, glyph: Option<&Glyph>) -> f64 {
    match (symbol, glyph) {
        (Symbol::Code(..=0xff), _) => 1.0,
        (Symbol::Unicode(character), _) => character.width().unwrap_or(0) as f64,
        (_, Some(Glyph { character: Some(character), download: None, .. })) => {
            character.width().unwrap_or(1) as f64
        }
        _ => 1.0,
    }
}

/// How many columns the text takes up to its first space or control code.
fn columns_of_word(mut text: &[u8], parsing: Parsing) -> f64 {
    let mut columns = 0.0;
    while text.first().is_some_and(|&byte| byte > b' ') {
        let (symbol, length) = parsing.first(text);
        (columns, text) = (columns + columns_of(symbol, None), &text[length..]);
    }
    columns
}

impl Printer<'_> {
    pub(super) fn print(&mut self, mut text: &[u8], builder: &mut Builder) -> Outcome {
        while !text.is_empty() {
            let (symbol, length) = self.env.text.parsing.first(text);
            self.spend_step(builder)?;
            let used = match control_code_of(symbol) {
                Some(code) => self.control_code(code, builder).map(|()| length),
                None => match self.barcode(builder) {
                    Some(barcode) => {
                        let is_control =
                            |&byte: &u8| control_code_of(Symbol::Code(byte.into())).is_some();
                        let end = text.iter().position(is_control).unwrap_or(text.len());
                        self.print_barcode(barcode, &text[..end.max(1)], builder)
                    }
                    None => self.print_characters(text, false, builder),
                },
            };
            text = &text[used?..];
        }
        Ok(())
    }

    /// Carries out the control codes of sections 6-8 to 6-14.
    fn control_code(&mut self, code: u8, builder: &mut Builder) -> Outcome {
        let (at, margins, termination) =
            (self.position(), self.env.format.margins, self.env.text.line_termination);
        let returns = code == b'\r' || (matches!(code, b'\n' | FORM_FEED) && termination & 2 > 0);
        if returns {
            self.move_to(Point::new(margins.min.x, at.y), builder)?;
        }
        match code {
            b'\r' if termination & 1 == 0 => {}
            b'\r' | b'\n' => self.feed(self.env.format.vmi, builder)?,
            FORM_FEED => {
                let x = self.position().x;
                self.eject(builder)?;
                self.cursor.position =
                    (x != margins.min.x).then(|| Point::new(x, self.first_line()));
            }
            b'\t' => {
                let stop = 8.0 * self.hmi(builder);
                if stop > 0.0 {
                    let x = margins.min.x
                        + (((at.x - margins.min.x) / stop + 1e-6).floor() + 1.0).max(0.0) * stop;
                    self.move_to(
                        Point::new(
                            if at.x <= margins.max.x { x.min(margins.max.x) } else { x },
                            at.y,
                        ),
                        builder,
                    )?;
                }
            }
            BACKSPACE => {
                let proportional = self.font(builder).proportional;
                let width = if proportional { self.cursor.last_advance } else { self.hmi(builder) };
                let limit = if at.x >= margins.min.x { margins.min.x } else { 0.0 };
                // From beyond the right margin, the cursor goes back to just inside it (section 6-9).
                let x = (at.x.min(margins.max.x) - width).max(limit);
                self.move_to(Point::new(x, at.y), builder)?;
                self.cursor.overstrikes = proportional && at.x - width >= limit - 1e-6;
            }
            SHIFT_OUT | SHIFT_IN => self.env.fonts.shift(usize::from(code == SHIFT_OUT)),
            _ => {}
        }
        Ok(())
    }

    /// Prints up to a control code or a wrap, and returns how many bytes that took.
    pub(super) fn print_characters(
        &mut self,
        text: &[u8],
        is_transparent: bool,
        builder: &mut Builder,
    ) -> Outcome<usize> {
        let (font, column, TextMode { parsing, wraps, keeps_words, .. }) =
            (self.font(builder), self.hmi(builder), self.env.text);
        let (start, margins) = (self.position(), self.env.format.margins);
        let limit =
            1e-6 + if start.x <= margins.max.x { margins.max.x } else { self.page_size().width };
        let mut glyphs = Vec::with_capacity(text.len().min(160));
        let (mut used, mut x, mut must_wrap, mut is_cut_off, mut lacks_glyph) =
            (0, start.x, false, false, false);
        while used < text.len() {
            let (symbol, length) = parsing.first(&text[used..]);
            if !is_transparent && control_code_of(symbol).is_some() {
                break;
            }
            if is_transparent
                || !matches!(symbol, Symbol::Code(code @ ..=0xff) if !font.is_printable(code as u8))
            {
                let glyph = match symbol {
                    Symbol::Code(code) => font.glyph(code).map(Cow::Borrowed),
                    Symbol::Unicode(character) => font.glyph_for(character).map(Cow::Owned),
                };
                let columns = columns_of(symbol, glyph.as_deref().map(|glyph| &**glyph));
                let advance = match &glyph {
                    _ if columns == 0.0 => 0.0,
                    Some(glyph)
                        if font.proportional
                            && (symbol != Symbol::Code(32)
                                || glyph.bounds.is_some()
                                || glyph.download.is_some()) =>
                    {
                        self.advance_of(&font, glyph.advance)
                    }
                    _ => column * columns,
                };
                // A character is centred on the one that it overstrikes, and takes its width.
                let (indent, advance) = match std::mem::take(&mut self.cursor.overstrikes) {
                    true => ((self.cursor.last_advance - advance) / 2.0, self.cursor.last_advance),
                    // An accent that has a cell of its own in the font goes over the last letter.
                    false if columns == 0.0 => (
                        -glyph.as_ref().map_or(0.0, |glyph| self.advance_of(&font, glyph.advance)),
                        0.0,
                    ),
                    false => (0.0, advance),
                };
                let begins_word = keeps_words && used > 0 && text[used - 1] == b' ';
                let may_pass_limit = begins_word && x + column * (text.len() - used) as f64 > limit;
                let word = if may_pass_limit {
                    column * columns_of_word(&text[used..], parsing)
                } else {
                    0.0
                };
                let needed = if margins.min.x + word > limit { advance } else { word.max(advance) };
                must_wrap = wraps && x + needed > limit && x > margins.min.x;
                if must_wrap {
                    break;
                }
                lacks_glyph |=
                    glyph.is_none() && columns > 0.0 && !matches!(symbol, Symbol::Code(..=0xff));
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
            builder.warn(
                WarningKind::InkLost,
                "",
                "text runs past the right margin; cut off, as on a printer",
            );
        }
        if lacks_glyph {
            builder.warn(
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
        let drawn = self.draw_glyphs(&font, &glyphs, &to_page, builder);
        builder.warn_if_skipped(drawn, || "")?;
        self.extend_underline(start, Some(&font));
        self.move_to(Point::new(x, start.y), builder)?;
        if must_wrap {
            self.move_to(Point::new(margins.min.x, start.y), builder)?;
            self.feed(self.env.format.vmi, builder)?;
        }
        Ok(used)
    }

    fn draw_glyphs(
        &mut self,
        font: &Font,
        glyphs: &[(&Arc<Glyph>, Point)],
        to_page: &Transform,
        builder: &mut Builder,
    ) -> Outcome {
        if glyphs.is_empty() {
            return Ok(());
        }
        builder.warn_of_font(font);
        let em = font.size * INCH / 72.0;
        let matrix = linear_part(to_page.pre_scale(em, -em));
        // An opaque source also paints the white of the box round each glyph.
        let white = self.ink(Source::White, builder)?;
        if !white.is_invisible() {
            let mut boxes = Path::default();
            for (glyph, origin) in glyphs {
                let placed = matrix.then_translate(origin.to_vector());
                glyph.bounds.map(|bounds| boxes.append(Path::rectangle(bounds).view(), &placed));
                if let (GlyphShape::Outline(outline), true) =
                    (&glyph.shape, builder.model.uses_page())
                {
                    builder.spend_marks(outline.points.len() as u64)?;
                    boxes.append(outline.with_cubics().view(), &placed);
                }
            }
            let rule =
                if builder.model.uses_page() { FillRule::EvenOdd } else { FillRule::NonZero };
            builder.fill(boxes.view(), &Transform::identity(), rule, white)?;
        }
        let black = self.ink(Source::Black, builder)?;
        builder.text(glyphs, &matrix, false, black)
    }

    /// `ESC Y`, Display Functions (chapter 24): everything up to and with `ESC Z` is printed, and only a carriage return acts.
    pub(super) fn display_functions(
        &mut self,
        lexer: &mut Lexer<'_>,
        builder: &mut Builder,
    ) -> Outcome {
        let rest = lexer.rest();
        let shown = &rest[..memchr::memmem::find(rest, b"\x1bZ").map_or(rest.len(), |at| at + 2)];
        lexer.position += shown.len();
        for line in shown.split_inclusive(|&byte| byte == b'\r') {
            self.print_transparently(line, builder)?;
            if line.ends_with(b"\r") {
                self.move_to(
                    Point::new(self.env.format.margins.min.x, self.position().y),
                    builder,
                )?;
                self.feed(self.env.format.vmi, builder)?;
            }
        }
        Ok(())
    }

    fn print_transparently(&mut self, mut text: &[u8], builder: &mut Builder) -> Outcome {
        while !text.is_empty() && !self.is_plot() {
            self.spend_step(builder)?;
            let used = match self.barcode(builder) {
                Some(barcode) => self.print_barcode(barcode, text, builder),
                None => self.print_characters(text, true, builder),
            };
            text = &text[used?..];
        }
        Ok(())
    }

    pub(super) fn text_command(
        &mut self,
        name: Printing,
        command: &Command<'_>,
        builder: &mut Builder,
    ) -> Outcome {
        use Printing::*;
        if matches!(name, EnableUnderline | DisableUnderline) {
            self.finish_underline(builder)?;
        }
        let mode = &mut self.env.text;
        match (name, command.integer()) {
            (TransparentPrintData, _) => return self.print_transparently(command.data, builder),
            (DisableUnderline, _) => mode.underline = None,
            (EnableUnderline, 3 | 4) => mode.underline = Some(Underline::Floating),
            (EnableUnderline, _) => mode.underline = Some(Underline::Fixed),
            (LineTermination, termination @ 0..=3) => mode.line_termination = termination as u8,
            (EndOfLineWrap, wrap @ (0 | 1)) => mode.wraps = wrap == 0,
            (TextParsingMethod, method) => {
                mode.parsing = Parsing::by_number(method).ok_or(Fault::OUT_OF_RANGE)?
            }
            (EscapementText, _) => {
                return Err(Fault::Skipped(
                    WarningKind::InkLost,
                    "text with its own escapements is not supported; left out",
                ));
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
