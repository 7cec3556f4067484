//! A few bytes must not buy unbounded work.

use replot::{Error, Job, Limit, ReadOptions};

use crate::PLOT;
use crate::observe::{bytes, kinds, styles};

/// The limit that stops an input when all are a fiftieth of their size: 120,000 marks on a page.
fn refusal(input: &str) -> Option<Limit> {
    let mut options = ReadOptions::default();
    options.limit_factor = 0.02;
    match Job::with_options(&bytes(input), &options).unwrap().find_map(Result::err)? {
        Error::PastLimit { limit, .. } => Some(limit),
        error => panic!("{error}"),
    }
}

const MARKS: Option<Limit> = Some(Limit::PageMarks);

/// `setup`, and then `step` so many times.
fn repeat(setup: &str, step: &str, times: usize) -> String {
    format!("{setup}{}", step.repeat(times))
}

fn large_character() -> String {
    repeat("SD1,531;DL65", ",0,0,9,9", 500) + ";"
}

cases! { refusal after PLOT;
    a_fair_drawing_passes: &repeat("FT4,40;LT2;", "CI900;WG900,0,90;LBABC\x03", 100) => None;
    a_fine_hatch_on_a_vast_shape: "PW0;FT3,4;RA1e9,1e9;" => MARKS;
    a_dashed_hatch: "LT2,.1,1;FT3,40;RA1e5,1e5;" => MARKS;
    fine_dashes_on_a_vast_line: "LT2,.1,1;PD1e9,0;" => MARKS;
    fine_adaptive_dashes: "LT-2,.1,1;PD1e9,0;" => MARKS;
    a_polygon_filled_again_and_again: &repeat("WG900,0,360,.5;", "FP;", 1000) => MARKS;
    a_polygon_edged_again_and_again: &repeat("EW900,0,360,.5;", "EP;", 1000) => MARKS;
    a_polygon_filled_with_white: &repeat("EW900,0,360,.5;SP0;", "FP;", 1000) => MARKS;
    a_polygon_edged_with_white: &repeat("EW900,0,360,.5;SP0;", "EP;", 1000) => MARKS;
    curves_edged_again_and_again: &repeat(&(repeat("PM0;PD;", "BR0,9e5,9e5,0,9,9;", 50) + "PM2;"), "EP;", 100) => MARKS;
    vast_curves: &repeat("PD;", "BR0,9e5,9e5,0,9,9;", 5000) => MARKS;
    tiny_chords: &repeat("", "CI900,0;", 1000) => MARKS;
    tiny_chords_with_the_pen_up: &repeat("CI9;", "AR9,9,720,0;", 1000) => MARKS;
    a_large_character_repeated: &(repeat(&(large_character() + "LB"), "A", 1000) + "\x03") => MARKS;
    a_large_character_as_a_symbol: &repeat(&(large_character() + "SMA;"), "PR1,1;", 1000) => MARKS;
    a_long_label_replayed: &repeat(&(repeat("BL", "A", 1000) + "\x03"), "PB;", 20) => MARKS;
    a_large_palette_reset_again_and_again: &repeat("CI9;NP1024;", "PC;", 10_000) => MARKS;
    large_patterns_defined: &repeat("CI9;", "RF1,255,255,2;", 1000) => Some(Limit::PagePixelBytes);
    a_large_pattern_used: &repeat("RF1,255,255,2;FT11,1;", "SP1;RR9,9;", 1000) => Some(Limit::PagePixelBytes);
}

cases! { kinds after PLOT;
    a_hatch_finer_than_the_pen_is_one_fill: "FT4,.001;RA1e9,1e9;" => "Fill 1";
}

cases! { styles after PLOT;
    dashes_finer_than_any_device_are_solid: "LT2,.0001,1;PD1e9,0;" => "stroke width 0.35";
}

/// 10,000 dashes are few, but each has two round ends that must be built before they are counted.
#[test]
fn the_ends_of_dashes_are_paid_for_in_advance() {
    assert_eq!(refusal(&format!("{PLOT}CI9;SP0;LA1,4,2,3;LT2,.1,1;PD40000,0;")), MARKS);
}
