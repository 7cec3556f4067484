//! Text in the printer's own fonts.

use replot::WarningKind;

use crate::{draw, draw_warned};

const ARIAL: &str =
    "FontName='Arial___________' CharSize=100 SymbolSet=629 SetFont Point=300,300 SetCursor";

#[test]
fn a_font_is_found_by_its_name_and_read_through_its_symbol_set() {
    // Code 225 is á in Windows Latin 1 (19U), and ß in PC-8 (10U).
    for (set, text) in [(629, "á"), (341, "ß")] {
        let printed = draw(&format!(
            "FontName='TimesNewRmn_BdIt' CharSize=50 SymbolSet={set} SetFont Point=99,99 SetCursor TextData=[225] Text"
        ));
        assert_eq!(
            (printed.fonts(), printed.texts()),
            (vec!["Times New Roman Bold Italic"], vec![text.into()])
        );
    }
}

#[test]
fn codes_may_be_unicode() {
    // Unicode has two numbers, and it also takes over where Windows Latin 1 ends.
    for set in ["590", "65535", "629"] {
        let printed = draw(&format!(
            "{} TextData='Ωμέγα£' XSpacingData=[75,58,45,50,58,56] Text",
            ARIAL.replace("629", set)
        ));
        assert_eq!(printed.texts(), ["Ωμέγα£"], "{set}");
    }
}

#[test]
fn a_face_of_signs_has_its_own_codes_in_any_symbol_set_and_in_the_private_area() {
    for (name, own_set, code, sign) in [("Symbol", 621, 0x61, "α"), ("Wingdings", 18540, 0xfe, "☑")]
    {
        for set in [own_set, 590, 65535, 629] {
            for code in [code, 0xf000 + code, sign.chars().next().unwrap() as u32] {
                let printed = draw(&format!(
                    "FontName='{name}' CharSize=50 SymbolSet={set} SetFont Point=99,99 SetCursor TextData=[{code}] Text"
                ));
                assert_eq!(printed.texts(), [sign], "{name}, set {set}, code {code:x}");
            }
        }
    }
}

#[test]
fn a_wide_code_that_prints_nothing_is_told() {
    let text = format!("{ARIAL} TextData=[72,61505] XSpacingData=[72,72] Text");
    assert_eq!(draw_warned(&text, &[WarningKind::InkLost]).texts(), ["H"]);
}

#[test]
fn a_misspelt_name_finds_its_font() {
    let printed = draw(&format!("{} TextData='x' Text", ARIAL.replace("Arial", "TimeNewRmn")));
    assert_eq!(printed.fonts(), ["Times New Roman"]);
}

#[test]
fn an_unknown_font_is_courier_with_a_warning_that_names_it() {
    let printed = draw_warned(
        &format!("{} TextData='x' Text", ARIAL.replace("Arial", "Frutiger")),
        &[WarningKind::Approximated],
    );
    assert_eq!(printed.fonts(), ["Courier"]);
    assert!(printed.warnings[0].message.contains("Frutiger"));
}

#[test]
fn pcl_5_may_choose_the_font() {
    let printed = draw(
        "PCLSelectFont='\x1b(s1p24v0s3b16602T' SetFont Point=300,300 SetCursor TextData='H' Text",
    );
    assert_eq!(
        printed.boxes(),
        draw(&format!("{} TextData='H' Text", ARIAL.replace("__'", "Bd'"))).boxes()
    );
}

#[test]
fn only_the_spacing_arrays_move_the_cursor() {
    let [first] = draw(&format!("{ARIAL} TextData='H' Text")).boxes()[..] else { panic!() };
    let boxes = draw(&format!(
        "{ARIAL} TextData='HH' XSpacingData=[10,20] YSpacingData=[200,300] Text TextData='HH' Text"
    ))
    .boxes();
    let corners: Vec<[f64; 2]> = boxes
        .iter()
        .map(|ink| [(ink[0] - first[0]).round(), (ink[1] - first[1]).round()])
        .collect();
    assert_eq!(corners, [[0.0, 0.0], [10.0, 200.0], [30.0, 500.0]]);
}

#[test]
fn emboldening_grows_a_glyph_upwards_and_to_the_right() {
    let ink = |bold: &str| {
        draw(&format!("{ARIAL} CharBoldValue={bold} SetCharBoldValue TextData='H' Text")).boxes()[0]
    };
    let (plain, bold) = (ink("0.0"), ink("0.1"));
    assert_eq!(
        [0, 1, 2, 3].map(|edge| (bold[edge] - plain[edge]).round()),
        [0.0, -14.0, 14.0, 0.0]
    );
}

#[test]
fn a_text_path_is_painted_like_any_path_and_can_be_searched() {
    let printed = draw(&format!("{ARIAL} TextData='Hi' XSpacingData=[72,22] TextPath PaintPath"));
    assert_eq!(printed.texts(), ["Hi"]);
    assert_eq!(
        printed.boxes().last(),
        draw(&format!("{ARIAL} TextData='Hi' XSpacingData=[72,22] Text")).boxes().last()
    );
}
