//! Styles as groups; clip paths and patterns.

use ::svg::node::element::{ClipPath, Group, Pattern};

use super::defs::{Defs, StyleIds};
use super::image::Picture;
use super::markup::{Markup, matrix, number, numbers};
use super::path::push_fill;
use super::theme;
use crate::display::layout::Theme;
use crate::display::{Blend, Cap, FillRule, Image, Join, Line, Paint, Path, Rgb, Style, Transform};
use crate::write::{Frame, separations, trace};

/// What a group holds, as far as that changes its attributes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Role {
    /// Strokes, and also fills and pictures unless a theme sets those apart.
    Lines,
    /// Labels are drawn with a plain round pen, so they get no dashes or caps.
    Labels,
    Areas,
    LineArt,
    Photographs,
}

/// A style, ready to be written.
pub(super) struct Brush {
    pub opening: Markup,
    pub closing: String,
    /// Attributes for an element in the group, each after a space.
    pub stroke: String,
    pub fill: String,
    pub fill_even_odd: String,
    pub is_tile: bool,
}

impl Brush {
    pub fn new(style: &Style, ids: &StyleIds, role: Role, frame: &Frame, defs: &Defs<'_>) -> Self {
        let mut group = Group::new();
        let mut classes: Vec<String> = style.pen.map(pen_class).into_iter().collect();
        // The paint that inverts is an operand, and not ink.
        let is_themed = defs.options.auto_theme && style.blend != Blend::Invert;
        let paint = match (&style.paint, style.paint.color(), ids.pattern) {
            (_, _, Some(pattern)) => defs.url(pattern),
            (_, Some(color), _) if is_themed => {
                classes.push(theme::class(color, role == Role::Areas));
                group =
                    group.set("color", Theme::Light.ink(color, role == Role::Areas).to_string());
                "currentColor".to_owned()
            }
            // One CSS rule for `color` then restyles the pen's strokes and fills alike.
            (&Paint::Flat { ink, coverage }, ..) if style.pen.is_some() && coverage >= 1.0 => {
                group = group.set("color", ink.to_string());
                "currentColor".to_owned()
            }
            (_, color, _) => color.unwrap_or(Rgb::BLACK).to_string(),
        };
        if is_themed
            && (role == Role::LineArt || (ids.pattern.is_some() && role != Role::Photographs))
        {
            classes.push(theme::INVERTED.into());
        }
        if let Some(mode) = blend_mode(style.blend) {
            group = group.set("style", format!("mix-blend-mode:{mode}"));
            classes.extend(is_themed.then(|| format!("dark-{mode}")));
        }
        if !classes.is_empty() {
            group = group.set("class", classes.join(" "));
        }
        if role == Role::Lines {
            group = with_line_attributes(group, &style.line, frame);
        }
        let mut clips = ids.clips.iter().map(|&clip| defs.url(clip));
        if let Some(clip) = clips.next() {
            group = group.set("clip-path", clip);
        }
        let (mut opening, mut closing) = (Markup::default(), "</g>\n".to_owned());
        opening.open(&group);
        for clip in clips {
            opening.open(&Group::new().set("clip-path", clip));
            closing.insert_str(0, "</g>");
        }
        Self {
            opening,
            closing,
            stroke: format!(" stroke=\"{paint}\""),
            fill: format!(" fill=\"{paint}\""),
            fill_even_odd: format!(" fill=\"{paint}\" fill-rule=\"evenodd\""),
            is_tile: ids.pattern.is_some(),
        }
    }
}

fn pen_class(pen: u32) -> String {
    format!("pen-{pen}")
}

fn blend_mode(blend: Blend) -> Option<&'static str> {
    match blend {
        Blend::Cover => None,
        Blend::Darken => Some("darken"),
        Blend::Lighten => Some("lighten"),
        Blend::Invert => Some("difference"),
    }
}

/// Round caps and joins are inherited.
fn with_line_attributes(group: Group, line: &Line, frame: &Frame) -> Group {
    let group = group.set("stroke-width", number(frame.width(line), 3));
    let group = match line.cap {
        Cap::Round => group,
        Cap::Butt => group.set("stroke-linecap", "butt"),
        Cap::Square => group.set("stroke-linecap", "square"),
    };
    let group = match line.join {
        Join::Round => group,
        Join::Bevel => group.set("stroke-linejoin", "bevel"),
        Join::Miter { limit } => {
            group.set("stroke-linejoin", "miter").set("stroke-miterlimit", number(limit, 3))
        }
    };
    match frame.dashes(line, 0.0) {
        Some((lengths, _)) => group.set("stroke-dasharray", numbers(&lengths, 4)),
        None => group,
    }
}

pub(super) fn define_clip(out: &mut Markup, id: &str, path: &Path, rule: FillRule, frame: &Frame) {
    out.open(&ClipPath::new().set("id", id));
    let attributes = if rule == FillRule::EvenOdd { " clip-rule=\"evenodd\"" } else { "" };
    if path.is_empty() {
        // librsvg does not clip to no path at all.
        out.put("<path d=\"M0 0h0z\"/>\n");
    }
    push_fill(out, attributes, path.view(), frame);
    out.put("</clipPath>\n");
}

pub(super) fn define_pattern(
    out: &mut Markup,
    id: &str,
    image: &Image,
    placement: &Transform,
    pen: Option<u32>,
) {
    let pattern = Pattern::new().set("id", id).set("patternUnits", "userSpaceOnUse");
    let pattern = pattern.set("width", image.width).set("height", image.height);
    out.open(&pattern.set("patternTransform", matrix(placement)));
    if let Some(masks) = separations(image) {
        let inks = masks.iter().filter(|(color, _)| *color != Rgb::WHITE).count();
        for (color, mask) in masks {
            let attributes = match pen.filter(|_| inks == 1 && color != Rgb::WHITE) {
                Some(pen) => {
                    format!(" class=\"{}\" color=\"{color}\" fill=\"currentColor\"", pen_class(pen))
                }
                None => format!(" fill=\"{color}\""),
            };
            push_fill(out, &attributes, trace(&mask).view(), &Frame::PLAIN);
        }
    } else {
        Picture::new(image, Rgb::BLACK).write(out, Group::new());
    }
    out.put("</pattern>\n");
}

pub(super) fn define_moved_pattern(out: &mut Markup, id: &str, first: &str, placement: &Transform) {
    let pattern = Pattern::new().set("id", id).set("xlink:href", format!("#{first}"));
    out.element(&pattern.set("patternTransform", matrix(placement)));
}
