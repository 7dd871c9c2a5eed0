//! A pencil as a term of `Hats.Linear`. The plane over a field is a vector space over its prime field.

use super::export::{Export, seat};
use super::source::{list, rows};
use super::unsupported;
use crate::exact::One;
use crate::graph::Vertex;
use crate::{Natural, Result};
use hatguess_check::rules::Win;
use hatguess_check::rules::win::field::Field;
use hatguess_check::rules::win::pencil::shift;

/// Lean tries the bears on every point of the plane: by the kernel up to the first order, and at all up to the second.
const KERNEL_ORDER: usize = 13;
const MOST_ORDER: usize = 128;

impl Export<'_> {
    /// The game of the step on bears from 0, and the theorem that it is won.
    pub fn pencil(&mut self, rule: &Win) -> Result<[String; 2]> {
        let q = rule.bears().len() - 1;
        if q > MOST_ORDER {
            return Err(unsupported(rule.entry(), &format!(" with more than {MOST_ORDER} colours")));
        }
        let by = self.evaluator(rule.entry(), q <= KERNEL_ORDER, format_args!("{q} colours"))?;
        self.import("Hats.Win.Linear");
        let (field, p) = Field::new(q).zip(Field::characteristic(q)).expect("the step was checked");
        // A vector has the digits of x and then those of y.
        let units = Vec::from_iter((0..q.ilog(p)).map(|digit| p.pow(digit)));
        let shifts =
            |bear: usize| Vec::from_iter((0..q).map(|color| shift(&field, q, bear, color)).map(|[x, y]| x + q * y));
        // The line of bear s has the equation y - s·x = 0, and the last one x = 0. Each digit of that is a form.
        let form = |bear: usize, digit: usize| {
            let of_x = |&unit: &usize| (p - field.multiply(bear, unit) / digit % p) % p * unit;
            if bear == q { digit } else { units.iter().map(of_x).sum::<usize>() + q * digit }
        };
        let forms = |bear: usize| Vec::from_iter(units.iter().map(|&digit| form(bear, digit)));
        let (shifts, forms) = (rows((0..=q).map(shifts), by), rows((0..=q).map(forms), by));
        let linear =
            self.definitions.add_computable("Linear", format!("⟨{p}, {}, {shifts}, {forms}⟩", 2 * units.len()));

        let of_bear =
            |v: Vertex| seat(&q.into(), &Natural::ONE, (0..=q as Vertex).filter(|w| w / 2 != v / 2).collect());
        let setup =
            self.definitions.add_computable("Setup", format!("listed {}", list((0..=q as Vertex).map(of_bear))));
        let won = self.definitions.prove(format!("Won {setup}"), format!("Linear.won (L := {linear}) {by}"));
        Ok([setup, won])
    }
}
