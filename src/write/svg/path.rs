//! Path elements, with relative coordinates.

use super::markup::Markup;
use super::split::split_fill;
use crate::display::{PathRef, Point, Segment};
use crate::write::{Frame, Spot, push_hundredths, push_short_pair};

/// Keeps an attribute well under the 10 MB that libxml2 accepts.
pub(super) const MAX_POINTS: usize = 200_000;

/// Browsers add up relative steps in `f32`. After this many with a fraction comes an absolute one.
const MAX_INEXACT_STEPS: u32 = 32;

/// A `path` element being written.
pub(super) struct PathData<'a> {
    out: &'a mut Vec<u8>,
    frame: &'a Frame,
    at: Spot,
    start: Spot,
    /// The command that numbers without one would repeat.
    command: u8,
    inexact_steps: u32,
}

impl<'a> PathData<'a> {
    /// Each of the `attributes` has a space before it.
    pub fn begin(out: &'a mut Markup, attributes: &str, frame: &'a Frame) -> Self {
        out.put("<path");
        out.put(attributes);
        out.put(" d=\"");
        let (at, start) = (Spot::zero(), Spot::zero());
        Self { out: &mut out.0, frame, at, start, command: 0, inexact_steps: 0 }
    }

    pub fn end(self) {
        self.out.extend_from_slice(b"\"/>\n");
    }

    pub fn path(&mut self, path: PathRef<'_>) {
        let frame = *self.frame;
        for segment in path.segments() {
            match segment {
                Segment::Move(to) => self.move_to(frame.spot(to)),
                Segment::Line(to) => self.line_to(frame.spot(to)),
                Segment::Quad(control, to) => self.curve(b'q', [control, to]),
                Segment::Cubic(first, second, to) => self.curve(b'c', [first, second, to]),
                Segment::Close => self.close(),
            }
        }
    }

    pub fn facet(&mut self, corners: [Point; 4]) {
        self.move_to(self.frame.spot(corners[0]));
        for &corner in corners[1..].iter().filter(|&&corner| corner != corners[0]) {
            self.line_to(self.frame.spot(corner));
        }
        self.close();
    }

    fn move_to(&mut self, to: Spot) {
        self.command = 0;
        self.step(b'm', [to]);
        // More pairs after a move are lines.
        self.command = if self.command == b'm' { b'l' } else { b'L' };
        self.start = to;
    }

    #[inline(always)]
    fn line_to(&mut self, to: Spot) {
        let step = to - self.at;
        if self.command == b'l'
            && step.x != 0
            && step.y != 0
            && self.inexact_steps == 0
            && push_short_pair(self.out, step.x, step.y)
        {
            self.at = to;
            return;
        }
        if (step.x != 0 && step.y != 0) || self.inexact_steps >= MAX_INEXACT_STEPS {
            return self.step(b'l', [to]);
        }
        let (command, length) = if step.y == 0 { (b'h', step.x) } else { (b'v', step.y) };
        self.out.push(command);
        push_hundredths(self.out, length, false);
        self.inexact_steps += u32::from(length % 100 != 0);
        (self.at, self.command) = (to, command);
    }

    fn curve<const N: usize>(&mut self, command: u8, points: [Point; N]) {
        self.step(command, points.map(|point| self.frame.spot(point)));
    }

    fn close(&mut self) {
        self.out.push(b'z');
        (self.at, self.command) = (self.start, b'z');
    }

    #[inline(always)]
    fn step<const N: usize>(&mut self, mut command: u8, spots: [Spot; N]) {
        if self.inexact_steps >= MAX_INEXACT_STEPS {
            command.make_ascii_uppercase();
            (self.at, self.inexact_steps) = (Spot::zero(), 0);
        }
        let mut spaced = command == self.command;
        if !spaced {
            self.out.push(command);
        }
        for spot in spots {
            push_hundredths(self.out, spot.x - self.at.x, spaced);
            push_hundredths(self.out, spot.y - self.at.y, true);
            spaced = true;
        }
        (self.at, self.command) = (spots[N - 1], command);
        self.inexact_steps += u32::from((self.at.x % 100 != 0) | (self.at.y % 100 != 0));
    }
}

/// Writes a path to be filled, in as many elements as its length needs.
pub(super) fn push_fill(out: &mut Markup, attributes: &str, path: PathRef<'_>, frame: &Frame) {
    let mut push = |path: PathRef<'_>| {
        let mut data = PathData::begin(out, attributes, frame);
        data.path(path);
        data.end();
    };
    match path.points.len() {
        0 => {}
        1..=MAX_POINTS => push(path),
        _ => split_fill(path, &mut push),
    }
}
