//! Rectangular splitting in long integers, for the highest precisions and the lowest degrees.

use rug::{Assign, Float};

use crate::trusted::algebra::Exact;
use crate::trusted::ball::{Arithmetic, Ball, Mag, MpBall, Upper};
use crate::trusted::evaluate::normed::{Whole, add_product};
use crate::tuning::evaluation::block_length;

/// A power of the point: `whole` in the common unit, to within `error` of that unit.
struct Power {
    whole: Whole,
    error: Upper,
}

impl Power {
    fn new(power: &MpBall, unit: i64) -> Self {
        let scaled = power.scale(-unit);
        let whole = |part: &Float| part.to_integer().unwrap_or_default();
        Self { whole: [scaled.re(), scaled.im()].map(whole), error: scaled.radius() + Mag::ONE }
    }
}

/// Holds p(x). Returns `None` where Horner's rule is cheaper.
pub(in crate::trusted::evaluate) fn evaluate(p: &Exact, x: &MpBall) -> Option<MpBall> {
    let (degree, bits) = (p.top(), x.bits());
    let block = block_length(p, x)?;
    let mut powers = vec![x.integer(1), x.clone()];
    for k in 2..=block {
        powers.push(if k % 2 == 0 { powers[k / 2].square() } else { powers[k - 1].times(x) });
    }
    let giant = powers.pop()?;
    let unit = powers[block - 1].lower().exponent().min(0) - i64::from(bits) - 2;
    if unit < -(1 << 29) {
        return None;
    }
    let powers: Vec<Power> = powers.iter().map(|power| Power::new(power, unit)).collect();

    let mut terms = p.terms().iter().rev().peekable();
    let (mut sum, mut block_sum) = (MpBall::zero(bits), Whole::default());
    for first in (0..=degree / block).rev().map(|index| index * block) {
        let mut error = Upper::ZERO;
        while let Some(term) = terms.next_if(|term| term.power >= first) {
            let power = &powers[term.power - first];
            add_product(&mut block_sum, [&term.re, &term.im], &power.whole);
            error += power.error.scale(i64::from(term.bits()) + 1);
        }
        let [re, im] = &block_sum;
        sum = sum * &giant + MpBall::from_integers(re, im, bits).widen(error).scale(unit);
        block_sum.iter_mut().for_each(|part| part.assign(0));
    }
    Some(sum)
}

#[cfg(test)]
mod tests {
    use rug::Integer;

    use super::*;
    use crate::trusted::algebra::Term;
    use crate::trusted::ball::tests::bounds::{assert_above, disc, draw, exact};
    use crate::trusted::ball::tests::{centre, holds};

    #[test]
    fn a_rounded_power_is_off_by_its_radius_and_one_unit() {
        let mut random = fastrand::Rng::with_seed(71);
        for _ in 0..20 {
            let radius = draw(&mut random, -6, 0);
            assert_above(
                Power::new(&disc(0.125, 0.125, radius), -2).error,
                exact(radius) * 4 + 1_u8,
            );
        }
    }

    #[test]
    fn encloses_the_exact_value() {
        let mut random = fastrand::Rng::with_seed(6);
        for round in 0..60 {
            let mut part = || Integer::from(random.i64(..) >> random.u32(0..64));
            let p = Exact::new(
                (0..20 + round)
                    .map(|power| Term { power, re: part(), im: part() * (round % 2) })
                    .collect(),
            );
            let x = MpBall::from_f64(random.f64() + 0.1, random.f64() * (round % 3) as f64, 80)
                .scale(random.i64(-5..5));
            let ball = x.widen(x.upper().scale([-200, -40][round % 2]));
            let edge = &centre(&x)
                + &crate::trusted::number::Gaussian::real(
                    ball.radius().value().to_rational().unwrap(),
                );
            assert!(holds(&evaluate(&p, &ball).unwrap(), &p.value_at(&edge)), "round {round}");
        }
    }

    #[test]
    fn a_coefficient_may_be_larger_than_both_its_parts() {
        let p =
            Exact::new((0..20).map(|power| Term { power, ..Term::constant(255, 255) }).collect());
        let radius = Mag::two_to(-20);
        let edge = crate::trusted::number::Gaussian::real(exact(radius) + 1_u8);
        assert!(holds(&evaluate(&p, &disc(1.0, 0.0, radius)).unwrap(), &p.value_at(&edge)));
    }
}
