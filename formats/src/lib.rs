//! Bytes to graphs, and graphs to text, for `hatguess`.
//!
//! Programs should use the module `hatguess::formats`, which passes on what is stable here.

mod declared;
mod detect;
mod families;
mod format;
mod in_memory;
mod list;
mod listed;
mod literal;
mod nauty;
mod numbered;
mod planar_code;
mod points;
mod problem;
mod problem_files;
mod reader;
mod reading;
mod suggest;
mod tabular;
mod text;
mod write;

pub use families::family;
pub use format::Format;
pub use in_memory::{Brackets, Rows, Sight};
pub use list::{values, values_in_table};
pub use points::{Radius, disk_graph};
pub use problem::Problem;
pub use reader::{Reader, read_one};
pub use reading::{Options, Reading};
pub use suggest::suggestion;
pub use text::decode::read_text;
pub use write::write;

/// What the rest of `hatguess` needs for streams and stored files.
#[doc(hidden)]
pub mod internal {
    pub use crate::families::is_family;
    pub use crate::nauty::graph6::{parse_small, write_digraph6, write_line};
    pub use crate::nauty::small::{SmallGraph, members};
    pub use crate::problem::Lists;
    pub use crate::reader::{Batch, Origin, batch_lines};
    pub use crate::text::decode::{decoded, open, read_text_within};
}

use hatguess_core::{Budget, Error, Graph, Integer, Natural, Rational, Result, error, exact, graph, limits};
