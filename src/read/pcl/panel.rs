//! The settings that a reset goes back to: the control panel's, which PJL can change.

use super::format::DEFAULT_MARGIN;
use super::sheet::Binding;
use super::text::TextMode;
use super::{DOT, INCH, Paper, fonts};
use crate::display::Size;
use crate::read::font::FontRequest;
use crate::read::hpgl;

#[derive(Clone, Debug)]
pub(crate) struct Panel {
    /// `None` stands for the custom paper.
    pub named_paper: Option<Paper>,
    pub custom_paper: Paper,
    pub is_landscape: bool,
    pub is_duplex: bool,
    pub binding: Binding,
    /// Whether the logical page is as wide as the paper.
    pub is_edge_to_edge: bool,
    /// Whether A4's logical page is widened to 80 columns.
    pub is_wide_a4: bool,
    pub is_grayscale: bool,
    /// In dots to the inch.
    pub resolution: f64,
    /// The default vertical motion index.
    pub vmi: f64,
    pub font: FontRequest,
    /// The default font's place among the permanent soft fonts, if it is one of them.
    pub soft_font_number: Option<usize>,
    pub text: TextMode,
    pub plotter: hpgl::Setup,
    pub variant: Variant,
    pub chosen: Chosen,
}

/// The settings that someone has chosen, and that are therefore not fitted to a report.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Chosen {
    pub orientation: bool,
    pub form_lines: bool,
    pub pitch: bool,
}

/// Where a printer that the job was written for differs from a LaserJet.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Variant {
    /// A raster's pixel in inches, until `ESC*t#R` sets a resolution.
    pub default_pixel: Option<Size>,
    /// Whether it prints at 90 and 180 dots to the inch, which a LaserJet would round up.
    pub has_paintjet_resolutions: bool,
    /// Whether simple colour has up to four planes and a palette that is set in per cent.
    pub has_percent_palette: bool,
    /// Whether there is a bed in place of paper, on which HP-GL is in PCL's units and axes.
    pub has_bed: bool,
}

impl Default for Panel {
    fn default() -> Self {
        Self {
            named_paper: Some(Paper::LETTER),
            custom_paper: Paper::LETTER,
            is_landscape: false,
            is_duplex: false,
            binding: Binding::LongEdge,
            is_edge_to_edge: false,
            is_wide_a4: false,
            is_grayscale: false,
            resolution: 300.0,
            vmi: INCH / 6.0,
            font: FontRequest { symbol_set: fonts::PC_8, ..FontRequest::PCL_DEFAULT },
            soft_font_number: None,
            text: TextMode::default(),
            plotter: hpgl::Setup::default(),
            variant: Variant::default(),
            chosen: Chosen::default(),
        }
    }
}

impl Panel {
    pub fn paper(&self) -> Paper {
        self.named_paper.unwrap_or(self.custom_paper)
    }

    /// The distance from the paper's left and right edges to the logical page.
    pub(super) fn edge(&self, paper: Paper, is_landscape: bool) -> f64 {
        const EIGHTY_COLUMNS: f64 = 2400.0 * DOT;
        if self.is_edge_to_edge || self.variant.has_bed {
            0.0
        } else if self.is_wide_a4 && paper == Paper::A4 && !is_landscape {
            (paper.size(false).width - EIGHTY_COLUMNS) / 2.0
        } else {
            paper.edge(is_landscape)
        }
    }

    /// The default text area's width and height, in inches.
    pub fn text_area(&self) -> Size {
        let paper = self.paper();
        let margins = Size::new(self.edge(paper, self.is_landscape), DEFAULT_MARGIN) * 2.0;
        (paper.size(self.is_landscape) - margins) / INCH
    }

    /// Spaces the lines so that this many fill the text area. PJL's `FORMLINES` keeps that spacing
    /// when the paper or the orientation changes afterwards.
    pub fn set_form_lines(&mut self, lines: f64) {
        self.vmi = self.text_area().height.max(1.0) * INCH / lines;
    }
}
