use replot::{Job, Language};

use crate::PLOTTER;
use crate::observe::{bounds, cells, colors, labels, lines, styles};

/// Characters 160 by 240, in cells of 240 by 480.
const SIZED: &str = "IN;SP1;SI.4,.6;";

cases! { lines after PLOTTER;
    p1_and_p2_are_the_7470as: "SC0,1,0,1;PU0,0;PD1,1;" => "250,279 10250,7479";
    they_change_places_after_ro90: "RO90;IP;SC0,1,0,1;PU0,0;PD1,1;" => "279,250 7479,10250";
    ps0_is_the_large_sheet: "PS0;SC0,1,0,1;PU0,0;PR;PD1,1;" => "170,602 15370,10602";
    ps4_is_the_small_one: "PS4;SC0,1,0,1;PU0,0;PD1,1;" => "250,279 10250,7479";
    ticks_are_half_a_per_cent_to_each_side: "XT;YT;" => "0,-36 0,36 | -50,0 50,0";
    tl_sets_both_sides: "TL10,1;XT;TL;XT;" => "0,-72 0,720 | 0,-36 0,36";
    tl_with_one_length_has_one_side: "TL100;YT;" => "0,0 10000,0";
    a_tick_leaves_the_pen_down: "PD9,0;XT;PA20,0;" => "0,0 9,0 | 9,-36 9,36 | 9,0 20,0";
    sp0_puts_the_pen_away: "PD1,1;SP0;PD2,2;" => "0,0 1,1 ! InkLost SP";
    a_dot_is_made_before_the_pen_is_put_away: "PU5,5;PD;SP0;PU;" => "5,5 5,5";
    a_degenerate_sc_turns_scaling_off: "SC0,1,0,1;SC0,0,0,0;PD5,5;" => "0,0 5,5";
    in_leaves_the_pen_where_it_is: "PU5,5;IN;PD9,9;" => "5,5 9,9";
    ps_for_the_loaded_paper_changes_nothing: "IP0,0,9,9;PS4;SC0,1,0,1;PD1,1;" => "0,0 9,9";
    a_point_out_of_range_is_dropped: "PD;PA1,1,2e9,0,5,5;" => "0,0 1,1 5,5 ! Malformed PD";
    a_mnemonic_may_be_split: "PU1,1;P D 5,5;P,D9,9;" => "1,1 5,5 9,9";
    a_wedge_stays_round: "IP0,0,100,200;SC0,1,0,1;EW1,0,90,90;" => "0,0 100,0 0,100 0,0";
    fill_types_share_their_spacing: "FT3,40;FT4;PU10,10;RA50,50;" => "10,40 50,40 | 40,10 40,50";
    a_spacing_of_0_is_solid: "FT3,0;RA9,9;" => "fill 0,0 9,0 9,9 0,9 0,0";
    ft5_is_ignored_without_uf: "FT3,40;FT5;PU0,10;RA9,50;" => "0,40 9,40";
    uf_spaces_the_lines_of_ft5: "UF1,3;FT5,200;PU0,10;RA9,210;" => "0,50 9,50 | 0,200 9,200 ! Approximated UF";
    af_and_ah_end_the_page: "PD1,1;AF;PD2,2;AH;PD3,3;" => "0,0 1,1 || 0,0 2,2 || 0,0 3,3";
    fr_advances_by_p2_less_p1: "PD1,1;PU;FR;PU0,0;PD1,1;" => "0,0 1,1 | 10000,0 10001,1";
    questions_are_silent: "OP;OS;OE;OI;OA;OH;IM;DP;DC;AP;PD1,1;" => "0,0 1,1";
    device_control_is_silent: "\x1b.Y\x1b.I81;;17:\x1b.N;19:PD1,1;\x1b.Z" => "0,0 1,1";
    pt_leaves_a_solid_fill_solid: "PT.7;RA9,9;" => "fill 0,0 9,0 9,9 0,9 0,0";
    wd_writes_only_to_the_panel: "WDPD9,9\x03PD1,1;" => "0,0 1,1";
}

cases! { lines after SIZED;
    uc_moves_on_its_grid: "UC1,0,99,3,8,-99,0,-4,99,-4,0;" => "40,0 160,240 / 160,120 0,120";
    uc_takes_one_cell: "UC99,1,1,-99;PR;PD0,9;" => "0,0 40,30 | 240,0 240,9";
    uc_follows_direction_and_slant: "DI0,1;SL1;UC99,0,8;" => "0,0 -240,240";
    uc_drops_an_unmatched_increment: "UC99,1,1,2,-99;" => "0,0 40,30 ! Malformed UC";
    uc_can_make_a_dot: "UC2,4,99,-99;" => "80,120 80,120";
    a_bare_uc_is_a_carriage_return: "LBA\x03UC;PR;PD0,9;" => "A | 0,0 0,9";
}

cases! { labels after SIZED;
    a_cell_is_one_and_a_half_widths_by_two_heights: "LBAB\r\nC\x03" => "AB 0,0 240,0 | C 0,-480";
    a_printable_terminator_is_printed: "DT#;LBA#" => "A# 0,0 240,0";
    a_vertical_tab_goes_up_a_line: "LBA\x0bB\x03" => "A 0,0 | B 240,480";
    a_tab_goes_back_half_a_cell: "LBA\t\nB\x03" => "A 0,0 | B 120,-480";
    bl_waits_for_pb: "BLAB\x03PU0,900;PB;PU0,0;PB;" => "AB 0,900 240,900 | AB 0,0 240,0";
    pb_repeats_the_last_label: "LBA\x03PU0,900;PB;" => "A 0,0 | A 0,900";
    cs_sets_the_standard_set: "CS33;LB[\x03" => "Ä 0,0";
    dt_takes_a_semicolon: "DT;LBA;" => "A; 0,0 240,0";
    unless_the_label_ends_with_etx: "DT;LBA;B\x03" => "A;B 0,0 480,0";
    ds_and_iv_choose_among_four_sets: "DS3,33;IV3;LB[\x03IV;LB[\x03" => "Ä[ 0,0 240,0";
    iv_fills_the_upper_half: "DS2,33;IV2,1;LB[\u{db}\x03" => "[Ä 0,0 240,0";
    cm1_puts_the_alternate_set_there: "CA7;CM1;LB\u{c5}\x03" => "é 0,0";
    the_default_direction_is_relative: "IP9,0,0,9;LBAB\x03" => "AB 0,0 -240,0";
    ca_sets_the_alternate_set: "CA3;LB[\x0e[\x03" => "[Ø 0,0 240,0";
}

cases! { lines after PLOTTER;
    a_symbol_keeps_its_set: "CS33;SM[;CS0;PA0,0;" => "Ä";
}

// P1 and P2 are 5000 apart, so the default pattern is 5 mm long.
cases! { styles after "IN;SP1;IP0,0,3000,4000;";
    lt_without_a_length_takes_the_default: "LT2,8;LT2.9;PD900,0;" => "stroke width 0.35 cap butt dash 2.5,2.5";
    lt_ignores_a_type_that_it_does_not_have: "LT2;LT20;PD900,0;" => "stroke width 0.35 cap butt dash 2.5,2.5";
}

cases! { cells after PLOTTER;
    // 0.75 per cent of 10000, and 1.5 of 7200.
    the_size_is_relative: "LBA\x03IP0,0,8000,8000;LBA\x03" => "113,0 0,108 | 90,0 0,120";
    a_bare_si_is_187_by_269: "IP0,0,9,9;SI;LBA\x03" => "112,0 0,108";
    on_the_large_sheet_it_is_285_by_375: "PS0;SI;LBA\x03" => "171,0 0,150";
}

cases! { bounds after PLOTTER;
    iw_is_in_plotter_units: "SC0,1,0,1;IW10,20,30,40;RA1,1;" => "10,20 30,40";
}

cases! { colors after PLOTTER;
    pens_read_well_on_white: "CI9;SP2;CI9;SP4;CI9;" => "000000 | ff0000 | be8c00";
}

#[test]
fn a_plot_is_hpgl1_until_something_says_otherwise() {
    let language = |input: &str| {
        let mut job = Job::new(input.as_bytes()).unwrap();
        job.next().unwrap().unwrap();
        job.language().unwrap()
    };
    assert_eq!(language("IN;SP1;PD1,1;LBPW1;\x03"), Language::Hpgl1);
    for sign in ["BP;", "PE;", "PW1;", "NP8;", "LA;", "SD;"] {
        assert_eq!(language(&format!("IN;SP1;PD1,1;{sign}")), Language::Hpgl2, "{sign}");
    }
}

#[test]
fn sets_10_to_19_are_proportional() {
    let width = |set: u8| {
        let plot = format!("IN;SP1;CS{set};LBiiiiiiii\x03");
        replot::Job::new(plot.as_bytes()).unwrap().next().unwrap().unwrap().size_mm().0
    };
    assert!(width(10) < width(0) && width(20) == width(0));
}

/// The columns of the 7475A manual's table of character sets, on pages C-10 to C-12.
#[test]
fn the_national_sets_are_the_manuals() {
    for (set, expected) in [
        (6, "#$@[¥]^`{|}~"),
        (9, "#¤@[\\]^`{|}‾"),
        (30, "#¤@ÄÖÅ^`äöå‾"),
        (31, "#¤ÉÄÖÅÜéäöåü"),
        (32, "#$@ÆØÅ^`æøå‾"),
        (33, "#$§ÄÖÜ^`äöüß"),
        (34, "£$à°ç§^`éùè¨"),
        (35, "£$@[\\]^`{|}‾"),
        (36, "£$§°çé^ùàòèì"),
        (37, "£$§¡Ñ¿^`°ñç~"),
        (38, "#$§ÃÇÕ^`ãçõ°"),
        (39, "§$@ÆØÅ^`æøå~"),
    ] {
        assert_eq!(lines(&format!("{PLOTTER}CS{set};LB#$@[\\]^`{{|}}~\x03")), expected);
    }
    assert_eq!(lines(&format!("{PLOTTER}CS7;LB!3@^w~\x03")), "À°âß¼±");
    assert_eq!(lines(&format!("{PLOTTER}CS8;LB!1@]_\x03")), "｡ｱﾀﾝﾟ");
}
