//! What the printer held: `--preload`, `--set`, `--fonts` and `--encoding`.

use serde_json::{Value, json};

use crate::{Desk, assert_has};

const FORM: &str = "\x1bE\x1b&f7y0XLetterhead\x1b&f1XDrawn\x0c\x1bE";
const USES_FORM: &str = "\x1bE\x1b&f7y3X\r\nBody\x1bE";

fn info(desk: &Desk, args: &str) -> Value {
    serde_json::from_slice(&desk.run(&format!("info --json {args}")).out).unwrap()
}

#[test]
fn a_preloaded_form_serves_a_job_and_draws_no_page() {
    let desk = Desk::with(&[("form.pcl", FORM), ("a.pcl", USES_FORM)]);
    let with = info(&desk, "a.pcl --preload form.pcl");
    assert_eq!(
        [&with["pages"], &with["first_labels"], &with["warnings"]],
        [&json!(1), &json!(["Letterhead", "Body"]), &json!([])]
    );
    assert_has(&desk.exits(0, "a.pcl"), "--preload");
    assert_has(&desk.exits(2, "a.pcl --preload missing.pcl"), "missing.pcl");
}

#[test]
fn one_input_cannot_change_what_was_preloaded_for_the_next() {
    let changes = "\x1bE\x1b&f6X\x1b&f7y0XOther\x1b&f1x10x3X\x1bE";
    let desk = Desk::with(&[("form.pcl", FORM), ("in/a.pcl", changes), ("in/b.pcl", USES_FORM)]);
    desk.exits(0, "in -o out --format svg --preload form.pcl -j 1");
    assert_has(&desk.text("out/a.pcl.svg"), "Other");
    assert_has(&desk.text("out/b.pcl.svg"), "Letterhead");
}

#[test]
fn the_panel_holds_until_a_job_says_otherwise() {
    let desk = Desk::with(&[("a.pcl", "\x1bEA\x0c\x1b&l2AB\x1bE")]);
    assert_eq!(
        info(&desk, "a.pcl --set paper=a4 --set ORIENTATION=LANDSCAPE")["sizes"],
        json!([{"width_mm": 297.0, "height_mm": 210.0}, {"width_mm": 279.4, "height_mm": 215.9}])
    );
}

#[test]
fn a_wrong_setting_or_encoding_lists_the_right_ones() {
    let desk = Desk::with(&[("a.pcl", USES_FORM)]);
    assert_has(&desk.exits(2, "a.pcl --set COLOUR=RED"), "FORMLINES");
    assert_has(&desk.exits(2, "a.pcl --set PAPER=A11"), "LETTER");
    assert_has(&desk.exits(2, "a.pcl --encoding klingon"), "cp850");
    assert_eq!(desk.names(""), ["a.pcl"]);
}

#[test]
fn an_encoding_settles_what_the_bytes_stand_for() {
    let desk = Desk::with(&[]);
    desk.put("a.txt", b"The sign is \x9b\xe4 here.\n");
    for (name, signs) in [("cp437", "¢Σ"), ("cp850", "øõ"), ("latin1", "›ä"), ("cp866", "Ыф")]
    {
        let told = info(&desk, &format!("a.txt --encoding {name}"));
        assert_eq!(told["first_labels"][0], format!("The sign is {signs} here."));
        assert_eq!(told["warnings"], json!([]));
    }
}

#[test]
fn the_users_font_lends_a_letter_that_no_built_in_one_has() {
    // DejaVu Serif has the italic letters of mathematics, and DejaVu Sans does not.
    let desk = Desk::with(&[("a.txt", "The sign is \u{1d434} here.\n")]);
    desk.put("fonts/sub/serif.ttf", dejavu::serif::regular());
    desk.put("fonts/notes.txt", "This is no font.");
    assert_has(&desk.exits(0, "a.txt"), "--fonts");
    assert_eq!(desk.exits(0, "a.txt --fonts fonts --pdfa"), "");
    assert!(desk.files("")["a.pdf"].len() < dejavu::serif::regular().len() / 10);
    assert_has(&desk.exits(2, "a.txt --fonts fonts/notes.txt"), "notes.txt");
}

#[test]
fn the_users_font_is_chosen_by_its_name() {
    let desk = Desk::with(&[("a.pcl", "\x1bE\x1b&n13W\x02DejaVu SerifText\x1bE")]);
    desk.put("fonts/serif.ttf", dejavu::serif::regular());
    let told = info(&desk, "a.pcl --fonts fonts");
    assert_eq!([&told["fonts"], &told["warnings"]], [&json!(["DejaVu Serif"]), &json!([])]);
}

#[test]
fn a_sheet_scales_a_plot_that_has_no_p1_and_p2() {
    let desk = Desk::with(&[("a.plt", "IN;SC0,1,0,1;SP1;PU0,0;EA1,1;")]);
    desk.exits(0, "a.plt --sheet A2 --paper plot --report report.json");
    let size = &desk.json_lines("report.json")[0]["sizes"][0];
    assert_eq!([&size["width_mm"], &size["height_mm"]], [594.0, 420.0]);
    assert_has(&desk.exits(2, "a.plt --sheet plot"), "--sheet");
}
