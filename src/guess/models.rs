//! Estimates from rough local models, built ring by ring as points arrive there.

use num_complex::Complex64;

use super::aberth::Sample;
use crate::driver::{Driver, Stop};
use crate::trusted::ball::lanes::{Quad, vectorised};
use crate::trusted::evaluate::horner::Term;
use crate::trusted::evaluate::rings::{Models, Rings};
use crate::tuning::evaluation::is_worth_a_ring;

/// Below this degree, Horner's rule is faster.
const MODELS_FROM: usize = 1500;
/// The bits of the models. From this degree the errors of so many terms cancel that fewer will do.
const MODEL_BITS: [f64; 2] = [32.0, 25.0];
const ROUGHER_FROM: usize = 200_000;
/// Building a ring costs as much for each coefficient as this many steps of Horner's rule, shared
/// among the sweeps to come.
const RING_COST: usize = 50;

pub(super) struct LazyModels<'a> {
    rings: Rings<'a>,
    built: Vec<Option<Models<Quad>>>,
    degree: usize,
    /// A real polynomial keeps the cells of the upper half-plane only.
    real: bool,
}

impl<'a> LazyModels<'a> {
    pub(super) fn new(terms: &'a [Term], real: bool) -> Option<Self> {
        let bits = MODEL_BITS[usize::from(terms.len() > ROUGHER_FROM)];
        let rings = if terms.len() > MODELS_FROM { Rings::new(terms, bits)? } else { return None };
        Some(Self {
            built: rings.rings().iter().map(|_| None).collect(),
            rings,
            degree: terms.len() - 1,
            real,
        })
    }

    /// A sample at each point of the unit disc whose ring is worth building.
    pub(super) fn sample(
        &mut self,
        points: &[Complex64],
        driver: &Driver,
    ) -> Result<Vec<Option<Sample>>, Stop> {
        let is_mirrored = |z: Complex64| self.real && z.im.is_sign_negative();
        let upper = |z: Complex64| if is_mirrored(z) { z.conj() } else { z };
        let places = driver.map(points.len(), 50.0, |i| self.rings.place(upper(points[i])));
        let mut counts = vec![0; self.built.len()];
        for place in places.iter().flatten() {
            counts[place.ring] += 1;
        }
        for (index, ring) in self.rings.rings().iter().enumerate() {
            if self.built[index].is_none()
                && is_worth_a_ring(counts[index], self.degree, ring.width(), RING_COST)
            {
                let cells: Vec<usize> =
                    (0..if self.real { ring.cells() / 2 + 1 } else { ring.cells() }).collect();
                self.built[index] = Some(Models::new(&self.rings, index, &cells, driver)?);
            }
        }
        Ok(driver.map(points.len(), 120.0, |i| {
            let place = places[i]?;
            let models = self.built[place.ring].as_ref()?;
            let (value, slope) = vectorised!(|_| models.estimate(place.cell, place.offset));
            let (value, slope) =
                if is_mirrored(points[i]) { (value.conj(), slope.conj()) } else { (value, slope) };
            Some((value, slope / points[i], models.noise()))
        }))
    }
}
