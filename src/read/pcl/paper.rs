//! The printer's paper sizes.

use super::{DECIPOINT, DOT, TO_PLOTTER_UNITS};
use crate::display::Size;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Paper {
    /// The width and the length, in dots at 300 to the inch.
    dots: (f64, f64),
    /// Metric paper has a narrower edge beside the logical page.
    is_metric: bool,
}

const fn inches(width: f64, length: f64) -> Paper {
    Paper { dots: (width * 300.0, length * 300.0), is_metric: false }
}

const fn millimetres(width: f64, length: f64) -> Paper {
    Paper { dots: (width * 300.0 / 25.4, length * 300.0 / 25.4), is_metric: true }
}

/// The number in `ESC&l#A`, and the name in PJL. The first six can be chosen by their length.
const PAPERS: [(i32, &str, Paper); 26] = [
    (2, "LETTER", Paper::LETTER),
    (26, "A4", Paper::A4),
    (3, "LEGAL", inches(8.5, 14.0)),
    (1, "EXECUTIVE", inches(7.25, 10.5)),
    (6, "LEDGER", inches(11.0, 17.0)),
    (27, "A3", millimetres(297.0, 420.0)),
    (10, "FOOLSCAP", inches(8.5, 13.0)),
    (15, "STATEMENT", inches(5.5, 8.5)),
    (17, "16K", millimetres(197.0, 273.0)),
    (18, "JISEXEC", millimetres(216.0, 330.0)),
    (19, "8K", millimetres(273.0, 394.0)),
    (44, "JISB6", millimetres(128.0, 182.0)),
    (24, "A6", millimetres(105.0, 148.0)),
    (25, "A5", millimetres(148.0, 210.0)),
    (45, "JISB5", millimetres(182.0, 257.0)),
    (46, "JISB4", millimetres(257.0, 364.0)),
    (71, "JPOST", millimetres(100.0, 148.0)),
    (72, "JPOSTD", millimetres(148.0, 200.0)),
    (74, "4X6", inches(4.0, 6.0)),
    (75, "5X8", inches(5.0, 8.0)),
    (78, "3X5", inches(3.0, 5.0)),
    (80, "MONARCH", inches(3.875, 7.5)),
    (81, "COM10", inches(4.125, 9.5)),
    (90, "DL", millimetres(110.0, 220.0)),
    (91, "C5", millimetres(162.0, 229.0)),
    (100, "B5", millimetres(176.0, 250.0)),
];

impl Paper {
    pub const LETTER: Self = inches(8.5, 11.0);
    pub const A4: Self = millimetres(210.0, 297.0);
    /// This stands for an engraver's bed. It is larger than any, and the page is cut to the ink.
    pub const BED: Self = inches(160.0, 160.0);

    /// Sets a custom paper's width in decipoints, unless no printer could take it.
    pub fn set_width(&mut self, decipoints: f64) -> Option<()> {
        custom_side(decipoints).map(|dots| self.dots.0 = dots)
    }

    /// Sets a custom paper's length in decipoints, unless no printer could take it.
    pub fn set_length(&mut self, decipoints: f64) -> Option<()> {
        custom_side(decipoints).map(|dots| self.dots.1 = dots)
    }

    /// Paper of a size in plotter units, unless no printer could take it.
    pub fn custom(size: Size) -> Option<Self> {
        let side =
            |length: f64| custom_side((length / TO_PLOTTER_UNITS / DECIPOINT * 1e3).round() / 1e3);
        Some(Self { dots: (side(size.width)?, side(size.height)?), is_metric: false })
    }

    pub fn size_in_plotter_units(self, is_landscape: bool) -> Size {
        self.size(is_landscape) * TO_PLOTTER_UNITS
    }

    /// The names that PJL gives the papers.
    pub fn names() -> impl Iterator<Item = &'static str> {
        PAPERS.iter().map(|paper| paper.1)
    }

    pub(super) fn by_number(number: i32) -> Option<Self> {
        PAPERS.iter().find(|paper| paper.0 == number).map(|paper| paper.2)
    }

    pub fn by_name(name: &str) -> Option<Self> {
        PAPERS.iter().find(|paper| paper.1.eq_ignore_ascii_case(name)).map(|paper| paper.2)
    }

    /// The paper whose logical page is about that long.
    pub(super) fn by_length(length: f64, is_landscape: bool) -> Option<Self> {
        PAPERS[..6]
            .iter()
            .map(|paper| paper.2)
            .find(|paper| (paper.size(is_landscape).height - length).abs() <= 50.0 * DOT)
    }

    pub(super) fn size(self, is_landscape: bool) -> Size {
        let (width, length) = self.dots;
        (if is_landscape { Size::new(length, width) } else { Size::new(width, length) }) * DOT
    }

    /// The distance from the paper's left and right edges to the logical page (table 2-1).
    pub(super) fn edge(self, is_landscape: bool) -> f64 {
        [[75.0, 60.0], [71.0, 59.0]][usize::from(self.is_metric)][usize::from(is_landscape)] * DOT
    }
}

/// The margins must leave some of the paper, and PJL allows no more than 600 inches.
fn custom_side(decipoints: f64) -> Option<f64> {
    (720.0..=432_000.0).contains(&decipoints).then_some(decipoints * DECIPOINT / DOT)
}
