//! Scan lines: a region given as runs along rows, each one user unit high.

use super::attribute::Attribute::NumberOfScanLines;
use super::command::{Checked, Command, Flaw};
use super::path::POINT_TYPES;
use super::value::{ByteOrder, NumberType, Numbers};
use super::{Receiving, Session};
use crate::display::{FillRule, Path, Point, Rect, Transform};
use crate::read::builder::Builder;

const CUT_SHORT: Flaw = Flaw::malformed(
    "its data does not have the scan lines that it counts; drawn as far as they go",
);

#[derive(Default)]
pub(super) struct OpenScan {
    runs: Vec<Rect>,
}

impl OpenScan {
    /// `ScanLineRel`. After a byte for the type of the data, each line has its start, its row and
    /// the number and type of its pairs. A pair is a gap and a run.
    pub fn read(
        &mut self,
        command: &Command<'_>,
        order: ByteOrder,
        builder: &mut Builder,
    ) -> Checked {
        let lines: u16 = command.integer_or(NumberOfScanLines, 1)?;
        builder.spend_marks((2 * command.data.len()) as u64)?;
        let mut data = &*command.data;
        let mut next = |kind: NumberType| {
            let bytes = data.split_off(..kind.size()).ok_or(CUT_SHORT)?;
            Numbers { bytes, kind, order }.get(0).ok_or(CUT_SHORT)
        };
        next(NumberType::UByte)?;
        for _ in 0..lines {
            let (mut x, y) = (next(NumberType::SInt16)?, next(NumberType::UInt16)?);
            let pairs = next(NumberType::UInt16)? as u32;
            let kind = *POINT_TYPES.get(next(NumberType::UByte)? as usize).ok_or(CUT_SHORT)?;
            for _ in 0..pairs {
                let left = x + next(kind)?;
                x = left + next(kind)?;
                self.runs.push(Rect::new(Point::new(left, y - 0.5), Point::new(x, y + 0.5)));
            }
        }
        Ok(())
    }
}

impl Session {
    pub(super) fn begin_scan(&mut self) {
        self.receiving = Receiving::ScanLines(OpenScan::default());
    }

    /// The runs are filled as one path, so that no seam shows between rows.
    pub(super) fn paint_scan(&mut self, scan: &OpenScan, builder: &mut Builder) -> Checked {
        let mut path = Path::default();
        for &run in &scan.runs {
            path.append(Path::rectangle(run).view(), &Transform::identity());
        }
        let ink = self.inks.brush(&self.state, builder)?;
        Ok(builder.fill(path.view(), &self.state.transform, FillRule::NonZero, ink)?)
    }
}
