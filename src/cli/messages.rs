//! What goes to standard error.

use std::io::{self, Write};
use std::path::Path;
use std::sync::LazyLock;

use clap::CommandFactory;
use replot::Warning;

use super::Args;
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
    for warning in warnings {
        say(&format!("{}: warning: {}", name(path), with_flags(&warning.to_string())));
    }
}

/// The library names an option in backticks, as in `` `language=pcl` ``. This makes it a flag.
pub fn with_flags(message: &str) -> String {
    static FLAGS: LazyLock<Vec<String>> = LazyLock::new(|| {
        Args::command().get_arguments().filter_map(|flag| flag.get_long().map(Into::into)).collect()
    });
    let (mut out, mut rest) = (String::new(), message);
    while let Some((before, (quoted, after))) =
        rest.split_once('`').and_then(|(before, rest)| Some((before, rest.split_once('`')?)))
    {
        let (option, value) = quoted
            .split_once('=')
            .map_or((quoted, String::new()), |(option, value)| (option, format!(" {value}")));
        let flag = option.replace('_', "-");
        out += before;
        out +=
            &if FLAGS.contains(&flag) { format!("--{flag}{value}") } else { format!("`{quoted}`") };
        rest = after;
    }
    out + rest
}

pub fn name_flags_in(warnings: &mut [Warning], error: &mut Option<String>) {
    for message in warnings.iter_mut().map(|warning| &mut warning.message).chain(error) {
        *message = with_flags(message);
    }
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
