//! The pen and the ends and joins of its lines: `SP`, `PW`, `WU`, `LA`, and the ink that they make.

use rustc_hash::FxHashMap;

use super::fill::Fill;
use super::line_type::LineType;
use super::{Dialect, Inks, Lexer, Plotter, clamped, integer};
use crate::WarningKind;
use crate::device::{Device, Fault, Ink, Outcome, PrintModel, Source, Texture};
use crate::display::{Clip, HAIRLINE, Line, Paint, PathRef, Rect, Rgb, Style, UNITS_PER_MM};

/// The default pen, 0.35 mm.
pub(super) const FINE_PEN: f64 = 0.35 * UNITS_PER_MM;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum LineEnd {
    Butt,
    Square,
    Triangular,
    Round,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum LineJoin {
    Mitered,
    Triangular,
    Round,
    Beveled,
    None,
}

/// All that `DF` resets, apart from scaling and labels.
#[derive(Clone, Debug)]
pub(super) struct Attributes {
    pub line_type: LineType,
    /// `None` until `LA` says.
    pub end: Option<LineEnd>,
    pub join: Option<LineJoin>,
    pub miter_limit: f64,
    pub fill: Fill,
    pub is_white_transparent: bool,
    pub chords_by_deviation: bool,
    /// To the positive and the negative side, in per cent of P2 - P1.
    pub ticks: (f64, f64),
}

impl Default for Attributes {
    fn default() -> Self {
        Self {
            line_type: LineType::default(),
            end: None,
            join: None,
            miter_limit: 5.0,
            fill: Fill::default(),
            is_white_transparent: true,
            chords_by_deviation: false,
            ticks: (0.5, 0.5),
        }
    }
}

impl Attributes {
    /// `LA`: pairs of a kind and a value.
    pub fn line_attributes(&mut self, values: &[f64]) -> Outcome {
        if values.is_empty() {
            (self.end, self.join, self.miter_limit) = (None, None, 5.0);
        }
        for pair in values.chunks(2) {
            let [kind, value] = *pair else { return Err(Fault::MISSING) };
            match (integer(kind), integer(value)) {
                (1, end @ 1..=4) => {
                    self.end = Some(
                        [LineEnd::Butt, LineEnd::Square, LineEnd::Triangular, LineEnd::Round]
                            [end as usize - 1],
                    )
                }
                (2, 1 | 2) => self.join = Some(LineJoin::Mitered),
                (2, join @ 3..=6) => {
                    self.join = Some(
                        [LineJoin::Triangular, LineJoin::Round, LineJoin::Beveled, LineJoin::None]
                            [join as usize - 3],
                    );
                }
                (3, _) => self.miter_limit = clamped(value).max(1.0),
                _ => return Err(Fault::OUT_OF_RANGE),
            }
        }
        Ok(())
    }
}

/// A parameter that is 0 or 1.
pub(super) fn switch(values: &[f64], default: bool) -> Outcome<bool> {
    match values.first().map(|&value| integer(value)) {
        None => Ok(default),
        Some(value @ (0 | 1)) => Ok(value == 1),
        Some(_) => Err(Fault::OUT_OF_RANGE),
    }
}

/// In millimetres, or in per cent of the distance from P1 to P2.
#[derive(Clone, Debug, Default)]
pub(super) struct PenWidths {
    is_relative: bool,
    of_all: Option<f64>,
    of_pen: FxHashMap<u32, f64>,
}

impl PenWidths {
    /// `PW`: for one pen, or for all.
    pub fn set(&mut self, values: &[f64]) -> Outcome {
        match *values {
            _ if values.iter().any(|&value| value < 0.0) => return Err(Fault::OUT_OF_RANGE),
            [width, pen, ..] => {
                self.of_pen.insert(integer(clamped(pen)) as u32, clamped(width));
            }
            _ => {
                *self = Self {
                    is_relative: self.is_relative,
                    of_all: values.first().copied().map(clamped),
                    ..Self::default()
                }
            }
        }
        Ok(())
    }

    /// `WU`: it also puts all widths back to their default.
    pub fn select_unit(&mut self, values: &[f64]) -> Outcome {
        *self = Self { is_relative: switch(values, false)?, ..Self::default() };
        Ok(())
    }
}

impl Plotter {
    /// `SP`.
    pub(super) fn select_pen(&mut self, lexer: &mut Lexer<'_>) -> Outcome {
        let pen = match lexer.parameters().as_slice() {
            // Some cutters name their tools by a letter: that is not the `SP` that puts the pen away.
            [] if lexer.peek().is_some_and(|byte| byte.is_ascii_alphabetic())
                && lexer.mnemonic_at(lexer.position).is_none() =>
            {
                lexer.position += 1;
                return Err(Fault::Skipped(
                    WarningKind::Malformed,
                    "the pen is not a number; the pen stays as it was",
                ));
            }
            [] => 0,
            [pen, ..] => u32::try_from(integer(*pen)).map_err(|_| Fault::OUT_OF_RANGE)?,
        };
        self.take_pen(pen);
        Ok(())
    }

    pub(super) fn take_pen(&mut self, pen: u32) {
        self.pen.number =
            if self.dialect == (Dialect::Hpgl1 { has_pen_zero: true }) { pen.max(1) } else { pen };
        self.inks = Inks::default();
    }

    /// On the page.
    pub(super) fn pen_width(&self, device: &Device) -> f64 {
        let widths = &self.widths;
        let entry = device.palette.entry_of_pen(self.pen.number) as u32;
        let width = widths
            .of_pen
            .get(&self.pen.number)
            .or(widths.of_pen.get(&entry))
            .copied()
            .or(widths.of_all);
        let width = match widths.is_relative {
            true => width.unwrap_or(0.1) / 100.0 * self.scaling.span().length(),
            false => width.map_or(FINE_PEN, |millimetres| millimetres * UNITS_PER_MM),
        };
        (width * self.frame.pen_scale()).clamp(HAIRLINE, 1e7)
    }

    /// The effective window, on the page.
    fn clip(&self) -> Option<Rect> {
        match (self.window_on_page(), self.frame.clip()) {
            (Some(window), Some(frame)) => Some(window.intersection_unchecked(&frame)),
            (window, frame) => window.or(frame),
        }
    }

    /// The ink of `pen` with the texture that `texture_of` makes from its colour.
    pub(super) fn ink(
        &self,
        pen: u32,
        line: Line,
        device: &mut Device,
        texture_of: impl FnOnce(Rgb, &Device) -> Texture,
    ) -> Outcome<Ink> {
        if self.is_hpgl1() && pen == 0 {
            device.warn(
                WarningKind::InkLost,
                "SP",
                "this is drawn after the pen was put away; left out, as on a plotter",
            );
            return Ok(Ink::default());
        }
        let (texture, clip) = (texture_of(device.palette.pen(pen), device), self.clip());
        let is_transparent = self.attributes.is_white_transparent;
        let is_blank = matches!(texture, Texture::Flat { ink, coverage } if ink.tinted(coverage) == Rgb::WHITE);
        if (is_blank && is_transparent) || clip.is_some_and(|clip| clip.is_empty()) {
            return Ok(Ink::default());
        }
        let model = PrintModel { pattern_opaque: !is_transparent, ..device.model }.for_pen();
        let clip = clip.map(|rect| Clip { rect, outline: None });
        device.ink(
            model,
            Source::Black,
            &texture,
            &Style { clip, pen: Some(pen), line, ..Style::new(Paint::solid(Rgb::BLACK)) },
        )
    }

    /// A printer cuts a drawing off at the picture frame without a word.
    pub(super) fn warn_if_cut_off(&self, path: PathRef<'_>, device: &mut Device) {
        if let (Some(frame), None) = (self.frame.clip(), self.scaling.window())
            && let Some(bounds) = path.bounds()
            && ![bounds.min, bounds.max].iter().all(|&corner| {
                frame
                    .inflate(UNITS_PER_MM, UNITS_PER_MM)
                    .contains(self.frame.to_page.transform_point(corner))
            })
        {
            let message = "the drawing runs out of the picture frame and is cut off, as on a printer; --language hpgl2 draws it whole";
            device.warn(WarningKind::InkLost, "", message);
        }
    }
}
