//! Simple undirected graphs, the named families, and vertex orders.

mod chordal;
mod elimination;
mod families;
mod forest;
mod simple;
mod small;

pub use chordal::{Chordality, CliqueTree, chordality};
pub use elimination::Elimination;
pub use families::family;
pub(crate) use families::is_family;
pub use simple::{Graph, Vertex};
pub(crate) use simple::{NONE, Names, positions};
pub(crate) use small::{SmallGraph, members};
