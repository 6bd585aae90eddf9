//! Root radii: the distances from a point to all the roots.

use super::{Decision, drive};
use crate::driver::{Driver, Options, Stop};
use crate::error::{Error, Result};
use crate::trusted::ball::MpBall;
use crate::trusted::certify::contour::{Contour, Sampling, winding};
use crate::trusted::number::{Decimal, FloatMode, Gaussian, Number};
use crate::trusted::source::Polynomial;

/// Radii are looked for between 10^∓this.
const RANGE: f64 = 70_000.0;

/// Exactly `count` roots z have least ≤ |z − centre| ≤ most.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shell {
    /// The inner radius.
    pub least: Decimal,
    /// The outer radius.
    pub most: Decimal,
    /// The number of roots, with multiplicity.
    pub count: u64,
}

/// A circle with no root on it: log₁₀ of its radius, roughly; the radius; the roots inside.
#[derive(Clone)]
struct Circle(f64, Decimal, u64);

struct Circles<'a> {
    p: &'a Polynomial,
    centre: Gaussian,
    driver: &'a Driver<'a>,
}

impl Circles<'_> {
    /// A circle whose logarithm is within `slack` of `log`.
    fn circle(&self, log: f64, slack: f64) -> Decision<Circle> {
        for shift in [0.0, 0.31, -0.43, 0.67, -0.79] {
            let log = log + shift * slack;
            let mantissa = 10_f64.powf(log - log.floor() + 11.0).round() as i128;
            let radius = Decimal::small(mantissa, log.floor() as i64 - 11);
            let circle =
                Contour::Circle { centre: self.centre.clone(), radius: radius.to_rational() };
            if let Some(count) =
                winding::count(self.p, &circle, Sampling::new(48, u64::MAX), self.driver)?
            {
                return Ok(Circle(log, radius, count));
            }
        }
        Err(Stop::undecidable("every circle that was tried passes too near a root"))
    }

    /// The first circle that holds `count` roots, of those whose logarithms double from `log`.
    fn reach(&self, mut log: f64, count: u64) -> Decision<Circle> {
        loop {
            let circle = self.circle(log, 0.2)?;
            if circle.2 == count || log.abs() > RANGE {
                return Ok(circle);
            }
            log *= 2.0;
        }
    }

    fn shells(&self, ratio: f64) -> Decision<Vec<Shell>> {
        let outermost = self.reach(0.55, self.p.degree())?;
        if outermost.2 != self.p.degree() {
            return Err(Stop::undecidable("no circle holds as many roots as the degree says"));
        }
        let point = MpBall::from_gaussian(&self.centre, 1024);
        let mut near = self.circle(-20.0, 1.0)?;
        let mut shells = Vec::new();
        if near.2 > 0 && self.p.vanishes_at(&point, near.2) {
            shells.push(Shell { least: Decimal::ZERO, most: Decimal::ZERO, count: near.2 });
        } else if near.2 > 0 {
            near = self.reach(-40.0, 0)?;
            let shell = Shell { least: Decimal::ZERO, most: near.1.clone(), count: near.2 };
            shells.extend((near.2 > 0).then_some(shell));
        }
        let mut pending = vec![(near, outermost)];
        while let Some((low, high)) = pending.pop() {
            if high.2 <= low.2 {
                continue;
            } else if high.0 - low.0 < 0.999 * ratio.log10() {
                shells.push(Shell { least: low.1, most: high.1, count: high.2 - low.2 });
                continue;
            }
            let middle = self.circle((low.0 + high.0) / 2.0, (high.0 - low.0) / 4.0)?;
            pending.extend([(middle.clone(), high), (low, middle)]);
        }
        Ok(shells)
    }
}

/// The distances from `centre` to all the roots, each within a factor of `ratio` ≥ 1.000001, from
/// the nearest outward. They come from winding numbers on circles, so there is no root squaring.
///
/// Roots at the centre, or too near it to tell, are in a first shell whose inner radius is 0.
///
/// ```
/// use encircle::{Options, Polynomial, paper, paper::Decided};
/// let p = Polynomial::from_descending([1, -30, 4, -120])?; // (x² + 4)(x − 30)
/// let shells = paper::root_radii(&p, 0, 1.01, &Options::new()).decided()?;
/// assert_eq!((shells[0].count, shells[1].count), (2, 1));
/// assert!((1.98..2.0).contains(&shells[0].least.to_f64()));
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn root_radii(
    p: &Polynomial,
    centre: impl Number,
    ratio: f64,
    options: &Options,
) -> Result<Decision<Vec<Shell>>> {
    let _mode = FloatMode::set_default();
    let centre = centre.exact_value().ok_or_else(|| Error::invalid("the centre must be finite"))?;
    if !(1.000_001..f64::INFINITY).contains(&ratio) {
        return Err(Error::invalid(format!("the ratio must be at least 1.000001, not {ratio}")));
    }
    drive(options, |driver| Circles { p, centre, driver }.shells(ratio))
}
