use crate::PLOT;
use crate::observe::{bounds, colors, lines, styles, widths};

/// A pen 1 mm wide.
const WIDE: &str = "BP;IP0,0,3000,4000;PW1;";

cases! { widths after PLOT;
    pw_is_in_millimetres: "PW2;PD1,1;PW;PD2,2;" => "2.000 | 0.350";
    pw_for_one_pen: "PW2,3;PD1,1;SP3;PD2,2;PW1;PD3,3;" => "0.350 | 2.000 | 1.000";
    pw0_is_a_printers_dot: "PW0;PD1,1;" => "0.085";
    wu1_is_per_cent_of_the_diagonal: "WU1;PD1,1;PW2;PD2,2;IP0,0,300,400;PD3,3;" => "0.125 | 2.500 | 0.250";
    wu_resets_the_widths: "PW2;WU0;PD1,1;" => "0.350";
}

cases! { widths after "\x1bE\x1b*c1440x1440Y\x1b*c4k8L\x1b%0BIN;";
    a_scaled_frame_scales_the_pen_by_its_smaller_factor: "PW2;PD1,1;" => "0.500";
}

cases! { styles after WIDE;
    a_wide_line_is_butt_and_mitered: "PD90,0,0,90;" => "stroke width 1 cap butt miter 5";
    la_square_and_beveled: "LA1,2,2,5;PD90,0,0,90;" => "stroke width 1 cap square bevel";
    la_round: "LA1,4,2,4;PD90,0,0,90;" => "stroke width 1";
    la_keeps_what_it_does_not_name: "LA1,2;LA3,9;PD90,0,0,90;" => "stroke width 1 cap square miter 9";
    a_bare_la_resets: "LA1,4,2,4,3,9;LA;PD90,0,0,90;" => "stroke width 1 cap butt miter 5";
}

cases! { styles after "BP;IP0,0,3000,4000;LA1,4,2,4;";
    lt1: "LT1,10,1;PD900,0;" => "stroke width 0.35 dash 0,10";
    lt2: "LT2,10,1;PD900,0;" => "stroke width 0.35 dash 5,5";
    lt3: "LT3,10,1;PD900,0;" => "stroke width 0.35 dash 7,3";
    lt4: "LT4,10,1;PD900,0;" => "stroke width 0.35 dash 8,1,0,1";
    lt5: "LT5,10,1;PD900,0;" => "stroke width 0.35 dash 7,1,1,1";
    lt6: "LT6,10,1;PD900,0;" => "stroke width 0.35 dash 5,1,1,1,1,1";
    lt7: "LT7,10,1;PD900,0;" => "stroke width 0.35 dash 7,1,0,1,0,1";
    lt8: "LT8,10,1;PD900,0;" => "stroke width 0.35 dash 5,1,0,1,1,1,0,1";
    a_pattern_is_4_per_cent_of_the_diagonal: "LT2;PD900,0;" => "stroke width 0.35 dash 2.5,2.5";
    lt_keeps_its_length_and_mode: "LT2,10,1;LT3;PD900,0;" => "stroke width 0.35 dash 7,3";
    the_residue_runs_on: "LT2,10,1;PD520,0;FT;PD520,900;" => "stroke width 0.35 dash 5,5 | stroke width 0.35 dash 5,5 phase 3";
    sp_clears_the_residue: "LT2,10,1;PD520,0;SP1;PD520,900;" => "stroke width 0.35 dash 5,5 | stroke width 0.35 dash 5,5";
    a_pen_in_pe_clears_the_residue: "LT2,10,1;PD520,0;PE:\u{c1}\u{bf}O\u{de};" => "stroke width 0.35 dash 5,5 | stroke width 0.35 dash 5,5";
    lt99_brings_back_type_and_residue: "LT2,10,1;PD520,0;LT;LT99;PD520,900;" => "stroke width 0.35 dash 5,5 | stroke width 0.35 dash 5,5 phase 3";
    lt99_is_ignored_once_the_pen_has_moved: "LT2;LT;PU1,0;LT99;PD900,0;" => "stroke width 0.35";
    ul_gives_proportions: "UL2,1,2,3,4;LT2,20,1;PD900,0;" => "stroke width 0.35 dash 2,4,6,8";
    ul_takes_a_negative_index: "UL-2,1,4;LT2,10,1;PD900,0;" => "stroke width 0.35 dash 2,8";
    ul_with_an_index_alone_resets_that_type: "UL2,1,4;UL2;LT2,10,1;PD900,0;" => "stroke width 0.35 dash 5,5";
    a_bare_ul_resets_all: "UL3,1,4;UL;LT3,10,1;PD900,0;" => "stroke width 0.35 dash 7,3";
}

cases! { lines after WIDE;
    lt0_dots_the_points: "LT0;PD10,0,10,10;" => "0,0 0,0 / 10,0 10,0 / 10,10 10,10";
    lt0_does_not_dot_control_points: "LT0;PD;BZ0,9,9,9,9,0;" => "0,0 0,0 / 9,0 9,0";
    an_adaptive_type_fits_whole_patterns: "LT-2,10,1;PD720,0;" => "0,0 90,0 / 270,0 450,0 / 630,0 720,0";
    an_adaptive_dash_goes_round_each_corner: "LT-2,10,1;PD400,0,400,200;" => "0,0 100,0 / 300,0 400,0 400,50 / 400,150 400,200";
    no_join_leaves_pieces: "LA2,6;PD90,0,90,90;" => "0,0 90,0 / 90,0 90,90";
    a_triangular_join_reaches_half_a_width: "LA2,3;PD90,0,90,90;" => "0,0 90,0 90,90 | fill 90,0 90,-20 104,-14 110,0 90,0";
    sm_marks_each_point_up_or_down: "SM*;PU900,900;PD900,0;SM;PD0,0;" => "* | 900,900 900,0 | * | 900,0 0,0";
    sm_with_a_blank_ends_symbol_mode: "SM*;SM ;PD9,9;" => "0,0 9,9";
}

cases! { bounds after WIDE;
    triangular_ends_reach_half_a_width: "LA1,3;PD100,0;" => "-20,-20 120,20 | -20,-20 120,20";
}

cases! { colors after PLOT;
    white_is_transparent: "PD1,1;SP;PD2,2;" => "000000";
    tr0_makes_white_opaque: "TR0;SP0;PD2,2;TR;PD3,3;" => "ffffff";
    sv_screens_lines_but_not_fills: "SV1,20;PD9,9;RR9,9;SV;PD1,1;" => "cccccc | 000000 | 000000";
    sv_remembers_its_option: "SV1,20;SV0;SV1;PD9,9;" => "cccccc";
    sv_with_a_pattern: "RF1,2,1,1,0;SV2,1;PD9,9;SV21,3;PD1,1;" => "pattern | pattern";
    sv_leaves_labels_alone: "SV1,20;LBA\x03" => "000000";
}

#[test]
fn a_symbol_is_centred_on_its_point() {
    let corners = bounds(&format!("{PLOT}SMH;PU;PA0,0;"));
    let (low, high) = corners.split_once(' ').unwrap();
    assert_eq!(low.replace('-', ""), high);
}

cases! { styles after crate::PRINTER;
    a_printer_gives_a_fine_line_butt_ends: "LA1,4;PU500,500;PD900,900;" => "stroke width 0.35 cap butt";
}

cases! { lines after crate::PLOT;
    pw_ends_what_lt99_could_bring_back: "LT0;LT;PW1;LT99;PD9,9;" => "0,0 9,9";
}

#[test]
fn a_line_that_comes_back_to_its_start_is_joined_there() {
    let dump = |end: &str| replot::dump(format!("BP;PW2;PD400,0,400,400,0,400,{end};")).unwrap();
    assert!(dump("0,0").contains(" Z\n") && !dump("0,1").contains(" Z\n"));
}

#[test]
fn a_printer_ignores_the_width_of_a_pen_that_it_does_not_have() {
    let job = format!("{}PW1,1;PW2,2;SP2;PU500,500;PD900,900;", crate::PRINTER);
    assert_eq!(crate::observe::widths(&job), "1.000");
}
