//! The questions that the library answers, and the one road to their answers.
//!
//! [`plan`] chooses a method of isolation. Each returns a set of proved groups, [`finish`] places
//! and refines them, and the trusted core prints them. Nothing here can make an answer false.

pub(crate) mod algebraic;
pub(crate) mod all;
pub(crate) mod batch;
mod bisection;
mod clusters;
pub(crate) mod factor;
pub(crate) mod finish;
mod formula;
mod given;
mod perturbed;
mod plan;
mod quadtree;
mod real;
#[cfg(test)]
mod tests;
mod values;

pub(crate) use given::in_disc;
pub use given::refine;
pub use quadtree::{Quadtree, Square, quadtree};

use crate::driver::{Driver, Options};
use crate::error::Result;
use crate::trusted::answer::{Count, Goal, Listing, Roots};
use crate::trusted::certify::Scope;
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;
use finish::Found;

/// All roots of `polynomial`, in disjoint discs that each hold a proved number of them.
///
/// Fails only on bad input. A search that is stopped returns what it has proved, and
/// [`Roots::is_complete`] is then false.
///
/// ```
/// use encircle::{Options, Polynomial};
/// let p = Polynomial::from_descending([1, 0, -2])?;
/// let roots = encircle::roots(&p, &Options::new().digits(30))?;
/// assert_eq!(roots.to_complex64()[1].re, 2_f64.sqrt());
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn roots(polynomial: &Polynomial, options: &Options) -> Result<Roots> {
    find(polynomial, None, &Driver::new(options)?).map(Listing::into_roots)
}

/// The roots of `polynomial` in a closed region, each with its [`Location`](crate::Location).
///
/// With exact coefficients, a root on the boundary is proved to be there.
///
/// ```
/// use encircle::{Options, Polynomial, Region};
/// let p = Polynomial::from_descending([1, 0, 0, 0, -1, -1])?;
/// assert_eq!(encircle::roots_in(&p, &Region::real_line(), &Options::new())?.len(), 1);
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn roots_in(polynomial: &Polynomial, region: &Region, options: &Options) -> Result<Roots> {
    find(polynomial, Some(region), &Driver::new(options)?).map(Listing::into_roots)
}

/// How many roots of `polynomial` lie inside a closed region, and how many on its boundary.
///
/// ```
/// use encircle::{Options, Polynomial, Region};
/// let p = Polynomial::from_descending([2, -1, 2, -1])?; // (2x − 1)(x² + 1)
/// let count = encircle::count(&p, &Region::disc(0, 1)?, &Options::new())?;
/// assert_eq!((count.inside, count.boundary, count.undecided), (1, 2, 0));
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn count(polynomial: &Polynomial, region: &Region, options: &Options) -> Result<Count> {
    tally(polynomial, region, &Driver::new(options)?)
}

/// The printed roots of a region, or of the plane.
pub(crate) fn find(p: &Polynomial, region: Option<&Region>, driver: &Driver) -> Result<Listing> {
    let Found { set, stop, .. } = plan::solve(p, region, Some(&Goal::new(driver)), driver)?;
    driver.fitted()?;
    let listing = clusters::merge(Listing::new((p, &Scope::of(region)), set, stop, driver), driver);
    driver.fitted().map(|()| listing)
}

/// The number of roots in a region.
pub(crate) fn tally(p: &Polynomial, region: &Region, driver: &Driver) -> Result<Count> {
    let (tally, stop) = plan::count(p, region, driver)?;
    driver.fitted().map(|()| tally.into_count(p, region, stop))
}
