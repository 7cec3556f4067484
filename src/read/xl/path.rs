//! The cursor, and the lines and curves that go on from it.

use super::attribute::Attribute::{
    self, ControlPoint1, ControlPoint2, EndPoint, NumberOfPoints, PointType,
};
use super::command::{Checked, Command, Flaw};
use super::state::GraphicsState;
use super::value::{ByteOrder, NumberType, Numbers};
use crate::display::{Point, Segment};
use crate::read::builder::Builder;

pub(super) const POINT_TYPES: [NumberType; 4] =
    [NumberType::UByte, NumberType::SByte, NumberType::UInt16, NumberType::SInt16];

#[derive(Clone, Copy, Debug)]
pub(super) enum Coordinates {
    Absolute,
    /// From the cursor. All three points of a curve count from its start.
    Relative,
}

impl GraphicsState {
    fn on_page(&self, point: Point, coordinates: Coordinates) -> Point {
        match coordinates {
            Coordinates::Absolute => self.transform.transform_point(point),
            Coordinates::Relative => {
                self.cursor + self.transform.transform_vector(point.to_vector())
            }
        }
    }

    pub fn set_cursor(&mut self, command: &Command<'_>, coordinates: Coordinates) -> Checked {
        self.move_cursor(self.on_page(command.point(Attribute::Point)?, coordinates));
        Ok(())
    }

    pub fn move_cursor(&mut self, to: Point) {
        (self.cursor, self.subpath_start) = (to, None);
    }

    pub fn new_path(&mut self) {
        self.path.clear();
        self.subpath_start = None;
    }

    pub fn close_subpath(&mut self) {
        if let Some(start) = self.subpath_start {
            self.path.close();
            self.move_cursor(start);
        }
    }

    fn extend(&mut self, segment: Segment, to: Point) {
        if self.subpath_start.is_none() {
            self.path.move_to(self.cursor);
            self.subpath_start = Some(self.cursor);
        }
        self.path.push(segment);
        self.cursor = to;
    }

    pub fn lines(
        &mut self,
        command: &Command<'_>,
        coordinates: Coordinates,
        order: ByteOrder,
        builder: &mut Builder,
    ) -> Checked {
        for_each_segment(command, [EndPoint], order, builder, |[to]| {
            let to = self.on_page(to, coordinates);
            self.extend(Segment::Line(to), to);
        })
    }

    pub fn curves(
        &mut self,
        command: &Command<'_>,
        coordinates: Coordinates,
        order: ByteOrder,
        builder: &mut Builder,
    ) -> Checked {
        for_each_segment(
            command,
            [ControlPoint1, ControlPoint2, EndPoint],
            order,
            builder,
            |points| {
                let [first, second, to] = points.map(|point| self.on_page(point, coordinates));
                self.extend(Segment::Cubic(first, second, to), to);
            },
        )
    }
}

/// Visits the one segment in the `attributes`, or else each in the embedded data.
fn for_each_segment<const POINTS: usize>(
    command: &Command<'_>,
    attributes: [Attribute; POINTS],
    order: ByteOrder,
    builder: &mut Builder,
    mut visit: impl FnMut([Point; POINTS]),
) -> Checked {
    if !command.has(NumberOfPoints) {
        let mut points = [Point::zero(); POINTS];
        for (point, attribute) in points.iter_mut().zip(attributes) {
            *point = command.point(attribute)?;
        }
        builder.spend_marks(POINTS as u64)?;
        visit(points);
        return Ok(());
    }
    let numbers =
        Numbers { bytes: &command.data, kind: command.choice(PointType, &POINT_TYPES)?, order };
    let declared: usize = command.integer(NumberOfPoints)?;
    let count = declared.min(numbers.len() / 2);
    builder.spend_marks(count as u64)?;
    let number = |index: usize| numbers.get(index).unwrap_or_default();
    let point = |index: usize| Point::new(number(2 * index), number(2 * index + 1));
    (0..count / POINTS)
        .for_each(|segment| visit(std::array::from_fn(|index| point(segment * POINTS + index))));
    if count < declared || !count.is_multiple_of(POINTS) {
        return Err(Flaw::malformed(
            "its data does not have the points that it counts; drawn as far as they go",
        ));
    }
    Ok(())
}
