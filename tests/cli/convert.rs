//! One input.

use crate::{BOX, DOUBTFUL, Desk, THREE_PAGES, assert_has};

#[test]
fn a_known_ending_is_replaced_and_any_other_is_kept() {
    let desk = Desk::with(&[("a.PLT", BOX), ("PLOT.000", BOX), ("bare", BOX)]);
    for input in ["a.PLT", "PLOT.000", "bare"] {
        assert_eq!(desk.exits(0, input), "");
    }
    assert_eq!(desk.names(""), ["PLOT.000", "PLOT.000.pdf", "a.PLT", "a.pdf", "bare", "bare.pdf"]);
}

#[test]
fn the_format_follows_the_ending_unless_a_flag_says_otherwise() {
    let desk = Desk::with(&[("a.plt", BOX)]);
    for (args, output, start) in [
        ("-o b.SVG", "b.SVG", "<svg"),
        ("-o new/b.pdf", "new/b.pdf", "%PDF-"),
        ("-o b.ply", "b.ply", "ply\n"),
        ("-o b.xyz --format svg", "b.xyz", "<svg"),
        ("-o folder/ --format svg", "folder/a.svg", "<svg"),
    ] {
        desk.exits(0, &format!("a.plt {args}"));
        assert!(desk.text(output).starts_with(start), "{args}");
    }
}

#[test]
fn standard_input_and_output_carry_the_same_bytes_as_files() {
    let desk = Desk::with(&[("a.plt", BOX)]);
    desk.exits(0, "a.plt -o a.svg");
    assert_eq!(desk.feed("- -o - --format svg", BOX).out, desk.text("a.svg").as_bytes());
}

#[test]
fn a_large_file_is_read_to_its_end() {
    let plot = format!("IN;SP1;PU0,0;{}EA4000,2000;", "\n".repeat(2_100_000));
    let desk = Desk::with(&[("large.plt", &plot), ("a.plt", BOX)]);
    desk.exits(0, "diff large.plt a.plt");
}

#[test]
fn svg_pages_are_numbered_as_in_the_input() {
    let desk = Desk::with(&[("a.plt", THREE_PAGES)]);
    desk.exits(0, "a.plt -o all/p.svg");
    desk.exits(0, "a.plt -o some/p.svg --pages 2-");
    desk.exits(0, "a.plt -o one/p.svg --pages 3");
    assert_eq!(desk.names("all"), ["p-1.svg", "p-2.svg", "p-3.svg"]);
    assert_eq!(desk.names("some"), ["p-2.svg", "p-3.svg"]);
    assert_has(&desk.text("one/p.svg"), ">three<");
    assert_has(&desk.exits(1, "a.plt -o - --format svg"), "--pages");
    assert_has(&desk.exits(1, "a.plt --pages 4"), "there is no page 4: it has 3 pages");
}

#[test]
fn a_warning_names_file_offset_and_command_once() {
    let desk = Desk::with(&[("a.plt", &format!("{DOUBTFUL}{}", "ZZ;".repeat(999)))]);
    let expected =
        "replot: a.plt: warning: byte 7: ZZ: unknown instruction; skipped (1000 times)\n";
    assert_eq!(desk.exits(0, "a.plt"), expected);
    assert_eq!(desk.exits(0, "a.plt --quiet"), "");
}

#[test]
fn a_failure_leaves_no_output_and_spares_an_old_one() {
    let desk = Desk::with(&[("blank.plt", "IN;SP1;PU9,9;"), ("a.plt", DOUBTFUL), ("a.pdf", "old")]);
    assert_has(&desk.exits(1, "blank.plt"), "nothing is drawn: this seems to be HP-GL/1");
    assert_has(&desk.exits(1, "a.plt --strict"), "ZZ");
    assert_has(&desk.exits(1, "missing.plt"), "missing.plt: cannot read it");
    assert_eq!(desk.names(""), ["a.pdf", "a.plt", "blank.plt"]);
    assert_eq!(desk.text("a.pdf"), "old");
}

#[test]
fn a_wrong_call_exits_with_2() {
    let desk = Desk::with(&[("a.plt", BOX), ("pens.toml", "[pen.1]\n\nwidth = -1\n")]);
    for args in [
        "--fit",
        "--rotate 45",
        "--scale 0",
        "--scale nan",
        "--paper A99",
        "--pages 0",
        "-o a.gif",
        "--margin 200 --paper A4",
        "--background none",
        "-o a.svg --pdfa",
        "--jobs 0",
        "a.plt -o both.pdf",
        "out.svg",
    ] {
        desk.exits(2, &format!("a.plt {args}"));
    }
    assert_has(&desk.exits(2, "a.plt --pens pens.toml"), "pens.toml: line 3:");
    assert_eq!(desk.names(""), ["a.plt", "pens.toml"]);
}

#[test]
fn an_input_is_never_overwritten() {
    let desk = Desk::with(&[("a.pdf", BOX), ("p-2.svg", THREE_PAGES)]);
    desk.exits(1, "a.pdf -o ./a.pdf");
    desk.exits(1, "p-2.svg -o p.svg");
    desk.exits(2, "a.pdf --report a.pdf");
    assert_eq!(desk.names(""), ["a.pdf", "p-2.svg"]);
    assert_eq!([desk.text("a.pdf"), desk.text("p-2.svg")], [BOX, THREE_PAGES]);
}

#[test]
fn the_bytes_repeat_and_a_date_comes_only_from_source_date_epoch() {
    let desk = Desk::with(&[("a.plt", "BP1,\"Pump house\";SP1;PU0,0;PD9,9;")]);
    let first = desk.run("a.plt -o - --pdfa").out;
    assert_eq!(first, desk.run("a.plt -o - --pdfa -j 1").out);
    let undated = String::from_utf8_lossy(&first);
    assert!(undated.contains("Pump house") && !undated.contains("Date"));
    let dated = desk.command("a.plt -o - --title Weir").env("SOURCE_DATE_EPOCH", "86400").output();
    let dated = String::from_utf8_lossy(&dated.unwrap().stdout).into_owned();
    assert!(
        dated.contains("D:19700102000000") && dated.contains("Weir") && !dated.contains("Pump")
    );
}

#[test]
fn a_name_cannot_steer_the_terminal() {
    let said = Desk::with(&[]).exits(1, "\x1b[31m.plt");
    assert!(said.starts_with("replot: \u{fffd}[31m.plt"), "{said:?}");
}

#[test]
fn a_closed_pipe_is_a_clean_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output =
        Desk::with(&[("a.plt", BOX)]).command("a.plt -o -").stdout(writer).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert_has(&String::from_utf8_lossy(&output.stderr), "cannot write to standard output");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_a_clean_error() {
    assert_has(&Desk::with(&[("a.plt", BOX)]).exits(1, "a.plt -o /dev/full"), "No space left");
}

#[cfg(target_os = "linux")]
#[test]
fn a_name_need_not_be_unicode() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;
    let desk = Desk::with(&[]);
    desk.put(OsStr::from_bytes(b"in/Gr\xf6\xdfe.plt"), BOX);
    desk.exits(0, "in -o out --report r.jsonl");
    assert!(desk.path(OsStr::from_bytes(b"out/Gr\xf6\xdfe.plt.pdf")).is_file());
    assert_eq!(desk.json_lines("r.jsonl")[0]["path"], "in/Gr\u{fffd}\u{fffd}e.plt");
}

#[test]
fn it_prints_its_man_page_completions_and_licences() {
    let desk = Desk::with(&[]);
    assert_has(&String::from_utf8(desk.run("licenses").out).unwrap(), "SIL OPEN FONT LICENSE");
    assert_has(&String::from_utf8(desk.run("man").out).unwrap(), r"\-\-attach\-source");
    assert_has(&String::from_utf8(desk.run("completions bash").out).unwrap(), "--attach-source");
}
