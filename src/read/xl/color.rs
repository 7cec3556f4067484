//! Colour spaces, raster patterns, and the brush and the pen that paint with them.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::attribute::Attribute::{self, *};
use super::command::{Checked, Command, Flaw};
use super::raster::Raster;
use super::value::{NumberType, Numbers};
use super::{Receiving, Session};
use crate::WarningKind;
use crate::display::{Image, Rgb, UNITS_PER_INCH, Vector};
use crate::read::builder::{Builder, Fault, Pattern, Texture};

#[derive(Clone, Debug, Default)]
pub(super) struct ColorSpace {
    pub is_gray: bool,
    pub palette: Option<Arc<[Rgb]>>,
}

impl ColorSpace {
    /// `SetColorSpace`.
    pub fn read(command: &Command<'_>) -> Checked<Self> {
        const GRAY: u8 = 1;
        const RGB: u8 = 2;
        const SRGB: u8 = 6;
        let is_gray = match command.integer(Attribute::ColorSpace)? {
            GRAY => true,
            RGB | SRGB => false,
            _ => return Err(Flaw::Wrong(Attribute::ColorSpace)),
        };
        let palette = command.get(PaletteData).map(|palette| match is_gray {
            true => palette.bytes.iter().take(256).map(|&level| Rgb(level, level, level)).collect(),
            false => palette
                .bytes
                .chunks_exact(3)
                .take(256)
                .map(|rgb| Rgb(rgb[0], rgb[1], rgb[2]))
                .collect(),
        });
        Ok(Self { is_gray, palette })
    }
}

/// A grey, or red, green and blue: integers up to 255, or reals up to 1.
fn color(levels: Numbers<'_>) -> Option<Rgb> {
    let full = if levels.kind == NumberType::Real32 { 255.0 } else { 1.0 };
    let level = |index: usize| levels.get(index).map(|level| (level * full).round() as u8);
    match levels.len() {
        1 => Some(Rgb(level(0)?, level(0)?, level(0)?)),
        3 => Some(Rgb(level(0)?, level(1)?, level(2)?)),
        _ => None,
    }
}

/// How long a pattern is kept. One that is kept for less hides one of the same ID.
#[derive(Clone, Copy, Debug)]
enum Persistence {
    Temporary,
    Page,
    Session,
}

pub(super) struct OpenPattern {
    pub raster: Raster,
    id: i32,
    persistence: Persistence,
    size: Vector,
}

/// Each pattern with its size in user units, by its ID.
type Definitions = FxHashMap<i32, (Arc<Image>, Vector)>;

/// The patterns of the session, then those of the page, and then the temporary ones of each graphics
/// state from the outermost on.
#[derive(Default)]
pub(super) struct Patterns(Vec<Definitions>);

impl Persistence {
    /// Its place in [`Patterns`], while `depth` graphics states are pushed.
    fn level(self, depth: usize) -> usize {
        match self {
            Self::Session => 0,
            Self::Page => 1,
            Self::Temporary => 2 + depth,
        }
    }
}

impl Patterns {
    pub fn define(&mut self, pattern: OpenPattern, depth: usize, builder: &mut Builder) -> Checked {
        let OpenPattern { raster, id, persistence, size } = pattern;
        let image = Arc::new(raster.into_one_image(builder)?);
        // A session's patterns outlive the page whose budget they were read on.
        builder.spend(crate::Limit::MacroBytes, image.data.len() as u64)?;
        let level = persistence.level(depth);
        self.0.resize_with(self.0.len().max(level + 1), Definitions::default);
        self.0[level].insert(id, (image, size));
        Ok(())
    }

    /// Drops the temporary patterns of the graphics state that has `depth` others below it.
    pub fn end_state(&mut self, depth: usize) {
        self.0.truncate(Persistence::Temporary.level(depth));
    }

    pub fn end_page(&mut self) {
        self.0.truncate(Persistence::Page.level(0));
    }
}

impl Session {
    /// `BeginRastPattern`.
    pub(super) fn begin_pattern(&mut self, command: &Command<'_>) -> Checked {
        use Persistence::*;
        self.receiving = Receiving::Pattern(OpenPattern {
            raster: Raster::begin(command, &self.state.color_space)?,
            id: command.integer(PatternDefineID)?,
            persistence: command.choice(PatternPersistence, &[Temporary, Page, Session])?,
            size: command.extent(DestinationSize)?,
        });
        Ok(())
    }

    /// What `SetBrushSource` or `SetPenSource` paints with, if anything.
    pub(super) fn paint_source(&self, command: &Command<'_>) -> Checked<Option<Texture>> {
        if command.has(NullBrush) || command.has(NullPen) {
            return Ok(None);
        }
        if command.has(PatternSelectID) {
            return self.pattern_source(command).map(Some);
        }
        let attribute = [GrayLevel, PrimaryArray]
            .into_iter()
            .find(|&given| command.has(given))
            .unwrap_or(RGBColor);
        Ok(Some(Texture::solid(color(command.array(attribute)?).ok_or(Flaw::Wrong(attribute))?)))
    }

    /// A pattern is fixed to the page by the transform of the time when it is chosen.
    fn pattern_source(&self, command: &Command<'_>) -> Checked<Texture> {
        const NO_SUCH_PATTERN: Fault = Fault::Skipped(
            WarningKind::Malformed,
            "no pattern has this ID; the paint stays as it was",
        );
        let id = command.integer(PatternSelectID)?;
        let (image, size) =
            self.patterns.0.iter().rev().find_map(|kept| kept.get(&id)).ok_or(NO_SUCH_PATTERN)?;
        let size = if command.has(NewDestinationSize) {
            command.extent(NewDestinationSize)?
        } else {
            *size
        };
        let origin = if command.has(PatternOrigin) {
            command.vector(PatternOrigin)?
        } else {
            Vector::zero()
        };
        let pixel = size.component_div(image.extent().max.to_vector());
        Ok(Texture::Pattern {
            // At this resolution, the anchor maps pixels.
            pattern: Pattern {
                image: Arc::clone(image),
                resolution: (UNITS_PER_INCH, UNITS_PER_INCH),
            },
            ink: Rgb::BLACK,
            anchor: self.state.transform.pre_translate(origin).pre_scale(pixel.x, pixel.y),
        })
    }
}
