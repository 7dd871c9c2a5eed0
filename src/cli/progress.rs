//! The progress of long work, on a terminal.

use crate::Progress;
use std::io::Write;
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// Quick work shows no line at all, and a line that shows is redrawn this often.
const FIRST_DRAWN_AFTER: Duration = Duration::from_millis(700);
const REDRAWN_AFTER: Duration = Duration::from_millis(200);

/// One line on the terminal, with the stage of the work and the time that it still needs.
pub(super) struct Bar(Mutex<Shown>);

struct Shown {
    progress: Progress,
    since: Instant,
    drawn: Instant,
    visible: bool,
}

impl Bar {
    pub fn new() -> Self {
        let now = Instant::now();
        Self(Mutex::new(Shown { progress: Progress::default(), since: now, drawn: now, visible: false }))
    }

    pub fn show(&self, progress: Progress) {
        let Ok(mut shown) = self.0.try_lock() else { return };
        if shown.progress.stage != progress.stage || progress.done < shown.progress.done {
            (shown.progress, shown.since) = (progress, Instant::now());
        }
        if shown.drawn.elapsed() > if shown.visible { REDRAWN_AFTER } else { FIRST_DRAWN_AFTER } {
            let rate = (progress.done - shown.progress.done) / shown.since.elapsed().as_secs_f64();
            let left =
                if rate > 0.0 { format!(", about {:.0} s left", (1.0 - progress.done) / rate) } else { String::new() };
            let share = if progress.done > 0.0 { format!(": {:.0}%", 100.0 * progress.done) } else { String::new() };
            _ = write!(std::io::stderr(), "\r\x1b[K{}{share}{left}", progress.stage);
            (shown.drawn, shown.visible) = (Instant::now(), true);
        }
    }

    pub fn clear(&self) {
        if let Ok(mut shown) = self.0.lock() {
            shown.drawn = Instant::now();
            if std::mem::take(&mut shown.visible) {
                _ = write!(std::io::stderr(), "\r\x1b[K");
            }
        }
    }
}
