//! The shapes in a bounding box: rectangles, ellipses and their parts.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::attribute::Attribute::{ArcDirection, EllipseDimension, EndPoint, StartPoint};
use super::command::{Checked, Command};
use super::state::GraphicsState;
use crate::display::{Path, Point, Rect, Vector};
use crate::read::builder::Builder;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    Arc,
    Chord,
    Ellipse,
    Pie,
    Rectangle,
    RoundRectangle,
}

/// A part of an upright ellipse. Its angles go anticlockwise on the page, where Y points down.
struct Arc {
    center: Point,
    radii: Vector,
    start: f64,
    sweep: f64,
}

impl Arc {
    /// The arc between the rays through `StartPoint` and `EndPoint`. It is whole where they agree.
    fn between_rays(command: &Command<'_>, area: Rect) -> Checked<Self> {
        let (center, radii) = (area.center(), area.size().to_vector() / 2.0);
        let angle = |point: Point| {
            f64::atan2((center.y - point.y) * radii.x, (point.x - center.x) * radii.y)
        };
        let (start, end) = (angle(command.point(StartPoint)?), angle(command.point(EndPoint)?));
        let is_clockwise =
            command.has(ArcDirection) && command.choice(ArcDirection, &[true, false])?;
        let sweep = match is_clockwise {
            true => (end - start).rem_euclid(TAU) - TAU,
            false => TAU - (start - end).rem_euclid(TAU),
        };
        Ok(Self { center, radii, start, sweep })
    }

    fn point(&self, angle: f64) -> Point {
        self.center + Vector::new(angle.cos(), -angle.sin()).component_mul(self.radii)
    }

    fn first_point(&self) -> Point {
        self.point(self.start)
    }

    /// Goes on from the first point, with a cubic for each quarter turn or less.
    fn add_to(&self, path: &mut Path) {
        let count = (self.sweep.abs() / FRAC_PI_2 - 1e-9).ceil().max(1.0);
        let step = self.sweep / count;
        let handle = |angle: f64| {
            (self.point(angle + FRAC_PI_2) - self.center) * (4.0 / 3.0 * (step / 4.0).tan())
        };
        for index in 0..count as u32 {
            let from = self.start + f64::from(index) * step;
            let to = from + step;
            path.cubic_to(
                self.point(from) + handle(from),
                self.point(to) - handle(to),
                self.point(to),
            );
        }
    }
}

/// Every closed shape runs anticlockwise on the page, which decides the non-zero rule.
pub(super) fn outline(shape: Shape, command: &Command<'_>) -> Checked<Path> {
    let (area, mut path) = (command.bounding_box()?, Path::default());
    let corners = [
        area.min,
        Point::new(area.min.x, area.max.y),
        area.max,
        Point::new(area.max.x, area.min.y),
    ];
    match shape {
        Shape::Rectangle => path.polyline(&corners),
        Shape::RoundRectangle => {
            let radii = command.vector(EllipseDimension)?.abs().min(area.size().to_vector()) / 2.0;
            path.move_to(Point::new(area.min.x, area.min.y + radii.y));
            for quarter in 0..4 {
                let inner = area.inflate(-radii.x, -radii.y);
                let center = corners[(quarter + 1) % 4].max(inner.min).min(inner.max);
                let arc =
                    Arc { center, radii, start: PI + quarter as f64 * FRAC_PI_2, sweep: FRAC_PI_2 };
                path.line_to(arc.first_point());
                arc.add_to(&mut path);
            }
        }
        Shape::Ellipse => {
            let arc = Arc {
                center: area.center(),
                radii: area.size().to_vector() / 2.0,
                start: PI,
                sweep: TAU,
            };
            path.move_to(arc.first_point());
            arc.add_to(&mut path);
        }
        Shape::Arc | Shape::Chord | Shape::Pie => {
            let arc = Arc::between_rays(command, area)?;
            match shape {
                Shape::Pie => path.polyline(&[arc.center, arc.first_point()]),
                _ => path.move_to(arc.first_point()),
            }
            arc.add_to(&mut path);
        }
    }
    if shape != Shape::Arc {
        path.close();
    }
    Ok(path)
}

impl GraphicsState {
    /// Lines may go on from an arc. After any other shape, the cursor is at the box's corner.
    pub fn add_shape(
        &mut self,
        shape: Shape,
        command: &Command<'_>,
        builder: &mut Builder,
    ) -> Checked {
        let outline = outline(shape, command)?;
        builder.spend_marks(outline.points.len() as u64)?;
        let added = self.path.append(outline.view(), &self.transform);
        match (shape, self.path.slice(&added).points) {
            (Shape::Arc, &[first, .., last]) => {
                (self.subpath_start, self.cursor) = (Some(first), last)
            }
            _ => self.move_cursor(self.transform.transform_point(command.bounding_box()?.min)),
        }
        Ok(())
    }
}
