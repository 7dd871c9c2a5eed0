//! The questions that can be asked of any graph.

use super::answer::{Answer, Finding};
use super::games::{Frontier, HatNumber, Verdict};
use super::local_lemma::{Events, LocalLemma};
use super::per_vertex::PerVertex;
use super::polynomials::{Evaluation, Poly, Region, Root, Signed};
use super::ratios::Fractional;
use super::record::Sort;
use super::sets::{Hardcore, Largest, Zeros};
use super::structure::{Chordal, Converted, Info};
use crate::error::ensure;
use crate::exact::One;
use crate::formats::{self, Format, Reading};
use crate::game::{Kind, Outcome};
use crate::graph::chordality;
use crate::independence::{Family, Observables};
use crate::{Budget, Digits, Error, Graph, Natural, Rational, Result, Stop};
use crate::{construct, fractional, independence, room, shearer, solve};
use std::time::Duration;

/// A search could run for ever, so it gets this long where the budget has no deadline.
const DEFAULT_SEARCH: Duration = Duration::from_secs(60);

/// A question about a graph. Those that can come with a proof have a field `certificate`, which asks for it.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the fields are the flags of the same names, in docs/commands.md")]
pub enum Request {
    /// The fractional hat chromatic number.
    Fractional { digits: Digits, certificate: bool },
    /// The independence polynomial, and perhaps its value at a point.
    Poly { at: Option<Rational> },
    /// The polynomial that counts cliques or matchings instead.
    PolyOf { of: Family, at: Option<Rational> },
    /// The value of a polynomial at one point, without its coefficients.
    Value { of: Family, value: Rational },
    /// The signed multivariate polynomial Z_G.
    Signed { values: PerVertex<Rational> },
    /// The smallest positive root of I(G,-x).
    Root { digits: Digits },
    /// Whether some probabilities lie in Shearer's region.
    Region { prob: PerVertex<Rational> },
    /// A strategy with this ratio h/g for all bears.
    Ratio { ratio: Rational, certificate: bool },
    /// A strategy with g/h at most these values.
    Probabilities { prob: PerVertex<Rational>, certificate: bool },
    /// Who wins exactly this game.
    Solve { colors: PerVertex<Natural>, guesses: PerVertex<Natural>, options: solve::Options, certificate: bool },
    /// The hat guessing number.
    Number { guesses: u64, options: solve::Options, certificate: bool },
    /// Whether the graph is chordal.
    Chordal,
    /// How the input was understood, with or without all names and edges.
    Info { lists_all: bool },
    /// The graph in another format.
    Convert { to: Format },
    /// A polynomial, and whether all its zeros are real.
    RealRooted { of: Family, at: Option<Rational> },
    /// An independent set of the greatest weight. Without weights, each is 1.
    Largest { weights: Option<PerVertex<Rational>>, count: bool },
    /// The hard-core model.
    Hardcore { fugacity: PerVertex<Rational>, wanted: Observables },
    /// All complex zeros of a polynomial.
    Zeros { of: Family, digits: Digits },
    /// What the Local Lemma says about some events.
    LocalLemma(Events),
    /// The maximal won and the minimal lost colour vectors.
    Frontier { up_to: PerVertex<Natural>, guesses: PerVertex<Natural>, options: solve::Options },
}

impl Request {
    /// The request for a polynomial, perhaps with its value at a point.
    pub fn poly(of: Family, at: Option<Rational>) -> Self {
        if of == Family::Independence { Self::Poly { at } } else { Self::PolyOf { of, at } }
    }

    /// This request, with any field that some conditions name and that is found only on demand.
    #[must_use]
    pub fn for_conditions<'a>(self, mut conditions: impl Iterator<Item = &'a str>) -> Self {
        let needs_zeros = conditions.any(|text| text.replace('-', "_").contains("real_rooted"));
        match self {
            Self::Poly { at } if needs_zeros => Self::RealRooted { of: Family::Independence, at },
            Self::PolyOf { of, at } if needs_zeros => Self::RealRooted { of, at },
            other => other,
        }
    }

    /// The polynomial that it is about, and the point at which that is to be evaluated beside its coefficients.
    pub(crate) fn polynomial(&self) -> (Family, Option<&Rational>) {
        match self {
            Self::Poly { at } => (Family::Independence, at.as_ref()),
            Self::PolyOf { of, at } | Self::RealRooted { of, at } => (*of, at.as_ref()),
            Self::Value { of, .. } | Self::Zeros { of, .. } => (*of, None),
            _ => (Family::Independence, None),
        }
    }

    /// The answer for one graph. Work that is stopped gives an answer too, with what is known.
    pub fn answer(&self, reading: &Reading, budget: &Budget) -> Result<Answer> {
        self.answer_with(reading, &solve::Memory::default(), budget)
    }

    /// The same, where a search uses a memory of decided games, and adds to it.
    pub fn answer_with(&self, reading: &Reading, memory: &solve::Memory, budget: &Budget) -> Result<Answer> {
        let solver = |options: &solve::Options| solve::Solver::new(*options, memory.clone());
        let graph = &reading.graph;
        let (kind, searching) = (&reading.kind, || budget.clone().or_timeout(DEFAULT_SEARCH));
        ensure!(
            *kind == Kind::Plain
                || matches!(self, Self::Solve { .. } | Self::Number { .. } | Self::Frontier { .. } | Self::Info { .. }),
            "this command has no meaning for the {0} game; `solve` and `number` take --{0}",
            kind.name()
        );
        if !self.has_room(graph) {
            let (Self::Solve { certificate, .. }
            | Self::Ratio { certificate, .. }
            | Self::Probabilities { certificate, .. }) = self
            else {
                return Err(Stop::Memory.into());
            };
            let unknown =
                construct::Verdict::unknown(format!("The work was not begun: {}.", Stop::Memory), Some(Stop::Memory));
            return Ok(Answer { m: kind.size(graph), ..judged(graph, unknown, *certificate) });
        }
        let answer = match self {
            Self::Fractional { digits, certificate } => fractional_number(graph, *digits, *certificate, budget)?,
            Self::Poly { .. } | Self::PolyOf { .. } | Self::RealRooted { .. } => self.coefficients(graph, budget)?,
            Self::Largest { weights, count } => {
                let weights =
                    weights.as_ref().unwrap_or(&PerVertex::All(Rational::ONE)).or_from_file(reading, "weights")?;
                unless_stopped::<_, Largest>(graph, independence::largest(graph, &weights, *count, budget))?
            }
            Self::Hardcore { fugacity, wanted } => {
                let fugacities = fugacity.or_from_file(reading, "fugacity")?;
                unless_stopped::<_, Hardcore>(graph, independence::hardcore(graph, &fugacities, *wanted, budget))?
            }
            Self::Zeros { of, digits } => {
                let discs = of.polynomial(graph, budget).and_then(|polynomial| Ok(polynomial.zeros(*digits, budget)?));
                unless_stopped::<_, Zeros>(graph, discs)?
            }
            Self::Value { of, value } => {
                let value = or_stop(of.value(graph, value, budget))?;
                let stopped = value.as_ref().err().copied();
                found(graph, Evaluation { value: value.ok() }, stopped)
            }
            Self::Signed { values } => {
                let value = or_stop(independence::signed_value(graph, &values.on(graph, "signed")?, budget))?;
                let stopped = value.as_ref().err().copied();
                found(graph, Signed { signed_value: value.ok() }, stopped)
            }
            Self::Root { digits } => root(graph, *digits, budget),
            Self::Region { prob } => {
                let inside = or_stop(shearer::contains(graph, &prob.on(graph, "prob")?, budget))?;
                found(graph, Region { inside: inside.ok() }, inside.err())
            }
            Self::LocalLemma(events) => {
                let lemma = events.answer(reading, budget)?;
                // True bounds on the margin are an answer.
                let is_undecided = lemma.inside.is_none() || lemma.unsolved.is_some();
                let stopped = lemma.unsolved.or(lemma.unfinished);
                Answer { is_undecided, ..found(graph, lemma, stopped) }
            }
            Self::Ratio { ratio, certificate } => {
                judged(graph, construct::for_ratio(graph, ratio, budget)?, *certificate)
            }
            Self::Probabilities { prob, certificate } => {
                judged(graph, construct::for_probabilities(graph, &prob.on(graph, "prob")?, budget)?, *certificate)
            }
            Self::Solve { colors, guesses, options, certificate } => {
                let game = colors.game(guesses, graph)?.with_kind(kind.clone())?;
                let (verdict, trials) = solver(options).solve_with_trials(&game, &searching())?;
                Answer { finding: Verdict::after(&verdict, &trials).into(), ..judged(graph, verdict, *certificate) }
            }
            Self::Frontier { up_to, guesses, options } => {
                let largest = up_to.game(guesses, graph)?.with_kind(kind.clone())?;
                let solve::Frontier { won, lost, open, stopped } = solver(options).frontier(&largest, &searching())?;
                Answer { is_undecided: !open.is_empty(), ..found(graph, Frontier { won, lost, open }, stopped) }
            }
            Self::Number { guesses, options, certificate } => {
                let number = solver(options).number(graph, kind, *guesses, &searching())?;
                let answer = found(graph, HatNumber::of(&number, *guesses), number.stopped);
                let is_undecided = number.lower < number.upper;
                Answer { is_undecided, certificate: certificate.then_some(Some(number.certificate)), ..answer }
            }
            Self::Chordal => found(graph, Chordal::from(chordality(graph)), None),
            Self::Info { lists_all } => found(graph, Info::of(reading, *lists_all), None),
            Self::Convert { to } => found(graph, Converted { text: formats::write(graph, *to)? }, None),
        };
        Ok(Answer { m: kind.size(graph), ..answer })
    }

    /// Whether the system has room for the copies of the graph and the numbers on its vertices, which no budget counts.
    fn has_room(&self, graph: &Graph) -> bool {
        const BYTES_PER_EDGE: usize = 16;
        /// Asking for less than this would cost a stream more than it could save.
        const SMALL: usize = 1 << 20;
        // As measured on long paths.
        let bytes_per_vertex = match self {
            Self::Info { .. } | Self::Convert { .. } | Self::Chordal => return true,
            Self::Fractional { .. } | Self::Root { .. } => 50,
            Self::Region { .. } => 100,
            Self::Poly { .. } | Self::PolyOf { .. } | Self::Value { .. } | Self::Signed { .. } => 230,
            Self::RealRooted { .. } | Self::Zeros { .. } => 230,
            Self::Largest { .. } | Self::Hardcore { .. } | Self::LocalLemma(_) => 420,
            Self::Ratio { .. } | Self::Probabilities { .. } => 280,
            Self::Solve { .. } | Self::Number { .. } | Self::Frontier { .. } => 420,
        };
        let bytes = bytes_per_vertex * graph.n() + BYTES_PER_EDGE * graph.m();
        bytes < SMALL || room::has_room(bytes)
    }

    fn coefficients(&self, graph: &Graph, budget: &Budget) -> Result<Answer> {
        let (of, at) = self.polynomial();
        let polynomial = match or_stop(of.polynomial(graph, budget))? {
            Ok(polynomial) => polynomial,
            Err(stop) => {
                let known = Poly { known_coefficients: Some(of.first_coefficients(graph)), ..Poly::default() };
                return Ok(found(graph, known, Some(stop)));
            }
        };
        let value = at.map(|x| polynomial.at_within(x, budget)).transpose();
        let is_real = matches!(self, Self::RealRooted { .. }).then(|| polynomial.is_real_rooted(budget)).transpose();
        let stopped = value.as_ref().err().copied().or(is_real.err());
        let poly = Poly { real_rooted: is_real.unwrap_or(None), ..Poly::of(polynomial, value.unwrap_or(None)) };
        Ok(found(graph, poly, stopped))
    }

    /// Whether it takes the weights that the graph's file gives.
    pub(super) fn uses_weights(&self) -> bool {
        matches!(self, Self::Largest { weights: Some(list), .. } | Self::Hardcore { fugacity: list, .. } if list.is_from_file())
    }

    /// What the reading of a graph changes about this answer, beyond what its own warnings say.
    #[doc(hidden)]
    pub fn doubt(&self, reading: &Reading) -> Option<String> {
        if matches!(self, Self::Largest { weights: None, .. }) && reading.has_weights() {
            return Some("every weight was taken as 1; --weights graph takes those of the file".into());
        }
        let counts_matchings = self.polynomial().0 == Family::Matching;
        let edges = match reading.repeated {
            1 if counts_matchings => "1 repeated edge was".into(),
            count @ 2.. if counts_matchings => format!("{count} repeated edges were"),
            _ => return None,
        };
        Some(format!("{edges} merged, so these are the matchings of the simple graph, and not of the multigraph"))
    }

    /// The names of the fields that an answer may have, besides `certificate` and those that say why it is undecided.
    pub fn fields(&self) -> Vec<&'static str> {
        self.sorts().map(|(name, _)| name).collect()
    }

    /// Those of them that hold numbers.
    pub fn numeric_fields(&self) -> Vec<&'static str> {
        self.sorts().filter(|(_, sort)| *sort == Sort::Number).map(|(name, _)| name).collect()
    }

    pub(super) fn sorts(&self) -> impl Iterator<Item = (&'static str, Sort)> {
        let own = match self {
            Self::Fractional { .. } => Fractional::SORTS,
            Self::Poly { .. } | Self::PolyOf { .. } | Self::RealRooted { .. } => Poly::SORTS,
            Self::Largest { .. } => Largest::SORTS,
            Self::Hardcore { .. } => Hardcore::SORTS,
            Self::Zeros { .. } => Zeros::SORTS,
            Self::Value { .. } => Evaluation::SORTS,
            Self::Signed { .. } => Signed::SORTS,
            Self::Root { .. } => Root::SORTS,
            Self::Region { .. } => Region::SORTS,
            Self::LocalLemma(_) => LocalLemma::SORTS,
            Self::Ratio { .. } | Self::Probabilities { .. } | Self::Solve { .. } => Verdict::SORTS,
            Self::Number { .. } => HatNumber::SORTS,
            Self::Frontier { .. } => Frontier::SORTS,
            Self::Chordal => Chordal::SORTS,
            Self::Info { .. } => Info::SORTS,
            Self::Convert { .. } => Converted::SORTS,
        };
        let is_asked_for = move |(name, _): &(&str, Sort)| match (*name, self) {
            ("value", Self::Poly { at } | Self::PolyOf { at, .. } | Self::RealRooted { at, .. }) => at.is_some(),
            ("real_rooted", Self::Poly { .. } | Self::PolyOf { .. }) => false,
            ("tried" | "closest" | "blocking", _) => false,
            ("count", Self::Largest { count, .. }) => *count,
            _ => true,
        };
        let own = own.iter().copied().filter(is_asked_for);
        [("n", Sort::Number), ("m", Sort::Number)].into_iter().chain(own)
    }
}

/// An answer that is undecided exactly if it was stopped.
pub(super) fn found(graph: &Graph, finding: impl Into<Finding>, stopped: Option<Stop>) -> Answer {
    let is_undecided = stopped.is_some();
    Answer { n: graph.n(), m: graph.m(), finding: finding.into(), stopped, certificate: None, is_undecided }
}

/// Parts a stop, which is an answer, from the other errors.
fn or_stop<T>(result: Result<T>) -> Result<Result<T, Stop>> {
    match result {
        Err(Error::Stopped(stop)) => Ok(Err(stop)),
        other => other.map(Ok),
    }
}

/// The answer with a finding of the kind `F`, which is empty if the work was stopped.
fn unless_stopped<T, F: From<T> + Default + Into<Finding>>(graph: &Graph, result: Result<T>) -> Result<Answer> {
    Ok(match or_stop(result)? {
        Ok(known) => found(graph, F::from(known), None),
        Err(stop) => found(graph, F::default(), Some(stop)),
    })
}

fn fractional_number(graph: &Graph, digits: Digits, wants_proof: bool, budget: &Budget) -> Result<Answer> {
    let (value, proof) = if wants_proof {
        let (value, proof) = fractional::with_certificate(graph, digits, budget);
        (value, Some(or_stop(proof)?))
    } else {
        (fractional::fractional(graph, digits, budget), None)
    };
    let unproved = proof.as_ref().and_then(|proof| proof.as_ref().err().copied());
    let (stopped, is_undecided) = (unproved.or(value.stopped), value.is_cut_short || unproved.is_some());
    Ok(Answer { certificate: proof.map(Result::ok), is_undecided, ..found(graph, Fractional::from(value), stopped) })
}

pub(super) fn root(graph: &Graph, digits: Digits, budget: &Budget) -> Answer {
    let root = shearer::root(graph, digits, budget);
    let stopped = root.as_ref().and_then(|root| root.stopped);
    // With no deadline, bounds are all that is expected of a graph that is out of reach.
    let is_expected =
        matches!(stopped, Some(Stop::OutOfReach { .. } | Stop::Overrun)) && budget.seconds_left().is_none();
    let answer = found(graph, root.map(Root::from).unwrap_or_default(), stopped);
    Answer { is_undecided: stopped.is_some() && !is_expected, ..answer }
}

fn judged(graph: &Graph, verdict: construct::Verdict, wants_proof: bool) -> Answer {
    let answer = found(graph, Verdict::from(&verdict), verdict.stopped);
    let is_undecided = verdict.outcome == Outcome::Unknown || verdict.stopped.is_some();
    Answer { is_undecided, certificate: wants_proof.then_some(verdict.certificate), ..answer }
}
