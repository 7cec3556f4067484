//! `replot info`.

use serde_json::{Value, json};

use crate::{Desk, assert_has};

const PLOT: &str =
    "BP1,\"Weir\";CO\"Drafter 2\";IN;NP8;SP2;PW1;PU0,0;EA4000,2000;QQ;PU400,400;LBSluice\x03";

#[test]
fn it_tells_a_program_what_a_file_is() {
    let ran = Desk::with(&[("a", PLOT)]).run("info a --json");
    let info: Value = serde_json::from_slice(&ran.out).unwrap();
    let expected = json!({
        "language": "hpgl2", "title": "Weir", "producer": "Drafter 2", "pages": 1, "images": 0,
        "sizes": [{"width_mm": 111.0, "height_mm": 61.0}], "fonts": ["Stick"], "labels": 1,
        "pens": [{"number": 2, "items": 2, "colors": ["#ff0000"], "widths_mm": [1.0]}],
        "first_labels": ["Sluice"], "error": null,
    });
    for (field, value) in expected.as_object().unwrap() {
        assert_eq!(&info[field], value, "{field}");
    }
    assert_eq!(info["warnings"][0]["command"], "QQ");
}

#[test]
fn it_tells_a_person_too() {
    let text = String::from_utf8(Desk::with(&[]).feed("info -", PLOT).out).unwrap();
    for line in ["language  HP-GL/2\n", "pages     1 of 111 x 61 mm\n", "labels    1: \"Sluice\"\n"]
    {
        assert_has(&text, line);
    }
}

#[test]
fn a_foreign_file_is_named_in_both() {
    let ran = Desk::with(&[("a", "%PDF-1.4\n")]).run("info a --json");
    let info: Value = serde_json::from_slice(&ran.out).unwrap();
    assert_eq!(ran.code, 1);
    assert_has(&ran.said, "this is PDF");
    assert_has(info["error"].as_str().unwrap(), "this is PDF");
}
