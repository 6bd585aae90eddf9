//! One round of the secular iteration: new values of p at the points, and the roots that they give.

use super::aberth::Role;
use super::frame::Frame;
use super::secular::STAGE;
use super::weierstrass::{DISTANCE_RANGE, Secular};
use super::{clusters, weierstrass};
use crate::driver::{Driver, Stop};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{Arithmetic, Ball, WideBall};
use crate::trusted::evaluate::fixed_point::ShortPoint;
use crate::trusted::evaluate::precise::{self, Point};

/// A point of a real polynomial counts as real if this share of its spacing parts it from the axis.
const AXIS: f64 = 1e-3;
/// The points of a pair move on their own once their weights differ by this many bits.
const ASYMMETRY_BITS: f64 = 30.0;
const MAX_SWEEPS: usize = 60;

impl Frame {
    /// Builds the secular form on the points of the frame, and moves them to its roots. Returns an
    /// estimate of log₂|p′| at each.
    pub(super) fn regenerate(&mut self, p: &Exact, driver: &Driver) -> Result<Vec<f64>, Stop> {
        let movers: Vec<usize> = self.iterates.movers().collect();
        let count = self.iterates.points.len();
        let spacing = clusters::nearest(&self.all_points(), count, driver)?;
        let mut nodes = Vec::with_capacity(movers.len());
        for &i in &movers {
            let z = self.iterates.points[i];
            // A real node is far cheaper, and a point this near the axis is as good.
            let is_real = p.is_real()
                && self.iterates.roles[i] == Role::Free
                && z.im.abs() < AXIS * spacing[i];
            let (node, z) = if self.centre.is_some() {
                (Point::Long(self.absolute(z).to_mp()), z)
            } else {
                let short = ShortPoint::near(&WideBall::point(
                    if is_real { z.re.into() } else { z },
                    self.unit,
                ));
                (Point::Short(short), short.to_wide().in_units(self.unit))
            };
            self.iterates.place(i, z, f64::INFINITY);
            nodes.push(node);
        }
        // Free points break the symmetry, so a mirror shares its leader's value but not its product.
        let products = weierstrass::products(&self.all_points(), count, driver)?;
        let divisors: Vec<WideBall> =
            products.iter().map(|product| product.times(&self.constant).mid()).collect();
        // A weight is needed to 53 bits, unless it is too small to move its node.
        let accuracy = |i: usize| {
            let size = self.iterates.points[i].l1_norm().max(1e-50).log2();
            let floor = self.constant.upper().scale(-DISTANCE_RANGE * p.top() as i64);
            divisors[i].upper().max(floor).log2() + size - 92.0
        };
        let requests: Vec<_> = nodes.into_iter().zip(movers.iter().map(|&i| accuracy(i))).collect();
        let values = precise::values(p, &requests, STAGE, driver)?;

        let mut weights = vec![WideBall::ZERO; count];
        for (&i, value) in movers.iter().zip(values) {
            let value = value.to_wide().mid();
            weights[i] = value.over(&divisors[i]);
            if self.iterates.roles[i] == Role::Leader {
                weights[i + 1] = value.conj().over(&divisors[i + 1]);
                // Where the form is far from symmetric, a mirror must find its own way.
                if (divisors[i].upper().log2() - divisors[i + 1].upper().log2()).abs()
                    > ASYMMETRY_BITS
                {
                    self.iterates.release(i);
                }
            }
        }

        let form = Secular::new(&self.iterates.points, &weights, self.deflation_error());
        self.iterates
            .leave_axis(|i| (weights[i].in_units(0).l1_norm() / spacing[i]).min(1.0) * 1e-2);
        self.iterates.converge(|z, at| form.steps(z, at, driver), MAX_SWEEPS, driver)?;
        Ok(divisors.iter().map(|divisor| divisor.upper().log2() - self.unit as f64).collect())
    }
}
