//! A loss by copies as a theorem. Lean adds over the whole group, where the checker adds over an orbit.

use super::export::{Export, KERNEL};
use super::source::{Evaluator, list, rows};
use super::unsupported;
use crate::Result;
use crate::game::Game;
use crate::graph::{Vertex, members};
use crate::meter::Meter;
use hatguess_check::rules::loss::copies::without_leaf;
use hatguess_check::rules::loss::events::{Event, Events, Outcome, Renaming};
use hatguess_check::rules::loss::law::Law;
use hatguess_check::rules::{Copies, Loss};
use rustc_hash::FxHashSet;

/// The kernel goes through the outcomes of so many events. Above the second number it pays to build machine code.
const KERNEL_EVENTS: usize = 8;
const INTERPRETED_EVENTS: usize = 18;
/// Lean multiplies all pairs of symmetries.
const MOST_SYMMETRIES: usize = 2000;

/// The image of each event.
type Permutation = Vec<usize>;

impl Export<'_> {
    /// Defines a term of `Hats.Lost` for the game on the bears of the step, in its order.
    pub fn lost_by_copies(&mut self, rule: &Loss, step: &Copies, game: &Game) -> Result<String> {
        let names = Vec::from_iter(game.graph().vertices());
        self.lost(game, |export, _| {
            Ok(match step.distinct {
                true => format!("Copies.Law.lost {}", export.refuted_law(rule, step, game)?),
                false => format!("Setup.RatiosLost.lost ({}) {KERNEL}", export.ratios_lost(rule, step, game, &names)?),
            })
        })
    }

    /// A proof of `RatiosLost` for the bears of a step with independent copies, which have these names in the game.
    pub fn ratios_lost(&mut self, rule: &Loss, step: &Copies, game: &Game, names: &[Vertex]) -> Result<String> {
        let core = &names[..step.copies.len()];
        let lost = format!("Copies.Law.ratios_lost {} rfl", self.refuted_law(rule, step, &game.induced(core))?);
        let prunings = prunings(game, names, core.len());
        Ok(format!("Pruning.lost {prunings} (({lost}).named {} {KERNEL}) {KERNEL}", list(core)))
    }

    /// The theorem that the sum of the step refutes its law. Only who sees whom is taken from the game.
    fn refuted_law(&mut self, rule: &Loss, step: &Copies, core: &Game) -> Result<String> {
        let (events, meter) = (Events::new(core, &step.copies)?, Meter::new(self.budget));
        let too_many = || unsupported(rule.entry(), &format!(" with more than {MOST_SYMMETRIES} symmetries"));
        let (group, count) = (group(&events, step).ok_or_else(too_many)?, events.all().len());
        let by = self.evaluator(rule.entry(), count <= KERNEL_EVENTS, format_args!("{count} events"))?;
        self.import(if count > INTERPRETED_EVENTS { "Compiled" } else { "Hats.Copies.Law" });

        let law = Law::new(core, &step.hats(), step.distinct, &[], &meter)?;
        let [tables, terms] = terms(&law, step, count, by, &meter)?;
        let arrangements = list(events.arrangements().into_iter().map(places).map(list));
        let views = list(law.views().iter().map(|&(events, most)| format!("({}, {most})", list(places(events)))));
        let sum = format!("⟨{count}, {arrangements}, {views}, {tables}, {terms}, {}⟩", rows(group, by));
        let sum = self.definitions.add_computable("Copies.Sum", sum);

        let [colors, guesses] = [&step.colors, &step.guesses].map(|all| all.iter().map(|&each| each.into()).collect());
        let numbered = Game::new(core.graph().clone(), colors, guesses)?;
        let setup = self.setup(&numbered, |v| core.seen_by(v).to_vec());
        let law = self.definitions.add_computable("Copies.Law", law_term(&setup, &events, step));
        Ok(self.definitions.prove(format!("{law}.check {sum} = true"), by))
    }
}

fn places(events: Outcome) -> Vec<usize> {
    members(events.into()).collect()
}

fn permutation(renaming: &Renaming, count: usize) -> Permutation {
    (0..count).map(|event| renaming.of(1 << event).ilog2() as usize).collect()
}

/// All symmetries of the events, unless they are too many.
fn group(events: &Events, step: &Copies) -> Option<Vec<Permutation>> {
    let count = events.all().len();
    let renamings = events.swaps().into_iter().chain(step.symmetries.iter().map(|images| events.moving(images)));
    let generators: Vec<Permutation> = renamings.map(|renaming| permutation(&renaming, count)).collect();
    let (mut group, mut done) = (vec![Vec::from_iter(0..count)], 0);
    let mut known = FxHashSet::from_iter(group.clone());
    while done < group.len() && group.len() <= MOST_SYMMETRIES {
        for generator in &generators {
            let product: Permutation = group[done].iter().map(|&event| generator[event]).collect();
            group.extend(known.insert(product.clone()).then_some(product));
        }
        done += 1;
    }
    (done == group.len()).then_some(group)
}

/// The lists of `Copies.Table` and of `Copies.Term`, with one table for each term.
fn terms(law: &Law, step: &Copies, count: usize, by: Evaluator, meter: &Meter) -> Result<[String; 2]> {
    let (mut tables, mut terms) = (Vec::new(), Vec::new());
    for (v, multipliers) in (0..).zip(&step.multipliers).filter(|(_, multipliers)| !multipliers.is_empty()) {
        let chance = law.chance(v);
        let [blind, rivals] = [chance.blind, chance.rivals].map(|events| list(places(events)));
        let (event, colors, guesses) = (chance.event.ilog2(), chance.colors, chance.guesses);
        terms.push(format!("\n  ⟨{}, {blind}, some {event}, {colors}, {guesses}, {rivals}, []⟩", tables.len()));
        let vectors = Vec::from_iter(multipliers.iter().map(|&(blind, value)| (blind, vec![value])));
        tables.push(table(&vectors, chance.blind, 1, by));
    }
    for square in &step.squares {
        let mirrors = law.mirrors(&square.own, meter)?;
        let seen = places(mirrors.seen);
        let mirror = |(weight, renaming): &(u64, Renaming)| {
            let images = permutation(renaming, count);
            format!("({weight}, {})", list(seen.iter().map(|&event| images[event])))
        };
        let mirrored = list(mirrors.weighted.iter().map(mirror));
        terms.push(format!("\n  ⟨{}, {}, none, 0, 0, [], {mirrored}⟩", tables.len(), list(&seen)));
        tables.push(table(&square.vectors, mirrors.seen, square.weight, by));
    }
    Ok([list(tables), list(terms)])
}

/// A term of `Copies.Table`, with a row for each outcome of some events.
fn table(vectors: &[(Outcome, Vec<i64>)], events: Outcome, weight: u64, by: Evaluator) -> String {
    let (rank, places) = (vectors.first().map_or(0, |(_, row)| row.len()), places(events));
    let row = |(outcome, entries): &(Outcome, Vec<i64>)| {
        let index = places.iter().rev().fold(0, |index, event| 2 * index + u128::from(outcome >> event & 1));
        let entries = entries.iter().map(|entry| 2 * u128::from(entry.unsigned_abs()) + u128::from(*entry < 0));
        Vec::from_iter([index].into_iter().chain(entries))
    };
    format!("\n  .ofRows {rank} {weight} {} {}", 1u64 << places.len(), rows(vectors.iter().map(row), by))
}

/// A term of `Copies.Law`. The copies are numbered hat by hat.
fn law_term(setup: &str, events: &Events, step: &Copies) -> String {
    let first = |v: usize| step.copies[..v].iter().map(|&count| usize::from(count)).sum::<usize>();
    let frame = |hats: &[Option<u8>]| list((0..hats.len()).map(|v| first(v) + usize::from(hats[v].unwrap_or(0))));
    let owners = list(step.copies.iter().enumerate().flat_map(|(v, &count)| std::iter::repeat_n(v, count.into())));
    let all = list(events.all().iter().map(|event: &Event| format!("⟨{}, {}⟩", event.bear, frame(&event.hats))));
    // An arrangement has one event for each bear, which names that bear's copy.
    let own = |place: usize| events.all()[place].hats[events.all()[place].bear as usize];
    let frames = events.arrangements().into_iter().map(|all| frame(&Vec::from_iter(places(all).into_iter().map(own))));
    let sample = step.copies.iter().flat_map(|&count| 0..count).map(|copy| if step.distinct { copy } else { 0 });
    format!("⟨{setup}, {}, {owners}, {all}, {}, {}⟩", step.distinct, list(frames), list(sample))
}

/// The leaves that go, the last first, each with the numbers that its neighbour gets.
fn prunings(game: &Game, names: &[Vertex], core: usize) -> String {
    let ordered = game.induced(names);
    let mut ratios = ordered.ratios();
    let prune = |leaf: usize| {
        let v = ordered.graph().neighbours(leaf as Vertex)[0] as usize;
        ratios[v] = without_leaf(&ratios[v], &ratios[leaf]);
        let (guesses, colors) = ratios[v].numerator_and_denominator_ref();
        format!("⟨{}, {}, {colors}, {guesses}⟩", names[leaf], names[v])
    };
    list((core..names.len()).rev().map(prune))
}
