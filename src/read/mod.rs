//! From bytes to pages.
//!
//! [`input`] unpacks and recognises, [`job`] reads PJL and hands each job to an interpreter, and the
//! interpreters draw through the [`builder`], with the glyphs of [`font`].

pub(crate) mod builder;
pub(crate) mod font;
pub(crate) mod hpgl;
pub(crate) mod input;
pub(crate) mod job;
pub(crate) mod pcl;
pub(crate) mod xl;

/// The Universal Exit Language command, which ends a job in any language.
const UNIVERSAL_EXIT: &[u8] = b"\x1b%-12345X";
