use replot::Job;

use crate::observe::{bounds, labels, lines, styles, widths};
use crate::{PLOT, PRINTER};

cases! { lines after PLOT;
    sc_maps_user_units_to_p1_and_p2: "SC-1,1,0,10;PU-1,0;PD1,10,0,20;" => "0,0 3000,4000 1500,8000";
    sc_can_mirror: "SC10,0,0,10;PU0,0;PD10,10;" => "3000,0 0,4000";
    isotropic_scaling_is_centred: "SC0,1,0,1,1;PU0,0;PD1,1;" => "0,500 3000,3500";
    isotropic_scaling_shares_out_the_room: "SC0,1,0,1,1,0,100;PU0,0;PD1,1;" => "0,1000 3000,4000";
    a_point_factor_puts_its_minimum_at_p1: "IP100,200;SC1,40,2,20,2;PU1,2;PD2,3;" => "100,200 140,220";
    a_bare_sc_turns_scaling_off: "SC0,1,0,1;SC;PD5,5;" => "0,0 5,5";
    ip_moves_the_scale: "SC0,1,0,1;IP10,10,20,30;PU0,0;PD1,1;" => "10,10 20,30";
    p2_follows_p1: "IP10,20;SC0,1,0,1;PD1,1;" => "0,0 3010,4020";
    p2_keeps_one_unit_from_p1: "IP10,10,10,10;SC0,1,0,1;PD1,1;" => "0,0 11,11";
    ps_puts_p2_at_the_corner_of_the_sheet: "PS8000,6000;SC0,1,0,1;PD1,1;" => "0,0 8000,6000";
    x_runs_along_the_longer_side: "PS6000,8000;SC0,1,0,1;PD1,1;" => "0,0 8000,6000";
    ps_does_not_clip: "PS800,600;PD900,-700;" => "0,0 900,-700";
    ir_is_in_per_cent_of_the_sheet: "PS8000,6000;IR25,50,75,100;SC0,1,0,1;PU0,0;PD1,1;" => "2000,3000 6000,6000";
    df_keeps_p1_and_the_pen: "PR;PU5,5;SC0,9,0,9;DF;PD7,7;SC0,1,0,1;PD1,1;" => "5,5 7,7 | 7,7 3000,4000";
    in_lifts_the_pen_and_takes_it_home: "PD5,5;SC0,9,0,9;IN;PR1,1;PD1,1;" => "0,0 5,5 | 1,1 2,2";
    a_plot_is_upright_in_the_system_of_its_first_mark: "RO90;PU0,0;PD100,0;" => "0,0 100,0";
    pg_ends_a_marked_page: "PG;PD1,1;PG;PG;PD2,2;" => "0,0 1,1 || 0,0 2,2";
    bp_ends_a_page: "PD1,1;BP;PD2,2;" => "0,0 1,1 || 0,0 2,2";
    rp_makes_no_copies: "PD1,1;PG;RP3;" => "0,0 1,1";
    fr_goes_on_along_the_sheet: "PS8000,6000;PD1,1;PU;FR;PU0,0;PD1,1;" => "0,0 1,1 | 8000,0 8001,1";
    a_comment_hides_instructions: "CO\"PD9,9; \"\"PD8,8\";PD1,1;" => "0,0 1,1";
    hardware_instructions_are_silent: "VS10;QL50;MT1;EC;PP1;MG\"PD9,9\";NR;ST1;PD1,1;" => "0,0 1,1";
}

cases! { lines after PRINTER;
    p1_and_p2_are_the_corners_of_the_picture_frame: "SC0,1,0,1;PD1,1;" => "254,508 8382,10668";
    ro90_starts_at_the_lower_right: "RO90;PU0,0;PD100,10;" => "8382,508 8372,608";
    ro180_starts_at_the_upper_right: "RO180;PU0,0;PD100,10;" => "8382,10668 8282,10658";
    ro270_starts_at_the_upper_left: "RO270;PU0,0;PD100,10;" => "254,10668 264,10568";
    ro_leaves_the_pen_on_its_spot: "PU100,100;RO90;PR;PD10,0;" => "354,608 354,618";
    ro_does_not_add_up: "RO90;RO90;RO;PU0,0;PD1,1;" => "254,508 255,509";
    ip_after_ro_fits_the_turned_frame: "RO90;IP;SC0,1,0,1;PU0,0;PD1,1;" => "8382,508 254,10668";
    a_printer_ignores_pg: "PD1,1;PG;PU2,2;PD3,3;" => "254,508 255,509 | 256,510 257,511";
    ps_makes_it_a_plot: "PS8000,6000;PD1,1;" => "0,0 1,1";
    a_printer_says_that_it_cuts_off: "PD9000,0;" => "254,508 9254,508 ! InkLost";
}

cases! { bounds after PLOT;
    iw_clips: "IW30,40,10,20;RA100,100;" => "10,20 30,40";
    a_bare_iw_ends_clipping: "IW10,20,30,40;IW;RA100,100;" => "0,0 100,100";
    df_ends_clipping: "IW10,20,30,40;DF;RA100,100;" => "0,0 100,100";
    a_window_in_user_units_follows_p1_and_p2: "SC0,10,0,10;IW1,1,2,2;IP0,0,100,100;RA10,10;" => "10,10 20,20";
    sc_binds_the_window: "SC0,10,0,10;IW1,1,2,2;SC;IP0,0,100,100;RA900,900;" => "300,400 600,800";
}

cases! { widths after PLOT;
    df_keeps_pen_widths_and_in_does_not: "PW1;DF;PD1,1;IN;PD1,1;" => "1.000 | 0.350";
}

cases! { styles after PLOT;
    df_resets_line_and_fill: "LT2;LA1,2;FT10,50;SV1,50;SM*;DF;PD9,9;RR9,9;" => "stroke width 0.35 | fill";
}

cases! { labels after PLOT;
    df_resets_labels: "SI1,1;DI0,1;LO9;ES1;DV1;DT#;DF;LBAB\x03" => "AB 0,0 113,0";
}

#[test]
fn bp_names_the_plot_and_co_its_producer() {
    let mut job = Job::new(b"BP2,1,1,\"Pump \"\"B\"\"\",5,1;CO\"Drafter 2\";PD1,1;").unwrap();
    job.next().unwrap().unwrap();
    assert_eq!((job.title(), job.producer()), (Some("Pump \"B\""), Some("Drafter 2")));
}
