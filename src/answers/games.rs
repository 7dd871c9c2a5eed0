//! Answers about who wins.

use super::record::record;
use crate::certificate::Certificate;
use crate::{Natural, construct, solve};

record! {
    /// Who wins, from the bears' side.
    Verdict {
        /// `win`, `lose` or `unknown`.
        outcome: &'static str,
        /// Why, in a sentence or two.
        reason: String,
        /// The colours of each bear, in the game that was proved.
        colors: Option<Vec<Natural>>,
        /// The guesses of each bear.
        guesses: Option<Vec<Natural>>,
        /// The published theorems on which the verdict rests.
        citations: Vec<&'static str>,
    }
}

impl From<&construct::Verdict> for Verdict {
    fn from(verdict: &construct::Verdict) -> Self {
        let certificate = verdict.certificate.as_ref();
        let game = certificate.and_then(|certificate| certificate.claim().game()).map(|(game, _)| game);
        Self {
            outcome: verdict.outcome.name(),
            reason: verdict.reason.clone(),
            colors: game.map(|game| game.colors().to_vec()),
            guesses: game.map(|game| game.guesses().to_vec()),
            citations: certificate.map(Certificate::citations).unwrap_or_default(),
        }
    }
}

record! {
    /// Bounds on the most colours that the bears beat. They are equal once it is settled.
    HatNumber {
        /// The bears win with this many colours.
        lower: u64,
        /// They lose with more than this many.
        upper: u64,
        /// A short name for what found the win.
        lower_method: &'static str,
        /// The same for the loss.
        upper_method: &'static str,
        /// The published theorems on which the loss rests.
        citations: Vec<&'static str>,
        ;
        /// The guesses of each bear.
        guesses: u64,
        /// How the win and the loss were found, each in a sentence or two.
        explanations: [&'static str; 2],
    }
}

impl HatNumber {
    pub(super) fn of(number: &solve::HatNumber, guesses: u64) -> Self {
        Self {
            lower: number.lower,
            upper: number.upper,
            lower_method: number.lower_method.name(),
            upper_method: number.upper_method.name(),
            citations: number.certificate.citations(),
            guesses,
            explanations: [number.lower_method.reason(), number.upper_method.reason()],
        }
    }
}
