//! Why an input gives no drawing.

use crate::Limit;

/// Why an input could not be read. What can be worked round is a [`Warning`](crate::Warning).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is in some other format.
    #[error("this is {format}; replot reads HP-GL, HP-GL/2, HP RTL, PCL 5 and PCL XL")]
    #[non_exhaustive]
    Foreign {
        /// What it is, such as `PostScript`.
        format: String,
    },
    /// The input is in a language that replot reads, but leaves no mark.
    #[error("nothing is drawn: this seems to be {seems}")]
    #[non_exhaustive]
    NothingDrawn {
        /// What it seems to be.
        seems: String,
    },
    /// The input is too damaged to read, or is a dump or a pen table with a mistake in it.
    #[error("{reason}")]
    #[non_exhaustive]
    Invalid {
        /// What is wrong, and where.
        reason: String,
    },
    /// The input asks for more work or memory than a limit allows.
    #[error("byte {offset}: past the limit of {allowed} {limit}; `raise_limits` allows more")]
    #[non_exhaustive]
    PastLimit {
        /// Which limit.
        limit: Limit,
        /// Its value for this input.
        allowed: u64,
        /// Of the command that passed it, in bytes.
        offset: usize,
    },
}
