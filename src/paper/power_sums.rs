//! Power sums of the roots in an isolated disc, and the paper's estimate of precision.

use super::isolation::too_thin;
use super::{Decision, Isolation, drive};
use crate::driver::{Driver, Options, Stop, lambda, logarithmic_derivative_bits};
use crate::error::Result;
use crate::limits::at_most;
use crate::refine::sums::{power_sums, power_sums_together};
use crate::trusted::answer::Disc;
use crate::trusted::answer::decimal_disc::print;
use crate::trusted::ball::{Arithmetic, Ball, Mag, MpBall, WideBall};
use crate::trusted::certify::contour::{Annulus, Method, PowerSums};
use crate::trusted::number::with_default_float_mode;

/// No more power sums than this are computed, and no more coefficients are folded.
const MOST_TERMS: u64 = 1 << 20;

/// The paper's λ = ℓ + τ·lg 8d + 1.5·lg²d + 6.5·lg d + 4·lg lg d + 18, for the degree d,
/// coefficients of τ bits and an error of 2^−ℓ.
///
/// It ignores how small p can be on the circle, so it can be far too low. The solver starts from
/// [`corrected_precision`].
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

/// The λ that the solver starts from: ℓ + lg(1/m) + 2·lg(d + 1) + lg(1 + d/(1 − r)) + 1, for the
/// degree d, an error of 2^−ℓ and a circle on which the normalised |p| is at least m. The roots inside
/// are within r < 1 of its centre, and the others beyond 1/r.
///
/// ```
/// assert_eq!(encircle::paper::corrected_precision(256, 255.4, 0.5, 53), 335);
/// ```
pub fn corrected_precision(
    degree: u64,
    cancelled_bits: f64,
    ratio: f64,
    accuracy_bits: u32,
) -> u32 {
    with_default_float_mode(|| {
        let accuracy = f64::from(accuracy_bits) + logarithmic_derivative_bits(degree, ratio);
        lambda(degree, accuracy, cancelled_bits)
    })
}

impl Isolation {
    /// Its annulus, around the centre of the disc to these `bits`.
    fn centred(&self, bits: u32) -> Annulus {
        let (disc, own) = (self.disc(), self.disc().centre_ball().bits());
        self.annulus.recentred(&MpBall::from_decimals(&disc.re, &disc.im, bits + own))
    }

    /// The error that the sums of that annulus may have.
    fn allowed_error(&self, highest: usize, driver: &Driver) -> Mag {
        let share = (self.disc().radius_ball().lower() / self.centred(53).middle()).min(Mag::ONE);
        (driver.tolerance() * share.pow(highest as u64)).scale(-2).value()
    }
}

/// The sums of the roots in an isolated disc, as decimal discs in its own units. They may be `known`.
fn compute(
    (isolated, known): (&Isolation, Option<&PowerSums>),
    highest: usize,
    method: Method,
    driver: &Driver,
) -> Decision<Vec<Disc>> {
    let (radius, tolerance) = (isolated.disc().radius_ball().lower(), driver.tolerance());
    let error = isolated.allowed_error(highest, driver);
    let found = match known {
        Some(known) => known,
        None => &power_sums(|bits| isolated.centred(bits), (highest, error), method, driver)?
            .ok_or_else(too_thin)?,
    };
    if found.sums().iter().any(|sum| sum.radius() > error) {
        return Err(Stop::undecidable("the values are too uncertain for the digits asked for"));
    }
    let rho =
        WideBall::from_mag(found.annulus().middle()).to_mp().with_bits(found.sums()[0].bits() + 16);
    let state = |(sum, g): (&MpBall, u64)| {
        driver.check()?;
        let printed =
            print(&sum.times(&rho.pow(g)).into(), (tolerance * radius.pow(g)).scale(-2).value());
        Ok(printed
            .ok_or_else(|| Stop::undecidable("a sum is too large or too small to print"))?
            .disc)
    };
    found.sums().iter().zip(0..).map(state).collect()
}

fn check(what: &str, count: u64) -> Result<()> {
    at_most(count, MOST_TERMS, format_args!("{what} {count} is"), "")
}

/// Discs around σ₀, …, σ_highest, where σ_g = Σ (z − c)^g over the roots z in the disc D(c, R).
/// The radius for σ_g is at most 10^−digits·R^g, and includes the truncation bound.
///
/// They are a transform of p′/p at q points of a circle inside the annulus, so p may be a black box.
///
/// ```
/// use encircle::{Disc, Options, Polynomial, paper, paper::Decided};
/// let p = Polynomial::from_descending([4, -13, 3])?; // roots 1/4 and 3
/// let disc = Disc::around(0, 0.5)?;
/// let isolated = paper::isolate(&p, &disc, &Options::new()).decided()?;
/// let sums = paper::power_sums_by_evaluation(&isolated, 2, &Options::new()).decided()?;
/// assert_eq!(sums[2].re().to_f64(), 0.0625);
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn power_sums_by_evaluation(
    isolated: &Isolation,
    highest: usize,
    options: &Options,
) -> Result<Decision<Vec<Disc>>> {
    check("the power", highest as u64)?;
    drive(options, |driver| compute((isolated, None), highest, Method::Evaluation, driver))
}

/// [`power_sums_by_evaluation`] for each of many discs. Those of one exact polynomial of high degree
/// share a multipoint evaluation, in nearly linear time.
///
/// ```
/// use encircle::{Disc, Options, Polynomial, paper, paper::Decided};
/// let (p, options) = (Polynomial::from_descending([4, -13, 3])?, Options::new());
/// let mut discs = Vec::new();
/// for re in ["0", "3.25"] {
///     let disc = Disc::new(re.parse()?, "0".parse()?, "0.5".parse()?)?;
///     discs.push(paper::isolate(&p, &disc, &options).decided()?);
/// }
/// let sums = paper::power_sums_of_many(&discs, 1, &options).decided()?;
/// assert_eq!(sums[1][1].re().to_f64(), 3.0 - 3.25);
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn power_sums_of_many(
    discs: &[Isolation],
    highest: usize,
    options: &Options,
) -> Result<Decision<Vec<Vec<Disc>>>> {
    check("the power", highest as u64)?;
    drive(options, |driver| {
        let errors: Vec<Mag> =
            discs.iter().map(|disc| disc.allowed_error(highest, driver)).collect();
        let known =
            power_sums_together(|i, bits| discs[i].centred(bits), (highest, &errors), driver)?;
        let each =
            |i: usize| compute((&discs[i], known[i].as_ref()), highest, Method::Evaluation, driver);
        driver.map(discs.len(), 1e6, each).into_iter().collect()
    })
}

/// The same sums as [`power_sums_by_evaluation`], from the coefficients: p and p′ are folded modulo
/// x^q − 1, and three transforms of length q do the rest.
///
/// That takes O(d + q·log q) operations for a disc around 0. Any other disc is first moved there,
/// in O(d²).
///
/// ```
/// use encircle::{Disc, Options, Polynomial, paper, paper::Decided};
/// let p = Polynomial::from_descending([4, -13, 3])?; // roots 1/4 and 3
/// let disc = Disc::around(0, 0.5)?;
/// let isolated = paper::isolate(&p, &disc, &Options::new()).decided()?;
/// assert_eq!(paper::power_sums_by_folding(&isolated, 1, &Options::new()).decided()?[1].re().to_f64(), 0.25);
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn power_sums_by_folding(
    isolated: &Isolation,
    highest: usize,
    options: &Options,
) -> Result<Decision<Vec<Disc>>> {
    check("the power", highest as u64)?;
    check("the degree", isolated.annulus.polynomial().degree())?;
    drive(options, |driver| compute((isolated, None), highest, Method::Folding, driver))
}
