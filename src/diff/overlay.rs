//! A picture of a comparison: what stayed in grey, what went and what came in two colours.

use std::sync::Arc;

use super::edge::Stretch;
use super::effort::Effort;
use super::mark::{Kind, Mark};
use super::page::Comparison;
use super::pixels;
use super::side::Side;
use crate::display::{
    Blend, Cap, Clip, FillRule, Glyph, GlyphShape, Join, Line, Page, Paint, Path, PathRef, Point,
    Rect, Rgb, Samples, Shape, Sheet, Size, Style, Transform, UNITS_PER_MM, Vector, enclose,
    quarter_turns,
};
use crate::read::font::{Candidates, Font, FontLibrary, FontRequest};
use crate::write::dump::{Body, Entry, Ink, Label, Look, MICRONS_PER_UNIT, Paper, Picture, Record};

/// What a colour says. Each has a pen, and so a class in SVG and a layer in PDF.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Unchanged = 1,
    Removed,
    Added,
    Notes,
}

impl Role {
    const NAMES: [(Self, &str); 4] = [
        (Self::Unchanged, "unchanged"),
        (Self::Removed, "removed"),
        (Self::Added, "added"),
        (Self::Notes, "notes"),
    ];

    /// Okabe and Ito's vermilion and blue stay apart in each kind of colour blindness.
    fn color(self) -> Rgb {
        match self {
            Self::Unchanged => Rgb(176, 176, 176),
            Self::Removed => Rgb(213, 94, 0),
            Self::Added => Rgb(0, 114, 178),
            Self::Notes => Rgb::BLACK,
        }
    }
}

/// In thousandths of the page's longer side: about the pixels of a screen that shows it whole.
const RING_RADIUS: f64 = 22.0;
const MARGIN: f64 = 45.0;
const LEGEND_EM: f64 = 20.0;

/// More rings than these would hide the drawing, and changes so many are not missed.
const MAX_RINGS: usize = 200;

/// An image that differs in more runs of pixels than these is only framed.
const MAX_PIXEL_RUNS: usize = 20_000;

/// How much of its colour a changed area gets, so that what lies in it still shows.
const WASH: f64 = 0.15;

const TO_UNITS: Transform =
    Transform::new(1.0 / MICRONS_PER_UNIT, 0.0, 0.0, 1.0 / MICRONS_PER_UNIT, 0.0, 0.0);

/// Small `foci` get a ring.
pub(super) fn draw(
    comparison: &Comparison<'_>,
    foci: &[Rect],
    heading: &str,
    effort: &Effort,
) -> Page {
    let Comparison { sides, changes, tops, gaps, .. } = comparison;
    let extent = sides.iter().filter_map(extent).reduce(enclose).unwrap_or_default();
    let pixel =
        (extent.width().max(extent.height()) / MICRONS_PER_UNIT).max(20.0 * UNITS_PER_MM) / 1000.0;
    let stick = FontLibrary::default()
        .select(&FontRequest::HPGL_DEFAULT, Candidates::Labels { bitmaps: false });
    let mut painter = Painter { page: Page::default(), pixel, stick };

    // A dump has neither pixels nor glyphs, so the other side makes the better background.
    let is_dump =
        |record: &Record| record.entries.first().is_none_or(|entry| entry.dump_line.is_some());
    let base = &sides[usize::from(!is_dump(sides[1].record) || is_dump(sides[0].record))];
    base.record.entries.iter().for_each(|entry| painter.unchanged(base.record, entry));
    for (side, role) in [Role::Removed, Role::Added].into_iter().enumerate() {
        let (missing, on_top) =
            (gaps[side].iter(), tops.iter().map(|tops| sides[side].mark(tops[side])));
        missing.for_each(|gap| {
            painter.changed(&sides[side], sides[side].mark(gap.mark), gap.stretch, role)
        });
        on_top.for_each(|mark| painter.changed(&sides[side], mark, mark.edge.whole(), role));
    }
    for change in changes {
        let bodies = [0, 1]
            .map(|side| Some(&sides[side].entry(change[side].as_ref()?.first(&sides[side])).body));
        if let [Some(Body::Image(before)), Some(Body::Image(after))] = bodies {
            painter.changed_pixels(before, after, sides[0].reach, effort);
        }
    }
    let is_small = |focus: &Rect| focus.width().hypot(focus.height()) < 2.0 * RING_RADIUS * pixel;
    let foci = foci.iter().map(|focus| TO_UNITS.outer_transformed_box(focus));
    foci.filter(is_small).take(MAX_RINGS).for_each(|focus| painter.ring(focus.center()));
    painter.finish(TO_UNITS.outer_transformed_box(&extent), base.record.paper, heading)
}

fn extent(side: &Side<'_>) -> Option<Rect> {
    let ink = side.marks.iter().filter_map(|mark| side.shown_bounds(mark));
    match side.record.paper {
        Paper::Sheet(size) => Some(Rect::from_size(size)),
        Paper::Plot { .. } => ink.reduce(enclose),
    }
}

struct Painter {
    page: Page,
    pixel: f64,
    /// For the legend, and for the labels of a dump.
    stick: Font,
}

/// Lighter colours give lighter greys, and white stays white.
fn grey(color: Rgb) -> Rgb {
    if color == Rgb::WHITE {
        color
    } else {
        Role::Unchanged.color().map(|darkest| darkest + color.luma() / 5)
    }
}

fn pen(role: Role, ink: Rgb, line: Line) -> Style {
    Style { pen: Some(role as u32), line, ..Style::new(Paint::solid(ink)) }
}

fn style(role: Role, ink: Rgb, look: &Look) -> Style {
    let line = look.line.as_ref().map_or(Line::round(1.0), |line| Line {
        width: line.width / MICRONS_PER_UNIT,
        dashes: line
            .dashes
            .as_ref()
            .map(|dashes| dashes.iter().map(|dash| dash / MICRONS_PER_UNIT).collect()),
        ..*line
    });
    let outline = look.stencil.as_ref().and_then(|stencil| stencil.outline.clone());
    let rect = look.window.map(|window| TO_UNITS.outer_transformed_box(&window));
    let rect = rect.or_else(|| outline.as_ref()?.path.view().bounds());
    Style { clip: rect.map(|rect| Clip { rect, outline }), ..pen(role, ink, line) }
}

impl Painter {
    fn stroke(&mut self, path: PathRef<'_>, phase: f64, style: Style) {
        let (path, style) = (self.page.paths.append(path, &TO_UNITS), self.page.add_style(style));
        self.page.add_item(Shape::Stroke { path, dash_phase: phase / MICRONS_PER_UNIT }, style, 0);
    }

    fn fill(&mut self, path: PathRef<'_>, rule: FillRule, style: Style) {
        let (path, style) = (self.page.paths.append(path, &TO_UNITS), self.page.add_style(style));
        self.page.add_item(Shape::Fill { path, rule }, style, 0);
    }

    fn unchanged(&mut self, record: &Record, entry: &Entry) {
        let look = record.look(entry);
        let ink = grey(if let Ink::Color(color) = look.ink { color } else { Rgb(240, 240, 240) });
        // Lines and labels must show on the areas under them.
        let style = style(
            Role::Unchanged,
            if matches!(entry.body, Body::Fill { .. }) { ink.tinted(0.6) } else { ink },
            look,
        );
        match &entry.body {
            Body::Stroke { path, phase } => self.stroke(record.paths.slice(path), *phase, style),
            Body::Fill { path, rule } => self.fill(record.paths.slice(path), *rule, style),
            Body::Image(picture) => self.picture(picture, style),
            Body::Label(label) => {
                for (number, (character, origin)) in
                    label.letters().enumerate().filter(|_| !label.hidden)
                {
                    self.letter(label, number, (character, origin), style.clone());
                }
            }
        }
    }

    fn changed(&mut self, side: &Side<'_>, mark: &Mark, stretch: Stretch, role: Role) {
        let mut style = style(role, role.color(), side.look(mark));
        // What went is the wider, so that both show where they lie on each other.
        let halo = self.pixel * if role == Role::Removed { 2.5 } else { 0.0 };
        let outline = Style { line: Line::round(1.5 * self.pixel + halo), ..style.clone() };
        let mut path = Path::default();
        match (&side.entry(mark).body, mark.kind) {
            (Body::Label(label), Kind::Letter(character)) => {
                self.letter(label, mark.number as usize, (character, mark.edge.from), style);
            }
            (Body::Fill { path, rule }, _) => {
                let wash = Paint::Flat { ink: role.color(), coverage: WASH };
                self.fill(
                    side.record.paths.slice(path),
                    *rule,
                    Style { paint: wash, blend: Blend::Darken, ..style },
                );
                self.stroke(side.record.paths.slice(path), 0.0, outline);
            }
            (Body::Image(picture), _) => {
                path.polygon(&picture.corners());
                self.stroke(path.view(), 0.0, outline);
            }
            (_, kind) => {
                let part = mark.edge.part(stretch);
                let phase =
                    if let Kind::Piece { phase, .. } = kind { phase + stretch.start } else { 0.0 };
                style.line.width = style.line.width.max(1.5 * self.pixel) + halo;
                if style.line.dashes.is_none() {
                    (style.line.cap, style.line.join) = (Cap::Round, Join::Round);
                }
                path.polyline(&[part.from, part.to]);
                self.stroke(path.view(), phase, style);
            }
        }
    }

    fn changed_pixels(&mut self, before: &Picture, after: &Picture, reach: f64, effort: &Effort) {
        let (mut erased, mut inked) = (Path::default(), Path::default());
        let finished = pixels::for_each_differing(before, after, reach, effort, |run| {
            if erased.points.len() + inked.points.len() <= 4 * MAX_PIXEL_RUNS {
                if run.is_erased { &mut erased } else { &mut inked }
                    .polygon(&Path::rectangle(run.area).points);
            }
        });
        if finished.is_some() && erased.points.len() + inked.points.len() <= 4 * MAX_PIXEL_RUNS {
            for (path, role) in [(erased, Role::Removed), (inked, Role::Added)]
                .into_iter()
                .filter(|(path, _)| !path.is_empty())
            {
                self.fill(
                    path.view(),
                    FillRule::NonZero,
                    pen(role, role.color(), Line::round(1.0)),
                );
            }
        }
    }

    fn picture(&mut self, picture: &Picture, style: Style) {
        let Some(source) = &picture.pixels.source else {
            let mut frame = Path::default();
            frame.polygon(&picture.corners());
            return self.stroke(
                frame.view(),
                0.0,
                Style { line: Line::round(self.pixel), ..style },
            );
        };
        let (across, down) = (
            picture.across / f64::from(picture.pixels.width),
            picture.down / f64::from(picture.pixels.height),
        );
        let placement =
            Transform::new(across.x, across.y, down.x, down.y, picture.corner.x, picture.corner.y)
                .pre_translate(-Vector::new(source.left.into(), source.top.into()))
                .then(&TO_UNITS);
        let image = match source.image.samples {
            Samples::Mask => source.image.clone(),
            _ => Arc::new(source.image.recolored(grey, source.image.transparent.is_some())),
        };
        let style = self.page.add_style(style);
        self.page.add_item(Shape::Image { image, placement }, style, 0);
    }

    fn letter(
        &mut self,
        label: &Label,
        number: usize,
        (character, origin): (char, Point),
        style: Style,
    ) {
        let (right, up) = (label.right / MICRONS_PER_UNIT, label.up / MICRONS_PER_UNIT);
        let own = label.source.get(number).map(|(glyph, _)| glyph.clone());
        if let Some(glyph) =
            own.or_else(|| self.stick.glyph_for(character).or(self.stick.glyph_for('?')))
        {
            self.glyph(&glyph, origin / MICRONS_PER_UNIT, [right, up], style);
        }
    }

    fn glyph(
        &mut self,
        glyph: &Arc<Glyph>,
        origin: Point,
        [right, up]: [Vector; 2],
        mut style: Style,
    ) {
        if right.cross(up) == 0.0 {
            return;
        }
        if matches!(glyph.shape, GlyphShape::Strokes(_)) {
            style.line = Line::round(style.line.width.max(up.length() / 20.0));
        }
        let style = self.page.add_style(style);
        self.page.add_glyphs(
            &[(glyph, origin)],
            &Transform::new(right.x, right.y, up.x, up.y, 0.0, 0.0),
            false,
            style,
            0,
        );
    }

    fn ring(&mut self, center: Point) {
        let spoke = |step: u8| {
            Vector::from_angle_and_length(
                lyon::geom::Angle::degrees(f64::from(step) * 7.5),
                RING_RADIUS * self.pixel,
            )
        };
        let mut ring = Path::default();
        ring.polygon(
            &(0..48).map(|step| (center + spoke(step)) * MICRONS_PER_UNIT).collect::<Vec<_>>(),
        );
        self.stroke(
            ring.view(),
            0.0,
            pen(Role::Notes, Role::Notes.color(), Line::round(2.0 * self.pixel)),
        );
    }

    /// Lays the page out upright, with a legend under the drawing.
    fn finish(mut self, extent: Rect, paper: Paper, heading: &str) -> Page {
        let turn = quarter_turns(if let Paper::Plot { turns } = paper { turns } else { 0 });
        let (margin, em) = (MARGIN * self.pixel, LEGEND_EM * self.pixel);
        let upright = turn.outer_transformed_box(&extent);
        let to_paper =
            turn.then_translate(Vector::new(margin, margin + em) - upright.min.to_vector());
        let to_drawing = to_paper.inverse().unwrap_or_default();
        let axes = [Vector::new(em, 0.0), Vector::new(0.0, em)]
            .map(|axis| to_drawing.transform_vector(axis));
        let mut pen_at = Point::new(margin, em);
        for (role, words) in
            [(Role::Notes, heading), Role::NAMES[0], Role::NAMES[1], Role::NAMES[2]]
        {
            for glyph in words
                .chars()
                .chain("   ".chars())
                .map(|character| self.stick.glyph_for(character))
                .collect::<Vec<_>>()
            {
                if let Some(glyph) = glyph {
                    self.glyph(
                        &glyph,
                        to_drawing.transform_point(pen_at),
                        axes,
                        pen(role, role.color(), Line::round(em / 10.0)),
                    );
                }
                pen_at.x += self.stick.space * em;
            }
        }
        let size = Size::new(
            (upright.width() + 2.0 * margin).max(pen_at.x),
            upright.height() + 2.0 * margin + em,
        );
        let mut page = self.page;
        (page.sheet, page.size, page.to_paper, page.background) =
            (Sheet::default(), size, to_paper, Some(Rgb::WHITE));
        page.pen_names =
            Role::NAMES.into_iter().map(|(role, name)| (role as u32, name.to_owned())).collect();
        page
    }
}
