//! Where the plotter's coordinates lie on the page: the picture frame of a PCL job, or the sheet of
//! a plot. `RO`, `PS` and `FR` live here.

use std::ops::RangeInclusive;

use super::Dialect;
use super::frames::Frames;
use super::parameter::integer;
use super::pen::Pen;
use super::scaling::Scaling;
use crate::display::{Point, Rect, Sheet, Size, Transform, Vector, quarter_turns};
use crate::read::builder::{Builder, Fault, Outcome};

/// The area that an HP 7470A can reach on A4, and how far inside it P1 and P2 lie.
const SMALL_SHEET: Size = Size::new(10900.0, 7650.0);
const SMALL_SCALING: [Point; 2] = [Point::new(250.0, 279.0), Point::new(10250.0, 7479.0)];
/// The same for an HP 7475A on A3.
const LARGE_SHEET: Size = Size::new(16158.0, 11040.0);
const LARGE_SCALING: [Point; 2] = [Point::new(170.0, 602.0), Point::new(15370.0, 10602.0)];

/// The longer sides of the papers that these two take: A4 and A, and A3 and B.
const SMALL_PAPERS: RangeInclusive<f64> = 11100.0..=11900.0;
const LARGE_PAPERS: RangeInclusive<f64> = 16700.0..=17300.0;

/// The part of a PCL page that HP-GL/2 draws in.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PictureFrame {
    /// The size in the plot's own units.
    pub plot_size: Size,
    pub to_page: Transform,
    pub clip: Rect,
}

#[derive(Clone, Copy, Debug)]
enum Medium {
    Picture(PictureFrame),
    /// A desktop plotter's paper.
    Desktop {
        is_large: bool,
    },
    /// What `PS` or the user asked for.
    Roll {
        length: f64,
        width: f64,
    },
}

#[derive(Clone, Debug)]
pub(super) struct Frame {
    medium: Medium,
    /// `RO`, in quarter turns.
    turns: i32,
    /// A plot is shown upright in the system that its first mark was made in.
    page_turns: i32,
    /// What the user says was loaded.
    sheet: Option<Size>,
    frames: Frames,
    /// Whether labels on this sheet kept their size, while their places were scaled to P1 and P2
    /// that only stand in for those of an unknown plotter.
    pub has_labels_of_fixed_size: bool,
    /// Maps the turned system to the page.
    pub to_page: Transform,
}

impl Frame {
    pub fn new(picture: Option<PictureFrame>, dialect: Dialect, sheet: Option<Size>) -> Self {
        let takes = |papers: RangeInclusive<f64>, sheet: Size| {
            let (long, short) = (sheet.width.max(sheet.height), sheet.width.min(sheet.height));
            dialect.is_hpgl1() && papers.contains(&long) && (1.25..1.6).contains(&(long / short))
        };
        let medium = match (picture, sheet) {
            (Some(picture), _) => Medium::Picture(picture),
            (None, None) => Medium::Desktop { is_large: false },
            (None, Some(sheet)) if takes(SMALL_PAPERS, sheet) => {
                Medium::Desktop { is_large: false }
            }
            (None, Some(sheet)) if takes(LARGE_PAPERS, sheet) => Medium::Desktop { is_large: true },
            (None, Some(sheet)) => Medium::Roll { length: sheet.width, width: sheet.height },
        };
        Self {
            medium,
            turns: 0,
            page_turns: 0,
            sheet,
            frames: Frames::default(),
            has_labels_of_fixed_size: false,
            to_page: picture.map_or(Transform::identity(), |picture| picture.to_page),
        }
    }

    /// Whether neither the plot nor the user has said how large the sheet is, nor where P1 and P2 are.
    pub fn is_scale_assumed(&self, scaling: &Scaling) -> bool {
        matches!(self.medium, Medium::Desktop { is_large: false })
            && self.sheet.is_none()
            && scaling.is_on()
            && scaling.is_at(self.default_scaling_points())
    }

    pub fn is_plot(&self) -> bool {
        !matches!(self.medium, Medium::Picture(_))
    }

    pub fn clip(&self) -> Option<Rect> {
        if let Medium::Picture(picture) = self.medium { Some(picture.clip) } else { None }
    }

    /// The size before `RO` turns it. A plotter's X runs along the longer side.
    fn size(&self) -> Size {
        match self.medium {
            Medium::Picture(picture) => picture.plot_size,
            Medium::Desktop { is_large } => [SMALL_SHEET, LARGE_SHEET][usize::from(is_large)],
            Medium::Roll { length, width } => Size::new(length.max(width), length.min(width)),
        }
    }

    pub fn turned_size(&self) -> Size {
        let size = self.size();
        if self.turns % 2 == 1 { Size::new(size.height, size.width) } else { size }
    }

    pub fn default_scaling_points(&self) -> [Point; 2] {
        let Medium::Desktop { is_large } = self.medium else {
            return [Point::zero(), self.turned_size().to_vector().to_point()];
        };
        [SMALL_SCALING, LARGE_SCALING][usize::from(is_large)]
            .map(|point| if self.turns % 2 == 1 { point.yx() } else { point })
    }

    /// What a bare `SI` gives on an HP-GL/1 plotter, in centimetres.
    pub fn default_character_size(&self) -> Vector {
        match self.medium {
            Medium::Desktop { is_large: true } => Vector::new(0.285, 0.375),
            _ => Vector::new(0.187, 0.269),
        }
    }

    /// Maps a turned system, whose origin is again a corner of the frame, to the unturned one.
    fn unturn(&self, turns: i32) -> Transform {
        let Size { width, height, .. } = self.size();
        let corner = [(0.0, 0.0), (width, 0.0), (width, height), (0.0, height)][turns as usize];
        quarter_turns(turns).then_translate(corner.into())
    }

    fn unturned_to_page(&self) -> Transform {
        match self.medium {
            Medium::Picture(picture) => picture.to_page,
            _ => Transform::translation(self.frames.advance, 0.0)
                .then(&self.unturn(self.page_turns).inverse().unwrap_or_default()),
        }
    }

    fn update(&mut self, is_marked: bool) {
        if !is_marked {
            (self.page_turns, self.frames) = (self.turns, Frames::default());
        }
        self.to_page = self.unturn(self.turns).then(&self.unturned_to_page());
    }

    /// What a pen's width is multiplied by: the smaller of the picture frame's two factors.
    pub fn pen_scale(&self) -> f64 {
        let length = |x, y| self.to_page.transform_vector(Vector::new(x, y)).length();
        length(1.0, 0.0).min(length(0.0, 1.0))
    }

    /// `RO`, Rotate Coordinate System (page 19-34). The pen stays where it is on the paper, while
    /// P1, P2 and the window turn with the axes.
    pub fn rotate(&mut self, values: &[f64], pen: &mut Pen, builder: &Builder) -> Outcome {
        let degrees = values.first().map_or(0, |&angle| integer(angle));
        if !matches!(degrees, 0 | 90 | 180 | 270) {
            return Err(Fault::OUT_OF_RANGE);
        }
        let unturned = self.unturn(self.turns).transform_point(pen.position);
        self.turns = degrees / 90;
        self.update(builder.is_marked());
        pen.place(self.unturn(self.turns).inverse().unwrap_or_default().transform_point(unturned));
        Ok(())
    }

    /// `PS`, Plot Size. It takes a length and a width, or for a desktop plotter a paper code. It
    /// never clips.
    pub fn plot_size(
        &mut self,
        values: &[f64],
        scaling: &mut Scaling,
        builder: &Builder,
    ) -> Outcome {
        if !self.is_plot() {
            return Ok(());
        }
        self.medium = match *values {
            [] => return Ok(()),
            [code] if (0.0..128.0).contains(&code) => match self.medium {
                // Asking for the paper that is loaded changes nothing (7475A, page 1-16).
                Medium::Desktop { is_large } if is_large == (code < 4.0) => return Ok(()),
                _ => Medium::Desktop { is_large: code < 4.0 },
            },
            _ if values.iter().any(|side| !(1.0..1e9).contains(side)) => {
                return Err(Fault::OUT_OF_RANGE);
            }
            // The width is the roll's. If nobody tells it, take the proportions of A4.
            [length] => {
                let of_a4 = (length / std::f64::consts::SQRT_2).round();
                Medium::Roll { length, width: self.sheet.map_or(of_a4, |sheet| sheet.height) }
            }
            [length, width, ..] => Medium::Roll { length, width },
        };
        self.update(builder.is_marked());
        scaling.reset(self.default_scaling_points());
        Ok(())
    }

    /// `FR`, Frame Advance. What follows is drawn one frame further along the same sheet.
    pub fn advance_frame(&mut self, scaling: &Scaling, builder: &mut Builder) -> Outcome {
        let along_x = |size: Vector| quarter_turns(self.turns).transform_vector(size).x.abs();
        let (length, is_known) = match (self.medium, self.sheet, scaling.window()) {
            (Medium::Picture(_), ..) => return Ok(()),
            (Medium::Roll { length, .. }, ..) => (length, true),
            (_, Some(sheet), _) => (sheet.width, true),
            (_, _, Some(window)) => (along_x(window.size().to_vector()), true),
            _ => (along_x(scaling.span()), false),
        };
        builder.flush_strips()?;
        let to_paper = self.unturn(self.page_turns);
        self.frames.advance(length, is_known, &to_paper, builder);
        self.update(true);
        Ok(())
    }

    pub fn rtl_sheet(&self) -> Option<Size> {
        match self.medium {
            Medium::Roll { length, width } => Some(Size::new(width, length)),
            _ => None,
        }
    }

    /// Maps RTL's coordinates, in plotter units, to the page. They start at the leading edge, with
    /// X across the roll and Y along it.
    pub fn rtl_to_page(&self) -> Transform {
        let to_unturned = match self.medium {
            Medium::Roll { length, width } if width > length => {
                Transform::new(-1.0, 0.0, 0.0, 1.0, width, 0.0)
            }
            _ => Transform::new(0.0, 1.0, 1.0, 0.0, 0.0, 0.0),
        };
        to_unturned.then(&self.unturned_to_page())
    }

    /// The quarter turns that make the page read best.
    fn turns_to_upright(&self, scaling: &Scaling, builder: &Builder) -> i32 {
        let page = &builder.page;
        if page.items.iter().all(|item| page.style(item).pen.is_none()) {
            // Raster alone has its rows across the screen.
            let row = self.rtl_to_page().transform_vector(Vector::new(1.0, 0.0));
            return (0..4)
                .find(|&turns| quarter_turns(turns).transform_vector(row).x > 0.5)
                .unwrap_or(0);
        }
        // A driver that exchanges the axes and mirrors them has made a printer's coordinates, with Y
        // down. That says nothing of the drawing, so it is shown as it lies on the declared sheet.
        let (span, turns) = (scaling.span(), self.page_turns);
        let is_declared = matches!(self.medium, Medium::Roll { .. });
        if is_declared && turns % 2 == 1 && span.x * span.y < 0.0 { turns } else { 0 }
    }

    /// Puts the picture frame elsewhere, and P1 and P2 with it if they were at their defaults.
    pub fn move_picture(&mut self, picture: PictureFrame, scaling: &mut Scaling) {
        let defaults = self.default_scaling_points();
        self.medium = Medium::Picture(picture);
        self.update(false);
        scaling.follow_defaults(defaults, self.default_scaling_points());
    }

    /// Loads the next sheet, and describes the last one if anything is on it.
    pub fn unload(&mut self, scaling: &Scaling, builder: &mut Builder) -> Option<Sheet> {
        let sheet = builder.is_marked().then(|| {
            let to_paper = self.unturn(self.page_turns);
            self.frames.finish(&to_paper, builder);
            let size = self.size() + Size::new(self.frames.advance, 0.0);
            let declared = matches!(self.medium, Medium::Roll { .. }).then(|| {
                to_paper.inverse().unwrap_or_default().outer_transformed_box(&size.into())
            });
            Sheet::Plot { declared, turns: self.turns_to_upright(scaling, builder) }
        });
        self.update(false);
        sheet
    }
}
