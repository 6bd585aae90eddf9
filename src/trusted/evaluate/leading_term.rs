//! What one symbolic run tells of a black box: its leading term, its constants and its length.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::trusted::ball::{Arithmetic, Ball, MpBall, operators};
use crate::trusted::number::Number;

const BITS: u32 = 128;
/// Stands for an unknown degree, and its negative for that of the constant zero.
const UNBOUNDED: i128 = 1 << 100;

/// A function that is c·x^degree + o(x^degree) at infinity, for some c in `leading`.
#[derive(Clone, Debug)]
pub(crate) struct LeadingTerm {
    pub(crate) degree: i128,
    pub(crate) leading: MpBall,
    /// Whether only real constants went into it.
    pub(crate) real: bool,
    /// The operations of the run so far, and the products that they take on coefficients.
    totals: Arc<[AtomicU64; 2]>,
}

impl LeadingTerm {
    pub(crate) fn variable() -> Self {
        let leading = MpBall::from_f64(1.0, 0.0, BITS);
        Self { degree: 1, leading, real: true, totals: Arc::default() }
    }

    /// The number of operations in the run so far.
    pub(crate) fn operations(&self) -> u64 {
        self.totals[0].load(Ordering::Relaxed)
    }

    /// The number of products that the run so far would take on lists of coefficients.
    pub(crate) fn products(&self) -> f64 {
        self.totals[1].load(Ordering::Relaxed) as f64
    }

    fn count_products(&self, other: &Self) {
        let terms = |x: &Self| match x.degree {
            degree if degree < -UNBOUNDED / 2 => 1,
            degree @ 0..=0xf_ffff => degree as u64 + 1,
            _ => 1 << 20,
        };
        self.totals[1].fetch_add(terms(self) * terms(other), Ordering::Relaxed);
    }

    fn next(&self, degree: i128, leading: MpBall, real: bool) -> Self {
        self.totals[0].fetch_add(1, Ordering::Relaxed);
        let leading = if degree.abs() < UNBOUNDED / 2 { leading } else { MpBall::everything(BITS) };
        let degree = if degree < UNBOUNDED / 2 { degree.max(-UNBOUNDED) } else { UNBOUNDED };
        Self { degree, leading, real, totals: self.totals.clone() }
    }

    fn of_constant(&self, value: MpBall, real: bool) -> Self {
        self.next(if value.upper().is_zero() { -UNBOUNDED } else { 0 }, value, real)
    }
}

impl Arithmetic for LeadingTerm {
    fn bits(&self) -> u32 {
        BITS
    }

    fn lift(&self, value: &MpBall) -> Self {
        self.of_constant(value.with_bits(BITS), false)
    }

    fn integer(&self, value: i64) -> Self {
        self.of_constant(self.leading.integer(value), true)
    }

    fn constant(&self, value: impl Number) -> Self {
        let real = value.exact_value().is_some_and(|exact| exact.is_real());
        self.of_constant(self.leading.constant(value), real)
    }

    fn plus(&self, other: &Self) -> Self {
        let leading = match self.degree.cmp(&other.degree) {
            std::cmp::Ordering::Less => other.leading.clone(),
            std::cmp::Ordering::Equal => self.leading.plus(&other.leading),
            std::cmp::Ordering::Greater => self.leading.clone(),
        };
        self.next(self.degree.max(other.degree), leading, self.real && other.real)
    }

    fn times(&self, other: &Self) -> Self {
        self.count_products(other);
        let unknown = self.degree.max(other.degree) == UNBOUNDED;
        let degree = if unknown { UNBOUNDED } else { self.degree + other.degree };
        self.next(degree, self.leading.times(&other.leading), self.real && other.real)
    }

    fn recip(&self) -> Self {
        let degree = if self.leading.excludes_zero() { -self.degree } else { UNBOUNDED };
        self.next(degree, self.leading.recip(), self.real)
    }
}

operators!([] LeadingTerm, neg: |x| Self { leading: -x.leading, ..x });
