//! Pictures as SVG, the page on which a strategy is played, and proofs as LaTeX. Names are always written as text.

mod cliques;
mod curve;
mod latex;
mod layout;
mod network;
mod page;
mod sites;
mod svg;
mod zeros;

pub use cliques::{structure, structure_within};
pub use curve::curve;
pub use latex::latex;
pub use network::{game, game_within, graph, sight, sight_within};
pub use page::{page, page_of};
pub use sites::Sites;
pub(crate) use zeros::discs;
pub use zeros::zeros;
#[doc(hidden)]
pub use {layout::layout, page::page_at};
