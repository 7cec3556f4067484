//! PCL cannot clip to a shape, so Windows drivers draw a picture with XOR, blacken the shape, and
//! draw the picture with XOR again. Blends would do the same only for pure colours and with no
//! anti-aliasing, so the three steps become what they mean: the picture, seen through the shape.

use std::ops::Range;
use std::sync::Arc;

use super::scan_lines::coverage;
use crate::display::{
    Blend, Clip, FillRule, Image, Item, Page, Paint, Path, Rect, Rgb, Samples, Shape, Style,
    Transform, UNITS_PER_INCH, enclose,
};

/// A driver rounds the picture and the shape to its dots, so their edges may differ by one.
const SLACK: f64 = UNITS_PER_INCH / 600.0;

/// How many matches are tried, and how many neighbours are compared, which bounds the work.
const MAX_PARTS: usize = 64;

/// The share of a shape that the bands of a gradient may miss or paint twice, as their edges are rounded.
const ROUNDED_SHARE: f64 = 0.01;

/// A screen is a small pattern, and each of its pixels is looked at.
const MAX_SCREEN_PIXELS: f64 = 64.0 * 64.0;

pub(super) fn resolve(page: &mut Page) {
    if !page.styles.iter().any(|style| style.blend == Blend::Invert) {
        return;
    }
    let items = std::mem::take(&mut page.items);
    let mut next = 0;
    while next < items.len() {
        let inverting = run(&items, next, |item| page.style(item).blend == Blend::Invert);
        let shape =
            run(&items, inverting.end, |item| is_black_shape(page, item) || is_screen(page, item));
        let again = run(&items, shape.end, |item| page.style(item).blend == Blend::Invert);
        // The first run may begin with other inversions, and the last may go on into the next picture.
        let length = (1..=inverting.len().min(again.len())).rev().take(MAX_PARTS).find(|&length| {
            let pairs =
                items[inverting.end - length..inverting.end].iter().zip(&items[again.start..]);
            pairs.into_iter().all(|(first, second)| is_same(page, first, second))
        });
        let seen = length.and_then(|length| {
            let (picture, shape) =
                (&items[inverting.end - length..inverting.end], &items[shape.clone()]);
            Some((length, seen_through(page, picture, shape)?))
        });
        match seen {
            Some((length, seen)) => {
                page.items.extend(items[next..inverting.end - length].iter().cloned().chain(seen));
                page.forms.clear();
                next = again.start + length;
            }
            None => {
                let end = shape.end.max(next + 1);
                page.items.extend_from_slice(&items[next..end]);
                next = end;
            }
        }
    }
}

fn run(items: &[Item], start: usize, belongs: impl Fn(&Item) -> bool) -> Range<usize> {
    start..start + items[start..].iter().take_while(|item| belongs(item)).count()
}

fn is_black_shape(page: &Page, item: &Item) -> bool {
    let style = page.style(item);
    let is_stencil = match &item.shape {
        Shape::Fill { .. } => true,
        Shape::Image { image, .. } => image.samples == Samples::Mask,
        _ => false,
    };
    is_stencil
        && style.clip.as_ref().is_none_or(|clip| clip.outline.is_none())
        && style.blend == Blend::Cover
        && style.paint.color() == Some(Rgb::BLACK)
}

/// Whether an item blackens the dots of a pattern, which is how drivers mask a translucent fill.
fn is_screen(page: &Page, item: &Item) -> bool {
    let style = page.style(item);
    let Paint::Tile { image, .. } = &style.paint else { return false };
    let is_dot_or_paper = |x: usize, row: &[u8]| match image.pixel(row, x) {
        Some(Rgb::WHITE) => style.blend == Blend::Darken,
        color => color.is_none_or(|color| color == Rgb::BLACK),
    };
    matches!(item.shape, Shape::Fill { .. })
        && matches!(style.blend, Blend::Cover | Blend::Darken)
        && image.extent().area() <= MAX_SCREEN_PIXELS
        && image.rows().all(|row| (0..image.width as usize).all(|x| is_dot_or_paper(x, row)))
}

/// A flat colour, seen through the dots of a screen.
fn seen_through_screen(page: &mut Page, picture: &[Item], screen: &[Item]) -> Option<Vec<Item>> {
    let ([fill @ Item { shape: Shape::Fill { .. }, .. }], [screen]) = (picture, screen) else {
        return None;
    };
    let (color, style) = (page.style(fill).paint.color()?, page.style(screen).clone());
    let Paint::Tile { image, placement } = &style.paint else { return None };
    let is_same_shape = is_same(page, &Item { style: screen.style, ..fill.clone() }, screen)
        && page.style(fill).clip == style.clip;
    let bounds = page.item_bounds(screen)?.inflate(-SLACK, -SLACK);
    if !is_same_shape && !solid_area(page, fill)?.contains_box(&bounds) {
        return None;
    }
    let image = Arc::new(image.recolored(|dot| if dot == Rgb::BLACK { color } else { dot }, true));
    let style = page.add_style(Style {
        paint: Paint::Tile { image, placement: *placement },
        blend: Blend::Cover,
        ..style
    });
    Some(vec![Item { style, ..screen.clone() }])
}

/// The first item whose XOR a blend does not give. A blend is right for full primaries, and for a
/// picture on bare paper, which is where drivers put one.
pub(super) fn first_inexact(page: &Page) -> Option<&Item> {
    let is_pure =
        |color: &Rgb| color.map(|level| if level == 255 { 0 } else { level }) == Rgb::BLACK;
    let has_tones = |image: &Image| !matches!(&image.samples, Samples::Indexed { palette, .. } if palette.iter().all(is_pure));
    let mut pictures: Vec<Rect> = Vec::new();
    page.items.iter().filter(|item| page.style(item).blend == Blend::Invert).find(|item| {
        match (&item.shape, &page.style(item).paint) {
            (Shape::Image { image, .. }, _) if image.samples != Samples::Mask => {
                let Some(area) = page.item_bounds(item).filter(|_| has_tones(image)) else {
                    return false;
                };
                let overlaps =
                    pictures.iter().rev().take(MAX_PARTS).any(|earlier| earlier.intersects(&area));
                pictures.push(area.inflate(-SLACK, -SLACK));
                overlaps
            }
            (_, Paint::Tile { image, .. }) => has_tones(image),
            (_, flat) => flat.color().is_some_and(|color| !is_pure(&color)),
        }
    })
}

fn is_same(page: &Page, first: &Item, second: &Item) -> bool {
    page.style(first) == page.style(second)
        && match (&first.shape, &second.shape) {
            (Shape::Fill { path: a, rule: a_rule }, Shape::Fill { path: b, rule: b_rule }) => {
                a_rule == b_rule && page.path(a) == page.path(b)
            }
            (
                Shape::Image { image: a, placement: a_at },
                Shape::Image { image: b, placement: b_at },
            ) => a_at == b_at && a == b,
            _ => false,
        }
}

/// The rectangle that an item paints whole, if it is one.
fn solid_area(page: &Page, item: &Item) -> Option<Rect> {
    let style = page.style(item);
    let area = match &item.shape {
        Shape::Image { image, placement }
            if image.samples != Samples::Mask
                && image.transparent.is_none()
                && is_upright(placement) =>
        {
            placement.outer_transformed_box(&image.extent())
        }
        Shape::Fill { path, .. } if !has_holes(&style.paint) => page.path(path).as_rectangle()?,
        _ => return None,
    };
    match &style.clip {
        Some(clip) if clip.outline.is_some() => None,
        Some(clip) => area.intersection(&clip.rect),
        None => Some(area),
    }
}

fn is_upright(placement: &Transform) -> bool {
    (placement.m12, placement.m21) == (0.0, 0.0) || (placement.m11, placement.m22) == (0.0, 0.0)
}

/// Whether neither its paint nor its clip leaves a hole in a fill, within `bounds`.
fn paints_all(page: &Page, fill: &Item, bounds: Rect) -> bool {
    let style = page.style(fill);
    !has_holes(&style.paint)
        && style.clip.as_ref().is_none_or(|clip| clip.rect.contains_box(&bounds))
}

fn has_holes(paint: &Paint) -> bool {
    matches!(paint, Paint::Tile { image, .. } if image.transparent.is_some())
}

/// Whether the bounds of any two parts of a picture overlap, as those of a gradient's rings do.
/// Where the parts themselves overlap, they invert each other.
fn may_overlap(page: &Page, picture: &[Item]) -> bool {
    let mut parts: Vec<Rect> = picture
        .iter()
        .filter_map(|item| page.item_bounds(item))
        .map(|part| part.inflate(-SLACK, -SLACK))
        .collect();
    parts.sort_by(|a, b| a.min.y.total_cmp(&b.min.y));
    parts.iter().enumerate().any(|(index, part)| {
        parts[index + 1..].iter().take(MAX_PARTS).any(|other| part.intersects(other))
    })
}

/// What the three steps leave, or `None` where that cannot be said without blends.
fn seen_through(page: &mut Page, picture: &[Item], shape: &[Item]) -> Option<Vec<Item>> {
    if shape.iter().any(|item| page.style(item).paint.color().is_none()) {
        return seen_through_screen(page, picture, shape);
    }
    let bounds = shape.iter().filter_map(|item| page.item_bounds(item)).reduce(enclose)?;
    // Wherever the picture does not reach, or has holes, the shape's own black shows.
    let is_covered = if may_overlap(page, picture) {
        let measured = coverage(page, picture, shape, bounds)
            .filter(|measured| measured.doubled <= ROUNDED_SHARE)?;
        measured.bare <= ROUNDED_SHARE && picture.iter().all(|item| paints_all(page, item, bounds))
    } else {
        let covered = |item: &Item| Some(solid_area(page, item)?.intersection(&bounds)?.area());
        picture.iter().filter_map(covered).sum::<f64>() >= bounds.inflate(-SLACK, -SLACK).area()
    };
    if let (
        [Item { shape: Shape::Image { image, placement }, .. }],
        [stencil @ Item { shape: Shape::Image { .. }, .. }],
    ) = (picture, shape)
        && is_covered
    {
        let paint = Paint::Tile { image: Arc::clone(image), placement: *placement };
        let style = page.add_style(Style { paint, ..page.style(stencil).clone() });
        return Some(vec![Item { style, ..stencil.clone() }]);
    }
    let (outline, rule) = outline_of(page, shape)?;
    let outline = Arc::new(crate::display::ClipPath::new(outline, rule));
    let mut seen = if is_covered { Vec::new() } else { shape.to_vec() };
    for item in picture {
        let style = page.style(item).clone();
        let rect: Option<Rect> =
            style.clip.as_ref().map_or(Some(bounds), |clip| clip.rect.intersection(&bounds));
        if let Some(rect) = rect {
            let clip = Some(Clip { rect, outline: Some(Arc::clone(&outline)) });
            seen.push(Item {
                style: page.add_style(Style { blend: Blend::Cover, clip, ..style }),
                ..item.clone()
            });
        }
    }
    Some(seen)
}

/// One fill, or the rectangles that a driver cuts a shape into.
fn outline_of(page: &Page, shape: &[Item]) -> Option<(Path, FillRule)> {
    let mut outline = Path::default();
    for item in shape {
        let Shape::Fill { path, rule } = &item.shape else { return None };
        let path = page.path(path);
        if shape.len() == 1 {
            outline.append(path, &Transform::identity());
            return Some((outline, *rule));
        }
        let bounds = path.as_rectangle()?;
        outline.append(Path::rectangle(bounds).view(), &Transform::identity());
    }
    (!outline.is_empty()).then_some((outline, FillRule::NonZero))
}
