//! Smaller or easier games, whose loss proves that of a larger one.

mod core;
pub(super) mod leaves;
pub(super) mod pendants;
pub(super) mod twins;

pub(super) use self::core::Core;
