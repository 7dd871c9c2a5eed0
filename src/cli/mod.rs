//! The command line: parse, call the library, print.
//!
//! The module is public only so that the binary, and the script that the Python package installs, can call [`main`].

mod chordal;
mod construct;
mod convert;
mod draw;
mod fractional;
mod frontier;
mod hardcore;
mod info;
mod largest;
mod latex;
mod lean;
mod lll;
mod number;
mod options;
mod page;
mod play;
mod poly;
mod progress;
mod report;
mod session;
mod shearer;
mod solve;
mod strategy;
mod table;
mod verify;
mod zeros;

use crate::Result;
use crate::answers::words::{self, text};
use crate::error::invalid;
use clap::{CommandFactory, Parser, Subcommand};
use session::{Session, Status};
use std::ffi::OsString;

const EXAMPLES: &str = "\
Examples:
  hatguess fractional path:3
  nauty-geng -c 8 | hatguess fractional - --json
  hatguess strategy path:4 --ratio 3 --certificate p4.json
  hatguess verify p4.json
  hatguess solve cycle:4 --colors 3
  hatguess poly grid:8,8
  hatguess largest king:8,8 --count
  hatguess lll formula.cnf --solve

Exit status: 0 answered, 1 a claim is false, 2 bad input or usage, 3 undecided at a limit.";

/// Hat guessing games, independence polynomials and Shearer's threshold, with proved answers.
#[derive(Parser)]
#[command(name = "hatguess", bin_name = "hatguess", version, after_help = EXAMPLES, arg_required_else_help = true)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Fractional(fractional::Arguments),
    Poly(poly::Arguments),
    Largest(largest::Arguments),
    Hardcore(hardcore::Arguments),
    Zeros(zeros::Arguments),
    Shearer(shearer::Arguments),
    Lll(lll::Arguments),
    Strategy(strategy::Arguments),
    Solve(solve::Arguments),
    Number(number::Arguments),
    Frontier(frontier::Arguments),
    Verify(verify::Arguments),
    Lean(lean::Arguments),
    Latex(latex::Arguments),
    Play(play::Arguments),
    Table(table::Arguments),
    Construct(construct::Arguments),
    Draw(draw::Arguments),
    Page(page::Arguments),
    Chordal(chordal::Arguments),
    Info(info::Arguments),
    Convert(convert::Arguments),
    /// Run a computation over many graphs, on Dask (needs the Python package)
    #[command(disable_help_flag = true)]
    Census {
        #[arg(trailing_var_arg = true, allow_hyphen_values = true, hide = true)]
        arguments: Vec<OsString>,
    },
    /// Print the JSON Schema of certificates
    Schema,
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  hatguess completions bash > ~/.local/share/bash-completion/completions/hatguess"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

impl Command {
    fn run(&self, session: &mut Session) -> Result<()> {
        match self {
            Self::Fractional(arguments) => arguments.run(session),
            Self::Poly(arguments) => arguments.run(session),
            Self::Largest(arguments) => arguments.run(session),
            Self::Hardcore(arguments) => arguments.run(session),
            Self::Zeros(arguments) => arguments.run(session),
            Self::Shearer(arguments) => arguments.run(session),
            Self::Lll(arguments) => arguments.run(session),
            Self::Strategy(arguments) => arguments.run(session),
            Self::Solve(arguments) => arguments.run(session),
            Self::Number(arguments) => arguments.run(session),
            Self::Frontier(arguments) => arguments.run(session),
            Self::Verify(arguments) => arguments.run(session),
            Self::Lean(arguments) => arguments.run(session),
            Self::Latex(arguments) => arguments.run(session),
            Self::Play(arguments) => arguments.run(session),
            Self::Table(arguments) => arguments.run(session),
            Self::Construct(arguments) => arguments.run(session),
            Self::Schema => session.print(crate::certificate::SCHEMA.as_bytes()),
            Self::Draw(arguments) => arguments.run(session),
            Self::Page(arguments) => arguments.run(session),
            Self::Census { .. } => Err(invalid!(
                "a census runs on Dask, through the command that the Python package installs with its `census` extra"
            )),
            Self::Chordal(arguments) => arguments.run(session),
            Self::Info(arguments) => arguments.run(session),
            Self::Convert(arguments) => arguments.run(session),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut Arguments::command(), "hatguess", &mut script);
                session.print(&script)
            }
        }
    }
}

/// Ends the process as a run that has reached its memory limit ends. It allocates nothing.
pub fn exit_for_memory() {
    let message = b"hatguess: error: the memory limit was reached: the system gives this process no more\n";
    _ = std::io::Write::write_all(&mut std::io::stderr(), message);
    std::process::exit(Status::Undecided as i32);
}

/// Runs the command on the process's own streams, and gives its exit status.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    match Arguments::try_parse_from(arguments) {
        Ok(arguments) => Session::run(|session| arguments.command.run(session)) as u8,
        Err(error) => {
            _ = error.print();
            (if error.use_stderr() { Status::BadInput } else { Status::Answered }) as u8
        }
    }
}
