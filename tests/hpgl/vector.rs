use crate::PLOT;
use crate::observe::{bounds, kinds, lines, point_counts};

cases! { lines after PLOT;
    pd_draws_and_pu_moves: "PU10,20;PD30,20,30,50;PU0,0;PD5,5;" => "10,20 30,20 30,50 | 0,0 5,5";
    pa_keeps_the_pen_down: "PD;PA10,0;PA10,10;" => "0,0 10,0 10,10";
    pr_makes_pd_and_pu_relative: "PR;PU10,10;PD5,0,0,5;PA;PD0,0;" => "10,10 15,10 15,15 0,0";
    lowering_and_lifting_leaves_a_dot: "PU7,8;PD;PU;" => "7,8 7,8";
    aa_turns_anticlockwise: "PU100,0;PD;AA0,0,90,45;" => "100,0 71,71 0,100";
    a_negative_sweep_turns_clockwise: "PU100,0;PD;AA0,0,-90,45;" => "100,0 71,-71 0,-100";
    ar_counts_from_the_pen: "PU100,100;PD;AR0,50,180,90;" => "100,100 150,150 100,200";
    an_arc_with_the_pen_up_only_moves: "PU100,0;AA0,0,90;PD0,0;" => "0,100 0,0";
    at_goes_by_the_middle_point: "PD;AT100,100,200,0,90;" => "0,0 100,100 200,0";
    at_goes_the_long_way_if_it_must: "PU100,0;PD;AT-100,0,0,-100,90;" => "100,0 0,100 -100,0 0,-100";
    rt_counts_both_points_from_the_start: "PU10,10;PD;RT100,-100,200,0,90;" => "10,10 110,-90 210,10";
    at_back_to_its_start_is_a_circle: "PD;AT200,0,0,0,90;" => "0,0 100,-100 200,0 100,100 0,0";
    at_through_points_in_a_row_is_a_line: "PD;AT50,50,200,200;" => "0,0 200,200";
    at_with_its_middle_point_outside_runs_to_the_windows_edges: "IW-90,-9,900,9;PD;AT200,0,50,0;" => "0,0 -90,0 | 900,0 50,0";
    lost_mode_ignores_relative_moves_until_an_absolute_one: "PD1,1;PR2e9,0,5,5;CI9;PA7,7;PD9,9;" => "0,0 1,1 | 7,7 9,9 ! Malformed PD ! InkLost CI";
    ci_draws_with_the_pen_up_and_returns: "PU10,0;CI100,90;PD0,0;" => "110,0 10,100 -90,0 10,-100 110,0 | 10,0 0,0";
    a_negative_radius_starts_on_the_left: "CI-100,90;" => "-100,0 0,-100 100,0 0,100 -100,0";
    unequal_scales_make_an_ellipse: "SC0,30,0,20;CI1,90;" => "100,0 0,200 -100,0 0,-200 100,0";
    a_mirrored_scale_turns_arcs_round: "SC0,1,0,-1,2;PU100,0;PD;AA0,0,90,90;" => "100,0 0,-100";

    // In base 64 a last digit is 191 + d, and 10 is written as 20 and -10 as 21.
    pe_is_relative_and_draws: "PU5,5;PE\u{d3}\u{bf}\u{bf}\u{d4};" => "5,5 15,5 15,-5";
    pe_moves_up_and_absolutely_for_one_pair: "PU5,5;PE<=\u{d3}\u{d3}\u{d3}\u{bf};" => "10,10 20,10";
    // 1000 is written as 2000 = 16 + 31 * 64 = 16 + 30 * 32 + 1 * 1024.
    pe_puts_the_low_digit_first: "PEO\u{de}\u{bf};" => "0,0 1000,0";
    pe_in_base_32: "PE7O]`_;" => "0,0 1000,0";
    pe_with_two_fraction_bits: "PE>\u{c3}O\u{de}\u{bf};" => "0,0 250,0";
    pe_with_negative_fraction_bits: "PE>\u{c4}\u{d3}\u{bf};" => "0,0 40,0";
    pe_passes_over_blanks: "PEO\r\n\u{de} \u{bf};" => "0,0 1000,0";
    pe_is_in_user_units: "SC0,3,0,1,2;PE\u{d3}\u{d3};" => "0,0 30,10";
    pe_leaves_the_pen_down_and_plotting_absolute: "PE\u{d3}\u{bf};PU;PD3,3;" => "0,0 10,0 | 10,0 3,3";
    a_bare_pe_does_nothing: "PE;PA5,5;PD6,6;" => "5,5 6,6";
}

cases! { point_counts after PLOT;
    chords_are_five_degrees: "CI1000;" => "73";
    chords_are_rounded_up: "PU1000,0;PD;AA0,0,45,2;" => "24";
    chords_are_at_least_half_a_degree: "CI1000,0.01;" => "721";
    a_chord_of_over_half_a_turn_is_the_rest_of_it: "CI1000,270;" => "5";
    // 1000 * (1 - cos 30°) is just under 134.
    ct_gives_chords_by_their_deviation: "CT1;CI1000,134;CT;CI1000,90;" => "7 | 5";
}

// Such a curve reaches three quarters of the way to its control points, and the pen 7 further.
cases! { bounds after PLOT;
    bz_is_a_cubic: "PD;BZ0,400,400,400,400,0;" => "-7,-7 407,307";
    each_br_counts_from_its_own_start: "PU100,0;PD;BR0,400,400,400,400,0,0,-400,400,-400,400,0;" => "93,-307 907,307";
}

cases! { kinds after PLOT;
    pe_selects_a_pen: "PE\u{d3}\u{bf}:\u{c5}\u{d3}\u{bf};" => "Stroke 1 | Stroke 3";
    pe_selects_no_pen_in_a_polygon: "PM0;PE:\u{c5}\u{d3}\u{bf}\u{bf}\u{d3};PM2;EP;" => "Stroke 1";
}
