//! Shearer's region by evaluation over a tree decomposition, with no coefficients.
//!
//! A vector is in the region exactly when Z is positive on every prefix of one vertex order, and so
//! exactly when it is positive on every subtree of the decomposition.

use super::narrow::{Probe, narrow};
use crate::exact::{Interval, One, from_f64, to_f64};
use crate::graph::Weights;
use crate::independence::decomposition::Decomposition;
use crate::independence::ring::{Ball, Balls, Cleared, Doubles};
use crate::{Budget, Rational, Stop};
use malachite_base::num::logic::traits::SignificantBits;

/// Decides membership in balls of growing precision, and exactly once that costs no more.
/// `guard` holds the bits that cancellation took, for the next probe.
pub(super) fn probe(
    decomposition: &Decomposition,
    n: usize,
    r: &[Rational],
    bits: u64,
    guard: &mut u64,
    budget: &Budget,
) -> Probe {
    let exact_bits: u64 = (0..n as u32).map(|v| Weights(r).of(v).denominator_ref().significant_bits()).sum();
    loop {
        let (bits, mut open) = (bits + *guard, false);
        let whole = decomposition.subtree_sums(&Balls { r: Weights(r), bits }, budget, |Ball { middle, radius }| {
            open = middle.unsigned_abs_ref() <= radius;
            !open && *middle > 0
        })?;
        if !open {
            return Ok(whole.map(|ball| Rational::from(ball.middle) >> bits));
        }
        if bits > exact_bits && decomposition.subtree_sums(&Cleared(Weights(r)), budget, |sum| *sum > 0)?.is_none() {
            return Ok(None);
        }
        *guard = *guard * 3 / 2 + 64;
    }
}

/// Narrows `root`, which holds r*. Doubles find the place, so that two proved probes often suffice.
pub(super) fn narrow_root(
    decomposition: &Decomposition,
    n: usize,
    root: &mut Interval,
    bits: u64,
    budget: &Budget,
) -> Result<(), Stop> {
    let (mut inside, mut outside) = (to_f64(&root.lower), to_f64(&root.upper));
    let (mut lost, tolerance) = (0.0, 0.5f64.powi(bits.min(46) as i32 + 2));
    while outside - inside > tolerance * outside {
        let middle = inside.midpoint(outside);
        match decomposition.subtree_sums(&Doubles(middle), budget, |sum| sum.mantissa > 0.0)? {
            Some(whole) => (inside, lost) = (middle, -whole.log2()),
            None => outside = middle,
        }
    }
    // A ball's radius grows like I(x), which is below (1+x)^n, while its middle shrinks like U(x).
    let mut guard = (lost + n as f64 * (1.0 + outside).log2()) as u64;
    let mut probe =
        |x: &Rational, bits: u64| probe(decomposition, n, std::slice::from_ref(x), bits, &mut guard, budget);
    for x in [inside * (1.0 - tolerance), outside * (1.0 + tolerance)].map(|x| from_f64(x).min(Rational::ONE)) {
        if root.lower < x && x < root.upper {
            if probe(&x, 64)?.is_some() { root.lower = x } else { root.upper = x }
        }
    }
    narrow(root, bits, budget, probe)
}
