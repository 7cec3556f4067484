//! The logical page on its paper.
//!
//! Positions are in 1/7200 inch from the logical page's top left corner as the print direction
//! sees it, with Y down.

use super::{INCH, Machine, Panel, Paper, TO_PLOTTER_UNITS};
use crate::display::{Point, Rect, Size, Transform, Vector, quarter_turns};

/// A plotter's roll has no end. This is 1 km.
const ENDLESS: f64 = 40_000.0 * INCH;

/// Which edge the sheets of a duplex job are bound along (section 4-5).
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Binding {
    LongEdge,
    ShortEdge,
}

#[derive(Clone, Debug)]
pub(super) struct Sheet {
    /// A plot has none.
    pub paper: Option<Paper>,
    /// Anticlockwise quarter turns of the logical page on the paper.
    pub orientation: i32,
    /// The orientation in which the page is shown. It differs from the logical page's only where
    /// `ESC&a#W` turned that in the middle of a page.
    pub shown_orientation: i32,
    /// Where the logical page lies on the paper, seen in its own orientation.
    pub logical_page: Rect,
    /// How far the logical page is shifted right and down on the front of the portrait paper.
    pub registration: Vector,
    /// A simplex job has none.
    pub binding: Option<Binding>,
    pub is_back_side: bool,
    /// The size that `ESC&l101A` chooses.
    pub custom: Paper,
}

impl Sheet {
    pub fn new(machine: Machine, panel: &Panel) -> Self {
        let paper = (machine == Machine::Printer).then(|| panel.paper());
        let mut sheet = Self {
            paper,
            orientation: 0,
            shown_orientation: 0,
            logical_page: Size::splat(ENDLESS).into(),
            registration: Vector::zero(),
            binding: panel.is_duplex.then_some(panel.binding),
            is_back_side: false,
            custom: panel.custom_paper,
        };
        if let Some(paper) = paper {
            sheet.load(paper, i32::from(panel.is_landscape), panel);
        }
        sheet
    }

    /// Takes the default logical page of a paper in an orientation (tables 2-1 and 2-2).
    pub fn load(&mut self, paper: Paper, orientation: i32, panel: &Panel) {
        (self.paper, self.orientation, self.shown_orientation) =
            (Some(paper), orientation, orientation);
        let is_landscape = self.is_landscape();
        self.logical_page =
            Rect::from(paper.size(is_landscape)).inflate(-panel.edge(paper, is_landscape), 0.0);
    }

    pub fn is_landscape(&self) -> bool {
        self.orientation % 2 == 1
    }

    /// The logical page's size, seen in a print direction.
    pub fn size(&self, direction: i32) -> Size {
        let size = self.logical_page.size();
        if direction % 2 == 1 { Size::new(size.height, size.width) } else { size }
    }

    /// Maps one print direction's coordinates to another's.
    pub fn turn(&self, from: i32, to: i32) -> Transform {
        turn_within(self.size(to), from - to)
    }

    /// Maps a print direction's coordinates to the page as it is shown, in plotter units with Y up.
    pub fn to_paper(&self, paper: Paper, direction: i32) -> Transform {
        let shift =
            quarter_turns(self.orientation).transform_vector(self.registration_of_this_side());
        let shown = paper.size(self.shown_orientation % 2 == 1);
        self.turn(direction, 0)
            .then_translate(shift + self.logical_page.min.to_vector())
            .then(&turn_within(shown, self.orientation - self.shown_orientation))
            .then_translate(Vector::new(0.0, -shown.height))
            .then_scale(TO_PLOTTER_UNITS, -TO_PLOTTER_UNITS)
    }

    /// On the back of a sheet, the offset across the binding has the opposite sign (sections 4-7
    /// and 4-8), so that the room for the binding lies at the same edge.
    fn registration_of_this_side(&self) -> Vector {
        let Vector { x, y, .. } = self.registration;
        match self.binding.filter(|_| self.is_back_side) {
            Some(Binding::LongEdge) => Vector::new(-x, y),
            Some(Binding::ShortEdge) => Vector::new(x, -y),
            None => self.registration,
        }
    }

    /// Goes on to the next side, which in a simplex job is the next sheet.
    pub fn next_side(&mut self) {
        self.is_back_side = self.binding.is_some() && !self.is_back_side;
        self.shown_orientation = self.orientation;
    }

    /// The whole paper as it is shown, in plotter units.
    pub fn paper_size(&self) -> Option<Size> {
        self.paper.map(|paper| paper.size_in_plotter_units(self.shown_orientation % 2 == 1))
    }
}

/// Maps coordinates that are turned anticlockwise by `turns` into an area of this size.
fn turn_within(Size { width, height, .. }: Size, turns: i32) -> Transform {
    let turns = turns.rem_euclid(4);
    let corner = [(0.0, 0.0), (0.0, height), (width, height), (width, 0.0)][turns as usize];
    quarter_turns(-turns).then_translate(Point::from(corner).to_vector())
}
