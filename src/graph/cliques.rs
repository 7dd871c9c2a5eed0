//! Maximal cliques, by the algorithm of Bron and Kerbosch with a pivot.

use super::{Graph, Vertex};

/// All maximal cliques, each in increasing order, unless finding them takes more than `work` look-ups.
pub(crate) fn maximal_cliques(graph: &Graph, mut work: usize) -> Option<Vec<Vec<Vertex>>> {
    let (mut found, mut todo) = (Vec::new(), Vec::new());
    for first in graph.vertices() {
        let (excluded, candidates): (Vec<Vertex>, Vec<Vertex>) =
            graph.neighbours(first).iter().partition(|&&w| w < first);
        todo.push((vec![first], candidates, excluded));
        while let Some((mut clique, mut candidates, mut excluded)) = todo.pop() {
            work = work.checked_sub((candidates.len() + 1) * (candidates.len() + excluded.len()))?;
            let around =
                |v: Vertex, set: &[Vertex]| set.iter().copied().filter(|&w| graph.has_edge(v, w)).collect::<Vec<_>>();
            let Some(&pivot) = candidates.iter().chain(&excluded).max_by_key(|&&v| around(v, &candidates).len()) else {
                clique.sort_unstable();
                found.push(clique);
                continue;
            };
            while let Some(place) = candidates.iter().position(|&v| !graph.has_edge(pivot, v)) {
                let v = candidates.remove(place);
                todo.push(([&clique[..], &[v]].concat(), around(v, &candidates), around(v, &excluded)));
                excluded.push(v);
            }
        }
    }
    Some(found)
}
