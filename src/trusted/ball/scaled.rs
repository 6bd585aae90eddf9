//! MPFR balls with a 64-bit exponent: a polynomial of degree 2³² leaves MPFR's own range.

use super::{Arithmetic, Ball, MpBall, Upper, WideBall, operators};

/// A mantissa is rescaled once its own exponent is beyond this.
const DRIFT: i64 = 1 << 24;
const MAX_EXPONENT: i64 = 1 << 60;

/// The ball `mantissa · 2^exponent`.
#[derive(Clone, Debug)]
pub(crate) struct ScaledBall {
    mantissa: MpBall,
    exponent: i64,
}

/// About log₂ of the largest member; `None` for the point 0.
fn size(ball: &MpBall) -> Option<i64> {
    let parts = ball.re().get_exp().max(ball.im().get_exp()).map(i64::from);
    parts.max((!ball.radius().is_zero()).then(|| ball.radius().exponent()))
}

impl ScaledBall {
    fn new(mantissa: MpBall, exponent: i64) -> Self {
        match size(&mantissa) {
            None => Self { mantissa, exponent: 0 },
            Some(size) if exponent.saturating_add(size).saturating_abs() > MAX_EXPONENT => {
                Self { mantissa: MpBall::everything(mantissa.bits()), exponent: 0 }
            }
            Some(size) if size.abs() > DRIFT => {
                Self { mantissa: mantissa.scale(-size), exponent: exponent + size }
            }
            Some(_) => Self { mantissa, exponent },
        }
    }

    /// Holds the members over 2^unit.
    pub(crate) fn in_units(&self, unit: i64) -> MpBall {
        self.mantissa.scale(self.exponent - unit)
    }

    fn with(&self, mantissa: MpBall) -> Self {
        Self::new(mantissa, self.exponent)
    }

    fn aligned(&self, other: &Self, operation: impl Fn(&MpBall, &MpBall) -> MpBall) -> Self {
        if self.exponent == other.exponent {
            return self.with(operation(&self.mantissa, &other.mantissa));
        }
        let top = |x: &Self| size(&x.mantissa).map(|size| size + x.exponent);
        let unit = top(self).max(top(other)).unwrap_or(0);
        let unit = if unit.abs() <= DRIFT { 0 } else { unit };
        Self::new(operation(&self.in_units(unit), &other.in_units(unit)), unit)
    }
}

impl Arithmetic for ScaledBall {
    fn bits(&self) -> u32 {
        self.mantissa.bits()
    }

    fn lift(&self, value: &MpBall) -> Self {
        Self::from_mp(value, self.bits())
    }

    fn integer(&self, value: i64) -> Self {
        Self { mantissa: self.mantissa.integer(value), exponent: 0 }
    }

    fn plus(&self, other: &Self) -> Self {
        self.aligned(other, MpBall::plus)
    }

    fn minus(&self, other: &Self) -> Self {
        self.aligned(other, MpBall::minus)
    }

    fn times(&self, other: &Self) -> Self {
        Self::new(self.mantissa.times(&other.mantissa), self.exponent + other.exponent)
    }

    fn recip(&self) -> Self {
        Self::new(self.mantissa.recip(), -self.exponent)
    }
}

operators!([] ScaledBall, neg: |x| Self { mantissa: -x.mantissa, ..x });

impl Ball for ScaledBall {
    fn from_mp(value: &MpBall, bits: u32) -> Self {
        Self::new(value.with_bits(bits), 0)
    }

    fn from_f64(re: f64, im: f64, bits: u32) -> Self {
        Self::new(MpBall::from_f64(re, im, bits), 0)
    }

    fn to_mp(&self) -> MpBall {
        self.in_units(0)
    }

    fn to_wide(&self) -> WideBall {
        let wide = self.mantissa.to_wide();
        if self.exponent == 0 { wide } else { wide.scale(self.exponent) }
    }

    fn radius(&self) -> Upper {
        self.mantissa.radius().scale(self.exponent)
    }

    fn mid(&self) -> Self {
        self.with(self.mantissa.mid())
    }

    fn widen(&self, extra: impl Into<Upper>) -> Self {
        self.plus(&Self::new(MpBall::zero(self.bits()).widen(extra), 0))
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
        let three = ScaledBall::from_f64(3.0, 0.0, 200);
        let huge = three.pow(1 << 40);
        let ratio = (huge.times(&three) + &huge + &three).over(&huge).to_mp();
        assert!(ratio.contains(&ratio.integer(4)) && ratio.radius().log2() < -150.0);
        assert!(huge.recip().excludes_zero() && !huge.to_mp().is_finite());
    }
}
