//! A step `hashing` as a term of `Hats.Hashing.Plan`.

use super::export::{Export, KERNEL, WonPart, seat};
use super::source::{list, rows};
use crate::graph::Vertex;
use crate::meter::Meter;
use crate::{Natural, Result};
use hatguess_check::rules::win::hashing::most_agreeing;
use hatguess_check::rules::win::spine::covers_blindly;
use hatguess_check::rules::{Hashing, Win};
use std::rc::Rc;

/// The kernel compares so many classes.
const KERNEL_WORK: f64 = 100_000.0;

impl Export<'_> {
    /// The game of the step on bears from 0, and the theorem that it is won.
    pub fn hashing(&mut self, rule: &Win, step: &Hashing) -> Result<[String; 2]> {
        // Lean is told no more guesses than colours, and the inequality for the spine may need them.
        if step.guesses.iter().zip(&step.colors).any(|(g, h)| g > h) {
            return self.tables(rule);
        }
        let (size, points) = (step.colors.len(), step.colors.iter().map(|&h| h as usize).product::<usize>());
        let work = format_args!("{} pages and {points} colourings of its spine", step.pages.len());
        let by = self.evaluator(rule.entry(), comparisons(step, points) <= KERNEL_WORK, work)?;
        self.import("Hats.Spine.Hashing");
        let parts = step.pages.iter().map(|page| self.won_part(&page.game)).collect::<Result<Vec<_>>>()?;
        let (mut offsets, mut owners) = (Vec::new(), vec![0; size]);
        for (index, part) in parts.iter().enumerate() {
            offsets.push(owners.len() as Vertex - 1);
            owners.extend(std::iter::repeat_n(index, part.looks.len() - 1));
        }
        let is_blind = covers_blindly(&step.guesses, step.left);
        let seats = self.definitions.add_long("Seat", seats(step, &parts, &offsets, is_blind).into_iter(), KERNEL);
        let setup = self.definitions.add("Setup", format!("seated (List.range {}) (nth .empty {seats})", owners.len()));

        let classes = list(parts.iter().map(|part| &part.game.colors()[0]));
        let guesses = list(parts.iter().map(|part| (&part.game.guesses()[0]).min(&part.game.colors()[0])));
        let row = |point: usize| step.pages.iter().map(move |page| page.classes[point]);
        let maps = format!("⟨{classes}, {guesses}, {}⟩", rows((0..points).map(row), by));
        let maps = self.definitions.add_computable("Maps", maps);
        let most = if step.by_pairs {
            let maps = Vec::from_iter(step.pages.iter().map(|page| (&page.classes[..], 0)));
            format!("(some {})", most_agreeing(&maps, points, &Meter::new(self.budget))?)
        } else {
            "none".into()
        };
        let spread = self.definitions.prove(format!("{maps}.check {} {most} = true", step.left), by);
        let counted = self.definitions.prove(format!("{maps}.rows.length = {points}"), by);

        let page = |(part, offset): (&Rc<WonPart>, _)| format!("⟨{}, {offset}⟩", part.names.join(", "));
        let pages = self.definitions.add_long("Hashing.Page", parts.iter().zip(&offsets).map(page), KERNEL);
        let owners = self.definitions.add_long("Nat", owners.iter().map(usize::to_string), KERNEL);
        let spine = format!("⟨{size}, each {}, each {}, {is_blind}⟩", list(&step.colors), list(&step.guesses));
        let plan = format!("⟨{spine}, {maps}, {points}, {}, nth .idle {pages}, nth 0 {owners}⟩", step.left);
        let plan = self.definitions.add("Hashing.Plan", plan);
        let won = self.definitions.prove(format!("Won {setup}"), format!("{plan}.won {spread} {counted} {KERNEL}"));
        Ok([setup, won])
    }
}

/// The bears of the spine, and then those of each page from 1 on.
fn seats(step: &Hashing, parts: &[Rc<WonPart>], offsets: &[Vertex], is_blind: bool) -> Vec<String> {
    let spine = 0..step.colors.len() as Vertex;
    let looks = |part: &WonPart, offset: Vertex, v: usize| -> Vec<Vertex> {
        part.looks[v].iter().flat_map(|&w| if w == 0 { spine.clone() } else { offset + w..offset + w + 1 }).collect()
    };
    let in_pages = Vec::from_iter(parts.iter().zip(offsets).flat_map(|(part, &offset)| looks(part, offset, 0)));
    let mut all = Vec::new();
    for v in spine.clone() {
        let seen = spine.clone().filter(|&w| w != v && !is_blind).chain(in_pages.iter().copied()).collect();
        let [h, g] = [&step.colors, &step.guesses].map(|numbers| Natural::from(numbers[v as usize]));
        all.push(seat(&h, &g, seen));
    }
    for (part, &offset) in parts.iter().zip(offsets) {
        let of_bear = |v: usize| seat(&part.game.colors()[v], &part.game.guesses()[v], looks(part, offset, v));
        all.extend((1..part.looks.len()).map(of_bear));
    }
    all
}

/// A bound on the classes that are compared, in all pairs of points or in all sets of `left` + 1.
fn comparisons(step: &Hashing, points: usize) -> f64 {
    let size = if step.by_pairs { 2 } else { (step.left as usize + 1).min(points.div_ceil(2)) };
    let sets: f64 = (0..size).map(|chosen| (points - chosen.min(points)) as f64 / (chosen + 1) as f64).product();
    sets * (size * step.pages.len()) as f64
}
