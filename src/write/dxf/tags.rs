//! A DXF file is a list of tags: a group code on one line, and its value on the next.

use std::fmt::{Display, Write};

use crate::Rgb;
use crate::view::Point;

/// The line weights that DXF allows, in hundredths of a millimetre.
const WEIGHTS: [i32; 24] = [
    0, 5, 9, 13, 15, 18, 20, 25, 30, 35, 40, 50, 53, 60, 70, 80, 90, 100, 106, 120, 140, 158, 200,
    211,
];

/// The first colours of the AutoCAD Color Index, from 1 on. Number 7 is black on a light screen and
/// white on a dark one.
const INDEXED_COLORS: [Rgb; 9] = [
    Rgb(255, 0, 0),
    Rgb(255, 255, 0),
    Rgb(0, 255, 0),
    Rgb(0, 255, 255),
    Rgb(0, 0, 255),
    Rgb(255, 0, 255),
    Rgb(0, 0, 0),
    Rgb(128, 128, 128),
    Rgb(192, 192, 192),
];

/// The line weight that is nearest to a width in millimetres.
pub(super) fn weight(width: f64) -> i32 {
    let hundredths = (width * 100.0).round().min(1e6) as i32;
    WEIGHTS.into_iter().min_by_key(|weight| weight.abs_diff(hundredths)).unwrap_or(0)
}

#[derive(Default)]
pub(super) struct Tags(pub String);

impl Tags {
    pub fn tag(&mut self, code: u16, value: impl Display) -> &mut Self {
        // Writing to memory cannot fail.
        let _ = writeln!(self.0, "{code:>3}\n{value}");
        self
    }

    pub fn number(&mut self, code: u16, value: f64) -> &mut Self {
        self.tag(code, (value * 1e5).round() / 1e5 + 0.0)
    }

    pub fn point(&mut self, code: u16, [x, y]: Point) -> &mut Self {
        self.number(code, x).number(code + 10, y)
    }

    /// A point with a Z of 0.
    pub fn point_in_space(&mut self, code: u16, point: Point) -> &mut Self {
        self.point(code, point).tag(code + 20, 0)
    }

    pub fn handle(&mut self, code: u16, handle: u64) -> &mut Self {
        self.tag(code, format_args!("{handle:X}"))
    }

    /// Begins an object, with its own handle and that of its owner.
    pub fn object(&mut self, kind: &str, handle: u64, owner: u64) -> &mut Self {
        self.tag(0, kind).handle(5, handle).handle(330, owner)
    }

    /// The nearest indexed colour, and the true colour where that is not exact.
    pub fn color(&mut self, color @ Rgb(red, green, blue): Rgb) -> &mut Self {
        let distance = |other: Rgb| {
            [red.abs_diff(other.0), green.abs_diff(other.1), blue.abs_diff(other.2)]
                .map(|by| u32::from(by).pow(2))
                .iter()
                .sum::<u32>()
        };
        let nearest = (0..INDEXED_COLORS.len())
            .min_by_key(|&index| distance(INDEXED_COLORS[index]))
            .unwrap_or(0);
        self.tag(62, nearest + 1);
        if INDEXED_COLORS[nearest] != color {
            self.tag(420, u32::from_be_bytes([0, red, green, blue]));
        }
        self
    }
}
