//! The first guesses, from the coefficients in doubles.

use std::f64::consts::LN_2;

use num_complex::Complex64;

use super::aberth::{Field, Probe, Role, Swarm};
use super::start;
use crate::ball::horner::{BATCH, Term};
use crate::ball::lanes::{LANES, Lanes, vectorised};
use crate::ball::{Ball, UNIT, WideBall};
use crate::driver::{Driver, Stop};
use crate::poly::polygon::Polygon;
use crate::poly::rounded::{Rounded, Side, root_scale};
use crate::poly::{Evaluate, Exact};

const STAGE: &str = "aberth";
const MAX_SWEEPS: usize = 150;

/// A point near each root, as near as doubles can get, where one marked `true` stands for its
/// conjugate as well. If p does not fit doubles, these are just the start points.
pub(crate) fn guesses(
    p: &Exact,
    polygon: &Polygon,
    rounded: Option<&Rounded>,
    driver: &Driver,
) -> Result<Vec<(WideBall, bool)>, Stop> {
    let phase = |power| {
        let index = p.terms().partition_point(|term| term.power < power);
        start::phase(&p.terms()[index].to_ball(&WideBall::ZERO))
    };
    let starts = start::points(polygon, p.is_real(), phase);
    match (rounded, root_scale(polygon)) {
        (Some(rounded), _) => polish(starts, rounded.scale(), &mut Dense(rounded), driver),
        (None, Some(scale)) => {
            let terms = p.terms().iter().map(|term| (term.power, term.to_ball(&WideBall::ZERO)));
            polish(starts, scale, &mut Sparse::new(terms, scale), driver)
        }
        (None, None) => Ok(starts),
    }
}

/// Runs the iteration on a field whose points are in units of 2^scale.
pub(super) fn polish(
    starts: Vec<(WideBall, bool)>,
    scale: i64,
    field: &mut impl Field,
    driver: &Driver,
) -> Result<Vec<(WideBall, bool)>, Stop> {
    let mut swarm =
        Swarm::new(starts.into_iter().map(|(point, paired)| (point.in_units(scale), paired)));
    swarm.converge(field, MAX_SWEEPS, driver)?;
    Ok(swarm
        .movers()
        .map(|i| (WideBall::point(swarm.points[i], scale), swarm.roles[i] == Role::Leader))
        .collect())
}

/// Horner's rule, on the reversed polynomial outside the unit circle.
struct Dense<'a>(&'a Rounded<'a>);

impl Field for Dense<'_> {
    fn probe(
        &mut self,
        points: &[Complex64],
        targets: &[usize],
        driver: &Driver,
    ) -> Result<Vec<Probe>, Stop> {
        let degree = self.0.degree() as f64;
        driver.record(STAGE, targets.len() as u64, 53);
        driver.progress(STAGE, (points.len() - targets.len()) as u64, points.len() as u64);
        let mut probes = vec![Probe::default(); targets.len()];
        for side in [Side::Inner, Side::Outer] {
            let on_side =
                |&k: &usize| (points[targets[k]].norm_sqr() <= 1.0) == (side == Side::Inner);
            let slots: Vec<usize> = (0..targets.len()).filter(on_side).collect();
            let at = |&k: &usize| {
                if side == Side::Inner { points[targets[k]] } else { points[targets[k]].inv() }
            };
            let at: Vec<Complex64> = slots.iter().map(at).collect();
            let terms = self.0.terms(side);
            let found = driver.map_chunks(&at, 4 * BATCH, 0.5 * degree, |points| {
                let mut found = Vec::with_capacity(points.len());
                vectorised!(|lanes| for batch in points.chunks(BATCH) {
                    horner(lanes, terms, batch, &mut found);
                });
                found
            })?;
            for ((slot, w), [value, slope, noise]) in slots.into_iter().zip(at).zip(found) {
                // q(y) = y^d·r(w) and q′(y) = y^d·w·(d·r(w) − w·r′(w)) for the reversal r and w = 1/y.
                let slope =
                    if side == Side::Inner { slope } else { w * (value * degree - w * slope) };
                probes[slot] = Probe::new(value, slope, noise.re);
            }
        }
        Ok(probes)
    }
}

/// Appends the value, the slope and the noise at each of up to [`BATCH`] points.
#[inline(always)]
fn horner<V: Lanes>(
    zero: V,
    terms: &[Term],
    points: &[Complex64],
    found: &mut Vec<[Complex64; 3]>,
) {
    let mut at = [[[0.0; LANES]; 3]; 2];
    for (i, z) in points.iter().enumerate() {
        let [x, y, r] = &mut at[i / LANES];
        (x[i % LANES], y[i % LANES], r[i % LANES]) = (z.re, z.im, z.norm_sqr().sqrt());
    }
    let mut sums = [[zero; 5]; 2];
    for term in terms {
        let (a_re, a_im) = (zero.splat(term.rounded().re), zero.splat(term.rounded().im));
        for (sum, at) in sums.iter_mut().zip(&at) {
            let (x, y, r) = (zero.load(&at[0]), zero.load(&at[1]), zero.load(&at[2]));
            let [re, im, slope_re, slope_im, majorant] = *sum;
            *sum = [
                re.fma(x, (-im).fma(y, a_re)),
                re.fma(y, im.fma(x, a_im)),
                slope_re.fma(x, (-slope_im).fma(y, re)),
                slope_re.fma(y, slope_im.fma(x, im)),
                majorant.fma(r, zero.splat(term.weight())),
            ];
        }
    }
    let sums = sums.map(|sum| sum.map(V::store));
    found.extend((0..points.len()).map(|i| {
        let [re, im, slope_re, slope_im, majorant] = sums[i / LANES].map(|quad| quad[i % LANES]);
        [Complex64::new(re, im), Complex64::new(slope_re, slope_im), (4.0 * UNIT * majorant).into()]
    }));
}

/// Each term as exp(log a + k·log y), which takes no time in the degree and cannot overflow.
pub(super) struct Sparse(Vec<(f64, Complex64)>);

impl Sparse {
    /// From the nonzero terms (k, a), for points in units of 2^scale.
    pub(super) fn new(terms: impl Iterator<Item = (usize, WideBall)>, scale: i64) -> Self {
        let logarithm = |(power, a): (usize, WideBall)| {
            let size = a.mid().upper().scale_up(scale * power as i64).log2() * LN_2;
            (power as f64, Complex64::new(size, start::phase(&a)))
        };
        Self(terms.map(logarithm).collect())
    }

    fn probe_at(&self, y: Complex64) -> Probe {
        let log = Complex64::new(0.5 * y.norm_sqr().ln(), y.arg());
        let largest =
            self.0.iter().map(|(power, a)| a.re + power * log.re).fold(f64::MIN, f64::max);
        let (mut value, mut slope, mut noise) = (Complex64::ZERO, Complex64::ZERO, 0.0);
        for &(power, a) in self.0.iter().filter(|(power, a)| a.re + power * log.re > largest - 45.0)
        {
            let term = (a + log * power - largest).exp();
            value += term;
            slope += term * power;
            noise += term.l1_norm() * (4.0 + a.l1_norm() + power * log.l1_norm());
        }
        Probe::new(value, slope / y, 2.0 * UNIT * noise)
    }
}

impl Field for Sparse {
    fn probe(
        &mut self,
        points: &[Complex64],
        targets: &[usize],
        driver: &Driver,
    ) -> Result<Vec<Probe>, Stop> {
        driver.record(STAGE, targets.len() as u64, 53);
        driver.progress(STAGE, (points.len() - targets.len()) as u64, points.len() as u64);
        let cost = 50.0 + 30.0 * self.0.len() as f64;
        driver.map_chunks(targets, 128, cost, |targets| {
            targets.iter().map(|&i| self.probe_at(points[i])).collect()
        })
    }
}
