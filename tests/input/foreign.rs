//! What replot does not read, it names.

use replot::{Error, Language, WarningKind};

use crate::{noise, read};

#[test]
fn each_format_is_named() {
    let formats: [(&[u8], &str); 33] = [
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
        (b"Prices\r\n\x1bEBold\x1bF \x1bW\x01wide\x1bW\0\x1bK\x02\0\xaa\x1b\r\n", "ESC/P"),
        (b"Prices\r\n\x1bEBold\x1bF\r\n", "ESC/P"),
        (b"H1*M20*part/L=10*N1*M15*X0Y0*M14*X1000Y0*X1000Y500*M15*M0*", "Gerber cutter data"),
        (b"U 3000,2000\nD 2866,2500\nD 2500,2866\nU 0,0\n", "DMPL"),
        (b"M 3000,2000\r\nD 2866,2500,2500,2866\r\nH\r\n", "GP-GL"),
        (b"\x1b[K\x02\0\0\x0f\x1b(a\x01\0\x01", "Canon"),
        (b"\x1bPq#0!144?C-\x1b\\", "sixel"),
        (b"P2\n# grey\n2 2\n255\n0 9\n9 0\n", "Netpbm"),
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
fn ordinary_text_is_no_machines_language() {
    for text in [
        "G100 Gasket   4\r\nM8 Bolt   12\r\nM10 Nut   12\r\nS20 Spring  2\r\n",
        "G10 M8\r\nG12 M10\r\n",
        "P1 10 units\r\nP2 20 units\r\n",
        "P1 100 200\r\nP2 300 400\r\n",
        "P4 12 30 screws\r\n",
        "M48\r\nis the largest thread in stock\r\n",
        "X5 * 3 = the total\r\n",
        "M 1,200\r\nD 3,400\r\nD 12,50\r\n",
        "Sections\r\n0\r\nSECTION\r\n",
        "\x02Total 12.50\x03\r\n",
        "BMW parts list\r\n\0\0\0",
        "\x10 one\r\n\x10 two\r\n\x10 six\r\n\x10 ten\r\n",
    ] {
        let language = read(text).map(|read| read.language);
        assert_eq!(language, Ok(Some(Language::Text)), "{text:?}");
    }
}

#[test]
fn binary_data_is_refused_whatever_it_begins_with() {
    let header = "A line of an ordinary header.\r\n".repeat(200);
    for start in ["", "\x1bE", &header, "\x1b%-12345X@PJL ENTER LANGUAGE=PCL\n"] {
        let refusal = read([start.as_bytes(), &noise(50_000)].concat()).err().unwrap();
        assert!(refusal.to_string().contains("binary data"), "{refusal}");
    }
}

#[test]
fn text_under_a_binary_header_is_binary_data() {
    let file = format!("\x12\x04\0\0\x1c\0\0\0\x05\0\0\0{}", "A line of text.\n".repeat(500));
    assert!(read(file).err().unwrap().to_string().contains("binary data"));
}

#[test]
fn a_downloaded_fonts_control_codes_are_no_binary_data() {
    let refusal = read("\x1b(10U\x01\x02\x03\x04\x05\x06\x10\x11\x12").err();
    assert_eq!(refusal, None);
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
