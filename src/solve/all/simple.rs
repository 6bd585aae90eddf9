//! Isolating the roots of one polynomial: guess, prove, and guess better where the proof fails.

use std::sync::Arc;

use super::{Entry, Outcome, cover, select};
use crate::driver::{Driver, Stop};
use crate::guess::{Guess, hardware, secular};
use crate::trusted::algebra::{Exact, squarefree_factors};
use crate::trusted::ball::{AnyBall, Lower, Upper, WideBall};
use crate::trusted::certify::Isolated;
use crate::trusted::certify::corrections::{Corrector, Site};
use crate::trusted::certify::newton::Correction;
use crate::trusted::source::Evaluate;

/// Guesses that fail this many proofs in a row are given up.
const MAX_ATTEMPTS: usize = 40;
/// Failures count as few if there are this many roots for each.
const FEW: usize = 2000;

/// A correction, and whether it stands for its conjugate as well.
type Attempt = (Correction, bool);

/// What became of a polynomial that was taken to have only simple roots.
pub(super) enum Simple {
    Solved(Outcome),
    /// It has a multiple root, and these are its squarefree factors with their powers.
    Repeated(Vec<(Exact, u64)>),
}

/// Isolates the roots of p, where p(0) ≠ 0. They come close to `tolerance` where that is cheap.
pub(super) fn isolate(
    p: &Arc<Exact>,
    squarefree: bool,
    tolerance: Lower,
    driver: &Driver,
) -> Simple {
    let mut attempts = Vec::new();
    search(p, squarefree, tolerance, &mut attempts, driver).unwrap_or_else(|stop| {
        Simple::Solved(Outcome { entries: salvage(p, &attempts), stop: Some(stop) })
    })
}

fn search(
    p: &Arc<Exact>,
    mut squarefree: bool,
    tolerance: Lower,
    attempts: &mut Vec<Attempt>,
    driver: &Driver,
) -> Result<Simple, Stop> {
    let corrector = Corrector::new(p);
    let (points, paired): (Vec<WideBall>, Vec<bool>) =
        hardware::guesses(p, corrector.polygon(), corrector.rounded(), driver)?.into_iter().unzip();
    *attempts = corrector.quick(&points, tolerance, driver)?.into_iter().zip(paired).collect();
    for round in 0..MAX_ATTEMPTS {
        if let Some(mut entries) = prove(p, attempts, driver)? {
            attempts.clear();
            let stop = sharpen(&corrector, &mut entries, tolerance, driver).err();
            return Ok(Simple::Solved(Outcome { entries, stop }));
        }
        let (kept, rough) = sort_out(p, attempts, round, driver)?;
        *attempts = kept;
        let fixed: Vec<_> =
            attempts.iter().map(|(correction, paired)| (correction.target(), *paired)).collect();
        // Among many roots, a few failures are more likely bad luck than bad conditioning.
        if round == 0 && rough.len() * FEW < p.top() {
            let (points, paired): (Vec<_>, Vec<_>) = hardware::retry(
                p,
                corrector.polygon(),
                corrector.rounded(),
                &fixed,
                &rough,
                driver,
            )?
            .into_iter()
            .unzip();
            attempts.extend(corrector.quick(&points, tolerance, driver)?.into_iter().zip(paired));
            continue;
        }
        if !squarefree {
            let factors = squarefree_factors(p, driver)?;
            if factors.iter().any(|factor| factor.1 > 1) {
                return Ok(Simple::Repeated(factors));
            }
            squarefree = true;
        }
        let guesses = secular::improve(p, corrector.polygon(), &fixed, &rough, driver)?;
        let sites: Vec<Site> =
            guesses.iter().map(|guess| Site::new(&guess.point, guess.gap, guess.slope)).collect();
        attempts.extend(
            corrector
                .precise(&sites, driver)?
                .into_iter()
                .zip(guesses.iter().map(|guess| guess.paired)),
        );
    }
    Err(Stop::Undecidable(
        "the iteration found no points from which the roots could be proved".into(),
    ))
}

/// The isolated roots, if the corrections prove them all.
fn prove(
    p: &Arc<Exact>,
    attempts: &[Attempt],
    driver: &Driver,
) -> Result<Option<Vec<Entry>>, Stop> {
    let degree = p.degree();
    let located =
        driver.map(attempts.len(), 30.0, |i| (attempts[i].0.locate(degree), attempts[i].1));
    let Ok(roots) = cover(located, degree, driver)? else {
        return Ok(None);
    };
    let mut entries: Vec<Entry> = roots
        .into_iter()
        .zip(attempts)
        .map(|(root, attempt)| Entry { root, paired: attempt.1, factor: Arc::clone(p) })
        .collect();
    let mut pairs: Vec<_> = entries.iter_mut().map(|entry| &mut entry.root).zip(attempts).collect();
    driver.for_each(&mut pairs, 200.0, |(root, attempt)| {
        root.contract(&attempt.0, degree);
        root.decide_real(p.is_real());
    });
    Ok(select(&mut entries, |entry| !entry.is_ready(), driver).is_empty().then_some(entries))
}

/// Separates the attempts that are plainly at a root of their own from those that need more work.
///
/// Later rounds free the pairs, and then ask for more, so that no round repeats the last.
fn sort_out(
    p: &Exact,
    attempts: &[Attempt],
    round: usize,
    driver: &Driver,
) -> Result<(Vec<Attempt>, Vec<Guess>), Stop> {
    let mirrors =
        attempts.iter().filter(|attempt| attempt.1).map(|attempt| attempt.0.point().conj());
    let points: Vec<AnyBall> =
        attempts.iter().map(|attempt| attempt.0.point().clone()).chain(mirrors).collect();
    let gaps = crate::trusted::certify::cover::gaps(&points.iter().collect::<Vec<_>>(), driver)?;
    let (mut kept, mut rough) = (Vec::new(), Vec::new());
    for (attempt, gap) in attempts.iter().zip(gaps) {
        let (point, step) = (attempt.0.point(), attempt.0.step().upper());
        let apart =
            (step * Upper::count(p.degree())).scale(4 + round as i64) < point.lower().min(gap);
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

/// Takes one more vectorised step for the roots that are known to few bits. That is far cheaper
/// than the first step of Newton's iteration in MPFR.
fn sharpen(
    corrector: &Corrector,
    entries: &mut [Entry],
    tolerance: Lower,
    driver: &Driver,
) -> Result<(), Stop> {
    let is_blunt = |root: &Isolated| {
        let size = root.ball().upper();
        root.ball().radius() > size.scale(-64).value()
            && !root.meets(tolerance)
            && root.gap() > size.scale(-26)
    };
    for precise in [false, true] {
        let blunt = select(entries, |entry| is_blunt(&entry.root), driver);
        let roots = blunt.iter().map(|entry| &entry.root);
        let corrections = match precise {
            _ if blunt.is_empty() => break,
            false => corrector.quick(
                &roots.map(|root| root.ball().to_wide()).collect::<Vec<_>>(),
                Lower::ZERO,
                driver,
            )?,
            true => corrector.precise(
                &roots
                    .map(|root| Site::new(root.ball(), root.gap().value(), None))
                    .collect::<Vec<_>>(),
                driver,
            )?,
        };
        for (entry, correction) in blunt.into_iter().zip(corrections) {
            entry.root.contract(&correction, corrector.exact().degree());
        }
    }
    Ok(())
}

/// The roots that can be proved one by one, without the others.
fn salvage(p: &Arc<Exact>, attempts: &[Attempt]) -> Vec<Entry> {
    super::salvage(p, attempts.iter().map(|attempt| (attempt.0.locate(p.degree()), attempt.1, p)))
}
