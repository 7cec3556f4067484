use crate::observe::{bounds, colors, fonts, kinds, labels, lines, stroke_weights};
use crate::{PLOT, PRINTER};

const UNIVERS: &str = "BP;SD2,1,4,72,7,4148;";

/// Font 15 is Univers Bold. Font 1 is a bitmap font of 12 points, with an L that is 3 by 4 dots.
const WITH_FONT_IDS: &str = concat!(
    "\x1bE\x1b*c15D\x1b(s1p18v0s3b4148T\x1b*c6F",
    "\x1b*c1D\x1b)s64W\0\x40\0\x01\0\0\0\0\0\0\0\x32\0\x01\x01\x15\0\x50\0\u{c8}",
    "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0Dots            ",
    "\x1b*c76E\x1b(s20W\x04\0\x0e\x01\0\0\0\0\0\x04\0\x03\0\x04\0\x28\u{80}\u{80}\u{80}\u{e0}",
    "\x1b%0BIN;"
);

cases! { fonts after PRINTER;
    the_default_is_the_stick_font: "LBA\x03" => "Stick";
    proportional_spacing_gives_the_arc_font: "SD2,1;LBA\x03" => "Arc";
    sd_selects_by_attributes: "SD1,21,2,1,4,25,5,1,6,3,7,4101;LBA\x03" => "CG Times Bold Italic";
    sd_keeps_the_kinds_that_it_does_not_name: "SD2,1,7,4148;SD6,3;LBA\x03" => "Univers Bold";
    a_bare_sd_resets: "SD2,1,7,4148;SD;LBA\x03" => "Stick";
    ad_selects_nothing: "AD2,1,7,4148;LBA\x03" => "Stick";
    sa_selects_the_alternate_font: "AD2,1,7,4148;SA;LBA\x03" => "Univers";
    ss_selects_the_standard_font: "AD2,1,7,4148;SA;SS;LBA\x03" => "Stick";
    shift_out_outlasts_its_label: "AD2,1,7,4148;LB\x0e\x03LBA\x03" => "Univers";
    shift_in_is_ss: "AD2,1,7,4148;SA;LB\x0fA\x03" => "Stick";
}

cases! { fonts after WITH_FONT_IDS;
    fi_selects_by_id: "FI15;LBL\x03" => "Univers Bold";
    fn_sets_the_alternate_font: "FN15;LBL\x0eL\x03" => "Stick | Univers Bold";
    fi_with_an_unknown_id_is_ignored: "FI9;LBL\x03" => "Stick ! Malformed FI";
    fi_allows_a_bitmap_font: "FI1;LBL\x03" => "Dots";
    sb0_takes_it_away_at_once: "FI1;SB0;LBL\x03" => "CG Times";
    sb1_lets_sd_find_a_bitmap_font: "SB1;SD2,1,4,12,7,0;LBL\x03" => "Dots";
    sb0_does_not: "SD2,1,4,12,7,0;LBL\x03" => "CG Times";
}

cases! { bounds after WITH_FONT_IDS;
    a_bitmap_is_neither_sized_nor_slanted: "FI1;SI2,2;SL1;LBL\x03" => "254,508 264,522";
}

cases! { labels after PLOT;
    // Byte 197 is é in Roman-8, and Å in Latin-1, which is set 14.
    the_symbol_set_is_roman_8: "LB\u{c5}\x03" => "é 0,0 ! Ambiguous LB";
    sd_sets_the_symbol_set: "SD1,14;LB\u{c5}\x03" => "Å 0,0";
    courier_follows_the_pitch: "SD3,8,7,4099;LBAB\x03" => "AB 0,0 127,0";
    // A quarter of 72 points.
    lo11_keeps_a_quarter_em_from_an_outline_font: "SD2,1,4,72,7,4148;LO11;LBA\x03" => "A 254,254";
}

cases! { stroke_weights after PLOT;
    weight_9999_is_the_pens_width: "PW.8;SD6,9999;LBA\x03" => "0.8";
}

#[test]
fn other_weights_grow_with_the_number_and_the_size_but_not_the_pen() {
    let weight =
        |setup| stroke_weights(&format!("{PLOT}SI.5,.5;{setup}LBA\x03")).parse::<f64>().unwrap();
    assert!(weight("SD6,-3;") < weight("") && weight("") < weight("SD6,3;"));
    assert!((weight("SI1,1;") - 2.0 * weight("")).abs() < 0.002);
    assert_eq!(weight("PW2;"), weight(""));
}

cases! { kinds after UNIVERS;
    characters_are_filled_and_not_edged: "LBA\x03" => "Text 1";
    cf0_edges_with_the_pen_in_use: "SP2;CF0;LBA\x03" => "Text 2 | Stroke 2";
    cf0_edges_with_a_given_pen: "CF0,3;LBA\x03" => "Text 1 | Stroke 3";
    cf2_hatches_and_ignores_the_edge_pen: "FT3,50;CF2,3;LBA\x03" => "Text 1 | Stroke 1";
    cf3_hatches_and_edges: "FT3,50;CF3,3;LBA\x03" => "Text 1 | Stroke 1 | Stroke 3";
    a_bare_cf_resets: "CF3,3;CF;LBA\x03" => "Text 1";
    sb1_forbids_edges: "SB1;CF0,3;LBA\x03" => "Text 1";
    cf1_draws_a_stick_font_with_the_edge_pen: "SD;CF1,3;LBA\x03" => "Text 3";
    a_stick_font_is_not_hatched: "SD;FT3,50;CF2;LBA\x03" => "Text 1";
}

cases! { colors after UNIVERS;
    only_cf2_and_cf3_use_the_fill_type: "FT10,40;LBA\x03CF2;LBA\x03FT21,1;LBA\x03" => "000000 | 999999 | pattern";
}

#[test]
fn cf1_leaves_only_the_edge_showing() {
    let dump = replot::dump(format!("{UNIVERS}CF1;LBA\x03")).unwrap();
    assert!(dump.contains(" hidden ") && dump.contains("\nstroke "), "{dump}");
}

/// As in GhostPCL, the height is taken for two thirds of an em, which is near any face's capitals.
#[test]
fn si_gives_an_outline_fonts_cap_height() {
    let corners = bounds(&format!("{UNIVERS}SI1,1.5;LBH\x03"));
    let top: f64 = corners.rsplit_once(',').unwrap().1.parse().unwrap();
    assert!((top / 600.0 - 1.0).abs() < 0.04, "{corners}");
}

// The grid has 32 steps to the body, here 240 by 240, and the pen reaches 20 further.
cases! { bounds after "BP;SI.6,.6;PW1;SD1,531,6,9999;";
    dl_draws_on_the_grid: "DL65,0,0,32,16;LBA\x03" => "-20,-20 260,140";
    dl_lifts_the_pen: "DL65,0,0,0,8,-128,16,-16,16,0;LBA\x03" => "-20,-140 140,80";
    dl_outlasts_df: "DL65,0,0,32,16;DF;SI.6,.6;SD1,531,6,9999;LBA\x03" => "-20,-20 260,140";
}

cases! { fonts after "BP;SD1,531;DL65,0,0,9,9;DL66,0,0,9,9;";
    dl_with_a_character_alone_clears_it: "DL65;LBAB\x03" => "Downloaded Stick | Stick";
    a_bare_dl_clears_all: "DL;LBAB\x03" => "Stick";
}

cases! { lines after PLOT;
    a_missing_glyph_is_told: "LBA\u{e4}\u{b8}\u{ad}B\x03" => "A中B ! Approximated LB";
}
