//! Covers: each bear bets on an event of some shared variables.
//!
//! A variable is the sum of one digit from each bear that holds it, modulo the sum of its weights. Its values
//! are intervals of those lengths. A bear's hat lists its digits, with the last variable least significant.

use super::Number;
use crate::Natural;
use crate::exact::Zero;
use malachite_base::num::arithmetic::traits::DivAssignMod;
use serde::{Deserialize, Serialize};

/// A random variable, as it is stored.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Variable {
    /// The seats that hold a digit of it, in increasing order.
    pub seats: Vec<u32>,
    /// Its values have chances in these proportions.
    pub weights: Vec<Number>,
}

/// A cover, ready to be played.
#[derive(Clone, Debug)]
pub(crate) struct Cover {
    pub variables: Vec<Variable>,
    /// The sum of each variable's weights.
    pub totals: Vec<Natural>,
    /// For each seat, its variables in increasing order.
    pub held: Vec<Vec<usize>>,
    /// For each seat, `1` or `0` on each choice of values for its variables. A last seat without one takes the rest.
    pub events: Vec<String>,
    /// For each seat, the others that share a variable with it.
    pub sees: Vec<Vec<usize>>,
}

impl Cover {
    /// The digits of a seat's colour, in the order of its variables.
    fn digits(&self, seat: usize, mut color: Natural) -> Vec<Natural> {
        let lowest_first = self.held[seat].iter().rev().map(|&variable| color.div_assign_mod(&self.totals[variable]));
        let mut digits: Vec<Natural> = lowest_first.collect();
        digits.reverse();
        digits
    }

    /// What the other seats add to each variable of `seat`.
    pub fn offsets(&self, seat: usize, color_of: impl Fn(usize) -> Natural) -> Vec<Natural> {
        let mut offsets = vec![Natural::ZERO; self.held[seat].len()];
        for &other in &self.sees[seat] {
            for (variable, digit) in self.held[other].iter().zip(self.digits(other, color_of(other))) {
                if let Ok(place) = self.held[seat].binary_search(variable) {
                    offsets[place] += digit;
                }
            }
        }
        offsets
    }

    /// Whether a seat guesses the colour `own`.
    pub fn guesses(&self, seat: usize, offsets: &[Natural], own: &Natural) -> bool {
        let sums = self.digits(seat, own.clone()).into_iter().zip(offsets).map(|(digit, offset)| digit + offset);
        let values: Vec<usize> = self.held[seat].iter().zip(sums).map(|(&held, sum)| self.value(held, sum)).collect();
        if seat < self.events.len() {
            return self.happens(seat, values.into_iter());
        }
        // The seat that takes the rest holds every variable.
        !(0..self.events.len()).any(|other| self.happens(other, self.held[other].iter().map(|&held| values[held])))
    }

    fn value(&self, variable: usize, sum: Natural) -> usize {
        let (residue, mut end) = (sum % &self.totals[variable], Natural::ZERO);
        let is_before = |Number(weight): &&Number| {
            end += weight;
            end <= residue
        };
        self.variables[variable].weights.iter().take_while(is_before).count()
    }

    #[expect(clippy::arithmetic_side_effects, reason = "the index stays below the length of the event")]
    fn happens(&self, seat: usize, values: impl Iterator<Item = usize>) -> bool {
        let sizes = self.held[seat].iter().map(|&variable| self.variables[variable].weights.len());
        let index = sizes.zip(values).fold(0, |index, (size, value)| index * size + value);
        self.events[seat].as_bytes()[index] == b'1'
    }
}
