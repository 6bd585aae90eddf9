//! Deciding the roots whose balls meet the boundary.

use std::sync::Arc;

use super::{Candidate, try_each};
use crate::certify::real::{Locator, Outline};
use crate::driver::{Driver, Stop};
use crate::poly::Exact;
use crate::refine::newton::refine;

/// Exact algebra costs about as much as refining this many roots of a dense polynomial.
const ROOTS_PER_GCD: usize = 4;
/// Refining a root costs as much as this many more terms would.
const TERMS_PER_ROOT: usize = 30;

/// Places every candidate that is not yet placed, unless it is stopped.
pub(super) fn decide(
    candidates: &mut [Candidate],
    outline: &Outline,
    driver: &Driver,
) -> Result<(), Stop> {
    let mut open: Vec<_> = candidates.iter_mut().filter(|c| c.places.contains(&None)).collect();
    let mut factors: Vec<Arc<Exact>> = Vec::new();
    for candidate in &open {
        if !factors.iter().any(|known| Arc::ptr_eq(known, &candidate.factor)) {
            factors.push(Arc::clone(&candidate.factor));
        }
    }
    let locators: Vec<Locator> = factors.iter().map(|f| Locator::new(outline, f)).collect();
    let count = open.len();
    try_each(&mut open, 200.0, driver, |candidate| {
        let index = factors.iter().take_while(|f| !Arc::ptr_eq(f, &candidate.factor)).count();
        let (terms, degree) = (candidate.factor.terms().len(), candidate.factor.top());
        let refining_is_cheap = count * (terms + TERMS_PER_ROOT) <= ROOTS_PER_GCD * degree;
        if refining_is_cheap && candidate.root.is_real() != Some(true) {
            // If this fails for want of bits, exact algebra may still succeed.
            shrink(candidate, driver).or_else(|_| driver.check())?;
        }
        settle(candidate, &locators[index], driver)
    })
}

/// A root on the boundary is proved to be there, and any other leaves it, as its ball shrinks.
fn settle(candidate: &mut Candidate, locator: &Locator, driver: &Driver) -> Result<(), Stop> {
    loop {
        let Candidate { root, places: [own, conjugate], .. } = candidate;
        if own.is_none() {
            *own = locator.settle(root, driver)?;
        }
        if conjugate.is_none() {
            *conjugate = locator.place(&root.mirrored(), driver)?;
        }
        if own.is_some() && conjugate.is_some() {
            return Ok(());
        }
        shrink(candidate, driver)?;
    }
}

/// Doubles the number of bits to which the root is known.
fn shrink(Candidate { root, factor, .. }: &mut Candidate, driver: &Driver) -> Result<(), Stop> {
    let radius = root.ball().radius();
    let known = root.ball().upper().exponent() - radius.exponent();
    refine(&**factor, root, radius.scale_down(-known.max(32)), driver)
}
