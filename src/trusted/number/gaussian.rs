//! Complex numbers with rational parts, and conversion to them at the exact value.

use std::cmp::Ordering;
use std::fmt::Display;
use std::ops::{Add, Mul, Neg, Sub};

use num_complex::Complex64;
use rug::{Integer, Rational};

use super::Decimal;
use crate::error::{Error, Result};

/// The exact number `re + im·i`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Gaussian {
    pub(crate) re: Rational,
    pub(crate) im: Rational,
}

impl Gaussian {
    pub(crate) fn new(re: impl Into<Rational>, im: impl Into<Rational>) -> Self {
        Self { re: re.into(), im: im.into() }
    }

    pub(crate) fn real(re: impl Into<Rational>) -> Self {
        Self::new(re, Rational::new())
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub(crate) fn is_real(&self) -> bool {
        self.im.is_zero()
    }

    /// The square of the modulus.
    pub(crate) fn norm(&self) -> Rational {
        self.re.clone().square() + self.im.clone().square()
    }

    /// The two parts times their least common denominator, and that denominator.
    pub(crate) fn cleared(&self) -> ([Integer; 2], Integer) {
        let common = Integer::from(self.re.denom().lcm_ref(self.im.denom()));
        let whole =
            |part: &Rational| Integer::from(common.div_exact_ref(part.denom())) * part.numer();
        ([whole(&self.re), whole(&self.im)], common)
    }

    /// The reciprocal, or `None` for zero.
    pub(crate) fn recip(&self) -> Option<Self> {
        let norm = self.norm();
        (!norm.is_zero()).then(|| Self::new(self.re.clone() / &norm, -self.im.clone() / &norm))
    }
}

impl Add for &Gaussian {
    type Output = Gaussian;
    fn add(self, other: Self) -> Gaussian {
        Gaussian::new(&self.re + &other.re, &self.im + &other.im)
    }
}

impl Sub for &Gaussian {
    type Output = Gaussian;
    fn sub(self, other: Self) -> Gaussian {
        Gaussian::new(&self.re - &other.re, &self.im - &other.im)
    }
}

impl Mul for &Gaussian {
    type Output = Gaussian;
    fn mul(self, other: Self) -> Gaussian {
        let product = |a: &Rational, b: &Rational| Rational::from(a * b);
        Gaussian::new(
            product(&self.re, &other.re) - product(&self.im, &other.im),
            product(&self.re, &other.im) + product(&self.im, &other.re),
        )
    }
}

impl Neg for Gaussian {
    type Output = Self;
    fn neg(self) -> Self {
        Self::new(-self.re, -self.im)
    }
}

/// A type whose values are taken exactly: `0.1_f64` means the double nearest to 1/10.
///
/// It covers the primitive integers and floats, [`Decimal`], rug's `Integer`, `Rational`, `Float`
/// and `Complex`, and `num_complex::Complex` of any of these. Other crates cannot implement it.
///
/// ```
/// use encircle::{Complex64, Polynomial, rug::Rational};
/// Polynomial::from_ascending([Rational::from((1, 3)), Rational::from(1)])?;
/// Polynomial::from_ascending([Complex64::new(0.0, 1.0), Complex64::new(1.0, 0.0)])?;
/// # Ok::<(), encircle::Error>(())
/// ```
pub trait Number {
    /// The exact value, or `None` for NaN and infinities.
    #[doc(hidden)]
    fn exact_value(&self) -> Option<Gaussian>;

    /// The sign of a real infinity, and `None` for any other value.
    #[doc(hidden)]
    fn infinite_sign(&self) -> Option<Ordering> {
        None
    }

    /// The same value in doubles, if it is plain that they hold it exactly. It may be NaN or infinite.
    /// It needs the default floating-point mode.
    #[doc(hidden)]
    #[inline]
    fn exact_doubles(&self) -> Option<Complex64> {
        None
    }
}

/// Implements [`Number`] from the exact value, from the double that it is if that is plain, and from
/// the sign of an infinity if there are any.
macro_rules! real_numbers {
    ($($number:ty),* => |$x:ident| $rational:expr, $double:expr) => {$(
        real_numbers!($number => |$x| $rational, $double, None);
    )*};
    ($number:ty => |$x:ident| $rational:expr, $double:expr, $sign:expr) => {
        impl Number for $number {
            fn exact_value(&self) -> Option<Gaussian> {
                let $x = self;
                $rational.map(Gaussian::real)
            }

            fn infinite_sign(&self) -> Option<Ordering> {
                #[allow(unused_variables)]
                let $x = self;
                $sign
            }

            #[inline]
            fn exact_doubles(&self) -> Option<Complex64> {
                #[allow(unused_variables)]
                let $x = self;
                $double.map(|re: f64| re.into())
            }
        }
    };
}

real_numbers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize => |x| Some(*x), short(*x as f64));
real_numbers!(f32 => |x| from_bits::<8, 23>(x.to_bits().into()), Some(f64::from(*x)), sign(x.is_infinite(), x.is_sign_negative()));
real_numbers!(f64 => |x| from_bits::<11, 52>(x.to_bits()), Some(*x), sign(x.is_infinite(), x.is_sign_negative()));
real_numbers!(Integer => |x| Some(x), short(x.to_f64()));
real_numbers!(Rational => |x| Some(x), dyadic(x));
real_numbers!(rug::Float => |x| x.to_rational(), None, sign(x.is_infinite(), x.is_sign_negative()));
real_numbers!(Decimal => |x| Some(x.to_rational()), None);

/// An integer that was rounded to below 2⁵³ was not changed.
#[inline]
fn short(rounded: f64) -> Option<f64> {
    (rounded.abs() < (1_u64 << 53) as f64).then_some(rounded)
}

/// A short integer over a power of two that is itself a double, and leaves the quotient normal.
fn dyadic(value: &Rational) -> Option<f64> {
    let is_plain = value.denom().is_power_of_two() && value.denom().significant_bits() < 1000;
    short(value.numer().to_f64()).filter(|_| is_plain).map(|above| above / value.denom().to_f64())
}

/// The value of an IEEE 754 number whose fields have these widths, if it is finite. Arithmetic on
/// it would take a subnormal number for 0 in some floating-point modes.
fn from_bits<const EXPONENT: u32, const FRACTION: u32>(bits: u64) -> Option<Rational> {
    let (hidden_bit, not_finite) = (1_i64 << FRACTION, (1_i32 << EXPONENT) - 1);
    let (biased, fraction) =
        ((bits >> FRACTION) as i32 & not_finite, bits as i64 & (hidden_bit - 1));
    let size = if biased == 0 { fraction } else { hidden_bit + fraction };
    let mantissa = if bits >> (EXPONENT + FRACTION) == 0 { size } else { -size };
    let exponent = biased.max(1) - not_finite / 2 - FRACTION as i32;
    (biased != not_finite).then(|| Rational::from(mantissa) << exponent)
}

fn sign(is_infinite: bool, is_negative: bool) -> Option<Ordering> {
    is_infinite.then_some(if is_negative { Ordering::Less } else { Ordering::Greater })
}

fn from_parts(re: &impl Number, im: &impl Number) -> Option<Gaussian> {
    let (re, im) = (re.exact_value()?, im.exact_value()?);
    Some(Gaussian::new(re.re - im.im, re.im + im.re))
}

impl Number for Gaussian {
    fn exact_value(&self) -> Option<Gaussian> {
        Some(self.clone())
    }
}

impl Number for rug::Complex {
    fn exact_value(&self) -> Option<Gaussian> {
        from_parts(self.real(), self.imag())
    }
}

impl<T: Number> Number for num_complex::Complex<T> {
    fn exact_value(&self) -> Option<Gaussian> {
        from_parts(&self.re, &self.im)
    }

    #[inline]
    fn exact_doubles(&self) -> Option<Complex64> {
        let (re, im) = (self.re.exact_doubles()?, self.im.exact_doubles()?);
        (re.im == 0.0 && im.im == 0.0).then_some(Complex64::new(re.re, im.re))
    }
}

impl<T: Number + ?Sized> Number for &T {
    fn exact_value(&self) -> Option<Gaussian> {
        (**self).exact_value()
    }

    fn infinite_sign(&self) -> Option<Ordering> {
        (**self).infinite_sign()
    }

    #[inline]
    fn exact_doubles(&self) -> Option<Complex64> {
        (**self).exact_doubles()
    }
}

/// The exact value. Fails on NaN and infinities, with the `name` of the number.
pub(crate) fn finite(value: impl Number, name: impl Display) -> Result<Gaussian> {
    value.exact_value().ok_or_else(|| Error::invalid(format!("{name} is NaN or infinite")))
}

/// The exact value, if it is finite, real and not negative.
pub(crate) fn non_negative(value: impl Number) -> Option<Rational> {
    value.exact_value().filter(|z| z.is_real() && !z.re.is_negative()).map(|z| z.re)
}

/// The number of bits in the longer of the numerator and the denominator.
pub(crate) fn length(x: &Rational) -> u32 {
    x.numer().significant_bits().max(x.denom().significant_bits())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bits_of_a_float_give_the_value_that_gmp_reads() {
        let mut random = fastrand::Rng::with_seed(2);
        let value = |x: &dyn Number| x.exact_value().map(|z| z.re);
        for _ in 0..20_000 {
            let double = f64::from_bits(random.u64(..) >> [0, 0, 12, 63][random.usize(..4)]);
            let single = f32::from_bits(random.u32(..) >> [0, 0, 9, 31][random.usize(..4)]);
            assert_eq!(value(&double), Rational::from_f64(double));
            assert_eq!(value(&single), Rational::from_f32(single));
        }
        assert_eq!(value(&f64::NEG_INFINITY), None);
    }
}
