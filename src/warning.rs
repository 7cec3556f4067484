//! What was wrong with an input, and what was done about it.

use std::fmt;

use rustc_hash::FxHashMap;

/// The sort of trouble that a [`Warning`] tells of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum WarningKind {
    /// A command that replot does not know was skipped.
    Unknown,
    /// A command with missing or impossible parameters was skipped.
    Malformed,
    /// The input ends in the middle of something.
    CutShort,
    /// The input was changed on its way here, or has bytes that belong to nothing.
    Damaged,
    /// The input could be read in more than one way.
    Ambiguous,
    /// Something is drawn nearly, but not exactly, as the device would.
    Approximated,
    /// Something that the input draws does not show.
    InkLost,
    /// A few far points make the page much larger than the rest needs.
    StrayPoints,
    /// Some text is drawn, but its letters are not known, so a search does not find it.
    Unsearchable,
    /// A file that an earlier run left beside the outputs could be taken for one of them.
    Leftover,
    /// A font of the user's says that its licence does not allow it to be embedded.
    Licence,
}

/// Trouble that did not stop the reading. All occurrences of the same trouble make one warning.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Warning {
    /// Its sort.
    pub kind: WarningKind,
    /// Where it first occurred, in bytes from the start of the input.
    pub offset: usize,
    /// The command, such as `PD` or `ESC*b#W`, or empty when no one command is at fault.
    pub command: String,
    /// What was wrong, and what was done about it. It holds no control characters.
    pub message: String,
    /// How often it occurred.
    pub count: u64,
}

impl Warning {
    /// One that occurred once, for a back end of your own to tell what it lost.
    pub fn new(kind: WarningKind, offset: usize, command: &str, message: &str) -> Self {
        Self {
            kind,
            offset,
            command: without_controls(command),
            message: without_controls(message),
            count: 1,
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "byte {}: ", self.offset)?;
        if !self.command.is_empty() {
            write!(f, "{}: ", self.command)?;
        }
        f.write_str(&self.message)?;
        if self.count > 1 {
            write!(f, " ({} times)", self.count)?;
        }
        Ok(())
    }
}

/// Text from a file, made harmless to a terminal.
pub(crate) fn without_controls(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { char::REPLACEMENT_CHARACTER } else { c }).collect()
}

/// Noise would otherwise give a line for every pair of letters.
const MAX_DISTINCT_OF_A_KIND: usize = 30;

/// How many more unknown commands the warning about the first one names.
const MAX_NAMED: usize = 8;

#[derive(Debug, Default)]
pub(crate) struct Warnings {
    list: Vec<Warning>,
    /// From the command and the message.
    indices: FxHashMap<String, usize>,
    distinct: FxHashMap<WarningKind, usize>,
    /// From the message about an unknown command: its warning, and how many others have joined that.
    unknown: FxHashMap<String, (usize, usize)>,
    key: String,
}

impl Warnings {
    pub fn add(&mut self, kind: WarningKind, offset: usize, command: &str, message: &str) {
        self.key.clear();
        self.key.extend([command, ": ", message]);
        if let Some(&index) = self.indices.get(&self.key) {
            self.list[index].count += 1;
            return;
        }
        if kind == WarningKind::Unknown && self.join_unknown(command, message) {
            return;
        }
        let distinct = self.distinct.entry(kind).or_default();
        if *distinct > MAX_DISTINCT_OF_A_KIND {
            self.list
                .iter_mut()
                .rev()
                .filter(|warning| warning.kind == kind)
                .take(1)
                .for_each(|rest| rest.count += 1);
            return;
        }
        *distinct += 1;
        self.indices.insert(self.key.clone(), self.list.len());
        let message = match *distinct > MAX_DISTINCT_OF_A_KIND {
            true => &format!("{message}; so were others of the kind, which are only counted"),
            false => message,
        };
        self.list.push(Warning::new(kind, offset, command, message));
    }

    /// A device's own commands come in dozens. Those that are unknown in the same way share the
    /// warning of the first, which names a few more.
    fn join_unknown(&mut self, command: &str, message: &str) -> bool {
        let Some((index, named)) = self.unknown.get_mut(message) else {
            if self.list.len() < MAX_DISTINCT_OF_A_KIND {
                self.unknown.insert(message.into(), (self.list.len(), 0));
            }
            return false;
        };
        let first = &mut self.list[*index];
        first.count += 1;
        *named += 1;
        if *named <= MAX_NAMED {
            first.message += if *named == 1 { "; likewise " } else { ", " };
            first.message += &without_controls(command);
            self.indices.insert(self.key.clone(), *index);
        } else if *named == MAX_NAMED + 1 {
            first.message += " and others";
        }
        true
    }

    pub fn has(&self, kind: WarningKind) -> bool {
        self.list.iter().any(|warning| warning.kind == kind)
    }

    pub fn as_slice(&self) -> &[Warning] {
        &self.list
    }
}
