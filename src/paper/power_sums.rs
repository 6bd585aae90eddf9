//! Power sums of the roots in an isolated disc, and the paper's estimate of precision.

use super::{Decision, Isolation, drive, undecided};
use crate::driver::{Driver, Need, Options};
use crate::error::{Error, Result};
use crate::trusted::answer::Disc;
use crate::trusted::ball::{Arithmetic, Ball, Mag, MpBall, WideBall};
use crate::trusted::certify::contour::Annulus;
use crate::trusted::certify::printed::print;
use crate::trusted::number::with_default_float_mode;
use crate::trusted::source::black_box::Rescaled;
use crate::trusted::source::{Form, Polynomial};

/// No more power sums than this are computed, and no more coefficients are folded.
const MOST_TERMS: usize = 1 << 20;

/// The paper's λ = ℓ + τ·lg 8d + 1.5·lg²d + 6.5·lg d + 4·lg lg d + 18, for the degree d,
/// coefficients of τ bits and an error of 2^−ℓ.
///
/// It can be too small, so the power sums take it as a first estimate and double it as needed.
///
/// ```
/// assert_eq!(encircle::paper::working_precision(256, 0, 53), 231);
/// ```
pub fn working_precision(degree: u64, coefficient_bits: u32, accuracy_bits: u32) -> u32 {
    with_default_float_mode(|| {
        let lg = (degree.max(2) as f64).log2();
        let growth =
            f64::from(coefficient_bits) * (lg + 3.0) + (1.5 * lg + 6.5) * lg + 4.0 * lg.log2();
        (f64::from(accuracy_bits) + growth + 18.0).ceil() as u32
    })
}

/// Runs `sums(annulus, samples, bits)` at rising precision, and states the sums it returns.
fn compute(
    isolated: &Isolation,
    highest: usize,
    driver: &Driver,
    sums: impl Fn(&Annulus, usize, u32) -> Decision<Vec<MpBall>>,
) -> Decision<Vec<Disc>> {
    let (p, disc) = (&isolated.p, isolated.disc());
    let (centre, radius) = disc.to_balls();
    let rough = isolated.annulus.recentred(&centre);
    let shrinkage = (radius.lower() / rough.middle()).min(Mag::ONE);
    let error = (driver.tolerance() * shrinkage.pow(highest as u64)).scale(-2);
    let samples = rough.samples_for(p.degree(), highest, error.scale(-2));
    let samples = samples.ok_or_else(|| undecided("the annulus is too thin for power sums"))?;
    let height = if let Form::Exact(exact) = &p.form { exact.height_bits() } else { 0 };
    let lambda = working_precision(p.degree(), height, -error.log2() as u32);
    driver.double("power sums", lambda, |bits| {
        let centre = MpBall::from_decimals(&disc.re, &disc.im, bits + centre.bits());
        let annulus = isolated.annulus.recentred(&centre);
        driver.reserve(Need::Coefficients { count: 4 * samples as u64, bits })?;
        let scaled = sums(&annulus, samples, bits)?;
        if scaled.iter().any(|sum| sum.radius() > error) {
            let futile = p.is_uncertain() && bits > 4 * lambda;
            return if futile {
                Err(undecided("the values are too uncertain for the digits asked for"))
            } else {
                Ok(None)
            };
        }
        let rho = WideBall::from_mag(annulus.middle()).to_mp().with_bits(bits);
        let state = |(sum, g): (&MpBall, u64)| {
            let resolution = (driver.tolerance() * radius.lower().pow(g)).scale(-2);
            driver.check()?;
            let printed = print(&sum.times(&rho.pow(g)).into(), resolution.value());
            Ok(printed.ok_or_else(|| undecided("a sum is too large or too small to print"))?.disc)
        };
        scaled.iter().zip(0..).map(state).collect::<Decision<_>>().map(Some)
    })
}

fn check(what: &str, count: u64) -> Result<()> {
    if count > MOST_TERMS as u64 {
        return Err(Error::limit(format!("{what} {count} is past the limit of {MOST_TERMS}")));
    }
    Ok(())
}

fn by_evaluation(isolated: &Isolation, highest: usize, driver: &Driver) -> Decision<Vec<Disc>> {
    compute(isolated, highest, driver, |annulus, samples, bits| {
        annulus.power_sums(&Rescaled(&isolated.p), highest, samples, bits, driver)
    })
}

/// Discs around σ₀, …, σ_highest, where σ_g = Σ (z − c)^g over the roots z in the disc D(c, R).
/// The radius for σ_g is at most 10^−digits·R^g, and includes the truncation bound.
///
/// They are a transform of p′/p at q points of a circle inside the annulus, so p may be a black box.
///
/// ```
/// use encircle::{Disc, Options, Polynomial, paper};
/// let p = Polynomial::from_descending([4, -13, 3])?; // roots 1/4 and 3
/// let disc = Disc::new("0".parse()?, "0".parse()?, "0.5".parse()?)?;
/// let isolated = paper::isolate(&p, &disc, &Options::new())??;
/// let sums = paper::power_sums_by_evaluation(&isolated, 2, &Options::new())??;
/// assert_eq!(sums[2].re().to_f64(), 0.0625);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn power_sums_by_evaluation(
    isolated: &Isolation,
    highest: usize,
    options: &Options,
) -> Result<Decision<Vec<Disc>>> {
    check("the power", highest as u64)?;
    drive(options, |driver| by_evaluation(isolated, highest, driver))
}

/// [`power_sums_by_evaluation`] for each of many discs, spread over the threads.
///
/// ```
/// use encircle::{Disc, Options, Polynomial, paper};
/// let (p, options) = (Polynomial::from_descending([4, -13, 3])?, Options::new());
/// let mut discs = Vec::new();
/// for re in ["0", "3.25"] {
///     let disc = Disc::new(re.parse()?, "0".parse()?, "0.5".parse()?)?;
///     discs.push(paper::isolate(&p, &disc, &options)??);
/// }
/// let sums = paper::power_sums_of_many(&discs, 1, &options)??;
/// assert_eq!(sums[1][1].re().to_f64(), 3.0 - 3.25);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn power_sums_of_many(
    discs: &[Isolation],
    highest: usize,
    options: &Options,
) -> Result<Decision<Vec<Vec<Disc>>>> {
    check("the power", highest as u64)?;
    drive(options, |driver| {
        driver
            .map(discs.len(), 1e6, |i| by_evaluation(&discs[i], highest, driver))
            .into_iter()
            .collect()
    })
}

/// The coefficients of p(c + ρt). Around 0, known coefficients need only be scaled.
fn shifted(p: &Polynomial, annulus: &Annulus, bits: u32, driver: &Driver) -> Decision<Vec<MpBall>> {
    let rho = WideBall::from_mag(annulus.middle()).to_mp().with_bits(bits);
    let (centre, count) = (annulus.centre().with_bits(bits), p.degree() as usize + 1);
    let mut all = match &p.form {
        Form::Exact(exact) => exact.balls(bits),
        Form::Inexact(inexact) => inexact.coefficients(bits).to_vec(),
        Form::Program(_) | Form::BlackBox(_) => {
            return Ok(p.taylor_coefficients(&centre, &rho, count));
        }
    };
    all.iter_mut().filter(|a| a.bits() < bits).for_each(|a| *a = a.with_bits(bits));
    // Each pass of Horner's rule leaves one more coefficient of p(c + t).
    for first in (0..count - 1).take_while(|_| !centre.upper().is_zero()) {
        for power in (first..count - 1).rev() {
            driver.check_at(power - first)?;
            all[power] = centre.times(&all[power + 1]) + &all[power];
        }
    }
    let (mut scale, mut last) = (rho.integer(1), 0);
    for (power, a) in all.iter_mut().enumerate().filter(|(_, a)| !a.upper().is_zero()) {
        driver.check()?;
        (scale, last) = (scale * rho.pow((power - last) as u64), power);
        *a = scale.times(a);
    }
    Ok(all)
}

/// The same sums as [`power_sums_by_evaluation`], from the coefficients: p and p′ are folded modulo
/// x^q − 1, and three transforms of length q do the rest.
///
/// That takes O(d + q·log q) operations for a disc around 0. Any other disc is first moved there,
/// in O(d²).
///
/// ```
/// use encircle::{Disc, Options, Polynomial, paper};
/// let p = Polynomial::from_descending([4, -13, 3])?; // roots 1/4 and 3
/// let disc = Disc::new("0".parse()?, "0".parse()?, "0.5".parse()?)?;
/// let isolated = paper::isolate(&p, &disc, &Options::new())??;
/// assert_eq!(paper::power_sums_by_folding(&isolated, 1, &Options::new())??[1].re().to_f64(), 0.25);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn power_sums_by_folding(
    isolated: &Isolation,
    highest: usize,
    options: &Options,
) -> Result<Decision<Vec<Disc>>> {
    check("the power", highest as u64)?;
    check("the degree", isolated.p.degree())?;
    drive(options, |driver| {
        compute(isolated, highest, driver, |annulus, samples, bits| {
            driver.reserve(Need::Coefficients { count: isolated.p.degree(), bits })?;
            let shifted = shifted(&isolated.p, annulus, bits, driver)?;
            annulus.folded_power_sums(&shifted, highest, samples, driver)
        })
    })
}
