//! zbarimg reads each barcode back from poppler's picture of the PDF, and pdftotext finds its data.

use std::process::Command;

use crate::{Desk, assert_has};

/// What zbarimg reads, line by line, and the text of the page.
fn scan(barcode: &[u8]) -> (Vec<String>, String) {
    let desk = Desk::with(&[]);
    desk.put("a.pcl", [b"\x1bE\x1b*p100x600Y", barcode, b"\x1bE"].concat());
    assert_eq!(desk.exits(0, "a.pcl"), "");
    let run = |line: &str| {
        let (program, args) = line.split_once(' ').unwrap();
        let output =
            Command::new(program).args(args.split(' ')).current_dir(desk.path("")).output();
        String::from_utf8(output.unwrap().stdout).unwrap()
    };
    run("pdftoppm -gray -r 300 -H 1000 -singlefile a.pdf a");
    let read =
        run("zbarimg -q --nodbus -Supca.enable -Supce.enable -Sean2.enable -Sean5.enable a.pgm");
    let mut read: Vec<String> = read.lines().map(String::from).collect();
    read.sort();
    (read, run("pdftotext -raw a.pdf -"))
}

/// The check digits are worked out from each symbology's rule.
#[test]
#[ignore = "needs zbarimg and poppler"]
fn each_symbology_is_read_back_and_can_be_searched() {
    for (selection, data, expected) in [
        ("24670T", "ABCDEFGHIJKLMNOPQRSTUVWXYZ", "CODE-39:ABCDEFGHIJKLMNOPQRSTUVWXYZ"),
        ("4p102h40v10,30b10,30s24670T", "0123456789-. $/+%", "CODE-39:0123456789-. $/+%"),
        ("24671T", "CODE39", "CODE-39:CODE39W"),
        ("2p24680T", "Ab:", "CODE-39:A+B/Z"),
        ("3p24700T", "Order 123456789/x~", "CODE-128:Order 123456789/x~"),
        ("5p24701T", "ABC12", "CODE-128:ABC12"),
        ("24702T", "abc123456", "CODE-128:abc123456"),
        ("24704T", "00123456", "CODE-128:00123456"),
        ("1p24710T", "0010614141123456789", "CODE-128:00106141411234567897"),
        ("4p24720T", "(01)09501101020917(10)AB1(21)7", "CODE-128:010950110102091710AB1\x1d217"),
        ("24640T", "0123456789", "I2/5:0123456789"),
        ("24641T", "1234567", "I2/5:12345670"),
        ("24750T", "A0123456789B", "Codabar:A0123456789B"),
        ("24750T", "C1-$:/.+2D", "Codabar:C1-$:/.+2D"),
        ("24600T", "03600029145", "UPC-A:036000291452"),
        ("24610T", "425261", "UPC-E:04252614"),
        ("24620T", "9638507", "EAN-8:96385074"),
        ("24630T", "400638133393", "EAN-13:4006381333931"),
        ("24861T", "https://example.com/?n=1", "QR-Code:https://example.com/?n=1"),
    ] {
        let (read, text) = scan(format!("\x1b(s{selection}{data}").as_bytes());
        assert_eq!(read, [expected]);
        let searched = if selection.contains("24710") { &data[2..] } else { data };
        assert_has(&text, searched);
    }
}

#[test]
#[ignore = "needs zbarimg and poppler"]
fn supplements_shortened_numbers_and_control_codes_are_read_back() {
    assert_eq!(scan(b"\x1b(s24631T40063813339312").0, ["EAN-13:4006381333931", "EAN-2:12"]);
    assert_eq!(scan(b"\x1b(s24602T0360002914552498").0, ["EAN-5:52498", "UPC-A:036000291452"]);
    assert_eq!(scan(b"\x1b(s24610T04210000526").0, ["UPC-E:04252614"]);
    assert_eq!(scan(b"\x1b(s24700T\x1b&p5Xa\tB\x7f1").0, ["CODE-128:a\tB\x7f1"]);
    assert_eq!(scan(b"\x1b(s24640T123456 654321").0, ["I2/5:123456", "I2/5:654321"]);
}

#[test]
#[ignore = "needs zbarimg and poppler"]
fn the_cartridge_is_read_back_at_both_pitches() {
    for pitch in ["8.11", "4.69"] {
        let (read, text) = scan(format!("\x1b(0Y\x1b(s0p{pitch}h12v0s0b0T  *A1 234*").as_bytes());
        assert_eq!(read, ["CODE-39:A1 234"]);
        assert_has(&text, "A1 234");
    }
}
