//! The answer about the fractional hat chromatic number.

use super::record::{Decimal, record};
use crate::fractional;
use crate::graph::Vertex;

record! {
    /// Bounds on the best ratio of colours to guesses with which the bears win.
    Fractional {
        /// Whether the graph is chordal.
        chordal: bool,
        /// At most the value.
        lower: Decimal,
        /// At least the value.
        upper: Decimal,
        /// The value, such as `3` or `(3+sqrt(5))/2`, where it is proved to be rational or quadratic.
        exact: Option<String>,
        /// A short name for the idea behind the lower end.
        lower_reason: &'static str,
        /// The same for the upper end.
        upper_reason: &'static str,
        ;
        /// A chordless cycle, if there is one.
        hole: Option<Vec<Vertex>>,
        /// The ideas behind the lower and the upper end, each in a sentence.
        explanations: [&'static str; 2],
    }
}

impl From<fractional::Fractional> for Fractional {
    fn from(value: fractional::Fractional) -> Self {
        Self {
            chordal: value.is_chordal(),
            exact: value.exact.as_ref().map(ToString::to_string),
            lower: Decimal::Long(value.bounds.lower),
            upper: Decimal::Long(value.bounds.upper),
            lower_reason: value.lower_reason.name(),
            upper_reason: value.upper_reason.name(),
            explanations: [value.lower_reason.in_words(), value.upper_reason.in_words()],
            hole: value.hole,
        }
    }
}
