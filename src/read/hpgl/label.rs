//! Laying labels out: `LB`, `BL`, `PB`, `CP` and the control codes.

use std::sync::Arc;

use super::cell::Cell;
use super::characters::{Character, SHIFT_IN, SHIFT_OUT};
use super::label_state::{LabelState, Measure, SLOTS};
use super::overstrike::slashed_o_as_zero;
use super::parameter::pair;
use super::pen::Pen;
use super::{GraphicsState, Lexer};
use crate::WarningKind;
use crate::display::{Glyph, Vector};
use crate::read::builder::{Builder, Fault, Outcome};
use crate::read::font::FontKind;

const BACKSPACE: u8 = 8;
const VERTICAL_TAB: u8 = 11;

/// A glyph of one line, before `LO` has shifted the line.
struct Placed {
    glyph: Arc<Glyph>,
    slot: usize,
    from_pen: Vector,
}

/// All that a label may touch.
pub(super) struct Labeler<'a> {
    pub label: &'a mut LabelState,
    pub pen: &'a mut Pen,
    pub graphics: &'a mut GraphicsState,
}

impl LabelState {
    /// `BL`, Buffer Label (HP-GL/1).
    pub(super) fn buffer_label(&mut self, lexer: &mut Lexer<'_>) -> Outcome {
        let terminator = &[0, self.terminator][usize::from(!self.has_wide_characters)..];
        let (text, is_terminated) = lexer.label(terminator, self.is_transparent);
        self.buffer.clear();
        self.buffer.extend(
            text.iter()
                .chain(terminator.iter().filter(|_| is_terminated && self.prints_terminator)),
        );
        match is_terminated {
            true => Ok(()),
            false => Err(Fault::Skipped(
                WarningKind::CutShort,
                "the label has no terminator; ended at the next semicolon or line end",
            )),
        }
    }

    /// Where `LO` puts the pen in the box round a line: across and up, each 0, 1 or 2.
    fn origin_in_box(&self) -> (i32, i32) {
        let position = self.origin % 10 - 1;
        (position / 3, position % 3)
    }

    /// Whether the next label goes on where this one ends: the pen must be at the line's start.
    fn concatenates(&self) -> bool {
        let (column, row) = self.origin_in_box();
        [column == 0, row == 2, column == 2, row == 0][self.path as usize]
    }

    /// How far a line must move to lie round the pen as `LO` says. `along` is its whole advance,
    /// and `step` that of its last character.
    fn origin_shift(&self, cell: &Cell, along: Vector, step: Vector, widest: f64) -> Vector {
        let (cap, gap) = (
            cell.up * cell.font.cap_height,
            cell.right * (cell.gap() + self.extra_space.x * cell.font.space),
        );
        let column_width = cell.right.normalize() * widest;
        let (corner, width, height) = match self.path {
            0 => (Vector::zero(), along - gap, cap),
            1 => (along, column_width, step - along + cap),
            2 => (along, -along - gap, cap),
            _ => (Vector::zero(), column_width, along - step + cap),
        };
        let (column, row) = self.origin_in_box();
        let mut shift = -corner - width * f64::from(column) / 2.0 - height * f64::from(row) / 2.0;
        if (11..=19).contains(&self.origin) {
            let offset = match cell.font.kind {
                FontKind::Stick => Vector::new(cell.font.nominal_width, cell.font.cap_height) / 2.0,
                _ => Vector::splat(0.25),
            };
            shift += cell.right * offset.x * f64::from(1 - column)
                + cell.up * offset.y * f64::from(1 - row);
        }
        shift
    }
}

impl Labeler<'_> {
    pub(super) fn cell(&self, slot: usize, builder: &mut Builder) -> Cell {
        self.label.cell(slot, self.graphics.scaling.span(), builder)
    }

    /// `LB`, Label (page 23-59).
    pub(super) fn label(&mut self, lexer: &mut Lexer<'_>, builder: &mut Builder) -> Outcome {
        let stored = self.label.buffer_label(lexer);
        self.print_buffer(builder)?;
        stored
    }

    /// `PB`, Print Buffered Label (HP-GL/1). It charges for the whole label, because a repeated
    /// `PB` is cheap to send.
    pub(super) fn print_buffered_label(&mut self, builder: &mut Builder) -> Outcome {
        const POINTS_IN_GLYPH: usize = 24;
        builder.spend_marks((self.label.buffer.len() * POINTS_IN_GLYPH) as u64)?;
        self.print_buffer(builder)
    }

    /// Each part between carriage returns is placed as if it were a label of its own.
    fn print_buffer(&mut self, builder: &mut Builder) -> Outcome {
        let characters = self.label.characters(self.graphics.setup, builder);
        let GraphicsState { frame, scaling, .. } = &mut *self.graphics;
        frame.has_labels_of_fixed_size |= !matches!(self.label.size, Some(Measure::Relative(_)))
            && frame.is_scale_assumed(scaling);
        for (i, line) in
            characters.split(|&character| character == Character::Control(b'\r')).enumerate()
        {
            if i > 0 {
                self.pen.position = self.pen.carriage_return;
            }
            if !line.is_empty() {
                self.print_line(line, builder)?;
            }
        }
        Ok(())
    }

    fn print_line(&mut self, line: &[Character], builder: &mut Builder) -> Outcome {
        let mut cells: [Option<Cell>; SLOTS] = Default::default();
        let mut placed: Vec<Placed> = Vec::with_capacity(line.len());
        // How far the text path has led from the pen, the last step on it, and the line feeds.
        let (mut along, mut step, mut fed) = (Vector::zero(), Vector::zero(), Vector::zero());
        let (mut widest, mut largest): (f64, Option<(f64, usize)>) = (0.0, None);
        for &character in line {
            let (slot, character) = match (self.label.upper_half, character) {
                (Some(slot), Character::Code(code @ 160..255)) => {
                    (slot, Character::Code(code - 128))
                }
                _ => (self.label.selected, character),
            };
            let cell = &*cells[slot].get_or_insert_with(|| self.cell(slot, builder));
            let space = self.label.advance(cell, cell.font.space);
            match character {
                Character::Control(code @ (SHIFT_OUT | SHIFT_IN)) => {
                    self.label.selected = usize::from(code == SHIFT_OUT)
                }
                Character::Control(BACKSPACE) => {
                    along -= if step == Vector::zero() { space } else { step }
                }
                Character::Control(b'\n') => fed += self.label.line_feed(cell),
                Character::Control(VERTICAL_TAB) if self.graphics.is_hpgl1() => {
                    fed -= self.label.line_feed(cell)
                }
                Character::Control(b'\t') if self.graphics.is_hpgl1() => along -= space / 2.0,
                Character::Control(b'\t') if space != Vector::zero() => {
                    let column = (self.pen.position + along - self.pen.carriage_return).dot(space)
                        / space.square_length();
                    along += space * (8.0 - (column + 1e-6).rem_euclid(8.0) + 1e-6);
                }
                Character::Control(_) | Character::Code(127) if !self.label.is_transparent => {}
                _ => {
                    let glyph = self.glyph(cell, character, builder);
                    let width = glyph.as_ref().map_or(cell.font.space, |glyph| glyph.advance);
                    step = self.label.advance(cell, width);
                    // Leftwards and downwards, a character lies at the far end of its step.
                    let from_pen = along
                        + fed
                        + if matches!(self.label.path, 1 | 2) { step } else { Vector::zero() };
                    let under = placed.last_mut().filter(|last| {
                        last.slot == slot && (last.from_pen - from_pen).square_length() < 1e-12
                    });
                    if let (Some(under), Some(over)) = (under, &glyph)
                        && let Some(both) = self.label.overstrike(&under.glyph, over)
                    {
                        under.glyph = both;
                    } else {
                        placed.extend(glyph.map(|glyph| Placed { glyph, slot, from_pen }));
                    }
                    along += step;
                    widest = widest.max((width - cell.gap()) * cell.right.length());
                    largest = largest
                        .filter(|&(size, _)| size >= cell.up.length())
                        .or(Some((cell.up.length(), slot)));
                }
            }
        }

        builder.check_fonts()?;
        if self.graphics.is_hpgl1() {
            self.read_slashed_zeros(&mut placed);
        }

        let start = match largest.and_then(|(_, slot)| cells[slot].as_ref()) {
            Some(cell) => self.pen.position + self.label.origin_shift(cell, along, step, widest),
            None => self.pen.position,
        };
        self.pen.position += fed + if self.label.concatenates() { along } else { Vector::zero() };
        self.pen.carriage_return += fed;
        for run in placed.chunk_by(|a, b| a.slot == b.slot) {
            if let Some(cell) = &cells[run[0].slot] {
                let mut glyphs: Vec<_> =
                    run.iter().map(|placed| (&placed.glyph, start + placed.from_pen)).collect();
                self.draw_glyphs(cell, &mut glyphs, builder)?;
            }
        }
        Ok(())
    }

    /// Instruments take the `Ø` of the Scandinavian set, to tell a zero from an O.
    fn read_slashed_zeros(&mut self, line: &mut [Placed]) {
        for i in 0..line.len() {
            let character = |i: usize| line.get(i).and_then(|placed| placed.glyph.character);
            if character(i) != Some('Ø') {
                continue;
            }
            if line[i].slot == 1
                && slashed_o_as_zero([character(i.wrapping_sub(1)), character(i + 1)])
            {
                line[i].glyph = self.label.as_zero(&line[i].glyph);
            } else if self.label.is_scandinavian(line[i].slot) {
                line[i].glyph = self.label.as_possible_zero(&line[i].glyph);
            }
        }
    }

    /// `CP`, Character Plot (page 23-24). With no parameters, it begins a new line.
    pub(super) fn character_plot(&mut self, values: &[f64], builder: &mut Builder) -> Outcome {
        let cell = self.cell(self.label.selected, builder);
        builder.check_fonts()?;
        let (from, (spaces, lines)) = match pair(values)? {
            None => (self.pen.carriage_return, (0.0, -1.0)),
            Some(cells) => (self.pen.position, cells.to_tuple()),
        };
        let fed = self.label.line_feed(&cell) * -lines;
        self.pen.position = from + fed + self.label.advance(&cell, cell.font.space) * spaces;
        self.pen.carriage_return += fed;
        self.pen.dot = None;
        Ok(())
    }
}
