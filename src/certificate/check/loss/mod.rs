//! Checks the steps of a loss.
//!
//! Every rule keeps this true: if the bears lose what is left, they lose what was there before. Some
//! rules change the game. The others show that some whole components are lost, and remove them. A game
//! is lost when each of its components is, and a game without bears is lost.

mod cases;
mod citation;
mod degree;
mod ease;
pub(crate) mod elimination;
pub(crate) mod forcing;
pub(crate) mod formula;
mod idle;
pub(crate) mod leaf;
pub(crate) mod merge;
pub(crate) mod prefixes;
mod refutation;
mod region;
mod remainder;
pub(crate) mod restrict;
pub(crate) mod transfer;
pub(crate) mod walk;

pub(crate) use region::Region;

use crate::certificate::steps::Loss;
use crate::error::require;
use crate::game::Game;
use crate::meter::Meter;
use crate::{Error, Result};
use remainder::Remainder;

/// Checks that the steps prove the game lost. For [`Region::Closed`], they prove every game lost
/// whose ratios g/h are all smaller.
pub(super) fn check(game: Game, steps: &[Loss], region: Region, meter: &Meter) -> Result<()> {
    let mut left = Remainder::new(game, meter)?;
    for (index, step) in steps.iter().enumerate() {
        meter
            .scope(|| follow(step, &mut left, region, meter))
            .map_err(|error| error.at(format_args!("loss[{index}]")))?;
    }
    match left.first_bear() {
        Some(v) => Err(Error::Rejected(format!("loss: no step removes bear {v}"))),
        None => Ok(()),
    }
}

fn follow(step: &Loss, left: &mut Remainder<'_>, region: Region, meter: &Meter) -> Result<()> {
    let is_about_ratios =
        matches!(step, Loss::Elimination { .. } | Loss::Prefixes { .. } | Loss::Degree { .. } | Loss::Walk { .. });
    require!(is_about_ratios || region == Region::Open, "this rule is about one game, and cannot bound a ratio");
    match step {
        Loss::Ease { bear, colors, guesses } => ease::apply(left, *bear, &colors.0, &guesses.0),
        Loss::Idle { bear } => idle::apply(left, *bear),
        Loss::Leaf { bear } => leaf::apply(left, *bear),
        Loss::Merge { bears } => merge::apply(left, bears),
        Loss::Elimination { bears, bits } => elimination::check(&left.take(bears)?, *bits, region, meter),
        Loss::Prefixes { bears } => prefixes::check(&left.take(bears)?, region, meter).map(drop),
        Loss::Degree { bears } => degree::check(&left.take(bears)?, region, meter),
        Loss::Walk { bears, cycles, messages } => walk::check(&left.take(bears)?, *cycles, messages, meter),
        Loss::Refutation { bears, encoding, lrat } => refutation::check(&left.take(bears)?, encoding, lrat, meter),
        Loss::Restrict { bears, colorings } => restrict::apply(left, bears, colorings),
        Loss::Transfer { bears } => transfer::check(&left.take(bears)?, meter),
        Loss::Forcing { bears, removed } => forcing::check(&left.take(bears)?, *removed as usize, meter),
        Loss::Cases { bears, encoding, cases } => cases::check(&left.take(bears)?, encoding, cases, meter),
        Loss::Citation { bears, theorem } => citation::check(&left.take(bears)?, *theorem),
    }
}
