//! What a model on the real line suggests trying next.

use super::newton::series_zero;
use crate::trusted::ball::Mag;
use crate::trusted::certify::real::Taylor;

impl Taylor {
    /// Whether the errors that halving does not shrink are too large to isolate a root.
    pub(crate) fn is_below_noise(&self) -> bool {
        let floor = self.floor.value();
        self.remainder < floor && self.sum(|_| 1.0) < floor.scale(14)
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
