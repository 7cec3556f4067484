//! The logical page on its paper.
//!
//! Positions are in 1/7200 inch from the logical page's top left corner as the print direction
//! sees it, with Y down.

use super::{INCH, Machine, Panel, Paper, TO_PLOTTER_UNITS};
use crate::display::{Size, Transform, Vector, quarter_turns};

/// A plotter's roll has no end. This is 1 km.
const ENDLESS: f64 = 40_000.0 * INCH;

#[derive(Clone, Debug)]
pub(super) struct Sheet {
    /// A plot has none.
    pub paper: Option<Paper>,
    /// Anticlockwise quarter turns of the logical page on the paper.
    pub orientation: i32,
    /// How far the logical page is shifted right and down on the upright paper.
    pub registration: Vector,
    /// What `ESC&f#I` and `ESC&f#J` gave, in dots.
    pub custom: (f64, f64),
}

impl Sheet {
    pub fn new(machine: Machine, panel: &Panel) -> Self {
        let paper = (machine == Machine::Printer).then_some(panel.paper);
        let orientation = i32::from(paper.is_some() && panel.is_landscape);
        Self { paper, orientation, registration: Vector::zero(), custom: panel.paper.dots }
    }

    pub fn is_landscape(&self) -> bool {
        self.orientation % 2 == 1
    }

    /// Of the logical page, seen in a print direction.
    pub fn size(&self, direction: i32) -> Size {
        let Some(paper) = self.paper else { return Size::splat(ENDLESS) };
        let size =
            paper.size(self.is_landscape()) - Size::new(2.0 * paper.edge(self.is_landscape()), 0.0);
        if direction % 2 == 1 { Size::new(size.height, size.width) } else { size }
    }

    /// From one print direction's coordinates to another's.
    pub fn turn(&self, from: i32, to: i32) -> Transform {
        let (turns, Size { width, height, .. }) = ((from - to).rem_euclid(4), self.size(to));
        let corner = [(0.0, 0.0), (0.0, height), (width, height), (width, 0.0)][turns as usize];
        quarter_turns(-turns).then_translate(corner.into())
    }

    /// The whole paper, in plotter units.
    pub fn paper_size(&self) -> Option<Size> {
        self.paper.map(|paper| paper.size(self.is_landscape()) * TO_PLOTTER_UNITS)
    }
}
