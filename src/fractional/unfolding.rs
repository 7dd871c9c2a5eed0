//! The weights of a peeling as one recurrence, t = r / Π(1 - t'), so that the chordal machinery finds its threshold.
//!
//! On a rim, Z is the product of 1 - t over a vertex order, where t is the weight of a vertex in its prefix. The
//! weight of v in a set S is its own, divided by 1 - t' for each neighbour in turn, where t' is the weight of that
//! neighbour once v and the earlier neighbours are gone. Each pair of a vertex and a set becomes a step. All
//! are true weights in induced subgraphs, so the first to reach 1 does so on the boundary of Shearer's region.

use super::peeling::Step;
use crate::graph::{Elimination, Graph, Vertex, Weights};
use rustc_hash::FxHashMap;

/// The factors that rims may add: this many, and some for each edge. A cycle takes two for each vertex.
const FACTORS: usize = 300_000;
const FACTORS_PER_EDGE: usize = 12;

/// A step of the recurrence.
struct Node {
    vertex: Vertex,
    /// The earlier nodes whose 1 - t it is divided by.
    factors: Vec<u32>,
}

pub(super) struct Unfolding {
    nodes: Vec<Node>,
    /// For each vertex, the nodes of the steps that name it.
    naming: Vec<Vec<u32>>,
    room: usize,
}

/// A set of vertices, as the increasing places at which membership changes. Runs of a path cost two each.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Runs(Vec<Vertex>);

impl Runs {
    fn contains(&self, v: Vertex) -> bool {
        self.0.partition_point(|&change| change <= v) % 2 == 1
    }

    fn remove(&mut self, v: Vertex) {
        for change in [v, v + 1] {
            match self.0.binary_search(&change) {
                Ok(place) => _ = self.0.remove(place),
                Err(place) => self.0.insert(place, change),
            }
        }
    }
}

/// A weight that waits for those of its neighbours.
struct Pending {
    key: (Vertex, Runs),
    /// The set without the vertex, and without the neighbours that are done.
    rest: Runs,
    factors: Vec<u32>,
}

impl Unfolding {
    /// `None` if some rim is too wide.
    pub fn new(graph: &Graph, steps: &[Step]) -> Option<Self> {
        let room = FACTORS + FACTORS_PER_EDGE * graph.m();
        let mut this = Self { nodes: Vec::new(), naming: vec![Vec::new(); graph.n()], room };
        for Step { bears, onto, .. } in steps {
            let prefixes =
                if let [v] = bears[..] { vec![this.add(v, Vec::new())?] } else { this.add_rim(graph, bears)? };
            onto.iter().for_each(|&hub| this.naming[hub as usize].extend(&prefixes));
        }
        Some(this)
    }

    fn add(&mut self, vertex: Vertex, mut factors: Vec<u32>) -> Option<u32> {
        factors.extend(&self.naming[vertex as usize]);
        self.room = self.room.checked_sub(1 + factors.len())?;
        self.nodes.push(Node { vertex, factors });
        Some(self.nodes.len() as u32 - 1)
    }

    /// The nodes of the weights in the prefixes. The order is depth first, which keeps the runs few.
    fn add_rim(&mut self, graph: &Graph, bears: &[Vertex]) -> Option<Vec<u32>> {
        let order: Vec<Vertex> = depth_first(&graph.induced(bears)).into_iter().map(|v| bears[v as usize]).collect();
        let (rim, mut known) = (graph.induced(&order), FxHashMap::default());
        let pending = |v: Vertex, set: Runs| {
            let mut rest = set.clone();
            rest.remove(v);
            Pending { key: (v, set), rest, factors: Vec::new() }
        };
        let mut prefixes = Vec::new();
        for last in rim.vertices() {
            let mut stack = vec![pending(last, Runs(vec![0, last + 1]))];
            while let Some(top) = stack.last_mut() {
                let Some(&w) = rim.neighbours(top.key.0).iter().find(|&&w| top.rest.contains(w)) else {
                    let Pending { key, factors, .. } = stack.pop()?;
                    let node = self.add(order[key.0 as usize], factors)?;
                    self.room = self.room.checked_sub(key.1.0.len() / 4)?;
                    known.insert(key, node);
                    continue;
                };
                let key = (w, top.rest.clone());
                if let Some(&node) = known.get(&key) {
                    top.factors.push(node);
                    top.rest.remove(w);
                } else {
                    self.room = self.room.checked_sub(key.1.0.len() / 4)?;
                    stack.push(pending(key.0, key.1));
                }
            }
            prefixes.push(self.nodes.len() as u32 - 1);
        }
        Some(prefixes)
    }

    /// The recurrence as an elimination, in which a vertex of a rim has several steps.
    pub fn elimination(&self) -> Elimination {
        let mut later = vec![Vec::new(); self.nodes.len()];
        for (node, index) in self.nodes.iter().zip(0..) {
            node.factors.iter().for_each(|&factor| later[factor as usize].push(index));
        }
        let mut elimination = Elimination::new();
        self.nodes.iter().zip(later).for_each(|(node, later)| elimination.push(node.vertex, later));
        elimination
    }

    /// For each vertex, at least its weight at `scale` times r when its turn comes. It is infinite beyond a win.
    ///
    /// Each rounding can be moved onto the input of one node, and the recurrence increases with its inputs.
    pub fn weights_above(&self, r: Weights<'_, f64>, scale: f64) -> Vec<f64> {
        let most_factors = self.nodes.iter().map(|node| node.factors.len()).max().unwrap_or(0);
        let scale = scale * (1.0 + (2 * most_factors + 16) as f64 * f64::EPSILON);
        let weight = |v: Vertex, factors: &[u32], known: &[f64]| {
            scale * r.of(v) / factors.iter().map(|&factor| (1.0 - known[factor as usize]).max(0.0)).product::<f64>()
        };
        let mut known = Vec::new();
        for Node { vertex, factors } in &self.nodes {
            known.push(weight(*vertex, factors, &known));
        }
        (0..).zip(&self.naming).map(|(v, factors)| weight(v, factors, &known)).collect()
    }
}

fn depth_first(graph: &Graph) -> Vec<Vertex> {
    let (mut order, mut seen) = (Vec::new(), vec![false; graph.n()]);
    let mut todo: Vec<Vertex> = graph.vertices().rev().collect();
    while let Some(v) = todo.pop() {
        if !std::mem::replace(&mut seen[v as usize], true) {
            order.push(v);
            todo.extend(graph.neighbours(v).iter().filter(|&&w| !seen[w as usize]));
        }
    }
    order
}
