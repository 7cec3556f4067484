//! Cuts an input where a job may end: at a reset, at a universal exit, and before PJL. It reads
//! PCL's syntax to do so, because a command's data may hold the same bytes.

use std::ops::Range;

use super::{pjl_lines, prints};
use crate::read::pcl::{Lexer, Token};

/// Where a job lies in the input.
#[derive(Clone, Debug)]
pub(crate) struct Extent {
    pub job: Range<usize>,
    /// The length of the universal exit that follows the job, or else 0.
    pub exit_length: usize,
}

/// Yields each stretch up to and with a reset, until a universal exit or PJL comes.
pub(super) struct Sections<'a> {
    lexer: Lexer<'a>,
    job_start: usize,
    /// Without it, PJL with no universal exit before it is text.
    ends_at_pjl: bool,
    is_done: bool,
}

impl<'a> Sections<'a> {
    pub fn new(input: &'a [u8], start: usize, ends_at_pjl: bool) -> Self {
        Self { lexer: Lexer::new(input, start), job_start: start, ends_at_pjl, is_done: false }
    }
}

/// What the job has done since the section began.
#[derive(Clone, Copy, PartialEq)]
enum Progress {
    NothingPrinted,
    PageEnded,
    Printing,
}

impl Iterator for Sections<'_> {
    type Item = Extent;

    fn next(&mut self) -> Option<Extent> {
        if self.is_done {
            return None;
        }
        let (lexer, mut progress) = (&mut self.lexer, Progress::NothingPrinted);
        let start = lexer.position;
        let exit_length = loop {
            // A plotter's device control only looks like the start of a PCL command.
            if let [0x1b, b'.', b'!'..=b'~', ..] = lexer.rest() {
                *lexer = Lexer::new(lexer.bytes, lexer.position + 3);
                continue;
            }
            match lexer.next_token() {
                Token::End => break 0,
                Token::Escape(b'E') if !lexer.rest().is_empty() => {
                    return Some(Extent { job: start..lexer.position, exit_length: 0 });
                }
                Token::Command(command) if command.is_exit_language() => {
                    break lexer.position - lexer.start;
                }
                Token::Command(command) if &command.name == b"% A" => {
                    progress = Progress::PageEnded
                }
                Token::Text(b"\x0c") => progress = Progress::PageEnded,
                Token::Text(text) if progress != Progress::Printing && prints(text) => {
                    let rest = &lexer.bytes[lexer.start..];
                    if self.ends_at_pjl
                        && lexer.start > self.job_start
                        && pjl_lines::begins_without_exit(rest)
                        && (progress != Progress::PageEnded || pjl_lines::lead_to_command(rest))
                    {
                        break 0;
                    }
                    progress = Progress::Printing;
                }
                _ => {}
            }
        };
        self.is_done = true;
        Some(Extent { job: start..lexer.start, exit_length })
    }
}
