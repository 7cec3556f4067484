use crate::observe::{colors, styles};
use crate::{PLOT, PRINTER};

cases! { colors after PLOT;
    the_default_pens: "CI9;SP2;CI9;SP3;CI9;SP4;CI9;SP5;CI9;SP6;CI9;SP7;CI9;" => "000000 | ff0000 | 00ff00 | ffff00 | 0000ff | ff00ff | 00ffff";
    pens_beyond_the_palette_wrap_round_past_white: "SP8;CI9;SP9;CI9;" => "000000 | ff0000";
    np_sets_where_they_wrap: "NP4;SP5;CI9;" => "ff0000";
    np_is_rounded_up_to_a_power_of_two: "NP3;SP3;CI9;" => "00ff00";
    pc_colours_a_pen: "PC1,16,32,48;CI9;PC1;CI9;" => "102030 | 000000";
    a_bare_pc_resets_all_pens: "PC2,1,2,3;PC;SP2;CI9;" => "ff0000";
    in_resets_the_pens: "PC1,1,2,3;IN;CI9;" => "000000";
    cr_sets_the_range_and_colours_are_clamped_to_it: "CR0,100,0,10,50,60;PC1,20,99,0;CI9;" => "33ff00";
    cr_changes_no_pen: "PC1,16,32,48;CR0,50,0,50,0,50;CI9;" => "102030";
}

cases! { colors after PRINTER;
    a_printer_draws_all_pens_black: "SP2;PD9,9;" => "000000";
    until_a_pen_is_coloured: "PC2,0,0,255;SP2;PD9,9;" => "0000ff";
}

cases! { styles after PLOT;
    mc_mixes_inks: "SP2;MC1;RR9,9;MC;RR5,5;" => "fill #ff0000 blend darken | fill #ff0000";
    // Operation 90 is the pen XOR the page.
    mc_takes_a_logical_operation: "SP2;MC1,90;RR9,9;" => "fill #ff0000 blend invert";
}
