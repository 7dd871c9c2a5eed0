//! `hatguess verify`.

use super::options::Effort;
use super::session::{Input, Session, Status};
use super::{text, verdict};
use crate::certificate::{Certificate, Claim, Stored};
use crate::error::ensure;
use crate::exact::decimal;
use crate::formats::{Format, Options, graph6, read_one};
use crate::game::Perfection;
use crate::{Budget, Error, Graph, Result, independence};
use serde_json::{Value, json};
use std::borrow::Cow;
use std::path::{Path, PathBuf};

/// A longer graph6 line stands only in the JSON.
const SHOWN_CHARACTERS: usize = 200;

/// Check a certificate, or tables of guesses of your own
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  hatguess verify p4.json --graph path:4\n  hatguess verify tables.json --perfect --json"
)]
pub(super) struct Arguments {
    /// A certificate or tables, or `-` for standard input
    file: PathBuf,
    /// Count the file as not valid unless its claim is about this graph
    #[arg(long, value_name = "GRAPH")]
    graph: Option<String>,
    /// The format of that graph, where it should not be detected
    #[arg(long, value_name = "NAME", requires = "graph")]
    format: Option<Format>,
    /// Take each arc of that graph as an edge
    #[arg(long, requires = "graph")]
    undirected: bool,
    /// Also say whether the strategy is perfect, and give Z_G(g/h)
    #[arg(long)]
    perfect: bool,
    /// Count a proof that cites a published theorem as not valid
    #[arg(long)]
    no_citations: bool,
    /// Print a JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    effort: Effort,
}

/// The answer, in both forms.
struct Findings {
    record: Value,
    lines: Vec<String>,
}

impl Arguments {
    pub fn run(&self, session: &mut Session<'_>) -> Result<()> {
        let budget = self.effort.budget(session);
        let mut findings = Findings {
            record: json!({"n": null, "m": null, "graph": null, "valid": true, "claim": null}),
            lines: Vec::new(),
        };
        let meant = self.meant(session)?;
        match session.stored(&self.file, &budget).and_then(|stored| {
            self.check(stored, meant.as_ref(), &mut findings, &budget).map_err(|error| error.at(self.file.display()))
        }) {
            Err(Error::Rejected(cause)) => {
                session.status = Status::False;
                findings.lines = vec![format!("not valid: {}", text::plain(&cause))];
                (findings.record["valid"], findings.record["reason"]) = (false.into(), cause.into());
            }
            Err(Error::Stopped(stop)) => {
                session.status = Status::Undecided;
                findings.lines = vec![format!("unknown: {stop}")];
                (findings.record["valid"], findings.record["stopped"]) = (Value::Null, stop.to_string().into());
            }
            other => other?,
        }
        session.print_verdict(
            format!("{}\n", if self.json { findings.record.to_string() } else { findings.lines.join("\n") }).as_bytes(),
        )
    }

    /// The graph of `--graph`.
    fn meant(&self, session: &mut Session<'_>) -> Result<Option<Graph>> {
        let Some(spec) = &self.graph else { return Ok(None) };
        if let Some(Input::Graph(graph)) = session.input(spec == "-") {
            // Python names every vertex, also those of graph6.
            let is_unnamed = graph.vertices().all(|v| graph.name(v) == v.to_string());
            return Ok(Some(if is_unnamed { graph.induced(&graph.vertices().collect::<Vec<_>>()) } else { graph }));
        }
        ensure!(
            spec != "-" || self.file != Path::new("-"),
            "the file and the graph cannot both come from standard input"
        );
        let reading =
            read_one(spec, Options::new(self.format, self.undirected)).map_err(|error| error.at("--graph"))?;
        reading.warnings.iter().for_each(|warning| session.warn(warning));
        Ok(Some(reading.graph))
    }

    fn check(&self, stored: Stored, meant: Option<&Graph>, findings: &mut Findings, budget: &Budget) -> Result<()> {
        let claim = match &stored {
            Stored::Certificate(certificate) => Cow::Borrowed(certificate.claim()),
            Stored::Tables(tables) => Cow::Owned(Claim::Win(tables.game().clone())),
        };
        findings.describe(&claim);
        meant.map_or(Ok(()), |meant| claim.check_graph(meant))?;
        let citations = match &stored {
            Stored::Certificate(certificate) => {
                certificate.verify(budget).map(|()| Certificate::citations(certificate))?
            }
            Stored::Tables(tables) => match tables.counterexample(budget)? {
                None => Vec::new(),
                Some(hats) => {
                    findings.record["counterexample"] = hats.clone().into();
                    return Err(Error::Rejected(format!(
                        "all bears are wrong on the hats {}",
                        text::listed(hats.iter(), ",", usize::MAX)
                    )));
                }
            },
        };
        findings
            .lines
            .extend(citations.iter().map(|source| format!("  rests on a citation, which was not checked: {source}")));
        findings.record["citations"] = citations.clone().into();
        if let Some(source) = citations.first().filter(|_| self.no_citations) {
            return Err(Error::Rejected(format!("the proof cites {source}")));
        }
        if self.perfect { findings.perfection(stored, budget) } else { Ok(()) }
    }
}

impl Findings {
    fn describe(&mut self, claim: &Claim) {
        let record = &mut self.record;
        (record["n"], record["m"], record["claim"]) =
            (claim.graph().n().into(), claim.graph().m().into(), claim.to_string().into());
        self.lines.push(format!("valid: {claim}"));
        let line = graph6::write_shorter(claim.graph());
        self.lines.extend((line.len() <= SHOWN_CHARACTERS).then(|| format!("  graph: {line}")));
        record["graph"] = line.into();
        if claim.graph().m() > 0 {
            let edges: Vec<String> = claim
                .graph()
                .edges()
                .take(40)
                .map(|[u, v]| format!("{}-{}", claim.graph().name(u), claim.graph().name(v)))
                .collect();
            self.lines.push(format!(
                "  edges: {}{}",
                text::plain(&edges.join(" ")),
                if claim.graph().m() > 40 { " ..." } else { "" }
            ));
        }
        if let Some((game, outcome)) = claim.game() {
            record["outcome"] = outcome.name().into();
            (record["colors"], record["guesses"]) =
                (verdict::strings(game.colors()).into(), verdict::strings(game.guesses()).into());
        }
        match claim {
            Claim::Fractional(_, bounds) => {
                (record["lower"], record["upper"]) = (decimal(&bounds.lower).into(), decimal(&bounds.upper).into())
            }
            Claim::Number { lower, upper, .. } => {
                (record["lower"], record["upper"]) = (lower.to_string().into(), upper.to_string().into())
            }
            _ => {}
        }
    }

    fn perfection(&mut self, stored: Stored, budget: &Budget) -> Result<()> {
        let strategy = stored.strategy(budget)?;
        let game = strategy.game();
        let signed = independence::signed_value(game.graph(), &game.ratios(), budget).ok();
        let (perfect, words) = match strategy.perfection(budget)? {
            Perfection::Perfect => (Some(true), "yes: no two adjacent bears are ever both right".into()),
            Perfection::Imperfect(why) => (Some(false), format!("no: {why}")),
            _ if signed.as_ref().is_some_and(|z| *z != 0) => {
                (Some(false), "no: a perfect strategy has Z_G(g/h) = 0".into())
            }
            _ => (None, "unknown: the game is too large to replay".into()),
        };
        self.lines.push(format!("  perfect: {words}"));
        self.lines.extend(signed.as_ref().map(|z| format!("  Z_G(g/h) = {z}")));
        (self.record["perfect"], self.record["signed_value"]) = (perfect.into(), signed.map(|z| z.to_string()).into());
        Ok(())
    }
}
