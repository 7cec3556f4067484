//! The DXF writer, for CAD and CAM. It uses only the public display list.

mod entities;
mod label;
mod sections;
mod tags;

use std::io::{self, Write};

use crate::view::{GlyphShape, Image, Line, Paint, Path, Point, Shape, Text, Transform};
use crate::write::cut::{Cutter, turn};
use crate::{Blend, FillRule, Item, Page, Rgb, Warning, WarningKind};
use entities::{Entities, Look, MAX_DASHES};
use label::Label;

/// A line that is wider than this, in millimetres, is visibly wider than DXF's greatest weight.
const WIDEST_LINE: f64 = 2.5;

/// How to write a DXF file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DxfOptions {
    /// Puts the origin at the paper's lower left corner. By default the drawing keeps its own origin,
    /// round which any layout turns and scales it.
    pub origin_on_paper: bool,
    /// The most bytes of entities, which are gathered in memory. The default is a thousand million.
    pub max_bytes: u64,
}

impl Default for DxfOptions {
    fn default() -> Self {
        Self { origin_on_paper: false, max_bytes: 1_000_000_000 }
    }
}

/// Writes a page as DXF of AutoCAD 2007, in millimetres and with a layer for each pen. Returns a
/// warning for each sort of thing that DXF cannot hold.
///
/// # Errors
/// Those of `out`, which needs no buffer. [`io::ErrorKind::InvalidInput`], with nothing written, if
/// the entities pass [`DxfOptions::max_bytes`] or the clips are too intricate to cut lines at.
pub fn write_dxf(
    page: &Page,
    mut out: impl Write,
    options: &DxfOptions,
) -> io::Result<Vec<Warning>> {
    let mut to_file = page.to_paper();
    if !options.origin_on_paper {
        to_file.0[4..].fill(0.0);
    }
    let (entities, cutter) = (Entities::new(page), Cutter::new(page));
    let mut drafter =
        Drafter { entities, cutter, to_file, max_bytes: options.max_bytes, losses: Vec::new() };
    page.items()
        .filter(|item| item.bounds_mm().is_some())
        .try_for_each(|item| drafter.add(item))?;
    let (tables, entities) = drafter.entities.finish();
    for part in [tables.opening(), entities, sections::closing()] {
        out.write_all(part.as_bytes())?;
    }
    out.flush()?;
    Ok(drafter.losses)
}

struct Drafter<'a> {
    entities: Entities<'a>,
    cutter: Cutter,
    to_file: Transform,
    max_bytes: u64,
    losses: Vec<Warning>,
}

impl Drafter<'_> {
    fn lose(&mut self, item: Item<'_>, kind: WarningKind, message: &str) {
        match self.losses.iter_mut().find(|known| known.message == message) {
            Some(known) => known.count += 1,
            None => self.losses.push(Warning::new(kind, item.offset(), "", message)),
        }
    }

    fn check_size(&self) -> io::Result<()> {
        if self.entities.bytes() as u64 <= self.max_bytes {
            return Ok(());
        }
        let reason = format!(
            "past the limit of {} bytes of output; `raise_limits` allows more",
            self.max_bytes
        );
        Err(io::Error::new(io::ErrorKind::InvalidInput, reason))
    }

    fn add(&mut self, item: Item<'_>) -> io::Result<()> {
        let shape = item.shape();
        match shape {
            Shape::Text(text) if text.is_hidden() => return Ok(()),
            Shape::Image { .. } => {
                self.lose(item, WarningKind::InkLost, "DXF holds no raster pictures; left out");
                return Ok(());
            }
            _ => {}
        }
        let mut color = item.color().unwrap_or(Rgb(0, 0, 0));
        if let Paint::Tile { image, .. } = item.paint() {
            self.lose(
                item,
                WarningKind::Approximated,
                "DXF holds no patterns; each is flat in its mean colour",
            );
            color = mean_color(&image);
        }
        match (item.blend(), color) {
            (Blend::Darken, Rgb(255, 255, 255))
            | (Blend::Lighten | Blend::Invert, Rgb(0, 0, 0)) => return Ok(()),
            (Blend::Cover, _)
            | (Blend::Darken, Rgb(0, 0, 0))
            | (Blend::Lighten, Rgb(255, 255, 255)) => {}
            _ => self.lose(
                item,
                WarningKind::Approximated,
                "DXF holds no blends; what darkens, lightens or inverts is opaque",
            ),
        }
        let look = Look { pen: item.pen(), color, weight: 0, dashes: Vec::new() };
        match shape {
            Shape::Stroke { path, line, .. } => self.stroke(item, look, path, &line)?,
            Shape::Fill { path, rule, .. } => self.fill(item, &look, self.rings(path), rule),
            Shape::Text(text) => self.text(item, look, text)?,
            _ => {}
        }
        self.check_size()
    }

    fn stroke(
        &mut self,
        item: Item<'_>,
        look: Look,
        path: Path<'_>,
        line: &Line,
    ) -> io::Result<()> {
        let scale = self.to_file.stretch()[0];
        if line.width * scale > WIDEST_LINE {
            self.lose(
                item,
                WarningKind::Approximated,
                "DXF has no line weight above 2.11 mm; wider lines have that",
            );
        }
        if line.dashes.len() > MAX_DASHES {
            self.lose(
                item,
                WarningKind::Approximated,
                "a DXF line type has at most six dashes; the rest are left out",
            );
        }
        let dashes = line
            .dashes
            .iter()
            .take(MAX_DASHES)
            .map(|length| (length * scale * 1000.0).round() as i64);
        let mut look =
            Look { weight: tags::weight(line.width * scale), dashes: dashes.collect(), ..look };
        if look.dashes.iter().all(|&length| length == 0) {
            look.dashes.clear();
        }
        let mut outcome = Ok(());
        path.for_each_polyline(self.cutter.tolerance, |points, closed| {
            let whole = [points, &points[..usize::from(closed)]].concat();
            match self.cutter.line(&whole, item.clip()) {
                Ok(parts) => parts.into_iter().for_each(|part| {
                    self.entities.polyline(
                        &look,
                        part.into_iter().map(|point| self.to_file.apply(point)).collect(),
                    );
                }),
                Err(error) => outcome = Err(error),
            }
        });
        outcome
    }

    fn rings(&self, path: Path<'_>) -> Vec<Vec<Point>> {
        let mut rings = Vec::new();
        path.for_each_polyline(self.cutter.tolerance, |ring, _| rings.push(ring.to_vec()));
        rings
    }

    fn fill(&mut self, item: Item<'_>, look: &Look, mut rings: Vec<Vec<Point>>, rule: FillRule) {
        if item.clip().is_some_and(|clip| clip.outlines().next().is_some()) {
            self.lose(
                item,
                WarningKind::Approximated,
                "DXF holds no clips; a fill is cut only at its clip's rectangle",
            );
        }
        for ring in &mut rings {
            ring.dedup();
            ring.truncate(ring.len() - usize::from(ring.len() > 1 && ring.first() == ring.last()));
        }
        // A hatch has only the even-odd rule. Rings that all run one way have no holes by the other.
        let turns: Vec<i64> = rings
            .iter()
            .filter(|_| rule != FillRule::EvenOdd)
            .map(|ring| whole_turns(ring))
            .collect();
        if turns.iter().any(|turns| turns.abs() > 1) {
            self.lose(
                item,
                WarningKind::Approximated,
                "DXF fills by the even-odd rule; a shape that winds twice has a hole",
            );
        }
        let are_apart = !turns.is_empty() && turns.iter().all(|&turn| turn == turns[0]);
        let cut = rings
            .iter()
            .map(|ring| self.cutter.ring(ring, item.clip()))
            .filter(|ring| ring.len() > 2);
        let rings: Vec<Vec<Point>> = cut
            .map(|ring| ring.into_iter().map(|point| self.to_file.apply(point)).collect())
            .collect();
        for group in rings.chunks(if are_apart { 1 } else { usize::MAX }) {
            self.entities.hatch(look, group);
        }
    }

    fn text(&mut self, item: Item<'_>, look: Look, text: Text<'_>) -> io::Result<()> {
        if let Some(label) = Label::of(item, text, self.to_file).filter(|_| !self.cutter.cuts(item))
        {
            let is_stick =
                text.glyphs().any(|glyph| matches!(glyph.shape(), GlyphShape::Strokes(_)));
            let width = if is_stick { text.line().width * self.to_file.stretch()[0] } else { 0.0 };
            self.entities.text(&Look { weight: tags::weight(width), ..look }, &label);
            return Ok(());
        }
        for glyph in text.glyphs() {
            if let GlyphShape::Strokes(path) = glyph.shape() {
                self.stroke(item, look.clone(), path.transformed(glyph.placement()), &text.line())?;
            } else if let GlyphShape::Outline(path) = glyph.shape() {
                self.fill(
                    item,
                    &look,
                    self.rings(path.transformed(glyph.placement())),
                    FillRule::NonZero,
                );
            } else if let GlyphShape::Mask { image, placement, .. } = glyph.shape() {
                let (placement, mut rings) = (placement.then(glyph.placement()), Vec::new());
                image.for_each_rectangle(|xs, ys| {
                    let corners = [
                        [xs.start, ys.start],
                        [xs.end, ys.start],
                        [xs.end, ys.end],
                        [xs.start, ys.end],
                    ];
                    rings.push(corners.map(|corner| placement.apply(corner.map(f64::from))).into());
                });
                self.fill(item, &look, rings, FillRule::EvenOdd);
            }
            self.check_size()?;
        }
        Ok(())
    }
}

/// How often the direction of a closed outline turns full circle, anticlockwise.
fn whole_turns(ring: &[Point]) -> i64 {
    let angle = |index: usize| {
        let [a, b, c] = [0, 1, 2].map(|step| ring[(index + step) % ring.len()]);
        turn(a, b, c).atan2((b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]))
    };
    ((0..ring.len()).map(angle).sum::<f64>() / std::f64::consts::TAU).round() as i64
}

/// The mean colour of a tile on white paper, judged by at most 64 of its rows.
fn mean_color(tile: &Image) -> Rgb {
    let ([width, height], mut darkness) = (tile.size(), [0.0; 3]);
    let rows = (0..height).step_by((height as usize / 64) | 1);
    let pixels = f64::from(width) * rows.len() as f64;
    for y in rows {
        tile.for_each_run(y, |run, Rgb(red, green, blue)| {
            for (sum, level) in darkness.iter_mut().zip([red, green, blue]) {
                *sum += f64::from(255 - level) * run.len() as f64;
            }
        });
    }
    let [red, green, blue] = darkness.map(|sum| (255.0 - sum / pixels).round() as u8);
    Rgb(red, green, blue)
}
