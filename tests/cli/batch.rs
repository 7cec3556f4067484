//! Many inputs.

use std::fs;
use std::process::{Command, Stdio};

use crate::{BOX, DOUBTFUL, Desk, THREE_PAGES, assert_has};

fn mixed_folder() -> Desk {
    Desk::with(&[("in/a.plt", BOX), ("in/b.ps", "%!PS\n"), ("in/sub/PLOT.000", DOUBTFUL)])
}

/// Every tenth has a warning.
fn small_plots(count: usize) -> Desk {
    let desk = Desk::with(&[]);
    for n in 0..count {
        let unknown = if n % 10 == 0 { "ZZ;" } else { "" };
        desk.put(format!("in/{}/{n}.plt", n % 7), format!("IN;SP1;{unknown}PU0,0;PD{n},400;"));
    }
    desk
}

#[test]
fn one_bad_file_stops_nothing_else() {
    let desk = mixed_folder();
    let said = desk.exits(1, "in -o out");
    assert_eq!(desk.names("out"), ["a.plt.pdf", "sub/PLOT.000.pdf"]);
    assert_has(&said, "b.ps: this is PostScript");
    assert!(said.ends_with("3 files: 2 converted, 1 failed; 1 with warnings\n"), "{said}");
}

/// Users store reports and script against them: fields may be added, but these must stay.
#[cfg(unix)]
#[test]
fn the_report_has_a_line_for_every_input() {
    use serde_json::json;

    let desk = mixed_folder();
    desk.exits(1, "in -o out --report report.jsonl");
    let lines = desk.json_lines("report.jsonl");
    // The digest is sha256sum's. The page is the box, a pen of 0.35 mm and two margins of 5.
    let good = json!({
        "path": "in/a.plt", "sha256": "2303904447fceba75b4a385532701199bbf7dfd6bfafb859a51562721b20061e", "language": "hpgl1", "pages": 1,
        "sizes": [{"width_mm": 110.35, "height_mm": 60.35}], "outputs": ["out/a.plt.pdf"],
        "warnings": [], "error": null,
    });
    assert_eq!((lines.len(), &lines[0]), (3, &good));
    assert_has(lines[1]["error"].as_str().unwrap(), "PostScript");
    assert_eq!(lines[1]["outputs"], json!([]));
    let warning = json!({
        "kind": "unknown", "offset": 7, "command": "ZZ", "message": "unknown instruction; skipped",
        "count": 1,
    });
    assert_eq!(lines[2]["warnings"], json!([warning]));
}

#[test]
fn listed_paths_are_kept_but_cannot_leave_the_output_folder() {
    let desk = mixed_folder();
    let list = "\u{feff}in/sub/PLOT.000\r\n\r\nin/sub/../a.plt\r\n";
    assert_eq!(desk.feed("--files-from - -o out", list).code, 0);
    assert_eq!(desk.names("out"), ["in/sub/PLOT.000.pdf", "in/sub/a.plt.pdf"]);
}

#[test]
fn two_inputs_that_would_share_an_output_are_refused() {
    let desk = Desk::with(&[("x/a.plt", BOX), ("y/a.plt", DOUBTFUL), ("y/b.plt", BOX)]);
    assert_has(&desk.exits(1, "x y -o out"), "would share the output");
    assert_eq!(desk.names("out"), ["b.plt.pdf"]);
}

#[test]
fn a_second_run_does_not_take_the_first_ones_outputs_for_inputs() {
    for format in ["pdf", "svg", "ply"] {
        let desk = Desk::with(&[("in/a.plt", BOX), ("in/b.plt", THREE_PAGES)]);
        let args = format!("in --format {format} --report in/report.jsonl");
        desk.exits(0, &args);
        let first = desk.files("in");
        assert_has(&desk.exits(0, &args), "2 files: 2 converted");
        assert_has(&desk.exits(0, &format!("{args} --skip-existing")), "2 already there");
        assert!(first == desk.files("in"), "{format}");
    }
}

#[test]
fn a_run_killed_halfway_and_resumed_ends_like_one_that_was_not() {
    const COUNT: usize = 10_000;
    let desk = small_plots(COUNT);
    let args = "in -o out --report report.jsonl --quiet --skip-existing";
    desk.exits(0, args);
    let (whole, report) = (desk.files("out"), desk.text("report.jsonl"));
    assert_eq!((whole.len(), report.matches("\"ZZ\"").count()), (COUNT, COUNT / 10));
    fs::remove_dir_all(desk.path("out")).unwrap();
    fs::remove_file(desk.path("report.jsonl")).unwrap();

    // Its messages fill a pipe that nobody reads past the middle, so it cannot finish first.
    let mut run = desk.command(&args.replace("quiet", "verbose"));
    let mut run = run.stderr(Stdio::piped()).spawn().unwrap();
    let mut said = std::io::BufRead::lines(std::io::BufReader::new(run.stderr.take().unwrap()));
    said.nth(COUNT / 2).unwrap().unwrap();
    run.kill().unwrap();
    run.wait().unwrap();
    let mut half = desk.files("out");
    half.retain(|name, _| name.ends_with(".pdf"));
    assert!((1..COUNT).contains(&half.len()));
    assert!(half.iter().all(|(name, bytes)| whole[name] == *bytes));

    desk.exits(0, args);
    assert!(desk.files("out") == whole && desk.text("report.jsonl") == report);
}

#[test]
#[ignore = "needs GNU parallel"]
fn shards_together_give_the_files_of_one_run() {
    let desk = small_plots(500);
    let list: String = desk.names("in").iter().map(|name| format!("in/{name}\n")).collect();
    desk.put("list", list);
    desk.exits(0, "--files-from list -o whole --report whole.jsonl");
    let mut shards = Command::new("parallel");
    shards.args(["--pipe", "-N", "64", "-j", "3", "-q", env!("CARGO_BIN_EXE_replot")]);
    shards.args("--files-from - -o shards -j 1 -q --report reports/{#}.jsonl".split(' '));
    shards.current_dir(desk.path("")).stdin(fs::File::open(desk.path("list")).unwrap());
    assert!(shards.status().unwrap().success());
    assert!(desk.files("shards") == desk.files("whole"));
    let reports: String = (1..=8).map(|n| desk.text(&format!("reports/{n}.jsonl"))).collect();
    assert_eq!(reports.replace("shards/", "whole/"), desk.text("whole.jsonl"));
}
