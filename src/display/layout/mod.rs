//! Putting a finished page on paper: its size, its place and its pens.

mod paper;
mod pen_table;
mod recolor;
mod strays;
pub(crate) mod theme;
mod upright;

use crate::display::{
    Clip, HAIRLINE, Page, Point, Rect, Rgb, Shape, Sheet, Size, Transform, UNITS_PER_MM,
    quarter_turns,
};
use crate::warning::Warnings;
use crate::{Error, WarningKind};
pub use paper::Paper;
pub use pen_table::PenTable;
pub use theme::Theme;

/// Round a plot, in millimetres.
const PLOT_MARGIN: f64 = 5.0;

/// Ink may pass the paper's edge by this much, half a pen, before it counts as lost.
const OVERHANG: f64 = 0.25 * UNITS_PER_MM;

/// How pages are put on paper. By default a plot is at true scale on a page that holds its ink,
/// and a PCL job keeps its own paper.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Layout {
    /// The paper to centre the drawing on.
    pub paper: Option<Paper>,
    /// Scales the drawing to fill that paper, instead of by `scale`.
    pub fit: bool,
    /// From 0.0001 to 10,000. Lines grow and shrink with the drawing.
    pub scale: f64,
    /// In millimetres. The default is 5 round a plot, and none round a PCL or a cropped page.
    pub margin: Option<f64>,
    /// Trims the page to its ink.
    pub crop: bool,
    /// Shows only this rectangle, whose opposite corners are `[x0, y0, x1, y1]` in millimetres in
    /// the drawing's own coordinates, as in a dump.
    pub area: Option<[f64; 4]>,
    /// Anticlockwise, in degrees: a multiple of 90.
    pub rotate: i32,
    /// Turns a plot whose labels nearly all run sideways or upside down. It is on by default, and
    /// has no effect while `rotate` is not 0.
    pub upright: bool,
    /// Exchanges left and right, after turning.
    pub mirror: bool,
    /// Overrides the input's pens.
    pub pens: PenTable,
    /// Draws lines and text in black, and light fills and pictures in grey.
    pub mono: bool,
    /// No line is thinner on the paper than this, in millimetres.
    pub min_width: f64,
    /// Keeps the widths of a plot's own finest lines, which are otherwise one printer dot, 0.085 mm.
    pub exact_widths: bool,
    /// The background on which the ink is to read.
    pub theme: Option<Theme>,
    /// The paper's colour. Without one it is transparent.
    pub background: Option<Rgb>,
}

impl Default for Layout {
    fn default() -> Self {
        Self {
            paper: None,
            fit: false,
            scale: 1.0,
            margin: None,
            crop: false,
            area: None,
            rotate: 0,
            upright: true,
            mirror: false,
            pens: PenTable::default(),
            mono: false,
            min_width: 0.0,
            exact_widths: false,
            theme: None,
            background: None,
        }
    }
}

impl Layout {
    /// # Errors
    /// If a field is out of its range, or does not suit another.
    pub fn check(&self) -> Result<(), Error> {
        let margin = self.margin.unwrap_or(0.0);
        let leaves_room = |paper: Size| 2.0 * margin * UNITS_PER_MM < paper.width.min(paper.height);
        let rules = [
            ((1e-4..=1e4).contains(&self.scale), "the scale must be from 0.0001 to 10000"),
            ((0.0..=1e4).contains(&margin), "the margin must be from 0 to 10000 mm"),
            ((0.0..=1e3).contains(&self.min_width), "the least width must be from 0 to 1000 mm"),
            (self.rotate % 90 == 0, "the rotation must be a multiple of 90 degrees"),
            (
                self.area.is_none_or(|area| area.iter().all(|at| at.abs() <= 1e7))
                    && self.area().is_none_or(|area| area.width().min(area.height()) >= 1.0),
                "the area must have a width and a height, within 10000000 mm of the origin",
            ),
            (self.paper.is_some() || !self.fit, "fitting needs a paper"),
            (
                self.paper.and_then(|paper| paper.size_for(Size::zero())).is_none_or(leaves_room),
                "the margin leaves no room on the paper",
            ),
        ];
        rules
            .iter()
            .find(|(holds, _)| !holds)
            .map_or(Ok(()), |(_, rule)| Err(Error::Invalid { reason: (*rule).into() }))
    }

    fn area(&self) -> Option<Rect> {
        let [x0, y0, x1, y1] = self.area?.map(|millimetres| millimetres * UNITS_PER_MM);
        Some(Rect::from_points([Point::new(x0, y0), Point::new(x1, y1)]))
    }

    pub(crate) fn apply(&self, page: &mut Page, warnings: &mut Warnings) {
        page.background = self.background;
        if !self.exact_widths {
            widen_to_hairline(page);
        }
        recolor::apply(page, &self.pens, self.mono);
        if let Some(theme @ (Theme::Light | Theme::Dark)) = self.theme {
            theme.apply(page);
        }
        if !self.fit {
            self.widen_lines(page, self.scale);
        }
        let (own_paper, turns) = match page.sheet {
            Sheet::Plot { turns, .. } if self.upright && self.rotate == 0 => {
                let upright = upright::turns_for_labels(page).unwrap_or(turns);
                page.upright_turns = (upright - turns).rem_euclid(4);
                (None, upright)
            }
            Sheet::Plot { turns, .. } => (None, turns),
            Sheet::Paper(size) => (Some(Rect::from_size(size)), 0),
        };
        // An area is laid out like a sheet of that size.
        let own_paper = self.area().inspect(|&area| keep_only(page, area)).or(own_paper);
        let orient = quarter_turns(turns + self.rotate / 90)
            .then_scale(if self.mirror { -1.0 } else { 1.0 }, 1.0);
        let ink = if own_paper.is_none() || self.crop || self.paper.is_some() {
            page.ink_bounds()
        } else {
            None
        };
        let mut shown =
            if self.crop { ink.or(own_paper) } else { own_paper.or(ink) }.unwrap_or_default();
        if let Some(strays) =
            ink.filter(|_| own_paper.is_none()).and_then(|ink| strays::find(page, ink))
        {
            if self.paper.is_some() && !self.fit {
                shown = strays.rest;
            } else {
                warnings.add(WarningKind::StrayPoints, strays.offset, "", &strays.to_string());
            }
        }
        let paper = match (self.paper, page.sheet) {
            (Some(Paper::PLOT), Sheet::Plot { declared: Some(declared), .. }) => {
                shown = if self.fit || self.crop || self.area.is_some() { shown } else { declared };
                Some(orient.outer_transformed_box(&declared).size() * self.scale)
            }
            (Some(Paper::PLOT), Sheet::Plot { .. }) => {
                warnings.add(
                    WarningKind::Ambiguous,
                    0,
                    "PS",
                    "the plot does not give its size; the page is as large as its ink",
                );
                None
            }
            (paper, _) => {
                paper.and_then(|paper| paper.size_for(orient.outer_transformed_box(&shown).size()))
            }
        };
        let margin = self.margin.unwrap_or(if own_paper.is_none() && !self.crop {
            PLOT_MARGIN
        } else {
            0.0
        });
        self.place(page, &orient, shown, paper, margin * UNITS_PER_MM);
        if let (Some(_), Some(ink)) = (paper, ink) {
            warn_if_off_paper(
                page,
                own_paper.and_then(|paper| paper.intersection(&ink)).unwrap_or(ink),
                warnings,
            );
        }
    }

    /// Centres `shown` on the paper, or on a page of its own size.
    fn place(
        &self,
        page: &mut Page,
        orient: &Transform,
        shown: Rect,
        paper: Option<Size>,
        margin: f64,
    ) {
        let (size, margins) = (
            orient.outer_transformed_box(&shown).size().max(Size::splat(1.0)),
            Size::splat(2.0 * margin),
        );
        let scale = match paper {
            Some(paper) if self.fit => {
                let room = (paper - margins).max(paper / 100.0);
                let scale = (room.width / size.width).min(room.height / size.height);
                self.widen_lines(page, scale);
                scale
            }
            _ => self.scale,
        };
        page.size = paper.unwrap_or(size * scale + margins);
        let centered = Transform::translation(-shown.center().x, -shown.center().y).then(orient);
        page.to_paper =
            centered.then_scale(scale, scale).then_translate(page.size.to_vector() / 2.0);
    }

    fn widen_lines(&self, page: &mut Page, scale: f64) {
        let least = (self.min_width * UNITS_PER_MM / scale).min(1e7);
        page.styles.iter_mut().for_each(|style| style.line.width = style.line.width.max(least));
    }
}

/// A printer draws no line thinner than one dot. Stick letters have a lower bound of their own.
fn widen_to_hairline(page: &mut Page) {
    if page.styles.iter().any(|style| style.line.width < HAIRLINE) {
        for item in page.items.iter().filter(|item| matches!(item.shape, Shape::Stroke { .. })) {
            let line = &mut page.styles[item.style as usize].line;
            line.width = line.width.max(HAIRLINE);
        }
    }
}

/// Clips everything to the area, and drops what lies outside it.
fn keep_only(page: &mut Page, area: Rect) {
    for style in &mut page.styles {
        let clip = style.clip.get_or_insert(Clip { rect: area, outline: None });
        clip.rect = clip.rect.intersection_unchecked(&area);
    }
    let mut items = std::mem::take(&mut page.items);
    items.retain(|item| page.item_bounds(item).is_some());
    (page.items, page.forms) = (items, Vec::new());
}

fn warn_if_off_paper(page: &Page, ink: Rect, warnings: &mut Warnings) {
    let paper =
        Rect::new(Point::zero(), page.size.to_vector().to_point()).inflate(OVERHANG, OVERHANG);
    let is_off = |bounds: Rect| !paper.contains_box(&page.to_paper.outer_transformed_box(&bounds));
    if is_off(ink) {
        let first = page.items.iter().find(|item| page.item_bounds(item).is_some_and(is_off));
        let message = "ink falls off the paper; `fit` or a larger `paper` keeps it";
        warnings.add(WarningKind::InkLost, first.map_or(0, |item| item.offset), "", message);
    }
}
