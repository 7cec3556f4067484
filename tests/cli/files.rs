//! No call destroys a file, and a report vouches only for what is true.

use std::fs;

use crate::{BOX, DOUBTFUL, Desk, THREE_PAGES, assert_has};

#[test]
fn a_report_replaces_only_a_report_or_an_empty_file() {
    let desk = Desk::with(&[
        ("a.plt", BOX),
        ("b.plt", BOX),
        ("notes.json", "{\"path\": 1}\n"),
        ("empty", ""),
    ]);
    assert_has(&desk.exits(2, "--report a.plt b.plt"), "a.plt, which is not a report");
    desk.exits(2, "b.plt --report notes.json");
    assert_eq!(desk.names(""), ["a.plt", "b.plt", "empty", "notes.json"]);
    assert_eq!(desk.text("a.plt"), BOX);
    desk.exits(0, "a.plt --report empty");
    desk.exits(0, "b.plt --report empty");
    assert_eq!(desk.json_lines("empty")[0]["path"], "b.plt");
}

#[test]
fn a_wildcard_after_o_does_not_cost_the_first_plot() {
    let desk = Desk::with(&[("a.plt", BOX), ("b.plt", BOX), ("c.plt", BOX)]);
    desk.exits(2, "--format pdf -o a.plt b.plt");
    desk.exits(2, "--merge --format pdf -o a.plt b.plt c.plt");
    assert_eq!(desk.text("a.plt"), BOX);
}

#[test]
fn an_input_is_not_replaced_through_a_hard_link() {
    let desk = Desk::with(&[("a.plt", THREE_PAGES), ("b.plt", BOX)]);
    for name in ["same.pdf", "page-2.svg", "r.jsonl"] {
        fs::hard_link(desk.path("a.plt"), desk.path(name)).unwrap();
    }
    assert_has(&desk.exits(1, "a.plt -o same.pdf"), "would overwrite the input");
    desk.exits(1, "a.plt -o page.svg");
    desk.exits(2, "a.plt --report r.jsonl");
    desk.exits(2, "a.plt b.plt --merge -o same.pdf");
    desk.exits(2, "diff a.plt b.plt -o same.pdf");
    assert_eq!(desk.names("").len(), 5);
    assert!(
        ["a.plt", "same.pdf", "page-2.svg", "r.jsonl"]
            .iter()
            .all(|name| desk.text(name) == THREE_PAGES)
    );
}

#[test]
fn standard_input_is_not_replaced_either() {
    let desk = Desk::with(&[("a.svg", BOX)]);
    let status = desk
        .command("- -o a.svg")
        .stdin(fs::File::open(desk.path("a.svg")).unwrap())
        .output()
        .unwrap()
        .status;
    assert_eq!((status.code(), desk.text("a.svg").as_str()), (Some(1), BOX));
}

#[test]
fn names_that_differ_in_case_share_no_output_in_silence() {
    let desk = Desk::with(&[("x/A.PLT", BOX), ("y/a.plt", DOUBTFUL), ("b.svg", BOX)]);
    if desk.path("X").exists() {
        assert_eq!(desk.exits(1, "x y -o out").matches("would share the output").count(), 2);
        desk.exits(1, "b.svg -o B.SVG");
    } else {
        desk.exits(0, "x y -o out");
        assert_eq!(desk.names("out"), ["A.PLT.pdf", "a.plt.pdf"]);
    }
    assert_eq!(desk.text("b.svg"), BOX);
}

#[cfg(unix)]
#[test]
fn a_symbolic_link_is_written_through_and_a_mode_is_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let desk = Desk::with(&[("a.plt", BOX), ("b.plt", BOX), ("store/old.pdf", "old")]);
    fs::set_permissions(desk.path("store/old.pdf"), fs::Permissions::from_mode(0o640)).unwrap();
    for (link, target) in
        [("a.pdf", "store/old.pdf"), ("b.pdf", "store/new.pdf"), ("back.pdf", "a.plt")]
    {
        symlink(target, desk.path(link)).unwrap();
    }
    desk.exits(0, "a.plt");
    desk.exits(0, "b.plt");
    desk.exits(1, "a.plt -o back.pdf");
    assert!(desk.path("a.pdf").is_symlink() && desk.path("b.pdf").is_symlink());
    assert!(desk.files("store").values().filter(|file| file.starts_with(b"%PDF")).count() == 2);
    assert_eq!(
        fs::metadata(desk.path("store/old.pdf")).unwrap().permissions().mode() & 0o777,
        0o640
    );
    assert_eq!(desk.text("a.plt"), BOX);
}

#[test]
fn two_runs_on_one_folder_keep_off_each_others_unfinished_files() {
    let desk = Desk::with(&[]);
    (0..40).for_each(|n| desk.put(format!("in/{n}.plt"), THREE_PAGES.repeat(3)));
    desk.exits(0, "in -o alone --format svg");
    let runs = [(); 3].map(|()| desk.command("in -o out --format svg -q").spawn().unwrap());
    // Windows does not let two programs rename onto one name at the same moment.
    assert!(runs.map(|mut run| run.wait().unwrap().success() || cfg!(windows)) == [true; 3]);
    assert!(desk.files("out") == desk.files("alone"));
}

#[test]
fn a_killed_runs_files_are_cleared_away_but_not_a_running_ones() {
    let unfinished = [
        "out/.replot-dead.part",
        "out/.replot-dead-1.part",
        "out/.replot-live.part",
        "out/.replot-live-1.part",
    ];
    let desk = Desk::with(&[("in/a.plt", BOX)]);
    unfinished.iter().for_each(|name| desk.put(name, "half"));
    let lock = fs::File::open(desk.path(unfinished[2])).unwrap();
    lock.lock().unwrap();
    desk.exits(0, "in -o out");
    drop(lock);
    assert_eq!(desk.names("out"), [".replot-live-1.part", ".replot-live.part", "a.plt.pdf"]);
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs strace"]
fn outputs_are_synced_before_the_report_appears() {
    for (count, call) in [(2, "fsync"), (40, "syncfs")] {
        let desk = Desk::with(&[]);
        (0..count).for_each(|n| desk.put(format!("in/{n}.plt"), BOX));
        let mut strace = std::process::Command::new("strace");
        strace.args([
            "-f",
            "-o",
            "calls",
            "-e",
            "fsync,syncfs,linkat",
            env!("CARGO_BIN_EXE_replot"),
        ]);
        assert!(
            strace
                .args("in -o out -q --report r.jsonl".split(' '))
                .current_dir(desk.path(""))
                .status()
                .unwrap()
                .success()
        );
        let calls = desk.text("calls");
        let (outputs_named, report_named) =
            (calls.rfind(".plt.pdf").unwrap(), calls.find("r.jsonl").unwrap());
        assert_has(&calls[outputs_named..report_named], call);
        assert_has(&calls[report_named..], "fsync");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_report_tells_apart_names_that_are_not_unicode() {
    use std::os::unix::ffi::OsStrExt;
    let desk = Desk::with(&[]);
    [b"in/\xe4", b"in/\xf6"]
        .iter()
        .for_each(|name| desk.put(std::ffi::OsStr::from_bytes(*name), BOX));
    desk.exits(0, "in --report r.jsonl");
    let lines = desk.json_lines("r.jsonl");
    assert_eq!([&lines[0]["path_hex"], &lines[1]["path_hex"]], ["696e2fe4", "696e2ff6"]);
    assert_eq!(lines[0]["outputs_hex"][0], "696e2fe42e706466");
}

#[test]
fn a_refused_file_has_no_warning_about_ink_and_a_blank_result_has_one() {
    let desk = Desk::with(&[
        ("a.ps", "%!PS\n"),
        ("a.plt", BOX),
        ("pens.toml", "[pen.1]\nvisible = false"),
    ]);
    desk.exits(1, "a.ps a.plt --pens pens.toml --report r.jsonl");
    let lines = desk.json_lines("r.jsonl");
    assert_eq!(lines[0]["warnings"], serde_json::json!([]));
    assert_eq!(lines[1]["warnings"][0]["kind"], "ink-lost");
    assert_has(lines[1]["warnings"][0]["message"].as_str().unwrap(), "no ink; --pens");
}

#[test]
fn an_earlier_runs_surplus_page_is_named_and_kept() {
    let desk = Desk::with(&[("a.plt", THREE_PAGES)]);
    desk.exits(0, "a.plt -o a.svg");
    desk.put("a.plt", THREE_PAGES.replace("PU0,0;LBthree\x03PG;", ""));
    assert_has(
        &desk.exits(0, "a.plt -o a.svg --report r.jsonl"),
        "a-3.svg is left from an earlier run",
    );
    let line = &desk.json_lines("r.jsonl")[0];
    assert_eq!(
        (&line["outputs"], &line["warnings"][0]["kind"]),
        (&serde_json::json!(["a-1.svg", "a-2.svg"]), &"leftover".into())
    );
    assert_has(&desk.text("a-3.svg"), ">three<");
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "takes a minute in a debug build"]
fn a_mesh_of_ten_million_vertices_is_refused_within_two_gigabytes() {
    let desk =
        Desk::with(&[("a.plt", &format!("IN;SP1;PR;PD{}0,0;", "9,1,-9,0,".repeat(5_000_000)))]);
    let script = format!("ulimit -v 2000000; exec {} a.plt -o a.ply", env!("CARGO_BIN_EXE_replot"));
    let output = std::process::Command::new("sh")
        .args(["-c", &script])
        .current_dir(desk.path(""))
        .output()
        .unwrap();
    assert_has(&String::from_utf8_lossy(&output.stderr), "triangles; --raise-limits");
    assert_eq!((output.status.code(), desk.names("").len()), (Some(1), 1));
}

#[test]
fn flags_may_come_before_a_command() {
    let desk = Desk::with(&[("a.plt", BOX)]);
    for (early, usual) in [
        ("-v info a.plt", "info a.plt"),
        ("--language hpgl2 -q dump a.plt", "dump a.plt --language hpgl2"),
    ] {
        let ran = desk.run(early);
        assert_eq!((ran.code, ran.out), (0, desk.run(usual).out));
    }
    desk.exits(2, "--pdfa info a.plt");
    assert_eq!(desk.names(""), ["a.plt"]);
    desk.exits(0, "--title info a.plt");
}

#[test]
fn a_flag_that_does_nothing_in_the_format_says_so() {
    let desk = Desk::with(&[("a.plt", BOX)]);
    assert_eq!(
        desk.exits(0, "a.plt -o a.ply --layers"),
        "replot: warning: --layers does nothing in PLY\n"
    );
    assert_has(&desk.exits(0, "a.plt --dpi 300 --theme auto"), "--theme auto does nothing in PDF");
    assert_eq!(desk.exits(0, "a.plt -o a.svg --layers --flatten --title Box"), "");
}
