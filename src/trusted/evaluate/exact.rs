//! The value of an exact polynomial on one ball, and the choice of a method for it.

use super::{horner, splitting};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{Arithmetic, Ball, MpBall};

impl Exact {
    /// Holds p(z), or p′(z) if `derivative`, for every z in `x`.
    fn enclose<B: Ball>(&self, x: &B, derivative: bool) -> B {
        if B::IS_COSTLY
            && let Some(value) = splitting::evaluate(self, &x.to_mp(), derivative)
        {
            return x.lift(&value);
        }
        let terms = self.terms().iter();
        if !derivative {
            return horner::sum(x, terms.map(|term| (term.power, term.to_ball(x))));
        }
        let rising = terms.filter(|term| term.power > 0);
        horner::sum(x, rising.map(|t| (t.power - 1, t.to_ball(x) * x.integer(t.power as i64))))
    }

    /// Holds p(z) for every z in `x`.
    pub(crate) fn value<B: Ball>(&self, x: &B) -> B {
        self.enclose(x, false)
    }

    /// Holds p′(z) for every z in `x`.
    pub(crate) fn slope<B: Ball>(&self, x: &B) -> B {
        self.enclose(x, true)
    }

    /// Holds p(z) for every z in `x`, working in `bits`, which may be far more than `x` has.
    pub(crate) fn value_in(&self, x: &MpBall, bits: u32) -> MpBall {
        // Horner's rule then multiplies only by the short point, never by a long coefficient.
        if 2 * x.bits() < self.height_bits().min(bits) {
            let terms = self.terms().iter();
            return horner::sum(
                x,
                terms.map(|t| (t.power, MpBall::from_integers(&t.re, &t.im, bits))),
            );
        }
        self.value(&x.with_bits(bits.max(x.bits())))
    }
}
