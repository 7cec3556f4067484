//! Macros. One is kept as the piece of the input that defined it, so what it draws keeps its offsets.

use std::mem::{replace, take};
use std::sync::Arc;

use super::instruction::{Instruction, Macros};
use super::{Bookmark, Command, Environment, Lexer, Printer, Progress, Token};
use crate::limits::MACRO_STEP_COST;
use crate::read::builder::{Builder, Fault, Outcome, Palette};
use crate::{Limit, WarningKind};

#[derive(Clone, Debug)]
pub(super) struct Macro {
    /// The bytes that hold it, unless those are the input.
    pub file: Option<Arc<Vec<u8>>>,
    start: Bookmark,
    end: usize,
}

impl Macro {
    /// A file on the disk is a macro's body.
    pub fn from_file(file: Arc<Vec<u8>>) -> Self {
        Self { start: Bookmark::default(), end: file.len(), file: Some(file) }
    }
}

impl Printer<'_> {
    /// `ESC&f#Y`, Macro ID, and `ESC&f#X`, Macro Control (sections 12-6 and 12-7).
    pub(super) fn macro_command(
        &mut self,
        name: Macros,
        command: &Command<'_>,
        lexer: &mut Lexer<'_>,
        builder: &mut Builder,
    ) -> Outcome {
        use Macros::*;
        let id = self.memory.names.macro_(self.env.macro_id);
        match (name, command.integer()) {
            (AlphanumericId, _) => self.alphanumeric_id(command.data, builder)?,
            (MacroId, _) => self.env.macro_id = command.value.abs().min(i32::MAX.into()) as u32,
            (_, 2) => self.execute(id, builder)?,
            (_, 3) => self.call(id, builder)?,
            // A macro may run other macros, but not control them.
            (_, 0..=10) if self.macro_depth > 0 => {}
            (_, 0) => self.define(self.env.macro_id, lexer)?,
            (_, 1) => {}
            (_, 4) => self.overlay = Some(id),
            (_, 5) => self.overlay = None,
            (_, control @ 6..=8) => {
                match control {
                    6 => self.memory.macros.delete_all(),
                    7 => self.memory.macros.delete_temporary(),
                    _ => self.memory.macros.delete(id),
                }
                self.overlay =
                    self.overlay.filter(|&overlay| self.memory.macros.get(overlay).is_some());
            }
            (_, control @ (9 | 10)) => self.memory.macros.set_permanent(id, control == 10),
            _ => return Err(Fault::OUT_OF_RANGE),
        }
        Ok(())
    }

    /// Outside a macro, the length of the input bounds the steps.
    pub(super) fn spend_step(&self, builder: &mut Builder) -> Outcome {
        if self.macro_depth > 0 {
            builder.spend(Limit::MacroBytes, MACRO_STEP_COST)
        } else {
            Ok(())
        }
    }

    fn define(&mut self, id: u32, lexer: &mut Lexer<'_>) -> Outcome {
        const UNFINISHED: Fault = Fault::Skipped(
            WarningKind::CutShort,
            "the macro's definition never ends; what it holds is not drawn",
        );
        let start = lexer.bookmark();
        loop {
            match lexer.next_token() {
                Token::Command(Command {
                    instruction: Instruction::Macros(Macros::MacroControl),
                    value: 1.0,
                    ..
                }) => break,
                Token::Command(command) if !command.is_exit_language() => continue,
                Token::Command(_) | Token::Escape(b'E') | Token::End => {
                    lexer.position = lexer.start
                }
                _ => continue,
            }
            return Err(UNFINISHED);
        }
        self.memory.names.dissociate_macro(id);
        self.memory
            .macros
            .define(id, Macro { file: self.passed_through.clone(), start, end: lexer.start });
        Ok(())
    }

    /// Executes a macro: what it changes stays changed.
    fn execute(&mut self, id: u32, builder: &mut Builder) -> Outcome {
        const NO_SUCH_MACRO: Fault = Fault::Skipped(
            WarningKind::InkLost,
            "no macro has this ID, so the printer held it; left out, but `preload` can supply it",
        );
        let Macro { file, start, end } = self.memory.macros.get(id).ok_or(NO_SUCH_MACRO)?.clone();
        let input = Arc::clone(&self.input);
        let bytes: &[u8] = file.as_ref().map_or(&input, |file| file);
        let mut lexer = Lexer::resume(&bytes[..end], start);
        builder.budget.check(Limit::MacroDepth, self.macro_depth + 1, builder.offset)?;
        builder.spend(Limit::MacroBytes, lexer.rest().len() as u64)?;
        builder.flush_strips()?;
        let (offset, first_item, pages) =
            (builder.offset, builder.page.items.len(), builder.finished.len());
        let outer_caller = builder.caller_offset;
        builder.caller_offset = outer_caller.or(file.as_ref().map(|_| offset));
        let first_path_offset = builder.page.path_offsets.len();
        self.macro_depth += 1;
        while self.step(&mut lexer, builder)? != Progress::Ended {
            self.spend_step(builder)?;
        }
        self.macro_depth -= 1;
        (builder.offset, builder.caller_offset) = (offset, outer_caller);
        builder.flush_strips()?;
        let drawn = first_item..builder.page.items.len();
        if !drawn.is_empty() && builder.finished.len() == pages {
            if file.is_some() {
                // The offsets of the macro's own commands mean nothing in the input.
                builder.page.items[drawn].iter_mut().for_each(|item| item.offset = offset);
                builder.page.path_offsets.truncate(first_path_offset);
            }
            builder.mark_form(first_item);
        }
        Ok(())
    }

    /// Calls a macro: the environment is put back afterwards, but not the cursor.
    fn call(&mut self, id: u32, builder: &mut Builder) -> Outcome {
        let (env, model, orientation, paper) =
            (self.env.clone(), builder.model, self.sheet.orientation, self.sheet.paper_size());
        self.execute(id, builder)?;
        self.end_raster(builder)?;
        self.finish_underline(builder)?;
        let turn = self.sheet.turn(self.env.format.direction, env.format.direction);
        self.cursor.position = Some(turn.transform_point(self.position()));
        let left = replace(&mut self.env, env);
        builder.model = model;
        self.env.fonts.forget_selection();
        if (orientation, paper) != (self.sheet.orientation, self.sheet.paper_size()) {
            self.env.format = left.format;
        }
        if left.picture_frame != self.env.picture_frame {
            self.plotter.set_picture_frame(self.picture_frame());
        }
        Ok(())
    }

    /// The overlay is the last thing on each page. It runs in the default environment with the job's
    /// cursor stack (table 12-2), and leaves no trace.
    pub(super) fn run_overlay(&mut self, builder: &mut Builder) -> Outcome {
        let Some(id) = self.overlay else { return Ok(()) };
        let env = replace(&mut self.env, Environment::new(self.machine, &self.panel, &self.sheet));
        let plotter = self.new_plotter();
        let plotter = replace(&mut self.plotter, plotter);
        let saved = (
            take(&mut self.cursor),
            take(&mut self.colors),
            take(&mut self.is_in_hpgl),
            self.sheet.clone(),
        );
        self.cursor.stack.clone_from(&saved.0.stack);
        let shared =
            (take(&mut builder.model), replace(&mut builder.palette, Palette::black_and_white()));
        self.is_in_overlay = true;
        let outcome = self.call(id, builder);
        self.is_in_overlay = false;
        (self.env, self.plotter) = (env, plotter);
        (self.cursor, self.colors, self.is_in_hpgl, self.sheet) = saved;
        (builder.model, builder.palette) = shared;
        self.env.fonts.forget_selection();
        builder.warn_if_skipped(outcome, || "ESC&f4X")
    }
}
