//! Decides a game, component by component. One that is won wins the game, and all must be lost to lose it.

use super::context::{Context, Work};
use super::decision::{Decision, Side};
use super::for_lean::{self, ForLean};
use super::method::Method;
use super::problem::Problem;
use super::relatives::{Carried, Relative, relatives};
use super::schedule::{self, Ending, Listed};
use super::technique::Technique;
use super::techniques::ALL;
use super::trials::Trials;
use crate::clock::Instant;
use crate::error::ensure;
use crate::game::{Game, Kind};
use crate::graph::{Vertex, positions, strong_components};
use crate::lean::MAX_VERTICES;
use crate::{Budget, Result, Stop};
use hatguess_check::rules::{self, Loss};

/// The seconds that each of several components gets in the first round of searches, and their growth by round.
const FIRST_ROUND: f64 = 0.25;
const ROUND_GROWTH: f64 = 4.0;
/// The estimated seconds, and the share of the real time, that the searches get before a fallback is used.
const WORK_BEFORE_FALLBACK: f64 = 0.7;
const SHARE_BEFORE_FALLBACK: f64 = 0.5;
/// The weight of the searches of a plain relative, beside those of the game itself.
const RELATIVE_WEIGHT: f64 = 0.15;

/// These quick rules would find their verdict again in any game that it carries over to, so it is not remembered.
const FOUND_AGAIN: [&str; 7] = ["clique", "p3", "shearer", "leaves", "proper-clique", "directed-cycle", "memory"];
/// The verdicts of the others are remembered up to this size, where that costs as little as they do.
const NOTED_VERTICES: usize = 64;

/// The components that are still open, and the proof that the others are lost.
struct Components<'a> {
    game: &'a Game,
    context: &'a Context,
    open: Vec<(usize, Vec<Vertex>)>,
    /// For each component its steps, once it is lost. In a directed game their order matters.
    steps: Vec<Vec<Loss>>,
    hardest: Method,
}

/// The quick tries, and then searches for each component.
pub(super) fn decide(
    game: &Game,
    context: &Context,
    work: Work,
    trials: &mut Trials,
    budget: &Budget,
) -> Result<Option<Decision>> {
    let options = context.options;
    ensure!(
        !options.lean || game.graph().n() <= MAX_VERTICES,
        "the graph is past Lean's limit of {MAX_VERTICES} vertices"
    );
    let mut components = Components::new(game, context);
    let mut ending = components.round(|problem, trials| by_rules(problem, false, trials, budget), trials, budget)?;
    // Every component gets a short search before any gets a long one.
    let mut allowed = 0.0;
    while matches!(ending, Ending::Open) && allowed < work.seconds {
        let next = if components.open.len() == 1 { work.seconds } else { (ROUND_GROWTH * allowed).max(FIRST_ROUND) };
        allowed = next.min(work.seconds);
        let search = |problem: &Problem<'_>, trials: &mut Trials| {
            by_search(problem, Work { seconds: allowed, ..work }, trials, budget)
        };
        ending = components.round(search, trials, budget)?;
    }
    trials.is_exhausted = matches!(ending, Ending::Exhausted);
    match ending {
        Ending::Decided(decision) => Ok(Some(decision)),
        Ending::Starved => Err(Stop::Memory.into()),
        Ending::Open | Ending::Exhausted => Ok(None),
    }
}

/// Only the tries that take about linear time.
pub(super) fn at_a_glance(
    game: &Game,
    context: &Context,
    trials: &mut Trials,
    budget: &Budget,
) -> Result<Option<Decision>> {
    let ending = Components::new(game, context).round(
        |problem, trials| by_rules(problem, true, trials, budget),
        trials,
        budget,
    )?;
    Ok(if let Ending::Decided(decision) = ending { Some(decision) } else { None })
}

impl<'a> Components<'a> {
    fn new(game: &'a Game, context: &'a Context) -> Self {
        let takes_part = |&v: &Vertex| game.guesses()[v as usize] > 0 || *game.kind() == Kind::Proper;
        let (active, idle): (Vec<Vertex>, Vec<Vertex>) = game.graph().vertices().partition(takes_part);
        let parts = match game.kind() {
            Kind::Directed(_) => game
                .induced(&active)
                .kind()
                .arcs()
                .map(|arcs| strong_components(active.len(), arcs))
                .unwrap_or_default(),
            _ => game.graph().induced(&active).components(),
        };
        let open = (1..).zip(parts.iter().map(|part| part.iter().map(|&v| active[v as usize]).collect())).collect();
        let mut steps = vec![Vec::new(); parts.len() + 1];
        steps[0].extend(idle.into_iter().map(|bear| Loss::Idle(rules::Idle { bear })));
        Self { game, context, open, steps, hardest: Method::Shearer }
    }

    /// Tries each open component once.
    fn round(
        &mut self,
        attempt: impl Fn(&Problem<'_>, &mut Trials) -> Result<Ending>,
        trials: &mut Trials,
        budget: &Budget,
    ) -> Result<Ending> {
        let mut ending = Ending::Exhausted;
        trials.blocking = None;
        for (index, vertices) in std::mem::take(&mut self.open) {
            budget.check()?;
            let mut own = Trials::default();
            let result = attempt(&Problem::new(&self.game.induced(&vertices), self.context), &mut own);
            trials.add_times(&own);
            if !matches!(result, Ok(Ending::Decided(_))) {
                own.blocking.get_or_insert_with(|| (0..vertices.len() as Vertex).collect());
                trials.learn(&own, &vertices);
            }
            match result? {
                Ending::Decided(decision) => match decision.placed(&vertices, self.game.graph().n()) {
                    Decision::Lost(steps, method) => {
                        self.steps[index] = steps;
                        self.hardest = self.hardest.max(method);
                    }
                    won => return Ok(Ending::Decided(won)),
                },
                undecided => {
                    self.open.push((index, vertices));
                    if matches!((&ending, &undecided), (Ending::Exhausted, _) | (_, Ending::Open)) {
                        ending = undecided;
                    }
                }
            }
        }
        Ok(if self.open.is_empty() {
            Ending::Decided(Decision::Lost(
                std::mem::take(&mut self.steps).into_iter().flatten().collect(),
                self.hardest,
            ))
        } else {
            ending
        })
    }
}

fn techniques<'a>(problem: &'a Problem<'_>) -> impl Iterator<Item = (&'static str, &'static dyn Technique)> + 'a {
    let Problem { game, options, .. } = problem;
    ALL.iter().copied().filter(|(name, technique)| {
        options.uses(name) && technique.suits(game.kind()) && (!options.lean || technique.suits_lean())
    })
}

pub(super) fn by_rules(
    problem: &Problem<'_>,
    only_instant: bool,
    trials: &mut Trials,
    budget: &Budget,
) -> Result<Ending> {
    let mut first = |problem: &Problem<'_>, side: Option<Side>| -> Result<Option<Decision>> {
        let on_that_side =
            techniques(problem).filter(|(_, technique)| side.is_none_or(|side| side == technique.side()));
        for (name, technique) in on_that_side.filter(|(_, technique)| technique.is_instant() || !only_instant) {
            let begun = Instant::now();
            let found = technique.decide(problem, budget)?;
            match found.filter(|decision| !problem.options.lean || for_lean::is_checked(decision, problem.game, budget))
            {
                Some(decision) => {
                    if !FOUND_AGAIN.contains(&name) {
                        remember(problem, &decision, false, budget);
                    }
                    return Ok(Some(decision));
                }
                None if technique.is_quick() => trials.add_time(name, begun.elapsed().as_secs_f64()),
                None => {}
            }
        }
        Ok(None)
    };
    if let Some(decision) = first(problem, None)? {
        return Ok(Ending::Decided(decision));
    }
    for Relative { game, carrier } in relatives(problem.game) {
        let found = first(&Problem::new(&game, problem.context), Some(carrier.side))?;
        if let Some(decision) = found.and_then(|found| carrier.carry(found)) {
            return Ok(Ending::Decided(decision));
        }
    }
    Ok(Ending::Open)
}

/// Keeps a verdict for later games. A loss that begins with the leaves is kept without them.
fn remember(problem: &Problem<'_>, decision: &Decision, is_searched: bool, budget: &Budget) {
    let keep = |game: &Game, decision: &Decision| match is_searched {
        true => problem.context.memory.remember(game, decision, budget),
        false => problem.context.memory.note(game, decision, budget),
    };
    if !problem.options.uses("memory") || !is_searched && problem.game.graph().n() > NOTED_VERTICES {
        return;
    }
    if let Decision::Lost(steps, method) = decision
        && let Some(core) = problem.core().filter(|core| !core.steps.is_empty())
        && let Some(rest) = steps.strip_prefix(&core.steps[..])
    {
        let places = positions(problem.game.graph().n(), &core.vertices);
        return keep(
            &core.game,
            &Decision::Lost(rest.iter().map(|step| step.clone().renamed(&places)).collect(), *method),
        );
    }
    keep(problem.game, decision);
}

fn attempts(problem: &Problem<'_>, shares: [f64; 2], budget: &Budget) -> Vec<Listed> {
    let mut all = Vec::new();
    for (name, technique) in techniques(problem).filter(|(_, technique)| shares[technique.side() as usize] > 0.0) {
        for mut attempt in technique.attempts(problem, budget) {
            if problem.options.lean {
                attempt.search = Box::new(ForLean(attempt.search, problem.game.clone()));
            }
            all.push(Listed { name, side: technique.side(), attempt });
        }
    }
    for Relative { game, carrier } in relatives(problem.game).into_iter().take_while(|_| budget.check().is_ok()) {
        for mut listed in attempts(&Problem::new(&game, problem.context), only(carrier.side, shares), budget) {
            listed.attempt.weight *= RELATIVE_WEIGHT;
            listed.attempt.search = Box::new(Carried(listed.attempt.search, carrier.clone()));
            all.push(listed);
        }
    }
    all
}

/// The share of one side, and none for the other.
fn only(side: Side, shares: [f64; 2]) -> [f64; 2] {
    [Side::Win, Side::Loss].map(|each| if each == side { shares[each as usize] } else { 0.0 })
}

fn by_search(problem: &Problem<'_>, work: Work, trials: &mut Trials, budget: &Budget) -> Result<Ending> {
    // The proofs in memory count against the same limit as the searches.
    let left = budget.clone().with_memory(budget.memory().saturating_sub(problem.context.memory.bytes()));
    let mut search = |work: Work, budget: &Budget| {
        schedule::search(attempts(problem, work.shares, budget), problem.options.seed, work, trials, budget)
    };
    let ending = match techniques(problem).find_map(|(_, technique)| technique.fallback(problem)) {
        None => search(work, &left)?,
        Some(fallback) => {
            let short =
                Work { seconds: work.seconds.min(WORK_BEFORE_FALLBACK), shares: only(fallback.side(), work.shares) };
            match search(short, &left.share(SHARE_BEFORE_FALLBACK)) {
                Ok(own @ Ending::Decided(_)) => own,
                _ => Ending::Decided(fallback),
            }
        }
    };
    if let Ending::Decided(decision) = &ending {
        remember(problem, decision, true, budget);
    }
    Ok(ending)
}
