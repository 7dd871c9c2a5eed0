//! Peels a graph as far as that loses nothing: simplicial vertices, and rims onto their hubs.
//!
//! A rim is a connected set M whose outer neighbours are a clique S that sees all of M. An independent set that
//! meets M avoids S, so Z is Z_M times the Z of the rest, with the weights of S divided by Z_M.

use super::peeling::Step;
use crate::graph::{Graph, Vertex};
use rustc_hash::FxHashSet;

/// The look-ups that a reduction may spend: this many, and some for each edge.
const WORK: usize = 1_000_000;
const WORK_PER_EDGE: usize = 60;

struct Reduction<'a> {
    graph: &'a Graph,
    is_gone: Vec<bool>,
    degrees: Vec<usize>,
    work: usize,
}

/// The steps, without owners. They remove all bears unless the reduction gets stuck.
pub(super) fn reduce(graph: &Graph, with_rims: bool) -> Vec<Step> {
    let degrees = graph.vertices().map(|v| graph.degree(v)).collect();
    let mut left =
        Reduction { graph, is_gone: vec![false; graph.n()], degrees, work: WORK + WORK_PER_EDGE * graph.m() };
    // Single bears go first, since a smaller rim finds owners more easily.
    let (mut singles, mut rims): (Vec<Vertex>, Vec<Vertex>) = (graph.vertices().collect(), Vec::new());
    let mut steps = Vec::new();
    while left.work > 0 {
        let step = if let Some(v) = singles.pop() {
            let step = left.simplicial(v);
            rims.extend((with_rims && step.is_none()).then_some(v));
            step
        } else if let Some(v) = rims.pop() {
            left.innermost_rim(v).inspect(|_| rims.push(v))
        } else {
            break;
        };
        if let Some(step) = step {
            step.bears.iter().for_each(|&v| left.is_gone[v as usize] = true);
            step.onto.iter().for_each(|&v| left.degrees[v as usize] -= step.bears.len());
            singles.extend(&step.onto);
            steps.push(step);
        }
    }
    steps
}

impl Reduction<'_> {
    fn neighbours(&mut self, v: Vertex) -> Vec<Vertex> {
        self.work = self.work.saturating_sub(self.graph.degree(v));
        self.graph.neighbours(v).iter().copied().filter(|&w| !self.is_gone[w as usize]).collect()
    }

    /// Whether `hub` sees all of `around` but itself.
    fn sees_all(&mut self, hub: Vertex, around: &[Vertex]) -> bool {
        self.degrees[hub as usize] >= around.len()
            && around.iter().all(|&w| {
                self.work = self.work.saturating_sub(1);
                w == hub || self.graph.has_edge(w, hub)
            })
    }

    /// Whether all neighbours of `v` could be peeled onto, judged by its degree alone. It spares a hub's long list.
    fn may_go(&self, v: Vertex) -> bool {
        let mut around = self.graph.neighbours(v).iter().filter(|&&w| !self.is_gone[w as usize]);
        !self.is_gone[v as usize]
            && self.degrees[v as usize].pow(2) <= 2 * self.graph.m()
            && around.all(|&w| self.degrees[w as usize] >= self.degrees[v as usize])
    }

    fn simplicial(&mut self, v: Vertex) -> Option<Step> {
        let onto = self.may_go(v).then(|| self.neighbours(v))?;
        onto.iter().all(|&w| self.sees_all(w, &onto)).then(|| Step { bears: vec![v], owners: None, onto: onto.clone() })
    }

    /// The neighbours that see all other neighbours of `v`. They form a clique.
    fn hubs(&mut self, v: Vertex) -> Vec<Vertex> {
        let around = self.neighbours(v);
        around.iter().copied().filter(|&w| self.sees_all(w, &around)).collect()
    }

    /// The least rim that holds `v`. It takes in each neighbour that is not a hub of all its bears so far.
    fn rim(&mut self, v: Vertex) -> Option<Step> {
        let (mut onto, mut bears) = (self.hubs(v), vec![v]);
        let mut seen: FxHashSet<Vertex> = onto.iter().copied().chain([v]).collect();
        for next in 0.. {
            if onto.is_empty() || self.work == 0 {
                return None;
            }
            let Some(&u) = bears.get(next) else { break };
            bears.extend(onto.extract_if(.., |hub| !self.graph.has_edge(u, *hub)));
            bears.extend(self.neighbours(u).into_iter().filter(|&w| seen.insert(w)));
        }
        Some(Step { bears, owners: None, onto })
    }

    /// A rim within that of `v` that holds no smaller one.
    fn innermost_rim(&mut self, v: Vertex) -> Option<Step> {
        let mut best = (!self.is_gone[v as usize]).then(|| self.rim(v))??;
        let mut candidates = best.bears.clone();
        while let Some(u) = candidates.pop() {
            if self.hubs(u).len() > best.onto.len()
                && let Some(inner) = self.rim(u).filter(|inner| inner.bears.len() < best.bears.len())
            {
                candidates.clone_from(&inner.bears);
                best = inner;
            }
        }
        Some(best)
    }
}
