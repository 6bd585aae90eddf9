//! Proved Newton corrections of an exact polynomial at many points. See `proofs/newton.md`.

use std::sync::OnceLock;

use num_complex::Complex64;

use super::newton::Correction;
use crate::ball::horner::{self, BATCH};
use crate::ball::{AnyBall, Arithmetic, Ball, DdBall, F64Ball, Mag, WideBall};
use crate::driver::{Driver, Stop};
use crate::poly::fixed_point::ShortPoint;
use crate::poly::polygon::Polygon;
use crate::poly::precise::{self, Point};
use crate::poly::rounded::{Rounded, Side};
use crate::poly::{Evaluate, Exact};

const STAGE: &str = "proof";

/// A place at which a correction is wanted.
#[derive(Clone, Debug)]
pub(crate) struct Site {
    point: Point,
    /// log₂ of the error allowed in the step.
    accuracy: f64,
    /// An estimate of log₂|p′| there. A good one saves a second try.
    slope: Option<f64>,
}

impl Site {
    /// A site at the midpoint of `near`, give or take a small part of `gap`, which estimates the
    /// distance from the root there to the next. Its step will be good to 2⁻⁹⁰ of that or of |z|.
    pub(crate) fn new(near: &AnyBall, gap: Mag, slope: Option<f64>) -> Self {
        let size = near.upper();
        let accuracy = size.min(gap.scale_up(24)).log2() - 96.0;
        if gap > size.scale_up(-26) {
            return Self {
                point: Point::Short(ShortPoint::near(&near.to_wide())),
                accuracy,
                slope,
            };
        }
        let bits = (size.log2() - gap.log2()).clamp(0.0, 1e9) as u32 + 64;
        Self { point: Point::Long(near.to_mp().with_bits(bits).mid()), accuracy, slope }
    }
}

/// A polynomial p of positive degree with p(0) ≠ 0, prepared for evaluation.
pub(crate) struct Corrector<'a> {
    exact: &'a Exact,
    polygon: Polygon,
    rounded: Option<Rounded<'a>>,
    derivative: OnceLock<(Exact, Polygon)>,
}

impl<'a> Corrector<'a> {
    pub(crate) fn new(exact: &'a Exact) -> Self {
        let polygon = Polygon::of(exact);
        let rounded = if exact.is_sparse() { None } else { Rounded::new(exact, &polygon) };
        Self { exact, polygon, rounded, derivative: OnceLock::new() }
    }

    pub(crate) fn exact(&self) -> &'a Exact {
        self.exact
    }

    pub(crate) fn polygon(&self) -> &Polygon {
        &self.polygon
    }

    /// The hardware form, if p is dense and fits one.
    pub(crate) fn rounded(&self) -> Option<&Rounded<'a>> {
        self.rounded.as_ref()
    }

    /// A correction at or very near each midpoint, from hardware floats. Near a well-conditioned
    /// root, its relative error is below `tolerance` or about 2⁻⁹⁰. Elsewhere it is true, but may
    /// be too wide to use.
    pub(crate) fn quick(
        &self,
        points: &[WideBall],
        tolerance: Mag,
        driver: &Driver,
    ) -> Result<Vec<Correction>, Stop> {
        let rough = tolerance > Mag::two_to(-42);
        driver.record(STAGE, 2 * points.len() as u64, 106);
        let Some(rounded) = &self.rounded else {
            let cost = 2000.0 * self.exact.terms().len() as f64;
            return driver.map_chunks(points, 64, cost, |points| {
                points.iter().map(|z| self.by_powering(z, rough)).collect()
            });
        };
        let mut sides: [(Vec<usize>, Vec<Complex64>); 2] = Default::default();
        for (index, point) in points.iter().enumerate() {
            let y = point.in_units(rounded.scale());
            let (side, at) =
                if y.norm_sqr() <= 1.0 { (Side::Inner, y) } else { (Side::Outer, y.inv()) };
            sides[side as usize].0.push(index);
            sides[side as usize].1.push(at);
        }
        let unknown = Correction {
            point: DdBall::default().into(),
            step: F64Ball { rad: f64::INFINITY, ..F64Ball::default() }.into(),
        };
        let mut corrections = vec![unknown; points.len()];
        for (side, (indices, at)) in [Side::Inner, Side::Outer].into_iter().zip(sides) {
            let cost = 2.0 * rounded.degree() as f64 + 300.0;
            let found =
                driver.map_chunks(&at, BATCH, cost, |batch| by_horner(rounded, side, batch))?;
            for (index, correction) in indices.into_iter().zip(found) {
                corrections[index] = correction;
            }
        }
        Ok(corrections)
    }

    fn by_powering(&self, near: &WideBall, rough: bool) -> Correction {
        let z = near.mid();
        let slope = self.exact.slope(&z);
        let short = DdBall::from(z.to_hardware().mid());
        let moderate = [z.upper(), slope.upper()].into_iter().all(AnyBall::is_moderate);
        let (point, value) = if rough {
            (z.into(), self.exact.value(&z))
        } else if moderate && short.to_wide() == z && self.exact.height_bits() < 300 {
            (short.into(), self.exact.value(&short).to_wide())
        } else {
            let long = z.to_mp().with_bits(128);
            let value = self.exact.value(&long).to_wide();
            (long.into(), value)
        };
        Correction { point, step: value.over(&slope).into() }
    }

    /// A correction at each site, in as many bits as its conditioning takes. At a site where p′
    /// is zero or nearly so, the correction is of no use.
    pub(crate) fn precise(&self, sites: &[Site], driver: &Driver) -> Result<Vec<Correction>, Stop> {
        let slopes = self.slopes(sites, driver)?;
        let request = |(site, slope): (&Site, &WideBall)| {
            (site.point.clone(), slope.upper().log2() + site.accuracy)
        };
        let requests: Vec<_> = sites.iter().zip(&slopes).map(request).collect();
        let values = precise::values(self.exact, &self.polygon, &requests, STAGE, driver)?;
        let correction = |((site, value), slope): ((&Site, WideBall), WideBall)| Correction {
            point: match &site.point {
                Point::Short(point) => point.to_wide().into(),
                Point::Long(point) => point.clone().into(),
            },
            step: value.over(&slope).into(),
        };
        Ok(sites.iter().zip(values).zip(slopes).map(correction).collect())
    }

    /// p′ at each site, to 45 bits unless it is smaller than it can be near a simple root.
    fn slopes(&self, sites: &[Site], driver: &Driver) -> Result<Vec<WideBall>, Stop> {
        let (derivative, polygon) = self.derivative.get_or_init(|| {
            let derivative = self.exact.derivative();
            let polygon = Polygon::of(&derivative);
            (derivative, polygon)
        });
        let sizes: Vec<f64> =
            sites.iter().map(|site| site.point.to_wide().upper().log2()).collect();
        let largest = |i: usize| polygon.largest_term(sizes[i]);
        let first_depth =
            |i: usize| sites[i].slope.map_or(0.0, |slope| (largest(i) - slope).max(0.0)) + 60.0;
        let mut pending: Vec<(usize, f64)> =
            (0..sites.len()).map(|i| (i, first_depth(i))).collect();
        let mut slopes = vec![WideBall::EVERYTHING; sites.len()];
        while !pending.is_empty() {
            let requests: Vec<_> = pending
                .iter()
                .map(|&(i, depth)| (sites[i].point.clone(), largest(i) - depth))
                .collect();
            let mut found =
                precise::values(derivative, polygon, &requests, STAGE, driver)?.into_iter();
            pending.retain_mut(|(i, depth)| {
                let slope = found.next().unwrap_or(WideBall::EVERYTHING);
                slopes[*i] = slope;
                // At this depth the evaluation is as good as exact, so the slope is 0.
                let point_bits = sizes[*i].abs() + sizes[*i] - sites[*i].accuracy;
                let exhausted = *depth
                    > point_bits * self.exact.top() as f64 + f64::from(derivative.height_bits());
                let again = slope.radius() > slope.lower().scale_down(-45) && !exhausted;
                *depth = if slope.excludes_zero() {
                    (largest(*i) - slope.lower().log2() + 60.0).max(*depth + 16.0)
                } else {
                    2.0 * *depth
                };
                again
            });
            if !pending.is_empty() {
                driver.restarted(STAGE);
            }
        }
        Ok(slopes)
    }
}

/// Corrections at up to [`BATCH`] points of one side.
fn by_horner(rounded: &Rounded, side: Side, points: &[Complex64]) -> Vec<Correction> {
    let batch: [Complex64; BATCH] = std::array::from_fn(|i| points[i.min(points.len() - 1)]);
    let values = horner::compensated(rounded.terms(side), &batch);
    let mut slopes = horner::plain(rounded.slope_terms(side), &batch).map(|slope| slope.to_wide());
    if slopes.iter().any(|slope| slope.radius() > slope.lower().scale_down(-24)) {
        slopes =
            horner::compensated(rounded.slope_terms(side), &batch).map(|slope| slope.to_wide());
    }
    let correct = |(i, z): (usize, &Complex64)| {
        let step = values[i].to_wide().over(&slopes[i]);
        unscaled(rounded, side, DdBall::from_f64(z.re, z.im, 106), step)
    };
    points.iter().enumerate().map(correct).collect()
}

/// The correction of p that a correction of one side of its rounded form gives.
///
/// If n is the correction of the reversal at w, that of q at y = 1/w is y·n/(d·n − w).
pub(super) fn unscaled(rounded: &Rounded, side: Side, point: DdBall, step: WideBall) -> Correction {
    let (point, step) = match side {
        Side::Inner => (point, step),
        Side::Outer => {
            let inverse = point.recip();
            let divisor = step.integer(rounded.degree() as i64) * step - point.to_wide();
            (inverse, inverse.to_wide() * step / divisor)
        }
    };
    Correction {
        point: AnyBall::from(point).scale(rounded.scale()),
        step: step.scale(rounded.scale()).into(),
    }
}
