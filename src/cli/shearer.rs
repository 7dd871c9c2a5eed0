//! `hatguess shearer`.

use super::options::{self, Limits, Report, Source};
use super::report::Task;
use super::session::Session;
use crate::answers::Request;
use crate::{Digits, Result};

/// Shearer's threshold, the smallest positive root of I(G,-x), or membership in Shearer's region
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hatguess shearer petersen --digits 25
  hatguess shearer cycle:4 --prob 1/4,1/3,1/4,1/3
  nauty-geng -cq 9 | hatguess shearer - --json")]
pub(super) struct Arguments {
    #[command(flatten)]
    source: Source,
    /// Significant digits, wherever the polynomial is within reach
    #[arg(long, value_name = "D", default_value = "12", value_parser = options::digits)]
    digits: Digits,
    /// Decide whether these probabilities are inside the region: one for all, one for each vertex, or @FILE
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    prob: Option<String>,
    /// Print one JSON object for each graph
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limits: Limits,
}

impl Arguments {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        let request = match self.prob.as_deref() {
            Some(list) => Request::Region { prob: list.into() },
            None => Request::Root { digits: self.digits },
        };
        Task::new(&self.source, request, self.limits.effort(), &Report::plain(self.json)).run(session)
    }
}
