//! Sums over independent sets along a tree decomposition with binary joins, for wide sparse graphs.
//!
//! [`anneal`] finds the [`tree`], and [`layout`] and [`compile`] make a schedule of it. Where the tables would not fit,
//! a vertex is conditioned on, and both sides inherit the tree.

mod anneal;
mod compile;
mod estimator;
mod layout;
mod least_fill;
mod signs;
mod tree;

pub(crate) use signs::{GUESSES, Sign};

use crate::graph::{Graph, Vertex};
use crate::independence::circuits::schedule::{Schedule, Sets, Tables};
use crate::independence::circuits::source::{Circuit, Room, Source, conditioned};
use crate::independence::engines::sweep::order::Order;
use crate::independence::patience::patience;
use crate::{Budget, Stop};
use estimator::Estimator;
use fastrand::Rng;
use std::sync::Arc;
use tree::Tree;

/// Graphs that fit one word are left to other engines, and so are those in which more than this share of the pairs are edges.
const MIN_VERTICES: usize = 65;
const DENSE: f64 = 0.09;
/// No annealing brings a tree within reach that has a wider boundary than this.
const HOPELESS_WIDTH: usize = 2 * layout::MAX_BAG;
/// In a wide graph with more vertices than this, a ball of so many is tried first.
const PROBED_VERTICES: usize = 12_000;
const BALL_VERTICES: usize = 4000;
/// The bytes of a row of 16 lanes.
const ROW_BYTES: usize = 64;
/// Any tree of a graph that is no forest has about so many nodes, and so much cost, for each vertex.
const LEAST_NODES: f64 = 2.0;
const LEAST_COST: f64 = 25.0;
/// The seconds of one unit of a tree's cost in one pass of 16 lanes, and of compiling a node.
const SECONDS_PER_PRODUCT: f64 = 1.6e-9;
const SECONDS_PER_NODE: f64 = 1e-5;
/// Compiling, and first touching the memory, cost about as much as this many passes.
const PASSES_TO_BEGIN: f64 = 1.0;
/// Edges within a bag keep the states of its layout apart, so compiling costs this much more for the cube of their density.
const PASSES_PER_DENSITY: f64 = 15.0;
/// The seconds of one rotation, and more for each vertex of a mean boundary.
const SECONDS_PER_ROTATION: f64 = 2.8e-8;
const SECONDS_PER_VERTEX: f64 = 2.8e-9;
/// The search may take this share of the time that its best tree would.
const SHARE_OF_SEARCH: f64 = 0.25;
/// While the tree is still too slow, the search gets only this part of that share.
const SHARE_WHILE_BEHIND: f64 = 0.15;
/// After a few annealings, a tree that is this many times too slow will not come within reach.
const HOPELESS: f64 = 200.0;
const FIRST_SWEEPS: usize = 60;
/// Tables above this many bytes wait on memory, so conditioning is worth it if the cost grows by less than this.
const COMFORTABLE_BYTES: f64 = 2e7;
const TOLERATED_GROWTH: f64 = 1.05;
/// A pass over such tables waits about so many times as long as it computes.
const WAITING: f64 = 2.0;
/// The vertices that are compared for conditioning.
const CANDIDATES: usize = 4;
/// A tree is annealed on one thread in the first rounds, and twice as long each round at first. Later rounds grow by a quarter.
const LONE_ROUNDS: usize = 3;
const DOUBLING_ROUNDS: usize = 7;
/// Two short annealings find as good a tree as one long one. So one thread also runs two, and gets the tree that two get.
const LEAST_SEARCHERS: usize = 2;
/// So many rounds come before a tree is called hopeless.
const FAIR_ROUNDS: usize = 5;
/// A tree with a bag that no layout holds seems this many times as slow, so that any other is preferred.
const PENALTY_FOR_WIDTH: f64 = 1e3;
/// Beyond so many edges for each vertex of a bag, compiling gets no dearer.
const MOST_DENSITY: f64 = 3.0;
/// After conditioning a tree is nearly right. Its annealing begins this far into the cooling, with this share of the time.
const WARM_START: f64 = 0.2;
const SHARE_AFTER_CONDITIONING: f64 = SHARE_OF_SEARCH / 12.0;

/// A decomposition of a graph, or of what is left of it after conditioning.
#[derive(Clone)]
pub(crate) struct Contraction {
    tree: Tree,
    estimator: Arc<Estimator>,
    /// The passes of 16 lanes that the work is expected to take.
    passes: f64,
}

impl Contraction {
    /// Whether a search is worth beginning.
    pub fn suits(graph: &Graph) -> bool {
        graph.n() >= MIN_VERTICES && 2.0 * graph.m() as f64 <= DENSE * (graph.n() as f64).powi(2)
    }

    /// About the least seconds that any tree takes.
    pub fn least_seconds(graph: &Graph, passes: f64) -> f64 {
        graph.n() as f64 * (LEAST_NODES * SECONDS_PER_NODE + passes * LEAST_COST * SECONDS_PER_PRODUCT)
    }

    /// Searches in proportion to the work that is left, from the order of least fill or from `plain`. The caller would
    /// spend `reach` seconds at most, perhaps because another engine takes that long. A hopeless graph has no tree.
    pub fn search(
        graph: &Graph,
        plain: &Order,
        passes: f64,
        reach: f64,
        budget: &Budget,
    ) -> Result<Option<Self>, Stop> {
        if graph.n() > PROBED_VERTICES
            && plain.width > layout::MAX_BAG / 2
            && is_hopeless_within(graph, plain, passes, reach, budget)?
        {
            return Ok(None);
        }
        let (estimator, mut random) = (Arc::new(Estimator::new(graph)), Rng::with_seed(1));
        let least_fill = least_fill::order(graph, HOPELESS_WIDTH, &mut random, budget)?;
        let orders = least_fill.iter().chain((plain.width <= HOPELESS_WIDTH).then_some(&plain.vertices));
        let trees = orders.filter_map(|order| Tree::from_order(graph, order, HOPELESS_WIDTH, &estimator));
        let Some(tree) = trees.min_by(|a, b| a.cost().total_cmp(&b.cost())) else { return Ok(None) };
        let mut best = Self { tree, estimator, passes };
        best.improve(0.0, SHARE_OF_SEARCH, reach, &mut random, budget)?;
        Ok(Some(best))
    }

    /// Anneals again and again from the best tree, for a little longer each time, with a share of its seconds.
    fn improve(&mut self, start: f64, share: f64, reach: f64, random: &mut Rng, budget: &Budget) -> Result<(), Stop> {
        let of_node = |node: &tree::Node| SECONDS_PER_ROTATION + node.boundary.len() as f64 * SECONDS_PER_VERTEX;
        let per_sweep: f64 = self.tree.nodes.iter().map(of_node).sum();
        let (mut sweeps, mut spent, searchers) = (FIRST_SWEEPS, 0.0, budget.threads().max(LEAST_SEARCHERS));
        for round in 0.. {
            spent += sweeps as f64 * per_sweep;
            // The share is that of the time on one of the searchers.
            let seconds = self.seconds();
            // Later rounds gain too little to be worth more than the plain estimate.
            let waiting = if round <= DOUBLING_ROUNDS { self.seconds_waiting() } else { 0.0 };
            let at_stake = if seconds <= reach { seconds + waiting } else { reach * SHARE_WHILE_BEHIND };
            let allowed = (share * at_stake / searchers as f64).min(patience(seconds, reach));
            let is_hopeless = round >= FAIR_ROUNDS && seconds > HOPELESS * reach;
            if spent > allowed || is_hopeless {
                break;
            }
            budget.report("searching for a tree decomposition", spent / allowed);
            let seeds: Vec<u64> =
                (0..if round < LONE_ROUNDS { 1 } else { searchers }).map(|_| random.u64(..)).collect();
            let anneal = |(): &mut (), index: usize| {
                anneal::annealed(
                    &self.tree,
                    (sweeps, start),
                    &self.estimator,
                    &mut Rng::with_seed(seeds[index]),
                    budget,
                )
            };
            let found = crate::parallel::map(budget.threads(), seeds.len(), || (), anneal)?;
            self.tree =
                found.into_iter().min_by(|a, b| a.cost().total_cmp(&b.cost())).unwrap_or_else(|| self.tree.clone());
            sweeps = if round < DOUBLING_ROUNDS { 2 * sweeps } else { sweeps + sweeps / 4 };
        }
        Ok(())
    }

    /// The estimated seconds on one thread.
    pub fn seconds(&self) -> f64 {
        let too_wide = if self.tree.width() > layout::MAX_BAG { PENALTY_FOR_WIDTH } else { 1.0 };
        let density = self.tree.density(&self.estimator).min(MOST_DENSITY);
        let passes = self.passes + PASSES_TO_BEGIN + PASSES_PER_DENSITY * density.powi(3);
        too_wide * self.tree.cost() * SECONDS_PER_PRODUCT * passes + self.tree.nodes.len() as f64 * SECONDS_PER_NODE
    }

    /// What large tables may add to that. It depends much on the machine, so it only buys a longer search, and
    /// never decides a refusal.
    fn seconds_waiting(&self) -> f64 {
        let waiting = if self.is_large(ROW_BYTES) { WAITING } else { 0.0 };
        waiting * self.tree.cost() * SECONDS_PER_PRODUCT * self.passes
    }

    fn is_large(&self, row_bytes: usize) -> bool {
        self.tree.peak() * row_bytes as f64 > COMFORTABLE_BYTES
    }

    /// The most vertices in a bag, less one.
    pub fn width(&self) -> usize {
        self.tree.width().saturating_sub(1)
    }

    /// The schedule for the whole graph, with no conditioning.
    pub fn schedule(&self, graph: &Graph, budget: &Budget) -> Result<Schedule, Stop> {
        budget.fits((self.tree.peak() * ROW_BYTES as f64) as usize)?;
        compile::schedule(graph, &self.tree, Sets::All, budget)
    }

    /// The best vertex to condition on, with the graphs without it and without its closed neighbourhood.
    fn conditioned(&self, graph: &Graph) -> Option<(Vertex, [Self; 2])> {
        /// Below this many rows, it is not the tables that fill the memory.
        const FEW_ROWS: f64 = 256.0;
        let parts = |v: Vertex| {
            let mut closed = [&[v], graph.neighbours(v)].concat();
            closed.sort_unstable();
            [vec![v], closed].map(|removed| Self {
                tree: self.tree.without(&removed, &self.estimator),
                estimator: self.estimator.clone(),
                passes: self.passes,
            })
        };
        let crowded = if self.tree.peak() > FEW_ROWS { self.tree.crowded(graph.n()) } else { Vec::new() };
        let candidates = crowded.into_iter().take(CANDIDATES).map(|v| (v, parts(v)));
        candidates.min_by(|a, b| total_cost(&a.1).total_cmp(&total_cost(&b.1)))
    }
}

impl Source for Contraction {
    fn compile(&self, graph: &Graph, sets: Sets, room: Room, budget: &Budget) -> Result<Circuit, Stop> {
        let is_large = self.is_large(room.row_bytes.min(ROW_BYTES));
        let is_cheap = |(_, parts): &(Vertex, [Self; 2])| total_cost(parts) < TOLERATED_GROWTH * self.tree.cost();
        let cheap_split = is_large.then(|| self.conditioned(graph)).flatten().filter(is_cheap);
        if cheap_split.is_none() {
            let rows = if room.tables == Tables::Kept { self.tree.rows() } else { self.tree.peak() };
            let whole = budget.fits((rows * room.row_bytes as f64) as usize).and_then(|()| {
                room.admit(Circuit::Schedule(compile::schedule(graph, &self.tree, sets, budget)?), budget)
            });
            if !matches!(whole, Err(Stop::Memory)) {
                return whole;
            }
        }
        let (v, mut parts) = cheap_split.or_else(|| self.conditioned(graph)).ok_or(Stop::Memory)?;
        // Each side is annealed on one thread, so that the circuit does not depend on their number.
        let alone = budget.clone().with_threads(1);
        crate::parallel::for_each(budget.threads(), parts.iter_mut().collect(), |smaller| {
            smaller.improve(WARM_START, SHARE_AFTER_CONDITIONING, f64::INFINITY, &mut Rng::with_seed(2), &alone)
        })?;
        let efforts = [parts[0].seconds(), parts[1].seconds()];
        Ok(conditioned(v, parts, efforts, sets))
    }

    fn bytes(&self, room: Room) -> usize {
        /// The estimate of the rows is rough, and the schedule comes on top.
        const MARGIN: f64 = 4.0;
        (MARGIN * self.tree.peak() * room.row_bytes as f64) as usize
    }
}

/// Whether a ball in the middle of a large graph is far out of reach already. That is much quicker to find out.
fn is_hopeless_within(graph: &Graph, plain: &Order, passes: f64, reach: f64, budget: &Budget) -> Result<bool, Stop> {
    let ball = graph.breadth_first(plain.vertices[graph.n() / 2], &mut vec![false; graph.n()]);
    let ball = graph.induced(&ball[..ball.len().min(BALL_VERTICES)]);
    let found = Contraction::search(&ball, &Order::plain(&ball), passes, 0.0, budget)?;
    Ok(found.is_none_or(|found| found.seconds() > HOPELESS * HOPELESS * reach))
}

fn total_cost(parts: &[Contraction]) -> f64 {
    parts.iter().map(|part| part.tree.cost()).sum()
}
