//! The helper for golden files.

use std::fs;

use replot::{Golden, GoldenError};

const PLATE: &str = "IN;SP1;PU0,0;PD400,0,400,400;";
const CHANGED: &str = "IN;SP1;PU0,0;PD400,40,400,400;";

#[test]
fn a_golden_file_is_missed_then_written_then_held_to() {
    let folder = tempfile::tempdir().unwrap();
    let mut golden = Golden::new(folder.path().join("golden/plate.dump"));
    let overlay = folder.path().join("golden/plate.dump.diff.svg");
    golden.update = false;
    assert!(matches!(golden.check(PLATE), Err(GoldenError::Missing(_))));
    assert!(!golden.path.exists());

    golden.update = true;
    golden.check(PLATE).unwrap();
    golden.check(PLATE.replace("400,0", "401,0")).unwrap();
    assert_eq!(fs::read_to_string(&golden.path).unwrap(), replot::dump(PLATE).unwrap());

    golden.update = false;
    let report = golden.check(CHANGED).unwrap_err().to_string();
    assert!(report.contains("a line has a vertex moved by 0,1 mm"), "{report}");
    assert!(report.ends_with(&format!("overlay: {}", overlay.display())), "{report}");
    assert!(fs::read_to_string(&overlay).unwrap().contains("#0072b2"));
    golden.assert(PLATE);
    assert!(!overlay.exists());

    golden.update = true;
    golden.check(CHANGED).unwrap();
    assert_eq!(fs::read_to_string(&golden.path).unwrap(), replot::dump(CHANGED).unwrap());
}

#[test]
fn an_update_harms_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let mut golden = Golden::new(folder.path().join("plate"));
    golden.update = true;
    for (contents, plot) in
        [(PLATE.to_owned(), CHANGED), (replot::dump(PLATE).unwrap(), "%PDF-1.7\n")]
    {
        fs::write(&golden.path, &contents).unwrap();
        assert!(matches!(golden.check(plot), Err(GoldenError::Trouble(_))));
        assert_eq!(fs::read_to_string(&golden.path).unwrap(), contents);
    }
}

#[test]
#[should_panic(expected = "REPLOT_UPDATE=1")]
fn the_assertion_says_how_to_write_a_missing_file() {
    let mut golden = Golden::new("no such folder/plate.dump");
    golden.update = false;
    golden.assert(PLATE);
}
