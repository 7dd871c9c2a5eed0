//! `p3`: a path of three bears, each with h colours and g guesses, wins if g² - 3gh + h² < 0.
//!
//! This is the P3 lemma of Blažej, Dvořák and Opler. Each end guesses g colours, at fixed offsets from
//! the centre's hat. So for given hats of the ends, the first is right on an interval of g colours of
//! the centre, and the second on the g evenly spread colours round(k·h/g). The interval holds fewer
//! than g²/h + 1 of those, so the ends leave fewer than h - 2g + g²/h + 1 colours open. By the
//! condition that is below g + 1, and the centre guesses them all.

use super::groups::Won;
use crate::error::require;
use crate::game::{Block, Rule};
use crate::meter::Meter;
use crate::{Natural, Result};

pub(super) fn check(h: &Natural, g: &Natural, meter: &Meter) -> Result<Won> {
    meter.multiply(h, h)?;
    meter.keep(1, g)?;
    let holds = g <= h && g * g + h * h < g * h * Natural::from(3u8);
    require!(holds, "p3: guesses <= colors and g² - 3gh + h² < 0 must hold");
    let block = Block { colors: vec![h.clone(); 3], rule: Rule::Path { guesses: g.clone() } };
    Ok(Won { block, guesses: vec![g.clone(); 3] })
}
