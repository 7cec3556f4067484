use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use replot::WarningKind;

use crate::support::*;

fn raster(method: u8, blocks: &[impl AsRef<[u8]>]) -> String {
    let rows: String = blocks.iter().map(|block| row(block.as_ref())).collect();
    format!("{MARK}␛*t1200R␛*r1A␛*b{method}M{rows}␛*rC")
}

#[track_caller]
fn assert_decodes(method: u8, blocks: &[&[u8]], rows: &[&[u8]]) {
    assert_same(&raster(method, blocks), &raster(0, rows));
}

#[test]
fn run_lengths_ignore_an_odd_byte() {
    assert_decodes(1, &[b"\x03U\x00A\x01T\x07"], &[b"UUUUATT"]);
}

#[test]
fn pack_bits_skip_128() {
    assert_decodes(2, &[b"\xfdU\x80\x00A\xffT"], &[b"UUUUATT"]);
}

#[test]
fn a_delta_row_changes_its_seed_and_an_empty_one_repeats_it() {
    assert_decodes(3, &[b"\x21AB", b"\x00C\x02D", b""], &[b"\0AB", b"CABD", b"CABD"]);
}

#[test]
fn any_method_leaves_a_seed_and_a_y_offset_clears_it() {
    let job = format!("{}␛*b3M{}␛*b1Y{}", row(b"AB"), row(b"\x01C"), row(b"\x01D"));
    assert_same(&job, &[&b"AB"[..], b"AC", b"", b"\0D"].map(row).concat());
}

#[test]
fn method_9_has_runs_and_literals() {
    assert_decodes(9, &[b"\xa1U\x09AB", b"\x10C"], &[b"\0UUU\0AB", b"\0UCU\0AB"]);
}

#[test]
fn an_adaptive_block_has_empty_and_repeated_rows() {
    let block = b"\x00\0\x01A\x05\0\x02\x04\0\x01\x03\0\x02\x01B";
    assert_decodes(5, &[block], &[b"A", b"A", b"A", b"", b"\0B"]);
}

/// Ghostscript's cdj550 ends a row as soon as the remaining planes are unchanged.
#[test]
fn planes_that_a_delta_row_leaves_out_are_repeated() {
    let first = [plane(b"\0A"), plane(b"\0B"), row(b"\0C")].concat();
    let expected = [plane(b"A"), plane(b"B"), row(b"C")].concat().repeat(2);
    for method in [3, 9] {
        assert_same(&format!("␛*r-3U␛*b{method}M{first}␛*b0W"), &format!("␛*r-3U{expected}"));
    }
}

/// The blocks are what netpbm's pamtotiff writes.
#[test]
fn ccitt_from_another_encoder() {
    let rows: [&[u8]; 4] = [b"\xf0\xf0", b"\xf0\xf0", b"\x79\xe1", b"\x06"];
    let blocks: [(u8, &[u8]); 3] = [
        (6, b"\x00\x13\x57\x6e\xc0\x04\xd5\xdb\xb0\x01\x1d\xbb\xb4\x00\x39\xd0"),
        (7, b"\x00\x19\xab\xb7\x60\x02\xf8\x00\xc7\x6e\xed\x00\x08\xe6\xc0"),
        (8, b"\x26\xac\xdb\xfd\xb4\x94\xe6\xc0\x04\x00\x40"),
    ];
    for (method, block) in blocks {
        assert_same(&format!("␛*r16S{}", raster(method, &[block])), &raster(0, &rows));
    }
}

#[test]
fn a_damaged_block_keeps_the_rows_before_the_damage() {
    let good = with_width(8, &fax(8, &[[2, 3, 1, 2]]));
    for (method, block) in
        [(5, b"\0\0\x01\x3b\x09\0\0".to_vec()), (8, [&good[..], b"\0\0\xff\xff"].concat())]
    {
        let printed = print_warned(&raster(method, &[block]), &[WarningKind::Damaged]);
        assert_eq!(printed.lines(), print(&raster(0, &[[0x3b]])).lines());
    }
}

#[test]
fn an_unknown_method_is_told_of() {
    assert_eq!(print_warned(&raster(77, &[b"AB"]), &[WarningKind::InkLost]).boxes().len(), 1);
}

fn runs(row: &[u8], longest: usize) -> impl Iterator<Item = &[u8]> {
    row.chunk_by(u8::eq).flat_map(move |run| run.chunks(longest))
}

fn run_lengths(row: &[u8]) -> Vec<u8> {
    runs(row, 256).flat_map(|run| [(run.len() - 1) as u8, run[0]]).collect()
}

fn pack_bits(row: &[u8]) -> Vec<u8> {
    let runs: Vec<_> = runs(row, 128).collect();
    let groups = runs.chunk_by(|a, b| a.len() == 1 && b.len() == 1).flat_map(|g| g.chunks(128));
    let encode = |group: &[&[u8]]| match group {
        [run] if run.len() > 1 => vec![(257 - run.len()) as u8, run[0]],
        _ => [vec![(group.len() - 1) as u8], group.concat()].concat(),
    };
    groups.flat_map(encode).collect()
}

/// Each stretch that differs from the seed, after how many bytes that do not.
fn changes<'a>(seed: &[u8], row: &'a [u8], longest: usize) -> Vec<(usize, &'a [u8])> {
    let (mut changes, mut at) = (Vec::new(), 0);
    while let Some(start) = (at..row.len()).find(|&i| row[i] != seed[i]) {
        let length = (start..row.len()).take(longest).take_while(|&i| row[i] != seed[i]).count();
        changes.push((start - at, &row[start..start + length]));
        at = start + length;
    }
    changes
}

/// A field of a control byte, and the bytes that carry what does not fit it.
fn field(value: usize, full: usize) -> (u8, Vec<u8>) {
    let more =
        value.checked_sub(full).map(|n| [vec![255; n / 255], vec![(n % 255) as u8]].concat());
    (value.min(full) as u8, more.unwrap_or_default())
}

fn delta(seed: &[u8], row: &[u8]) -> Vec<u8> {
    let encode = |(offset, bytes): (usize, &[u8])| {
        let (offset, more) = field(offset, 31);
        [&[(bytes.len() as u8 - 1) << 5 | offset], &more[..], bytes].concat()
    };
    changes(seed, row, 8).into_iter().flat_map(encode).collect()
}

fn replacement_delta(seed: &[u8], row: &[u8]) -> Vec<u8> {
    let encode = |(offset, bytes): (usize, &[u8])| {
        let is_run = bytes.len() > 1 && bytes.iter().all(|&byte| byte == bytes[0]);
        let (offset, count, flag, shift, bytes) = match is_run {
            true => (field(offset, 3), field(bytes.len() - 2, 31), 0x80, 5, &bytes[..1]),
            false => (field(offset, 15), field(bytes.len() - 1, 7), 0, 3, bytes),
        };
        [&[flag | offset.0 << shift | count.0], &offset.1[..], &count.1[..], bytes].concat()
    };
    changes(seed, row, usize::MAX).into_iter().flat_map(encode).collect()
}

fn encode_row(method: u8, rows: &[Vec<u8>], index: usize) -> Vec<u8> {
    let (row, zeros) = (&rows[index], vec![0; ROW_BYTES]);
    let seed = index.checked_sub(1).map_or(&zeros, |above| &rows[above]);
    match method {
        0 => row.clone(),
        1 => run_lengths(row),
        2 => pack_bits(row),
        3 => delta(seed, row),
        _ => replacement_delta(seed, row),
    }
}

fn with_width(width: usize, block: &[u8]) -> Vec<u8> {
    [&(width as u32).to_be_bytes(), block].concat()
}

fn packed(bits: &str) -> Vec<u8> {
    let byte = |bits: &[u8]| (0..8).fold(0, |byte, i| byte << 1 | bits.get(i).unwrap_or(&0) & 1);
    bits.as_bytes().chunks(8).map(byte).collect()
}

/// Rows of white and black runs of 1 to 7 pixels, in the codes of ITU-T T.4. Method 8 gets only its
/// horizontal mode, and no end-of-block code.
fn fax(method: u8, rows: &[impl AsRef<[usize]>]) -> Vec<u8> {
    const WHITE: [&str; 7] = ["000111", "0111", "1000", "1011", "1100", "1110", "1111"];
    const BLACK: [&str; 7] = ["010", "11", "10", "011", "0011", "0010", "00011"];
    let (start, mode) =
        [("000000000001", ""), ("0000000000011", ""), ("", "001")][usize::from(method - 6)];
    let mut bits = String::new();
    for row in rows {
        bits += start;
        bits.extend(
            row.as_ref().chunks(2).flat_map(|pair| [mode, WHITE[pair[0] - 1], BLACK[pair[1] - 1]]),
        );
    }
    packed(&bits)
}

const ROW_BYTES: usize = 700;

/// Long runs, noise and zeros, so that every field overflows now and then.
fn picture() -> impl Strategy<Value = Vec<Vec<u8>>> {
    let stretch = prop_oneof![
        (0..3u8, 1..400usize).prop_map(|(byte, length)| vec![byte; length]),
        prop::collection::vec(any::<u8>(), 1..300),
    ];
    let row = prop::collection::vec(stretch, 0..6).prop_map(|stretches| {
        stretches.concat().into_iter().chain(std::iter::repeat(0)).take(ROW_BYTES).collect()
    });
    prop::collection::vec(row, 1..6)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::with_cases(64) })]

    #[test]
    fn rows_decompress_to_themselves(rows in picture()) {
        for method in [1, 2, 3, 9] {
            let blocks: Vec<_> = (0..rows.len()).map(|i| encode_row(method, &rows, i)).collect();
            assert_same(&raster(method, &blocks), &raster(0, &rows));
        }
    }

    #[test]
    fn blocks_decompress_to_themselves(rows in picture(), methods in any::<[u8; 5]>()) {
        assert_same(&raster(4, &[with_width(8 * ROW_BYTES, &rows.concat())]), &raster(0, &rows));
        let adaptive = (0..rows.len()).flat_map(|i| {
            let row = encode_row(methods[i] % 4, &rows, i);
            [&[methods[i] % 4], &(row.len() as u16).to_be_bytes()[..], &row].concat()
        });
        assert_same(&raster(5, &[adaptive.collect::<Vec<_>>()]), &raster(0, &rows));
    }

    #[test]
    fn ccitt_decompresses_to_itself(whites in prop::collection::vec(prop::array::uniform5(1..8usize), 1..9)) {
        let runs = |row: &[usize; 5]| row.iter().flat_map(|&white| [white, 8 - white]).collect();
        let coded: Vec<Vec<usize>> = whites.iter().map(runs).collect();
        let rows: Vec<_> = whites.iter().map(|row| row.map(|white| 0xff >> white)).collect();
        for method in 6..=8 {
            assert_same(&raster(method, &[with_width(40, &fax(method, &coded))]), &raster(0, &rows));
        }
    }
}
