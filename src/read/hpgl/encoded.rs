//! `PE`: a polyline whose numbers are written in base 64 or base 32.

use super::lexer::ESC;
use super::{Instruction, Lexer, Plotter};
use crate::WarningKind;
use crate::read::builder::{Builder, Fault, Outcome};

const BROKEN: Fault =
    Fault::Skipped(WarningKind::Malformed, "the encoded data is broken; the rest of it is skipped");
const CUT_SHORT: Fault = Fault::Skipped(
    WarningKind::CutShort,
    "the input ends in the middle of this instruction; drawn up to there",
);

/// Reads a number: least significant digit first, with the sign in its lowest bit. The last digit
/// comes from a range of its own.
#[inline(always)]
fn number(lexer: &mut Lexer<'_>, is_base_32: bool) -> Option<f64> {
    let (bits, mask, last) = if is_base_32 { (5, 0x7f, 95) } else { (6, 0xff, 191) };
    let (mut value, mut shift) = (0i64, 0);
    for (length, &byte) in lexer.rest().iter().enumerate() {
        let byte = byte & mask;
        if byte.wrapping_sub(last) < 1 << bits {
            value |= i64::from(byte - last) << shift;
            lexer.position += length + 1;
            return Some(((value >> 1) * (1 - 2 * (value & 1))) as f64);
        } else if byte.wrapping_sub(63) < 1 << bits && shift < 48 {
            value |= i64::from(byte - 63) << shift;
            shift += bits;
        } else if !is_filler(byte) {
            break;
        }
    }
    None
}

fn is_filler(byte: u8) -> bool {
    byte != ESC && (byte & 0x7f <= b' ' || byte & 0x7f == 0x7f)
}

impl Plotter {
    /// `PE`, Polyline Encoded (page 20-34).
    pub(super) fn polyline_encoded(
        &mut self,
        lexer: &mut Lexer<'_>,
        builder: &mut Builder,
    ) -> Outcome {
        let outcome = self.decode_polyline(lexer, builder);
        if outcome.is_err() {
            lexer.skip_parameters(Instruction::PolylineEncoded, 0);
        }
        self.pen.carriage_return = self.pen.position;
        outcome.map_err(|fault| {
            if matches!(fault, Fault::Skipped(..)) && lexer.peek().is_none() {
                CUT_SHORT
            } else {
                fault
            }
        })
    }

    fn decode_polyline(&mut self, lexer: &mut Lexer<'_>, builder: &mut Builder) -> Outcome {
        let (mut is_base_32, mut unit, mut is_up, mut is_absolute) = (false, 1.0, false, false);
        loop {
            if let Some(x) = number(lexer, is_base_32) {
                let Some(y) = number(lexer, is_base_32) else { return Err(BROKEN) };
                if is_up {
                    self.lift_pen(builder)?;
                }
                self.pen.is_down = !is_up;
                self.plot_point(!is_absolute, [x * unit, y * unit], !is_up, builder)?;
                (is_up, is_absolute) = (false, false);
                continue;
            }
            lexer.position += lexer.rest().iter().take_while(|&&byte| is_filler(byte)).count();
            let Some(flag) = lexer.peek() else { return Err(BROKEN) };
            // AutoCAD's last `PE` runs straight into `PU`.
            if flag == ESC
                || lexer.instruction_at(lexer.position).is_some_and(Instruction::is_known)
            {
                return Ok(());
            }
            lexer.position += 1;
            match flag & 0x7f {
                b';' => return Ok(()),
                b'<' => is_up = true,
                b'=' => is_absolute = true,
                b'7' => is_base_32 = true,
                b'>' => {
                    unit = 0.5f64.powf(
                        number(lexer, is_base_32)
                            .filter(|bits| bits.abs() <= 26.0)
                            .ok_or(BROKEN)?,
                    )
                }
                b':' => {
                    let pen = number(lexer, is_base_32).filter(|&pen| pen >= 0.0).ok_or(BROKEN)?;
                    if !self.polygon.is_open {
                        self.take_pen(pen as u32, builder)?;
                    }
                }
                _ => return Err(BROKEN),
            }
        }
    }
}
