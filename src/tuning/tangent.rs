//! A value and its derivative in plain doubles, with no bound on their error. They only guess.

use std::f64::consts::LN_2;

use num_complex::Complex64;

use crate::trusted::ball::{Arithmetic, Ball, MpBall, WideBall, operators, scale_f64};

/// The two parts are rescaled once their size is beyond this factor of 1.
const DRIFT: f64 = 1e70;
/// The exponent of the constant 0, which is below any other and can be added to one.
const VANISHING: i64 = i64::MIN / 4;

/// About f(z) = value·2^exponent, and f′(z)·step = slope·2^exponent for some fixed step.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tangent {
    value: Complex64,
    slope: Complex64,
    exponent: i64,
}

impl Tangent {
    /// The function f(z) = z. A `step` of about |z| keeps the slopes in range.
    pub(crate) fn variable(z: Complex64, step: f64) -> Self {
        Self::new(z, step.into(), 0)
    }

    /// From the midpoints of f(z) and f′(z)·step.
    pub(crate) fn of_balls(value: &WideBall, slope: &WideBall) -> Self {
        let [value, slope] = [value, slope].map(|ball| {
            let (mantissa, exponent) = ball.mid().parts();
            Self::new(Complex64::new(mantissa.re, mantissa.im), Complex64::ZERO, exponent)
        });
        value + Self { value: slope.slope, slope: slope.value, ..slope }
    }

    #[inline(always)]
    fn new(value: Complex64, slope: Complex64, exponent: i64) -> Self {
        let (this, size) = (Self { value, slope, exponent }, value.l1_norm() + slope.l1_norm());
        if 1.0 / DRIFT < size && size < DRIFT { this } else { this.rescaled(size) }
    }

    #[cold]
    fn rescaled(self, size: f64) -> Self {
        let shift = (size.to_bits() >> 52 & 0x7ff) as i64 - 1023;
        let (factor, exponent) = (scale_f64(1.0, -shift), self.exponent.saturating_add(shift));
        let exponent = if size == 0.0 { VANISHING } else { exponent };
        Self { value: self.value * factor, slope: self.slope * factor, exponent }
    }

    /// The principal logarithm of the value.
    pub(crate) fn ln(&self) -> Complex64 {
        let size = self.value.norm_sqr().ln() / 2.0 + LN_2 * self.exponent as f64;
        Complex64::new(size, self.value.arg())
    }

    /// f′·step/f.
    pub(crate) fn logarithmic_derivative(&self) -> Complex64 {
        self.slope / self.value
    }

    /// f/(f′·step).
    pub(crate) fn newton_step(&self) -> Complex64 {
        if self.value == Complex64::ZERO { self.value } else { self.value / self.slope }
    }
}

impl Arithmetic for Tangent {
    fn bits(&self) -> u32 {
        53
    }

    fn lift(&self, value: &MpBall) -> Self {
        let (mantissa, exponent) = value.to_wide().parts();
        Self::new(Complex64::new(mantissa.re, mantissa.im), Complex64::ZERO, exponent)
    }

    #[inline(always)]
    fn integer(&self, value: i64) -> Self {
        Self::new((value as f64).into(), Complex64::ZERO, 0)
    }

    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        if self.exponent == other.exponent {
            return Self::new(self.value + other.value, self.slope + other.slope, self.exponent);
        }
        let (a, b) = if self.exponent < other.exponent { (other, self) } else { (self, other) };
        // Subnormal numbers are slow, and a term this small is lost anyway.
        let shift = b.exponent.saturating_sub(a.exponent);
        let factor = if shift < -600 { 0.0 } else { scale_f64(1.0, shift) };
        Self::new(a.value + b.value * factor, a.slope + b.slope * factor, a.exponent)
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        let slope = self.slope * other.value + self.value * other.slope;
        Self::new(self.value * other.value, slope, self.exponent.saturating_add(other.exponent))
    }

    #[inline(always)]
    fn square(&self) -> Self {
        let slope = self.slope * (self.value + self.value);
        Self::new(self.value * self.value, slope, self.exponent.saturating_mul(2))
    }

    fn recip(&self) -> Self {
        let value = self.value.inv();
        Self::new(value, -self.slope * value * value, self.exponent.saturating_neg())
    }
}

operators!([] Tangent, neg: |x| Self { value: -x.value, slope: -x.slope, ..x });
