//! What one Newton correction proves. See `proofs/newton.md`.

use super::{Isolated, Located};
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, Mag, MpBall, Upper};

/// For some z in `point`, either p(z) = 0 and `step` holds 0, or `step` holds p(z)/p′(z).
#[derive(Clone, Debug)]
pub(crate) struct Correction {
    pub(super) point: AnyBall,
    pub(super) step: AnyBall,
}

impl Correction {
    /// From balls that hold p and p′ at every point of `point`, as `Evaluate` returns them.
    pub(crate) fn new(point: &MpBall, value: &MpBall, slope: &MpBall) -> Self {
        let step = value.with_bits(slope.bits()).over(slope);
        Self { point: point.clone().into(), step: step.into() }
    }

    pub(crate) fn point(&self) -> &AnyBall {
        &self.point
    }

    pub(crate) fn step(&self) -> &AnyBall {
        &self.step
    }

    /// Where the step leads. It proves nothing.
    pub(crate) fn target(&self) -> AnyBall {
        self.point.minus_step(&self.step)
    }

    /// The correction at the conjugate point, for a real polynomial.
    pub(crate) fn mirrored(&self) -> Self {
        Self { point: self.point.conj(), step: self.step.conj() }
    }

    /// D(z, d·|p(z)/p′(z)|) holds a root.
    pub(crate) fn locate(&self, degree: u64) -> Located {
        let ball = self.point.widen(Upper::count(degree) * self.step.upper());
        Located { ball, count: 1, single: true }
    }
}

impl Isolated {
    /// Shrinks the ball of a single root α, if `correction` proves a smaller one.
    ///
    /// The correction belongs to a polynomial f of the given degree that has α as a simple root,
    /// and no root that the gap does not account for. With N = f(z)/f′(z) and the other roots at
    /// least g from z, put s = (degree − 1)·|N|/g. If s < 1, then |α − (z − N)| ≤ |N|·s/(1 − s).
    pub(crate) fn contract(&mut self, correction: &Correction, degree: u64) -> bool {
        let clearance = self.gap - correction.point.offset_from(self.ball()).upper();
        let step = correction.step.upper();
        let pull = Upper::count(degree - 1) * step / clearance;
        let error = step * pull / (Mag::ONE - pull);
        if !self.located.single || error >= self.ball().radius().value() {
            return false;
        }
        let ball = correction.point.minus_step(&correction.step).widen(error);
        let smaller = ball.radius() < self.ball().radius().value();
        if smaller {
            self.located.ball = if self.real == Some(true) { ball.real_part() } else { ball };
        }
        smaller
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::algebra::Exact;
    use crate::trusted::ball::Lower;
    use crate::trusted::ball::tests::holds;
    use crate::trusted::number::Gaussian;
    use crate::trusted::source::Evaluate;

    fn correction(p: &Exact, re: f64) -> Correction {
        let point = MpBall::from_f64(re, 0.0, 200);
        let (value, slope) = p.value_and_slope(&point);
        Correction::new(&point, &value, &slope)
    }

    #[test]
    fn the_located_disc_reaches_a_root_of_full_multiplicity() {
        // For (x − 1)³ the disc is as small as it can be.
        let ball = correction(&Exact::from_integers([-1, 3, -3, 1]), 1.5).locate(3).ball.to_mp();
        assert!(holds(&ball, &Gaussian::real(1)) && ball.radius() < Mag::from_f64(0.500_001));
    }

    #[test]
    fn the_contracted_ball_holds_the_root_in_the_worst_case() {
        // The other roots of x(x − 1)³ all pull one way, from exactly the gap.
        let p = Exact::from_integers([0, -1, 3, -3, 1]);
        for start in [0.1, 0.01, 1e-9] {
            let ball = MpBall::zero(200).widen(Mag::from_f64(start / 4.0)).into();
            let mut root = Isolated {
                located: Located { ball, count: 1, single: true },
                gap: Lower::ONE,
                real: None,
            };
            assert_eq!(root.contract(&correction(&p, start), 4), start < 0.1);
            assert!(holds(&root.ball().to_mp(), &Gaussian::default()), "{start}");
        }
    }
}
