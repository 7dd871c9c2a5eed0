//! Shearer's region by a message on each arc, for graphs that are too wide for exact bounds.
//!
//! The message m(u→v) gives u the share 1 - m where v and its neighbours before u are avoided. Those bounds follow from
//! each other as in the rule `walk`. With the maximum degree Δ, the message 1/Δ on every arc gives Shearer's own bound.
//! A step that has no messages, and is beyond that, gets them from a new search.

use super::MAX_BOUNDS;
use super::export::KERNEL;
use super::source::{Definitions, list};
use crate::exact::{One, fixed, to_f64};
use crate::game::Game;
use crate::graph::Vertex;
use crate::shearer::bounds::bracket::walk_bound;
use crate::shearer::bounds::degree::degree_bound;
use crate::{Budget, Graph, Rational};
use hatguess_check::rules::Loss;
use hatguess_check::rules::loss::walk::{BITS, STORED_BITS};
use malachite_base::rounding_modes::RoundingMode::Floor;

/// The search for messages aims this far above the largest ratio, since it stops short of its aim.
const ROOM: f64 = 1.05;

struct Bound {
    bear: Vertex,
    avoided: Vec<Vertex>,
    share: Rational,
    uses: Vec<usize>,
}

/// The first bounds are those of the arcs, in the order of the messages.
struct Bounds<'a> {
    graph: &'a Graph,
    ratios: Vec<Rational>,
    all: Vec<Bound>,
    /// For each bear, the place of its bound that avoids nobody.
    chain: Vec<usize>,
}

/// Defines the bounds for the bears of a step and gives their name, unless they are too many or the ratios too large.
pub(super) fn proof(game: &Game, step: &Loss, definitions: &mut Definitions, budget: &Budget) -> Option<String> {
    let (order, part) = (step.bears(), game.induced(step.bears()));
    if part.graph().arc_count() + order.len() > MAX_BOUNDS {
        return None;
    }
    let by_walk = |messages: &[u64]| Bounds::new(&part, |arc| Rational::from(messages[arc]) >> STORED_BITS);
    let bounds = if let Loss::Walk(walk) = step {
        by_walk(&walk.messages)?
    } else {
        let degree = part.graph().max_degree().max(2);
        let largest = part.ratios().iter().map(to_f64).fold(0.0, f64::max);
        let searched =
            || by_walk(&walk_bound(part.graph(), to_f64(&degree_bound(degree)), ROOM * largest, budget)?.messages);
        Bounds::new(&part, |_| Rational::from_unsigneds(1, degree)).or_else(searched)?
    };
    let term = |Bound { bear, avoided, share, uses }: &Bound| {
        let (avoided, (num, den)) = (avoided.iter().map(|&w| order[w as usize]), share.numerator_and_denominator_ref());
        format!("\n  ⟨{}, {}, {num}, {den}, {}⟩", order[*bear as usize], list(avoided), list(uses))
    };
    let terms = definitions.add_long("Bound", bounds.all.iter().map(term), KERNEL);
    Some(definitions.add("Shearer", format!("⟨{terms}, {}⟩", list(&bounds.chain))))
}

impl<'a> Bounds<'a> {
    fn new(game: &'a Game, message: impl Fn(usize) -> Rational) -> Option<Self> {
        let graph = game.graph();
        let mut bounds = Self { graph, ratios: game.ratios(), all: Vec::new(), chain: Vec::new() };
        for v in graph.vertices() {
            for (before, (&u, arc)) in graph.neighbours(v).iter().zip(graph.arcs(v)).enumerate() {
                let avoided = [&[v], &graph.neighbours(v)[..before]].concat();
                bounds.all.push(Bound { bear: u, avoided, share: Rational::ONE - message(arc), uses: Vec::new() });
            }
        }
        if bounds.all.iter().any(|bound| bound.share <= 0) {
            return None;
        }
        (0..graph.arc_count()).try_for_each(|arc| bounds.derive(arc))?;
        bounds.chain = graph.vertices().map(|v| bounds.add(v, Vec::new())).collect::<Option<_>>()?;
        Some(bounds)
    }

    /// The arcs into a bear from the neighbours that it does not avoid.
    fn arcs_into(&self, bear: Vertex, avoided: &[Vertex]) -> Vec<usize> {
        self.graph.arcs(bear).filter(|&arc| !avoided.contains(&self.all[arc].bear)).collect()
    }

    fn share(&self, bear: Vertex, uses: &[usize]) -> Rational {
        Rational::ONE
            - &self.ratios[bear as usize] / uses.iter().map(|&used| &self.all[used].share).product::<Rational>()
    }

    /// The place of a new bound that rests on arcs alone, if its share is positive.
    fn add(&mut self, bear: Vertex, avoided: Vec<Vertex>) -> Option<usize> {
        let uses = self.arcs_into(bear, &avoided);
        let share = Some(self.share(bear, &uses)).filter(|share| *share > 0 && self.all.len() < MAX_BOUNDS)?;
        let share = Some(Rational::from(fixed(&share, BITS, Floor)) >> BITS).filter(|share| *share > 0)?;
        self.all.push(Bound { bear, avoided, share, uses });
        Some(self.all.len() - 1)
    }

    /// Finds the bounds from which that of an arc follows. A neighbour may need one that avoids more than its arc does.
    fn derive(&mut self, arc: usize) -> Option<()> {
        let (bear, avoided) = (self.all[arc].bear, self.all[arc].avoided.clone());
        let mut uses = self.arcs_into(bear, &avoided);
        let mut places = 0..uses.len();
        while self.share(bear, &uses) < self.all[arc].share {
            let used = &mut uses[places.next()?];
            let (neighbour, more) = (self.all[*used].bear, [&avoided[..], &self.all[*used].avoided].concat());
            if self.share(neighbour, &self.arcs_into(neighbour, &more)) > self.all[*used].share {
                *used = self.add(neighbour, more)?;
            }
        }
        self.all[arc].uses = uses;
        Some(())
    }
}
