use crate::PLOT;
use crate::observe::{cells, labels, lines};

/// Capitals 240 high on lines 480 apart. A character's body is 160 wide, and its cell 1.5 times
/// that (figure 23-7).
const SIZED: &str = "BP;SI.4,.6;";

cases! { labels after PLOT;
    the_default_font_has_9_characters_to_the_inch: "PU5,7;LBABCDEFGHIJ\x03" => "ABCDEFGHIJ 5,7 1021,7";
    // 1.33 times 11.5 points.
    and_its_line_feed: "LBA\r\nB\x03" => "A 0,0 | B 0,-216";
}

cases! { labels after SIZED;
    labels_run_on: "LBA\x03LBB\x03" => "AB 0,0 240,0";
    a_line_feed_keeps_the_column: "LBA\nB\x03" => "A 0,0 | B 240,-480";
    a_carriage_return_goes_back_past_earlier_labels: "PU50,0;LBA\x03LBB\r\nC\x03" => "AB 50,0 290,0 | C 50,-480";
    a_backspace_overstrikes: "LBAB\x08\nC\x03" => "AB 0,0 240,0 | C 240,-480";
    a_tab_goes_to_every_eighth_column: "LBA\tB\x03" => "A 0,0 | B 1920,0";
    other_control_codes_are_ignored: "LBA\x07\x0bB\x03" => "AB 0,0 240,0";
    td1_prints_control_codes_as_spaces: "TD1;LBA\rB\x03" => "A B 0,0 480,0";
    di_sets_the_carriage_return_point: "LBA\x03DI;LB\r\nB\x03" => "A 0,0 | B 240,-480";
    dt_sets_a_silent_terminator: "DT#;LBA;B#" => "A;B 0,0 480,0";
    dt_mode_0_prints_it: "DT#,0;LBA#" => "A# 0,0 240,0";
    dt_mode_0_carries_out_a_control_code: "DT\n,0;LBA\nLBB\n" => "A 0,0 | B 240,-480";
    a_bare_dt_is_etx_again: "DT#;DT;LBA#\x03" => "A# 0,0 240,0";
    cp_moves_by_cells_and_lines: "CP2,-.5;LBA\x03" => "A 480,-240";
    a_bare_cp_is_a_new_line: "LBA\x03CP;LBB\x03" => "A 0,0 | B 0,-480";
    cp_moves_the_line_but_not_the_margin: "CP2,1;LB\rA\x03" => "A 0,480";
    cp_follows_the_direction: "DI0,1;CP1,1;LBA\x03" => "A -480,240";
    cp_lifts_the_pen: "PD;CP1,0;LBA\x03PU;" => "A 240,0";
    es_widens_cells_and_lines: "ES.5,1;LBAB\r\nC\x03" => "AB 0,0 360,0 | C 0,-960";
    es_narrows_them: "ES-.1,-.25;LBAB\x03CP;LBC\x03" => "AB 0,0 216,0 | C 0,-360";
    dv2_goes_left: "DV2;LO7;LBAB\x03" => "A -160,0 | B -400,0";
    dv_can_reverse_line_feeds: "DV0,1;LBA\r\nB\x03" => "A 0,0 | B 0,480";
    // A stacked character takes 0.96 em, and a column is an em wide, as in GhostPCL.
    dv1_goes_down_and_feeds_left: "SI.8,.6;DV1;LO3;LBAB\r\nC\x03" => "A 0,-240 | B 0,-586 | C -690,-240";
    dv3_goes_up_and_feeds_right: "SI.8,.6;DV3;LBAB\r\nC\x03" => "A 0,0 | B 0,346 | C 690,0";
    dv1_with_lo3_runs_on: "DV1;LO3;LBA\x03LBB\x03" => "A 0,-240 | B 0,-586";
    a_bad_dv_changes_nothing: "DV4,1;LBA\r\nB\x03" => "A 0,0 | B 0,-480 ! Malformed DV";
    lo2_centres_the_height: "LO2;LBAB\x03" => "AB 0,-120 240,-120";
    lo3_hangs: "LO3;LBAB\x03" => "AB 0,-240 240,-240";
    lo4_centres_the_ink: "LO4;LBAB\x03" => "AB -200,0 40,0";
    lo9_ends_at_the_pen: "LO9;LBAB\x03" => "AB -400,-240 -160,-240";
    lo11_keeps_half_a_body_away: "LO11;LBA\x03" => "A 80,120";
    lo15_is_lo5: "LO15;LBA\x03" => "A -80,-120";
    lo19_keeps_away_on_the_other_side: "LO19;LBA\x03" => "A -240,-360";
    lo21_is_where_pcl_prints: "LO21;LBA\x03" => "A 0,0";
    lo_places_each_line: "LO7;LBAB\r\nC\x03" => "AB -400,0 -160,0 | C -160,-480";
    a_centred_label_leaves_the_pen: "LO4;LBAB\x03LO1;LB\nC\x03" => "AB -200,0 40,0 | C 0,-480";
    lm1_gives_sm_two_bytes: "LM1;SM\0*;LM1;PU0,0;SM\0;PU900,0;LM0;LBA\x03" => "* -80,-120 | A 900,0";
    a_new_label_mode_ends_symbol_mode: "SM*;LM2;PU900,0;LBA\x03" => "A 900,0";
    lm_gives_the_row_of_a_16_bit_set: "SD1,590;LM0,4;TD1;LB\x16\x03" => "Ж 0,0";
    an_8_bit_set_has_no_rows: "LM0,4;LBA\x03" => "A 0,0";
    lm1_reads_two_bytes_to_a_character: "LM1;LB\0A\0B\0\x03" => "AB 0,0 240,0";
}

cases! { lines after SIZED;
    the_pen_goes_on_from_the_next_cell: "LBAB\x03PR;PD0,9;" => "AB | 480,0 480,9";
}

cases! { cells after PLOT;
    si_is_in_centimetres: "SI.4,.6;LBA\x03" => "240,0 0,240";
    a_bare_si_is_the_fonts_size: "SI1,1;SI;LBA\x03" => "113,0 0,108";
    negative_sizes_mirror: "SI-.4,.6;LBA\x03SI.4,-.6;LBA\x03" => "-240,0 0,240 | 240,0 0,-240";
    sr_follows_p1_and_p2: "SR4,5;LBA\x03IP0,0,-6000,2000;LBA\x03" => "180,0 0,200 | -360,0 0,100";
    a_bare_sr: "SR;LBA\x03" => "34,0 0,60";
    sl_is_a_tangent: "SI.4,.6;SL.5;LBA\x03SL;LBA\x03" => "240,0 120,240 | 240,0 0,240";
    a_mirror_image_leans_the_other_way: "SL.5;SI-.4,.6;LBA\x03SI.4,-.6;LBA\x03" => "-240,0 -120,240 | 240,0 120,-240";
    di_is_run_and_rise: "SI.4,.6;DI4,3;LBA\x03" => "192,144 -144,192";
    dr_follows_p1_and_p2: "SI.4,.6;DR1,1;LBA\x03" => "144,192 -192,144";
    sb1_squares_the_direction_and_drops_the_slant: "SB1;SL1;DI1,2;LBA\x03" => "0,113 -108,0";
    sb1_rounds_45_degrees_down: "SB1;DI1,1;LBA\x03" => "113,0 0,108";
    sb1_does_not_mirror: "SB1;SI-.4,-.6;LBA\x03" => "240,0 0,230";
    pitch_sizes_a_fixed_font: "SD3,4,4,99;LBA\x03" => "254,0 0,243";
}

#[test]
fn an_arc_capital_is_as_wide_as_si_says_and_its_space_is_a_cell() {
    assert_eq!(lines(&format!("{SIZED}SD2,1,7,50;CP2,0;PD;PU;")), "480,0 480,0");
    // V spans the whole body. The pen adds its width.
    let ink = crate::observe::bounds(&format!("{SIZED}SD2,1,7,50,6,9999;PW0;LBV\x03"));
    let x: Vec<i32> = ink.split([' ', ',']).step_by(2).map(|x| x.parse().unwrap()).collect();
    assert!((160..170).contains(&(x[1] - x[0])), "{ink}");
}
