//! Tells the printers apart that read PCL's raster commands in a way of their own. The evidence is
//! in the commands before a job's first raster row.

use crate::display::Size;
use crate::read::pcl::instruction::{
    Color, Engraving, FontSelection, Instruction, PageControl, RasterGraphics,
};
use crate::read::pcl::{Lexer, Panel, Paper, Token};

/// Adapts the panel to the printer, and gives a warning's text if that printer is only a guess.
pub(super) fn adapt(panel: &mut Panel, job: &[u8]) -> Option<&'static str> {
    let setup = Setup::of(job);
    if setup.steers_laser {
        panel.variant.has_bed = true;
        panel.named_paper = Some(Paper::BED);
    }
    panel.variant.has_paintjet_resolutions = matches!(setup.resolution, Some(90 | 180));
    panel.variant.has_percent_palette = setup.sets_simple_palette;
    // A ThinkJet has no command for its resolution, but takes it from one of two widths. At a
    // LaserJet's default these would not fit upright paper.
    let width @ (640 | 1280) = setup.width? else { return None };
    if setup.resolution.is_some() || setup.is_beyond_thinkjet || panel.is_landscape {
        return None;
    }
    panel.variant.default_pixel = Some(Size::new(640.0 / f64::from(width), 1.0) / 96.0);
    Some("the raster has no resolution; drawn as on a ThinkJet, at 96 rows to the inch")
}

#[derive(Default)]
struct Setup {
    resolution: Option<i32>,
    width: Option<i32>,
    /// Whether it has a command for paper, scaling, colour or typefaces, which a ThinkJet lacks.
    is_beyond_thinkjet: bool,
    /// A LaserJet's simple colour palettes are fixed, and have one plane or three.
    sets_simple_palette: bool,
    steers_laser: bool,
}

impl Setup {
    fn of(job: &[u8]) -> Self {
        use RasterGraphics::*;
        let (mut setup, mut lexer) = (Self::default(), Lexer::new(job, 0));
        let (mut is_simple_color, mut is_in_percent) = (false, true);
        loop {
            let command = match lexer.next_token() {
                Token::Command(command) => command,
                Token::End => return Self { steers_laser: setup.steers_laser, ..Self::default() },
                _ => continue,
            };
            match command.instruction {
                Instruction::RasterGraphics(TransferPlane | TransferRow) => return setup,
                Instruction::RasterGraphics(Resolution) => {
                    setup.resolution = Some(command.integer())
                }
                Instruction::RasterGraphics(SourceWidth) => setup.width = Some(command.integer()),
                Instruction::RasterGraphics(Start) => {
                    setup.is_beyond_thinkjet |= command.value >= 2.0
                }
                Instruction::RasterGraphics(
                    ConfigureRasterData | DestinationWidth | DestinationHeight,
                )
                | Instruction::PageControl(PageControl::PageSize | PageControl::Orientation)
                | Instruction::FontSelection(FontSelection::Typeface) => {
                    setup.is_beyond_thinkjet = true
                }
                Instruction::RasterGraphics(SimpleColor) => {
                    is_simple_color = command.value > 1.0;
                    setup.sets_simple_palette |= matches!(command.integer(), 2 | 4);
                }
                Instruction::Color(Color::ConfigureImageData) => {
                    (is_simple_color, setup.is_beyond_thinkjet) = (false, true)
                }
                Instruction::Color(
                    Color::FirstComponent | Color::SecondComponent | Color::ThirdComponent,
                ) => is_in_percent &= command.value <= 100.0,
                Instruction::Color(Color::AssignIndex) => {
                    setup.sets_simple_palette = is_simple_color && is_in_percent
                }
                Instruction::Engraving(Engraving::LaserSetting) => {
                    setup.steers_laser |= b"APS".contains(&command.letter())
                }
                _ => {}
            }
        }
    }
}
