//! Splitting, merging and zip files.

use std::io::{Cursor, Write};

use zip::write::{SimpleFileOptions, ZipWriter};

use crate::{BOX, DOUBTFUL, Desk, THREE_PAGES, assert_has};

fn job(name: &str, text: &str) -> String {
    let exit = "\x1b%-12345X";
    format!(
        "{exit}@PJL JOB NAME=\"{name}\"\n@PJL ENTER LANGUAGE=PCL\n\x1bE{text}\x1bE{exit}@PJL EOJ\n{exit}"
    )
}

fn pages_in(pdf: &str) -> usize {
    pdf.split("/Type/Pages")
        .nth(1)
        .unwrap()
        .split("/Count ")
        .nth(1)
        .unwrap()
        .split('>')
        .next()
        .unwrap()
        .parse()
        .unwrap()
}

fn zip_of(files: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn each_job_gets_a_file_in_the_folder_whatever_its_name() {
    let spool =
        [job("Invoice 7", "one\x0ctwo"), job("Invoice 7", "three"), job("../../up\\C:", "four")];
    let desk = Desk::with(&[("s.pcl", &spool.concat())]);
    desk.exits(0, "s.pcl --split jobs -o deep/out --report r.jsonl");
    let names = ["s-1-Invoice-7.pdf", "s-2-Invoice-7.pdf", "s-3-up-C.pdf"];
    assert_eq!(desk.names("deep/out"), names);
    assert_eq!(names.map(|name| pages_in(&desk.text(&format!("deep/out/{name}")))), [2, 1, 1]);
    assert_has(&desk.text("deep/out/s-3-up-C.pdf"), "/Title(../../up");
    assert_eq!(desk.json_lines("r.jsonl")[0]["outputs"].as_array().unwrap().len(), 3);
    assert_has(
        &desk.exits(0, "s.pcl --split jobs -o deep/out --skip-existing -v"),
        "already there",
    );
}

#[test]
fn each_page_gets_a_file_by_its_number_and_blank_ones_can_be_left_out() {
    let desk = Desk::with(&[("s.pcl", "\x1bEone\x0c\x0c\x1b*c90a90b1P\x0cfour\x1bE")]);
    desk.exits(0, "s.pcl --split pages -o all");
    desk.exits(0, "s.pcl --split pages -o inked --skip-blank");
    desk.exits(0, "s.pcl --skip-blank");
    assert_eq!((desk.names("all").len(), pages_in(&desk.text("s.pdf"))), (4, 2));
    assert_eq!(desk.names("inked"), ["s-1.pdf", "s-4.pdf"]);
    assert_has(&desk.exits(1, "s.pcl --skip-blank --pages 2"), "every page is blank");
    desk.exits(2, "s.pcl --split pages -o one.pdf");
    desk.exits(2, "s.pcl --split pages -o out --attach-source");
}

#[test]
fn a_merged_file_has_a_bookmark_for_each_input_that_did_not_fail() {
    let desk =
        Desk::with(&[("in/a.plt", THREE_PAGES), ("in/b.plt", DOUBTFUL), ("in/sub/c.plt", BOX)]);
    desk.exits(1, "in --merge -o in/all.pdf --strict --report r.jsonl");
    let pdf = desk.text("in/all.pdf");
    let titles: Vec<&str> =
        pdf.split("/Title(").skip(1).map(|rest| rest.split(')').next().unwrap()).collect();
    assert_eq!((titles, pages_in(&pdf)), (vec!["a.plt", "sub/c.plt"], 4));
    let outputs = desk
        .json_lines("r.jsonl")
        .iter()
        .map(|line| line["outputs"].to_string())
        .collect::<Vec<_>>();
    assert_eq!(outputs, ["[\"in/all.pdf\"]", "[]", "[\"in/all.pdf\"]"]);
    assert_has(&desk.exits(0, "in --merge -o in/all.pdf"), "3 files: 3 converted");
    for wrong in ["in --merge", "in --merge -o all.svg", "in --merge -o out --split jobs"] {
        desk.exits(2, wrong);
    }
}

#[test]
fn merged_inputs_share_their_fonts_and_forms() {
    let form =
        format!("\x1b&f1y0X\x1b*p0x0YACME Ltd{}\x1b&f1x4X", "\x1b*p+40Y\x1b*c900a2b0P".repeat(20));
    let desk = Desk::with(&[]);
    (0..9).for_each(|n| desk.put(format!("in/{n}.pcl"), format!("\x1bE{form}Invoice {n}\x1bE")));
    desk.exits(0, "in --merge -o all.pdf");
    let pdf = desk.text("all.pdf");
    assert_eq!(
        [pages_in(&pdf), pdf.matches("/FontFile2").count(), pdf.matches("/Subtype/Form").count()],
        [9, 1, 1]
    );
}

#[test]
fn a_document_that_is_a_zip_file_is_refused_by_name() {
    let desk = Desk::with(&[]);
    for (parts, name) in [
        (["[Content_Types].xml", "Documents/1/Pages/1.fpage"], "an XPS document"),
        (["word/document.xml", "[Content_Types].xml"], "a Word document"),
        (["mimetype", "content.xml"], "an OpenDocument file"),
    ] {
        desk.put("job.prn", zip_of(&parts.map(|part| (part, "<a>Some words</a>"))));
        assert_has(&desk.exits(1, "job.prn -o out/"), name);
        assert_eq!(desk.names("out"), [""; 0]);
    }
}

#[test]
fn a_zip_file_is_read_as_a_folder() {
    let desk = Desk::with(&[("plain/sub/a.plt", BOX)]);
    let files =
        [("sub/a.plt", BOX), ("../../out.plt", BOX), ("/root\\b.plt", BOX), ("con.plt", BOX)];
    desk.put("in/old.zip", zip_of(&files));
    desk.exits(0, "in/old.zip -o deep/out --report r.jsonl");
    assert_eq!(
        desk.names("deep"),
        ["out/_con.plt.pdf", "out/out.plt.pdf", "out/root/b.plt.pdf", "out/sub/a.plt.pdf"]
    );
    assert_eq!(desk.json_lines("r.jsonl")[3]["path"], "in/old.zip/sub/a.plt");
    desk.exits(0, "plain -o plain-out");
    assert_eq!(desk.text("plain-out/sub/a.plt.pdf"), desk.text("deep/out/sub/a.plt.pdf"));
    desk.exits(0, "in -o nested");
    desk.exits(0, "in/old.zip");
    assert!(
        desk.path("nested/old.zip/sub/a.plt.pdf").exists()
            && desk.path("in/old/sub/a.plt.pdf").exists()
    );
}

#[test]
fn a_zip_file_loses_nothing_in_silence() {
    let desk = Desk::with(&[]);
    let mut twins = zip_of(&[("a.plt", BOX), ("b.plt", DOUBTFUL)]);
    while let Some(at) = twins.windows(5).position(|name| name == b"b.plt") {
        twins[at] = b'a';
    }
    let whole = zip_of(&[("a.plt", BOX)]);
    let mut damaged = whole.clone();
    damaged[38] ^= 1;
    for (zip, reason) in [
        (twins, "the same name"),
        (zip_of(&[("a.plt", BOX), ("../a.plt", DOUBTFUL)]), "would share the output"),
        (zip_of(&[("a.plt", &" ".repeat(40_000_000))]), "past the limit"),
        (whole[..whole.len() / 2].to_vec(), "cannot read this zip file"),
        (damaged, "cannot read it"),
    ] {
        desk.put("in.zip", zip);
        assert_has(&desk.exits(1, "in.zip -o out"), reason);
    }
    assert_eq!(desk.names(""), ["in.zip"]);
}
