//! All the roots of a polynomial with exact or algebraic coefficients.

mod attempts;
mod fallback;
mod simple;
mod small;
mod structure;

use super::finish::Found;
use crate::driver::{Driver, Need, Stop};
use crate::guess::Hint;
use crate::refine::shrink;
use crate::trusted::algebra::Exact;
use crate::trusted::answer::Goal;
use crate::trusted::ball::Lower;
use crate::trusted::certify::multiplicities::Norm;
use crate::trusted::certify::{Member, RootSet, Scope};
use crate::trusted::source::Polynomial;
use simple::Simple;

/// After this many failed proofs, the quadtree takes over.
const MOST_ROUNDS: usize = 40;
/// The roots of a norm are first known to this many bits.
const NORM_BITS: i64 = 30;

/// Every distinct root of an exact or algebraic p. Unless it is stopped, each meets the relative `tolerance`, and
/// those of a real p are real or paired.
pub(crate) fn isolate(p: &Polynomial, tolerance: Lower, driver: &Driver) -> Found {
    isolate_near(p, &[], tolerance, driver)
}

/// [`isolate`], from `hints` if there is one for each nonzero root.
pub(crate) fn isolate_near(
    p: &Polynomial,
    hints: &[Hint],
    tolerance: Lower,
    driver: &Driver,
) -> Found {
    let Some(exact) = p.exact() else {
        return by_norm(p, tolerance, driver).unwrap_or_else(|stop| Found::stopped(p, None, stop));
    };
    let rest = p.without_origin();
    if let Err(stop) = driver.reserve(isolation_need(exact)) {
        return Found::stopped(p, None, stop);
    }
    let work = (rest.degree() as f64).powi(2) * 10.0;
    let found = driver.spread(work, |_| nonzero_roots(&rest, (hints, false), tolerance, driver));
    if exact.zero_roots() == 0 {
        return found;
    }
    refined(Found::new(found.set.with_origin(p), found.stop), tolerance, driver)
}

/// The roots of p among those of an exact multiple.
fn by_norm(p: &Polynomial, tolerance: Lower, driver: &Driver) -> Result<Found, Stop> {
    let norm = Norm::of(p, driver)?;
    let all = isolate(norm.multiple(), Lower::two_to(-NORM_BITS), driver);
    all.stop.map_or(Ok(()), Err)?;
    let mut set = norm.roots(all.set, shrink, driver)?;
    set.pair_conjugates();
    Ok(refined(Found::new(set, None), tolerance, driver))
}

/// The memory that it takes to isolate the roots of p = q(xᵏ), which are found through those of q.
fn isolation_need(p: &Exact) -> Need {
    let (roots, stride) = (p.top() - p.zero_roots(), p.stride().max(1));
    let modelled = if p.is_sparse() { 0 } else { roots / stride };
    Need::Isolation { roots: roots as u64, modelled: modelled as u64, real: p.is_real() }
}

/// [`isolate`], where p(0) ≠ 0.
fn nonzero_roots(
    p: &Polynomial,
    (hints, squarefree): (&[Hint], bool),
    tolerance: Lower,
    driver: &Driver,
) -> Found {
    if let Some(set) = hints.is_empty().then(|| small::isolate(p, driver)).flatten() {
        return refined(Found::new(set, None), tolerance, driver);
    }
    let mut found =
        match p.exact().map_or(0, |exact| if p.has_expression() { 1 } else { exact.stride() }) {
            0 => Found::new(RootSet::empty(p, Scope::Plane), None),
            1 => match simple::isolate(MOST_ROUNDS, p, (hints, squarefree), tolerance, driver) {
                Simple::Solved(found) => found,
                Simple::Repeated(product) => structure::by_factors(&product, tolerance, driver),
            },
            stride => structure::by_radicals(p, stride, squarefree, tolerance, driver),
        };
    let is_unpaired =
        |member: &Member| !member.is_paired() && member.group().is_real() != Some(true);
    if p.is_real() && found.set.members().iter().any(is_unpaired) {
        // Roots not yet known to be real or not come first, so that no pair is refined twice.
        found = refined(found, Lower::ONE, driver);
        found.set.pair_conjugates();
    }
    refined(found, tolerance, driver)
}

fn refined(mut found: Found, tolerance: Lower, driver: &Driver) -> Found {
    if found.stop.is_none() {
        found.refine(&Goal { tolerance, cluster_radius: None }, driver);
    }
    found
}
