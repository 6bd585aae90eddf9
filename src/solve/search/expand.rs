//! When the coefficients of a black box are the better way to its roots.

use super::conclude::Entry;
use crate::driver::Driver;
use crate::trusted::source::{Form, Polynomial};

/// Long coefficients are solved in good time if they have no more distinct roots than this.
const MOST_HARD_ROOTS: u64 = 4096;
/// About the weighted runs that the quadtree takes for each root, at the least.
const WORK_PER_ROOT: f64 = 2000.0;
/// About how many nanoseconds a search may always take.
pub(super) const BRIEF_SEARCH: f64 = 3e7;

/// The work that the quadtree may do before expanding and solving would have been cheaper;
/// negative if it cannot find `all` the roots for that.
pub(super) fn work_allowed(p: &Polynomial, all: bool, driver: &Driver) -> f64 {
    let degree = p.degree() as f64;
    let solving = degree * degree * (20.0 + degree / 2.0);
    let time = p.expansion_cost(driver).map_or(f64::INFINITY, |cost| cost + solving);
    let work = time.max(BRIEF_SEARCH) / p.length().max(1) as f64;
    if all && work < degree * WORK_PER_ROOT { -1.0 } else { work }
}

/// The exact coefficients, if they can settle in good time what `entries` leave in doubt.
pub(super) fn to_settle(p: &Polynomial, entries: &[Entry], driver: &Driver) -> Option<Polynomial> {
    let repeats: u64 = entries.iter().map(|entry| entry.group.count() - 1).sum();
    let is_easy = |p: &Polynomial| {
        p.degree().saturating_sub(repeats) <= MOST_HARD_ROOTS
            || matches!(&p.form, Form::Exact(exact) if exact.height_bits() <= 256)
    };
    p.expanded(driver).filter(is_easy)
}
