//! The independence polynomial, exactly.
//!
//! Components and joins are split first. Each remaining part goes to the method that an estimate
//! of the costs prefers.

mod binomial;
mod bitset;
mod branch;
mod cache;
pub(crate) mod choose;
pub(crate) mod decomposition;
mod forest;
pub(crate) mod order;
mod pivot;
pub(crate) mod polynomial;
mod residues;
pub(crate) mod ring;
pub(crate) mod small;
mod sweep;
#[cfg(test)]
mod tests;

pub use polynomial::Polynomial;

use crate::error::ensure;
use crate::exact::{One, balanced, product};
use crate::graph::{Graph, SmallGraph, Vertex, Weights};
use crate::{Budget, Natural, Rational, Result, Stop};
use choose::{Choice, Plan};
use decomposition::Decomposition;
use malachite_base::polynomial::Polynomial as _;
use polynomial::add_shifted;
use ring::{Cleared, Polynomials};

/// Without a deadline, work that is estimated at more seconds than this is not begun.
const DEFAULT_REACH: f64 = 3600.0;
/// Splits nest at most this deep, so that no graph overflows the stack.
const MAX_SPLITS: usize = 100;

/// The most estimated seconds that are worth beginning. Estimates are rough, so a deadline is stretched.
pub(crate) fn reach(budget: &Budget, default: f64) -> f64 {
    budget.seconds_left().map_or(default, |left| 10.0 * left * budget.threads() as f64)
}

/// The independence polynomial I(G,x).
///
/// A graph that is far out of reach is refused at once, with [`Stop::OutOfReach`].
///
/// ```
/// use hatguess::{Budget, graph, independence};
///
/// let polynomial = independence::polynomial(&graph::family("petersen")?, &Budget::default())?;
/// assert_eq!(polynomial.coefficients(), [1u8, 10, 30, 30, 5]);
/// # Ok::<(), hatguess::Error>(())
/// ```
pub fn polynomial(graph: &Graph, budget: &Budget) -> Result<Polynomial, Stop> {
    split(graph, reach(budget, DEFAULT_REACH), 0, budget).map(Polynomial)
}

/// The same, for a caller who will not spend more than about `reach` seconds.
pub(crate) fn polynomial_within(graph: &Graph, reach: f64, budget: &Budget) -> Result<Polynomial, Stop> {
    split(graph, reach, 0, budget).map(Polynomial)
}

/// The signed multivariate polynomial Z_G at `r`, which has one entry for each vertex.
///
/// ```
/// use hatguess::{Budget, exact, graph, independence};
///
/// let r = ["1/2", "1/3"].map(|text| exact::parse_fraction(text).unwrap());
/// let z = independence::signed_value(&graph::family("path:2")?, &r, &Budget::default())?;
/// assert_eq!(z.to_string(), "1/6");
/// # Ok::<(), hatguess::Error>(())
/// ```
pub fn signed_value(graph: &Graph, r: &[Rational], budget: &Budget) -> Result<Rational> {
    ensure!(r.len() == graph.n(), "{} values were given for {} vertices", r.len(), graph.n());
    if graph.n() <= 2000 && r.first().is_some_and(|first| r.iter().all(|value| value == first)) {
        return Ok(polynomial(graph, budget)?.at(&-&r[0]));
    }
    let (filled, _) = choose::narrow_decomposition(graph, reach(budget, DEFAULT_REACH), budget)?;
    let cleared = Decomposition::new(graph, &filled, budget)?.sum(&Cleared(Weights(r)), budget)?;
    Ok(Rational::from_integers(cleared, product(r.iter().map(Rational::to_denominator)).into()))
}

fn split(graph: &Graph, reach: f64, depth: usize, budget: &Budget) -> Result<Vec<Natural>, Stop> {
    if let Some(small) = SmallGraph::of(graph)
        && let Some(coefficients) = small::Counter::new().coefficients(&small)
    {
        return Ok(coefficients.iter().map(|&c| c.into()).collect());
    }
    budget.check()?;
    let each = |parts: &[Vec<Vertex>]| -> Result<Vec<_>, Stop> {
        parts.iter().map(|part| split(&graph.induced(part), reach, depth + 1, budget)).collect()
    };
    if depth < MAX_SPLITS {
        let parts = graph.components();
        if parts.len() > 1 {
            let size = choose::product_seconds(graph);
            if size > reach.log2() {
                return Err(choose::out_of_reach(0, size));
            }
            budget.fits(choose::answer_bytes(graph))?;
            return Ok(balanced(each(&parts)?, ring::multiply).unwrap_or_default());
        }
        let parts = if 2 * graph.max_degree() >= graph.n() { graph.co_components() } else { Vec::new() };
        if parts.len() > 1 {
            // A non-empty independent set of a join lies within one part.
            let mut sum = vec![Natural::ONE];
            each(&parts)?.iter().for_each(|part| add_shifted(&mut sum, &part[1..], 1));
            return Ok(sum);
        }
    }
    let choice = choose::choose(graph, reach, budget)?.within(reach)?;
    budget.fits(choose::answer_bytes(graph))?;
    match (run(graph, &choice, budget), &choice.plan) {
        (Err(Stop::Memory), Plan::Sweep(order)) if depth < MAX_SPLITS && order.log_peak > 8.0 => {
            // Conditioning on a vertex of the worst cut leaves two graphs with fewer states.
            let v = order.crowded;
            let without: Vec<Vertex> = graph.vertices().filter(|&w| w != v).collect();
            let with = without.iter().copied().filter(|&w| !graph.has_edge(v, w)).collect();
            let mut parts = each(&[without, with])?;
            let with = parts.pop().unwrap_or_default();
            add_shifted(&mut parts[0], &with, 1);
            Ok(parts.swap_remove(0))
        }
        (result, _) => result,
    }
}

pub(crate) fn run(graph: &Graph, choice: &Choice, budget: &Budget) -> Result<Vec<Natural>, Stop> {
    match &choice.plan {
        Plan::Decomposition(filled) => {
            Ok(Decomposition::new(graph, filled, budget)?.sum(&Polynomials, budget)?.into_coefficients_asc())
        }
        Plan::Sweep(order) => sweep::coefficients(graph, &order.vertices, budget),
        Plan::Branching => branch::coefficients(graph, budget),
    }
}
