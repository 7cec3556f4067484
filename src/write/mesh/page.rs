//! Each sort of item as triangles, clipped and put on the paper.

use std::collections::hash_map::Entry;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::clip::{Stencil, inside_rect};
use super::geometry::{Point, Rect, TO_UNITS, UNITS_PER_MM, corners, mapped, rect_in_units};
use super::shapes::{Failure, Shapes, Triangles};
use super::{Mesh, MeshPart, Texture};
use crate::view::{GlyphShape, Image, Paint, Shape, Text, Transform};
use crate::{Blend, FillRule, Item, Page, Rgb};

/// Glyphs are cut in thousandths of an em, as lyon's thresholds suit numbers of that size.
const GLYPH_UNITS: f64 = 1000.0;

const FINEST_TOLERANCE_MM: f64 = 1e-4;

/// A pixel costs this share of a triangle to look at.
const PIXELS_FOR_A_TRIANGLE: u64 = 128;

const BLACK: Rgb = Rgb(0, 0, 0);

pub(super) struct Mesher<'a> {
    shapes: &'a mut Shapes,
    mesh: Mesh,
    /// Maps the drawing's millimetres to those of the paper.
    to_paper: Transform,
    /// The paper and the tolerance are in the mesher's units.
    paper: Rect,
    tolerance: f64,
    /// The key is the glyph's id and the binary logarithm of its size.
    glyphs: FxHashMap<(usize, i32), Triangles>,
    /// The key is the outline's id.
    stencils: FxHashMap<usize, Stencil>,
    /// The key is the image's id and its ink.
    mean_colors: FxHashMap<(usize, Rgb), Rgb>,
}

impl<'a> Mesher<'a> {
    pub fn new(page: &Page, shapes: &'a mut Shapes, tolerance_mm: f64) -> Self {
        let to_paper = page.to_paper();
        let to_drawing = to_paper.inverse().unwrap_or(Transform::scale(1.0, 1.0));
        let tolerance =
            tolerance_mm.max(FINEST_TOLERANCE_MM) * UNITS_PER_MM / to_paper.stretch()[0];
        let mut mesher = Self {
            shapes,
            mesh: Mesh::default(),
            to_paper,
            paper: rect_in_units(to_drawing.apply_to_rect([[0.0; 2], page.size_mm().into()])),
            tolerance: tolerance.clamp(1e-6, 1e9),
            glyphs: FxHashMap::default(),
            stencils: FxHashMap::default(),
            mean_colors: FxHashMap::default(),
        };
        if let Some(color) = page.background() {
            let mut sheet = Triangles::default();
            sheet.add_convex(&corners(mesher.paper));
            let triangles = mesher.keep(&sheet);
            let blend = Blend::Cover;
            mesher.add_part(MeshPart {
                triangles,
                color,
                texture: None,
                blend,
                pen: None,
                offset: 0,
            });
        }
        mesher
    }

    pub fn finish(self) -> Mesh {
        self.mesh
    }

    pub fn add(&mut self, item: Item<'_>) -> Result<(), Failure> {
        let window = item
            .clip()
            .map_or(Some(self.paper), |clip| rect_in_units(clip.rect()).intersection(&self.paper));
        let shown = window.zip(item.bounds_mm()).map(|(window, bounds)| {
            (window, rect_in_units(bounds).intersection_unchecked(&window))
        });
        let Some((window, shown)) = shown.filter(|(_, shown)| !shown.is_negative()) else {
            return Ok(());
        };
        let (ink, mut texture) = match item.paint() {
            Paint::Tile { image, placement, .. } => {
                (BLACK, Some(self.texture(image, placement, BLACK, true)))
            }
            Paint::Color(color) => (color, None),
        };
        let triangles = match item.shape() {
            Shape::Stroke { path, line, .. } => {
                self.shapes.stroke(path, &line, shown.center(), self.tolerance)?
            }
            Shape::Fill { path, rule, .. } => {
                let around =
                    shown.inflate(1.0 + shown.width() / 100.0, 1.0 + shown.height() / 100.0);
                self.shapes.fill(path.transformed(TO_UNITS), rule, around, self.tolerance)?
            }
            // A triangle has one texture, so a mask that is painted with a pattern becomes its pixels.
            Shape::Image { image, placement, .. } if image.is_mask() && texture.is_some() => {
                self.trace(&image, placement.then(TO_UNITS))?
            }
            Shape::Image { image, placement, .. } => {
                self.shapes.spend(2)?;
                let (mut rectangle, [width, height]) = (Triangles::default(), image.size());
                rectangle.add_convex(&pixel_corners(0..width, 0..height, placement.then(TO_UNITS)));
                texture = Some(self.texture(image, placement, ink, false));
                rectangle
            }
            Shape::Text(text) if text.is_hidden() => return Ok(()),
            Shape::Text(text) => self.text(text)?,
        };
        let mut triangles = inside_rect(triangles, window);
        for outline in item.clip().into_iter().flat_map(|clip| clip.outlines()) {
            let stencil = match self.stencils.entry(outline.id) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => {
                    let path = outline.path.transformed(TO_UNITS);
                    new.insert(Stencil::new(&self.shapes.fill(
                        path,
                        outline.rule,
                        self.paper,
                        self.tolerance,
                    )?))
                }
            };
            triangles = stencil.inside(&triangles, self.shapes)?;
        }
        if self.mesh.vertices.len() + triangles.points.len() > i32::MAX as usize {
            return Err(Failure::TooMuch);
        }
        let color = texture.as_ref().map_or(ink, |texture| {
            let known = self.mean_colors.entry((texture.image.id(), texture.ink));
            *known.or_insert_with(|| texture.mean_color())
        });
        let (triangles, blend, pen) = (self.keep(&triangles), item.blend(), item.pen());
        self.add_part(MeshPart { triangles, color, texture, blend, pen, offset: item.offset() });
        Ok(())
    }

    fn texture(&self, image: Image, placement: Transform, ink: Rgb, repeats: bool) -> Texture {
        let to_pixels =
            placement.then(self.to_paper).inverse().unwrap_or(Transform::scale(1.0, 1.0));
        Texture { image, ink, to_pixels, repeats }
    }

    fn trace(&mut self, mask: &Image, placement: Transform) -> Result<Triangles, Failure> {
        let [width, height] = mask.size().map(u64::from);
        self.shapes.spend(width * height / PIXELS_FOR_A_TRIANGLE)?;
        let (mut triangles, mut outcome) = (Triangles::default(), Ok(()));
        mask.for_each_rectangle(|columns, rows| {
            outcome = outcome.and_then(|()| self.shapes.spend(2));
            if outcome.is_ok() {
                triangles.add_convex(&pixel_corners(columns, rows, placement));
            }
        });
        outcome.map(|()| triangles)
    }

    fn text(&mut self, text: Text<'_>) -> Result<Triangles, Failure> {
        let (mut all, line) = (Triangles::default(), text.line());
        for glyph in text.glyphs() {
            let placement = glyph.placement().then(TO_UNITS);
            if let GlyphShape::Strokes(path) = glyph.shape() {
                let (path, origin) =
                    (path.transformed(glyph.placement()), mapped(Point::zero(), placement));
                let triangles = self.shapes.stroke(path, &line, origin, self.tolerance)?;
                append(&mut all, &triangles, Transform::scale(1.0, 1.0));
                continue;
            }
            let [across, up] = placement.stretch();
            let key = (glyph.id(), across.max(up).log2().ceil() as i32);
            if !self.glyphs.contains_key(&key) {
                let tolerance = self.tolerance * GLYPH_UNITS / 2f64.powi(key.1);
                let triangles = self.glyph(glyph.shape(), tolerance.clamp(0.01, 20.0))?;
                self.glyphs.insert(key, triangles);
            }
            let triangles = &self.glyphs[&key];
            self.shapes.spend(triangles.corners.len() as u64)?;
            let to_ems = Transform::scale(1.0 / GLYPH_UNITS, 1.0 / GLYPH_UNITS);
            append(&mut all, triangles, to_ems.then(placement));
        }
        Ok(all)
    }

    fn glyph(&mut self, shape: GlyphShape<'_>, tolerance: f64) -> Result<Triangles, Failure> {
        let enlarged = Transform::scale(GLYPH_UNITS, GLYPH_UNITS);
        match shape {
            GlyphShape::Mask { image, placement, .. } => {
                self.trace(&image, placement.then(enlarged))
            }
            GlyphShape::Outline(outline) => {
                let (path, mut points) = (outline.transformed(enlarged), Vec::<Point>::new());
                path.for_each_polyline(GLYPH_UNITS, |line, _| {
                    points.extend(line.iter().map(|&at| Point::from(at)))
                });
                let around =
                    Rect::from_points(points).inflate(2.0 * GLYPH_UNITS, 2.0 * GLYPH_UNITS);
                self.shapes.fill(path, FillRule::NonZero, around, tolerance)
            }
            GlyphShape::Strokes(_) => Ok(Triangles::default()),
        }
    }

    /// Adds those triangles that have an area to the mesh, with the points that they use, and
    /// returns where they lie in it.
    fn keep(&mut self, triangles: &Triangles) -> Range<usize> {
        const UNUSED: u32 = u32::MAX;
        let Mesh { vertices, triangles: kept, .. } = &mut self.mesh;
        vertices.reserve(triangles.points.len());
        kept.reserve(triangles.corners.len());
        let (first, mut indices) = (kept.len(), vec![UNUSED; triangles.points.len()]);
        let to_paper = Transform::scale(1.0 / UNITS_PER_MM, 1.0 / UNITS_PER_MM).then(self.to_paper);
        let is_mirrored = to_paper.0[0] * to_paper.0[3] < to_paper.0[1] * to_paper.0[2];
        for &corners in &triangles.corners {
            let [a, b, c] = triangles.polygon(corners);
            let area = (b - a).cross(c - a);
            if area.is_normal() {
                let [a, b, c] = corners.map(|corner| {
                    let index = &mut indices[corner as usize];
                    if *index == UNUSED {
                        *index = vertices.len() as u32;
                        vertices.push(to_paper.apply(triangles.points[corner as usize].to_array()));
                    }
                    *index
                });
                kept.push(if (area < 0.0) == is_mirrored { [a, b, c] } else { [a, c, b] });
            }
        }
        first..kept.len()
    }

    /// Extends the last part instead, if that is painted alike.
    fn add_part(&mut self, part: MeshPart) {
        let look = |part: &MeshPart| {
            let place =
                part.texture.as_ref().map(|texture| (texture.image.id(), texture.to_pixels));
            (part.color, part.blend, part.pen, place)
        };
        match self.mesh.parts.last_mut() {
            _ if part.triangles.is_empty() => {}
            Some(last) if look(last) == look(&part) => last.triangles.end = part.triangles.end,
            _ => self.mesh.parts.push(part),
        }
    }
}

fn pixel_corners(columns: Range<u32>, rows: Range<u32>, placement: Transform) -> [Point; 4] {
    let corner = |x: u32, y: u32| Point::new(x.into(), y.into());
    let rect = Rect::new(corner(columns.start, rows.start), corner(columns.end, rows.end));
    corners(rect).map(|corner| mapped(corner, placement))
}

fn append(all: &mut Triangles, more: &Triangles, placement: Transform) {
    let first = all.points.len() as u32;
    all.points.extend(more.points.iter().map(|&point| mapped(point, placement)));
    all.corners.extend(more.corners.iter().map(|corners| corners.map(|corner| first + corner)));
}
