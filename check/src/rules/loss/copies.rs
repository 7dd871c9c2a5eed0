//! `copies`: no law on several copies of each hat has the properties that a winning strategy would give it.
//!
//! The [law](super::law) gives each bear an excess, whose mean is 0 whatever the events do that are blind to it. So its mean
//! is still 0 after it is multiplied by any function of those. It also gives squares, whose mean is at least 0. The step
//! names such multipliers and squares. If their sum is negative on every orbit of possible outcomes, its mean is negative
//! too, and so no strategy wins.
//!
//! With independent copies only the ratios g/h count. A win with smaller ones gives a win with exactly those of the step:
//! multiply a bear's h and g by the step's h, and add guesses. So all games with at most these ratios are lost.
//!
//! Trees may then hang on the bears. By the rule `leaf`, a leaf with a ratio r < 1 goes if the ratio of its neighbour is
//! divided by 1 - r. That argument needs only that no third bear sees the leaf or is seen by it, so sight may be directed.

use super::events::Outcome;
use super::law::{Chance, Hat, Law, Mirrors, too_long};
use super::remainder::Remainder;
use crate::error::{ensure, require};
use crate::exact::{One, ratio};
use crate::game::Game;
use crate::graph::Vertex;
use crate::meter::Meter;
use crate::rules::LossRule;
use crate::strict::narrow;
use crate::{Error, Natural, Rational, Result};
use malachite_base::num::arithmetic::traits::Ceiling;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// No law on several copies of each hat fits a win. The lists are for the first bears, and the others are trees.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Copies {
    pub bears: Vec<Vertex>,
    pub copies: Vec<u8>,
    pub colors: Vec<u32>,
    pub guesses: Vec<u32>,
    pub distinct: bool,
    pub symmetries: Vec<Vec<Vertex>>,
    /// For each bear, by the outcome of the events that are blind to its first one. Those not listed are 0.
    pub multipliers: Vec<Vec<(Outcome, i64)>>,
    pub squares: Vec<Square>,
}

/// A vector, by the outcome of the events that involve the last copy of no `own` hat. Those not listed are 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Square {
    pub own: Vec<Vertex>,
    pub weight: u64,
    pub vectors: Vec<(Outcome, Vec<i64>)>,
}

impl Copies {
    /// The numbers of each bear that has copies.
    #[doc(hidden)]
    pub fn hats(&self) -> Vec<Hat> {
        let numbers = self.copies.iter().zip(&self.colors).zip(&self.guesses);
        numbers.map(|((&copies, &colors), &guesses)| Hat { copies, colors, guesses }).collect()
    }
}

impl LossRule for Copies {
    fn apply(&self, left: &mut Remainder<'_>) -> Result<()> {
        check(&left.take(&self.bears)?, self, left.meter)
    }

    fn bounds_ratios(&self) -> bool {
        !self.distinct
    }
}

/// The ratio of a bear that has lost a leaf is rounded up to so many bits.
const BITS: u32 = 64;
const BYTES_PER_RATIO: usize = 120;
const BYTES_PER_ENTRY: usize = 48;
const STEPS_PER_LOOKUP: usize = 8;

/// The bears of the game are in the order of the step.
pub fn check(game: &Game, step: &Copies, meter: &Meter) -> Result<()> {
    let n = step.copies.len();
    let are_as_long = [step.colors.len(), step.guesses.len(), step.multipliers.len()] == [n; 3];
    ensure!(are_as_long && n <= game.graph().n(), "copies: the lists must be equally long, and no longer than bears");
    meter.hold(game.graph().n(), BYTES_PER_RATIO)?;
    let hats = step.hats();
    let core = game.part(&Vec::from_iter(0..narrow(n)), meter)?;
    let law = Law::new(&core, &hats, step.distinct, &step.symmetries, meter)?;
    if step.distinct {
        let is_the_game = game.colors() == step.colors && game.guesses() == step.guesses;
        require!(is_the_game, "distinct: the colours and guesses must be those of all the bears");
    } else {
        for (v, (r, hat)) in ratios_without_trees(game, n, meter)?.iter().zip(&hats).enumerate() {
            meter.multiply(r, &Natural::ONE)?;
            require!(r * Rational::from(hat.colors) <= hat.guesses, "guesses: bears[{v}] has a larger ratio");
        }
    }
    let terms = Terms::new(&law, step, meter)?;
    law.orbits(meter, |orbit| {
        let mut sum = 0i128;
        for &outcome in orbit {
            sum = terms.on(outcome, meter)?.and_then(|terms| sum.checked_add(terms)).ok_or_else(too_long)?;
        }
        require!(sum < 0, "multipliers: the sum is not negative on the orbit of the outcome {}", orbit[0]);
        Ok(())
    })
}

/// The ratio that a bear gets when its leaf goes, rounded up. That of the leaf must be below 1.
pub fn without_leaf(own: &Rational, leaf: &Rational) -> Rational {
    Rational::from(((own / (Rational::ONE - leaf)) << BITS).ceiling()) >> BITS
}

/// Upper bounds on the ratios of the first n bears, once the others have gone as leaves, the last one first.
fn ratios_without_trees(game: &Game, n: usize, meter: &Meter) -> Result<Vec<Rational>> {
    let mut ratios = Vec::with_capacity(game.graph().n());
    for (g, h) in game.guesses().iter().zip(game.colors()) {
        meter.reduce(g, h)?;
        meter.keep(2, g.max(h))?;
        ratios.push(ratio(g, h));
    }
    for leaf in (narrow(n)..narrow(game.graph().n())).rev() {
        let around = game.graph().neighbours(leaf);
        let [v] = around[..around.partition_point(|&w| w < leaf)] else {
            return Err(Error::Rejected(format!("bears: bears[{leaf}] must have exactly one neighbour before it")));
        };
        let (r, own) = (&ratios[leaf as usize], &ratios[v as usize]);
        require!(*r < 1 && *own < 1, "bears: the ratio of bears[{leaf}] or of its neighbour reaches 1");
        meter.reduce(own, r)?;
        ratios[v as usize] = without_leaf(own, r);
    }
    ratios.truncate(n);
    Ok(ratios)
}

/// The multipliers and the squares of a step, ready to be looked up.
struct Terms<'a> {
    multipliers: Vec<(Chance, Table<'a, i64>)>,
    squares: Vec<(u64, Mirrors, Table<'a, Vec<i64>>)>,
}

/// A function of the outcome of some events.
type Table<'a, T> = FxHashMap<Outcome, &'a T>;

fn table<'a, T>(entries: &'a [(Outcome, T)], events: Outcome, meter: &Meter) -> Result<Table<'a, T>> {
    meter.hold(entries.len(), BYTES_PER_ENTRY)?;
    ensure!(entries.is_sorted_by(|a, b| a.0 < b.0), "the outcomes must increase");
    require!(entries.iter().all(|(outcome, _)| outcome & !events == 0), "an outcome holds an event that it may not");
    Ok(entries.iter().map(|(outcome, value)| (*outcome, value)).collect())
}

impl<'a> Terms<'a> {
    fn new(law: &Law, step: &'a Copies, meter: &Meter) -> Result<Self> {
        let mut terms = Self { multipliers: Vec::new(), squares: Vec::new() };
        for (v, entries) in step.multipliers.iter().enumerate().filter(|(_, entries)| !entries.is_empty()) {
            let chance = law.chance(narrow(v));
            let values = table(entries, chance.blind, meter).map_err(|error| error.at(format!("multipliers[{v}]")))?;
            terms.multipliers.push((chance, values));
        }
        for (place, Square { own, weight, vectors }) in step.squares.iter().enumerate() {
            let at = |error: Error| error.at(format!("squares[{place}]"));
            let are_as_long = vectors.windows(2).all(|pair| pair[0].1.len() == pair[1].1.len());
            ensure!(are_as_long, "squares[{place}]: the vectors must be equally long");
            let mirrors = law.mirrors(own, meter).map_err(at)?;
            let values = table(vectors, mirrors.seen, meter).map_err(at)?;
            terms.squares.push((*weight, mirrors, values));
        }
        Ok(terms)
    }

    /// Their sum on a possible outcome, unless it overflows.
    fn on(&self, outcome: Outcome, meter: &Meter) -> Result<Option<i128>> {
        meter.work(self.multipliers.len(), STEPS_PER_LOOKUP)?;
        meter.work(self.squares.len(), STEPS_PER_LOOKUP)?;
        let mut sum = Some(0i128);
        let mut add = |term: Option<i128>| sum = sum.zip(term).and_then(|(sum, term)| sum.checked_add(term));
        for (chance, values) in &self.multipliers {
            if let Some(&&multiplier) = values.get(&(outcome & chance.blind)) {
                let right = if outcome & chance.event != 0 { chance.colors } else { 0 };
                let excess = i128::from(right).checked_sub(chance.open(outcome).into());
                add(excess.and_then(|excess| excess.checked_mul(multiplier.into())));
            }
        }
        for (weight, mirrors, values) in &self.squares {
            let Some(vector) = values.get(&(outcome & mirrors.seen)) else { continue };
            for (times, mirror) in &mirrors.weighted {
                meter.work(vector.len().max(1), STEPS_PER_LOOKUP)?;
                let Some(image) = values.get(&(mirror.of(outcome) & mirrors.seen)) else { continue };
                add(product(vector, image)
                    .and_then(|dot| dot.checked_mul((*weight).into())?.checked_mul((*times).into())));
            }
        }
        Ok(sum)
    }
}

fn product(a: &[i64], b: &[i64]) -> Option<i128> {
    a.iter().zip(b).try_fold(0i128, |sum, (&a, &b)| sum.checked_add(i128::from(a).checked_mul(b.into())?))
}
