//! Which ratios the bears can win: a strategy outside Shearer's region, and a loss inside it.

use super::chordal::{self, Peeled};
use super::{loss, uniform};
use crate::certificate::check::loss::Region;
use crate::certificate::steps::Loss;
use crate::certificate::{Certificate, Claim};
use crate::error::ensure;
use crate::exact::{Digits, One, from_f64};
use crate::game::{Game, Outcome};
use crate::graph::{Elimination, Graph};
use crate::shearer::bounds::{Ground, bracket};
use crate::shearer::region::{self, stays_below_one};
use crate::shearer::{Parts, effort};
use crate::{Budget, Error, Natural, Rational, Result, Stop};

/// Without a deadline, a loss gets exponential work of about this many seconds at most.
const DEFAULT_REACH: f64 = 30.0;

/// Who wins, why, and the proof.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The outcome.
    pub outcome: Outcome,
    /// The reason, in a sentence or two.
    pub reason: String,
    /// The checked proof. An unknown outcome has none. Nor has a ratio that is lost on a graph
    /// whose polynomial is within reach, but too wide for the plain checker.
    pub certificate: Option<Certificate>,
    /// Why the work ended early, if it did.
    pub stopped: Option<Stop>,
}

impl Verdict {
    pub(crate) fn proved(certificate: Certificate, reason: impl Into<String>) -> Self {
        let outcome = certificate.claim.game().map_or(Outcome::Unknown, |(_, outcome)| outcome);
        Self { outcome, reason: reason.into(), certificate: Some(certificate), stopped: None }
    }

    pub(crate) fn unknown(reason: impl Into<String>, stopped: Option<Stop>) -> Self {
        Self { outcome: Outcome::Unknown, reason: reason.into(), certificate: None, stopped }
    }
}

/// Where ratios lie.
pub(crate) enum Place {
    /// Some weight of this elimination reaches 1.
    Won(Elimination),
    /// Inside Shearer's region, with the steps that prove it if the checker can follow them.
    Inside(Option<Vec<Loss>>),
    Between,
}

/// Finds h and g with h/g = `ratio`, the same for all bears, and a strategy; or proves that there are none.
///
/// ```
/// use hatguess::{Budget, construct, game::Outcome, graph};
///
/// let verdict = construct::for_ratio(&graph::family("path:4")?, &3.into(), &Budget::default())?;
/// assert_eq!(verdict.outcome, Outcome::Win);
/// # Ok::<(), hatguess::Error>(())
/// ```
pub fn for_ratio(graph: &Graph, ratio: &Rational, budget: &Budget) -> Result<Verdict> {
    ensure!(*ratio > 0, "the ratio must be positive");
    let game = Game::uniform(graph.clone(), ratio.to_numerator(), ratio.to_denominator())?;
    decide(game, budget, |strategies| {
        let sized = strategies
            .into_iter()
            .map(|peeled| (uniform::numbers(peeled.numbers.into_iter().map(|(_, h, g)| (h, g)), ratio), peeled.steps));
        let ((h, g), steps) = sized.min_by(|a, b| a.0.cmp(&b.0)).unwrap_or_default();
        super::won(Game::uniform(graph.clone(), h, g)?, steps, budget)
    })
}

/// Finds h and g with g/h at most `r` at each vertex, and a strategy; or proves that there are none.
///
/// ```
/// use hatguess::{Budget, construct, exact, game::Outcome, graph};
///
/// let r = ["1/2", "1/3"].map(|text| exact::parse_fraction(text).unwrap());
/// let verdict = construct::for_probabilities(&graph::family("path:2")?, &r, &Budget::default())?;
/// assert_eq!(verdict.outcome, Outcome::Lose);
/// # Ok::<(), hatguess::Error>(())
/// ```
pub fn for_probabilities(graph: &Graph, r: &[Rational], budget: &Budget) -> Result<Verdict> {
    region::check_vector(graph, r)?;
    let (guesses, colors) = r.iter().map(|r| r.min(&Rational::ONE).to_numerator_and_denominator()).unzip();
    let game = Game::new(graph.clone(), colors, guesses)?;
    decide(game.clone(), budget, |strategies| {
        let largest = |peeled: &Peeled| -> Option<Natural> { peeled.numbers.iter().map(|(_, h, _)| h).max().cloned() };
        let (mut game, mut steps) = (game, Vec::new());
        if let Some(peeled) = strategies.into_iter().min_by_key(largest) {
            peeled
                .numbers
                .into_iter()
                .for_each(|(v, h, g)| (game.colors[v as usize], game.guesses[v as usize]) = (h, g));
            steps = peeled.steps;
        }
        super::won(game, steps, budget)
    })
}

fn decide(game: Game, budget: &Budget, win: impl FnOnce(Vec<Peeled>) -> Result<Certificate>) -> Result<Verdict> {
    const INSIDE: &str = "The ratios g/h lie inside Shearer's region, so the bears lose every game with them.";
    let attempt = || match locate(&game, crate::independence::reach(budget, DEFAULT_REACH), budget)? {
        Place::Won(elimination) => {
            let certificate = win(chordal::strategies(&elimination, &game.ratios(), budget)?)?;
            Ok(Verdict::proved(certificate, "The chordal theorem's chain of clique joins wins."))
        }
        Place::Inside(Some(steps)) => {
            Ok(Verdict::proved(Certificate::checked(Claim::Lose(game.clone()), Vec::new(), steps, budget)?, INSIDE))
        }
        Place::Inside(None) => Ok(Verdict { outcome: Outcome::Lose, ..Verdict::unknown(INSIDE, None) }),
        Place::Between => {
            budget.check()?;
            Ok(Verdict::unknown(
                "The graph is not chordal, and the ratios lie between the best strategy found and the proved part of Shearer's region.",
                None,
            ))
        }
    };
    match attempt() {
        Err(Error::Stopped(stop)) => Ok(Verdict::unknown(format!("No proof was found before {stop}."), Some(stop))),
        verdict => verdict,
    }
}

/// Places the ratios of a game, with exponential work of about `reach` seconds at most.
pub(crate) fn locate(game: &Game, reach: f64, budget: &Budget) -> Result<Place> {
    let (r, Parts { chordal, others, .. }) = (game.ratios(), Parts::of(&game.graph));
    if !stays_below_one(&chordal, &r, budget)? {
        return Ok(Place::Won(chordal));
    }
    let mut open = Vec::new();
    let mut steps = Some(Vec::new());
    for vertices in others {
        let part = game.induced(&vertices);
        let r = part.ratios();
        if region::is_below_degree_bound(&part.graph, &r) {
            steps.iter_mut().for_each(|steps| steps.push(loss::by_degree(&part.graph).renamed(&vertices)));
            continue;
        }
        let free = region::free_elimination(&part.graph, &r, budget);
        if !stays_below_one(&free, &r, budget)? {
            return Ok(Place::Won(free.renamed(&vertices)));
        }
        open.push((vertices, part.graph, r, free));
    }
    for (vertices, graph, r, free) in open {
        let exact = match region::exactly(&graph, &r, reach, budget) {
            Ok(false) => return Ok(Place::Between),
            Ok(true) => true,
            Err(_) => false,
        };
        let quick = exact.then(|| loss::by_prefixes(&graph, 1.0, budget)).flatten();
        let slow = || exact.then(|| loss::by_prefixes(&graph, reach, budget)).flatten();
        match quick.or_else(|| by_walk(&graph, &r, &free, budget)).or_else(slow) {
            Some(step) => steps.iter_mut().for_each(|steps| steps.push(step.clone().renamed(&vertices))),
            None if exact => steps = None,
            None => return Ok(Place::Between),
        }
    }
    if let Some(steps) = &mut steps {
        steps.extend(loss::by_elimination(game, &chordal, Region::Open, budget)?);
    }
    Ok(Place::Inside(steps))
}

fn by_walk(graph: &Graph, r: &[Rational], free: &Elimination, budget: &Budget) -> Option<Loss> {
    // Failing a direct search, the search of `fractional` is repeated, so that all above its upper end is lost.
    let as_in_fractional = || {
        let ceiling = crate::shearer::threshold::threshold(free, Digits::default().bits(), budget).root.upper;
        let Ground::Walk(walk) = bracket(graph, &ceiling, Digits::default(), 0.0, effort(budget), budget).1 else {
            return None;
        };
        (r[0] <= from_f64(walk.scale)).then_some(walk)
    };
    let is_uniform = r.iter().all(|value| *value == r[0]);
    let walk = region::walk_for(graph, r, budget).or_else(|| is_uniform.then(as_in_fractional).flatten())?;
    Some(loss::by_walk(graph, &walk))
}
