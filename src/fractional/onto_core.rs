//! Free eliminations that end on a core, and the least common ratio at which they lift it to its won game.

use super::peeling::{Core, Step};
use crate::exact::to_f64;
use crate::graph::{Graph, Vertex};
use std::collections::BinaryHeap;

/// Steps for the bears around a core, whose own bears come with their influence on the result.
///
/// They are chosen backwards. A bear joins a clique of those placed so far, and its influence is about x times
/// theirs. The most influential goes next.
pub(super) fn onto_core(graph: &Graph, core: &[(Vertex, f64)], x: f64) -> Vec<Step> {
    let mut influence: Vec<Option<f64>> = vec![None; graph.n()];
    core.iter().for_each(|&(v, own)| influence[v as usize] = Some(own));
    let best_clique = |v: Vertex, influence: &[Option<f64>]| {
        let placed = graph.neighbours(v).iter().filter_map(|&w| Some((influence[w as usize]?, w)));
        let (mut placed, mut clique, mut sum) = (placed.collect::<Vec<_>>(), Vec::new(), 0.0);
        placed.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (own, w) in placed {
            if clique.iter().all(|&u| graph.has_edge(u, w)) {
                clique.push(w);
                sum += own;
            }
        }
        (sum, clique)
    };
    let (mut queue, mut steps) = (BinaryHeap::new(), Vec::new());
    let mut newest: Vec<Vertex> = core.iter().map(|&(v, _)| v).collect();
    loop {
        for &w in newest.iter().flat_map(|&v| graph.neighbours(v)).filter(|&&w| influence[w as usize].is_none()) {
            // The bits of positive doubles are in the order of their values.
            queue.push((f64::to_bits(best_clique(w, &influence).0), w));
        }
        let Some((_, v)) = std::iter::from_fn(|| queue.pop()).find(|&(_, v)| influence[v as usize].is_none()) else {
            break;
        };
        let (sum, onto) = best_clique(v, &influence);
        influence[v as usize] = Some(sum * x / (1.0 - x));
        steps.push(Step { bears: vec![v], owners: None, onto });
        newest = vec![v];
    }
    steps.reverse();
    steps
}

/// The weights of all bears after some steps of single bears, at the common ratio x. None is above 1.
pub(super) fn weights_after(n: usize, steps: &[Step], x: f64) -> Vec<f64> {
    let mut weights = vec![x; n];
    for Step { bears, onto, .. } in steps {
        let rest = 1.0 - weights[bears[0] as usize];
        onto.iter().for_each(|&w| weights[w as usize] = (weights[w as usize] / rest).min(1.0));
    }
    weights
}

/// About the least x at which the steps give each bear of the core its ratio.
pub(super) fn least_ratio(n: usize, steps: &[Step], core: &Core) -> f64 {
    let needs: Vec<f64> = core.ratios().map(|need| to_f64(&need)).collect();
    let (mut short, mut enough) = (0.0, needs.iter().copied().fold(0.0, f64::max));
    while enough - short > 1e-11 * enough {
        let middle = f64::midpoint(short, enough);
        let weights = weights_after(n, steps, middle);
        let is_enough = core.bears.iter().zip(&needs).all(|(&v, &need)| weights[v as usize] >= need);
        if is_enough { enough = middle } else { short = middle }
    }
    enough
}
