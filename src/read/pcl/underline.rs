//! Automatic underlining (section 8-29).

use super::{DOT, INCH, Printer};
use crate::display::{Point, Rect};
use crate::read::builder::{Builder, Outcome, Source};
use crate::read::font::Font;

const FIXED_DEPTH: f64 = 5.0 * DOT;
const THICKNESS: f64 = 3.0 * DOT;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Underline {
    Fixed,
    /// At the greatest depth that a font of the underlined text asks for.
    Floating,
}

/// An underline that the cursor is still drawing.
#[derive(Clone, Copy, Debug)]
pub(super) struct OpenUnderline {
    start: Point,
    floating_depth: Option<f64>,
}

fn depth_of(font: &Font) -> f64 {
    font.underline_depth * font.size * INCH / 72.0
}

impl Printer<'_> {
    /// Any move to the right from here is underlined, as is text in `font`.
    pub(super) fn extend_underline(&mut self, from: Point, font: Option<&Font>) {
        if self.env.text.underline.is_some() {
            let open =
                self.underline.get_or_insert(OpenUnderline { start: from, floating_depth: None });
            open.floating_depth =
                open.floating_depth.into_iter().chain(font.map(depth_of)).reduce(f64::max);
        }
    }

    /// Draws the underline up to the cursor.
    pub(super) fn finish_underline(&mut self, builder: &mut Builder) -> Outcome {
        let Some(OpenUnderline { start, floating_depth }) = self.underline.take() else {
            return Ok(());
        };
        let top = start.y
            + match self.env.text.underline {
                Some(Underline::Floating) => {
                    floating_depth.unwrap_or_else(|| depth_of(&self.font(builder)))
                }
                _ => FIXED_DEPTH,
            };
        let rule =
            Rect::new(Point::new(start.x, top), Point::new(self.position().x, top + THICKNESS));
        let ink = self.ink(Source::Black, builder)?;
        self.fill_rectangle(rule, ink, builder)
    }
}
