//! Decides a game, component by component. One that is won wins the game, and all must be lost to lose it.

use super::decision::Decision;
use super::method::Method;
use super::problem::{Options, Problem};
use super::schedule::{self, Ending};
use super::technique::Side;
use super::techniques::ALL;
use crate::certificate::steps::Loss;
use crate::game::Game;
use crate::graph::Vertex;
use crate::{Budget, Result, Stop};

/// The seconds that each of several components gets in the first round of searches, and their growth by round.
const FIRST_ROUND: f64 = 0.25;
const ROUND_GROWTH: f64 = 4.0;
/// The estimated seconds, and the share of the real time, that the searches get before a fallback is used.
const WORK_BEFORE_FALLBACK: f64 = 0.7;
const SHARE_BEFORE_FALLBACK: f64 = 0.5;

/// The components that are still open, and the proof that the others are lost.
struct Components<'a> {
    game: &'a Game,
    options: Options,
    open: Vec<Vec<Vertex>>,
    steps: Vec<Loss>,
    hardest: Method,
}

/// The quick tries, and then searches of about `work` seconds for each component.
pub(super) fn decide(game: &Game, options: Options, work: f64, budget: &Budget) -> Result<Option<Decision>> {
    let mut components = Components::new(game, options);
    let mut ending = components.round(|problem| by_rules(problem, budget), budget)?;
    // Every component gets a short search before any gets a long one.
    let mut allowed = 0.0;
    while matches!(ending, Ending::Open) && allowed < work {
        allowed = if components.open.len() == 1 { work } else { (ROUND_GROWTH * allowed).max(FIRST_ROUND).min(work) };
        ending = components.round(|problem| by_search(problem, allowed, budget), budget)?;
    }
    match ending {
        Ending::Decided(decision) => Ok(Some(decision)),
        Ending::Starved => Err(Stop::Memory.into()),
        Ending::Open | Ending::Exhausted => Ok(None),
    }
}

impl<'a> Components<'a> {
    fn new(game: &'a Game, options: Options) -> Self {
        let (active, idle): (Vec<Vertex>, Vec<Vertex>) =
            game.graph.vertices().partition(|&v| game.guesses[v as usize] > 0);
        let parts = game.graph.induced(&active).components();
        let open = parts.iter().map(|part| part.iter().map(|&v| active[v as usize]).collect()).collect();
        let steps = idle.into_iter().map(|bear| Loss::Idle { bear }).collect();
        Self { game, options, open, steps, hardest: Method::Shearer }
    }

    /// Tries each open component once.
    fn round(&mut self, attempt: impl Fn(&Problem<'_>) -> Result<Ending>, budget: &Budget) -> Result<Ending> {
        let mut ending = Ending::Exhausted;
        for vertices in std::mem::take(&mut self.open) {
            budget.check()?;
            match attempt(&Problem::new(&self.game.induced(&vertices), self.options))? {
                Ending::Decided(decision) => match decision.placed(&vertices, self.game.graph.n()) {
                    Decision::Lost(steps, method) => {
                        self.steps.extend(steps);
                        self.hardest = self.hardest.max(method);
                    }
                    won => return Ok(Ending::Decided(won)),
                },
                undecided => {
                    self.open.push(vertices);
                    if matches!((&ending, &undecided), (Ending::Exhausted, _) | (_, Ending::Open)) {
                        ending = undecided;
                    }
                }
            }
        }
        Ok(if self.open.is_empty() {
            Ending::Decided(Decision::Lost(std::mem::take(&mut self.steps), self.hardest))
        } else {
            ending
        })
    }
}

pub(super) fn by_rules(problem: &Problem<'_>, budget: &Budget) -> Result<Ending> {
    for technique in ALL {
        if let Some(decision) = technique.decide(problem, budget)? {
            return Ok(Ending::Decided(decision));
        }
    }
    Ok(Ending::Open)
}

fn by_search(problem: &Problem<'_>, work: f64, budget: &Budget) -> Result<Ending> {
    let search = |sides: &[Side], work: f64, budget: &Budget| {
        let mut attempts = Vec::new();
        for technique in ALL.iter().filter(|technique| sides.contains(&technique.side())) {
            attempts.extend(technique.attempts(problem, budget).into_iter().map(|attempt| (technique.side(), attempt)));
        }
        schedule::search(attempts, problem.options.seed, work, budget)
    };
    let Some((side, fallback)) =
        ALL.iter().find_map(|technique| Some((technique.side(), technique.fallback(problem)?)))
    else {
        return search(&[Side::Win, Side::Loss], work, budget);
    };
    match search(&[side], work.min(WORK_BEFORE_FALLBACK), &budget.share(SHARE_BEFORE_FALLBACK)) {
        Ok(own @ Ending::Decided(_)) => Ok(own),
        _ => Ok(Ending::Decided(fallback)),
    }
}
