//! What only Windows needs.

use crate::{BOX, Desk};

#[test]
fn wildcards_are_expanded() {
    let desk = Desk::with(&[("a.plt", BOX), ("B.PLT", BOX), ("c.txt", BOX)]);
    desk.exits(0, "*.plt -o out");
    assert_eq!(desk.names("out"), ["B.PLT.pdf", "a.plt.pdf"]);
}

#[test]
fn a_path_may_be_longer_than_260_characters() {
    let (desk, deep) = (Desk::with(&[]), "a-rather-long-name-of-a-folder/".repeat(10));
    desk.put(format!("in/{deep}a.plt"), BOX);
    (0..2).for_each(|_| _ = desk.exits(0, "in -o out"));
    assert_eq!(desk.names("out"), [format!("{deep}a.plt.pdf")]);
}

#[test]
fn the_null_device_takes_an_output() {
    let desk = Desk::with(&[("a.plt", BOX)]);
    desk.exits(0, "a.plt -o NUL");
    assert_eq!(desk.names(""), ["a.plt"]);
}
