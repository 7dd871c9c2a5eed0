//! The paper's constructions, on subgraphs and with exactly the numbers of a game.

use super::{Decision, Method};
use crate::certificate::steps::Win;
use crate::construct::{chordal, clique};
use crate::exact::{One, Zero, fixed, ratio, to_f64};
use crate::game::{Game, Number, guesses_needed};
use crate::graph::{Elimination, Vertex};
use crate::{Budget, Natural, Rational, Stop};
use malachite_base::num::arithmetic::traits::DivRound;
use malachite_base::rounding_modes::RoundingMode::{Ceiling, Floor};

/// The look-ups that the search for a heavy clique may spend, beyond a few for each edge.
const CLIQUE_WORK: usize = 20_000_000;

/// A clique with Σ g/h >= 1, or a path for the P3 lemma.
pub(super) fn direct(game: &Game) -> Option<Decision> {
    let by_clique = heavy_clique(game).map(|bears| Decision::Won(vec![clique::step(game, bears)], Method::Clique));
    by_clique.or_else(|| p3(game).map(|step| Decision::Won(vec![step], Method::P3)))
}

fn fits(game: &Game, v: Vertex, h: &Natural, g: &Natural) -> bool {
    guesses_needed(h, g, &game.colors[v as usize]) <= game.guesses[v as usize]
}

fn heavy_clique(game: &Game) -> Option<Vec<Vertex>> {
    let (graph, r) = (&game.graph, game.ratios());
    let weights: Vec<f64> = r.iter().map(to_f64).collect();
    let weight = |vertices: &[Vertex]| vertices.iter().map(|&v| weights[v as usize]).sum::<f64>();
    let mut all: Vec<Vertex> = graph.vertices().collect();
    all.sort_by(|&u, &v| r[u as usize].cmp(&r[v as usize]));
    let (position, mut work) = (crate::graph::positions(graph.n(), &all), CLIQUE_WORK + 20 * graph.m());
    for &first in all.iter().rev() {
        let mut lighter: Vec<Vertex> = graph
            .neighbours(first)
            .iter()
            .copied()
            .filter(|&w| position[w as usize] < position[first as usize])
            .collect();
        lighter.sort_by_key(|&w| position[w as usize]);
        let (mut clique, mut candidates) = (vec![first], vec![lighter]);
        while let Some(rest) = candidates.last_mut() {
            // Doubles only steer: they prune with room to spare, and the sum that counts is exact.
            let sum = weight(&clique);
            if sum > 1.0 - 1e-6 && clique.iter().map(|&v| &r[v as usize]).sum::<Rational>() >= 1 {
                clique.sort_unstable();
                return Some(clique);
            }
            work = work.checked_sub(rest.len() + clique.len())?;
            let reachable = sum + weight(rest) > 1.0 - 1e-6;
            match rest.pop().filter(|_| reachable) {
                Some(v) => {
                    let next = rest.iter().copied().filter(|&w| graph.has_edge(v, w)).collect();
                    clique.push(v);
                    candidates.push(next);
                }
                None => _ = (clique.pop(), candidates.pop()),
            }
        }
    }
    None
}

fn p3(game: &Game) -> Option<Win> {
    game.graph.vertices().find_map(|centre| {
        let around = game.graph.neighbours(centre);
        around.iter().take(8).chain([&centre]).find_map(|&model| {
            let (h, g) = (&game.colors[model as usize], &game.guesses[model as usize]);
            if g > h || g * g + h * h >= g * h * Natural::from(3u8) || !fits(game, centre, h, g) {
                return None;
            }
            let mut ends = around.iter().copied().filter(|&w| fits(game, w, h, g));
            Some(Win::P3 {
                bears: [ends.next()?, centre, ends.next()?],
                colors: Number(h.clone()),
                guesses: Number(g.clone()),
            })
        })
    })
}

/// Clique joins along an elimination on which the ratios win, if the game's own numbers allow them.
pub(super) fn along(game: &Game, elimination: &Elimination, budget: &Budget) -> Result<Option<Decision>, Stop> {
    let mut steps = peel(game, elimination, budget)?;
    if steps.is_none() {
        let strategies = chordal::strategies(elimination, &game.ratios(), budget)?;
        steps = strategies
            .into_iter()
            .find(|peeled| peeled.numbers.iter().all(|(v, h, g)| fits(game, *v, h, g)))
            .map(|peeled| peeled.steps);
    }
    Ok(steps.map(|steps| Decision::Won(steps, Method::Joins)))
}

/// The numbers that a bear needs in the rest of the graph, once it also plays a bear with (b, a).
fn divided((h, g): (&Natural, &Natural), (b, a): (&Natural, &Natural)) -> (Natural, Natural) {
    (h.div_round(b, Ceiling).0, g / a)
}

/// Peels leaves of the clique tree in whole numbers. On a tree with one guess this finds every win.
fn peel(game: &Game, elimination: &Elimination, budget: &Budget) -> Result<Option<Vec<Win>>, Stop> {
    let (mut rest, mut peeled) = (game.clone(), Vec::new());
    for leaf in elimination.leaves() {
        budget.tick(leaf.start)?;
        let bears = &elimination.order()[leaf.clone()];
        let numbers = |v: Vertex| (&rest.colors[v as usize], &rest.guesses[v as usize]);
        let missing = bears.iter().fold(Rational::ONE, |missing, &v| missing - ratio(numbers(v).1, numbers(v).0));
        if missing <= 0 {
            return Ok(Some(assemble(game.graph.n(), clique::step(&rest, bears.iter().copied()), peeled)));
        }
        let named: Vec<Vertex> =
            elimination.later(leaf.end - 1).iter().map(|&step| elimination.order()[step as usize]).collect();
        let gain = |(b, a): &(Natural, Natural)| {
            named.iter().map(|&v| divided(numbers(v), (b, a))).fold(Rational::ZERO, |sum, (h, g)| sum + ratio(&g, &h))
        };
        let choices = [missing.to_denominator(), fixed(&(Rational::ONE / &missing), 0, Floor), Natural::ONE];
        let joint = choices
            .map(|b| (b.clone(), fixed(&(&missing * Rational::from(b)), 0, Ceiling)))
            .into_iter()
            .max_by_key(gain);
        if let Some((b, a)) = joint.filter(|(b, _)| *b > 1) {
            let at = (game.graph.n() + peeled.len()) as Vertex;
            let block = Win::clique(bears.iter().map(|&v| (v, numbers(v).0.clone(), numbers(v).1.clone())).chain([(
                at,
                b.clone(),
                a.clone(),
            )]));
            let mut before = Vec::new();
            for v in named.into_iter().map(|v| v as usize) {
                before.push(Win::adjust(v as Vertex, &rest.colors[v], &rest.guesses[v]));
                (rest.colors[v], rest.guesses[v]) = divided((&rest.colors[v], &rest.guesses[v]), (&b, &a));
            }
            peeled.push((block, at, before));
        }
    }
    Ok(None)
}

/// Joins the peeled blocks back on, and gives each bear the numbers that it had before.
fn assemble(n: usize, last: Win, peeled: Vec<(Win, Vertex, Vec<Win>)>) -> Vec<Win> {
    let mut used = vec![false; n + peeled.len()];
    last.new_bears().iter().for_each(|&v| used[v as usize] = true);
    let mut steps = vec![last];
    for (block, at, before) in peeled.into_iter().rev() {
        let bear = |step: &Win| {
            if let Win::Adjust { bear, .. } = step { Some(*bear).filter(|&v| used[v as usize]) } else { None }
        };
        let (clique, before): (Vec<Vertex>, Vec<Win>) =
            before.into_iter().filter_map(|step| Some((bear(&step)?, step))).unzip();
        if !clique.is_empty() {
            block.new_bears().iter().for_each(|&v| used[v as usize] = true);
            steps.extend([block, Win::Join { clique, at }].into_iter().chain(before));
        }
    }
    crate::construct::join::placed(&steps, &(0..n as Vertex).collect::<Vec<_>>(), &mut (n as Vertex))
}
