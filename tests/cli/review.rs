//! `--index`. The tests of `bindings/web` open its pages in a browser.

use crate::{BOX, DOUBTFUL, Desk, THREE_PAGES, assert_has};

fn desk() -> Desk {
    Desk::with(&[
        ("old/a.plt", BOX),
        ("old/b&c.plt", DOUBTFUL),
        ("old/d.plt", "%PDF-1.7\n"),
        ("old/e.plt", THREE_PAGES),
    ])
}

#[test]
fn failures_come_first_and_every_address_leads_to_a_file() {
    let desk = desk();
    desk.exits(1, "old -o new --index look/index.html");
    let page = desk.text("look/index.html");
    let places = ["d.plt</b>", "b&amp;c.plt</b>", "a.plt</b>", "e.plt</b>"]
        .map(|name| page.find(name).unwrap());
    assert!(places.is_sorted());
    assert_has(&page, "HP-GL/1 · 110 × 60 mm · 1 page");
    assert_has(&page, r#"<option value="unknown">warning: unknown (1)</option>"#);

    let address = regex::Regex::new(r#"<(?:a href|img src)="([^"]*)""#).unwrap();
    let paths =
        Vec::from_iter(address.captures_iter(&page).map(|found| found[1].replace("%26", "&")));
    assert_eq!(paths.len(), 6);
    paths.iter().for_each(|path| assert!(desk.path("look").join(path).is_file(), "{path}"));
}

#[test]
fn a_resumed_run_gives_the_same_review_and_takes_none_of_it_for_an_input() {
    let (whole, resumed) = (desk(), desk());
    let call = "old --index old/index.html --skip-existing";
    whole.exits(1, call);
    resumed.put("old/a.plt", "IN;SP1;PU0,0;CI500;");
    resumed.exits(1, call);
    resumed.put("old/a.plt", BOX);
    assert_has(&resumed.exits(1, call), "4 files: 1 converted, 2 already there");
    assert!(whole.files("old") == resumed.files("old"), "{:?}", resumed.names("old"));
}

#[test]
fn a_merged_pdf_is_opened_at_each_inputs_page() {
    let desk = desk();
    desk.exits(0, "old/e.plt old/a.plt --merge -o all.pdf --index index.html");
    assert_has(&desk.text("index.html"), r#"href="all.pdf#page=4""#);
}

#[test]
fn it_replaces_no_other_file() {
    let desk = desk();
    desk.put("mine.html", "<!doctype html><p>Mine");
    desk.put("notes.files/page-2.html", "Mine");
    let before = desk.files("");
    for call in [
        "--index mine.html",
        "--index notes.html",
        "--index old/a.plt",
        "--index a.html --report a.html",
    ] {
        assert_has(&desk.exits(2, &format!("old -o new {call}")), "--index");
    }
    assert!(desk.files("") == before);
}

#[test]
fn a_file_that_is_cut_before_its_first_ink_says_so() {
    let desk = Desk::with(&[("old/a.pcl", "\x1bE\x1b&l26A\x1b*t300R\x1b*b99W\x01")]);
    let said = desk.exits(1, "old -o new --index index.html");
    for told in [said, desk.text("index.html")] {
        assert_has(&told, "cut short before its first mark");
        assert!(!told.contains("sets up"));
    }
}
