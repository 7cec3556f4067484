use roxmltree::Document;

use crate::{RASTER, convert, text_of};

const FLAT: &str = r#""format": "svg", "flatten": true"#;

fn attributes(file: &str, name: &str) -> Vec<String> {
    let document = Document::parse(file).unwrap();
    let all = document.descendants().flat_map(|node| node.attributes());
    all.filter(|attribute| attribute.name() == name)
        .map(|attribute| attribute.value().into())
        .collect()
}

#[test]
fn a_flat_line_ends_at_its_window_and_each_dash_is_a_line() {
    let file = text_of("IN;BP;SP1;IW100,0,500,900;LT2,5,1;PU0,200;PD4000,200;", FLAT);
    // The dashes are 100 units long, from 0, 200, 400 and so on.
    assert_eq!(attributes(&file, "d"), ["m200 200h100m100 0h100"]);
    assert!(!file.contains("clip") && !file.contains("dash"));
}

#[test]
fn a_wide_flat_line_beside_its_window_leaves_the_ink_that_reaches_in() {
    // The line is 160 units wide, so from 40 below the window it covers the window's lowest 40.
    let beside = text_of("IN;BP;SP1;PW4;IW0,200,400,600;PU-900,160;PD900,160;", FLAT);
    assert_eq!(attributes(&beside, "d"), ["m400 240h-400v-40h400z"]);
    let across = text_of("IN;BP;SP1;PW4;IW0,200,400,600;PU-900,400;PD900,400;", FLAT);
    assert!(!across.contains(r#"fill="currentColor""#), "{across}");
}

#[test]
fn a_flat_fill_ends_at_its_window() {
    let file = text_of("IN;SP1;IW0,0,100,50;PU-400,-400;RA400,400;", FLAT);
    assert!(attributes(&file, "d")[0].contains("h100v50") && !file.contains("clip"), "{file}");
}

#[test]
fn a_flat_file_has_only_paths_and_pictures() {
    for (input, element) in
        [("IN;SP1;PU0,0;LBPump\x03", "<path"), ("\x1bEPump\x1bE", "<path"), (RASTER, "<image")]
    {
        let file = text_of(input, FLAT);
        assert!(
            file.contains(element) && !file.contains("<use") && !file.contains("<text"),
            "{file}"
        );
    }
}

#[test]
fn pens_that_take_turns_get_one_layer_each() {
    let plot = "IN;SP2;PU0,0;PD9,9;SP1;PD20,0;SP2;PD30,9;SP3;PD40,0;";
    let pens = r#""pens": "[pen.1]\nname = 'walls <a>'\n[pen.3]\nname = '0.5 mm'""#;
    let file = text_of(plot, &format!(r#""format": "svg", "layers": true, {pens}"#));
    assert_eq!(attributes(&file, "label"), ["Pen 2", "walls <a>", "3 0.5 mm"]);
    assert_eq!(attributes(&file, "groupmode"), ["layer"; 3]);
}

#[test]
fn layers_that_put_a_fill_over_a_later_line_say_so() {
    let warnings = |x: u32| {
        let plot = format!("IN;SP1;PU0,0;PD9,9;SP2;PU100,100;RA400,400;SP1;PU{x},0;PD{x},500;");
        convert(plot, r#""format": "svg", "layers": true"#).report.warnings.len()
    };
    assert_eq!([warnings(200), warnings(600)], [1, 0]);
}

/// The contrast of two colours, as WCAG 2 defines it.
fn contrast(a: &str, b: &str) -> f64 {
    let [a, b] = [a, b].map(|color| {
        let replot::Rgb(red, green, blue) = color.parse().unwrap();
        let linear = [red, green, blue].map(|level| match f64::from(level) / 255.0 {
            value if value <= 0.04045 => value / 12.92,
            value => ((value + 0.055) / 1.055).powf(2.4),
        });
        0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05
    });
    a.max(b) / a.min(b)
}

#[test]
fn every_pen_reads_on_its_themes_paper() {
    let plot: String = (1..=7).map(|pen| format!("SP{pen};PR;PD99,9;")).collect();
    let file = |theme: &str| {
        text_of(&format!("IN;BP;NP8;{plot}"), &format!(r#""format": "svg", "theme": "{theme}""#))
    };
    for (theme, paper, least) in [("light", "white", 3.0), ("dark", "#1e1e1e", 4.5)] {
        let colors = attributes(&file(theme), "color");
        assert!(
            colors.len() == 7 && colors.iter().all(|color| contrast(color, paper) >= least),
            "{colors:?}"
        );
    }
    assert_eq!(attributes(&file("auto"), "color"), attributes(&file("light"), "color"));
    for color in attributes(&file("dark"), "color") {
        assert!(file("auto").contains(&format!("{{color:{color}}}")));
    }
}
