//! The attributes in which an entry differs from its twin.

use super::motion::Motion;
use crate::diff::alike::{same_dashes, same_em, same_width};
use crate::display::{Cap, Join, Line};
use crate::write::dump::{Body, Entry, Ink, Label, Look, Mm, Quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Attribute {
    Colour,
    Width,
    Dashes,
    Ends,
    Joins,
    Font,
    Size,
}

/// An attribute with its old and its new value, in words.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Restyle {
    pub attribute: Attribute,
    values: [String; 2],
}

impl Restyle {
    fn new<T>(attribute: Attribute, values: [T; 2], word: impl Fn(T) -> String) -> Self {
        Self { attribute, values: values.map(word) }
    }

    pub fn words(&self) -> String {
        let name = match self.attribute {
            Attribute::Colour => "colour",
            Attribute::Width => "width",
            Attribute::Dashes => "dashes",
            Attribute::Ends => "ends",
            Attribute::Joins => "joins",
            Attribute::Font => "font",
            Attribute::Size => "size",
        };
        format!("{name} from {} to {}", self.values[0], self.values[1])
    }
}

pub(super) fn of_looks(a: &Look, b: &Look) -> Vec<Restyle> {
    let mut found = Vec::new();
    if let (Ink::Color(from), Ink::Color(to)) = (&a.ink, &b.ink)
        && from != to
    {
        found.push(Restyle::new(Attribute::Colour, [from, to], ToString::to_string));
    }
    let (Some(a), Some(b)) = (&a.line, &b.line) else { return found };
    if !same_width(a, b) {
        found.push(Restyle::new(Attribute::Width, [a, b], |line| format!("{} mm", Mm(line.width))));
    }
    if !same_dashes(a, b) {
        found.push(Restyle::new(Attribute::Dashes, [a, b], dashes));
    }
    // A pen's ends and joins follow from its width and dashes, unless they are set.
    if same_width(a, b) && same_dashes(a, b) {
        found.extend((a.cap != b.cap).then(|| Restyle::new(Attribute::Ends, [a.cap, b.cap], ends)));
        found.extend(
            (a.join != b.join).then(|| Restyle::new(Attribute::Joins, [a.join, b.join], joins)),
        );
    }
    found
}

/// A label may follow a motion with its letters, or only with its place.
pub(super) fn of_labels(entries: [&Entry; 2], motion: &Motion, reach: f64) -> Vec<Restyle> {
    let [Body::Label(a), Body::Label(b)] = entries.map(|entry| &entry.body) else {
        return Vec::new();
    };
    let mut found = Vec::new();
    if a.face != b.face {
        let name =
            |label: &Label| Quoted(&label.face.chars().take(40).collect::<String>()).to_string();
        found.push(Restyle::new(Attribute::Font, [&**a, b], name));
    }
    let size = |label: &Label| {
        let [width, height] =
            [label.right, label.up].map(|em| Mm((em.length() / 10.0).round() * 10.0));
        format!("{width} by {height} mm")
    };
    if !is_set_alike(a, b, motion, reach) && size(a) != size(b) {
        found.push(Restyle::new(Attribute::Size, [&**a, b], size));
    }
    found
}

pub(super) fn is_set_alike(a: &Label, b: &Label, motion: &Motion, reach: f64) -> bool {
    let follows = |from, to| (motion.transform.transform_vector(from) - to).length() <= reach;
    same_em(a, b, reach) || follows(a.right, b.right) && follows(a.up, b.up)
}

fn dashes(line: &Line) -> String {
    let Some(lengths) = &line.dashes else { return "solid".into() };
    let shown: Vec<String> = lengths.iter().take(8).map(|&length| Mm(length).to_string()).collect();
    format!("{}{} mm", shown.join(","), if lengths.len() > 8 { ",..." } else { "" })
}

fn ends(cap: Cap) -> String {
    format!("{cap:?}").to_lowercase()
}

fn joins(join: Join) -> String {
    match join {
        Join::Round => "round".into(),
        Join::Bevel => "bevel".into(),
        Join::Miter { limit } => format!("miter {limit}"),
    }
}
