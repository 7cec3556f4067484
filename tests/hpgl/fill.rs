use crate::observe::{colors, lines, styles, tiles};
use crate::{PLOT, PRINTER};

cases! { lines after PLOT;
    ft3_hatches: "FT3,40;PU0,10;RA50,100;" => "0,40 50,40 / 0,80 50,80";
    ft4_hatches_both_ways: "FT4,40;PU10,10;RA50,50;" => "10,40 50,40 | 40,10 40,50";
    a_hatch_has_an_angle: "FT3,100,45;PU0,-10;RA50,60;" => "0,0 50,50";
    the_spacing_is_1_per_cent_of_the_diagonal: "FT3;PU0,10;RA9,110;" => "0,50 9,50 / 0,100 9,100";
    the_spacing_is_in_user_units_of_x: "SC0,100,0,4000;FT3,2;SC;PU0,10;RA9,130;" => "0,60 9,60 / 0,120 9,120";
    such_a_spacing_follows_p1_and_p2: "SC0,3000,0,4000;FT3,60;IP0,0,6000,4000;PU0,10;RA5,130;" => "0,120 10,120";
    it_follows_a_new_scale: "SC0,3000,0,4000;FT3,60;SC0,1500,0,4000;PU0,10;RA5,130;" => "0,120 10,120";
    turning_scaling_off_freezes_it: "SC0,100,0,4000;FT3,2;SC;IP0,0,6000,9;PU0,10;RA9,130;" => "0,60 9,60 / 0,120 9,120";
    an_isotropic_area_gives_the_default_spacing: "IP0,0,3000,9000;SC0,3000,0,4000,1,0,0;FT3;PU0,10;RA9,60;" => "0,50 9,50";
    ft_remembers_its_options: "FT3,40,90;FT1;FT3;PU10,0;RA50,9;" => "40,0 40,9";
    a_bare_ft_forgets_them: "FT3,40,90;FT;FT3;PU0,10;RA9,60;" => "0,50 9,50";
    ac_anchors_the_hatch: "AC0,15;FT3,40;RA9,60;" => "0,15 9,15 / 0,55 9,55";
    a_hatch_spares_a_hole: "FT3,100;PU0,-9;PM0;PD90,-9,90,9,0,9;PM1;PD30,-5,60,-5,60,5,30,5;PM2;FP;FP1;" => "0,0 30,0 / 60,0 90,0 | 0,0 90,0";
    lines_that_touch_are_a_solid_fill: "FT3,5;RA50,50;" => "fill 0,0 50,0 50,50 0,50 0,0";
}

cases! { styles after PLOT;
    a_hatch_has_the_pens_line: "PW1;LA1,4,2,4;LT2,10,1;FT3,400;PU0,-9;RA900,9;" => "stroke width 1 dash 5,5";
}

cases! { colors after PLOT;
    ft1_and_ft2_are_solid: "SP2;FT1;RR9,9;FT2;RR9,9;" => "ff0000 | ff0000";
    a_plotter_shades_by_the_number: "FT10,40;RR9,9;SP2;RR9,9;" => "999999 | ff9999";
    a_pattern_that_was_never_defined_is_solid: "FT11,2;RR9,9;" => "000000";
    rf_with_an_index_alone_is_solid_again: "RF2,2,1,1,0;FT11,2;RR9,9;RF2;RR9,9;" => "pattern | 000000";
    a_missing_pcl_pattern_is_solid: "FT22,7;RR9,9;" => "000000 ! Approximated";
}

cases! { colors after PRINTER;
    // Its shades from 21 to 35 per cent ink a quarter of the paper.
    a_printer_has_eight_shades: "FT10,21;RR9,9;FT10,35;RR9,9;" => "bfbfbf | bfbfbf";
}

// A pixel is 1/300 inch, so 3 make 10 units and 16 make 54. Of the corners of all the tiles,
// a dump gives the one next to the origin.
cases! { tiles after PLOT;
    rf_repeats_from_the_anchor: "RF1,3,2,1,0,0,0,1;AC5,3;FT11,1;RR90,90;" => "3x2 5,3 10,0";
    rf_in_colour: "RF1,3,1,2,3,5;FT11,1;RR90,90;" => "3x1 0,0 10,0";
    ft21_is_a_pcl_cross_hatch: "FT21,5;RR90,90;" => "16x16 0,0 54,0";
}

cases! { tiles after "\x1bE\x1b*c7G\x1b*c10W\0\0\x01\0\0\x02\0\x03\u{80}\x40\x1b%0BIN;";
    ft22_is_a_pcl_pattern: "AC4,2;FT22,7;RR90,90;" => "3x2 4,2 10,0";
}

#[test]
fn a_pattern_turns_with_the_axes() {
    let tile = tiles(&format!("{PRINTER}RO90;PU0,0;RF1,3,2,1;FT11,1;RR90,90;"));
    assert!(tile.ends_with(" 0,10"), "{tile}");
}
