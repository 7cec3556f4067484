//! The files of one input, which do not show until all are whole.

use std::path::{Path, PathBuf};

use replot::{
    MeshOptions, Page, PdfOptions, PdfSource, PdfWriter, SvgOptions, Tessellator, Warning,
    write_ply, write_svg,
};

use super::flags::Format;
use super::messages::cannot_write;
use super::meter::{Meter, Metered};
use super::names::numbered;
use super::staged::{Staged, is_stream};

/// In PLY, with its share of the vertices.
const BYTES_FOR_A_TRIANGLE: u64 = 28;

/// How many bytes each byte of input adds to the limit on output.
pub fn growth(format: Format) -> f64 {
    // A letter is some forty triangles.
    if format == Format::Ply { 1200.0 } else { 20.0 }
}

pub struct Outputs<'a> {
    format: Format,
    output: &'a Path,
    meter: &'a Meter,
    pdf_options: &'a PdfOptions,
    pdf: Option<PdfWriter<Metered<'a>>>,
    tessellator: Tessellator,
    /// One for each page, in the formats that hold only one.
    files: Vec<Staged>,
    /// What the format cannot hold.
    pub losses: Vec<Warning>,
}

impl<'a> Outputs<'a> {
    pub fn new(
        format: Format,
        output: &'a Path,
        meter: &'a Meter,
        pdf_options: &'a PdfOptions,
    ) -> Self {
        let mut meshes = MeshOptions::default();
        meshes.max_triangles = meter.for_one_file / BYTES_FOR_A_TRIANGLE;
        let (tessellator, (pdf, files, losses)) = (Tessellator::new(meshes), Default::default());
        Self { format, output, meter, pdf_options, pdf, tessellator, files, losses }
    }

    pub fn add_page(
        &mut self,
        page: Page,
        number: usize,
        title: Option<&str>,
    ) -> Result<(), String> {
        let failed = |error| cannot_write(self.output, &error);
        let file = match self.format {
            Format::Pdf => {
                let pdf = match &mut self.pdf {
                    Some(pdf) => pdf,
                    None => {
                        let file = self.meter.create(self.output).map_err(failed)?;
                        self.pdf.insert(PdfWriter::new(file, self.pdf_options.clone()))
                    }
                };
                return pdf.add_page(page).map_err(failed);
            }
            Format::Svg => {
                let (mut file, mut options) = (self.begin_file(number)?, SvgOptions::default());
                options.title = title.map(Into::into);
                write_svg(&page, &mut file, &options).map_err(failed)?;
                file
            }
            Format::Ply => {
                let mut file = self.begin_file(number)?;
                let mesh = self.tessellator.mesh(&page).map_err(|error| error.to_string())?;
                write_ply(&mesh, &mut file)
                    .map_err(failed)?
                    .into_iter()
                    .for_each(|loss| self.note(loss));
                file
            }
        };
        self.files.push(file.file);
        Ok(())
    }

    fn begin_file(&mut self, number: usize) -> Result<Metered<'a>, String> {
        let path = match is_stream(self.output) {
            false => numbered(self.output, number),
            true if self.files.is_empty() => self.output.into(),
            true => {
                return Err(
                    "each page needs a file of its own; choose one with --pages, or give -o a name"
                        .into(),
                );
            }
        };
        let closed = self.files.last_mut().map_or(Ok(()), Staged::close);
        closed
            .and_then(|()| self.meter.create(&path))
            .map_err(|error| cannot_write(self.output, &error))
    }

    fn note(&mut self, loss: Warning) {
        match self.losses.iter_mut().find(|known| known.message == loss.message) {
            Some(known) => known.count += loss.count,
            None => self.losses.push(loss),
        }
    }

    /// Shows all the files under these names, or none. The first is the last to appear.
    pub fn commit(
        mut self,
        paths: &[PathBuf],
        title: Option<&str>,
        source: Option<&PdfSource>,
    ) -> Result<(), String> {
        if let Some(mut pdf) = self.pdf {
            title.into_iter().for_each(|title| pdf.set_title(title));
            source.into_iter().for_each(|source| pdf.set_source(source.clone()));
            self.files.push(pdf.finish().map_err(|error| cannot_write(self.output, &error))?.file);
        }
        for (index, (file, path)) in self.files.into_iter().zip(paths).enumerate().rev() {
            if let Err(error) = file.commit(path) {
                paths[index + 1..].iter().for_each(|shown| drop(std::fs::remove_file(shown)));
                return Err(cannot_write(path, &error));
            }
        }
        Ok(())
    }
}
