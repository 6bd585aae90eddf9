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

/// Models in doubles serve a tolerance of fewer bits than this, and double-doubles any other.
const MOST_BITS_IN_DOUBLES: f64 = 38.0;
/// The bits of a model in doubles.
const DOUBLE_MODEL_BITS: f64 = 56.0;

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
        let mut found = match -tolerance.log2() {
            ..MOST_BITS_IN_DOUBLES => self.by_models::<Quad>(points, DOUBLE_MODEL_BITS, driver)?,
            bits => self.by_models::<Dd<Quad>>(points, (bits + 18.0).min(82.0), driver)?,
        };
        let cost = 2.0 * self.rounded.degree() as f64 + 300.0;
        let by_horner =
            |points| driver.map_chunks(points, BATCH, cost, |batch| self.by_horner(batch));
        if found.is_empty() {
            return by_horner(points);
        }
        let rest: Vec<Complex64> =
            points.iter().zip(&found).filter(|pair| pair.1.is_none()).map(|pair| *pair.0).collect();
        let direct = by_horner(&rest)?;
        for (slot, correction) in found.iter_mut().filter(|slot| slot.is_none()).zip(direct) {
            *slot = Some(correction);
        }
        Ok(found.into_iter().map_while(|correction| correction).collect())
    }

    /// The corrections that local models of so many `bits` give well, or an empty list.
    fn by_models<F: Format>(
        &self,
        points: &[Complex64],
        bits: f64,
        driver: &Driver,
    ) -> Result<Vec<Option<Correction>>, Stop> {
        // Building a ring costs as much for each coefficient as this many steps of Horner's rule.
        let ring_cost = if bits > DOUBLE_MODEL_BITS { 500 } else { 90 };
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
            if members.len() * degree < ring_cost * (rings.rings()[ring].width() + 500) {
                continue;
            }
            let cells: Vec<usize> = members.iter().map(|member| member.1.cell).collect();
            let models = Models::<F>::new(&rings, ring, &cells, driver)?;
            let corrections = driver.map(members.len(), 1500.0, |listed| {
                let mut place = members[listed].1;
                let (point, (step, least), spacing) = vectorised!(|_| {
                    let mut slope = Complex64::ZERO;
                    for _ in 0..2 {
                        let value;
                        (value, slope) = models.estimate(listed, place.offset);
                        let polish = (1.0 + place.offset) * value / slope;
                        if polish.l1_norm() * (degree as f64) < 1e-2 {
                            place.offset -= polish;
                        }
                    }
                    // The slope changes by its own size over about the distance to the next root.
                    let nudge = 1e-3 / degree as f64;
                    let change = models.estimate(listed, place.offset + nudge).1 - slope;
                    let spacing = nudge * slope.l1_norm() / change.l1_norm();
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
