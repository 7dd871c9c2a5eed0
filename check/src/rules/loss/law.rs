//! What a winning strategy says of the joint law of the [events](super::events) of the rule `copies`.
//!
//! Pad the strategy, so that each bear always makes all its g guesses. Draw the copies uniformly at random, either all
//! independently, or those of each hat without repetition.
//!
//! 1. **Possible outcomes.** On each choice of one copy of every hat, some bear is right. Among distinct copies, a bear is
//!    right on at most g for one view.
//! 2. **Chances.** Take the first event of a bear, and fix everything but the first copy of its hat. That fixes its view,
//!    and all events that are blind to that copy. An independent copy is then guessed with chance g/h. A distinct one is
//!    uniform on the h - k + 1 colours that the other k - 1 leave. If the bear guesses j of those others, g - j guesses
//!    are left for it. So in either case an *excess* has the mean 0, whatever the blind events do.
//! 3. **Squares.** Take some hats, the *own* ones, and a vector u that depends on the events that involve the last copy of
//!    none of them. Fix everything but their last two copies. With independent copies, u and its mirror image under the
//!    swap of those two are independent and alike, so their product has the mean |E u|² >= 0. With distinct ones, each
//!    own hat has n = h - k + 2 colours left. Sum u over all choices among those, and square the sum. At each own hat, two
//!    choices differ n - 1 times as often as they agree. So the products of u with its images under the swap at each set of
//!    own hats, weighted with the product of n - 1 over that set, have a sum whose mean is at least 0.
//! 4. **Symmetry.** All this holds again after the copies of a hat are permuted, or the bears are moved by a permutation
//!    that keeps sight, h, g and k. So it holds for the average over the group of those, which is uniform on each orbit.

use super::events::{Events, Outcome, Renaming};
use crate::error::{ensure, require};
use crate::game::Game;
use crate::graph::Vertex;
use crate::meter::Meter;
use crate::strict::Strict;
use crate::{Result, limits};

/// The most own hats of a square.
pub const MOST_OWN: u64 = 4;
/// The steps of making one renaming, and of listing one arrangement.
const STEPS_PER_RENAMING: usize = 30_000;
const STEPS_PER_ARRANGEMENT: usize = 2000;

/// The numbers of one bear.
#[derive(Clone, Copy, PartialEq)]
pub struct Hat {
    pub copies: u8,
    pub colors: u32,
    pub guesses: u32,
}

impl Hat {
    /// The colours that are left for one copy, if the others have taken distinct ones.
    pub fn colors_left(self) -> u32 {
        self.colors.minus(u32::from(self.copies).minus(1))
    }
}

pub struct Law {
    events: Events,
    hats: Vec<Hat>,
    is_distinct: bool,
    arrangements: Vec<Outcome>,
    /// The events on one view, with the most of them that can happen.
    views: Vec<(Outcome, u32)>,
    renamings: Vec<Renaming>,
}

/// The chance of a bear's first event: `open` over `colors`, given the `blind` events.
pub struct Chance {
    pub event: Outcome,
    pub blind: Outcome,
    pub colors: u32,
    pub guesses: u32,
    /// The events that use up a guess.
    pub rivals: Outcome,
}

impl Chance {
    /// The guesses that are left for the event, on a possible outcome.
    pub fn open(&self, outcome: Outcome) -> u32 {
        self.guesses.minus((outcome & self.rivals).count_ones())
    }
}

/// The images with which a vector is multiplied in a square.
pub struct Mirrors {
    /// The events on which the vector depends, and those of them that no mirror moves.
    pub seen: Outcome,
    pub shared: Outcome,
    pub weighted: Vec<(u64, Renaming)>,
}

impl Law {
    /// Only who sees whom is taken from the game.
    pub fn new(
        game: &Game,
        hats: &[Hat],
        is_distinct: bool,
        symmetries: &[Vec<Vertex>],
        meter: &Meter,
    ) -> Result<Self> {
        let copies: Vec<u8> = hats.iter().map(|hat| hat.copies).collect();
        let events = Events::new(game, &copies)?;
        for hat in hats {
            ensure!(hat.colors > 0, "colors: a bear needs at least one");
            require!(hat.guesses <= hat.colors, "guesses: a bear has more than it has colours");
            require!(!is_distinct || hat.colors >= u32::from(hat.copies), "copies: a hat has more than it has colours");
        }
        meter.work(limits::product(copies.iter().map(|&count| count.into()))?, STEPS_PER_ARRANGEMENT)?;
        let mut renamings = events.swaps();
        for images in symmetries {
            check_symmetry(game, hats, images)?;
            meter.hold(1, Renaming::BYTES)?;
            meter.work(1, STEPS_PER_RENAMING)?;
            renamings.push(events.moving(images));
        }
        let firsts = events.all().iter().filter(|event| is_distinct && event.hats[event.bear as usize] == Some(0));
        let views = firsts.map(|event| (events.on_the_view_of(event), hats[event.bear as usize].guesses)).collect();
        Ok(Self { arrangements: events.arrangements(), events, hats: hats.to_vec(), is_distinct, views, renamings })
    }

    /// Shows `visit` each orbit of the possible outcomes once.
    pub fn orbits(&self, meter: &Meter, visit: impl FnMut(&[Outcome]) -> Result<()>) -> Result<()> {
        let is_possible = |outcome: Outcome| {
            meter.work(self.arrangements.len(), 1)?;
            let is_won = self.arrangements.iter().all(|events| outcome & events != 0);
            Ok(is_won && self.views.iter().all(|&(events, most)| (outcome & events).count_ones() <= most))
        };
        self.events.orbits(&self.renamings, is_possible, meter, visit)
    }

    pub fn views(&self) -> &[(Outcome, u32)] {
        &self.views
    }

    pub fn chance(&self, bear: Vertex) -> Chance {
        let (events, hat @ Hat { colors, guesses, .. }) = (&self.events, self.hats[bear as usize]);
        let first = events.all().iter().find(|event| event.bear == bear).expect("every bear has an event");
        let event = events.such_that(|other| other == first);
        let blind = events.such_that(|other| other.hats[bear as usize] != Some(0));
        if self.is_distinct {
            Chance { event, blind, colors: hat.colors_left(), guesses, rivals: events.on_the_view_of(first) & blind }
        } else {
            Chance { event, blind, colors, guesses, rivals: 0 }
        }
    }

    pub fn mirrors(&self, own: &[Vertex], meter: &Meter) -> Result<Mirrors> {
        limits::check(own.len() as u64, MOST_OWN, "own hats of a square")?;
        ensure!(own.is_sorted_by(|a, b| a < b), "own: the places must increase");
        let last_two = |&v: &Vertex| {
            let copies = self.hats.get(v as usize)?.copies;
            Some((v, [copies.checked_sub(2)?, copies.checked_sub(1)?]))
        };
        let pairs: Vec<(Vertex, [u8; 2])> = own.iter().filter_map(last_two).collect();
        ensure!(pairs.len() == own.len(), "own: each must be the place of a hat with at least two copies");
        let below = |side: usize| {
            self.events.such_that(|event| pairs.iter().all(|(v, two)| event.hats[*v as usize] < Some(two[side])))
        };
        let (sets, mut weighted) = (u32::bit(own.len()), Vec::new());
        for set in (0..sets).filter(|&set| self.is_distinct || set == sets.minus(1)) {
            let swapped: Vec<_> = (0..own.len()).filter(|&place| set.has(place)).map(|place| pairs[place]).collect();
            let others = |&(v, _): &(Vertex, _)| if self.is_distinct { self.chance(v).colors as usize } else { 1 };
            meter.hold(1, Renaming::BYTES)?;
            meter.work(1, STEPS_PER_RENAMING)?;
            let weight = swapped.iter().try_fold(1u64, |weight, pair| weight.checked_mul(others(pair) as u64));
            weighted.push((weight.ok_or_else(too_long)?, self.events.swap(&swapped)));
        }
        Ok(Mirrors { seen: below(1), shared: below(0), weighted })
    }
}

pub(super) fn too_long() -> crate::Error {
    crate::Error::Limit("a weight is past the limit of 2^64, or a sum past that of 2^127".into())
}

fn check_symmetry(game: &Game, hats: &[Hat], images: &[Vertex]) -> Result<()> {
    let bears = game.graph().vertices();
    let is_permutation = images.len() == hats.len() && bears.clone().all(|v| images.contains(&v));
    ensure!(is_permutation, "symmetries: one is no permutation of the places");
    let image = |v: Vertex| images[v as usize];
    for v in bears.clone() {
        let sees_alike = bears.clone().all(|w| game.sees(v, w) == game.sees(image(v), image(w)));
        require!(sees_alike && hats[v as usize] == hats[image(v) as usize], "symmetries: one changes the game");
    }
    Ok(())
}
