//! Checking a certificate, or tables of guesses.

use super::record::{Decimal, record};
use crate::certificate::{Claim, Stored};
use crate::error::{invalid, quoted};
use crate::formats::{Options, Reading, write_line};
use crate::game::{Kind, Perfection, Strategy};
use crate::{Budget, Error, Graph, Natural, Rational, Result, Stop, independence};
use std::borrow::Cow;

/// The edges that a summary names.
const NAMED_EDGES: usize = 40;

record! {
    /// What the checker found. The fields of the claim are unset if the file could not be read as one.
    Verification {
        /// The number of vertices.
        n: Option<usize>,
        /// The number of edges.
        m: Option<usize>,
        /// The graph of the claim, as graph6, sparse6 or digraph6.
        graph: Option<String>,
        /// `plain`, `proper` or `directed`.
        kind: Option<&'static str>,
        /// Whether the claim is proved, unless the check was stopped.
        valid: Option<bool>,
        /// The claim in words.
        claim: Option<String>,
        /// For one game, `win` or `lose`.
        outcome: Option<&'static str> = if_any,
        /// For one game, the colours of each bear.
        colors: Option<Vec<Natural>> = if_any,
        /// For one game, the guesses of each bear.
        guesses: Option<Vec<Natural>> = if_any,
        /// For bounds, the lower end.
        lower: Option<Decimal> = if_any,
        /// For bounds, the upper end.
        upper: Option<Decimal> = if_any,
        /// For losing tables, hats on which all bears are wrong.
        counterexample: Option<Vec<usize>> = if_any,
        /// The published theorems that the proof cites, which were not checked.
        citations: Option<Vec<&'static str>> = if_any,
        /// If it was asked: whether the strategy is perfect, unless it is too large to tell.
        perfect: Option<Option<bool>> = if_any,
        /// If perfection was asked about: Z_G(g/h), unless it is out of reach.
        signed_value: Option<Option<Rational>> = if_any,
        /// If it was asked for: a valid proof in words, a step a line.
        outline: Option<Vec<String>> = if_any,
        /// Why the claim is not proved.
        reason: Option<String> = if_any,
        /// Why the check ended early.
        stopped: Option<Stop> = if_any,
        /// What was passed over or assumed, in the file or in the graph that it was compared with.
        warnings: Option<Vec<String>> = if_any,
        ;
        /// The first edges, by the names of their ends.
        first_edges: Vec<[String; 2]>,
        /// Why the strategy is perfect or not, if that was asked.
        perfection: Option<String>,
    }
}

/// What to check besides the proof.
///
/// ```
/// use hatguess::answers::Verify;
/// use hatguess::certificate::Stored;
/// use hatguess::{Budget, construct, graph};
///
/// let proof = Stored::Certificate(construct::fibonacci(2, &Budget::default())?);
/// let about_a_triangle = Verify { graph: Some(graph::family("complete:3")?), ..Verify::default() };
/// assert_eq!(about_a_triangle.check(Ok(proof), "p3", &Budget::default())?.valid, Some(false));
/// # Ok::<(), hatguess::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Verify {
    /// The graph that the claim must be about.
    pub graph: Option<Graph>,
    /// The kind of game that it must then be about.
    pub kind: Kind,
    /// Whether to find out if the strategy is perfect.
    pub perfect: bool,
    /// Whether a proof that cites a theorem counts as not valid.
    pub no_citations: bool,
    /// Whether to sketch the proof.
    pub outline: bool,
}

/// A kind of game, before its graph is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Variant {
    /// Neighbours see each other, and every arrangement counts.
    Plain,
    /// Neighbours never wear the same colour.
    Proper,
    /// A bear sees along its arcs only.
    Directed,
}

impl Variant {
    const ALL: [Self; 3] = [Self::Plain, Self::Proper, Self::Directed];

    fn name(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Proper => "proper",
            Self::Directed => "directed",
        }
    }

    /// The options that read a graph for this game.
    pub fn reading(self, options: Options) -> Result<Options> {
        options.for_game(self == Self::Proper, self == Self::Directed)
    }
}

impl std::str::FromStr for Variant {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = Self::ALL.into_iter().find(|variant| variant.name() == name);
        found.ok_or_else(|| invalid!("{} is not one of plain, proper and directed", quoted(name)))
    }
}

impl Verify {
    /// Checks what was read from the file `name`. A false claim and a stop are findings, and only the rest errors.
    pub fn check(&self, stored: Result<Stored>, name: &str, budget: &Budget) -> Result<Verification> {
        self.check_demanded(stored, name, None, budget)
    }

    /// The same for a referee, who may demand a kind of game, and whose graph is still to be read.
    ///
    /// `meant` reads that graph for a kind of game, if there is one. Unless a kind is demanded, it is that of the file,
    /// and a warning says so wherever the graph's own text would have meant another.
    pub fn check_against(
        mut self,
        stored: Result<Stored>,
        name: &str,
        demanded: Option<Variant>,
        meant: impl FnOnce(Variant) -> Result<Option<Reading>>,
        budget: &Budget,
    ) -> Result<Verification> {
        let own = stored.as_ref().map_or(Ok(Variant::Plain), |stored| stored.kind().name().parse())?;
        let mut warnings = Vec::new();
        if let Some(reading) = meant(demanded.unwrap_or(own))? {
            let doubt = match own {
                _ if demanded.is_some() => None,
                Variant::Directed if reading.took_pairs_as_arcs => {
                    Some("the graph states no direction, and its pairs were read as arcs because ")
                }
                Variant::Proper => Some(""),
                _ => None,
            };
            warnings = reading.warnings;
            warnings.extend(doubt.map(|doubt| {
                let game = own.name();
                format!("{doubt}the claim is about the {game} game; to demand a game, pass --plain or --{game} (in Python, kind=...)")
            }));
            (self.graph, self.kind) = (Some(reading.graph), reading.kind);
        }
        let mut found = self.check_demanded(stored, name, demanded, budget)?;
        warnings.extend(found.warnings.take().into_iter().flatten());
        found.warnings = Some(warnings).filter(|warnings| !warnings.is_empty());
        Ok(found)
    }

    fn check_demanded(
        &self,
        stored: Result<Stored>,
        name: &str,
        demanded: Option<Variant>,
        budget: &Budget,
    ) -> Result<Verification> {
        let warnings = stored.iter().flat_map(Stored::warnings).map(|warning| format!("{name}: {warning}"));
        let warnings = Some(warnings.collect::<Vec<_>>()).filter(|warnings| !warnings.is_empty());
        let mut found = Verification { warnings, ..Verification::default() };
        match stored.and_then(|stored| self.run(stored, demanded, &mut found, budget).map_err(|error| error.at(name))) {
            Ok(()) => found.valid = Some(true),
            Err(Error::Rejected(cause)) => (found.valid, found.reason) = (Some(false), Some(cause)),
            Err(Error::Stopped(stop)) => found.stopped = Some(stop),
            Err(error) => return Err(error),
        }
        Ok(found)
    }

    fn run(&self, stored: Stored, demanded: Option<Variant>, found: &mut Verification, budget: &Budget) -> Result<()> {
        let claim = match &stored {
            Stored::Certificate(certificate) => Cow::Borrowed(certificate.claim()),
            Stored::Tables(tables) => Cow::Owned(Claim::Win(tables.game().clone())),
        };
        found.describe(&claim);
        demanded.map_or(Ok(()), |variant| claim.check_kind(variant.name()))?;
        self.graph.iter().try_for_each(|meant| claim.check_game(meant, &self.kind))?;
        let citations = match &stored {
            Stored::Certificate(certificate) => certificate.accepted_citations(budget)?,
            Stored::Tables(tables) => {
                found.counterexample = tables.counterexample(budget)?;
                if let Some(hats) = &found.counterexample {
                    let hats: Vec<String> = hats.iter().map(usize::to_string).collect();
                    return Err(Error::Rejected(format!("all bears are wrong on the hats {}", hats.join(","))));
                }
                Vec::new()
            }
        };
        if let Some(source) = found.citations.insert(citations).first().filter(|_| self.no_citations) {
            return Err(Error::Rejected(format!("the proof cites {source}")));
        }
        found.outline = self.outline.then(|| stored.outline_within(budget)).transpose()?;
        if self.perfect { found.judge_perfection(&stored.strategy(budget)?, budget) } else { Ok(()) }
    }
}

impl Verification {
    fn describe(&mut self, claim: &Claim) {
        let graph = claim.graph();
        (self.n, self.m) = (Some(graph.n()), Some(claim.kind().size(graph)));
        self.kind = Some(claim.kind().name());
        self.graph = write_line(graph, claim.kind()).ok();
        self.claim = Some(claim.to_string());
        self.first_edges = claim
            .kind()
            .pairs(graph)
            .into_iter()
            .take(NAMED_EDGES)
            .map(|edge| edge.map(|v| graph.name(v).into_owned()))
            .collect();
        if let Some((game, outcome)) = claim.game() {
            self.outcome = Some(outcome.name());
            (self.colors, self.guesses) = (Some(game.colors().to_vec()), Some(game.guesses().to_vec()));
        }
        let ends = match claim {
            Claim::Fractional(_, bounds) => [bounds.lower.clone(), bounds.upper.clone()],
            Claim::Number { lower, upper, .. } | Claim::NumberOf { lower, upper, .. } => {
                [lower, upper].map(Rational::from)
            }
            _ => return,
        };
        [self.lower, self.upper] = ends.map(|end| Some(Decimal::Long(end)));
    }

    fn judge_perfection(&mut self, strategy: &Strategy, budget: &Budget) -> Result<()> {
        let game = strategy.game();
        let signed = independence::signed_value(game.graph(), &game.ratios(), budget).ok();
        let (perfect, words) = match strategy.perfection(budget)? {
            Perfection::Perfect => (Some(true), "yes: no two adjacent bears are ever both right".into()),
            Perfection::Imperfect(why) => (Some(false), format!("no: {why}")),
            Perfection::Unknown if signed.as_ref().is_some_and(|z| *z != 0) => {
                (Some(false), "no: a perfect strategy has Z_G(g/h) = 0".into())
            }
            _ => (None, "unknown: the game is too large to replay".into()),
        };
        (self.perfect, self.signed_value, self.perfection) = (Some(perfect), Some(signed), Some(words));
        Ok(())
    }
}
