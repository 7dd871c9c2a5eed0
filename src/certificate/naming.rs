//! Turns the games that a new proof holds several times into named lemmas. The checker sees the result like any proof.

use crate::{Result, limits};
use hatguess_check::rules::{Loss, LostPart, Part, Shared, Win};
use rustc_hash::FxHashMap;
use serde::Serialize;
use std::sync::Arc;

/// A name needs a newer version of the format, so it must save at least this many bytes.
const LEAST_SAVING: usize = 1000;
/// A game within so many others is named too, which keeps the file within the limit on the nesting of JSON.
const MOST_LEVELS: u64 = 10;

/// A game whose steps may hold further games of its type.
trait Nested: Clone + Serialize {
    /// What its names begin with.
    const LETTER: char;

    fn parts(&mut self) -> Vec<&mut Shared<Self>>;
}

impl Nested for Part {
    const LETTER: char = 'W';

    fn parts(&mut self) -> Vec<&mut Shared<Self>> {
        won_parts(&mut self.win)
    }
}

impl Nested for LostPart {
    const LETTER: char = 'L';

    fn parts(&mut self) -> Vec<&mut Shared<Self>> {
        lost_parts(&mut self.loss)
    }
}

fn won_parts(steps: &mut [Win]) -> Vec<&mut Shared<Part>> {
    steps.iter_mut().flat_map(Win::parts_mut).collect()
}

fn lost_parts(steps: &mut [Loss]) -> Vec<&mut Shared<LostPart>> {
    fn of_step(step: &mut Loss) -> Vec<&mut Shared<LostPart>> {
        if step.part().is_some() { Vec::from_iter(step.part_mut()) } else { lost_parts(step.steps_mut()) }
    }
    steps.iter_mut().flat_map(of_step).collect()
}

pub(super) fn name_lemmas(win: &mut [Win], loss: &mut [Loss]) -> Result<()> {
    name(won_parts(win))?;
    name(lost_parts(loss))
}

/// One of the distinct games. Those within it come earlier in the list.
struct Distinct<T> {
    game: T,
    within: Vec<usize>,
    bytes: usize,
    uses: usize,
}

struct Census<T> {
    games: Vec<Distinct<T>>,
    by_text: FxHashMap<String, usize>,
    /// Each game is kept, so that no other can get its address.
    by_address: FxHashMap<usize, (Arc<T>, usize)>,
}

impl<T: Nested> Census<T> {
    /// The place of a game among the distinct ones.
    fn place(&mut self, part: &Shared<T>) -> usize {
        if let Some(&(_, place)) = self.by_address.get(&part.address()) {
            return place;
        }
        let (mut game, mut within) = (T::clone(part), Vec::new());
        for inner in game.parts() {
            within.push(self.place(inner));
            inner.name = within.last().map(usize::to_string);
        }
        let text = super::stored::json_text(&game);
        let (bytes, next) = (text.len(), self.games.len());
        let place = *self.by_text.entry(text).or_insert(next);
        if place == next {
            within.iter().for_each(|&inner| self.games[inner].uses += 1);
            self.games.push(Distinct { game, within, bytes, uses: 0 });
        }
        self.by_address.insert(part.address(), (part.game.clone(), place));
        place
    }
}

/// A game in its final form, with its bytes and levels where it is used, and its levels with all lemmas written out.
struct Settled<T> {
    part: Shared<T>,
    bytes: usize,
    levels: u64,
    depth: u64,
}

fn name<T: Nested>(parts: Vec<&mut Shared<T>>) -> Result<()> {
    let mut census = Census { games: Vec::new(), by_text: FxHashMap::default(), by_address: FxHashMap::default() };
    let places: Vec<usize> = parts.iter().map(|part| census.place(part)).collect();
    places.iter().for_each(|&place| census.games[place].uses += 1);
    let (mut settled, mut names) = (Vec::<Settled<T>>::new(), 0);
    for Distinct { mut game, within, mut bytes, uses } in census.games {
        let (mut levels, mut depth) = (1, 1);
        for (part, inner) in game.parts().into_iter().zip(within.iter().map(|&place| &settled[place])) {
            *part = inner.part.clone();
            bytes += inner.bytes;
            (levels, depth) = (levels.max(inner.levels + 1), depth.max(inner.depth + 1));
        }
        limits::check(depth, limits::NESTING, "levels of games within games")?;
        let mut part = Shared::from(game);
        if (uses - 1) * bytes >= LEAST_SAVING || levels >= MOST_LEVELS {
            names += 1;
            (part.name, bytes, levels) = (Some(format!("{}{names}", T::LETTER)), 0, 0);
        }
        settled.push(Settled { part, bytes, levels, depth });
    }
    parts.into_iter().zip(places).for_each(|(part, place)| *part = settled[place].part.clone());
    Ok(())
}
