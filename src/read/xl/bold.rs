//! Emboldening, which `SetCharBoldValue` asks for.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::Limit;
use crate::display::{Glyph, GlyphShape, Line, Path, Transform, Vector, stroke_outline};
use crate::read::builder::{Builder, Outcome};

/// Emboldened glyphs by the address of the plain one, which each keeps alive, and by the weight.
#[derive(Default)]
pub(super) struct Emboldened(FxHashMap<(usize, u64), [Arc<Glyph>; 2]>);

impl Emboldened {
    /// The outline grows upwards and to the right, so that the baseline and the left edge stay.
    pub fn get(
        &mut self,
        plain: &Arc<Glyph>,
        bold: f64,
        builder: &mut Builder,
    ) -> Outcome<Arc<Glyph>> {
        /// The stroker's precision is made for coordinates of this size.
        const EM: f64 = 1000.0;
        const BYTES_PER_POINT: usize = 17;
        let key = (Arc::as_ptr(plain).addr(), bold.to_bits());
        if let Some([_, known]) = self.0.get(&key) {
            return Ok(Arc::clone(known));
        }
        let GlyphShape::Outline(outline) = &plain.shape else { return Ok(Arc::clone(plain)) };
        let (mut large, mut path) = (Path::default(), Path::default());
        large.append(outline.view(), &Transform::scale(EM, EM));
        let shifted =
            Transform::scale(1.0 / EM, 1.0 / EM).then_translate(Vector::splat(bold / 2.0));
        let line = Line::round(bold * EM);
        let rim = stroke_outline(large.view(), &line, 0.0);
        // Under the non-zero rule, a rim that wound the other way would cancel the outline.
        let is_opposed = rim.view().signed_area() * large.view().signed_area() < 0.0;
        path.append(large.view(), &shifted);
        path.append(if is_opposed { mirrored_rim(&large, &line) } else { rim }.view(), &shifted);
        builder.spend(
            Limit::FontBytes,
            (size_of::<Glyph>() + path.points.len() * BYTES_PER_POINT) as u64,
        )?;
        let glyph = Glyph::new(
            plain.face.clone(),
            plain.character,
            plain.advance,
            GlyphShape::Outline(path),
        );
        let glyph = Arc::new(Glyph { download: plain.download, ..glyph });
        self.0.insert(key, [Arc::clone(plain), Arc::clone(&glyph)]);
        Ok(glyph)
    }
}

/// The same area as the stroke's outline, but wound the other way.
fn mirrored_rim(path: &Path, line: &Line) -> Path {
    let (mirror, mut mirrored, mut rim) =
        (Transform::scale(-1.0, 1.0), Path::default(), Path::default());
    mirrored.append(path.view(), &mirror);
    rim.append(stroke_outline(mirrored.view(), line, 0.0).view(), &mirror);
    rim
}
