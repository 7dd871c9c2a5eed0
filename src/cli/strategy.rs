//! `hatguess strategy`.

use super::options::{Limits, Report, Source};
use super::report::Task;
use super::session::Session;
use crate::answers::Request;
use crate::exact::parse_fraction;
use crate::{Rational, Result};

/// A winning strategy for a ratio of colours to guesses, or a proof that there is none
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("goal").required(true), after_help = "Examples:
  hatguess strategy path:4 --ratio 3 --certificate p4.json
  hatguess strategy star:3 --prob 1/8,1/2,1/2,1/2")]
pub(super) struct Arguments {
    #[command(flatten)]
    source: Source,
    /// Find h and g with this ratio, the same for all bears
    #[arg(long, value_name = "H/G", value_parser = parse_fraction, group = "goal", allow_hyphen_values = true)]
    ratio: Option<Rational>,
    /// Find h and g with g/h at most these values: one for all, one for each vertex, or @FILE
    #[arg(long, value_name = "LIST", group = "goal", allow_hyphen_values = true)]
    prob: Option<String>,
    #[command(flatten)]
    report: Report,
    #[command(flatten)]
    limits: Limits,
}

impl Arguments {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        let certificate = self.report.wants_proof();
        let request = match self.ratio.clone() {
            Some(ratio) => Request::Ratio { ratio, certificate },
            None => Request::Probabilities { prob: self.prob.as_deref().unwrap_or_default().into(), certificate },
        };
        Task::new(&self.source, request, self.limits.effort(), &self.report).run(session)
    }
}
