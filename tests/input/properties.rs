//! The fuzz targets on seeded noise, and on all that fuzzing has found.

use std::fs;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::targets::{TARGETS, Target};

fn seed() -> impl Strategy<Value = (&'static str, Vec<u8>)> {
    let seeds = |target: &Target| {
        (target.seeds)().into_iter().map(|seed| (target.name, seed)).collect::<Vec<_>>()
    };
    select(TARGETS.iter().flat_map(seeds).collect::<Vec<_>>())
}

fn run(name: &str, data: &[u8]) -> usize {
    Target::named(name).unwrap().run(data)
}

#[test]
fn every_seed_reaches_the_writers() {
    for target in &TARGETS {
        assert!((target.seeds)().iter().all(|seed| target.run(seed) > 0), "{}", target.name);
    }
}

#[test]
fn what_fuzzing_found_stays_mended() {
    let findings =
        fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fuzz/findings")).unwrap();
    for path in findings.map(|entry| entry.unwrap().path()) {
        run(path.extension().unwrap().to_str().unwrap(), &fs::read(&path).unwrap());
    }
}

// Each run asserts that there is an error or that both outputs parse.
proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn any_bytes_give_valid_files_or_an_error(
        target in 0..TARGETS.len(),
        data in prop::collection::vec(any::<u8>(), 0..400),
    ) {
        TARGETS[target].run(&data);
    }

    #[test]
    fn so_does_a_prefix_of_a_good_file((name, seed) in seed(), length in any::<Index>()) {
        run(name, &seed[..length.index(seed.len())]);
    }

    #[test]
    fn so_does_a_damaged_one(
        (name, mut seed) in seed(),
        hits in prop::collection::vec((any::<Index>(), prop_oneof![any::<u8>(), b'+'..=b';']), 1..20),
    ) {
        hits.into_iter().for_each(|(at, byte)| *at.get_mut(&mut seed) = byte);
        run(name, &seed);
    }
}
