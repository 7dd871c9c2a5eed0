//! `pencil`: for a prime power q, q + 1 bears win with q colours, though each has a partner that it does not see.
//!
//! Give each bear one of the q + 1 lines through 0 in the plane over the field with q elements. A secret point
//! is the sum of all hats, each times the direction of its partner's line. The lines cover the plane, and each
//! bear bets that the point is on its own. Its partner's hat moves the point along that line, so it does not
//! matter. Its own hat moves the point across the line, so the bet is one colour. A last bear without a
//! partner uses the direction of the first line.

use super::field::Field;
use super::groups::{Groups, Won};
use crate::exact::One;
use crate::graph::Vertex;
use crate::meter::Meter;
use crate::play::{Play, Seat, Test, in_a_word};
use crate::rules::WinRule;
use crate::{Error, Natural, Result, Stop};
use serde::{Deserialize, Serialize};

/// New bears, one more than a prime power, who see all but their partners.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Pencil {
    pub bears: Vec<Vertex>,
}

impl WinRule for Pencil {
    fn apply(&self, groups: &mut Groups<'_>) -> Result<()> {
        let won = check(&self.bears, groups.meter)?;
        groups.start(&self.bears, won)
    }
}

/// The steps of one product, in the search for the field.
const STEPS_PER_PRODUCT: usize = 50;

/// Seat s < q has the line y = s·x, and seat q the line x = 0.
#[derive(Debug)]
struct Lines {
    field: Field,
    order: usize,
}

/// How a hat moves the point: along the line of the seat's partner, or along line 0 if it has no partner.
pub fn shift(field: &Field, order: usize, seat: usize, color: usize) -> [usize; 2] {
    let line = Some(seat ^ 1).filter(|&partner| partner <= order).unwrap_or(0);
    if line == order { [0, color] } else { [color, field.multiply(line, color)] }
}

impl Lines {
    fn moved(&self, [x, y]: [usize; 2], seat: usize, color: usize) -> [usize; 2] {
        let [dx, dy] = shift(&self.field, self.order, seat, color);
        [self.field.add(x, dx), self.field.add(y, dy)]
    }
}

impl Play for Lines {
    /// Seats 0 and 1 are partners, then 2 and 3, and so on. Partners do not see each other.
    fn sees(&self, seat: usize) -> Vec<usize> {
        (0..=self.order).filter(|other| other / 2 != seat / 2).collect()
    }

    fn test(&self, Seat { index: seat, hat, .. }: Seat<'_>) -> Result<Test<'_>, Stop> {
        let seen =
            self.sees(seat).into_iter().fold([0, 0], |point, other| self.moved(point, other, in_a_word(&hat(other))));
        Ok(Box::new(move |own| {
            let [x, y] = self.moved(seen, seat, in_a_word(own));
            if seat == self.order { x == 0 } else { y == self.field.multiply(seat, x) }
        }))
    }
}

fn check(bears: &[Vertex], meter: &Meter) -> Result<Won> {
    meter.work(bears.len(), STEPS_PER_PRODUCT)?;
    meter.hold(bears.len(), size_of::<[usize; 2]>())?;
    let lines = bears.len().checked_sub(1).and_then(|order| Some(Lines { field: Field::new(order)?, order }));
    let lines = lines.ok_or_else(|| Error::Rejected("bears: their number must be 1 more than a prime power".into()))?;
    let colors = vec![Natural::from(lines.order); bears.len()];
    Ok(Won::new(lines, colors, vec![Natural::ONE; bears.len()]))
}
