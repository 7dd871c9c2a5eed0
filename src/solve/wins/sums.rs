//! The bears bet on a weighted sum of their hats, the [secret](crate::solve::search::secret).
//!
//! Few choices of directions allow a win, and they are special: a bear needs the directions that it does not see to
//! depend on each other. But a choice near a good one is mostly good too. So the directions are annealed, and their score
//! is the number of points that a short local search leaves uncovered.

use crate::game::{Bear, Game, Kind};
use crate::solve::decision::Side;
use crate::solve::method::{Method, Named};
use crate::solve::problem::Problem;
use crate::solve::search::cover::{Choices, arrangements};
use crate::solve::search::local;
use crate::solve::search::secret::{Directions, Point, Secret, Space};
use crate::solve::search::subgames::Subgame;
use crate::solve::technique::{Attempt, Progress, Run, Search, Technique};
use crate::{Budget, Result, Stop};
use fastrand::Rng;

/// The tables of a win are tried on all arrangements, and in a larger graph a bear sees too little of the secret.
const MOST_ARRANGEMENTS: usize = 50_000_000;
const MOST_BEARS: usize = 12;
const MOST_POINTS: usize = 3200;
/// A group of this size gets this weight, beside plain local search. A smaller one seldom wins, and a larger one is slow.
const BEST_POINTS: f64 = 800.0;
const WEIGHT: f64 = 16.0;
const FIRST_SECONDS: f64 = 0.01;
/// The tables of this search stay in the cache, so a visit costs less than in the others.
const SECONDS_PER_VISIT: f64 = 1.1e-8;
/// Most wins come early. So the schedule is told less than the true time for the first seconds, and more after them.
const PATIENCE: f64 = 2.0;
const EARLY_COST: f64 = 0.55;
const LATE_COST: f64 = 3.0;
/// The visits, for each point and bear, that listing the bets takes.
const VISITS_TO_LIST: f64 = 4.0;

/// The steps of a first local search, for each point.
const STEPS_PER_POINT: usize = 3;
/// One in this many of those that are as good as any so far is searched this many times as long, up to so many times over.
const PROMOTED: usize = 4;
const PROMOTIONS: usize = 3;
/// A move that uncovers this share of the points is accepted with chance 1/e.
const TEMPERATURE: f64 = 0.0015;
/// The annealing starts afresh after so many moves.
const MOVES: usize = 2000;
/// One in this many moves that cost a player is scored all the same.
const SACRIFICES: usize = 30;
/// A new direction is random, or a combination of the directions of up to so many bears.
const MOST_COMBINED: usize = 3;

const SUMS: Method = Method::Other(&Named {
    name: "sums",
    reason: "The bears bet on a weighted sum of all hats, and their bets cover all its values.",
});

pub(crate) struct Sums;

impl Technique for Sums {
    fn side(&self) -> Side {
        Side::Win
    }

    fn suits(&self, kind: &Kind) -> bool {
        *kind != Kind::Proper
    }

    fn attempts(&self, problem: &Problem<'_>, _: &Budget) -> Vec<Attempt> {
        let part = problem.useful_part();
        let count = arrangements(&part.game);
        if part.vertices.len() > MOST_BEARS || count > MOST_ARRANGEMENTS || Choices::new(&part.game, &[]).is_none() {
            return Vec::new();
        }
        let (colors, guesses) = part.game.in_words().unwrap_or_default();
        let Some((modulus, digits)) = in_one_base(&colors) else { return Vec::new() };
        let most_digits = digits.iter().copied().max().unwrap_or(1);
        let fits =
            |dimension: &u32| modulus.checked_pow(*dimension).is_some_and(|size| size <= MOST_POINTS.min(count - 1));
        let attempt = |dimension: u32| {
            let space = Space::new(modulus, dimension);
            let size = space.size() as f64;
            let hats = Hats { colors: colors.clone(), guesses: guesses.clone(), digits: digits.clone() };
            let search =
                Box::new(Annealing { part: part.clone(), hats, space, state: None, best: usize::MAX, spent: 0.0 });
            Attempt { weight: WEIGHT * (size / BEST_POINTS).min(BEST_POINTS / size), seconds: FIRST_SECONDS, search }
        };
        (2..).map(|hats| hats * most_digits).take_while(fits).map(attempt).collect()
    }
}

/// The least base of which all numbers of colours are powers, with their exponents.
fn in_one_base(colors: &[usize]) -> Option<(usize, Vec<u32>)> {
    let fewest = colors.iter().copied().min()?.min(MOST_POINTS);
    let base = (2..=fewest).find(|&base| colors.iter().all(|&h| base.pow(h.ilog(base)) == h))?;
    Some((base, colors.iter().map(|h| h.ilog(base)).collect()))
}

struct Hats {
    colors: Vec<usize>,
    guesses: Vec<usize>,
    digits: Vec<u32>,
}

struct State {
    directions: Directions,
    players: usize,
    uncovered: usize,
    moves: usize,
}

struct Annealing {
    part: Subgame,
    hats: Hats,
    space: Space,
    state: Option<State>,
    /// The fewest points that were ever left uncovered.
    best: usize,
    spent: f64,
}

impl Search for Annealing {
    fn run(&mut self, seconds: f64, seed: u64, budget: &Budget) -> Result<Run> {
        let (mut random, mut visits) = (Rng::with_seed(seed), 0.0);
        let Self { part, hats, space, best, state, spent } = self;
        let per_visit = SECONDS_PER_VISIT * if *spent > PATIENCE { LATE_COST } else { EARLY_COST };
        *spent += seconds;
        let (game, size): (&Game, _) = (&part.game, space.size());
        while visits * per_visit < seconds {
            budget.check()?;
            state.take_if(|state| state.moves >= MOVES);
            let state = state.get_or_insert_with(|| State::random(hats, size, &mut random));
            state.moves += 1;
            let directions = moved(&state.directions, space, &mut random);
            let secret = Secret::new(game, space, &directions);
            let players = secret.players();
            visits += (size * hats.colors.len()) as f64 / 2.0;
            let is_a_sacrifice = players + 1 >= hats.colors.len() && random.usize(..SACRIFICES) == 0;
            if players == 0 || players < state.players && !is_a_sacrifice {
                continue;
            }
            let uncovered = match score(&secret, hats, *best, &mut random, &mut visits, budget)? {
                Ok(tables) => {
                    let progress = Progress::Decided(part.won(tables, SUMS));
                    return Ok(Run { progress, seconds: visits * per_visit });
                }
                Err(uncovered) => uncovered,
            };
            *best = uncovered.min(*best);
            let gain = (state.uncovered as f64 - uncovered as f64) / size as f64;
            if random.f64() < (gain / TEMPERATURE).exp() {
                *state = State { directions, players, uncovered, moves: state.moves };
            }
        }
        Ok(Run { progress: Progress::Open, seconds: visits * per_visit })
    }
}

impl State {
    fn random(hats: &Hats, size: usize, random: &mut Rng) -> Self {
        let directions = hats.digits.iter().map(|&count| (0..count).map(|_| random.usize(..size)).collect()).collect();
        Self { directions, players: 0, uncovered: size, moves: 0 }
    }
}

/// The directions, with new ones for one bear or a few.
fn moved(old: &Directions, space: &Space, random: &mut Rng) -> Directions {
    let mut new = old.clone();
    loop {
        let bear = random.usize(..new.len());
        let combined = (0..random.usize(..=MOST_COMBINED)).map(|_| random.usize(..new.len()));
        let sources: Vec<Point> = combined.flat_map(|other| new[other].iter().copied()).collect();
        let (first, count) = (random.usize(..new[bear].len()), new[bear].len());
        let digits = if random.bool() { first..first + 1 } else { 0..count };
        for direction in &mut new[bear][digits] {
            *direction = if sources.is_empty() { random.usize(..space.size()) } else { 0 };
            for &source in &sources {
                *direction = space.add(*direction, space.times(source, random.usize(..space.modulus)));
            }
        }
        if random.bool() {
            return new;
        }
    }
}

/// Winning tables, or else the fewest points that local search left uncovered.
fn score(
    secret: &Secret<'_>,
    hats: &Hats,
    best: usize,
    random: &mut Rng,
    visits: &mut f64,
    budget: &Budget,
) -> Result<Result<Vec<Bear>, usize>, Stop> {
    let bets = secret.bets(&hats.guesses);
    let points = bets.covering().demands.len();
    let (mut steps, mut fewest) = (STEPS_PER_POINT * points, usize::MAX);
    let step_cost = local::step_cost(bets.covering());
    for promotion in 0..=PROMOTIONS {
        *visits += VISITS_TO_LIST * (points * secret.players()) as f64 + steps as f64 * step_cost;
        match local::search(bets.covering(), steps as u64, random, budget)? {
            Ok(taken) => return Ok(Ok(secret.tables(&bets, &taken, &hats.colors))),
            Err(last) => fewest = fewest.min(last.open),
        }
        let slack = usize::from(promotion == 0);
        if fewest > best.saturating_add(slack) || random.usize(..PROMOTED) > 0 {
            break;
        }
        steps *= PROMOTED;
    }
    Ok(Err(fewest))
}
