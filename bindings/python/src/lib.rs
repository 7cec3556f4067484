//! The native part of the Python package. `python/replot/_native.pyi` has its types.
//!
//! Reports cross as JSON, so that their fields are the command's. All work is done detached from
//! the interpreter.

mod page;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use pyo3::exceptions::PyException;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use replot::bindings::Files;
use replot::{Golden, GoldenError, Part};
use serde_json::json;

use page::{Item, Page};

pyo3::create_exception!(_native, Failure, PyException, "It becomes `replot.Error`.");

fn failure(reason: impl ToString) -> PyErr {
    Failure::new_err(reason.to_string())
}

/// A font file's contents, or the path of a file or a folder.
#[derive(FromPyObject)]
enum Fonts {
    Contents(PyBackedBytes),
    Path(PathBuf),
}

/// The checked options of one call.
#[pyclass(frozen)]
struct Call(replot::bindings::Call);

#[pymethods]
impl Call {
    #[new]
    fn new(
        py: Python<'_>,
        function: &str,
        options: &str,
        preload: Vec<PyBackedBytes>,
        fonts: Vec<Fonts>,
        pens: Option<Vec<u8>>,
    ) -> PyResult<Self> {
        py.detach(|| {
            let preload = preload.iter().map(|file| Arc::from(&**file)).collect();
            let mut files = Files { preload, fonts: Vec::new(), pens };
            for given in &fonts {
                match given {
                    Fonts::Contents(file) => files.fonts.push(Arc::from(&**file)),
                    Fonts::Path(path) => {
                        files.fonts.extend(replot::cli::fonts_in(path).map_err(failure)?)
                    }
                }
            }
            replot::bindings::Call::new(function, options, files).map(Self).map_err(failure)
        })
    }

    /// The outputs, and the report with their `parts`.
    fn convert(&self, py: Python<'_>, name: &str, input: &[u8]) -> (Vec<Vec<u8>>, String) {
        py.detach(|| {
            let mut outputs = Vec::new();
            let mut report = json!(self.0.converter().convert(name, input, &mut outputs));
            let (parts, files): (Vec<Part>, _) = outputs.into_iter().unzip();
            report["parts"] = json!(parts);
            (files, report.to_string())
        })
    }

    fn info(&self, py: Python<'_>, input: &[u8]) -> String {
        py.detach(|| json!(self.0.info(input)).to_string())
    }

    fn dump(&self, py: Python<'_>, input: &[u8]) -> (Vec<u8>, String) {
        let (text, report) = py.detach(|| self.0.dump(input));
        (text, json!(report).to_string())
    }

    fn pages(&self, py: Python<'_>, input: &[u8]) -> (Vec<Page>, String) {
        let (pages, report) = py.detach(|| self.0.pages(input));
        (pages.into_iter().map(Page::new).collect(), json!(report).to_string())
    }

    /// The fields of the result, and the files of an overlay in the format `svg` or `pdf`.
    fn diff(
        &self,
        py: Python<'_>,
        before: &[u8],
        after: &[u8],
        format: &str,
    ) -> PyResult<(String, Vec<Vec<u8>>)> {
        py.detach(|| {
            let (diff, fields) = self.0.diff(before, after).map_err(failure)?;
            let overlay =
                self.0.overlay(&diff.overlay, format == "pdf", before.len() + after.len());
            Ok((fields.to_string(), overlay.map_err(failure)?))
        })
    }

    /// Why the plot does not pass, if it does not, and its warnings.
    fn check_golden(
        &self,
        py: Python<'_>,
        path: PathBuf,
        plot: &[u8],
        update: bool,
    ) -> PyResult<(Option<String>, String)> {
        let mut golden = Golden::new(path);
        (golden.update, golden.options) = (golden.update || update, self.0.diff_options());
        match py.detach(|| golden.check(plot)) {
            Ok(warnings) => Ok((None, json!(warnings).to_string())),
            Err(GoldenError::Trouble(reason)) => Err(failure(reason)),
            Err(error) => {
                let warnings = match &error {
                    GoldenError::Differs { diff, .. } => diff.warnings[1].as_slice(),
                    _ => &[],
                };
                Ok((Some(error.to_string()), json!(warnings).to_string()))
            }
        }
    }
}

/// Runs the command, and returns its exit code.
#[pyfunction]
fn run(py: Python<'_>, words: Vec<OsString>) -> u8 {
    let code = py.detach(|| replot::cli::run(words));
    // An `ExitCode` does not tell its number.
    (0..u8::MAX).find(|&number| code == ExitCode::from(number)).unwrap_or(u8::MAX)
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("Failure", module.py().get_type::<Failure>())?;
    module.add_class::<Call>()?;
    module.add_class::<Page>()?;
    module.add_class::<Item>()?;
    module.add_function(wrap_pyfunction!(run, module)?)
}
