//! Isolated discs: the check, boosting, and Newton's iteration.

use super::{Decision, drive};
use crate::driver::{Options, Stop};
use crate::error::Result;
use crate::refine::sums;
use crate::solve::finish;
use crate::trusted::answer::decimal_disc::print;
use crate::trusted::answer::{Disc, Goal, Root};
use crate::trusted::ball::{Ball, Lower, Mag, Upper};
use crate::trusted::certify::contour::{Annulus, Sampling};
use crate::trusted::number::with_default_float_mode;
use crate::trusted::source::Polynomial;
use crate::tuning::Rough;

/// Follows a circle to within 2⁻⁴⁸ of a root.
const PATIENT: Sampling = Sampling::new(48, 1 << 14);

/// A disc with a proof that no root lies between its circle and one `ratio` times as large.
///
/// It remembers its polynomial. See [`isolate`] for an example.
#[derive(Clone, Debug)]
pub struct Isolation {
    pub(super) annulus: Annulus,
    disc: Disc,
    ratio: Lower,
}

impl Isolation {
    /// States an annulus for a decimal disc with the same roots.
    fn new(annulus: Annulus, disc: Disc) -> Self {
        let ratio = annulus.recentred(&disc.centre_ball()).outer() / disc.radius_ball().upper();
        Self { annulus, disc, ratio }
    }

    /// The disc.
    pub fn disc(&self) -> &Disc {
        &self.disc
    }

    /// The number of roots in the disc, with multiplicity.
    pub fn count(&self) -> u64 {
        self.annulus.count()
    }

    /// A lower bound on the isolation ratio.
    pub fn ratio(&self) -> f64 {
        with_default_float_mode(|| self.ratio.to_f64())
    }

    /// Whether Newton's iteration from the centre is proved to converge quadratically from its
    /// first step: the disc holds one root and is 3d-isolated.
    pub fn newton_converges(&self) -> bool {
        with_default_float_mode(|| self.annulus.recentred(&self.disc.centre_ball()).suits_newton())
    }
}

/// The isolation check: counts the roots in `disc`, and proves a root-free annulus around it.
///
/// The ratio is the largest of 1 + 2⁻²⁰, 1 + 2⁻¹⁶, …, 2, 4, …, 2⁶⁴ that can be proved.
///
/// ```
/// use encircle::{Disc, Options, Polynomial, paper, paper::Decided};
/// let p = Polynomial::from_descending([4, -13, 3])?; // roots 1/4 and 3
/// let disc = Disc::around(0, 0.5)?;
/// let isolated = paper::isolate(&p, &disc, &Options::new()).decided()?;
/// assert!(isolated.count() == 1 && isolated.ratio() > 3.9 && !isolated.newton_converges());
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn isolate(p: &Polynomial, disc: &Disc, options: &Options) -> Result<Decision<Isolation>> {
    drive(options, |driver| {
        let (centre, radius) = (disc.centre_ball(), disc.radius_ball());
        // The given circle lies inside every annulus that is tried.
        let inner = (radius.lower() - centre.radius()).value();
        let narrow = [-20, -16, -12, -8, -6, -4, -3, -2, -1].map(|k| Mag::ONE.plus(Mag::two_to(k)));
        let ratios: Vec<Mag> = narrow.into_iter().chain((1..=64).map(Mag::two_to)).collect();
        let (mut best, mut untried) = (None, 0..ratios.len());
        while !untried.is_empty() {
            let middle = untried.start + untried.len() / 2;
            let radii = [inner, (radius.upper() * ratios[middle]).value()];
            match Annulus::prove(p, &centre, radii, PATIENT, driver)? {
                Some(annulus) => (best, untried.start) = (Some(annulus), middle + 1),
                None => untried.end = middle,
            }
        }
        let annulus = best
            .ok_or_else(|| Stop::undecidable("a root is on the circle, or too near it to tell"))?;
        Ok(Isolation::new(annulus, disc.clone()))
    })
}

/// Isolation boosting: a disc with the same roots and an isolation ratio of at least `ratio`.
///
/// One root is placed by its first power sum, with the truncation bound as the radius. Several
/// roots cannot be brought into a disc smaller than their spread, so for them it may fail.
///
/// ```
/// use encircle::{Disc, Options, Polynomial, paper, paper::Decided};
/// let p = Polynomial::from_descending([4, -13, 3])?;
/// let disc = Disc::around(0, 0.5)?;
/// let isolated = paper::isolate(&p, &disc, &Options::new()).decided()?;
/// assert!(paper::boost(&isolated, 1000, &Options::new()).decided()?.ratio() >= 1000.0);
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn boost(isolated: &Isolation, ratio: u64, options: &Options) -> Result<Decision<Isolation>> {
    let (annulus, wanted) = (&isolated.annulus, Upper::count(ratio));
    drive(options, |driver| {
        if isolated.ratio >= wanted {
            return Ok(isolated.clone());
        } else if annulus.count() == 0 {
            return Err(Stop::undecidable("the disc holds no root"));
        }
        // Printing the disc takes up some of the ratio.
        let sums = sums::boost(annulus, wanted.scale(3).value(), driver)?.ok_or_else(too_thin)?;
        if let Some(boosted) = sums.boosted() {
            return state(boosted, wanted);
        }
        // No other root is within `clear` of the mean, so an equal count finds the same roots.
        let mean = sums.mean().mid();
        let clear = annulus.recentred(&mean).outer();
        let radii = [clear / wanted * Mag::from_f64(0.8), clear].map(Lower::value);
        let around = Annulus::prove(annulus.polynomial(), &mean, radii, PATIENT, driver)?;
        state(
            around.filter(|around| around.count() == annulus.count()).ok_or_else(too_far_apart)?,
            wanted,
        )
    })
}

pub(super) fn too_thin() -> Stop {
    Stop::undecidable("the annulus is too thin for power sums")
}

fn too_far_apart() -> Stop {
    Stop::undecidable("the roots are too far apart for that isolation ratio")
}

/// The annulus as a decimal disc, if that has the ratio.
fn state(annulus: Annulus, ratio: Upper) -> Decision<Isolation> {
    let inner = annulus.inner();
    let printed = print(&annulus.centre().widen(inner).into(), inner.value().scale(-4));
    printed
        .map(|printed| Isolation::new(annulus, printed.disc))
        .filter(|boosted| boosted.ratio >= ratio && boosted.ratio > Mag::ONE)
        .ok_or_else(too_far_apart)
}

/// The root in a 3d-isolated disc, to the digits asked for, by Newton's iteration with every step
/// proved. Undecided unless [`Isolation::newton_converges`]. See [the module](super) for an example.
pub fn newton(isolated: &Isolation, options: &Options) -> Result<Decision<Root>> {
    drive(options, |driver| {
        let group = isolated.annulus.group().filter(|_| isolated.newton_converges());
        let mut group = group
            .ok_or_else(|| Stop::undecidable("the disc is not 3d-isolated around one root"))?;
        let goal = Goal::new(driver);
        finish::refine(&mut group.lend(), &goal, driver)?;
        let Some((root, true)) = group.to_root(&goal) else { return Err(Stop::unprintable()) };
        Ok(root)
    })
}
