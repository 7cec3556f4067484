//! Makes of the first page what the causes that were found would make of it.

use rustc_hash::FxHashMap;

use super::Fate;
use super::motion::{Model, Motion};
use super::restyle::{Attribute, is_set_alike};
use super::twins::points_of;
use crate::diff::edge::is_same_rect;
use crate::write::dump::{Body, Entry, Label, Look, Picture, Record};

/// `fates` has one for each entry of the first page.
pub(super) fn adjusted(records: [&Record; 2], fates: &[Fate], reach: f64) -> Record {
    let [before, after] = records;
    let mut record = Record {
        paper: before.paper,
        paths: before.paths.clone(),
        path_offsets: before.path_offsets.clone(),
        ..Record::default()
    };
    let models = models(records, fates);
    for (own, (entry, fate)) in before.entries.iter().zip(fates).enumerate() {
        let twin = fate.twin.map(|twin| &after.entries[twin.entry]);
        let mut look = before.look(entry).clone();
        if let Some(model) =
            if twin.is_some() { Some(fate) } else { models.get(&entry.look).copied().flatten() }
        {
            restyle(&mut look, model, after);
        }
        if let Some(motion) = &fate.motion {
            move_clip(&mut look, twin.map(|twin| after.look(twin)), motion, reach);
        }
        if record.looks.last() != Some(&look) {
            record.looks.push(look);
        }
        if let (Body::Stroke { path, .. } | Body::Fill { path, .. }, Some(motion)) =
            (&entry.body, &fate.motion)
        {
            let points =
                &mut record.paths.points[path.points.start as usize..path.points.end as usize];
            match fate.twin {
                // The twin's own points leave no rounding to be reported.
                Some(twin) => {
                    points.copy_from_slice(&points_of(after, twin.entry));
                    if twin.is_reversed {
                        points.reverse();
                    }
                }
                None => {
                    let moved = points.iter_mut().zip(points_of(before, own).into_owned());
                    moved.for_each(|(point, from)| *point = motion.apply(from).round());
                }
            }
        }
        let (body, look) = (body(entry, twin, fate, reach), record.looks.len() as u32 - 1);
        record.entries.push(Entry { body, look, ..*entry });
    }
    record
}

/// For each look, an entry whose restyling all its twinned entries share. The others follow it too.
fn models<'a>(records: [&Record; 2], fates: &'a [Fate]) -> FxHashMap<u32, Option<&'a Fate>> {
    let mut models = FxHashMap::default();
    let new_look =
        |fate: &Fate| fate.twin.map(|twin| records[1].look(&records[1].entries[twin.entry]));
    for (entry, fate) in
        records[0].entries.iter().zip(fates).filter(|(_, fate)| fate.twin.is_some())
    {
        let model = models.entry(entry.look).or_insert(Some(fate));
        *model = model.filter(|model| new_look(model) == new_look(fate));
    }
    models
}

fn restyle(look: &mut Look, fate: &Fate, after: &Record) {
    let Some(to) = fate.twin.map(|twin| after.look(&after.entries[twin.entry])) else { return };
    for attribute in &fate.explained {
        match (attribute, &mut look.line, &to.line) {
            (Attribute::Colour, ..) => look.ink = to.ink.clone(),
            (Attribute::Width, Some(line), Some(to)) => {
                (line.width, line.cap, line.join) = (to.width, to.cap, to.join);
            }
            (Attribute::Dashes, Some(line), Some(to)) => {
                (line.dashes, line.cap, line.join) = (to.dashes.clone(), to.cap, to.join);
            }
            (Attribute::Ends, Some(line), Some(to)) => line.cap = to.cap,
            (Attribute::Joins, Some(line), Some(to)) => line.join = to.join,
            _ => {}
        }
    }
}

/// A clip may go along with what it cuts, or stay.
fn move_clip(look: &mut Look, twin: Option<&Look>, motion: &Motion, reach: f64) {
    let moved = look.window.map(|window| motion.transform.outer_transformed_box(&window));
    let Some(twin) = twin else { return look.window = moved };
    if moved.zip(twin.window).is_some_and(|(a, b)| is_same_rect(a, b, motion.slack(reach))) {
        look.window = twin.window;
    }
    if look.stencil.is_some() && twin.stencil.is_some() {
        look.stencil.clone_from(&twin.stencil);
    }
}

fn body(entry: &Entry, twin: Option<&Entry>, fate: &Fate, reach: f64) -> Body {
    let (motion, has_moved) = (fate.motion.unwrap_or(Motion::NONE), fate.motion.is_some());
    let is_explained = |attribute| fate.explained.contains(&attribute);
    match (&entry.body, twin.map(|twin| &twin.body)) {
        (Body::Stroke { path, .. }, Some(&Body::Stroke { phase, .. }))
            if motion.model != Model::Shift || is_explained(Attribute::Dashes) =>
        {
            Body::Stroke { path: path.clone(), phase }
        }
        (Body::Image(_), Some(twin)) if has_moved => twin.clone(),
        (Body::Image(picture), _) => Body::Image(Box::new(Picture {
            pixels: picture.pixels.clone(),
            corner: motion.apply(picture.corner),
            across: motion.transform.transform_vector(picture.across),
            down: motion.transform.transform_vector(picture.down),
        })),
        (Body::Label(label), Some(Body::Label(to)))
            if (label.face == to.face || is_explained(Attribute::Font))
                && (is_set_alike(label, to, &motion, reach) || is_explained(Attribute::Size))
                && (motion.model != Model::Shift
                    || is_explained(Attribute::Font)
                    || is_explained(Attribute::Size)) =>
        {
            Body::Label(Box::new(Label { source: label.source.clone(), ..(**to).clone() }))
        }
        (Body::Label(label), _) => {
            let step = motion.apply(label.first).round() - label.first;
            let (first, last) = (label.first + step, label.last + step);
            Body::Label(Box::new(Label { first, last, ..(**label).clone() }))
        }
        (body, _) => body.clone(),
    }
}
