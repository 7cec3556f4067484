//! The values of a font selection, as a barcode typeface reads them.

use super::super::Command;
use super::super::instruction::FontSelection;

/// Where the human-readable text goes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Placement {
    None,
    Embedded,
    HalfEmbedded,
    Under,
    Above,
}

/// Zero asks for the symbology's default, as a value that is left out does.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::read::pcl) struct Parameters {
    /// `p`: the text's placement and options, or a QR code's error correction.
    pub(super) text: u16,
    /// `h`: the text's style in the hundreds, and its typeface in the ones.
    pub(super) text_font: u16,
    /// `v`, in points.
    pub(super) height: f64,
    /// `b` and `s`, from the narrowest to the widest, in 600ths of an inch.
    pub(super) bars: [u16; 4],
    pub(super) spaces: [u16; 4],
}

impl Parameters {
    /// Keeps a value, in case its sequence goes on to name a barcode.
    pub fn note(&mut self, name: FontSelection, command: &Command<'_>) {
        match name {
            FontSelection::Spacing => self.text = command.id(),
            FontSelection::Pitch => self.text_font = command.id(),
            FontSelection::Height => self.height = command.value.abs(),
            FontSelection::StrokeWeight => self.bars = comma_list(command.field),
            FontSelection::Style => self.spaces = comma_list(command.field),
            _ => {}
        }
    }

    pub(super) fn placement(&self) -> Option<Placement> {
        use Placement::*;
        let all = [None, Embedded, HalfEmbedded, Under, Above];
        all.get(usize::from(self.text % 10).checked_sub(1)?).copied()
    }

    pub(super) fn shows_asterisks(&self) -> bool {
        self.text / 10 % 10 == 1
    }

    pub(super) fn shows_check_character(&self) -> bool {
        self.text >= 100
    }
}

fn comma_list(field: &[u8]) -> [u16; 4] {
    let number = |digits: &[u8]| str::from_utf8(digits).ok()?.trim().parse::<f64>().ok();
    let mut numbers = field.split(|&byte| byte == b',').map(number);
    std::array::from_fn(|_| numbers.next().flatten().unwrap_or(0.0) as u16)
}
