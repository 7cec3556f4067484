//! Ending a job, and telling of an input that ends too early or draws nothing.

use super::{Job, Language, State};
use crate::read::builder::Outcome;
use crate::read::hpgl::ESC;
use crate::read::input;
use crate::{Error, WarningKind};

impl Job<'_> {
    pub(super) fn end_job(&mut self, position: usize) -> Outcome {
        if position == self.input.len() {
            self.warn_if_cut_short();
        }
        self.state = State::Between(position);
        self.printer.reset(&mut self.builder)
    }

    /// Tells of an input that ends between two commands, where its last job would have gone on.
    fn warn_if_cut_short(&mut self) {
        let job = &self.input[self.extent.job.clone()];
        let (is_plot, is_marked) = (self.current_language.is_plot(), self.builder.is_marked());
        let lacks_ending = || match is_plot {
            true => input::lacks_plot_ending(job),
            false => input::lacks_print_ending(job),
        };
        let message = if self.printer.is_in_unfinished_raster(self.is_wrapped)
            || (self.is_wrapped && is_marked)
        {
            Some("the input ends in the middle of a page; drawn up to there")
        } else if is_plot && lacks_ending() {
            Some(
                "the plot stops without ending its sheet or putting its pen away, so it seems to be cut short; drawn up to there",
            )
        } else {
            (self.is_wrapped && !is_plot && lacks_ending())
                .then_some("the input ends while a page is being set up; drawn up to there")
        };
        if let Some(message) = message.filter(|_| !self.builder.warnings.has(WarningKind::CutShort))
        {
            self.builder.warn(WarningKind::CutShort, "", message);
        }
        self.ends_abruptly |= self.is_wrapped;
    }

    pub(super) fn why_nothing_is_drawn(&mut self) -> Error {
        if let Some(format) = self.builder.foreign.take() {
            return Error::Foreign { format };
        }
        let (language, job) = (self.current_language, &self.input[self.extent.job.clone()]);
        let is_cut = self.ends_abruptly || self.builder.warnings.has(WarningKind::CutShort);
        let is_last = self.extent.job.end == self.input.len();
        let seems = match language {
            _ if self.input.iter().all(|&byte| byte <= b' ' && byte != ESC) => "blank".into(),
            Language::Text if is_cut => "a job that is cut short before its first mark".into(),
            Language::Text => {
                "job control with no job in it, or a job that is cut short before it begins".into()
            }
            _ if is_cut => format!("{language} that is cut short before its first mark"),
            Language::Pcl if is_last && input::lacks_print_ending(job) => format!(
                "{language} that stops before its first mark: it is cut short, or holds settings for other jobs"
            ),
            Language::Pcl | Language::PclXl => {
                format!(
                    "{language} that only sets up the printer, or whose marks all miss the page"
                )
            }
            _ => format!(
                "{language} that never draws with a visible pen, or is cut short before it does"
            ),
        };
        Error::NothingDrawn { seems }
    }
}
