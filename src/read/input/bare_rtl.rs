//! [`Guess::BareRtl`](crate::Guess::BareRtl). Evidence: a job has rasters and nothing that sets up
//! a printer's page, and one of them has ink far beyond the edge of the printer's paper.

use crate::display::UNITS_PER_INCH;
use crate::read::builder::compression::decode_row;
use crate::read::pcl::instruction::{Color, Instruction, RasterGraphics};
use crate::read::pcl::{Lexer, Panel, Token};

/// A raster for the next size of paper, such as letter for A4, is at most this much too wide.
const TOLERANCE: f64 = 1.1;

/// Negative Motion is for plotters, whose rasters have their own resolution by default.
const NEGATIVE_MOTION: &[u8; 3] = b"&aN";

pub(super) fn is_too_wide(job: &[u8], panel: &Panel) -> bool {
    use RasterGraphics::*;
    let paper = panel.paper().size_in_plotter_units(panel.is_landscape);
    let inches = TOLERANCE * paper.width / UNITS_PER_INCH;
    let (mut lexer, mut row) = (Lexer::new(job, 0), Vec::new());
    let (mut resolution, mut width, mut method) = (None, None, 0);
    let (mut bits_per_pixel, mut has_color, mut is_scaled) = (1, false, false);
    loop {
        let command = match lexer.next_token() {
            Token::Command(command) => command,
            Token::End => return false,
            _ => continue,
        };
        match command.instruction {
            _ if &command.name == NEGATIVE_MOTION => {
                resolution.get_or_insert(panel.resolution);
            }
            Instruction::RasterGraphics(Resolution) => resolution = Some(command.value),
            Instruction::RasterGraphics(SourceWidth) => width = Some(command.value),
            Instruction::RasterGraphics(CompressionMethod) => method = command.integer(),
            Instruction::RasterGraphics(Start) => is_scaled = command.integer() >= 2,
            Instruction::RasterGraphics(ConfigureRasterData) => return false,
            Instruction::RasterGraphics(SimpleColor) => has_color = command.value > 1.0,
            Instruction::Color(Color::ConfigureImageData) => {
                has_color = true;
                bits_per_pixel = match *command.data {
                    [_, 1, bits, ..] => bits.max(1).into(),
                    [_, 3, ..] => 24,
                    _ => 1,
                }
            }
            Instruction::RasterGraphics(TransferRow | TransferPlane) if !is_scaled => {
                let Some(room) = resolution.map(|dots| dots.clamp(75.0, 9600.0) * inches) else {
                    continue;
                };
                let is_beyond = match (width, method) {
                    (Some(width), _) if width <= room => false,
                    // Blocks and fax codes hold many rows, so only the declared width is at hand.
                    (width, 4..=8) => width.is_some(),
                    // Drivers declare more than they use, so only ink counts. In RGB, all ones
                    // are white.
                    _ => {
                        let edge = room as usize * bits_per_pixel / 8;
                        row.clear();
                        decode_row(method, command.data, &mut row, 4 * edge);
                        row.iter().skip(edge).any(|&byte| byte != 0 && !(has_color && byte == 0xff))
                    }
                };
                if is_beyond {
                    return true;
                }
            }
            _ => {}
        }
    }
}
