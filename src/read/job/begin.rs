//! Beginning a job: its PJL is read, and then it is recognised, mended and handed to its interpreter.

use std::sync::Arc;

use super::pjl::variables::Affects;
use super::pjl::{Header, IgnoredSetting};
use super::{Job, Language, State};
use crate::read::builder::Outcome;
use crate::read::hpgl::Dialect;
use crate::read::input::{self, Extent, Verdict, pjl_lines};
use crate::read::pcl::{Input, Lexer, Machine};
use crate::read::xl;
use crate::{Limit, WarningKind};

impl Job<'_> {
    pub(super) fn begin_job(&mut self, start: usize) -> Outcome {
        let Some((mut verdict, ignored)) = self.find_job(start)? else { return Ok(()) };
        let warnings = &mut self.builder.warnings;
        if let Some(mended) = input::mend(&self.input, &mut verdict, &self.options, warnings) {
            self.replace_job(&mut verdict.extent, &mended);
        }
        let (start, warnings) = (verdict.extent.job.start, &mut self.builder.warnings);
        let job = &self.input[verdict.extent.job.clone()];
        let mut panel = self.pjl.current.clone();
        input::set_panel(&mut panel, job, &verdict, &self.options, warnings);
        let plotter = (verdict.language.is_plot())
            .then(|| input::choose_plotter(job, start, verdict.language, &self.options, warnings));
        self.current_language = match (verdict.language, plotter) {
            (Language::Hpgl1, Some(it)) if it.dialect == Dialect::Hpgl2 => Language::Hpgl2,
            (language, _) => language,
        };
        let kind_of_job = if plotter.is_some() { Affects::Plots } else { Affects::PrintJobs };
        for setting in ignored.iter().filter(|setting| setting.affects == kind_of_job) {
            let command = format!("@PJL SET {}", setting.variable);
            let message = "this setting would change the page, and is not applied";
            warnings.add(WarningKind::Unknown, setting.offset, &command, message);
        }
        self.state = match verdict.language {
            Language::PclXl => State::InXlJob(Box::new(xl::Session::begin(
                &self.input,
                start,
                panel.clone(),
                &mut self.builder,
            ))),
            _ => State::InJob(Lexer::new(&self.input, start).bookmark()),
        };
        (self.extent, self.was_engraved) = (verdict.extent, panel.variant.has_bed);
        let machine = plotter.map_or(Machine::Printer, |plotter| Machine::Plotter(plotter.dialect));
        self.printer.begin_job(machine, panel, &mut self.builder)?;
        if let Some(extent) = plotter.and_then(|plotter| plotter.lost_scale) {
            self.printer.plotter.assume_scale(extent)?;
        }
        Ok(())
    }

    /// Reads the PJL at `start`, and recognises the job that follows. If no job of ours does, the
    /// state says how to go on.
    fn find_job(&mut self, start: usize) -> Outcome<Option<(Verdict, Vec<IgnoredSetting>)>> {
        let input = Arc::clone(&self.input);
        let header = self.pjl.read(&input, start, &self.options, &mut self.builder.warnings);
        self.take_header(&header)?;
        self.builder.offset = header.end;
        let (entered, warnings) = (header.language.as_deref(), &mut self.builder.warnings);
        if header.end == input.len() {
            let is_in_line = !matches!(input.last(), Some(b'X' | b'E' | b'\r' | b'\n'));
            self.ends_abruptly |= header.has_pjl && (entered.is_some() || is_in_line);
        }
        let may_be_padding = self.is_wrapped && entered.is_none();
        if header.end == input.len()
            || (may_be_padding
                && input::skip_padding(
                    &input,
                    header.end,
                    self.was_engraved,
                    &self.options,
                    warnings,
                ))
        {
            self.state = State::Done;
            return Ok(None);
        }
        self.builder.spend(Limit::Jobs, 1)?;
        self.is_wrapped = entered.is_some();
        match input::recognise(&input, header.end, entered, &self.pjl.current, &self.options) {
            Ok(verdict) => return Ok(Some((verdict, header.ignored))),
            Err(format) => self.builder.leave_out("", &format),
        }
        // The bytes of a universal exit mean nothing in a foreign file that no PJL began.
        self.state = match header.has_pjl {
            true => State::Between(header.end + pjl_lines::next_exit(&input[header.end..])),
            false => State::Done,
        };
        Ok(None)
    }

    /// Puts a mended job in the place of the original, so that later jobs keep their offsets.
    fn replace_job(&mut self, extent: &mut Extent, mended: &[u8]) {
        // The printer must let go of the input, or else each mended job would copy all of it.
        self.printer.input = Input::default();
        let input = Arc::make_mut(&mut self.input).to_mut();
        let end = extent.job.start + mended.len();
        input[extent.job.start..end].copy_from_slice(mended);
        input[end..extent.job.end].fill(0);
        if extent.job.end == input.len() {
            // The last job keeps its true end, which shows whether it is cut short.
            input.truncate(end);
            extent.job.end = end;
        }
        self.printer.input = Arc::clone(&self.input);
    }

    /// Takes the job's name and the files for the disk from its PJL.
    fn take_header(&mut self, header: &Header<'_>) -> Outcome {
        if header.has_job_boundary {
            self.boundaries.end_job();
        }
        if let Some(name) = header.name {
            self.builder.note_title(name);
            self.boundaries.next_name = crate::read::builder::words(name);
        }
        header.comment.into_iter().for_each(|comment| self.builder.note_comment(comment));
        for &(offset, operation) in &header.files {
            self.builder.offset = offset;
            let stored = self.builder.disk.apply(operation);
            self.builder.spend(Limit::MacroBytes, stored as u64)?;
        }
        Ok(())
    }
}
