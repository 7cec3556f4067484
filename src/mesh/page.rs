//! Each sort of item as triangles, clipped and put on the paper.

use std::collections::hash_map::Entry;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::clip::{Stencil, inside_rect};
use super::shapes::{Failure, Shapes, Triangles};
use super::{Mesh, MeshPart, Texture};
use crate::display::{
    FillRule, Glyph, GlyphShape, Image, Item, Page, Paint, Path, Rect, Rgb, Samples, Shape, Style,
    Text, Transform, UNITS_PER_MM,
};
use crate::write::{mask_outline, trace};

/// Glyphs are cut in thousandths of an em, as lyon's thresholds suit numbers of that size.
const GLYPH_UNITS: f64 = 1000.0;

const FINEST_TOLERANCE_MM: f64 = 1e-4;

pub(super) struct Mesher<'a> {
    page: &'a Page,
    shapes: &'a mut Shapes,
    mesh: Mesh,
    to_millimetres: Transform,
    /// These two are in the drawing's coordinates.
    paper: Rect,
    tolerance: f64,
    /// By the page's glyph index and the binary logarithm of the size.
    glyphs: FxHashMap<(u32, i32), Triangles>,
    /// These two are by address.
    stencils: FxHashMap<usize, Stencil>,
    mean_colors: FxHashMap<(usize, Rgb), Rgb>,
}

impl<'a> Mesher<'a> {
    pub fn new(page: &'a Page, shapes: &'a mut Shapes, tolerance_mm: f64) -> Self {
        let to_millimetres = page.to_paper.then_scale(1.0 / UNITS_PER_MM, 1.0 / UNITS_PER_MM);
        let mut mesher = Self {
            page,
            shapes,
            mesh: Mesh::default(),
            to_millimetres,
            paper: page
                .to_paper
                .inverse()
                .unwrap_or_default()
                .outer_transformed_box(&Rect::from_size(page.size)),
            tolerance: (tolerance_mm.max(FINEST_TOLERANCE_MM)
                / to_millimetres.determinant().abs().sqrt())
            .clamp(1e-6, 1e9),
            glyphs: FxHashMap::default(),
            stencils: FxHashMap::default(),
            mean_colors: FxHashMap::default(),
        };
        if let Some(color) = page.background {
            let mut sheet = Triangles::default();
            sheet.add_convex(&Path::rectangle(mesher.paper).points);
            mesher.keep(&sheet, &Style::new(Paint::solid(color)), None, 0);
        }
        mesher
    }

    pub fn finish(self) -> Mesh {
        self.mesh
    }

    pub fn add(&mut self, item: &Item) -> Result<(), Failure> {
        let (page, style) = (self.page, self.page.style(item));
        let window = style
            .clip
            .as_ref()
            .map_or(Some(self.paper), |clip| clip.rect.intersection(&self.paper));
        let shown = window
            .zip(page.item_bounds(item))
            .map(|(window, bounds)| (window, bounds.intersection_unchecked(&window)));
        let Some((window, shown)) = shown.filter(|(_, shown)| !shown.is_negative()) else {
            return Ok(());
        };
        let mut texture = match &style.paint {
            Paint::Tile { image, placement } => {
                Some(self.texture(image, placement, Rgb::BLACK, true))
            }
            Paint::Flat { .. } => None,
        };
        let triangles = match &item.shape {
            Shape::Stroke { path, dash_phase } => self.shapes.stroke(
                page.path(path),
                &style.line,
                *dash_phase,
                shown.center(),
                self.tolerance,
            )?,
            Shape::Fill { path, rule } => {
                let around =
                    shown.inflate(1.0 + shown.width() / 100.0, 1.0 + shown.height() / 100.0);
                self.shapes.fill(page.path(path), *rule, around, self.tolerance)?
            }
            // A triangle has one texture, so a mask that is painted with a pattern becomes its pixels.
            Shape::Image { image, placement }
                if image.samples == Samples::Mask && texture.is_some() =>
            {
                self.pay_for_tracing(image)?;
                rectangles(&trace(image), placement)
            }
            Shape::Image { image, placement } => {
                texture = Some(self.texture(
                    image,
                    placement,
                    style.paint.color().unwrap_or(Rgb::BLACK),
                    false,
                ));
                self.shapes.spend(2)?;
                rectangles(&Path::rectangle(image.extent()), placement)
            }
            Shape::Text(text) if text.hidden => return Ok(()),
            Shape::Text(text) => self.text(text, style)?,
        };
        let mut triangles = inside_rect(triangles, window);
        for outline in style.clip.iter().flat_map(|clip| clip.outlines()) {
            let stencil = match self.stencils.entry(Arc::as_ptr(outline).addr()) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => new.insert(Stencil::new(&self.shapes.fill(
                    outline.path.view(),
                    outline.rule,
                    self.paper,
                    self.tolerance,
                )?)),
            };
            triangles = stencil.inside(&triangles, self.shapes)?;
        }
        if self.mesh.vertices.len() + triangles.points.len() > i32::MAX as usize {
            return Err(Failure::TooMuch);
        }
        self.keep(&triangles, style, texture, item.offset);
        Ok(())
    }

    fn texture(
        &self,
        image: &Arc<Image>,
        placement: &Transform,
        ink: Rgb,
        repeats: bool,
    ) -> Texture {
        let to_pixels = placement.then(&self.to_millimetres).inverse().unwrap_or_default();
        Texture { image: image.clone(), ink, to_pixels, repeats }
    }

    fn pay_for_tracing(&mut self, mask: &Image) -> Result<(), Failure> {
        let (mut stretches, mut above) = (0, None);
        for row in mask.rows().filter(|&row| above.replace(row) != Some(row)) {
            stretches +=
                row.iter().map(|&byte| u64::from((byte & !(byte >> 1)).count_ones())).sum::<u64>();
        }
        self.shapes.spend(2 * stretches + mask.data.len() as u64 / 16)
    }

    fn text(&mut self, text: &Text, style: &Style) -> Result<Triangles, Failure> {
        let Transform { m11, m12, m21, m22, .. } = text.matrix;
        let size = m11.hypot(m12).max(m21.hypot(m22)).log2().ceil() as i32;
        let mut all = Triangles::default();
        for placed in self.page.placed(text) {
            let (glyph, placement) =
                (self.page.glyph(placed), text.matrix.then_translate(placed.origin.to_vector()));
            if let GlyphShape::Strokes(strokes) = &glyph.shape {
                let mut path = Path::default();
                path.append(strokes.view(), &placement);
                append(
                    &mut all,
                    &self.shapes.stroke(
                        path.view(),
                        &style.line,
                        0.0,
                        placed.origin,
                        self.tolerance,
                    )?,
                    &Transform::identity(),
                );
                continue;
            }
            if !self.glyphs.contains_key(&(placed.glyph, size)) {
                let triangles =
                    self.glyph(glyph, self.tolerance * GLYPH_UNITS / 2f64.powi(size))?;
                self.glyphs.insert((placed.glyph, size), triangles);
            }
            let triangles = &self.glyphs[&(placed.glyph, size)];
            self.shapes.spend(triangles.corners.len() as u64)?;
            append(&mut all, triangles, &placement.pre_scale(1.0 / GLYPH_UNITS, 1.0 / GLYPH_UNITS));
        }
        Ok(all)
    }

    fn glyph(&mut self, glyph: &Glyph, tolerance: f64) -> Result<Triangles, Failure> {
        let enlarged = Transform::scale(GLYPH_UNITS, GLYPH_UNITS);
        match (&glyph.shape, glyph.bounds) {
            (GlyphShape::Mask { image, area }, _) => {
                self.pay_for_tracing(image)?;
                Ok(rectangles(&mask_outline(image, area), &enlarged))
            }
            (GlyphShape::Outline(outline), Some(bounds)) => {
                let mut path = Path::default();
                path.append(outline.view(), &enlarged);
                let around = enlarged.outer_transformed_box(&bounds.inflate(1.0, 1.0));
                self.shapes.fill(
                    path.view(),
                    FillRule::NonZero,
                    around,
                    tolerance.clamp(0.01, 20.0),
                )
            }
            _ => Ok(Triangles::default()),
        }
    }

    /// Adds those triangles that have an area to the mesh, with the points that they use.
    fn keep(
        &mut self,
        triangles: &Triangles,
        style: &Style,
        texture: Option<Texture>,
        offset: usize,
    ) {
        let Mesh { vertices, triangles: kept, parts } = &mut self.mesh;
        let (first, mut indices) = (kept.len(), vec![None; triangles.points.len()]);
        let is_mirrored = self.to_millimetres.determinant() < 0.0;
        for &corners in &triangles.corners {
            let [a, b, c] = triangles.polygon(corners);
            let area = (b - a).cross(c - a);
            if area.is_normal() {
                let [a, b, c] = corners.map(|corner| {
                    *indices[corner as usize].get_or_insert_with(|| {
                        vertices.push(
                            self.to_millimetres
                                .transform_point(triangles.points[corner as usize])
                                .to_array(),
                        );
                        vertices.len() as u32 - 1
                    })
                });
                kept.push(if (area < 0.0) == is_mirrored { [a, b, c] } else { [a, c, b] });
            }
        }
        let color = match &texture {
            Some(texture) => *self
                .mean_colors
                .entry((Arc::as_ptr(&texture.image).addr(), texture.ink))
                .or_insert_with(|| texture.mean_color()),
            None => style.paint.color().unwrap_or(Rgb::BLACK),
        };
        let place = |texture: &Option<Texture>| {
            texture.as_ref().map(|texture| (Arc::as_ptr(&texture.image), texture.to_pixels))
        };
        match parts.last_mut() {
            _ if kept.len() == first => {}
            Some(last)
                if (last.color, last.blend, last.pen, place(&last.texture))
                    == (color, style.blend, style.pen, place(&texture)) =>
            {
                last.triangles.end = kept.len();
            }
            _ => parts.push(MeshPart {
                triangles: first..kept.len(),
                color,
                texture,
                blend: style.blend,
                pen: style.pen,
                offset,
            }),
        }
    }
}

/// A path that is nothing but rectangles.
fn rectangles(path: &Path, placement: &Transform) -> Triangles {
    let mut triangles = Triangles::default();
    for corners in path.points.as_chunks::<4>().0 {
        triangles.add_convex(&corners.map(|corner| placement.transform_point(corner)));
    }
    triangles
}

fn append(all: &mut Triangles, more: &Triangles, placement: &Transform) {
    let first = all.points.len() as u32;
    all.points.extend(more.points.iter().map(|&point| placement.transform_point(point)));
    all.corners.extend(more.corners.iter().map(|corners| corners.map(|corner| first + corner)));
}
