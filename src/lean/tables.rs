//! A block as tables, which Lean tries on all arrangements.

use super::export::{Export, KERNEL};
use super::source::list;
use super::{MAX_ARRANGEMENTS, unsupported};
use crate::certificate::Claim;
use crate::exact::{One, Zero};
use crate::game::{Bear, Game, Kind, Strategy};
use crate::graph::{Graph, Vertex};
use crate::meter::Meter;
use crate::{Error, Natural, Rational, Result};
use hatguess_check::rules::Win;
use hatguess_check::rules::win::Groups;
use malachite_base::num::conversion::traits::PowerOf2Digits;
use rustc_hash::FxHashMap;

/// Bears with one colour add no arrangements, so their number has a limit of its own.
const MOST_BEARS: usize = 200;
/// The compiler takes some minutes for so many arrangements. Above the second number it pays to build machine code.
const COMPILED_ARRANGEMENTS: usize = 10_000_000;
const INTERPRETED_ARRANGEMENTS: usize = 1_000_000;

impl Export<'_> {
    /// The game of a block on bears from 0, and the theorem that it is won.
    pub fn tables(&mut self, step: &Win) -> Result<[String; 2]> {
        let (meter, n) = (Meter::new(self.budget), step.bears().len());
        let alone = alone(step)?;
        // Tables hold only the hats that a bear looks at, so all may see all.
        let pairs: Vec<_> = (0..n as Vertex).flat_map(|v| (0..v).map(move |u| [u, v])).collect();
        let graph = Graph::new(n, &pairs)?;
        let mut groups = Groups::check(&graph, &alone, &meter)?;
        let game = groups.game(&graph, &Rational::ONE)?;
        self.tabulated(step, &groups.into_strategy(game)?)
    }

    /// The same for a step that wins only the proper colourings of its bears in this game.
    pub fn proper_tables(&mut self, step: &Win, game: &Game) -> Result<[String; 2]> {
        let claim = Claim::Win(game.induced(step.bears()));
        let strategy = hatguess_check::check_win(&claim, &alone(step)?, &Meter::new(self.budget))?;
        self.tabulated(step, &strategy.expect("a win has a strategy"))
    }

    fn tabulated(&mut self, step: &Win, strategy: &Strategy) -> Result<[String; 2]> {
        let game = strategy.game();
        let count = game.colors().iter().product::<Natural>();
        if count > COMPILED_ARRANGEMENTS {
            return Err(too_large(step));
        }
        let by = self.evaluator(step.entry(), count <= MAX_ARRANGEMENTS, format_args!("{count} arrangements"))?;
        let (tables, is_proper) = (strategy.tables(self.budget)?, *game.kind() == Kind::Proper);
        let (colors, guesses) = game.in_words().expect("tables have few colours");
        let of_bear = |(seat, bear)| table(bear, &colors, colors[seat], guesses[seat]);
        let rows = list(tables.bears().iter().enumerate().map(of_bear));
        let looks = |v: Vertex| if is_proper { game.seen_by(v) } else { &tables.bears()[v as usize].sees }.to_vec();
        let setup = self.setup(game, looks);
        let statement = if is_proper { "WonIf true" } else { "Won" };
        let proof = if by == KERNEL {
            format!(".table (tablesOf {rows}) {by}")
        } else {
            self.import(if count > INTERPRETED_ARRANGEMENTS { "Compiled" } else { "Hats.Win.Replay" });
            let rows = self.definitions.add_computable("List Table", rows);
            format!("{}(.replayed (tablesOf {rows}) {by})", if is_proper { "" } else { "wonIf_false.mp " })
        };
        let won = self.definitions.prove(format!("{statement} {setup}"), proof);
        Ok([setup, won])
    }
}

fn too_large(step: &Win) -> Error {
    unsupported(step.entry(), &format!(" on more than {COMPILED_ARRANGEMENTS} arrangements"))
}

/// The step on bears from 0.
fn alone(step: &Win) -> Result<[Win; 1]> {
    let places: FxHashMap<Vertex, Vertex> = step.bears().iter().copied().zip(0..).collect();
    if places.len() > MOST_BEARS { Err(too_large(step)) } else { Ok([step.clone().renamed(|v| places[&v])]) }
}

/// A term of `Hats.Table`, for a bear with h colours and g guesses among bears with these colours.
pub(super) fn table(bear: &Bear, colors: &[usize], h: usize, g: usize) -> String {
    let (looks, bits) = (list(bear.sees.iter().map(|&w| format!("({w}, {})", colors[w as usize]))), h.ilog2() + 1);
    format!("\n  ⟨{looks}, {bits}, {:#x}⟩", digits(bear, h, g, bits))
}

/// All guesses of a bear as one number. A short row is filled up with h, which nobody wears.
fn digits(bear: &Bear, h: usize, guesses: usize, bits: u32) -> Natural {
    let slots = bear.table.iter().flat_map(|row| (0..guesses).map(|slot| row.get(slot).copied().unwrap_or(h as u32)));
    Natural::from_power_of_2_digits_asc(bits.into(), slots).unwrap_or(Natural::ZERO)
}
