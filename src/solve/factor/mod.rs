//! The factor of a polynomial that belongs to a region, and the choice of a way to it.

mod product;
mod sampled;

use rug::Rational;

use crate::driver::{Driver, Need, Options, Stop};
use crate::error::Result;
use crate::refine::factor::{Start, refine, start};
use crate::trusted::answer::factors::{Factor, Factors};
use crate::trusted::ball::{Lower, Upper};
use crate::trusted::certify::factor::{Frame, Monic};
use crate::trusted::number::Gaussian;
use crate::trusted::region::{Region, Shape};
use crate::trusted::source::Polynomial;

/// For each closed region, the monic factor of `polynomial` whose roots are those in the region.
///
/// Each coefficient is a disc of radius at most 10^−digits times the largest coefficient. Regions
/// may overlap, and one with no roots has the factor 1. Fails only on bad input: a root on the
/// boundary, a limit, or too uncertain an input leaves that factor with a [`Factor::stop`].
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

/// The best that is proved of one factor, and what ended the search for a better one.
#[derive(Default)]
struct Attempt {
    best: Option<Monic>,
    stop: Option<Stop>,
}

impl Attempt {
    /// Keeps the better factor, and says whether `factor` is at least twice as good.
    fn offer(&mut self, factor: Monic) -> bool {
        let old = self.best.as_ref().map_or(Upper::INFINITY, Monic::relative_error);
        let new = factor.relative_error();
        if new < old.value() {
            self.best = Some(factor);
        }
        new.scale(1) < old.value()
    }

    fn meets(&self, tolerance: Lower) -> bool {
        self.best.as_ref().is_some_and(|factor| factor.meets(tolerance))
    }

    fn print(self, region: Option<&Region>, real: bool, driver: &Driver) -> Factor {
        let best = self.best.map(|factor| if real { factor.real() } else { factor });
        let printed = best.as_ref().and_then(|best| best.to_discs(driver.tolerance(), driver));
        let (coefficients, meets) = printed.unwrap_or_default();
        let stop = (!meets).then(|| {
            self.stop.unwrap_or_else(|| {
                let error = best.map_or(Upper::ONE, |factor| factor.relative_error().min(Upper::ONE));
                let digits = (-error.log2() * std::f64::consts::LOG10_2 - 0.1) as u32;
                Stop::Undecidable(format!(
                    "the polynomial is too uncertain for {} digits of a factor: {digits} are proved",
                    driver.options.digits
                ))
            })
        });
        Factor { region: region.cloned(), coefficients, stop }
    }
}

/// A centre, and positive radii such that the boundary of the region lies between their circles.
fn circles(region: &Region) -> Option<(Gaussian, [Rational; 2])> {
    let (centre, radii) = match &region.0 {
        Shape::Disc { centre, radius } => (centre.clone(), [radius.clone(), radius.clone()]),
        Shape::Box { .. } => {
            let [re, im] = &region.bounding_box()?;
            let [width, height] = [re, im].map(|[least, most]| (most.clone() - least) / 2_u32);
            let centre = Gaussian::new(&re[0] + width.clone(), &im[0] + height.clone());
            let corner = Upper::rational(&width).hypot(Upper::rational(&height));
            (centre, [width.min(height), corner.value().to_rational()?])
        }
        _ => return None,
    };
    radii[0].is_positive().then_some((centre, radii))
}

/// The factor with all the roots, if p has coefficients.
fn whole(p: &Polynomial, attempt: &mut Attempt, driver: &Driver) -> Result<(), Stop> {
    let tolerance = driver.tolerance();
    driver.double("factor", (32.0 - tolerance.log2()) as u32, |bits| {
        driver.reserve(Need::Factor { degree: p.degree(), bits })?;
        let all =
            p.source().coefficients(bits).map(|all| Monic::of_all(&all, driver)).transpose()?;
        let improved = all.is_some_and(|factor| attempt.offer(factor));
        Ok((attempt.meets(tolerance) || !improved && p.is_uncertain() || bits > 256 && !improved)
            .then_some(()))
    })
}

/// A splitting of p whose inner roots are those of a region between two circles.
fn splitting(
    p: &Polynomial,
    (centre, [inner, outer]): &(Gaussian, [Rational; 2]),
    driver: &Driver,
) -> Result<Option<Start>, Stop> {
    let found = start(p, &Frame::new(centre, outer), driver)?;
    match &found {
        Some(wide) if inner != outer && wide.splitting.degree() > 0 => {
            let narrow = start(p, &Frame::new(centre, inner), driver)?;
            let same = narrow.is_some_and(|n| n.splitting.degree() == wide.splitting.degree());
            Ok(found.filter(|_| same))
        }
        _ => Ok(found),
    }
}

/// Tries to find the factor without its roots.
fn without_roots(
    p: &Polynomial,
    region: &Region,
    attempt: &mut Attempt,
    driver: &Driver,
) -> Result<(), Stop> {
    let Some(circles) = circles(region) else { return Ok(()) };
    if !p.source().has_coefficients() {
        return sampled::factor(p, &circles, attempt, driver);
    }
    let Some(start) = splitting(p, &circles, driver)? else { return Ok(()) };
    match start.splitting.degree() as u64 {
        0 => attempt.best = Some(Monic::one()),
        degree if degree == p.degree() => whole(p, attempt, driver)?,
        _ => refine(p, &start, driver.tolerance(), &mut attempt.best, driver)?,
    }
    Ok(())
}

fn find(p: &Polynomial, region: &Region, driver: &Driver) -> Result<Attempt> {
    let mut attempt = Attempt::default();
    attempt.stop = without_roots(p, region, &mut attempt, driver).err();
    if !attempt.meets(driver.tolerance()) && matches!(attempt.stop, None | Some(Stop::MaxBits)) {
        product::inside(p, region, &mut attempt, driver)?;
    }
    Ok(attempt)
}

fn split(p: &Polynomial, regions: &[Region], cofactor: bool, driver: &Driver) -> Result<Factors> {
    let work = 1e6 + p.length() as f64 * 1e3;
    let attempts = driver.map(regions.len(), work, |index| find(p, &regions[index], driver));
    let attempts: Vec<Attempt> = attempts.into_iter().collect::<Result<_>>()?;
    let rest = cofactor.then(|| product::outside(p, regions, &attempts, driver)).transpose()?;
    driver.fitted()?;
    let real = |regions: &[Region]| p.is_real() && regions.iter().all(Region::is_symmetric);
    let print = |(attempt, region): (Attempt, &Region)| {
        attempt.print(Some(region), real(std::slice::from_ref(region)), driver)
    };
    Ok(Factors {
        degree: p.degree(),
        digits: driver.options.digits,
        factors: attempts.into_iter().zip(regions).map(print).collect(),
        cofactor: rest.map(|rest| rest.print(None, real(regions), driver)),
        stats: driver.stats(),
    })
}
