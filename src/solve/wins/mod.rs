//! Techniques that find a winning strategy, one a file.

pub(super) mod clique;
pub(super) mod joins;
pub(super) mod local_search;
pub(super) mod p3;
pub(super) mod pencil;
#[cfg(feature = "sat")]
pub(super) mod quotient;
pub(super) mod separators;
pub(super) mod symmetric;
