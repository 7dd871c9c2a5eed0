//! A simple undirected graph, as sorted lists of neighbours.

// Trusted code: no number may wrap, truncate or saturate, and each exception states its reason.
#![deny(clippy::arithmetic_side_effects, clippy::disallowed_methods, clippy::allow_attributes_without_reason)]
#![deny(
    clippy::cast_possible_truncation,
    clippy::cast_possible_wrap,
    clippy::cast_sign_loss,
    clippy::cast_precision_loss
)]

use crate::error::ensure;
use crate::{Result, limits};
use std::borrow::Cow;

/// A vertex, by its position from 0.
pub type Vertex = u32;

/// Marks the absence of a vertex, a step or a slot in arrays of them.
pub(crate) const NONE: u32 = u32::MAX;

/// What the vertices are called.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Names {
    /// Consecutive numbers from this one.
    From(u32),
    Listed(Vec<String>),
}

/// A simple undirected graph on the vertices `0..n`, with their names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    starts: Vec<u32>,
    neighbours: Vec<Vertex>,
    pub(crate) names: Names,
}

impl Graph {
    /// Builds a graph. Repeated edges merge; a loop or an end outside `0..n` is an error.
    ///
    /// ```
    /// use hatguess::Graph;
    ///
    /// let path = Graph::new(3, &[[0, 1], [1, 2]])?;
    /// assert_eq!(path.neighbours(1), [0, 2]);
    /// # Ok::<(), hatguess::Error>(())
    /// ```
    pub fn new(n: usize, edges: &[[Vertex; 2]]) -> Result<Self> {
        limits::check(n as u64, limits::VERTICES, "vertices")?;
        limits::check(edges.len() as u64, limits::EDGES, "edges")?;
        for &[u, v] in edges {
            ensure!((u.max(v) as usize) < n, "the edge [{u}, {v}] has an end outside the {n} vertices");
            ensure!(u != v, "the edge [{u}, {v}] is a loop, and no bear sees its own hat");
        }
        let mut room = Vec::new();
        limits::reserve(&mut room, edges.as_flattened().len())?;
        Ok(Self::fill(n, edges, room))
    }

    /// Builds a graph from edges that are known to be in range and no loops.
    pub(crate) fn from_edges(n: usize, edges: &[[Vertex; 2]]) -> Self {
        Self::fill(n, edges, Vec::new())
    }

    #[expect(
        clippy::arithmetic_side_effects,
        clippy::cast_possible_truncation,
        reason = "all sums count arcs, of which there are fewer than 2^32"
    )]
    fn fill(n: usize, edges: &[[Vertex; 2]], mut neighbours: Vec<Vertex>) -> Self {
        assert!(n < NONE as usize && edges.len() < NONE as usize / 2, "the limits keep a graph far below 2^32 arcs");
        let mut starts = vec![0u32; n + 1];
        for &end in edges.as_flattened() {
            starts[end as usize] += 1;
        }
        for v in 0..n {
            starts[v + 1] += starts[v];
        }
        neighbours.resize(2 * edges.len(), 0);
        for &[u, v] in edges.iter().rev() {
            for (from, to) in [(u, v), (v, u)] {
                starts[from as usize] -= 1;
                neighbours[starts[from as usize] as usize] = to;
            }
        }
        let mut kept = 0;
        for v in 0..n {
            let row = starts[v] as usize..starts[v + 1] as usize;
            neighbours[row.clone()].sort_unstable();
            starts[v] = kept as u32;
            let mut previous = NONE;
            for index in row {
                let w = neighbours[index];
                neighbours[kept] = w;
                kept += usize::from(w != previous);
                previous = w;
            }
        }
        starts[n] = kept as u32;
        neighbours.truncate(kept);
        Self { starts, neighbours, names: Names::From(0) }
    }

    /// Names the vertices, in order.
    pub fn with_names(mut self, names: Vec<String>) -> Result<Self> {
        ensure!(names.len() == self.n(), "{} names were given for {} vertices", names.len(), self.n());
        self.names = Names::Listed(names);
        Ok(self)
    }

    /// The number of vertices.
    pub fn n(&self) -> usize {
        self.starts[1..].len()
    }

    /// The number of edges.
    pub fn m(&self) -> usize {
        self.neighbours.len() / 2
    }

    /// The number of edges in both directions.
    pub(crate) fn arc_count(&self) -> usize {
        self.neighbours.len()
    }

    /// Whether all pairs of vertices are adjacent.
    pub(crate) fn is_complete(&self) -> bool {
        self.vertices().all(|v| self.degree(v).checked_add(1) == Some(self.n()))
    }

    /// All vertices.
    #[expect(clippy::cast_possible_truncation, reason = "`fill` refuses 2^32 vertices")]
    pub fn vertices(&self) -> std::ops::Range<Vertex> {
        0..self.n() as Vertex
    }

    /// The name of a vertex as it was written. Panics if there is no such vertex.
    pub fn name(&self, v: Vertex) -> Cow<'_, str> {
        match &self.names {
            Names::From(first) => first.checked_add(v).expect("numbers start at 0 or 1").to_string().into(),
            Names::Listed(names) => names[v as usize].as_str().into(),
        }
    }

    /// The names, unless they are the positions.
    pub(crate) fn own_names(&self) -> Option<Vec<String>> {
        (self.names != Names::From(0)).then(|| self.vertices().map(|v| self.name(v).into_owned()).collect())
    }

    /// The neighbours of a vertex, in increasing order. Panics if there is no such vertex.
    #[inline]
    pub fn neighbours(&self, v: Vertex) -> &[Vertex] {
        &self.neighbours[self.arcs(v)]
    }

    /// The neighbours that come after `v`, in increasing order.
    pub(crate) fn later_neighbours(&self, v: Vertex) -> &[Vertex] {
        let around = self.neighbours(v);
        &around[around.partition_point(|&w| w < v)..]
    }

    /// The positions of the arcs at `v` among all 2m arcs, in the order of its neighbours.
    #[inline]
    pub(crate) fn arcs(&self, v: Vertex) -> std::ops::Range<usize> {
        let ends = &self.starts[v as usize..];
        ends[0] as usize..ends[1] as usize
    }

    /// The number of neighbours. Panics if there is no such vertex.
    #[inline]
    pub fn degree(&self, v: Vertex) -> usize {
        self.arcs(v).len()
    }

    /// The largest degree, or 0 for the null graph.
    pub fn max_degree(&self) -> usize {
        self.vertices().map(|v| self.degree(v)).max().unwrap_or(0)
    }

    /// Whether `u` and `v` are vertices and adjacent.
    pub fn has_edge(&self, u: Vertex, v: Vertex) -> bool {
        (u as usize) < self.n() && self.neighbours(u).binary_search(&v).is_ok()
    }

    /// Each edge once, smaller end first, in lexicographic order.
    pub fn edges(&self) -> impl Iterator<Item = [Vertex; 2]> + '_ {
        self.vertices().flat_map(|u| self.neighbours(u).iter().filter(move |&&v| u < v).map(move |&v| [u, v]))
    }

    /// The vertex sets of the connected components, each in increasing order.
    pub fn components(&self) -> Vec<Vec<Vertex>> {
        let mut seen = vec![false; self.n()];
        let mut components = Vec::new();
        for start in self.vertices() {
            if !seen[start as usize] {
                let mut component = self.breadth_first(start, &mut seen);
                component.sort_unstable();
                components.push(component);
            }
        }
        components
    }

    /// The vertices reached from `start` without passing a `seen` one, nearest first. They become seen.
    pub(crate) fn breadth_first(&self, start: Vertex, seen: &mut [bool]) -> Vec<Vertex> {
        seen[start as usize] = true;
        let mut order = vec![start];
        for next in 0.. {
            let Some(&v) = order.get(next) else { break };
            order.extend(self.neighbours(v).iter().filter(|&&w| !std::mem::replace(&mut seen[w as usize], true)));
        }
        order
    }

    /// The subgraph on distinct `vertices`, whose vertex i is `vertices[i]`.
    pub(crate) fn induced(&self, vertices: &[Vertex]) -> Self {
        let position: rustc_hash::FxHashMap<Vertex, Vertex> = vertices.iter().copied().zip(0..).collect();
        let mut edges = Vec::new();
        for (&v, i) in vertices.iter().zip(0..) {
            edges
                .extend(self.neighbours(v).iter().filter_map(|w| position.get(w)).filter(|&&j| i < j).map(|&j| [i, j]));
        }
        Self::from_edges(vertices.len(), &edges)
    }

    /// The vertex sets of the components of the complement, in linear time.
    pub(crate) fn co_components(&self) -> Vec<Vec<Vertex>> {
        let mut unseen: Vec<Vertex> = self.vertices().collect();
        let mut seen_by = vec![NONE; self.n()];
        let mut parts = Vec::new();
        while let Some(start) = unseen.pop() {
            let mut part = vec![start];
            for next in 0.. {
                let Some(&v) = part.get(next) else { break };
                self.neighbours(v).iter().for_each(|&w| seen_by[w as usize] = v);
                part.extend(unseen.extract_if(.., |w| seen_by[*w as usize] != v));
            }
            part.sort_unstable();
            parts.push(part);
        }
        parts
    }
}

/// For each of `n` vertices, its place in `order`, or [`NONE`].
pub(crate) fn positions(n: usize, order: &[Vertex]) -> Vec<u32> {
    let mut position = vec![NONE; n];
    order.iter().zip(0..).for_each(|(&v, i)| position[v as usize] = i);
    position
}
