//! SAT for games with small tables and too many arrangements to list, such as long cycles.
//!
//! An arrangement becomes a clause only once it has defeated a candidate strategy.

use super::cover::Choices;
use super::sat::{Answer, Solver};

use crate::game::{Bear, counterexample};
use crate::meter::Meter;
use crate::{Budget, Result};

/// Winning tables, if at most `rounds` candidates find them. Also gives the rounds that were used.
pub(super) fn search(choices: &Choices, rounds: u64, seed: u64, budget: &Budget) -> Result<(Option<Vec<Bear>>, u64)> {
    let meter = Meter::new(budget);
    let (mut solver, mut demand) = (Solver::new(&choices.clauses(&meter)?, false, seed, budget)?, Vec::new());
    for round in 0..rounds {
        budget.check()?;
        let Answer::Model(taken) = solver.solve(rounds)? else { return Ok((None, round + solver.conflicts() / 10)) };
        let tables = choices.tables(&taken);
        let Some(hats) = meter.scope(|| counterexample::find(&choices.colors, &tables, &meter))? else {
            return Ok((Some(tables), round));
        };
        choices.covering(&hats, &mut demand);
        solver.add(demand.iter().map(|&choice| choice as i32 + 1));
    }
    Ok((None, rounds + solver.conflicts() / 10))
}
