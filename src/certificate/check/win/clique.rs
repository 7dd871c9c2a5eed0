//! `clique`: bears who all see each other win if Σ g/h >= 1.
//!
//! Let L be the least common multiple of the h, and s = Σ c·L/h modulo L, over the hats c. Lay
//! intervals of the lengths g·L/h end to end from 0, one for each bear. Each bear bets that s lies in
//! its own. As its hat varies, s moves in steps of L/h, so that bet is at most g colours. If the
//! intervals reach L, one of them holds s.

use super::groups::{Won, check_lengths};
use crate::error::require;
use crate::exact::{One, Zero};
use crate::game::{Block, Number, Rule};
use crate::graph::Vertex;
use crate::meter::Meter;
use crate::{Natural, Result};
use malachite_base::num::arithmetic::traits::Lcm;

pub(super) fn check(bears: &[Vertex], colors: &[Number], guesses: &[Number], meter: &Meter) -> Result<Won> {
    let (colors, guesses) = (Number::values(colors), Number::values(guesses));
    check_lengths(bears, &colors, &guesses)?;
    let mut modulus = Natural::ONE;
    for h in &colors {
        meter.reduce(&modulus, h)?;
        modulus = modulus.lcm(h);
    }
    meter.keep(bears.len(), &modulus)?;
    meter.keep(2, &modulus)?;
    let (mut end, mut ends) = (Natural::ZERO, vec![Natural::ZERO]);
    for (h, g) in colors.iter().zip(&guesses) {
        meter.multiply(&modulus, h)?;
        end += &modulus / h * g.min(h);
        ends.push(end.clone());
    }
    require!(end >= modulus, "clique: the sum of guesses/colors is below 1");
    Ok(Won { block: Block { colors, rule: Rule::Clique { modulus, ends } }, guesses })
}
