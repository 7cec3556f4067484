//! Polylines, solid hatches and text, in the file's coordinates.

use super::label::Label;
use super::sections::{Layer, MODEL_SPACE, Tables, line_type_name};
use super::tags::Tags;
use crate::view::Point;
use crate::{Page, Rgb};

/// A line type has no more lengths than this.
pub(super) const MAX_DASHES: usize = 12;

/// Ends that are nearer than this, in millimetres, are joined.
const JOIN_DISTANCE: f64 = 1e-4;

/// How an entity is drawn.
#[derive(Clone, PartialEq)]
pub(super) struct Look {
    pub pen: Option<u32>,
    pub color: Rgb,
    pub weight: i32,
    /// In micrometres.
    pub dashes: Vec<i64>,
}

pub(super) struct Entities<'a> {
    page: &'a Page,
    out: Tags,
    tables: Tables,
    /// The last polyline, which the next may extend.
    open: Option<(Look, Vec<Point>)>,
}

fn meet(a: Option<&Point>, b: Option<&Point>) -> bool {
    a.zip(b).is_some_and(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1]) < JOIN_DISTANCE)
}

impl<'a> Entities<'a> {
    pub fn new(page: &'a Page) -> Self {
        Self { page, out: Tags::default(), tables: Tables::default(), open: None }
    }

    pub fn bytes(&self) -> usize {
        self.out.0.len()
    }

    pub fn finish(mut self) -> (Tables, String) {
        self.end_polyline();
        (self.tables, self.out.0)
    }

    /// Adds a line, to the one before if it goes on from there.
    pub fn polyline(&mut self, look: &Look, points: Vec<Point>) {
        match &mut self.open {
            Some((open, line))
                if open == look
                    && meet(line.last(), points.first())
                    && !meet(line.first(), line.last()) =>
            {
                line.extend(&points[1..]);
            }
            _ => {
                self.end_polyline();
                self.open = Some((look.clone(), points));
            }
        }
    }

    fn end_polyline(&mut self) {
        let Some((look, mut points)) = self.open.take() else { return };
        points.dedup();
        self.include(&points);
        if let [point] = points[..] {
            self.begin("POINT", "AcDbPoint", &look).point_in_space(10, point);
            return;
        }
        let is_closed = points.len() > 3 && meet(points.first(), points.last());
        points.truncate(points.len() - usize::from(is_closed));
        // Flag 128 lets dashes run on round the corners.
        let flags = u8::from(is_closed) | if look.dashes.is_empty() { 0 } else { 128 };
        let out =
            self.begin("LWPOLYLINE", "AcDbPolyline", &look).tag(90, points.len()).tag(70, flags);
        points.iter().for_each(|&point| _ = out.point(10, point));
    }

    /// Fills what is inside an odd number of the rings.
    pub fn hatch(&mut self, look: &Look, rings: &[Vec<Point>]) {
        self.end_polyline();
        rings.iter().for_each(|ring| self.include(ring));
        let out = self.begin("HATCH", "AcDbHatch", look).point_in_space(10, [0.0; 2]);
        out.point(210, [0.0; 2])
            .tag(230, 1)
            .tag(2, "SOLID")
            .tag(70, 1)
            .tag(71, 0)
            .tag(91, rings.len());
        for ring in rings {
            // The boundary is a closed polyline without bulges.
            out.tag(92, 2).tag(72, 0).tag(73, 1).tag(93, ring.len());
            ring.iter().for_each(|&point| _ = out.point(10, point));
            out.tag(97, 0);
        }
        out.tag(75, 0).tag(76, 1).tag(98, 0);
    }

    pub fn text(&mut self, look: &Look, label: &Label) {
        self.end_polyline();
        self.include(&label.bounds);
        let out = self.begin("TEXT", "AcDbText", look).point_in_space(10, label.start);
        out.number(40, label.height).tag(1, &label.words).number(50, label.rotation);
        out.number(41, label.width_factor).number(51, label.slant);
        // Alignment 5 fits the text between two points, so that it is as long in any font.
        if let Some(end) = label.end {
            out.tag(72, 5).point_in_space(11, end);
        }
        out.tag(100, "AcDbText");
    }

    fn include(&mut self, points: &[Point]) {
        for &point in points {
            let [min, max] = self.tables.extents.unwrap_or([point; 2]);
            self.tables.extents =
                Some([[0, 1].map(|i| min[i].min(point[i])), [0, 1].map(|i| max[i].max(point[i]))]);
        }
    }

    /// A layer has the colour and the weight of its first entity. Others say where they differ.
    fn begin(&mut self, kind: &str, class: &str, look: &Look) -> &mut Tags {
        self.out.object(kind, self.tables.new_handle(), MODEL_SPACE).tag(100, "AcDbEntity");
        if let Some(pen) = look.pen.filter(|pen| !self.tables.layers.contains_key(pen)) {
            let layer =
                Layer { name: self.layer_name(pen), color: look.color, weight: look.weight };
            self.tables.layers.insert(pen, layer);
        }
        let layer = look.pen.and_then(|pen| self.tables.layers.get(&pen));
        self.out.tag(8, layer.map_or("0", |layer| &layer.name));
        if !look.dashes.is_empty() {
            let next = self.tables.line_types.len() + 1;
            self.out.tag(
                6,
                line_type_name(*self.tables.line_types.entry(look.dashes.clone()).or_insert(next)),
            );
        }
        if layer.map_or(Rgb(0, 0, 0), |layer| layer.color) != look.color {
            self.out.color(look.color);
        }
        if layer.map_or(0, |layer| layer.weight) != look.weight {
            self.out.tag(370, look.weight);
        }
        self.out.tag(100, class)
    }

    /// The pen table's name without the characters that DXF forbids, and unlike any other layer's.
    fn layer_name(&self, pen: u32) -> String {
        let allowed =
            |c: char| if c.is_control() || "<>/\\\":;?*|=`,".contains(c) { '_' } else { c };
        let given: String =
            self.page.pen_name(pen).unwrap_or_default().chars().take(60).map(allowed).collect();
        let mut name =
            if given.trim().is_empty() { format!("Pen {pen}") } else { given.trim().into() };
        let is_taken = |name: &str| {
            name == "0"
                || self
                    .tables
                    .layers
                    .values()
                    .any(|layer| layer.name.to_lowercase() == name.to_lowercase())
        };
        while is_taken(&name) {
            name += &format!(" ({pen})");
        }
        name
    }
}
