//! A page object, its content stream and its forms.

use std::ops::Range;
use std::sync::Arc;

use pdf_writer::{Filter, Finish, Ref};
use twox_hash::XxHash3_128;

use super::canvas::{Step, encode};
use super::objects::{Objects, Part};
use super::resources::{BoundPage, Kind, Library, Used};
use crate::display::{Page, Shape, UNITS_PER_POINT, Vector};
use crate::write::{Frame, batches, has_blends, paper_color, runs};

/// The limits of a page's sides in user space (ISO 32000-1, annex C).
const LONGEST_SIDE: f64 = 14_400.0;
const SHORTEST_SIDE: f64 = 3.0;

/// A macro that draws less than this is shorter than a reference to it.
const MIN_FORM_WEIGHT: usize = 16;
const BYTES_PER_WEIGHT: usize = 14;

pub(super) fn write(page: Page, parent: Ref, library: &mut Library, objects: &mut Objects) -> Ref {
    let frame = Frame::of(&page);
    let points = frame.paper_size / UNITS_PER_POINT;
    let user_unit = (points.width.max(points.height) / LONGEST_SIDE).ceil();
    let side = |points: f64| (points / user_unit).clamp(SHORTEST_SIDE, LONGEST_SIDE) as f32;
    let media_box = pdf_writer::Rect::new(0.0, 0.0, side(points.width), side(points.height));
    let scale = 1.0 / (UNITS_PER_POINT * user_unit);
    let blends = has_blends(&page);
    let mut plan = Plan {
        steps: paper_color(&page).map(|color| Step::Paper(color, media_box)).into_iter().collect(),
        bound: BoundPage::new(page, frame, frame.to_paper.then_scale(scale, scale)),
        used: Used::default(),
        media_box,
        library,
        objects,
    };
    plan.add_all();
    let Plan { steps, bound, used, .. } = plan;
    let contents = objects.add_plain_stream(content_parts(bound, steps));
    objects.add(|chunk, id| {
        let mut page = chunk.page(id);
        page.parent(parent).media_box(media_box).contents(contents);
        if user_unit > 1.0 {
            page.user_unit(user_unit as f32);
        }
        if blends {
            page.group().transparency().isolated(true).color_space().device_rgb();
        }
        used.write(page.resources());
    })
}

fn content_parts(bound: BoundPage, steps: Vec<Step>) -> Vec<Part> {
    let batches = batches(steps.iter().map(Step::weight));
    let shared = Arc::new((bound, steps));
    let part = |(range, weight): (Range<usize>, usize)| {
        let (shared, bytes) = (Arc::clone(&shared), weight * BYTES_PER_WEIGHT);
        Part::new(bytes, move || encode(&shared.0, &shared.1[range], bytes))
    };
    batches.into_iter().map(part).collect()
}

/// Turns a page's items into the steps of its content stream.
struct Plan<'a> {
    bound: BoundPage,
    steps: Vec<Step>,
    used: Used,
    media_box: pdf_writer::Rect,
    library: &'a mut Library,
    objects: &'a mut Objects,
}

impl Plan<'_> {
    fn add_all(&mut self) {
        let (mut done, count) = (0, self.bound.page.items.len());
        for form in std::mem::take(&mut self.bound.page.forms) {
            if form.start < done || form.end > count {
                continue;
            }
            let steps: Vec<Step> = self.steps_of(form.clone()).collect();
            if steps.iter().map(Step::weight).sum::<usize>() >= MIN_FORM_WEIGHT {
                self.add_items(done..form.start);
                done = form.end;
                self.add_form(form, &steps);
            }
        }
        self.add_items(done..count);
    }

    fn steps_of(&self, items: Range<usize>) -> impl Iterator<Item = Step> + use<> {
        runs(&self.bound.page, items).into_iter().map(Step::Run)
    }

    fn add_items(&mut self, items: Range<usize>) {
        self.library.bind(&mut self.bound, items.clone(), &mut self.used, self.objects);
        self.steps.extend(self.steps_of(items));
    }

    /// Where a form begins, so that it is the same wherever it is drawn. Patterns and clips belong
    /// to the page, so a form that has any stays where it is.
    fn anchor_of(&self, items: Range<usize>) -> Option<Vector> {
        let (page, frame) = (&self.bound.page, &self.bound.frame);
        let mut styles = page.items[items.clone()].iter().map(|item| page.style(item));
        if styles.any(|style| style.clip.is_some() || style.paint.color().is_none()) {
            return None;
        }
        let first = match &page.items[items.start].shape {
            Shape::Stroke { path, .. } | Shape::Fill { path, .. } => {
                *page.path(path).points.first()?
            }
            Shape::Image { placement, .. } => (placement.m31, placement.m32).into(),
            Shape::Text(text) => page.placed(text).first()?.origin,
        };
        frame.paper.contains_inclusive(first).then(|| first - frame.paper.min)
    }

    /// A form is drawn in the page's default user space, so that patterns lie as they do outside.
    fn add_form(&mut self, items: Range<usize>, steps: &[Step]) {
        let (mut used, frame) = (Used::default(), self.bound.frame);
        let anchor = self.anchor_of(items.clone()).unwrap_or_default();
        self.library.bind(&mut self.bound, items, &mut used, self.objects);
        self.bound.frame = frame.shifted(anchor);
        let content = encode(&self.bound, steps, 0);
        self.bound.frame = frame;
        let shift = self.bound.to_user_space.transform_vector(anchor * frame.zoom);
        // The box covers the paper from wherever the form is drawn.
        let pdf_writer::Rect { x2, y2, .. } = self.media_box;
        let bounds = pdf_writer::Rect::new(-x2, -y2, 2.0 * x2, 2.0 * y2);
        let size = u64::from(x2.to_bits()) << 32 | u64::from(y2.to_bits());
        let digest = XxHash3_128::oneshot_with_seed(size, &content);
        let id = *self.library.forms.entry(digest).or_insert_with(|| {
            self.objects.add_stream(Part::all_of(content), move |chunk, id, data| {
                let mut form = chunk.form_xobject(id, data);
                form.bbox(bounds).filter(Filter::FlateDecode);
                used.write(form.resources());
                form.finish();
            })
        });
        self.steps.push(Step::Form(self.used.add(Kind::XObject, id), shift));
    }
}
