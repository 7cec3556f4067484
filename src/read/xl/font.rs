//! Downloading fonts, and choosing one.

use std::sync::Arc;

use super::attribute::Attribute::{self, CharSize, FontFormat, FontName, PCLSelectFont};
use super::command::{Checked, Command, Flaw};
use super::{Receiving, Session};
use crate::WarningKind;
use crate::display::UNITS_PER_POINT;
use crate::read::builder::{Builder, Fault};
use crate::read::font::{Font, FontError, SymbolSet};
use crate::read::pcl::Printer;

pub(super) struct OpenHeader {
    name: Vec<u8>,
    pub bytes: Vec<u8>,
}

impl OpenHeader {
    pub fn define(self, builder: &mut Builder) -> Checked {
        builder.fonts.define_named(self.name, &self.bytes)?;
        Ok(builder.check_fonts()?)
    }
}

/// What `SetFont` chose.
#[derive(Clone, Debug)]
pub(super) enum Selection {
    /// It is looked up for each text, because characters may arrive in between.
    Downloaded {
        name: Arc<[u8]>,
        symbol_set: SymbolSet,
    },
    Fixed(Font),
}

impl Session {
    pub(super) fn begin_font_header(&mut self, command: &Command<'_>) -> Checked {
        if let format @ 1.. = command.integer_or(FontFormat, 0)? {
            return Err(FontError::Unknown("font format", format).into());
        }
        let name = command.name(FontName)?.into_owned();
        self.receiving = Receiving::FontHeader(OpenHeader { name, bytes: Vec::new() });
        Ok(())
    }

    pub(super) fn begin_char(&mut self, command: &Command<'_>, builder: &Builder) -> Checked {
        let name = command.name(FontName)?;
        if !builder.fonts.has_named(&name) {
            let message = "no font of this name has been downloaded; its characters are skipped";
            return Err(Fault::Skipped(WarningKind::Damaged, message).into());
        }
        self.receiving = Receiving::Characters(name.into_owned());
        Ok(())
    }

    pub(super) fn set_font(
        &mut self,
        command: &Command<'_>,
        printer: &mut Printer<'_>,
        builder: &mut Builder,
    ) -> Checked {
        let text = &mut self.state.text;
        if let Some(sequence) = command.get(PCLSelectFont) {
            let font = printer.select_font_by_sequence(sequence.bytes, builder)?;
            text.size = font.size * UNITS_PER_POINT / self.unit.y;
            text.font = Some(Selection::Fixed(font));
            return Ok(());
        }
        let (name, size) = (command.name(FontName)?, command.number(CharSize)?);
        let symbol_set = SymbolSet::from_xl(command.integer(Attribute::SymbolSet)?);
        let is_downloaded = builder.fonts.has_named(&name);
        // A bitmap font has one size, whatever this says.
        if size <= 0.0 && !is_downloaded {
            return Err(Flaw::Wrong(CharSize));
        }
        text.size = size;
        text.font = Some(match is_downloaded {
            true => Selection::Downloaded { name: name.into(), symbol_set },
            false => Selection::Fixed(builder.fonts.open_resident(&name, symbol_set)),
        });
        Ok(())
    }
}
