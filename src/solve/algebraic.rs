//! Roots as exact numbers, and the signs of several polynomials at them.

use super::finish::Found;
use super::{all, plan};
use crate::driver::{Driver, Options, Stop};
use crate::error::{Error, Result};
use crate::guess::small;
use crate::limits::{MAX_FIELD_DEGREE, MAX_NORM_DEGREE};
use crate::refine::shrink;
use crate::trusted::answer::algebraic::{Algebraic, SignTable, Solver};
use crate::trusted::certify::cover::Squarefree;
use crate::trusted::certify::{Isolated, Member, RootSet};
use crate::trusted::number::Number;
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;

const SOLVER: Solver =
    Solver { shrink, all: |p, tolerance, driver| whole(all::isolate(p, tolerance, driver)) };

/// The set, if it has all the roots of its scope in their places.
fn whole(Found { set, stop, .. }: Found) -> Result<RootSet, Stop> {
    let is_whole = set.covers() && set.members().iter().all(Member::is_placed);
    stop.or_else(|| (!is_whole).then(Stop::near_boundary)).map_or(Ok(set), Err)
}

/// The roots of a program from its values, which need far fewer bits than its expansion `exact` does,
/// if they are simple and not 0.
fn by_values(
    p: &Polynomial,
    exact: &Polynomial,
    region: Option<&Region>,
    driver: &Driver,
) -> Option<RootSet> {
    (!p.source().has_coefficients()).then_some(())?;
    // Values are slow at a multiple root.
    Squarefree::factors_of(exact, driver).ok()?.iter().all(|factor| factor.1 == 1).then_some(())?;
    let set = whole(plan::solve(p, region, None, driver).ok()?).ok()?.restated(exact);
    let is_plain = |root: &Isolated| {
        root.is_simple() && root.factor().exact().is_some() && !root.ball().lower().is_zero()
    };
    Some(set).filter(|set| set.groups().all(is_plain))
}

/// The roots of a region or of the plane, each isolated as a root of an exact polynomial.
fn exact_roots(
    p: &Polynomial,
    region: Option<&Region>,
    driver: &Driver,
) -> Result<Result<RootSet, Stop>> {
    Ok(whole(match p.exact().map(|_| p.clone()).or_else(|| p.expanded(driver)) {
        Some(exact) => match by_values(p, &exact, region, driver) {
            Some(set) => Found::new(set, None),
            None => plan::solve(&exact, region, None, driver)?,
        },
        None if p.is_algebraic() => {
            plan::among_all_roots(p, region, None, driver).finished(None, driver)
        }
        None => {
            if let Err(stop) = driver.check() {
                return Ok(Err(stop));
            }
            return Err(Error::invalid(format!(
                "exact roots need all the coefficients, as fractions or as algebraic numbers whose field has \
                 a degree of at most {MAX_FIELD_DEGREE}, which times that of the polynomial is at most {MAX_NORM_DEGREE}"
            )));
        }
    }))
}

/// The distinct roots of a region or of the plane in their order, with their multiplicities.
pub(crate) fn numbers(
    p: &Polynomial,
    region: Option<&Region>,
    driver: &Driver,
) -> Result<Vec<(Algebraic, u64)>> {
    let roots = exact_roots(p, region, driver)?
        .and_then(|set| Algebraic::in_order(Algebraic::of_set(set, SOLVER, driver)?, driver));
    driver.fitted().and_then(|()| roots.map_err(Stop::into_error))
}

/// The distinct real roots of `polynomial` as exact numbers, in increasing order, with their
/// multiplicities.
///
/// Fails unless the coefficients are exact or algebraic, and at a limit of `options`.
///
/// ```
/// let roots = encircle::real_roots(&"(x^2 - 2)*(x - 1)^3".parse()?, &encircle::Options::new())?;
/// assert!(roots[1].0 == 1 && roots[1].1 == 3 && roots[2].0 > 1.41);
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn real_roots(polynomial: &Polynomial, options: &Options) -> Result<Vec<(Algebraic, u64)>> {
    let driver = &Driver::new(options)?;
    let quick = driver
        .check()
        .ok()
        .and_then(|()| Algebraic::real_in_lanes(polynomial, small::of_one, SOLVER));
    quick.map_or_else(|| numbers(polynomial, Some(&Region::real_line()), driver), Ok)
}

/// All the distinct roots, as [`real_roots`] gives the real ones.
///
/// The real roots come first. The others follow in order of Re z + π·2⁻¹⁰⁰·|Im z|, which is that of
/// their real parts unless those nearly agree. Only conjugates tie, and then the lower one is first.
///
/// ```
/// let options = encircle::Options::new();
/// let roots = encircle::algebraic_roots(&"x^3 - 8".parse()?, &options)?;
/// assert!(roots[0].0 == 2 && roots[1].0 == roots[2].0.conj());
/// assert_eq!(roots[1].0.to_complex64(&options)?, encircle::Complex64::new(-1.0, -(3_f64.sqrt())));
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn algebraic_roots(
    polynomial: &Polynomial,
    options: &Options,
) -> Result<Vec<(Algebraic, u64)>> {
    numbers(polynomial, None, &Driver::new(options)?)
}

/// The real roots of all the `polynomials` in an interval or on the real line, in disjoint intervals of
/// at most `width`, with the multiplicity and the sign of each polynomial at each. An infinite `width`
/// asks for isolation alone.
///
/// Fails unless the coefficients are real, and exact or algebraic.
///
/// ```
/// use encircle::{Options, Region};
/// let polynomials = ["x^2 - 2".parse()?, "x^4 - 4".parse()?, "x - 1".parse()?];
/// let table = encircle::isolate(&polynomials, &Region::real_line(), f64::INFINITY, &Options::new())?;
/// let last = &table.rows()[2];
/// assert!(last.multiplicities() == [1, 1, 0] && last.signs()[2].is_gt());
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn isolate(
    polynomials: &[Polynomial],
    region: &Region,
    width: impl Number,
    options: &Options,
) -> Result<SignTable> {
    let driver = &Driver::new(options)?;
    SignTable::new(
        (polynomials, region),
        width,
        |p| exact_roots(p, Some(region), driver),
        (SOLVER, driver),
    )
}

impl Algebraic {
    /// Any exact number. Fails on NaN and infinities.
    ///
    /// ```
    /// assert!(encircle::Algebraic::new(0.5)? == "sin(pi/6)".parse::<encircle::Algebraic>()?);
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn new(value: impl Number) -> Result<Self> {
        Self::of_number(value, SOLVER)
    }
}
