//! Builds wins from those of smaller games, which it keeps up to isomorphism.

use super::cover::Cover;
use super::local;
use crate::constructions::maps::{self, Maps, Reading};
use crate::constructions::placed;
use crate::game::{Game, Kind};
use crate::graph::{Chordality, Vertex, chordality};
use crate::meter::{Meter, SECONDS_PER_STEP};
use crate::solve::decision::{Decision, Side};
use crate::solve::memory::key::{Canonical, Key};
use crate::solve::memory::{Memory, Query, stored_bytes};
use crate::solve::method::Method;
use crate::solve::reduce::leaves;
use crate::{Budget, Natural, Result, shearer};
use hatguess_check::rules::{self, Part, Win};
use rustc_hash::FxHashMap;

/// The arrangements of a game that is searched.
const SEARCHED_ARRANGEMENTS: usize = 20_000;
/// A game is first tested against Shearer's region if it is chordal, or has at most this many bears.
const TESTED_VERTICES: usize = 24;
/// Parts of a certificate nest no deeper than this, which keeps it within the limit on nesting.
const MAX_DEPTH: usize = 24;
const SECONDS_PER_BEAR: f64 = 1e-5;
/// The tries that a look-up in the memory gets.
const RECALL_WORK: usize = 3000;
/// The search for the maps of a hashing gets this many steps of a meter, and more for each step of a local search.
const MAP_STEPS: u64 = 5_000_000;
const MAP_STEPS_PER_STEP: u64 = 5000;
/// Steps that are longer than this in their stored form are worth a lemma.
const LEMMA_BYTES: usize = 600;

/// Finds a won block in a game.
pub(crate) type Finder = fn(&Game) -> Option<Win>;
/// Wins a game from smaller ones.
pub(crate) type Composition = fn(&Game, &mut Composer<'_>) -> Result<Option<Vec<Win>>>;

/// What one search has found, and what it has tried in vain.
#[derive(Default)]
pub(crate) struct Tried {
    /// For games in their canonical order, the steps of a win.
    games: FxHashMap<Key, Option<Vec<Win>>>,
    maps: FxHashMap<(usize, usize, Vec<Reading>), Option<Maps>>,
    bytes: usize,
}

impl Tried {
    /// Lets a longer search try the open ones again.
    pub fn forget_failures(&mut self) {
        self.games.retain(|_, steps| steps.is_some());
        self.maps.retain(|_, maps| maps.is_some());
    }
}

pub(crate) struct Composer<'a> {
    pub finders: &'a [Finder],
    pub compositions: &'a [Composition],
    pub tried: &'a mut Tried,
    /// Wins from elsewhere, unless those are left out.
    pub memory: Option<&'a Memory>,
    /// The estimated seconds that are left, and the steps that each local search gets. With none, it tries only the
    /// likeliest compositions.
    pub seconds: f64,
    pub steps: u64,
    pub depth: usize,
    pub random: fastrand::Rng,
    pub budget: &'a Budget,
}

impl Composer<'_> {
    /// Steps that win the game, if they are found. It is plain or directed.
    pub fn win(&mut self, game: &Game) -> Result<Option<Vec<Win>>> {
        const BYTES_PER_BEAR: usize = 300;
        self.budget.check()?;
        self.seconds -= game.graph().n() as f64 * SECONDS_PER_BEAR;
        if self.seconds <= 0.0 {
            return Ok(None);
        }
        if game.kind().arcs().is_some_and(|arcs| arcs.count() == 2 * game.graph().m()) {
            return self.win(&game.clone().with_kind(Kind::Plain)?);
        }
        if let Some(step) = self.finders.iter().find_map(|find| find(game)) {
            return Ok(Some(vec![step]));
        }
        let components = game.graph().components();
        if components.len() != 1 {
            return components.iter().find_map(|part| self.win_on(game, part).transpose()).transpose();
        }
        let Canonical { game: sorted, order, key } = Canonical::of(game);
        let steps = match self.tried.games.get(&key) {
            Some(known) => known.clone(),
            None => {
                let steps = self.search(&sorted)?;
                if steps.is_some() || self.seconds > 0.0 {
                    self.tried.games.insert(key, steps.clone());
                    self.tried.bytes += BYTES_PER_BEAR * order.len();
                    self.budget.fits(self.tried.bytes)?;
                }
                steps
            }
        };
        Ok(steps.map(|steps| placed(&steps, &order, &mut (order.len() as Vertex))))
    }

    /// The same, with only some of the bears.
    pub fn win_on(&mut self, game: &Game, bears: &[Vertex]) -> Result<Option<Vec<Win>>> {
        Ok(self.win(&game.induced(bears))?.map(|steps| placed(&steps, bears, &mut (game.graph().n() as Vertex))))
    }

    /// The most colours, from `least` up to `most`, at which a game that depends on them is won.
    pub fn most_colors(
        &mut self,
        least: u32,
        most: &Natural,
        game: impl Fn(u32) -> Game,
    ) -> Result<Option<(u32, Vec<Win>)>> {
        /// After so many wins in a row, the strides double.
        const SINGLE_STEPS: u32 = 4;
        let mut too_many = u32::try_from(most).unwrap_or(u32::MAX).min(u32::MAX / 4) + 1;
        let (mut best, mut won) = (None, least - 1);
        while won + 1 < too_many {
            let stride = if won < least + SINGLE_STEPS { 1 } else { won };
            let colors = (won + stride).min(won.midpoint(too_many));
            match self.win(&game(colors))? {
                Some(steps) => (best, won) = (Some((colors, steps)), colors),
                None => too_many = colors,
            }
        }
        Ok(best)
    }

    /// Maps for a hashing.
    pub fn maps(&mut self, points: usize, left: usize, pages: &[Reading]) -> Result<Option<Maps>> {
        let key = (points, left, pages.to_vec());
        if let Some(known) = self.tried.maps.get(&key) {
            return Ok(known.clone());
        }
        let meter = Meter::new(self.budget);
        let found = maps::find(points, left, pages, MAP_STEPS + MAP_STEPS_PER_STEP * self.steps, &meter)?;
        self.seconds -= meter.steps() as f64 * SECONDS_PER_STEP;
        self.tried.maps.insert(key, found.clone());
        Ok(found)
    }

    fn search(&mut self, game: &Game) -> Result<Option<Vec<Win>>> {
        if self.is_lost(game)? {
            return Ok(None);
        }
        let query = Query { side: Side::Win, citations: false };
        let recalled = self.memory.and_then(|memory| memory.recall(game, query, &mut { RECALL_WORK }, self.budget));
        if let Some(Decision::Won(steps, _)) = recalled {
            return Ok(Some(steps));
        }
        if let Some(cover) = (self.steps > 0).then(|| Cover::plain(game, SEARCHED_ARRANGEMENTS)).flatten() {
            let visits = self.steps as f64 * local::step_cost(cover.covering()) + 30.0 * cover.demands.len() as f64;
            self.seconds -= visits * super::cover::SECONDS_PER_VISIT;
            if let Ok(tables) = local::search(cover.covering(), self.steps, &mut self.random, self.budget)? {
                let steps = vec![Win::table(game.graph().vertices().collect(), game, cover.tables(&tables))];
                if let Some(memory) = self.memory {
                    memory.remember(game, &Decision::Won(steps.clone(), Method::LocalSearch), self.budget);
                }
                return Ok(Some(steps));
            }
        }
        self.compose(game)
    }

    /// Whether a quick test shows that even the plain game on its graph is lost.
    fn is_lost(&self, game: &Game) -> Result<bool> {
        let Some(core) = leaves::cores(&game.clone().with_kind(Kind::Plain)?).next() else { return Ok(false) };
        let graph = core.game.graph();
        let is_quick = graph.n() <= TESTED_VERTICES || matches!(chordality(graph), Chordality::Chordal(_));
        Ok(is_quick && shearer::contains(graph, &core.game.ratios(), self.budget)?)
    }

    /// Tries each composition on the game itself.
    pub fn compose(&mut self, game: &Game) -> Result<Option<Vec<Win>>> {
        self.depth += 1;
        let compositions = if self.depth <= MAX_DEPTH { self.compositions } else { &[] };
        let found = compositions.iter().find_map(|compose| compose(game, self).transpose());
        self.depth -= 1;
        found.transpose()
    }
}

/// The same win in one step that copies can share, if that is worth it.
pub(crate) fn shareable(game: &Game, steps: Vec<Win>) -> Vec<Win> {
    let takes_all = |v: Vertex| steps.iter().any(|step| step.new_bears().contains(&v));
    if stored_bytes(&steps) < LEMMA_BYTES || !takes_all(0) {
        return steps;
    }
    vec![Win::Lemma(rules::Lemma { bears: game.graph().vertices().collect(), game: Part::shared(game, steps) })]
}
