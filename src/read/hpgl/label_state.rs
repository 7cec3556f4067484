//! The settings of the character group. `label.rs` draws with them.

use std::mem::take;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Instruction::*;
use super::download::DOWNLOADED;
use super::lexer::{ESC, ETX};
use super::overstrike::Overstruck;
use super::parameter::{clamped, integer, pair, switch};
use super::pen::Pen;
use super::{Dialect, GraphicsState, Instruction, Lexer};
use crate::WarningKind;
use crate::display::{Glyph, UNITS_PER_MM, Vector};
use crate::read::builder::{Builder, Fault, Outcome};
use crate::read::font::{FontKind, FontRequest, SymbolSet};

pub(super) const SLOTS: usize = 5;
pub(super) const SYMBOL_SLOT: usize = 4;

/// The symbol set that holds the centred markers of HP-GL/1's character set 5.
const SPECIAL_SYMBOLS: i32 = 595;
const MARKERS: SymbolSet = SymbolSet::Plotter(5);

/// A size or a direction: in plotter units, or in per cent of P2 - P1.
#[derive(Clone, Copy, Debug)]
pub(super) enum Measure {
    Absolute(Vector),
    Relative(Vector),
}

impl Measure {
    const RELATIVE_SIZE: Self = Self::Relative(Vector::new(0.75, 1.5));

    pub fn resolve(self, span: Vector) -> Vector {
        match self {
            Self::Absolute(vector) => vector,
            Self::Relative(percent) => percent.component_mul(span) / 100.0,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Designation {
    pub request: FontRequest,
    /// Set by `FI` and `FN`.
    pub id: Option<u16>,
    /// Whether `SD` or `AD` has named the symbol set, which is otherwise the default.
    pub names_symbol_set: bool,
}

impl Designation {
    /// Whether `SD` or `AD` has chosen the markers, which only plotters have.
    pub fn has_special_symbols(&self) -> bool {
        self.names_symbol_set && self.request.symbol_set == MARKERS
    }

    /// Whether the plot has said what the codes above 127 stand for. A plotter's sets have none.
    pub fn has_chosen_upper_half(&self) -> bool {
        self.id.is_some()
            || (self.names_symbol_set && matches!(self.request.symbol_set, SymbolSet::Pcl(_)))
    }
}

/// How `CF` asks for outline characters to be filled and edged.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct CharacterFill {
    pub mode: u8,
    /// `None` is the pen in use, and pen 0 does not edge.
    pub edge_pen: Option<u32>,
}

#[derive(Clone, Debug)]
pub(super) struct LabelState {
    /// The standard font, the alternate one, HP-GL/1's two further slots, and the font that its
    /// `SM` was given in.
    pub fonts: [Designation; SLOTS],
    pub selected: usize,
    /// The slot that `IV` or `CM` put into the upper half of the code table.
    pub upper_half: Option<usize>,
    pub allows_bitmaps: bool,
    /// `None` is the size of the font.
    pub size: Option<Measure>,
    pub direction: Measure,
    pub slant: f64,
    /// Clockwise quarter turns from the direction to the text path.
    pub path: i32,
    pub feeds_in_reverse: bool,
    pub origin: i32,
    /// In spaces and lines.
    pub extra_space: Vector,
    pub fill: CharacterFill,
    pub terminator: u8,
    pub prints_terminator: bool,
    pub is_transparent: bool,
    pub has_wide_characters: bool,
    /// The first byte of each code in `LM`'s 8-bit modes.
    pub row: u8,
    /// Whether `LM` asked for the forms of vertical writing.
    pub is_vertical: bool,
    pub symbol: Option<u16>,
    /// Two glyphs that a backspace put in one cell, as one, by their addresses.
    pub overstruck: FxHashMap<[usize; 2], Overstruck>,
    /// What `BL` stored, or the last label.
    pub buffer: Vec<u8>,
    pub downloaded: FxHashMap<u16, Arc<Glyph>>,
}

impl LabelState {
    pub fn new(dialect: Dialect) -> Self {
        let is_hpgl1 = dialect != Dialect::Hpgl2;
        let symbol_set =
            if is_hpgl1 { SymbolSet::Plotter(0) } else { FontRequest::HPGL_DEFAULT.symbol_set };
        Self {
            fonts: [Designation {
                request: FontRequest { symbol_set, ..FontRequest::HPGL_DEFAULT },
                id: None,
                names_symbol_set: false,
            }; SLOTS],
            selected: 0,
            upper_half: None,
            allows_bitmaps: false,
            size: is_hpgl1.then_some(Measure::RELATIVE_SIZE),
            // An HP-GL/1 plotter starts with `DR1,0` (7475A, page 1-12).
            direction: if is_hpgl1 { Measure::Relative } else { Measure::Absolute }(Vector::new(
                1.0, 0.0,
            )),
            slant: 0.0,
            path: 0,
            feeds_in_reverse: false,
            origin: 1,
            extra_space: Vector::zero(),
            fill: CharacterFill { mode: 0, edge_pen: Some(0) },
            terminator: ETX,
            prints_terminator: false,
            is_transparent: false,
            has_wide_characters: false,
            row: 0,
            is_vertical: false,
            symbol: None,
            overstruck: FxHashMap::default(),
            buffer: Vec::new(),
            downloaded: FxHashMap::default(),
        }
    }

    pub fn set_defaults(&mut self, dialect: Dialect) {
        let (downloaded, overstruck) = (take(&mut self.downloaded), take(&mut self.overstruck));
        *self = Self { downloaded, overstruck, ..Self::new(dialect) };
    }

    /// `DT`, Define Label Terminator (page 23-44). HP-GL/1 prints the terminator unless told not
    /// to, and HP-GL/2 the other way round.
    pub fn define_terminator(&mut self, lexer: &mut Lexer<'_>, dialect: Dialect) -> Outcome {
        // A 7475A takes the semicolon of `DT;` for the terminator (page 5-6), but later plotters go
        // back to ETX. The next label shows which was meant.
        let is_semicolon = dialect.is_hpgl1() && lexer.peek() == Some(b';') && !lexer.is_near(ETX);
        self.terminator = lexer.character().unwrap_or(if is_semicolon { b';' } else { ETX });
        self.prints_terminator = !switch(&lexer.parameters(), dialect == Dialect::Hpgl2)?;
        Ok(())
    }

    /// `SM`, Symbol Mode (page 22-35). A character that does not print ends symbol mode. HP-GL/1
    /// keeps the character set that is selected now (7475A, page 4-5).
    pub fn symbol_mode(&mut self, lexer: &mut Lexer<'_>, dialect: Dialect) -> Outcome {
        let row = match lexer.peek() {
            Some(row) if self.has_wide_characters && row != ESC => {
                lexer.position += 1;
                row
            }
            _ => 0,
        };
        let code = lexer.character().filter(|code| row > 0 || (code & 0x7f).is_ascii_graphic());
        self.symbol = code.map(|code| u16::from_be_bytes([row, code]));
        if dialect.is_hpgl1() {
            self.fonts[SYMBOL_SLOT] = self.fonts[self.selected];
        }
        Ok(())
    }

    /// `LM` (PCL 5 Comparison Guide, page 2-98): modes 1 and 3 have two bytes to a character.
    /// A change of mode ends symbol mode.
    fn label_mode(&mut self, values: &[f64]) -> Outcome {
        let [mode, row] = [0, 1].map(|i| values.get(i).copied().map_or(0, integer));
        let (0..=3, Ok(row)) = (mode, u8::try_from(row)) else { return Err(Fault::OUT_OF_RANGE) };
        let mode = (mode % 2 == 1, mode >= 2);
        if mode != (self.has_wide_characters, self.is_vertical) {
            self.symbol = None;
        }
        ((self.has_wide_characters, self.is_vertical), self.row) = (mode, row);
        Ok(())
    }

    /// `CS`, Designate Standard Set (HP-GL/1); `CA`, Designate Alternate Set (HP-GL/1); `DS`,
    /// Designate Set Into Slot (HP-GL/1). They name one of the plotter's character sets (7475A,
    /// appendix C), or -1 for the characters of `DL`. The 7550A repeats its sets in two arc fonts,
    /// the first proportional.
    fn designate_set(&mut self, slot: i32, set: i32) -> Outcome {
        let (0..4, -1..60) = (slot, set) else { return Err(Fault::OUT_OF_RANGE) };
        let request = &mut self.fonts[slot as usize].request;
        request.symbol_set = u8::try_from(set).map_or(DOWNLOADED, SymbolSet::Plotter);
        request.proportional = matches!(set, 10..=19 | 40..=49);
        Ok(())
    }

    /// `IV`, Invoke Character Slot (HP-GL/1). It puts a slot into the lower half of the code table,
    /// or into the upper.
    fn invoke_slot(&mut self, values: &[f64]) -> Outcome {
        let slot @ 0..4 = values.first().copied().map_or(0, integer) else {
            return Err(Fault::OUT_OF_RANGE);
        };
        match switch(values.get(1..).unwrap_or_default(), false)? {
            true => self.upper_half = Some(slot as usize),
            false => self.selected = slot as usize,
        }
        Ok(())
    }

    /// `CM`, Character Selection Mode (HP-GL/1). In the 8-bit modes, 1 and 3, the alternate set has
    /// the upper half of the codes.
    fn character_selection_mode(&mut self, mode: i32) -> Outcome {
        let 0..=3 = mode else { return Err(Fault::OUT_OF_RANGE) };
        self.upper_half = (mode % 2 == 1).then_some(1);
        Ok(())
    }

    /// `SD`, Standard Font Definition (chapter 23); `AD`, Alternate Font Definition (page 23-18).
    /// They take pairs of a kind and a value. The kinds that are left out stay as they were.
    pub fn define_font(&mut self, slot: usize, values: &[f64]) -> Outcome {
        let font = &mut self.fonts[slot];
        font.id = None;
        if values.is_empty() {
            (font.request, font.names_symbol_set) = (FontRequest::HPGL_DEFAULT, false);
        }
        for pair in values.chunks(2) {
            let [kind, value] = *pair else { return Err(Fault::MISSING) };
            match (integer(kind), integer(value)) {
                (1, set @ 0..=0xffff) => {
                    font.request.symbol_set =
                        if set == SPECIAL_SYMBOLS { MARKERS } else { SymbolSet::Pcl(set as u16) };
                    font.names_symbol_set = true;
                }
                (2, spacing @ (0 | 1)) => font.request.proportional = spacing == 1,
                (3, _) if value > 0.0 => font.request.pitch = clamped(value).max(0.01),
                (4, _) if value > 0.0 => font.request.height = clamped(value).max(0.01),
                (3 | 4, 0) => {}
                (5, posture @ 0..=0xffff) => font.request.style = posture as u16,
                (6, weight @ (-7..=7 | 9999)) => font.request.weight = weight as i16,
                (7, typeface @ 0..=0xffff) => font.request.typeface = typeface as u16,
                _ => return Err(Fault::OUT_OF_RANGE),
            }
        }
        Ok(())
    }

    /// The instructions of the character group that have only numbers, and only change a setting.
    pub fn set(
        &mut self,
        instruction: Instruction,
        values: &[f64],
        pen: &mut Pen,
        graphics: &GraphicsState,
        builder: &mut Builder,
    ) -> Outcome {
        const NO_SUCH_FONT: Fault = Fault::Skipped(
            WarningKind::Malformed,
            "no font has this ID, so the printer held it; the font stays as it was, but `preload` can supply it",
        );
        let plotter_size = graphics.is_hpgl1().then(|| graphics.frame.default_character_size());
        let first = values.first().map(|&value| integer(value));
        match instruction {
            SelectStandardFont | SelectAlternateFont => {
                self.selected = usize::from(instruction == SelectAlternateFont)
            }
            ScalableOrBitmapFonts => self.allows_bitmaps = switch(values, false)?,
            TransparentData => self.is_transparent = switch(values, false)?,
            CharacterSlant => self.slant = values.first().copied().map_or(0.0, clamped),
            ExtraSpace => {
                self.extra_space =
                    [0, 1].map(|i| values.get(i).copied().map_or(0.0, clamped)).into()
            }
            LabelMode => self.label_mode(values)?,
            AbsoluteCharacterSize | RelativeCharacterSize
                if pair(values)?.is_some_and(|size| size.x.abs().min(size.y.abs()) < 1e-9) =>
            {
                return Err(Fault::OUT_OF_RANGE);
            }
            AbsoluteCharacterSize => {
                let centimetres = pair(values)?.or(plotter_size);
                self.size = centimetres.map(|size| Measure::Absolute(size * 10.0 * UNITS_PER_MM));
            }
            RelativeCharacterSize => {
                self.size = Some(pair(values)?.map_or(Measure::RELATIVE_SIZE, Measure::Relative))
            }
            AbsoluteDirection | RelativeDirection => {
                let slope = pair(values)?.unwrap_or(Vector::new(1.0, 0.0));
                if slope.length() < 1e-9 {
                    return Err(Fault::OUT_OF_RANGE);
                }
                self.direction = if instruction == AbsoluteDirection {
                    Measure::Absolute(slope)
                } else {
                    Measure::Relative(slope)
                };
            }
            DefineVariableTextPath => {
                let path = first.unwrap_or(0);
                if !(0..4).contains(&path) {
                    return Err(Fault::OUT_OF_RANGE);
                }
                self.feeds_in_reverse = switch(values.get(1..).unwrap_or_default(), false)?;
                self.path = path;
            }
            LabelOrigin => {
                let origin = Some(first.unwrap_or(1))
                    .filter(|origin| matches!(origin, 1..=9 | 11..=19 | 21));
                self.origin = origin.ok_or(Fault::OUT_OF_RANGE)?;
            }
            CharacterFillMode => {
                self.fill = match first {
                    None => CharacterFill { mode: 0, edge_pen: Some(0) },
                    Some(mode @ 0..=3) => CharacterFill {
                        mode: mode as u8,
                        edge_pen: values.get(1).map(|&pen| pen as u32),
                    },
                    Some(_) => return Err(Fault::OUT_OF_RANGE),
                };
            }
            SelectPrimaryFont | SelectSecondaryFont => {
                let id =
                    u16::try_from(first.ok_or(Fault::MISSING)?).map_err(|_| Fault::OUT_OF_RANGE)?;
                let designation = &mut self.fonts[usize::from(instruction == SelectSecondaryFont)];
                let font =
                    builder.fonts.select_by_id(id, &mut designation.request).ok_or(NO_SUCH_FONT)?;
                designation.id = Some(id);
                self.allows_bitmaps = font.kind == FontKind::Bitmap;
            }
            DesignateStandardSet => self.designate_set(0, first.unwrap_or(0))?,
            DesignateAlternateSet => self.designate_set(1, first.unwrap_or(0))?,
            DesignateSetIntoSlot => {
                let set = values.get(1).copied().map_or(0, integer);
                self.designate_set(first.unwrap_or(0), set)?;
            }
            InvokeCharacterSlot => self.invoke_slot(values)?,
            CharacterSelectionMode => self.character_selection_mode(first.unwrap_or(0))?,
            _ => return Err(Fault::UNKNOWN),
        }
        if matches!(
            instruction,
            AbsoluteDirection | RelativeDirection | DefineVariableTextPath | LabelOrigin
        ) {
            pen.carriage_return = pen.position;
        }
        Ok(())
    }
}
