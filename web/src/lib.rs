//! The library as a module of WebAssembly. Like the command and the Python package, it only translates.
//!
//! A job is JSON with the bytes of one file, and so is its reply. `web/site/types.d.ts` describes both.

#[cfg(target_family = "wasm")]
mod host;
mod input;
mod proofs;
mod questions;

use hatguess::answers::Effort;
use hatguess::{Budget, Error, Result, Stop, exact};
use input::Input;
use questions::Question;
use serde::Deserialize;
use serde_json::{Value, json};

/// For tables and proofs. A module can address 4 GiB in all, and a phone gives it less.
const MEMORY: usize = 1 << 30;

#[derive(Deserialize)]
#[serde(tag = "job", rename_all = "snake_case")]
enum Job {
    Read { input: Input, points: Option<Vec<[f64; 2]>> },
    Ask { input: Input, question: Question, timeout: Option<String> },
    IsProof,
    Check { name: String },
    Play { points: Vec<[f64; 2]> },
    Lean,
}

/// Fields, and perhaps a file.
type Reply = (Value, Vec<u8>);

/// Does one job. A failure is a reply too.
pub fn work(job: &[u8], file: Vec<u8>, base: Budget) -> Reply {
    attempt(job, file, base.with_memory(MEMORY)).unwrap_or_else(|error| {
        let lacks_memory = matches!(error, Error::Stopped(stop) if is_for_memory(stop));
        (json!({"error": error.to_string(), "lacksMemory": lacks_memory}), Vec::new())
    })
}

fn is_for_memory(stop: Stop) -> bool {
    matches!(stop, Stop::Memory | Stop::TimeoutAndMemory)
}

fn attempt(job: &[u8], file: Vec<u8>, budget: Budget) -> Result<Reply> {
    let only = |fields: Value| (fields, Vec::new());
    match serde_json::from_slice(job).map_err(|error| Error::Input(error.to_string()))? {
        Job::Read { input, points } => input::described(&input.read(file)?, points, &budget).map(only),
        Job::Ask { input, question, timeout } => {
            let seconds = |text: String| Effort::seconds(&exact::parse_fraction(&text)?);
            let timeout = timeout.map(seconds).transpose().map_err(|error| error.at("seconds"))?;
            let reading = input.read(file)?;
            question.answer(&reading, input.name(), &Effort { timeout, ..Effort::default() }.timed(budget))
        }
        Job::IsProof => Ok(only(json!({"isProof": proofs::read(file, &budget).is_ok()}))),
        Job::Check { name } => proofs::check(file, &name, &budget).map(only),
        Job::Play { points } => proofs::page(file, &points, &budget),
        Job::Lean => proofs::lean(file, &budget),
    }
}
