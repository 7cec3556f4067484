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
        "same": false, "count": 1, "complete": true, "tolerance_mm": 0.025,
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
