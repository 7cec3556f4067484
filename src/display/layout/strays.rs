//! Finds the few far points that a glitch leaves in a plot.

use std::fmt;

use super::Paper;
use crate::display::{Page, Point, Rect, Shape, UNITS_PER_MM, enclose};

/// A page no longer than A4 is not worth a warning.
const HARMLESS_LENGTH: f64 = 300.0 * UNITS_PER_MM;

/// How many times longer than the rest needs the page must be.
const RATIO: f64 = 5.0;

const MAX_STRAYS: usize = 24;
const SAMPLE: usize = 512;

#[derive(Debug)]
pub(super) struct Strays {
    count: usize,
    first: Point,
    /// Of the command that drew the first.
    pub offset: usize,
    all: Rect,
    pub rest: Rect,
}

fn length(rect: Rect) -> f64 {
    rect.width().max(rect.height())
}

/// `ink` is the bounds of the whole page.
pub(super) fn find(page: &Page, ink: Rect) -> Option<Strays> {
    if length(ink) < HARMLESS_LENGTH {
        return None;
    }
    let core = core(page).filter(|&core| length(core) * RATIO < length(ink))?;
    let near = core.inflate(2.0 * length(core), 2.0 * length(core));
    let (mut strays, mut rest) = (Vec::<(Point, usize)>::new(), core);
    for item in &page.items {
        let Some(bounds) = page.item_bounds(item) else { continue };
        let mut sort = |point: Point, offset: &dyn Fn() -> usize| {
            if near.contains_inclusive(point) {
                rest = enclose(rest, Rect::new(point, point));
            } else if strays.len() <= MAX_STRAYS && strays.iter().all(|stray| stray.0 != point) {
                strays.push((point, offset()));
            }
        };
        match &item.shape {
            Shape::Stroke { path, .. } | Shape::Fill { path, .. } => {
                for (index, &point) in path.points.clone().zip(page.path(path).points) {
                    sort(point.clamp(bounds.min, bounds.max), &|| {
                        page.offset_of_point(item, path, index)
                    });
                }
            }
            _ => [bounds.min, bounds.max]
                .into_iter()
                .for_each(|corner| sort(corner, &|| item.offset)),
        }
    }
    let &(first, offset) = strays.first()?;
    // A border round a small drawing is also a few far points.
    let is_corner = |point: Point| {
        [point.x - ink.min.x, ink.max.x - point.x, point.y - ink.min.y, ink.max.y - point.y]
            .iter()
            .filter(|&&gap| gap < length(ink) / 50.0)
            .count()
            == 2
    };
    let is_border = strays.iter().filter(|stray| is_corner(stray.0)).count() >= 3
        && ink.width().min(ink.height()) > length(ink) / RATIO;
    let are_few_and_far = strays.len() <= MAX_STRAYS && length(rest) * RATIO < length(ink);
    (are_few_and_far && !is_border && !has_far_end(page, ink, near)).then_some(Strays {
        count: strays.len(),
        first,
        offset,
        all: ink,
        rest,
    })
}

/// Whether far points make the end of something long and narrow, such as a belt. A glitch leaves a
/// spike, but a strip has a line across most of its width out there.
fn has_far_end(page: &Page, ink: Rect, near: Rect) -> bool {
    let is_far_end = |ends: &[Point]| {
        !near.contains_inclusive(ends[0])
            && !near.contains_inclusive(ends[1])
            && (0.75..1.5).contains(&(ends[0].distance_to(ends[1]) / ink.width().min(ink.height())))
    };
    page.items.iter().any(|item| match &item.shape {
        Shape::Stroke { path, .. } | Shape::Fill { path, .. } => {
            page.path(path).points.windows(2).any(is_far_end)
        }
        _ => false,
    })
}

/// Where all but the outermost points lie, judged by a sample.
fn core(page: &Page) -> Option<Rect> {
    let (points, glyphs) = (&page.paths.points, &page.placed_glyphs);
    let step = (points.len() + glyphs.len()) / SAMPLE + 1;
    let sample: Vec<Point> = points
        .iter()
        .step_by(step)
        .copied()
        .chain(glyphs.iter().step_by(step).map(|glyph| glyph.origin))
        .collect();
    let outermost = (sample.len() / 20).max(2);
    if sample.len() < 3 * outermost {
        return None;
    }
    let [(left, right), (bottom, top)] = [0, 1].map(|axis| {
        let mut values: Vec<f64> = sample.iter().map(|point| point.to_array()[axis]).collect();
        values.sort_unstable_by(f64::total_cmp);
        (values[outermost], values[values.len() - 1 - outermost])
    });
    Some(Rect::new(Point::new(left, bottom), Point::new(right, top)))
        .filter(|&core| length(core) > 0.0)
}

impl fmt::Display for Strays {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (x, y) = (self.first / UNITS_PER_MM).to_tuple();
        match self.count {
            1 => write!(f, "a stray point at {x:.0}, {y:.0} mm makes")?,
            count => write!(f, "{count} stray points, the first at {x:.0}, {y:.0} mm, make")?,
        }
        let [all, rest] = [self.all, self.rest].map(|rect| length(rect) / UNITS_PER_MM);
        let paper = Paper::name_for(self.rest.size());
        write!(
            f,
            " the page {all:.0} mm long, where the rest needs {rest:.0} mm; `paper={paper}` shows just the rest"
        )
    }
}
