//! Shares the time and the threads among the searches.
//!
//! Wins and losses get half the work each. On a side, the attempt that would have spent least for
//! its weight goes next, and gets several times as long as before. Work is counted in seconds that
//! are estimated from steps and conflicts, never from the clock, so one thread repeats itself exactly.

use super::leaves::Core;
use super::subgames::Subgame;
use super::{Decision, wins};
use crate::game::Game;
use crate::{Budget, Error, Result, Stop, parallel};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

const GROWTH: f64 = 3.0;
/// All searches together stay under this many bytes.
const MEMORY: usize = 3 << 30;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Win,
    #[cfg_attr(not(feature = "sat"), allow(dead_code))]
    Loss,
}

pub(super) enum Progress {
    Decided(Decision),
    /// More time could help.
    Open,
    Exhausted,
}

pub(super) trait Technique: Send {
    /// Works for about `seconds`, and also gives the seconds that it estimates to have spent.
    fn run(&mut self, seconds: f64, seed: u64, budget: &Budget) -> Result<(Progress, f64)>;
}

pub(super) struct Attempt {
    side: Side,
    weight: f64,
    spent: f64,
    next: f64,
    technique: Box<dyn Technique>,
}

impl Attempt {
    pub fn new(side: Side, weight: f64, first_seconds: f64, technique: impl Technique + 'static) -> Self {
        Self { side, weight, spent: 0.0, next: first_seconds, technique: Box::new(technique) }
    }
}

struct Queue {
    waiting: Vec<Attempt>,
    /// The seconds of each side, with those of the running attempts.
    spent: [f64; 2],
    random: fastrand::Rng,
    outcome: Result<Option<Decision>>,
    /// Whether an attempt was dropped for its memory.
    starved: bool,
}

impl Queue {
    fn next(&mut self, work: f64) -> Option<(Attempt, u64)> {
        let left = work - self.spent.iter().sum::<f64>();
        let key =
            |attempt: &Attempt| (self.spent[attempt.side as usize], (attempt.spent + attempt.next) / attempt.weight);
        let affordable = self.waiting.iter().enumerate().filter(|(_, attempt)| attempt.next <= left);
        let (index, _) =
            affordable.min_by(|(_, a), (_, b)| key(a).partial_cmp(&key(b)).unwrap_or(std::cmp::Ordering::Equal))?;
        let attempt = self.waiting.remove(index);
        self.spent[attempt.side as usize] += attempt.next;
        Some((attempt, self.random.u64(..)))
    }
}

/// Searches a connected game for about `work` seconds. Also says whether no search is left to continue.
pub(super) fn search(
    game: &Game,
    core: Option<&Core>,
    seed: u64,
    work: f64,
    may_win: bool,
    budget: &Budget,
) -> Result<(Option<Decision>, bool)> {
    // Leaves that gave no guesses are of no use, so the game without them is the same game.
    let whole = core.filter(|core| core.is_part_of(game)).cloned().unwrap_or_else(|| Core::whole(game));
    let mut waiting = Vec::new();
    if may_win {
        waiting.extend(wins::attempts(
            Subgame { game: whole.game, vertices: whole.vertices },
            game.graph.n(),
            seed,
            budget,
        ));
    }
    #[cfg(feature = "sat")]
    waiting.extend(super::refute::attempts(game, core, &budget.share(0.3)));
    let queue = Mutex::new(Queue {
        waiting,
        spent: [0.0; 2],
        random: fastrand::Rng::with_seed(seed),
        outcome: Ok(None),
        starved: false,
    });
    let decided = Arc::new(AtomicBool::new(false));
    let each = budget.clone().with_cancel(decided.clone()).with_memory(budget.memory().min(MEMORY) / budget.threads());
    let worker = |(): &mut (), _| {
        while let Some((mut attempt, seed)) =
            queue.lock().ok().filter(|_| each.check().is_ok()).and_then(|mut queue| queue.next(work))
        {
            let result = attempt.technique.run(attempt.next, seed, &each);
            let Ok(mut queue) = queue.lock() else { break };
            match result {
                Ok((Progress::Decided(decision), _)) => {
                    decided.store(true, Ordering::Relaxed);
                    queue.outcome = Ok(Some(decision));
                }
                Ok((progress, seconds)) => {
                    queue.spent[attempt.side as usize] += seconds - attempt.next;
                    (attempt.spent, attempt.next) = (attempt.spent + seconds, attempt.next * GROWTH);
                    queue.waiting.extend(matches!(progress, Progress::Open).then_some(attempt));
                }
                // An attempt that outgrows its memory or a limit is dropped, and the others go on.
                Err(Error::Stopped(Stop::Memory)) => queue.starved = true,
                Err(Error::Stopped(_) | Error::Limit(_)) => {}
                Err(error) => {
                    queue.outcome =
                        std::mem::replace(&mut queue.outcome, Ok(None)).and_then(|found| found.map(Some).ok_or(error))
                }
            }
        }
        Ok::<(), Stop>(())
    };
    parallel::map(budget.threads(), budget.threads(), || (), worker)?;
    let Queue { waiting, outcome, starved, .. } = queue.into_inner().unwrap_or_else(std::sync::PoisonError::into_inner);
    let decision = outcome?;
    if decision.is_none() {
        match budget.check() {
            Err(Stop::Timeout) if starved => return Err(Stop::TimeoutAndMemory.into()),
            Ok(()) if starved && waiting.is_empty() => return Err(Stop::Memory.into()),
            other => other?,
        }
    }
    Ok((decision, waiting.is_empty()))
}
