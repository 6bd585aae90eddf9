//! Exact coefficients as a source.

use std::sync::Arc;

use super::Source;
use crate::trusted::algebra::{Exact, Term};
use crate::trusted::ball::{Arithmetic, Ball, DdBall, MpBall};
use crate::trusted::evaluate::horner;

/// A slope of up to this many bits is tried in double-doubles, which have ten more for rounding.
const DOUBLE_DOUBLE_SLOPE_BITS: u32 = 96;

impl Source for Arc<Exact> {
    fn degree(&self) -> u64 {
        self.top() as u64
    }

    fn is_real(&self) -> bool {
        Exact::is_real(self)
    }

    fn length(&self) -> u64 {
        2 * self.terms().len() as u64 + 8
    }

    fn run<A: Arithmetic>(&self, x: &A) -> A {
        let coefficient = |term: &Term| match term.re.to_i64() {
            Some(small) if term.im.is_zero() => x.integer(small),
            _ => x.lift(&MpBall::from_integers(&term.re, &term.im, x.bits() + 8)),
        };
        horner::sum(x, self.terms().iter().map(|term| (term.power, coefficient(term))))
    }

    fn value<B: Ball>(&self, x: &B) -> B {
        Exact::value(self, x)
    }

    fn value_and_slope<B: Ball>(&self, x: &B) -> (B, B) {
        (self.value(x), self.slope(x))
    }

    fn value_and_rough_slope(&self, x: &MpBall, slope_bits: u32) -> Option<(MpBall, MpBall)> {
        let rough = (slope_bits <= DOUBLE_DOUBLE_SLOPE_BITS && self.height_bits() <= 53)
            .then(|| self.slope(&DdBall::from_mp(x, 106)));
        // Double-doubles fail by overflow, and then MPFR takes over.
        let sharp =
            |slope: &DdBall| slope.radius().scale(i64::from(slope_bits) - 16) < slope.lower();
        let slope = match rough.filter(sharp) {
            Some(slope) => slope.to_mp(),
            None => self.kept_derivative().value_in(x, slope_bits.min(x.bits())),
        };
        Some((self.value(x), slope))
    }

    /// The powers of rectangular splitting, as balls and as integers.
    fn width(&self) -> u64 {
        3 * self.top().isqrt() as u64
    }

    fn exact(&self) -> Option<&Arc<Exact>> {
        Some(self)
    }
}
