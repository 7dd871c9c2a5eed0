//! The search of [`free_elimination`](super::free_elimination) on at most ten vertices, in bit sets and without
//! allocation. It ends with a branching search through all orders and all maximal cliques.

use super::{Elimination, Graph, Vertex, Weights, members};
use crate::Budget;

pub(crate) const MAX_VERTICES: usize = 10;
/// Up to this size the branching is exhaustive, and so at least as good as every chordal subgraph.
const EXHAUSTIVE_VERTICES: usize = 7;
/// Above it, the nodes that the branching gets for an effort of 1.
const NODES: f64 = 200.0;
/// The rounds of regrowing from what the branching found.
const LAST_ROUNDS: usize = 3;
/// Thresholds that are closer than this count as equal.
const PRECISION: f64 = 5e-14;
/// Arrays have this length, so that an index needs no check.
const ROOM: usize = 16;

type PerVertex = [f64; ROOM];

/// A free elimination, backwards.
#[derive(Clone, Copy, Default)]
struct Plan {
    length: usize,
    /// The last vertex comes first, each with the clique that it names.
    steps: [(u8, u16); ROOM],
}

struct Search {
    n: usize,
    rows: [u64; ROOM],
    r: PerVertex,
    best: Plan,
    /// A scale just below the threshold of `best`.
    inside: f64,
}

impl Plan {
    fn push(&mut self, v: usize, clique: u64) {
        self.steps[self.length % ROOM] = (v as u8, clique as u16);
        self.length += 1;
    }

    /// The vertices, last first.
    fn vertices(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.steps[..self.length].iter().map(|&(v, _)| usize::from(v) % ROOM)
    }

    /// The weights and the product of all 1 - t, unless a weight reaches 1.
    #[inline(always)]
    fn weights(&self, r: &PerVertex, scale: f64) -> Option<(PerVertex, f64)> {
        let (mut weights, mut product) = (r.map(|r| scale * r), 1.0);
        for &(v, clique) in self.steps[..self.length].iter().rev() {
            let rest = Some(1.0 - weights[usize::from(v) % ROOM]).filter(|&rest| rest > 0.0)?;
            let factor = 1.0 / rest;
            members(clique.into()).for_each(|w| weights[w % ROOM] *= factor);
            product *= rest;
        }
        Some((weights, product))
    }
}

impl Search {
    fn new(graph: &Graph, r: Weights<'_, f64>) -> Self {
        let mut search = Self { n: graph.n(), rows: [0; ROOM], r: [0.0; ROOM], best: Plan::default(), inside: 0.0 };
        for v in graph.vertices() {
            search.rows[v as usize] = graph.neighbours(v).iter().fold(0, |row, w| row | 1 << w);
            search.r[v as usize] = *r.of(v);
        }
        search
    }

    /// Takes a plan if it is better. Its threshold is found by secants from below, with bisection as a guard.
    fn offer(&mut self, plan: Plan) -> bool {
        if plan.weights(&self.r, self.inside).is_some() {
            return false;
        }
        let (mut inside, mut value, mut outside) = (0.0, 1.0, self.inside);
        let mut next = if self.best.length == 0 { 1.0 / self.r.iter().sum::<f64>() } else { 0.95 * outside };
        while next - inside > PRECISION * next / 4.0 {
            if let Some((_, found)) = plan.weights(&self.r, next) {
                let secant = next + found * (next - inside) / (value - found);
                (inside, value) = (next, found);
                next = if inside <= secant && secant < outside { secant } else { f64::midpoint(inside, outside) };
            } else {
                outside = next;
                let just_below = outside * (1.0 - PRECISION / 8.0);
                next = if plan.weights(&self.r, just_below).is_some() {
                    inside = just_below;
                    inside
                } else {
                    f64::midpoint(inside, outside)
                };
            }
        }
        (self.best, self.inside) = (plan, inside * (1.0 - PRECISION));
        true
    }

    /// Among the vertices with the heaviest neighbourhood, the one on the most short walks.
    fn hub(&self) -> usize {
        let spread = |mass: PerVertex| -> PerVertex {
            std::array::from_fn(|v| mass[v] + members(self.rows[v]).map(|w| mass[w % ROOM]).sum::<f64>())
        };
        let load = spread(self.r);
        let walks = (0..self.n / 4).fold(load, |mass, _| spread(mass));
        (0..self.n).max_by(|&u, &v| load[u].total_cmp(&load[v]).then(walks[u].total_cmp(&walks[v]))).unwrap_or(0)
    }

    /// A vertex joins a clique of the placed ones, and its influence is theirs times its gain. The most influential
    /// goes next. With no gains, the largest clique does.
    #[inline(always)]
    fn grow(&self, last: usize, gains: Option<&PerVertex>) -> Plan {
        let (mut plan, mut cliques, mut influence, mut keys) =
            (Plan::default(), [0u64; ROOM], [0.0; ROOM], [0i64; ROOM]);
        let (mut v, mut left) = (last, (1u64 << self.n) - 1);
        loop {
            plan.push(v, cliques[v]);
            (left, keys[v]) = (left ^ 1 << v, 0);
            let own = gains.map_or(1.0, |gains| if v == last { gains[v] } else { influence[v] * gains[v] });
            for u in members(self.rows[v] & left).map(|u| u % ROOM) {
                let joins = cliques[u] & !self.rows[v] == 0;
                cliques[u] |= u64::from(joins) << v;
                influence[u] += if joins { own } else { 0.0 };
                // The bits of positive floats are in the order of their values. Ties to nine digits go to the later vertex.
                keys[u] =
                    ((influence[u] * gains.map_or(1.0, |gains| gains[u])).to_bits() >> 22 << 5 | 16) as i64 | u as i64;
            }
            match keys[..MAX_VERTICES].iter().copied().max() {
                Some(key @ 1..) => v = key as usize % ROOM,
                _ => return plan,
            }
        }
    }

    /// The same graph with its vertices numbered as the best plan lists them.
    fn renumbered(&self) -> Self {
        let mut new = Self { rows: [0; ROOM], best: Plan::default(), ..*self };
        for (i, v) in self.best.vertices().enumerate() {
            new.r[i] = self.r[v];
            new.rows[i] = self.best.vertices().enumerate().fold(0, |row, (j, w)| row | (self.rows[v] >> w & 1) << j);
        }
        new
    }

    /// Regrows from the weights of the best plan so far, with noise and other last vertices.
    #[inline(always)]
    fn regrow(&mut self, rounds: usize, seed: u64, budget: &Budget) {
        let mut random = fastrand::Rng::with_seed(seed);
        for _ in (0..rounds).take_while(|&round| budget.tick(round).is_ok()) {
            let Some((weights, _)) = self.best.weights(&self.r, self.inside * (1.0 - 0.01 * random.f64())) else {
                break;
            };
            let (mut exponents, noise) = ([0.0; ROOM], 2.0 * random.f64().powi(3));
            self.best.vertices().rev().for_each(|v| exponents[v] = noise * (random.f64() - 0.5));
            let mut gains = [0.0; ROOM];
            for v in 0..MAX_VERTICES.next_multiple_of(4) {
                gains[v] = weights[v] / (1.0 - weights[v]) * exponential(exponents[v]);
            }
            let rank = if random.bool() { 0 } else { random.usize(..self.n) };
            let last = self.best.vertices().nth(rank).unwrap_or(0);
            self.offer(self.grow(last, Some(&gains)));
        }
    }
}

/// e^x for |x| <= 1, to about seven digits, in a form that the vector unit takes.
#[inline(always)]
fn exponential(x: f64) -> f64 {
    let quarter =
        [720.0, 120.0, 24.0, 6.0, 2.0, 1.0, 1.0].iter().fold(0.0, |sum, factorial| sum * (x / 4.0) + 1.0 / factorial);
    (quarter * quarter) * (quarter * quarter)
}

/// A search for an elimination that wins at given weights.
struct Branching<'a> {
    rows: [u64; ROOM],
    /// For each vertex, the maximal cliques of its neighbourhood.
    cliques: [Cliques; MAX_VERTICES],
    nodes: u64,
    /// The steps so far, first first.
    steps: Plan,
    budget: &'a Budget,
}

/// Nine vertices have at most 27 maximal cliques.
#[derive(Clone, Copy, Default)]
struct Cliques {
    count: usize,
    sets: [u16; 27],
}

impl Cliques {
    fn push(&mut self, set: u64) {
        self.sets[self.count] = set as u16;
        self.count += 1;
    }

    /// Adds the maximal cliques that extend `clique` by candidates, and by none of the excluded.
    fn extend(&mut self, rows: &[u64; ROOM], clique: u64, mut candidates: u64, mut excluded: u64) {
        let Some(pivot) = members(candidates | excluded).next() else { return self.push(clique) };
        for v in members(candidates & !rows[pivot % ROOM]) {
            self.extend(rows, clique | 1 << v, candidates & rows[v % ROOM], excluded & rows[v % ROOM]);
            (candidates, excluded) = (candidates ^ 1 << v, excluded | 1 << v);
        }
    }

    /// The maximal ones among their parts within `rest`, in increasing order.
    #[inline(always)]
    fn within(&self, rest: u64) -> Self {
        let (mut found, parts) = (Self::default(), self.sets[..self.count].iter().map(|&set| set & rest as u16));
        for (index, part) in parts.clone().enumerate() {
            let beats = |(place, other): (usize, u16)| (part & !other == 0) & ((other != part) | (place < index));
            found.sets[found.count] = part;
            found.count += usize::from(!parts.clone().enumerate().fold(false, |any, other| any | beats(other)));
        }
        found.sets[..found.count].sort_unstable();
        found
    }
}

impl Branching<'_> {
    /// No weight of `rest` has reached 1.
    fn wins(&mut self, rest: u64, weights: &PerVertex) -> bool {
        if self.nodes == 0 || self.budget.tick(self.nodes as usize).is_err() {
            self.nodes = 0;
            return false;
        }
        self.nodes -= 1;
        if self.is_inside(rest, weights) {
            return false;
        }
        // Steps at non-adjacent vertices commute, so one order of them is enough.
        let skipped = self.steps.vertices().next_back().map_or(0, |u| ((1 << u) - 1) & !self.rows[u]);
        for v in members(rest & !skipped) {
            let (cliques, factor) = (self.cliques[v].within(rest), 1.0 / (1.0 - weights[v % ROOM]));
            for &clique in &cliques.sets[..cliques.count] {
                let mut next = *weights;
                members(clique.into()).for_each(|w| next[w % ROOM] *= factor);
                self.steps.push(v, clique.into());
                if let Some(w) = members(clique.into()).find(|&w| next[w % ROOM] >= 1.0) {
                    self.steps.push(w, 0);
                    return true;
                }
                if self.wins(rest ^ 1 << v, &next) {
                    return true;
                }
                self.steps.length -= 1;
            }
        }
        false
    }

    /// Inside Shearer's region nothing wins.
    #[inline(always)]
    fn is_inside(&self, rest: u64, weights: &PerVertex) -> bool {
        // Z is at least 1 - Σt on every subset.
        if members(rest).map(|v| weights[v % ROOM]).sum::<f64>() < 1.0 {
            return true;
        }
        let mut sum = 1.0;
        members(rest).all(|v| {
            sum -= weights[v % ROOM] * self.signed(rest & ((1 << v) - 1) & !self.rows[v % ROOM], weights);
            sum > 0.0
        })
    }

    /// Z on a set.
    #[inline(always)]
    fn signed(&self, set: u64, weights: &PerVertex) -> f64 {
        // Most sets here have at most two vertices. A missing one is the last, whose weight is 0.
        let [u, v] =
            [set, set & set.wrapping_sub(1)].map(|set| (set | 1 << (ROOM - 1)).trailing_zeros() as usize % ROOM);
        if set & !(1 << u | 1 << v) != 0 {
            return self.signed_by_terms(set, weights);
        }
        1.0 - weights[u] - weights[v] + weights[u] * weights[v] * f64::from(self.rows[u] >> v & 1 == 0)
    }

    fn signed_by_terms(&self, mut set: u64, weights: &PerVertex) -> f64 {
        let mut sum = 1.0;
        for v in members(set).map(|v| v % ROOM) {
            set ^= 1 << v;
            sum -= weights[v] * self.signed(set & !self.rows[v], weights);
        }
        sum
    }

    /// The steps that feed the winning one.
    fn plan(&self) -> Plan {
        let (mut kept, mut plan) = (0u16, Plan::default());
        for &(v, clique) in self.steps.steps[..self.steps.length].iter().rev() {
            if kept == 0 || clique & kept != 0 {
                plan.push(v.into(), (clique & kept).into());
                kept |= 1 << v;
            }
        }
        plan
    }
}

/// The elimination, and a scale just below its threshold.
pub(crate) fn search(graph: &Graph, r: Weights<'_, f64>, effort: f64, budget: &Budget) -> (Elimination, f64) {
    let mut first = Search::new(graph, r);
    let hub = first.hub();
    first.inside = 2.0 / first.r[hub];
    let typical = 0.25 / (graph.max_degree() as f64 + 1.0) / first.r[hub];
    first.offer(first.grow(hub, Some(&first.r.map(|r| (typical * r).min(0.5)))));
    first.offer(first.grow(hub, None));

    let (mut second, is_exhaustive) = (first.renumbered(), first.n <= EXHAUSTIVE_VERTICES);
    second.inside = 2.0 / second.r[0];
    second.offer(second.grow(0, None));
    let rounds = (4 * second.n) as f64 * if is_exhaustive { 1.0 } else { effort };
    fearless_simd::dispatch!(fearless_simd::Level::new(), _ => second.regrow(rounds as usize, 1, budget));

    let nodes = if is_exhaustive { u64::MAX } else { (NODES * effort * effort) as u64 };
    let mut branching =
        Branching { rows: second.rows, cliques: Default::default(), nodes, steps: Plan::default(), budget };
    (0..second.n).for_each(|v| branching.cliques[v].extend(&second.rows, 0, second.rows[v], 0));
    while branching.wins((1 << second.n) - 1, &second.r.map(|r| second.inside * r)) && second.offer(branching.plan()) {
        branching.steps.length = 0;
    }

    second.regrow(LAST_ROUNDS, 2, budget);

    let names: Vec<Vertex> = first.best.vertices().map(|v| v as Vertex).collect();
    if second.inside < first.inside * (1.0 - PRECISION) {
        (elimination(&second.best).renamed(&names), second.inside)
    } else {
        (elimination(&first.best), first.inside)
    }
}

fn elimination(plan: &Plan) -> Elimination {
    let (mut placed, mut place) = (Elimination::new(), [0; ROOM]);
    for (&(v, clique), index) in plan.steps[..plan.length].iter().zip(0..) {
        placed.push(v.into(), members(clique.into()).map(|w| place[w]));
        place[usize::from(v)] = index;
    }
    placed.reversed()
}
