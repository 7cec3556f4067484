//! Walks through a plot, so that a guess knows its instructions from its labels and its rasters.

use std::ops::Range;

use crate::read::hpgl::{self, Instruction, Scanner};
use crate::read::pcl::{Lexer, Token};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Piece<'a> {
    Instruction(Instruction),
    /// Bytes that belong to no instruction.
    Junk,
    /// A command of PCL or HP RTL, with its data.
    Escape(Token<'a>),
}

/// Yields each piece and the bytes that it spans. Separators and device control lie between them.
pub(super) struct Pieces<'a> {
    hpgl: Scanner<'a>,
    pcl: Lexer<'a>,
}

impl<'a> Pieces<'a> {
    pub fn new(plot: &'a [u8]) -> Self {
        Self { hpgl: Scanner::new(plot, 0), pcl: Lexer::new(plot, 0) }
    }

    pub fn seek(&mut self, position: usize) {
        self.pcl = Lexer::new(self.pcl.bytes, position);
    }
}

impl<'a> Iterator for Pieces<'a> {
    type Item = (Piece<'a>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if !self.pcl.is_in_sequence() {
                self.hpgl.seek(self.pcl.position);
                let next = self.hpgl.next();
                self.seek(self.hpgl.position());
                match next {
                    Some((hpgl::Token::Instruction(instruction), span)) => {
                        return Some((Piece::Instruction(instruction), span));
                    }
                    Some((_, span)) => return Some((Piece::Junk, span)),
                    None => {}
                }
            }
            match self.pcl.next_token() {
                Token::End => return None,
                Token::Text(_) => self.seek(self.pcl.start),
                token => return Some((Piece::Escape(token), self.pcl.start..self.pcl.position)),
            }
        }
    }
}

/// Whether the piece, whose bytes are `text`, is an `SP` that takes up no pen.
pub(super) fn puts_pen_away(piece: Piece<'_>, text: &[u8]) -> bool {
    piece == Piece::Instruction(Instruction::SelectPen)
        && !text.iter().any(|byte| (b'1'..=b'9').contains(byte))
}

/// Whether the piece is one with which programs end a plot.
pub(super) fn may_end_plot(piece: Piece<'_>, text: &[u8]) -> bool {
    match piece {
        Piece::Instruction(instruction) => instruction.ends_sheet() || puts_pen_away(piece, text),
        Piece::Escape(Token::Command(command)) => &command.name == b"% A",
        piece => piece == Piece::Escape(Token::Escape(b'E')),
    }
}

/// Where a plot has labels and comments, and whether any of its commands carries data.
pub(super) struct Contents {
    pub texts: Vec<Range<usize>>,
    pub has_data: bool,
}

impl Contents {
    pub fn of(plot: &[u8]) -> Self {
        let mut contents = Self { texts: Vec::new(), has_data: false };
        for (piece, span) in Pieces::new(plot) {
            match piece {
                Piece::Instruction(instruction) if instruction.has_text() => {
                    contents.texts.push(span)
                }
                Piece::Escape(Token::Command(command)) => {
                    contents.has_data |= !command.data.is_empty()
                }
                _ => {}
            }
        }
        contents
    }

    /// Whether the byte at `offset` belongs to a label or a comment.
    pub fn is_text(&self, offset: usize) -> bool {
        let next = self.texts.partition_point(|text| text.end <= offset);
        self.texts.get(next).is_some_and(|text| text.start <= offset)
    }
}
