//! Puts a change into words.

use std::fmt::Write;

use super::alike::{
    same_dashes, same_em, same_ink, same_look, same_width, same_window, same_words,
};
use super::edge::{is_near, is_same_rect, spot};
use super::effort::Effort;
use super::finding::{Change, Finding};
use super::mark::{Kind, Mark};
use super::side::Side;
use super::{Difference, DifferenceKind, Drawn, pixels};
use crate::display::{FillRule, Point, Rect, Vector, enclose};
use crate::write::dump::{Body, Ink, Label, Look, MICRONS_PER_MM, Mm, Picture, Quoted};

const MAX_POINTS_SHOWN: usize = 4;
const MAX_CHARACTERS_SHOWN: usize = 72;

/// A difference, and where to look for it.
pub(super) struct Described {
    pub difference: Difference,
    /// The part that changed, or a vertex's old and new place.
    pub focus: Rect,
}

pub(super) fn change(sides: &[Side<'_>; 2], change: &Change, effort: &Effort) -> Option<Described> {
    let is_alone = change.iter().any(Option::is_none);
    let [before, after] =
        [0, 1].map(|side| Some(Thing::new(&sides[side], change[side].as_ref()?, is_alone)));
    let (kind, summary, focus, things) = match (before, after) {
        (Some(mut before), Some(mut after)) => {
            let (summary, focus) = compare(&mut before, &mut after, effort);
            (DifferenceKind::Changed, summary, focus, [Some(before), Some(after)])
        }
        (Some(gone), None) => (
            DifferenceKind::Removed,
            format!("{} was removed", gone.name()),
            gone.focus,
            [Some(gone), None],
        ),
        (None, Some(new)) => (
            DifferenceKind::Added,
            format!("{} was added", new.name()),
            new.focus,
            [None, Some(new)],
        ),
        (None, None) => return None,
    };
    let place = if is_alone { things.iter().flatten().next()?.place() } else { focus.center() };
    let [before, after] = things.map(|thing| Some(thing?.drawn()));
    Some(Described {
        difference: Difference {
            place: millimetres(place),
            before,
            after,
            ..Difference::new(kind, summary)
        },
        focus,
    })
}

/// `tops` are the marks that lie on top, each on its own page.
pub(super) fn swap(sides: &[Side<'_>; 2], place: Point, tops: [u32; 2]) -> Described {
    let findings = [0, 1].map(|side| Finding::of_marks([tops[side]], &sides[side]));
    let [before, after] =
        [0, 1].map(|side| Some(Thing::new(&sides[side], &findings[side], false).drawn()));
    let summary = "two overlapping things changed places; on top is".into();
    let difference = Difference::new(DifferenceKind::Reordered, summary);
    let difference = Difference { place: millimetres(place), before, after, ..difference };
    Described { difference, focus: spot(place) }
}

fn millimetres(place: Point) -> Option<[f64; 2]> {
    Some(place.to_array().map(|microns| microns.round() / MICRONS_PER_MM + 0.0))
}

#[derive(Clone, Copy)]
struct Vertex {
    at: Point,
    offset: Option<usize>,
}

/// A finding, ready to be told.
struct Thing<'a> {
    side: &'a Side<'a>,
    mark: &'a Mark,
    body: &'a Body,
    /// Of a line or a fill.
    vertices: Vec<Vertex>,
    /// The vertex to speak of, where one is at fault.
    chosen: Option<usize>,
    focus: Rect,
}

impl<'a> Thing<'a> {
    /// With `only_gaps`, what the other page has of a line is left out.
    fn new(side: &'a Side<'a>, finding: &Finding, only_gaps: bool) -> Self {
        let (record, mark) = (side.record, finding.first(side));
        let (entry, mut focus) = (side.entry(mark), finding.bounds);
        let mut vertices: Vec<Vertex> = Vec::new();
        match &entry.body {
            Body::Fill { path, .. } => vertices.extend(path.points.clone().map(|number| Vertex {
                at: record.paths.points[number as usize],
                offset: record.offset_of_point(entry, number),
            })),
            Body::Stroke { .. } => {
                for (gap, mark) in finding.gaps.iter().map(|gap| (gap, side.mark(gap.mark))) {
                    // Lines that merely touch an end cover a little of it.
                    let is_part = only_gaps && gap.stretch.length() < mark.edge.length() / 2.0;
                    let edge = if is_part { mark.edge.part(gap.stretch) } else { mark.edge };
                    let offset = |number: u32| record.offset_of_point(side.entry(mark), number);
                    vertices.push(Vertex {
                        at: edge.from,
                        offset: offset(mark.number.saturating_sub(1)),
                    });
                    vertices.push(Vertex { at: edge.to, offset: offset(mark.number) });
                }
                vertices.dedup_by_key(|vertex| vertex.at);
                focus = Rect::from_points(vertices.iter().map(|vertex| vertex.at));
            }
            Body::Image(_) | Body::Label(_) => {}
        }
        Self { side, mark, body: &entry.body, vertices, chosen: None, focus }
    }

    fn look(&self) -> &'a Look {
        self.side.look(self.mark)
    }

    fn name(&self) -> &'static str {
        match self.mark.kind {
            Kind::Piece { .. } if self.vertices.len() == 1 => "a dot",
            Kind::Piece { .. } => "a line",
            Kind::Corner { .. } => "the join of a line",
            Kind::Letter(_) => "a label",
            Kind::Fill => "a fill",
            Kind::Image => "an image",
        }
    }

    /// The middle of a bent line's bounds is not on it.
    fn place(&self) -> Point {
        match (self.body, self.vertices.len()) {
            (Body::Stroke { .. }, 3..) => self.vertices[self.vertices.len() / 2].at,
            _ => self.focus.center(),
        }
    }

    fn drawn(&self) -> Drawn {
        let (entry, look) = (self.side.entry(self.mark), self.look());
        let (description, offset) = match self.body {
            Body::Stroke { .. } => {
                let number = self.mark.number;
                (
                    format!("stroke {look}{}", self.points()),
                    self.side.record.offset_of_point(entry, number),
                )
            }
            Body::Fill { rule, .. } => {
                let rule = if *rule == FillRule::NonZero { " nonzero" } else { "" };
                (format!("fill {look}{rule}{}", self.points()), entry.offset)
            }
            Body::Image(picture) => (format!("image {picture} {look}"), entry.offset),
            Body::Label(label) => {
                let (words, face) =
                    (excerpt(&label.words, self.mark.number as usize), excerpt(&label.face, 0));
                let (right, up, first) = (Mm(label.right), Mm(label.up), Mm(label.first));
                let description = format!(
                    "text {} font {} {look} em {right} {up} at {first}",
                    Quoted(&words),
                    Quoted(&face)
                );
                (
                    description,
                    label
                        .source
                        .get(self.mark.number as usize)
                        .map(|letter| letter.1)
                        .or(entry.offset),
                )
            }
        };
        let offset = self.chosen.map_or(offset, |index| self.vertices[index].offset);
        Drawn { description, offset, dump_line: entry.dump_line }
    }

    fn points(&self) -> String {
        let count = self.vertices.len();
        let start =
            self.chosen.unwrap_or(0).saturating_sub(1).min(count.saturating_sub(MAX_POINTS_SHOWN));
        let mut text = String::from(if start > 0 { " through ..." } else { " through" });
        for vertex in self.vertices.iter().skip(start).take(MAX_POINTS_SHOWN) {
            let _ = write!(text, " {}", Mm(vertex.at));
        }
        if count > MAX_POINTS_SHOWN {
            let more = if start + MAX_POINTS_SHOWN < count { " ..." } else { "" };
            let _ = write!(text, "{more} ({count} points)");
        }
        text
    }
}

/// The words round letter `number`, where spaces do not count as letters.
fn excerpt(words: &str, number: usize) -> String {
    let count = words.chars().count();
    let at = words
        .chars()
        .enumerate()
        .filter(|&(_, character)| character != ' ')
        .nth(number)
        .map_or(0, |(at, _)| at);
    let start =
        at.saturating_sub(MAX_CHARACTERS_SHOWN / 2).min(count.saturating_sub(MAX_CHARACTERS_SHOWN));
    let dots = |is_cut: bool| if is_cut { "..." } else { "" };
    let shown: String = words.chars().skip(start).take(MAX_CHARACTERS_SHOWN).collect();
    format!("{}{shown}{}", dots(start > 0), dots(start + MAX_CHARACTERS_SHOWN < count))
}

/// What a thing's change comes to.
#[derive(Default)]
struct Verdict {
    /// The attributes that changed.
    attributes: Vec<&'static str>,
    /// What else happened to it.
    event: Option<String>,
    focus: Option<Rect>,
}

impl Verdict {
    fn unless(&mut self, is_same: bool, attribute: &'static str) {
        self.attributes.extend((!is_same).then_some(attribute));
    }
}

fn compare(before: &mut Thing<'_>, after: &mut Thing<'_>, effort: &Effort) -> (String, Rect) {
    let (mut verdict, reach) = (Verdict::default(), before.side.reach);
    match (before.body, after.body) {
        (Body::Label(a), Body::Label(b)) => compare_labels(a, b, reach, &mut verdict),
        (Body::Image(a), Body::Image(b)) => compare_images(a, b, reach, effort, &mut verdict),
        (a, b) => {
            if let (Body::Fill { rule, .. }, Body::Fill { rule: to, .. }) = (a, b) {
                verdict.unless(rule == to, "fill rule");
            }
            compare_vertices(before, after, &mut verdict);
        }
    }
    compare_looks(before, after, &mut verdict);
    let name = if matches!(before.body, Body::Stroke { .. }) { "a line" } else { before.name() };
    let is_dashed = before.look().line.as_ref().is_some_and(|line| line.dashes.is_some());
    let summary = match (verdict.event, verdict.attributes.join(", ")) {
        (Some(event), list) if list.is_empty() => format!("{name} {event}"),
        (Some(event), list) => format!("{name} {event}, and changed its {list}"),
        (None, list) if !list.is_empty() => format!("{name} changed its {list}"),
        (None, _) if is_dashed => format!("{name} has its dashes in other places"),
        (None, _) if matches!(before.body, Body::Label(_)) => format!("{name} changed its spacing"),
        (None, _) => format!("{name} changed"),
    };
    (summary, verdict.focus.unwrap_or(enclose(before.focus, after.focus)))
}

fn compare_looks(before: &Thing<'_>, after: &Thing<'_>, verdict: &mut Verdict) {
    let (a, b, reach) = (before.look(), after.look(), before.side.reach);
    let is_patterned = [a, b].iter().any(|look| matches!(look.ink, Ink::Tile(_)));
    let is_picture = a.ink == Ink::Own || b.ink == Ink::Own;
    verdict.unless(
        same_ink(&a.ink, &b.ink, reach) || is_picture,
        if is_patterned { "pattern" } else { "colour" },
    );
    verdict.unless(a.blend == b.blend, "blend");
    let ink = before
        .focus
        .inflate(before.side.half_width(before.mark), before.side.half_width(before.mark));
    verdict.unless(same_window(a, b, ink, reach) && a.stencil == b.stencil, "clip");
    if let (Some(a), Some(b)) = (&a.line, &b.line) {
        verdict.unless(same_width(a, b), "width");
        verdict.unless(same_dashes(a, b), "dashes");
        // A pen's ends and joins follow from its width and dashes, unless they are set.
        let is_same_pen = same_width(a, b) && same_dashes(a, b);
        verdict.unless(a.cap == b.cap || !is_same_pen, "ends");
        verdict.unless(a.join == b.join || !is_same_pen, "joins");
    }
}

fn compare_labels(a: &Label, b: &Label, reach: f64, verdict: &mut Verdict) {
    let says_the_same = same_words(a, b);
    let has_other_shapes = says_the_same && a.shapes != b.shapes;
    // Where the letters are unknown, other shapes may be other words as well as another font.
    let is_unread = a.words.contains(char::REPLACEMENT_CHARACTER) && a.face == b.face;
    // An older dump may lack the shapes that its input has.
    let lacks_shapes =
        [a, b].iter().any(|label| label.shapes.is_empty() && label.source.is_empty());
    verdict.unless(says_the_same, "words");
    verdict.unless(
        a.face == b.face && (!has_other_shapes || lacks_shapes),
        if is_unread { "glyphs" } else { "font" },
    );
    verdict.unless(same_em(a, b, reach), "size or direction");
    verdict.unless(a.hidden == b.hidden, "fill");
    if says_the_same && !is_near(a.first, b.first, reach) {
        verdict.event = Some(format!("moved by {} mm", Mm(b.first - a.first)));
    }
}

fn compare_images(a: &Picture, b: &Picture, reach: f64, effort: &Effort, verdict: &mut Verdict) {
    if a.pixels == b.pixels {
        verdict.unless(
            (a.across - b.across).length().max((a.down - b.down).length()) <= reach,
            "size or direction",
        );
        verdict.event = (!is_near(a.corner, b.corner, reach))
            .then(|| format!("moved by {} mm", Mm(b.corner - a.corner)));
    } else if let Some((count, bounds)) = pixels::differing(a, b, reach, effort) {
        verdict.event =
            Some(format!("differs in {count} pixel{}", if count == 1 { "" } else { "s" }));
        verdict.focus = Some(bounds);
    } else {
        verdict.attributes.push("pixels");
    }
}

fn compare_vertices(before: &mut Thing<'_>, after: &mut Thing<'_>, verdict: &mut Verdict) {
    let reach = before.side.reach;
    let steps = |after: &Thing<'_>| -> Vec<_> {
        before.vertices.iter().zip(&after.vertices).map(|(a, b)| b.at - a.at).collect()
    };
    let moved = |steps: &[Vector]| -> Vec<usize> {
        (0..steps.len()).filter(|&i| steps[i].length() > reach).collect()
    };
    if before.vertices.len() != after.vertices.len() {
        let is_restyled = !same_look(before.look(), after.look(), reach);
        return verdict
            .unless(is_restyled && is_same_rect(before.focus, after.focus, reach), "shape");
    }
    let forwards = moved(&steps(after)).len();
    after.vertices.reverse();
    if moved(&steps(after)).len() >= forwards {
        after.vertices.reverse();
    }
    let steps = steps(after);
    let moved = moved(&steps);
    let Some(&first) = moved.first() else { return };
    let (from, to) = (before.vertices[first].at, after.vertices[first].at);
    // A loop names its first vertex twice.
    let is_one = moved.iter().all(|&index| before.vertices[index].at == from);
    let farthest = Mm(steps.iter().map(|step| step.length()).fold(0.0, f64::max));
    verdict.event = Some(if steps.iter().all(|step| (*step - steps[0]).length() <= 2.0) {
        format!("moved by {} mm", Mm(steps[0]))
    } else if is_one {
        format!("has a vertex moved by {} mm", Mm(to - from))
    } else {
        format!("has {} vertices moved by up to {farthest} mm", moved.len())
    });
    if moved.len() < steps.len() {
        (before.chosen, after.chosen) = (Some(first), Some(first));
    }
    if is_one {
        verdict.focus = Some(Rect::from_points([from, to]));
    }
}
