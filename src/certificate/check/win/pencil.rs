//! `pencil`: for a prime power q, q + 1 bears win with q colours, though each has a partner that it does not see.
//!
//! Give each bear one of the q + 1 lines through 0 in the plane over the field with q elements. A secret point
//! is the sum of all hats, each times the direction of its partner's line. The lines cover the plane, and each
//! bear bets that the point is on its own. Its partner's hat moves the point along that line, so it does not
//! matter. Its own hat moves the point across the line, so the bet is one colour. A last bear without a
//! partner uses the direction of the first line.

use super::groups::Won;
use crate::exact::One;
use crate::game::field::Field;
use crate::game::pencil::Pencil;
use crate::game::{Block, Rule};
use crate::graph::Vertex;
use crate::meter::Meter;
use crate::{Error, Natural, Result};

/// The steps of one product, in the search for the field.
const STEPS_PER_PRODUCT: usize = 50;

pub(super) fn check(bears: &[Vertex], meter: &Meter) -> Result<Won> {
    meter.work(bears.len(), STEPS_PER_PRODUCT)?;
    meter.hold(bears.len(), size_of::<[usize; 2]>())?;
    let pencil = bears.len().checked_sub(1).and_then(|order| Some(Pencil { field: Field::new(order)?, order }));
    let pencil =
        pencil.ok_or_else(|| Error::Rejected("bears: their number must be 1 more than a prime power".into()))?;
    let colors = vec![Natural::from(pencil.order); bears.len()];
    Ok(Won { block: Block { colors, rule: Rule::Pencil(Box::new(pencil)) }, guesses: vec![Natural::ONE; bears.len()] })
}
