//! Techniques that prove a loss, one a file.

pub(super) mod citation;
pub(super) mod leaves;
#[cfg(feature = "sat")]
pub(super) mod refutation;
pub(super) mod shearer;
pub(super) mod twins;
