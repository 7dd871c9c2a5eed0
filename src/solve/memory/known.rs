//! A decided game, in the form in which it serves the most others.

use super::embedding;
use super::key::{Canonical, Key};
use crate::certificate::{Certificate, theorems, write_json};
use crate::constructions::placed;
use crate::game::{Game, Kind};
use crate::graph::{Arcs, Graph, Vertex, positions};
use crate::meter::Meter;
use crate::solve::decision::{Decision, Side};
use crate::solve::method::Method;
use crate::{Budget, Rational, Result};
use hatguess_check::rules::win::Groups;
use hatguess_check::rules::{self, Loss, LostPart, Shared, Win};

enum Proof {
    Win(Vec<Win>),
    Loss(Shared<LostPart>),
}

pub(super) struct Known {
    /// In its canonical order.
    pub game: Game,
    pub key: Key,
    proof: Proof,
    method: Method,
    pub cites: bool,
    pub bytes: usize,
}

/// What a bear or an edge of a game takes in all its copies, and a byte of the stored form once it is in memory.
const BYTES_PER_ITEM: usize = 100;
const BYTES_PER_STORED_BYTE: usize = 8;

impl Known {
    /// A win is checked, and keeps only what it needs. A loss keeps its game.
    pub fn new(game: &Game, decision: &Decision, budget: &Budget) -> Result<Self> {
        let (Canonical { game, key, .. }, proof, method) = match decision {
            Decision::Won(steps, method) => {
                let (needed, bears) = needed(game, steps, budget)?;
                let canonical = Canonical::of(&needed);
                let bears: Vec<Vertex> = canonical.order.iter().map(|&v| bears[v as usize]).collect();
                let steps = placed(steps, &positions(game.graph().n(), &bears), &mut (bears.len() as Vertex));
                (canonical, Proof::Win(steps), *method)
            }
            Decision::Lost(steps, method) => {
                let canonical = Canonical::of(game);
                let places = positions(game.graph().n(), &canonical.order);
                let steps = steps.iter().map(|step| step.clone().renamed(&places)).collect();
                let part = LostPart::shared(&canonical.game, steps);
                (canonical, Proof::Loss(part), *method)
            }
        };
        let (stored, cites) = match &proof {
            Proof::Win(steps) => (stored_bytes(steps), false),
            Proof::Loss(part) => (stored_bytes(&part.loss), !theorems(&part.loss).is_empty()),
        };
        let bytes = BYTES_PER_STORED_BYTE * stored + BYTES_PER_ITEM * (game.graph().n() + game.graph().m());
        Ok(Self { game, key, proof, method, cites, bytes })
    }

    pub fn side(&self) -> Side {
        if matches!(self.proof, Proof::Win(_)) { Side::Win } else { Side::Loss }
    }

    fn decision(&self) -> Decision {
        match &self.proof {
            Proof::Win(steps) => Decision::Won(steps.clone(), self.method),
            Proof::Loss(part) => Decision::Lost(part.loss.clone(), self.method),
        }
    }

    /// The proof for an isomorphic game.
    pub fn for_copy(&self, copy: &Canonical) -> Decision {
        self.decision().placed(&copy.order, copy.order.len())
    }

    /// The proof for a game that holds this won one, or that lies within this lost one.
    pub fn for_relative(&self, game: &Game, work: &mut usize) -> Option<Decision> {
        let places = relation(&self.game, self.side(), game, work)?;
        Some(match &self.proof {
            Proof::Win(_) => self.decision().placed(&places, game.graph().n()),
            Proof::Loss(part) => {
                let step = rules::Embedding { bears: game.graph().vertices().collect(), places, game: part.clone() };
                Decision::Lost(vec![Loss::Embedding(step)], self.method)
            }
        })
    }

    pub fn certificate(&self, budget: &Budget) -> Result<Certificate> {
        self.decision().checked(&self.game, budget)
    }
}

/// The places of a won game within another, or of another within a lost one.
pub(super) fn relation(decided: &Game, side: Side, other: &Game, work: &mut usize) -> Option<Vec<Vertex>> {
    match side {
        Side::Win => embedding::places(decided, other, work),
        Side::Loss => embedding::places(other, decided, work),
    }
}

/// The game that some steps win with nothing to spare, and its bears in the original.
fn needed(game: &Game, steps: &[Win], budget: &Budget) -> Result<(Game, Vec<Vertex>)> {
    if let [step @ (Win::ProperTable(_) | Win::ProperClique(_))] = steps {
        return Ok((game.induced(step.bears()), step.bears().to_vec()));
    }
    let is_vertex = |v: &Vertex| (*v as usize) < game.graph().n();
    let bears: Vec<Vertex> = steps.iter().flat_map(Win::new_bears).copied().filter(is_vertex).collect();
    let meter = Meter::new(budget);
    let mut groups = Groups::check(game.graph(), steps, &meter)?;
    let own = groups.game(game.graph(), &Rational::from(1))?;
    let (numbers, strategy) = (own.induced(&bears), groups.into_strategy(own)?);
    let place = positions(game.graph().n(), &bears);
    let looks = bears.iter().flat_map(|&v| strategy.sees(v).into_iter().map(move |w| [v, w]));
    let (arcs, graph): (Arcs, Graph) =
        Arcs::new(bears.len(), &looks.map(|arc| arc.map(|v| place[v as usize])).collect::<Vec<_>>())?;
    let is_directed = game.kind().arcs().is_some() && arcs.count() < 2 * graph.m();
    Ok((numbers.on(graph).with_kind(if is_directed { Kind::Directed(arcs) } else { Kind::Plain })?, bears))
}

/// The length of the stored form.
pub(crate) fn stored_bytes(steps: &impl serde::Serialize) -> usize {
    struct Counter(usize);
    impl std::io::Write for Counter {
        fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
            self.0 += bytes.len();
            Ok(bytes.len())
        }

        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    }
    let mut counter = Counter(0);
    _ = write_json(&mut counter, steps);
    counter.0
}
