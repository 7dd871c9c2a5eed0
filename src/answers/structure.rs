//! Answers about the graph itself.

use super::record::record;
use crate::formats::Reading;
use crate::graph::{Chordality, Vertex};

record! {
    /// Whether a graph is chordal, with the evidence. Vertices are positions from 0.
    Chordal {
        /// Whether every cycle on four or more vertices has a chord.
        chordal: bool,
        /// A perfect elimination order.
        order: Option<Vec<Vertex>> = if_any,
        /// The maximal cliques.
        cliques: Option<Vec<Vec<Vertex>>> = if_any,
        /// For each clique, the index of its parent in the clique tree.
        parents: Option<Vec<Option<usize>>> = if_any,
        /// A chordless cycle.
        cycle: Option<Vec<Vertex>> = if_any,
    }
}

impl From<Chordality> for Chordal {
    fn from(chordality: Chordality) -> Self {
        match chordality {
            Chordality::Hole(hole) => Self { cycle: Some(hole), ..Self::default() },
            Chordality::Chordal(perfect) => {
                let tree = perfect.clique_tree();
                let order = Some(perfect.order().to_vec());
                Self { chordal: true, order, cliques: Some(tree.cliques), parents: Some(tree.parents), cycle: None }
            }
        }
    }
}

record! {
    /// How an input was understood.
    Info {
        /// The name of its format, or `family`.
        format: String,
        /// The loops that were dropped.
        loops: usize,
        /// The edges and arcs that were merged into another.
        merged: usize,
        /// What was dropped or assumed, each with its place.
        warnings: Vec<String>,
        /// The names of the vertices, in order, if they were asked for.
        names: Vec<String>,
        /// The edges or arcs by position, if they were asked for.
        edges: Vec<[Vertex; 2]>,
    }
}

impl Info {
    pub(super) fn of(reading: &Reading, lists_all: bool) -> Self {
        let graph = &reading.graph;
        Self {
            format: reading.format.map_or("family".into(), |format| format.to_string()),
            loops: reading.loops,
            merged: reading.merged,
            warnings: reading.warnings.clone(),
            names: graph.vertices().take_while(|_| lists_all).map(|v| graph.name(v).into_owned()).collect(),
            edges: if lists_all { reading.kind.pairs(graph) } else { Vec::new() },
        }
    }
}

record! {
    /// A graph in another format.
    Converted {
        /// The graph, with a final line end.
        text: String,
    }
}
