//! Independent tasks on the threads of a budget.
//!
//! The threads are scoped: a global pool would outlive the call, and not survive Python's `fork`.

use crate::Stop;
use std::sync::atomic::{AtomicIsize, AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

/// Runs `task` on `0..count`, with one `state` per thread, and returns the results in order.
pub(crate) fn map<S, T: Send>(
    threads: usize,
    count: usize,
    state: impl Fn() -> S + Sync,
    task: impl Fn(&mut S, usize) -> Result<T, Stop> + Sync,
) -> Result<Vec<T>, Stop> {
    if threads.min(count) <= 1 {
        let mut state = state();
        return (0..count).map(|index| task(&mut state, index)).collect();
    }
    let next = AtomicUsize::new(0);
    let results = Mutex::new(Ok(Vec::from_iter((0..count).map(|_| None))));
    on_threads(threads.min(count), &|| {
        let mut state = state();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            if index >= count {
                return;
            }
            let result = task(&mut state, index).inspect_err(|_| next.store(count, Ordering::Relaxed));
            let mut results = results.lock().unwrap_or_else(PoisonError::into_inner);
            match (&mut *results, result) {
                (Ok(all), Ok(result)) => all[index] = Some(result),
                (Ok(_), Err(stop)) => *results = Err(stop),
                (Err(_), _) => {}
            }
        }
    });
    let all = results.into_inner().unwrap_or_else(PoisonError::into_inner)?;
    Ok(all.into_iter().map(|result| result.expect("every task has run")).collect())
}

/// Runs `work` on the calling thread and on as many more as can be started. It is not generic, since the code that
/// starts a thread is long, and would be compiled again for each kind of task.
fn on_threads(threads: usize, work: &(dyn Fn() + Sync)) {
    std::thread::scope(|scope| {
        let helpers: Vec<_> =
            (1..threads).filter_map(|_| std::thread::Builder::new().spawn_scoped(scope, work).ok()).collect();
        work();
        for helper in helpers {
            helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
    });
}

/// Runs `task` on each item, which it may use up.
pub(crate) fn for_each<T: Send>(
    threads: usize,
    items: Vec<T>,
    task: impl Fn(T) -> Result<(), Stop> + Sync,
) -> Result<(), Stop> {
    if threads == 1 || items.len() == 1 {
        return items.into_iter().try_for_each(task);
    }
    let items: Vec<_> = items.into_iter().map(|item| Mutex::new(Some(item))).collect();
    let take = |index: usize| items[index].lock().ok().and_then(|mut item| item.take()).expect("each is taken once");
    map(threads, items.len(), || (), |(), index| task(take(index))).map(drop)
}

/// The threads of a budget that have nothing to do. Work that branches unevenly borrows them wherever it can use one.
pub(crate) struct Idle(AtomicIsize);

/// Makes its thread idle when it is dropped.
struct Shift<'a>(&'a Idle);

impl Drop for Shift<'_> {
    fn drop(&mut self) {
        self.0.0.fetch_add(1, Ordering::Relaxed);
    }
}

impl Idle {
    /// All but the calling thread.
    pub fn new(threads: usize) -> Self {
        Self(AtomicIsize::new(threads as isize - 1))
    }

    /// Up to `most` threads, besides the caller's own.
    fn borrow(&self, most: usize) -> usize {
        let share = |idle: isize| idle.clamp(0, most.min(isize::MAX as usize) as isize);
        let before = self.0.fetch_update(Ordering::Relaxed, Ordering::Relaxed, |idle| Some(idle - share(idle)));
        share(before.unwrap_or(0)) as usize
    }

    /// Tells `work` how many threads it has to itself.
    pub fn lend<T>(&self, work: impl FnOnce(usize) -> T) -> T {
        let helpers = self.borrow(usize::MAX);
        let result = work(1 + helpers);
        self.0.fetch_add(helpers as isize, Ordering::Relaxed);
        result
    }

    /// The same as [`map`]. Threads join in once they are idle, and one that finds no task left is idle at once.
    pub fn map<T: Send>(&self, count: usize, task: impl Fn(usize) -> Result<T, Stop> + Sync) -> Result<Vec<T>, Stop> {
        let mut results = Vec::new();
        while results.len() < count {
            let (done, helpers) = (results.len(), self.borrow(count - results.len() - 1));
            if helpers == 0 {
                results.push(task(done)?);
            } else {
                let rest = map(1 + helpers, count - done, || Shift(self), |_, index| task(done + index));
                self.0.fetch_sub(1, Ordering::Relaxed);
                results.extend(rest?);
            }
        }
        Ok(results)
    }
}
