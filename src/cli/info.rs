//! `hatguess info`.

use super::options::{Report, Source};
use super::report::Task;
use super::session::Session;
use crate::Result;
use crate::answers::{Effort, Request};

/// How a file was understood: its format, counts and names, and what was dropped
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  hatguess info network.csv\n  hatguess info arcs.gml --undirected --json")]
pub(super) struct Arguments {
    #[command(flatten)]
    source: Source,
    /// Print one JSON object for each graph, with all names and edges
    #[arg(long)]
    json: bool,
}

impl Arguments {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        let request = Request::Info { lists_all: self.json };
        Task::new(&self.source, request, Effort::default(), &Report::plain(self.json)).run(session)
    }
}
