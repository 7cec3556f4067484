//! Makes a page of some of another page's items.

use std::ops::Range;

use super::{Page, PathSpan, Shape, Transform};

impl Page {
    /// A page that has these items with their offsets, and only the paths, styles and glyphs that
    /// they use. It has no forms, and is not laid out.
    pub(crate) fn extract(&self, items: Range<usize>) -> Self {
        let mut page = Self::default();
        for item in &self.items[items] {
            let style = page.add_style(self.style(item).clone());
            let mut shape = item.shape.clone();
            match &mut shape {
                Shape::Stroke { path, .. } | Shape::Fill { path, .. } => {
                    *path = page.copy_path(self, path)
                }
                Shape::Image { .. } => {}
                Shape::Text(text) => {
                    for placed in self.placed(text) {
                        let offset = item.offset + placed.offset_in_item as usize;
                        let glyph = [(self.glyph(placed), placed.origin)];
                        page.add_glyphs(&glyph, &text.matrix, text.hidden, style, offset);
                    }
                    continue;
                }
            }
            page.add_item(shape, style, item.offset);
        }
        page
    }

    fn copy_path(&mut self, from: &Self, span: &PathSpan) -> PathSpan {
        let copy = self.paths.append(from.path(span), &Transform::identity());
        let [first, end] = [span.points.start, span.points.end]
            .map(|index| from.path_offsets.partition_point(|&(point, _)| point < index));
        let moved = |&(point, offset)| (point - span.points.start + copy.points.start, offset);
        self.path_offsets.extend(from.path_offsets[first..end].iter().map(moved));
        copy
    }
}
