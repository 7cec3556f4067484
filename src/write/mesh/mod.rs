//! A page as coloured triangles.

mod clip;
mod geometry;
mod page;
mod ply;
mod shapes;
mod texture;

use std::ops::Range;

use crate::limits::Budget;
use crate::{Blend, Error, Limit, Page, Rgb};
pub use ply::write_ply;
use shapes::{Failure, Shapes};
pub use texture::Texture;

/// How to cut pages into triangles.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MeshOptions {
    /// How far a straight edge may lie from the curve that it stands for, in millimetres on the
    /// paper. The default is 0.01.
    pub tolerance_mm: f64,
    /// The most triangles in all pages together, counted before clipping. The default is 20 million.
    pub max_triangles: u64,
    /// The most triangles in one page, whose mesh must fit in memory. The default is 20 million, or
    /// about 600 MB.
    pub max_page_triangles: u64,
}

impl Default for MeshOptions {
    fn default() -> Self {
        let max_triangles = Budget::new(0, 1.0).allowed(Limit::Triangles);
        Self { tolerance_mm: 0.01, max_triangles, max_page_triangles: max_triangles }
    }
}

/// What a page shows, as triangles in painting order. They overlap where the items do, and where
/// a line bends or crosses itself.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Mesh {
    /// X and Y in millimetres from the lower left corner of the paper. No two parts share one.
    pub vertices: Vec<[f64; 2]>,
    /// Indices of vertices, anticlockwise.
    pub triangles: Vec<[u32; 3]>,
    /// In order, they hold every triangle once.
    pub parts: Vec<MeshPart>,
}

/// Neighbouring triangles that are painted alike: one draw call.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MeshPart {
    /// A range of [`Mesh::triangles`].
    pub triangles: Range<usize>,
    /// Their colour. With a texture, it is the texture's mean on white paper.
    pub color: Rgb,
    /// The image or pattern that they show.
    pub texture: Option<Texture>,
    /// How they meet what is beneath them.
    pub blend: Blend,
    /// The HP-GL pen. What PCL draws has none.
    pub pen: Option<u32>,
    /// The offset of the command that drew the first of them, in bytes from the start of the input.
    pub offset: usize,
}

/// Makes a [`Mesh`] of each page of a job.
///
/// ```
/// use replot::{Job, MeshOptions, Tessellator};
///
/// let mut tessellator = Tessellator::new(MeshOptions::default());
/// for page in Job::new(b"IN;SP1;PU0,0;RA400,400;")? {
///     assert_eq!(tessellator.mesh(&page?)?.triangles.len(), 2);
/// }
/// # Ok::<(), replot::Error>(())
/// ```
pub struct Tessellator {
    options: MeshOptions,
    shapes: Shapes,
    triangles_left: u64,
}

impl Tessellator {
    /// One that has made nothing yet.
    pub fn new(options: MeshOptions) -> Self {
        Self { shapes: Shapes::new(), triangles_left: options.max_triangles, options }
    }

    /// The triangles of a page, with its dashes, ends and joins, and within its clips and its paper.
    ///
    /// # Errors
    /// [`Error::PastLimit`] when the pages so far pass [`MeshOptions::max_triangles`], or their fills
    /// are out of all proportion to that. [`Error::Invalid`] for an outline that lyon cannot resolve.
    pub fn mesh(&mut self, page: &Page) -> Result<Mesh, Error> {
        let MeshOptions { tolerance_mm, max_triangles, max_page_triangles } = self.options;
        let given = self.triangles_left.min(max_page_triangles);
        let allowed = if given < self.triangles_left { max_page_triangles } else { max_triangles };
        self.shapes.triangles_left = given;
        let mut mesher = page::Mesher::new(page, &mut self.shapes, tolerance_mm);
        for item in page.items() {
            let offset = item.offset();
            mesher.add(item).map_err(|failure| match failure {
                Failure::TooMuch => Error::PastLimit { limit: Limit::Triangles, allowed, offset },
                Failure::Tangled => Error::Invalid {
                    reason: format!(
                        "byte {offset}: this shape is too tangled to cut into triangles"
                    ),
                },
            })?;
        }
        let mesh = mesher.finish();
        self.triangles_left -= given - self.shapes.triangles_left;
        Ok(mesh)
    }
}

impl std::fmt::Debug for Tessellator {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Tessellator").field("options", &self.options).finish_non_exhaustive()
    }
}
