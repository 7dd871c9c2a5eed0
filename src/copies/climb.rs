//! One choice of copies. Whenever its multipliers prove a scale of the ratios lost, they are aimed at a larger one.

use super::choice::Choice;
use super::cored::Cored;
use super::descent::Descent;
use super::programme::Programme;
use crate::Result;
use crate::meter::Meter;
use hatguess_check::rules::loss::law::{Hat, Law};

/// Every mean must be this far below 0, to leave room for rounding.
const MARGIN: f64 = 0.01;
/// The next scale raises the objective by about this much, and is larger by at most this share.
const RISE: f64 = 0.15;
const LONGEST_STRIDE: f64 = 0.01;
/// The share by which the scale is moved to measure the slope.
const NUDGE: f64 = 1e-4;
/// A scale that resists so many evaluations, and this share of all so far, gives way to a stride of this share.
const RESISTANCE: (usize, f64) = (150, 0.3);
const RETREAT: f64 = 0.4;
/// The gain is first judged after this many evaluations, and then whenever they have doubled.
const FIRST_JUDGEMENT: usize = 1000;
/// All later gains together are taken to be at most this multiple of that in the last doubling.
const HOPE: f64 = 3.0;
/// A smaller relative gain is not worth a doubling.
const TOLERANCE: f64 = 2e-5;
/// What an evaluation takes for an entry, a product and an unknown.
const SECONDS: [f64; 3] = [2e-9, 5e-9, 4e-8];

pub(super) struct Climb {
    pub choice: Choice,
    pub descent: Descent,
    /// The largest scale that is lost, or the first one that was tried, with the point that shows it.
    pub reached: f64,
    pub proof: Option<Vec<f64>>,
    pub bytes: usize,
    aim: f64,
    /// The evaluations at which the aim was set.
    aimed_at: usize,
    /// What was reached after half of the evaluations of the next judgement.
    halfway: f64,
    next_judgement: usize,
    pub is_over: bool,
}

impl Choice {
    /// The numbers at a scale. Rounding may tell bears apart that are alike, so each gets the most guesses of its class.
    pub fn hats(&self, cored: &Cored, scale: f64) -> Vec<Hat> {
        let hats = cored.hats(&self.copies, scale);
        let class =
            |own: u32| hats.iter().zip(&self.classes).filter(move |(_, class)| **class == own).map(|(hat, _)| *hat);
        self.classes.iter().filter_map(|&own| class(own).max_by_key(|hat| hat.guesses)).collect()
    }

    /// For each bear, the chance that an open guess is right.
    fn chances(&self, cored: &Cored, scale: f64) -> Vec<f64> {
        let chance = |hat: Hat| match cored.exact {
            Some(_) => scale / f64::from(hat.colors_left()),
            None => f64::from(hat.guesses) / f64::from(hat.colors),
        };
        self.hats(cored, scale).into_iter().map(chance).collect()
    }
}

impl Climb {
    pub fn new(cored: &Cored, choice: Choice, first: f64, meter: &Meter) -> Result<Self> {
        let mut hats = choice.hats(cored, first);
        // With independent copies the guesses change with the scale, so they count as one, and lie in its chance.
        hats.iter_mut().filter(|_| cored.exact.is_none()).for_each(|hat| hat.guesses = 1);
        let law = Law::new(&cored.core, &hats, cored.exact.is_some(), &choice.symmetries, meter)?;
        let descent = Descent::new(Programme::new(&law, &choice.copies, meter)?, choice.chances(cored, first));
        Ok(Self {
            choice,
            descent,
            reached: first,
            proof: None,
            bytes: meter.held(),
            aim: first,
            aimed_at: 0,
            halfway: first,
            next_judgement: FIRST_JUDGEMENT / 2,
            is_over: false,
        })
    }

    /// The estimated seconds that it has taken.
    pub fn seconds(&self) -> f64 {
        let programme = &self.descent.programme;
        let sizes = [programme.entries(), programme.products.len(), programme.unknowns()];
        let each: f64 = sizes.into_iter().zip(SECONDS).map(|(size, seconds)| size as f64 * seconds).sum();
        self.choice.seconds_to_build + self.descent.evaluations as f64 * each
    }

    /// Takes a step towards `goal`, and says whether that proved a scale lost. It is of use only from `rival` on.
    pub fn step(&mut self, cored: &Cored, rival: f64, goal: f64) -> bool {
        self.descent.step();
        let (evaluations, has_gained) = (self.descent.evaluations, self.descent.value.largest < -MARGIN);
        let resisted = evaluations - self.aimed_at;
        if has_gained {
            (self.reached, self.proof) = (self.aim, Some(self.descent.point.clone()));
            self.is_over = self.reached >= goal;
            self.aim_at(cored, goal.min(self.reached * (1.0 + self.stride(cored))));
        } else if self.proof.is_some() && resisted > RESISTANCE.0 + (RESISTANCE.1 * self.aimed_at as f64) as usize {
            self.aim_at(cored, self.reached + RETREAT * (self.aim - self.reached));
        }
        if evaluations >= self.next_judgement {
            let gain = self.reached - self.halfway;
            let is_worthwhile = gain > TOLERANCE * self.reached && self.reached + HOPE * gain >= rival;
            self.is_over |= self.next_judgement >= FIRST_JUDGEMENT && !is_worthwhile;
            (self.halfway, self.next_judgement) = (self.reached, 2 * self.next_judgement);
        }
        has_gained
    }

    fn stride(&self, cored: &Cored) -> f64 {
        let [here, there] = [1.0, 1.0 + NUDGE].map(|factor| self.choice.chances(cored, factor * self.reached));
        let moves = here.iter().zip(there).map(|(here, there)| there - here);
        let rise: f64 = moves.zip(&self.descent.value.slopes).map(|(moved, slope)| moved * slope).sum();
        LONGEST_STRIDE.min(RISE * NUDGE / rise.abs())
    }

    fn aim_at(&mut self, cored: &Cored, aim: f64) {
        self.descent.aim_at(self.choice.chances(cored, aim));
        (self.aim, self.aimed_at) = (aim, self.descent.evaluations);
    }
}
