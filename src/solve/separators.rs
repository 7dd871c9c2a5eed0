//! Clique joins at cut vertices and clique separators, with short searches on both sides.
//!
//! One side wins with the separator as a single bear that has b colours. The separator's own bears
//! then need only h/b colours to win on the other side.

use super::constructions;
use super::cover::Cover;
use super::{Decision, local};
use crate::certificate::steps::Win;
use crate::construct::join::{Side, steps};
use crate::exact::One;
use crate::game::Game;
use crate::graph::{Graph, Vertex};
use crate::{Budget, Natural, Result};
use malachite_base::num::arithmetic::traits::DivRound;
use malachite_base::rounding_modes::RoundingMode::Ceiling;

const MAX_VERTICES: usize = 200;
const MAX_SEPARATOR: usize = 4;
/// The arrangements of a side that is searched, and the steps that it gets.
const SEARCHED_ARRANGEMENTS: usize = 20_000;
const STEPS: u64 = 30_000;

pub(super) struct Splitter<'a> {
    /// The games that may still be looked at.
    pub games: usize,
    pub random: fastrand::Rng,
    pub budget: &'a Budget,
}

/// Cliques whose removal disconnects the graph, each with its smallest side, smallest first.
pub(super) fn separators(graph: &Graph) -> Vec<(Vec<Vertex>, Vec<Vertex>)> {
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
        for (clique, side) in separators(&game.graph).into_iter().take(4) {
            let most = clique.iter().filter_map(|&v| u32::try_from(&game.colors[v as usize]).ok()).max().unwrap_or(0);
            let mut joint = None;
            for b in 2..=most.min(64) {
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
                return Ok(Some(crate::construct::join::placed(&first, &kept, &mut (game.graph.n() as Vertex))));
            };
            let sides = [
                Side { game: &rest, steps: first, vertices: kept },
                Side { game: &hung, steps: second, vertices: [&side[..], &[0]].concat() },
            ];
            return Ok(Some(steps(sides, &places, side.len() as Vertex, game.graph.n())));
        }
        Ok(None)
    }

    fn win(&mut self, game: &Game) -> Result<Option<Vec<Win>>> {
        self.budget.check()?;
        let Some(games) = self.games.checked_sub(1) else { return Ok(None) };
        self.games = games;
        if let Some(Decision::Won(steps, _)) = constructions::direct(game) {
            return Ok(Some(steps));
        }
        if game.graph.n() <= 16 && crate::shearer::contains(&game.graph, &game.ratios(), self.budget)? {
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
