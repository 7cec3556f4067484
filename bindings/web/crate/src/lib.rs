//! The WebAssembly part of the npm package. Reports cross as JSON, so that their fields are the
//! command's.
//!
//! An instance serves one call or one document and is then dropped whole, so nothing here is freed.

mod document;
mod search;

use std::sync::Arc;

use js_sys::Uint8Array;
use replot::Part;
use replot::bindings::Files;
use serde_json::json;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// It throws if the font is not at hand. The caller then fetches it and begins anew.
    #[wasm_bindgen(js_name = builtInFont)]
    fn built_in_font(name: &str) -> Vec<u8>;
}

/// Files, and a report on them in JSON.
#[wasm_bindgen(getter_with_clone)]
pub struct Answer {
    pub json: String,
    pub files: Vec<Uint8Array>,
}

impl Answer {
    fn new(fields: &serde_json::Value, files: &[Vec<u8>]) -> Self {
        let files = files.iter().map(|file| Uint8Array::from(file.as_slice())).collect();
        Self { json: fields.to_string(), files }
    }
}

/// The checked options of one call.
#[wasm_bindgen]
pub struct Call(replot::bindings::Call);

#[wasm_bindgen]
impl Call {
    #[wasm_bindgen(constructor)]
    pub fn new(
        name: &str,
        options: &str,
        preload: Vec<Uint8Array>,
        fonts: Vec<Uint8Array>,
    ) -> Result<Self, String> {
        replot::bindings::load_fonts_with(|name| built_in_font(name).leak());
        let [preload, fonts] = [preload, fonts]
            .map(|files| files.iter().map(|file| Arc::from(file.to_vec())).collect());
        replot::bindings::Call::new(name, options, Files { preload, fonts, pens: None }).map(Self)
    }

    /// The report has the files' `parts` too.
    pub fn convert(&self, name: &str, input: &[u8]) -> Answer {
        let mut outputs = Vec::new();
        let mut report = json!(self.0.converter().convert(name, input, &mut outputs));
        let (parts, files): (Vec<Part>, Vec<_>) = outputs.into_iter().unzip();
        report["parts"] = json!(parts);
        Answer::new(&report, &files)
    }

    pub fn info(&self, input: &[u8]) -> Answer {
        Answer::new(&json!(self.0.info(input)), &[])
    }

    pub fn dump(&self, input: &[u8]) -> Answer {
        let (text, report) = self.0.dump(input);
        Answer::new(&json!(report), &[text])
    }

    /// The files are the overlay, in the format `svg` or `pdf`.
    pub fn diff(&self, before: &[u8], after: &[u8], format: &str) -> Result<Answer, String> {
        let (diff, fields) = self.0.diff(before, after).map_err(|error| error.to_string())?;
        let overlay = self.0.overlay(&diff.overlay, format == "pdf", before.len() + after.len());
        Ok(Answer::new(&fields, &overlay.map_err(|error| error.to_string())?))
    }
}
