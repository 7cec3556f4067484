//! The words of the command line, in the order that clap needs.

use std::ffi::OsString;
use std::path::Path;

use clap::{CommandFactory, Parser};

use super::Args;

/// Parses the command line.
pub(super) fn parse(words: Vec<OsString>) -> Args {
    let Some(at) = late_command(&words) else { return Args::parse_from(words) };
    let mut moved = words.clone();
    moved[1..=at].rotate_right(1);
    match Args::try_parse_from(moved) {
        Ok(args) => args,
        // An input may be called `info` or `man`.
        Err(_) if Path::new(&words[at]).exists() => Args::parse_from(words),
        Err(error) => error.exit(),
    }
}

/// The place of a command's name that comes after flags, as in `replot -v info a.plt`.
fn late_command(words: &[OsString]) -> Option<usize> {
    if !words.get(1)?.to_str()?.starts_with('-') {
        return None;
    }
    let program = Args::command();
    let flags = || {
        std::iter::once(&program)
            .chain(program.get_subcommands())
            .flat_map(clap::Command::get_arguments)
    };
    let with_values = || flags().filter(|flag| flag.get_action().takes_values());
    let mut at = 1;
    loop {
        let word = words.get(at)?.to_string_lossy();
        let takes_next = match (word.strip_prefix("--"), word.strip_prefix('-')) {
            (Some(""), _) | (_, Some("")) => return None,
            (Some(long), _) => with_values().any(|flag| flag.get_long() == Some(long)),
            // In a group of short flags, the first that takes a value takes the rest of the word.
            (_, Some(shorts)) => {
                let first =
                    shorts.find(|short| with_values().any(|flag| flag.get_short() == Some(short)));
                first == Some(shorts.len() - 1)
            }
            _ => return program.find_subcommand(&*word).map(|_| at),
        };
        at += 1 + usize::from(takes_next);
    }
}
