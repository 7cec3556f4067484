//! What real programs and instruments write, against the manual's advice.

use crate::observe::{colors, first_page, lines};

cases! { lines after "";
    junk_before_an_instruction: "IN;\n?$TSP 1;PD1,1;" => "0,0 1,1 ! Damaged";
    a_stray_etx_and_padding: "IN;SP1;\x03PD1,1;\0\0\x0c\x1a\u{ff}" => "0,0 1,1";
    lower_case: "in;sp1;pd1,1;lbab\x03" => "0,0 1,1 | ab";
    no_terminators: "BPINPSNPPCPW.1PU1,1PD2,2PU" => "1,1 2,2";
    a_comma_for_a_terminator: "IN;IP0,0,100,100;SC0,10,0,10,SP1,PD1,1;" => "0,0 10,10";
    a_line_break_for_a_terminator: "IN\r\nPU1,1\r\nPD2,2\r\n" => "1,1 2,2";
    a_line_break_among_numbers: "IN;PD1,1,\r\n2\n,2;" => "0,0 1,1 2,2";
    odd_numbers: "IN;PD0000001920,+0.0,0 ,4095,- 5,1e2;" => "0,0 1920,0 0,4095 -5,100";
    signs_for_separators: "IN;PD1-2+3-4;" => "0,0 1,-2 3,-4";
    no_in_and_no_sp: "PU1,1;PD2,2;" => "1,1 2,2";
    only_pen_0: "IN;SP0;PD2,2;" => "0,0 2,2";
    a_tool_named_by_a_letter: "IN;SP1;SPA;PD2,2;" => "0,0 2,2 ! Malformed SP";
    sc_before_ip: "IN;SC0,1,0,1;IP0,0,50,60;PD1,1;" => "0,0 50,60";
    a_degenerate_sc: "BP;SC0,0,0,0;PD1,1;" => "0,0 1,1 ! Malformed SC";
    rolands_instructions_are_not_hpgls: "IN;!MC1;!VZ2;!PZ-20,100;!DR0;PD1,1;!PG;PD2,2;" => "0,0 1,1 || 0,0 2,2";
    a_mills_moves_are_named: "IN;PD1,1;!ZZ5,5,-5;" => "0,0 1,1 ! InkLost !ZZ";
    a_cutters_speeds_and_forces: "IN;VS20;FS80;!FS90;ZF50;YP100;ZS50;XR5000;PD1,1;" => "0,0 1,1";
    a_bare_er_after_rr: "BP;RR9,9ER;" => "fill 0,0 9,0 9,9 0,9 0,0";
    a_width_inside_a_polygon: "BP;PM0;PW0;PD9,0,9,9;PM2;FP;" => "fill 0,0 9,0 9,9 0,0";
    a_second_plot_that_takes_up_no_pen: "IN;SP1;PD1,1;SP0;PG;PD2,2;SP0;IN;PU0,0;PD3,3;" => "0,0 1,1 || 0,0 2,2 | 0,0 3,3";
    an_overstruck_zero: "IN;LB30\x08/0\x08/ kHz\x03" => "300 kHz";
    an_underlined_digit: "IN;LBCH1\x08_\x03" => "CH1";
    the_slashed_o_of_set_3_in_labels_of_its_own:
        "IN;LB1\x03CS3;LB[\x03CS;LB\x03CS3;LB[\x03CS;LB kHz \x03CS3;LB[.[ K[GE\x03" => "100 kHz 0.0 KØGE";
    the_slashed_o_of_set_3_as_a_diameter: "IN;CS3;LB[25 4[12 x 100\x03" => "Ø25 4Ø12 x 100";
    the_slashed_o_of_set_3_in_a_number: "IN;CA3;LB1\x0e[\x0fdB K\x0e[\x0fGE\x03" => "10dB KØGE";
    lf_as_the_label_terminator: "IN;DT\n;LBA\nPU0,0;PD1,1;" => "A | 0,0 1,1";
    ff_as_the_label_terminator: "IN;DT\x0c;LBA\x0cPU0,0;PD1,1;" => "A | 0,0 1,1";
    a_first_line_that_ends_inside_a_label: "IN;SP1;LBFlow; hot and cold water\r\nB\x03PU0,0;PD1,1;" => "Flow; hot and cold water | B | 0,0 1,1";
    utf_8_in_a_label: "IN;LB5 \u{c2}\u{b5}m\x03" => "5 µm";
    a_comment_without_quotes: "BP;CO drawn in spring;PD1,1;" => "0,0 1,1";
    a_title_without_its_kind: "BP\"PD9,9\";PD1,1;" => "0,0 1,1";
    pe_without_its_semicolon: "BP;PE\u{d3}\u{bf}PUSP0;" => "0,0 10,0";
    a_sheet_50_metres_long: "BP;PS2000000,36000;PU-5,-5;PD2000001,1;" => "-5,-5 2000001,1";
    a_move_to_the_start_after_pm0: "BP;PM0;PU5,5;PD9,5,9,9,5,5;PM2;FP;" => "fill 5,5 9,5 9,9 5,5";
    loops_without_pm1: "BP;PM0;PD9,0,9,9,0,0;PU20,0;PD29,0,29,9,20,0;PM2;FP;" => "fill 0,0 9,0 9,9 0,0 / 20,0 29,0 29,9 20,0";
    pjl_round_a_plot: "\x1b%-12345X@PJL ENTER LANGUAGE=HPGL2\nIN;PD1,1;PG;\x1b%-12345X" => "0,0 1,1";
    an_escape_into_plotter_mode: "\x1b%-1BIN;PD-1,-1;PG;\x1b%0A" => "0,0 -1,-1";
}

cases! { colors after "";
    pc_for_256_pens_without_np: "BP;PC255,1,2,3;SP255;CI9;" => "010203";
}

// Windows drivers make Y point down, whichever way the drawing lies.
cases! { first_page after "BP;PS8000,6000;";
    a_mirrored_quarter_turn_lies_as_on_the_sheet: "RO90;IP0,0,1016,-1016;PD9,9;" => "page 1 plot turned 90";
    a_mirrored_half_turn_is_upright_as_it_is: "RO180;IP0,0,1016,-1016;PD9,9;" => "page 1 plot";
}

#[test]
fn a_plot_with_exponents_throughout_is_still_a_plot() {
    let drawn = lines(&format!("IN;{}", "PU1.5e+02,6.1e-17,2E1,1e1;".repeat(50) + "PD9,9;"));
    assert_eq!(drawn, "20,10 9,9");
}
