//! `hatguess verify`.

use super::options::Limits;
use super::session::{self, Session, Status};
use super::words;
use crate::Result;
use crate::answers::{Value, Variant, Verify};
use crate::error::ensure;
use crate::formats::{Format, Options, read_one};
use std::path::{Path, PathBuf};

/// Check a certificate, or tables of guesses of your own
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  hatguess verify p4.json --graph path:4 --plain\n  hatguess verify tables.json --perfect --json"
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
    /// The claim must be about the plain game; without one of these three flags, any game counts
    #[arg(long, conflicts_with_all = ["proper", "directed"])]
    plain: bool,
    /// The claim must be about the proper game
    #[arg(long)]
    proper: bool,
    /// The claim must be about the directed game, with --graph on that graph's arcs
    #[arg(long, conflicts_with_all = ["undirected", "proper"])]
    directed: bool,
    /// Also say whether the strategy is perfect, and give Z_G(g/h)
    #[arg(long)]
    perfect: bool,
    /// Also put the proof into words: each step with its bears and their numbers
    #[arg(long)]
    outline: bool,
    /// Count a proof that cites a published theorem as not valid
    #[arg(long)]
    no_citations: bool,
    /// Print a JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limits: Limits,
}

impl Arguments {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        let both_are_piped = self.graph.as_deref() == Some("-") && self.file == Path::new("-");
        ensure!(!both_are_piped, "the file and the graph cannot both come from standard input");
        let budget = self.limits.effort().budget(session.budget());
        let flags = [
            (self.proper, Variant::Proper),
            (self.directed, Variant::Directed),
            (self.plain || self.undirected, Variant::Plain),
        ];
        let demanded = flags.into_iter().find_map(|(is_given, variant)| is_given.then_some(variant));
        let meant = |variant: Variant| {
            let options = variant.reading(Options::new(self.format, self.undirected))?;
            let read = |spec: &str| read_one(spec, options).map_err(|error| error.at("--graph"));
            self.graph.as_deref().map(read).transpose()
        };
        let request = Verify {
            perfect: self.perfect,
            no_citations: self.no_citations,
            outline: self.outline,
            ..Verify::default()
        };
        let (stored, name) = (session::read_stored(&self.file, &budget), self.file.display().to_string());
        let found = request.check_against(stored, &name, demanded, meant, &budget)?;
        found.warnings.iter().flatten().for_each(|warning| session.warn(warning));
        session.status = match found.valid {
            Some(true) => Status::Answered,
            Some(false) => Status::False,
            None => Status::Undecided,
        };
        session.print_verdict(&if self.json {
            Value::Record(&found).to_json()
        } else {
            words::verification(&found).join("\n  ")
        })
    }
}
