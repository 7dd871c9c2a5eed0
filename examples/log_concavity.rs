//! Lists the graphs of a stream whose independence polynomial is not log-concave.
//!
//! `nauty-geng -c 9 | cargo run --release --example log_concavity`

use hatguess::answers::{self, Answer, Collector, Effort, Finding, Request, Subject};
use hatguess::formats::Reader;
use hatguess::{Budget, Result};

struct Exceptions;

impl Collector for Exceptions {
    type Part = Vec<String>;

    fn add(&self, found: &mut Vec<String>, subject: &Subject<'_>, answer: &Answer) -> Result<()> {
        if matches!(&answer.finding, Finding::Poly(poly) if poly.log_concave == Some(false)) {
            found.push(subject.label());
        }
        Ok(())
    }
}

fn main() -> Result<()> {
    let print = |found: Vec<String>| {
        found.iter().for_each(|graph| println!("{graph}"));
        Ok(())
    };
    let reader = Reader::open("-", Default::default())?;
    answers::stream(reader, &Request::Poly { at: None }, Effort::default(), Budget::default(), &Exceptions, print)?;
    Ok(())
}
