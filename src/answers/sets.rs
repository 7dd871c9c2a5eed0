//! Answers about the independent sets themselves, and about the zeros of their polynomial.

use super::record::{Decimal, Field, Value, pair, record};
use crate::graph::Vertex;
use crate::{Natural, Rational, independence};

record! {
    /// An independent set of the greatest weight. Vertices are positions from 0. If the work was stopped, all is `None`.
    Largest {
        /// Its weight.
        weight: Option<Rational>,
        /// Its vertices, in order.
        vertices: Option<Vec<Vertex>>,
        /// The number of independent sets with that weight, if it was asked for.
        count: Option<Natural> = if_any,
    }
}

impl From<independence::Largest> for Largest {
    fn from(found: independence::Largest) -> Self {
        Self { weight: Some(found.weight), vertices: Some(found.vertices), count: found.count }
    }
}

record! {
    /// The hard-core model. A pair is a lower and an upper bound. If the work was stopped, all is `None`.
    Hardcore {
        /// The natural logarithm of the partition function.
        log_partition: Option<Vec<Decimal>>,
        /// For each vertex the chance that it is in the set, if that was asked for.
        occupation: Option<Vec<Vec<Decimal>>> = if_any,
        /// The sets that were drawn, if any were asked for.
        samples: Option<Vec<Vec<Vertex>>> = if_any,
    }
}

impl From<independence::Hardcore> for Hardcore {
    fn from(found: independence::Hardcore) -> Self {
        Self {
            log_partition: Some(pair(found.log_partition)),
            occupation: found.occupation.map(|all| all.into_iter().map(pair).collect()),
            samples: Some(found.samples).filter(|samples| !samples.is_empty()),
        }
    }
}

record! {
    /// A disc that holds one zero and no other.
    Zero {
        /// The real part of its centre.
        re: Decimal,
        /// The imaginary part, which is 0 exactly if the zero is real.
        im: Decimal,
        /// Its radius.
        radius: Decimal,
        /// The multiplicity of the zero.
        multiplicity: usize,
    }
}

impl Field for Zero {
    fn value(&self) -> Value<'_> {
        Value::Record(self)
    }
}

impl Field for Vec<Zero> {
    fn value(&self) -> Value<'_> {
        Value::List(self)
    }
}

record! {
    /// All complex zeros of a polynomial. If the work was stopped, all is `None`.
    Zeros {
        /// The distinct zeros, by modulus.
        zeros: Option<Vec<Zero>>,
        /// Whether all are real.
        real_rooted: Option<bool>,
        /// The graph, where a filter has picked it.
        graph6: Option<String> = if_any,
    }
}

impl Zeros {
    /// Their picture, as SVG, if any were found.
    pub fn picture(&self) -> Option<String> {
        let disc = |zero: &Zero| {
            let [re, im, radius] = [&zero.re, &zero.im, &zero.radius].map(|part| part.value().into_owned());
            independence::Disc { re, im, radius, multiplicity: zero.multiplicity }
        };
        crate::draw::discs(&Vec::from_iter(self.zeros.as_ref()?.iter().map(disc))).ok()
    }
}

impl From<Vec<independence::Disc>> for Zeros {
    fn from(discs: Vec<independence::Disc>) -> Self {
        let zero = |disc: independence::Disc| {
            let [re, im, radius] = [disc.re, disc.im, disc.radius].map(Decimal::Long);
            Zero { re, im, radius, multiplicity: disc.multiplicity }
        };
        let real_rooted = Some(discs.iter().all(|disc| disc.im == 0));
        Self { zeros: Some(discs.into_iter().map(zero).collect()), real_rooted, graph6: None }
    }
}
