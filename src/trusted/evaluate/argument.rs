//! How far the argument of a function turns along a path. See `proofs/winding.md`.
//!
//! Turns add under products, and a sum turns with its larger term. So one run can follow a billion
//! turns, where sampling would need a value for each.

use super::Taylor;
use crate::trusted::ball::{Arithmetic, Ball, Lower, Mag, MpBall, Upper, operators};

/// The number of labels around the origin. Multiples of 32 bound the octants.
pub(crate) const FULL_TURN: i128 = 256;

/// A term of at most this share of another moves its argument by less than 44 labels.
const DOMINANCE: f64 = 0.875;

/// The labels at the two ends of a path, the second continued along it without reduction. Each is
/// within 7 of the argument, continued in the same way.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Turn {
    pub(crate) start: i128,
    pub(crate) end: i128,
}

/// The residue of `labels` modulo `full` that is nearest to zero.
pub(crate) fn centred(labels: i128, full: i128) -> i128 {
    (labels + full / 2).rem_euclid(full) - full / 2
}

/// The argument of every member to within 7 labels, if the ball is narrow enough for that.
///
/// Within a quadrant, |y|/(|x| + |y|) differs from the angle by less than 2.9 labels.
fn label(value: &impl Ball) -> Option<i128> {
    let ball = value.to_wide().parts().0;
    if 16.0 * ball.rad >= ball.re.abs().max(ball.im.abs()) {
        return None;
    }
    let share = 64.0 * ball.im / (ball.re.abs() + ball.im.abs());
    let angle = if ball.re < 0.0 { 128.0 - share } else { share };
    Some(i128::from(angle.floor() as i32 & 255))
}

/// A function on a disc, with its values at the ends of a path in that disc.
#[derive(Clone, Debug)]
pub(crate) struct ArgumentModel<B> {
    pub(crate) model: Taylor<B>,
    ends: [B; 2],
    /// Known only if the function is proved to have no zero on the disc.
    pub(crate) turn: Option<Turn>,
}

fn dominates(large: Lower, small: Upper) -> bool {
    small < large * Mag::from_f64(DOMINANCE)
}

impl<B: Ball> ArgumentModel<B> {
    /// `expected` is within 114 labels of the true turn, where it is given.
    pub(crate) fn new(model: Taylor<B>, ends: [B; 2], expected: Option<i128>) -> Self {
        let turn = expected
            .filter(|labels| labels.abs() < 1 << 100)
            .or_else(|| dominates(model.at_centre().lower(), model.deviation()).then_some(0))
            .and_then(|expected| {
                let (start, end) = (label(&ends[0])?, label(&ends[1])?);
                let near = start + expected;
                Some(Turn { start, end: near + centred(end - near, FULL_TURN) })
            });
        Self { model, ends, turn }
    }

    fn labels(&self) -> Option<i128> {
        self.turn.map(|turn| turn.end - turn.start)
    }

    fn of_constant(model: Taylor<B>) -> Self {
        let ends = [model.at_centre().clone(), model.at_centre().clone()];
        Self::new(model, ends, None)
    }

    fn pairwise(&self, other: &Self, operation: impl Fn(&B, &B) -> B) -> [B; 2] {
        [0, 1].map(|end| operation(&self.ends[end], &other.ends[end]))
    }
}

impl<B: Ball> Arithmetic for ArgumentModel<B> {
    fn bits(&self) -> u32 {
        self.model.bits()
    }

    fn lift(&self, value: &MpBall) -> Self {
        Self::of_constant(self.model.lift(value))
    }

    fn integer(&self, value: i64) -> Self {
        Self::of_constant(self.model.integer(value))
    }

    fn plus(&self, other: &Self) -> Self {
        let led_by = |large: &Self, small: &Self| {
            large.labels().filter(|_| dominates(large.model.least(), small.model.most()))
        };
        let expected = led_by(self, other).or_else(|| led_by(other, self));
        Self::new(self.model.plus(&other.model), self.pairwise(other, B::plus), expected)
    }

    fn times(&self, other: &Self) -> Self {
        let expected = self.labels().zip(other.labels()).map(|(a, b)| a + b);
        Self::new(self.model.times(&other.model), self.pairwise(other, B::times), expected)
    }

    fn square(&self) -> Self {
        let expected = self.labels().map(|labels| 2 * labels);
        Self::new(self.model.square(), self.ends.each_ref().map(B::square), expected)
    }

    fn recip(&self) -> Self {
        let expected = self.labels().map(|labels| -labels);
        Self::new(self.model.recip(), self.ends.each_ref().map(B::recip), expected)
    }
}

operators!([B: Ball] ArgumentModel<B>, neg: |x| {
    let expected = x.labels();
    Self::new(-x.model, x.ends.map(B::neg), expected)
});

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use num_complex::Complex64;

    use super::*;
    use crate::trusted::ball::F64Ball;

    #[test]
    fn a_label_is_within_seven_of_every_member() {
        for step in 0..5000 {
            let angle = f64::from(step) / 5000.0 * TAU;
            let (im, re) = angle.sin_cos();
            let rad = 0.0624 * re.abs().max(im.abs());
            let found = label(&F64Ball { re, im, rad }).unwrap() as f64;
            for member in [angle - rad.asin(), angle + rad.asin()] {
                assert!(((found - member / TAU * 256.0 + 7.0).rem_euclid(256.0)) < 14.0);
            }
        }
        assert_eq!(label(&F64Ball { re: 1.0, im: 0.0, rad: 0.07 }), None);
        assert_eq!(label(&F64Ball::default()), None);
    }

    #[test]
    fn a_turn_is_within_fourteen_of_the_true_one() {
        let (mut random, mut many) = (fastrand::Rng::with_seed(5), 0);
        for _ in 0..3000 {
            let (power, size) = (random.u64(1..60), 0.8 + random.f64());
            let (from, angle) = (random.f64() * TAU, random.f64() * 0.6);
            let at = |t: f64| Complex64::from_polar(size, from + t * angle);
            let ball = |t: f64| F64Ball::from_f64(at(t).re, at(t).im, 53).to_wide();
            let step = F64Ball::from_f64(size * angle * 0.51, 0.0, 53).to_wide();
            let x = ArgumentModel::new(
                Taylor::variable(ball(0.5), step, 4),
                [ball(0.0), ball(1.0)],
                None,
            );
            let Some(turn) = ((x.pow(power) - x.integer(2)) / &x).labels() else {
                continue;
            };
            let value = |k: u32| {
                (at(f64::from(k) / 200.0).powu(power as u32) - 2.0) / at(f64::from(k) / 200.0)
            };
            let exact: f64 = (0..200).map(|k| (value(k + 1) / value(k)).arg()).sum();
            assert!((turn as f64 - exact / TAU * 256.0).abs() <= 14.0);
            many += usize::from(turn > FULL_TURN);
        }
        assert!(many > 100);
    }

    #[test]
    fn a_dominated_term_moves_the_argument_by_less_than_44_labels() {
        let share = |labels: f64| Upper::from_f64((labels / 256.0 * TAU).sin());
        assert!(dominates(Lower::ONE, share(43.0)) && !dominates(Lower::ONE, share(44.0)));
    }
}
