//! A stretch of the drawing: items, inside groups that carry their styles.

use rustc_hash::FxHashMap;

use super::defs::Defs;
use super::markup::{Markup, number};
use super::paint::{Brush, Role};
use super::path::{MAX_POINTS, PathData, push_fill};
use super::split::split_stroke;
use crate::display::layout::theme::is_line_art;
use crate::display::{Blend, FillRule, Line, Page, PathRef, Shape};
use crate::write::{Frame, Run, RunKind, dots_as_fill, facet};

const BYTES_PER_WEIGHT: usize = 10;

pub(super) fn draw(
    page: &Page,
    frame: &Frame,
    defs: &Defs<'_>,
    runs: &[Run],
    weight: usize,
) -> Markup {
    let mut out = Markup(Vec::with_capacity(weight * BYTES_PER_WEIGHT));
    let mut brushes: FxHashMap<(u32, Role), Brush> = FxHashMap::default();
    let key = |run: &Run| {
        let item = &page.items[run.items.start];
        let role = match &item.shape {
            Shape::Text(_) => Role::Labels,
            _ if !defs.options.auto_theme => Role::Lines,
            Shape::Stroke { .. } => Role::Lines,
            Shape::Fill { .. } => Role::Areas,
            Shape::Image { image, .. } if is_line_art(image) => Role::LineArt,
            Shape::Image { .. } => Role::Photographs,
        };
        (item.style, role)
    };
    // A group is blended as a whole, and each inverting item must invert the one before.
    let share_group = |a: &Run, b: &Run| {
        key(a) == key(b) && page.style(&page.items[a.items.start]).blend != Blend::Invert
    };
    for group in runs.chunk_by(share_group) {
        let brush = brushes.entry(key(&group[0])).or_insert_with_key(|&(style, role)| {
            Brush::new(
                &page.styles[style as usize],
                &defs.styles[style as usize],
                role,
                frame,
                defs,
            )
        });
        out.0.extend_from_slice(&brush.opening.0);
        let mut canvas = Canvas { page, frame, defs, brush, out: &mut out };
        group.iter().for_each(|run| canvas.draw(run));
        out.put(&brush.closing);
    }
    out
}

/// Draws in one style.
pub(super) struct Canvas<'a> {
    pub page: &'a Page,
    pub frame: &'a Frame,
    pub defs: &'a Defs<'a>,
    pub brush: &'a Brush,
    pub out: &'a mut Markup,
}

impl Canvas<'_> {
    fn draw(&mut self, run: &Run) {
        let page = self.page;
        let item = &page.items[run.items.start];
        let style = page.style(item);
        match (run.kind, &item.shape) {
            (RunKind::Facets, _) => {
                let mut data = PathData::begin(self.out, &self.brush.fill, self.frame);
                run.paths(page).filter_map(facet).for_each(|corners| data.facet(corners));
                data.end();
            }
            (_, &Shape::Stroke { ref path, dash_phase }) => {
                if path.points.len() > MAX_POINTS {
                    split_stroke(page.path(path), |piece, travelled| {
                        self.stroke([piece].into_iter(), &style.line, dash_phase + travelled);
                    });
                } else {
                    self.stroke(run.paths(page), &style.line, dash_phase);
                }
                self.fill(dots_as_fill(run.paths(page), &style.line).view(), FillRule::NonZero);
            }
            (_, Shape::Fill { path, rule }) => self.fill(page.path(path), *rule),
            (_, Shape::Image { image, placement }) => self.image(run.items.start, image, placement),
            (_, Shape::Text(text)) => self.text(text, style),
        }
    }

    pub fn stroke<'p>(
        &mut self,
        paths: impl Iterator<Item = PathRef<'p>>,
        line: &Line,
        phase: f64,
    ) {
        let with_phase;
        let mut attributes = &self.brush.stroke;
        if let Some((_, phase)) = self.frame.dashes(line, phase).filter(|dashes| dashes.1 != 0.0) {
            with_phase = format!("{attributes} stroke-dashoffset=\"{}\"", number(phase, 3));
            attributes = &with_phase;
        }
        let mut data = PathData::begin(self.out, attributes, self.frame);
        paths.for_each(|path| data.path(path));
        data.end();
    }

    pub fn fill(&mut self, path: PathRef<'_>, rule: FillRule) {
        let attributes = match rule {
            FillRule::EvenOdd => &self.brush.fill_even_odd,
            FillRule::NonZero => &self.brush.fill,
        };
        push_fill(self.out, attributes, path, self.frame);
    }
}
