//! The local models of one ring, and their error bounds. See `proofs/rings.md`.

use std::sync::Mutex;

use num_complex::Complex64;

use super::transform::{Format, Powers, TWIDDLE_ERROR};
use super::{MAX_ORDERS, Ring, Rings};
use crate::driver::{Driver, Stop, lock};
use crate::trusted::ball::lanes::{LANES, Lanes, Quad, vectorised};
use crate::trusted::ball::{
    Arithmetic, Ball, Dd, DdBall, F64Ball, Lower, Mag, MpBall, Upper, WideBall,
};
use crate::tuning::evaluation::{fine_orders, model_bits};

/// Covers the underflows in one coefficient of a model.
const UNDERFLOW: f64 = 1e-140;

/// For some cells of a ring, the coefficients gₘ of g(T) = Σ gₘ·Tᵐ/m!, where T = t/`shrink`.
pub(crate) struct Models<F> {
    ring: Ring,
    /// The largest power of two with shrink·reach ≤ 1.
    shrink: f64,
    /// Four orders at a time: for each, their values in each cell.
    groups: Vec<Vec<[F; 2]>>,
    /// For each order, a bound on the error of gₘ in every cell.
    errors: Vec<f64>,
    /// Holds 1/(m + 1) for each order m.
    reciprocals: Vec<DdBall>,
    /// A bound on Σ |aₖ|ρᵏ.
    majorant: f64,
    /// About the share of that by which terms of unrelated phases add up.
    cancellation: f64,
    /// Bounds what the orders and terms left out add to g.
    value_tail: Upper,
    /// Bounds what they add to z·p′(z)/(1 + t)ᶜ, beyond c times what the orders add to g.
    slope_tail: Upper,
}

/// A coefficient times its power of the radius, and an upper bound on its modulus.
#[derive(Clone, Copy)]
struct Scaled {
    parts: [Dd; 2],
    weight: f64,
}

/// What the transforms of one ring start from, and the cells that they are wanted at.
struct Transforms<'a> {
    rings: &'a Rings<'a>,
    ring: Ring,
    scaled: &'a [Scaled],
    shrink: f64,
    cells: &'a [usize],
}

impl Transforms<'_> {
    /// For four orders from each of `first_orders`, their values in each cell and bounds on their errors,
    /// from a transform in the format `G`.
    fn groups<G: Format, T: Send>(
        &self,
        first_orders: &[usize],
        store: impl Fn([G; 2]) -> T + Sync + Send,
        driver: &Driver,
    ) -> Result<Vec<(Vec<T>, Quad)>, Stop> {
        let levels = self.ring.cells.ilog2();
        // Buffers are passed on, as fresh pages cost as much as a level of the transform.
        let spare = Mutex::new(Vec::<Vec<[G; 2]>>::new());
        driver.map_each(first_orders, 1, 40.0 * self.ring.width as f64, |&first| {
            let mut data = lock(&spare).pop().unwrap_or_default();
            data.clear();
            data.resize(self.ring.cells, [G::default(); 2]);
            let sizes =
                vectorised!(|lanes| fold(lanes, self.scaled, first, self.shrink, &mut data));
            self.rings.twiddles.transform(&mut data);
            let pick = |cell: &usize| store(data[cell.reverse_bits() >> (usize::BITS - levels)]);
            let picked = self.cells.iter().map(pick).collect();
            lock(&spare).push(data);
            // The slack in `G::error` covers the roundings of these sums of at most 2²⁴ positive terms.
            (picked, sizes.map(|size| size * G::error(levels) + UNDERFLOW))
        })
    }
}

impl<F: Format> Models<F> {
    /// The models of the listed cells of a ring. Each is then known by its position in that list.
    pub(crate) fn new(
        rings: &Rings,
        index: usize,
        cells: &[usize],
        driver: &Driver,
    ) -> Result<Self, Stop> {
        let ring = rings.rings[index];
        let shrink = 1.0 / ring.reach().next_power_of_two() as f64;
        let powers = Powers::new(&MpBall::from_f64(ring.radius, 0.0, 160), ring.width);
        let kept = &rings.terms[rings.terms.len() - ring.width..];
        let scaled = driver.map(ring.width, 20.0, |k| {
            vectorised!(|_| {
                let (term, power) = (kept[ring.width - 1 - k], powers.get(k));
                let times = |part: Dd| Dd::dot(part, power.re, Dd::default(), Dd::default());
                let weight =
                    term.weight() * (power.re.hi * (1.0 + 1e-9)).max(power.rad / TWIDDLE_ERROR);
                Scaled { parts: term.parts().map(times), weight }
            })
        });

        // The orders from M up add at most Σ|aₖ|ρᵏ times 2σ^(M−1)/(M−1)! to g and to dg/dT.
        let sigma = Upper::count(ring.reach() as u64) * Mag::from_f64(ring.span());
        let majorant = scaled.iter().map(|term| term.weight).sum::<f64>() * (1.0 + 1e-8);
        let bits = model_bits(rings.bits, scaled.iter().map(|term| term.weight / majorant));
        let (mut orders, mut remainder) = (1, Upper::two_to(1));
        while orders < MAX_ORDERS && (orders % LANES != 0 || remainder.log2() > 3.0 - bits) {
            remainder = remainder * sigma / Lower::count(orders as u64);
            orders += 1;
        }
        let remainder =
            if sigma.scale(1) <= Lower::count(orders as u64) { remainder } else { Upper::INFINITY };

        let levels = ring.cells.ilog2();
        let fine = fine_orders(sigma.to_f64(), bits + Quad::error(levels).log2());
        let first_orders: Vec<usize> = (0..orders).step_by(LANES).collect();
        let (fine, rough) = first_orders.split_at(first_orders.partition_point(|&m| m < fine));
        let source = Transforms { rings, ring, scaled: &scaled, shrink, cells };
        let mut built = source.groups(fine, |parts: [F; 2]| parts, driver)?;
        built.extend(source.groups(rough, |parts: [Quad; 2]| parts.map(F::of_doubles), driver)?);
        let (groups, errors): (Vec<_>, Vec<Quad>) = built.into_iter().unzip();
        let errors = errors.concat();
        let one = DdBall::default().integer(1);
        let (cut, dropped) = (remainder * Mag::from_f64(majorant), ring.dropped_sum());
        Ok(Self {
            ring,
            shrink,
            groups,
            errors,
            reciprocals: (1..=orders as i64).map(|m| one / one.integer(m)).collect(),
            majorant,
            cancellation: scaled
                .iter()
                .map(|term| (term.weight / majorant).powi(2))
                .sum::<f64>()
                .sqrt(),
            value_tail: cut + dropped,
            slope_tail: cut * Mag::from_f64(2.0 / shrink)
                + dropped * Upper::count(rings.terms.len() as u64),
        })
    }

    /// Estimates of p(z) and z·p′(z), both over (1 + t)ᶜ, at the offset t in a listed cell.
    #[inline(always)]
    pub(crate) fn estimate(&self, listed: usize, offset: Complex64) -> (Complex64, Complex64) {
        let at = offset * (1.0 / self.shrink);
        let (mut value, mut slope) = (Complex64::ZERO, Complex64::ZERO);
        let mut above = Complex64::ZERO;
        for (group, reciprocals) in
            self.groups.iter().zip(self.reciprocals.chunks_exact(LANES)).rev()
        {
            let parts = &group[listed];
            for lane in (0..LANES).rev() {
                let F64Ball { re, im, .. } = F::ball(parts, lane, 0.0).into();
                let (coefficient, step) = (Complex64::new(re, im), at * reciprocals[lane].re.hi);
                (value, slope, above) =
                    (value * step + coefficient, slope * step + above, coefficient);
            }
        }
        (value, (1.0 + offset) * slope * (1.0 / self.shrink) + value * (self.ring.width / 2) as f64)
    }

    /// An estimate of the error of the value from [`Self::estimate`].
    pub(crate) fn noise(&self) -> f64 {
        self.value_tail.to_f64() * self.cancellation + 1e-14 * self.majorant
    }

    /// Holds p(z)/(z·p′(z)) at the offset t in a listed cell, with a lower bound on |z·p′(z)|.
    #[inline(always)]
    pub(crate) fn enclose_step(&self, listed: usize, offset: Complex64) -> (WideBall, Lower) {
        let t = F64Ball::from_f64(offset.re, offset.im, 53);
        let shifted = t.integer(1) + t;
        if t.upper() > Mag::from_f64(self.ring.span())
            || shifted.upper() > Mag::from_f64(self.ring.dilation())
        {
            return (WideBall::EVERYTHING, Lower::ZERO);
        }
        let at = F::Ball::from_f64(offset.re / self.shrink, offset.im / self.shrink, 53);
        let (mut value, mut slope) = (at.integer(0), F64Ball::default());
        let mut above = F64Ball::default();
        for (order, error) in self.errors.iter().enumerate().rev() {
            let coefficient = F::ball(&self.groups[order / LANES][listed], order % LANES, *error);
            let step = at.times(&self.reciprocals[order].into());
            slope = slope * step.into() + std::mem::replace(&mut above, coefficient.into());
            value = value * step + coefficient;
        }
        let value = value.to_wide();
        let slope = (shifted * slope).to_wide() * WideBall::from_f64(1.0 / self.shrink, 0.0, 53);
        let centring = value.integer((self.ring.width / 2) as i64) * value.widen(self.value_tail);
        let slope = (slope + centring).widen(self.slope_tail);
        (
            value.widen(self.value_tail) / slope,
            slope.lower() * shifted.lower().pow(self.ring.width as u64 / 2),
        )
    }
}

/// Adds aₖρᵏ·∏_{i<m} (k − c − i)·shrink to `data[k mod cells]`, for four orders m from `first` up.
/// Returns the sums of the moduli of those terms.
#[inline(always)]
fn fold<F: Format, V: Lanes>(
    zero: V,
    scaled: &[Scaled],
    first: usize,
    shrink: f64,
    data: &mut [[F; 2]],
) -> Quad {
    // The factors are integers below 2²⁴ times `shrink`, so the product of two is exact.
    let (step, mut sizes) = (zero.splat(shrink), zero);
    let one = F::splat(zero, Dd { hi: 1.0, lo: 0.0 });
    let own = [[0.0, 1.0, 1.0, 1.0], [0.0, 0.0, 1.0, 1.0], [0.0, 0.0, 0.0, 1.0]];
    let mask = data.len() - 1;
    for (k, term) in scaled.iter().enumerate() {
        let mut factor = zero.splat((k as i64 - (scaled.len() / 2) as i64) as f64 * shrink);
        let mut product = one;
        for _ in 0..first / LANES {
            let (second, third) = (factor - step, factor - (step + step));
            product = F::times(F::times(product, factor * second), third * (third - step));
            factor = factor - zero.splat(4.0 * shrink);
        }
        // Lane i takes i more factors. Each is 1 in the lanes before it.
        let mut more = [zero; 3];
        for (more, own) in more.iter_mut().zip(&own) {
            *more = factor.fma(zero.load(own), zero.splat(1.0) - zero.load(own));
            factor = factor - step;
        }
        let product = F::times(F::times(product, more[0] * more[1]), more[2]);
        let size = F::leading(product);
        sizes = size.max(-size).fma(zero.splat(term.weight), sizes);
        for (sum, part) in data[k & mask].iter_mut().zip(term.parts) {
            *sum = F::store(F::dot([product, F::splat(zero, part), sum.load(zero), one]));
        }
    }
    sizes.store()
}

#[cfg(test)]
mod tests;
