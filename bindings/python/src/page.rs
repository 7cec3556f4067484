//! Pages and their items, as numbers.

use std::sync::Arc;

use pyo3::prelude::*;
use replot::{ItemKind, Meter, SvgOptions, write_svg};

type Point = (f64, f64);

/// A page that `replot.pages` has read. In Jupyter it shows itself.
#[pyclass(frozen, module = "replot")]
pub struct Page {
    /// Its number in the input, from 1.
    #[pyo3(get)]
    number: usize,
    page: Arc<replot::Page>,
}

impl Page {
    pub fn new((number, page): (usize, replot::Page)) -> Self {
        Self { number, page: Arc::new(page) }
    }
}

#[pymethods]
impl Page {
    /// The paper's width and height in millimetres.
    #[getter]
    fn size_mm(&self) -> Point {
        self.page.size_mm()
    }

    /// `(a, b, c, d, e, f)`, which maps the drawing to the paper: X becomes `a*x + c*y + e`.
    #[getter]
    fn to_paper(&self) -> (f64, f64, f64, f64, f64, f64) {
        self.page.to_paper().0.into()
    }

    /// What it draws, in painting order.
    #[getter]
    fn items(&self) -> Vec<Item> {
        (0..self.page.items().len())
            .map(|index| Item { page: Arc::clone(&self.page), index })
            .collect()
    }

    /// Its picture, for Jupyter.
    fn _repr_svg_(&self, py: Python<'_>) -> PyResult<String> {
        let mut svg = Meter::new(0.0, 1.0).count(Vec::new());
        py.detach(|| write_svg(&self.page, &mut svg, &SvgOptions::default()))?;
        Ok(String::from_utf8(svg.into_inner())?)
    }

    fn __repr__(&self) -> String {
        let ((width, height), items) = (self.page.size_mm(), self.page.items().len());
        format!("<replot.Page {}: {width:.1} x {height:.1} mm, {items} items>", self.number)
    }
}

/// One thing that a page draws. Places are millimetres in the drawing's own coordinates, with Y up.
#[pyclass(frozen, module = "replot")]
pub struct Item {
    page: Arc<replot::Page>,
    index: usize,
}

impl Item {
    fn item(&self) -> replot::Item<'_> {
        self.page.item(self.index).expect("an item is made only for an index of its page")
    }
}

#[pymethods]
impl Item {
    /// `stroke`, `fill`, `image` or `text`.
    #[getter]
    fn kind(&self) -> &'static str {
        match self.item().kind() {
            ItemKind::Stroke => "stroke",
            ItemKind::Fill => "fill",
            ItemKind::Text => "text",
            _ => "image",
        }
    }

    /// The HP-GL pen. What PCL draws has none.
    #[getter]
    fn pen(&self) -> Option<u32> {
        self.item().pen()
    }

    /// As `#rrggbb`, unless it is patterned or an image with colours of its own.
    #[getter]
    fn color(&self) -> Option<String> {
        self.item().color().map(|color| color.to_string())
    }

    /// The width of a stroke.
    #[getter]
    fn width_mm(&self) -> Option<f64> {
        self.item().width_mm()
    }

    /// What a text says.
    #[getter]
    fn text(&self) -> Option<String> {
        self.item().text()
    }

    /// The lower left and the upper right corner of its ink, unless its clip hides it all.
    #[getter]
    fn bounds_mm(&self) -> Option<(Point, Point)> {
        self.item().bounds_mm().map(|[min, max]| (min.into(), max.into()))
    }

    /// The offset of the command that began it, in bytes from the start of the input.
    #[getter]
    fn offset(&self) -> usize {
        self.item().offset()
    }

    /// The points of each subpath of a stroke or a fill, neither dashed nor clipped. Straight pieces
    /// follow each curve within the tolerance, and a closed line ends with its first point.
    #[pyo3(signature = (tolerance_mm = 0.01))]
    fn paths(&self, tolerance_mm: f64) -> Vec<Vec<Point>> {
        let lines = self.item().polylines_mm(tolerance_mm).into_iter();
        lines.map(|line| line.into_iter().map(Into::into).collect()).collect()
    }

    fn __repr__(&self) -> String {
        format!("<replot.Item: {} at byte {}>", self.kind(), self.offset())
    }
}
