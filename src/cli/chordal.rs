//! `hatguess chordal`.

use super::options::{Report, Source};
use super::report::Task;
use super::session::Session;
use crate::Result;
use crate::answers::{Effort, Request};

/// Whether a graph is chordal, with an elimination order and a clique tree, or a chordless cycle
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  hatguess chordal windmill:3,2\n  hatguess chordal petersen --json")]
pub(super) struct Arguments {
    #[command(flatten)]
    source: Source,
    /// Print one JSON object for each graph, with vertices by their position from 0
    #[arg(long)]
    json: bool,
}

impl Arguments {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        Task::new(&self.source, Request::Chordal, Effort::default(), &Report::plain(self.json)).run(session)
    }
}
