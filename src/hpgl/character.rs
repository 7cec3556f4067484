//! The settings of the character group. `label.rs` draws with them.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Instruction::*;
use super::download::DOWNLOADED;
use super::lexer::ETX;
use super::parameter::{clamped, integer, pair, switch};
use super::{Dialect, Instruction, Lexer, Plotter};
use crate::WarningKind;
use crate::device::{Device, Fault, Outcome};
use crate::display::{Glyph, Point, UNITS_PER_MM, Vector};
use crate::font::{FontKind, FontRequest, SymbolSet};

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
}

/// `CF`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct CharacterFill {
    pub mode: u8,
    /// `None` is the pen in use, and pen 0 does not edge.
    pub edge_pen: Option<u32>,
}

#[derive(Clone, Debug)]
pub(super) struct Lettering {
    /// The standard font and the alternate one.
    pub fonts: [Designation; 2],
    pub selected: usize,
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
    pub symbol: Option<u8>,
    pub carriage_return: Point,
    /// What `BL` stored, or the last label.
    pub buffer: Vec<u8>,
    pub downloaded: FxHashMap<u16, Arc<Glyph>>,
}

impl Lettering {
    pub fn new(dialect: Dialect) -> Self {
        let is_hpgl1 = dialect != Dialect::Hpgl2;
        let symbol_set =
            if is_hpgl1 { SymbolSet::Plotter(0) } else { FontRequest::HPGL_DEFAULT.symbol_set };
        Self {
            fonts: [Designation {
                request: FontRequest { symbol_set, ..FontRequest::HPGL_DEFAULT },
                id: None,
            }; 2],
            selected: 0,
            allows_bitmaps: false,
            size: is_hpgl1.then_some(Measure::RELATIVE_SIZE),
            direction: Measure::Absolute(Vector::new(1.0, 0.0)),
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
            symbol: None,
            carriage_return: Point::zero(),
            buffer: Vec::new(),
            downloaded: FxHashMap::default(),
        }
    }

    pub fn set_defaults(&mut self, dialect: Dialect) {
        *self = Self { downloaded: std::mem::take(&mut self.downloaded), ..Self::new(dialect) };
    }

    /// `DT`: HP-GL/1 prints the terminator unless told not to, and HP-GL/2 the other way round.
    pub fn define_terminator(&mut self, lexer: &mut Lexer<'_>, dialect: Dialect) -> Outcome {
        self.terminator = lexer.character().unwrap_or(ETX);
        self.prints_terminator = !switch(&lexer.parameters(), dialect == Dialect::Hpgl2)?;
        Ok(())
    }

    /// `SM`: a character that does not print ends symbol mode.
    pub fn symbol_mode(&mut self, lexer: &mut Lexer<'_>) -> Outcome {
        self.symbol = lexer.character().filter(|symbol| (symbol & 0x7f).is_ascii_graphic());
        Ok(())
    }

    /// `SD`, `AD`: pairs of a kind and a value. The kinds that are left out stay as they were.
    pub fn define_font(&mut self, slot: usize, values: &[f64]) -> Outcome {
        let font = &mut self.fonts[slot];
        font.id = None;
        if values.is_empty() {
            font.request = FontRequest::HPGL_DEFAULT;
        }
        for pair in values.chunks(2) {
            let [kind, value] = *pair else { return Err(Fault::MISSING) };
            match (integer(kind), integer(value)) {
                (1, set @ 0..=0xffff) => font.request.symbol_set = SymbolSet::Pcl(set as u16),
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
}

impl Plotter {
    pub(super) fn set_lettering(
        &mut self,
        instruction: Instruction,
        values: &[f64],
        device: &mut Device,
    ) -> Outcome {
        const NO_SUCH_FONT: Fault =
            Fault::Skipped(WarningKind::Malformed, "no font has this ID; the font stays as it was");
        let plotter_size = self.is_hpgl1().then(|| self.frame.default_character_size());
        let lettering = &mut self.lettering;
        let first = values.first().map(|&value| integer(value));
        match instruction {
            SelectStandardFont | SelectAlternateFont => {
                lettering.selected = usize::from(instruction == SelectAlternateFont)
            }
            ScalableOrBitmapFonts => lettering.allows_bitmaps = switch(values, false)?,
            TransparentData => lettering.is_transparent = switch(values, false)?,
            CharacterSlant => lettering.slant = values.first().copied().map_or(0.0, clamped),
            ExtraSpace => {
                lettering.extra_space =
                    [0, 1].map(|i| values.get(i).copied().map_or(0.0, clamped)).into()
            }
            LabelMode => lettering.has_wide_characters = first.is_some_and(|mode| mode % 2 == 1),
            AbsoluteCharacterSize | RelativeCharacterSize
                if pair(values)?.is_some_and(|size| size.x.abs().min(size.y.abs()) < 1e-9) =>
            {
                return Err(Fault::OUT_OF_RANGE);
            }
            AbsoluteCharacterSize => {
                let centimetres = pair(values)?.or(plotter_size);
                lettering.size =
                    centimetres.map(|size| Measure::Absolute(size * 10.0 * UNITS_PER_MM));
            }
            RelativeCharacterSize => {
                lettering.size =
                    Some(pair(values)?.map_or(Measure::RELATIVE_SIZE, Measure::Relative))
            }
            AbsoluteDirection | RelativeDirection => {
                let slope = pair(values)?.unwrap_or(Vector::new(1.0, 0.0));
                if slope.length() < 1e-9 {
                    return Err(Fault::OUT_OF_RANGE);
                }
                lettering.direction = if instruction == AbsoluteDirection {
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
                lettering.feeds_in_reverse = switch(values.get(1..).unwrap_or_default(), false)?;
                lettering.path = path;
            }
            LabelOrigin => {
                let origin = Some(first.unwrap_or(1))
                    .filter(|origin| matches!(origin, 1..=9 | 11..=19 | 21));
                lettering.origin = origin.ok_or(Fault::OUT_OF_RANGE)?;
            }
            CharacterFillMode => {
                lettering.fill = match first {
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
                let designation =
                    &mut lettering.fonts[usize::from(instruction == SelectSecondaryFont)];
                let font =
                    device.fonts.select_by_id(id, &mut designation.request).ok_or(NO_SUCH_FONT)?;
                designation.id = Some(id);
                lettering.allows_bitmaps = font.kind == FontKind::Bitmap;
            }
            DesignateStandardSet | DesignateAlternateSet => {
                let request =
                    &mut lettering.fonts[usize::from(instruction == DesignateAlternateSet)].request;
                request.symbol_set = match first.unwrap_or(0) {
                    -1 => DOWNLOADED,
                    set => SymbolSet::Plotter(u8::try_from(set).map_err(|_| Fault::OUT_OF_RANGE)?),
                };
                // The 7550A's variable-space sets.
                request.proportional = matches!(first, Some(10..=19 | 40..=49));
            }
            _ => return Err(Fault::UNKNOWN),
        }
        if matches!(
            instruction,
            AbsoluteDirection | RelativeDirection | DefineVariableTextPath | LabelOrigin
        ) {
            lettering.carriage_return = self.pen.position;
        }
        Ok(())
    }
}
