//! Exact decimal numbers: the form in which every answer is stated.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::Neg;
use std::str::FromStr;

use rug::{Integer, Rational};

use super::{power_of_ten, with_default_float_mode};
use crate::error::{Error, Result};
use crate::limits::MAX_DECIMAL_EXPONENT;

/// 2³²·log₁₀ 2, rounded. In integers, a comparison does not depend on the floating-point mode.
const LOG10_2_SCALED: i64 = 1_292_913_986;

/// The exact number `mantissa · 10^exponent`. It prints and parses without loss.
///
/// ```
/// let x: encircle::Decimal = "-1.50e-400".parse()?;
/// assert_eq!(x.to_string(), "-1.5e-400");
/// assert!(x < encircle::Decimal::ZERO);
/// # Ok::<(), encircle::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Decimal {
    /// Never a nonzero multiple of ten, and `Small` wherever it fits, so equal values are equal.
    mantissa: Mantissa,
    /// The power of ten of the last digit.
    exponent: i64,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Mantissa {
    Small(i128),
    Large(Integer),
}

impl Decimal {
    getters!(exponent: i64);

    /// The number 0.
    pub const ZERO: Self = Self { mantissa: Mantissa::Small(0), exponent: 0 };

    pub(crate) fn new(mut mantissa: Integer, mut exponent: i64) -> Self {
        if !mantissa.is_zero() && mantissa.is_divisible_u(10) {
            exponent += i64::from(mantissa.remove_factor_mut(&Integer::from(10)));
        }
        match mantissa.to_i128().filter(|&small| small != i128::MIN) {
            Some(small) => Self::small(small, exponent),
            None => Self { mantissa: Mantissa::Large(mantissa), exponent },
        }
    }

    /// The same number, unless its decimals never end.
    pub(crate) fn from_rational(value: &Rational) -> Option<Self> {
        let twos = value.denom().find_one(0).unwrap_or(0);
        let (rest, fives) = Integer::from(value.denom() >> twos).remove_factor(&Integer::from(5));
        let places = twos.max(fives);
        (rest == 1).then(|| {
            let mantissa = Integer::from(Integer::u_pow_u(5, places - fives)) * value.numer();
            Self::new(mantissa << (places - twos), -i64::from(places))
        })
    }

    pub(crate) fn small(mut mantissa: i128, mut exponent: i64) -> Self {
        if mantissa == 0 {
            return Self::ZERO;
        }
        while mantissa & 1 == 0 && mantissa % 10 == 0 {
            mantissa /= 10;
            exponent += 1;
        }
        Self { mantissa: Mantissa::Small(mantissa), exponent }
    }

    /// The mantissa, without trailing zeros.
    pub(crate) fn mantissa(&self) -> Cow<'_, Integer> {
        match &self.mantissa {
            Mantissa::Small(small) => Cow::Owned(Integer::from(*small)),
            Mantissa::Large(large) => Cow::Borrowed(large),
        }
    }

    /// The mantissa, if it fits.
    pub(crate) fn small_mantissa(&self) -> Option<i128> {
        match self.mantissa {
            Mantissa::Small(small) => Some(small),
            Mantissa::Large(_) => None,
        }
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.sign() == Ordering::Equal
    }

    /// How this compares with 0.
    pub(crate) fn sign(&self) -> Ordering {
        match &self.mantissa {
            Mantissa::Small(small) => small.cmp(&0),
            Mantissa::Large(large) => large.cmp0(),
        }
    }

    /// The same number as a fraction.
    pub fn to_rational(&self) -> Rational {
        let scale = power_of_ten(self.exponent.unsigned_abs() as u32);
        if self.exponent >= 0 {
            Rational::from(scale * &*self.mantissa())
        } else {
            Rational::from((self.mantissa().into_owned(), scale))
        }
    }

    /// The nearest double: infinite above their range, and zero below it.
    pub fn to_f64(&self) -> f64 {
        let nearest = |text: &str| with_default_float_mode(|| text.parse().unwrap_or(f64::NAN));
        let Some(small) = self.small_mantissa() else { return nearest(&self.to_string()) };
        // A sign and 39 digits, `e`, and a sign and 19 digits.
        let (mut text, mut length) = ([0; 61], 0);
        let (mut mantissa, mut exponent) = (itoa::Buffer::new(), itoa::Buffer::new());
        for piece in [mantissa.format(small), "e", exponent.format(self.exponent)] {
            text[length..][..piece.len()].copy_from_slice(piece.as_bytes());
            length += piece.len();
        }
        str::from_utf8(&text[..length]).map_or(f64::NAN, nearest)
    }

    /// Bounds on the number of digits of the mantissa.
    fn length(&self) -> (i64, i64) {
        match &self.mantissa {
            Mantissa::Small(small) => {
                let length = i64::from(small.unsigned_abs().checked_ilog10().unwrap_or(0)) + 1;
                (length, length)
            }
            Mantissa::Large(large) => {
                let estimate = (i64::from(large.significant_bits()) * LOG10_2_SCALED) >> 32;
                (estimate - 1, estimate + 2)
            }
        }
    }

    fn cmp_abs(&self, other: &Self) -> Ordering {
        let shift = self.exponent - other.exponent;
        if shift < 0 {
            return other.cmp_abs(self).reverse();
        }
        if let (Some(a), Some(b)) = (self.small_mantissa(), other.small_mantissa()) {
            let scaled = 10_u128
                .checked_pow(shift.min(40) as u32)
                .and_then(|power| power.checked_mul(a.unsigned_abs()));
            return scaled.map_or(Ordering::Greater, |a| a.cmp(&b.unsigned_abs()));
        }
        let ((least, most), (other_least, other_most)) = (self.length(), other.length());
        if least + shift > other_most {
            return Ordering::Greater;
        }
        if most + shift < other_least {
            return Ordering::Less;
        }
        (power_of_ten(shift as u32) * &*self.mantissa()).cmp_abs(&other.mantissa())
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        self.sign().cmp(&other.sign()).then_with(|| match self.sign() {
            Ordering::Less => other.cmp_abs(self),
            Ordering::Equal => Ordering::Equal,
            Ordering::Greater => self.cmp_abs(other),
        })
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Neg for Decimal {
    type Output = Self;
    fn neg(self) -> Self {
        let mantissa = match self.mantissa {
            Mantissa::Small(small) => Mantissa::Small(-small),
            Mantissa::Large(large) => Mantissa::Large(-large),
        };
        Self { mantissa, exponent: self.exponent }
    }
}

/// Positional from 10⁻⁵ up to 10²¹, and scientific outside that range.
impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut text, digits) = (Vec::new(), self.mantissa().as_abs().to_string());
        place_point(&mut text, digits.as_bytes(), self.exponent);

        f.pad_integral(self.sign().is_ge(), "", &String::from_utf8_lossy(&text))
    }
}

/// Writes `digits`·10^`exponent`: positional from 10⁻⁵ up to 10²¹, and otherwise scientific.
pub(crate) fn place_point(buffer: &mut Vec<u8>, digits: &[u8], exponent: i64) {
    let whole = digits.len() as i64 + exponent;
    let mut split = |at: usize| {
        buffer.extend_from_slice(&digits[..at]);
        if at < digits.len() {
            buffer.push(b'.');
            buffer.extend_from_slice(&digits[at..]);
        }
    };
    match whole {
        1..=21 if exponent < 0 => split(whole as usize),
        1..=21 => {
            split(digits.len());
            buffer.resize(buffer.len() + exponent as usize, b'0');
        }
        -4..=0 => {
            buffer.extend_from_slice(&b"0.0000"[..(2 - whole) as usize]);
            buffer.extend_from_slice(digits);
        }
        _ => {
            split(1);
            buffer.push(b'e');
            buffer.extend_from_slice(itoa::Buffer::new().format(whole - 1).as_bytes());
        }
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Reads `[sign] digits [. digits] [e [sign] digits]`.
impl FromStr for Decimal {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let shown = || match text.char_indices().nth(40) {
            Some((end, _)) => format!("{}...", &text[..end]),
            None => text.to_owned(),
        };
        let (number, power) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let unsigned = number.strip_prefix(['+', '-']).unwrap_or(number);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = || whole.bytes().chain(fraction.bytes());
        let power_digits = power.strip_prefix(['+', '-']).unwrap_or(power);
        let length = whole.len() + fraction.len();
        if length == 0
            || power_digits.is_empty()
            || !digits().chain(power_digits.bytes()).all(|byte| byte.is_ascii_digit())
        {
            return Err(Error::syntax(format!("`{}` is not a decimal number", shown())));
        }
        let allowed = -MAX_DECIMAL_EXPONENT..=MAX_DECIMAL_EXPONENT;
        let Some(power) = power.parse::<i64>().ok().filter(|power| allowed.contains(power)) else {
            return Err(Error::limit(format!(
                "the exponent of `{}` is past the limit of {MAX_DECIMAL_EXPONENT}",
                shown()
            )));
        };
        let exponent = power - fraction.len() as i64;
        let size = if length <= 38 {
            Self::small(digits().fold(0, |sum, byte| sum * 10 + i128::from(byte - b'0')), exponent)
        } else {
            let parsed = Integer::parse(digits().collect::<Vec<u8>>());
            Self::new(parsed.map_err(|cause| Error::syntax(cause.to_string()))?.into(), exponent)
        };
        Ok(if number.starts_with('-') { -size } else { size })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prints_the_shortest_plain_form() {
        for (written, printed) in [
            ("0.0", "0"),
            ("-0", "0"),
            ("+1200", "1200"),
            ("-.000120", "-0.00012"),
            ("1.2e-20", "1.2e-20"),
            ("-10e480", "-1e481"),
            ("12.5E-1", "1.25"),
        ] {
            assert_eq!(written.parse::<Decimal>().unwrap().to_string(), printed);
        }
        for bad in ["", ".", "1e", "--1", "1.2.3", "1e99999999999", "1 2", "nan"] {
            assert!(bad.parse::<Decimal>().is_err(), "{bad}");
        }
    }

    #[test]
    fn order_and_text_agree_with_rationals() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut draw = || {
            let length = random.u32(0..45);
            let mantissa = power_of_ten(length) * random.i32(-12..=12) + random.i32(-1..=1);
            Decimal::new(mantissa, random.i64(-3..3) - i64::from(length))
        };
        for _ in 0..5000 {
            let (a, b) = (draw(), draw());
            assert_eq!(a.cmp(&b), a.to_rational().cmp(&b.to_rational()), "{a} {b}");
            assert_eq!(a.to_string().parse::<Decimal>().unwrap(), a);
            assert_eq!(a.to_string().parse(), Ok(a.to_f64()));
        }
    }
}
