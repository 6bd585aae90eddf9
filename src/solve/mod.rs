//! The solvers, and the choice between them.

pub(crate) mod all;
mod clusters;
pub(crate) mod factor;
pub(crate) mod inexact;
pub(crate) mod search;
pub(crate) mod within;

use crate::driver::{Driver, Need, Options};
use crate::error::Result;
use crate::trusted::answer::{Count, Region, Roots};
use crate::trusted::source::{Form, Polynomial};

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
    find(polynomial, None, &Driver::new(options)?)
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
    find(polynomial, Some(region), &Driver::new(options)?)
}

/// [`roots`] of each polynomial, spread over the threads. Each has the time limit to itself.
///
/// ```
/// use encircle::{Options, Polynomial};
/// let batch = [Polynomial::from_descending([1, 0, -2])?, Polynomial::from_descending([2, 1])?];
/// let answers = encircle::roots_batch(&batch, &Options::new())?;
/// assert_eq!((answers[0].len(), answers[1].len()), (2, 1));
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn roots_batch(polynomials: &[Polynomial], options: &Options) -> Result<Vec<Roots>> {
    let driver = Driver::new(options)?;
    let listed = |p: &Polynomial| match &p.form {
        Form::Exact(p) => (p.top() - p.zero_roots() + 1) as u64,
        _ => 1,
    };
    Need::Answers { roots: polynomials.iter().map(listed).sum(), digits: options.digits }
        .require()?;
    let answers = driver.map(polynomials.len(), 20_000.0, |i| roots(&polynomials[i], options));
    answers.into_iter().collect()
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

pub(crate) fn find(
    polynomial: &Polynomial,
    region: Option<&Region>,
    driver: &Driver,
) -> Result<Roots> {
    let roots = match (&polynomial.form, region) {
        (Form::Exact(p), None) => all::roots(p, driver),
        (Form::Exact(p), Some(region)) => search::local_roots(p, region, driver)
            .unwrap_or_else(|| within::roots(p, region, driver)),
        (Form::Inexact(p), _) => inexact::roots(p, region, driver)?,
        (Form::Program(_) | Form::BlackBox(_), _) => search::roots(polynomial, region, driver)?,
    };
    let roots = clusters::merge(polynomial, roots, driver);
    driver.fitted().map(|()| roots)
}

pub(crate) fn tally(polynomial: &Polynomial, region: &Region, driver: &Driver) -> Result<Count> {
    let count = match &polynomial.form {
        Form::Exact(p) => Ok(search::local_count(p, region, driver)
            .unwrap_or_else(|| within::count(p, region, driver))),
        Form::Inexact(p) => inexact::count(p, region, driver),
        Form::Program(_) | Form::BlackBox(_) => search::count(polynomial, region, driver),
    };
    driver.fitted().and(count)
}
