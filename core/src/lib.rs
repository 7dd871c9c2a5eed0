//! Exact numbers, budgets, graphs and games: all that the checker of `hatguess` builds on.
//!
//! Programs should use the crate `hatguess`, which passes on what is stable here.

// Trusted code. No number may wrap, truncate or saturate, whatever the build's profile is.
#![forbid(unsafe_code, clippy::arithmetic_side_effects, clippy::disallowed_macros)]
#![deny(clippy::cast_possible_truncation, clippy::cast_possible_wrap, clippy::cast_sign_loss)]
#![deny(clippy::cast_precision_loss, clippy::disallowed_methods, clippy::allow_attributes_without_reason)]

mod budget;
#[doc(hidden)]
pub mod clock;
pub mod error;
pub mod exact;
pub mod game;
pub mod graph;
pub mod json;
pub mod limits;
pub mod meter;
pub mod room;
pub mod strict;

pub use budget::{Budget, Progress};
pub use error::{Error, Result, Stop};
pub use graph::Graph;
pub use malachite_nz::integer::Integer;
pub use malachite_nz::natural::Natural;
pub use malachite_q::Rational;
