//! Passes over HP-GL without drawing it.

use std::ops::Range;

use super::Instruction::{self, *};
use super::lexer::{ETX, Lexer, Token};

/// Yields each token and the bytes that it spans, up to the next PCL escape.
#[derive(Clone, Debug)]
pub(crate) struct Scanner<'a> {
    lexer: Lexer<'a>,
    label_terminator: u8,
}

impl<'a> Scanner<'a> {
    pub fn new(bytes: &'a [u8], position: usize) -> Self {
        Self { lexer: Lexer::new(bytes, position), label_terminator: ETX }
    }

    pub fn position(&self) -> usize {
        self.lexer.position
    }

    /// Goes on elsewhere, with the same label terminator.
    pub fn seek(&mut self, position: usize) {
        self.lexer.position = position;
    }
}

impl Iterator for Scanner<'_> {
    type Item = (Token, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.lexer.next_token();
        if let Token::Instruction(instruction) = token {
            match instruction {
                DefineLabelTerminator => {
                    self.label_terminator = self.lexer.clone().character().unwrap_or(ETX)
                }
                Initialize | DefaultValues | BeginPlot => self.label_terminator = ETX,
                _ => {}
            }
            self.lexer.skip_parameters(instruction, self.label_terminator);
        }
        (token != Token::End).then_some((token, self.lexer.start..self.lexer.position))
    }
}

/// The numbers of an instruction that a [`Scanner`] has yielded.
pub(crate) fn numbers(instruction: &[u8]) -> Vec<f64> {
    Lexer::new(instruction, 2).numbers()
}

/// Whether the last instruction, which begins at `start`, lacks the semicolon that the one before
/// it has. Programs leave it out after a closing `PU`, `SP0` or `PG`, but not after coordinates.
pub(super) fn breaks_off(bytes: &[u8], start: usize) -> bool {
    let (before, last) = bytes.split_at(start);
    let has_points = match Instruction::decode(last) {
        Some(PenUp) => last.len() > 2,
        Some(PenDown | PlotAbsolute | PlotRelative) => true,
        Some(Label | PrintBufferedLabel | EdgePolygon | FillPolygon | XTick | YTick) => false,
        instruction => instruction.is_some_and(Instruction::draws),
    };
    has_points
        && before.trim_ascii_end().ends_with(b";")
        && !last.contains(&b';')
        && last.last().is_some_and(|&byte| byte > b' ')
}
