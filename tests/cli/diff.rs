//! `replot dump` and `replot diff`.

use crate::Desk;

const BEND: &str = "IN;SP1;PU0,0;PD400,0;PD400,20;PU;";

fn desk() -> Desk {
    Desk::with(&[("a.plt", BEND), ("b.plt", &BEND.replace(",20", ",60"))])
}

/// The exit code, and all that was printed.
fn run(desk: &Desk, args: &str) -> (i32, String) {
    let ran = desk.feed(args, BEND);
    (ran.code, String::from_utf8(ran.out).unwrap() + &ran.said)
}

#[test]
fn diff_exits_as_diff_1_does() {
    let desk = desk();
    let (code, golden) = run(&desk, "dump a.plt");
    assert_eq!((code, &golden), (0, &replot::dump(BEND).unwrap()));
    desk.put("golden", golden);
    desk.put("later", "replot dump 7\n");
    for call in ["diff golden a.plt", "diff - golden", "diff a.plt b.plt --tolerance 1"] {
        assert_eq!(run(&desk, call), (0, String::new()));
    }
    let (code, report) = run(&desk, "diff golden b.plt");
    assert!(
        code == 1 && report.starts_with("--- golden\n+++ b.plt\npage 1 at 10,1 mm: "),
        "{report}"
    );
    for (call, reason) in [
        ("diff a.plt missing", "missing: cannot read it"),
        ("diff later a.plt", "later: this is a dump of version \"7\""),
        ("diff - -", "only one side"),
        ("diff a.plt b.plt --tolerance=-1", "from 0 up"),
        ("diff a.plt b.plt -o x.ply", ".svg or .pdf"),
    ] {
        let (code, message) = run(&desk, call);
        assert!(code == 2 && message.contains(reason), "{call}: {message}");
    }
}

#[test]
fn diff_writes_json_and_overlays() {
    let desk = desk();
    let (code, json) = run(&desk, "diff a.plt b.plt --json -o overlay.svg");
    let line = |end: &str| serde_json::json!({"description": format!("stroke #000000 width 0.35 through 10,0 10,{end}"), "offset": 21, "dump_line": null});
    let expected = serde_json::json!({
        "same": false, "count": 1, "complete": true, "tolerance_mm": 0.036,
        "before": {"path": "a.plt", "pages": 1, "warnings": []},
        "after": {"path": "b.plt", "pages": 1, "warnings": []},
        "differences": [{
            "kind": "changed", "page": 1, "place": [10.0, 1.0], "summary": "a line has a vertex moved by 0,1 mm",
            "before": line("0.5"), "after": line("1.5"),
        }],
    });
    assert_eq!((code, serde_json::from_str::<serde_json::Value>(&json).unwrap()), (1, expected));
    assert_eq!(run(&desk, "diff a.plt a.plt -o overlay.pdf").0, 0);
    for (name, start) in [("overlay.svg", "<svg"), ("overlay.pdf", "%PDF")] {
        assert!(desk.text(name).starts_with(start));
    }
}

#[test]
fn strict_fails_on_a_warning_and_pages_choose() {
    let desk = desk();
    desk.put("odd.plt", format!("{BEND}ZZ5;"));
    assert_eq!(run(&desk, "diff a.plt odd.plt -q"), (0, String::new()));
    let (code, said) = run(&desk, "diff a.plt odd.plt --strict");
    assert!(
        code == 2 && said.contains("odd.plt: warning: ") && said.contains("--strict"),
        "{said}"
    );

    desk.put("a.pcl", "\x1bEone\x0ctwo\x0cthree\x0c");
    desk.put("b.pcl", "\x1bEwon\x0ctwo\x0cthree\x0c");
    assert_eq!(run(&desk, "dump a.pcl --pages 2- -o rest.dump"), (0, String::new()));
    assert!(desk.text("rest.dump").starts_with("replot dump 1\npage 2 "));
    for (call, code) in [
        ("diff a.pcl b.pcl --pages 1", 1),
        ("diff a.pcl b.pcl --pages 2-", 0),
        ("diff rest.dump b.pcl --pages 3", 0),
        ("diff a.pcl b.pcl --pages 4", 2),
        ("dump a.pcl -o b.pcl", 2),
    ] {
        assert_eq!(run(&desk, call).0, code, "{call}");
    }
}

#[test]
fn another_dialect_is_named_with_the_flag_that_evens_it_out() {
    let desk = Desk::with(&[("a.plt", "IN;SP3;PU0,0;PD15,0;"), ("b.plt", "IN;SP3;PU0,0;PE7}_;")]);
    run(&desk, "dump a.plt -o a.dump");
    for (golden, flag) in [("a.plt", "--language hpgl2"), ("a.dump", "--language hpgl1")] {
        let (code, report) = run(&desk, &format!("diff {golden} b.plt"));
        let note = report.lines().nth(2).unwrap();
        assert!(code == 1 && note.starts_with("note: ") && note.contains(flag), "{report}");
        assert_eq!(run(&desk, &format!("diff {golden} b.plt {flag} -q")), (0, String::new()));
    }
}
