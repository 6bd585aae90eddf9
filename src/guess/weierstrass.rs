//! The secular form 1 + Σ Wⱼ/(x − zⱼ), whose weights Wⱼ are the Weierstrass (WDK) corrections.
//!
//! It has the roots of p, and is well conditioned once the nodes zⱼ are near them. Its first
//! Newton step from a node is close to the WDK step zⱼ − Wⱼ.

use num_complex::Complex64;

use super::aberth::{NewtonStep, Steps};
use super::packed::{REMOTE, at_each_index, pack, total};
use crate::driver::{Driver, Stop};
use crate::trusted::ball::lanes::{LANES, Lanes, Quad};
use crate::trusted::ball::{Ball, UNIT, WideBall, scale_f64};

/// Distances lie within this many bits either side of 1, so that five make no overflow.
pub(super) const DISTANCE_RANGE: i64 = 190;
/// Dividing out a root that is rounded to doubles may change a weight near it by this share.
const DIVIDED_OUT: f64 = 1.0 / (1_u64 << 38) as f64;

/// ∏_{j ≠ i} (zᵢ − zⱼ) for each i < `count`. The points differ from each other.
pub(super) fn products(
    points: &[Complex64],
    count: usize,
    driver: &Driver,
) -> Result<Vec<WideBall>, Stop> {
    let sources = pack(points, 0.0);
    let exponents = || points.iter().map(|z| z.l1_norm().max(1e-57).log2());
    let widest = exponents().fold(0.0, |widest, e| f64::max(widest, (e + 1.0).max(52.0 - e)));
    let run = (950.0 / widest).max(1.0) as usize;
    let work = at_each_index!(|lanes, i| product(lanes, points, &sources, i, run));
    driver.map_chunks(&Vec::from_iter(0..count), 16, 0.7 * points.len() as f64, work)
}

/// Brings the larger part of `z` into [1, 2), and adds what that took to `exponent`.
#[inline(always)]
fn normalise(z: Complex64, exponent: &mut i64) -> Complex64 {
    let shift = ((z.re.abs().max(z.im.abs()).to_bits() >> 52) as i64 - 1023).max(-1000);
    *exponent += shift;
    z * scale_f64(1.0, -shift)
}

#[inline(always)]
fn product<V: Lanes>(
    zero: V,
    points: &[Complex64],
    sources: &[[Quad; 2]],
    i: usize,
    run: usize,
) -> WideBall {
    let (z, own, full) = (points[i], i / LANES, points.len() / LANES);
    let (x, y) = (zero.splat(z.re), zero.splat(z.im));
    let (mut re, mut im, mut exponent) = ([1.0; LANES], [0.0; LANES], 0);
    for part in [&sources[..own.min(full)], &sources[(own + 1).min(full)..full]] {
        for sources in part.chunks(run) {
            let (mut a, mut b) = (zero.load(&re), zero.load(&im));
            for source in sources {
                let (dx, dy) = (x - zero.load(&source[0]), y - zero.load(&source[1]));
                (a, b) = (a.fma(dx, -(b * dy)), a.fma(dy, b * dx));
            }
            (re, im) = (a.store(), b.store());
            for lane in 0..LANES {
                Complex64 { re: re[lane], im: im[lane] } =
                    normalise(Complex64::new(re[lane], im[lane]), &mut exponent);
            }
        }
    }
    let mut product = (0..LANES).map(|lane| Complex64::new(re[lane], im[lane])).product();
    let left_out =
        (own.min(full) * LANES..(own + 1).min(full) * LANES).chain(full * LANES..points.len());
    for j in left_out.filter(|&j| j != i) {
        product = normalise(product * (z - points[j]), &mut exponent);
    }
    WideBall::point(product, exponent)
}

/// The secular form, for an iteration whose point i starts at node i.
pub(super) struct Secular {
    /// The leading 1, after the whole form is scaled to keep the weights in range.
    constant: f64,
    /// The error of the form that does not come from rounding.
    deflation_error: f64,
    /// The share by which the points that are divided out may change a weight.
    divided_out: f64,
    nodes: Vec<[Quad; 2]>,
    weights: Vec<[Quad; 2]>,
}

impl Secular {
    pub(super) fn new(nodes: &[Complex64], weights: &[WideBall], deflation_error: f64) -> Self {
        let largest = weights
            .iter()
            .filter(|weight| weight.is_finite())
            .map(|weight| weight.upper().exponent())
            .max();
        let unit = (largest.unwrap_or(0) - DISTANCE_RANGE).max(0);
        let weights: Vec<Complex64> = weights.iter().map(|weight| weight.in_units(unit)).collect();
        Self {
            constant: scale_f64(1.0, -unit),
            deflation_error: scale_f64(deflation_error, -unit),
            divided_out: DIVIDED_OUT.max(deflation_error),
            nodes: pack(nodes, REMOTE),
            weights: pack(&weights, 0.0),
        }
    }

    /// With R = 1 + Σ_{j ≠ i} Wⱼ/(z − zⱼ), the polynomial is F·∏_{j ≠ i} (z − zⱼ) for
    /// F = (z − zᵢ)·R + Wᵢ, which has no pole at the point's own node.
    #[inline(always)]
    fn step_at<V: Lanes>(&self, zero: V, z: Complex64, i: usize) -> NewtonStep {
        let (own, lane) = (i / LANES, i % LANES);
        let (mut nodes, mut weights) = (self.nodes[own], self.weights[own]);
        let offset =
            z - Complex64::new(std::mem::replace(&mut nodes[0][lane], REMOTE), nodes[1][lane]);
        let weight = Complex64::new(
            std::mem::take(&mut weights[0][lane]),
            std::mem::take(&mut weights[1][lane]),
        );
        let (x, y) = (zero.splat(z.re), zero.splat(z.im));
        let [mut poles_re, mut poles_im, mut re, mut im, mut slope_re, mut slope_im, mut squares] =
            [zero; 7];
        let parts = [
            (&self.nodes[..own], &self.weights[..own]),
            (&[nodes][..], &[weights][..]),
            (&self.nodes[own + 1..], &self.weights[own + 1..]),
        ];
        for (nodes, weights) in parts {
            for (node, weight) in nodes.iter().zip(weights) {
                let (dx, dy) = (x - zero.load(&node[0]), zero.load(&node[1]) - y);
                let inverse = zero.splat(1.0) / dx.fma(dx, dy * dy);
                let (a, b) = (dx * inverse, dy * inverse);
                let (c, d) = (zero.load(&weight[0]), zero.load(&weight[1]));
                let (term_re, term_im) = (a.fma(c, -(b * d)), a.fma(d, b * c));
                (poles_re, poles_im, re, im) =
                    (poles_re + a, poles_im + b, re + term_re, im + term_im);
                slope_re = (-term_re).fma(a, term_im.fma(b, slope_re));
                slope_im = (-term_re).fma(b, (-term_im).fma(a, slope_im));
                squares = term_re.fma(term_re, term_im.fma(term_im, squares));
            }
        }
        let rest = total(re, im) + self.constant;
        let value = offset * rest + weight;
        let slope = rest + offset * total(slope_re, slope_im) + value * total(poles_re, poles_im);
        // Each weight carries the roundings of a product of all the nodes.
        let roundoff = UNIT * (8.0 + 2.0 * (self.nodes.len() as f64).sqrt());
        let terms = total(squares, zero).re.sqrt();
        let rest_noise = self.deflation_error + roundoff * (self.constant + terms);
        // A tiny weight puts a root of the form at its node, but that means nothing while the
        // slope there may be noise.
        let doubt = z.l1_norm() * 2_f64.powi(-38) * (rest_noise + self.divided_out * terms);
        NewtonStep::new(
            value,
            slope,
            offset.l1_norm() * rest_noise + doubt + roundoff * weight.l1_norm(),
        )
    }

    /// The Newton step at `points[i]` for each i of `targets`.
    pub(super) fn steps(&self, points: &[Complex64], targets: &[usize], driver: &Driver) -> Steps {
        let work = at_each_index!(|lanes, i| self.step_at(lanes, points[i], i));
        driver.map_chunks(targets, 16, 0.8 * points.len() as f64, work)
    }
}
