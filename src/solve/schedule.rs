//! Shares the time and the threads among the searches.
//!
//! Wins and losses each get their share of the work. On a side, the attempt that would have spent least for
//! its weight goes next, and gets several times as long as before. Work is counted in seconds that
//! are estimated from steps and conflicts, never from the clock, so one thread repeats itself exactly.

use super::context::Work;
use super::decision::{Decision, Side};
use super::technique::{Attempt, Progress, Run};
use super::trials::Trials;
use crate::clock::Instant;
use crate::{Budget, Error, Result, Stop, parallel};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

/// Each run of an attempt is this many times as long as the one before.
const GROWTH: f64 = 3.0;
/// All searches together stay under this many bytes.
const MEMORY: usize = 3 << 30;

/// How the searches ended.
pub(super) enum Ending {
    Decided(Decision),
    /// The work was used up, and more could help.
    Open,
    /// No search is left.
    Exhausted,
    /// No search is left, and some were dropped for their memory.
    Starved,
}

/// An attempt, with the name and the side of its technique.
pub(super) struct Listed {
    pub name: &'static str,
    pub side: Side,
    pub attempt: Attempt,
}

struct Waiting {
    name: &'static str,
    side: Side,
    attempt: Attempt,
    spent: f64,
}

struct Queue<'a> {
    trials: &'a mut Trials,
    waiting: Vec<Waiting>,
    /// The seconds of each side, with those of the running attempts.
    spent: [f64; 2],
    random: fastrand::Rng,
    decision: Option<Decision>,
    error: Option<Error>,
    is_starved: bool,
}

impl Queue<'_> {
    /// The attempt whose turn it is, with its seed.
    fn next(&mut self, work: Work) -> Option<(Waiting, u64)> {
        let left = work.seconds - self.spent.iter().sum::<f64>();
        let claim = |Waiting { side, attempt, spent, .. }: &Waiting| {
            (self.spent[*side as usize] / work.shares[*side as usize], (spent + attempt.seconds) / attempt.weight)
        };
        let affordable = self.waiting.iter().enumerate().filter(|(_, waiting)| waiting.attempt.seconds <= left);
        let (index, _) =
            affordable.min_by(|(_, a), (_, b)| claim(a).partial_cmp(&claim(b)).unwrap_or(std::cmp::Ordering::Equal))?;
        let next = self.waiting.remove(index);
        self.spent[next.side as usize] += next.attempt.seconds;
        Some((next, self.random.u64(..)))
    }

    fn take_back(&mut self, mut done: Waiting, result: Result<Run>, begun: Instant) {
        self.trials.add_time(done.name, begun.elapsed().as_secs_f64());
        self.trials.work += result.as_ref().map_or(0.0, |run| run.seconds);
        if let Some(learnt) = done.attempt.search.learnt() {
            learnt.closest.iter().for_each(|closest| self.trials.offer(closest.clone()));
            self.trials.blocking = learnt.blocking.clone().or(self.trials.blocking.take());
        }
        match result {
            Ok(Run { progress: Progress::Decided(decision), .. }) => self.decision = Some(decision),
            Ok(Run { progress, seconds }) => {
                self.spent[done.side as usize] += seconds - done.attempt.seconds;
                done.spent += seconds;
                done.attempt.seconds *= GROWTH;
                self.waiting.extend(matches!(progress, Progress::Open).then_some(done));
            }
            // An attempt that outgrows its memory or a limit is dropped, and the others go on.
            Err(Error::Stopped(Stop::Memory)) => self.is_starved = true,
            Err(Error::Stopped(_) | Error::Limit(_)) => {}
            Err(error) => self.error = Some(error),
        }
    }
}

/// Runs some attempts until one decides, or their work is used up.
pub(super) fn search(
    attempts: Vec<Listed>,
    seed: u64,
    work: Work,
    trials: &mut Trials,
    budget: &Budget,
) -> Result<Ending> {
    let waiting = attempts
        .into_iter()
        .map(|Listed { name, side, attempt }| Waiting { name, side, attempt, spent: 0.0 })
        .collect();
    let random = fastrand::Rng::with_seed(seed);
    let queue =
        Mutex::new(Queue { trials, waiting, spent: [0.0; 2], random, decision: None, error: None, is_starved: false });
    let locked = || queue.lock().unwrap_or_else(PoisonError::into_inner);
    let is_decided = Arc::new(AtomicBool::new(false));
    let each =
        budget.clone().with_cancel(is_decided.clone()).with_memory(budget.memory().min(MEMORY) / budget.threads());
    let worker = |(): &mut (), _| {
        while each.check().is_ok() {
            let Some((mut next, seed)) = locked().next(work) else { break };
            each.report("searching for a proof", 0.0);
            let begun = Instant::now();
            let result = next.attempt.search.run(next.attempt.seconds, seed, &each);
            let mut queue = locked();
            queue.take_back(next, result, begun);
            is_decided.fetch_or(queue.decision.is_some(), Ordering::Relaxed);
        }
        Ok(())
    };
    parallel::map(budget.threads(), budget.threads(), || (), worker)?;
    let Queue { waiting, decision, error, is_starved, .. } = queue.into_inner().unwrap_or_else(PoisonError::into_inner);
    match (decision, error, budget.check()) {
        (Some(decision), ..) => Ok(Ending::Decided(decision)),
        (_, Some(error), _) => Err(error),
        (.., Err(Stop::Timeout)) if is_starved => Err(Stop::TimeoutAndMemory.into()),
        (.., Err(stop)) => Err(stop.into()),
        _ if !waiting.is_empty() => Ok(Ending::Open),
        _ => Ok(if is_starved { Ending::Starved } else { Ending::Exhausted }),
    }
}
