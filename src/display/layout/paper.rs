//! The papers that a user can ask for.

use std::str::FromStr;

use crate::Error;
use crate::display::{Size, UNITS_PER_INCH, UNITS_PER_MM};

const MILLIMETRES: [(&str, f64, f64); 15] = [
    ("4a0", 1682.0, 2378.0),
    ("2a0", 1189.0, 1682.0),
    ("a0", 841.0, 1189.0),
    ("a1", 594.0, 841.0),
    ("a2", 420.0, 594.0),
    ("a3", 297.0, 420.0),
    ("a4", 210.0, 297.0),
    ("a5", 148.0, 210.0),
    ("a6", 105.0, 148.0),
    ("b0", 1000.0, 1414.0),
    ("b1", 707.0, 1000.0),
    ("b2", 500.0, 707.0),
    ("b3", 353.0, 500.0),
    ("b4", 250.0, 353.0),
    ("b5", 176.0, 250.0),
];

const INCHES: [(&str, f64, f64); 15] = [
    ("letter", 8.5, 11.0),
    ("legal", 8.5, 14.0),
    ("executive", 7.25, 10.5),
    ("tabloid", 11.0, 17.0),
    ("ledger", 11.0, 17.0),
    ("ansi-a", 8.5, 11.0),
    ("ansi-b", 11.0, 17.0),
    ("ansi-c", 17.0, 22.0),
    ("ansi-d", 22.0, 34.0),
    ("ansi-e", 34.0, 44.0),
    ("arch-a", 9.0, 12.0),
    ("arch-b", 12.0, 18.0),
    ("arch-c", 18.0, 24.0),
    ("arch-d", 24.0, 36.0),
    ("arch-e", 36.0, 48.0),
];

/// A paper to put drawings on, parsed from a name or a size.
///
/// A name (`A3`, `letter`, `ansi-d`, `arch-e`) is turned to suit each drawing, unless it ends in
/// `-portrait` or `-landscape`. A size is a width and a height: `500x300` in millimetres, or
/// `17x11in`. `plot` is the size that the plot's own `PS` gave.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paper(Choice);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Choice {
    Plot,
    /// Given upright.
    EitherWay(Size),
    Exactly(Size),
}

impl Paper {
    pub(super) const PLOT: Self = Self(Choice::Plot);

    pub(super) fn size_for(self, drawing: Size) -> Option<Size> {
        match self.0 {
            Choice::Plot => None,
            Choice::EitherWay(upright) if drawing.width > drawing.height => {
                Some(Size::new(upright.height, upright.width))
            }
            Choice::EitherWay(size) | Choice::Exactly(size) => Some(size),
        }
    }

    /// Its size as a plotter's sheet: a named paper lies with its longer side along X.
    pub(crate) fn length_and_width(self) -> Option<Size> {
        self.size_for(Size::new(1.0, 0.0))
    }

    /// The smallest of the A series that holds a drawing, or else its size.
    pub(super) fn name_for(drawing: Size) -> String {
        let (width, height) = (drawing / UNITS_PER_MM).to_tuple();
        let holds = |paper: &&(&str, f64, f64)| {
            paper.1 >= width.min(height) && paper.2 >= width.max(height)
        };
        let named = MILLIMETRES[2..7].iter().rev().find(holds).map(|paper| paper.0.to_uppercase());
        named.unwrap_or_else(|| format!("{:.0}x{:.0}", width + 10.0, height + 10.0))
    }
}

fn by_name(name: &str) -> Option<Size> {
    [(&MILLIMETRES, UNITS_PER_MM), (&INCHES, UNITS_PER_INCH)].into_iter().find_map(
        |(papers, unit)| {
            papers
                .iter()
                .find(|paper| paper.0 == name)
                .map(|&(_, width, height)| Size::new(width, height) * unit)
        },
    )
}

fn by_size(text: &str) -> Option<Size> {
    let unit = if text.ends_with("in") { UNITS_PER_INCH } else { UNITS_PER_MM };
    let side = |text: &str| {
        let length =
            text.trim_end_matches("in").trim_end_matches("mm").trim().parse::<f64>().ok()? * unit;
        (UNITS_PER_MM..=1e6 * UNITS_PER_MM).contains(&length).then_some(length)
    };
    let (width, height) = text.split_once('x')?;
    Some(Size::new(side(width)?, side(height)?))
}

impl FromStr for Paper {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim().to_ascii_lowercase();
        let choice = match text.rsplit_once('-') {
            _ if text == "plot" => Some(Choice::Plot),
            Some((name, "portrait")) => by_name(name).map(Choice::Exactly),
            Some((name, "landscape")) => {
                by_name(name).map(|size| Choice::Exactly(Size::new(size.height, size.width)))
            }
            _ => by_name(&text)
                .map(Choice::EitherWay)
                .or_else(|| by_size(&text).map(Choice::Exactly)),
        };
        let reason = "a paper is A0 to A6, B0 to B5, letter, legal, tabloid, ansi-a to ansi-e, arch-a to arch-e, \
            a size such as 500x300 or 17x11in, or plot";
        choice.map(Self).ok_or_else(|| Error::Invalid { reason: reason.into() })
    }
}
