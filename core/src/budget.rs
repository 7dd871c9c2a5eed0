//! What long work may spend, and why it stopped.

use crate::Stop;
use crate::clock::Instant;
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// A report from work under way.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done.
    pub stage: &'static str,
    /// The estimated share of this stage that is done, from 0 to 1. It stays 0 where there is no estimate.
    pub done: f64,
}

/// Time, memory, threads, cancellation and progress for one piece of work.
///
/// The default has no deadline, one thread and 6 GiB for tables and proofs.
///
/// ```
/// # use hatguess_core as hatguess;
/// use hatguess::Budget;
///
/// let budget = Budget::default().with_timeout(std::time::Duration::from_secs(60)).with_threads(2);
/// assert!(budget.check().is_ok());
/// # Ok::<(), hatguess::Error>(())
/// ```
#[derive(Clone)]
pub struct Budget {
    deadline: Option<Instant>,
    /// When work must end that was begun on the word of an estimate. It is no deadline, since it buys no more effort.
    allowance: Option<Instant>,
    memory: usize,
    threads: usize,
    cancel: Vec<Arc<AtomicBool>>,
    progress: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
}

impl Default for Budget {
    fn default() -> Self {
        let memory = usize::try_from(6u64 << 30).unwrap_or(usize::MAX / 2);
        Self { deadline: None, allowance: None, memory, threads: 1, cancel: Vec::new(), progress: None }
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Budget({:?} s, {} bytes, {} threads)", self.seconds_left(), self.memory, self.threads)
    }
}

impl Budget {
    /// Ends the work after this time from now, or at an earlier deadline that is already set.
    #[must_use]
    pub fn with_timeout(mut self, time: Duration) -> Self {
        self.deadline = [self.deadline, Instant::now().checked_add(time)].into_iter().flatten().min();
        self
    }

    /// Ends the work after this time from now, unless a deadline is already set.
    #[doc(hidden)]
    pub fn or_timeout(self, time: Duration) -> Self {
        if self.deadline.is_some() { self } else { self.with_timeout(time) }
    }

    /// This budget for work that is begun only if its estimate is under `seconds`, and so may not take much longer.
    #[doc(hidden)]
    pub fn allowing(&self, seconds: f64) -> Self {
        /// Short work is not lost to a busy machine.
        const GRACE: f64 = 1.0;
        let end = Duration::try_from_secs_f64(seconds + GRACE).ok().and_then(|time| Instant::now().checked_add(time));
        Self { allowance: [self.allowance, end].into_iter().flatten().min(), ..self.clone() }
    }

    /// Bounds the bytes in tables, caches and proofs. The graph itself is not counted.
    #[must_use]
    pub fn with_memory(mut self, bytes: usize) -> Self {
        self.memory = bytes;
        self
    }

    /// Sets the number of threads.
    #[must_use]
    pub fn with_threads(mut self, threads: usize) -> Self {
        self.threads = threads.clamp(1, usize::try_from(crate::limits::THREADS).unwrap_or(usize::MAX));
        self
    }

    /// Ends the work once `flag` is set.
    #[must_use]
    pub fn with_cancel(mut self, flag: Arc<AtomicBool>) -> Self {
        self.cancel.push(flag);
        self
    }

    /// Calls `report` now and then, from any thread.
    #[must_use]
    pub fn with_progress(mut self, report: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.progress = Some(Arc::new(report));
        self
    }

    /// Says whether work may go on.
    pub fn check(&self) -> Result<(), Stop> {
        if self.cancel.iter().any(|flag| flag.load(Ordering::Relaxed)) {
            Err(Stop::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Stop::Timeout)
        } else if self.allowance.is_some_and(|end| Instant::now() >= end) {
            Err(Stop::Overrun)
        } else {
            Ok(())
        }
    }

    /// Checks on one step in 256 of a loop, since reading the clock is not free.
    #[inline]
    #[doc(hidden)]
    pub fn tick(&self, step: usize) -> Result<(), Stop> {
        if step % 256 == 255 { self.check() } else { Ok(()) }
    }

    #[doc(hidden)]
    pub fn fits(&self, bytes: usize) -> Result<(), Stop> {
        if bytes > self.memory { Err(Stop::Memory) } else { Ok(()) }
    }

    #[doc(hidden)]
    pub fn memory(&self) -> usize {
        self.memory
    }

    #[doc(hidden)]
    pub fn threads(&self) -> usize {
        self.threads
    }

    #[doc(hidden)]
    pub fn seconds_left(&self) -> Option<f64> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()).as_secs_f64())
    }

    /// This budget with only a share of its remaining time.
    #[doc(hidden)]
    pub fn share(&self, share: f64) -> Self {
        match self.seconds_left() {
            Some(left) => self.clone().with_timeout(Duration::from_secs_f64(left * share)),
            None => self.clone(),
        }
    }

    /// This budget without its deadline, for checking an answer that is already found.
    #[doc(hidden)]
    pub fn untimed(&self) -> Self {
        Self { deadline: None, allowance: None, ..self.clone() }
    }

    #[doc(hidden)]
    pub fn report(&self, stage: &'static str, done: f64) {
        if let Some(report) = &self.progress {
            report(Progress { stage, done });
        }
    }
}
