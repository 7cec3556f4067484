//! Which part of the printer carries out which escape sequence.

use super::instruction::{Context, Instruction, Macros};
use super::{Command, Lexer, Printer};
use crate::WarningKind;
use crate::read::builder::{Builder, Fault, Outcome};

impl Printer<'_> {
    /// Carries out a two-character escape sequence.
    pub(super) fn escape(
        &mut self,
        letter: u8,
        lexer: &mut Lexer<'_>,
        builder: &mut Builder,
    ) -> Outcome {
        match letter {
            b'E' if self.macro_depth == 0 => return self.reset(builder),
            // A macro may not reset. The others are the self-test and the end of display functions.
            b'E' | b'z' | b'Z' => return Ok(()),
            _ if self.is_in_hpgl || !b"9=Y".contains(&letter) => return Err(Fault::UNKNOWN),
            _ => self.end_raster(builder)?,
        }
        match letter {
            b'9' => {
                self.clear_margins();
                Ok(())
            }
            b'=' => self.feed(self.env.format.vmi / 2.0, builder),
            _ => self.display_functions(lexer, builder),
        }
    }

    /// Carries out one command of a parameterised escape sequence.
    pub(super) fn command(
        &mut self,
        command: &Command<'_>,
        lexer: &mut Lexer<'_>,
        builder: &mut Builder,
    ) -> Outcome {
        use Instruction::*;
        let instruction = command.instruction;
        let is_read_in_hpgl = matches!(
            instruction,
            Context(_) | Hardware(_) | Macros(self::Macros::MacroId | self::Macros::MacroControl)
        );
        if self.is_in_hpgl && !is_read_in_hpgl {
            if !self.is_plot() {
                return Err(Fault::Skipped(
                    WarningKind::Malformed,
                    "a PCL command inside HP-GL/2; skipped, as on a printer",
                ));
            }
            self.is_in_hpgl = false;
        }
        // Any other command implies the end of a raster (section 15-15).
        if !matches!(instruction, RasterGraphics(_) | Engraving(_) | Hardware(_) | Unknown) {
            self.end_raster(builder)?;
        }
        match instruction {
            Context(self::Context::EnterHpgl) => self.enter_hpgl(command, builder),
            Context(self::Context::EnterPcl) => self.enter_pcl(command, builder),
            // The real universal exit has ended the job before it gets here.
            Context(self::Context::UniversalExit) | Unknown => Err(Fault::UNKNOWN),
            PageControl(name) => self.page_command(name, command, builder),
            TextArea(name) => self.text_area_command(name, command, builder),
            Positioning(name) => self.cursor_command(name, command, builder),
            FontSelection(name) => self.select_font(name, command, builder),
            FontManagement(name) => self.manage_fonts(name, command, builder),
            Printing(name) => self.text_command(name, command, builder),
            Macros(name) => self.macro_command(name, command, lexer, builder),
            AreaFill(name) => self.pattern_command(name, command, builder),
            RasterGraphics(name) => self.raster_command(name, command, builder),
            Color(name) => self.color_command(name, command, builder),
            Frame(name) => self.picture_frame_command(name, command),
            Engraving(name) => self.engraver_command(name, command),
            Hardware(_) => Ok(()),
        }
    }
}
