//! One h and one g for all bears.

use crate::game::guesses_needed;
use crate::{Natural, Rational};
use malachite_base::num::arithmetic::traits::{DivRound, Lcm};
use malachite_base::rounding_modes::RoundingMode::Ceiling;
use rustc_hash::FxHashSet;

/// The divisions that are spent on trying small multiples.
const TRIALS: usize = 200_000;

/// Small h and g with h/g = `ratio`, with which bears that have these colours and guesses can all play.
/// No bear's own ratio is smaller.
pub(crate) fn numbers(bears: impl Iterator<Item = (Natural, Natural)>, ratio: &Rational) -> (Natural, Natural) {
    let (p, q) = ratio.numerator_and_denominator_ref();
    let bears: FxHashSet<(Natural, Natural)> = bears.map(|(h, g)| (h.clone(), g.min(h))).collect();
    // A bear at exactly the ratio needs a multiple of its h. One with room wastes fewer than g
    // guesses on the last, partial block, which any h past g / (q/p - g/h) makes up for.
    let (mut step, mut least) = (p.clone(), p.clone());
    for (h, g) in &bears {
        let room = q * h - p * g;
        if room == 0 { step = step.lcm(h) } else { least = least.max((g * h * p).div_round(room, Ceiling).0) }
    }
    let mut best = least.div_round(&step, Ceiling).0 * &step;
    if let Some(common) =
        bears.iter().try_fold(step, |common, (h, _)| Some(common.lcm(h)).filter(|common| *common < best))
    {
        best = common;
    }
    let small = (1..=TRIALS / (bears.len() + 20)).map(|k| p * Natural::from(k)).take_while(|h| *h < best);
    let fits = |new: &Natural| bears.iter().all(|(h, g)| guesses_needed(h, g, new) * p <= new * q);
    let h = small.into_iter().find(fits).unwrap_or_else(|| best.clone());
    let g = &h / p * q;
    (h, g)
}
