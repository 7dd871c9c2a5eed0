//! A few bears that can cover any small set of their colourings, once they all know that set.
//!
//! Call a colouring a point. With Σg guesses they cover any Σg points, even if they do not see each other. If they do,
//! a bear can take g points on each *line*, along which only its own hat varies. By Hall's theorem they cover a set
//! unless some s of its points lie on lines that take fewer than s. Let d bears have p_1, ..., p_d lines through those.
//! By the inequality of Loomis and Whitney, Πp >= s^(d-1). If Σ g·p < s, then Π g·p is at most the product of d whole
//! numbers that add up to s - 1 and are as equal as can be. So it is enough that this is below s^(d-1)·Πg for each s.

use crate::exact::{product, sum};
use crate::meter::Meter;
use crate::radix::Radix;
use crate::strict::Strict;
use crate::{Natural, Result, Stop};
use malachite_base::num::arithmetic::traits::Pow;
use rustc_hash::{FxHashMap, FxHashSet};

pub const MAX_BEARS: u64 = 20;
pub const MAX_POINTS: u64 = 1 << 20;
pub const MAX_LEFT: u64 = 1000;

/// Whether bears with these guesses cover any `left` points without seeing each other.
pub fn covers_blindly(guesses: &[u32], left: u32) -> bool {
    sum(guesses.iter().map(|&g| Natural::from(g))) >= left
}

/// Whether bears who see each other, and have these guesses, are sure to cover any `left` points.
pub fn covers(guesses: &[u32], left: u32) -> bool {
    let (count, all_guesses) = (guesses.len() as u64, product(guesses.iter().map(|&g| Natural::from(g))));
    let has_enough_lines = |size: u64| {
        let most_equal = product((0..count).map(|place| Natural::from(size.minus(1).plus(place).over(count))));
        most_equal < Natural::from(size).pow(count.minus(1)) * &all_guesses
    };
    covers_blindly(guesses, left) || count > 0 && (1..=left.into()).all(has_enough_lines)
}

/// A bear, with its view of the others.
type Line = (usize, usize);

#[derive(Debug)]
pub(super) struct Spine {
    pub points: Radix,
    pub guesses: Vec<u32>,
    /// Whether its bears do without seeing each other. Each then has one line, which holds all points.
    pub is_blind: bool,
}

impl Spine {
    /// Bears that can cover any `left` points.
    pub fn new(points: Radix, guesses: &[u32], left: u32) -> Self {
        Self { points, guesses: guesses.to_vec(), is_blind: covers_blindly(guesses, left) }
    }

    pub fn len(&self) -> usize {
        self.guesses.len()
    }

    pub fn sees(&self, seat: usize) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(move |&other| other != seat && !self.is_blind)
    }

    fn hats(&self, point: usize) -> Vec<usize> {
        let mut hats = vec![0; self.len()];
        self.points.decode(point, &mut hats);
        hats
    }

    fn line(&self, seat: usize, hat: impl Fn(usize) -> usize) -> Line {
        let mut seen = vec![0; self.len()];
        self.sees(seat).for_each(|other| seen[other] = hat(other));
        (seat, self.points.index(&seen))
    }

    /// The colours that a seat guesses to cover these points. All seats find the same matching of points to lines.
    pub fn guessed(
        &self,
        seat: usize,
        hat: impl Fn(usize) -> usize,
        points: &[usize],
        meter: &Meter,
    ) -> Result<Vec<usize>, Stop> {
        let mut taken = FxHashMap::default();
        for &point in points {
            let is_matched = self.augment(point, &mut taken, &mut FxHashSet::default(), meter)?;
            assert!(is_matched, "the spine covers so few points");
        }
        let own = taken.remove(&self.line(seat, hat)).unwrap_or_default();
        Ok(own.into_iter().map(|point| self.hats(point)[seat]).collect())
    }

    /// Gives a point to one of its lines, which may pass one of its own points on.
    fn augment(
        &self,
        point: usize,
        taken: &mut FxHashMap<Line, Vec<usize>>,
        tried: &mut FxHashSet<Line>,
        meter: &Meter,
    ) -> Result<bool, Stop> {
        const STEPS_PER_HAT: usize = 50;
        meter.work(self.len().times(self.len()), STEPS_PER_HAT)?;
        let hats = self.hats(point);
        for line in (0..self.len()).map(|seat| self.line(seat, |other| hats[other])) {
            if !tried.insert(line) {
                continue;
            }
            let held = taken.entry(line).or_default();
            if held.len() < self.guesses[line.0] as usize {
                held.push(point);
                return Ok(true);
            }
            for (place, other) in held.clone().into_iter().enumerate() {
                if self.augment(other, taken, tried, meter)? {
                    taken.entry(line).or_default()[place] = point;
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}
