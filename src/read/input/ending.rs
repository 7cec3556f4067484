//! Notices a job that is cut between two commands, by the ending that its driver would have written.

use super::leading_blanks;
use super::pieces::{Piece, Pieces, may_end_plot};
use crate::read::hpgl::Instruction::*;
use crate::read::hpgl::numbers;
use crate::read::pcl::instruction::{self, FontManagement, Macros, RasterGraphics};
use crate::read::pcl::{Lexer, Token};

/// A plot with fewer instructions may have been typed, by someone who saw no need to end it.
const FEWEST_OF_A_DRIVER: usize = 32;

/// A program that has lifted its pen after this many lines would have done so after its last,
/// or would at least have ended its last line.
const FEWEST_LIFTS: usize = 10;

/// Whether a plot that a program wrote stops without ending its sheet or putting its pen away.
pub(crate) fn lacks_plot_ending(plot: &[u8]) -> bool {
    let usual_endings: [&[u8]; 3] = [b"PG;", b"SP0;", b"SP;"];
    if usual_endings.iter().any(|ending| plot.trim_ascii_end().ends_with(ending)) {
        return false;
    }
    let has_handshake = plot[leading_blanks(plot)..].starts_with(b"\x1b.");
    let (mut begins_plot, mut has_size, mut is_encoded) = (false, false, false);
    let (mut count, mut end, mut is_pen_down, mut is_open) = (0, 0, false, false);
    let (mut is_parked, mut lifts) = (false, 0);
    for (piece, span) in Pieces::new(plot) {
        let text = &plot[span.clone()];
        (count, end, is_parked) = (count + 1, span.end, false);
        match piece {
            // RTL's rasters follow `ESC%#A`, so that ends a plot only as its last command.
            Piece::Escape(Token::Command(command)) => {
                use RasterGraphics::{End, EndAndReset, TransferRow};
                let of_raster =
                    |name| command.instruction == instruction::Instruction::RasterGraphics(name);
                is_parked = may_end_plot(piece, text) || of_raster(End) || of_raster(EndAndReset);
                is_open |= of_raster(TransferRow);
            }
            _ if may_end_plot(piece, text) => (is_open, is_pen_down) = (false, false),
            Piece::Instruction(Initialize) => (is_open, is_pen_down) = (false, false),
            Piece::Instruction(BeginPlot) => (begins_plot, is_open) = (true, true),
            Piece::Instruction(PlotSize) => (has_size, is_open) = (true, true),
            Piece::Instruction(instruction) => {
                lifts += usize::from(
                    is_pen_down && instruction == PenUp && text.trim_ascii().len() == 2,
                );
                is_pen_down = instruction == PenDown || (is_pen_down && instruction != PenUp);
                is_encoded |= instruction == PolylineEncoded;
                is_open |= instruction.draws();
                is_parked = matches!(instruction, PenUp | PlotAbsolute)
                    && !is_pen_down
                    && text.len() < 32
                    && numbers(text) == [0.0, 0.0];
            }
            _ => {}
        }
    }
    // A form feed, Ctrl-Z and the plotter's switch lie between the pieces. An editor leaves blank lines.
    let blanks = &plot[plot.trim_ascii_end().len()..];
    let is_signed_off = plot[end..].iter().any(|byte| matches!(byte, 0x0c | 0x1a | 0x1b))
        || (!is_encoded && memchr::memchr_iter(b'\n', blanks).count() > 1);
    let is_from_driver = match begins_plot && has_size {
        true => is_encoded || count >= FEWEST_OF_A_DRIVER,
        false => (is_encoded || has_handshake) && count >= FEWEST_OF_A_DRIVER,
    };
    is_open
        && !is_parked
        && !is_signed_off
        && (is_from_driver || (is_pen_down && lifts >= FEWEST_LIFTS && !blanks.contains(&b'\n')))
}

/// Whether a printer's job stops with anything but a reset, a form feed or a finished download.
pub(crate) fn lacks_print_ending(job: &[u8]) -> bool {
    use instruction::Instruction;
    let (mut lexer, mut is_open) = (Lexer::new(job, 0), false);
    loop {
        is_open = match lexer.next_token() {
            Token::End => return is_open,
            Token::Escape(b'E') | Token::Text(b"\x0c") => false,
            Token::Text(text) => is_open || super::prints(text),
            Token::Command(command) => match command.instruction {
                Instruction::Macros(Macros::MacroControl) => command.integer() == 0,
                Instruction::FontManagement(FontManagement::FontControl) => false,
                // A paper source ejects the page, and drivers end with the default one.
                _ => &command.name != b"&lH" || command.value != 0.0,
            },
            _ => true,
        }
    }
}
