//! The terms and the precision of a local model on a stretch of the real line, and its cost.

use std::ops::Range;

use crate::driver::{Driver, Stop};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{Ball, MpBall};

const STAGE: &str = "real line";
/// A model aims at this many bits of the values on its stretch.
const ACCURACY: f64 = 68.0;
/// The values are probed at these shares of the radius from the centre. Roots at plain points miss them.
const PROBES: [f64; 3] = [0.0137, -0.4873, 0.4919];

/// The disc of radius ρ·|c| around the real c = mantissa·2^exponent.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    pub(crate) mantissa: f64,
    pub(crate) exponent: i64,
    pub(crate) rho: f64,
}

/// How a local model of p(x)/x^pivot is made.
pub(crate) struct Layout {
    pub(crate) pivot: usize,
    /// The terms that are kept. The pivot is among them.
    pub(crate) powers: Range<usize>,
    /// They are rounded to multiples of 2^unit, from products of these bits.
    pub(crate) unit: i64,
    pub(crate) bits: u32,
    /// It is unlikely to need fewer coefficients.
    pub(crate) least_order: usize,
    /// The bits that the values lose to cancellation.
    pub(crate) loss: f64,
    /// About the nanoseconds that the model takes, and its first halvings.
    pub(crate) cost: f64,
}

/// The degree of the q with p = q(xᵏ), through which all the roots would be found.
fn own_degree(p: &Exact) -> f64 {
    (p.top() / p.stride().max(1)) as f64
}

/// About the nanoseconds for all the roots, if many of them lose these bits.
pub(crate) fn all_roots_cost(p: &Exact, loss: f64) -> f64 {
    1000.0 * p.top() as f64
        + own_degree(p) * (9000.0 + p.terms().len() as f64 * (20.0 + loss / 25.0))
}

impl Span {
    /// log₂|c·y|.
    fn log_at(&self, y: f64) -> f64 {
        (self.mantissa * y).abs().log2() + self.exponent as f64
    }

    /// The bits that the values lose at the probes, starting from a `guess`. `None` if they are so many
    /// that a few models cost as much as all the roots.
    pub(crate) fn losses(
        &self,
        p: &Exact,
        mut guess: f64,
        driver: &Driver,
    ) -> Result<Option<[f64; 3]>, Stop> {
        let (most, mut losses) = (own_degree(p) / 3.0, [0.0; 3]);
        for (loss, y) in losses.iter_mut().zip(PROBES.map(|share| 1.0 + share * self.rho)) {
            *loss = driver.double(STAGE, guess.max(64.0) as u32 + 128, |bits| {
                let value =
                    p.value(&MpBall::from_f64(self.mantissa * y, 0.0, bits).scale(self.exponent));
                let loss = || p.polygon().largest_term(self.log_at(y)) - value.upper().log2();
                Ok(value
                    .excludes_zero()
                    .then(loss)
                    .or((f64::from(bits) > most + 64.0).then_some(f64::INFINITY)))
            })?;
            if *loss > most {
                return Ok(None);
            }
            guess = *loss;
        }
        Ok(Some(losses))
    }

    /// The layout where the values at the probes lose these bits.
    pub(crate) fn layout(&self, p: &Exact, losses: [f64; 3]) -> Layout {
        let (polygon, rho) = (p.polygon(), self.rho);
        let pivot = polygon.dominant(self.log_at(1.0)).0;
        // log₂ of the largest term of p(c·y)/y^pivot.
        let largest = |y: f64| polygon.largest_term(self.log_at(y)) - pivot as f64 * y.log2();
        let values = PROBES
            .iter()
            .zip(losses)
            .map(|(share, loss)| largest(1.0 + share * rho) - loss.max(0.0));
        let error = values.fold(largest(1.0), f64::min) - ACCURACY - (p.top() as f64).log2();
        let above = |y: f64| polygon.powers_above(self.log_at(y), error + pivot as f64 * y.log2());
        let powers =
            above(1.0 - rho).start.min(pivot)..above(1.0 + rho).end.clamp(pivot + 1, p.top() + 1);
        let (count, furthest) =
            (powers.len() as f64, (pivot - powers.start).max(powers.end - pivot) as f64);
        let growth = -furthest * (1.0 - rho).log2();
        let bits = largest(1.0) - error + growth + 2.0 * count.log2() + 8.0;
        // Cauchy's estimate on a wider circle bounds the coefficients.
        let order = |wider: f64| {
            (largest(1.0 + wider).max(largest(1.0 - wider)) - error) / (wider / rho).log2()
        };
        let circles = (1..24).map(|k| rho * f64::from(k).exp2()).take_while(|&wider| wider < 0.9);
        let order = circles.map(order).fold(bits, f64::min);
        let addition = 6.0 + (bits + order * (2.0 + furthest / order).log2() / 2.0) / 80.0;
        let halvings = order * order * (1.0 + bits / 400.0) * 16.0;
        let cost =
            20.0 * p.terms().len() as f64 + count * (500.0 + bits + order * addition) + halvings;
        let unit = (error - growth - pivot as f64 * self.log_at(1.0)).floor() as i64;
        let loss = losses.into_iter().fold(0.0, f64::max);
        Layout {
            pivot,
            powers,
            unit,
            bits: bits.min(1e9) as u32,
            least_order: (0.7 * order.min(count)) as usize,
            loss,
            cost,
        }
    }
}
