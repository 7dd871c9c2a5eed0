//! A strategy that a group of symmetries preserves has far fewer choices, so random groups are tried in turn.
//!
//! Most groups allow no win. Each gets a short local search, and those that come closer than most get more.

use crate::game::Bear;
use crate::game::Kind;
use crate::graph::Vertex;
use crate::graph::automorphisms;
use crate::solve::decision::Side;
use crate::solve::method::Method;
use crate::solve::problem::Problem;
use crate::solve::search::cover::{self, Choices, Cover, LISTED_WITH_GROUP, SECONDS_PER_VISIT, arrangements};
use crate::solve::search::subgames::Subgame;
use crate::solve::search::{group, local};
use crate::solve::technique::{Attempt, Progress, Run, Search, Technique};
use crate::{Budget, Result, Stop};
use fastrand::Rng;

/// Beside plain local search on the same game.
const WEIGHT: f64 = 2.0;
const FIRST_SECONDS: f64 = 0.01;
/// On a proper game that is too large to list, a single group can take this long. So its subgames come first.
const FIRST_SECONDS_IF_SLOW: f64 = 3.0;
/// Past this many arrangements for each guess, they are added to a SAT solver one by one.
const SPARSE: usize = 20;
/// One group in this many is searched this many times as long, up to so many times over.
const PROMOTED: usize = 5;
const PROMOTIONS: usize = 6;
/// The visits that listing one arrangement costs.
const VISITS_PER_ARRANGEMENT: f64 = 5.0;

pub(crate) struct Symmetric;

impl Technique for Symmetric {
    fn side(&self) -> Side {
        Side::Win
    }

    fn suits(&self, _: &Kind) -> bool {
        true
    }

    fn attempts(&self, problem: &Problem<'_>, _: &Budget) -> Vec<Attempt> {
        let part = problem.useful_part();
        if Choices::new(&part.game, &[]).is_none() {
            return Vec::new();
        }
        let is_slow = *part.game.kind() == Kind::Proper && arrangements(&part.game) > LISTED_WITH_GROUP;
        let seconds = if is_slow { FIRST_SECONDS_IF_SLOW } else { FIRST_SECONDS };
        let groups = Groups { automorphisms: automorphisms(&part.game), part, runs: 0, history: Default::default() };
        vec![Attempt { weight: WEIGHT, seconds, search: Box::new(groups) }]
    }
}

struct Groups {
    part: Subgame,
    automorphisms: Vec<Vec<Vertex>>,
    runs: i32,
    /// For each length of search, the shares of demands that groups left open, in increasing order.
    history: [Vec<f64>; PROMOTIONS],
}

impl Search for Groups {
    fn run(&mut self, seconds: f64, seed: u64, budget: &Budget) -> Result<Run> {
        let (game, mut random, mut spent) = (&self.part.game, Rng::with_seed(seed), 0.0);
        let count = arrangements(game);
        let (guesses, waste) = (cover::guess_count(game), cover::tolerable_waste(game));
        budget.fits(cover::search_bytes(game, count.min(LISTED_WITH_GROUP)))?;
        self.runs += 1;
        while spent < seconds {
            budget.check()?;
            let group = group::draw(game, &self.automorphisms, &mut random);
            spent += cover::orbit_seconds(guesses, &group);
            let Some(choices) = Choices::new(game, &group).filter(|choices| choices.wasted <= waste) else { continue };
            // Where each choice meets many arrangements, few of them are needed to pin it down.
            let tables = if count <= LISTED_WITH_GROUP && count <= SPARSE * guesses {
                spent += count as f64 * VISITS_PER_ARRANGEMENT * SECONDS_PER_VISIT;
                let Some(cover) = Cover::new(choices, true) else { continue };
                deepen(&mut self.history, &cover, &mut random, &mut spent, budget)?
            } else {
                #[cfg(not(feature = "sat"))]
                return Ok(Run { progress: Progress::Exhausted, seconds: spent });
                #[cfg(feature = "sat")]
                {
                    use crate::solve::search::lazy;
                    let (tables, rounds) =
                        lazy::search(&choices, lazy::rounds_in_run(self.runs), random.u64(..), budget)?;
                    spent += lazy::seconds(rounds, guesses);
                    tables
                }
            };
            if let Some(tables) = tables {
                return Ok(Run {
                    progress: Progress::Decided(self.part.won(tables, Method::Symmetric)),
                    seconds: spent,
                });
            }
        }
        Ok(Run { progress: Progress::Open, seconds: spent })
    }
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
    /// The first search takes two steps for each demand, and this many more.
    const LEAST_STEPS: f64 = 200.0;
    let mut steps = 2.0 * demands + LEAST_STEPS;
    for shares in history {
        *spent += steps * local::step_cost(cover.covering()) * SECONDS_PER_VISIT;
        let share = match local::search(cover.covering(), steps as u64, random, budget)? {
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
