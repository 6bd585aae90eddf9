//! Proved Newton corrections of a dense polynomial in hardware floats. See `proofs/newton.md`.

use num_complex::Complex64;

use super::newton::Correction;
use crate::driver::{Driver, Stop};
use crate::trusted::ball::lanes::{Quad, vectorised};
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, Dd, DdBall, Lower, Mag, Upper, WideBall};
use crate::trusted::evaluate::horner;
use crate::trusted::evaluate::horner::BATCH;
use crate::trusted::evaluate::rings::{Format, Models, Place, Rings};
use crate::trusted::evaluate::rounded::{Rounded, Side};
use crate::trusted::source::Identity;
use crate::tuning::evaluation::{DOUBLE_MODEL_BITS, is_worth_a_ring, ring_models};
use crate::tuning::newton::polish;

/// The rounded form of the polynomial `of`, on one side of the unit circle.
pub(super) struct Half<'a> {
    pub(super) of: Identity,
    pub(super) rounded: &'a Rounded<'a>,
    pub(super) side: Side,
}

impl Half<'_> {
    /// A correction at or very near each point, by local models where they are cheaper
    /// than Horner's rule.
    pub(super) fn corrections(
        &self,
        points: &[Complex64],
        tolerance: Lower,
        driver: &Driver,
    ) -> Result<Vec<Correction>, Stop> {
        let found = match ring_models(-tolerance.log2()) {
            plan @ (DOUBLE_MODEL_BITS, _) => self.by_models::<Quad>(points, plan, driver)?,
            plan => self.by_models::<Dd<Quad>>(points, plan, driver)?,
        };
        let cost = 2.0 * self.rounded.degree() as f64 + 300.0;
        let by_horner =
            |points| driver.map_chunks(points, BATCH, cost, |batch| self.by_horner(batch));
        if found.is_empty() {
            return by_horner(points);
        }
        let rest = points.iter().zip(&found).filter(|pair| pair.1.is_none()).map(|pair| *pair.0);
        let rest = Vec::from_iter(rest);
        let mut direct = by_horner(&rest)?.into_iter();
        Ok(found.into_iter().map_while(|slot| slot.or_else(|| direct.next())).collect())
    }

    /// The corrections that local models of so many `bits` give well, or an empty list.
    fn by_models<F: Format>(
        &self,
        points: &[Complex64],
        (bits, ring_cost): (f64, usize),
        driver: &Driver,
    ) -> Result<Vec<Option<Correction>>, Stop> {
        let Some(rings) = (points.len() > 3 * ring_cost)
            .then(|| Rings::new(self.rounded.terms(self.side), bits))
            .flatten()
        else {
            return Ok(Vec::new());
        };
        let degree = self.rounded.degree();
        let mut by_ring: Vec<Vec<(usize, Place)>> = vec![Vec::new(); rings.rings().len()];
        let places = driver.map(points.len(), 60.0, |i| rings.place(points[i]));
        for (index, place) in places.into_iter().enumerate() {
            if let Some(place) = place {
                by_ring[place.ring].push((index, place));
            }
        }
        let reach = Upper::count(degree as u64);
        let mut found = driver.map(points.len(), 20.0, |_| None);
        for (ring, members) in by_ring.iter().enumerate() {
            if !is_worth_a_ring(members.len(), degree, rings.rings()[ring].width(), ring_cost) {
                continue;
            }
            let cells: Vec<usize> = members.iter().map(|member| member.1.cell).collect();
            let models = Models::<F>::new(&rings, ring, &cells, driver)?;
            let corrections = driver.map(members.len(), 1500.0, |listed| {
                let mut place = members[listed].1;
                let (point, (step, least), spacing) = vectorised!(|_| {
                    let spacing = polish(
                        #[inline(always)]
                        |t| models.estimate(listed, t),
                        &mut place.offset,
                        degree,
                    );
                    (rings.point(&place), models.enclose_step(listed, place.offset), spacing)
                });
                let is_sharp = (step.upper() * reach).scale(3) < Mag::from_f64(spacing)
                    && step.radius().log2() < 30.0 - bits;
                let scaled = || (point.to_wide() * step, least / point.upper());
                is_sharp.then(|| self.unscaled(point, scaled()))
            });
            for (member, correction) in members.iter().zip(corrections) {
                found[member.0] = correction;
            }
        }
        Ok(found)
    }

    /// Corrections at up to [`BATCH`] points.
    fn by_horner(&self, points: &[Complex64]) -> Vec<Correction> {
        let batch: [Complex64; BATCH] = std::array::from_fn(|i| points[i.min(points.len() - 1)]);
        let values = horner::compensated(self.rounded.terms(self.side), &batch);
        let slope_terms = self.rounded.slope_terms(self.side);
        let mut slopes = horner::plain(slope_terms, &batch).map(|slope| slope.to_wide());
        if slopes.iter().any(|slope| slope.radius() > slope.lower().scale(-24)) {
            slopes = horner::compensated(slope_terms, &batch).map(|slope| slope.to_wide());
        }
        let correct = |(i, z): (usize, &Complex64)| {
            let step = values[i].to_wide().over(&slopes[i]);
            self.unscaled(DdBall::from_f64(z.re, z.im, 106), (step, slopes[i].lower()))
        };
        points.iter().enumerate().map(correct).collect()
    }

    /// The correction of p that a correction of this side gives.
    ///
    /// If n is the correction of the reversal r at w, that of q at y = 1/w is y·n/(d·n − w), and
    /// q′(y) = y^(d−1)·r′(w)·(d·n − w).
    fn unscaled(&self, point: DdBall, (step, slope): (WideBall, Lower)) -> Correction {
        let (point, step, slope) = match self.side {
            Side::Inner => (point, step, slope),
            Side::Outer => {
                let (inverse, degree) = (point.recip(), self.rounded.degree() as u64);
                let (y, divisor) =
                    (inverse.to_wide(), step.integer(degree as i64) * step - point.to_wide());
                (inverse, y * step / divisor, slope * divisor.lower() * y.lower().pow(degree - 1))
            }
        };
        Correction {
            of: self.of,
            point: AnyBall::from(point).scale(self.rounded.scale()),
            step: step.scale(self.rounded.scale()).into(),
            slope: slope.scale(-self.rounded.shift() - self.rounded.scale()),
        }
    }
}
