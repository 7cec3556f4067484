//! Choosing the primary and the secondary font, and downloading fonts and symbol sets.

use super::{Command, INCH, Printer};
use crate::WarningKind;
use crate::device::{Device, Fault, Outcome};
use crate::font::{Candidates, Font, FontError, FontRequest, SymbolSet};

pub(super) const PC_8: SymbolSet = SymbolSet::Pcl(341);

#[derive(Clone, Debug)]
pub(super) struct Fonts {
    /// The primary and the secondary: the attributes, and the ID if it was chosen by one.
    requests: [(FontRequest, Option<u16>); 2],
    active: usize,
    /// The font that is printing, once something has needed it.
    selected: Option<Font>,
    /// The horizontal motion index, where the job has set it since it last changed the font.
    pub column: Option<f64>,
    font_id: u16,
    character_code: u16,
    symbol_set_id: u16,
}

impl Fonts {
    pub fn new(default: FontRequest) -> Self {
        Self {
            requests: [(default, None); 2],
            active: 0,
            selected: None,
            column: None,
            font_id: 0,
            character_code: 0,
            symbol_set_id: 0,
        }
    }

    /// Shift in (0) and shift out (1).
    pub fn shift(&mut self, slot: usize) {
        if slot != self.active {
            (self.active, self.selected, self.column) = (slot, None, None);
        }
    }

    /// The library may have changed.
    pub fn forget_selection(&mut self) {
        self.selected = None;
    }
}

impl Printer<'_> {
    pub(super) fn font(&mut self, device: &mut Device) -> Font {
        let fonts = &mut self.env.fonts;
        let (request, id) = &mut fonts.requests[fonts.active];
        let select = || {
            let font = id.and_then(|id| device.fonts.select_by_id(id, request));
            font.unwrap_or_else(|| device.fonts.select(request, Candidates::Pcl))
        };
        fonts.selected.get_or_insert_with(select).clone()
    }

    /// A printer rounds a font's widths to the PCL unit.
    pub(super) fn advance_of(&self, font: &Font, ems: f64) -> f64 {
        (ems * font.size * INCH / 72.0 / self.env.unit).round() * self.env.unit
    }

    pub(super) fn column_width(&mut self, device: &mut Device) -> f64 {
        self.env.fonts.column.unwrap_or_else(|| {
            let font = self.font(device);
            self.advance_of(&font, font.space)
        })
    }

    pub(super) fn font_command(&mut self, command: &Command<'_>, device: &mut Device) -> Outcome {
        let Fonts { font_id, character_code, symbol_set_id, .. } = self.env.fonts;
        // Every font header has zeros, and the first byte of its own length is one.
        if &command.name == b")sW" && command.data.starts_with(b" ") && !command.data.contains(&0) {
            let message = "binary data went through a text conversion that turned zeros into blanks; the font may be wrong";
            device.warn(WarningKind::Damaged, &command.spelling(), message);
        }
        let downloaded: Result<(), FontError> = match &command.name {
            b")sW" => device.fonts.define_font(font_id, command.data),
            b"(sW" => device.fonts.define_character(font_id, character_code, command.data),
            b"(fW" => device.fonts.define_symbol_set(symbol_set_id, command.data),
            b"*cF" => {
                let current = self.font(device);
                device.fonts.control_font(command.value as u8, font_id, character_code, &current);
                Ok(())
            }
            b"*cS" => {
                device.fonts.control_symbol_set(command.value as u8, symbol_set_id);
                Ok(())
            }
            _ => return self.choose_font(command, device),
        };
        self.env.fonts.forget_selection();
        if let Err(error) = downloaded {
            device.warn(
                WarningKind::Damaged,
                &command.spelling(),
                &format!("{error}; the download is skipped"),
            );
        }
        device.check_fonts()
    }

    fn choose_font(&mut self, command: &Command<'_>, device: &mut Device) -> Outcome {
        let (fonts, value) = (&mut self.env.fonts, command.value.abs());
        let slot = if command.name[0] == b'&' {
            fonts.active
        } else {
            usize::from(command.name[0] == b')')
        };
        let (mut request, mut id) = (fonts.requests[slot].0, None);
        match command.name {
            [b'*', b'c', letter] => {
                *match letter {
                    b'D' => &mut fonts.font_id,
                    b'E' => &mut fonts.character_code,
                    _ => &mut fonts.symbol_set_id,
                } = command.id();
                return Ok(());
            }
            [b'&', b'k', b'H'] => {
                fonts.column = Some(value.min(32767.0) * INCH / 120.0);
                return Ok(());
            }
            [b'&', b'k', _] => {
                request.pitch = match command.integer() {
                    0 => 10.0,
                    2 => 16.67,
                    4 => 12.0,
                    _ => return Err(Fault::OUT_OF_RANGE),
                };
            }
            [_, b's', b'P'] => request.proportional = command.integer() == 1,
            [_, b's', b'H' | b'V'] if value == 0.0 => {}
            [_, b's', b'H'] => request.pitch = value.clamp(0.1, 576.0),
            [_, b's', b'V'] => request.height = ((value * 4.0).round() / 4.0).clamp(0.25, 999.75),
            [_, b's', b'S'] => request.style = command.id(),
            [_, b's', b'B'] => request.weight = command.value.clamp(-7.0, 7.0) as i16,
            [_, b's', b'T'] => request.typeface = command.id(),
            [_, b' ', b'@'] => request = self.panel.font,
            [_, b' ', b'X'] => {
                const NO_SUCH_FONT: &str =
                    "no font has this ID, so it was downloaded elsewhere; the font stays as it was";
                device
                    .fonts
                    .select_by_id(command.id(), &mut request)
                    .ok_or(Fault::Skipped(WarningKind::Approximated, NO_SUCH_FONT))?;
                id = Some(command.id());
            }
            [_, b' ', letter] if value < 2048.0 => {
                request.symbol_set = SymbolSet::Pcl(command.id() * 32 + u16::from(letter - b'@'))
            }
            _ => return Err(Fault::UNKNOWN),
        }
        fonts.requests[slot] = (request, id);
        if slot == fonts.active {
            (fonts.selected, fonts.column) = (None, None);
        }
        device.check_fonts()
    }
}
