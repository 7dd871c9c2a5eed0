//! The search beyond free eliminations: a wheel at the heaviest bear, and won cores with the others peeled onto them.
//!
//! All of it works on the bears that matter most to the best free elimination. It runs in rounds of growing
//! length that do not depend on the clock, so more time repeats what less time found.

use super::onto_core::{least_ratio, onto_core, weights_after};
use super::peeling::{Core, Found, Peeling, Step};
use super::reason::Reason;
use super::reduction::reduce;
use super::{cover_search, hubs};
use crate::exact::{Digits, Interval, One, fixed, from_f64, to_f64};
use crate::game::Game;
use crate::graph::{Elimination, Graph, Vertex};
use crate::{Budget, Error, Rational, Result, solve};
use fastrand::Rng;
use hatguess_check::rules::Win;
use malachite_base::rounding_modes::RoundingMode::Floor;

/// The search sees this many bears.
const BEARS: usize = 300;
/// Without a deadline, a graph up to this size gets no search for cores, so that streams stay quick.
const STREAMED: usize = 10;
/// Up to this size, hubs are tried on all subgraphs. With a deadline, a larger small graph gets so many of them.
const ALL_SUBGRAPHS: usize = 7;
const SUBGRAPHS: usize = 50_000;
/// The most bears in a core of the cover search, and in one of the solver.
const COVERED: usize = 8;
const SOLVED: usize = 12;
/// The last bears of the free elimination that are tried as a hub.
const HUBS: usize = 4;
/// The tries at balancing the bears that are peeled onto one core.
const BALANCINGS: usize = 12;
/// The estimated seconds of the first round of covers, which double from round to round.
const FIRST_ROUND: f64 = 0.3;
const ROUNDS: i32 = 24;
/// A round that gains is followed by rounds of up to this many times its length.
const ROUNDS_AFTER_A_GAIN: f64 = 4.0;
/// The solver's share of a round, with one guess. With g guesses it is divided by g².
const SOLVER_SHARE: f64 = 0.3;
const MOST_GUESSES: u64 = 4;
/// A bound that is not exact is given to this many digits.
const DIGITS: u64 = 8;

/// What is known of a connected graph.
pub(super) struct Search<'a> {
    pub graph: &'a Graph,
    pub free: &'a Elimination,
    pub lower: Rational,
    pub upper: Rational,
    /// The search ends once it has this ratio.
    pub goal: Option<Rational>,
}

struct State<'a> {
    /// The bears that are searched, with the most influential first.
    graph: Graph,
    /// The steps that remove simplicial bears, and the bears that they leave.
    simplicial: Vec<Step>,
    kernel: Vec<Vertex>,
    lower: Rational,
    upper: Rational,
    goal: Rational,
    best: Option<Found>,
    random: Rng,
    budget: &'a Budget,
}

impl Search<'_> {
    /// A peeling that beats `lower`. With `patience`, the search goes on until it has gained nothing for so many seconds.
    pub fn run(self, patience: Option<f64>, budget: &Budget) -> Result<Option<Found>> {
        let Self { graph, free, lower, upper, goal } = self;
        if patience.is_none() && graph.n() <= STREAMED {
            return at_a_glance(graph, &lower, &upper, budget);
        }
        let mut vertices: Vec<Vertex> = free.order().iter().rev().take(BEARS).copied().collect();
        // A small elimination may leave out bears that it had no use for.
        vertices.extend(graph.vertices().filter(|v| graph.n() <= BEARS && !free.order().contains(v)));
        let graph = graph.induced(&vertices);
        let simplicial = reduce(&graph, false);
        let kernel = graph.vertices().filter(|&v| simplicial.iter().all(|step| step.bears != [v])).collect();
        let goal = goal.unwrap_or_else(|| &upper - (&upper >> 30u8));
        let mut state =
            State { graph, simplicial, kernel, lower, upper, goal, best: None, random: Rng::with_seed(0), budget };
        match state.quickly().and_then(|()| patience.map_or(Ok(()), |patience| state.at_length(patience))) {
            Ok(()) | Err(Error::Stopped(_)) => {}
            Err(error) => return Err(error),
        }
        Ok(state.best.map(|found| Found { peeling: found.peeling.renamed(&vertices), ..found }))
    }
}

fn whole_part(value: &Rational) -> u64 {
    u64::try_from(&fixed(value, 0, Floor)).unwrap_or(u64::MAX)
}

/// What a small graph gets without a deadline.
pub(super) fn at_a_glance(graph: &Graph, lower: &Rational, upper: &Rational, budget: &Budget) -> Result<Option<Found>> {
    let pencil = bare_pencil(graph, lower, upper, budget)?;
    let lower = pencil.as_ref().map_or(lower, |found| &found.ratio);
    let by_hubs = (graph.n() <= ALL_SUBGRAPHS).then(|| hubs::best_subgraph(graph, lower, usize::MAX, budget));
    Ok(by_hubs.flatten().or(pencil))
}

fn bare_pencil(graph: &Graph, lower: &Rational, upper: &Rational, budget: &Budget) -> Result<Option<Found>> {
    for order in (whole_part(lower) + 1..=whole_part(upper)).rev() {
        if let Some(step) = solve::pencil(graph, order as usize) {
            let core = Core::checked(graph, &graph.vertices().collect::<Vec<_>>(), &[step], budget)?;
            let peeling = Peeling { steps: Vec::new(), core: Some(core) };
            return Ok(Some(Found { peeling, ratio: order.into(), reason: Reason::Pencil }));
        }
    }
    Ok(None)
}

impl State<'_> {
    fn is_done(&self) -> bool {
        self.lower >= self.goal || self.kernel.is_empty()
    }

    /// A common ratio g/h near those at which the search aims.
    fn x(&self) -> f64 {
        (1.0 / to_f64(&self.lower)).min(0.5)
    }

    fn take(&mut self, found: Found) {
        if found.ratio > self.lower {
            self.lower = found.ratio.clone();
            self.best = Some(found);
        }
    }

    fn quickly(&mut self) -> Result<()> {
        for hub in self.graph.vertices().take(HUBS) {
            self.budget.check()?;
            if let Some(found) = hubs::wheel(&self.graph, hub, self.x(), self.budget) {
                // The elimination that this would replace is as good, where the two differ only by rounding.
                if found.ratio > &self.lower + (&self.lower >> 36u8) {
                    self.take(found);
                }
            }
        }
        let most = (whole_part(&self.upper) as usize).min(self.graph.max_degree() + 1);
        if let Some(step) = (3..=most).rev().find_map(|order| solve::pencil(&self.graph, order)) {
            self.offer(&self.graph.vertices().collect::<Vec<_>>(), &[step], Reason::Pencil)?;
        }
        Ok(())
    }

    fn at_length(&mut self, patience: f64) -> Result<()> {
        let is_small = self.graph.n() <= STREAMED;
        if let Some(found) =
            is_small.then(|| hubs::best_subgraph(&self.graph, &self.lower, SUBGRAPHS, self.budget)).flatten()
        {
            self.take(found);
        }
        let (mut lost, mut last_gain) = (Vec::new(), 0.0);
        for seconds in (0..ROUNDS).map(|round| FIRST_ROUND * 2f64.powi(round)) {
            // A round takes about as long as all before it.
            if seconds > patience.max(ROUNDS_AFTER_A_GAIN * last_gain) {
                break;
            }
            let (before, mut spent) = (self.lower.clone(), 0.0);
            while spent < seconds && !self.is_done() {
                spent += self.try_a_cover()?;
            }
            for guesses in 1..=MOST_GUESSES {
                self.try_the_solver(guesses, seconds * SOLVER_SHARE / guesses.pow(2) as f64, &mut lost)?;
            }
            if self.lower > before {
                last_gain = seconds;
            }
        }
        Ok(())
    }

    /// The kernel if it is small, and otherwise a dense part of it that is drawn near its most influential bears.
    fn draw_core(&mut self, size: usize) -> Vec<Vertex> {
        if self.kernel.len() <= size && (self.kernel.len() < COVERED - 1 || self.random.u8(..3) > 0) {
            return self.kernel.clone();
        }
        let size = size.min(self.kernel.len() - 1) - self.random.usize(..2);
        let mut core = vec![self.kernel[self.random.usize(..HUBS.min(self.kernel.len()))]];
        while core.len() < size {
            let mut score = |&&v: &&Vertex| {
                core.iter().filter(|&&u| self.graph.has_edge(u, v)).count() * 100 + self.random.usize(..150)
            };
            let next = self.kernel.iter().filter(|v| !core.contains(v)).max_by_key(|v| score(v));
            core.extend(next.copied());
        }
        core
    }

    /// The simplicial steps and then the others, for a core whose bears have these influences.
    fn steps_onto(&self, core: &[(Vertex, f64)]) -> Vec<Step> {
        let is_kernel = core.len() == self.kernel.len() && core.iter().all(|(v, _)| self.kernel.contains(v));
        if is_kernel { self.simplicial.clone() } else { onto_core(&self.graph, core, self.x()) }
    }

    /// Gives the estimated seconds that it took.
    fn try_a_cover(&mut self) -> Result<f64> {
        self.budget.check()?;
        let bears = self.draw_core(COVERED);
        let core = self.graph.induced(&bears);
        let influences: Vec<(Vertex, f64)> = bears.iter().map(|&v| (v, core_degree(&self.graph, &bears, v))).collect();
        let (steps, n) = (self.steps_onto(&influences), self.graph.n());
        let allowed = |x: f64| {
            let weights = weights_after(n, &steps, x);
            bears.iter().map(|&v| weights[v as usize]).collect()
        };
        let (step, seconds) = cover_search::search(&core, &allowed, self.x(), &mut self.random, self.budget)?;
        if let Some(step) = step {
            let core = Core::checked(&core, &bears, &[step], self.budget)?;
            self.offer_peeling(steps, core, Reason::Cover)?;
        }
        Ok(seconds)
    }

    /// Tries the next uniform games above the lower end. `lost` lists the games that need no second try.
    fn try_the_solver(&mut self, guesses: u64, seconds: f64, lost: &mut Vec<(Vec<Vertex>, u64, u64)>) -> Result<()> {
        while !self.is_done() {
            let colors = whole_part(&(&self.lower * Rational::from(guesses))) + 1;
            if Rational::from_unsigneds(colors, guesses) > self.upper {
                break;
            }
            let bears = if self.graph.n() <= SOLVED { self.graph.vertices().collect() } else { self.draw_core(SOLVED) };
            if lost.contains(&(bears.clone(), colors, guesses)) {
                break;
            }
            let game = Game::uniform(self.graph.induced(&bears), colors, guesses)?;
            match solve::winning_steps(&game, seconds, self.budget)? {
                Some(Some(steps)) => self.offer(&bears, &steps, Reason::WonGame)?,
                Some(None) => lost.push((bears, colors, guesses)),
                None => break,
            }
        }
        Ok(())
    }

    /// Takes a won game on some bears as a core. Those of its bears that lag get more influence, and so more help.
    fn offer(&mut self, bears: &[Vertex], steps: &[Win], reason: Reason) -> Result<()> {
        let core = Core::checked(&self.graph.induced(bears), bears, steps, self.budget)?;
        self.offer_peeling(Vec::new(), core.clone(), reason)?;
        let mut influences: Vec<(Vertex, f64)> = core.bears.iter().map(|&v| (v, 1.0)).collect();
        for _ in 0..if core.bears.len() < self.graph.n() { BALANCINGS } else { 0 } {
            let steps = self.steps_onto(&influences);
            let weights = weights_after(self.graph.n(), &steps, self.x());
            for ((v, influence), need) in influences.iter_mut().zip(core.ratios()) {
                *influence *= (to_f64(&need) / weights[*v as usize]).clamp(0.5, 2.0) * (1.0 + 0.1 * self.random.f64());
            }
            self.offer_peeling(steps, core.clone(), reason)?;
        }
        Ok(())
    }

    /// Doubles propose the ratio, and it counts only once a strategy for it is built in exact numbers.
    fn offer_peeling(&mut self, steps: Vec<Step>, core: Core, reason: Reason) -> Result<()> {
        let bare = Rational::ONE / core.ratios().max().unwrap_or(Rational::ONE);
        let estimate = from_f64((1.0 - 1e-10) / least_ratio(self.graph.n(), &steps, &core));
        let ratio = Digits::new(DIGITS)?.round(&Interval::point(estimate)).lower.max(bare);
        let peeling = Peeling { steps, core: Some(core) };
        if ratio > self.lower && peeling.strategy(&vec![Rational::ONE / &ratio; self.graph.n()], self.budget)?.is_some()
        {
            self.take(Found { peeling, ratio, reason });
        }
        Ok(())
    }
}

/// Bears with more neighbours in the core matter more to it.
fn core_degree(graph: &Graph, core: &[Vertex], v: Vertex) -> f64 {
    1.0 + core.iter().filter(|&&u| graph.has_edge(u, v)).count() as f64
}
