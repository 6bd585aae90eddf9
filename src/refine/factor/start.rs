//! A first factor from power sums. The sums only guess it; [`Splitting`] proves it.

use crate::driver::{Driver, Rung, Stop, lambda};
use crate::trusted::ball::{Ball, Mag, MpBall, Upper};
use crate::trusted::certify::factor::{Frame, Image, STAGE, Splitting, from_power_sums};
use crate::trusted::evaluate::fold::Folded;
use crate::trusted::evaluate::{Modulus, Normed, Perturbed};
use crate::trusted::source::Polynomial;
use crate::tuning::Rough;

/// Where |p| varies by more bits than this on the circle, finding the roots is cheaper.
const WIDEST_RANGE: f64 = 600.0;

/// The values on the circle are known to at least this many bits.
const VALUE_BITS: f64 = 64.0;

/// What the values of P at the q-th roots of unity show.
struct Samples {
    /// Σ z^g/(1 − z^q) over all roots z, for g < q: near the power sums of those inside.
    sums: Vec<MpBall>,
    /// log₂ of the least value.
    least: f64,
}

impl Samples {
    fn new(model: &Normed, count: usize, bits: u32, driver: &Driver) -> Result<Self, Stop> {
        let coefficients = (0..model.len()).map(|power| model.coefficient(power, bits));
        let folded = Folded::new(coefficients, count, bits, driver)?;
        Ok(Self { least: folded.least().log2(), sums: folded.sums(count - 1, driver)? })
    }

    /// About how many bits of the first sums are right. The sums around σ_(q/2) are of the size
    /// r^(q/2), where the error is r^q.
    fn accuracy(&self) -> f64 {
        let middle = &self.sums[self.sums.len() / 2 - 4..][..8];
        -2.0 * middle.iter().map(|sum| sum.mid().upper()).fold(Upper::ZERO, Upper::max).log2()
    }

    /// The number of roots inside, if the sums are accurate.
    fn count(&self) -> usize {
        self.sums[0].re().to_f64().round() as usize
    }

    fn factor(&self, real: bool, bits: u32) -> Normed {
        let sum = |sum: &MpBall| if real { sum.real_part().mid() } else { sum.mid() };
        let sums: Vec<MpBall> = self.sums[1..=self.count()].iter().map(sum).collect();
        Normed::from_balls(&from_power_sums(&sums, bits), bits)
    }
}

/// By how many bits the terms of p vary around the circle.
fn range_of_terms(perturbed: &Perturbed, frame: &Frame) -> f64 {
    let [centre, radius] = [0, 1].map(|power| frame.x().coefficient(power, 64).upper().value());
    let nearest = centre.minus(radius).max(radius.minus(centre)).max(radius.scale(-8));
    let polygon = perturbed.exact.polygon();
    let size = |modulus: Mag| polygon.largest_term(modulus.log2());
    size(centre.plus(radius)) - size(nearest)
}

/// Splits p at the circle of `frame`. Gives up if p has no coefficients, or if roots are so near
/// the circle, or so many, that finding them is cheaper.
pub(crate) fn start(
    p: &Polynomial,
    frame: &Frame,
    driver: &Driver,
) -> Result<Option<Splitting>, Stop> {
    // The quotient of two values loses their range twice.
    let estimate = |range: f64| lambda(p.degree(), 2.0 * VALUE_BITS, 2.0 * range);
    let range = p.perturbed(estimate(0.0)).map(|perturbed| range_of_terms(&perturbed, frame));
    let Some(range) = range.filter(|&range| range < WIDEST_RANGE) else { return Ok(None) };
    let most = (32 * p.degree().min(128) as usize).next_power_of_two().max(256);
    let real = p.is_real() && frame.x().coefficient(0, 64).im().is_zero();
    let (mut count, mut noise) = (32, Mag::INFINITY);
    driver.climb(STAGE, estimate(range), |bits| {
        let Some(image) = Image::new(p, frame, bits, driver)? else { return Ok(Rung::Done(None)) };
        let model = image.model();
        // Uncertain coefficients leave an error that more bits do not lower.
        let settled = model.error().is_zero() || model.error().scale(8) > noise;
        noise = model.error().value();
        let (size, depth) = (model.norm().log2(), model.norm().log2() - noise.log2());
        let lacks = |bits: f64| !settled && depth < bits + VALUE_BITS;
        if lacks(0.0) {
            return Ok(Rung::Double);
        }
        while count <= most {
            let sample_bits = bits.min(depth.max(2.0 * VALUE_BITS) as u32);
            let samples = Samples::new(model, count, sample_bits, driver)?;
            let (range, degree) = (size - samples.least, samples.count());
            let wanted = range + 16.0 + (degree as f64).min(range);
            if range > WIDEST_RANGE {
                break;
            } else if lacks(2.0 * range) {
                return Ok(Rung::Double);
            }
            if samples.accuracy() >= wanted.min(f64::from(sample_bits)) && 4 * degree <= count {
                let f = Modulus::new(&samples.factor(real, bits), degree, model.len(), bits);
                if let Some(splitting) = Splitting::prove(&image, &f, 4 * count, driver)? {
                    return Ok(Rung::Done(Some(splitting)));
                } else if lacks(4.0 * wanted) {
                    return Ok(Rung::Double);
                }
            } else if count >= 128 && (samples.accuracy() + 8.0) * ((most / count) as f64) < wanted
            {
                break;
            }
            count *= 2;
        }
        Ok(Rung::Done(None))
    })
}
