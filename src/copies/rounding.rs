//! From floating point to a step in whole numbers, which counts only once the checker has accepted it.

use super::climb::Climb;
use super::cored::Cored;
use super::programme::RANK;
use crate::game::Game;
use crate::meter::Meter;
use crate::{Budget, Error, Result};
use hatguess_check::rules::Copies;
use hatguess_check::rules::loss::copies::{self, Square};

/// The bits after the point that are tried in turn. Few make a short certificate.
const BITS: [i32; 7] = [0, 3, 6, 10, 16, 24, 32];

/// A step for the best that a climb has reached, if it shows this game lost, whose bears are in the order of the core.
pub(super) fn checked(climb: &Climb, cored: &Cored, game: &Game, budget: &Budget) -> Result<Option<Copies>> {
    let Some(point) = &climb.proof else { return Ok(None) };
    for bits in BITS {
        let step = rounded(climb, cored, point, 2f64.powi(bits));
        match copies::check(game, &step, &Meter::new(budget)) {
            Ok(()) => return Ok(Some(step)),
            Err(Error::Rejected(_) | Error::Limit(_)) => {}
            Err(error) => return Err(error),
        }
    }
    Ok(None)
}

/// The checker's excess is the programme's times the colours that are left, and its squares have their full weights.
fn rounded(climb: &Climb, cored: &Cored, point: &[f64], fineness: f64) -> Copies {
    let (programme, hats) = (&climb.descent.programme, climb.choice.hats(cored, climb.reached));
    let distinct = cored.exact.is_some();
    let left = |v: usize| f64::from(if distinct { hats[v].colors_left() } else { hats[v].colors });
    let most = (0..hats.len()).map(left).fold(1.0, f64::max);
    let (whole, weight) = (most * fineness, (most / fineness).floor().max(1.0));
    let (values, vectors) = point.split_at(programme.multipliers.len());

    let mut multipliers = vec![Vec::new(); hats.len()];
    for (&(v, blind), value) in programme.multipliers.iter().zip(values) {
        let value = (value * whole / left(v as usize)).round() as i64;
        multipliers[v as usize].extend((value != 0).then_some((blind, value)));
    }
    let empty = |(own, _): &(Vec<_>, f64)| Square { own: own.clone(), weight: weight as u64, vectors: Vec::new() };
    let mut squares: Vec<Square> = programme.squares.iter().map(empty).collect();
    for (&(square, seen), vector) in programme.vectors.iter().zip(vectors.chunks(RANK)) {
        let factor = (whole / weight / programme.squares[square].1).sqrt();
        let vector: Vec<i64> = vector.iter().map(|entry| (entry * factor).round() as i64).collect();
        squares[square].vectors.extend(vector.iter().any(|&entry| entry != 0).then_some((seen, vector)));
    }
    squares.retain(|square| !square.vectors.is_empty());
    squares.iter_mut().for_each(|square| square.vectors.sort_unstable());
    Copies {
        bears: cored.bears.clone(),
        copies: climb.choice.copies.clone(),
        colors: hats.iter().map(|hat| hat.colors).collect(),
        guesses: hats.iter().map(|hat| hat.guesses).collect(),
        distinct,
        symmetries: climb.choice.symmetries.clone(),
        multipliers,
        squares,
    }
}
