//! A zlib stream in parts that are compressed apart, on any thread.

use std::cell::RefCell;

use zlib_rs::adler32::{adler32, adler32_combine};
use zlib_rs::{Deflate, DeflateConfig, DeflateFlush, Status, Strategy};

/// Level 1 makes content and images 40 to 50% larger. Level 3 saves 5%, for up to 60% more time.
const LEVEL: i32 = 2;
const SAMPLE_BYTES: usize = 8 << 10;
const ZLIB_HEADER: [u8; 2] = [0x78, 0x5e];
/// A last block with nothing in it.
const END_BLOCK: [u8; 2] = [0x03, 0x00];

/// Deflate blocks that end on a byte boundary, so that others can follow.
#[derive(Clone)]
pub(super) struct Deflated {
    blocks: Vec<u8>,
    checksum: Option<u32>,
    raw_length: u64,
}

impl Deflated {
    /// Bytes in another filter's code. They must be the only part of their stream.
    pub fn bypassed(bytes: Vec<u8>) -> Self {
        Self { blocks: bytes, checksum: None, raw_length: 0 }
    }
}

pub(super) fn deflate(raw: &[u8]) -> Deflated {
    let blocks = blocks(raw, strategy_for(raw));
    Deflated { blocks, checksum: Some(adler32(1, raw)), raw_length: raw.len() as u64 }
}

/// Seeking repeats doubles the time. In a mass of unrelated numbers it saves only some 6%, and among
/// scattered changes to a row nothing. Samples from a large part tell whether it pays.
fn strategy_for(raw: &[u8]) -> Strategy {
    if raw.len() <= 32 * SAMPLE_BYTES {
        return Strategy::Default;
    }
    let samples = [1, 2].map(|third| &raw[raw.len() / 3 * third..][..SAMPLE_BYTES]);
    let zeros = samples.map(|sample| sample.iter().filter(|&&byte| byte == 0).count());
    // Blank paper says nothing of the rest.
    if zeros.iter().any(|&zeros| zeros > SAMPLE_BYTES - SAMPLE_BYTES / 100) {
        return Strategy::Default;
    }
    let (quick, tenths) =
        if zeros[0] > SAMPLE_BYTES / 2 { (Strategy::Rle, 9) } else { (Strategy::HuffmanOnly, 8) };
    let suffices = |sample: &&[u8]| {
        10 * blocks(sample, Strategy::Default).len() > tenths * blocks(sample, quick).len()
    };
    if samples.iter().all(suffices) { quick } else { Strategy::Default }
}

thread_local! {
    /// A compressor is one large aligned allocation, whose place glibc before 2.38 often cannot use
    /// again. With a new one for each picture, a batch would grow by 300 KB for each input.
    static SPARE: RefCell<Vec<(Strategy, Deflate)>> = const { RefCell::new(Vec::new()) };
}

fn blocks(raw: &[u8], strategy: Strategy) -> Vec<u8> {
    // A negative window size asks for blocks without a header.
    let config =
        DeflateConfig { level: LEVEL, window_bits: -15, strategy, ..DeflateConfig::default() };
    let spare = SPARE.with_borrow_mut(|all| {
        all.iter().position(|(known, _)| *known == strategy).map(|index| all.swap_remove(index).1)
    });
    let mut deflater = spare.unwrap_or_else(|| Deflate::new_with_config(config));
    let mut blocks = vec![0; zlib_rs::compress_bound(raw.len()) + 16];
    let status = deflater.compress(raw, &mut blocks, DeflateFlush::SyncFlush);
    assert!(
        matches!(status, Ok(Status::Ok)) && deflater.total_in() == raw.len() as u64,
        "the output has room for the worst case"
    );
    blocks.truncate(deflater.total_out() as usize);
    blocks.shrink_to_fit();
    deflater.reset();
    SPARE.with_borrow_mut(|all| all.push((strategy, deflater)));
    blocks
}

pub(super) fn join(parts: &[&Deflated]) -> Vec<u8> {
    if let [Deflated { blocks, checksum: None, .. }] = parts {
        return blocks.clone();
    }
    let mut stream =
        Vec::with_capacity(parts.iter().map(|part| part.blocks.len()).sum::<usize>() + 8);
    stream.extend(ZLIB_HEADER);
    let mut checksum = 1;
    for part in parts {
        stream.extend_from_slice(&part.blocks);
        checksum = adler32_combine(checksum, part.checksum.unwrap_or(1), part.raw_length);
    }
    stream.extend(END_BLOCK);
    stream.extend(checksum.to_be_bytes());
    stream
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;
    use zlib_rs::Strategy;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        /// What a thread compressed before must not show in the bytes. The likeliest to is more of the same.
        #[test]
        fn a_used_compressor_gives_the_bytes_of_a_new_one(
            earlier in prop::collection::vec(0..2_u8, 1..2000),
            cut: prop::sample::Index,
        ) {
            let raw = &earlier[..cut.index(earlier.len())];
            SPARE.take();
            let fresh = blocks(raw, Strategy::Default);
            blocks(&earlier, Strategy::Default);
            prop_assert_eq!(blocks(raw, Strategy::Default), fresh);
        }
    }
}
