//! The two winding-number algorithms, and the exclusion test.

use super::{Decision, drive};
use crate::driver::{Driver, Options, Stop};
use crate::error::{Error, Result};
use crate::trusted::answer::Disc;
use crate::trusted::ball::Ball;
use crate::trusted::certify::contour;
use crate::trusted::certify::contour::{Contour, Sampling, winding};
use crate::trusted::number::FloatMode;
use crate::trusted::source::Polynomial;

/// A contour starts with at most 2^this points.
const MOST_SAMPLES: u32 = 32;
/// A step is halved at most this often.
const DEPTH: u32 = 256;

/// The count inside `contour`, or why there is none.
fn count_inside(
    p: &Polynomial,
    contour: &Contour,
    sampling: Sampling,
    driver: &Driver,
) -> Decision<u64> {
    let reason = "the contour is one point, or a root is on it or too near it to tell";
    winding::count(p, contour, sampling, driver)?.ok_or_else(|| Stop::undecidable(reason))
}

/// Follows many turns at a step, and goes very near a root before it gives up.
const PATIENT: Sampling = Sampling::new(DEPTH, u64::MAX);

/// Labels at least `samples` points of `contour` by `sectors`.
fn by_sectors(
    p: &Polynomial,
    contour: &Contour,
    samples: f64,
    sectors: i128,
    options: &Options,
) -> Result<Decision<u64>> {
    let level = samples.log2().ceil().max(2.0);
    if level > f64::from(MOST_SAMPLES) {
        return Err(Error::limit(format!(
            "2^{level} samples are past the limit of 2^{MOST_SAMPLES}"
        )));
    }
    let sampling = Sampling { level: level as u32 - 2, sectors: Some(sectors), ..PATIENT };
    drive(options, |driver| count_inside(p, contour, sampling, driver))
}

/// The number of roots in `disc`, by Henrici and Renegar's algorithm: label the values at 16d
/// points of the circle by quadrant, and add up the jumps.
///
/// Each step is proved to turn by about a quadrant at most, and is halved until it does. So the
/// count is true whatever the roots are, and no root is on the circle.
///
/// ```
/// use encircle::{Disc, Options, Polynomial, paper};
/// let p = Polynomial::from_descending([4, 0, 1])?;
/// let unit = Disc::around(0, 1)?;
/// assert_eq!(paper::quadrant_winding(&p, &unit, &Options::new())?, Ok(2));
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn quadrant_winding(p: &Polynomial, disc: &Disc, options: &Options) -> Result<Decision<u64>> {
    let _mode = FloatMode::set_default();
    by_sectors(p, &disc.circle(), 16.0 * p.degree() as f64, 4, options)
}

/// The number of roots in the square around `disc`, by the paper's algorithm of degree `g` ≥ 1:
/// label the values at 2^(g − 1)·64d/π points of the boundary by octant, and add up the jumps.
///
/// A label may be off by one. Each step is proved to turn by about an octant at most, and is halved
/// until it does. So the count is true whatever the roots are, and no root is on the boundary.
///
/// ```
/// use encircle::{Disc, Options, Polynomial, paper};
/// let p = Polynomial::from_descending([50, -90, 81])?; // roots 0.9 ± 0.9i
/// let unit = Disc::around(0, 1)?;
/// assert_eq!(paper::octant_winding(&p, &unit, 1, &Options::new())?, Ok(2));
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn octant_winding(
    p: &Polynomial,
    disc: &Disc,
    g: u32,
    options: &Options,
) -> Result<Decision<u64>> {
    let _mode = FloatMode::set_default();
    if g == 0 {
        return Err(Error::invalid("the degree g of the winding algorithm must be at least 1"));
    }
    let samples = f64::from(g - 1).exp2() * 64.0 * p.degree().max(1) as f64 / std::f64::consts::PI;
    let square = Contour::square(&disc.centre(), &disc.radius.to_rational());
    by_sectors(p, &square, samples, 8, options)
}

/// Whether the closed `disc` is free of roots: by one Taylor model if that proves it, and else by
/// a winding number. Both answers are proved.
///
/// ```
/// use encircle::{Disc, Options, Polynomial, paper};
/// let p = Polynomial::from_descending([1, 0, -2])?;
/// let unit = Disc::around(0, 1)?;
/// assert_eq!(paper::excludes(&p, &unit, &Options::new())?, Ok(true));
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn excludes(p: &Polynomial, disc: &Disc, options: &Options) -> Result<Decision<bool>> {
    drive(options, |driver| {
        let (centre, radius) = (disc.centre_ball(), disc.radius_ball());
        Ok(contour::excludes(p, &centre.widen(radius.upper()), driver)?
            || count_inside(p, &disc.circle(), PATIENT, driver)? == 0)
    })
}
