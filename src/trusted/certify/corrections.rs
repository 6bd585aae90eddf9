//! Proved Newton corrections of an exact polynomial at many points. See `proofs/newton.md`.

use num_complex::Complex64;

use super::hardware_corrections::Half;
use super::newton::Correction;
use crate::driver::{DOUBLE, Driver, Rung, Stop};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, DdBall, Lower, Mag, MpBall, WideBall};
use crate::trusted::evaluate::precise;
use crate::trusted::evaluate::precise::Point;
use crate::trusted::evaluate::rounded::{Rounded, Side, is_in_range};
use crate::trusted::source::Polynomial;
use crate::tuning::Site;

const STAGE: &str = "proof";
/// Powering in doubles serves a tolerance of fewer bits than this.
const POWERING_BITS: i64 = 42;
const ONE_SIDE_FROM: usize = 300_000;

/// A polynomial p of positive degree with p(0) ≠ 0, prepared for evaluation.
pub(crate) struct Corrector<'a> {
    p: &'a Polynomial,
    exact: &'a Exact,
    rounded: Option<Rounded<'a>>,
}

impl<'a> Corrector<'a> {
    getters!(ref polynomial);
    getters!(exact: &'a Exact);

    /// `None` unless p is exact, and such a polynomial.
    pub(crate) fn new(p: &'a Polynomial) -> Option<Self> {
        let exact = p.exact().filter(|exact| exact.top() > 0 && exact.zero_roots() == 0)?;

        let rounded = if exact.is_sparse() { None } else { Rounded::new(exact) };
        Some(Self { p, exact, rounded })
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
        tolerance: Lower,
        driver: &Driver,
    ) -> Result<Vec<Correction>, Stop> {
        let rough = tolerance > Mag::two_to(-POWERING_BITS);
        driver.record(STAGE, 2 * points.len() as u64, 106);
        if self.p.has_expression() {
            let cost = 100.0 * self.p.expression_length() as f64;
            return driver.map_each(points, 16, cost, |z| self.by_expression(z));
        }
        let Some(rounded) = &self.rounded else {
            if !self.exact.is_sparse() {
                let site = |point: &WideBall| Site::new(&point.mid().into(), Mag::INFINITY, None);
                return self.at_sites(&points.iter().map(site).collect::<Vec<_>>(), false, driver);
            }
            let cost = 2000.0 * self.exact.terms().len() as f64;
            return driver.map_each(points, 64, cost, |z| self.by_powering(z, rough));
        };
        let in_range = |point: &WideBall| is_in_range(point, rounded.scale());
        let scaled = points
            .iter()
            .filter(|point| in_range(point))
            .map(|point| point.in_units(rounded.scale()));
        // At a high degree one side is work for all threads, and two at once take twice the memory.
        let cost = (points.len() * rounded.degree()) as f64;
        let cost = if rounded.degree() < ONE_SIDE_FROM { cost } else { 0.0 };
        let halves =
            [Side::Inner, Side::Outer].map(|side| Half { of: self.p.identity(), rounded, side });
        let work = |half: Half, points: &[Complex64]| half.corrections(points, tolerance, driver);
        let mut found = Side::on_both(scaled, halves, (cost, driver), work)?;
        let correction = |point: &WideBall| {
            let found = if in_range(point) { found.next() } else { None };
            found.unwrap_or_else(|| {
                self.correction(point.mid().into(), WideBall::EVERYTHING, WideBall::EVERYTHING)
            })
        };
        Ok(points.iter().map(correction).collect())
    }

    fn by_expression(&self, near: &WideBall) -> Correction {
        fn step<B: Ball>(p: &Polynomial, point: &B) -> AnyBall {
            let (value, slope) = p.scaled_value_and_slope(point);
            value.to_wide().over(&slope.to_wide()).into()
        }
        let point = AnyBall::from(near.mid()).mid();
        let step = match &point {
            AnyBall::Short(point) => step(self.p, point),
            AnyBall::Long(point) => step(self.p, point),
        };
        Correction { of: self.p.identity(), point, step, slope: Lower::ZERO }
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
        self.correction(point, value, slope)
    }

    fn correction(&self, point: AnyBall, value: WideBall, slope: WideBall) -> Correction {
        Correction {
            of: self.p.identity(),
            point,
            step: value.over(&slope).into(),
            slope: slope.lower(),
        }
    }

    /// A correction at each site, in as many bits as its conditioning takes. At a site where p′
    /// is zero or nearly so, the correction is of no use.
    pub(crate) fn precise(&self, sites: &[Site], driver: &Driver) -> Result<Vec<Correction>, Stop> {
        self.at_sites(sites, true, driver)
    }

    fn at_sites(
        &self,
        sites: &[Site],
        persist: bool,
        driver: &Driver,
    ) -> Result<Vec<Correction>, Stop> {
        let slopes = self.slopes(sites, persist, driver)?;
        let request = |(site, slope): (&Site, &MpBall)| {
            (site.point.clone(), slope.upper().log2() + site.accuracy)
        };
        let requests: Vec<_> = sites.iter().zip(&slopes).map(request).collect();
        let values = precise::values(self.exact, &requests, STAGE, driver)?;
        Ok(driver.map(sites.len(), 3000.0, |i| {
            let point = match &sites[i].point {
                Point::Short(point) => point.to_wide().into(),
                Point::Long(point) => point.clone().into(),
            };
            let (value, slope, bits) = (&values[i], &slopes[i], sites[i].bits + 16);
            let step = match bits {
                ..=DOUBLE => value.to_wide().over(&slope.to_wide()).into(),
                _ => value.with_bits(bits).over(&slope.with_bits(bits)).into(),
            };
            Correction { of: self.p.identity(), point, step, slope: slope.lower() }
        }))
    }

    /// p′ at each site. With `persist`, the precision rises until it has the bits of the site, or is seen to be 0.
    fn slopes(&self, sites: &[Site], persist: bool, driver: &Driver) -> Result<Vec<MpBall>, Stop> {
        let derivative = self.exact.kept_derivative();
        let sizes: Vec<f64> =
            sites.iter().map(|site| site.point.to_wide().upper().log2()).collect();
        let largest = |i: usize| derivative.polygon().largest_term(sizes[i]);
        let first_depth = |i: usize| sites[i].slope_depth(largest(i));
        let mut pending: Vec<(usize, f64)> =
            (0..sites.len()).map(|i| (i, first_depth(i))).collect();
        let mut slopes = vec![MpBall::everything(DOUBLE); sites.len()];
        driver.climb(STAGE, DOUBLE, |bits| {
            let requests: Vec<_> = pending
                .iter()
                .map(|&(i, depth)| (sites[i].point.clone(), largest(i) - depth))
                .collect();
            let mut found = precise::values(derivative, &requests, STAGE, driver)?.into_iter();
            pending.retain_mut(|(i, depth)| {
                slopes[*i] = found.next().unwrap_or_else(|| MpBall::everything(DOUBLE));
                let (slope, bits) = (&slopes[*i], sites[*i].bits);
                // At this depth the evaluation is as good as exact, so the slope is 0.
                let point_bits = sizes[*i].abs() + sizes[*i] - sites[*i].accuracy;
                let exhausted = *depth
                    > point_bits * self.exact.top() as f64 + f64::from(derivative.height_bits());
                let again =
                    persist && slope.radius() > slope.lower().scale(-i64::from(bits)) && !exhausted;
                *depth = if slope.excludes_zero() {
                    (largest(*i) - slope.lower().log2() + f64::from(bits) + 30.0).max(*depth + 16.0)
                } else {
                    2.0 * *depth
                };
                again
            });
            let deepest = pending.iter().map(|&(_, depth)| depth as u32).max();
            Ok(deepest.map_or(Rung::Done(()), |deepest| Rung::Bits(deepest.max(bits + 1))))
        })?;
        Ok(slopes)
    }
}
