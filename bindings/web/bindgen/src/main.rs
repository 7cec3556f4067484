//! `replot-bindgen MODULE.wasm FOLDER` writes the module's JavaScript glue, and the one built-in
//! font that comes from a crate.
//!
//! It stands in for wasm-bindgen's own command, which would have to be installed in just the version
//! of `Cargo.lock`.

use std::error::Error;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    let words: Vec<PathBuf> = std::env::args_os().skip(1).map(Into::into).collect();
    let [module, folder] = words.as_slice() else {
        return Err("usage: replot-bindgen MODULE.wasm FOLDER".into());
    };
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.input_path(module).out_name("replot").no_modules(true)?.typescript(true);
    bindgen.remove_name_section(true).remove_producers_section(true).generate(folder)?;
    Ok(std::fs::write(folder.join("DejaVuSans.ttf"), dejavu::sans::regular())?)
}
