//! The searches for a winning strategy, as attempts for the scheduler.

use super::automorphisms::automorphisms;
use super::cover::{Choices, Cover, arrangements};
use super::schedule::{Attempt, Progress, Side, Technique};
use super::separators::{Splitter, separators};
use super::subgames::{self, Subgame};
use super::{Decision, Method, group, local};
use crate::certificate::steps::Win;
use crate::construct::matching;
use crate::game::{Bear, Game, Radix};
use crate::graph::Vertex;
use crate::{Budget, Result, Stop};
use fastrand::Rng;

/// The most arrangements that are listed for local search, without and with symmetries.
const LISTED: [usize; 2] = [2_000_000, 120_000];
/// Past this many arrangements for each guess, they are added to a SAT solver one by one.
const SPARSE: usize = 20;
/// One group in this many is searched this many times as long.
const PROMOTED: usize = 5;
pub(super) const SECONDS_PER_VISIT: f64 = 2e-8;

/// The attempts for a connected game, whose vertex v is `whole.vertices[v]` in a game on `n` vertices.
pub(super) fn attempts(whole: Subgame, n: usize, seed: u64, budget: &Budget) -> Vec<Attempt> {
    let mut attempts = Vec::new();
    if !separators(&whole.game.graph).is_empty() {
        attempts.push(Attempt::new(Side::Win, 0.3, 0.02, Joins { part: whole.clone(), n }));
    }
    #[cfg(feature = "sat")]
    if arrangements(&whole.game) <= LISTED[1] && Choices::new(&whole.game, &[]).is_some() {
        let quotients = super::quotient::Quotients {
            part: whole.clone(),
            automorphisms: automorphisms(&whole.game),
            patience: 1.0,
        };
        attempts.push(Attempt::new(Side::Win, 3.0, 0.05, quotients));
    }
    let mut parts = subgames::sample(&whole.game, &mut Rng::with_seed(seed), budget);
    parts.iter_mut().flat_map(|part| &mut part.vertices).for_each(|v| *v = whole.vertices[*v as usize]);
    let share = 0.3 / parts.len().max(2) as f64;
    for (weight, part) in parts.into_iter().map(|part| (share, part)).chain([(1.0, whole)]) {
        if Choices::new(&part.game, &[]).is_none() {
            continue;
        }
        let listing = arrangements(&part.game) as f64 * 3e-7;
        if arrangements(&part.game) <= LISTED[0] {
            attempts.push(Attempt::new(Side::Win, weight, 0.002 + 3.0 * listing, Local { part: part.clone() }));
        }
        attempts.push(Attempt::new(
            Side::Win,
            2.0 * weight,
            0.01,
            Symmetric { automorphisms: automorphisms(&part.game), part, patience: 1.0, history: Default::default() },
        ));
    }
    attempts
}

/// The pairs of a view and a colour.
pub(super) fn guess_count(game: &Game) -> usize {
    let colors = game.in_words().unwrap_or_default().0;
    game.graph.vertices().map(|v| Radix::new(game.graph.neighbours(v).iter().copied().chain([v]), &colors).count).sum()
}

/// The memory of a search that lists this many arrangements.
pub(super) fn search_bytes(game: &Game, listed: usize) -> usize {
    const BYTES_PER_GUESS: usize = 100;
    BYTES_PER_GUESS * guess_count(game) + listed * (80 + 12 * game.graph.n())
}

/// The share of the views that a group may leave without a guess. Each right guess is needed unless there are many to spare.
pub(super) fn tolerable_waste(game: &Game) -> f64 {
    (1.0 - 1.0 / game.ratios().iter().map(crate::exact::to_f64).sum::<f64>()) / 3.0
}

pub(super) fn won(part: &Subgame, tables: Vec<Bear>, method: Method) -> Progress {
    Progress::Decided(Decision::Won(vec![Win::table(part.vertices.clone(), &part.game, tables)], method))
}

struct Joins {
    part: Subgame,
    n: usize,
}

impl Technique for Joins {
    fn run(&mut self, seconds: f64, seed: u64, budget: &Budget) -> Result<(Progress, f64)> {
        const SECONDS_PER_GAME: f64 = 1e-3;
        let games = (seconds / SECONDS_PER_GAME) as usize;
        let mut splitter = Splitter { games, random: Rng::with_seed(seed), budget };
        let progress = match splitter.split(&self.part.game)? {
            Some(steps) => Progress::Decided(Decision::Won(steps, Method::Joins).placed(&self.part.vertices, self.n)),
            None if splitter.games > 0 => Progress::Exhausted,
            None => Progress::Open,
        };
        Ok((progress, (games - splitter.games) as f64 * SECONDS_PER_GAME))
    }
}

struct Local {
    part: Subgame,
}

impl Technique for Local {
    fn run(&mut self, seconds: f64, seed: u64, budget: &Budget) -> Result<(Progress, f64)> {
        let game = &self.part.game;
        budget.fits(search_bytes(game, arrangements(game)))?;
        let Some(cover) = Cover::plain(game, LISTED[0]) else { return Ok((Progress::Exhausted, 0.0)) };
        let steps = seconds / SECONDS_PER_VISIT / local::step_cost(&cover);
        let progress = match local::search(&cover, steps as u64, &mut Rng::with_seed(seed), budget)? {
            Ok(taken) => won(&self.part, cover.tables(&taken), Method::LocalSearch),
            Err(last) => complete_twins(game, cover.tables(&last.taken), budget)?
                .map_or(Progress::Open, |tables| won(&self.part, tables, Method::Matching)),
        };
        Ok((progress, seconds))
    }
}

/// Keeps the tables outside the largest clique of twins, and completes that clique by matching.
pub(super) fn complete_twins(game: &Game, mut tables: Vec<Bear>, budget: &Budget) -> Result<Option<Vec<Bear>>, Stop> {
    let (graph, (colors, guesses)) = (&game.graph, game.in_words().unwrap_or_default());
    let closed = |v: Vertex| graph.vertices().filter(move |&w| w == v || graph.has_edge(v, w));
    let twins = |v: Vertex| closed(v).filter(|&w| closed(w).eq(closed(v))).collect::<Vec<_>>();
    let Some(clique) = graph.vertices().map(twins).max_by_key(Vec::len).filter(|clique| clique.len() > 1) else {
        return Ok(None);
    };
    let (all, cells) = (Radix::new(graph.vertices(), &colors), Radix::new(closed(clique[0]), &colors));
    let others: Vec<_> = graph
        .vertices()
        .filter(|v| !clique.contains(v))
        .map(|v| (v as usize, Radix::new(graph.neighbours(v).iter().copied(), &colors)))
        .collect();
    let (mut hats, mut needed) = (vec![0; graph.n()], vec![false; cells.count]);
    for _ in 0..all.count {
        needed[cells.index(&hats)] |=
            !others.iter().any(|(v, view)| tables[*v].table[view.index(&hats)].contains(&(hats[*v] as u32)));
        all.advance(&mut hats);
    }
    let completed = matching::complete(
        &clique,
        &cells,
        &colors,
        &guesses,
        (0..cells.count).filter(|&cell| needed[cell]).collect(),
        budget,
    )?;
    Ok(completed.map(|completed| {
        clique.iter().zip(completed).for_each(|(&v, bear)| tables[v as usize] = bear);
        tables
    }))
}

struct Symmetric {
    part: Subgame,
    automorphisms: Vec<Vec<Vertex>>,
    /// How long each group is searched with SAT, which grows from run to run.
    patience: f64,
    /// For each length of search, the shares of demands that groups left open, in increasing order.
    history: [Vec<f64>; 6],
}

/// Searches one group, and again for longer as long as it does better than most groups did at that length.
fn deepen(
    history: &mut [Vec<f64>],
    cover: &Cover,
    random: &mut Rng,
    spent: &mut f64,
    budget: &Budget,
) -> Result<Option<Vec<Bear>>, Stop> {
    let demands = cover.demands.len() as f64;
    let mut steps = 2.0 * (demands + 100.0);
    for shares in history {
        *spent += steps * local::step_cost(cover) * SECONDS_PER_VISIT;
        let share = match local::search(cover, steps as u64, random, budget)? {
            Ok(taken) => return Ok(Some(cover.tables(&taken))),
            Err(last) => last.open as f64 / demands,
        };
        let rank = shares.partition_point(|&other| other <= share);
        shares.insert(rank, share);
        if PROMOTED * (rank + 1) > shares.len() {
            break;
        }
        steps *= PROMOTED as f64;
    }
    Ok(None)
}

impl Technique for Symmetric {
    fn run(&mut self, seconds: f64, seed: u64, budget: &Budget) -> Result<(Progress, f64)> {
        let (game, mut random, mut spent) = (&self.part.game, Rng::with_seed(seed), 0.0);
        let (colors, count) = (game.in_words().unwrap_or_default().0, arrangements(game));
        let (guesses, waste) = (guess_count(game), tolerable_waste(game));
        budget.fits(search_bytes(game, count.min(LISTED[1])))?;
        self.patience *= 1.5;
        while spent < seconds {
            budget.check()?;
            let group = group::draw(&colors, &self.automorphisms, &mut random);
            spent += 2e-6 + (guesses * (1 + group.len())) as f64 * SECONDS_PER_VISIT;
            let Some(choices) = Choices::new(game, &group).filter(|choices| choices.wasted <= waste) else {
                continue;
            };
            // Where each choice meets many arrangements, few of them are needed to pin it down.
            let tables = if count <= LISTED[1] && count <= SPARSE * guesses {
                spent += count as f64 * 5.0 * SECONDS_PER_VISIT;
                let Some(cover) = Cover::new(choices, true) else { continue };
                deepen(&mut self.history, &cover, &mut random, &mut spent, budget)?
            } else {
                #[cfg(not(feature = "sat"))]
                return Ok((Progress::Exhausted, spent));
                #[cfg(feature = "sat")]
                {
                    let (tables, rounds) =
                        super::lazy::search(&choices, (100.0 * self.patience) as u64, random.u64(..), budget)?;
                    spent += 1e-3 + rounds as f64 * (3e-5 + 3.0 * guesses as f64 * SECONDS_PER_VISIT);
                    tables
                }
            };
            if let Some(tables) = tables {
                return Ok((won(&self.part, tables, Method::Symmetric), spent));
            }
        }
        Ok((Progress::Open, spent))
    }
}
