//! From balls that each hold some roots to a proof that they hold them all. See `proofs/cover.md`.

use super::{Isolated, Located};
use crate::driver::{Driver, Stop};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{AnyBall, Ball, F64Ball, Lower, Upper};
use crate::trusted::source::Evaluate;

/// The sweep compares each ball with at least this many neighbours on either side, if they could
/// be its nearest.
const NEIGHBOURS: usize = 6;

/// The shadow of a ball on the sweep axis, and a rough copy of the ball, in one common unit.
struct Shadow {
    index: usize,
    start: f64,
    end: f64,
    rough: F64Ball,
}

/// Isolates balls that are pairwise disjoint and whose counts add up to the degree: each then
/// holds exactly its count, and no root lies elsewhere.
///
/// Otherwise returns, for each ball, whether it may meet another.
pub(crate) fn separate(
    balls: Vec<Located>,
    degree: u64,
    driver: &Driver,
) -> Result<Result<Vec<Isolated>, Vec<bool>>, Stop> {
    let gaps = gaps(&balls.iter().map(Located::ball).collect::<Vec<_>>(), driver)?;
    if balls.iter().map(Located::count).sum::<u64>() != degree
        || gaps.iter().any(|gap| gap.is_zero())
    {
        return Ok(Err(gaps.iter().map(|gap| gap.is_zero()).collect()));
    }
    Ok(Ok(balls
        .into_iter()
        .zip(gaps)
        .map(|(located, gap)| Isolated { located, gap, real: None })
        .collect()))
}

/// Isolates what it can of some balls that each hold one root of p, without knowing the other
/// roots. Each comes back with its label.
///
/// If the k-th derivative maps a ball of count k, widened by g, into a disc that misses 0, then p
/// has no more than k roots there. Of two balls that meet, one is dropped. The work is bounded, so
/// it can follow a stop.
pub(crate) fn isolate_singly<T>(
    balls: impl Iterator<Item = (Located, T)>,
    p: &Exact,
) -> Vec<(Isolated, T)> {
    const MOST_STEPS: usize = 4_000_000;
    const MOST_MULTIPLICITY: u64 = 8;
    let mut derivatives = vec![p.derivative()];
    let mut roots: Vec<(Isolated, T)> = Vec::new();
    let narrow = balls.filter(|(located, _)| {
        located.count <= MOST_MULTIPLICITY && located.ball.radius().scale(12) < located.ball.lower()
    });
    for (located, label) in narrow.take((MOST_STEPS / p.terms().len()).min(4000)) {
        while derivatives.len() < located.count as usize {
            derivatives.push(derivatives[derivatives.len() - 1].derivative());
        }
        let gap = located.ball.radius().max(located.ball.upper().scale(-50)).scale(6).value();
        let apart =
            |other: &(Isolated, T)| located.ball.offset_from(other.0.ball()).excludes_zero();
        let derivative = &derivatives[located.count as usize - 1];
        if roots.iter().all(apart)
            && derivative.value(&located.ball.to_wide().widen(gap)).excludes_zero()
        {
            let mut root = Isolated { located, gap: gap.down(), real: None };
            root.decide_real(p.is_real());
            roots.push((root, label));
        }
    }
    roots
}

/// For each ball, a lower bound on its distance from all the others.
///
/// Balls are sorted along the slanted axis 0.6·Re z + 0.79·Im z, which shortens every distance,
/// and which neither a vertical nor a horizontal line of roots is normal to.
pub(crate) fn gaps(balls: &[&AnyBall], driver: &Driver) -> Result<Vec<Lower>, Stop> {
    let unit = median_exponent(balls);
    let mut shadows = driver.map(balls.len(), 40.0, |index| {
        let rough = balls[index].to_wide().scale(-unit).to_hardware();
        let middle = 0.6 * rough.re + 0.79 * rough.im;
        let reach = (rough.rad + 4.0 * f64::EPSILON * (rough.re.abs() + rough.im.abs())) * 1.001;
        let (start, end) = (middle - reach, middle + reach);
        if (end - start).is_finite() {
            Shadow { index, start, end, rough }
        } else {
            Shadow { index, start: f64::NEG_INFINITY, end: f64::INFINITY, rough }
        }
    });
    driver.sort(&mut shadows, |a, b| a.start.total_cmp(&b.start));
    let ends: Vec<f64> = shadows
        .iter()
        .scan(f64::NEG_INFINITY, |furthest, shadow| {
            *furthest = furthest.max(shadow.end);
            Some(*furthest)
        })
        .collect();
    let positions: Vec<usize> = (0..shadows.len()).collect();
    let sorted = driver.map_chunks(&positions, 256, 150.0, |chunk| {
        let gap = |&position: &usize| {
            let this = &shadows[position];
            let later = shadows[position + 1..].iter().map(|other| (other, other.start - this.end));
            let earlier = (0..position).rev().map(|i| (&shadows[i], this.start - ends[i]));
            nearest(balls, unit, this, later).min(nearest(balls, unit, this, earlier))
        };
        chunk.iter().map(gap).collect()
    })?;
    let mut gaps = vec![Lower::ZERO; balls.len()];
    for (shadow, gap) in shadows.iter().zip(sorted) {
        gaps[shadow.index] = gap;
    }
    Ok(gaps)
}

/// A lower bound on the distance from `this` to the balls on one side. Each comes with the rounded
/// distance along the axis to it and to all that follow it.
fn nearest<'a>(
    balls: &[&AnyBall],
    unit: i64,
    this: &Shadow,
    side: impl Iterator<Item = (&'a Shadow, f64)>,
) -> Lower {
    const SHRINK: f64 = 0.999;
    let a = this.rough;
    let (mut rough, mut fine) = (f64::INFINITY, Lower::INFINITY);
    let bound = |rough: f64| {
        if rough == f64::INFINITY { Lower::INFINITY } else { Lower::from_f64(rough).scale(unit) }
    };
    for (seen, (other, along)) in side.enumerate() {
        // Stopping early may give away a factor of 16, and no more.
        if along > 1e-290 && along * if seen < NEIGHBOURS { 1.0 } else { 16.0 } >= rough {
            rough = rough.min(along.min(f64::MAX) * SHRINK);
            break;
        }
        let b = other.rough;
        let apart = (a.re - b.re).abs().max((a.im - b.im).abs());
        if apart > 2.0 * (a.rad + b.rad) && (1e-290..1e290).contains(&apart) {
            rough = rough.min((apart - (a.rad + b.rad)) * SHRINK);
        } else {
            fine = fine.min(balls[this.index].offset_from(balls[other.index]).lower());
            if fine.is_zero() {
                break;
            }
            rough = rough.min(fine.value().up().scale(-unit).to_f64().max(1e-290));
        }
    }
    fine.min(bound(rough))
}

/// The typical binary exponent of the balls, from a sample.
fn median_exponent(balls: &[&AnyBall]) -> i64 {
    let sample = balls.iter().step_by(balls.len() / 16 + 1).map(|ball| ball.upper());
    let mut exponents: Vec<i64> =
        sample.filter(|size| !size.is_zero() && size.is_finite()).map(Upper::exponent).collect();
    exponents.sort_unstable();
    exponents.get(exponents.len() / 2).copied().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::driver::with_driver;
    use crate::trusted::ball::{Arithmetic, Mag, MpBall};

    fn located(re: f64, im: f64, radius: f64) -> Located {
        Located {
            ball: MpBall::from_f64(re, im, 64).widen(Mag::from_f64(radius)).into(),
            count: 1,
            single: true,
        }
    }

    #[test]
    fn gaps_bound_the_true_distances_closely() {
        let mut random = fastrand::Rng::with_seed(11);
        for round in 0..40 {
            let mut draw = || {
                let offset = MpBall::from_f64(random.f64(), random.f64(), 300)
                    .widen(Mag::two_to(-random.i64(5..40)));
                let centre =
                    offset.scale([0, -100, -random.i64(0..200)][round % 3]) + offset.integer(1);
                AnyBall::from(centre.scale(if round % 2 == 0 {
                    0
                } else {
                    3000 * random.i64(-1..2)
                }))
            };
            let balls: Vec<AnyBall> = (0..60).map(|_| draw()).collect();
            let found =
                with_driver(|driver| gaps(&balls.iter().collect::<Vec<_>>(), driver)).unwrap();
            for (i, gap) in found.into_iter().enumerate() {
                let others = (0..balls.len()).filter(|&j| j != i);
                let least = others
                    .map(|j| balls[i].offset_from(&balls[j]).lower())
                    .reduce(Lower::min)
                    .unwrap();
                assert!(
                    gap <= least.value().up() * Mag::from_f64(1.0 + 1e-12)
                        && least <= gap.value().scale(6),
                    "round {round}"
                );
            }
        }
    }

    #[test]
    fn touching_balls_and_missing_roots_prove_nothing() {
        let proves = |radius, degree| {
            let balls = vec![located(0.0, 0.0, radius), located(3.0, 4.0, 2.5)];
            with_driver(|driver| separate(balls, degree, driver)).unwrap().is_ok()
        };
        assert!(proves(2.49, 2) && !proves(2.5, 2) && !proves(2.49, 3));
    }

    #[test]
    fn a_lone_root_is_isolated_once_and_a_close_pair_is_not() {
        // The roots are 1, 1 + 1/1000 and 3.
        let p = Exact::from_integers([-3003, 7004, -5001, 1000]);
        let balls =
            vec![located(1.0, 0.0, 1e-4), located(3.0, 0.0, 1e-4), located(3.00001, 0.0, 1e-4)];
        let roots = isolate_singly(balls.into_iter().map(|ball| (ball, ())), &p);
        assert_eq!(
            roots.iter().map(|root| root.0.ball().to_mp().re().to_f64()).collect::<Vec<_>>(),
            [3.0]
        );
    }

    #[test]
    fn a_root_is_real_only_if_its_conjugate_is_within_the_gap() {
        let decided = |im, radius, real| {
            let mut root =
                Isolated { located: located(1.0, im, radius), gap: Lower::ONE, real: None };
            root.decide_real(real);
            root.is_real()
        };
        assert_eq!(decided(0.2, 0.29, true), Some(true));
        assert_eq!((decided(0.2, 0.3, true), decided(0.2, 0.29, false)), (None, None));
        assert_eq!(decided(0.2, 0.19, false), Some(false));
    }
}
