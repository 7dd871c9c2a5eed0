//! A game as a covering problem: each view takes g of its choices, and each arrangement needs one of its own.
//!
//! Under a group of symmetries, a choice is a whole orbit of guesses.

use super::group::Symmetry;
use crate::game::{Bear, Game, Radix};
use crate::graph::{Graph, NONE, Vertex};
#[cfg(feature = "sat")]
use hatguess_check::rules::loss::formula::clauses::Clauses;
use rustc_hash::FxHashSet;

/// The most pairs of a view and a colour that a search is given.
pub(crate) const MAX_GUESSES: usize = 3_000_000;

/// The seconds that a search takes to visit one guess or one demand.
pub(crate) const SECONDS_PER_VISIT: f64 = 2e-8;
/// The most arrangements that are listed under a group of symmetries.
pub(crate) const LISTED_WITH_GROUP: usize = 120_000;

/// The choices of a view, and how many of them it may take.
pub(crate) type View = (std::ops::Range<u32>, usize);

pub(crate) fn choice_count(views: &[View]) -> usize {
    views.last().map_or(0, |(choices, _)| choices.end as usize)
}

/// What local search needs of a problem. Each demand is given by the choices that meet it.
#[derive(Clone, Copy)]
pub(crate) struct Covering<'a> {
    pub views: &'a [View],
    pub demands: &'a [Vec<u32>],
}

pub(crate) struct Choices {
    pub colors: Vec<usize>,
    /// For each bear: the number of its first guess, and its neighbours followed by itself.
    bears: Vec<(usize, Radix)>,
    /// For each guess its choice, or [`NONE`] if its orbit holds two colours of one view.
    choice_of: Vec<u32>,
    /// One for each orbit of views.
    pub views: Vec<View>,
    /// The share of all views that have no choice.
    pub wasted: f64,
    /// In a proper game, the graph whose neighbours differ.
    pub constraint: Option<Graph>,
}

impl Choices {
    /// `None` if the tables are too large.
    pub fn new(game: &Game, group: &[Symmetry]) -> Option<Self> {
        let ((colors, guesses), mut total) = (game.in_words()?, 0usize);
        let mut bears = Vec::new();
        for v in game.graph().vertices() {
            let radix = Radix::checked(game.seen_by(v).iter().copied().chain([v]), &colors)?;
            let next = total.checked_add(radix.count).filter(|&total| total <= MAX_GUESSES)?;
            bears.push((std::mem::replace(&mut total, next), radix));
        }
        let orbits = orbits(&bears, total, group);
        let (mut choice_of, mut views, mut count, mut wasted) = (vec![NONE; total], Vec::new(), 0, 0.0);
        for (v, (first, radix)) in bears.iter().enumerate() {
            for start in (*first..first + radix.count).step_by(colors[v]) {
                // An orbit's least guess lies in the least view of its orbit of views.
                let (row, from) = (start..start + colors[v], count);
                let mut sizes = vec![0; colors[v]];
                row.clone().filter(|&guess| orbits[guess] >= start).for_each(|guess| sizes[orbits[guess] - start] += 1);
                for guess in row.clone() {
                    choice_of[guess] = if sizes[guess - start] == 1 { count } else { choice_of[orbits[guess]] };
                    count += u32::from(sizes[guess - start] == 1);
                }
                views.extend((count > from).then(|| (from..count, guesses[v].min((count - from) as usize))));
                wasted += if choice_of[row].iter().all(|&choice| choice == NONE) {
                    colors[v] as f64 / radix.count as f64
                } else {
                    0.0
                };
            }
        }
        Some(Self {
            wasted: wasted / bears.len() as f64,
            colors,
            bears,
            choice_of,
            views,
            constraint: game.constraint().cloned(),
        })
    }

    /// Whether an arrangement belongs to the game.
    pub fn allows(&self, hats: &[usize]) -> bool {
        self.constraint.as_ref().is_none_or(|graph| graph.edges().all(|[u, v]| hats[u as usize] != hats[v as usize]))
    }

    #[cfg(feature = "sat")]
    pub fn count(&self) -> usize {
        choice_count(&self.views)
    }

    /// For each bear, the choice that makes it right on an arrangement, or [`NONE`].
    pub fn of_each_bear(&self, hats: &[usize]) -> impl Iterator<Item = u32> {
        self.bears.iter().map(|(first, radix)| self.choice_of[first + radix.index(hats)])
    }

    /// The bounds of the views. Choice i is the variable i + 1.
    #[cfg(feature = "sat")]
    pub fn clauses<'m>(&self, meter: &'m crate::meter::Meter) -> crate::Result<Clauses<'m>> {
        let mut clauses = Clauses::new(meter);
        let variables = clauses.fresh(self.count())?;
        for (view, most) in &self.views {
            let view: Vec<i32> = view.clone().map(|choice| variables.get(choice as usize)).collect();
            clauses.at_most(*most, &view)?;
            if *most > 0 {
                clauses.add(view)?;
            }
        }
        Ok(clauses)
    }

    /// The choices that make some bear right on an arrangement, in increasing order.
    pub fn covering(&self, hats: &[usize], choices: &mut Vec<u32>) {
        choices.clear();
        choices.extend(self.of_each_bear(hats).filter(|&choice| choice != NONE));
        choices.sort_unstable();
        choices.dedup();
    }

    pub fn tables(&self, taken: &[bool]) -> Vec<Bear> {
        let bear = |((first, radix), &h): (&(usize, Radix), &usize)| {
            let row = |choices: &[u32]| {
                (0..)
                    .zip(choices)
                    .filter(|(_, choice)| taken.get(**choice as usize) == Some(&true))
                    .map(|(color, _)| color)
                    .collect()
            };
            let sees = radix.digits[..radix.digits.len() - 1].iter().map(|&(w, _)| w as Vertex).collect();
            Bear { sees, table: self.choice_of[*first..][..radix.count].chunks(h).map(row).collect() }
        };
        self.bears.iter().zip(&self.colors).map(bear).collect()
    }
}

/// For each guess, the least of its orbit.
fn orbits(bears: &[(usize, Radix)], total: usize, group: &[Symmetry]) -> Vec<usize> {
    let mut leader: Vec<usize> = (0..total).collect();
    let find = |leader: &mut [usize], mut guess: usize| {
        while leader[guess] != guess {
            leader[guess] = leader[leader[guess]];
            guess = leader[guess];
        }
        guess
    };
    let (mut hats, mut moved) = (vec![0; bears.len()], vec![0; bears.len()]);
    for symmetry in group {
        for (v, (first, radix)) in bears.iter().enumerate() {
            let (other_first, other) = &bears[symmetry.bears[v] as usize];
            for guess in *first..first + radix.count {
                radix.digits.iter().for_each(|&(w, _)| moved[symmetry.bears[w] as usize] = symmetry.colors[w][hats[w]]);
                let (a, b) = (find(&mut leader, guess), find(&mut leader, other_first + other.index(&moved)));
                leader[a.max(b)] = a.min(b);
                radix.advance(&mut hats);
            }
        }
    }
    (0..total).map(|guess| find(&mut leader, guess)).collect()
}

/// Choices, with the distinct demands of all arrangements.
pub(crate) struct Cover {
    pub choices: Choices,
    pub demands: Vec<Vec<u32>>,
}

impl Cover {
    /// The problem without symmetries, unless the game has more than `most` arrangements.
    pub fn plain(game: &Game, most: usize) -> Option<Self> {
        (arrangements(game) <= most).then(|| Self::new(Choices::new(game, &[])?, false))?
    }

    /// `None` if some arrangement can have no right bear.
    pub fn new(choices: Choices, has_repeats: bool) -> Option<Self> {
        let all = Radix::new(0..choices.colors.len() as Vertex, &choices.colors);
        let (mut hats, mut demand, mut demands, mut seen) =
            (vec![0; choices.colors.len()], Vec::new(), Vec::new(), FxHashSet::default());
        for _ in 0..all.count {
            if !choices.allows(&hats) {
                all.advance(&mut hats);
                continue;
            }
            choices.covering(&hats, &mut demand);
            if demand.is_empty() {
                return None;
            }
            if !has_repeats || !seen.contains(&demand) && seen.insert(demand.clone()) {
                demands.push(demand.clone());
            }
            all.advance(&mut hats);
        }
        Some(Self { choices, demands })
    }

    pub fn covering(&self) -> Covering<'_> {
        Covering { views: &self.choices.views, demands: &self.demands }
    }

    pub fn tables(&self, taken: &[bool]) -> Vec<Bear> {
        self.choices.tables(taken)
    }
}

/// The number of arrangements, or `usize::MAX` if there are more.
pub(crate) fn arrangements(game: &Game) -> usize {
    game.colors().iter().fold(1, |count, h| count.saturating_mul(usize::try_from(h).unwrap_or(usize::MAX)))
}

/// The pairs of a view and a colour.
pub(crate) fn guess_count(game: &Game) -> usize {
    let colors = game.in_words().unwrap_or_default().0;
    game.graph().vertices().map(|v| Radix::new(game.seen_by(v).iter().copied().chain([v]), &colors).count).sum()
}

/// The memory of a search that lists this many arrangements.
pub(crate) fn search_bytes(game: &Game, listed: usize) -> usize {
    const BYTES_PER_GUESS: usize = 100;
    const BYTES_PER_DEMAND: usize = 80;
    const BYTES_PER_CHOICE: usize = 12;
    BYTES_PER_GUESS * guess_count(game) + listed * (BYTES_PER_DEMAND + BYTES_PER_CHOICE * game.graph().n())
}

/// The share of the views that a group may leave without a guess. Each right guess is needed unless there are many to spare.
pub(crate) fn tolerable_waste(game: &Game) -> f64 {
    // Views that no proper arrangement has are among those without a guess.
    if game.constraint().is_some() {
        return 1.0;
    }
    (1.0 - 1.0 / game.ratios().iter().map(crate::exact::to_f64).sum::<f64>()) / 3.0
}

/// The time that drawing a group, and finding its orbits on so many guesses, takes.
pub(crate) fn orbit_seconds(guesses: usize, group: &[Symmetry]) -> f64 {
    const DRAWING_SECONDS: f64 = 2e-6;
    DRAWING_SECONDS + (guesses * (1 + group.len())) as f64 * SECONDS_PER_VISIT
}
