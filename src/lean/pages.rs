//! A step `pages` as a term of `Hats.Pages.Book`. Lean makes the same bets as the checker, so it reads the same witness.

use super::export::{Export, seat};
use super::source::{list, rows};
use super::{MAX_ARRANGEMENTS, tables};
use crate::{Natural, Result};
use hatguess_check::rules::{Pages, Win};

/// For each colouring of the spine, the kernel goes through the witness and the colours of the pages, up to this in all.
const KERNEL_WORK: usize = 6000;

impl Export<'_> {
    /// The game of the step on bears from 0, and the theorem that it is won.
    pub fn pages(&mut self, rule: &Win, step: &Pages) -> Result<[String; 2]> {
        let Pages { spine, pages, witness, .. } = step;
        let [colors, guesses] =
            [&step.colors, &step.guesses].map(|all| Vec::from_iter(all.iter().map(|&n| n as usize)));
        let (witness, most) =
            (witness.as_deref().unwrap_or_default(), colors[spine.len()..].iter().max().unwrap_or(&1));
        let points: usize = colors[..spine.len()].iter().product();
        let is_small = points * (witness.len() + most * pages.len()) <= KERNEL_WORK;
        if !is_small && colors.iter().map(|&h| Natural::from(h)).product::<Natural>() <= MAX_ARRANGEMENTS {
            return self.tables(rule);
        }
        let size = format_args!("{} pages and a witness of {} numbers", pages.len(), witness.len());
        let by = self.evaluator(rule.entry(), is_small, size)?;
        self.import("Hats.Spine.Pages");

        let seats =
            spine.iter().enumerate().map(|(v, looks)| seat(&colors[v].into(), &guesses[v].into(), looks.clone()));
        let page = |(bear, v): (_, usize)| {
            let (h, g) = (colors[v], guesses[v].min(colors[v]));
            format!("⟨{h}, {g}, {}⟩", tables::table(bear, &colors, h, g))
        };
        let pages = self.definitions.add_long("Pages.Page", pages.iter().zip(spine.len()..).map(page), by);
        let book = self.definitions.add_for(by, "Pages.Book", format!("⟨{}, {pages}⟩", list(seats)));
        let tape = self.definitions.add_computable("List Nat", format!("{}.flatten", rows([witness], by)));
        let proof = format!("Pages.Book.won (most := {most}) (tape := {tape}) {by}");
        let setup = format!("{book}.setup");
        let won = self.definitions.prove(format!("Won {setup}"), proof);
        Ok([setup, won])
    }
}
