//! The user's own fonts, in PCL XL and in PCL 5.
//!
//! Each font in `tests/data/fonts` has a space and one box, 700 units high in an em of 1,000 and with
//! an advance of 800. The box is 300 wide unless a test says otherwise. fontTools wrote them.

use std::path::Path;

use replot::{Job, ReadOptions, WarningKind};

use crate::assemble::page;
use crate::support::{Printed, bytes};

fn read_with(fonts: &[&str], input: &[u8]) -> Printed {
    let mut options = ReadOptions::default();
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/fonts");
    for font in fonts {
        options.printer.add_font(std::fs::read(folder.join(font)).unwrap()).unwrap();
    }
    let mut job = Job::with_options(input, &options).unwrap();
    let pages = job.by_ref().collect::<Result<_, _>>().unwrap();
    Printed { pages, warnings: job.warnings().to_vec() }
}

/// One code at 1,000 dots to the em.
fn show(fonts: &[&str], name: &str, symbol_set: u16, code: u32) -> Printed {
    let name: Vec<String> = name.bytes().map(|byte| byte.to_string()).collect();
    let text = format!(
        "FontName=[{}] CharSize=1000 SymbolSet={symbol_set} SetFont Point=300,1500 SetCursor TextData=[{code}] Text",
        name.join(",")
    );
    read_with(fonts, &page(&text))
}

/// The width of the ink, which must have no warning.
#[track_caller]
fn width(printed: &Printed) -> f64 {
    assert_eq!(printed.warnings, []);
    let [[left, _, right, _]] = printed.boxes()[..] else { panic!("not one item") };
    (right - left).round()
}

fn width_of_a(fonts: &[&str], name: &str) -> f64 {
    width(&show(fonts, name, 629, 65))
}

#[test]
fn a_typeface_number_chooses_the_font_whose_pclt_table_has_it() {
    let print = |job: &str| read_with(&["typeface-30001.ttf"], &bytes(job));
    // 24 points are 100 dots, and so is the em of an advance of 80 dots.
    assert_eq!(width(&print("␛E␛(s1p24v30001TA")), 30.0);
    assert_eq!(width(&print("␛E␛(s0p3.75h30001TA")), 30.0);
    // The table's next field is the cap height.
    assert_eq!(print("␛E␛(s1p24v700TA").fonts(), ["CG Times"]);
}

#[test]
fn a_narrow_or_black_font_is_not_taken_for_its_family() {
    let all = ["arial-black.ttf", "arial-narrow.ttf", "arial.ttf"];
    assert_eq!(width_of_a(&all, "Arial"), width_of_a(&["arial.ttf"], "Arial"));
    assert_eq!(width_of_a(&["arial-narrow.ttf"], "Arial"), width_of_a(&[], "Arial"));
    assert_eq!([width_of_a(&all, "Arial Narrow"), width_of_a(&all, "Arial Black")], [200.0, 700.0]);
}

#[test]
fn a_font_for_the_macintosh_alone_has_its_name_and_its_letters() {
    let printed = show(&["macintosh.ttf"], "Boîtes", 629, 'é'.into());
    assert_eq!((width(&printed), printed.fonts()), (300.0, vec!["Boîtes"]));
}

#[test]
fn a_font_of_signs_keeps_its_codes_in_any_symbol_set() {
    for set in [629, 277, 590, 18540, 0] {
        for (code, text) in [(0x41, "\u{f041}"), (0x80, "\u{f080}"), (0xf041, "\u{f041}")] {
            let printed = show(&["symbols.ttf"], "Boxes", set, code);
            assert_eq!((width(&printed), printed.texts()), (300.0, vec![text.into()]));
        }
    }
    assert_eq!(width(&read_with(&["symbols.ttf"], &bytes("␛E␛(99Z␛(s1p24v30002TA"))), 30.0);
}

#[test]
fn the_users_wingdings_draws_the_resident_face() {
    let printed = show(&["wingdings.ttf"], "Wingdings", 18540, 0x41);
    let [[_, top, _, bottom]] = printed.boxes()[..] else { panic!("not one item") };
    assert!((width(&printed) / (bottom - top) - 3.0 / 7.0).abs() < 0.01);
    assert_eq!((printed.texts(), bottom), (vec!["✌".into()], 1500.0));
}

#[test]
fn a_variable_font_has_its_named_instances() {
    // The weight adds 200 to the box between 400 and 700, and the condensed width takes 100 off.
    for font in ["variable.ttf", "variable.otf"] {
        for (name, expected) in [
            ("Boxes", 300.0),
            ("Boxes         Bd", 500.0),
            ("Boxes Bold", 500.0),
            ("Boxes Medium", 400.0),
            ("Boxes Condensed", 200.0),
            ("Boxes Condensed Bd", 400.0),
        ] {
            assert_eq!(width_of_a(&[font], name), expected, "{name} of {font}");
        }
    }
}

#[test]
fn a_font_that_may_not_be_embedded_is_told_wherever_it_draws() {
    let fonts = ["restricted.ttf"];
    for printed in [
        show(&fonts, "Boxes", 629, 65),
        show(&fonts, "Arial", 629, 65),
        show(&fonts, "Courier", 590, '漢'.into()),
        read_with(&fonts, b"BP;IN;SP1;SD2,1,7,16602;SS;LBA\x03"),
    ] {
        assert_eq!(printed.warning_kinds(), [WarningKind::Licence]);
        assert!(printed.warnings[0].message.contains("Arial forbids embedding"));
    }
    assert_eq!(show(&fonts, "Courier", 629, 65).warnings, []);
}
