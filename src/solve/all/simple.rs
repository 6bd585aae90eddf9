//! Isolating the roots of one polynomial: guess, prove, and guess better where the proof fails.

use super::fallback;
use crate::driver::{Driver, Stop};
use crate::guess::{Guess, hardware, secular};
use crate::solve::finish::Found;
use crate::trusted::ball::{AnyBall, Lower, Upper, WideBall};
use crate::trusted::certify::RootSet;
use crate::trusted::certify::corrections::{Corrector, Site};
use crate::trusted::certify::cover::{Inclusions, Squarefree};
use crate::trusted::certify::newton::Correction;
use crate::trusted::certify::sweep::Sweep;
use crate::trusted::source::Polynomial;

/// After this many failed proofs, the quadtree takes over.
const MOST_ROUNDS: usize = 40;
/// Failures count as few if there are this many roots for each.
const FEW: usize = 2000;

/// A correction, and whether it stands for its conjugate as well.
pub(super) type Attempt = (Correction, bool);

/// What became of a polynomial that was taken to have only simple roots.
pub(super) enum Simple {
    Solved(Found),
    Repeated(Squarefree),
}

/// Isolates the roots of an exact p of positive degree, where p(0) ≠ 0. They come close to
/// `tolerance` where that is cheap.
pub(super) fn isolate(
    p: &Polynomial,
    squarefree: bool,
    tolerance: Lower,
    driver: &Driver,
) -> Simple {
    isolate_within(MOST_ROUNDS, p, squarefree, tolerance, driver)
}

/// [`isolate`], with the quadtree after so many `rounds` of better guesses.
pub(super) fn isolate_within(
    rounds: usize,
    p: &Polynomial,
    squarefree: bool,
    tolerance: Lower,
    driver: &Driver,
) -> Simple {
    let mut attempts = Vec::new();
    search(rounds, p, squarefree, tolerance, &mut attempts, driver).unwrap_or_else(|stop| {
        let set = Inclusions::of_corrections(p, &attempts, driver).isolate_singly(driver);
        Simple::Solved(Found::new(set, Some(stop)))
    })
}

fn search(
    rounds: usize,
    p: &Polynomial,
    mut squarefree: bool,
    tolerance: Lower,
    attempts: &mut Vec<Attempt>,
    driver: &Driver,
) -> Result<Simple, Stop> {
    let corrector = Corrector::new(p).expect("p is exact, and p(0) ≠ 0");
    let (exact, polygon, rounded) = (corrector.exact(), corrector.polygon(), corrector.rounded());
    let correct = |guesses: Vec<(WideBall, bool)>| {
        let (points, paired): (Vec<_>, Vec<_>) = guesses.into_iter().unzip();
        Ok(corrector.quick(&points, tolerance, driver)?.into_iter().zip(paired))
    };
    attempts.extend(correct(hardware::guesses(exact, polygon, rounded, driver)?)?);
    for round in 0.. {
        if let Some(set) = prove(p, attempts, driver)? {
            return Ok(Simple::Solved(Found::new(set, None)));
        }
        let rough;
        (*attempts, rough) = sort_out(p, attempts, if round < rounds { round } else { 0 }, driver)?;
        let fixed: Vec<_> =
            attempts.iter().map(|(correction, paired)| (correction.target(), *paired)).collect();
        // Among many roots, a few failures are more likely bad luck than bad conditioning.
        if round == 0 && rounds > 0 && rough.len() * FEW < exact.top() {
            attempts.extend(correct(hardware::retry(
                exact, polygon, rounded, &fixed, &rough, driver,
            )?)?);
            continue;
        }
        if !std::mem::replace(&mut squarefree, true)
            && let Some(product) = Squarefree::of(p, driver)?
            && product.factors().iter().any(|factor| factor.1 > 1)
        {
            return Ok(Simple::Repeated(product));
        }
        if round == rounds {
            return Ok(Simple::Solved(fallback::isolate(p, attempts, &rough, driver)?));
        }
        let guesses = secular::improve(exact, polygon, &fixed, &rough, driver)?;
        let sites: Vec<Site> =
            guesses.iter().map(|guess| Site::new(&guess.point, guess.gap, guess.slope)).collect();
        let paired = guesses.iter().map(|guess| guess.paired);
        attempts.extend(corrector.precise(&sites, driver)?.into_iter().zip(paired));
    }
    unreachable!("the last round returns")
}

/// The isolated roots, if the corrections prove them all and leave each ready for Newton's iteration.
pub(super) fn prove(
    p: &Polynomial,
    attempts: &[Attempt],
    driver: &Driver,
) -> Result<Option<RootSet>, Stop> {
    let Ok(mut set) = Inclusions::of_corrections(p, attempts, driver).separate(driver)? else {
        return Ok(None);
    };
    let mut pairs: Vec<_> = set.groups_mut().zip(attempts).collect();
    let ready = driver.try_for_each(&mut pairs, 250.0, |(root, attempt)| {
        root.contract(&attempt.0);
        root.decide_real();
        if root.suits_newton() { Ok(()) } else { Err(()) }
    });
    Ok(ready.is_ok().then_some(set))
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
    let paired = attempts.iter().filter(|attempt| attempt.1);
    let mirrors: Vec<AnyBall> = paired.map(|attempt| attempt.0.point().conj()).collect();
    let points: Vec<_> = attempts.iter().map(|attempt| attempt.0.point()).chain(&mirrors).collect();
    let gaps = Sweep::gaps(&points, attempts.len(), driver)?;
    let (mut kept, mut rough) = (Vec::new(), Vec::new());
    for (attempt, gap) in attempts.iter().zip(gaps) {
        let (point, step) = (attempt.0.point(), attempt.0.step().upper());
        let apart =
            (step * Upper::count(p.degree())).scale(4 + round as i64) < gap.min(point.lower());
        if apart && (step.scale(24) < gap || step.scale(44) < point.lower()) {
            kept.push(attempt.clone());
        } else if attempt.1 && round > 0 {
            rough.extend([point.clone(), point.conj()].map(|point| Guess::new(point, false)));
        } else {
            rough.push(Guess::new(point.clone(), attempt.1));
        }
    }
    Ok((kept, rough))
}
