//! A stretch of a content stream. It begins and ends in the default graphics state.

use pdf_writer::Ref;

use super::paint::{Pens, push_color};
use super::path::{push_facet, push_path, push_rectangle};
use super::resources::{BoundPage, push_name};
use super::text::TextState;
use crate::display::{
    Clip, ClipPath, FillRule, Line, PathRef, Rect, Rgb, Shape, Transform, Vector, enclose,
};
use crate::write::{Run, RunKind, dots_as_fill, facet, push_decimals};

pub(super) enum Step {
    Paper(Rgb, pdf_writer::Rect),
    Run(Run),
    /// With how far it is moved, in default user space.
    Form(Ref, Vector),
}

impl Step {
    pub fn weight(&self) -> usize {
        match self {
            Self::Run(run) => run.weight,
            Self::Paper(..) | Self::Form(..) => 1,
        }
    }
}

pub(super) fn encode(bound: &BoundPage, steps: &[Step], capacity: usize) -> Vec<u8> {
    let mut canvas = Canvas {
        bound,
        out: Vec::with_capacity(capacity),
        in_frame: false,
        scope: None,
        layer: None,
        style: 0,
        pens: Pens::default(),
        text: TextState::default(),
    };
    for step in steps {
        match step {
            Step::Paper(color, paper) => canvas.paint_paper(*color, paper),
            Step::Run(run) => canvas.draw(run),
            Step::Form(id, shift) => {
                canvas.leave_frame();
                canvas.put("q ");
                push_transform(&mut canvas.out, &shift.to_transform(), 5);
                push_name(&mut canvas.out, *id);
                canvas.put(" Do Q\n");
            }
        }
    }
    canvas.leave_frame();
    canvas.out
}

/// What only `Q` undoes.
#[derive(Clone, Copy, PartialEq)]
struct Scope<'a> {
    clip: Option<&'a Clip>,
    blend: Option<Ref>,
}

/// From the outside in, it nests the frame, a scope, a layer and a text object.
pub(super) struct Canvas<'a> {
    pub bound: &'a BoundPage,
    pub out: Vec<u8>,
    in_frame: bool,
    scope: Option<Scope<'a>>,
    layer: Option<Ref>,
    /// The index of the style being drawn.
    pub style: usize,
    pub pens: Pens,
    pub text: TextState,
}

pub(super) fn push_operator(out: &mut Vec<u8>, operands: &[f64], places: u32, operator: &str) {
    push_decimals(out, operands, places);
    out.push(b' ');
    out.extend_from_slice(operator.as_bytes());
    out.push(b'\n');
}

pub(super) fn push_transform(out: &mut Vec<u8>, transform: &Transform, places: u32) {
    push_operator(out, &transform.to_array(), places, "cm");
}

impl<'a> Canvas<'a> {
    pub fn put(&mut self, operators: &str) {
        self.out.extend_from_slice(operators.as_bytes());
    }

    fn paint_paper(&mut self, color: Rgb, paper: &pdf_writer::Rect) {
        self.put("q\n");
        push_color(&mut self.out, color, false);
        // The excess covers a last pixel that is only partly on the page.
        let [width, height] = [paper.x2, paper.y2].map(|side| f64::from(side) + 8.0);
        push_operator(&mut self.out, &[-4.0, -4.0, width, height], 0, "re f Q");
    }

    fn draw(&mut self, run: &Run) {
        let (page, frame) = (&self.bound.page, &self.bound.frame);
        let item = &page.items[run.items.start];
        self.enter_style(item.style as usize);
        match (run.kind, &item.shape) {
            (RunKind::Facets, _) => {
                let bounds = || run.paths(page).filter_map(PathRef::bounds).reduce(enclose);
                self.fill_with(bounds, FillRule::NonZero, |out| {
                    run.paths(page)
                        .filter_map(facet)
                        .for_each(|corners| push_facet(out, corners, frame));
                });
            }
            (_, &Shape::Stroke { dash_phase, .. }) => {
                let line = &page.style(item).line;
                self.stroke(run.paths(page), line, dash_phase);
                self.fill(dots_as_fill(run.paths(page), line).view(), FillRule::NonZero);
            }
            (_, Shape::Fill { path, rule }) => self.fill(page.path(path), *rule),
            (_, Shape::Image { image, placement }) => self.image(run.items.start, image, placement),
            (_, Shape::Text(text)) => self.draw_text(text),
        }
    }

    pub fn stroke<'p>(
        &mut self,
        paths: impl Iterator<Item = PathRef<'p>>,
        line: &Line,
        phase: f64,
    ) {
        let mut paths = paths.filter(|path| !path.verbs.is_empty()).peekable();
        if paths.peek().is_some() {
            self.end_text();
            self.set_stroke_paint();
            self.set_line(line, phase);
            paths.for_each(|path| push_path(&mut self.out, path, &self.bound.frame));
            self.put("S\n");
        }
    }

    pub fn fill(&mut self, path: PathRef<'_>, rule: FillRule) {
        if !path.verbs.is_empty() {
            let frame = &self.bound.frame;
            self.fill_with(|| path.bounds(), rule, |out| push_path(out, path, frame));
        }
    }

    fn fill_with(
        &mut self,
        bounds: impl FnOnce() -> Option<Rect>,
        rule: FillRule,
        push_outline: impl Fn(&mut Vec<u8>),
    ) {
        let (clip, fill) =
            if rule == FillRule::EvenOdd { ("W* n\n", "f*\n") } else { ("W n\n", "f\n") };
        let push_clip = |out: &mut Vec<u8>| {
            push_outline(out);
            out.extend_from_slice(clip.as_bytes());
        };
        if !self.hatch(bounds, push_clip) {
            self.end_text();
            self.set_fill_paint();
            push_outline(&mut self.out);
            self.put(fill);
        }
    }

    fn enter_style(&mut self, index: usize) {
        if self.scope.is_some() && self.style == index {
            return;
        }
        self.style = index;
        let resources = &self.bound.styles[index];
        let clip = self.bound.page.styles[index].clip.as_ref();
        let scope = Scope { clip, blend: resources.blend };
        if self.scope != Some(scope) {
            self.leave_scope();
            self.enter_scope(scope);
        }
        self.set_layer(resources.layer);
    }

    fn enter_scope(&mut self, scope: Scope<'a>) {
        let frame = &self.bound.frame;
        if !std::mem::replace(&mut self.in_frame, true) {
            self.put("q\n");
            push_transform(&mut self.out, &self.bound.to_user_space, 14);
        }
        self.put("q\n");
        if let Some(window) = scope.clip.and_then(|clip| frame.window(clip)) {
            push_rectangle(&mut self.out, frame.spot(window.min), frame.spot(window.max));
            self.put("W n\n");
        }
        for outline in scope.clip.into_iter().flat_map(Clip::outlines) {
            let ClipPath { path, rule, .. } = &**outline;
            if path.is_empty() {
                self.put("0 0 0 0 re\n");
            }
            push_path(&mut self.out, path.view(), frame);
            self.put(if *rule == FillRule::EvenOdd { "W* n\n" } else { "W n\n" });
        }
        if let Some(blend) = scope.blend {
            push_name(&mut self.out, blend);
            self.put(" gs\n");
        }
        self.scope = Some(scope);
    }

    fn set_layer(&mut self, layer: Option<Ref>) {
        if self.layer == layer {
            return;
        }
        self.end_text();
        if std::mem::replace(&mut self.layer, layer).is_some() {
            self.put("EMC\n");
        }
        if let Some(layer) = layer {
            self.put("/OC");
            push_name(&mut self.out, layer);
            self.put(" BDC\n");
        }
    }

    fn leave_scope(&mut self) {
        self.end_text();
        self.set_layer(None);
        if self.scope.take().is_some() {
            self.put("Q\n");
            (self.pens, self.text) = Default::default();
        }
    }

    fn leave_frame(&mut self) {
        self.leave_scope();
        if std::mem::take(&mut self.in_frame) {
            self.put("Q\n");
        }
    }
}
