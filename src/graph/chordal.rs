//! Chordality, by maximum cardinality search (Tarjan and Yannakakis, 1984).

use super::{Elimination, Graph, NONE, Vertex};
use crate::prefetch::prefetch;

/// Whether a graph is chordal, with the evidence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Chordality {
    /// A perfect elimination order, component by component.
    Chordal(Elimination),
    /// A cycle on at least four vertices that has no chord.
    Hole(Vec<Vertex>),
}

/// The maximal cliques of a chordal graph, in a forest where those that hold a vertex are connected.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CliqueTree {
    /// The maximal cliques.
    pub cliques: Vec<Vec<Vertex>>,
    /// The parent of each clique, which is an earlier one. Each component has one root.
    pub parents: Vec<Option<usize>>,
}

/// Decides chordality, in time linear in the graph but for sorting each clique.
///
/// ```
/// use hatguess::graph::{self, Chordality};
///
/// let found = graph::chordality(&graph::family("wheel:5")?);
/// assert!(matches!(found, Chordality::Hole(rim) if rim.len() == 5));
/// # Ok::<(), hatguess::Error>(())
/// ```
pub fn chordality(graph: &Graph) -> Chordality {
    if let Some(perfect) = super::forest::leaves_first(graph) {
        return Chordality::Chordal(perfect);
    }
    let visits = search(graph);
    match first_violation(&visits) {
        None => Chordality::Chordal(visits.reversed()),
        Some(visit) => Chordality::Hole(hole(graph, &visits, visit)),
    }
}

/// Visits next a vertex with the most visited neighbours, and names those. Ties go to the newest,
/// so the search runs depth first and a pass over the result keeps few values alive.
fn search(graph: &Graph) -> Elimination {
    const VISITED: u32 = 1 << 31;
    // The count of visited neighbours, and after the visit its number: one cache line serves both.
    let mut state = vec![0u32; graph.n()];
    let mut buckets: Vec<Vec<Vertex>> = vec![Vec::new()];
    let (mut top, mut fresh) = (0, graph.vertices());
    let (mut visits, mut earlier) = (Elimination::new(), Vec::new());
    while visits.len() < graph.n() {
        let Some(v) = (if top == 0 { fresh.next() } else { buckets[top].pop() }) else {
            top -= 1;
            continue;
        };
        if state[v as usize] != top as u32 {
            continue;
        }
        state[v as usize] = VISITED | visits.len() as u32;
        top += 1;
        if buckets.len() <= top {
            buckets.push(Vec::new());
        }
        for &w in graph.neighbours(v) {
            let state = &mut state[w as usize];
            if *state & VISITED != 0 {
                earlier.push(*state & !VISITED);
            } else {
                *state += 1;
                graph.neighbours(w).first().into_iter().for_each(prefetch);
                buckets[*state as usize].push(w);
            }
        }
        visits.push(v, earlier.drain(..));
    }
    visits
}

/// The first visit whose earlier neighbours are no clique. They are one when the newest of them
/// is adjacent to the rest, and its own earlier neighbours are one.
fn first_violation(visits: &Elimination) -> Option<usize> {
    if visits.width() < 2 {
        return None;
    }
    let (mut first_child, mut sibling) = (vec![NONE; visits.len()], vec![NONE; visits.len()]);
    for (visit, sibling) in sibling.iter_mut().enumerate() {
        if let [_, .., newest] = visits.later(visit) {
            *sibling = std::mem::replace(&mut first_child[*newest as usize], visit as u32);
        }
    }
    let (mut marked_by, mut first) = (vec![NONE; visits.len()], NONE);
    for parent in 0..visits.len() as u32 {
        marked_by[parent as usize] = parent;
        visits.later(parent as usize).iter().for_each(|&w| marked_by[w as usize] = parent);
        let mut child = first_child[parent as usize];
        while child != NONE {
            if visits.later(child as usize).iter().any(|&w| marked_by[w as usize] != parent) {
                first = first.min(child);
            }
            child = sibling[child as usize];
        }
    }
    (first != NONE).then_some(first as usize)
}

/// The graph before this visit is chordal, and with its vertex v it is not, so a hole passes
/// through v. Its far side lies in a part away from v that touches two non-adjacent neighbours of v.
fn hole(graph: &Graph, visits: &Elimination, visit: usize) -> Vec<Vertex> {
    let v = visits.order()[visit];
    let position = super::positions(graph.n(), &visits.order()[..visit]);
    let mut rim = vec![false; graph.n()];
    graph.neighbours(v).iter().for_each(|&w| rim[w as usize] = position[w as usize] != NONE);
    let mut seen: Vec<bool> = position.iter().zip(&rim).map(|(&place, &rim)| place == NONE || rim).collect();
    for &start in &visits.order()[..visit] {
        if seen[start as usize] {
            continue;
        }
        let part = graph.breadth_first(start, &mut seen);
        let touched = || part.iter().flat_map(|&u| graph.neighbours(u)).copied().filter(|&w| rim[w as usize]);
        let Some(a) = touched().max_by_key(|&w| position[w as usize]) else { continue };
        if let Some(b) = touched().find(|&b| b != a && !graph.has_edge(a, b)) {
            let mut cycle = shortest_path(graph, a, b, &part);
            cycle.push(v);
            return cycle;
        }
    }
    unreachable!("a maximum cardinality search fails only where there is a hole")
}

fn shortest_path(graph: &Graph, from: Vertex, to: Vertex, through: &[Vertex]) -> Vec<Vertex> {
    let mut open = vec![false; graph.n()];
    through.iter().chain([&to]).for_each(|&u| open[u as usize] = true);
    let (mut came_from, mut queue) = (vec![NONE; graph.n()], std::collections::VecDeque::from([from]));
    while let Some(u) = queue.pop_front() {
        for &w in graph.neighbours(u) {
            if std::mem::take(&mut open[w as usize]) {
                came_from[w as usize] = u;
                queue.push_back(w);
            }
        }
    }
    std::iter::successors(Some(to), |&u| Some(came_from[u as usize]).filter(|&w| w != NONE)).collect()
}

impl Elimination {
    /// The clique tree of a perfect elimination order.
    pub fn clique_tree(&self) -> CliqueTree {
        let mut tree = CliqueTree { cliques: Vec::new(), parents: Vec::new() };
        let mut home = vec![0; self.len()];
        for step in (0..self.len()).rev() {
            let later = self.later(step);
            let parent = later.first().map(|&next| home[next as usize]);
            home[step] =
                parent.filter(|&clique: &usize| tree.cliques[clique].len() == later.len()).unwrap_or_else(|| {
                    tree.cliques.push(later.iter().map(|&w| self.order()[w as usize]).collect());
                    tree.parents.push(parent);
                    tree.cliques.len() - 1
                });
            tree.cliques[home[step]].push(self.order()[step]);
        }
        tree.cliques.iter_mut().for_each(|clique| clique.sort_unstable());
        tree
    }
}
