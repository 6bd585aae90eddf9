//! A bound on the roots of a black box, and the boxes and contours of regions.

use rug::Rational;

use super::component::Component;
use crate::driver::{Driver, Stop};
use crate::error::{Error, Result};
use crate::trusted::answer::{Region, Shape};
use crate::trusted::ball::{Mag, MpBall};
use crate::trusted::certify::contour::{Contour, Sampling, count_in_disc};
use crate::trusted::source::{Form, Polynomial};

/// No root is looked for beyond 2^(2^this).
const LAST_DOUBLING: u32 = 26;

/// The error for more roots than the degree allows.
pub(super) fn check_degree(p: &Polynomial, count: u64) -> Result<()> {
    let degree = p.degree();
    if count > degree {
        let message =
            format!("the stated degree {degree} is wrong: there are {count} roots or more");
        return Err(Error::invalid(message));
    }
    Ok(())
}

/// A radius within which all the roots lie: one whose circle winds as often as the degree says.
pub(super) fn root_bound(p: &Polynomial, driver: &Driver) -> Result<Result<Rational, Stop>> {
    let mut most = 0;
    for doubling in 1..=LAST_DOUBLING {
        let exponent = 1 << doubling;
        // Without a way to follow many turns at once, each takes a few samples.
        let runs = if p.has_fixed_precision() { p.degree().saturating_mul(64) } else { 0 };
        let sampling = Sampling::new(32, runs.max(256));
        match count_in_disc(p, &MpBall::zero(53), Mag::two_to(exponent), sampling, driver) {
            Ok(Some(count)) if count == p.degree() => {
                return Ok(Ok(Rational::from(1) << exponent as u32));
            }
            Ok(count) => most = most.max(count.unwrap_or(0)),
            Err(stop) => return Ok(Err(stop)),
        }
        check_degree(p, most)?;
    }
    let cause = match p.form {
        Form::BlackBox(_) => "the stated degree may be too high, or the leading term may cancel",
        _ => "the leading term may cancel",
    };
    Ok(Err(Stop::Undecidable(format!("only {most} of {} roots are found: {cause}", p.degree()))))
}

/// A bounded set that has the same roots as a region, with the same boundary near them.
#[derive(Clone)]
pub(super) struct Extent(pub(super) Contour);

impl Extent {
    /// The region itself, if it is bounded.
    pub(super) fn bounded(region: &Region) -> Option<Self> {
        let [re, im] = region.bounding_box()?;
        Some(Self(match region.0.clone() {
            Shape::Disc { centre, radius } => Contour::Circle { centre, radius },
            _ => Contour::Box { re, im },
        }))
    }

    /// The region, or the whole plane, cut off at a root bound where it is unbounded.
    pub(super) fn of(
        p: &Polynomial,
        region: Option<&Region>,
        driver: &Driver,
    ) -> Result<Result<Self, Stop>> {
        if let Some(extent) = region.and_then(Self::bounded) {
            return Ok(Ok(extent));
        }
        Ok(root_bound(p, driver)?.map(|bound| {
            let whole = [-bound.clone(), bound.clone()];
            let [re, im] =
                region.map_or([whole.clone(), whole], |region| region.clipped_box(&bound));
            Self(Contour::Box { re, im })
        }))
    }

    /// The least box around it.
    pub(super) fn ranges(&self) -> [[Rational; 2]; 2] {
        match &self.0 {
            Contour::Circle { centre, radius } => Self(Contour::square(centre, radius)).ranges(),
            Contour::Box { re, im } => [re.clone(), im.clone()],
        }
    }

    fn sides(&self) -> [Rational; 2] {
        self.ranges().map(|[low, high]| high - low)
    }

    pub(super) fn has_interior(&self) -> bool {
        self.sides().iter().all(|side| side.is_positive())
    }

    /// The contour moved outward by 2^−`level` of its longer side, or inward by that of its shorter.
    pub(super) fn moved(&self, outward: bool, level: u32) -> Contour {
        let [width, height] = self.sides();
        let margin = if outward { width.max(height) } else { -width.min(height) } >> level;
        match self.0.clone() {
            Contour::Circle { centre, radius } => {
                Contour::Circle { centre, radius: radius + margin }
            }
            Contour::Box { re, im } => {
                let [re, im] = [re, im].map(|[low, high]| [low - &margin, high + &margin]);
                Contour::Box { re, im }
            }
        }
    }

    /// Squares that cover it or, for a real polynomial, its part above the axis and the mirror
    /// image of the rest.
    pub(super) fn squares(&self, real_polynomial: bool) -> Component {
        let [re, mut im] = self.ranges();
        if real_polynomial {
            let [low, high] = im;
            im = [low.clone().max(-high.clone()).max(Rational::new()), high.max(-low)];
        }
        Component::covering([&re, &im])
    }
}
