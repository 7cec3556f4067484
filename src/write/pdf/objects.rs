//! The file's objects in order, the streams still in the works, and the cross-reference table.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, LazyLock};

use memchr::memmem;
use pdf_writer::{Chunk, Filter, Ref, Settings};
use twox_hash::XxHash3_128;

use crate::write::deflate::{Deflated, deflate, join};

/// The comment marks the file as binary, as PDF/A asks.
pub(crate) const HEADER: &[u8] = b"%PDF-1.7\n%\x80\x80\x80\x80\n";
/// The next comment lets a later run know the file for replot's own, even if it is cut off.
pub(crate) const SIGNATURE: &str = "%replot";

/// Less work than this, in bytes, is done before threads would have started.
const WORTH_THREADS: usize = 128 << 10;
/// These bound the memory in flight. They decide the order of objects, so they are constants.
const MAX_PENDING_BYTES: usize = 24 << 20;
const MAX_PENDING_STREAMS: usize = 32;
/// How much of a large stream one thread compresses at a time.
pub(super) const PART_BYTES: usize = 1 << 20;

/// Whoever asks first does the work. So a writer waits only for a part that is running, and parts
/// wait for nothing: there is no deadlock, however busy the pool is.
type Job = LazyLock<Deflated, Box<dyn FnOnce() -> Deflated + Send>>;

/// Writes a stream object, given its compressed bytes.
type Describe = Box<dyn FnOnce(&mut Chunk, &[u8]) + Send + Sync>;

/// A stretch of a stream that has yet to be made.
pub(super) struct Part {
    bytes: usize,
    job: Arc<Job>,
}

impl Part {
    /// `bytes` is a guess at how many `make` returns.
    pub fn new(bytes: usize, make: impl FnOnce() -> Vec<u8> + Send + 'static) -> Self {
        Self { bytes, job: Arc::new(LazyLock::new(Box::new(move || deflate(&make())))) }
    }

    /// A whole stream that `make` has coded for a filter other than deflate.
    pub fn coded(bytes: usize, make: impl FnOnce() -> Vec<u8> + Send + 'static) -> Self {
        Self { bytes, job: Arc::new(LazyLock::new(Box::new(move || Deflated::bypassed(make())))) }
    }

    pub fn all_of(data: impl Into<Arc<[u8]>>) -> Vec<Self> {
        let data: Arc<[u8]> = data.into();
        let part = |start: usize| {
            let (data, end) = (Arc::clone(&data), data.len().min(start + PART_BYTES));
            Self::new(end - start, move || data[start..end].to_vec())
        };
        (0..data.len()).step_by(PART_BYTES).map(part).collect()
    }
}

struct Pending {
    id: Ref,
    parts: Vec<Part>,
    describe: Describe,
}

pub(super) struct Objects {
    /// Bytes that are final, but not yet handed over.
    ready: Vec<u8>,
    length: u64,
    /// Where each object begins, from number 1 on.
    offsets: Vec<u64>,
    digest: Box<XxHash3_128>,
    pending: VecDeque<Pending>,
    pending_bytes: usize,
    bytes_so_far: usize,
}

impl Objects {
    pub fn new(stamp: Option<u128>) -> Self {
        let stamp = stamp.map(|stamp| format!(" {stamp:032x}")).unwrap_or_default();
        let header = [HEADER, format!("{SIGNATURE}{stamp}\n").as_bytes()].concat();
        Self {
            length: header.len() as u64,
            ready: header,
            offsets: Vec::new(),
            digest: Box::default(),
            pending: VecDeque::new(),
            pending_bytes: 0,
            bytes_so_far: 0,
        }
    }

    /// The number of an object that must be written before the end.
    pub fn reserve(&mut self) -> Ref {
        self.offsets.push(0);
        Ref::new(self.offsets.len() as i32)
    }

    /// `describe` writes object `id` and no other.
    pub fn write(&mut self, id: Ref, describe: impl FnOnce(&mut Chunk)) {
        let mut chunk = Chunk::with_settings(Settings { pretty: false });
        describe(&mut chunk);
        self.offsets[id.get() as usize - 1] = self.length;
        self.length += chunk.len() as u64;
        self.digest.write(chunk.as_bytes());
        self.ready.extend_from_slice(chunk.as_bytes());
    }

    pub fn add(&mut self, describe: impl FnOnce(&mut Chunk, Ref)) -> Ref {
        let id = self.reserve();
        self.write(id, |chunk| describe(chunk, id));
        id
    }

    /// Adds a stream whose parts are made and compressed in the background.
    pub fn add_stream(
        &mut self,
        parts: Vec<Part>,
        describe: impl FnOnce(&mut Chunk, Ref, &[u8]) + Send + Sync + 'static,
    ) -> Ref {
        let id = self.reserve();
        let bytes: usize = parts.iter().map(|part| part.bytes).sum();
        self.pending_bytes += bytes;
        self.bytes_so_far = self.bytes_so_far.saturating_add(bytes);
        if self.bytes_so_far > WORTH_THREADS {
            parts.iter().for_each(|part| start(&part.job));
        }
        let describe = Box::new(move |chunk: &mut Chunk, data: &[u8]| describe(chunk, id, data));
        self.pending.push_back(Pending { id, parts, describe });
        while self.pending_bytes > MAX_PENDING_BYTES || self.pending.len() > MAX_PENDING_STREAMS {
            self.complete_oldest();
        }
        id
    }

    /// Adds a stream whose dictionary says no more than how to read it.
    pub fn add_plain_stream(&mut self, parts: Vec<Part>) -> Ref {
        self.add_stream(parts, |chunk, id, data| {
            chunk.stream(id, data).filter(Filter::FlateDecode);
        })
    }

    fn complete_oldest(&mut self) {
        let Some(Pending { id, parts, describe }) = self.pending.pop_front() else { return };
        self.pending_bytes -= parts.iter().map(|part| part.bytes).sum::<usize>();
        let data = join(&parts.iter().map(|part| LazyLock::force(&part.job)).collect::<Vec<_>>());
        drop(parts);
        self.write(id, |chunk| describe(chunk, &data));
    }

    pub fn hand_over(&mut self, out: &mut impl Write) -> io::Result<()> {
        out.write_all(&std::mem::take(&mut self.ready))
    }

    /// pdf-writer makes this table only for a file that is all in memory.
    pub fn finish(&mut self, catalog: Ref, info: Ref) {
        while !self.pending.is_empty() {
            self.complete_oldest();
        }
        let size = self.offsets.len() + 1;
        let mut end = format!("xref\n0 {size}\n0000000000 65535 f \n");
        end.extend(self.offsets.iter().map(|offset| format!("{offset:010} 00000 n \n")));
        let (catalog, info, id) = (catalog.get(), info.get(), self.digest.finish_128());
        end += &format!(
            "trailer\n<</Size {size}/Root {catalog} 0 R/Info {info} 0 R/ID[<{id:032x}><{id:032x}>]>>\n\
             startxref\n{}\n%%EOF\n",
            self.length
        );
        self.ready.extend_from_slice(end.as_bytes());
    }
}

/// The stamp in a file's header, if the file is whole: its objects must still have the digest that
/// its trailer gives as its ID.
pub(crate) fn stamp_of(file: &[u8]) -> Option<u128> {
    let rest = file.strip_prefix(HEADER)?.strip_prefix(SIGNATURE.as_bytes())?.strip_prefix(b" ")?;
    let (stamp, rest) = rest.split_at_checked(32)?;
    let table = memmem::rfind(rest, b"\nxref\n0 ")? + 1;
    let (objects, end) = (rest.get(1..table)?, str::from_utf8(&rest[table..]).ok()?);
    let (id, start) = (XxHash3_128::oneshot(objects), file.len() - end.len());
    let is_whole = end.ends_with(&format!("<{id:032x}>]>>\nstartxref\n{start}\n%%EOF\n"))
        && !end.contains('\0');
    u128::from_str_radix(str::from_utf8(stamp).ok()?, 16).ok().filter(|_| is_whole)
}

/// Whether another program has added to the file, as one does to sign or annotate it.
pub(crate) fn has_update(file: &[u8]) -> bool {
    let Some(trailer) = memmem::find(file, b" n \ntrailer\n<</Size ") else { return false };
    memmem::find(&file[trailer..], b"%%EOF\n")
        .is_some_and(|end| !file[trailer + end + 6..].trim_ascii().is_empty())
}

fn start(job: &Arc<Job>) {
    let job = Arc::downgrade(job);
    crate::threads::offer(move || {
        if let Some(job) = job.upgrade() {
            // rayon would abort the process. The poisoned job passes a panic on to the writer.
            let _ = catch_unwind(AssertUnwindSafe(|| LazyLock::force(&job)));
        }
    });
}
