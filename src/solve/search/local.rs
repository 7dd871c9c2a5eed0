//! Weighted local search on a covering problem.
//!
//! Each step picks an arrangement that no bear gets, and changes the one guess that gains most
//! weight by getting it. Where every change loses, the arrangement grows heavier, which in time reshapes
//! the landscape around the places that are hard.

use super::cover::{Covering, choice_count};
use crate::graph::NONE;
use crate::{Budget, Stop};
use fastrand::Rng;

/// The steps for which a new guess is kept.
const TENURE: u64 = 2;

/// The last choices of a search that did not win, and the fewest demands that were ever open.
pub(crate) struct Attempt {
    pub taken: Vec<bool>,
    pub open: usize,
}

#[derive(Clone, Copy)]
struct Demand {
    weight: i64,
    /// The number of taken choices that meet it, and their exclusive or.
    met: u32,
    by: u32,
    /// Its place in the list of open demands.
    place: u32,
}

struct State<'a> {
    /// For each demand the choices that meet it, and for each choice the demands that it meets.
    choices: &'a [Vec<u32>],
    meets: Vec<Vec<u32>>,
    demands: Vec<Demand>,
    open: Vec<u32>,
    /// For a free choice, the weight that taking it gains. For a taken one, the weight that dropping it loses.
    stake: Vec<i64>,
}

impl State<'_> {
    fn take(&mut self, choice: u32) {
        for &index in &self.meets[choice as usize] {
            let demand = &mut self.demands[index as usize];
            let Demand { weight, met, by, place } = *demand;
            (demand.met, demand.by) = (met + 1, by ^ choice);
            if met == 1 {
                self.stake[by as usize] -= weight;
            } else if met == 0 {
                self.choices[index as usize].iter().for_each(|&other| self.stake[other as usize] -= weight);
                self.stake[choice as usize] += weight;
                self.open.swap_remove(place as usize);
                self.open.get(place as usize).into_iter().for_each(|&moved| self.demands[moved as usize].place = place);
            }
        }
    }

    fn drop(&mut self, choice: u32) {
        for &index in &self.meets[choice as usize] {
            let demand = &mut self.demands[index as usize];
            (demand.met, demand.by) = (demand.met - 1, demand.by ^ choice);
            if demand.met == 1 {
                self.stake[demand.by as usize] += demand.weight;
            } else if demand.met == 0 {
                self.choices[index as usize].iter().for_each(|&other| self.stake[other as usize] += demand.weight);
                self.stake[choice as usize] -= demand.weight;
                demand.place = self.open.len() as u32;
                self.open.push(index);
            }
        }
    }
}

/// The demands that one step visits, on average.
pub(crate) fn step_cost(Covering { views, demands }: Covering<'_>) -> f64 {
    1.0 + demands.iter().map(Vec::len).sum::<usize>() as f64 / choice_count(views).max(1) as f64
}

/// Winning choices, or the last ones tried.
pub(crate) fn search(
    Covering { views, demands: choices }: Covering<'_>,
    steps: u64,
    random: &mut Rng,
    budget: &Budget,
) -> Result<Result<Vec<bool>, Attempt>, Stop> {
    let count = choice_count(views);
    let mut sizes = vec![0; count];
    choices.iter().flatten().for_each(|&choice| sizes[choice as usize] += 1);
    let mut meets: Vec<Vec<u32>> = sizes.into_iter().map(Vec::with_capacity).collect();
    choices
        .iter()
        .zip(0..)
        .for_each(|(demand, index)| demand.iter().for_each(|&choice| meets[choice as usize].push(index)));
    let open: Vec<u32> = (0..choices.len() as u32).collect();
    let demands = open.iter().map(|&place| Demand { weight: 1, met: 0, by: 0, place }).collect();
    let mut state =
        State { choices, stake: meets.iter().map(|list| list.len() as i64).collect(), meets, demands, open };
    // The taken choices of each view lie side by side in `held`.
    let (mut held, mut slots) = (Vec::new(), vec![0..0; count]);
    for (view, most) in views {
        let start = held.len();
        held.extend(random.choose_multiple(view.clone(), *most));
        slots[view.start as usize..view.end as usize].fill(start..held.len());
    }
    held.iter().for_each(|&choice| state.take(choice));
    let (mut changed, mut fewest) = (vec![0u64; count], state.open.len());
    for step in TENURE + 1..steps + TENURE {
        if state.open.is_empty() {
            break;
        }
        budget.tick(step as usize)?;
        let index = state.open[random.usize(..state.open.len())] as usize;
        let mut best = (i64::MIN, 0, NONE, 0);
        for &choice in &choices[index] {
            for slot in slots[choice as usize].clone().filter(|&slot| changed[held[slot] as usize] + TENURE < step) {
                let gain = state.stake[choice as usize] - state.stake[held[slot] as usize];
                best = best.max((gain, !changed[held[slot] as usize], choice, slot));
            }
        }
        let (gain, _, choice, slot) = best;
        if gain < 0 {
            state.demands[index].weight += 1;
            choices[index].iter().for_each(|&other| state.stake[other as usize] += 1);
        } else {
            state.drop(std::mem::replace(&mut held[slot], choice));
            state.take(choice);
            changed[choice as usize] = step;
            fewest = fewest.min(state.open.len());
        }
    }
    let mut taken = vec![false; count];
    held.iter().for_each(|&choice| taken[choice as usize] = true);
    Ok(if state.open.is_empty() { Ok(taken) } else { Err(Attempt { taken, open: fewest }) })
}
