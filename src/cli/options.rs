//! Arguments that several commands share.

use super::session::{Input, Session};
use crate::error::{ensure, invalid};
use crate::exact::{Digits, parse_fraction, parse_natural, to_f64};
use crate::formats::{self, Format, Options, Reader};
use crate::{Budget, Graph, Natural, Rational, Result, limits};
use std::time::Duration;

static DEFAULT_MEMORY: std::sync::LazyLock<usize> = std::sync::LazyLock::new(super::memory::default);

/// Which graphs to read.
#[derive(clap::Args)]
pub(super) struct Source {
    /// A file, `-` for standard input, `g6:STRING`, or a family: path:N, cycle:N, complete:N, star:LEAVES,
    /// bipartite:A,B, wheel:RIM, book:SPINE,PAGES, windmill:K,COPIES, grid:A,B, hypercube:D, petersen
    pub graph: String,
    /// Skip detection: graph6, sparse6, digraph6, dimacs, pace, edgelist, counted, csv, matrix, adjlist, mtx,
    /// metis, graphml, gexf, gml, dot, json, literal, showg, graph6-table, pajek or tgf
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    format: Option<Format>,
    /// Take each arc of a directed graph as an edge
    #[arg(long, help_heading = "Input")]
    undirected: bool,
}

impl Source {
    pub fn open(&self, session: &mut Session<'_>) -> Result<Reader> {
        let options = Options::new(self.format, self.undirected);
        match session.input(self.graph == "-") {
            Some(Input::Graph(graph)) => Ok(Reader::of(graph, "graph")),
            Some(Input::Bytes(bytes)) => Reader::new(std::io::Cursor::new(bytes), "input", options),
            None => Reader::open(&self.graph, options),
        }
    }
}

/// What the work may spend.
#[derive(clap::Args, Default)]
#[command(next_help_heading = "Limits")]
pub(super) struct Effort {
    /// Stop after this long on each graph, and print what is known
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub timeout: Option<Duration>,
    /// Worker threads [default: all cores]
    #[arg(long, value_name = "N", value_parser = threads)]
    threads: Option<usize>,
    /// Memory for tables and proofs, such as 500M or 8G; a bare number is in MB [default: 6G, or half of what there is]
    #[arg(long, value_name = "SIZE", value_parser = bytes)]
    memory: Option<usize>,
}

impl Effort {
    /// The budget of a whole run, without the timeout, which starts anew for each graph.
    pub fn shared(&self, session: &Session<'_>) -> Budget {
        let budget = session
            .budget()
            .with_threads(self.threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from)));
        budget.with_memory(self.memory.unwrap_or(*DEFAULT_MEMORY))
    }

    /// The budget of a command that has one thing to do.
    pub fn budget(&self, session: &Session<'_>) -> Budget {
        self.timed(self.shared(session))
    }

    pub fn timed(&self, budget: Budget) -> Budget {
        self.timeout.into_iter().fold(budget, Budget::with_timeout)
    }
}

fn seconds(text: &str) -> Result<Duration> {
    let seconds = to_f64(&parse_fraction(text)?).min(1e9);
    Duration::try_from_secs_f64(seconds).map_err(|_| invalid!("a time cannot be negative"))
}

/// A whole number from 1 to `limit`.
pub(super) fn count(text: &str, limit: u64, what: &str) -> Result<u64> {
    let count = parse_natural(text)?;
    ensure!(count > 0, "the number of {what} must be at least 1");
    limits::check(count.clone(), limit, what)?;
    Ok(u64::try_from(&count).unwrap_or(limit))
}

fn threads(text: &str) -> Result<usize> {
    Ok(count(text, limits::THREADS, "threads")? as usize)
}

pub(super) fn digits(text: &str) -> Result<Digits> {
    Digits::new(count(text, limits::DIGITS, "digits")?)
}

fn bytes(text: &str) -> Result<usize> {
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

/// The fractions of a `LIST` that was given to `flag`.
pub(super) fn fractions(flag: &str, list: &str, graph: &Graph) -> Result<Vec<Rational>> {
    formats::values(list, graph, parse_fraction).map_err(|error| error.at(flag))
}

/// The whole numbers of a `LIST` that was given to `flag`.
pub(super) fn naturals(flag: &str, list: &str, graph: &Graph) -> Result<Vec<Natural>> {
    // Spreadsheets and pandas write whole numbers as 3.0.
    let whole = |text: &str| {
        parse_fraction(text)
            .ok()
            .and_then(|value| Natural::try_from(value).ok())
            .map_or_else(|| parse_natural(text), Ok)
    };
    formats::values(list, graph, whole).map_err(|error| error.at(flag))
}

/// The game of `--colors` and `--guesses`.
pub(super) fn game(colors: &str, guesses: &str, graph: &Graph) -> Result<crate::game::Game> {
    crate::game::Game::new(graph.clone(), naturals("--colors", colors, graph)?, naturals("--guesses", guesses, graph)?)
}
