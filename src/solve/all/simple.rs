//! Isolating the roots of one polynomial: guess, prove, and guess better where the proof fails.

use super::attempts::{Attempt, prove};
use super::fallback;
use crate::driver::{Driver, Stop};
use crate::guess::{Guess, Hint, hardware, secular};
use crate::solve::finish::Found;
use crate::trusted::ball::{AnyBall, Ball, Lower, Upper};
use crate::trusted::certify::corrections::Corrector;
use crate::trusted::certify::cover::{Inclusions, Squarefree};
use crate::trusted::certify::sweep::Sweep;
use crate::trusted::source::Polynomial;
use crate::tuning::Site;

/// Failures count as few if there are this many roots for each.
const FEW: usize = 2000;

/// Once in this many rounds, a point that fails takes along those that agree with it to so many bits.
const WHOLE_CLUSTERS_EVERY: usize = 3;
const CLUSTER_BITS: i64 = 22;

/// The quadtree looks for up to this many roots in place of a step that ran out of bits.
const MOST_FOR_QUADTREE: usize = 32;

/// What became of a polynomial that was taken to have only simple roots.
#[expect(clippy::large_enum_variant, reason = "there is one for each search")]
pub(super) enum Simple {
    Solved(Found),
    Repeated(Squarefree),
}

/// Isolates the roots of an exact p of positive degree, where p(0) ≠ 0. They come close to
/// `tolerance` where that is cheap. After so many `rounds` of guesses, the quadtree takes over. `known`
/// has any hints, and whether p is squarefree.
pub(super) fn isolate(
    rounds: usize,
    p: &Polynomial,
    known: (&[Hint], bool),
    tolerance: Lower,
    driver: &Driver,
) -> Simple {
    let mut attempts = Vec::new();
    search(rounds, p, known, tolerance, &mut attempts, driver).unwrap_or_else(|stop| {
        let set = Inclusions::of_corrections(p, &attempts, driver).isolate_singly(driver);
        Simple::Solved(Found::new(set, Some(stop)))
    })
}

fn search(
    rounds: usize,
    p: &Polynomial,
    (hints, mut squarefree): (&[Hint], bool),
    tolerance: Lower,
    attempts: &mut Vec<Attempt>,
    driver: &Driver,
) -> Result<Simple, Stop> {
    let corrector = Corrector::new(p).expect("p is exact, and p(0) ≠ 0");
    let correct = |guesses: Vec<Hint>| {
        let (points, paired): (Vec<_>, Vec<_>) = guesses.into_iter().unzip();
        Ok(corrector.quick(&points, tolerance, driver)?.into_iter().zip(paired))
    };
    let is_hinted = hints.iter().map(|hint| 1 + u64::from(hint.1)).sum::<u64>() == p.degree();
    if is_hinted && let Some(set) = prove(p, &Vec::from_iter(correct(hints.to_vec())?), driver)? {
        return Ok(Simple::Solved(Found::new(set, None)));
    }
    attempts.extend(correct(hardware::guesses(&corrector, is_hinted.then_some(hints), driver)?)?);
    for round in 0.. {
        if let Some(set) = prove(p, attempts, driver)? {
            return Ok(Simple::Solved(Found::new(set, None)));
        }
        let rough;
        (*attempts, rough) = sort_out(p, attempts, if round < rounds { round } else { 0 }, driver)?;
        let fixed: Vec<_> =
            attempts.iter().map(|(correction, paired)| (correction.target(), *paired)).collect();
        // Among many roots, a few failures are more likely bad luck than bad conditioning.
        if round == 0 && rounds > 0 && rough.len() * FEW < corrector.exact().top() {
            attempts.extend(correct(hardware::retry(&corrector, &fixed, &rough, driver)?)?);
            continue;
        }
        if !std::mem::replace(&mut squarefree, true)
            && let product = Squarefree::of(p, driver)?
            && product.factors().iter().any(|factor| factor.1 > 1)
        {
            return Ok(Simple::Repeated(product));
        }
        let improve = || {
            let guesses = secular::improve(&corrector, &fixed, &rough, driver)?;
            let site = |guess: &Guess| Site::new(&guess.point, guess.gap, guess.slope);
            let corrections =
                corrector.precise(&guesses.iter().map(site).collect::<Vec<_>>(), driver)?;
            Ok(corrections.into_iter().zip(guesses.into_iter().map(|guess| guess.paired)))
        };
        match (round < rounds).then(improve) {
            Some(Ok(better)) => attempts.extend(better),
            // The quadtree may need fewer bits than the secular form, whose nodes can coincide.
            Some(Err(stop)) if stop != Stop::MaxBits || rough.len() > MOST_FOR_QUADTREE => {
                return Err(stop);
            }
            _ => return Ok(Simple::Solved(fallback::isolate(p, attempts, &rough, driver)?)),
        }
    }
    unreachable!("the last round returns")
}

/// Separates the attempts that are plainly at a root of their own from those that need more work.
///
/// Later rounds free the pairs, and then ask for more, so that no round repeats the last.
fn sort_out(
    p: &Polynomial,
    attempts: &[Attempt],
    round: usize,
    driver: &Driver,
) -> Result<(Vec<Attempt>, Vec<Guess>), Stop> {
    let points = attempts.iter().map(|(correction, paired)| (correction.point(), *paired));
    let gaps = Sweep::paired_gaps(points, driver)?;
    let is_alone = |(attempt, gap): (&Attempt, Lower)| {
        let (point, step) = (attempt.0.point(), attempt.0.step().upper());
        let apart =
            (step * Upper::count(p.degree())).scale(4 + round as i64) < gap.min(point.lower());
        apart && (step.scale(24) < gap || step.scale(44) < point.lower())
    };
    let mut is_kept = Vec::from_iter(attempts.iter().zip(gaps).map(is_alone));
    if round > 0 && round.is_multiple_of(WHOLE_CLUSTERS_EVERY) {
        release_neighbours(attempts, &mut is_kept, driver);
    }
    let (mut kept, mut rough) = (Vec::new(), Vec::new());
    for (attempt, is_kept) in attempts.iter().zip(is_kept) {
        let point = attempt.0.point();
        if is_kept {
            kept.push(attempt.clone());
        } else if attempt.1 && round > 0 {
            rough.extend([point.clone(), point.conj()].map(|point| Guess::new(point, false)));
        } else {
            rough.push(Guess::new(point.clone(), attempt.1));
        }
    }
    Ok((kept, rough))
}

/// Gives up the attempts that doubles cannot tell from a failed one. A cluster is found by its count, so
/// a part of one may lead to roots that are taken already.
fn release_neighbours(attempts: &[Attempt], is_kept: &mut [bool], driver: &Driver) {
    let failed = attempts.iter().zip(&*is_kept).filter(|pair| !pair.1).map(|pair| pair.0.0.point());
    let around = |point: &AnyBall| point.widen(point.upper().scale(-CLUSTER_BITS));
    let balls = Vec::from_iter(failed.map(around).flat_map(|ball| [ball.conj(), ball]));
    let sweep = Sweep::new(&balls, driver);
    for ((correction, _), is_kept) in attempts.iter().zip(is_kept) {
        let point = correction.point();
        *is_kept &= sweep.meeting(point).all(|k| balls[k].offset_from(point).excludes_zero());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::driver::with_driver;
    use crate::trusted::ball::{Mag, MpBall};
    use crate::trusted::number::Gaussian;

    #[test]
    fn two_points_at_one_root_take_their_whole_cluster_into_a_later_round() {
        let p: Polynomial = "(x - 1)*(x - 1 - 2^-135)*(x - 1 - 2^-44)*(x - 3)".parse().unwrap();
        let near = (rug::Rational::from(1) >> 135_u32) + 1_u8;
        let sites = [1.into(), 1.into(), near, 3.into()].map(|x: rug::Rational| {
            let point = MpBall::from_gaussian(&Gaussian::real(x), 200).into();
            Site::new(&point, Mag::two_to(-135), None)
        });
        let rough = |round| {
            with_driver(|driver| {
                let corrections = Corrector::new(&p).unwrap().precise(&sites, driver).unwrap();
                let attempts = Vec::from_iter(corrections.into_iter().zip([false; 4]));
                sort_out(&p, &attempts, round, driver).unwrap().1.len()
            })
        };
        assert_eq!([2, 3, 4].map(rough), [2, 3, 2]);
    }
}
