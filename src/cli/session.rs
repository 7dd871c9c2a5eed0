//! Where one run reads and writes: the process's streams, or memory for the Python package.

use super::Arguments;
use crate::certificate::Stored;
use crate::error::invalid;
use crate::formats::open;
use crate::game::Strategy;
use crate::{Budget, Error, Graph, Progress, Result};
use clap::Parser;
use std::io::{ErrorKind, IsTerminal, Write};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// The exit status. A run has the worst of its graphs'.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Status {
    #[default]
    Answered = 0,
    False = 1,
    BadInput = 2,
    Undecided = 3,
    Interrupted = 130,
}

/// What stands in for `-` in a captured run.
pub enum Input {
    /// A graph in memory.
    Graph(Graph),
    /// The bytes of a file.
    Bytes(Vec<u8>),
}

pub(super) struct Session<'a> {
    output: &'a mut (dyn Write + Send),
    warn: &'a mut (dyn FnMut(&str) + Send),
    /// What each `-` reads in turn, before standard input does.
    inputs: std::vec::IntoIter<Input>,
    pub status: Status,
    /// Set by Ctrl-C.
    pub cancel: Arc<AtomicBool>,
    pub bar: Option<Arc<Bar>>,
    /// Whether the reader of the output has gone.
    closed: bool,
}

impl Session<'_> {
    pub fn print(&mut self, bytes: &[u8]) -> Result<()> {
        self.bar.iter().for_each(|bar| bar.clear());
        self.output.write_all(bytes).and_then(|()| self.output.flush()).map_err(|error| {
            self.closed = error.kind() == ErrorKind::BrokenPipe;
            Error::from(error).at("cannot write the output")
        })
    }

    /// Prints a verdict. The exit status carries it even if nobody reads the output.
    pub fn print_verdict(&mut self, bytes: &[u8]) -> Result<()> {
        self.print(bytes).or_else(|error| if self.closed { Ok(()) } else { Err(error) })
    }

    pub fn warn(&mut self, warning: &str) {
        self.bar.iter().for_each(|bar| bar.clear());
        (self.warn)(warning);
    }

    pub fn input(&mut self, is_dash: bool) -> Option<Input> {
        is_dash.then(|| self.inputs.next()).flatten()
    }

    /// Reads a certificate or tables.
    pub fn stored(&mut self, path: &Path, budget: &Budget) -> Result<Stored> {
        match self.input(path == Path::new("-")) {
            Some(Input::Bytes(bytes)) => Stored::read(std::io::Cursor::new(bytes), budget),
            _ => open(path).and_then(|file| Stored::read(file, budget)).map_err(|error| error.at(path.display())),
        }
    }

    pub fn strategy(&mut self, path: &Path, budget: &Budget) -> Result<Strategy> {
        self.stored(path, budget)?.strategy(budget).map_err(|error| error.at(path.display()))
    }

    /// A budget that ends on Ctrl-C and shows its progress.
    pub fn budget(&self) -> Budget {
        let budget = Budget::default().with_cancel(self.cancel.clone());
        match self.bar.clone() {
            Some(bar) => budget.with_progress(move |progress| bar.show(progress)),
            None => budget,
        }
    }
}

/// One line on the terminal, with the stage of the work and the time that it still needs.
pub(super) struct Bar(Mutex<Shown>);

struct Shown {
    progress: Progress,
    since: Instant,
    drawn: Instant,
    visible: bool,
}

impl Bar {
    fn new() -> Self {
        let now = Instant::now();
        Self(Mutex::new(Shown { progress: Progress { stage: "", done: 0.0 }, since: now, drawn: now, visible: false }))
    }

    fn show(&self, progress: Progress) {
        let Ok(mut shown) = self.0.try_lock() else { return };
        if shown.progress.stage != progress.stage || progress.done < shown.progress.done {
            (shown.progress, shown.since) = (progress, Instant::now());
        }
        if shown.drawn.elapsed() > Duration::from_millis(if shown.visible { 200 } else { 700 }) {
            let rate = (progress.done - shown.progress.done) / shown.since.elapsed().as_secs_f64();
            let left =
                if rate > 0.0 { format!(", about {:.0} s left", (1.0 - progress.done) / rate) } else { String::new() };
            _ = write!(std::io::stderr(), "\r\x1b[K{}: {:.0}%{left}", progress.stage, 100.0 * progress.done);
            (shown.drawn, shown.visible) = (Instant::now(), true);
        }
    }

    fn clear(&self) {
        if let Ok(mut shown) = self.0.lock() {
            shown.drawn = Instant::now();
            if std::mem::take(&mut shown.visible) {
                _ = write!(std::io::stderr(), "\r\x1b[K");
            }
        }
    }
}

/// Runs on standard output and standard error, and gives the exit status.
pub(super) fn on_terminal(run: impl FnOnce(&mut Session<'_>) -> Result<()>) -> u8 {
    let cancel = Arc::new(AtomicBool::new(false));
    let flag = cancel.clone();
    // Work stops by itself and prints what is known. A read that waits for input cannot, so it gets a grace period.
    _ = ctrlc::set_handler(move || {
        flag.store(true, Ordering::Relaxed);
        std::thread::sleep(Duration::from_secs(2));
        std::process::exit(Status::Interrupted as i32);
    });
    let say =
        |kind: &str, text: &str| _ = writeln!(std::io::stderr(), "hatguess: {kind}: {}", super::text::plain(text));
    let (mut output, mut warn) = (std::io::stdout(), |warning: &str| say("warning", warning));
    let bar = std::io::stderr().is_terminal().then(|| Arc::new(Bar::new()));
    let mut session = Session {
        output: &mut output,
        warn: &mut warn,
        inputs: Vec::new().into_iter(),
        status: Status::Answered,
        cancel,
        bar,
        closed: false,
    };
    let result = run(&mut session);
    session.bar.iter().for_each(|bar| bar.clear());
    let status = match result {
        Err(_) if session.closed => Status::Answered,
        Ok(()) => session.status,
        Err(error) => {
            say("error", &error.to_string());
            match error {
                Error::Stopped(_) => Status::Undecided,
                Error::Rejected(_) => Status::False,
                _ => Status::BadInput,
            }
        }
    };
    (if session.cancel.load(Ordering::Relaxed) { Status::Interrupted } else { status }) as u8
}

/// Runs a command in memory, and gives its warnings. `inputs` are what each `-` reads in turn, and setting `cancel`
/// stops the work. Results reach `output` in whole lines.
pub fn capture(
    arguments: &[String],
    inputs: Vec<Input>,
    output: &mut (dyn Write + Send),
    cancel: Arc<AtomicBool>,
) -> Result<Vec<String>> {
    let parsed = Arguments::try_parse_from(std::iter::once("hatguess").chain(arguments.iter().map(String::as_str)));
    let usage = |error: clap::Error| {
        invalid!("{}", error.to_string().trim_start_matches("error: ").split("\n\n").next().unwrap_or_default())
    };
    let mut warnings = Vec::new();
    let warn = &mut |warning: &str| warnings.push(warning.into());
    let mut session = Session {
        output,
        warn,
        inputs: inputs.into_iter(),
        status: Status::Answered,
        cancel,
        bar: None,
        closed: false,
    };
    parsed.map_err(usage)?.command.run(&mut session)?;
    Ok(warnings)
}
