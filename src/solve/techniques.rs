//! The list of all techniques.

use super::decision::Side;
use super::recall::Recall;
use super::technique::Technique;
use super::{losses, wins};

/// Each with its name. Quick tries are made in this order, so the cheapest and plainest proofs come first.
pub(super) const ALL: &[(&str, &dyn Technique)] = &[
    ("clique", &wins::clique::Clique),
    ("p3", &wins::p3::P3),
    ("shearer", &losses::shearer::Shearer),
    ("joins", &wins::joins::Joins),
    ("leaves", &losses::leaves::Leaves),
    ("twins", &losses::twins::Twins),
    ("pencil", &wins::pencil::Pencils),
    ("intervals", &wins::intervals::Intervals),
    ("restriction", &losses::restriction::Restriction),
    ("proper-clique", &wins::proper_cliques::ProperCliques),
    ("classes", &losses::classes::Classes),
    ("directed-cycle", &wins::directed_cycle::DirectedCycle),
    ("followers", &losses::followers::Followers),
    ("memory", &Recall(Side::Win)),
    ("memory", &Recall(Side::Loss)),
    ("composition", &wins::compositions::Compositions),
    ("bouquet", &wins::bouquet::Bouquets),
    ("subgames", &wins::subgames::Subgames),
    ("hanging", &losses::hanging::HangingBlocks),
    ("pages", &wins::pages::Pages),
    ("transfer", &losses::cycles::Cycles),
    ("forcing", &losses::forcing::Removals),
    ("copies", &losses::copies::Copies),
    #[cfg(feature = "sat")]
    ("bags", &wins::bags::Bags),
    #[cfg(feature = "sat")]
    ("quotient", &wins::quotient::Quotients),
    ("local-search", &wins::local_search::LocalSearch),
    ("symmetric", &wins::symmetric::Symmetric),
    ("sums", &wins::sums::Sums),
    #[cfg(feature = "sat")]
    ("sat", &losses::refutation::Refutations),
    ("citation", &losses::citation::Citation),
];
