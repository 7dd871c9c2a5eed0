//! The witness of `transfer` as a term of `Hats.Transfer.Witness`. Lean finds the same columns in the same order.

use super::export::Export;
use super::source::rows;
use crate::Result;
use crate::game::{Game, Radix};
use crate::graph::members;
use crate::meter::Meter;
use hatguess_check::rules::loss::transfer::{Cycle, Lemma, MAX_COLORS, all_pairs};
use hatguess_check::rules::{Loss, Transfer};
use rustc_hash::FxHashMap;

/// The kernel reads so many numbers of cases.
const KERNEL_NUMBERS: usize = 300;

impl Export<'_> {
    /// Defines a term of `Hats.Lost` for a cycle in its order.
    pub fn transfer(&mut self, rule: &Loss, step: &Transfer, game: &Game) -> Result<String> {
        let (cycle, lemmas) =
            (Cycle::new(game, &Meter::new(self.budget))?, step.witness.as_deref().unwrap_or_default());
        let count: usize = lemmas.iter().map(|lemma| lemma.cases.len()).sum();
        let by = self.evaluator(rule.entry(), count <= KERNEL_NUMBERS, format_args!("{count} numbers of cases"))?;
        self.import("Hats.Transfer.Lemmas");
        let (mut all, mut places) = (vec![Vec::new()], FxHashMap::default());
        for lemma in lemmas {
            let mut tape = Vec::from_iter(lemma.cases.iter().map(|&number| u64::from(number)));
            let mut unread = tape.iter_mut();
            // Each citation is followed by its renaming, which gets a place in the first row.
            while let Some(renaming) = unread.find(|cited| **cited > 0).and_then(|_| unread.next()) {
                let packed = inverse(&cycle, lemma.bear as usize + 1, *renaming as usize);
                *renaming = *places.entry(packed).or_insert_with(|| {
                    all[0].push(packed);
                    all[0].len() as u64 - 1
                });
            }
            all.extend([[lemma.bear.into()].into_iter().chain(codes(&cycle, lemma)).collect(), tape]);
        }
        let witness = self.definitions.add_computable("Transfer.Witness", format!(".ofRows {}", rows(all, by)));
        self.lost(game, |_, _| Ok(format!("Transfer.lost {witness} {by}")))
    }
}

/// The members of a relation, each with the hats x and y and the bit of a first pair as its digits.
fn codes(cycle: &Cycle, lemma: &Lemma) -> Vec<u64> {
    let [xs, ys, _] = cycle.colors_around(lemma.bear as usize);
    let of_pair = |(x, y): (usize, usize)| {
        let high = (x * MAX_COLORS + y) * MAX_COLORS * MAX_COLORS;
        members(lemma.relation[y][x].into())
            .filter(|&bit| bit < MAX_COLORS * MAX_COLORS)
            .map(move |bit| (high + bit) as u64)
    };
    all_pairs().filter(|&(x, y)| x < xs && y < ys).flat_map(of_pair).collect()
}

/// Lean renames the cited relation, where the checker renames the present one. Each colour takes three bits.
fn inverse(cycle: &Cycle, bear: usize, renaming: usize) -> u64 {
    let (choices, mut ranks) = (cycle.renamings(bear), [0; 4]);
    Radix::new(0..4, &choices.map(<[_]>::len)).decode(renaming, &mut ranks);
    let of_hat = |hat: usize| {
        let new_names = choices[hat][ranks[hat]];
        (0..).zip(new_names).map(move |(old, new): (u64, usize)| old << (3 * (MAX_COLORS * hat + new)))
    };
    (0..4).flat_map(of_hat).sum()
}
