//! What one Newton correction proves. See `proofs/newton.md`.

use super::{GroupMut, Isolated};
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, DdBall, Lower, Mag, MpBall, Upper};
use crate::trusted::source::{Identity, Polynomial};

/// For some z in `point`, either p(z) = 0 and `step` holds 0, or `step` holds p(z)/p′(z).
#[derive(Clone, Debug)]
pub(crate) struct Correction {
    pub(super) of: Identity,
    pub(super) point: AnyBall,
    pub(super) step: AnyBall,
    /// |p′(z)| is at least this, where p has exact coefficients, and is taken with them.
    pub(super) slope: Lower,
}

impl Correction {
    getters!(ref point: AnyBall, step: AnyBall);
    getters!(slope: Lower);

    /// The correction of p at `point`, in its precision, with a slope of `slope_bits` or more.
    pub(crate) fn at(p: &Polynomial, point: &MpBall, slope_bits: u32) -> Self {
        let quotient =
            |(value, slope): (MpBall, MpBall)| value.with_bits(slope.bits()).over(&slope);
        let by_terms = || p.source().value_and_rough_slope(point, slope_bits).map(quotient);
        let scaled = || quotient(p.scaled_value_and_slope(point));
        let step = match p.has_expression().then(scaled) {
            // An expression that is tight at most roots may cancel at this one.
            Some(step)
                if step.radius().scale((point.bits() / 2).into()) > point.upper().value() =>
            {
                by_terms()
                    .filter(|other| other.radius().value() < step.radius().value())
                    .unwrap_or(step)
            }
            step => step.or_else(by_terms).unwrap_or_else(scaled),
        };
        Self {
            of: p.identity(),
            point: point.clone().into(),
            step: step.into(),
            slope: Lower::ZERO,
        }
    }

    /// The correction of p at the midpoint of `near`, in double-doubles of any size.
    pub(crate) fn in_double_doubles(p: &Polynomial, near: &DdBall) -> Self {
        let point = near.normalised().mid();
        let (value, slope) = p.value_and_slope_in_double_doubles(&point);
        let step = value.over(&slope).into();
        Self { of: p.identity(), point: point.into(), step, slope: Lower::ZERO }
    }

    /// Where the step leads. It proves nothing.
    pub(crate) fn target(&self) -> AnyBall {
        self.point.minus_step(&self.step)
    }

    /// The power in p of the polynomial that it is a correction of: p, or one of its known factors.
    pub(crate) fn power_in(&self, p: &Polynomial) -> u64 {
        p.divisor(self.of).map_or(0, |divisor| divisor.1)
    }

    /// D(z, d·|f(z)/f′(z)|) holds a root of f, which is p or one of its known factors.
    pub(super) fn inclusion(&self, p: &Polynomial) -> Isolated {
        let (f, power) = p.divisor(self.of).expect("the correction is of a divisor");
        let ball = self.point.widen(Upper::count(f.degree()) * self.step.upper());
        Isolated { count: power, power, ..Isolated::new(f, ball, 1) }
    }
}

impl GroupMut<'_> {
    /// Shrinks the ball of a simple root α of the factor f, if a correction of f proves a smaller one.
    ///
    /// With N = f(z)/f′(z) and the other roots at least g from z, put s = (deg f − 1)·|N|/g.
    /// If s < 1, then |α − (z − N)| ≤ |N|·s/(1 − s).
    pub(crate) fn contract(&mut self, correction: &Correction) -> bool {
        let clearance = self.gap - correction.point.offset_from(&self.ball).upper();
        let step = correction.step.upper();
        let s = Upper::count(self.factor.degree() - 1) * step / clearance;
        let error = step * s / (Mag::ONE - s);
        self.is_simple()
            && correction.of == self.factor.identity()
            && error.value() < self.ball.radius().value()
            && self.0.shrink_to(correction.target().widen(error))
    }
}
