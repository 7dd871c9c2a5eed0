//! What the parts of one claim share while they are written.

use super::source::{Definitions, Evaluator, list};
use super::unsupported;
use crate::game::Game;
use crate::graph::Vertex;
use crate::{Budget, Natural, Result};
use hatguess_check::rules::Entry;
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub(super) const KERNEL: Evaluator = Evaluator::Kernel;

pub(super) struct Export<'a> {
    pub definitions: Definitions,
    pub budget: &'a Budget,
    /// Whether proofs that are too large for the kernel may go to the compiler.
    pub may_compile: bool,
    /// What stands for each game within a step, by its address, so that a lemma is proved once.
    pub won_parts: FxHashMap<usize, Rc<WonPart>>,
    pub lost_parts: FxHashMap<usize, String>,
}

/// A game within a step of a win.
pub(super) struct WonPart {
    pub game: Game,
    /// The hats that the strategy of each bear looks at.
    pub looks: Vec<Vec<Vertex>>,
    /// Its `Setup`, and the theorem that it is won.
    pub names: [String; 2],
}

impl<'a> Export<'a> {
    pub fn new(claim: usize, may_compile: bool, budget: &'a Budget) -> Self {
        let (won_parts, lost_parts) = Default::default();
        Self { definitions: Definitions::for_claim(claim), budget, may_compile, won_parts, lost_parts }
    }

    /// The kernel for a small step, and else the compiler, if that is allowed. A refusal tells the `size`.
    pub fn evaluator(&mut self, rule: Entry, is_small: bool, size: std::fmt::Arguments<'_>) -> Result<Evaluator> {
        if is_small {
            return Ok(KERNEL);
        }
        if !self.may_compile {
            return Err(unsupported(rule, &format!(" with {size} in its kernel, and needs --native")));
        }
        self.definitions.compiles = true;
        Ok(Evaluator::Compiler)
    }

    pub fn import(&mut self, module: &'static str) {
        self.definitions.imports.insert(module);
    }

    /// Defines a game on bears from 0, each of which looks at these others.
    pub fn setup(&mut self, game: &Game, looks: impl Fn(Vertex) -> Vec<Vertex>) -> String {
        let of_bear = |v: Vertex| seat(&game.colors()[v as usize], &game.guesses()[v as usize], looks(v));
        self.definitions.add_computable("Setup", format!("listed {}", list(game.graph().vertices().map(of_bear))))
    }
}

/// A term of `Hats.Seat`. Lean is told no more guesses than colours.
pub(super) fn seat(colors: &Natural, guesses: &Natural, looks: Vec<Vertex>) -> String {
    format!("⟨{colors}, {}, {}⟩", guesses.min(colors), list(looks))
}
