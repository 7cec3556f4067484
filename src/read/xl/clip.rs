//! The clip: replaced or intersected, by the inside or the outside of a path.

use std::sync::Arc;

use super::Session;
use super::attribute::Attribute::ClipRegion;
use super::command::{Checked, Command, Flaw};
use super::operator::Operator;
use super::shape::Shape;
use crate::WarningKind;
use crate::display::{Clip, ClipPath, FillRule, Path, Rect, Transform};
use crate::read::builder::Builder;

/// What of the page can be painted.
#[derive(Clone, Debug)]
pub(super) enum Region {
    Page,
    Within(Clip),
    Nothing,
}

impl Region {
    /// The clip of a style, unless nothing can be painted at all.
    pub fn for_style(&self) -> Option<Option<Clip>> {
        match self {
            Self::Page => Some(None),
            Self::Within(clip) => Some(Some(clip.clone())),
            Self::Nothing => None,
        }
    }

    fn intersect(&mut self, path: Path, rule: FillRule, page: Rect) -> Checked {
        let Some(clip) = self.for_style() else { return Ok(()) };
        let Clip { rect, mut outline } = clip.unwrap_or(Clip { rect: page, outline: None });
        let Some(rect) = path.view().bounds().and_then(|bounds| bounds.intersection(&rect)) else {
            *self = Self::Nothing;
            return Ok(());
        };
        let is_repeated =
            outline.as_ref().is_some_and(|last| last.rule == rule && last.path == path);
        if path.view().as_rectangle().is_none() && !is_repeated {
            if std::iter::successors(outline.as_ref(), |link| link.within.as_ref()).count()
                >= ClipPath::MAX_LINKS
            {
                return Err(Flaw::malformed("more than 64 clips lie within each other; skipped"));
            }
            outline = Some(Arc::new(ClipPath { path, rule, within: outline }));
        }
        // Drivers give the paper in whole dots.
        let is_page = outline.is_none()
            && rect.contains_box(&page.inflate(-super::stroke::DOT, -super::stroke::DOT));
        *self = if is_page { Self::Page } else { Self::Within(Clip { rect, outline }) };
        Ok(())
    }
}

impl Session {
    /// `SetClipReplace`, `SetClipIntersect` and `SetClipRectangle`, which all use the path up.
    pub(super) fn set_clip(
        &mut self,
        operator: Operator,
        command: &Command<'_>,
        builder: &mut Builder,
    ) -> Checked {
        let (state, page) = (&mut self.state, self.setup.area());
        let is_exterior = command.choice(ClipRegion, &[false, true])?;
        if operator == Operator::SetClipRectangle {
            state.new_path();
            state.add_shape(Shape::Rectangle, command, builder)?;
        }
        let (mut path, mut rule) = (std::mem::take(&mut state.path), state.clip_rule);
        state.new_path();
        builder.check_reach(path.view())?;
        builder.spend_marks(path.view().cost_to_follow())?;
        if is_exterior {
            // A printer takes the exterior only by the even-odd rule.
            path.append(Path::rectangle(page).view(), &Transform::identity());
            rule = FillRule::EvenOdd;
        }
        if operator != Operator::SetClipIntersect {
            state.clip = Region::Page;
        }
        state.clip.intersect(path, rule, page)
    }

    pub(super) fn clip_to_page(&mut self) {
        self.state.clip = Region::Page;
        self.state.new_path();
    }

    /// `SetPathToClip`.
    pub(super) fn path_to_clip(&mut self, builder: &mut Builder) -> Checked {
        self.state.new_path();
        self.state.path = match &self.state.clip {
            Region::Page => Path::rectangle(self.setup.area()),
            Region::Nothing => Path::default(),
            Region::Within(Clip { rect, outline: None }) => Path::rectangle(*rect),
            Region::Within(Clip { rect, outline: Some(outline) }) => {
                builder.spend_marks(outline.path.view().cost_to_follow())?;
                let is_cut =
                    outline.path.view().bounds().is_some_and(|whole| !rect.contains_box(&whole));
                if is_cut || outline.within.is_some() {
                    let message = "the clip is made of several; the path is that of the last alone";
                    builder.warn(WarningKind::Approximated, "SetPathToClip", message);
                }
                outline.path.clone()
            }
        };
        Ok(())
    }
}
