//! The answer about the Local Lemma, in words.

use super::text::{counted, listed, plain};
use crate::Graph;
use crate::answers::{Answer, Decimal, LocalLemma};
use crate::formats::Problem;
use crate::graph::Vertex;

/// The most events that are named, and that are written out with the most members of each.
const NAMED_EVENTS: usize = 200;
const WRITTEN_EVENTS: usize = 20;
const WRITTEN_MEMBERS: usize = 20;

pub(super) fn size(answer: &Answer, problem: Option<&Problem>) -> String {
    let events = match problem {
        Some(formula) if formula.is_formula() => {
            format!(
                "{} on {}",
                counted(answer.n, "clause", "clauses"),
                counted(formula.variables(), "variable", "variables")
            )
        }
        Some(hypergraph) => {
            let vertices = counted(hypergraph.variables(), "vertex", "vertices");
            format!("{} on {vertices}", counted(answer.n, "hyperedge", "hyperedges"))
        }
        None => counted(answer.n, "event", "events"),
    };
    format!("{events}; the dependency graph has {}", counted(answer.m, "edge", "edges"))
}

pub(super) fn lines(found: &LocalLemma, graph: &Graph, problem: Option<&Problem>) -> Vec<String> {
    let cause = found.unfinished.map(|stop| stop.to_string()).unwrap_or_default();
    let mut lines = vec![match found.inside {
        Some(true) => "inside Shearer's region: all the events can be avoided".into(),
        Some(false) => "outside Shearer's region, or on its boundary: the Local Lemma does not apply".into(),
        None => format!("unknown whether it is inside Shearer's region: {cause}"),
    }];
    lines.push(match &found.margin {
        Some(pair) => format!("margin {}: all probabilities times a smaller factor are inside", within(pair)),
        None => "the margin is infinite, since no event can occur".into(),
    });
    lines.push(format!("the symmetric condition e*p*(d+1) <= 1 {}", is_enough(Some(found.symmetric))));
    lines.push(format!("the cluster expansion {}", is_enough(found.cluster_expansion)));
    lines.extend(found.resamplings.as_ref().map(|pair| format!("bound on the expected resamplings {}", within(pair))));
    if let Some(events) = &found.violating {
        lines.extend(violating(events, found.minimal == Some(true), graph, problem));
    }
    if found.inside.is_some() && found.unfinished.is_some() {
        lines.push(format!("the bounds are true, but wider than asked: {cause}"));
    }
    lines.extend(problem.into_iter().flat_map(|problem| solution(found, problem)));
    lines
}

fn within(pair: &[Decimal]) -> String {
    if pair[0] == pair[1] { format!("= {}", pair[0]) } else { format!("in [{}, {}]", pair[0], pair[1]) }
}

fn is_enough(holds: Option<bool>) -> &'static str {
    match holds {
        Some(true) => "is enough",
        Some(false) => "is not enough",
        None => "could not be decided",
    }
}

fn violating(events: &[Vertex], is_minimal: bool, graph: &Graph, problem: Option<&Problem>) -> Vec<String> {
    let (size, needed) = (counted(events.len(), "event", "events"), if is_minimal { ", all needed" } else { "" });
    let counting = if problem.is_some() { " (counted from 0)" } else { "" };
    let names = listed(events.iter().map(|&v| graph.name(v)), ", ", NAMED_EVENTS);
    let mut lines = vec![format!("outside on their own are {size}{needed}{counting}: {names}")];
    if let Some(problem) = problem.filter(|_| events.len() <= WRITTEN_EVENTS) {
        let member =
            |member: &u32| format!("{}{}", ["", "-"][*member as usize % 2], problem.name(*member as usize / 2));
        let written = |&event: &Vertex| match problem.members(event as usize) {
            [] => format!("  {event}: empty"),
            members => format!("  {event}: {}", listed(members.iter().map(member), " ", WRITTEN_MEMBERS)),
        };
        lines.extend(events.iter().map(written));
    }
    lines.push("being outside does not mean that there is no solution".into());
    lines
}

fn solution(found: &LocalLemma, problem: &Problem) -> Vec<String> {
    let (Some(assignment), Some(count)) = (&found.assignment, found.resampled) else { return Vec::new() };
    let resamplings = counted(count as usize, "resampling", "resamplings");
    let Some(assignment) = assignment else {
        return vec![match found.unsolved {
            Some(stop) => format!("no solution was found in {resamplings}: {stop}"),
            None => "here there is none, since one event occurs whatever is chosen".into(),
        }];
    };
    let values = if problem.is_formula() {
        format!("assignment: {}", listed(assignment.iter(), " ", usize::MAX))
    } else {
        let coloured = |(v, color): (usize, &i32)| format!("{}={color}", plain(&problem.name(v)));
        format!("colours: {}", assignment.iter().enumerate().map(coloured).collect::<Vec<_>>().join(" "))
    };
    vec![format!("solved with {resamplings}, and checked"), values]
}
