//! Simple undirected graphs, the named families, and vertex orders.

mod arcs;
mod chordal;
mod cliques;
mod elimination;
mod families;
mod forest;
pub(crate) mod free_elimination;
mod kind;
mod simple;
mod small;
pub(crate) mod small_elimination;
mod weights;

pub use arcs::Arcs;
pub use chordal::{Chordality, CliqueTree, chordality};
pub(crate) use cliques::maximal_cliques;
pub use elimination::Elimination;
pub use families::family;
pub(crate) use families::is_family;
pub use kind::Kind;
pub use simple::{Graph, Vertex};
pub(crate) use simple::{NONE, Names, positions};
pub(crate) use small::{SmallGraph, members};
pub(crate) use weights::Weights;
