//! The HP-GL/2 interpreter, which also reads HP-GL/1. Each group of the manual has a file.
//!
//! Positions are in plotter units in the turned system, that is after `RO` and `SC`. They are
//! mapped to the page only when something is drawn.

mod arc;
mod attributes;
mod cell;
mod character;
mod configuration;
mod download;
mod encoded;
mod fill;
mod frame;
mod glyph;
mod hatch;
mod hpgl1;
mod ink;
mod label;
mod lexer;
mod line_type;
mod mnemonic;
mod number;
mod palette;
mod parameter;
mod pen;
mod pieces;
mod polygon;
mod stroke;
mod survey;
mod vector;

use crate::WarningKind;
use crate::device::{Device, Fault, Outcome};
use crate::display::FillRule;
pub(crate) use frame::PictureFrame;
use ink::Inks;
pub(crate) use lexer::ESC;
use lexer::{Lexer, Token};
use mnemonic::Mnemonic;
use parameter::switch;
use pen::Pen;
pub(crate) use survey::{Likeness, find_plot_header, has_recoded_polyline, lost_scale, survey};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// With `has_pen_zero`, pen 0 draws as pen 1: the file never takes up any other.
    Hpgl1 {
        has_pen_zero: bool,
    },
    Hpgl2,
}

/// Why the interpreter hands control back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pause {
    /// At a PCL escape, or at the end of the input.
    Escape,
    EndOfPage,
}

#[derive(Debug)]
pub(crate) struct Plotter {
    dialect: Dialect,
    frame: frame::Frame,
    scaling: configuration::Scaling,
    pen: Pen,
    widths: pen::PenWidths,
    attributes: attributes::Attributes,
    lettering: character::Lettering,
    polygon: polygon::Polygon,
    trace: vector::Trace,
    inks: Inks,
    /// Printers take `BP` for `IN`, and programs that write for them repeat it within a page.
    pub begin_plot_ends_page: bool,
}

impl Plotter {
    /// Without a picture frame it is a plotter: it has no edges, and turns its own pages.
    pub fn new(dialect: Dialect, picture_frame: Option<PictureFrame>) -> Self {
        let frame = frame::Frame::new(picture_frame);
        Self {
            dialect,
            scaling: configuration::Scaling::new(frame.default_scaling_points()),
            frame,
            pen: Pen { number: 1, ..Pen::default() },
            widths: pen::PenWidths::default(),
            attributes: attributes::Attributes::default(),
            lettering: character::Lettering::new(dialect),
            polygon: polygon::Polygon::default(),
            trace: vector::Trace::default(),
            inks: Inks::default(),
            begin_plot_ends_page: true,
        }
    }

    fn is_hpgl1(&self) -> bool {
        self.dialect != Dialect::Hpgl2
    }

    /// Carries out instructions from `position` on.
    pub fn run(
        &mut self,
        bytes: &[u8],
        position: &mut usize,
        device: &mut Device,
    ) -> Outcome<Pause> {
        let mut lexer = Lexer::new(bytes, *position);
        self.inks = Inks::default();
        let mut last_start = 0;
        let pause = loop {
            let token = lexer.next_token();
            device.offset = lexer.start;
            let mnemonic = match token {
                Token::Instruction(mnemonic) => mnemonic,
                Token::Junk => {
                    device.warn(WarningKind::Damaged, "", "bytes that are no instruction; skipped");
                    continue;
                }
                Token::End => break Pause::Escape,
            };
            if self.ends_page(mnemonic, device)? {
                // The instruction itself is carried out on the new page.
                lexer.position = lexer.start;
                break Pause::EndOfPage;
            }
            last_start = lexer.start;
            let outcome = self.execute(mnemonic, &mut lexer, device);
            if outcome.is_err() {
                while lexer.number().is_some() {}
                device.settle(outcome, || String::from_utf8_lossy(&mnemonic))?;
            }
        };
        if lexer.position == bytes.len() && survey::breaks_off(bytes, last_start) {
            device.offset = last_start;
            device.warn(
                WarningKind::CutShort,
                "",
                "the input ends in the middle of an instruction; drawn up to there",
            );
        }
        *position = lexer.position;
        self.finish_line(device)?;
        Ok(pause)
    }

    fn ends_page(&mut self, mnemonic: Mnemonic, device: &mut Device) -> Outcome<bool> {
        let advances = matches!(&mnemonic, b"PG" | b"AF" | b"AH")
            || (&mnemonic == b"BP" && self.begin_plot_ends_page);
        if !advances || !self.frame.is_plot() {
            return Ok(false);
        }
        self.lift_pen(device)?;
        Ok(device.is_marked())
    }

    fn execute(
        &mut self,
        mnemonic: Mnemonic,
        lexer: &mut Lexer<'_>,
        device: &mut Device,
    ) -> Outcome {
        // These go on with the line being drawn, and are all that a polygon may hold.
        match &mnemonic {
            b"PU" => return self.pen_up(lexer, device),
            b"PD" => return self.pen_down(lexer, device),
            b"PA" | b"PR" => return self.plot(&mnemonic == b"PR", lexer, device),
            b"PE" => return self.polyline_encoded(lexer, device),
            b"BZ" | b"BR" => return self.bezier(&mnemonic == b"BR", lexer, device),
            b"AA" | b"AR" => {
                return self.arc(&mnemonic == b"AR", &lexer.parameters(), device);
            }
            b"AT" | b"RT" => {
                return self.three_point_arc(&mnemonic == b"RT", &lexer.parameters(), device);
            }
            b"CI" => return self.circle(&lexer.parameters(), device),
            b"PM" => return self.polygon_mode(&lexer.parameters(), device),
            _ if mnemonic::is_silent(mnemonic) || !mnemonic::is_known(mnemonic) => {
                return self.skip(mnemonic, lexer, device);
            }
            _ => {}
        }
        if self.polygon.is_open && !matches!(&mnemonic, b"IN" | b"DF" | b"BP" | b"PG") {
            lexer.skip_parameters(mnemonic, self.lettering.terminator);
            return Err(Fault::Skipped(
                WarningKind::Malformed,
                "not allowed in polygon mode; skipped",
            ));
        }
        self.finish_line(device)?;
        match &mnemonic {
            b"LB" => self.label(lexer, device),
            b"BL" => self.buffer_label(lexer),
            b"PB" => self.print_buffered_label(device),
            b"UC" => self.user_character(&lexer.numbers(), device),
            b"CP" => self.character_plot(&lexer.parameters(), device),
            b"XT" | b"YT" => self.tick(&mnemonic == b"XT", device),
            b"EP" => self.edge_polygon(device),
            b"FP" => {
                let is_nonzero = switch(&lexer.parameters(), false)?;
                self.fill_polygon(
                    if is_nonzero { FillRule::NonZero } else { FillRule::EvenOdd },
                    device,
                )
            }
            b"EA" | b"ER" | b"EW" => {
                self.define_shape(mnemonic, &lexer.parameters(), device)?;
                self.edge_polygon(device)
            }
            b"RA" | b"RR" | b"WG" => {
                self.define_shape(mnemonic, &lexer.parameters(), device)?;
                self.fill_polygon(FillRule::EvenOdd, device)
            }
            _ => {
                self.inks = Inks::default();
                if mnemonic::restarts_pattern(mnemonic) {
                    self.attributes.line_type.residue = 0.0;
                }
                self.set(mnemonic, lexer, device)
            }
        }
    }

    /// The instructions that draw nothing themselves.
    fn set(&mut self, mnemonic: Mnemonic, lexer: &mut Lexer<'_>, device: &mut Device) -> Outcome {
        match &mnemonic {
            b"BP" => return self.begin_plot(lexer, device),
            b"SP" => return self.select_pen(lexer, device),
            b"DT" => return self.lettering.define_terminator(lexer, self.dialect),
            b"SM" => return self.lettering.symbol_mode(lexer),
            b"SD" | b"AD" => {
                return self
                    .lettering
                    .define_font(usize::from(&mnemonic == b"AD"), &lexer.numbers());
            }
            b"DL" => return self.lettering.download_character(&lexer.numbers(), device),
            b"UL" => return self.attributes.line_type.define(&lexer.numbers()),
            b"RF" => return self.attributes.fill.define_raster(&lexer.numbers(), device),
            _ => {}
        }
        let values = &*lexer.parameters();
        match &mnemonic {
            b"IN" => self.initialize(device),
            b"DF" => self.set_defaults(),
            b"IP" => self.input_scaling_points(values),
            b"IR" => self.input_relative(values),
            b"IW" => self.input_window(values),
            b"RO" => self.rotate(values, device),
            b"SC" => self.scaling.scale(values),
            b"PS" => self.plot_size(values, device),
            b"FR" => self.advance_frame(),
            // `run` has turned the page of a plot, and a printer ignores these.
            b"PG" | b"AF" | b"AH" => Ok(()),

            b"LT" => self.attributes.line_type.select(values, self.pen.position),
            b"LA" => self.attributes.line_attributes(values),
            b"PW" => self.widths.set(values),
            b"WU" => self.widths.select_unit(values),
            b"FT" => self.attributes.fill.select(values, &self.scaling),
            b"SV" => self.attributes.fill.screen_vectors(values),
            b"AC" => self.anchor_corner(values),
            b"TR" => switch(values, true).map(|on| self.attributes.is_white_transparent = on),
            b"CT" => switch(values, false).map(|on| self.attributes.chords_by_deviation = on),
            b"TL" => self.attributes.tick_length(values),

            b"NP" => palette::number_of_pens(values, device),
            b"PC" => palette::pen_color(values, device),
            b"CR" => palette::color_range(values, device),
            b"MC" => palette::merge_control(values, self.frame.is_plot(), device),

            _ => self.set_lettering(mnemonic, values, device),
        }
    }

    fn skip(&mut self, mnemonic: Mnemonic, lexer: &mut Lexer<'_>, device: &mut Device) -> Outcome {
        if &mnemonic == b"CO" && device.producer.is_none() {
            device.note_comment(&lexer.comment());
        } else {
            lexer.skip_parameters(mnemonic, self.lettering.terminator);
        }
        match mnemonic::is_known(mnemonic) {
            true => Ok(()),
            false => Err(Fault::Skipped(WarningKind::Unknown, "unknown instruction; skipped")),
        }
    }
}
