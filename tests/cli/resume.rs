//! `--skip-existing`.

use std::fs;
use std::time::SystemTime;

use crate::{BOX, Desk, THREE_PAGES, assert_has};

const FORMATS: [&str; 5] = ["pdf", "svg", "png", "dxf", "ply"];

#[test]
fn an_output_that_is_up_to_date_is_not_touched() {
    for format in FORMATS {
        let (desk, output) = (Desk::with(&[("in/a.plt", BOX)]), format!("out/a.plt.{format}"));
        let args = format!("in -o out --format {format} --skip-existing");
        desk.exits(0, &args);
        fs::File::options()
            .write(true)
            .open(desk.path(&output))
            .unwrap()
            .set_modified(SystemTime::UNIX_EPOCH)
            .unwrap();
        assert_has(&desk.exits(0, &args), "1 already there");
        assert_eq!(
            desk.path(&output).metadata().unwrap().modified().unwrap(),
            SystemTime::UNIX_EPOCH
        );
    }
}

#[test]
fn a_changed_input_or_other_flags_convert_again() {
    let desk = Desk::with(&[("a.plt", BOX)]);
    for format in FORMATS {
        desk.put("a.plt", BOX);
        desk.exits(0, &format!("a.plt -o a.{format}"));
        for (plot, flags) in
            [(BOX.replace("4000", "4001"), ""), (BOX.replace("4000", "4001"), "--scale 2")]
        {
            desk.put("a.plt", plot);
            desk.exits(0, &format!("a.plt -o a.{format} --skip-existing {flags}"));
            let fresh = desk.run(&format!("a.plt -o - --format {format} {flags}")).out;
            assert!(
                fs::read(desk.path(format!("a.{format}"))).unwrap() == fresh,
                "{format} {flags}"
            );
        }
    }
    desk.exits(0, "a.plt --scale 2 --skip-existing --pdfa");
    assert_has(&desk.text("a.pdf"), "pdfaid");
}

#[test]
fn an_output_that_is_empty_cut_off_or_holed_is_made_again() {
    for format in FORMATS {
        let (desk, output) = (Desk::with(&[("a.plt", BOX)]), format!("a.{format}"));
        desk.exits(0, &format!("a.plt -o {output}"));
        let whole = fs::read(desk.path(&output)).unwrap();
        let mut holed = whole.clone();
        holed[whole.len() / 2..][..8].fill(0xaa);
        for damaged in [
            &[][..],
            &whole[..3],
            &whole[..whole.len() / 2],
            &whole[..whole.len() - 1],
            &holed,
            &[0; 100],
        ] {
            desk.put(&output, damaged);
            desk.exits(0, &format!("a.plt -o {output} --skip-existing"));
            assert!(
                fs::read(desk.path(&output)).unwrap() == whole,
                "{format} of {} bytes",
                damaged.len()
            );
        }
    }
}

#[test]
fn a_missing_page_is_made_again() {
    let desk = Desk::with(&[("a.plt", THREE_PAGES)]);
    desk.exits(0, "a.plt -o a.svg");
    fs::remove_file(desk.path("a-2.svg")).unwrap();
    desk.exits(0, "a.plt -o a.svg --skip-existing");
    assert_has(&desk.text("a-2.svg"), ">two<");
}

#[test]
fn a_file_that_replot_did_not_write_is_left_and_reported() {
    let desk = Desk::with(&[("a.plt", BOX)]);
    let signed =
        [desk.run("a.plt -o -").out, b"9 0 obj\n<</Type/Sig>>\nendobj\n%%EOF\n".to_vec()].concat();
    for (output, file) in [
        ("a.pdf", &b"%PDF-1.4\na scan"[..]),
        ("a.pdf", &signed),
        ("a.svg", b"<svg stroke-linejoin=\"round\"/>"),
    ] {
        desk.put(output, file);
        desk.exits(1, &format!("a.plt -o {output} --skip-existing --report r.jsonl"));
        let line = &desk.json_lines("r.jsonl")[0];
        assert_has(line["error"].as_str().unwrap(), "replot did not write it");
        assert_eq!(line["outputs"], serde_json::json!([]));
        assert_eq!(fs::read(desk.path(output)).unwrap(), file);
    }
}
