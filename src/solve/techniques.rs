//! The list of all techniques.

use super::technique::Technique;
use super::{losses, wins};

/// Quick tries are made in this order, so the cheapest and plainest proofs come first.
pub(super) const ALL: &[&dyn Technique] = &[
    &wins::clique::Clique,
    &wins::p3::P3,
    &losses::shearer::Shearer,
    &wins::joins::Joins,
    &losses::leaves::Leaves,
    &losses::twins::Twins,
    &wins::pencil::Pencils,
    &wins::intervals::Intervals,
    &losses::restriction::Restriction,
    &wins::proper_cliques::ProperCliques,
    &losses::classes::Classes,
    &wins::directed_cycle::DirectedCycle,
    &losses::followers::Followers,
    &wins::compositions::Compositions,
    &wins::pages::Pages,
    &losses::cycles::Cycles,
    &losses::forcing::Removals,
    #[cfg(feature = "sat")]
    &wins::quotient::Quotients,
    &wins::local_search::LocalSearch,
    &wins::symmetric::Symmetric,
    #[cfg(feature = "sat")]
    &losses::refutation::Refutations,
    &losses::citation::Citation,
];
