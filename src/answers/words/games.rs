//! Who wins, in words.

use super::text::{self, counted, listed, plain};
use crate::answers::{Closest, Frontier, HatNumber, Tried, Verdict};
use crate::graph::Vertex;
use crate::{Graph, Natural, Stop};

/// The most numbers of colours, and names of bears, that a line shows.
const SHOWN: usize = 24;
/// The most open vectors that are shown.
const SHOWN_OPEN: usize = 50;

pub(super) fn verdict(verdict: &Verdict, graph: &Graph) -> Vec<String> {
    let numbers = |name: &str, values: &[Natural]| match values {
        [first, rest @ ..] if rest.iter().all(|value| value == first) => {
            format!("{name}: {} for every bear", text::number(first))
        }
        _ => format!("{name}: {}", listed(values.iter().map(text::number), ", ", SHOWN)),
    };
    let mut lines =
        vec![if verdict.outcome == "unknown" { "unknown".into() } else { format!("the bears {}", verdict.outcome) }];
    lines.extend(verdict.colors.as_ref().map(|colors| numbers("colours", colors)));
    lines.extend(verdict.guesses.as_ref().map(|guesses| numbers("guesses", guesses)));
    lines.push(plain(&verdict.reason));
    lines.extend(trials(&verdict.tried, &verdict.closest, &verdict.blocking, graph));
    lines
}

pub(super) fn hat_number(number: &HatNumber, graph: &Graph, stopped: Option<Stop>) -> Vec<String> {
    let HatNumber { lower, upper, explanations: [won, lost], .. } = *number;
    let value = if lower == upper { format!("= {lower}") } else { format!("in [{lower}, {upper}]") };
    let mut lines =
        vec![format!("hat guessing number with {} {value}", counted(number.guesses as usize, "guess", "guesses"))];
    lines.extend((lower > 0).then(|| format!("won with {lower}: {won}")));
    lines.push(format!("lost with {}: {lost}", upper + 1));
    lines.extend(number.citations.iter().map(|source| format!("rests on a citation: {source}")));
    lines.extend(stopped.map(|stop| format!("the rest is unknown: {stop}")));
    lines.extend(trials(&number.tried, &number.closest, &number.blocking, graph));
    lines
}

fn trials(
    tried: &Option<Vec<Tried>>,
    closest: &Option<Closest>,
    blocking: &Option<Vec<Vertex>>,
    graph: &Graph,
) -> Vec<String> {
    let bears = |bears: &[Vertex]| match bears.len() == graph.n() {
        true => "all the bears".into(),
        false => format!("the bears {}", listed(bears.iter().map(|&v| graph.name(v)), ", ", SHOWN)),
    };
    let timed = |tried: &Tried| match tried.milliseconds {
        ..10 => tried.technique.into(),
        time => format!("{} ({:.2} s)", tried.technique, time as f64 / 1e3),
    };
    let tried = tried.iter().filter(|tried| !tried.is_empty());
    let tried = tried.map(|tried| format!("tried: {}", listed(tried.iter().map(timed), ", ", usize::MAX)));
    let closest = closest.iter().map(|Closest { bears: some, lost, arrangements }| {
        format!("the best strategy, for {}, lost {lost} of their {arrangements} arrangements", bears(some))
    });
    let blocking =
        blocking.iter().map(|some| format!("the smallest subgame that stays open is that of {}", bears(some)));
    tried.chain(closest).chain(blocking).collect()
}

pub(super) fn frontier(frontier: &Frontier, stopped: Option<Stop>) -> Vec<String> {
    let mut lines = Vec::new();
    let lists = [
        ("maximal won", &frontier.won, usize::MAX),
        ("minimal lost", &frontier.lost, usize::MAX),
        ("open", &frontier.open, SHOWN_OPEN),
    ];
    for (name, vectors, shown) in lists {
        lines.push(format!("{name}: {}", counted(vectors.len(), "colour vector", "colour vectors")));
        let written = |vector: &Vec<u32>| format!("  {}", listed(vector.iter().map(u32::to_string), ",", usize::MAX));
        lines.extend(vectors.iter().take(shown).map(written));
        lines.extend((vectors.len() > shown).then(|| "  ... --json lists them all".into()));
    }
    lines.extend(stopped.map(|stop| format!("stopped early: {stop}")));
    lines
}
