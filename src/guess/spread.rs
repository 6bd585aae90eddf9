//! Start points for the secular iteration, from a few values of p′/p in multiprecision.

use num_complex::Complex64;

use super::coarse::{self, Charges};
use super::frame::Frame;
use super::sums;
use super::weierstrass::products;
use crate::driver::{Driver, Stop};
use crate::trusted::ball::{Ball, Mag};
use crate::trusted::certify::corrections::Corrector;
use crate::trusted::certify::newton::Correction;
use crate::tuning::Site;

/// Spreading pays from this many points, and from this many bits of cancellation.
const LEAST_SPREAD: usize = 150;
const LEAST_DEPTH: f64 = 150.0;
/// The last charges stand for at most this many roots each.
const FINEST: f64 = 30.0;

impl Frame {
    /// Moves the points to among the roots, if they are many, and so ill-conditioned that the secular
    /// form would take many rounds to get there.
    pub(super) fn spread(&mut self, corrector: &Corrector, driver: &Driver) -> Result<(), Stop> {
        let (p, count) = (corrector.exact(), self.iterates.points.len());
        if count < LEAST_SPREAD {
            return Ok(());
        }
        let mut deepest = 0.0;
        let field = |charges: &Charges| {
            let targets = &Vec::from_iter(0..charges.points.len());
            if charges.has_arrived && deepest < LEAST_DEPTH {
                return Ok(None);
            }
            let all = [&charges.points[..], &self.others].concat();
            let [own, whole] = [&charges.points, &all]
                .map(|points| products(points, charges.points.len(), driver));
            let (own, whole, weight) = (own?, whole?, charges.weight);
            let site = |&i: &usize| {
                // The charges give log₂|p′| to within a few bits for each root of this one.
                let extent = Mag::from_f64(charges.extents[i].norm());
                let size = whole[i].upper().log2()
                    + (weight - 1.0) * (own[i].upper().log2() + extent.log2() - 4.0);
                let slope = size + self.constant.upper().log2() - self.unit as f64;
                Site::of_charge(
                    &self.absolute(charges.points[i]),
                    extent.scale(self.unit),
                    weight,
                    slope,
                )
            };
            let corrections =
                corrector.precise(&targets.iter().map(site).collect::<Vec<_>>(), driver)?;
            let repulsion = sums::from_sources(&self.others, &charges.points, targets, driver)?;
            let field = |(correction, repulsion): (Correction, Complex64)| {
                let size = correction.point().upper().log2();
                let depth = p.polygon().largest_term(size) - size - correction.slope().log2();
                deepest = f64::max(deepest, depth);
                correction.step().to_wide().in_units(self.unit).inv() - repulsion
            };
            Ok(Some(corrections.into_iter().zip(repulsion).map(field).collect()))
        };
        let shape = (p.is_real() && self.centre.is_none(), FINEST.min(count as f64 / 24.0));
        let spread = coarse::spread(&self.iterates.points, shape, field, driver)?;

        self.iterates = spread.unwrap_or_else(|| std::mem::take(&mut self.iterates));
        Ok(())
    }
}
