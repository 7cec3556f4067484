//! The polygon group: `PM`, `EP`, `FP`, and the rectangles and wedges that go through the buffer.

use super::Instruction::*;
use super::parameter::clamped;
use super::pen::Pen;
use super::{GraphicsState, Instruction};
use crate::display::{FillRule, Path, Point, Segment, Vector, Verb, in_range, turned};
use crate::read::builder::{Builder, Fault, Outcome};

#[derive(Clone, Debug, Default)]
pub(super) struct PolygonBuffer {
    /// Whether polygon mode is on.
    pub is_open: bool,
    outline: Path,
    /// The verbs of the edges that were defined with the pen up. They bound a fill all the same.
    hidden_edges: Vec<usize>,
    /// The verb and the point that the unfinished subpolygon starts with.
    subpolygon: Option<(usize, usize)>,
    /// Where the pen was at `PM0`, and whether it was down.
    start: Point,
    was_down: bool,
}

impl PolygonBuffer {
    pub fn clear(&mut self) {
        self.outline.clear();
        self.hidden_edges.clear();
        (self.is_open, self.subpolygon) = (false, None);
    }

    /// Whether polygon mode is on and has taken in more than its first point.
    pub fn is_unfinished(&self) -> bool {
        self.is_open && self.outline.points.len() > 1
    }

    fn begin_subpolygon(&mut self, at: Point) {
        self.subpolygon = Some((self.outline.verbs.len(), self.outline.points.len()));
        self.outline.move_to(at);
    }

    #[inline]
    pub fn add(&mut self, from: Point, segment: Segment, is_down: bool) {
        if !is_down && self.has_come_round() {
            self.close_subpolygon(true);
        }
        match (self.subpolygon, segment) {
            (None, Segment::Line(to)) => return self.begin_subpolygon(to),
            (None, _) => self.begin_subpolygon(from),
            (Some(_), _) => {}
        }
        if !is_down {
            if segment == Segment::Line(from) {
                return;
            }
            self.hidden_edges.push(self.outline.verbs.len());
        }
        self.outline.push(segment);
    }

    /// Whether the subpolygon is a loop back to its start. Many programs move to that start after
    /// `PM0`, or go on to the next loop without `PM1`; those moves enclose nothing, and are dropped.
    fn has_come_round(&mut self) -> bool {
        let Some((verb, point)) = self.subpolygon else { return false };
        let points = &self.outline.points[point..];
        let begins_with_move = self.hidden_edges.last() == Some(&(verb + 1))
            && self.outline.verbs[verb + 1] == Verb::Line;
        if begins_with_move && points.len() > 3 && points.last() == Some(&points[1]) {
            self.hidden_edges.pop();
            self.outline.verbs.remove(verb + 1);
            self.outline.points.remove(point);
        }
        let points = &self.outline.points[point..];
        points.len() > 2 && points.last() == points.first()
    }

    /// Returns where the subpolygon began, if there was one. A lone move with the pen up is none.
    fn close_subpolygon(&mut self, is_down: bool) -> Option<Point> {
        let has_come_round = self.has_come_round();
        let (verb, point) = self.subpolygon.take()?;
        let (first, last_verb) = (self.outline.points[point], self.outline.verbs.len() - 1);
        let is_lone_move = self.outline.points.len() == point + 2
            && self.hidden_edges.pop_if(|&mut edge| edge == verb + 1).is_some();
        if last_verb == verb || is_lone_move {
            self.outline.verbs.truncate(verb);
            self.outline.points.truncate(point);
            return None;
        }
        if has_come_round && self.outline.verbs[last_verb] == Verb::Line {
            // The closing edge takes the place of the last line.
            self.outline.verbs.pop();
            self.outline.points.pop();
        } else if !has_come_round && !is_down {
            self.hidden_edges.push(last_verb + 1);
        }
        self.outline.close();
        Some(first)
    }

    pub fn add_closed(&mut self, corners: &[Point]) {
        self.outline.polygon(corners);
    }

    /// The edges that were defined with the pen down.
    fn visible_edges(&self) -> Path {
        let (mut edges, mut hidden) =
            (Path::default(), self.hidden_edges.iter().copied().peekable());
        let (mut first, mut last, mut is_whole, mut is_drawing) =
            (Point::zero(), Point::zero(), true, false);
        for (index, segment) in self.outline.view().segments().enumerate() {
            let (segment, to) = match segment {
                Segment::Move(to) => {
                    (first, last, is_whole, is_drawing) = (to, to, true, false);
                    continue;
                }
                Segment::Close => (if is_whole { segment } else { Segment::Line(first) }, first),
                Segment::Line(to) | Segment::Quad(_, to) | Segment::Cubic(_, _, to) => {
                    (segment, to)
                }
            };
            if hidden.next_if_eq(&index).is_some() {
                (is_whole, is_drawing) = (false, false);
            } else {
                if !std::mem::replace(&mut is_drawing, true) {
                    edges.move_to(last);
                }
                edges.push(segment);
            }
            last = to;
        }
        edges
    }

    /// `PM`, Polygon Mode (page 21-34). The polygon starts at the pen, which comes back
    /// there at the end, up or down as it was.
    pub fn polygon_mode(&mut self, mode: i32, pen: &mut Pen) -> Outcome {
        match mode {
            0 => {
                pen.dot = None;
                self.clear();
                (self.is_open, self.start) = (true, pen.position);
                self.was_down = pen.is_down;
                self.begin_subpolygon(pen.position);
            }
            1 | 2 if !self.is_open => {}
            1 => self.end_subpolygon(pen),
            2 => {
                self.close_subpolygon(pen.is_down);
                self.is_open = false;
                pen.is_down = self.was_down;
                pen.place(self.start);
            }
            _ => return Err(Fault::OUT_OF_RANGE),
        }
        Ok(())
    }

    /// The closing edge takes the pen back to where the subpolygon began.
    pub fn end_subpolygon(&mut self, pen: &mut Pen) {
        pen.position = self.close_subpolygon(pen.is_down).unwrap_or(pen.position);
    }

    /// `EA`, `ER`, `EW`, `RA`, `RR`, `RQ` and `WG` (pages 21-17 to 21-45). Without parameters they
    /// do nothing, which is no error (7475A, page 3-23). Windows drivers send a bare `ER` after
    /// each `RR`.
    pub fn rectangle_or_wedge(
        &mut self,
        instruction: Instruction,
        values: &[f64],
        pen: &mut Pen,
        graphics: &mut GraphicsState,
        builder: &mut Builder,
    ) -> Outcome {
        if values.is_empty() {
            return Ok(());
        }
        self.define_shape(instruction, values, pen, graphics, builder)?;
        match instruction {
            EdgeRectangleAbsolute | EdgeRectangleRelative | EdgeWedge => {
                self.edge_polygon(graphics, builder)
            }
            _ => self.fill_polygon(FillRule::EvenOdd, graphics, builder),
        }
    }

    /// The rectangle from the pen to a corner, or the wedge round the pen, replaces the polygon
    /// buffer, so that a later `EP` or `FP` uses it. The pen stays where it is.
    fn define_shape(
        &mut self,
        instruction: Instruction,
        values: &[f64],
        pen: &mut Pen,
        graphics: &mut GraphicsState,
        builder: &mut Builder,
    ) -> Outcome {
        let at = pen.position;
        let corners = match (instruction, values) {
            (EdgeWedge | FillWedge, &[radius, start, sweep, ref chord @ ..]) => {
                let (radius, sweep) =
                    (turned(Vector::new(radius, 0.0), clamped(start)), sweep.clamp(-360.0, 360.0));
                let mut corners = graphics.chords(at, radius, sweep, chord.first(), builder)?;
                if graphics.is_hpgl1() {
                    // The radius is in the X axis's units, so a wedge stays round (7475A, page 3-32).
                    let factor = graphics.scaling.factor;
                    let stretch = (factor.x / factor.y).abs();
                    corners
                        .iter_mut()
                        .for_each(|corner| corner.y += (corner.y - at.y) * (stretch - 1.0));
                }
                if sweep.abs() == 360.0 {
                    corners.pop();
                } else {
                    corners.insert(0, at);
                }
                corners
            }
            (EdgeWedge | FillWedge, _) => return Err(Fault::MISSING),
            (_, &[x, y, ..]) => {
                let is_absolute =
                    matches!(instruction, EdgeRectangleAbsolute | FillRectangleAbsolute);
                let far = Some(pen.locate(&graphics.scaling, !is_absolute, x, y))
                    .filter(|&far| in_range(far))
                    .ok_or(Fault::OUT_OF_RANGE)?;
                vec![at, Point::new(far.x, at.y), far, Point::new(at.x, far.y)]
            }
            _ => return Err(Fault::MISSING),
        };
        pen.dot = None;
        self.clear();
        self.add_closed(&corners);
        Ok(())
    }

    /// `EP`, Edge Polygon (page 21-21). It charges for the whole buffer, because a repeated `EP` is
    /// cheap to send.
    pub fn edge_polygon(&self, graphics: &mut GraphicsState, builder: &mut Builder) -> Outcome {
        builder.spend_marks(self.outline.view().cost_to_follow())?;
        let edges = self.visible_edges();
        graphics.stroke(edges.view(), 0.0, builder).map(drop)
    }

    /// `FP`, Fill Polygon (page 21-31).
    pub fn fill_polygon(
        &self,
        rule: FillRule,
        graphics: &mut GraphicsState,
        builder: &mut Builder,
    ) -> Outcome {
        builder.spend_marks(self.outline.view().cost_to_follow())?;
        graphics.fill(self.outline.view(), rule, builder)
    }
}
