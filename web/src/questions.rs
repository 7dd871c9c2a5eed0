//! The questions of the site, as requests of `answers`.

use super::{Reply, is_for_memory};
use hatguess::answers::{Events, Finding, PerVertex, Request, Subject, words};
use hatguess::exact::parse_count;
use hatguess::formats::Reading;
use hatguess::independence::{Family, Observables};
use hatguess::{Budget, Digits, Result, limits, solve};
use serde::Deserialize;
use serde_json::json;

/// A command with its flags, whose values are as the reader typed them.
#[derive(Deserialize)]
#[serde(tag = "command", rename_all = "snake_case")]
pub enum Question {
    Solve { colors: String, guesses: Option<String> },
    Number { guesses: Option<String> },
    Fractional,
    Poly,
    Zeros,
    Largest { weights: Option<String> },
    Hardcore { fugacity: Option<String> },
    Lll { prob: Option<String>, colors: Option<String>, solve: Option<bool> },
}

fn or_one(text: &Option<String>) -> &str {
    text.as_deref().unwrap_or("1")
}

impl Question {
    fn request(&self) -> Result<Request> {
        let (digits, options, certificate) = (Digits::default(), solve::Options::default(), true);
        Ok(match self {
            Self::Solve { colors, guesses } => {
                Request::Solve { colors: colors[..].into(), guesses: or_one(guesses).into(), options, certificate }
            }
            Self::Number { guesses } => {
                let guesses = parse_count(or_one(guesses), limits::GUESSES, "guesses")?;
                Request::Number { guesses, options, certificate }
            }
            Self::Fractional => Request::Fractional { digits, certificate },
            Self::Poly => Request::Poly { at: None },
            Self::Zeros => Request::Zeros { of: Family::Independence, digits },
            Self::Largest { weights } => {
                Request::Largest { weights: weights.as_deref().map(PerVertex::from), count: true }
            }
            Self::Hardcore { fugacity } => {
                let wanted = Observables::new(digits).with_occupation(true);
                Request::Hardcore { fugacity: or_one(fugacity).into(), wanted }
            }
            Self::Lll { prob, colors, solve } => {
                let count = |text: &str| parse_count(text, limits::COLORS_OF_A_HYPERGRAPH, "colours");
                let mut events = Events::default();
                events.prob = prob.as_deref().map(PerVertex::from);
                events.colors = colors.as_deref().map(count).transpose()?.map(|count| count as u32);
                events.solve = (*solve == Some(true)).then_some(0);
                Request::LocalLemma(events)
            }
        })
    }

    /// The answer in words and as the command's JSON, with its certificate as the file.
    pub fn answer(&self, reading: &Reading, name: &str, budget: &Budget) -> Result<Reply> {
        let request = self.request()?;
        let mut answer = request.answer(reading, budget)?;
        let certificate = answer.certificate.take().flatten().map(|certificate| certificate.to_json());
        let subject = Subject::alone(reading, name, budget);
        let fields = json!({
            "lines": words::lines(&answer, &request, &subject, budget.seconds_left().is_some()),
            "json": answer.to_json(),
            "warnings": Vec::from_iter(request.doubt(reading)),
            "picture": if let Finding::Zeros(zeros) = &answer.finding { zeros.picture() } else { None },
            "isUndecided": answer.is_undecided,
            "lacksMemory": answer.stopped.is_some_and(is_for_memory),
        });
        Ok((fields, certificate.unwrap_or_default().into_bytes()))
    }
}
