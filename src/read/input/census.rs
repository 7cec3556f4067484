//! Counts what a printer's job holds outside its commands' data, in one pass for all the guesses.

use crate::read::pcl::instruction::Instruction;
use crate::read::pcl::{Lexer, Token};

#[derive(Clone, Debug, Default)]
pub(super) struct Census {
    /// How often each byte occurs in the text. It is empty if there is no text.
    bytes: Vec<usize>,
    /// Commands of PCL that are well spelt.
    pub commands: usize,
    /// Escapes that no PCL job would have.
    pub strangers: usize,
    /// Escapes that begin a control sequence of a terminal.
    pub terminal_codes: usize,
    /// Whether the job chooses another character for the escape.
    pub sets_escape: bool,
    /// Whether it has a command for a raster or for a laser.
    pub has_raster: bool,
    /// Where the commands lead the strangers by the most, and by how many.
    pub soundest: (usize, usize),
}

impl Census {
    pub fn of(job: &[u8]) -> Self {
        let (mut census, mut lexer) = (Self::default(), Lexer::new(job, 0));
        loop {
            match lexer.next_token() {
                Token::End => return census,
                Token::Text(text) => {
                    census.bytes.resize(256, 0);
                    text.iter().for_each(|&byte| census.bytes[usize::from(byte)] += 1);
                }
                Token::Escape(b'[') => census.terminal_codes += 1,
                Token::Command(command) if &command.name == b"* J" => census.sets_escape = true,
                token => match is_pcl(token) {
                    Some(true) => {
                        census.commands += 1;
                        census.has_raster |= matches!(token, Token::Command(command)
                            if matches!(command.instruction, Instruction::RasterGraphics(_) | Instruction::Engraving(_)));
                        let lead = census.commands.saturating_sub(census.strangers);
                        if lead > census.soundest.1 {
                            census.soundest = (lexer.position, lead);
                        }
                    }
                    Some(false) => census.strangers += 1,
                    None => {}
                },
            }
        }
    }

    pub fn count(&self, byte: u8) -> usize {
        self.bytes.get(usize::from(byte)).copied().unwrap_or(0)
    }

    /// How many bytes of the text pass the test.
    pub fn count_if(&self, test: impl Fn(u8) -> bool) -> usize {
        (0..=u8::MAX).filter(|&byte| test(byte)).map(|byte| self.count(byte)).sum()
    }
}

/// Whether an escape speaks for PCL or against it. Other languages share some, which say nothing.
fn is_pcl(token: Token<'_>) -> Option<bool> {
    match token {
        Token::Escape(b'E' | b'9' | b'=' | b'Y' | b'Z' | b'z') => None,
        Token::Escape(_) | Token::Broken => Some(false),
        Token::Command(command) => {
            let has_group = command.name[1] != b' ';
            let is_well_spelt = command.field.iter().all(|byte| b"0123456789+-., ".contains(byte))
                && (has_group || !command.field.is_empty());
            match (is_well_spelt, command.instruction != Instruction::Unknown) {
                (true, true) => Some(true),
                (true, false) if has_group && !command.field.is_empty() => None,
                _ => Some(false),
            }
        }
        _ => None,
    }
}
