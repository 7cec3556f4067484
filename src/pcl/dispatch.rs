//! Which part of the printer carries out which escape sequence.

use super::{Command, Lexer, Printer};
use crate::WarningKind;
use crate::device::{Device, Fault, Outcome};

impl Printer<'_> {
    pub(super) fn escape(
        &mut self,
        letter: u8,
        lexer: &mut Lexer<'_>,
        device: &mut Device,
    ) -> Outcome {
        match letter {
            b'E' if self.macro_depth == 0 => return self.reset(device),
            // Self-test, and the end of display functions.
            b'E' | b'z' | b'Z' => return Ok(()),
            _ if self.is_in_hpgl || !b"9=Y".contains(&letter) => return Err(Fault::UNKNOWN),
            _ => self.end_raster(device)?,
        }
        match letter {
            b'9' => {
                self.clear_margins();
                Ok(())
            }
            b'=' => self.feed(self.env.format.line / 2.0, device),
            _ => self.display_functions(lexer, device),
        }
    }

    pub(super) fn command(
        &mut self,
        command: &Command<'_>,
        lexer: &mut Lexer<'_>,
        device: &mut Device,
    ) -> Outcome {
        let name = &command.name;
        if is_for_hardware(command) {
            return Ok(());
        }
        if self.is_in_hpgl && !matches!(name, b"% A" | b"% B" | b"&fY" | b"&fX") {
            if !self.is_plot() {
                return Err(Fault::Skipped(
                    WarningKind::Malformed,
                    "a PCL command inside HP-GL/2; skipped, as on a printer",
                ));
            }
            self.is_in_hpgl = false;
        }
        if matches!(name, b"&yA" | b"&yP" | b"&zS")
            || (self.engraver.is_some() && matches!(name, [b'&', b'y' | b'z', _] | b"*bA"))
        {
            return self.engraver_command(command, device);
        }
        if matches!(name, [b'*', b'b' | b'r' | b't', _] | b"*gW") {
            return self.raster_command(command, device);
        }
        let handler = match name {
            b"% A" | b"% B" | b"*cX" | b"*cY" | b"*cT" | b"*cK" | b"*cL" => {
                Self::picture_frame_command
            }
            b"*pX" | b"*pY" | b"&aH" | b"&aV" | b"&aC" | b"&aR" | b"&fS" | b"&uD" => {
                Self::cursor_command
            }
            b"&aP" => Self::print_direction,
            b"&aL" | b"&aM" => Self::side_margin,
            b"&lC" | b"&lD" | b"&lE" | b"&lF" | b"&lL" => Self::line_command,
            [b'&', b'l', _] | b"&aG" | b"&rF" | b"&fI" | b"&fJ" => Self::page_command,
            [b'(' | b')', ..] | b"*cD" | b"*cE" | b"*cF" | b"*cR" | b"*cS" | b"&kS" | b"&kH" => {
                Self::font_command
            }
            b"&pX" | b"&dD" | b"&d@" | b"&kG" | b"&sC" | b"&tP" | b"&cT" => Self::text_command,
            [b'*', b'c', _] | b"*pR" | b"*vT" | b"*vN" | b"*vO" | b"*lO" => Self::pattern_command,
            [b'*', b'v', _] | [b'&', b'p', _] | b"*pP" | b"*lW" => Self::color_command,
            b"&fY" | b"&fX" => {
                self.end_raster(device)?;
                return self.macro_command(command, lexer, device);
            }
            _ => return Err(Fault::UNKNOWN),
        };
        self.end_raster(device)?;
        handler(self, command, device)
    }
}

/// Copies, trays, media, print quality, halftoning and status: none changes what is on the page.
fn is_for_hardware(command: &Command<'_>) -> bool {
    const MEDIA_BY_NAME: u8 = 100;
    if &command.name == b"&nW" {
        return command.data.first() == Some(&MEDIA_BY_NAME);
    }
    matches!(
        &command.name,
        [b'&', b'l', b'X' | b'T' | b'G' | b'M' | b'W' | b'Y']
            | [b'&', b'k', b'W' | b'V' | b'F' | b'E']
            | [b'&', b'b', _]
            | [b'*', b'o' | b's' | b'm' | b'i', _]
            | [b'*', b't', b'J' | b'I' | b'K' | b'F']
            | b"*bB"
            | [b'(' | b')', b's', b'Q' | b'U']
            | b"*rQ"
            | b"*lR"
            | b"&aN"
            | b"&rX"
    )
}
