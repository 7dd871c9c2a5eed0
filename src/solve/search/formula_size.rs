//! An estimate of a formula's size, by which the search chooses. The checker does not rely on it.

use crate::game::Game;
use crate::meter::Meter;
use crate::{Budget, Result};
use hatguess_check::rules::loss::formula::{COMPARED, Count, Encoding, Extras, Indexing};

/// The literals that compare one pair of variables in breaking a swap.
const LITERALS_PER_PAIR: f64 = 9.0;

/// A count needs Z on the fixed bears. A formula is no candidate if that takes more steps, since many are looked at.
const STEPS_FOR_COUNTS: u64 = 200_000;

/// The literals that say that at most `most` of `count` are true.
fn at_most(count: f64, most: usize) -> f64 {
    count * if most == 1 { 14.0 } else { 4.0 * (count.min(most as f64) + 2.0) }
}

/// About the number of literals, and at least that, without building them.
pub(crate) fn literals(game: &Game, encoding: &Encoding, budget: &Budget) -> Result<f64> {
    let meter = Meter::new(budget);
    let indexing = Indexing::new(game, encoding, &meter)?;
    let Extras { perfect, symmetry } = encoding.extras();
    let mut literals = indexing.count_colorings(&indexing.free)? as f64 * indexing.bears.len() as f64;
    for (&(v, h), index) in indexing.free.iter().zip(&indexing.indices[indexing.fixed_count..]) {
        let g = usize::try_from(&game.guesses()[v]).map_or(h, |g| g.min(h));
        literals += at_most(index.count as f64, g);
        if perfect && g > 1 {
            literals += at_most(index.count as f64, h - g);
        }
        if symmetry {
            literals += h as f64 * COMPARED as f64 * LITERALS_PER_PAIR;
        }
    }
    for count in Count::all(game, encoding, &indexing, &Meter::with_steps(budget, STEPS_FOR_COUNTS))? {
        let colorings: f64 = count.over.iter().map(|&(_, h)| h as f64).product();
        literals += at_most(colorings * count.places.len() as f64, count.most);
    }
    if perfect {
        let owned = indexing.bears.iter().zip(&indexing.indices);
        literals += owned.map(|(&v, index)| 2.0 * game.graph().degree(v) as f64 * index.count as f64).sum::<f64>();
    }
    Ok(literals)
}
