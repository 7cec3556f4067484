//! What replot does not read, it names.

use replot::{Error, WarningKind};

use crate::read;

#[test]
fn each_format_is_named() {
    let formats: [(&[u8], &str); 25] = [
        (b"", "an empty file"),
        (b"' HP-PCL XL;2;0\n", "PCL XL in its ASCII form"),
        (b"\x1b%-12345X@PJL ENTER LANGUAGE = PCLXL\r\n) BROTHER XL2HB;1;0\n", "XL2HB"),
        (b"\x04%!PS-Adobe-3.0\nshowpage\n", "PostScript"),
        (b"\x1b%-12345X@PJL ENTER LANGUAGE=POSTSCRIPT\n0 0 moveto\n", "PostScript"),
        (b"%PDF-1.4\n", "PDF"),
        (b"G04 top copper*\n%FSLAX24Y24*%\nD10*\nX0Y0D02*\n", "Gerber"),
        (b"  0\r\nSECTION\r\n  2\r\nHEADER\r\n", "DXF"),
        (b"; part\nG21\nG90\nG1 X10 Y10 F300\nM2\n", "G-code"),
        (b"\x02 !\"#$%&'\x03\r\n\x02 ()*+,-\x03\r\n", "CalComp"),
        (b";: H A L0 ECN U 100,100 D 200,200 @", "DMPL"),
        (b"\x1b;@:\r\nSET VELOCITY=600.\r\nEND.\r\n;:H A ECN U 10,10 D 50,10 U e@", "DMPL"),
        (b"IN;P0;U10,10;D20,10;D20,20;U0,0;@", "DMPL"),
        (b"H\x03J1\x03M20,20\x03D100,20,100,80\x03M0,0\x03", "GP-GL"),
        (b"PA;VS4;!MC1;\nPU35,40;\nZ35,40,-10;\nZ30,40,-10;\nZ27,41,-10;\n", "RML-1"),
        (b"\0\0\x01\0\x18\0\0\0\x0c\0\0\0 EMF\0\0\x01\0", "EMF spool"),
        (b"!R! BOX 1,1; PAGE; EXIT;\r\n", "PRESCRIBE"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "PNG"),
        (b"\xff\xd8\xff\xe0\0\x10JFIF\0", "JPEG"),
        (b"GIF89a\x01\0\x01\0", "GIF"),
        (b"II*\0\x08\0\0\0\x0e\0\0\x01", "TIFF"),
        (b"BM\x3a\0\0\0\0\0\0\0", "BMP"),
        (b"PK\x03\x04\x14\0\0\0", "ZIP"),
        (b"7z\xbc\xaf\x27\x1c\0\x04", "7Z"),
        (b"\x10\x03\x98\x05\x11\x19\xe0\x01\x1c\x04\x16", "binary data"),
    ];
    for (input, name) in formats {
        match read(input).err() {
            Some(Error::Foreign { format, .. }) => assert!(format.contains(name), "{format}"),
            other => panic!("{name}: {other:?}"),
        }
    }
}

#[test]
fn text_that_begins_like_a_magic_number_is_text() {
    assert_eq!(read("BMW parts list\n").unwrap().labels(), ["BMW parts list"]);
}

#[test]
fn a_job_that_prints_about_another_format_is_printed() {
    for input in
        ["\x1bENotes\r\n%FSLAX24Y24*%\r\n", "Notes\nThe header must be %FSLAX24Y24*%\nor so\n"]
    {
        assert_eq!(read(input).unwrap().labels()[0], "Notes");
    }
}

#[test]
fn a_foreign_job_among_ours_is_left_out_with_a_warning() {
    let job = |language, body| format!("\x1b%-12345X@PJL ENTER LANGUAGE={language}\n{body}");
    let read = read(job("POSTSCRIPT", "%!\nshowpage\n") + &job("PCL", "\x1bEHello\x1bE")).unwrap();
    assert_eq!(read.labels(), ["Hello"]);
    assert_eq!(read.warnings[0].kind, WarningKind::InkLost);
    assert!(read.warnings[0].message.contains("PostScript"));
}

#[test]
fn what_draws_nothing_says_what_it_seems_to_be() {
    for (input, name) in
        [("IN;SP1;PU5,5;", "HP-GL/1"), ("\x1bE\x1b&l1O\x1bE", "PCL 5"), (" \n", "blank")]
    {
        match read(input).err() {
            Some(Error::NothingDrawn { seems, .. }) => assert!(seems.contains(name), "{seems}"),
            other => panic!("{name}: {other:?}"),
        }
    }
}
