//! A page of plain paths and pictures, for sanitisers, cutters and pen plotters.

use std::io;

use crate::Item;
use crate::display::{
    self, Blend, Clip, FillRule, Line, Page, Path, Shape, Style, Transform, UNITS_PER_MM,
};
use crate::view::{self, GlyphShape};
use crate::write::cut::{Cutter, line_inside, line_outside, ring_inside, turn};
use crate::write::{TextPaths, path_costs};

/// A few bytes of input can stand for thousands of dashes or a vast glyph, so flattening may add no
/// more points than this to a page.
const MAX_ADDED_POINTS: f64 = 12e6;

/// A line that is wider than this keeps its clip after it is cut, since its ends would show. Its ink
/// also shows where its middle runs outside the window.
const WIDE_LINE_MM: f64 = 1.0;

/// Text becomes paths, dashes become lines, and lines and fills end at their clip.
pub(super) fn flatten(page: &Page) -> io::Result<Page> {
    let mut flat = Page::default();
    (flat.size, flat.to_paper, flat.background) = (page.size, page.to_paper, page.background);
    flat.pen_names = page.pen_names.clone();
    let mut flattener =
        Flattener { flat, cutter: Cutter::new(page), points_added: 0.0, costs: path_costs(page) };
    for (item, stored) in
        page.items().zip(&page.items).filter(|(item, _)| item.bounds_mm().is_some())
    {
        flattener.add(page, item, stored)?;
    }
    Ok(flattener.flat)
}

struct Flattener {
    flat: Page,
    cutter: Cutter,
    points_added: f64,
    /// The points of each of the page's glyphs.
    costs: Vec<usize>,
}

fn in_units(points: &[view::Point]) -> Vec<display::Point> {
    points.iter().map(|&point| display::Point::from(point) * UNITS_PER_MM).collect()
}

/// The outlines of the ink that a line lays inside a window while its middle is outside.
fn overhang(line: &[view::Point], width: f64, window: view::Rect) -> Vec<Vec<view::Point>> {
    let reach = [window[0].map(|low| low - width), window[1].map(|high| high + width)];
    let pen = tiny_skia::Stroke { width: width as f32, miter_limit: 2.0, ..Default::default() };
    let mut rings: Vec<Vec<view::Point>> = Vec::new();
    for part in line_inside(line, reach).iter().flat_map(|near| line_outside(near, window)) {
        let mut middle = tiny_skia::PathBuilder::new();
        middle.move_to(part[0][0] as f32, part[0][1] as f32);
        part[1..].iter().for_each(|&[x, y]| middle.line_to(x as f32, y as f32));
        // With butt ends and mitred corners, an open line has one outline of straight edges.
        if let Some(outline) = middle.finish().and_then(|middle| middle.stroke(&pen, 1.0)) {
            let corners: Vec<view::Point> =
                outline.points().iter().map(|at| [at.x, at.y].map(f64::from)).collect();
            rings.push(ring_inside(&corners, window));
        }
    }
    // A line that leaves at a right angle lays nothing inside, but for rounding.
    rings.retain(|ring| {
        let doubled_area: f64 = ring.windows(2).map(|edge| turn(ring[0], edge[0], edge[1])).sum();
        doubled_area.abs() > width * width / 100.0
    });
    rings
}

impl Flattener {
    fn spend(&mut self, points: f64) -> io::Result<()> {
        self.points_added += points;
        if self.points_added <= MAX_ADDED_POINTS {
            return Ok(());
        }
        let reason = format!(
            "with `flatten`, the text and dashes of one page have over {MAX_ADDED_POINTS} points"
        );
        Err(io::Error::new(io::ErrorKind::InvalidInput, reason))
    }

    fn add(&mut self, page: &Page, item: Item<'_>, stored: &display::Item) -> io::Result<()> {
        let (is_cut, style) = (self.cutter.cuts(item), page.style(stored));
        let has_outline = style.clip.as_ref().is_some_and(|clip| clip.outline.is_some());
        let plain = |keeps_clip: bool| {
            let clip: Option<Clip> = style.clip.clone().filter(|_| is_cut && keeps_clip);
            Style { clip, line: Line { dashes: None, ..style.line.clone() }, ..style.clone() }
        };
        let mut path = Path::default();
        match (item.shape(), &stored.shape) {
            (view::Shape::Stroke { path: whole, line, .. }, Shape::Stroke { path: span, .. }) => {
                let mut overhang = Path::default();
                if is_cut || !line.dashes.is_empty() {
                    self.cut_stroke(item, whole, &line, &mut path, &mut overhang)?;
                } else {
                    path.append(page.path(span), &Transform::identity());
                }
                self.push(&path, None, plain(line.width > WIDE_LINE_MM), stored.offset);
                self.push(&overhang, Some(FillRule::NonZero), plain(has_outline), stored.offset);
            }
            (view::Shape::Fill { path: whole, rule, .. }, Shape::Fill { path: span, .. }) => {
                if is_cut {
                    whole.for_each_polyline(self.cutter.tolerance, |ring, _| {
                        let ring = in_units(&self.cutter.ring(ring, item.clip()));
                        if ring.len() > 2 {
                            path.polygon(&ring);
                        }
                    });
                } else {
                    path.append(page.path(span), &Transform::identity());
                }
                self.push(&path, Some(rule), plain(has_outline), stored.offset);
            }
            (view::Shape::Text(text), Shape::Text(run)) if !run.hidden => {
                self.spend(
                    page.placed(run)
                        .iter()
                        .map(|placed| self.costs[placed.glyph as usize] as f64)
                        .sum(),
                )?;
                let TextPaths { mut stroked, mut filled } = TextPaths::of(page, run);
                if is_cut {
                    stroked.clear();
                    for glyph in text.glyphs() {
                        if let GlyphShape::Strokes(path) = glyph.shape() {
                            self.cut_stroke(
                                item,
                                path.transformed(glyph.placement()),
                                &text.line(),
                                &mut stroked,
                                &mut filled,
                            )?;
                        }
                    }
                }
                let pen = Style { line: Line::round(style.line.width), ..plain(false) };
                self.push(&stroked, None, pen, stored.offset);
                self.push(&filled, Some(FillRule::NonZero), plain(true), stored.offset);
            }
            (_, image @ Shape::Image { .. }) => {
                let style = self.flat.add_style(plain(true));
                self.flat.add_item(image.clone(), style, stored.offset);
            }
            _ => {}
        }
        Ok(())
    }

    /// Adds what shows of a line to `path`, and the [`overhang`] of a wide one to `filled`.
    fn cut_stroke(
        &mut self,
        item: Item<'_>,
        whole: view::Path<'_>,
        line: &view::Line,
        path: &mut Path,
        filled: &mut Path,
    ) -> io::Result<()> {
        let (window, mut subpaths) = (self.cutter.window(item.clip()), Vec::new());
        whole.for_each_polyline(self.cutter.tolerance, |points, closed| {
            subpaths.push(([points, &points[..usize::from(closed)]].concat(), closed));
        });
        for (points, closed) in subpaths {
            self.spend(2.0 * (line.dash_count(&points) - 1.0))?;
            let mut outcome = Ok(());
            line.for_each_dash(&points, |dash| match self.cutter.line(dash, item.clip()) {
                Ok(parts) if closed && parts.len() == 1 && parts[0] == points => {
                    path.polygon(&in_units(&points[..points.len() - 1]));
                }
                Ok(parts) => parts.iter().for_each(|part| path.polyline(&in_units(part))),
                Err(error) => outcome = Err(error),
            });
            outcome?;
            if line.width > WIDE_LINE_MM && item.clip().is_some() {
                line.for_each_dash(&points, |dash| {
                    let rings = overhang(dash, line.width, window);
                    rings.iter().for_each(|ring| filled.polygon(&in_units(ring)));
                });
            }
        }
        Ok(())
    }

    /// Adds a fill, or without a rule a stroke.
    fn push(&mut self, path: &Path, rule: Option<FillRule>, style: Style, offset: usize) {
        let changes_nothing =
            style.blend == Blend::Darken && style.paint.color() == Some(display::Rgb::WHITE);
        if path.is_empty() || changes_nothing {
            return;
        }
        let path = self.flat.paths.append(path.view(), &Transform::identity());
        let shape = match rule {
            Some(rule) => Shape::Fill { path, rule },
            None => Shape::Stroke { path, dash_phase: 0.0 },
        };
        let style = self.flat.add_style(style);
        self.flat.add_item(shape, style, offset);
    }
}
