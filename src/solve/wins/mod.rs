//! Techniques that find a winning strategy, one a file.

#[cfg(feature = "sat")]
pub(super) mod bags;
pub(super) mod bouquet;
mod branches;
pub(super) mod clique;
pub(super) mod compositions;
mod cone;
pub(super) mod directed_cycle;
mod hint;
pub(super) mod intervals;
pub(super) mod joins;
pub(super) mod local_search;
pub(super) mod p3;
pub(super) mod pages;
pub(super) mod pencil;
pub(super) mod proper_cliques;
#[cfg(feature = "sat")]
pub(super) mod quotient;
mod separators;
pub(super) mod subgames;
mod substitution;
pub(super) mod sums;
pub(super) mod symmetric;
mod two_colors;
