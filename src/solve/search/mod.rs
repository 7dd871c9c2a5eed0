//! The machinery that several techniques share. None of it decides a game by itself.

pub(super) mod composer;
pub(super) mod cover;
pub(super) mod group;
pub(super) mod local;
pub(super) mod secret;
pub(super) mod subgames;

#[cfg(feature = "sat")]
pub(super) mod formula_size;
#[cfg(feature = "sat")]
pub(super) mod lazy;
#[cfg(feature = "sat")]
pub(super) mod sat;
