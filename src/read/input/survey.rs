//! The one pass over a bare plot, which gathers the evidence for its dialect, for
//! [`Guess::PenZero`](crate::Guess::PenZero) and for [`Guess::LostScale`](crate::Guess::LostScale).

use crate::display::Point;
use crate::read::hpgl::Instruction::{self, *};
use crate::read::hpgl::{ESC, Token, numbers, scan};

/// No instrument's screen has this many points along a side.
const LARGEST_SCREEN: f64 = 1100.0;

/// What a bare plot says of itself.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Survey {
    pub is_hpgl2: bool,
    /// Whether any `SP` takes up a pen.
    pub selects_a_pen: bool,
    /// What the plot has drawn, for as long as it may be a screen's grid with no scale.
    screen: Option<Screen>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Screen {
    extent: Point,
    points: usize,
    labels: usize,
}

impl Survey {
    /// With `ends_at_hpgl2`, it stops at the first instruction that HP-GL/1 does not have.
    pub fn of(bytes: &[u8], ends_at_hpgl2: bool) -> Self {
        let mut survey = Self { screen: Some(Screen::default()), ..Self::default() };
        let end = scan(bytes, |token, text| {
            if let Token::Instruction(instruction) = token {
                survey.is_hpgl2 |= instruction.is_hpgl2_only();
                survey.selects_a_pen |= instruction == SelectPen
                    && text.iter().any(|byte| (b'1'..=b'9').contains(byte));
                survey.screen = survey.screen.and_then(|screen| screen.after(instruction, text));
            }
            !(survey.is_hpgl2 && ends_at_hpgl2)
        });
        survey.is_hpgl2 |= matches!(bytes[end..], [ESC, b'%', b'0' | b'1' | b'A' | b'B', ..]);
        survey
    }

    /// An instrument draws on its screen's grid, and says so with `SC` at the start. Where a capture
    /// missed that, the plot is a stamp under labels sized for a whole sheet. Returns the grid's
    /// extent.
    pub fn lost_scale(self) -> Option<Point> {
        let Screen { extent, points, labels } = self.screen?;
        (labels >= 10 && points >= 200 && extent.x.min(extent.y) > 100.0).then_some(extent)
    }
}

impl Screen {
    /// `None` once the plot has set itself up, or has left the screen.
    fn after(mut self, instruction: Instruction, text: &[u8]) -> Option<Self> {
        match instruction {
            Initialize
            | DefaultValues
            | Scale
            | InputP1AndP2
            | AbsoluteCharacterSize
            | PlotRelative => return None,
            Label => self.labels += 1,
            PlotAbsolute | PenDown | PenUp => {
                for pair in numbers(text).chunks_exact(2) {
                    self.extent = self.extent.max(Point::new(pair[0], pair[1]));
                    self.points += 1;
                }
            }
            _ => {}
        }
        (self.extent.x.max(self.extent.y) < LARGEST_SCREEN).then_some(self)
    }
}

/// Whether `BP` or `PS` comes before the next escape, and else where that escape is.
pub(super) fn find_plot_header(bytes: &[u8]) -> Result<(), usize> {
    let mut found = false;
    let end = scan(bytes, |token, _| {
        found = matches!(token, Token::Instruction(BeginPlot | PlotSize));
        !found
    });
    if found { Ok(()) } else { Err(end) }
}
