//! A *secret* is a weighted sum of all hats, in the group (Z/m)^d. Bears who bet only on it have a small game.
//!
//! Each digit of a hat, in base m, moves the secret in a *direction* of its own. A bear knows the secret up to its own
//! directions and those of the bears that it does not see. If those two subgroups meet only in 0, then its colours are the
//! cosets of the second within their sum, and it bets on g of them. The bears win if their bets cover the group.

use super::cover::{Covering, View};
use crate::game::{Bear, Game, Radix};
use crate::graph::{NONE, Vertex};

/// An element of the group, whose digits in base m are its coordinates.
pub(crate) type Point = usize;
/// For each bear, the direction of each digit of its hat.
pub(crate) type Directions = Vec<Vec<Point>>;

/// The group (Z/m)^d.
pub(crate) struct Space {
    pub modulus: usize,
    /// The low and the high digits of each point.
    halves: Vec<[u16; 2]>,
    /// The number of such halves, and the table of their sums.
    side: usize,
    sums: Vec<u16>,
}

impl Space {
    pub fn new(modulus: usize, dimension: u32) -> Self {
        let half = dimension.div_ceil(2);
        let side = modulus.pow(half);
        let sum = |a: usize, b: usize| -> usize {
            (0..half).map(|place| modulus.pow(place)).map(|unit| (a / unit + b / unit) % modulus * unit).sum()
        };
        let sums = (0..side * side).map(|pair| sum(pair / side, pair % side) as u16).collect();
        let halves = (0..modulus.pow(dimension)).map(|point| [(point % side) as u16, (point / side) as u16]).collect();
        Self { modulus, halves, side, sums }
    }

    pub fn size(&self) -> usize {
        self.halves.len()
    }

    pub fn add(&self, a: Point, b: Point) -> Point {
        let (a, b) = (self.halves[a], self.halves[b]);
        let sum = |half: usize| usize::from(self.sums[usize::from(a[half]) * self.side + usize::from(b[half])]);
        sum(0) + self.side * sum(1)
    }

    pub fn times(&self, point: Point, factor: usize) -> Point {
        (0..factor).fold(0, |sum, _| self.add(sum, point))
    }

    /// How far a hat moves the secret.
    fn shift(&self, directions: &[Point], mut color: usize) -> Point {
        let mut shift = 0;
        for &direction in directions {
            shift = self.add(shift, self.times(direction, color % self.modulus));
            color /= self.modulus;
        }
        shift
    }

    /// The subgroup that some points generate, and for each point whether it is a member.
    fn span(&self, generators: impl Iterator<Item = Point>) -> (Vec<Point>, Vec<bool>) {
        let (mut members, mut is_member) = (vec![0], vec![false; self.size()]);
        is_member[0] = true;
        for generator in generators {
            let (known, mut multiple) = (members.len(), generator);
            while !is_member[multiple] {
                for place in 0..known {
                    let new = self.add(members[place], multiple);
                    is_member[new] = true;
                    members.push(new);
                }
                multiple = self.add(multiple, generator);
            }
        }
        (members, is_member)
    }
}

/// A bear whose colours the secret tells apart.
struct Player {
    bear: Vertex,
    /// The subgroup of what it does not see, and the shift of each of its own colours.
    hidden: Vec<Point>,
    shifts: Vec<Point>,
}

/// The game on the secret, for one choice of directions.
pub(crate) struct Secret<'a> {
    game: &'a Game,
    space: &'a Space,
    directions: &'a Directions,
    players: Vec<Player>,
}

/// That game as a covering problem. Each point is a demand, with a choice for each player.
pub(crate) struct Bets {
    views: Vec<View>,
    demands: Vec<Vec<u32>>,
}

impl Bets {
    pub fn covering(&self) -> Covering<'_> {
        Covering { views: &self.views, demands: &self.demands }
    }
}

impl<'a> Secret<'a> {
    pub fn new(game: &'a Game, space: &'a Space, directions: &'a Directions) -> Self {
        let player = |bear: Vertex| {
            let unseen = game.graph().vertices().filter(|&w| w != bear && !game.sees(bear, w));
            let (hidden, is_hidden) = space.span(unseen.flat_map(|w| directions[w as usize].iter().copied()));
            let own = &directions[bear as usize];
            let shifts = Vec::from_iter((0..space.modulus.pow(own.len() as u32)).map(|color| space.shift(own, color)));
            shifts[1..].iter().all(|&shift| !is_hidden[shift]).then_some(Player { bear, hidden, shifts })
        };
        Self { game, space, directions, players: game.graph().vertices().filter_map(player).collect() }
    }

    /// The number of bears that can bet.
    pub fn players(&self) -> usize {
        self.players.len()
    }

    pub fn bets(&self, guesses: &[usize]) -> Bets {
        let (mut views, mut count) = (Vec::new(), 0);
        let mut demands = vec![vec![NONE; self.players.len()]; self.space.size()];
        for (seat, Player { bear, hidden, shifts }) in self.players.iter().enumerate() {
            for first in 0..self.space.size() {
                if demands[first][seat] != NONE {
                    continue;
                }
                views.push((count..count + shifts.len() as u32, guesses[*bear as usize]));
                for &shift in shifts {
                    let start = self.space.add(first, shift);
                    hidden.iter().for_each(|&point| demands[self.space.add(start, point)][seat] = count);
                    count += 1;
                }
            }
        }
        Bets { views, demands }
    }

    /// The tables of all bears, for the bets that are taken.
    pub fn tables(&self, bets: &Bets, taken: &[bool], colors: &[usize]) -> Vec<Bear> {
        let mut tables = vec![Bear { sees: Vec::new(), table: vec![Vec::new()] }; colors.len()];
        for (seat, Player { bear, shifts, .. }) in self.players.iter().enumerate() {
            let sees = self.game.seen_by(*bear).to_vec();
            let (views, mut hats) = (Radix::new(sees.iter().copied(), colors), vec![0; colors.len()]);
            let row = |view: usize| {
                views.decode(view, &mut hats);
                let seen = sees.iter().map(|&w| self.space.shift(&self.directions[w as usize], hats[w as usize]));
                let known = seen.fold(0, |sum, shift| self.space.add(sum, shift));
                let is_taken = |shift: Point| taken[bets.demands[self.space.add(known, shift)][seat] as usize];
                (0..).zip(shifts).filter(|&(_, &shift)| is_taken(shift)).map(|(color, _)| color).collect()
            };
            let table = (0..views.count).map(row).collect();
            tables[*bear as usize] = Bear { sees, table };
        }
        tables
    }
}
