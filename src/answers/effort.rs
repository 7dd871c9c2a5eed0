//! What a user allows the work to spend, with the defaults that all front ends share.

use crate::error::{ensure, invalid};
use crate::exact::{parse_fraction, to_f64};
use crate::{Budget, Rational, Result};
use std::sync::LazyLock;
use std::time::Duration;

/// Longer times are cut to this, about 30 years, so that a deadline always exists.
const MOST_SECONDS: f64 = 1e9;

static DEFAULT_MEMORY: LazyLock<usize> = LazyLock::new(default_memory);

/// Limits on time, threads and memory. Each that is `None` has its default.
#[derive(Clone, Copy, Debug, Default)]
pub struct Effort {
    /// The time for each graph. By default there is no limit.
    pub timeout: Option<Duration>,
    /// By default, all cores.
    pub threads: Option<usize>,
    /// Bytes for tables and proofs. By default 6 GiB, or half of what the system allows if that is less.
    pub memory: Option<usize>,
}

impl Effort {
    /// `base` with these threads and this memory. The time starts anew for each graph, in [`Effort::timed`].
    pub fn shared(&self, base: Budget) -> Budget {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        base.with_threads(self.threads.unwrap_or_else(cores)).with_memory(self.memory.unwrap_or(*DEFAULT_MEMORY))
    }

    /// `budget` with this timeout, from now.
    pub fn timed(&self, budget: Budget) -> Budget {
        self.timeout.into_iter().fold(budget, Budget::with_timeout)
    }

    /// Both at once, for work that is one piece.
    pub fn budget(&self, base: Budget) -> Budget {
        self.timed(self.shared(base))
    }

    /// A number of seconds as a timeout.
    pub fn seconds(seconds: &Rational) -> Result<Duration> {
        Duration::try_from_secs_f64(to_f64(seconds).min(MOST_SECONDS))
            .map_err(|_| invalid!("a time cannot be negative"))
    }

    /// Reads a size such as `500M` or `8G`. A bare number is in MB.
    pub fn bytes(text: &str) -> Result<usize> {
        let number = text.trim_end_matches(char::is_alphabetic);
        let shift: u8 = match text[number.len()..].to_ascii_lowercase().trim_end_matches(['b', 'i']) {
            "k" => 10,
            "m" | "" => 20,
            "g" => 30,
            "t" => 40,
            _ => return Err(invalid!("write a size such as 500M or 8G")),
        };
        let bytes = to_f64(&(parse_fraction(number)? << shift));
        ensure!(bytes >= 1.0, "the memory must be positive");
        Ok(bytes as usize)
    }
}

/// At most half of what Linux lets this process have, since the graph and the output need room too.
fn default_memory() -> usize {
    let read = |path: &str| std::fs::read_to_string(path).unwrap_or_default();
    let after = |text: &str, key: &str| text.split_once(key)?.1.split_whitespace().next()?.parse::<usize>().ok();
    let (limits, groups) = (read("/proc/self/limits"), read("/proc/self/cgroup"));
    let group = groups.lines().find_map(|line| line.strip_prefix("0::")).unwrap_or("/");
    // A job's limit is often set on a group above its own.
    let of_groups = std::path::Path::new(group)
        .ancestors()
        .map(|group| after(&read(&format!("/sys/fs/cgroup{}/memory.max", group.display())), ""));
    let machine = after(&read("/proc/meminfo"), "MemTotal:").map(|kilobytes| kilobytes.saturating_mul(1024));
    let caps = [after(&limits, "Max address space"), after(&limits, "Max data size"), machine];
    caps.into_iter().chain(of_groups).flatten().map(|cap| cap / 2).fold(Budget::default().memory(), usize::min)
}
