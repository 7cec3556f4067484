//! The names of the instructions, and the sets that they fall into.

/// Two capital letters.
pub(super) type Mnemonic = [u8; 2];

/// Those that draw or change how things are drawn.
const DRAWING: &[u8] = b"AA AC AD AF AH AR AT BL BP BR BZ CA CF CI CP CR CS CT DF DI DL DR DT DV EA EP ER ES EW FI FN FP FR FT \
    IN IP IR IW LA LB LM LO LT MC NP PA PB PC PD PE PG PM PR PS PU PW RA RF RO RR RT SA SB SC SD SI SL SM SP SR SS SV TD TL TR \
    UC UL WG WU XT YT";

/// Comments, questions, and those that steer only the hardware.
const SILENT: &[u8] = b"AP AS BF CC CM CO CV DC DP EC FS GC GM GP IM KY MG MS MT NR OA OC OD OE OF OG OH OI OK OL OO OP OS OT \
    OW PP PT QL RP SG ST VA VN VS WD";

/// Those that no HP-GL/1 plotter knows.
const HPGL2_ONLY: &[u8] =
    b"AC AD AT BP BR BZ CF CR FI FN IR LA LM MC MT NP PC PE PW QL RF RT SB SD SV TR UL WU";

/// Those after which a line begins its pattern anew. `LT` and `SP` see to that themselves.
const RESTARTING: &[u8] = b"AC IP IR IW LA PW RF RO SC TR UL WU";

/// For each first letter, a bit for each second letter.
const fn letter_pairs(list: &[u8]) -> [u32; 26] {
    let (mut pairs, mut i) = ([0; 26], 0);
    while i < list.len() {
        pairs[(list[i] - b'A') as usize] |= 1 << (list[i + 1] - b'A');
        i += 3;
    }
    pairs
}

fn is_among(pairs: &[u32; 26], [first, second]: Mnemonic) -> bool {
    pairs[usize::from(first - b'A')] >> (second - b'A') & 1 == 1
}

pub(super) fn is_silent(mnemonic: Mnemonic) -> bool {
    is_among(&const { letter_pairs(SILENT) }, mnemonic)
}

pub(super) fn is_known(mnemonic: Mnemonic) -> bool {
    is_among(&const { letter_pairs(DRAWING) }, mnemonic) || is_silent(mnemonic)
}

pub(super) fn is_hpgl2_only(mnemonic: Mnemonic) -> bool {
    is_among(&const { letter_pairs(HPGL2_ONLY) }, mnemonic)
}

pub(super) fn restarts_pattern(mnemonic: Mnemonic) -> bool {
    is_among(&const { letter_pairs(RESTARTING) }, mnemonic)
}
