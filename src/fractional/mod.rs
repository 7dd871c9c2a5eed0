//! The fractional hat chromatic number: the best ratio h/g with which the bears win.
//!
//! On a chordal graph it is 1/r*. On any graph it is at most 1/r*, and at least the reciprocal of
//! the threshold of each free elimination.

mod certify;

pub use certify::certified;

use crate::exact::{Digits, Interval, One, Zero};
use crate::graph::Weights;
use crate::graph::{Elimination, Graph, Vertex};
use crate::shearer::bounds::{Ground, bracket, degree_bound};
use crate::shearer::threshold::{Threshold, threshold};
use crate::shearer::{Parts, Surd, effort};
use crate::{Budget, Rational, Stop};

/// Without a deadline, the upper end gets exponential work of about this many seconds at most.
const DEFAULT_REACH: f64 = 3.0;
/// Components that are searched for the lower end. The first holds the largest star.
const SEARCHED_COMPONENTS: usize = 32;

/// The theorem behind one end of the interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// The null graph has no bears, and its value is 0 by convention.
    Convention,
    /// The bears win at every ratio up to 1/r* of a chordal component.
    ChordalTheorem,
    /// The bears win by a free elimination, which covers every chordal subgraph.
    FreeElimination,
    /// The bears lose at every ratio above 1/r*.
    Shearer,
    /// Messages on the arcs bound r* from below.
    Walk,
    /// Shearer's lemma bounds r* by the maximum degree.
    Degree,
}

impl Reason {
    /// The idea, in a sentence.
    pub fn in_words(self) -> &'static str {
        match self {
            Self::Convention => "with no bears every game is lost, and the value is 0 by convention",
            Self::ChordalTheorem => "the chordal theorem (Blažej, Dvořák and Opler): the bears win up to 1/r*",
            Self::FreeElimination => "the strategy of the chordal theorem, on a free elimination of the graph",
            Self::Shearer => "Shearer's bound: they lose above 1/r*, where r* is the least positive root of I(G,-x)",
            Self::Walk => "the walk bound on Shearer's threshold r*, which was not reached; --timeout buys more work",
            Self::Degree => "Shearer's lemma for the maximum degree",
        }
    }

    /// A short, stable name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Convention => "convention",
            Self::ChordalTheorem => "chordal-theorem",
            Self::FreeElimination => "free-elimination",
            Self::Shearer => "shearer",
            Self::Walk => "walk",
            Self::Degree => "degree",
        }
    }
}

/// What is proved about the fractional hat chromatic number of a graph.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fractional {
    /// Decimals with the value between them.
    pub bounds: Interval,
    /// The value, where it is proved to be an integer or a quadratic irrational.
    pub exact: Option<Surd>,
    /// A chordless cycle, or `None` if the graph is chordal.
    pub hole: Option<Vec<Vertex>>,
    /// Why the value is at least the lower end.
    pub lower_reason: Reason,
    /// Why the value is at most the upper end.
    pub upper_reason: Reason,
    /// Why work ended early, if that left the bounds wider than they would be.
    pub stopped: Option<Stop>,
    pub(crate) witness: Witness,
}

/// What a certificate of the two ends is built from.
#[derive(Clone, Debug)]
pub(crate) struct Witness {
    pub chordal: Elimination,
    /// The free elimination behind the lower end, where the chordal components do not give it.
    pub free: Option<Elimination>,
    pub others: Vec<(Vec<Vertex>, Ground)>,
}

impl Fractional {
    /// Whether the graph is chordal.
    pub fn is_chordal(&self) -> bool {
        self.hole.is_none()
    }
}

/// Bounds on the fractional hat chromatic number: to `digits` on a chordal graph, and true on any.
///
/// ```
/// use hatguess::{Budget, Digits, fractional, graph};
///
/// let value = fractional::fractional(&graph::family("path:3")?, Digits::default(), &Budget::default());
/// assert_eq!(value.exact.unwrap().to_string(), "(3+sqrt(5))/2");
/// # Ok::<(), hatguess::Error>(())
/// ```
pub fn fractional(graph: &Graph, digits: Digits, budget: &Budget) -> Fractional {
    bounds(graph, digits, |_| true, budget)
}

/// The same, where the root of a component is computed only if `may_use_root` allows it.
pub(crate) fn bounds(
    graph: &Graph,
    digits: Digits,
    may_use_root: impl Fn(&Graph) -> bool,
    budget: &Budget,
) -> Fractional {
    let Parts { chordal, others, hole } = Parts::of(graph);
    let mut result = Fractional {
        bounds: Interval::point(Rational::ZERO),
        exact: Some(Rational::ZERO.into()),
        hole,
        lower_reason: Reason::Convention,
        upper_reason: Reason::Convention,
        stopped: None,
        witness: Witness { chordal, free: None, others: Vec::new() },
    };
    if result.witness.chordal.len() > 0 {
        let Threshold { root, reciprocal, stopped } = threshold(&result.witness.chordal, digits.bits(), budget);
        (result.bounds, result.exact, result.stopped) = (root.reciprocal(), reciprocal, stopped);
        (result.lower_reason, result.upper_reason) = (Reason::ChordalTheorem, Reason::Shearer);
    }
    let reach = budget.seconds_left().map_or(DEFAULT_REACH, |left| 2.0 * left * budget.threads() as f64);
    let vertices_in_all = others.iter().map(Vec::len).sum::<usize>() as f64;
    for (index, vertices) in others.into_iter().enumerate() {
        let part = graph.induced(&vertices);
        let mut ground = Ground::Degree;
        if degree_bound(part.max_degree()) * &result.bounds.lower < 1 {
            let ceiling = if index < SEARCHED_COMPONENTS {
                result.raise(&part, &vertices, digits, budget)
            } else {
                Rational::ONE
            };
            let share = part.n() as f64 / vertices_in_all;
            let reach = if may_use_root(&part) { reach * share } else { 0.0 };
            let (root, stopped);
            (root, ground, stopped) = bracket(&part, &ceiling, digits, reach, effort(budget) * share, budget);
            result.stopped = result.stopped.or(stopped.filter(|stop| *stop == Stop::Cancelled));
            result.widen(Rational::ONE / root.lower, &ground);
        }
        result.witness.others.push((vertices, ground));
    }
    result.bounds = result.bounds.rounded(digits);
    result
}

impl Fractional {
    /// Searches a component for a better lower end, and returns an upper bound on its r*.
    fn raise(&mut self, part: &Graph, vertices: &[Vertex], digits: Digits, budget: &Budget) -> Rational {
        let free = crate::graph::free_elimination::search(part, Weights(&[1.0]), effort(budget), &budget.share(0.3));
        let ceiling = threshold(&free, digits.bits(), &budget.share(0.5)).root.upper;
        let lower = Rational::ONE / &ceiling;
        if lower > self.bounds.lower {
            (self.bounds.lower, self.lower_reason) = (lower, Reason::FreeElimination);
            self.witness.free = Some(free.renamed(vertices));
        }
        ceiling
    }

    /// Takes in a component whose value is at most `upper`.
    fn widen(&mut self, upper: Rational, ground: &Ground) {
        self.exact.take_if(|exact| exact.compare(&upper).is_lt());
        if upper > self.bounds.upper {
            self.bounds.upper = upper;
            self.upper_reason = match ground {
                Ground::Root => Reason::Shearer,
                Ground::Walk(_) => Reason::Walk,
                Ground::Degree => Reason::Degree,
            };
        }
    }
}
