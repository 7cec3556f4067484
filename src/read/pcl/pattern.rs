//! Rectangles, patterns, and the commands of the print model.

use super::instruction::AreaFill;
use super::{Command, DECIPOINT, DOT, INCH, Printer, TO_PLOTTER_UNITS};
use crate::WarningKind;
use crate::display::{FillRule, Paint, Path, Point, Rect, Rgb, Size, Style, Transform};
use crate::read::builder::{Builder, Fault, Ink, Outcome, Pattern, PrintModel, Source, Texture};

#[derive(Clone, Copy, Debug, Default)]
enum Kind {
    #[default]
    Solid,
    White,
    Shade(u16),
    CrossHatch(u16),
    Downloaded(u16),
}

impl Kind {
    fn of(number: i32, id: u16) -> Outcome<Self> {
        let kinds =
            [Self::Solid, Self::White, Self::Shade(id), Self::CrossHatch(id), Self::Downloaded(id)];
        kinds.get(number as usize).copied().ok_or(Fault::OUT_OF_RANGE)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Patterns {
    current: Kind,
    id: u16,
    pub foreground: Rgb,
    /// Where patterns start, in print direction 0.
    pub reference: Point,
    turns_with_direction: bool,
    rectangle: Size,
}

impl Default for Patterns {
    fn default() -> Self {
        Self {
            current: Kind::Solid,
            id: 0,
            foreground: Rgb::BLACK,
            reference: Point::zero(),
            turns_with_direction: true,
            rectangle: Size::zero(),
        }
    }
}

impl Printer<'_> {
    /// `None` if there is no such pattern.
    fn texture_of(&self, kind: Kind, builder: &Builder) -> Option<Texture> {
        let patterns = &self.env.patterns;
        let ink = patterns.foreground;
        let pattern = match kind {
            Kind::Solid => return Some(Texture::solid(ink)),
            Kind::White => return Some(Texture::Flat { ink: Rgb::WHITE, coverage: 0.0 }),
            Kind::Shade(percent) => return Some(Texture::shade(ink, percent.into())),
            Kind::CrossHatch(number) => Pattern::cross_hatch(number.into())?,
            Kind::Downloaded(id) => builder.patterns.get(id.into())?.clone(),
        };
        let axes =
            self.to_page(if patterns.turns_with_direction { self.env.format.direction } else { 0 });
        let corner = self.to_page(0).transform_point(patterns.reference);
        let anchor = Transform {
            m31: corner.x,
            m32: corner.y,
            ..axes.pre_scale(1.0 / TO_PLOTTER_UNITS, 1.0 / TO_PLOTTER_UNITS)
        };
        Some(Texture::Pattern { pattern, ink, anchor })
    }

    /// The current pattern, which is solid once it has been deleted.
    pub(super) fn texture(&self, builder: &Builder) -> Texture {
        self.texture_of(self.env.patterns.current, builder)
            .unwrap_or(Texture::solid(self.env.patterns.foreground))
    }

    pub(super) fn ink(&self, source: Source, builder: &mut Builder) -> Outcome<Ink> {
        builder.ink(
            builder.model,
            source,
            &self.texture(builder),
            &Style::new(Paint::solid(Rgb::BLACK)),
        )
    }

    /// Fills what lies on the logical page of a rectangle.
    pub(super) fn fill_rectangle(
        &self,
        rectangle: Rect,
        ink: Ink,
        builder: &mut Builder,
    ) -> Outcome {
        let Some(visible) = rectangle.intersection(&self.page_size().into()) else { return Ok(()) };
        let on_page = self.to_page(self.env.format.direction).outer_transformed_box(&visible);
        builder.fill(
            Path::rectangle(on_page).view(),
            &Transform::identity(),
            FillRule::NonZero,
            ink,
        )
    }

    /// `ESC*c#P`: white erases, whatever the pattern's transparency.
    fn rule(&mut self, number: i32, builder: &mut Builder) -> Outcome {
        let patterns = &self.env.patterns;
        let kind = if number == 5 { patterns.current } else { Kind::of(number, patterns.id)? };
        let texture = self
            .texture_of(kind, builder)
            .or_else(|| (number == 5).then(|| self.texture(builder)))
            .ok_or(Fault::Skipped(WarningKind::Malformed, "no pattern has this ID, so the printer held it; skipped, but `preload` can supply it"))?;
        let model = PrintModel {
            pattern_opaque: builder.model.pattern_opaque || matches!(kind, Kind::White),
            ..builder.model
        };
        let ink =
            builder.ink(model, Source::Black, &texture, &Style::new(Paint::solid(Rgb::BLACK)))?;
        self.cursor.position = Some(self.position());
        self.fill_rectangle(
            Rect::from_origin_and_size(self.position(), self.env.patterns.rectangle),
            ink,
            builder,
        )
    }

    pub(super) fn pattern_command(
        &mut self,
        name: AreaFill,
        command: &Command<'_>,
        builder: &mut Builder,
    ) -> Outcome {
        use AreaFill::*;
        let (value, unit, at) = (command.value.abs(), self.env.unit, self.position());
        let dot = DOT.min(unit).min(INCH / self.panel.resolution);
        let whole_dots = (value * DECIPOINT / dot - 1e-9).ceil() * dot;
        let patterns = &mut self.env.patterns;
        let id = u32::from(patterns.id);
        match (name, command.integer()) {
            (WidthInUnits, _) => patterns.rectangle.width = value * unit,
            (HeightInUnits, _) => patterns.rectangle.height = value * unit,
            (WidthInDecipoints, _) => patterns.rectangle.width = whole_dots,
            (HeightInDecipoints, _) => patterns.rectangle.height = whole_dots,
            (PatternId, _) => patterns.id = command.id(),
            (FillRectangle, number) => self.rule(number, builder)?,
            (DefinePattern, _) => {
                let pattern = Pattern::parse(command.data, builder.palette.colors())?;
                builder.spend_pixel_bytes(pattern.image.data.len())?;
                builder.patterns.define(id, pattern);
            }
            (PatternControl, 0) => builder.patterns.delete_all(),
            (PatternControl, 1) => builder.patterns.delete_temporary(),
            (PatternControl, 2) => builder.patterns.delete(id),
            (PatternControl, control @ (4 | 5)) => builder.patterns.set_permanent(id, control == 5),
            (PatternReferencePoint, fixed @ (0 | 1)) => {
                patterns.reference =
                    self.sheet.turn(self.env.format.direction, 0).transform_point(at);
                patterns.turns_with_direction = fixed == 0;
            }
            (SelectPattern, number) => patterns.current = Kind::of(number, patterns.id)?,
            (SourceTransparency, mode @ (0 | 1)) => builder.model.source_opaque = mode == 1,
            (PatternTransparency, mode @ (0 | 1)) => builder.model.pattern_opaque = mode == 1,
            (LogicalOperation, operation @ 0..=255) => builder.model.rop3 = operation as u8,
            _ => return Err(Fault::OUT_OF_RANGE),
        }
        Ok(())
    }
}
