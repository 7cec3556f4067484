//! A plotting program with a golden-file test.
//!
//! `cargo test --example golden_test` runs the test. After a change that is meant,
//! `REPLOT_UPDATE=1` before that command renews the golden file.

/// The program under test: a plate with a hole in it.
fn plate(width: u32, height: u32) -> String {
    let (x, y) = (width / 2, height / 2);
    format!("IN;SP1;PU0,0;EA{width},{height};PU{x},{y};CI200,45;PU0,-300;LBPLATE\x03")
}

fn main() {
    print!("{}", plate(2000, 1200));
}

#[test]
fn the_plate_is_drawn_as_before() {
    replot::assert_golden("examples/golden_test.dump", plate(2000, 1200));
}
