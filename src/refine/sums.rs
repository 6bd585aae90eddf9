//! Shrinking isolated groups by power sums: boosting for one root, and jumps for a cluster.

use crate::driver::{DOUBLE, DOUBLE_DOUBLE, Driver, Stop, lambda, logarithmic_derivative_bits};
use crate::trusted::ball::{Ball, Mag, Upper};
use crate::trusted::certify::contour::{Annulus, Method, PowerSums};
use crate::trusted::certify::{GroupMut, Isolated};
use crate::tuning::Rough;
use crate::tuning::grids::suits_grids;

/// Where the values are uncertain, this many more bits tell all that there is to know.
pub(super) const UNCERTAIN_BITS: u32 = 256;
/// Newton's iteration is handed a disc that is isolated by this many times the degree.
const NEWTON_RATIO: u64 = 64;

/// No sum takes more values than this.
const MAX_SAMPLES: f64 = (1 << 22) as f64;

impl Annulus {
    /// A power of two q that makes the truncation of σ₀, …, σ_highest less than `error`, unless the
    /// annulus is too thin for that to be affordable.
    pub(crate) fn samples_for(&self, highest: usize, error: Mag) -> Option<usize> {
        let gain = -self.ratio().log2();
        let needed = highest as f64
            + ((self.polynomial().degree() as f64).log2() + 2.0 - error.log2()).max(1.0) / gain;
        (gain > 0.0 && needed < MAX_SAMPLES).then(|| (needed.ceil() as usize).next_power_of_two())
    }
}

/// The precision at which sums that are within `error` are first tried.
fn first_bits(annulus: &Annulus, error: Mag) -> u32 {
    let p = annulus.polynomial();
    let accuracy =
        (annulus.centre().upper().log2() - annulus.middle().log2()).max(0.0) - error.log2();
    match accuracy as u32 + 10 {
        ..=DOUBLE => DOUBLE,
        bits if bits <= DOUBLE_DOUBLE => DOUBLE_DOUBLE,
        _ => lambda(
            p.length(),
            accuracy + logarithmic_derivative_bits(p.degree(), annulus.ratio().to_f64()),
            0.0,
        ),
    }
}

/// [`power_sums`] for as many of the `errors` as one multipoint evaluation serves. `at(i, bits)` gives
/// an annulus.
pub(crate) fn power_sums_together(
    at: impl Fn(usize, u32) -> Annulus,
    (highest, errors): (usize, &[Mag]),
    driver: &Driver,
) -> Result<Vec<Option<PowerSums>>, Stop> {
    let mut plans = Vec::new();
    for (i, error) in errors.iter().enumerate() {
        let rough = at(i, DOUBLE);
        let (p, bits) = (rough.polynomial(), first_bits(&rough, *error).max(DOUBLE_DOUBLE));
        let samples = rough.samples_for(highest, error.scale(-1));
        let is_suited = |&samples: &usize| {
            p.exact().is_some_and(|p| suits_grids(p, samples * errors.len(), bits.into()))
        };
        plans.extend(samples.filter(is_suited).map(|samples| ((p.identity(), samples), bits, i)));
    }
    plans.sort_unstable();
    let mut found: Vec<_> = errors.iter().map(|_| None).collect();
    for plans in plans.chunk_by(|a, b| a.0 == b.0) {
        let ((_, samples), bits, _) = plans[plans.len() - 1];
        let annuli: Vec<_> = plans.iter().map(|plan| at(plan.2, bits)).collect();
        let all = Annulus::power_sums_of_many(&annuli, highest, (samples, bits), driver)?;
        for (&(.., i), sums) in plans.iter().zip(all) {
            found[i] = sums.sums().iter().all(|sum| sum.radius() <= errors[i]).then_some(sums);
        }
    }
    Ok(found)
}

/// Balls around σ₀, …, σ_highest that are within `error`, or as near as an uncertain p allows.
/// `None` if the annulus is too thin. `at(bits)` gives the annulus with a centre of those bits.
pub(crate) fn power_sums(
    at: impl Fn(u32) -> Annulus,
    (highest, error): (usize, Mag),
    method: Method,
    driver: &Driver,
) -> Result<Option<PowerSums>, Stop> {
    let rough = at(DOUBLE);
    let Some(samples) = rough.samples_for(highest, error.scale(-1)) else { return Ok(None) };
    let p = rough.polynomial();
    let estimate = first_bits(&rough, error);
    driver.double(Annulus::STAGE, estimate, |bits| {
        let found = at(bits).power_sums(highest, samples, (bits, method), driver)?;
        let is_futile =
            p.has_fixed_precision() || p.is_uncertain() && bits > estimate + UNCERTAIN_BITS;
        let is_sharp = found.sums().iter().all(|sum| sum.radius() <= error);
        Ok((is_sharp || is_futile).then_some(Some(found)))
    })
}

/// σ₁, to place the mean of the inner roots to within `error`, or as well as an
/// uncertain p allows. `None` if the annulus is too thin.
fn first_sum(annulus: &Annulus, error: Mag, driver: &Driver) -> Result<Option<PowerSums>, Stop> {
    let goal = (1, error.over(annulus.middle()));
    let sums = power_sums(|_| annulus.clone(), goal, Method::Evaluation, driver)?;
    Ok(sums.filter(|found| found.sums()[1].is_finite()))
}

/// Isolation boosting: σ₁, to where the disc around the mean of one root is `ratio`-isolated.
pub(crate) fn boost(
    annulus: &Annulus,
    ratio: Mag,
    driver: &Driver,
) -> Result<Option<PowerSums>, Stop> {
    let error = (annulus.outer() - annulus.inner()).value().over(ratio);
    first_sum(annulus, error, driver)
}

/// Raises the isolation of a simple root until Newton's iteration is sure to converge.
pub(super) fn boost_for_newton(root: &mut GroupMut, driver: &Driver) -> Result<(), Stop> {
    let ratio = Upper::count(root.factor().degree()) * Upper::count(NEWTON_RATIO);
    if let Some(boosted) =
        boost(&Annulus::around(root), ratio.value(), driver)?.and_then(|sums| sums.boosted())
    {
        root.narrow(&boosted);
    }
    Ok(())
}

/// Shrinks the ball of a cluster until its radius is at most `target` of it, and says if it did.
///
/// Each jump goes to the mean of the roots, and squares the last factor of gain, so a multiple
/// root is approached quadratically. It ends when the roots are too far apart to gain a factor of 4.
pub(crate) fn tighten(
    group: &mut GroupMut,
    target: impl Fn(&Isolated) -> Mag,
    driver: &Driver,
) -> Result<bool, Stop> {
    let mut jump = 2;
    while group.ball().radius() > target(group) {
        let radius = group.ball().radius().value().scale(-jump).max(target(group).scale(-1));
        let mean = first_sum(&Annulus::around(group), radius.scale(-4), driver)?.map(|found| {
            let on_axis =
                group.factor().is_real() && !group.ball().imaginary_part().excludes_zero();
            if on_axis { found.mean().real_part() } else { found.mean() }
        });
        if mean.map_or(Ok(false), |mean| group.confine(&mean, radius, driver))? {
            jump *= 2;
        } else if jump > 2 {
            jump /= 2;
        } else {
            return Ok(false);
        }
    }
    Ok(true)
}
