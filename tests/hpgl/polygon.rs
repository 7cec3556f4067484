use crate::PLOT;
use crate::observe::{lines, styles};

cases! { lines after PLOT;
    ea_edges_a_rectangle: "PU10,20;EA30,50;" => "10,20 30,20 30,50 10,50 10,20";
    er_counts_from_the_pen: "PU10,20;ER-5,5;" => "10,20 5,20 5,25 10,25 10,20";
    ra_fills_a_rectangle: "PU10,20;RA30,50;" => "fill 10,20 30,20 30,50 10,50 10,20";
    rr_is_in_user_units: "SC0,2,0,3,2;RR5,5;" => "fill 0,0 10,0 10,15 0,15 0,0";
    a_rectangle_leaves_the_pen_as_it_was: "ER5,5;PA9,9;PD1,1;" => "0,0 5,0 5,5 0,5 0,0 | 9,9 1,1";
    ep_edges_what_rr_left_in_the_buffer: "RR5,5;PU9,9;EP;" => "fill 0,0 5,0 5,5 0,5 0,0 | 0,0 5,0 5,5 0,5 0,0";
    ew_edges_a_wedge: "EW100,90,90,45;" => "0,0 0,100 -71,71 -100,0 0,0";
    wg_with_a_negative_radius_counts_from_the_left: "WG-100,90,90,90;" => "fill 0,0 0,-100 100,0 0,0";
    a_start_angle_is_modulo_a_turn: "EW100,450,-90,90;" => "0,0 0,100 100,0 0,0";
    a_whole_wedge_has_no_radii: "EW100,0,400,90;" => "100,0 0,100 -100,0 0,-100 100,0";
    pm_starts_at_the_pen_and_closes: "PU1,1;PM0;PD9,1,9,9;PM2;EP;" => "1,1 9,1 9,9 1,1";
    pm_alone_draws_nothing: "PM;PD9,1,9,9;PM2;PU0,0;PD1,1;" => "0,0 1,1";
    rq_is_rr: "PU1,1;RQ8,8;" => "fill 1,1 9,1 9,9 1,9 1,1";
    pm2_puts_the_pen_back: "PU1,1;PM0;PD9,1,9,9;PM2;PR1,0;PD5,5;" => "2,1 7,6";
    the_point_after_pm1_is_a_move: "PM0;PD9,0,9,9;PM1;PD20,0,29,0,29,9;PM2;EP;" => "0,0 9,0 9,9 0,0 / 20,0 29,0 29,9 20,0";
    pen_up_edges_bound_a_fill_but_are_not_edged: "PM0;PD9,0;PU9,9;PD0,9;PM2;FP;EP;" => "fill 0,0 9,0 9,9 0,9 0,0 | 0,0 9,0 / 9,9 0,9 0,0";
    the_closing_edge_is_not_edged_with_the_pen_up: "PM0;PD9,0,9,9;PU;PM2;EP;" => "0,0 9,0 9,9";
    a_circle_is_a_subpolygon: "PM0;CI9,90;CI5,90;PM2;FP;" => "fill 9,0 0,9 -9,0 0,-9 9,0 / 5,0 0,5 -5,0 0,-5 5,0";
    a_circle_closes_the_subpolygon_and_lies_at_its_start: "PM0;PD9,0,9,9;CI5,90;PM2;EP;" => "0,0 9,0 9,9 0,0 / 5,0 0,5 -5,0 0,-5 5,0";
    a_lone_move_places_a_circle: "PM0;PU20,0;CI5,90;PM2;EP;" => "25,0 20,5 15,0 20,-5 25,0";
    arcs_go_into_the_buffer: "PU100,0;PM0;PD;AA0,0,180,90;PM2;FP;" => "fill 100,0 0,100 -100,0 100,0";
    df_clears_the_buffer_and_ends_polygon_mode: "PM0;PD9,0,9,9;DF;FP;PU0,0;PD1,1;" => "0,0 1,1";
    other_instructions_are_refused_in_polygon_mode: "PM0;PD9,0;LBPU\x03PD9,9;PM2;EP;" => "0,0 9,0 9,9 0,0 ! Malformed LB";
}

cases! { styles after PLOT;
    fp_is_even_odd_unless_told: "PM0;CI90;CI50;PM2;FP;FP1;" => "fill | fill nonzero";
}

#[test]
fn a_curve_after_pm1_starts_at_the_pen() {
    let drawn = lines(&format!("{PLOT}PM0;PD900,0,900,900;PM1;BR0,-400,400,-400,400,0;PM2;FP;"));
    assert!(drawn.starts_with("fill 0,0 900,0 900,900 0,0 / 0,0 "), "{drawn}");
}
