//! Undoes gzip and UTF-16, which name themselves.

use std::borrow::Cow;
use std::io::{ErrorKind, Read};

use flate2::bufread::MultiGzDecoder;

use crate::limits::Budget;
use crate::warning::Warnings;
use crate::{Error, Limit, WarningKind, encoding};

const GZIP: &[u8] = b"\x1f\x8b\x08";

/// A file is packed twice by accident, but not more often.
const MAX_PACKINGS: usize = 3;

pub(crate) fn unpack<'a>(
    bytes: &'a [u8],
    budget: &Budget,
    warnings: &mut Warnings,
) -> Result<Cow<'a, [u8]>, Error> {
    let mut bytes = Cow::Borrowed(bytes);
    for _ in 0..MAX_PACKINGS {
        if bytes.starts_with(GZIP) {
            bytes = gunzip(&bytes, budget, warnings)?.into();
        }
    }
    if encoding::utf16_of(&bytes).is_some() {
        bytes = encoding::decode(&bytes).into_owned().into_bytes().into();
    }
    if bytes.is_empty() {
        return Err(Error::Foreign { format: "an empty file".into() });
    }
    Ok(bytes)
}

fn gunzip(packed: &[u8], budget: &Budget, warnings: &mut Warnings) -> Result<Vec<u8>, Error> {
    let mut plain = Vec::new();
    let outcome = MultiGzDecoder::new(packed)
        .take(budget.allowed(Limit::InputBytes).saturating_add(1))
        .read_to_end(&mut plain);
    budget.check(Limit::InputBytes, plain.len() as u64, 0)?;
    match outcome {
        Ok(_) => {}
        Err(error) if plain.is_empty() => {
            return Err(Error::Invalid { reason: format!("the gzip data is damaged: {error}") });
        }
        Err(error) if error.kind() == ErrorKind::UnexpectedEof => {
            warnings.add(
                WarningKind::CutShort,
                plain.len(),
                "",
                "the gzip data is cut short; drawn up to there",
            );
        }
        Err(error) => {
            let message =
                format!("the gzip data is damaged ({error}); what could be unpacked is drawn");
            warnings.add(WarningKind::Damaged, plain.len(), "", &message);
        }
    }
    Ok(plain)
}
