//! Adding items to a page, and reading them back.

use std::sync::Arc;

use super::{
    Glyph, Item, Page, PathRef, PathSpan, PlacedGlyph, Point, Shape, Style, Text, Transform, Vector,
};

/// How far back a style's twin is looked for. Drawings alternate between a few styles.
const RECENT_STYLES: usize = 48;

/// A gap wider than this, in ems, parts two runs.
const MAX_GAP_IN_RUN: f64 = 2.0;

impl Page {
    /// The paper's width and height, in millimetres.
    pub fn size_mm(&self) -> (f64, f64) {
        (self.size / super::UNITS_PER_MM).to_tuple()
    }

    /// How far the plot was turned anticlockwise so that its labels read upright, in degrees: 0,
    /// 90, 180 or 270. See [`Layout::upright`](crate::Layout::upright).
    pub fn turned_upright(&self) -> i32 {
        90 * self.upright_turns
    }

    /// The runs of text that have letters which were recognised by their shapes, each with the name
    /// of its font. Such a letter may be wrong, which one that the input names cannot be.
    pub(crate) fn recognized_text(&self) -> impl Iterator<Item = (&str, String)> {
        let is_recognized =
            |glyph: &&Arc<Glyph>| glyph.download.is_some_and(|download| download.is_recognized);
        let has_any = self.glyphs.iter().any(|glyph| is_recognized(&glyph));
        self.items.iter().take_while(move |_| has_any).filter_map(move |item| {
            let Shape::Text(text) = &item.shape else { return None };
            let glyph =
                self.placed(text).iter().map(|placed| self.glyph(placed)).find(is_recognized)?;
            Some((&*glyph.face, self.words(text)))
        })
    }

    pub(crate) fn add_style(&mut self, style: Style) -> u32 {
        let oldest = self.styles.len().saturating_sub(RECENT_STYLES);
        let index =
            self.styles[oldest..].iter().rposition(|known| *known == style).map(|i| oldest + i);
        index.unwrap_or_else(|| {
            self.styles.push(style);
            self.styles.len() - 1
        }) as u32
    }

    pub(crate) fn add_item(&mut self, shape: Shape, style: u32, offset: usize) {
        self.items.push(Item { shape, style, offset });
    }

    /// Extends the last run while the glyphs read on from it, so that text sent one character at
    /// a time still forms words.
    pub(crate) fn add_glyphs(
        &mut self,
        glyphs: &[(&Arc<Glyph>, Point)],
        matrix: &Transform,
        hidden: bool,
        style: u32,
        offset: usize,
    ) {
        let ends_form = self.forms.last().is_some_and(|form| form.end == self.items.len());
        let mut last = match self.items.last() {
            Some(Item { shape: Shape::Text(run), style: run_style, .. })
                if (*run_style, &run.matrix, run.hidden) == (style, matrix, hidden)
                    && !ends_form =>
            {
                self.placed_glyphs.last().map(|placed| (placed.origin, self.glyph(placed).advance))
            }
            _ => None,
        };
        let baseline = Vector::new(matrix.m11, matrix.m12);
        let to_ems = baseline / baseline.square_length();
        for &(glyph, origin) in glyphs {
            let reads_on = last.is_some_and(|(from, advance)| {
                let step = origin - from;
                to_ems.cross(step).abs() < 1e-3
                    && (0.0..advance + MAX_GAP_IN_RUN).contains(&to_ems.dot(step))
            });
            if !reads_on {
                // A run never begins with a space.
                if glyph.bounds.is_none() {
                    continue;
                }
                let next = self.placed_glyphs.len() as u32;
                self.add_item(
                    Shape::Text(Text {
                        matrix: *matrix,
                        glyphs: next..next,
                        hidden,
                        is_transcript: false,
                    }),
                    style,
                    offset,
                );
            }
            let index = *self.glyph_indices.entry(Arc::as_ptr(glyph).addr()).or_insert_with(|| {
                self.glyphs.push(Arc::clone(glyph));
                self.glyphs.len() as u32 - 1
            });
            if let Some(Item { shape: Shape::Text(run), offset: start, .. }) = self.items.last_mut()
            {
                run.glyphs.end += 1;
                let offset_in_item = offset.saturating_sub(*start) as u32;
                self.placed_glyphs.push(PlacedGlyph { origin, glyph: index, offset_in_item });
            }
            last = Some((origin, glyph.advance));
        }
    }

    /// One glyph, as `add_glyphs` would add it.
    #[cfg(test)]
    pub(crate) fn add_glyph(
        &mut self,
        glyph: &Arc<Glyph>,
        origin: Point,
        run: (&Transform, bool),
        style: u32,
        offset: usize,
    ) {
        self.add_glyphs(&[(glyph, origin)], run.0, run.1, style, offset);
    }

    pub(crate) fn style(&self, item: &Item) -> &Style {
        &self.styles[item.style as usize]
    }

    pub(crate) fn path(&self, span: &PathSpan) -> PathRef<'_> {
        self.paths.slice(span)
    }

    pub(crate) fn placed(&self, text: &Text) -> &[PlacedGlyph] {
        &self.placed_glyphs[text.glyphs.start as usize..text.glyphs.end as usize]
    }

    pub(crate) fn glyph(&self, placed: &PlacedGlyph) -> &Arc<Glyph> {
        &self.glyphs[placed.glyph as usize]
    }

    /// The byte offset of the command that added point `index` of the page's paths to `item`.
    pub(crate) fn offset_of_point(&self, item: &Item, path: &PathSpan, index: u32) -> usize {
        let after = self.path_offsets.partition_point(|&(point, _)| point <= index);
        match after.checked_sub(1).map(|i| self.path_offsets[i]) {
            Some((point, offset)) if point >= path.points.start => offset,
            _ => item.offset,
        }
    }
}
