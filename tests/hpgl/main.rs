//! The HP-GL/2 and HP-GL/1 interpreter, with a module for each group of instructions.
//!
//! Places are in plotter units, 40 to the millimetre, except in the lines of a dump.

/// A test for each row: `observe` must make the expected text of the header and the row's input.
macro_rules! cases {
    ($observe:ident after $header:expr; $($name:ident: $input:expr => $expected:expr;)+) => {$(
        #[test]
        fn $name() {
            assert_eq!($observe(&[$header, $input].concat()), $expected);
        }
    )+};
}

mod attributes;
mod bad_input;
mod configuration;
mod fill;
mod font;
mod hpgl1;
mod label;
mod limits;
mod observe;
mod palette;
mod polygon;
mod real_files;
mod vector;

/// An HP-GL/2 plot, with P1 and P2 3000 by 4000 apart, and so 5000 across.
const PLOT: &str = "BP;IP0,0,3000,4000;";

/// An HP-GL/1 plot.
const PLOTTER: &str = "IN;SP1;";

/// A PCL job on letter paper. The picture frame is 8128 by 10160, with its corner at 254,508.
const PRINTER: &str = "\x1bE\x1b%0BIN;SP1;";
