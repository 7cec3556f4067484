//! Holds the source to the layers that `docs/architecture.md` describes, and the docs to the source.

use std::fs;
use std::path::Path;

use regex::Regex;
use walkdir::WalkDir;

const FOLDERS: [&str; 6] = ["read", "display", "write", "diff", "convert", "cli"];

/// The folder of each name that `lib.rs` exports, so that `crate::Job` counts as an import of `read`.
fn homes() -> Vec<(String, String)> {
    let lib = fs::read_to_string("src/lib.rs").unwrap();
    let export = Regex::new(r"pub use (\w+)::(?:\w+::)*([^;]+);").unwrap();
    let mut homes: Vec<_> = FOLDERS.map(|folder| (folder.into(), folder.into())).into();
    for found in export.captures_iter(&lib) {
        let names = found[2].split(|c: char| !c.is_alphanumeric() && c != '_');
        homes.extend(
            names.filter(|name| !name.is_empty()).map(|name| (name.into(), found[1].into())),
        );
    }
    homes
}

/// The folders that a folder's code names, its comments and its unit tests aside.
fn imports_of(folder: &str) -> Vec<String> {
    let path = Regex::new(r"\bcrate::(\w+|\{[^;]*\};)").unwrap();
    let homes = homes();
    let mut imports = Vec::new();
    for file in WalkDir::new(Path::new("src").join(folder)).into_iter().map(Result::unwrap) {
        let name = file.path().to_string_lossy();
        if !name.ends_with(".rs") || name.contains("tests") {
            continue;
        }
        let source = fs::read_to_string(file.path()).unwrap();
        let lines = source.split("\nmod tests {").next().unwrap().lines();
        let code: String = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
        for found in path.captures_iter(&code) {
            for word in found[1].split(|c: char| !c.is_alphanumeric() && c != '_') {
                imports.extend(homes.iter().find(|home| home.0 == word).map(|home| home.1.clone()));
            }
        }
    }
    imports.retain(|import| import != folder && FOLDERS.contains(&import.as_str()));
    imports.sort();
    imports.dedup();
    imports
}

#[test]
fn only_the_display_list_crosses_the_middle() {
    assert_eq!(imports_of("display"), [""; 0]);
    assert_eq!(imports_of("read"), ["display"]);
    assert_eq!(imports_of("write"), ["display"]);
    assert!(imports_of("diff").iter().all(|import| import != "convert" && import != "cli"));
}

#[test]
fn every_path_that_the_docs_name_exists() {
    let named =
        Regex::new(r"[`(](?:\.\./)?((?:src|tests|examples|docs|fonts|bindings|\.ci)/[\w./-]*)")
            .unwrap();
    let pages = WalkDir::new("docs").into_iter().map(|entry| entry.unwrap().into_path());
    let mut count = 0;
    for page in
        pages.chain(["README.md".into()]).filter(|page| page.extension() == Some("md".as_ref()))
    {
        for found in named.captures_iter(&fs::read_to_string(&page).unwrap()) {
            // What a build makes is not in a checkout.
            let is_built = found[1].contains("/dist");
            assert!(
                is_built || Path::new(&found[1]).exists(),
                "{} names {}",
                page.display(),
                &found[1]
            );
            count += 1;
        }
    }
    assert!(count > 20);
}
