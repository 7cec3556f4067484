//! The one pass over a bare plot, which gathers the evidence for its dialect, for
//! [`Guess::PenZero`](crate::Guess::PenZero) and for [`Guess::LostScale`](crate::Guess::LostScale).

use super::pieces::{Piece, Pieces, puts_pen_away};
use crate::display::Point;
use crate::read::hpgl::Instruction::{self, *};
use crate::read::hpgl::numbers;
use crate::read::pcl::Token;

/// No instrument's screen has this many points along a side.
const LARGEST_SCREEN: f64 = 1100.0;

/// What a bare plot says of itself.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Survey {
    pub is_hpgl2: bool,
    has_selected_pen_zero: bool,
    /// Whether any `SP` takes up a pen, or the plot draws before its first `SP`.
    has_another_pen: bool,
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
    pub fn of(plot: &[u8], ends_at_hpgl2: bool) -> Self {
        let mut survey = Self { screen: Some(Screen::default()), ..Self::default() };
        for (piece, span) in Pieces::new(plot) {
            let text = &plot[span];
            match piece {
                Piece::Instruction(instruction) => {
                    survey.is_hpgl2 |= instruction.is_hpgl2_only();
                    if puts_pen_away(piece, text) {
                        survey.has_selected_pen_zero = true;
                    } else {
                        survey.has_another_pen |= instruction == SelectPen
                            || (!survey.has_selected_pen_zero && instruction.draws());
                    }
                    survey.screen = survey.screen.and_then(|it| it.after(instruction, text));
                }
                Piece::Escape(Token::Command(command)) => {
                    survey.is_hpgl2 |= matches!(&command.name, b"% A" | b"% B")
                }
                _ => {}
            }
            if survey.is_hpgl2 && ends_at_hpgl2 {
                break;
            }
        }
        survey
    }

    /// Whether a plotter would draw nothing at all, because its pen is always put away.
    pub fn draws_only_with_pen_zero(self) -> bool {
        !self.has_another_pen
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
            | PlotSize
            | AbsoluteCharacterSize
            | PlotRelative => return None,
            Label => self.labels += 1,
            _ if instruction.draws() || matches!(instruction, PlotAbsolute | PenUp) => {
                let numbers = numbers(text);
                if numbers.iter().any(|number| number.abs() >= LARGEST_SCREEN) {
                    return None;
                }
                let has_points = matches!(instruction, PlotAbsolute | PenDown | PenUp);
                for pair in numbers.chunks_exact(2).filter(|_| has_points) {
                    self.extent = self.extent.max(Point::new(pair[0], pair[1]));
                    self.points += 1;
                }
            }
            _ => {}
        }
        Some(self)
    }
}
