//! User-defined streams: PCL XL's macros.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::attribute::Attribute::StreamName;
use super::command::{Checked, Command, Flaw};
use super::lexer::{Lexer, Place};
use super::{Receiving, Session};
use crate::read::builder::{Builder, Fault, Outcome};
use crate::read::pcl::Printer;
use crate::{Limit, WarningKind};

type ByName = FxHashMap<Vec<u8>, Arc<[u8]>>;

/// The streams that a printer holds.
#[derive(Clone, Debug, Default)]
pub(crate) struct Streams {
    of_session: ByName,
    preloaded: ByName,
}

impl Streams {
    pub(super) fn remove(&mut self, name: &[u8]) {
        self.of_session.remove(name);
    }

    pub(super) fn end_session(&mut self) {
        self.of_session = ByName::default();
    }

    /// Makes them all outlive a session.
    pub fn keep_all(&mut self) {
        self.preloaded.extend(self.of_session.drain());
    }
}

pub(super) struct OpenStream {
    name: Vec<u8>,
    pub bytes: Vec<u8>,
}

/// A stream that is being executed.
pub(super) struct Frame {
    pub bytes: Arc<[u8]>,
    pub place: Place,
    /// Of the `ExecStream` in the input. Warnings point there.
    pub offset: usize,
    /// The first item that it drew, unless it has gone on to another page.
    pub first_item: Option<usize>,
}

impl Session {
    pub(super) fn begin_stream(&mut self, command: &Command<'_>) -> Checked {
        let name = command.name(StreamName)?.into_owned();
        self.receiving = Receiving::Stream(OpenStream { name, bytes: Vec::new() });
        Ok(())
    }

    pub(super) fn end_stream(&mut self, printer: &mut Printer<'_>) -> Checked {
        match std::mem::take(&mut self.receiving) {
            Receiving::Stream(OpenStream { name, bytes }) => {
                printer.memory.streams.of_session.insert(name, bytes.into());
                Ok(())
            }
            Receiving::Skipped => Ok(()),
            other => {
                self.receiving = other;
                Err(Flaw::OUT_OF_PLACE)
            }
        }
    }

    /// A stream has a header of its own, and so its own byte order.
    pub(super) fn exec_stream(
        &mut self,
        command: &Command<'_>,
        caller: &Lexer<'_>,
        printer: &Printer<'_>,
        builder: &mut Builder,
    ) -> Checked {
        const NO_SUCH_STREAM: Fault = Fault::Skipped(
            WarningKind::InkLost,
            "no stream has this name, so the printer held it; left out, but `preload` can supply it",
        );
        let (name, Streams { of_session, preloaded }) =
            (command.name(StreamName)?, &printer.memory.streams);
        let bytes =
            of_session.get(&*name).or_else(|| preloaded.get(&*name)).ok_or(NO_SUCH_STREAM)?;
        builder.budget.check(Limit::MacroDepth, self.frames.len() as u64 + 1, builder.offset)?;
        builder.spend(Limit::MacroBytes, bytes.len() as u64)?;
        builder.flush_strips()?;
        let mut lexer = Lexer::resume(bytes, Place { position: 0, ..caller.place });
        lexer.header();
        self.frames.push(Frame {
            bytes: Arc::clone(bytes),
            place: lexer.place,
            offset: builder.offset,
            first_item: Some(builder.page.items.len()),
        });
        Ok(())
    }

    pub(super) fn leave_stream(&mut self, builder: &mut Builder) -> Outcome {
        builder.flush_strips()?;
        if let Some(first_item) = self.frames.pop().and_then(|frame| frame.first_item) {
            builder.mark_form(first_item);
        }
        Ok(())
    }
}
