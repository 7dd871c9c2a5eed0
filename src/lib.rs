#![doc = include_str!("../docs/library.md")]

pub mod answers;
pub mod certificate;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod constructions;
mod copies;
pub mod draw;
pub mod exact;
pub mod files;
pub mod formats;
pub mod fractional;
pub mod game;
pub mod graph;
pub mod independence;
pub mod lean;
pub mod lll;
mod parallel;
mod prefetch;
#[doc(hidden)]
pub mod room;
pub mod shearer;
pub mod solve;

/// Certificates from the constructions of Blažej, Dvořák and Opler, and strategies for given ratios.
pub mod construct {
    pub use crate::constructions::*;
    pub use crate::fractional::strategy::{for_probabilities, for_ratio};
}

pub use exact::{Digits, Interval};
#[doc(inline)]
pub use hatguess_core::{Budget, Error, Graph, Integer, Natural, Progress, Rational, Result, Stop, limits};
use hatguess_core::{clock, error, meter};

// The unit tests share the plain oracle of the integration tests, which names this crate from outside.
#[cfg(test)]
extern crate self as hatguess;
#[cfg(test)]
#[path = "../tests/suite/oracle.rs"]
mod oracle;
