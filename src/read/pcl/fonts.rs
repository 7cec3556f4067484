//! Choosing the primary and the secondary font, and downloading fonts and symbol sets.

use super::barcode::{self, Barcode};
use super::instruction::{FontManagement, FontSelection};
use super::{Command, INCH, Printer};
use crate::WarningKind;
use crate::read::builder::{Builder, Fault, Outcome};
use crate::read::font::{Candidates, Font, FontError, FontRequest, SymbolSet};

pub(super) const PC_8: SymbolSet = SymbolSet::Pcl(341);

#[derive(Clone, Debug)]
pub(super) struct Fonts {
    /// The primary and the secondary: the attributes, and the ID if it was chosen by one.
    requests: [(FontRequest, Option<u32>); 2],
    /// For each, the barcode typeface that prints in its place.
    barcodes: [Option<Barcode>; 2],
    /// The values since the last typeface or text, and the request as it was before them.
    unfinished: Option<(barcode::Parameters, FontRequest)>,
    active: usize,
    /// The font that is printing, once something has needed it.
    selected: Option<Font>,
    /// The horizontal motion index, where the job has set it since it last changed the font.
    pub hmi: Option<f64>,
    pub font_id: u32,
    character_code: u16,
    symbol_set_id: u16,
}

impl Fonts {
    pub fn new(default: FontRequest) -> Self {
        Self {
            requests: [(default, None); 2],
            barcodes: [None; 2],
            unfinished: None,
            active: 0,
            selected: None,
            hmi: None,
            font_id: 0,
            character_code: 0,
            symbol_set_id: 0,
        }
    }

    /// Shift in (0) and shift out (1).
    pub fn shift(&mut self, slot: usize) {
        if slot != self.active {
            (self.active, self.selected, self.hmi) = (slot, None, None);
        }
    }

    /// Any change to the font that is printing also resets the HMI (section 5-20).
    fn change(&mut self, slot: usize, request: FontRequest, id: Option<u32>) {
        self.requests[slot] = (request, id);
        if slot == self.active {
            (self.selected, self.hmi) = (None, None);
        }
    }

    /// Selects anew at the next character, because the library may have changed.
    pub fn forget_selection(&mut self) {
        self.selected = None;
    }
}

impl Printer<'_> {
    pub(super) fn font(&mut self, builder: &mut Builder) -> Font {
        let fonts = &mut self.env.fonts;
        let (request, id) = &mut fonts.requests[fonts.active];
        let select = || {
            let font = id.and_then(|id| builder.fonts.select_by_id(id, request));
            font.unwrap_or_else(|| builder.fonts.select(request, Candidates::Pcl))
        };
        fonts.selected.get_or_insert_with(select).clone()
    }

    /// The barcode that text is printed as, if it is not printed in a font.
    pub(super) fn barcode(&mut self, builder: &mut Builder) -> Option<Barcode> {
        let fonts = &mut self.env.fonts;
        fonts.unfinished = None;
        let FontRequest { symbol_set, pitch, height, .. } = fonts.requests[fonts.active].0;
        fonts.barcodes[fonts.active].or_else(|| {
            // A downloaded font of that symbol set comes first.
            (symbol_set == barcode::CODE_39_SET && self.font(builder).substitution().is_some())
                .then_some(Barcode::Cartridge(pitch, height))
        })
    }

    /// A printer rounds a font's widths to the PCL unit.
    pub(super) fn advance_of(&self, font: &Font, ems: f64) -> f64 {
        (ems * font.size * INCH / 72.0 / self.env.unit).round() * self.env.unit
    }

    pub(super) fn hmi(&mut self, builder: &mut Builder) -> f64 {
        self.env.fonts.hmi.unwrap_or_else(|| {
            let font = self.font(builder);
            self.advance_of(&font, font.space)
        })
    }

    /// Downloads and deletes fonts, characters and symbol sets (chapters 9 to 11).
    pub(super) fn manage_fonts(
        &mut self,
        name: FontManagement,
        command: &Command<'_>,
        builder: &mut Builder,
    ) -> Outcome {
        use FontManagement::*;
        let Fonts { font_id, character_code, symbol_set_id, .. } = self.env.fonts;
        let mut downloaded: Result<(), FontError> = Ok(());
        match name {
            FontId => self.env.fonts.font_id = command.id().into(),
            CharacterCode => self.env.fonts.character_code = command.id(),
            SymbolSetId => self.env.fonts.symbol_set_id = command.id(),
            FontHeader => {
                // Every font header has zeros, and the first byte of its own length is one.
                if command.data.starts_with(b" ") && !command.data.contains(&0) {
                    let message = "binary data went through a text conversion that turned zeros into blanks; the font may be wrong";
                    builder.warn(WarningKind::Damaged, &command.spelling(), message);
                }
                self.memory.names.dissociate_font(font_id);
                downloaded = builder.fonts.define_font(font_id, command.data);
            }
            CharacterData => {
                downloaded = builder.fonts.define_character(font_id, character_code, command.data)
            }
            DefineSymbolSet => {
                downloaded = builder.fonts.define_symbol_set(symbol_set_id, command.data)
            }
            FontControl => {
                let current = self.font(builder);
                builder.fonts.control_font(
                    command.value as u8,
                    self.memory.names.font(font_id),
                    character_code,
                    &current,
                );
            }
            SymbolSetControl => {
                builder.fonts.control_symbol_set(command.value as u8, symbol_set_id)
            }
        }
        if !matches!(name, FontId | CharacterCode | SymbolSetId) {
            self.env.fonts.forget_selection();
        }
        if let Err(error) = downloaded {
            let message = format!("{error}; the download is skipped");
            builder.warn(WarningKind::Damaged, &command.spelling(), &message);
        }
        builder.check_fonts()
    }

    /// Changes one of the two font select tables (chapter 8).
    pub(super) fn select_font(
        &mut self,
        name: FontSelection,
        command: &Command<'_>,
        builder: &mut Builder,
    ) -> Outcome {
        use FontSelection::*;
        let (fonts, value) = (&mut self.env.fonts, command.value.abs());
        let slot =
            if name == PitchMode { fonts.active } else { usize::from(command.is_secondary()) };
        let mut request = fonts.requests[slot].0;
        if matches!(name, Spacing | Pitch | Height | Style | StrokeWeight) {
            fonts.unfinished.get_or_insert((Default::default(), request)).0.note(name, command);
        }
        match name {
            HorizontalMotionIndex => {
                fonts.hmi = Some(value.min(32767.0) * INCH / 120.0);
                return Ok(());
            }
            PitchMode => {
                request.pitch = match command.integer() {
                    0 => 10.0,
                    2 => 16.67,
                    4 => 12.0,
                    _ => return Err(Fault::OUT_OF_RANGE),
                };
            }
            Spacing if command.integer() > 1 => {}
            Spacing => request.proportional = command.integer() == 1,
            Pitch | Height if value == 0.0 => {}
            Pitch => request.pitch = value.clamp(0.1, 576.0),
            Height => request.height = ((value * 4.0).round() / 4.0).clamp(0.25, 999.75),
            Style => request.style = command.id(),
            StrokeWeight => request.weight = command.value.clamp(-7.0, 7.0) as i16,
            Typeface => {
                let (parameters, before) =
                    fonts.unfinished.take().unwrap_or((Default::default(), request));
                request.typeface = command.id();
                let is_barcode = barcode::TYPEFACES.contains(&request.typeface)
                    && !builder.fonts.has_typeface(request.typeface);
                fonts.barcodes[slot] =
                    is_barcode.then_some(Barcode::Typeface(request.typeface, parameters));
                // A barcode's values are no attributes, and must not spoil the next font.
                if is_barcode {
                    request = before;
                }
            }
            DefaultFont => (request, fonts.barcodes[slot]) = (self.panel.font, None),
            ById => {
                return self.select_font_by_id(
                    slot,
                    self.memory.names.font(command.id().into()),
                    builder,
                );
            }
            SymbolSet if value < 2048.0 => {
                request.symbol_set =
                    self::SymbolSet::Pcl(command.id() * 32 + u16::from(command.letter() - b'@'))
            }
            SymbolSet => return Err(Fault::OUT_OF_RANGE),
        }
        fonts.change(slot, request, None);
        builder.check_fonts()
    }

    /// `ESC(#X`, Font Selection by ID (section 8-26).
    pub(super) fn select_font_by_id(
        &mut self,
        slot: usize,
        id: u32,
        builder: &mut Builder,
    ) -> Outcome {
        const NO_SUCH_FONT: Fault = Fault::Skipped(
            WarningKind::Approximated,
            "no font has this ID, so the printer held it; the font stays as it was, but `preload` can supply it",
        );
        let mut request = self.env.fonts.requests[slot].0;
        builder.fonts.select_by_id(id, &mut request).ok_or(NO_SUCH_FONT)?;
        self.env.fonts.change(slot, request, Some(id));
        self.env.fonts.barcodes[slot] = None;
        builder.check_fonts()
    }

    /// PJL's `FONTSOURCE=S` makes a permanent soft font the default.
    pub(super) fn select_default_soft_font(&mut self, builder: &mut Builder) {
        let Some(number) = self.panel.soft_font_number else { return };
        match builder.fonts.permanent_id(number) {
            Some(id) => (0..2).for_each(|slot| _ = self.select_font_by_id(slot, id, builder)),
            None => {
                let message = "the default font is a soft font that the printer held; Courier is used, but `preload` can supply it";
                builder.warn(WarningKind::Approximated, "@PJL SET FONTSOURCE", message);
            }
        }
    }
}
