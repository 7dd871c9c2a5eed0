//! The paper's constructions, as one request.

use super::per_vertex::PerVertex;
use crate::certificate::Certificate;
use crate::error::invalid;
use crate::graph::{self, Vertex};
use crate::{Budget, Graph, Natural, Rational, Result, construct};

/// A way to make a winning certificate. The functions of [`construct`] say what each does.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the fields are the arguments of the functions in `construct`")]
pub enum Construction {
    /// A complete graph, by the modular strategy or by matching.
    Clique { n: u32, colors: PerVertex<Natural>, guesses: PerVertex<Natural>, matching: bool },
    /// The P3 lemma.
    P3 { colors: Natural, guesses: Natural },
    /// A Fibonacci game on P3.
    Fibonacci { index: u64 },
    /// A path on which every g/h is at most 1/4 + ε.
    Path { epsilon: Rational },
    /// The clique join.
    Join { first: Certificate, second: Certificate, clique: Vec<Vertex>, vertex: Vertex },
    /// All colours and guesses, multiplied.
    Scale { old: Certificate, by: Natural },
    /// A smaller uniform ratio.
    Ratio { old: Certificate, ratio: Rational },
    /// Other colours and guesses. Those that are not given stay.
    Adjust { old: Certificate, colors: Option<PerVertex<Natural>>, guesses: Option<PerVertex<Natural>> },
    /// The same strategy on a larger graph. By default each vertex keeps its position.
    Supergraph { old: Certificate, graph: Graph, at: Option<Vec<Vertex>> },
}

impl Construction {
    /// The checked certificate.
    pub fn build(&self, budget: &Budget) -> Result<Certificate> {
        match self {
            Self::Clique { n, colors, guesses, matching } => {
                let game = colors.game(guesses, &graph::family(&format!("complete:{n}"))?)?;
                if *matching { construct::clique_by_matching(&game, budget) } else { construct::clique(&game, budget) }
            }
            Self::P3 { colors, guesses } => construct::p3(colors, guesses, budget),
            Self::Fibonacci { index } => construct::fibonacci(*index, budget),
            Self::Path { epsilon } => construct::path(epsilon, budget),
            Self::Join { first, second, clique, vertex } => construct::join(first, second, clique, *vertex, budget),
            Self::Scale { old, by } => construct::scale(old, by, budget),
            Self::Ratio { old, ratio } => construct::with_ratio(old, ratio, budget),
            Self::Adjust { old, colors, guesses } => {
                let (game, _) = old.claim().game().ok_or_else(|| invalid!("the certificate is not about one game"))?;
                let changed = |list: &Option<PerVertex<Natural>>, name: &str, before: &[Natural]| {
                    list.as_ref().map_or_else(|| Ok(before.to_vec()), |list| list.on(game.graph(), name))
                };
                let colors = changed(colors, "colors", game.colors())?;
                construct::adjust(old, colors, changed(guesses, "guesses", game.guesses())?, budget)
            }
            Self::Supergraph { old, graph, at } => {
                let places = at.clone().unwrap_or_else(|| old.claim().graph().vertices().collect());
                construct::supergraph(old, graph, &places, budget)
            }
        }
    }
}
