//! Clique joins at cut vertices and clique separators, with short searches on both sides.
//!
//! One side wins with the separator as a single bear that has b colours. The separator's own bears
//! then need only h/b colours to win on the other side.

use super::{clique, p3};
use crate::certificate::steps::Win;
use crate::constructions::join::{self, steps};
use crate::exact::One;
use crate::game::Game;
use crate::graph::{Graph, Vertex};
use crate::solve::decision::Decision;
use crate::solve::method::Method;
use crate::solve::problem::Problem;
use crate::solve::search::cover::Cover;
use crate::solve::search::local;
use crate::solve::search::subgames::Subgame;
use crate::solve::technique::{Attempt, Progress, Run, Search, Side, Technique};
use crate::{Budget, Natural, Result};
use malachite_base::num::arithmetic::traits::DivRound;
use malachite_base::rounding_modes::RoundingMode::Ceiling;

const MAX_VERTICES: usize = 200;
const MAX_SEPARATOR: usize = 4;
/// The arrangements of a side that is searched, and the steps that it gets.
const SEARCHED_ARRANGEMENTS: usize = 20_000;
const STEPS: u64 = 30_000;
/// The separators that are tried on one game, and the most colours of the bear that stands for one.
const TRIED_SEPARATORS: usize = 4;
const MAX_JOINT_COLORS: u32 = 64;
/// A side with at most this many bears is first tested against Shearer's region.
const TESTED_VERTICES: usize = 16;
const SECONDS_PER_GAME: f64 = 1e-3;
/// Beside plain local search on the whole game.
const WEIGHT: f64 = 0.3;
const FIRST_SECONDS: f64 = 0.02;

pub(crate) struct Separators;

impl Technique for Separators {
    fn side(&self) -> Side {
        Side::Win
    }

    fn attempts(&self, problem: &Problem<'_>, _: &Budget) -> Vec<Attempt> {
        let part = problem.useful_part();
        if separators(&part.game.graph).is_empty() {
            return Vec::new();
        }
        vec![Attempt {
            weight: WEIGHT,
            seconds: FIRST_SECONDS,
            search: Box::new(Splits { part, n: problem.game.graph.n() }),
        }]
    }
}

struct Splits {
    part: Subgame,
    /// The number of bears in the game that holds the part.
    n: usize,
}

impl Search for Splits {
    fn run(&mut self, seconds: f64, seed: u64, budget: &Budget) -> Result<Run> {
        let games = (seconds / SECONDS_PER_GAME) as usize;
        let mut splitter = Splitter { games, random: fastrand::Rng::with_seed(seed), budget };
        let progress = match splitter.split(&self.part.game)? {
            Some(steps) => Progress::Decided(Decision::Won(steps, Method::Joins).placed(&self.part.vertices, self.n)),
            None if splitter.games > 0 => Progress::Exhausted,
            None => Progress::Open,
        };
        Ok(Run { progress, seconds: (games - splitter.games) as f64 * SECONDS_PER_GAME })
    }
}

pub(crate) struct Splitter<'a> {
    /// The games that may still be looked at.
    pub games: usize,
    pub random: fastrand::Rng,
    pub budget: &'a Budget,
}

/// Cliques whose removal disconnects the graph, each with its smallest side, smallest first.
pub(crate) fn separators(graph: &Graph) -> Vec<(Vec<Vertex>, Vec<Vertex>)> {
    let mut cliques: Vec<Vec<Vertex>> =
        graph.vertices().filter(|_| graph.n() <= MAX_VERTICES).map(|v| vec![v]).collect();
    let (mut found, mut next) = (Vec::new(), 0);
    while let Some(clique) = cliques.get(next).filter(|_| next < 4 * MAX_VERTICES).cloned() {
        next += 1;
        let mut seen = vec![false; graph.n()];
        clique.iter().for_each(|&v| seen[v as usize] = true);
        let mut sides = Vec::new();
        while let Some(start) = seen.iter().position(|seen| !seen) {
            sides.push(graph.breadth_first(start as Vertex, &mut seen));
        }
        sides.sort_by_key(Vec::len);
        let larger = graph
            .neighbours(clique[0])
            .iter()
            .filter(|&&w| clique.len() < MAX_SEPARATOR && clique.iter().all(|&u| u < w && graph.has_edge(u, w)));
        cliques.extend(larger.map(|&w| [&clique[..], &[w]].concat()));
        if sides.len() > 1 {
            found.push((clique, sides.swap_remove(0)));
        }
    }
    found.sort_by_key(|(clique, side)| (side.len(), clique.len()));
    found
}

impl Splitter<'_> {
    /// Steps that win by a join at some separator.
    pub fn split(&mut self, game: &Game) -> Result<Option<Vec<Win>>> {
        for (clique, side) in separators(&game.graph).into_iter().take(TRIED_SEPARATORS) {
            let most = clique.iter().filter_map(|&v| u32::try_from(&game.colors[v as usize]).ok()).max().unwrap_or(0);
            let mut joint = None;
            for b in 2..=most.min(MAX_JOINT_COLORS) {
                let hung = hang(game, &clique, &side, b);
                let Some(steps) = self.win(&hung)? else { break };
                joint = Some((hung, steps));
            }
            let kept: Vec<Vertex> = game.graph.vertices().filter(|v| !side.contains(v)).collect();
            let places: Vec<Vertex> = clique.iter().map(|v| kept.partition_point(|w| w < v) as Vertex).collect();
            let mut rest = game.induced(&kept);
            if let Some((hung, _)) = &joint {
                for h in places.iter().map(|&v| v as usize) {
                    rest.colors[h] = (&rest.colors[h]).div_round(&hung.colors[side.len()], Ceiling).0;
                }
            }
            let Some(first) = self.win(&rest)? else { continue };
            let Some((hung, second)) = joint else {
                return Ok(Some(join::placed(&first, &kept, &mut (game.graph.n() as Vertex))));
            };
            let sides = [
                join::Side { game: &rest, steps: first, vertices: kept },
                join::Side { game: &hung, steps: second, vertices: [&side[..], &[0]].concat() },
            ];
            return Ok(Some(steps(sides, &places, side.len() as Vertex, game.graph.n())));
        }
        Ok(None)
    }

    fn win(&mut self, game: &Game) -> Result<Option<Vec<Win>>> {
        self.budget.check()?;
        let Some(games) = self.games.checked_sub(1) else { return Ok(None) };
        self.games = games;
        if let Some(step) = clique::find(game).or_else(|| p3::find(game)) {
            return Ok(Some(vec![step]));
        }
        if game.graph.n() <= TESTED_VERTICES && crate::shearer::contains(&game.graph, &game.ratios(), self.budget)? {
            return Ok(None);
        }
        if let Some(cover) = Cover::plain(game, SEARCHED_ARRANGEMENTS)
            && let Ok(tables) = local::search(&cover, STEPS, &mut self.random, self.budget)?
        {
            return Ok(Some(vec![Win::table(game.graph.vertices().collect(), game, cover.tables(&tables))]));
        }
        self.split(game)
    }
}

/// The game on a side and, last, one bear with `colors` colours and one guess in place of the clique.
fn hang(game: &Game, clique: &[Vertex], side: &[Vertex], colors: u32) -> Game {
    let (mut hung, joint) = (game.induced(side), side.len() as Vertex);
    let watchers = (0..joint).filter(|&i| clique.iter().all(|&u| game.graph.has_edge(u, side[i as usize])));
    hung.graph =
        Graph::from_edges(side.len() + 1, &hung.graph.edges().chain(watchers.map(|i| [i, joint])).collect::<Vec<_>>());
    hung.colors.push(colors.into());
    hung.guesses.push(Natural::ONE);
    hung
}
