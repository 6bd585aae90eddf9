//! The factor of a polynomial that belongs to a region, and the choice of a way to it.

mod product;
mod sampled;
mod trivial;

use crate::driver::{Driver, Options, Stop};
use crate::error::Result;
use crate::refine::factor::{refine, start};
use crate::trusted::answer::Factoring;
use crate::trusted::answer::factors::Factors;
use crate::trusted::certify::factor::{Frame, Splitting};
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;

/// For each closed region, the monic factor of `polynomial` whose roots are those in the region.
///
/// Each coefficient is a disc of radius at most 10^−digits times the largest coefficient. Regions
/// may overlap, and one with no roots has the factor 1. Fails only on bad input: a root on the
/// boundary, a limit, or too uncertain an input leaves that factor with a [`Factor::stop`](crate::Factor::stop).
///
/// ```
/// use encircle::{Options, Polynomial, Region};
/// let p: Polynomial = "(x^2 + x/2 + 1/8) * (x^5 - 40)".parse()?;
/// let factors = encircle::factor(&p, &[Region::disc(0, 1)?], &Options::new().digits(30))?;
/// assert!(factors.is_complete());
/// assert_eq!(factors[0].to_complex64(), [0.125.into(), 0.5.into(), 1.0.into()]);
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn factor(polynomial: &Polynomial, regions: &[Region], options: &Options) -> Result<Factors> {
    split(polynomial, regions, false, &Driver::new(options)?)
}

/// [`factor`], and also the monic cofactor whose roots lie in none of the regions.
///
/// If the regions share no root, the polynomial is its leading coefficient times all the factors
/// and the cofactor.
///
/// ```
/// use encircle::{Options, Polynomial, Region};
/// let p: Polynomial = "3 * (x^2 - 2) * (x^2 + 1)".parse()?;
/// let factors = encircle::factor_with_cofactor(&p, &[Region::real_line()], &Options::new())?;
/// assert_eq!(factors.cofactor().unwrap().to_complex64(), [1.0.into(), 0.0.into(), 1.0.into()]);
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn factor_with_cofactor(
    polynomial: &Polynomial,
    regions: &[Region],
    options: &Options,
) -> Result<Factors> {
    split(polynomial, regions, true, &Driver::new(options)?)
}

/// Sets out to find the factor without its roots. Returns a splitting on a circle around the region, if
/// Newton's iteration is to go on from it. A box takes another on a circle inside it, to show that
/// the first has no other roots.
fn without_roots(
    p: &Polynomial,
    factor: &mut Factoring,
    driver: &Driver,
) -> Result<Option<Splitting>, Stop> {
    let Some(circles) = factor.circles().filter(|_| !factor.meets(driver.tolerance())) else {
        return Ok(None);
    };
    let (centre, (inner, outer)) = (circles.centre().clone(), circles.radii());
    if !p.source().has_coefficients() {
        return sampled::factor(factor, &centre, (inner, outer), driver).map(|()| None);
    }
    let split = |radius| start(p, &Frame::new(&centre, radius), driver);
    let Some(wide) = split(outer.value())? else { return Ok(None) };
    if !factor.add_count(&wide.annulus())
        && let Some(narrow) = split(inner.value())?
    {
        factor.add_count(&narrow.annulus());
    }
    trivial::factor(factor, driver)?;
    Ok(factor.degree().filter(|&degree| 0 < degree && degree < p.degree()).map(|_| wide))
}

/// Finds the factors by splittings where those serve, and else from their roots.
fn inside(p: &Polynomial, factors: &mut [Factoring], driver: &Driver) -> Result<()> {
    let (work, tolerance) = (1e6 + p.length() as f64 * 1e3, driver.tolerance());
    let is_early = product::suits_together(p, factors.len(), false, driver);
    if is_early {
        product::together(p, factors, driver)?;
    }
    let mut splittings: Vec<Option<Splitting>> = factors.iter().map(|_| None).collect();
    driver.for_each(
        &mut Vec::from_iter(factors.iter_mut().zip(&mut splittings)),
        work,
        |(factor, splitting)| match without_roots(p, factor, driver) {
            Ok(found) => **splitting = found,
            Err(stop) => factor.stop = Some(stop),
        },
    );
    // A region without a splitting may hold any number of the roots.
    let wanted = factors.iter().zip(&splittings).filter(|(factor, _)| !factor.meets(tolerance));
    let wanted = wanted
        .map(|(_, splitting)| splitting.as_ref().map_or(p.degree() / 8, |own| own.degree() as u64));
    if !is_early
        && product::suits_together(
            p,
            factors.len(),
            wanted.fold(0, u64::saturating_add) > p.degree() / 3,
            driver,
        )
    {
        product::together(p, factors, driver)?;
    }
    let pairs = factors.iter_mut().zip(&splittings).filter(|(factor, _)| !factor.meets(tolerance));
    refine(pairs.filter_map(|(factor, splitting)| Some((factor, splitting.as_ref()?))), driver);
    drop(splittings);
    let mut outcomes: Vec<_> = factors.iter_mut().map(|factor| (factor, Ok(()))).collect();
    driver.for_each(&mut outcomes, work, |(factor, outcome)| {
        if !factor.meets(tolerance) && matches!(factor.stop, None | Some(Stop::MaxBits)) {
            *outcome = product::factor(factor, driver);
        }
    });
    outcomes.into_iter().try_for_each(|(_, outcome)| outcome)
}

fn outside(p: &Polynomial, factors: &[Factoring], driver: &Driver) -> Result<Factoring> {
    let mut cofactor = Factoring::outside(p, factors);
    match factors.iter().find(|factor| !factor.error().is_finite()) {
        Some(unproved) => cofactor.stop = unproved.stop.clone(),
        None => product::factor(&mut cofactor, driver)?,
    }
    Ok(cofactor)
}

fn split(p: &Polynomial, regions: &[Region], cofactor: bool, driver: &Driver) -> Result<Factors> {
    let mut factors: Vec<_> = regions.iter().map(|region| Factoring::inside(p, region)).collect();
    inside(p, &mut factors, driver)?;
    let cofactor = cofactor.then(|| outside(p, &factors, driver)).transpose()?;
    driver.fitted()?;
    Ok(Factors::new((p, regions), factors, cofactor, driver))
}
