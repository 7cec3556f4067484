//! The flags that shape an output, through the program and through the library alike.

use serde_json::json;

use crate::{BOX, Desk, assert_has};

#[test]
fn the_library_gives_the_commands_bytes_for_options_of_the_same_names() {
    let desk = Desk::with(&[("a.plt", BOX), ("pens.toml", "[pen.1]\ncolor = 'navy'")]);
    for (flags, options) in [
        ("--paper A4 --fit --pdfa", json!({"paper": "A4", "fit": true, "pdfa": true})),
        ("--pens pens.toml --pages 1", json!({"pens": "[pen.1]\ncolor = 'navy'", "pages": "1"})),
        (
            "--format svg --theme dark --area -5,0,50,40",
            json!({"format": "svg", "theme": "dark", "area": [-5, 0, 50, 40]}),
        ),
        (
            "--format png --width 99 --background red",
            json!({"format": "png", "width": 99, "background": "red"}),
        ),
        ("--format dxf --min-width 1", json!({"format": "dxf", "min_width": 1})),
    ] {
        let options = serde_json::from_value(options).unwrap();
        let conversion = replot::convert("a.plt", BOX.as_bytes(), &options).unwrap();
        assert!(conversion.outputs[0].1 == desk.run(&format!("a.plt -o - {flags}")).out, "{flags}");
    }
    assert!(serde_json::from_value::<replot::ConvertOptions>(json!({"papr": "A4"})).is_err());
}

#[test]
fn the_library_names_options_and_the_command_names_flags() {
    let options = serde_json::from_value(json!({"paper": "20x20"})).unwrap();
    let report = replot::convert("a.plt", BOX.as_bytes(), &options).unwrap().report;
    assert_has(&report.warnings[0].message, "`fit` or a larger `paper`");
    assert_has(
        &Desk::with(&[("a.plt", BOX)]).exits(0, "a.plt --paper 20x20"),
        "--fit or a larger --paper",
    );
}

#[test]
fn a_cutters_width_is_kept_exactly() {
    let plot = "IN;BP;SP1;PW0.0254;PU0,0;PD400,0;";
    let desk =
        Desk::with(&[("fine.plt", plot), ("a.plt", BOX), ("pens.toml", "[pen.1]\nwidth = 0.0254")]);
    // The file's unit is a fortieth of a millimetre, and a printer's dot is 1/300 inch.
    for (args, width) in [
        ("fine.plt", "3.387"),
        ("fine.plt --min-width 0", "1.016"),
        ("a.plt --pens pens.toml", "1.016"),
    ] {
        desk.exits(0, &format!("{args} -o a.svg"));
        assert_has(&desk.text("a.svg"), &format!("stroke-width=\"{width}\""));
    }
}

#[test]
fn an_area_is_the_page_and_holds_only_what_lies_in_it() {
    let desk = Desk::with(&[("a.plt", "IN;SP1;PU400,400;LBnear\x03PU8000,8000;LBfar\x03")]);
    desk.exits(0, "a.plt -o a.svg --area 30,25,0,5 --report r.jsonl");
    assert_eq!(
        desk.json_lines("r.jsonl")[0]["sizes"],
        json!([{"width_mm": 30.0, "height_mm": 20.0}])
    );
    assert!(desk.text("a.svg").contains(">near<") && !desk.text("a.svg").contains(">far<"));
    assert_has(&desk.exits(0, "a.plt --area 50,50,60,60"), "no ink; --area");
    desk.exits(2, "a.plt --area 0,0,0,9");
    desk.exits(2, "a.plt --area 0,0,9");
}

#[test]
fn a_picture_that_is_too_large_is_refused_with_the_flags_that_help() {
    let said = Desk::with(&[("a.plt", BOX)]).exits(1, "a.plt -o a.png --dpi 50000");
    assert_has(&said, "lower --dpi or --width");
}
