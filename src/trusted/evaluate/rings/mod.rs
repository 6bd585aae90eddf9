//! Fast evaluation at many points of the unit disc, by local models. See `proofs/rings.md`.
//!
//! The disc is cut into rings, and each ring into cells. In a ring of radius ρ only the first w
//! coefficients matter. Around the centre ζ = ρωʲ of a cell, with c = w/2,
//!
//! p(ζ(1 + t)) ≈ (1 + t)ᶜ · Σₘ tᵐ/m! · Σₖ aₖρᵏ·(k − c)(k − c − 1)…(k − c − m + 1)·ωʲᵏ,
//!
//! and a few dozen orders m suffice. Folded modulo the number of cells, as in the paper's power
//! sums, each inner sum is one FFT for the whole ring. The widths w fall off geometrically from the
//! unit circle, so all the rings together cost O(d log d).

mod model;
mod transform;

use std::f64::consts::{LN_2, PI, TAU};

use num_complex::Complex64;

use super::horner::Term;
use crate::trusted::ball::{Arithmetic, Ball, DdBall, Lower, Mag, Upper};
use transform::Twiddles;

pub(crate) use model::Models;
pub(crate) use transform::Format;
#[cfg(feature = "kernel-benchmarks")]
pub(crate) use transform::four_transforms;

/// The most orders that a model has.
const MAX_ORDERS: usize = 64;
/// The fewest coefficients that a ring keeps.
const MIN_WIDTH: usize = 256;
/// Rings end at this log radius. Few roots can lie further in.
const DEEPEST: f64 = 0.5;

/// One ring, from the log radius −`depth` + `half_height` inward.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ring {
    depth: f64,
    half_height: f64,
    radius: f64,
    /// How many coefficients are kept.
    width: usize,
    /// A power of two.
    cells: usize,
    /// An upper bound on the coefficients that are not kept.
    dropped: f64,
}

/// The point ρωʲ·(1 + offset) of a ring, where j is `cell`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Place {
    pub(crate) ring: usize,
    pub(crate) cell: usize,
    pub(crate) offset: Complex64,
}

/// The rings of one polynomial, for one accuracy.
pub(crate) struct Rings<'a> {
    /// From the leading coefficient down.
    terms: &'a [Term],
    rings: Vec<Ring>,
    twiddles: Twiddles,
    /// Models are accurate to about this many bits of the sum of the moduli of the terms.
    bits: f64,
}

impl Ring {
    getters!(width: usize, cells: usize);

    /// At least every |k − c − i| of the formula above.
    fn reach(&self) -> usize {
        self.width.div_ceil(2) + MAX_ORDERS
    }

    /// The largest |t| that its models serve.
    fn span(&self) -> f64 {
        1.05 * self.half_height.hypot(PI / self.cells as f64)
    }

    /// |1 + t| is at most this wherever the models serve.
    fn dilation(&self) -> f64 {
        1.0 + 1.1 * self.half_height + self.span() * self.span()
    }

    /// Bounds Σ |aₖzᵏ|/|1 + t|ᶜ over the dropped terms, where |t| ≤ span and |1 + t| ≤ dilation.
    fn dropped_sum(&self) -> Upper {
        if self.dropped == 0.0 {
            return Upper::ZERO;
        }
        let radius = Upper::from_f64(self.radius) * Upper::from_f64(self.dilation());
        let tail =
            Upper::from_f64(self.dropped) * radius.pow(self.width as u64) / (Mag::ONE - radius);
        tail / (Lower::ONE - Upper::from_f64(self.span())).pow(self.width as u64 / 2)
    }
}

impl<'a> Rings<'a> {
    getters!(ref rings: [Ring]);

    /// Returns `None` unless the terms that matter are within 2^±200.
    pub(crate) fn new(terms: &'a [Term], bits: f64) -> Option<Self> {
        let (count, moderate) = (terms.len(), 2_f64.powi(-200)..2_f64.powi(200));
        let mut largest = 0.0;
        // Entry i bounds the coefficients of x^(count − 1 − i) and above.
        let above: Vec<f64> = terms
            .iter()
            .map(|term| {
                largest = term.weight().max(largest);
                largest
            })
            .collect();
        if !(MIN_WIDTH..=1 << 24).contains(&count)
            || !moderate.contains(&largest)
            || !moderate.contains(&terms[count - 1].weight())
        {
            return None;
        }
        let mut rings = Vec::new();
        let mut edge: f64 = 0.0;
        while edge < DEEPEST {
            // A sample of the terms gives a lower bound on their sum.
            let samples =
                (0..64).chain((6 * 8..24 * 8).map(|i| (f64::from(i) / 8.0).exp2() as usize));
            let size = |k: usize| terms[count - 1 - k].weight().ln() - k as f64 * edge;
            let floor =
                samples.filter(|&k| k < count).map(size).fold(f64::MIN, f64::max) - bits * LN_2;
            let matters = |k: usize| {
                above[count - 1 - k].ln() - k as f64 * 0.93 * edge - edge.ln() / 2.0 > floor
            };
            let mut width = MIN_WIDTH;
            while width < count && matters(width) {
                width = count.min(width + width / 16);
            }
            let dropped = if width < count { above[count - 1 - width] } else { 0.0 };
            // Narrow rings are cheap, so they get smaller cells, which lose fewer bits.
            let span = (width + 2 * MAX_ORDERS) as f64 * if width < count / 8 { 2.0 } else { 1.0 };
            let (half_height, cells) = (TAU / span, ((span / 3.0) as usize).next_power_of_two());
            let depth = edge + half_height;
            rings.push(Ring { depth, half_height, radius: (-depth).exp(), width, cells, dropped });
            edge = depth + half_height;
        }
        let twiddles = Twiddles::new(rings.iter().map(|ring| ring.cells).max()?)?;
        Some(Self { terms, rings, twiddles, bits })
    }

    /// The place of a point of the closed unit disc, up to rounding, unless it is too far in.
    #[inline]
    pub(crate) fn place(&self, z: Complex64) -> Option<Place> {
        let depth = -0.5 * z.norm_sqr().ln();
        let index = self.rings.iter().position(|ring| depth < ring.depth + ring.half_height)?;
        let ring = &self.rings[index];
        let cell = (z.arg() / TAU * ring.cells as f64).round() as i64 as usize & (ring.cells - 1);
        let root = self.twiddles.root(cell, ring.cells);
        Some(Place {
            ring: index,
            cell,
            offset: z * Complex64::new(root.re.hi, -root.im.hi) / ring.radius - 1.0,
        })
    }

    /// Holds the point at a place.
    #[inline(always)]
    pub(crate) fn point(&self, place: &Place) -> DdBall {
        let ring = &self.rings[place.ring];
        let centre =
            self.twiddles.root(place.cell, ring.cells) * DdBall::from_f64(ring.radius, 0.0, 106);
        centre.plus(&centre.times(&DdBall::from_f64(place.offset.re, place.offset.im, 106)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::algebra::Exact;
    use crate::trusted::ball::lanes::Quad;
    use crate::trusted::ball::{Dd, MpBall};

    fn steps_are_enclosed<F: Format>(bits: f64, tight: i64) {
        let mut random = fastrand::Rng::with_seed(9);
        let draw = |power| crate::trusted::algebra::Term {
            power,
            re: random.i32(..).into(),
            im: random.i32(..).into(),
        };
        let p = Exact::new((0..3001).map(draw).collect());
        let terms: Vec<Term> = p
            .terms()
            .iter()
            .rev()
            .map(|term| Term::new(&term.to_ball(&DdBall::default())))
            .collect();
        let rings = Rings::new(&terms, bits).unwrap();
        for _ in 0..24 {
            let z = Complex64::from_polar((-0.5 * random.f64().powi(4)).exp(), TAU * random.f64());
            let place = rings.place(z).unwrap();
            let models = crate::driver::with_driver(|driver| {
                Models::<F>::new(&rings, place.ring, &[place.cell], driver)
            });
            let (step, least_slope) = models.unwrap().enclose_step(0, place.offset);
            let ring = &rings.rings[place.ring];
            let centre = MpBall::root_of_unity(place.cell as u64, ring.cells as u64, 200)
                * MpBall::from_f64(ring.radius, 0.0, 200);
            let point = (MpBall::from_f64(place.offset.re, place.offset.im, 200)
                + centre.integer(1))
                * centre;
            let (value, slope) = (p.value(&point), p.slope(&point));
            assert!(least_slope.value() <= slope.times(&point).upper().value());
            assert!(rings.point(&place).to_mp().contains(&point));
            assert!(step.to_mp().contains(&(value / slope / point)), "{ring:?}");
            assert!(step.radius() < step.upper().scale(-tight).value(), "{ring:?} {step:?}");
        }
    }

    #[test]
    fn models_enclose_the_newton_step() {
        steps_are_enclosed::<Quad>(26.0, 0);
        steps_are_enclosed::<Quad>(56.0, 20);
        steps_are_enclosed::<Dd<Quad>>(80.0, 25);
    }
}
