//! Passes over HP-GL without drawing it.

use super::Instruction::{self, *};
use super::lexer::{ETX, Lexer, Token};

/// Calls `visit` with each token and the bytes that it spans, until it says stop or an escape
/// comes. Returns where that was.
pub(crate) fn scan(bytes: &[u8], mut visit: impl FnMut(Token, &[u8]) -> bool) -> usize {
    let (mut lexer, mut terminator) = (Lexer::new(bytes, 0), ETX);
    loop {
        let token = lexer.next_token();
        if let Token::Instruction(instruction) = token {
            match instruction {
                DefineLabelTerminator => terminator = lexer.clone().character().unwrap_or(ETX),
                Initialize | DefaultValues => terminator = ETX,
                _ => {}
            }
            lexer.skip_parameters(instruction, terminator);
        }
        if token == Token::End || !visit(token, &bytes[lexer.start..lexer.position]) {
            return lexer.position;
        }
    }
}

/// The numbers of an instruction that `scan` has visited.
pub(crate) fn numbers(instruction: &[u8]) -> Vec<f64> {
    Lexer::new(instruction, 2).numbers()
}

/// Whether the last instruction, which begins at `start`, lacks the semicolon that the one before
/// it has. Programs leave it out after a closing `SP0` or `PG`, but not after coordinates.
pub(super) fn breaks_off(bytes: &[u8], start: usize) -> bool {
    let (before, last) = bytes.split_at(start);
    let has_points = last.len() > 2
        && matches!(
            Instruction::decode(last),
            Some(
                PlotAbsolute
                    | PlotRelative
                    | PenDown
                    | PenUp
                    | PolylineEncoded
                    | ArcAbsolute
                    | ArcRelative
                    | BezierAbsolute
                    | BezierRelative
            )
        );
    has_points
        && before.trim_ascii_end().ends_with(b";")
        && !last.contains(&b';')
        && last.last().is_some_and(|&byte| byte > b' ')
}
