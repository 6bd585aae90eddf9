//! What a model on the real line suggests trying next.

use super::Rough;
use super::newton::series_zero;
use crate::trusted::ball::Mag;
use crate::trusted::certify::real::Taylor;

/// Doubles show no larger cluster apart from other roots.
const MOST_IN_CLUSTER: usize = 6;
/// Halving parts no roots between which the values are within this many bits of the noise.
const NOISE_BITS: f64 = 24.0;

impl Taylor {
    /// Whether the errors that halving does not shrink are too large to isolate a root.
    pub(crate) fn is_below_noise(&self) -> bool {
        let floor = self.floor.value();
        self.remainder < floor && self.sum(|_| 1.0) < floor.scale(14)
    }

    /// A guess at a few roots in or just beside [−1, 1] that are far from all others: their number,
    /// and their centre.
    pub(crate) fn lone_cluster(&self) -> Option<(usize, f64)> {
        (2..=MOST_IN_CLUSTER).find_map(|count| {
            // The derivative of one order less has a lone root there.
            let binomial =
                |j: usize| (1..count).map(|i| (j + i) as f64 / i as f64).product::<f64>();
            let coefficients = std::array::from_fn(|j| {
                self.coefficients.get(j + count - 1).map_or(0.0, |c| c * binomial(j))
            });
            Some((count, Self { coefficients, ..*self }.lone_root()?))
        })
    }

    /// A radius for so many roots around 0, if they are too close for halving to part them.
    pub(crate) fn noise_radius(&self, count: usize) -> Option<Mag> {
        let share = |size: Mag| size.log2() - self.coefficients[count].abs().log2();
        let size = |j: usize| {
            Mag::from_f64(self.coefficients[j]).plus(if j == 0 {
                self.floor.value()
            } else {
                Mag::ZERO
            })
        };
        let radius =
            (0..count).map(|j| share(size(j)) / (count - j) as f64).fold(f64::MIN, f64::max);
        let is_noise = radius * (count as f64) < share(self.floor.value()) + NOISE_BITS;
        (is_noise && radius < -5.5).then(|| Mag::from_log2(radius + 1.5))
    }

    /// A guess at a root in or just beside [−1, 1], if F looks nearly linear well beyond it.
    pub(crate) fn lone_root(&self) -> Option<f64> {
        let slope = self.coefficients[1];
        let nonlinear = self.sum(|j| if j < 2 { 0.0 } else { 1.5 * 3_f64.powi(j as i32 - 1) });
        if nonlinear + self.remainder.scale(24) >= Mag::from_f64(slope) {
            return None;
        }
        let root = series_zero(&self.coefficients.map(Into::into)).re;
        (root.abs() < 1.2).then_some(root)
    }
}
