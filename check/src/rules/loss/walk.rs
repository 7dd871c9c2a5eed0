//! `walk`: the ratios lie in Shearer's region, by a message on each arc.
//!
//! In an induced subgraph S, the weight of u is t = 1 - Z(S)/Z(S - u), and the ratios are inside if all
//! weights are below 1. Removing the neighbours of u in increasing order gives t = r_u / Π(1 - t_w),
//! where t_w is the weight of w once u and the neighbours of u before w are gone.
//!
//! The message m(u→v) is to bound the weight of u in every subgraph that lacks v and the neighbours of
//! v before u. By induction on the size of the subgraph it does, and all weights are below 1, if
//!
//! - m(u→v) >= r_u / Π(1 - m(w→u)), over the neighbours w of u that are not known to be gone, and
//! - r_u < Π(1 - m(w→u)), over all neighbours.
//!
//! With `cycles` = 2, only v is known to be gone. With 3, so are its neighbours before u. With 4, a message
//! m(w→u) may also give way to one more round of the recurrence, which leaves out all that is gone by then.

use super::remainder::Remainder;
use crate::error::{ensure, require};
use crate::exact::One;
use crate::game::Game;
use crate::graph::{Graph, Vertex};
use crate::meter::Meter;
use crate::rules::LossRule;
use crate::{Natural, Result};
use malachite_base::num::arithmetic::traits::DivRound;
use malachite_base::rounding_modes::RoundingMode::Ceiling;
use serde::{Deserialize, Serialize};

/// Shearer's region, by messages on the arcs in units of 2^-52.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Walk {
    pub bears: Vec<Vertex>,
    pub cycles: u8,
    pub messages: Vec<u64>,
}

impl LossRule for Walk {
    fn apply(&self, left: &mut Remainder<'_>) -> Result<()> {
        check(&left.take(&self.bears)?, self.cycles, &self.messages, left.meter)
    }

    fn bounds_ratios(&self) -> bool {
        true
    }
}

/// Messages are stored as multiples of 2^-STORED_BITS, and weights are rounded up to multiples of 2^-BITS.
pub const STORED_BITS: u64 = 52;
pub const BITS: u64 = 160;
/// The steps of one factor of the recurrence, and the bytes of one ratio.
const STEPS_PER_FACTOR: usize = 100;
const BYTES_PER_RATIO: usize = 72;

struct Messages<'a> {
    graph: &'a Graph,
    messages: &'a [u64],
    ratios: Vec<Natural>,
    one: Natural,
    meter: &'a Meter,
}

pub fn check(game: &Game, cycles: u8, messages: &[u64], meter: &Meter) -> Result<()> {
    let graph = game.graph();
    ensure!(
        messages.len() == graph.arc_count(),
        "messages: there are {} for {} arcs",
        messages.len(),
        graph.arc_count()
    );
    ensure!((2..=4).contains(&cycles), "cycles: it must be 2, 3 or 4");
    require!(messages.iter().all(|&m| m < 1 << STORED_BITS), "messages: one is not below 1");
    meter.hold(graph.n(), BYTES_PER_RATIO)?;
    let mut ratios = Vec::with_capacity(graph.n());
    for (g, h) in game.guesses().iter().zip(game.colors()) {
        meter.multiply(g, h)?;
        // A ratio above 1 fails as 1 does.
        ratios.push((g.min(h) << BITS).div_round(h, Ceiling).0);
    }
    let walk = Messages { graph, messages, ratios, one: Natural::ONE << BITS, meter };
    graph.vertices().try_for_each(|u| walk.check_vertex(u, cycles))
}

impl Messages<'_> {
    fn check_vertex(&self, u: Vertex, cycles: u8) -> Result<()> {
        let whole = self.weight(u, |_| false, |w| Ok(self.message(w, u)))?;
        require!(whole < self.one, "messages: the weight of bears[{u}] reaches 1");
        for &v in self.graph.neighbours(u) {
            // Taking the factor of v out again leaves an upper bound on the rest.
            let mut need = (&whole * (&self.one - self.message(v, u))).div_round(&self.one, Ceiling).0;
            if need > self.message(u, v) && cycles > 2 {
                need = self.weight(u, |w| self.is_gone(w, u, v), |w| self.neighbour_weight(w, u, v, cycles))?;
            }
            require!(need <= self.message(u, v), "messages: the one from bears[{u}] to bears[{v}] is too small");
        }
        Ok(())
    }

    /// A bound below 1 on the weight of w, on the way from v through u.
    fn neighbour_weight(&self, w: Vertex, u: Vertex, v: Vertex, cycles: u8) -> Result<Natural> {
        if cycles < 4 {
            return Ok(self.message(w, u));
        }
        let is_gone = |z| self.is_gone(z, u, v) || self.is_gone(z, w, u);
        Ok(self.weight(w, is_gone, |z| Ok(self.message(z, w)))?.min(self.message(w, u)))
    }

    /// Whether z is gone by the time that the recurrence steps from v to u.
    fn is_gone(&self, z: Vertex, u: Vertex, v: Vertex) -> bool {
        z == v || z < u && self.graph.has_edge(v, z)
    }

    /// r_u / Π(1 - bound(w)) over the neighbours that are not gone, rounded up. It stops at 1, which passes no test.
    fn weight(
        &self,
        u: Vertex,
        is_gone: impl Fn(Vertex) -> bool,
        bound: impl Fn(Vertex) -> Result<Natural>,
    ) -> Result<Natural> {
        let mut weight = self.ratios[u as usize].clone();
        for &w in self.graph.neighbours(u) {
            self.meter.work(1, STEPS_PER_FACTOR)?;
            if !is_gone(w) {
                weight = (weight << BITS).div_round(&self.one - bound(w)?, Ceiling).0;
            }
            if weight >= self.one {
                return Ok(self.one.clone());
            }
        }
        Ok(weight)
    }

    fn message(&self, from: Vertex, to: Vertex) -> Natural {
        let place = self.graph.neighbours(to).partition_point(|&w| w < from);
        Natural::from(self.messages[self.graph.arcs(to)][place]) << const { BITS - STORED_BITS }
    }
}
