//! A refutation as a theorem. Lean builds the formula itself, from a term of `Hats.Encoding`.

use super::export::{Export, KERNEL};
use super::lrat::{Case, Proof};
use super::source::list;
use super::{loss, shearer, unsupported};
use crate::game::{Game, Kind};
use crate::graph::Vertex;
use crate::meter::Meter;
use crate::{Natural, Result};
use hatguess_check::rules::loss::formula::{Count, Encoding, Formula, Indexing};
use hatguess_check::rules::{EncodingFlags, Loss};

/// The kernel takes a formula with at most so many literals, and a proof with at most so many hints.
/// Together they then need about a minute, and 5 GB.
pub(crate) const KERNEL_LITERALS: usize = 15_000;
const KERNEL_HINTS: usize = 80_000;
/// The boundary rule goes through all sets of bears.
const MOST_ON_THE_BOUNDARY: usize = 9;

impl Export<'_> {
    /// Defines a term of `Hats.Lost` for a game whose formula these cases refute.
    pub fn refutation(
        &mut self,
        step: &Loss,
        game: &Game,
        flags: &EncodingFlags,
        cases: &[Case<'_>],
    ) -> Result<String> {
        let z = match flags.perfect {
            true if game.graph().n() > MOST_ON_THE_BOUNDARY => {
                return Err(unsupported(
                    step.entry(),
                    &format!(" on the boundary, with over {MOST_ON_THE_BOUNDARY} bears"),
                ));
            }
            true => signed_sums(game),
            false => Vec::new(),
        };
        let (encoding, meter) = (Encoding::try_from(flags)?, Meter::new(self.budget));
        let formula = Formula::new(game, &encoding, &meter)?.clauses;
        let proof = Proof::of(&formula, cases, self.budget)?;
        let is_small = formula.size() <= KERNEL_LITERALS && proof.hints() <= KERNEL_HINTS;
        let size = format_args!("{} literals and {} hints", formula.size(), proof.hints());
        let by = self.evaluator(step.entry(), is_small, size)?;
        self.lost(game, |export, setup| {
            let (name, shares) = export.encoding(step, game, setup, &encoding, &meter)?;
            let definitions = &mut export.definitions;
            let refuted = if is_small {
                format!("Propagation.sound {} {by}", definitions.add_long("Nat × Nat", proof.packed(), by))
            } else {
                definitions.imports.insert("Hats.Sat.Native");
                let text = definitions.add_computable("String", format_args!("\"{}\"", proof.text()));
                format!("Native.sound {text} {by}")
            };
            let refuted = definitions.prove(format!("Unsatisfiable {name}.formula"), refuted);
            Ok(format!("Encoding.lost {name} {} {} {KERNEL} {refuted}", list(shares), list(z)))
        })
    }

    /// Defines the encoding. Also gives the proofs for its fixed components, the last first.
    fn encoding(
        &mut self,
        step: &Loss,
        game: &Game,
        setup: &str,
        encoding: &Encoding,
        meter: &Meter,
    ) -> Result<(String, Vec<String>)> {
        let (flags, indexing) = (encoding.flags(), Indexing::new(game, encoding, meter)?);
        let (mut counts, mut shares, mut earlier) = (Vec::new(), Vec::new(), Vec::new());
        for Count { places, summed, most, .. } in Count::all(game, encoding, &indexing, meter)? {
            let bears: Vec<Vertex> = places.iter().map(|&place| flags.fixed[place]).collect();
            let component = &bears[earlier.len()..];
            let share = shearer::proof(game, component, false, &mut self.definitions, self.budget)?;
            shares.insert(0, share.ok_or_else(|| loss::too_wide(step))?);
            counts.push(format!("⟨{}, {}, {summed}, {most}⟩", list(&earlier), list(component)));
            earlier = if flags.nested { bears } else { Vec::new() };
        }
        let mut sorted = if flags.symmetry { indexing.bears } else { Vec::new() };
        sorted.sort_by_key(|&v| if flags.slice { game.graph().degree(v) } else { 0 });
        let (is_proper, fixed) = (*game.kind() == Kind::Proper, list(&flags.fixed));
        let term = format!(
            "⟨{setup}, {is_proper}, {fixed}, {}, {}, {}, {}⟩",
            flags.diagonal,
            list(counts),
            list(sorted),
            flags.perfect
        );
        Ok((self.definitions.add_computable("Encoding", term), shares))
    }
}

/// Z on each set of bears, times the product of all h. No value is negative on the boundary.
fn signed_sums(game: &Game) -> Vec<Natural> {
    let mut z = vec![game.colors().iter().product::<Natural>()];
    for (v, (h, g)) in game.graph().vertices().zip(game.colors().iter().zip(game.guesses())) {
        let around = game.graph().neighbours(v).iter().fold(0, |set, w| set | 1 << w);
        z.extend(Vec::from_iter((0..z.len()).map(|set| &z[set] - &z[set & !around] * g / h)));
    }
    z
}
