//! `hatguess construct`.

use super::options::{self, Source};
use super::session::Session;
use super::text;
use crate::certificate::Certificate;
use crate::error::invalid;
use crate::exact::{parse_fraction, parse_natural};
use crate::graph::{self, Vertex};
use crate::{Natural, Rational, Result, construct};
use std::path::{Path, PathBuf};

/// The paper's constructions, each of which prints a winning certificate
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hatguess construct clique 3 --colors 2,3,6 --certificate k3.json
  hatguess construct fibonacci 4 | hatguess verify -
  hatguess construct join c4.json k3.json --clique 0,1 --vertex 0")]
pub(super) struct Arguments {
    #[command(subcommand)]
    construction: Construction,
    /// Write the certificate to this file, and print its claim
    #[arg(long, value_name = "FILE", global = true)]
    certificate: Option<PathBuf>,
}

#[derive(clap::Subcommand)]
enum Construction {
    /// A complete graph on which the sum of guesses/colors is at least 1
    Clique {
        /// The number of bears
        n: u32,
        /// One number for all, one for each bear, or @FILE
        #[arg(long, value_name = "LIST")]
        colors: String,
        /// The guesses, in the same forms
        #[arg(long, value_name = "LIST", default_value = "1")]
        guesses: String,
        /// Use the appendix's strategy, by matching, in place of the modular one
        #[arg(long)]
        matching: bool,
    },
    /// The P3 lemma, for g² - 3gh + h² < 0
    P3 {
        /// h
        #[arg(long, value_name = "H", value_parser = parse_natural)]
        colors: Natural,
        /// g
        #[arg(long, value_name = "G", value_parser = parse_natural)]
        guesses: Natural,
    },
    /// A Fibonacci game on P3: (2,1), (5,2), (13,5), (34,13), ...
    Fibonacci {
        /// Which one, from 1
        index: u64,
    },
    /// A path on which every g/h is at most 1/4 + ε
    Path {
        /// ε, above 0 and at most 1/4
        #[arg(long, value_parser = parse_fraction, allow_hyphen_values = true)]
        epsilon: Rational,
    },
    /// The clique join of two winning certificates or tables
    Join {
        /// The game that holds the clique
        first: PathBuf,
        /// The game that holds the vertex
        second: PathBuf,
        /// The clique, by positions from 0
        #[arg(long, value_delimiter = ',', required = true, value_name = "POSITIONS")]
        clique: Vec<Vertex>,
        /// The position of the vertex that the clique replaces
        #[arg(long, value_name = "POSITION")]
        vertex: Vertex,
    },
    /// Multiply all colours and guesses
    Scale {
        /// A winning certificate or tables
        file: PathBuf,
        /// The factor
        #[arg(long, value_name = "K", value_parser = parse_natural)]
        by: Natural,
    },
    /// Pass to a smaller uniform ratio, or to other colours and guesses
    #[command(group = clap::ArgGroup::new("goal").required(true).multiple(true))]
    Weaken {
        /// A winning certificate or tables
        file: PathBuf,
        /// A ratio that is at most every bear's
        #[arg(long, value_name = "H/G", value_parser = parse_fraction, group = "goal", conflicts_with_all = ["colors", "guesses"])]
        ratio: Option<Rational>,
        /// The new colours
        #[arg(long, value_name = "LIST", group = "goal")]
        colors: Option<String>,
        /// The new guesses
        #[arg(long, value_name = "LIST", group = "goal")]
        guesses: Option<String>,
    },
    /// Play the same strategy on a graph that holds the old one
    Supergraph {
        /// A winning certificate or tables
        file: PathBuf,
        #[command(flatten)]
        source: Source,
        /// The new position of each old vertex [default: 0,1,2,...]
        #[arg(long, value_delimiter = ',', value_name = "POSITIONS")]
        at: Option<Vec<Vertex>>,
    },
}

impl Arguments {
    pub fn run(&self, session: &mut Session<'_>) -> Result<()> {
        let certificate = self.construction.build(session)?;
        let Some(path) = self.certificate.as_deref().filter(|path| *path != Path::new("-")) else {
            return session.print((certificate.to_json() + "\n").as_bytes());
        };
        certificate.save(path)?;
        session.print(
            format!("{}\n  certificate: {}\n", certificate.claim(), text::plain(&path.display().to_string()))
                .as_bytes(),
        )
    }
}

impl Construction {
    fn build(&self, session: &mut Session<'_>) -> Result<Certificate> {
        let budget = &session.budget();
        let mut read =
            |path: &Path| session.stored(path, budget)?.verified(budget).map_err(|error| error.at(path.display()));
        match self {
            Self::Clique { n, colors, guesses, matching } => {
                let graph = graph::family(&format!("complete:{n}"))?;
                let build = if *matching { construct::clique_by_matching } else { construct::clique };
                build(&options::game(colors, guesses, &graph)?, budget)
            }
            Self::P3 { colors, guesses } => construct::p3(colors, guesses, budget),
            Self::Fibonacci { index } => construct::fibonacci(*index, budget),
            Self::Path { epsilon } => construct::path(epsilon, budget),
            Self::Join { first, second, clique, vertex } => {
                construct::join(&read(first)?, &read(second)?, clique, *vertex, budget)
            }
            Self::Scale { file, by } => construct::scale(&read(file)?, by, budget),
            Self::Weaken { file, ratio: Some(ratio), .. } => construct::with_ratio(&read(file)?, ratio, budget),
            Self::Weaken { file, colors, guesses, .. } => {
                let old = read(file)?;
                let (game, _) = old
                    .claim()
                    .game()
                    .ok_or_else(|| invalid!("{}: the certificate is not about one game", file.display()))?;
                let list = |flag, list: &Option<String>, old: &[Natural]| {
                    list.as_ref().map_or_else(|| Ok(old.to_vec()), |list| options::naturals(flag, list, game.graph()))
                };
                construct::adjust(
                    &old,
                    list("--colors", colors, game.colors())?,
                    list("--guesses", guesses, game.guesses())?,
                    budget,
                )
            }
            Self::Supergraph { file, source, at } => {
                let (old, reading) = (read(file)?, source.open(session)?.only()?);
                reading.warnings.iter().for_each(|warning| session.warn(warning));
                construct::supergraph(
                    &old,
                    &reading.graph,
                    &at.clone().unwrap_or_else(|| old.claim().graph().vertices().collect()),
                    budget,
                )
            }
        }
    }
}
