//! A glyph's ink as a list of edges, which is the same for a bitmap and for an outline.

use crate::display::{GlyphShape, Image, Point, Rect, for_each_run};

/// No letter has more edges than this, and giving up here bounds the work for one glyph.
const MAX_EDGES: usize = 8000;
/// How far a flattened curve may stray, in ems.
const TOLERANCE: f64 = 0.004;

/// The edges that are not level, in ems. The ink lies between those that rise and those that fall.
pub(super) struct Ink {
    pub edges: Vec<[Point; 2]>,
    pub bounds: Rect,
}

impl Ink {
    /// `None` for a glyph that is blank, or too intricate for a letter.
    pub fn of(shape: &GlyphShape) -> Option<Self> {
        let mut edges = Vec::new();
        match shape {
            GlyphShape::Mask { image, area } => add_mask(image, area, &mut edges),
            GlyphShape::Outline(path) if path.points.len() <= MAX_EDGES => {
                path.view().for_each_polyline(TOLERANCE, |line, _| {
                    let ends = line.iter().zip(line.iter().cycle().skip(1));
                    edges.extend(ends.filter(|(a, b)| a.y != b.y).map(|(&a, &b)| [a, b]));
                });
            }
            _ => {}
        }
        Self::new(edges)
    }

    fn new(edges: Vec<[Point; 2]>) -> Option<Self> {
        let bounds = Rect::from_points(edges.iter().flatten());
        (edges.len() <= MAX_EDGES && !bounds.is_empty()).then_some(Self { edges, bounds })
    }

    /// Whether it is only upright bars, as a rule or a barcode is.
    pub fn is_bars(&self) -> bool {
        let is_whole = |[from, to]: &[Point; 2]| {
            from.x == to.x && (from.y - to.y).abs() > 0.99 * self.bounds.height()
        };
        self.edges.iter().all(is_whole)
    }

    /// The body and the accent, if a blank band runs through the upper part.
    pub fn split_at_accent(&self) -> Option<(Self, Self)> {
        const BANDS: u32 = 127;
        let scale = f64::from(BANDS - 1) / self.bounds.height();
        let band = |point: &Point| ((point.y - self.bounds.min.y) * scale) as u32;
        let inked = self.edges.iter().fold(0u128, |inked, [from, to]| {
            let (low, high) = (band(from).min(band(to)), band(from).max(band(to)));
            inked | ((2 << high) - (1 << low))
        });
        let gap = inked.trailing_ones();
        if !(BANDS / 2..BANDS * 15 / 16).contains(&gap) {
            return None;
        }
        let (body, accent) = self.edges.iter().partition(|[from, _]| band(from) < gap);
        Self::new(body).zip(Self::new(accent))
    }
}

fn add_mask(image: &Image, area: &Rect, edges: &mut Vec<[Point; 2]>) {
    let dot = (area.width() / f64::from(image.width), area.height() / f64::from(image.height));
    let (stride, mut row) = (image.stride(), 0);
    while row < image.height as usize && edges.len() <= MAX_EDGES {
        let mut rows = image.data[row * stride..].chunks_exact(stride);
        let Some(dots) = rows.next() else { return };
        let next = row + 1 + rows.take_while(|&other| other == dots).count();
        let [top, bottom] = [row, next].map(|row| area.max.y - row as f64 * dot.1);
        for_each_run(image, dots, |run, _| {
            let [left, right] = [run.start, run.end].map(|x| area.min.x + f64::from(x) * dot.0);
            edges.push([Point::new(left, bottom), Point::new(left, top)]);
            edges.push([Point::new(right, top), Point::new(right, bottom)]);
        });
        row = next;
    }
}
