//! Free eliminations of a graph that is not chordal, with as low a threshold as we can find.
//!
//! In a free elimination each step names some later neighbours that form a clique. The bears win
//! wherever one of its weights reaches 1, so such a point is outside Shearer's region. The search
//! runs in unproved doubles: any free elimination is sound, and its threshold is proved afterwards.

use crate::Budget;
use crate::graph::Weights;
use crate::graph::{Elimination, Graph, NONE, SmallGraph, Vertex, members, positions};
use std::collections::BinaryHeap;

/// Up to this size the search is exhaustive, and so at least as good as every chordal subgraph.
const EXHAUSTIVE_VERTICES: usize = 7;
/// Up to this size the exhaustive search runs for a while.
const BRANCHING_VERTICES: usize = 10;
/// The local search works on this many vertices around the heaviest one.
const CORE_VERTICES: usize = 1200;

/// An elimination with a scale just below its threshold.
struct Scored {
    elimination: Elimination,
    inside: f64,
}

/// The weights of the steps at `scale`, unless one reaches 1.
pub(crate) fn step_weights(elimination: &Elimination, r: Weights<'_, f64>, scale: f64) -> Option<Vec<f64>> {
    let mut q = vec![1.0; elimination.len()];
    for (step, &v) in elimination.order().iter().enumerate() {
        let t = Some(scale * r.of(v) / q[step]).filter(|&t| t < 1.0)?;
        elimination.later(step).iter().for_each(|&w| q[w as usize] *= 1.0 - t);
        q[step] = t;
    }
    Some(q)
}

impl Scored {
    /// Takes `elimination` if it is better.
    fn offer(&mut self, elimination: Elimination, r: Weights<'_, f64>) -> bool {
        let better = step_weights(&elimination, r, self.inside).is_none();
        if better {
            let (mut inside, mut outside) = (0.0, self.inside);
            let precision = if elimination.len() <= CORE_VERTICES { 1e-13 } else { 1e-5 };
            while outside - inside > precision * outside {
                let middle = f64::midpoint(inside, outside);
                if step_weights(&elimination, r, middle).is_some() { inside = middle } else { outside = middle }
            }
            *self = Self { elimination, inside };
        }
        better
    }
}

/// A good free elimination of a connected graph, with one last step. It is never worse than the
/// largest star. The weights `r` are positive, and `effort` scales the work.
pub(crate) fn search(graph: &Graph, r: Weights<'_, f64>, effort: f64, budget: &Budget) -> Elimination {
    let hub = hub(graph, r);
    let mut best = Scored { elimination: Elimination::new(), inside: 2.0 / r.of(hub) };
    let typical = 0.25 / (graph.max_degree() as f64 + 1.0) / r.of(hub);
    let gains: Vec<f64> = graph.vertices().map(|v| (typical * r.of(v)).min(0.5).ln()).collect();
    best.offer(grow(graph, hub, Some(&gains)), r);
    if budget.check().is_ok() {
        best.offer(grow(graph, hub, None), r);
    }
    let core: Vec<Vertex> = grow_order(&best.elimination).take(CORE_VERTICES).collect();
    let core_weights: Vec<f64> = core.iter().map(|&v| *r.of(v)).collect();
    let found = improve(&graph.induced(&core), Weights(&core_weights), effort, budget);
    best.offer(found.renamed(&core), r);
    best.elimination
}

fn grow_order(elimination: &Elimination) -> impl Iterator<Item = Vertex> + '_ {
    elimination.order().iter().rev().copied()
}

/// Among the vertices with the heaviest neighbourhood, the one on the most short walks.
fn hub(graph: &Graph, r: Weights<'_, f64>) -> Vertex {
    let spread = |mass: &[f64]| -> Vec<f64> {
        graph
            .vertices()
            .map(|v| mass[v as usize] + graph.neighbours(v).iter().map(|&w| mass[w as usize]).sum::<f64>())
            .collect()
    };
    let load = spread(&graph.vertices().map(|v| *r.of(v)).collect::<Vec<_>>());
    let rounds = (20_000_000 / (graph.m() + 1)).min(graph.n() / 4).min(30);
    let walks = (0..rounds).fold(load.clone(), |mass, _| spread(&mass));
    let order = |&u: &Vertex, &v: &Vertex| {
        load[u as usize].total_cmp(&load[v as usize]).then(walks[u as usize].total_cmp(&walks[v as usize]))
    };
    graph.vertices().max_by(order).unwrap_or(0)
}

/// Builds an elimination backwards from its last vertex, as Prim's algorithm builds a tree.
///
/// A vertex joins a clique of the placed ones, and its influence on the last weight is theirs times
/// its own t/(1 - t), whose logarithm `gains` estimates. The most influential goes next. With no
/// gains, the largest clique goes next, which on a chordal graph loses nothing.
fn grow(graph: &Graph, last: Vertex, gains: Option<&[f64]>) -> Elimination {
    let most = (4_000_000_000u64 / (graph.m() as u64 + 1)).max(2) as usize;
    let (mut cliques, mut influence) = (vec![Vec::<u32>::new(); graph.n()], vec![0.0f64; graph.n()]);
    let (mut place, mut seen_by) = (vec![NONE; graph.n()], vec![NONE; graph.n()]);
    let (mut queue, mut placed) = (BinaryHeap::from([(0i64, last)]), Elimination::new());
    while let Some((_, v)) = queue.pop() {
        if place[v as usize] != NONE {
            continue;
        }
        place[v as usize] = placed.len() as u32;
        placed.push(v, std::mem::take(&mut cliques[v as usize]));
        let own = gains.map_or(0.0, |gains| influence[v as usize] + gains[v as usize]);
        graph
            .neighbours(v)
            .iter()
            .filter(|&&w| place[w as usize] != NONE)
            .for_each(|&w| seen_by[place[w as usize] as usize] = v);
        for &u in graph.neighbours(v).iter().filter(|&&u| place[u as usize] == NONE) {
            let (clique, sum) = (&mut cliques[u as usize], &mut influence[u as usize]);
            if clique.len() < most && clique.iter().all(|&w| seen_by[w as usize] == v) {
                *sum = if clique.is_empty() { own } else { sum.max(own) + (-(*sum - own).abs()).exp().ln_1p() };
                clique.push(place[v as usize]);
                queue.push((((*sum + gains.map_or(0.0, |gains| gains[u as usize])) * 1e9) as i64, u));
            }
        }
    }
    placed.reversed()
}

/// Regrows from the weights of the best elimination so far, with noise and other last vertices.
fn improve(graph: &Graph, r: Weights<'_, f64>, effort: f64, budget: &Budget) -> Elimination {
    let mut best = Scored { elimination: Elimination::new(), inside: 2.0 / r.of(0) };
    best.offer(grow(graph, 0, None), r);
    let rounds = ((4 * graph.n()) as f64).min(1e6 / (graph.m() + 1) as f64)
        * if graph.n() > EXHAUSTIVE_VERTICES { effort } else { 1.0 };
    let mut random = fastrand::Rng::with_seed(1);
    for _ in (0..rounds as usize).take_while(|_| budget.check().is_ok()) {
        let Some(weights) = step_weights(&best.elimination, r, best.inside * (1.0 - 0.01 * random.f64())) else {
            break;
        };
        let (mut gains, noise) = (vec![0.0; graph.n()], 2.0 * random.f64().powi(3));
        for (&v, t) in best.elimination.order().iter().zip(weights) {
            gains[v as usize] = (t / (1.0 - t)).ln() + noise * (random.f64() - 0.5);
        }
        let rank = if random.bool() { 0 } else { random.usize(..graph.n().min(12)) };
        let last = grow_order(&best.elimination).nth(rank).unwrap_or(0);
        best.offer(grow(graph, last, Some(&gains)), r);
    }
    if let Some(small) = SmallGraph::of(graph).filter(|small| small.n <= BRANCHING_VERTICES) {
        let nodes = if small.n <= EXHAUSTIVE_VERTICES { u64::MAX } else { (200.0 * effort * effort) as u64 };
        let mut search = Exhaustive { graph: &small, nodes, steps: Vec::new(), sums: vec![1.0; 1 << small.n], budget };
        loop {
            let weights = std::array::from_fn(|v| if v < small.n { best.inside * r.of(v as Vertex) } else { 0.0 });
            search.steps.clear();
            if !(search.wins(small.all(), weights) && best.offer(search.elimination(), r)) {
                break;
            }
        }
    }
    best.elimination
}

/// A search through all orders and all maximal cliques, for an elimination that wins at given weights.
struct Exhaustive<'a> {
    graph: &'a SmallGraph,
    nodes: u64,
    steps: Vec<(usize, u64)>,
    sums: Vec<f64>,
    budget: &'a Budget,
}

impl Exhaustive<'_> {
    fn wins(&mut self, rest: u64, weights: [f64; BRANCHING_VERTICES]) -> bool {
        if let Some(v) = members(rest).find(|&v| weights[v] >= 1.0) {
            self.steps.push((v, 0));
            return true;
        }
        if self.nodes == 0 || self.budget.tick(self.nodes as usize).is_err() {
            self.nodes = 0;
            return false;
        }
        self.nodes -= 1;
        if self.is_inside(rest, &weights) {
            return false;
        }
        let rows = &self.graph.rows;
        for v in members(rest) {
            // Steps at non-adjacent vertices commute, so one order of them is enough.
            if self.steps.last().is_some_and(|&(u, _)| v < u && rows[u] >> v & 1 == 0) {
                continue;
            }
            let around = rows[v] & rest;
            let is_maximal =
                |&clique: &u64| members(clique).fold(around, |common, w| common & (rows[w] | 1 << w)) == clique;
            for clique in subsets(around).filter(is_maximal) {
                let mut next = weights;
                members(clique).for_each(|w| next[w] /= 1.0 - weights[v]);
                self.steps.push((v, clique));
                if self.wins(rest ^ 1 << v, next) {
                    return true;
                }
                self.steps.pop();
            }
        }
        false
    }

    /// Inside Shearer's region nothing wins.
    fn is_inside(&mut self, rest: u64, weights: &[f64]) -> bool {
        subsets(rest).skip(1).all(|set| {
            let v = set.trailing_zeros() as usize;
            let without = set ^ 1 << v;
            self.sums[set as usize] =
                self.sums[without as usize] - weights[v] * self.sums[(without & !self.graph.rows[v]) as usize];
            self.sums[set as usize] > 0.0
        })
    }

    /// The steps that feed the winning one.
    fn elimination(&self) -> Elimination {
        let (mut kept, mut placed) = (0u64, Elimination::new());
        for &(v, clique) in self.steps.iter().rev() {
            if kept == 0 || clique & kept != 0 {
                let place = positions(self.graph.n, placed.order());
                placed.push(v as Vertex, members(clique & kept).map(|w| place[w]));
                kept |= 1 << v;
            }
        }
        placed.reversed()
    }
}

/// The subsets of a bit set, in increasing order.
fn subsets(set: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(0u64), move |&subset| (subset != set).then(|| subset.wrapping_sub(set) & set))
}
