//! A page cut into the smallest things that are compared, so that it does not matter how the input
//! grouped them.

use lyon::geom::{CubicBezierSegment, QuadraticBezierSegment};

use super::edge::Edge;
use crate::display::{Cap, Join, Line, PathSpan, Point, Rect, Segment};
use crate::write::dump::{Body, Record};

#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    pub kind: Kind,
    /// A piece's ends, the corners of the bounds of a fill or an image, or one place twice.
    pub edge: Edge,
    pub entry: u32,
    /// Which of the record's points it ends at, which letter of its label it is, or which fill.
    pub number: u32,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Kind {
    /// A straight piece of a stroke.
    Piece {
        /// How far it may be from the curve that it stands for.
        give: f32,
        /// False in a solid loop, where the line's cap does not show.
        has_caps: bool,
        /// How many pieces of its subpath come before it, and how far into the dashes it starts.
        passed: u32,
        phase: f64,
    },
    /// Where two pieces of a line meet, unless a round pen draws it.
    Corner {
        is_mitered: bool,
        /// Whether the line would look different if it were split here.
        shows: bool,
    },
    Letter(char),
    Fill,
    Image,
}

/// How closely straight pieces follow a curve, in micrometres.
pub(super) fn flatness(reach: f64) -> f64 {
    0.25 + reach / 16.0
}

/// `None` if there are more than `most`.
pub(super) fn marks(record: &Record, reach: f64, most: usize) -> Option<Vec<Mark>> {
    let mut cutter =
        Cutter { marks: Vec::with_capacity(record.paths.points.len()), entry: 0, reach, most };
    let mut fills = 0;
    for entry in &record.entries {
        match &entry.body {
            Body::Stroke { path, phase } => {
                let line = record.look(entry).line.as_ref()?;
                cutter.stroke(record, path, line, *phase)?;
            }
            Body::Fill { path, .. } => {
                if let Some(bounds) = record.paths.slice(path).bounds() {
                    cutter.push(Kind::Fill, bounds.min, bounds.max, fills);
                    fills += 1;
                }
            }
            Body::Image(picture) => {
                let bounds = Rect::from_points(picture.corners());
                cutter.push(Kind::Image, bounds.min, bounds.max, 0);
            }
            Body::Label(label) => {
                for (number, (character, origin)) in (0..).zip(label.letters()) {
                    cutter.push(Kind::Letter(character), origin, origin, number);
                }
            }
        }
        cutter.entry += 1;
    }
    Some(cutter.marks)
}

struct Cutter {
    marks: Vec<Mark>,
    entry: u32,
    reach: f64,
    most: usize,
}

/// The end of a piece.
#[derive(Clone, Copy)]
struct Vertex {
    at: Point,
    number: u32,
    give: f32,
}

impl Cutter {
    fn push(&mut self, kind: Kind, from: Point, to: Point, number: u32) {
        self.marks.push(Mark { kind, edge: Edge { from, to }, entry: self.entry, number });
    }

    fn stroke(&mut self, record: &Record, span: &PathSpan, line: &Line, phase: f64) -> Option<()> {
        let mut vertices: Vec<Vertex> = Vec::with_capacity(span.points.len());
        let mut number = span.points.start;
        for segment in record.paths.slice(span).segments() {
            let from = vertices.last().map_or(Point::zero(), |vertex| vertex.at);
            let mut add =
                |at: Point, give: f64| vertices.push(Vertex { at, number, give: give as f32 });
            // A vast curve must not become millions of pieces.
            let give = |points: &[Point]| {
                points
                    .iter()
                    .map(|&point| (point - from).length() * 1e-6)
                    .fold(flatness(self.reach), f64::max)
            };
            number += match segment {
                Segment::Line(to) => {
                    add(to, 0.0);
                    1
                }
                Segment::Quad(ctrl, to) => {
                    let give = give(&[ctrl, to]);
                    QuadraticBezierSegment { from, ctrl, to }
                        .for_each_flattened(give, &mut |piece| add(piece.to, give));
                    2
                }
                Segment::Cubic(ctrl1, ctrl2, to) => {
                    let give = give(&[ctrl1, ctrl2, to]);
                    CubicBezierSegment { from, ctrl1, ctrl2, to }
                        .for_each_flattened(give, &mut |piece| add(piece.to, give));
                    3
                }
                Segment::Move(at) => {
                    self.subpath(&mut vertices, false, line, phase);
                    vertices.push(Vertex { at, number, give: 0.0 });
                    1
                }
                Segment::Close => {
                    vertices.extend(vertices.first().copied());
                    self.subpath(&mut vertices, true, line, phase);
                    0
                }
            };
            (self.marks.len() + vertices.len() <= self.most).then_some(())?;
        }
        self.subpath(&mut vertices, false, line, phase);
        Some(())
    }

    /// Empties `vertices`.
    fn subpath(
        &mut self,
        vertices: &mut Vec<Vertex>,
        is_closed: bool,
        line: &Line,
        mut phase: f64,
    ) {
        let is_drawn = vertices.len() > 1;
        vertices.dedup_by_key(|vertex| vertex.at);
        if is_drawn && vertices.len() == 1 && line.cap != Cap::Butt {
            vertices.push(vertices[0]);
        }
        let has_corners = (line.cap, line.join) != (Cap::Round, Join::Round);
        let has_caps = !is_closed || line.dashes.is_some() || line.join == Join::Round;
        for (passed, pair) in vertices.windows(2).enumerate() {
            let (edge, Vertex { number, give, .. }) =
                (Edge { from: pair[0].at, to: pair[1].at }, pair[1]);
            self.push(
                Kind::Piece { give, has_caps, passed: passed as u32, phase },
                edge.from,
                edge.to,
                number,
            );
            if line.dashes.is_some() {
                phase += edge.length();
            }
            let next = vertices.get(passed + 2).or(is_closed.then(|| &vertices[1]));
            if let Some(next) =
                next.filter(|next| has_corners && (give == 0.0 || next.number != number))
            {
                let kind = self.corner(edge, Edge { from: edge.to, to: next.at }, line);
                self.push(kind, edge.to, edge.to, number);
            }
        }
        vertices.clear();
    }

    fn corner(&self, into: Edge, out: Edge, line: &Line) -> Kind {
        let (before, after) = (into.direction(), out.direction());
        let is_mitered =
            matches!(line.join, Join::Miter { limit } if 2.0 / (before + after).length() <= limit);
        // Movement within the tolerance can bend short pieces by any angle.
        let doubt = 2.0 * self.reach * (into.length().recip() + out.length().recip());
        let notch = ((after - before).length() - doubt) * line.width / 2.0;
        let is_squared_off =
            is_mitered && line.cap == Cap::Square && before.dot(after).abs() < 0.01;
        Kind::Corner { is_mitered, shows: notch > 2.0 * self.reach && !is_squared_off }
    }
}
