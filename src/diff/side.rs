//! One of the two pages of a comparison: its marks, where their ink is, and an index of them.

use std::sync::OnceLock;

use super::edge::{Edge, overlap};
use super::effort::{Effort, Exhausted};
use super::index::{Index, Run};
use super::mark::{Kind, Mark, flatness, marks};
use super::region::{Region, ring};
use crate::display::{Cap, FillRule, Line, Point, Rect, Vector, enclose, for_each_dash};
use crate::write::dump::{Body, Entry, Ink, Label, Look, Record};

const MARKS_IN_A_LEAF: u32 = 8;

/// The bounds of a long piece hold mostly other things, so it is indexed in parts: about
/// this many across the page, while the leaves stay fewer than the second figure.
const PARTS_ACROSS: f64 = 24.0;
const MAX_PARTS: usize = 1_000_000;

const STEPS_FOR_A_MARK: usize = 10;

/// A piece with more dashes than these counts as solid when overlaps are sought.
const MAX_DASHES: f64 = 200.0;

/// In ems: a box that holds any letter, and one that most letters fill.
const LETTER_BOUNDS: Rect = Rect::new(Point::new(-0.2, -0.3), Point::new(1.1, 1.0));
const LETTER_BODY: Rect = Rect::new(Point::new(0.1, 0.0), Point::new(0.5, 0.6));

pub(super) struct Side<'a> {
    pub record: &'a Record,
    pub marks: Vec<Mark>,
    /// How far apart two places may be and still be the same.
    pub reach: f64,
    /// For each entry. Neighbours in the same paint share a layer, as their order cannot show.
    layers: Vec<u32>,
    /// Most comparisons need few of these, and many need no index.
    fills: Vec<OnceLock<Box<Region>>>,
    index: OnceLock<Index>,
}

impl<'a> Side<'a> {
    pub fn new(
        record: &'a Record,
        reach: f64,
        most_marks: usize,
        effort: &Effort,
    ) -> Result<Self, Exhausted> {
        let marks = marks(record, reach, most_marks.saturating_add(2 * record.paths.points.len()));
        effort.spend(marks.as_ref().map_or(most_marks, Vec::len).saturating_mul(STEPS_FOR_A_MARK));
        let marks = marks.ok_or(Exhausted)?;
        let (mut layer, mut last) = (0, None);
        let layers = record.entries.iter().map(|entry| {
            let look = record.look(entry);
            let paint = Some((&look.ink, look.blend));
            layer +=
                u32::from(std::mem::replace(&mut last, paint) != paint || look.ink == Ink::Own);
            layer
        });
        let fills = marks
            .iter()
            .filter(|mark| matches!(mark.kind, Kind::Fill))
            .map(|_| OnceLock::new())
            .collect();
        Ok(Self { record, layers: layers.collect(), marks, reach, fills, index: OnceLock::new() })
    }

    pub fn mark(&self, number: u32) -> &Mark {
        &self.marks[number as usize]
    }

    pub fn entry(&self, mark: &Mark) -> &'a Entry {
        &self.record.entries[mark.entry as usize]
    }

    pub fn look(&self, mark: &Mark) -> &'a Look {
        self.record.look(self.entry(mark))
    }

    pub fn label(&self, mark: &Mark) -> Option<&'a Label> {
        match &self.entry(mark).body {
            Body::Label(label) => Some(label),
            _ => None,
        }
    }

    pub fn layer(&self, mark: &Mark) -> u32 {
        self.layers[mark.entry as usize]
    }

    pub fn half_width(&self, mark: &Mark) -> f64 {
        self.look(mark).line.as_ref().map_or(0.0, |line| line.width / 2.0)
    }

    /// Of the mark's ink, whatever its clip.
    pub fn bounds(&self, mark: &Mark) -> Rect {
        match self.label(mark) {
            Some(label) => Rect::from_points(letter_box(label, mark.edge.from, LETTER_BOUNDS)),
            None => mark.edge.bounds().inflate(self.spread(mark), self.spread(mark)),
        }
    }

    fn spread(&self, mark: &Mark) -> f64 {
        let give = if let Kind::Piece { give, .. } = mark.kind { give } else { 0.0 };
        self.half_width(mark) + f64::from(give)
    }

    /// Of what shows of the mark.
    pub fn shown_bounds(&self, mark: &Mark) -> Option<Rect> {
        let bounds = self.bounds(mark);
        self.look(mark).window.map_or(Some(bounds), |window| overlap(bounds, window))
    }

    /// Runs of marks with one look, which hold all that touch `area`. A run may come more than once.
    pub fn near<'b>(&'b self, area: Rect, effort: &'b Effort) -> impl Iterator<Item = &'b Run> {
        self.index.get_or_init(|| Index::new(self.runs())).near(area, effort)
    }

    /// Every mark, in runs that have one look and lie together.
    pub fn runs(&self) -> Vec<Run> {
        let page =
            self.marks.iter().map(|mark| mark.edge.bounds()).reduce(enclose).unwrap_or_default();
        let part_size = (page.width().max(page.height()) / PARTS_ACROSS).max(1000.0);
        let most_parts = (MAX_PARTS / self.marks.len().max(1)).max(1);
        let mut runs: Vec<Run> = Vec::new();
        let mut is_open = false;
        for (number, mark) in (0..).zip(&self.marks) {
            let (bounds, step) = (self.bounds(mark), (mark.edge.to - mark.edge.from).abs());
            let is_piece = matches!(mark.kind, Kind::Piece { .. });
            let parts = if is_piece {
                ((step.x.max(step.y) / part_size) as usize).min(most_parts)
            } else {
                0
            };
            let is_small = bounds.width().max(bounds.height()) < part_size;
            let look = self.entry(mark).look;
            match runs.last_mut() {
                _ if parts > 1 => runs.extend((0..parts).map(|part| {
                    let [from, to] = [part, part + 1]
                        .map(|end| mark.edge.from.lerp(mark.edge.to, end as f64 / parts as f64));
                    let bounds =
                        Edge { from, to }.bounds().inflate(self.spread(mark), self.spread(mark));
                    Run { bounds, members: number..number + 1, look }
                })),
                Some(run)
                    if is_small
                        && is_open
                        && look == run.look
                        && number - run.members.start < MARKS_IN_A_LEAF
                        && overlap(run.bounds, bounds).is_some() =>
                {
                    (run.bounds, run.members.end) = (enclose(run.bounds, bounds), number + 1);
                }
                _ => runs.push(Run { bounds, members: number..number + 1, look }),
            }
            is_open = is_small;
        }
        runs
    }

    /// Calls `task` with the area that the mark inks. A letter and an image count as boxes.
    pub fn with_region<T>(
        &self,
        mark: &Mark,
        effort: &Effort,
        task: impl FnOnce(&Region) -> T,
    ) -> T {
        let mut edges = Vec::new();
        match (&self.entry(mark).body, mark.kind, &self.look(mark).line) {
            (Body::Fill { path, rule }, ..) => {
                return task(self.fills[mark.number as usize].get_or_init(|| {
                    let path = self.record.paths.slice(path);
                    path.for_each_polyline(flatness(self.reach), |corners, _| {
                        edges.extend(ring(corners))
                    });
                    effort.spend(edges.len() * STEPS_FOR_A_MARK);
                    Box::new(Region::new(edges, *rule))
                }));
            }
            (Body::Image(picture), ..) => edges.extend(ring(&picture.corners())),
            (Body::Label(label), ..) if !label.hidden => {
                edges.extend(ring(&letter_box(label, mark.edge.from, LETTER_BODY)));
            }
            (_, Kind::Piece { phase, .. }, Some(line)) => match &line.dashes {
                Some(dashes) if is_worth_dashing(mark.edge, dashes) => {
                    for_each_dash(&[mark.edge.from, mark.edge.to], dashes, phase, |dash| {
                        edges.extend(ring(&outline(Edge { from: dash[0], to: dash[1] }, line)));
                    });
                }
                _ => edges.extend(ring(&outline(mark.edge, line))),
            },
            _ => {}
        }
        effort.spend(STEPS_FOR_A_MARK + edges.len());
        task(&Region::new(edges, FillRule::NonZero))
    }
}

fn is_worth_dashing(edge: Edge, dashes: &[f64]) -> bool {
    let periods = edge.length() / dashes.iter().sum::<f64>();
    periods > 0.0 && periods.ceil() * dashes.len() as f64 <= 2.0 * MAX_DASHES
}

fn letter_box(label: &Label, origin: Point, ems: Rect) -> [Point; 4] {
    let corners = [
        (ems.min.x, ems.min.y),
        (ems.max.x, ems.min.y),
        (ems.max.x, ems.max.y),
        (ems.min.x, ems.max.y),
    ];
    corners.map(|(x, y)| origin + label.right * x + label.up * y)
}

/// Anticlockwise round a piece of a line.
fn outline(edge: Edge, line: &Line) -> Vec<Point> {
    const DIAGONAL: f64 = std::f64::consts::FRAC_1_SQRT_2;
    let cap: &[(f64, f64)] = match line.cap {
        Cap::Butt => &[(0.0, -1.0), (0.0, 1.0)],
        Cap::Square => &[(1.0, -1.0), (1.0, 1.0)],
        Cap::Round => {
            &[(0.0, -1.0), (DIAGONAL, -DIAGONAL), (1.0, 0.0), (DIAGONAL, DIAGONAL), (0.0, 1.0)]
        }
    };
    let end = |at: Point, half: f64| {
        let (out, left): (Vector, Vector) = (edge.direction() * half, edge.left() * half);
        cap.iter().map(move |&(ahead, aside)| at + out * ahead + left * aside)
    };
    end(edge.to, line.width / 2.0).chain(end(edge.from, -line.width / 2.0)).collect()
}
