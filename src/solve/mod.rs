//! Who wins exactly this game, and the hat guessing number. Every verdict has a certificate.

mod automorphisms;
mod constructions;
mod cover;
mod group;
mod leaves;
mod local;
mod method;
mod number;
mod schedule;
mod separators;
mod subgames;
mod twins;
mod wins;

#[cfg(feature = "sat")]
mod formula_size;
#[cfg(feature = "sat")]
mod lazy;
#[cfg(feature = "sat")]
mod quotient;
#[cfg(feature = "sat")]
mod refute;
#[cfg(feature = "sat")]
mod sat;
#[cfg(all(test, feature = "sat"))]
mod tests;

pub use method::Method;
pub use number::{HatNumber, number};

use crate::certificate::check::formula::{Encoding, Extras, Formula};
use crate::certificate::steps::{Loss, Theorem, Win};
use crate::certificate::{Certificate, Claim};
use crate::construct::strategy::{Place, locate};
use crate::construct::{Verdict, join::placed};
use crate::game::Game;
use crate::graph::Vertex;
use crate::meter::Meter;
use crate::{Budget, Error, Result, Stop};
use std::fmt::Write;

/// The seconds of exponential work that Shearer's bound gets, before the searches begin.
const SHEARER_REACH: f64 = 1.0;
/// The estimated seconds that the searches get before a theorem is cited in their place.
const WORK_BEFORE_CITING: f64 = 0.7;

/// How to search.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Whether a loss may rest on a published theorem about cycles.
    pub citations: bool,
    /// The seed of the searches. On one thread, the same seed gives the same proof.
    pub seed: u64,
}

impl Options {
    /// Sets both fields.
    pub fn new(citations: bool, seed: u64) -> Self {
        Self { citations, seed }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new(true, 0)
    }
}

/// Steps that decide a game, not yet checked.
#[derive(Clone)]
enum Decision {
    Won(Vec<Win>, Method),
    Lost(Vec<Loss>, Method),
}

impl Decision {
    /// The same steps in a game on `n` vertices, in which vertex v of this one is `vertices[v]`.
    fn placed(self, vertices: &[Vertex], n: usize) -> Self {
        match self {
            Self::Won(steps, method) => Self::Won(placed(&steps, vertices, &mut (n as Vertex)), method),
            Self::Lost(steps, method) => {
                Self::Lost(steps.into_iter().map(|step| step.renamed(vertices)).collect(), method)
            }
        }
    }
}

/// Decides a game, or says "unknown" when the budget ends. Without a deadline, a hard game runs for ever.
pub fn solve(game: &Game, options: Options, budget: &Budget) -> Result<Verdict> {
    let (claim, win, loss, method) = match decide(game, options, f64::INFINITY, budget) {
        Ok(Some(Decision::Won(steps, method))) => (Claim::Win(game.clone()), steps, Vec::new(), method),
        Ok(Some(Decision::Lost(steps, method))) => (Claim::Lose(game.clone()), Vec::new(), steps, method),
        Ok(None) => return Ok(Verdict::unknown("No rule decides this game, and it is too large to search.", None)),
        Err(Error::Stopped(stop)) => {
            return Ok(Verdict::unknown(format!("Neither a strategy nor a refutation was found: {stop}."), Some(stop)));
        }
        Err(error) => return Err(error),
    };
    let certificate = match Certificate::checked(claim, win, loss, &budget.untimed()) {
        Err(Error::Stopped(stop)) => {
            return Ok(Verdict::unknown(format!("A proof was found, but not checked: {stop}."), Some(stop)));
        }
        other => other?,
    };
    let cited: String = certificate
        .citations()
        .iter()
        .map(|source| format!(" The verdict rests on the citation of {source}."))
        .collect();
    Ok(Verdict::proved(certificate, format!("{}{cited}", method.reason())))
}

/// The rules, and then searches of about `work` seconds for each component.
fn decide(game: &Game, options: Options, work: f64, budget: &Budget) -> Result<Option<Decision>> {
    let n = game.graph.n();
    let (active, idle): (Vec<Vertex>, Vec<Vertex>) = game.graph.vertices().partition(|&v| game.guesses[v as usize] > 0);
    let (mut steps, mut hardest): (Vec<Loss>, _) =
        (idle.into_iter().map(|bear| Loss::Idle { bear }).collect(), Method::Shearer);
    let parts = game.graph.induced(&active).components();
    let mut open: Vec<Vec<Vertex>> =
        parts.iter().map(|part| part.iter().map(|&v| active[v as usize]).collect()).collect();
    // One won component wins, so every component gets the rules, and a short search, before any gets a long one.
    let (mut allowed, mut starved) = (0.0, false);
    loop {
        let (mut still_open, mut searchable, alone) = (Vec::new(), allowed == 0.0, open.len() == 1);
        for vertices in open {
            budget.check()?;
            let part = game.induced(&vertices);
            let decision = if allowed == 0.0 {
                by_rules(&part, budget)?
            } else {
                match by_search(&part, options, if alone { work } else { allowed }, &mut searchable, budget) {
                    // Another component may still win.
                    Err(Error::Stopped(Stop::Memory)) => {
                        starved = true;
                        None
                    }
                    other => other?,
                }
            };
            match decision.map(|decision| decision.placed(&vertices, n)) {
                Some(Decision::Lost(more, method)) => {
                    steps.extend(more);
                    hardest = hardest.max(method);
                }
                Some(won) => return Ok(Some(won)),
                None => still_open.push(vertices),
            }
        }
        if still_open.is_empty() {
            return Ok(Some(Decision::Lost(steps, hardest)));
        }
        if !searchable || allowed >= work || alone && allowed > 0.0 {
            return if starved { Err(Stop::Memory.into()) } else { Ok(None) };
        }
        (open, allowed) = (still_open, (4.0 * allowed).max(0.25).min(work));
    }
}

/// The methods that take polynomial time, on a connected game.
fn by_rules(game: &Game, budget: &Budget) -> Result<Option<Decision>> {
    if let Some(won) = constructions::direct(game) {
        return Ok(Some(won));
    }
    match locate(game, SHEARER_REACH, budget)? {
        Place::Inside(Some(steps)) => return Ok(Some(Decision::Lost(steps, Method::Shearer))),
        Place::Won(elimination) => {
            if let Some(won) = constructions::along(game, &elimination, budget)? {
                return Ok(Some(won));
            }
        }
        _ => {}
    }
    for core in leaves::cores(game).filter(|core| !core.steps.is_empty()) {
        if let Place::Inside(Some(steps)) = locate(&core.game, SHEARER_REACH, budget)? {
            return Ok(Some(core.lost(steps, Method::Leaves)));
        }
    }
    let start = leaves::cores(game).next().unwrap_or_else(|| leaves::Core::whole(game));
    for core in twins::cores(&start, budget) {
        if let Place::Inside(Some(steps)) = locate(&core.game, SHEARER_REACH / 20.0, budget)? {
            return Ok(Some(core.lost(steps, Method::Twins)));
        }
    }
    Ok(None)
}

/// Sets `searchable` if more work could still decide the game.
fn by_search(
    game: &Game,
    options: Options,
    work: f64,
    searchable: &mut bool,
    budget: &Budget,
) -> Result<Option<Decision>> {
    let core = leaves::cores(game).next();
    let cited = core.as_ref().filter(|_| options.citations).and_then(|core| {
        let theorem = [Theorem::ThreeColorCycles, Theorem::OneGuessCycles]
            .into_iter()
            .find(|theorem| theorem.refutes(&core.game))?;
        Some(core.lost(vec![Loss::Citation { bears: core.game.graph.vertices().collect(), theorem }], Method::Citation))
    });
    if cited.is_some() {
        let own = schedule::search(
            game,
            core.as_ref(),
            options.seed,
            work.min(WORK_BEFORE_CITING),
            false,
            &budget.share(0.5),
        );
        return Ok(own.ok().and_then(|(decision, _)| decision).or(cited));
    }
    let (decision, exhausted) = schedule::search(game, core.as_ref(), options.seed, work, true, budget)?;
    *searchable |= !exhausted;
    Ok(decision)
}

/// The formula of a game in DIMACS CNF, which has a model exactly when the bears win.
pub fn cnf(game: &Game, break_symmetry: bool, budget: &Budget) -> Result<String> {
    let (meter, extras) = (Meter::new(budget), Extras { symmetry: break_symmetry, perfect: false });
    let formula = Formula::new(game, &Encoding::Whole(extras), &meter)?;
    let mut text = "c A hat guessing game: the bears win exactly when this formula has a model.\n\
        c A bear guesses colour c on view i when variable first + i*colors + c is true.\n\
        c Its views are the colourings of the bears that it sees, in lexicographic order.\n"
        .to_owned();
    for (v, family) in game.graph.vertices().zip(&formula.families) {
        _ = writeln!(
            text,
            "c bear {v}: first {}, colors {}, sees {:?}",
            family.variables.get(0),
            game.colors[v as usize],
            game.graph.neighbours(v)
        );
    }
    _ = writeln!(text, "p cnf {} {}", formula.clauses.variables(), formula.clauses.len());
    for clause in formula.clauses.iter() {
        clause.iter().for_each(|literal| _ = write!(text, "{literal} "));
        text.push_str("0\n");
    }
    Ok(text)
}
