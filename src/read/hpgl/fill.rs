//! Fill types and screens: `FT`, `SV`, `RF` and `AC`.

use std::sync::Arc;

use super::hatch::Hatch;
use super::line_type::{Dashing, MAX_GAPS};
use super::parameter::{clamped, integer};
use super::scaling::Scaling;
use super::{Dialect, GraphicsState};
use crate::WarningKind;
use crate::display::{
    FillRule, Image, Line, PathRef, Point, Samples, Transform, Vector, in_range, turned,
};
use crate::read::builder::{Builder, Fault, Ink, Outcome, Pattern, Texture};

/// What a fill or a screened line is painted with.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Screen {
    #[default]
    Solid,
    Shade(f64),
    /// An `RF` pattern. With `in_current_pen`, its ones take the colour of the pen in use.
    Raster {
        index: usize,
        in_current_pen: bool,
    },
    CrossHatch(i32),
    Downloaded(u32),
}

#[derive(Clone, Copy, Debug, Default)]
enum Spacing {
    /// One per cent of the distance from P1 to P2.
    #[default]
    Default,
    PlotterUnits(f64),
    /// Along the X axis, so it follows P1, P2 and `SC`.
    UserUnits(f64),
}

impl Spacing {
    fn in_current_units(units: f64, scaling: &Scaling) -> Self {
        if scaling.is_on() { Self::UserUnits(units) } else { Self::PlotterUnits(units) }
    }
}

/// The kinds of screen that `FT` and `SV` share, each under numbers of its own.
#[derive(Clone, Copy)]
enum ScreenKind {
    Shade,
    Raster,
    CrossHatch,
    Downloaded,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Fill {
    screen: Screen,
    /// 1 for hatching, 2 for cross-hatching, and 0 when `screen` fills.
    hatch_directions: usize,
    /// The spacing and the angle last given for each of those two.
    hatches: [(Spacing, f64); 2],
    /// Whether the hatch is HP-GL/1's type 5 or 6, whose lines lie as `UF` says.
    uses_gaps: bool,
    /// The gaps of `UF`, as shares of the spacing.
    gaps: Vec<f64>,
    vector_screen: Screen,
    /// The options last given for the other types, to `FT` and to `SV`.
    options: [[Option<f64>; 4]; 2],
    anchor: Point,
    /// The patterns of `RF`: a pen for each pixel, or a mask if all are 0 or 1.
    rasters: [Option<Arc<Image>>; 8],
}

/// An option that is left out is the one remembered for that kind.
fn screen(kind: ScreenKind, options: &[f64], remembered: &mut [Option<f64>; 4]) -> Outcome<Screen> {
    const DEFAULTS: [f64; 4] = [50.0, 1.0, 1.0, 0.0];
    let remembered = &mut remembered[kind as usize];
    let option = options.first().copied().or(*remembered).unwrap_or(DEFAULTS[kind as usize]);
    let screen = match (kind, integer(option)) {
        (ScreenKind::Shade, 0..) => Screen::Shade(option),
        (ScreenKind::Raster, index @ 1..=8) => Screen::Raster {
            index: index as usize - 1,
            in_current_pen: options.get(1) == Some(&1.0),
        },
        (ScreenKind::CrossHatch, number @ 1..=6) => Screen::CrossHatch(number),
        (ScreenKind::Downloaded, id @ 0..) => Screen::Downloaded(id as u32),
        _ => return Err(Fault::OUT_OF_RANGE),
    };
    *remembered = Some(option);
    Ok(screen)
}

impl Fill {
    /// `FT`, Fill Type (page 22-9). Options that are left out stay as they last were for that type.
    pub fn select(&mut self, values: &[f64], scaling: &Scaling, dialect: Dialect) -> Outcome {
        let Some((&kind, options)) = values.split_first() else {
            (self.screen, self.hatch_directions, self.hatches, self.options[0]) =
                Default::default();
            return Ok(());
        };
        let remembered = &mut self.options[0];
        self.screen = match dialect.integer(kind) {
            kind @ 1..=6 if dialect.is_hpgl1() => {
                return self.select_in_hpgl1(kind, options, scaling);
            }
            1 | 2 => Screen::Solid,
            3 | 4 if options.first().is_some_and(|&spacing| spacing < 0.0) => {
                return Err(Fault::OUT_OF_RANGE);
            }
            kind @ (3 | 4) => {
                self.hatch_directions = kind as usize - 2;
                let (spacing, angle) = &mut self.hatches[self.hatch_directions - 1];
                *angle = options.get(1).map_or(*angle, |&degrees| clamped(degrees));
                *spacing = match options.first() {
                    None => *spacing,
                    Some(0.0) => Spacing::Default,
                    Some(&units) => Spacing::in_current_units(units, scaling),
                };
                return Ok(());
            }
            10 => screen(ScreenKind::Shade, options, remembered)?,
            11 => screen(ScreenKind::Raster, options, remembered)?,
            21 => screen(ScreenKind::CrossHatch, options, remembered)?,
            22 => screen(ScreenKind::Downloaded, options, remembered)?,
            _ => return Err(Fault::OUT_OF_RANGE),
        };
        self.hatch_directions = 0;
        Ok(())
    }

    /// HP-GL/1's `FT` keeps one spacing and one angle for all types, and a spacing of zero is the
    /// pen's thickness, so solid (7475A, page 3-21). Without `UF`, types 5 and 6 are ignored.
    fn select_in_hpgl1(&mut self, kind: i32, options: &[f64], scaling: &Scaling) -> Outcome {
        let (mut spacing, mut angle) = self.hatches[0];
        match options.first() {
            Some(..0.0) => return Err(Fault::OUT_OF_RANGE),
            Some(&units) if kind > 2 || units > 0.0 => {
                spacing = Spacing::in_current_units(units, scaling)
            }
            _ => {}
        }
        angle = options.get(1).map_or(angle, |&degrees| clamped(degrees));
        self.hatches = [(spacing, angle); 2];
        if kind <= 4 || !self.gaps.is_empty() {
            self.hatch_directions = [0, 0, 1, 2, 1, 1][kind as usize - 1];
            (self.screen, self.uses_gaps) = (Screen::Solid, kind > 4);
        }
        Ok(())
    }

    /// `UF`, User Defined Fill Type (HP-GL/1). It gives the gaps between the lines of one
    /// period of fill types 5 and 6.
    pub fn define_gaps(&mut self, gaps: &[f64]) -> Outcome {
        let sum: f64 = gaps.iter().sum();
        if gaps.len() > MAX_GAPS
            || gaps.iter().any(|&gap| gap < 0.0)
            || (sum < 1e-9 && !gaps.is_empty())
        {
            return Err(Fault::OUT_OF_RANGE);
        }
        self.gaps = gaps.iter().map(|gap| gap / sum).collect();
        Ok(())
    }

    /// Fixes the spacings that are in user units, each of which is `unit` plotter units long.
    pub fn freeze_spacings(&mut self, unit: f64) {
        for (spacing, _) in &mut self.hatches {
            if let Spacing::UserUnits(units) = *spacing {
                *spacing = Spacing::PlotterUnits(units * unit.abs());
            }
        }
    }

    /// `SV`, Screened Vectors (page 22-39).
    pub fn screen_vectors(&mut self, values: &[f64]) -> Outcome {
        let (options, remembered) = (values.get(1..).unwrap_or_default(), &mut self.options[1]);
        self.vector_screen = match values.first().map_or(0, |&kind| integer(kind)) {
            0 => Screen::Solid,
            1 => screen(ScreenKind::Shade, options, remembered)?,
            2 => screen(ScreenKind::Raster, options, remembered)?,
            21 => screen(ScreenKind::CrossHatch, options, remembered)?,
            22 => screen(ScreenKind::Downloaded, options, remembered)?,
            _ => return Err(Fault::OUT_OF_RANGE),
        };
        Ok(())
    }

    /// `RF`, Raster Fill Definition (page 22-32). Pixels that are left out are white.
    pub fn define_raster(&mut self, values: &[f64], builder: &mut Builder) -> Outcome {
        let Some((&index, rest)) = values.split_first() else {
            self.rasters = Default::default();
            return Ok(());
        };
        let slot = self
            .rasters
            .get_mut((integer(index) as usize).wrapping_sub(1))
            .ok_or(Fault::OUT_OF_RANGE)?;
        *slot = match *rest {
            [] => None,
            [width, height, ref pens @ ..]
                if [width, height].iter().all(|side| (1.0..=255.0).contains(side)) =>
            {
                let is_mask = pens.iter().all(|&pen| pen <= 1.0);
                let samples = if is_mask {
                    Samples::Mask
                } else {
                    Samples::Indexed { bits: 8, palette: Vec::new() }
                };
                let mut image = Image {
                    width: width as u32,
                    height: height as u32,
                    samples,
                    transparent: None,
                    data: Vec::new(),
                };
                let stride = image.stride();
                builder.spend_pixel_bytes(stride * height as usize)?;
                image.data = vec![0; stride * height as usize];
                for (row, pens) in
                    image.data.chunks_exact_mut(stride).zip(pens.chunks(width as usize))
                {
                    for (x, &pen) in pens.iter().enumerate() {
                        if is_mask {
                            row[x / 8] |= (pen as u8) << (7 - x % 8)
                        } else {
                            row[x] = pen as u8
                        }
                    }
                }
                Some(Arc::new(image))
            }
            _ => return Err(Fault::OUT_OF_RANGE),
        };
        Ok(())
    }

    /// `AC`, Anchor Corner (page 22-6). Hatches and patterns begin at this point.
    pub fn anchor_corner(&mut self, values: &[f64], scaling: &Scaling) -> Outcome {
        self.anchor = match *values {
            [] => Point::zero(),
            [x, y, ..] => Some(scaling.point(x, y))
                .filter(|&anchor| in_range(anchor))
                .ok_or(Fault::OUT_OF_RANGE)?,
            _ => return Err(Fault::MISSING),
        };
        Ok(())
    }

    pub fn is_hatching(&self) -> bool {
        self.hatch_directions > 0
    }
}

impl GraphicsState {
    fn texture(&self, screen: Screen, builder: &Builder) -> Texture {
        let (fill, ink) = (&self.attributes.fill, builder.palette.pen(self.pen_number));
        let (pattern, ink) = match screen {
            Screen::Solid => (None, ink),
            Screen::Shade(percent) if self.frame.is_plot() => {
                return Texture::Flat { ink, coverage: percent.min(100.0) / 100.0 };
            }
            Screen::Shade(percent) => return Texture::shade(ink, percent),
            Screen::CrossHatch(number) => (Pattern::cross_hatch(number), ink),
            Screen::Downloaded(id) => (builder.patterns.get(id).cloned(), ink),
            Screen::Raster { index, in_current_pen } => {
                let pattern = fill.rasters[index].clone().map(|mut image| {
                    if image.samples != Samples::Mask {
                        let palette = (0..256).map(|pen| builder.palette.pen(pen)).collect();
                        Arc::make_mut(&mut image).samples = Samples::Indexed { bits: 8, palette };
                    }
                    Pattern { image, resolution: Pattern::RESOLUTION }
                });
                let ink =
                    if in_current_pen || pattern.is_none() { ink } else { builder.palette.pen(1) };
                (pattern, ink)
            }
        };
        // A pattern turns with the axes, but keeps its size in a scaled picture frame.
        let axis = |x, y| self.frame.to_page.transform_vector(Vector::new(x, y)).normalize();
        let (right, down, corner) =
            (axis(1.0, 0.0), axis(0.0, -1.0), self.frame.to_page.transform_point(fill.anchor));
        let anchor = Transform::new(right.x, right.y, down.x, down.y, corner.x, corner.y);
        pattern.map_or(Texture::solid(ink), |pattern| Texture::Pattern { pattern, ink, anchor })
    }

    fn ink_with(&self, screen: Screen, line: Line, builder: &mut Builder) -> Outcome<Ink> {
        if matches!(screen, Screen::Downloaded(id) if builder.patterns.get(id).is_none()) {
            let message = "no pattern has the ID that FT or SV gave; drawn solid, but `preload` can supply it";
            builder.warn(WarningKind::Approximated, "", message);
        }
        self.ink(self.pen_number, line, &self.texture(screen, builder), builder)
    }

    /// The ink of lines, which `SV` screens.
    pub(super) fn screened_ink(&self, line: Line, builder: &mut Builder) -> Outcome<Ink> {
        self.ink_with(self.attributes.fill.vector_screen, line, builder)
    }

    /// The ink of areas, with hatching taken as solid.
    pub(super) fn area_ink(&self, line: Line, builder: &mut Builder) -> Outcome<Ink> {
        let fill = &self.attributes.fill;
        self.ink_with(if fill.is_hatching() { Screen::Solid } else { fill.screen }, line, builder)
    }

    /// Fills `outline` with the current fill type.
    pub(super) fn fill(
        &mut self,
        outline: PathRef<'_>,
        rule: FillRule,
        builder: &mut Builder,
    ) -> Outcome {
        self.warn_if_cut_off(outline, builder);
        if self.attributes.fill.is_hatching() && self.hatch(outline, rule, builder)? {
            return Ok(());
        }
        let ink = match self.inks.fill {
            Some(ink) => ink,
            None => self.area_ink(Line::round(1.0), builder)?,
        };
        self.inks.fill = Some(ink);
        builder.fill(outline, &self.frame.to_page, rule, ink)
    }

    /// Hatches with the pen's own line. Returns false if the lines would touch, and so make a solid fill.
    fn hatch(
        &mut self,
        outline: PathRef<'_>,
        rule: FillRule,
        builder: &mut Builder,
    ) -> Outcome<bool> {
        let (fill, diagonal, scale) =
            (&self.attributes.fill, self.scaling.diagonal(), self.frame.pen_scale());
        let ((spacing, angle), directions, anchor) =
            (fill.hatches[fill.hatch_directions - 1], fill.hatch_directions, fill.anchor);
        let spacing = match spacing {
            Spacing::Default => diagonal / 100.0,
            Spacing::PlotterUnits(units) => units,
            Spacing::UserUnits(units) => units * self.scaling.factor.x.abs(),
        };
        let dashing = self.attributes.line_type.dashing(diagonal, scale);
        if spacing * scale <= if dashing == Dashing::Solid { self.pen_width(builder) } else { 1.0 }
        {
            return Ok(false);
        }
        let hatches: Vec<Hatch> = if fill.uses_gaps && !fill.gaps.is_empty() {
            let message = "the gaps of a user-defined fill are taken as shares of the spacing";
            builder.warn(WarningKind::Approximated, "UF", message);
            let (across, mut at) = (turned(Vector::new(0.0, spacing), angle), anchor);
            let line = |&gap: &f64| {
                at += across * gap;
                Hatch { anchor: at, spacing, degrees: angle }
            };
            fill.gaps.iter().map(line).collect()
        } else {
            let direction =
                |quarter| Hatch { anchor, spacing, degrees: angle + 90.0 * quarter as f64 };
            (0..directions).map(direction).collect()
        };
        for hatch in hatches {
            let (lines, places) = hatch.lines(outline, rule, builder)?;
            let Dashing::Fixed(lengths) = &dashing else {
                self.stroke(lines.view(), 0.0, builder)?;
                continue;
            };
            // Dashes count from the anchor, with every other line shifted by half a pattern.
            let period: f64 = lengths.iter().sum();
            for (i, (row, distance)) in places.into_iter().enumerate() {
                let line =
                    PathRef { verbs: &lines.verbs[..2], points: &lines.points[2 * i..2 * i + 2] };
                self.stroke(
                    line,
                    (distance * scale + row as f64 * period / 2.0).rem_euclid(period),
                    builder,
                )?;
            }
        }
        Ok(true)
    }
}
