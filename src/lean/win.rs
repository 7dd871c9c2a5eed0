//! A win as a term of `Hats.Win`. A game within a step becomes a theorem of its own.

use super::export::{Export, KERNEL, WonPart};
use super::source::list;
use crate::exact::{One, Zero};
use crate::game::{Game, Number};
use crate::graph::Vertex;
use crate::meter::Meter;
use crate::{Natural, Result};
use hatguess_check::rules::win::Groups;
use hatguess_check::rules::{self, Part, Shared, Win};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The kernel goes through all choices of values of a cover.
const MOST_CHOICES: f64 = 20_000.0;

/// The groups so far. A bear leads to the group that it began in, and a joined group to the one that took it in.
#[derive(Default)]
struct Terms {
    first_group: FxHashMap<Vertex, usize>,
    leaders: Vec<usize>,
    names: Vec<String>,
}

impl Terms {
    fn group(&self, v: Vertex) -> usize {
        let mut group = self.first_group[&v];
        while self.leaders[group] != group {
            group = self.leaders[group];
        }
        group
    }

    fn start(&mut self, bears: &[Vertex], name: String) {
        let group = self.names.len();
        self.first_group.extend(bears.iter().map(|&v| (v, group)));
        self.leaders.push(group);
        self.names.push(name);
    }
}

impl Export<'_> {
    /// Defines the proof of a checked win, and gives its name.
    pub fn win(&mut self, steps: &[Win]) -> Result<String> {
        let (mut terms, mut last) = (Terms::default(), 0);
        for (index, step) in steps.iter().enumerate() {
            self.budget.check()?;
            match step {
                Win::Join(rules::Join { clique, at }) => {
                    let (first, second) = (terms.group(clique[0]), terms.group(*at));
                    let term = format!(".join {} {} {} {at}", terms.names[first], terms.names[second], list(clique));
                    terms.names[first] = self.definitions.add("Win", term);
                    terms.leaders[second] = first;
                    last = first;
                }
                Win::Adjust(rules::Adjust { bear, colors, guesses }) => {
                    last = terms.group(*bear);
                    let (old, h, g) = (&terms.names[last], &colors.0, (&guesses.0).min(&colors.0));
                    terms.names[last] = self.definitions.add("Win", format!(".adjust {old} {bear} {h} {g}"));
                }
                _ => {
                    let term = self.block(step).map_err(|error| error.at(format_args!("win[{index}]")))?;
                    last = terms.names.len();
                    terms.start(step.bears(), self.definitions.add("Win", term));
                }
            }
        }
        Ok(terms.names.swap_remove(last))
    }

    fn block(&mut self, step: &Win) -> Result<String> {
        let bears = step.bears();
        let known = |[game, won]: [String; 2]| format!(".known ⟨{game}, {won}, {}⟩", list(bears));
        Ok(match step {
            Win::Clique(rules::Clique { colors, guesses, .. }) => {
                let seats = bears.iter().zip(colors.iter().zip(guesses));
                format!(".clique {}", list(seats.map(|(v, (h, g))| format!("({v}, {}, {})", h.0, (&g.0).min(&h.0)))))
            }
            Win::Lemma(rules::Lemma { game, .. }) => format!(".known {}", self.part(game, bears)?),
            Win::Substitution(rules::Substitution { outer, inner, .. })
            | Win::Hint(rules::Hint { outer, inner, .. }) => {
                let (kept, within) = bears.split_at(outer.colors.len() - 1);
                let taken = bears.iter().max().map_or(0, |last| last + 1);
                let outer = self.part(outer, &[kept, &[taken]].concat())?;
                format!(".{} {outer} {} {taken}", step.entry().name, self.part(inner, within)?)
            }
            Win::Cone(rules::Cone { outer, parts, .. }) => {
                let (apex, mut rest, mut links, mut terms) = (bears[0], &bears[1..], Vec::new(), Vec::new());
                for part in parts {
                    let own = rest.split_off(..part.colors.len() - 1).expect("each part has its bears");
                    links.push(own[0]);
                    terms.push(self.part(part, &[&[apex], own].concat())?);
                }
                format!(".cone {apex} {} {}", self.part(outer, &links)?, list(terms))
            }
            Win::TwoColors(rules::TwoColors { inner, raised, .. }) if has_no_spare_guess(inner) => {
                let (new, old) = bears.split_last().expect("there is a new bear");
                format!(".twoColors {} {new} {}", self.part(inner, old)?, list(raised.iter().map(|&v| old[v as usize])))
            }
            Win::Intervals(rules::Intervals { colors, lengths, middle, .. }) => {
                known(self.intervals(&Number::values(colors), &Number::values(lengths), *middle))
            }
            // The first end and the centre are the middle, and the other end helps.
            Win::P3(rules::P3 { colors: Number(h), guesses: Number(g), .. }) => {
                known(self.intervals(&[h.clone(), h.clone(), h.clone()], &[g.clone(), h - g, g.clone()], 1))
            }
            Win::Cover(cover) if choices(cover) <= MOST_CHOICES => known(self.cover(cover)),
            Win::Pencil(_) => known(self.pencil(step)?),
            Win::Pages(pages) => known(self.pages(step, pages)?),
            Win::Hashing(hashing) => known(self.hashing(step, hashing)?),
            Win::Table(_) | Win::Cover(_) | Win::TwoColors(_) => known(self.tables(step)?),
            Win::Join(_) | Win::Adjust(_) | Win::ProperTable(_) | Win::ProperClique(_) => {
                unreachable!("these are no blocks of a plain win")
            }
        })
    }

    /// The theorem that the only step of a proper game wins on its bears.
    pub fn proper_win(&mut self, step: &Win, game: &Game) -> Result<String> {
        let Win::ProperClique(rules::ProperClique { bears, guesses: Number(g) }) = step else {
            return self.proper_tables(step, game).map(|[_, won]| won);
        };
        self.import("Hats.Win.ProperClique");
        let (n, h) = (bears.len(), (g + Natural::ONE) * Natural::from(bears.len()) - Natural::ONE);
        let setup = format!("⟨List.range {n}, all {h}, all {g}, (List.range {n}).erase⟩");
        Ok(self.definitions.prove(format!("WonIf true {setup}"), format!(".properClique {g} {KERNEL}")))
    }

    /// A term of `Hats.Part`: a won game within a step, on these bears.
    fn part(&mut self, part: &Shared<Part>, bears: &[Vertex]) -> Result<String> {
        let [setup, won] = &self.won_part(part)?.names;
        Ok(format!("⟨{setup}, {won}, {}⟩", list(bears)))
    }

    /// Only the hats that its strategy looks at count.
    pub fn won_part(&mut self, part: &Shared<Part>) -> Result<Rc<WonPart>> {
        let address = std::ptr::from_ref::<Part>(part).addr();
        if !self.won_parts.contains_key(&address) {
            let (game, meter) = (part.game()?, Meter::new(self.budget));
            let strategy = Groups::check(game.graph(), &part.win, &meter)?.into_strategy(game.clone())?;
            let (looks, proof) =
                (Vec::from_iter(game.graph().vertices().map(|v| strategy.sees(v))), self.win(&part.win)?);
            let setup = self.setup(&game, |v| looks[v as usize].clone());
            let won = self.definitions.prove(format!("Won {setup}"), format!("Win.wins {proof} {KERNEL}"));
            self.won_parts.insert(address, Rc::new(WonPart { game, looks, names: [setup, won] }));
        }
        Ok(self.won_parts[&address].clone())
    }

    fn intervals(&mut self, colors: &[Natural], lengths: &[Natural], middle: u32) -> [String; 2] {
        let term = format!("⟨{}, {middle}, each {}, each {}⟩", colors.len(), list(colors), list(lengths));
        self.valid("Intervals", term)
    }

    fn cover(&mut self, rules::Cover { bears, variables, events, .. }: &rules::Cover) -> [String; 2] {
        let weights = list(variables.iter().map(|variable| list(Number::values(&variable.weights))));
        let seat = |seat: usize| {
            let Some(event) = events.get(seat) else { return format!("({}, none)", list(0..variables.len())) };
            let held = (0..variables.len()).filter(|&x| variables[x].seats.contains(&(seat as u32)));
            let bits =
                event.bytes().rev().fold(Natural::ZERO, |bits, cell| (bits << 1u8) + Natural::from(cell == b'1'));
            format!("({}, some {bits:#x})", list(held))
        };
        self.valid("Cover", format!("Cover.stored {weights} {}", list((0..bears.len()).map(seat))))
    }

    /// The game of some data with a condition `Valid`, and the theorem that it is won.
    pub fn valid(&mut self, type_name: &str, term: String) -> [String; 2] {
        let setup = format!("{}.setup", self.definitions.add(type_name, term));
        let won = self.definitions.prove(format!("Won {setup}"), format!("{type_name}.Valid.won {KERNEL}"));
        [setup, won]
    }
}

fn choices(cover: &rules::Cover) -> f64 {
    cover.variables.iter().map(|variable| variable.weights.len() as f64).product()
}

/// Lean is told no more guesses than colours, and here each guess becomes a colour.
fn has_no_spare_guess(part: &Part) -> bool {
    part.colors.iter().zip(&part.guesses).all(|(h, g)| g.0 <= h.0)
}
