//! The theorem of a claim, in the terms of `Hats/Statement.lean` and `Hats/Variants.lean` alone.

use super::export::{Export, KERNEL};
use super::source::list;
use super::{MAX_VERTICES, loss, shearer};
use crate::certificate::{Certificate, Claim};
use crate::exact::{Interval, One};
use crate::game::{Game, Kind};
use crate::graph::Vertex;
use crate::{Error, Graph, Natural, Result};
use hatguess_check::rules::{Loss, Win};
use malachite_base::num::arithmetic::traits::Lcm;

/// A statement and its proof.
struct Theorem(String, String);

pub(super) fn of(certificate: &Certificate, number: usize, export: &mut Export<'_>) -> Result<String> {
    let (claim, graph) = (certificate.claim(), certificate.claim().graph());
    if graph.n() > MAX_VERTICES {
        return Err(Error::Unsupported(format!("the graph is past Lean's limit of {MAX_VERTICES} vertices")));
    }
    let Theorem(statement, proof) = match claim {
        Claim::Win(game) => Theorem(wins(game), win(game, &certificate.win, export)?),
        Claim::Lose(game) => Theorem(format!("¬ {}", wins(game)), lose(game.clone(), &certificate.loss, export)?),
        Claim::Number { guesses, lower, upper, .. } | Claim::NumberOf { guesses, lower, upper, .. } => {
            hat_number(certificate, guesses, [lower, upper], export)?
        }
        Claim::Fractional(_, bounds) => fractional(certificate, bounds, export)?,
        _ => return Err(Error::Unsupported("Lean cannot state this claim yet".into())),
    };
    Ok(format!("{}theorem claim{number} : {statement} :=\n  {proof}\n", names(graph)))
}

/// Comments that name the vertices. Every character that could end a line is escaped, so a name stays in its comment.
fn names(graph: &Graph) -> String {
    let named = graph.vertices().map(|v| (v, graph.name(v))).filter(|(v, name)| *name != v.to_string());
    named.map(|(v, name)| format!("-- Vertex {v} is {name:?}.\n")).collect()
}

/// The graph with its edges, or with its arcs.
fn shown(graph: &Graph, kind: &Kind) -> String {
    format!("⟨{}, {}⟩", graph.n(), list(kind.pairs(graph).iter().map(|[u, v]| format!("({u}, {v})"))))
}

/// What the definitions for a kind of game have in their names.
fn adjective(kind: &Kind) -> &'static str {
    match kind {
        Kind::Plain => "",
        Kind::Proper => "Proper",
        _ => "Directed",
    }
}

fn wins(game: &Game) -> String {
    let numbers = |values: &[Natural]| match values {
        [first, rest @ ..] if rest.iter().all(|value| value == first) => format!("all {first}"),
        _ => format!("each {}", list(values)),
    };
    let (graph, kind) = (shown(game.graph(), game.kind()), adjective(game.kind()));
    format!("Wins{kind} ⟨{graph}, {}, {}⟩", numbers(game.colors()), numbers(game.guesses()))
}

pub(super) fn win(game: &Game, steps: &[Win], export: &mut Export<'_>) -> Result<String> {
    if let [step @ (Win::ProperTable(_) | Win::ProperClique(_))] = steps {
        let won = export.proper_win(step, game)?;
        return Ok(format!("WonIf.sound {won} {} {KERNEL}", list(step.bears())));
    }
    Ok(format!("Win.sound .{} {} {KERNEL}", game.kind().name(), export.win(steps)?))
}

fn lose(game: Game, steps: &[Loss], export: &mut Export<'_>) -> Result<String> {
    Ok(format!("Loss.sound .{} {} {KERNEL}", game.kind().name(), export.loss(game, steps)?))
}

fn hat_number(
    certificate: &Certificate,
    guesses: &Natural,
    [lower, upper]: [&Natural; 2],
    export: &mut Export<'_>,
) -> Result<Theorem> {
    let (graph, kind) = (certificate.claim().graph(), certificate.claim().kind());
    let game = |colors: Natural| Game::uniform(graph.clone(), colors, guesses.clone())?.with_kind(kind.clone());
    let (shown, adjective, kind) = (shown(graph, kind), adjective(kind), kind.name());
    let loss = lose(game(upper + Natural::ONE)?, &certificate.loss, export)?;
    let exact = format!("{adjective}HatGuessingNumber {shown} {guesses} {upper}");
    let above = format!("∀ h > {upper}, ¬ Wins{adjective} ⟨{shown}, all h, all {guesses}⟩");
    let loses_above = format!("loses_above .{kind} ({loss})");
    if *lower == 0 {
        return Ok(if *upper == 0 {
            Theorem(exact, format!("number_zero .{kind} ({loss})"))
        } else {
            Theorem(above, loses_above)
        });
    }
    let won = game(lower.clone())?;
    let win = win(&won, &certificate.win, export)?;
    Ok(match lower == upper {
        true => Theorem(exact, format!("number_of .{kind} ({win}) ({loss})")),
        false => Theorem(format!("{} ∧\n    {above}", wins(&won)), format!("⟨{win}, {loses_above}⟩")),
    })
}

fn fractional(
    certificate: &Certificate,
    Interval { lower, upper }: &Interval,
    export: &mut Export<'_>,
) -> Result<Theorem> {
    if *lower <= 0 {
        return Err(Error::Unsupported("Lean cannot check a ratio without a won game".into()));
    }
    let ((a, b), (c, d)) = (lower.numerator_and_denominator_ref(), upper.numerator_and_denominator_ref());
    // With a multiple of its colours, each bear needs only the same multiple of its guesses.
    let (graph, strategy) = (certificate.claim().graph(), certificate.strategy(export.budget)?);
    let scale = strategy.game().colors().iter().fold(Natural::ONE, |scale, h| scale.lcm(h));
    let win = win(strategy.game(), &certificate.win, export)?;
    let won = format!("⟨{}, {}, {KERNEL}, {KERNEL}, {win}⟩", a * &scale, b * &scale);
    let game = Game::uniform(graph.clone(), c.clone(), d.clone())?;
    let lost = format!("Setup.LostAbove.bound ({})", lost_above(&game, &certificate.loss, export)?);
    Ok(Theorem(
        format!("FractionalBetween {} {a} {b} {c} {d}", shown(graph, &Kind::Plain)),
        format!("⟨{won},\n    {lost}⟩"),
    ))
}

/// A proof that the bears lose all uniform games with a larger h/g than this one. Each step has components of its own.
fn lost_above(game: &Game, steps: &[Loss], export: &mut Export<'_>) -> Result<String> {
    // The steps about Shearer's region share one proof, unless that has too many bounds.
    let order: Vec<Vertex> = steps.iter().filter_map(loss::region_order).flatten().copied().collect();
    let shared = shearer::proof(game, &order, true, &mut export.definitions, export.budget)?;
    let mut proof = format!("Shearer.ratio {} {KERNEL}", shared.as_deref().unwrap_or("⟨[], []⟩"));
    for step in steps {
        let lost = match step {
            Loss::Copies(copies) => {
                format!("Setup.RatiosLost.above ({})", export.ratios_lost(step, copies, game, &copies.bears)?)
            }
            _ if shared.is_some() => continue,
            _ if step.bears() == order => format!("Shearer.ratio {} {KERNEL}", export.region_by_arcs(game, step)?),
            _ => format!("Shearer.ratio {} {KERNEL}", export.region(game, step)?),
        };
        proof = format!(".split {} ({lost}) ({proof}) {KERNEL}", list(step.bears()));
    }
    Ok(proof)
}
