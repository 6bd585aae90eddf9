//! What is checked: a proposed root, and how near it must be.

use std::fmt;

use num_complex::Complex64;
use rug::{Float, Rational};

use crate::audit::enclose;
use crate::error::{Error, Result};
use crate::trusted::ball::AnyBall;
use crate::trusted::number::{Decimal, FloatMode, Gaussian, Number, length, non_negative};

/// A number that some solver offers as a root, taken at its exact value.
///
/// ```
/// use encircle::{Candidate, Complex64};
/// assert_eq!(Candidate::new(Complex64::new(1.5, -2.0)).to_string(), "1.5-2i");
/// assert!(!Candidate::new(f64::NAN).is_finite());
/// ```
#[derive(Clone, Debug)]
pub struct Candidate(Value);

#[derive(Clone, Debug)]
enum Value {
    Decimals(Decimal, Decimal),
    Fractions(Gaussian),
    NonFinite,
}

impl Candidate {
    /// The exact value of `number`. NaN and infinities give [`Self::non_finite`].
    pub fn new(number: impl Number) -> Self {
        Self(number.exact_value().map_or(Value::NonFinite, Value::Fractions))
    }

    /// re + im·i, which prints back with the digits given.
    pub fn from_decimals(re: Decimal, im: Decimal) -> Self {
        Self(Value::Decimals(re, im))
    }

    /// NaN or an infinity: a candidate that matches no root.
    pub fn non_finite() -> Self {
        Self(Value::NonFinite)
    }

    /// Whether this is a number at all.
    pub fn is_finite(&self) -> bool {
        !matches!(self.0, Value::NonFinite)
    }

    /// The real and imaginary parts, for display; `None` if not finite.
    ///
    /// Decimals are exact, a double has its shortest form, and any other fraction 40 digits.
    pub fn to_decimals(&self) -> Option<(Decimal, Decimal)> {
        match &self.0 {
            Value::Decimals(re, im) => Some((re.clone(), im.clone())),
            Value::Fractions(value) => Some((shown(&value.re)?, shown(&value.im)?)),
            Value::NonFinite => None,
        }
    }

    /// The value rounded to doubles; NaN if not finite.
    pub fn to_complex64(&self) -> Complex64 {
        self.to_decimals().map_or(Complex64::new(f64::NAN, f64::NAN), |(re, im)| {
            Complex64::new(re.to_f64(), im.to_f64())
        })
    }

    /// A ball of about `bits` of precision that holds the value.
    pub(super) fn to_ball(&self, bits: u32) -> Option<AnyBall> {
        match &self.0 {
            Value::Decimals(re, im) => Some(enclose::decimals(re, im, bits)),
            Value::Fractions(value) => Some(enclose::fractions(value, bits)),
            Value::NonFinite => None,
        }
    }

    /// How many bits it takes to write the value down.
    pub(super) fn length(&self) -> u32 {
        match &self.0 {
            Value::Decimals(re, im) => {
                re.mantissa().significant_bits().max(im.mantissa().significant_bits())
            }
            Value::Fractions(value) => length(&value.re).max(length(&value.im)),
            Value::NonFinite => 0,
        }
    }

    pub(crate) fn exact(&self) -> Option<Gaussian> {
        match &self.0 {
            Value::Decimals(re, im) => Some(Gaussian::new(re.to_rational(), im.to_rational())),
            Value::Fractions(value) => Some(value.clone()),
            Value::NonFinite => None,
        }
    }

    /// [`Self::exact`], unless a short exponent stands for more digits than exact arithmetic can bear.
    pub(super) fn exact_if_short(&self) -> Option<Gaussian> {
        let is_long = |part: &Decimal| {
            part.exponent().unsigned_abs() > 300_000 + u64::from(part.mantissa().significant_bits())
        };
        match &self.0 {
            Value::Decimals(re, im) if is_long(re) || is_long(im) => None,
            _ => self.exact(),
        }
    }
}

fn shown(value: &Rational) -> Option<Decimal> {
    let _mode = FloatMode::set_default();
    let double = value.to_f64();
    if *value == double {
        return format!("{double:e}").parse().ok();
    }
    let (negative, digits, point) = Float::with_val(160, value).to_sign_string_exp(10, Some(40));
    let size = Decimal::new(digits.parse().ok()?, i64::from(point?) - 40);
    Some(if negative { -size } else { size })
}

/// Candidates are equal if their values are, however they were written.
impl PartialEq for Candidate {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Value::Decimals(a, b), Value::Decimals(c, d)) => a == c && b == d,
            (Value::Fractions(a), Value::Fractions(b)) => a == b,
            _ => self.exact() == other.exact(),
        }
    }
}

impl Eq for Candidate {}

impl fmt::Display for Candidate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match self.to_decimals() {
            None => "not finite".to_owned(),
            Some((re, im)) if im.is_zero() => re.to_string(),
            Some((re, im)) => format!("{re}{im:+}i"),
        })
    }
}

/// How near a candidate c must be to its root α. A distance exactly at the limit passes.
///
/// ```
/// use encircle::Tolerance;
/// let relative = Tolerance::digits(8);
/// let absolute = Tolerance::absolute(1e-12)?;
/// let either = Tolerance::digits(8).or_absolute(1e-12)?;
/// # Ok::<(), encircle::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tolerance {
    pub(crate) digits: Option<u32>,
    pub(crate) absolute: Option<Rational>,
}

impl Tolerance {
    /// |c − α| ≤ 10^−digits·|α|. Only 0 is that near to a root at 0.
    pub fn digits(digits: u32) -> Self {
        Self { digits: Some(digits), absolute: None }
    }

    /// |c − α| ≤ distance. Fails unless the distance is real, finite and not negative.
    pub fn absolute(distance: impl Number) -> Result<Self> {
        Self { digits: None, absolute: None }.or_absolute(distance)
    }

    /// Also accepts |c − α| ≤ distance.
    pub fn or_absolute(self, distance: impl Number) -> Result<Self> {
        let distance = non_negative(distance).ok_or_else(|| {
            Error::invalid("the tolerance must be a real number that is not negative")
        })?;
        Ok(Self { absolute: Some(distance), ..self })
    }
}

/// As in "every candidate is within …".
impl fmt::Display for Tolerance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let relative = self.digits.map(|digits| format!("1e-{digits} relative"));
        let absolute = self.absolute.as_ref().and_then(shown).map(|x| format!("{x} absolute"));
        f.pad(&relative.into_iter().chain(absolute).collect::<Vec<_>>().join(" or "))
    }
}
