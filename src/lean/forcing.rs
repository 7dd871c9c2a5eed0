//! A step `forcing` as a term of `Hats.Forcing.Plan`. Lean goes through the open cases itself, and needs only the renamings.

use super::export::Export;
use super::source::list;
use crate::Result;
use crate::game::Game;
use crate::meter::Meter;
use hatguess_check::rules::loss::forcing::Forced;
use hatguess_check::rules::{Forcing, Loss};

/// For a larger family it pays to build machine code.
const INTERPRETED_SETS: usize = 50_000;

impl Export<'_> {
    /// Defines a term of `Hats.Lost` for the game on the bears of the step, in its order.
    pub fn forcing(&mut self, rule: &Loss, step: &Forcing, game: &Game) -> Result<String> {
        let by = self.evaluator(rule.entry(), false, format_args!("its families of sets"))?;
        let forced = Forced::new(game, step.removed as usize, &Meter::new(self.budget))?;
        self.import(if forced.family.len() > INTERPRETED_SETS { "Compiled" } else { "Hats.Forcing.Check" });
        let mut symmetries = Vec::new();
        for renaming in step.witness.iter().flat_map(|witness| &witness.renamings) {
            // Lean is told where each colouring comes from, not where it goes.
            let mut sources = vec![0; forced.colorings.count];
            forced.moves(renaming)?.into_iter().enumerate().for_each(|(old, new)| sources[new] = old);
            symmetries.push(list(sources));
        }
        let (n, kept) = (game.graph().n(), game.graph().n() - step.removed as usize);
        let [kept, earlier] = [0..kept, kept..n - 2].map(|bears| list(bears.rev()));
        let plan = format!("⟨{kept}, {}, {}, {earlier}, {}⟩", n - 1, n - 2, list(symmetries));
        let plan = self.definitions.add_computable("Forcing.Plan", plan);
        self.lost(game, |_, _| Ok(format!("Forcing.lost {plan} {by}")))
    }
}
