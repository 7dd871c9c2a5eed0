//! Free eliminations of a graph that is not chordal, with as low a threshold as we can find.
//!
//! In a free elimination each step names some later neighbours that form a clique. The bears win
//! wherever one of its weights reaches 1, so such a point is outside Shearer's region. The search
//! runs in unproved doubles: any free elimination is sound, and its threshold is proved afterwards.

use super::small_elimination;
use crate::Budget;
use crate::graph::Weights;
use crate::graph::{Elimination, Graph, NONE, Vertex};
use std::collections::BinaryHeap;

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
    if graph.n() <= small_elimination::MAX_VERTICES {
        return small_elimination::search(graph, r, effort, budget).0;
    }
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
    let rounds = ((4 * graph.n()) as f64).min(1e6 / (graph.m() + 1) as f64) * effort;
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
    best.elimination
}
