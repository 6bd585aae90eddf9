//! A copy of exact coefficients in doubles, whose Taylor models cost a few runs of Horner's rule.

use crate::trusted::algebra::Exact;
use crate::trusted::ball::{Arithmetic, Ball, F64Ball, Mag, MpBall};
use crate::trusted::evaluate::rounded::{Rounded, Side};
use crate::trusted::evaluate::{Model, horner, sampled};

pub(super) struct Dense {
    /// The terms of each [`Side`] of q(y), a multiple of p(2^scale·y).
    sides: [Vec<horner::Term>; 2],
    scale: i64,
}

impl Dense {
    /// `None` unless the coefficients fit doubles. Needs p(0) ≠ 0.
    pub(super) fn new(p: &Exact) -> Option<Self> {
        let rounded = Rounded::new(p)?;
        let sides = [Side::Inner, Side::Outer].map(|side| rounded.terms(side).to_vec());
        Some(Self { sides, scale: rounded.scale() })
    }

    /// A model in doubles of a function of t whose zeros in |t| ≤ 1 are those of p(c + radius·t),
    /// for each c in `centre`.
    ///
    /// Where the powers of y grow, it models q(y)/y^d, which has the same zeros and varies far less.
    pub(super) fn model(&self, centre: &MpBall, radius: Mag) -> Model {
        let enclose = |balls: &[F64Ball]| {
            let scaled: Vec<F64Ball> = balls.iter().map(|ball| ball.scale(-self.scale)).collect();
            if scaled[0].excludes_zero() && scaled[0].mid().lower() > Mag::ONE {
                let inverted: Vec<F64Ball> = scaled.iter().map(F64Ball::recip).collect();
                horner::on_balls(&self.sides[Side::Outer as usize], &inverted)
            } else {
                horner::on_balls(&self.sides[Side::Inner as usize], &scaled)
            }
        };
        sampled::model(&enclose, &centre.to_wide(), radius)
    }
}
