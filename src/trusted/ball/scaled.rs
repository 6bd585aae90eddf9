//! Balls with a 64-bit exponent: a polynomial of degree 2³² leaves even MPFR's range.

use super::{Arithmetic, Ball, DdBall, MpBall, Upper, WideBall, operators};

const MAX_EXPONENT: i64 = 1 << 60;

/// A ball that serves as a mantissa. These only say when to rescale it, which changes no member.
pub(crate) trait Mantissa: Ball {
    /// It is rescaled once its own exponent is beyond this.
    const DRIFT: i64;

    /// About log₂ of the largest member; `None` for the point 0 and no other ball.
    fn size(&self) -> Option<i64>;
}

impl Mantissa for MpBall {
    const DRIFT: i64 = 1 << 24;

    fn size(&self) -> Option<i64> {
        let parts = self.re().get_exp().max(self.im().get_exp()).map(i64::from);
        parts.max((!self.radius().is_zero()).then(|| self.radius().exponent()))
    }
}

impl Mantissa for DdBall {
    const DRIFT: i64 = 200;

    #[inline]
    fn size(&self) -> Option<i64> {
        let sum = self.re.hi.abs() + self.im.hi.abs() + self.rad;
        (sum != 0.0).then(|| (sum.abs().to_bits() >> 52) as i64 - 1023)
    }
}

/// The ball `mantissa · 2^exponent`.
#[derive(Clone, Debug)]
pub(crate) struct ScaledBall<M = MpBall> {
    mantissa: M,
    exponent: i64,
}

impl<M: Mantissa> ScaledBall<M> {
    /// Holds `mantissa · 2^exponent`.
    #[inline]
    pub(crate) fn new(mantissa: M, exponent: i64) -> Self {
        match mantissa.size() {
            None => Self { mantissa, exponent: 0 },
            Some(size) if exponent.saturating_add(size).saturating_abs() > MAX_EXPONENT => {
                Self { mantissa: mantissa.lift(&MpBall::everything(mantissa.bits())), exponent: 0 }
            }
            Some(size) if size.abs() > M::DRIFT => {
                Self { mantissa: mantissa.scale(-size), exponent: exponent + size }
            }
            Some(_) => Self { mantissa, exponent },
        }
    }

    /// Holds the members over 2^unit.
    pub(crate) fn in_units(&self, unit: i64) -> M {
        self.mantissa.scale(self.exponent - unit)
    }

    fn with(&self, mantissa: M) -> Self {
        Self::new(mantissa, self.exponent)
    }

    #[inline]
    fn aligned(&self, other: &Self, operation: impl Fn(&M, &M) -> M) -> Self {
        if self.exponent == other.exponent {
            return self.with(operation(&self.mantissa, &other.mantissa));
        }
        let top = |x: &Self| x.mantissa.size().map(|size| size + x.exponent);
        let unit = top(self).max(top(other)).unwrap_or(0);
        let unit = if unit.abs() <= M::DRIFT { 0 } else { unit };
        Self::new(operation(&self.in_units(unit), &other.in_units(unit)), unit)
    }
}

impl<M: Mantissa> Arithmetic for ScaledBall<M> {
    fn bits(&self) -> u32 {
        self.mantissa.bits()
    }

    fn lift(&self, value: &MpBall) -> Self {
        Self::from_mp(value, self.bits())
    }

    fn integer(&self, value: i64) -> Self {
        Self { mantissa: self.mantissa.integer(value), exponent: 0 }
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        self.aligned(other, M::plus)
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        self.aligned(other, M::minus)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        Self::new(self.mantissa.times(&other.mantissa), self.exponent + other.exponent)
    }

    fn recip(&self) -> Self {
        Self::new(self.mantissa.recip(), -self.exponent)
    }
}

operators!([M: Mantissa] ScaledBall<M>, neg: |x| Self { mantissa: -x.mantissa, ..x });

impl<M: Mantissa> Ball for ScaledBall<M> {
    fn from_mp(value: &MpBall, bits: u32) -> Self {
        match value.size().filter(|size| size.abs() > M::DRIFT && value.is_finite()) {
            Some(size) => Self::new(M::from_mp(&value.scale(-size), bits), size),
            None => Self::new(M::from_mp(value, bits), 0),
        }
    }

    fn from_f64(re: f64, im: f64, bits: u32) -> Self {
        Self::new(M::from_f64(re, im, bits), 0)
    }

    fn to_mp(&self) -> MpBall {
        self.mantissa.to_mp().scale(self.exponent)
    }

    fn to_wide(&self) -> WideBall {
        let wide = self.mantissa.to_wide();
        if self.exponent == 0 { wide } else { wide.scale(self.exponent) }
    }

    fn radius(&self) -> Upper {
        self.mantissa.radius().scale(self.exponent)
    }

    fn mid(&self) -> Self {
        Self { mantissa: self.mantissa.mid(), exponent: self.exponent }
    }

    fn widen(&self, extra: impl Into<Upper>) -> Self {
        self.plus(&self.lift(&MpBall::zero(self.bits()).widen(extra)))
    }

    fn conj(&self) -> Self {
        self.with(self.mantissa.conj())
    }

    fn real_part(&self) -> Self {
        self.with(self.mantissa.real_part())
    }

    fn times_i(&self) -> Self {
        self.with(self.mantissa.times_i())
    }

    fn scale(&self, exponent: i64) -> Self {
        Self::new(self.mantissa.clone(), self.exponent.saturating_add(exponent))
    }

    fn rough_recip(&self) -> Self {
        Self::new(self.mantissa.rough_recip(), -self.exponent).mid()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn powers_beyond_the_range_of_mpfr_keep_their_precision() {
        let three = <ScaledBall>::from_f64(3.0, 0.0, 200);
        let huge = three.pow(1 << 40);
        let ratio = (huge.times(&three) + &huge + &three).over(&huge).to_mp();
        assert!(ratio.contains(&ratio.integer(4)) && ratio.radius().log2() < -150.0);
        assert!(huge.recip().excludes_zero() && !huge.to_mp().is_finite());
    }
}
