use crate::support::*;

#[test]
fn absolute_moves_in_each_unit() {
    for moves in ["␛*p300x600Y", "␛&a720h1440V", "␛&a10c11.25R", "␛&u600D␛*p600x1200Y"] {
        assert_eq!(cursor_after(moves), [375.0, 750.0], "{moves}");
    }
}

#[test]
fn a_sign_makes_a_move_relative() {
    assert_eq!(cursor_after("␛*p300x300y+10x-20Y␛&a+24h+48v-1c+1R"), [365.0, 500.0]);
}

#[test]
fn an_unlisted_unit_becomes_the_nearest_listed_one() {
    assert_eq!(cursor_after("␛&u590D␛*p600X")[0], 375.0);
}

#[test]
fn the_cursor_stops_at_the_edges_of_the_logical_page() {
    assert_eq!(cursor_after("␛*p-999x-999Y"), [75.0, 0.0]);
    assert_eq!(cursor_after("␛*p9999x9999y-100x-100Y"), [2375.0, 3200.0]);
}

#[test]
fn a_relative_move_by_rows_runs_on_to_the_next_page() {
    assert_eq!(print("a␛&a+70Rb").texts(), ["a", "b"]);
    assert_eq!(print("a␛&a70Rb").texts(), ["a|b"]);
}

#[test]
fn the_stack_holds_twenty_positions() {
    let pushes: String = (1..=25).map(|x| format!("␛*p{x}X␛&f0S")).collect();
    assert_eq!(cursor_after(&format!("{pushes}␛&f1S"))[0], 95.0);
    assert_eq!(cursor_after(&format!("{pushes}{}", "␛&f1S".repeat(30)))[0], 76.0);
}

#[test]
fn a_stacked_position_stays_put_when_the_direction_changes() {
    assert_eq!(cursor_after("␛*p300x600Y␛&f0S␛&a90P␛*p0x0Y␛&f1S␛&a0P"), [375.0, 750.0]);
}

#[test]
fn line_termination() {
    for (mode, after_cr, after_lf) in [
        (0, [75.0, 150.0], [175.0, 200.0]),
        (1, [75.0, 200.0], [175.0, 200.0]),
        (2, [75.0, 150.0], [75.0, 200.0]),
        (3, [75.0, 200.0], [75.0, 200.0]),
    ] {
        let after = |code| cursor_after(&format!("␛&k{mode}G␛*p100x0Y{code}"));
        assert_eq!([after('\r'), after('\n')], [after_cr, after_lf]);
    }
}

#[test]
fn a_form_feed_keeps_the_column() {
    assert_eq!(cursor_after("␛*p900Yab\x0c"), [135.0, 187.5]);
}

#[test]
fn tab_stops_are_eight_columns_apart_from_the_left_margin() {
    assert_eq!(cursor_after("␛&a1Lab\t\t")[0], 75.0 + 17.0 * 30.0);
}

#[test]
fn a_backspace_stops_at_the_left_margin() {
    assert_eq!(cursor_after("␛&a1Lab\x08")[0], 135.0);
    assert_eq!(cursor_after("␛&a1Lab\x08\x08\x08")[0], 105.0);
}
