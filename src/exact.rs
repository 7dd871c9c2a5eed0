//! Exact numbers: reading them, and printing bounds that stay true.

use crate::error::{ensure, invalid, quoted};
use crate::{Integer, Natural, Rational, Result, limits};
use malachite_base::num::arithmetic::traits::{DivRound, Pow};
use malachite_base::num::conversion::traits::{IsInteger, RoundingFrom};
use malachite_base::num::logic::traits::SignificantBits;
use malachite_base::rounding_modes::RoundingMode::{self, Ceiling, Floor, Nearest};

pub(crate) use malachite_base::num::basic::traits::{One, Zero};

/// Reads a whole number written in decimal digits.
pub fn parse_natural(text: &str) -> Result<Natural> {
    let digits = text.bytes().all(|byte| byte.is_ascii_digit());
    text.parse().ok().filter(|_| digits).ok_or_else(|| invalid!("{} is not a whole number", quoted(text)))
}

/// Reads a number of `what`, from 1 to `limit`.
pub fn parse_count(text: &str, limit: u64, what: &str) -> Result<u64> {
    let count = parse_natural(text)?;
    ensure!(count > 0, "the number of {what} must be at least 1");
    limits::check(count.clone(), limit, what)?;
    Ok(u64::try_from(&count).unwrap_or(limit))
}

/// Reads `5/2`, `2.5`, `-3` or `1e-3`, exactly.
///
/// ```
/// use hatguess::exact;
///
/// assert_eq!(exact::decimal(&exact::parse_fraction("5/2")?), "2.5");
/// # Ok::<(), hatguess::Error>(())
/// ```
pub fn parse_fraction(text: &str) -> Result<Rational> {
    let Some((above, below)) = text.split_once('/') else { return parse_decimal(text.trim(), text) };
    let below = parse_decimal(below.trim(), text)?;
    ensure!(below != 0, "{} divides by zero", quoted(text));
    Ok(parse_decimal(above.trim(), text)? / below)
}

fn parse_decimal(text: &str, whole: &str) -> Result<Rational> {
    let bad = || invalid!("{} is not a number such as 5/2, 2.5 or 3", quoted(whole));
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent: i64 = exponent.parse().map_err(|_| bad())?;
    limits::check(exponent.unsigned_abs(), limits::DIGITS, "as a decimal exponent")?;
    let unsigned = mantissa.strip_prefix(['+', '-']).unwrap_or(mantissa);
    let (before, after) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let digits = parse_natural(&format!("{before}{after}")).map_err(|_| bad())?;
    let value = Rational::from(digits) * Rational::from(10).pow(exponent - after.len() as i64);
    Ok(if mantissa.starts_with('-') { -value } else { value })
}

/// A number of significant digits, from 1 to [`limits::DIGITS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Digits(u64);

impl Digits {
    /// Checks the number against its limits.
    pub fn new(digits: u64) -> Result<Self> {
        ensure!(digits > 0, "at least one digit is needed");
        limits::check(digits, limits::DIGITS, "digits")?;
        Ok(Self(digits))
    }

    /// The number of digits.
    pub fn get(self) -> u64 {
        self.0
    }

    /// A relative width of 2^-bits is at most 10^-(D+1). Rounding each end outward to D+1 digits
    /// adds at most 10^-D, so the printed width stays under 10^(1-D).
    pub(crate) fn bits(self) -> u64 {
        ((self.0 + 1) * 3322).div_ceil(1000)
    }
}

impl Default for Digits {
    fn default() -> Self {
        Self(12)
    }
}

/// Two exact numbers with a true value between them, ends included.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Interval {
    /// At most the true value.
    pub lower: Rational,
    /// At least the true value.
    pub upper: Rational,
}

impl Interval {
    pub(crate) fn point(value: Rational) -> Self {
        Self { lower: value.clone(), upper: value }
    }

    /// Whether the width is at most 2^-bits of the upper end.
    pub(crate) fn within(&self, bits: u64) -> bool {
        (&self.upper - &self.lower) << bits <= self.upper
    }

    /// The interval of the lesser of two values.
    pub(crate) fn min(self, other: Self) -> Self {
        Self { lower: self.lower.min(other.lower), upper: self.upper.min(other.upper) }
    }

    /// The reciprocals of an interval of positive numbers.
    pub(crate) fn reciprocal(&self) -> Self {
        Self { lower: Rational::ONE / &self.upper, upper: Rational::ONE / &self.lower }
    }

    /// Rounds ends that are not negative outward, to decimals with one guard digit.
    pub(crate) fn rounded(&self, digits: Digits) -> Self {
        Self { lower: round_decimal(&self.lower, digits, Floor), upper: round_decimal(&self.upper, digits, Ceiling) }
    }
}

/// Rounds to D+1 significant digits, but never within the whole part.
fn round_decimal(value: &Rational, digits: Digits, mode: RoundingMode) -> Rational {
    if value.is_integer() {
        return value.clone();
    }
    let ten = Rational::from(10);
    let mut exponent = (value.floor_log_base_2_abs() as f64 * std::f64::consts::LOG10_2).floor() as i64 - 1;
    while (&ten).pow(exponent + 1) <= *value {
        exponent += 1;
    }
    let scale = ten.pow((digits.0 as i64 - exponent).max(0));
    Rational::from(Integer::rounding_from(value * &scale, mode).0) / scale
}

/// Writes a number exactly: as a plain decimal if it has one, and otherwise as `p/q`.
pub fn decimal(value: &Rational) -> String {
    let places = value.denominator_ref().significant_bits() - 1;
    let scaled = value * Rational::from(10).pow(places);
    if !scaled.is_integer() {
        return value.to_string();
    }
    let mut digits = scaled.numerator_ref().to_string();
    digits.insert_str(0, &"0".repeat((places as usize + 1).saturating_sub(digits.len())));
    let (before, after) = digits.split_at(digits.len() - places as usize);
    let (sign, after) = (if *value < 0 { "-" } else { "" }, after.trim_end_matches('0'));
    if after.is_empty() { format!("{sign}{before}") } else { format!("{sign}{before}.{after}") }
}

/// `value` times 2^bits, rounded to an integer; the sign is dropped.
pub(crate) fn fixed(value: &Rational, bits: u64, mode: RoundingMode) -> Natural {
    (value.numerator_ref() << bits).div_round(value.denominator_ref(), mode).0
}

/// The nearest double.
pub(crate) fn to_f64(value: &Rational) -> f64 {
    f64::rounding_from(value, Nearest).0
}

/// A finite double as the fraction that it is.
pub(crate) fn from_f64(value: f64) -> Rational {
    Rational::try_from(value).expect("only finite doubles are converted")
}

/// The fraction `above / below`, for `below > 0`.
pub(crate) fn ratio(above: &Natural, below: &Natural) -> Rational {
    Rational::from_naturals_ref(above, below)
}

/// The product of many factors, multiplied in pairs so that the cost stays near linear.
pub(crate) fn balanced<T>(mut factors: Vec<T>, mut multiply: impl FnMut(T, T) -> T) -> Option<T> {
    while factors.len() > 1 {
        let mut rest = factors.into_iter();
        factors = Vec::with_capacity(rest.len().div_ceil(2));
        while let Some(left) = rest.next() {
            factors.push(match rest.next() {
                Some(right) => multiply(left, right),
                None => left,
            });
        }
    }
    factors.pop()
}

/// The product of whole numbers.
pub(crate) fn product(factors: impl IntoIterator<Item = Natural>) -> Natural {
    balanced(factors.into_iter().collect(), |a, b| a * b).unwrap_or(Natural::ONE)
}
