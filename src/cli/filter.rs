//! The tests of `poly --filter`.

use crate::answers::Poly;
use crate::error::{invalid, quoted};
use crate::exact::parse_fraction;
use crate::{Error, Rational, Result};
use std::cmp::Ordering;

#[derive(Clone, Copy, PartialEq)]
enum Quantity {
    Alpha,
    Count,
    Value,
}

#[derive(Clone)]
enum Test {
    Unimodal(bool),
    LogConcave(bool),
    Compare(Quantity, fn(Ordering) -> bool, Rational),
}

#[derive(Clone)]
pub(super) struct Filter(Vec<Test>);

impl Filter {
    pub fn needs_value(&self) -> bool {
        self.0.iter().any(|test| matches!(test, Test::Compare(Quantity::Value, ..)))
    }

    pub fn passes(&self, poly: &Poly) -> bool {
        self.0.iter().all(|test| match test {
            Test::Unimodal(wanted) => poly.unimodal == Some(*wanted),
            Test::LogConcave(wanted) => poly.log_concave == Some(*wanted),
            Test::Compare(quantity, holds, bound) => {
                let order = match quantity {
                    Quantity::Alpha => poly.independence_number.and_then(|alpha| alpha.partial_cmp(bound)),
                    Quantity::Count => poly.count.as_ref().and_then(|count| count.partial_cmp(bound)),
                    Quantity::Value => poly.value.as_ref().map(|value| value.cmp(bound)),
                };
                order.is_some_and(holds)
            }
        })
    }
}

impl std::str::FromStr for Filter {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.split(',').map(|test| parse(test.trim())).collect::<Result<_>>().map(Self)
    }
}

fn parse(test: &str) -> Result<Test> {
    let unknown = || {
        invalid!(
            "{} is no test; write one such as not-log-concave, unimodal, alpha>=5, count<100 or value=0",
            quoted(test)
        )
    };
    let is_operator = |c: char| "<>=!".contains(c);
    let (name, rest) = test.split_at(test.find(is_operator).unwrap_or(test.len()));
    let bound = rest.trim_start_matches(is_operator);
    let quantity = match (name.trim(), rest) {
        ("unimodal" | "not-unimodal", "") => return Ok(Test::Unimodal(name == "unimodal")),
        ("log-concave" | "not-log-concave", "") => return Ok(Test::LogConcave(name == "log-concave")),
        ("alpha", _) => Quantity::Alpha,
        ("count", _) => Quantity::Count,
        ("value", _) => Quantity::Value,
        _ => return Err(unknown()),
    };
    let holds = match &rest[..rest.len() - bound.len()] {
        "=" | "==" => Ordering::is_eq,
        "!=" => Ordering::is_ne,
        "<" => Ordering::is_lt,
        "<=" => Ordering::is_le,
        ">" => Ordering::is_gt,
        ">=" => Ordering::is_ge,
        _ => return Err(unknown()),
    };
    Ok(Test::Compare(quantity, holds, parse_fraction(bound)?))
}
