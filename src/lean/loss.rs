//! A loss as a list of `Hats.Loss`. The checker follows along, since Lean is told numbers that it works out.

use super::export::{Export, KERNEL};
use super::source::list;
use super::{MAX_BOUNDS, arcs, shearer, unsupported};
use crate::exact::One;
use crate::game::{Game, Kind};
use crate::graph::Vertex;
use crate::meter::Meter;
use crate::{Error, Natural, Result};
use hatguess_check::rules::loss::{Region, Remainder, merge};
use hatguess_check::rules::{self, Loss, LostPart};
use malachite_base::num::arithmetic::traits::Lcm;
use std::collections::BTreeSet;

/// The kernel compares all pairs of the colourings of a restriction.
const MOST_COLORINGS: usize = 500;

/// The bears of a step that shows them to lie in Shearer's region.
pub(super) fn region_order(step: &Loss) -> Option<&[Vertex]> {
    matches!(step, Loss::Elimination(_) | Loss::Prefixes(_) | Loss::Degree(_) | Loss::Walk(_)).then(|| step.bears())
}

pub(super) fn too_wide(step: &Loss) -> Error {
    unsupported(step.entry(), &format!(" on a graph this wide, which needs more than {MAX_BOUNDS} bounds"))
}

impl Export<'_> {
    /// Defines the steps of a checked loss, and gives the name of their list.
    pub fn loss(&mut self, game: Game, steps: &[Loss]) -> Result<String> {
        let (meter, mut terms) = (Meter::new(self.budget), Vec::new());
        let mut left = Remainder::new(game, Region::Open, &meter)?;
        for (index, step) in steps.iter().enumerate() {
            terms.push(self.step(step, &left).map_err(|error| error.at(format_args!("loss[{index}]")))?);
            // The last step may be long to check, and no step needs what it leaves.
            if index + 1 < steps.len() {
                left.follow(step)?;
            }
        }
        Ok(self.definitions.add("List Loss", list(terms)))
    }

    fn step(&mut self, step: &Loss, left: &Remainder<'_>) -> Result<String> {
        let (game, bears) = (&left.game, step.bears());
        let seen = |v: Vertex| left.neighbours(v).map(|mut all| all.next().expect("this bear sees one other"));
        let whole = |lost: String| format!(".within {} {} {lost}", list(bears), list(0..bears.len()));
        Ok(match step {
            Loss::Ease(rules::Ease { bear, colors, guesses }) => format!(".ease {bear} {} {}", colors.0, guesses.0),
            Loss::Idle(rules::Idle { bear }) => format!(".idle {bear}"),
            Loss::Leaf(_) | Loss::ProperLeaf(_) => format!(".leaf {} {}", bears[0], seen(bears[0])?),
            Loss::Follower(rules::Follower { bear }) => format!(".follower {bear} {}", seen(*bear)?),
            Loss::Merge(_) => {
                let (_, guesses) = merge::merged(&game.induced(bears), left.meter)?;
                format!(".merge {} {} {guesses} {}", list(bears), bears[0], self.region(game, step)?)
            }
            Loss::Restrict(rules::Restrict { colorings, .. })
            | Loss::ProperRestrict(rules::ProperRestrict { colorings, .. }) => {
                if colorings.len() > MOST_COLORINGS {
                    return Err(unsupported(step.entry(), &format!(" with more than {MOST_COLORINGS} colourings")));
                }
                format!(".restrict {} {}", list(bears), list(colorings.iter().map(list)))
            }
            Loss::Hanging(rules::Hanging { guesses, loss, .. }) => {
                let mut block = game.induced(bears);
                block.set_colors(0, &guesses.0 + Natural::ONE);
                format!(
                    ".hanging {} {} {} {}",
                    bears[0],
                    list(&bears[1..]),
                    guesses.0,
                    self.lost_by_steps(block, loss)?
                )
            }
            Loss::Elimination(_) | Loss::Prefixes(_) | Loss::Degree(_) | Loss::Walk(_) => {
                format!(".shearer {} {}", list(bears), self.region(game, step)?)
            }
            Loss::Underlying(rules::Underlying { loss, .. }) => {
                whole(self.lost_by_steps(game.induced(bears).with_kind(Kind::Plain)?, loss)?)
            }
            Loss::Embedding(rules::Embedding { places, game: part, .. }) => {
                let address = std::ptr::from_ref::<LostPart>(part).addr();
                if !self.lost_parts.contains_key(&address) {
                    let lost = self.lost_by_steps(part.game()?, &part.loss)?;
                    self.lost_parts.insert(address, lost);
                }
                format!(".within {} {} {}", list(bears), list(places), self.lost_parts[&address])
            }
            Loss::Classes(rules::Classes { classes, .. }) => whole(self.classes(&game.induced(bears), classes)?),
            Loss::Refutation(rules::Refutation { encoding, lrat, .. }) => {
                whole(self.refutation(step, &game.induced(bears), encoding, &[(&[], lrat)])?)
            }
            Loss::Cases(rules::Cases { encoding, cases, .. }) => {
                let cases: Vec<_> = cases.iter().map(|case| (&case.literals[..], &case.lrat[..])).collect();
                whole(self.refutation(step, &game.induced(bears), encoding, &cases)?)
            }
            Loss::Citation(_) => return Err(unsupported(step.entry(), ", which is no proof")),
            Loss::Copies(copies) => whole(self.lost_by_copies(step, copies, &game.induced(bears))?),
            Loss::Forcing(forcing) => whole(self.forcing(step, forcing, &game.induced(bears))?),
            Loss::Transfer(transfer) => whole(self.transfer(step, transfer, &game.induced(bears))?),
        })
    }

    /// Defines a term of `Hats.Shearer` for the bears of a step, which lie in the region.
    pub fn region(&mut self, game: &Game, step: &Loss) -> Result<String> {
        // A merged bear's guesses come from the exact share.
        let may_round = !matches!(step, Loss::Merge(_));
        match shearer::proof(game, step.bears(), may_round, &mut self.definitions, self.budget)? {
            Some(exact) => Ok(exact),
            None if may_round => self.region_by_arcs(game, step),
            None => Err(too_wide(step)),
        }
    }

    /// The same where exact bounds are too many.
    pub fn region_by_arcs(&mut self, game: &Game, step: &Loss) -> Result<String> {
        arcs::proof(game, step, &mut self.definitions, self.budget).ok_or_else(|| too_wide(step))
    }

    /// Defines a term of `Hats.Lost`, from a proof about the game of this name.
    pub fn lost(&mut self, game: &Game, proof: impl FnOnce(&mut Self, &str) -> Result<String>) -> Result<String> {
        let (setup, is_proper) = (self.setup(game, |v| game.seen_by(v).to_vec()), *game.kind() == Kind::Proper);
        let proof = proof(self, &setup)?;
        let lost = self.definitions.prove(format!("¬ WonIf {is_proper} {setup}"), proof);
        Ok(self.definitions.add("Lost", format!("⟨{is_proper}, {setup}, {lost}⟩")))
    }

    fn lost_by_steps(&mut self, game: Game, steps: &[Loss]) -> Result<String> {
        self.lost(&game, |export, _| Ok(format!("Loss.lost {} {KERNEL}", export.loss(game.clone(), steps)?)))
    }

    fn classes(&mut self, game: &Game, classes: &[u32]) -> Result<String> {
        let count = classes.iter().max().map_or(0, |&last| last as usize + 1);
        let (mut beside, mut fewest) = (vec![BTreeSet::new(); count], vec![None::<&Natural>; count]);
        for (v, (&class, h)) in game.graph().vertices().zip(classes.iter().zip(game.colors())) {
            beside[class as usize].extend(game.seen_by(v).iter().map(|&w| classes[w as usize]));
            fewest[class as usize] = Some(fewest[class as usize].map_or(h, |least| least.min(h)));
        }
        let colors: Vec<Natural> = fewest.into_iter().map(|h| h.cloned().unwrap_or(Natural::ONE)).collect();
        let unit =
            colors.iter().zip(&beside).fold(Natural::ONE, |unit, (h, near)| unit.lcm(h - Natural::from(near.len())));
        let (classes, colors, beside) = (list(classes), list(colors), list(beside.iter().map(list)));
        let term = format!("⟨each {classes}, {count}, each {colors}, nth [] {beside}, {unit}⟩");
        let proof = format!("Classes.Refute.lost (K := {}) {KERNEL}", self.definitions.add("Classes", term));
        self.lost(game, |_, _| Ok(proof))
    }
}
