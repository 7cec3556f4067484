//! A JPEG file as its marker segments (ITU-T T.81, annex B), read as leniently as a printer reads it.

use std::borrow::Cow;

use memchr::{memchr_iter, memmem};

use super::huffman::TYPICAL_TABLES;

const SOF_BASELINE: u8 = 0xc0;
const SOF_PROGRESSIVE: u8 = 0xc2;
pub(super) const DHT: u8 = 0xc4;
pub(super) const RST0: u8 = 0xd0;
const RST7: u8 = 0xd7;
const SOI: u8 = 0xd8;
const EOI: u8 = 0xd9;
pub(super) const SOS: u8 = 0xda;
const DQT: u8 = 0xdb;
const DNL: u8 = 0xdc;
pub(super) const DRI: u8 = 0xdd;
const APP0: u8 = 0xe0;
const APP14: u8 = 0xee;
const APP15: u8 = 0xef;
const COM: u8 = 0xfe;

/// Each scan is a pass over all the pixels. Encoders write about ten.
const MAX_SCANS: usize = 100;

/// Adobe's segment, whose last byte says that the components are red, green and blue.
const ADOBE_RGB: &[u8; 12] = b"Adobe\0\x64\0\0\0\0\0";

pub(super) struct Segment<'a> {
    pub marker: u8,
    pub body: Cow<'a, [u8]>,
    /// The entropy-coded data after the header of a scan, with its restart markers.
    pub coded: &'a [u8],
}

impl Segment<'_> {
    fn new(marker: u8, body: &'static [u8]) -> Self {
        Self { marker, body: body.into(), coded: &[] }
    }

    fn is_frame(&self) -> bool {
        matches!(self.marker, 0xc0..=0xc3 | 0xc5..=0xc7 | 0xc9..=0xcb | 0xcd..=0xcf)
    }

    fn is_jfif(&self) -> bool {
        self.marker == APP0 && self.body.starts_with(b"JFIF\0")
    }

    fn adobe_transform(&self) -> Option<u8> {
        let is_adobe = self.marker == APP14 && self.body.starts_with(b"Adobe");
        self.body.get(ADOBE_RGB.len() - 1).copied().filter(|_| is_adobe)
    }

    /// Whether it is Exif data or a colour profile, which a printer ignores and a browser applies.
    pub fn changes_the_look(&self) -> bool {
        matches!(self.marker, APP0..=APP15)
            && (self.body.starts_with(b"Exif\0") || self.body.starts_with(b"ICC_PROFILE\0"))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Component {
    pub id: u8,
    /// Its sampling factors, across and down.
    pub sampling: [usize; 2],
}

pub(super) struct Frame {
    pub width: u16,
    pub height: u16,
    pub components: Vec<Component>,
    pub is_progressive: bool,
    /// Whether it has Huffman codes and eight bits to a sample, as all that printers take has.
    pub is_supported: bool,
}

impl Frame {
    fn parse(segment: &Segment<'_>) -> Option<Self> {
        let (&[bits, h1, h0, w1, w0, count], rest) = segment.body.split_first_chunk()?;
        let component = |&[id, factors, _]: &[u8; 3]| {
            let sampling = [factors >> 4, factors & 15].map(usize::from);
            let is_valid = sampling.iter().all(|factor| (1..=4).contains(factor));
            is_valid.then_some(Component { id, sampling })
        };
        let components = rest.as_chunks().0.get(..count.into())?.iter().map(component);
        Some(Self {
            width: u16::from_be_bytes([w1, w0]),
            height: u16::from_be_bytes([h1, h0]),
            components: components.collect::<Option<_>>()?,
            is_progressive: segment.marker == SOF_PROGRESSIVE,
            is_supported: matches!(segment.marker, SOF_BASELINE..=SOF_PROGRESSIVE)
                && bits == 8
                && matches!(count, 1 | 3 | 4),
        })
    }

    /// The largest sampling factors, which are those of the picture's own pixels.
    pub fn finest_sampling(&self) -> [usize; 2] {
        [0, 1].map(|axis| self.components.iter().map(|one| one.sampling[axis]).fold(1, usize::max))
    }
}

pub(super) struct Segments<'a> {
    pub list: Vec<Segment<'a>>,
    pub frame: Frame,
    /// Whether the file ends with its marker, and has no stray bytes where a scan may have been.
    pub has_all_scans: bool,
}

impl<'a> Segments<'a> {
    /// Leaves out stray bytes, and supplies what is missing but known. `rows` is the height of a
    /// picture that gives none. `None` if there is no frame with a scan.
    pub fn parse(file: &'a [u8], rows: u16) -> Option<Self> {
        let (mut list, has_all_scans) = split(&file[memmem::find(file, &[0xff, SOI])?..]);
        let first_scan = list.iter().position(|segment| segment.marker == SOS)?;
        let at = list[..first_scan].iter().position(Segment::is_frame)?;
        let mut frame = Frame::parse(&list[at])?;
        if frame.height == 0 {
            let lines = list.iter().find(|segment| segment.marker == DNL);
            let lines = lines.and_then(|segment| segment.body.first_chunk());
            frame.height = lines.map_or(rows, |bytes| u16::from_be_bytes(*bytes));
            list[at].body.to_mut()[1..3].copy_from_slice(&frame.height.to_be_bytes());
        }
        if list[..first_scan].iter().all(|segment| segment.marker != DHT) {
            list.insert(first_scan, Segment::new(DHT, &TYPICAL_TABLES));
        }
        list.retain(|segment| segment.marker != DNL);
        let mut segments = Self { list, frame, has_all_scans };
        segments.settle_scans();
        segments.settle_colors();
        (segments.frame.width > 0 && segments.frame.height > 0).then_some(segments)
    }

    /// Whether the first scan has all the components.
    pub fn is_interleaved(&self) -> bool {
        let scan = self.list.iter().find(|segment| segment.marker == SOS);
        scan.and_then(|scan| scan.body.first()) == Some(&(self.frame.components.len() as u8))
    }

    /// A sequential picture has each component in one scan, with all its coefficients, whatever the
    /// scan's header says.
    fn settle_scans(&mut self) {
        if self.frame.is_progressive {
            return;
        }
        let mut missing = self.frame.components.len();
        self.list.retain_mut(|segment| {
            let is_wanted = missing > 0 || matches!(segment.marker, APP0..=APP15 | COM);
            if segment.marker == SOS
                && let [count, .., first, last, approximation] = &mut segment.body.to_mut()[..]
            {
                (*first, *last, *approximation) = (0, 63, 0);
                missing = missing.saturating_sub(usize::from(*count).max(1));
            }
            is_wanted
        });
    }

    /// Three things can say whether three components are RGB or YCbCr, and viewers weigh them
    /// differently. So they are made to agree, in this order: Adobe's segment, a JFIF segment, and
    /// the components' names.
    fn settle_colors(&mut self) {
        let names: Vec<u8> = self.frame.components.iter().map(|component| component.id).collect();
        let has_jfif = self.list.iter().any(Segment::is_jfif);
        let transform = self.list.iter().rev().find_map(Segment::adobe_transform);
        if names.len() != 3 {
            return;
        }
        if transform.map_or(!has_jfif && names == b"RGB", |transform| transform == 0) {
            self.list.retain(|segment| !segment.is_jfif());
            if transform.is_none() {
                self.list.insert(0, Segment::new(APP14, ADOBE_RGB));
            }
            return;
        }
        self.list.retain(|segment| segment.adobe_transform().is_none_or(|number| number == 1));
        if names == b"RGB" {
            let number = |id: &mut u8| {
                *id = names.iter().position(|name| name == id).map_or(*id, |at| at as u8 + 1);
            };
            self.frame.components.iter_mut().for_each(|component| number(&mut component.id));
            for segment in &mut self.list {
                let (first, step, count) = match segment.marker {
                    SOS => (1, 2, segment.body.first().map_or(0, |&count| count.into())),
                    _ if segment.is_frame() => (6, 3, 3),
                    _ => continue,
                };
                let ids = segment.body.to_mut().iter_mut().skip(first).step_by(step);
                ids.take(count).for_each(number);
            }
        }
    }

    /// A file of the segments that `is_kept` chooses.
    pub fn write(&self, is_kept: impl Fn(&Segment<'_>) -> bool) -> Vec<u8> {
        let mut file = vec![0xff, SOI];
        for segment in self.list.iter().filter(|segment| is_kept(segment)) {
            file.extend([0xff, segment.marker]);
            file.extend((segment.body.len() as u16 + 2).to_be_bytes());
            file.extend_from_slice(&segment.body);
            file.extend_from_slice(segment.coded);
        }
        file.extend([0xff, EOI]);
        file
    }
}

/// The place and the code of each marker. A zero after `0xff` makes it data, and a second one filling.
pub(super) fn markers(bytes: &[u8]) -> impl Iterator<Item = (usize, u8)> {
    let codes = memchr_iter(0xff, bytes).filter_map(|at| Some((at, *bytes.get(at + 1)?)));
    codes.filter(|(_, code)| !matches!(code, 0 | 0xff))
}

/// The segments up to the end of the picture, and whether no scan can have been lost.
fn split(mut rest: &[u8]) -> (Vec<Segment<'_>>, bool) {
    let (mut list, mut scans, mut has_gap) = (Vec::new(), 0, false);
    loop {
        let Some((at, marker)) = markers(rest).next() else { return (list, false) };
        has_gap |= scans > 0 && rest[..at].iter().any(|&byte| byte != 0xff);
        rest = &rest[at + 2..];
        match marker {
            EOI if scans > 0 => return (list, !has_gap),
            // The tables may come first as a file of their own.
            RST0..=RST7 | SOI | EOI if scans == 0 => continue,
            DHT | DQT | DNL | DRI | APP0..=APP15 | COM => {}
            SOS if scans < MAX_SCANS => scans += 1,
            _ if scans == 0 => {}
            _ => return (list, false),
        }
        let length = rest.first_chunk().map_or(0, |bytes| usize::from(u16::from_be_bytes(*bytes)));
        let Some(body) = rest.get(2..length) else { return (list, false) };
        rest = &rest[length..];
        let mut coded: &[u8] = &[];
        if marker == SOS {
            let end = markers(rest).find(|(_, code)| !(RST0..=RST7).contains(code));
            (coded, rest) = rest.split_at(end.map_or(rest.len(), |(at, _)| at));
        }
        list.push(Segment { marker, body: body.into(), coded });
    }
}
