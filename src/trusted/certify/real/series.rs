//! Taylor models, in doubles, of a real polynomial over its largest term. See `proofs/real-line.md`.

use crate::trusted::algebra::{Exact, Term};
use crate::trusted::ball::{Lower, Mag, UNIT, Upper};
use crate::tuning::polygon::{Polygon, edge_radius};

/// The number of coefficients of a model.
pub(super) const ORDER: usize = 16;
/// Terms below 2 to this power, beside the largest, are only bounded.
const NEGLIGIBLE: i64 = -48;
/// A term that grows by more than 2 to this power across a disc has no useful model.
const STEEPEST: i64 = 48;
/// The rounding errors are at most this, times ORDER + the largest |n|, times the majorant.
pub(super) const ROUNDING: f64 = 16.0 * UNIT;

/// A term, with upper bounds on its coefficient and on the sums of those from it outward.
struct Entry {
    power: usize,
    negative: bool,
    size: Upper,
    /// Down to the constant, and up to the leading term.
    tails: [Upper; 2],
}

/// A real polynomial p of positive degree, with p(0) ≠ 0.
pub(super) struct Series {
    entries: Vec<Entry>,
    /// The corners of the Newton polygon: each index, and the log₂|x| up to which it leads.
    corners: Vec<(usize, f64)>,
}

/// A model of F(t) = s·p(x)/xᵐ at x = ±c·(1 + ρt), for some m and some real s ≠ 0:
/// |F(t) − Σ coefficients[j]·tʲ| ≤ floor + remainder·|t|^ORDER for complex |t| ≤ 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Taylor {
    pub(crate) coefficients: [f64; ORDER],
    pub(crate) remainder: Upper,
    pub(crate) floor: Upper,
}

impl Series {
    pub(super) fn new(p: &Exact) -> Self {
        let mut below = Upper::ZERO;
        let entry = |term: &Term| {
            let size = Upper::integer(&term.re);
            below += size;
            Entry { power: term.power, negative: term.re < 0, size, tails: [below, Upper::ZERO] }
        };
        let mut entries: Vec<Entry> = p.terms().iter().map(entry).collect();
        entries.iter_mut().rev().fold(Upper::ZERO, |above, entry| {
            entry.tails[1] = above + entry.size;
            entry.tails[1]
        });
        let rough_log = |size: Upper| size.exponent() as f64 + size.value().mantissa();
        let polygon =
            Polygon::new(entries.iter().map(|entry| (entry.power, rough_log(entry.size))));
        let hull = polygon.vertices();
        let corner = |(k, &vertex): (usize, &(usize, f64))| {
            let end = hull.get(k + 1).map_or(f64::INFINITY, |&next| edge_radius(vertex, next));
            (entries.partition_point(|entry| entry.power < vertex.0), end)
        };
        Self { corners: hull.iter().enumerate().map(corner).collect(), entries }
    }

    /// The index of a term that is about the largest where log₂|x| is as given.
    fn pivot(&self, log_radius: f64) -> usize {
        self.corners[self.corners.partition_point(|corner| corner.1 < log_radius)].0
    }

    /// Visits the terms on one side of the pivot m, nearest first, with n = |k − m| and an upper
    /// bound on |aₖ|·ratioⁿ in units of 2^⌊log₂|aₘ|⌋. Returns a bound on the sum over those too
    /// small to visit, or `None` as soon as `visit` does. Adds the terms seen to `work`.
    #[inline(always)]
    fn walk(
        &self,
        (pivot, upward): (usize, bool),
        ratio: Upper,
        work: &mut u64,
        mut visit: impl FnMut(&Entry, usize, Upper) -> Option<()>,
    ) -> Option<Upper> {
        let centre = &self.entries[pivot];
        let count = if upward { self.entries.len() - 1 - pivot } else { pivot };
        let entry = |step: usize| &self.entries[if upward { pivot + step } else { pivot - step }];
        let distance = |step: usize| entry(step).power.abs_diff(centre.power);
        let (mut power, mut reached) = (Upper::two_to(-centre.size.exponent()), 0);
        let last = power * ratio.pow(distance(count) as u64);
        for step in 1..=count {
            let (entry, n) = (entry(step), distance(step));
            (power, reached) = (raise(power, ratio, n - reached), n);
            let tail = entry.tails[usize::from(upward)];
            if tail.exponent() + power.exponent().max(last.exponent()) < NEGLIGIBLE {
                return Some(tail * power.max(last));
            }
            *work += 1;
            visit(entry, n, entry.size * power)?;
        }
        Some(Upper::ZERO)
    }

    /// Whether one term outweighs all the others for 2^low ≤ |x| ≤ 2^high.
    pub(super) fn is_dominated(&self, [low, high]: [i64; 2], work: &mut u64) -> bool {
        let pivot = self.pivot((low + high) as f64 / 2.0);
        // The pivot's own bound is at most 1 + 2⁻⁵² times too large.
        let limit = Lower::from_f64(0.99 * self.entries[pivot].size.value().mantissa());
        let mut sum = Upper::ZERO;
        for (upward, exponent) in [(true, high), (false, -low)] {
            let tail = self.walk((pivot, upward), Upper::two_to(exponent), work, |_, _, reach| {
                sum += reach;
                (sum < limit).then_some(())
            });
            sum += tail.unwrap_or(Upper::INFINITY);
        }
        sum < limit
    }

    /// The models about +c and −c, for 2⁻⁵⁰ ≤ ρ ≤ 1/2. `None` if the disc is plainly too wide.
    pub(super) fn expand(&self, c: Mag, rho: f64, work: &mut u64) -> Option<[Taylor; 2]> {
        let pivot = self.pivot(c.log2());
        let (own, spread) = (&self.entries[pivot], Mag::from_f64(rho));
        let factors: [f64; ORDER] = std::array::from_fn(|j| rho / (j + 1) as f64);
        let signed = |entry: &Entry, size: f64| if entry.negative { -size } else { size };
        // The terms of even and of odd power.
        let mut sums = [[0.0; ORDER]; 2];
        let leading = own.size.value().mantissa();
        sums[own.power % 2][0] = signed(own, leading);
        let (mut majorant, mut furthest) = (leading, 0);
        let (mut remainder, mut dropped) = (Upper::ZERO, Upper::ZERO);
        let shrink = Mag::ONE / (Lower::ONE - spread);
        for upward in [true, false] {
            let (base, growth, extra) = match upward {
                true => (c.up(), Upper::ONE + spread, Upper::ONE),
                false => (Upper::ONE / c, shrink, shrink.pow(ORDER as u64)),
            };
            let (mut power, mut reached, mut next) = (Upper::two_to(-own.size.exponent()), 0, 0.0);
            let tail = self.walk((pivot, upward), base * growth, work, |entry, n, reach| {
                (power, reached) = (raise(power, base, n - reached), n);
                if reach.exponent() < 2 * NEGLIGIBLE {
                    dropped += reach;
                    return Some(());
                }
                let weight = entry.size * power;
                if reach.exponent() - weight.exponent() > STEEPEST {
                    return None;
                }
                let (weight, reach) = (signed(entry, weight.to_f64()), reach.to_f64());
                let (mut binomial, exponent) = (1.0, if upward { n as f64 } else { -(n as f64) });
                for (j, (sum, factor)) in sums[entry.power % 2].iter_mut().zip(factors).enumerate()
                {
                    *sum += weight * binomial;
                    binomial *= (exponent - j as f64) * factor;
                }
                next += reach * binomial.abs();
                majorant += reach;
                Some(())
            })?;
            dropped += tail;
            remainder += Upper::from_f64(1.01 * next) * extra;
            furthest = furthest.max(reached);
        }
        let floor = Upper::from_f64(ROUNDING * (furthest + ORDER) as f64 * majorant) + dropped;
        Some([1.0, -1.0].map(|sign| {
            let coefficients = std::array::from_fn(|j| sums[0][j] + sign * sums[1][j]);
            Taylor { coefficients, remainder, floor }
        }))
    }
}

/// At least power·base^exponent, and too large by at most `exponent` upward roundings.
#[inline(always)]
fn raise(power: Upper, base: Upper, exponent: usize) -> Upper {
    power * (if exponent == 1 { base } else { base.pow(exponent as u64) })
}

/// The number of equal pieces of [−1, 1] on which a model is tested.
const PIECES: usize = 32;

impl Taylor {
    /// At least Σ weight(j)·|coefficients[j]|.
    pub(crate) fn sum(&self, weight: impl Fn(usize) -> f64) -> Upper {
        let terms = self.coefficients.iter().enumerate().map(|(j, c)| weight(j) * c.abs());
        Upper::from_f64(1.01 * terms.sum::<f64>())
    }

    fn at(&self, t: f64) -> f64 {
        self.coefficients.iter().rev().fold(0.0, |sum, c| sum * t + c)
    }

    /// Whether F is proved to have no root in [−1, 0], and in [0, 1].
    pub(super) fn root_free_halves(&self) -> [bool; 2] {
        let radius = 1.0 / PIECES as f64;
        // The second floor covers the rounding in `at`.
        let error = self.floor.scale(1) + self.remainder;
        let margin = (self.sum(|j| j as f64 * radius) + error).to_f64();
        let is_clear = |piece: usize| self.at((2 * piece + 1) as f64 * radius - 1.0).abs() > margin;
        [0..PIECES / 2, PIECES / 2..PIECES].map(|mut half| half.all(is_clear))
    }

    /// A radius r ≤ 1/16 such that F has just `count` roots in |t| ≤ 1, and they have |t| < r.
    pub(super) fn group_radius(&self, count: usize) -> Option<Upper> {
        if count == 1 {
            return self.root_radius();
        }
        let is_proved =
            |&radius: &Mag| radius <= Mag::two_to(-4) && self.has_cluster(count, radius);
        self.noise_radius(count).filter(is_proved).map(Mag::up)
    }

    /// Whether F has just `count` roots in |t| ≤ 1, and they have |t| < `radius` ≤ 1.
    pub(super) fn has_cluster(&self, count: usize, radius: Mag) -> bool {
        let own = Mag::from_f64(self.coefficients[count]);
        let outweighs = |r: Mag| {
            let others = self.coefficients.iter().zip(0..).filter(|&(_, j)| j != count as u64);
            let rest: Upper = others.map(|(&c, j)| Upper::from_f64(c) * r.up().pow(j)).sum();
            rest + self.floor + self.remainder * r.up().pow(ORDER as u64)
                < own * r.down().pow(count as u64)
        };
        own.is_finite() && radius <= Mag::ONE && outweighs(radius) && outweighs(Mag::ONE)
    }

    /// A radius r below 2⁻¹⁰ such that F has just one root in |t| ≤ 1, and it has |t| < r.
    pub(super) fn root_radius(&self) -> Option<Upper> {
        let [value, slope] = [0, 1].map(|j| Mag::from_f64(self.coefficients[j]));
        let slack = slope - (self.sum(|j| f64::from(j > 1)) + self.remainder);
        let radius = (value + self.floor) / slack * Mag::from_f64(1.01);
        (slope.is_finite() && radius < Mag::two_to(-10)).then_some(radius)
    }
}
