//! The algorithms of Pan, Tsigaridas, Zaderman and Zhao, *Accelerated Approximation of the Complex
//! Roots and Factors of a Univariate Polynomial*, one function each.
//!
//! [`roots`](crate::roots), [`count`](crate::count) and [`refine`](crate::refine()) choose among
//! these steps by themselves. Here they can be run one at a time, on a polynomial in any form.
//! `docs/paper.md` maps the paper to this module, and lists where we depart from it.
//!
//! ```
//! use encircle::{Disc, Options, Polynomial, paper, paper::Decided};
//! let p = Polynomial::from_descending([1, 0, 0, 0, -1, -1])?;
//! let options = Options::new().digits(30);
//! let disc = Disc::around(1, 0.5)?;
//! assert_eq!(paper::quadrant_winding(&p, &disc, &options).decided()?, 1);
//! let isolated = paper::isolate(&p, &disc, &options).decided()?;
//! let boosted = paper::boost(&isolated, 3 * p.degree(), &options).decided()?;
//! let root = paper::newton(&boosted, &options).decided()?;
//! assert!(root.disc().re().to_string().starts_with("1.16730397826141868425604589"));
//! # Ok::<(), encircle::Error>(())
//! ```

mod isolation;
mod power_sums;
mod radii;
mod winding;

pub use isolation::{Isolation, boost, isolate, newton};
pub use power_sums::{
    corrected_precision, power_sums_by_evaluation, power_sums_by_folding, power_sums_of_many,
    working_precision,
};
pub use radii::{Shell, root_radii};
pub use winding::{excludes, octant_winding, quadrant_winding};

pub use crate::solve::quadtree;

use crate::driver::{Driver, Options, Stop};
use crate::error::{Error, ErrorKind, Result};

/// What a step proved, or why it could not. Bad input is an [`Error`] instead.
pub type Decision<T> = std::result::Result<T, Stop>;

/// Takes the result of a step with one `?`, for callers who treat an undecided step as a failure.
///
/// ```
/// use encircle::paper::{self, Decided};
/// use encircle::{Disc, ErrorKind, Options};
/// let (p, options) = ("x^2 - 1".parse()?, Options::new());
/// assert_eq!(paper::quadrant_winding(&p, &Disc::around(0, 2)?, &options).decided()?, 2);
/// let on_circle = paper::isolate(&p, &Disc::around(0, 1)?, &options).decided();
/// assert_eq!(on_circle.unwrap_err().kind(), ErrorKind::Undecided);
/// # Ok::<(), encircle::Error>(())
/// ```
pub trait Decided<T> {
    /// What was proved. A [`Stop`] becomes an error of the kind [`ErrorKind::Undecided`].
    fn decided(self) -> Result<T>;
}

impl<T> Decided<T> for Result<Decision<T>> {
    fn decided(self) -> Result<T> {
        self?.map_err(|stop| Error::new(ErrorKind::Undecided, stop.to_string()))
    }
}

/// Runs one step within the limits of `options`.
fn drive<T>(options: &Options, step: impl FnOnce(&Driver) -> Decision<T>) -> Result<Decision<T>> {
    let driver = Driver::new(options)?;
    let decision = step(&driver);
    driver.fitted().map(|()| decision)
}
