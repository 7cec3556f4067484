//! A zlib stream in parts that are compressed apart, on any thread.

use zlib_rs::adler32::{adler32, adler32_combine};
use zlib_rs::{Deflate, DeflateConfig, DeflateFlush, Status, Strategy};

/// Level 1 makes content and images 40 to 50% larger. Level 3 saves 5%, for up to 60% more time.
const LEVEL: i32 = 2;
const SAMPLE_BYTES: usize = 8 << 10;
const ZLIB_HEADER: [u8; 2] = [0x78, 0x5e];
/// A last block with nothing in it.
const END_BLOCK: [u8; 2] = [0x03, 0x00];

/// Deflate blocks that end on a byte boundary, so that others can follow.
pub(super) struct Deflated {
    blocks: Vec<u8>,
    checksum: u32,
    raw_length: u64,
}

/// Seeking repeats doubles the time, and in a mass of unrelated numbers it saves only some 6%. A
/// sample from a large part tells whether it pays.
pub(super) fn deflate(raw: &[u8]) -> Deflated {
    let is_patternless = raw.len() > 32 * SAMPLE_BYTES
        && [1, 2].iter().all(|third| {
            let sample = &raw[raw.len() / 3 * third..][..SAMPLE_BYTES];
            10 * blocks(sample, Strategy::Default).len()
                > 8 * blocks(sample, Strategy::HuffmanOnly).len()
        });
    let blocks =
        blocks(raw, if is_patternless { Strategy::HuffmanOnly } else { Strategy::Default });
    Deflated { blocks, checksum: adler32(1, raw), raw_length: raw.len() as u64 }
}

fn blocks(raw: &[u8], strategy: Strategy) -> Vec<u8> {
    // A negative window size asks for blocks without a header.
    let config =
        DeflateConfig { level: LEVEL, window_bits: -15, strategy, ..DeflateConfig::default() };
    let mut deflater = Deflate::new_with_config(config);
    let mut blocks = vec![0; zlib_rs::compress_bound(raw.len()) + 16];
    let status = deflater.compress(raw, &mut blocks, DeflateFlush::SyncFlush);
    assert!(
        matches!(status, Ok(Status::Ok)) && deflater.total_in() == raw.len() as u64,
        "the output has room for the worst case"
    );
    blocks.truncate(deflater.total_out() as usize);
    blocks.shrink_to_fit();
    blocks
}

pub(super) fn join(parts: &[&Deflated]) -> Vec<u8> {
    let mut stream =
        Vec::with_capacity(parts.iter().map(|part| part.blocks.len()).sum::<usize>() + 8);
    stream.extend(ZLIB_HEADER);
    let mut checksum = 1;
    for part in parts {
        stream.extend_from_slice(&part.blocks);
        checksum = adler32_combine(checksum, part.checksum, part.raw_length);
    }
    stream.extend(END_BLOCK);
    stream.extend(checksum.to_be_bytes());
    stream
}
