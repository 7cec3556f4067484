//! The ink that a pen lays down, and where it may go.

use super::GraphicsState;
use super::stroke::LineInk;
use crate::WarningKind;
use crate::display::{Clip, Line, Paint, PathRef, Rect, Rgb, Style, UNITS_PER_MM};
use crate::read::builder::{Builder, Ink, Outcome, PrintModel, Source, Texture};

/// Inks made since the last change of any attribute.
#[derive(Debug, Default)]
pub(super) struct Inks {
    pub line: Option<LineInk>,
    pub fill: Option<Ink>,
}

impl GraphicsState {
    /// The window of `IW`, on the page.
    pub(super) fn window_on_page(&self) -> Option<Rect> {
        self.scaling.window().map(|window| self.frame.to_page.outer_transformed_box(&window))
    }

    /// The effective window, on the page.
    fn clip(&self) -> Option<Rect> {
        match (self.window_on_page(), self.frame.clip()) {
            (Some(window), Some(frame)) => Some(window.intersection_unchecked(&frame)),
            (window, frame) => window.or(frame),
        }
    }

    pub(super) fn solid_ink(&self, pen: u32, line: Line, builder: &mut Builder) -> Outcome<Ink> {
        self.ink(pen, line, &Texture::solid(builder.palette.pen(pen)), builder)
    }

    pub(super) fn ink(
        &self,
        pen: u32,
        line: Line,
        texture: &Texture,
        builder: &mut Builder,
    ) -> Outcome<Ink> {
        if self.is_hpgl1() && pen == 0 {
            builder.warn(
                WarningKind::InkLost,
                "SP",
                "this is drawn after the pen was put away; left out, as on a plotter",
            );
            return Ok(Ink::default());
        }
        let (clip, is_transparent) = (self.clip(), self.attributes.is_white_transparent);
        let is_blank = matches!(*texture, Texture::Flat { ink, coverage } if ink.tinted(coverage) == Rgb::WHITE);
        if (is_blank && is_transparent) || clip.is_some_and(|clip| clip.is_empty()) {
            return Ok(Ink::default());
        }
        let model = PrintModel { pattern_opaque: !is_transparent, ..builder.model }.for_pen();
        let clip = clip.map(|rect| Clip { rect, outline: None });
        builder.ink(
            model,
            Source::Black,
            texture,
            &Style { clip, pen: Some(pen), line, ..Style::new(Paint::solid(Rgb::BLACK)) },
        )
    }

    /// A printer cuts a drawing off at the picture frame without a word.
    pub(super) fn warn_if_cut_off(&self, path: PathRef<'_>, builder: &mut Builder) {
        if let (Some(frame), None) = (self.frame.clip(), self.scaling.window())
            && let Some(bounds) = path.bounds()
            && ![bounds.min, bounds.max].iter().all(|&corner| {
                frame
                    .inflate(UNITS_PER_MM, UNITS_PER_MM)
                    .contains(self.frame.to_page.transform_point(corner))
            })
        {
            let message = "the drawing runs out of the picture frame and is cut off, as on a printer; `language=hpgl2` draws it whole";
            builder.warn(WarningKind::InkLost, "", message);
        }
    }
}
