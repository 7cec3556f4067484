//! Small reference pictures, one feature to each. They guard the interpreters and both writers: an
//! input's PDF as hayro draws it, and its SVG as resvg draws it, must both look like its picture.
//!
//! A failure leaves the reference, the new picture and their difference side by side in
//! `target/tmp/pictures/`. `REPLOT_RENEW=1 cargo test --test pictures` writes the references that
//! are missing or no longer match. Look at each before you commit it.

/// A test for each row, whose input is what `$wrap` makes of the row's text.
macro_rules! pictures {
    ($wrap:ident; $($name:ident: $input:expr;)+) => {$(
        #[test]
        fn $name() {
            crate::check(module_path!(), stringify!($name), &$wrap(&$input));
        }
    )+};
}

mod hpgl;
mod pcl;
mod picture;
mod render;
mod xl;

use std::path::Path;

use picture::Picture;
use replot::{Job, ReadOptions};

/// In `input`, `␛` is the escape, and any other character is the byte of that number.
fn check(module: &str, name: &str, input: &str) {
    let bytes: Vec<u8> =
        input.replace('␛', "\x1b").chars().map(|c| u8::try_from(c).unwrap()).collect();
    let mut options = ReadOptions::default();
    options.layout.margin = Some(0.0);
    options.layout.upright = false;
    let mut job = Job::with_options(&bytes, &options).unwrap();
    let page = job.next().unwrap().unwrap();
    assert_eq!(job.warnings(), []);
    let drawn = [("svg", render::svg(&page)), ("pdf", render::pdf(page))];

    let name = format!("{}-{}", module.rsplit("::").next().unwrap(), name.replace('_', "-"));
    let path =
        Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/pictures/references/{name}.png"));
    let mut reference = Picture::load(&path);
    let is_stale = |old: &Picture| drawn.iter().any(|(_, new)| old.difference(new).is_some());
    if std::env::var_os("REPLOT_RENEW").is_some() && reference.as_ref().is_none_or(is_stale) {
        drawn[0].1.save(&path);
        reference = Picture::load(&path);
    }
    let reference = reference.expect("there is no reference; REPLOT_RENEW=1 writes one");
    let mut failures = Vec::new();
    for (format, picture) in &drawn {
        if let Some(difference) = reference.difference(picture) {
            let path = Path::new(env!("CARGO_TARGET_TMPDIR"))
                .join(format!("pictures/{name}.{format}.png"));
            Picture::side_by_side(&[&reference, picture, &difference]).save(&path);
            failures.push(path);
        }
    }
    assert!(failures.is_empty(), "not as its reference; see {failures:?}");
}
