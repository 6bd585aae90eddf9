//! Numbers, as programs print them.

use std::ops::Neg;

use rug::{Integer, Rational};

use super::decode::decode;
use super::message::quoted;
use super::scan::is_among;
use crate::driver::Budget;
use crate::error::{Error, Result};
use crate::limits::MAX_DEGREE;
use crate::trusted::number::{Decimal, FloatMode, length, power_of_ten};

pub(super) const MISSING: &str = "a number is missing";

/// Reads a decimal or a fraction, at its exact value.
///
/// ```
/// use encircle::{parse_number, rug::Rational};
/// assert_eq!(parse_number("-2.5e-1")?, Rational::from((-1, 4)));
/// assert_eq!(parse_number("1/3")?, Rational::from((1, 3)));
/// assert!(parse_number("0,5").is_err());
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn parse_number(text: &str) -> Result<Rational> {
    let _mode = FloatMode::set_default();
    let text = decode(text.as_bytes())?;
    Ok(Real::parse(text.trim(), &mut Budget::for_text(text.len()))?.into_rational())
}

/// An exact real number, in the form in which it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Real {
    Decimal(Decimal),
    Fraction(Rational),
}

impl Real {
    pub(super) const ZERO: Self = Self::Decimal(Decimal::ZERO);

    /// Reads all of `word` as a signed decimal or fraction.
    pub(super) fn parse(word: &str, budget: &mut Budget) -> Result<Self> {
        let mut part = |part: &str| {
            let unsigned = part.strip_prefix(['+', '-']).unwrap_or(part);
            match unsigned_decimal(unsigned, budget)? {
                Some((size, length)) if length == unsigned.len() => {
                    Ok(Self::Decimal(if part.starts_with('-') { -size } else { size }))
                }
                _ => Err(not_a_number(word)),
            }
        };
        match word.split_once('/') {
            Some((above, below)) => part(above.trim())?.over(part(below.trim())?, budget),
            None => part(word),
        }
    }

    pub(super) fn over(self, divisor: Self, budget: &mut Budget) -> Result<Self> {
        if divisor.is_zero() {
            return Err(Error::invalid("division by zero"));
        }
        let (above, below) = (self.into_rational(), divisor.into_rational());
        budget.spend(32 * u64::from(length(&above).min(length(&below))))?;
        Ok(Self::Fraction(above / below))
    }

    /// self · 10^exponent.
    pub(super) fn shifted(&self, exponent: i64, budget: &mut Budget) -> Result<Self> {
        budget.spend_later(exponent)?;
        Ok(match self {
            Self::Decimal(x) => {
                Self::Decimal(Decimal::new(x.mantissa().into_owned(), x.exponent() + exponent))
            }
            Self::Fraction(x) => Self::Fraction(Decimal::small(1, exponent).to_rational() * x),
        })
    }

    pub(super) fn is_zero(&self) -> bool {
        match self {
            Self::Decimal(value) => value.is_zero(),
            Self::Fraction(value) => value.is_zero(),
        }
    }

    pub(super) fn into_rational(self) -> Rational {
        match self {
            Self::Decimal(value) => value.to_rational(),
            Self::Fraction(value) => value,
        }
    }

    /// A numerator, and its denominator if it has one. A decimal is not reduced.
    pub(super) fn into_fraction(self) -> (Integer, Option<Integer>) {
        match self {
            Self::Decimal(x) => {
                let (digits, scale) =
                    (
                        x.mantissa().into_owned(),
                        || power_of_ten(x.exponent().unsigned_abs() as u32),
                    );
                match x.exponent() {
                    0 => (digits, None),
                    1.. => (digits * scale(), None),
                    _ => (digits, Some(scale())),
                }
            }
            Self::Fraction(x) => {
                let (above, below) = x.into_numer_denom();
                (above, Some(below))
            }
        }
    }
}

impl Neg for Real {
    type Output = Self;
    fn neg(self) -> Self {
        match self {
            Self::Decimal(value) => Self::Decimal(-value),
            Self::Fraction(value) => Self::Fraction(-value),
        }
    }
}

/// The value of a decimal, if it is an integer that fits in `T`.
pub(super) fn small_integer<T: TryFrom<i128>>(value: &Decimal) -> Option<T> {
    let scale = 10_u64.checked_pow(value.exponent().try_into().ok()?)?;
    value.small_mantissa()?.checked_mul(scale.into())?.try_into().ok()
}

/// Reads all of `word` as a signed integer, if it is one.
pub(super) fn integer(word: &str) -> Option<Integer> {
    if let Ok(small) = word.parse::<i64>() {
        return Some(small.into());
    }
    let digits = word.strip_prefix(['+', '-']).unwrap_or(word);
    // With no early exit, a long number is tested a vector at a time.
    let is_integer = digits.bytes().fold(true, |all, byte| all & byte.is_ascii_digit());
    is_integer.then(|| Integer::parse(word).ok().map(Integer::from))?
}

pub(super) fn not_a_number(word: &str) -> Error {
    let word_is = |cause: &str| format!("{} is {cause}", quoted(word));
    if is_non_finite(word.trim_start_matches(['+', '-'])) {
        Error::invalid(word_is("NaN or infinite"))
    } else if is_missing(word) || word.starts_with('#') {
        Error::syntax(format!("{MISSING}: {} stands in its place", quoted(word)))
    } else if word.contains(',') {
        Error::syntax(word_is("not a number: write a decimal point, not a decimal comma"))
    } else {
        Error::syntax(word_is("not a number"))
    }
}

/// Whether some tool prints a missing value as `word`.
pub(super) fn is_missing(word: &str) -> bool {
    const NAMES: [&str; 14] = [
        "none",
        "null",
        "nil",
        "nothing",
        "missing",
        "undefined",
        "undef",
        "na",
        "n/a",
        "<na>",
        "n.a.",
        "nat",
        "masked",
        "--",
    ];
    is_among(word.trim_matches(['"', '\'']), &NAMES)
}

/// Whether some tool prints NaN or an infinity as `word`.
pub(super) fn is_non_finite(word: &str) -> bool {
    is_among(
        word,
        &["nan", "inf", "infinity", "oo", "zoo", "indeterminate", "complexinfinity", "∞"],
    )
}

/// The decimal without a sign that starts `text`, if there is one, and its length.
///
/// The exponent may be written `e-5`, Fortran's `D-05`, PARI's ` E-5` or Mathematica's `*^-5`,
/// and Mathematica's marks of precision are skipped.
pub(super) fn unsigned_decimal(
    text: &str,
    budget: &mut Budget,
) -> Result<Option<(Decimal, usize)>> {
    let bytes = text.as_bytes();
    let digits =
        |from: usize| from + bytes[from..].iter().take_while(|b| b.is_ascii_digit()).count();
    let whole = digits(0);
    let has_point = bytes.get(whole) == Some(&b'.');
    let mantissa = if has_point { digits(whole + 1) } else { whole };
    if mantissa == usize::from(has_point) {
        return Ok(None);
    }
    let mut end = mantissa;
    if bytes.get(end) == Some(&b'`') {
        end += bytes[end..].iter().take_while(|b| matches!(b, b'`' | b'.' | b'0'..=b'9')).count();
    }
    let marker = match bytes[end..] {
        [b'e' | b'E', ..] => 1,
        [b'd' | b'D', b'+' | b'-', b'0'..=b'9', b'0'..=b'9', ..] if has_point => 1,
        [b' ', b'E', ..] if has_point => 2,
        [b'*', b'^', ..] => 2,
        _ => 0,
    };
    let sign = end + marker;
    let first = sign + usize::from(matches!(bytes.get(sign), Some(b'+' | b'-')));
    let value = if marker > 0 && digits(first) > first {
        end = digits(first);
        if sign == mantissa + 1 && bytes[mantissa].eq_ignore_ascii_case(&b'e') {
            text[..end].parse::<Decimal>()?
        } else {
            format!("{}e{}", &text[..mantissa], &text[sign..end]).parse()?
        }
    } else {
        text[..mantissa].parse()?
    };
    budget.spend_later(value.exponent())?;
    Ok(Some((value, end)))
}

/// A stated degree, unless it is past the limit.
pub(super) fn checked_degree(degree: &Integer) -> Result<usize> {
    degree.to_usize().filter(|&degree| degree <= MAX_DEGREE).ok_or_else(|| {
        let shown =
            if degree.significant_bits() < 128 { format!(" {degree}") } else { String::new() };
        Error::limit(format!("the degree{shown} is past the limit of {MAX_DEGREE}"))
    })
}
