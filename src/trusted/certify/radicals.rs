//! The roots of q(xᵏ) from those of q. See `proofs/newton.md`.

use num_complex::Complex64;

use crate::driver::{Driver, Stop};
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, DdBall, MpBall, WideBall};
use crate::tuning::newton;

/// Up to this precision, the roots of unity are double-doubles.
const MOST_BITS_IN_HARDWARE: u32 = 100;

/// A ball that, for every w in `radicand`, holds a solution of xᵏ = w near the point `guess`.
///
/// D(x, k·|f/f′|) holds a root of f = xᵏ − w, and that radius is |xᵏ − w|/|x|^(k − 1).
fn radical(
    radicand: &MpBall,
    k: u64,
    guess: WideBall,
    bits: u32,
    driver: &Driver,
) -> Result<MpBall, Stop> {
    let x = newton::radical(radicand, k, guess, bits, driver)?.mid();
    let power = x.pow(k - 1);
    Ok(x.widen((power.times(&x) - radicand).upper() / power.lower()))
}

/// Balls that each hold a k-th root of unity, made once for all the roots of q.
pub(crate) struct RootsOfUnity {
    bits: u32,
    turns: Vec<AnyBall>,
}

/// turn⁰ … turn^(k − 1).
fn powers<B: Ball + Into<AnyBall>>(
    turn: &B,
    k: u64,
    driver: &Driver,
) -> Result<Vec<AnyBall>, Stop> {
    let powers = std::iter::successors(Some(turn.integer(1)), |power| Some(power.times(turn)));
    powers.take(k as usize).map(|power| driver.check().map(|()| power.into())).collect()
}

impl RootsOfUnity {
    pub(crate) fn new(k: u64, bits: u32, driver: &Driver) -> Result<Self, Stop> {
        let (working, one) = (bits + k.ilog2() + 8, MpBall::from_f64(1.0, 0.0, 64));
        let guess = WideBall::point(Complex64::cis(std::f64::consts::TAU / k as f64), 0);
        let turn = match k {
            2 => -one,
            4 => one.times_i(),
            _ => radical(&one, k, guess, working, driver)?,
        };
        let turns = if working <= MOST_BITS_IN_HARDWARE {
            powers(&DdBall::from_mp(&turn, 106), k, driver)
        } else {
            powers(&turn, k, driver)
        };
        Ok(Self { bits, turns: turns? })
    }

    /// Given a ball around some w, one value for each of k balls that hold a k-th root of w.
    pub(super) fn radicals<T: Send>(
        &self,
        ball: &AnyBall,
        each: impl Fn(AnyBall) -> T + Sync + Send,
        driver: &Driver,
    ) -> Result<Vec<T>, Stop> {
        let (radicand, k) = (ball.to_mp(), self.turns.len() as u64);
        let first = radical(&radicand, k, newton::principal(&radicand, k), self.bits, driver)?;
        let short = AnyBall::is_moderate(first.upper()).then(|| DdBall::from_mp(&first, 106));
        let turned = |turn: &AnyBall| match (turn, short) {
            (AnyBall::Short(turn), Some(short)) => turn.times(&short).into(),
            _ => first.times(&turn.to_mp()).into(),
        };
        let cost = 100.0 + f64::from(self.bits).powi(2) / 3000.0;
        driver.map_each(&self.turns, (1e5 / cost) as usize + 1, cost, |turn| each(turned(turn)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::ball::Mag;
    use crate::trusted::ball::tests::holds;
    use crate::trusted::number::Gaussian;

    #[test]
    fn every_radical_of_a_wide_ball_is_enclosed() {
        // The ball holds (2 + i)⁴ = −7 + 24i on its edge.
        let ball = MpBall::from_f64(-7.0, 24.25, 80).widen(Mag::from_f64(0.25)).into();
        for bits in [64, 300] {
            let radicals = crate::driver::with_driver(|driver| {
                RootsOfUnity::new(4, bits, driver)?.radicals(&ball, |ball| ball, driver)
            })
            .unwrap();
            for (re, im) in [(2, 1), (-1, 2), (-2, -1), (1, -2)] {
                let holding =
                    radicals.iter().filter(|root| holds(&root.to_mp(), &Gaussian::new(re, im)));
                assert_eq!(holding.count(), 1);
            }
        }
    }
}
