//! Weighted local search on the tables of a game.
//!
//! Where it falls short, a clique of twins may still make up the rest: given the other tables, their best
//! reply is a matching.

use crate::constructions::matching;
use crate::game::Kind;
use crate::game::{Bear, Game, Radix};
use crate::graph::Vertex;
use crate::solve::decision::Side;
use crate::solve::method::Method;
use crate::solve::problem::Problem;
use crate::solve::search::cover::{Choices, Cover, SECONDS_PER_VISIT, arrangements, search_bytes};
use crate::solve::search::local;
use crate::solve::search::subgames::Subgame;
use crate::solve::technique::{Attempt, Progress, Run, Search, Technique};
use crate::solve::trials::{Closest, Trials};
use crate::{Budget, Result, Stop};
use fastrand::Rng;

/// The most arrangements that are listed.
const LISTED: usize = 2_000_000;
/// A first run takes this long, and about three times as long again as listing the arrangements does.
const FIRST_SECONDS: f64 = 0.002;
const FIRST_SECONDS_PER_ARRANGEMENT: f64 = 9e-7;

pub(crate) struct LocalSearch;

impl Technique for LocalSearch {
    fn side(&self) -> Side {
        Side::Win
    }

    fn suits(&self, _: &Kind) -> bool {
        true
    }

    fn attempts(&self, problem: &Problem<'_>, _: &Budget) -> Vec<Attempt> {
        let part = problem.useful_part();
        if arrangements(&part.game) > LISTED || Choices::new(&part.game, &[]).is_none() {
            return Vec::new();
        }
        let seconds = FIRST_SECONDS + arrangements(&part.game) as f64 * FIRST_SECONDS_PER_ARRANGEMENT;
        vec![Attempt { weight: 1.0, seconds, search: Box::new(Tables { part, learnt: Trials::default() }) }]
    }
}

struct Tables {
    part: Subgame,
    learnt: Trials,
}

impl Search for Tables {
    fn learnt(&self) -> Option<&Trials> {
        Some(&self.learnt)
    }

    fn run(&mut self, seconds: f64, seed: u64, budget: &Budget) -> Result<Run> {
        let (part, game) = (&self.part, &self.part.game);
        budget.fits(search_bytes(game, arrangements(game)))?;
        let Some(cover) = Cover::plain(game, LISTED) else {
            return Ok(Run { progress: Progress::Exhausted, seconds: 0.0 });
        };
        let steps = seconds / SECONDS_PER_VISIT / local::step_cost(cover.covering());
        let decision = match local::search(cover.covering(), steps as u64, &mut Rng::with_seed(seed), budget)? {
            Ok(taken) => Some(part.won(cover.tables(&taken), Method::LocalSearch)),
            Err(last) => {
                let (lost, arrangements) = (last.open as u64, cover.demands.len() as u64);
                self.learnt.offer(Closest { bears: part.vertices.clone(), lost, arrangements });
                let completed = complete_twins(game, cover.tables(&last.taken), budget)?;
                completed.map(|tables| part.won(tables, Method::Matching))
            }
        };
        Ok(Run { progress: decision.map_or(Progress::Open, Progress::Decided), seconds })
    }
}

/// Keeps the tables outside the largest clique of twins, and completes that clique by matching.
pub(crate) fn complete_twins(game: &Game, mut tables: Vec<Bear>, budget: &Budget) -> Result<Option<Vec<Bear>>, Stop> {
    let (graph, (colors, guesses)) = (game.graph(), game.in_words().unwrap_or_default());
    if game.kind().arcs().is_some() {
        return Ok(None);
    }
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
        needed[cells.index(&hats)] |= game.clash(&hats).is_none()
            && !others.iter().any(|(v, view)| tables[*v].table[view.index(&hats)].contains(&(hats[*v] as u32)));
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
