//! The Printer Job Language: the lines between jobs that set up the next one.

use crate::font::SymbolSet;
use crate::hpgl::ESC;
use crate::pcl::{Lexer, Panel, Paper, Token};

pub(super) const UNIVERSAL_EXIT: &[u8] = b"\x1b%-12345X";

/// The settings that last from one job to the next.
#[derive(Clone, Debug, Default)]
pub(super) struct Pjl {
    pub panel: Panel,
    defaults: Panel,
    /// Between `JOB` and `EOJ`, a universal exit keeps the settings.
    is_in_job: bool,
}

/// What came before a job.
#[derive(Clone, Debug, Default)]
pub(super) struct Header<'a> {
    /// Where the job begins.
    pub end: usize,
    /// From `ENTER LANGUAGE`, in capitals.
    pub language: Option<String>,
    pub name: Option<&'a [u8]>,
    pub comment: Option<&'a [u8]>,
    /// The offset of a paper that is not known.
    pub unknown_paper: Option<usize>,
}

impl Pjl {
    /// Reads all universal exits and PJL from `start` on.
    pub fn read<'a>(&mut self, bytes: &'a [u8], start: usize) -> Header<'a> {
        let mut header = Header { end: start, ..Header::default() };
        while header.language.is_none() {
            let rest = &bytes[header.end..];
            let line = rest.trim_ascii_start();
            let line = line.strip_prefix(b"\x1bE").unwrap_or(line);
            header.end += if let Some(length) = exit_length(line) {
                if !self.is_in_job {
                    self.panel = self.defaults.clone();
                }
                rest.len() - line.len() + length
            } else if let Some(line) = line.strip_prefix(b"@PJL") {
                let (command, after) =
                    line.split_at(memchr::memchr3(b'\r', b'\n', ESC, line).unwrap_or(line.len()));
                self.command(command.trim_ascii(), &mut header);
                let after = if carries_file(command) { &after[next_exit(after)..] } else { after };
                let after = after.strip_prefix(b"\r").unwrap_or(after);
                rest.len() - after.strip_prefix(b"\n").unwrap_or(after).len()
            } else {
                break;
            };
        }
        header
    }

    fn command<'a>(&mut self, line: &'a [u8], header: &mut Header<'a>) {
        if line.get(..7).is_some_and(|word| word.eq_ignore_ascii_case(b"COMMENT")) {
            header.comment.get_or_insert(&line[7..]);
            return;
        }
        let (words, value) = line
            .iter()
            .position(|&byte| byte == b'=')
            .map_or((line, &[][..]), |at| (&line[..at], line[at + 1..].trim_ascii()));
        let quoted =
            value.strip_prefix(b"\"").and_then(|text| text.split(|&byte| byte == b'"').next());
        let [words, word] = [words, quoted.unwrap_or(value)]
            .map(|text| String::from_utf8_lossy(text).to_ascii_uppercase());
        match *words.split_whitespace().collect::<Vec<_>>() {
            ["ENTER", "LANGUAGE"] => header.language = Some(word),
            ["JOB", ref option @ ..] => {
                self.is_in_job = true;
                header.name =
                    header.name.or((option == ["NAME"]).then_some(quoted.unwrap_or(value)));
            }
            ["SET", "JOBNAME"] => header.name = header.name.or(quoted),
            ["EOJ", ..] => self.is_in_job = false,
            ["RESET"] => self.panel = self.defaults.clone(),
            ["INITIALIZE"] => *self = Self::default(),
            [verb @ ("SET" | "DEFAULT"), .., variable] => {
                if variable == "PAPER" && Paper::by_name(&word).is_none() {
                    header.unknown_paper = Some(header.end);
                }
                set(&mut self.panel, variable, &word);
                if verb == "DEFAULT" {
                    set(&mut self.defaults, variable, &word);
                }
            }
            _ => {}
        }
    }
}

/// Where data that is not ours ends.
pub(super) fn next_exit(bytes: &[u8]) -> usize {
    memchr::memmem::find(bytes, UNIVERSAL_EXIT).unwrap_or(bytes.len())
}

/// In any spelling that ends a job, or else the next would begin at it and end at once.
fn exit_length(bytes: &[u8]) -> Option<usize> {
    let mut lexer = Lexer::new(bytes, 0);
    let is_exit = bytes.first() == Some(&ESC)
        && matches!(lexer.next_token(), Token::Command(command) if command.is_exit_language());
    is_exit.then_some(lexer.position)
}

/// A file for the printer's disk follows these commands, up to the next universal exit.
fn carries_file(command: &[u8]) -> bool {
    let verb = command.trim_ascii_start().split(u8::is_ascii_whitespace).next().unwrap_or_default();
    verb.eq_ignore_ascii_case(b"FSDOWNLOAD") || verb.eq_ignore_ascii_case(b"FSAPPEND")
}

/// Most variables steer the hardware, and a printer ignores a value that it does not know.
fn set(panel: &mut Panel, variable: &str, value: &str) {
    let number = |range: std::ops::RangeInclusive<f64>| {
        value.parse().ok().filter(|number| range.contains(number))
    };
    match variable {
        "PAPER" => panel.paper = Paper::by_name(value).unwrap_or(panel.paper),
        "ORIENTATION" => panel.is_landscape = value == "LANDSCAPE",
        "RESOLUTION" => panel.resolution = number(75.0..=2400.0).unwrap_or(panel.resolution),
        "FORMLINES" => panel.lines_per_page = number(5.0..=128.0).or(panel.lines_per_page),
        "PITCH" => panel.font.pitch = number(0.44..=99.99).unwrap_or(panel.font.pitch),
        "PTSIZE" => panel.font.height = number(4.0..=999.75).unwrap_or(panel.font.height),
        "LINETERMINATION" => {
            panel.text.line_termination =
                number(0.0..=3.0).map_or(panel.text.line_termination, |mode| mode as u8)
        }
        "SYMSET" => panel.font.symbol_set = symbol_set(value).unwrap_or(panel.font.symbol_set),
        _ => {}
    }
}

fn symbol_set(name: &str) -> Option<SymbolSet> {
    const IDS: &str = "ROMAN8 8U ISOL1 0N ISOL2 2N ISOL5 5N ISOL9 9N PC8 10U PC8DN 11U PC850 12U PC852 17U PC8TK 9T \
        WINL1 19U WINL2 9E WINL5 5T WIN30 9U DESKTOP 7J PSTEXT 10J MSPUBL 6J MATH8 8M PSMATH 5M PIFONT 15U LEGAL 1U \
        ISO4 1E ISO6 0U ISO11 0S ISO15 0I ISO17 2S ISO21 1G ISO60 0D ISO69 1F";
    SymbolSet::from_name(IDS.split(' ').skip_while(|&known| known != name).nth(1)?)
}
