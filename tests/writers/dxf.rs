use replot::WarningKind;

use crate::{RASTER, convert, text_of};

const DXF: &str = r#""format": "dxf""#;

/// An entity, a table's record or a section's start: its group codes and values.
struct Object(Vec<(u16, String)>);

impl Object {
    fn get(&self, code: u16) -> Vec<&str> {
        self.0.iter().filter(|tag| tag.0 == code).map(|tag| tag.1.as_str()).collect()
    }
}

fn objects(file: &str, kind: &str) -> Vec<Object> {
    let lines: Vec<&str> = file.lines().collect();
    let tags: Vec<(u16, String)> =
        lines.chunks(2).map(|tag| (tag[0].trim().parse().unwrap(), tag[1].into())).collect();
    tags.chunk_by(|_, next| next.0 != 0)
        .filter(|tags| tags[0].1 == kind)
        .map(|tags| Object(tags.to_vec()))
        .collect()
}

#[test]
fn lines_that_go_on_from_each_other_are_one_closed_polyline_in_millimetres() {
    let file = text_of("IN;SP1;PU400,400;PD800,400;PU;PU800,400;PD800,600;PU;SP1;PD400,400;", DXF);
    let [line] = &objects(&file, "LWPOLYLINE")[..] else { panic!("{file}") };
    assert_eq!(
        [line.get(10), line.get(20), line.get(70)],
        [vec!["10", "20", "20"], vec!["10", "10", "15"], vec!["1"]]
    );
    assert!(file.contains("$INSUNITS\n 70\n4\n") && file.contains("$EXTMAX\n 10\n20\n 20\n15\n"));
}

#[test]
fn each_pen_is_a_layer_with_its_name_colour_and_weight() {
    let plot = "IN;BP;NP8;SP1;PW0.5;PU0,0;PD9,9;SP2;PW0.26;PD20,9;SP3;PD30,30;";
    let pens = r##""pens": "[pen.2-3]\nname = 'a/b'\n[pen.3]\ncolor = '#102030'""##;
    let layers = objects(&text_of(plot, &format!("{DXF}, {pens}")), "LAYER");
    let facts: Vec<String> = layers[1..]
        .iter()
        .map(|layer| [2, 62, 420, 370].map(|code| layer.get(code).concat()).join("|"))
        .collect();
    assert_eq!(facts, ["Pen 1|7||50", "a_b|1||25", "a_b (3)|7|1056816|25"]);
}

#[test]
fn a_line_ends_at_its_window_and_its_dashes_are_a_line_type() {
    let file = text_of("IN;BP;SP1;IW400,0,800,900;LT2,4,1;PU0,200;PD4000,200;", DXF);
    let line = &objects(&file, "LWPOLYLINE")[0];
    assert_eq!(line.get(10), ["10", "20"]);
    let line_type =
        objects(&file, "LTYPE").into_iter().find(|it| it.get(2) == line.get(6)).unwrap();
    assert_eq!(line_type.get(49), ["2", "-2"]);
}

#[test]
fn a_label_is_text_with_its_height_and_direction_and_no_control_code() {
    let file = text_of("IN;SP1;SI0.3,0.5;DI1,1;PU0,0;LBE 5%%d ^J\x03", DXF);
    let text = &objects(&file, "TEXT")[0];
    assert_eq!([text.get(1), text.get(50)], [["E 5%%%%%%d ^ J"], ["45"]]);
    assert!((text.get(40)[0].parse::<f64>().unwrap() - 5.0).abs() < 0.01);
}

#[test]
fn a_fill_with_a_hole_is_one_hatch() {
    let file = text_of(
        "IN;SP1;PU0,0;PM0;PD900,0,0,900,0,0;PM1;PU99,99;PD300,99,99,300,99,99;PM2;FP;",
        DXF,
    );
    assert_eq!(objects(&file, "HATCH")[0].get(93), ["3", "3"]);
}

#[test]
fn what_dxf_cannot_hold_gets_a_warning() {
    for (input, kind, word) in [
        (RASTER, WarningKind::InkLost, "raster"),
        ("\x1bE\x1b*c99a99b3g3P\x1bE", WarningKind::Approximated, "patterns"),
        ("IN;BP;SP1;PW9;PU0,0;PD900,0;", WarningKind::Approximated, "weight"),
    ] {
        let warnings = convert(input, DXF).report.warnings;
        assert!(
            warnings.len() == 1 && warnings[0].kind == kind && warnings[0].message.contains(word),
            "{warnings:?}"
        );
    }
}

#[test]
fn a_plot_whose_labels_run_sideways_keeps_its_axes() {
    let labels = "PU400,400;LBBACK 42\x03PU2400,400;LBBACK 42\x03PU4400,400;LBBACK 42\x03";
    let file = text_of(&format!("IN;SP1;DI0,1;PU0,0;EA8000,4000;{labels}"), DXF);
    assert!(file.contains("$EXTMAX\n 10\n200\n 20\n100\n"));
    assert_eq!(objects(&file, "TEXT")[0].get(50), ["90"]);
}
