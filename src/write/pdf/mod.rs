//! The PDF writer.

mod bookmarks;
mod canvas;
mod fax;
mod few_colors;
mod font;
mod hatch;
mod image;
mod metadata;
mod objects;
mod outlines;
mod page;
mod paint;
mod path;
mod resources;
mod spacing;
#[cfg(test)]
mod tests;
mod text;
mod truetype;
mod type3;

use std::io::{self, Write};

use pdf_writer::Ref;

use crate::display::Page;
use crate::write::{check_patterned_text, printable};
use bookmarks::Bookmark;
use metadata::Attachment;
pub use metadata::PdfSource;
use objects::Objects;
pub(crate) use objects::{HEADER, SIGNATURE, has_update, stamp_of};
use resources::Library;

/// How to write a PDF file. The default is a plain one with no metadata but the producer.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PdfOptions {
    /// Writes PDF/A-2b, or PDF/A-3b if the source is attached.
    pub pdfa: bool,
    /// Gives each pen a layer that a viewer can hide.
    pub layers: bool,
    /// The document's title.
    pub title: Option<String>,
    /// The file that the pages came from.
    pub source: Option<PdfSource>,
    /// The date of creation, in seconds since 1970 began in UTC. Without it the file has no date.
    pub date: Option<u64>,
}

/// Writes pages to a PDF file as they come, so that a long job needs little memory.
///
/// With the `threads` feature, pages are encoded and compressed in the background.  The same pages and
/// options give the same bytes, however many threads there are. The file is whole only after
/// [`finish`](Self::finish).
pub struct PdfWriter<W: Write> {
    out: W,
    options: PdfOptions,
    objects: Objects,
    library: Library,
    page_tree: Ref,
    pages: Vec<Ref>,
    /// A merged file has a section for each input. This is the index of the open one's first page.
    section_start: usize,
    bookmarks: Vec<Bookmark>,
    attachments: Vec<Attachment>,
    broken: bool,
}

impl<W: Write> PdfWriter<W> {
    /// Begins a file. `out` gets few and large writes, so it needs no buffer.
    pub fn new(out: W, options: PdfOptions) -> Self {
        Self::stamped(out, options, None)
    }

    /// The stamp tells a later run what the file was made from.
    pub(crate) fn stamped(out: W, options: PdfOptions, stamp: Option<u128>) -> Self {
        let mut objects = Objects::new(stamp);
        let (page_tree, library) = (objects.reserve(), Library::new(options.layers));
        Self {
            out,
            options,
            objects,
            library,
            page_tree,
            pages: Vec::new(),
            section_start: 0,
            bookmarks: Vec::new(),
            attachments: Vec::new(),
            broken: false,
        }
    }

    /// Adds a page after those so far.
    ///
    /// # Errors
    /// Those of `out`, after which every later call fails too. [`io::ErrorKind::InvalidInput`], with
    /// the page left out, if its patterned text comes to millions of points.
    pub fn add_page(&mut self, mut page: Page) -> io::Result<()> {
        self.library.outlines.replace_in_patterned_text(&mut page);
        check_patterned_text(&page, |text| outlines::needs_paths(&page, text))?;
        self.library.spacing.fit_to_words(&mut page);
        self.pages.push(page::write(page, self.page_tree, &mut self.library, &mut self.objects));
        self.hand_over()
    }

    /// Gives the pages since the last section a bookmark, and embeds their source if it is attached.
    pub(crate) fn keep_section(&mut self, title: &str, source: Option<PdfSource>) {
        let first = self.pages.get(self.section_start);
        self.bookmarks.extend(first.map(|&page| Bookmark { title: printable(title), page }));
        self.attach(source.as_ref());
        self.section_start = self.pages.len();
        self.library.forget_addresses();
    }

    /// Leaves out the pages since the last section. Their objects stay in the file, unused.
    pub(crate) fn drop_section(&mut self) {
        self.pages.truncate(self.section_start);
        self.library.forget_addresses();
    }

    fn attach(&mut self, source: Option<&PdfSource>) {
        let date = self.options.date;
        self.attachments
            .extend(source.and_then(|source| metadata::attach(source, date, &mut self.objects)));
    }

    /// Replaces the title that the options gave.
    pub fn set_title(&mut self, title: &str) {
        self.options.title = Some(title.to_owned());
    }

    /// Replaces the source that the options gave.
    pub fn set_source(&mut self, source: PdfSource) {
        self.options.source = Some(source);
    }

    /// Writes the rest of the file, flushes `out` and returns it.
    ///
    /// # Errors
    /// Those of `out`, and [`io::ErrorKind::InvalidInput`] if no page was added.
    pub fn finish(mut self) -> io::Result<W> {
        if self.pages.is_empty() {
            return Err(io::Error::new(io::ErrorKind::InvalidInput, "a PDF file needs a page"));
        }
        let layers = self.library.finish(&mut self.objects);
        self.objects.write(self.page_tree, |chunk| {
            let count = self.pages.len() as i32;
            chunk.pages(self.page_tree).kids(self.pages.iter().copied()).count(count);
        });
        self.attach(self.options.source.clone().as_ref());
        let outline = bookmarks::write(&self.bookmarks, &mut self.objects);
        let contents = metadata::Contents {
            pages: self.page_tree,
            outline,
            layers: &layers,
            attachments: &self.attachments,
        };
        let catalog = metadata::catalog(&self.options, &contents, &mut self.objects);
        let info = metadata::info(&self.options, &mut self.objects);
        self.objects.finish(catalog, info);
        self.hand_over()?;
        self.out.flush()?;
        Ok(self.out)
    }

    fn hand_over(&mut self) -> io::Result<()> {
        if self.broken {
            return Err(io::Error::other("an earlier write to this PDF file failed"));
        }
        self.objects.hand_over(&mut self.out).inspect_err(|_| self.broken = true)
    }
}

impl<W: Write> std::fmt::Debug for PdfWriter<W> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = f.debug_struct("PdfWriter");
        fields.field("options", &self.options).field("pages", &self.pages.len());
        fields.finish_non_exhaustive()
    }
}
