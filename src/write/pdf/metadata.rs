//! The catalogue, and what a file says about itself.

use std::sync::Arc;

use pdf_writer::types::{AssociationKind, OutputIntentSubtype, PageMode};
use pdf_writer::writers::Catalog;
use pdf_writer::{Date, Filter, Finish, Name, Ref, Str, TextStr};
use sha2::{Digest, Sha256};
use xmp_writer::{DateTime, Timezone, XmpWriter};

use super::PdfOptions;
use super::objects::{Objects, Part};
use crate::write::printable;

const PRODUCER: &str = concat!("replot ", env!("CARGO_PKG_VERSION"));
const SRGB_PROFILE: &[u8] = include_bytes!("icc/sRGB-v2-magic.icc");

/// The file that a PDF was made from.
#[derive(Clone)]
pub struct PdfSource {
    name: String,
    sha256: String,
    attachment: Option<Arc<[u8]>>,
}

impl PdfSource {
    /// Records the file's name and SHA-256 in the metadata.
    pub fn new(name: &str, bytes: &[u8]) -> Self {
        let sha256 = Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect();
        Self { name: printable(name), sha256, attachment: None }
    }

    /// Also embeds the file, byte for byte.
    pub fn attached(name: &str, bytes: &[u8]) -> Self {
        Self { attachment: Some(bytes.into()), ..Self::new(name, bytes) }
    }

    /// The file's SHA-256, in hexadecimal.
    pub fn sha256(&self) -> &str {
        &self.sha256
    }

    /// Viewers save an attachment under this name, so it has no folders.
    fn file_name(&self) -> &str {
        let last = self.name.rsplit(['/', '\\']).next();
        last.filter(|name| !matches!(*name, "" | "." | "..")).unwrap_or("source")
    }

    fn ascii_file_name(&self) -> Vec<u8> {
        self.file_name().chars().map(|c| if c.is_ascii() { c as u8 } else { b'_' }).collect()
    }
}

impl std::fmt::Debug for PdfSource {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = f.debug_struct("PdfSource");
        fields.field("name", &self.name).field("sha256", &self.sha256);
        fields.field("attached", &self.attachment.is_some()).finish()
    }
}

fn title(options: &PdfOptions) -> Option<String> {
    options.title.as_deref().map(printable).filter(|title| !title.trim().is_empty())
}

pub(super) fn info(options: &PdfOptions, objects: &mut Objects) -> Ref {
    objects.add(|chunk, id| {
        let mut info = chunk.indirect(id).dict();
        info.pair(Name(b"Producer"), TextStr(PRODUCER));
        if let Some(title) = title(options) {
            info.pair(Name(b"Title"), TextStr(&title));
        }
        if let Some(date) = options.date.map(Moment::at) {
            info.pair(Name(b"CreationDate"), date.for_pdf());
        }
        if let Some(source) = &options.source {
            info.pair(Name(b"Source"), TextStr(&source.name));
            info.pair(Name(b"SourceSHA256"), TextStr(&source.sha256));
        }
    })
}

/// An embedded source.
pub(super) struct Attachment {
    name: Vec<u8>,
    specification: Ref,
}

/// What the catalogue refers to.
pub(super) struct Contents<'a> {
    pub pages: Ref,
    pub outline: Option<Ref>,
    pub layers: &'a [Ref],
    pub attachments: &'a [Attachment],
}

pub(super) fn catalog(options: &PdfOptions, contents: &Contents<'_>, objects: &mut Objects) -> Ref {
    let &Contents { pages, outline, layers, attachments } = contents;
    let metadata = (options.pdfa || options.source.is_some()).then(|| {
        let packet = xmp(options, !attachments.is_empty());
        objects.add(|chunk, id| chunk.metadata(id, packet.as_bytes()).finish())
    });
    let profile = options.pdfa.then(|| {
        objects.add(|chunk, id| {
            chunk.icc_profile(id, SRGB_PROFILE).n(3);
        })
    });
    objects.add(|chunk, id| {
        let mut catalog: Catalog<'_> = chunk.indirect(id).start();
        catalog.pages(pages);
        if let Some(metadata) = metadata {
            catalog.metadata(metadata);
        }
        if let Some(profile) = profile {
            let mut intents = catalog.output_intents();
            let mut intent = intents.push();
            intent.subtype(OutputIntentSubtype::PDFA).dest_output_profile(profile);
            intent.output_condition_identifier(TextStr("sRGB"));
        }
        if let Some(outline) = outline {
            catalog.outlines(outline).page_mode(PageMode::UseOutlines);
        }
        if !attachments.is_empty() {
            let mut names = catalog.names();
            let mut files = names.embedded_files();
            let mut tree = files.names();
            for (index, Attachment { name, specification }) in attachments.iter().enumerate() {
                // The keys of a name tree are sorted, and no two are the same.
                let number =
                    if attachments.len() > 1 { format!("{index:08} ") } else { String::new() };
                tree.insert(Str(&[number.as_bytes(), name].concat()), *specification);
            }
            tree.finish();
            files.finish();
            names.finish();
            catalog
                .insert(Name(b"AF"))
                .array()
                .items(attachments.iter().map(|it| it.specification));
        }
        if !layers.is_empty() {
            let mut properties = catalog.insert(Name(b"OCProperties")).dict();
            properties.insert(Name(b"OCGs")).array().items(layers);
            let mut configuration = properties.insert(Name(b"D")).dict();
            configuration.pair(Name(b"Name"), TextStr("Pens"));
            configuration.insert(Name(b"Order")).array().items(layers);
        }
    })
}

/// `None` for a source that is not to be attached.
pub(super) fn attach(
    source: &PdfSource,
    date: Option<u64>,
    objects: &mut Objects,
) -> Option<Attachment> {
    let bytes = source.attachment.clone()?;
    let size = i32::try_from(bytes.len());
    let file = objects.add_stream(Part::all_of(bytes), move |chunk, id, data| {
        let mut file = chunk.embedded_file(id, data);
        file.subtype(Name(b"application/octet-stream")).filter(Filter::FlateDecode);
        let mut parameters = file.params();
        if let Ok(size) = size {
            parameters.size(size);
        }
        if let Some(date) = date {
            parameters.modification_date(Moment::at(date).for_pdf());
        }
    });
    let specification = objects.add(|chunk, id| {
        let mut specification = chunk.file_spec(id);
        specification.path(Str(&source.ascii_file_name())).unic_file(TextStr(source.file_name()));
        specification.description(TextStr("The file that this document was made from"));
        specification.embedded_file_with_unicode(file).association_kind(AssociationKind::Source);
    });
    Some(Attachment { name: source.ascii_file_name(), specification })
}

/// Uses only properties that PDF/A knows, so that no extension schema is needed.
fn xmp(options: &PdfOptions, has_attachment: bool) -> String {
    let mut xmp = XmpWriter::new();
    xmp.producer(PRODUCER);
    if options.pdfa {
        xmp.pdfa_part(if has_attachment { 3 } else { 2 }).pdfa_conformance("B");
    }
    if let Some(title) = title(options) {
        xmp.title([(None, title.as_str())]);
    }
    if let Some(date) = options.date.map(Moment::at) {
        xmp.create_date(date.for_xmp());
    }
    if let Some(source) = &options.source {
        xmp.source(&source.name).identifier(&format!("sha256:{}", source.sha256));
    }
    xmp.finish(None)
}

/// A time in UTC.
struct Moment {
    year: u16,
    /// Month, day, hour, minute and second.
    rest: [u8; 5],
}

impl Moment {
    /// The end of the year 9999, after which PDF has no dates.
    const LAST: u64 = 253_402_300_799;

    fn at(unix_seconds: u64) -> Self {
        let seconds = unix_seconds.min(Self::LAST);
        let (mut year, mut month, mut days) = (1970, 1, seconds / 86_400);
        loop {
            let leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
            let length = match month {
                2 => 28 + u64::from(leap),
                4 | 6 | 9 | 11 => 30,
                _ => 31,
            };
            if days < length {
                let rest = [month, days + 1, seconds / 3600 % 24, seconds / 60 % 60, seconds % 60];
                return Self { year, rest: rest.map(|field| field as u8) };
            }
            days -= length;
            (year, month) = if month == 12 { (year + 1, 1) } else { (year, month + 1) };
        }
    }

    fn for_pdf(&self) -> Date {
        let [month, day, hour, minute, second] = self.rest;
        let date = Date::new(self.year).month(month).day(day);
        date.hour(hour).minute(minute).second(second).utc_offset_hour(0)
    }

    fn for_xmp(&self) -> DateTime {
        let [month, day, hour, minute, second] = self.rest.map(Some);
        DateTime {
            year: self.year,
            month,
            day,
            hour,
            minute,
            second,
            timezone: Some(Timezone::Utc),
        }
    }
}
