//! Hands each page of one input to the writer of the chosen format.

use std::io::{self, Write};

use super::{ConvertOptions, Converter, Format, Meter, Metered, Sink, Split};
use crate::{
    DxfOptions, Job, MeshOptions, Page, PdfOptions, PdfSource, PdfWriter, PngOptions, SvgOptions,
    Tessellator, Theme, Warning, write_dxf, write_ply, write_png, write_svg,
};

/// In PLY, with its share of the vertices.
const BYTES_FOR_A_TRIANGLE: u64 = 28;

/// What each part of a split input adds to the limit on output, since it repeats fonts and forms.
const BYTES_FOR_A_PART: f64 = 250e3;

/// The part of an input that one output holds. With neither number, that is all of it.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Part {
    /// With [`Split::Jobs`], the job's number among those that have pages, from 1.
    pub job: Option<usize>,
    /// With [`Split::Jobs`], the name that PJL gave the job. It comes from the input, so it is not
    /// safe as the name of a file.
    pub job_name: Option<String>,
    /// The page's number in the input, if the output holds only that page.
    pub page: Option<usize>,
}

/// Where the outputs of one input go. They are made one after the other. A `Vec` keeps them in memory.
pub trait Destination {
    /// What an output is written to. It gets few and large writes.
    type File: Write;

    /// Begins an output. With `None` it is not made, though its pages are still read for the report.
    ///
    /// # Errors
    /// Any error fails the input, and becomes the report's.
    fn create(&mut self, part: &Part) -> io::Result<Option<Self::File>>;

    /// Takes an output that is whole.
    ///
    /// # Errors
    /// As for [`create`](Self::create).
    fn close(&mut self, part: Part, file: Self::File) -> io::Result<()>;
}

impl Destination for Vec<(Part, Vec<u8>)> {
    type File = Vec<u8>;

    fn create(&mut self, _: &Part) -> io::Result<Option<Vec<u8>>> {
        Ok(Some(Vec::new()))
    }

    fn close(&mut self, part: Part, file: Vec<u8>) -> io::Result<()> {
        self.push((part, file));
        Ok(())
    }
}

struct OpenPdf<W: Write> {
    part: Part,
    /// There is none if the destination does not want this part.
    writer: Option<PdfWriter<Metered<W>>>,
    /// The input's title as of the last page.
    title: Option<String>,
}

pub(super) struct Outputs<'a, D: Destination> {
    options: &'a ConvertOptions,
    limit_factor: f64,
    stamp: u128,
    source: &'a dyn Fn() -> Option<PdfSource>,
    destination: &'a mut D,
    meter: Meter,
    pdf: Option<OpenPdf<D::File>>,
    tessellator: Option<Tessellator>,
}

impl ConvertOptions {
    pub(super) fn for_pdf(&self) -> PdfOptions {
        PdfOptions {
            pdfa: self.pdfa,
            layers: self.layers,
            title: self.title.clone(),
            source: None,
            date: self.date,
        }
    }
}

impl<'a, D: Destination> Outputs<'a, D> {
    pub fn new(
        converter: &'a Converter,
        name: &str,
        bytes: &[u8],
        source: &'a dyn Fn() -> Option<PdfSource>,
        destination: &'a mut D,
    ) -> Self {
        let (options, limit_factor) = (&converter.options, converter.read.limit_factor);
        // Flat text is a path for every letter.
        let growth = options.format.growth() * if options.flatten { 20.0 } else { 1.0 };
        Self {
            options,
            limit_factor,
            stamp: if options.format == Format::Pdf { converter.stamp(name, bytes) } else { 0 },
            source,
            destination,
            meter: Meter::new(growth * bytes.len() as f64, limit_factor),
            pdf: None,
            tessellator: None,
        }
    }

    fn part_of(&self, page: usize, job: &Job<'_>) -> Part {
        let is_alone =
            self.options.format != Format::Pdf || self.options.split == Some(Split::Pages);
        let number = (self.options.split == Some(Split::Jobs)).then(|| job.job_number());
        Part {
            job: number,
            job_name: number.and(job.job_name()).map(Into::into),
            page: is_alone.then_some(page),
        }
    }

    /// The input's title is that of its first job, which must not name a part of another.
    fn title(&self, job: &Job<'_>) -> Option<String> {
        let own = match self.options.split {
            Some(_) => job.job_name().or(job.title().filter(|_| job.job_number() == 1)),
            None => job.title(),
        };
        self.options.title.as_deref().or(own).map(Into::into)
    }

    fn create(&mut self, part: &Part) -> io::Result<Option<Metered<D::File>>> {
        if self.options.split.is_some() || self.options.format == Format::Png {
            self.meter.earn(BYTES_FOR_A_PART);
        }
        Ok(self.destination.create(part)?.map(|file| self.meter.count(file)))
    }

    fn add_to_pdf(&mut self, page: Page, part: Part, title: Option<String>) -> io::Result<()> {
        if self
            .pdf
            .as_ref()
            .is_none_or(|open| (open.part.job, open.part.page) != (part.job, part.page))
        {
            self.close_pdf()?;
            let writer = self
                .create(&part)?
                .map(|file| PdfWriter::stamped(file, self.options.for_pdf(), Some(self.stamp)));
            self.pdf = Some(OpenPdf { part, writer, title: None });
        }
        let Some(OpenPdf { writer: Some(writer), title: last_title, .. }) = &mut self.pdf else {
            return Ok(());
        };
        *last_title = title;
        writer.add_page(page)
    }

    fn close_pdf(&mut self) -> io::Result<()> {
        let Some(OpenPdf { part, writer: Some(mut writer), title }) = self.pdf.take() else {
            return Ok(());
        };
        title.into_iter().for_each(|title| writer.set_title(&title));
        (self.source)().into_iter().for_each(|source| writer.set_source(source));
        self.destination.close(part, writer.finish()?.into_inner())
    }

    /// Writes a format that holds one page, and returns what that loses.
    fn write_page(
        &mut self,
        page: &Page,
        out: &mut impl Write,
        title: Option<String>,
    ) -> io::Result<Vec<Warning>> {
        let options = self.options;
        let raised = |limit: u64| (limit as f64 * self.limit_factor) as u64;
        match options.format {
            Format::Png => {
                let usual = PngOptions::default();
                let (dpi, max_pixels) =
                    (options.dpi.unwrap_or(usual.dpi), raised(usual.max_pixels));
                write_png(page, out, &PngOptions { dpi, width: options.width, max_pixels, title })?;
                Ok(Vec::new())
            }
            Format::Dxf => {
                let origin_on_paper =
                    options.paper.is_some() || options.margin.is_some() || options.crop;
                let max_bytes =
                    self.meter.for_one_file.min(raised(DxfOptions::default().max_bytes));
                write_dxf(page, out, &DxfOptions { origin_on_paper, max_bytes })
            }
            Format::Ply => {
                let usual = MeshOptions::default();
                let max_page_triangles = raised(usual.max_page_triangles);
                let max_triangles = self.meter.for_one_file / BYTES_FOR_A_TRIANGLE;
                let tessellator = self.tessellator.get_or_insert_with(|| {
                    Tessellator::new(MeshOptions { max_triangles, max_page_triangles, ..usual })
                });
                write_ply(&tessellator.mesh(page).map_err(io::Error::other)?, out)
            }
            Format::Svg | Format::Pdf => {
                let (layers, auto_theme) = (options.layers, options.theme == Some(Theme::Auto));
                write_svg(
                    page,
                    out,
                    &SvgOptions { title, layers, flatten: options.flatten, auto_theme },
                )?;
                Ok(layers
                    .then(|| crate::write::svg::lost_order(page))
                    .flatten()
                    .into_iter()
                    .collect())
            }
        }
    }
}

impl<D: Destination> Sink for Outputs<'_, D> {
    fn add_page(&mut self, page: Page, number: usize, job: &Job<'_>) -> io::Result<Vec<Warning>> {
        let (part, title) = (self.part_of(number, job), self.title(job));
        if self.options.format == Format::Pdf {
            return self.add_to_pdf(page, part, title).map(|()| Vec::new());
        }
        let Some(mut file) = self.create(&part)? else { return Ok(Vec::new()) };
        let losses = self.write_page(&page, &mut file, title)?;
        self.destination.close(part, file.into_inner()).map(|()| losses)
    }

    fn finish(&mut self, job: &Job<'_>) -> io::Result<()> {
        let title = self.title(job);
        if let Some(open) = self.pdf.as_mut().filter(|_| self.options.split.is_none()) {
            open.title = title;
        }
        self.close_pdf()
    }
}
