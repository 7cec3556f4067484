//! `ESC&n#W`, Alphanumeric ID: fonts and macros that go by names, in memory or on the disk.

use rustc_hash::FxHashMap;

use super::instruction::{FontManagement, Instruction};
use super::macros::Macro;
use super::{Lexer, Printer, Token};
use crate::read::builder::{Builder, Fault, Outcome};
use crate::{Limit, WarningKind};

/// Each name stands for an ID from here on, beyond those that a job can give as numbers.
const FIRST_NAMED_ID: u32 = 1 << 31;

#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    ids: FxHashMap<Vec<u8>, u32>,
    /// The ID that another has been associated with. A reset undoes these.
    font_associations: FxHashMap<u32, u32>,
    macro_associations: FxHashMap<u32, u32>,
}

impl Names {
    fn id(&mut self, name: &[u8]) -> u32 {
        let next = FIRST_NAMED_ID + self.ids.len() as u32;
        *self.ids.entry(name.to_vec()).or_insert(next)
    }

    /// The font that an ID stands for.
    pub fn font(&self, id: u32) -> u32 {
        self.font_associations.get(&id).copied().unwrap_or(id)
    }

    /// The macro that an ID stands for.
    pub fn macro_(&self, id: u32) -> u32 {
        self.macro_associations.get(&id).copied().unwrap_or(id)
    }

    /// A download takes its ID back from an association.
    pub fn dissociate_font(&mut self, id: u32) {
        self.font_associations.remove(&id);
    }

    pub fn dissociate_macro(&mut self, id: u32) {
        self.macro_associations.remove(&id);
    }

    pub fn reset(&mut self) {
        (self.font_associations, self.macro_associations) = Default::default();
    }
}

impl Printer<'_> {
    /// The first byte of the data is the operation, and the rest is the name.
    pub(super) fn alphanumeric_id(&mut self, data: &[u8], builder: &mut Builder) -> Outcome {
        const MEDIA_TYPE: u8 = 100;
        let Some((&operation, name)) = data.split_first().filter(|_| data[0] != MEDIA_TYPE) else {
            return Ok(());
        };
        let id = self.memory.names.id(name);
        match operation {
            0..=3 => self.fetch_font(id, name, builder)?,
            4 | 5 => self.fetch_macro(id, name, builder),
            _ => {}
        }
        let names = &mut self.memory.names;
        match operation {
            0 => self.env.fonts.font_id = id,
            1 => _ = names.font_associations.insert(self.env.fonts.font_id, id),
            2 | 3 => self.select_font_by_id(usize::from(operation - 2), id, builder)?,
            4 => self.env.macro_id = id,
            5 => _ = names.macro_associations.insert(self.env.macro_id, id),
            20 => names.dissociate_font(self.env.fonts.font_id),
            21 => names.dissociate_macro(self.env.macro_id),
            _ => return Err(Fault::OUT_OF_RANGE),
        }
        Ok(())
    }

    /// A macro in memory hides one of the same name on the disk.
    fn fetch_macro(&mut self, id: u32, name: &[u8], builder: &Builder) {
        if self.memory.macros.get(id).is_none()
            && let Some(file) = builder.disk.resource("macros", name)
        {
            self.memory.macros.define(id, Macro::from_file(file));
        }
    }

    /// A font's file holds the commands that would download it. The user's fonts come after the disk's.
    fn fetch_font(&mut self, id: u32, name: &[u8], builder: &mut Builder) -> Outcome {
        const DAMAGED: Fault =
            Fault::Skipped(WarningKind::Damaged, "the font on the printer's disk is damaged");
        if builder.fonts.has_font(id) {
            return Ok(());
        }
        let Some(file) = builder.disk.resource("fonts", name) else {
            builder.fonts.assign_user_font(id, &String::from_utf8_lossy(name));
            return Ok(());
        };
        builder.spend(Limit::MacroBytes, file.len() as u64)?;
        let (mut lexer, mut code) = (Lexer::new(&file, 0), 0);
        loop {
            let command = match lexer.next_token() {
                Token::Command(command) => command,
                Token::End => return Ok(()),
                _ => continue,
            };
            match command.instruction {
                Instruction::FontManagement(FontManagement::CharacterCode) => code = command.id(),
                Instruction::FontManagement(FontManagement::FontHeader) => {
                    builder.fonts.define_font(id, command.data).map_err(|_| DAMAGED)?
                }
                Instruction::FontManagement(FontManagement::CharacterData) => {
                    builder.fonts.define_character(id, code, command.data).map_err(|_| DAMAGED)?
                }
                _ => {}
            }
            builder.check_fonts()?;
        }
    }
}
