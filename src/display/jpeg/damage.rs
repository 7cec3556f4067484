//! Whether the coded data of a JPEG file is whole (ITU-T T.81, annexes F and G).
//!
//! Decoders fill in what is missing and say nothing. So the codes are followed here, without making
//! pixels: in a sound scan they give exactly the blocks that the frame has.

use super::huffman::{Bits, Table};
use super::segments::{DHT, DRI, Frame, RST0, SOS, Segment, Segments, markers};

/// Some encoders flush this many bytes after the last code, beside any zeros.
const MAX_SPARE_BYTES: usize = 2;

/// The run of a code that stands for sixteen zeros.
const LONGEST_RUN: usize = 15;

pub(super) fn is_whole(segments: &Segments<'_>) -> bool {
    let count = segments.frame.components.len();
    let mut reader = Reader {
        frame: &segments.frame,
        tables: Default::default(),
        restart_interval: usize::MAX,
        begun: vec![0; count],
        finished: vec![0; count],
        nonzero: vec![Vec::new(); count],
    };
    // A progressive picture need not send every coefficient, if it says that it has ended.
    segments.list.iter().all(|segment| reader.read(segment).is_some())
        && reader.begun.iter().all(|coefficients| coefficients & 1 == 1)
        && (segments.has_all_scans || reader.finished.iter().all(|&all| all == u64::MAX))
}

/// Sets of coefficients are bits, with the DC coefficient in the lowest.
struct Reader<'a> {
    frame: &'a Frame,
    /// Four for DC coefficients, and four for AC.
    tables: [Option<Table>; 8],
    restart_interval: usize,
    /// For each component: the coefficients that scans have had, and those with their last bit.
    begun: Vec<u64>,
    finished: Vec<u64>,
    /// For each block of each component of a progressive picture.
    nonzero: Vec<Vec<u64>>,
}

/// A component's share of a scan.
struct Part<'a> {
    component: usize,
    blocks_in_unit: usize,
    dc: Option<&'a Table>,
    ac: Option<&'a Table>,
}

/// The coefficients that a scan has.
#[derive(Clone, Copy)]
struct Band {
    first: usize,
    last: usize,
    /// Whether it adds one bit to what earlier scans gave.
    refines: bool,
}

impl Band {
    /// The set of its coefficients from `start` on.
    fn from(self, start: usize) -> u64 {
        u64::MAX.unbounded_shl(start as u32) & u64::MAX >> (63 - self.last)
    }
}

impl Reader<'_> {
    fn read(&mut self, segment: &Segment<'_>) -> Option<()> {
        let mut body = &*segment.body;
        match segment.marker {
            DHT => {
                while let Some(&name) = body.split_off_first() {
                    *self.tables.get_mut(usize::from((name >> 4) * 4 + (name & 3)))? =
                        Some(Table::read(&mut body)?);
                }
            }
            DRI => {
                let units = u16::from_be_bytes(*body.first_chunk()?);
                self.restart_interval = if units == 0 { usize::MAX } else { units.into() };
            }
            SOS => self.scan(body, segment.coded)?,
            _ => {}
        }
        Some(())
    }

    fn scan(&mut self, header: &[u8], coded: &[u8]) -> Option<()> {
        let [1..=4, selectors @ .., first, last @ 0..=63, approximation] = header else {
            return None;
        };
        let band =
            Band { first: (*first).into(), last: (*last).into(), refines: approximation >> 4 > 0 };
        let (frame, is_interleaved) = (self.frame, selectors.len() > 2);
        let part = |&[id, tables]: &[u8; 2]| {
            let component = frame.components.iter().position(|component| component.id == id)?;
            let [across, down] = frame.components[component].sampling;
            Some(Part {
                component,
                blocks_in_unit: if is_interleaved { across * down } else { 1 },
                dc: self.tables[usize::from(tables >> 4 & 3)].as_ref(),
                ac: self.tables[usize::from(4 + (tables & 3))].as_ref(),
            })
        };
        let parts: Vec<Part<'_>> =
            selectors.as_chunks().0.iter().map(part).collect::<Option<_>>()?;
        let lead = parts.first()?.component;
        let own = if is_interleaved { [1, 1] } else { frame.components[lead].sampling };
        let (sides, finest) = ([frame.width, frame.height], frame.finest_sampling());
        let along = |axis: usize| (usize::from(sides[axis]) * own[axis]).div_ceil(8 * finest[axis]);
        let units = along(0) * along(1);
        for part in &parts {
            self.begun[part.component] |= band.from(band.first);
            if approximation & 15 == 0 {
                self.finished[part.component] |= band.from(band.first);
            }
        }
        if band.first > 0 {
            (!is_interleaved).then(|| self.nonzero[lead].resize(units, 0))?;
        }

        let (mut restarts, mut start) = (markers(coded), 0);
        for (number, first_unit) in (0..units).step_by(self.restart_interval).enumerate() {
            let end = match restarts.next() {
                Some((at, code)) => (code == RST0 + (number % 8) as u8).then_some(at)?,
                None => coded.len(),
            };
            let (mut bits, mut empty_blocks) = (Bits::new(coded.get(start..end)?), 0);
            for unit in (first_unit..units).take(self.restart_interval) {
                if band.first == 0 {
                    parts.iter().try_for_each(|part| read_unit(&mut bits, part, band))?;
                } else {
                    let (table, nonzero) = (parts[0].ac?, &mut self.nonzero[lead][unit]);
                    let read = if band.refines { refine_ac } else { read_ac };
                    read(&mut bits, table, band, nonzero, &mut empty_blocks)?;
                }
            }
            is_padding(bits.rest()).then_some(())?;
            start = end + 2;
        }
        is_padding(coded.get(start..).unwrap_or_default()).then_some(())
    }
}

fn is_padding(bytes: &[u8]) -> bool {
    bytes.iter().skip(MAX_SPARE_BYTES).all(|&byte| byte == 0)
}

/// A component's blocks in one unit of a scan that begins with the DC coefficient.
fn read_unit(bits: &mut Bits, part: &Part<'_>, band: Band) -> Option<()> {
    for _ in 0..part.blocks_in_unit {
        let size = if band.refines { 1 } else { bits.value(part.dc?)? };
        bits.skip(size.into())?;
        if band.last > 0 {
            let mut empty_blocks = 0;
            read_ac(bits, part.ac?, Band { first: 1, ..band }, &mut 0, &mut empty_blocks)?;
            (empty_blocks == 0).then_some(())?;
        }
    }
    Some(())
}

/// A run of zeros, and the size of the coefficient after it.
#[inline]
fn run_and_size(bits: &mut Bits, table: &Table) -> Option<(usize, usize)> {
    bits.value(table).map(|value| (usize::from(value >> 4), usize::from(value & 15)))
}

/// `empty_blocks` counts the blocks to come that have no new coefficient, which T.81 calls EOBRUN.
#[inline]
fn read_ac(
    bits: &mut Bits,
    table: &Table,
    band: Band,
    nonzero: &mut u64,
    empty_blocks: &mut usize,
) -> Option<()> {
    let mut next = band.first;
    while *empty_blocks == 0 && next <= band.last {
        match run_and_size(bits, table)? {
            (run @ ..LONGEST_RUN, 0) => *empty_blocks = (1 << run) + bits.number(run)?,
            (run, _) if next + run > band.last => return None,
            (run, size) => {
                bits.skip(size)?;
                *nonzero |= u64::from(size > 0) << (next + run);
                next += run + 1;
            }
        }
    }
    *empty_blocks = empty_blocks.saturating_sub(1);
    Some(())
}

/// Each coefficient that is not zero gets one more bit, and runs count only the others.
fn refine_ac(
    bits: &mut Bits,
    table: &Table,
    band: Band,
    nonzero: &mut u64,
    empty_blocks: &mut usize,
) -> Option<()> {
    let mut next = band.first;
    while *empty_blocks == 0 && next <= band.last {
        match run_and_size(bits, table)? {
            (run @ ..LONGEST_RUN, 0) => *empty_blocks = (1 << run) + bits.number(run)?,
            (_, 2..) => return None,
            (run, size) => {
                let place = (next..=band.last).filter(|at| *nonzero >> at & 1 == 0).nth(run)?;
                bits.skip(size + place - next - run)?;
                *nonzero |= (size as u64) << place;
                next = place + 1;
            }
        }
    }
    *empty_blocks = empty_blocks.saturating_sub(1);
    bits.skip((*nonzero & band.from(next)).count_ones() as usize)
}
