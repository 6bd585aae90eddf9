//! Rectangular splitting in four lanes: p(x) = Σ xˡ·Pₗ(x⁴), with Pₗ in lane l.

use rug::Integer;

use crate::trusted::algebra::Exact;
use crate::trusted::ball::lanes::LANES;
use crate::trusted::ball::limbs::{Limbs, Sum};
use crate::trusted::ball::{Arithmetic, Ball, MpBall};
use crate::tuning::evaluation::LimbPlan;
use crate::tuning::polygon::root_scale;

impl Exact {
    /// The coefficients of p(2^s·y) for s = [`root_scale`], four at a time, to at least `bits`.
    fn in_limbs(&self, bits: u32) -> &[Limbs] {
        let scale = root_scale(self.polygon());
        let exact_from = i64::from(self.height_bits()) + 3 * scale.abs();
        let bits = (i64::from(bits).min(exact_from) as u32).next_power_of_two();
        self.derived().limbs[bits.ilog2() as usize].get_or_init(|| {
            let (mut quads, mut sum) = (vec![Limbs::ZERO; self.top() / LANES + 1], Sum::default());
            let zero = Integer::new();
            for terms in self.terms().chunk_by(|a, b| a.power / LANES == b.power / LANES) {
                let mut parts = [[(&zero, 0); 2]; LANES];
                for term in terms {
                    let shift = scale * term.power as i64;
                    parts[term.power % LANES] = [(&term.re, shift), (&term.im, shift)];
                }
                quads[terms[0].power / LANES] = sum.of_parts(parts, bits).value();
            }
            quads
        })
    }
}

/// Holds p(z) for every z in `x`, whatever the plan.
pub(in crate::trusted::evaluate) fn evaluate(p: &Exact, x: &MpBall, plan: &LimbPlan) -> MpBall {
    let (mut sum, bits) = (Sum::default(), plan.power_bits);
    let x = x.with_bits(bits).scale(-root_scale(p.polygon()));
    let mut first_powers = |x: &MpBall| {
        let square = x.square();
        (sum.of_balls([&x.integer(1), x, &square, &square.times(x)], bits).value(), square.square())
    };
    let (by_lane, y) = first_powers(&x);
    let (mut four, leap) = first_powers(&y);
    let leap = sum.of_balls([&leap; LANES], bits).value();
    let mut powers = Vec::with_capacity(plan.block + LANES);
    while powers.len() < plan.block {
        powers.extend((0..LANES).map(|lane| four.permuted([lane; LANES])));
        sum.dot([[&four, &leap]], bits).finish(&mut four);
    }
    let (giant, mut value) = (four.permuted([0; LANES]), Limbs::ZERO);
    let blocks = p.in_limbs(plan.coefficient_bits).chunks(powers.len());
    for (index, block) in blocks.enumerate().rev() {
        sum.start(plan.floor(index * powers.len() * LANES)).add_product(&giant, &value);
        for (coefficients, power) in block.iter().zip(&powers) {
            sum.add_product(coefficients, power);
        }
        sum.finish(&mut value);
    }
    sum.start(plan.floor(0)).add_product(&by_lane, &value).value().total(LANES, bits)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::algebra::tests::random;
    use crate::trusted::ball::tests::{centre, holds};
    use crate::trusted::number::Gaussian;

    #[test]
    fn holds_the_exact_value_to_the_bits_asked() {
        let mut rng = fastrand::Rng::with_seed(7);
        for round in 0..60 {
            let (bits, height) = (rng.u32(53..900), rng.u32(2..120));
            let p = random(&mut rng, 60 + round, height, round % 2 == 0);
            let x = MpBall::from_f64(rng.f64() + 0.1, rng.f64() * (round % 3) as f64, bits);
            let x = x.scale(rng.i64(-4..4));
            let ball = x.widen(x.upper().scale(-i64::from(bits)));
            let edge = &centre(&x) + &Gaussian::real(ball.radius().value().to_rational().unwrap());
            let value = evaluate(&p, &ball, &LimbPlan::new(&p, &ball, bits).unwrap());
            assert!(holds(&value, &p.value_at(&edge)), "round {round}");
            let lost = value.radius().log2() - p.polygon().largest_term(x.upper().log2());
            assert!(lost < 20.0 - f64::from(bits), "round {round}");
        }
    }
}
