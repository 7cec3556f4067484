//! What goes to standard error.

use std::io::{self, Write};
use std::path::Path;

use replot::Warning;

use super::input::is_standard;

/// A path that cannot steer a terminal.
pub fn name(path: &Path) -> String {
    if is_standard(path) {
        return "standard input".into();
    }
    path.to_string_lossy().replace(char::is_control, "\u{fffd}")
}

/// In one write, so that the lines of several processes do not mix.
pub fn say(message: &str) {
    // With standard error closed there is nobody left to tell.
    let _ = io::stderr().write_all(format!("replot: {message}\n").as_bytes());
}

pub fn warn(path: &Path, warnings: &[Warning]) {
    warnings.iter().for_each(|warning| say(&format!("{}: warning: {warning}", name(path))));
}

/// As in "1 page" and "2 pages".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub fn cannot_write(path: &Path, error: &io::Error) -> String {
    format!(
        "cannot write {}: {error}",
        if is_standard(path) { "to standard output".into() } else { name(path) }
    )
}
