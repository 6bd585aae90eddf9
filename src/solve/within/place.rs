//! Deciding the roots whose balls meet the boundary.

use std::sync::{Arc, OnceLock};

use super::Candidate;
use crate::driver::{Driver, Stop};
use crate::refine::newton::refine;
use crate::solve::all::Entry;
use crate::trusted::algebra::Exact;
use crate::trusted::certify::boundary::{Locator, Outline};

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
    for Candidate { entry, .. } in &open {
        if !factors.iter().any(|known| Arc::ptr_eq(known, &entry.factor)) {
            factors.push(Arc::clone(&entry.factor));
        }
    }
    let locators: Vec<Locator> = factors.iter().map(|f| Locator::new(outline, f)).collect();
    let (count, stopped) = (open.len(), OnceLock::new());
    let cost = 300.0 * factors.first().map_or(0, |f| f.terms().len()) as f64;
    driver.for_each(&mut open, cost, |candidate| {
        let Entry { root, factor, .. } = &candidate.entry;
        let index = factors.iter().take_while(|f| !Arc::ptr_eq(f, factor)).count();
        let refining = count * (factor.terms().len() + TERMS_PER_ROOT);
        if refining <= ROOTS_PER_GCD * factor.top() && root.is_real() != Some(true) {
            // If this fails for want of bits, exact algebra may still succeed.
            _ = shrink(&mut candidate.entry, driver);
        }
        if let Err(stop) = settle(candidate, &locators[index], driver) {
            stopped.get_or_init(|| stop);
        }
    });
    stopped.into_inner().map_or(Ok(()), Err)
}

/// A root on the boundary is proved to be there, and any other leaves it, as its ball shrinks.
fn settle(candidate: &mut Candidate, locator: &Locator, driver: &Driver) -> Result<(), Stop> {
    let Candidate { entry, places: [own, conjugate] } = candidate;
    loop {
        driver.check()?;
        if own.is_none() {
            *own = locator.settle(&mut entry.root, driver)?;
        }
        if conjugate.is_none() {
            *conjugate = locator.place(&entry.root.mirrored(), driver)?;
        }
        if own.is_some() && conjugate.is_some() {
            return Ok(());
        }
        shrink(entry, driver)?;
    }
}

/// Doubles the number of bits to which the root is known.
fn shrink(Entry { root, factor, .. }: &mut Entry, driver: &Driver) -> Result<(), Stop> {
    let radius = root.ball().radius();
    let known = root.ball().upper().exponent() - radius.exponent();
    refine(&**factor, root, radius.value().scale(-known.max(32)), driver)
}
