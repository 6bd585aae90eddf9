//! Exact coefficients with a copy in doubles, whose Taylor models cost a few runs of Horner's rule.

use std::sync::Arc;

use super::{Polynomial, Source};
use crate::driver::{Driver, Need};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{Arithmetic, Ball, F64Ball, Mag, MpBall};
use crate::trusted::evaluate::rounded::{Rounded, Side};
use crate::trusted::evaluate::{Model, horner, sampled};
use crate::tuning::polygon::Polygon;

struct Dense {
    p: Polynomial,
    /// The terms of each [`Side`] of q(y), a multiple of p(2^scale·y).
    sides: [Vec<horner::Term>; 2],
    scale: i64,
}

impl Source for Dense {
    fn degree(&self) -> u64 {
        self.p.degree()
    }

    fn is_real(&self) -> bool {
        self.p.is_real()
    }

    fn length(&self) -> u64 {
        self.p.degree() / 16 + 4
    }

    fn run<A: Arithmetic>(&self, x: &A) -> A {
        self.p.run(x)
    }

    fn value<B: Ball>(&self, x: &B) -> B {
        self.p.value(x)
    }

    fn value_and_slope<B: Ball>(&self, x: &B) -> (B, B) {
        self.p.value_and_slope(x)
    }

    fn value_and_rough_slope(&self, x: &MpBall, slope_bits: u32) -> Option<(MpBall, MpBall)> {
        self.p.source().value_and_rough_slope(x, slope_bits)
    }

    /// Where the powers of y grow, it models q(y)/y^d, which has the same zeros and varies far less.
    fn model_in_doubles(&self, centre: &MpBall, radius: Mag) -> Option<Model> {
        let enclose = |balls: &[F64Ball]| {
            let scaled: Vec<F64Ball> = balls.iter().map(|ball| ball.scale(-self.scale)).collect();
            if scaled[0].excludes_zero() && scaled[0].mid().lower() > Mag::ONE {
                let inverted: Vec<F64Ball> = scaled.iter().map(F64Ball::recip).collect();
                horner::on_balls(&self.sides[Side::Outer as usize], &inverted)
            } else {
                horner::on_balls(&self.sides[Side::Inner as usize], &scaled)
            }
        };
        Some(sampled::model(&enclose, &centre.to_wide(), radius))
    }

    fn exact(&self) -> Option<&Arc<Exact>> {
        self.p.source().exact()
    }
}

impl Polynomial {
    /// The same polynomial with cheap models in doubles, if it is exact and fits them, and p(0) ≠ 0.
    pub(crate) fn with_models_in_doubles(&self, driver: &Driver) -> Option<Self> {
        let exact = self.exact().filter(|exact| exact.zero_roots() == 0 && exact.top() > 0)?;
        driver.reserve(Need::Doubles { degree: exact.degree() }).ok()?;
        let rounded = Rounded::new(exact, &Polygon::of(exact))?;
        let sides = [Side::Inner, Side::Outer].map(|side| rounded.terms(side).to_vec());
        Some(self.restated(Dense { p: self.clone(), sides, scale: rounded.scale() }))
    }
}
