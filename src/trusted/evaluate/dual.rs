//! Automatic differentiation: a value with its derivative.

use crate::trusted::ball::{Arithmetic, MpBall, operators};

/// Holds f(z) and f′(z).
#[derive(Clone, Debug)]
pub(crate) struct Dual<B> {
    pub(crate) value: B,
    /// `None` for a constant.
    slope: Option<B>,
}

impl<B: Arithmetic> Dual<B> {
    /// The function f(z) = z on `x`.
    pub(crate) fn variable(x: &B) -> Self {
        Self { value: x.clone(), slope: Some(x.integer(1)) }
    }

    pub(crate) fn into_parts(self) -> (B, B) {
        let slope = self.slope.unwrap_or_else(|| self.value.integer(0));
        (self.value, slope)
    }
}

fn sum<B: Arithmetic>(a: Option<B>, b: Option<B>) -> Option<B> {
    match (a, b) {
        (Some(a), Some(b)) => Some(a + b),
        (a, b) => a.or(b),
    }
}

impl<B: Arithmetic> Arithmetic for Dual<B> {
    fn bits(&self) -> u32 {
        self.value.bits()
    }

    fn lift(&self, value: &MpBall) -> Self {
        Self { value: self.value.lift(value), slope: None }
    }

    #[inline]
    fn integer(&self, value: i64) -> Self {
        Self { value: self.value.integer(value), slope: None }
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        let slope = sum(self.slope.clone(), other.slope.clone());
        Self { value: self.value.plus(&other.value), slope }
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        let slope = sum(self.slope.clone(), other.slope.clone().map(B::neg));
        Self { value: self.value.minus(&other.value), slope }
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        let part = |a: &Self, b: &Self| a.slope.as_ref().map(|slope| slope.times(&b.value));
        Self {
            value: self.value.times(&other.value),
            slope: sum(part(self, other), part(other, self)),
        }
    }

    #[inline]
    fn square(&self) -> Self {
        let half = self.slope.as_ref().map(|slope| slope.times(&self.value));
        Self { value: self.value.square(), slope: half.map(|half| half.plus(&half)) }
    }

    fn recip(&self) -> Self {
        let value = self.value.recip();
        Self { slope: self.slope.as_ref().map(|slope| -slope.times(&value.square())), value }
    }
}

operators!([B: Arithmetic] Dual<B>, neg: |x| Self { value: -x.value, slope: x.slope.map(B::neg) });
