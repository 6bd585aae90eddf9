//! Splitting off a cluster: its centre, its size, and the small polynomial that it nearly solves.
//!
//! Near k close roots, p is nearly its Taylor polynomial t₀ + … + tₖ·yᵏ. The first power sum of
//! that polynomial's roots, −tₖ₋₁/tₖ, moves the centre to their mean with quadratic convergence, so
//! a cluster of size 2⁻ⁿ takes about log n steps.

use rug::{Assign, Float};

use super::sparse::Sparse;
use super::{Guess, hardware, start};
use crate::driver::{Driver, Rung, Stop, lambda};
use crate::trusted::algebra::{Exact, Term};
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, Mag, MpBall, Upper, WideBall};
use crate::trusted::evaluate::horner;
use crate::tuning::Rough;
use crate::tuning::evaluation::point_costs;
use crate::tuning::polygon::{Polygon, root_scale};

const STAGE: &str = "clusters";
/// The bits that the Taylor coefficients keep after cancellation.
const LOCAL_BITS: f64 = 116.0;
const MAX_STEPS: usize = 100;
/// Up to this order, each derivative is evaluated on its own.
const MOST_DERIVATIVES: usize = 3;
/// A root of the small polynomial is as good as one of p if they are this many bits nearer than its gap.
const SHARP_BITS: i64 = 34;

/// What is believed of a cluster.
pub(crate) struct Cluster {
    pub(crate) guess: MpBall,
    pub(crate) count: usize,
    /// Its roots are within `reach` of the guess, and the others beyond `clearance`.
    pub(crate) reach: Mag,
    pub(crate) clearance: Mag,
    /// The bits that p loses to cancellation at the distance `reach`.
    pub(crate) lost_bits: u32,
}

/// The centre of a cluster, and the roots of its small polynomial as offsets from it.
pub(crate) struct Local {
    pub(super) centre: MpBall,
    pub(super) offsets: Vec<WideBall>,
    /// The leading coefficient of that polynomial.
    leading: WideBall,
    /// Whether those roots need no more than the proof.
    pub(super) is_sharp: bool,
}

impl Local {
    fn new(
        p: &Exact,
        centre: MpBall,
        terms: &[WideBall],
        clearance: Mag,
        driver: &Driver,
    ) -> Result<Self, Stop> {
        let (offsets, leading) = (local_roots(terms, driver)?, terms[terms.len() - 1]);
        let mut local = Self { centre, offsets, leading, is_sharp: false };
        // The next Taylor coefficient is at most about d/clearance times the last.
        let next = leading.upper() * Upper::count(p.degree()) / clearance;
        local.is_sharp = local.offsets.iter().enumerate().all(|(i, y)| {
            let residual = horner::sum(y, terms.iter().copied().enumerate()).upper();
            let (gap, slope) = local.gap_and_slope(i);
            (residual + next * y.upper().pow(terms.len() as u64)).scale(SHARP_BITS)
                < slope.times(gap)
        });
        Ok(local)
    }

    /// A cluster of which nothing better is known than these points.
    pub(super) fn rough(centre: MpBall, offsets: Vec<WideBall>) -> Self {
        Self { centre, offsets, leading: WideBall::EVERYTHING, is_sharp: false }
    }

    fn gap_and_slope(&self, index: usize) -> (Mag, Mag) {
        let others = self.offsets.iter().enumerate().filter(|other| other.0 != index);
        let distances = others.map(|(_, y)| self.offsets[index].minus(y).lower().value());
        let start = (Mag::INFINITY, self.leading.upper().value());
        distances.fold(start, |(gap, slope), distance| (gap.min(distance), slope.times(distance)))
    }

    pub(crate) fn guesses(&self, paired: bool) -> Vec<Guess> {
        let guess = |(i, &offset): (usize, &WideBall)| {
            let ((gap, slope), point) =
                (self.gap_and_slope(i), absolute(Some(&self.centre), offset));
            Guess { point, paired, gap, slope: (!slope.is_zero()).then(|| slope.log2()) }
        };
        self.offsets.iter().enumerate().map(guess).collect()
    }
}

/// Σ n(n − 1)…(n − j + 1)·aₙcⁿ over some terms, for j up to `order`, with the sum of the moduli.
fn moments(terms: &[Term], centre: &MpBall, order: usize, bits: u32) -> Vec<([Float; 2], Upper)> {
    let zero = || [Float::new(bits), Float::new(bits)];
    let multiply =
        |out: &mut [Float; 2], [a, b]: &[Float; 2], [c, d]: [&Float; 2], scratch: &mut Float| {
            out[0].assign(a * c);
            scratch.assign(b * d);
            out[0] -= &*scratch;
            out[1].assign(a * d);
            scratch.assign(b * c);
            out[1] += &*scratch;
        };
    let long = centre.with_bits(bits).mid();
    let mut sums = vec![(zero(), Upper::ZERO); order + 1];
    let (mut power, mut value, mut scratch) = (zero(), zero(), Float::new(bits));
    power[0].assign(1);
    let mut exponent = 0;
    for term in terms {
        let leap = (term.power != exponent + 1).then(|| long.pow((term.power - exponent) as u64));
        let leap = leap.as_ref().unwrap_or(centre);
        multiply(&mut value, &power, [leap.re(), leap.im()], &mut scratch);
        std::mem::swap(&mut power, &mut value);
        exponent = term.power;
        let [re, im] =
            [&term.re, &term.im].map(|part| Float::with_val(bits.min(term.bits()), part));
        multiply(&mut value, &power, [&re, &im], &mut scratch);
        let mut size = value
            .iter()
            .filter_map(Float::get_exp)
            .max()
            .map_or(Upper::ZERO, |e| Upper::two_to(e.into()));
        for (j, sum) in sums.iter_mut().enumerate().take(exponent + 1) {
            for (total, part) in sum.0.iter_mut().zip(&mut value) {
                *total += &*part;
                *part *= (exponent - j) as u64;
            }
            sum.1 += size;
            size *= Upper::count((exponent - j) as u64);
        }
    }
    sums
}

/// tⱼ·j!·uʲ for the Taylor coefficients t₀ … t_order of p at c ≠ 0, with estimates for radii, and u.
///
/// For u = c each is Σ n(n − 1)…(n − j + 1)·aₙcⁿ, so only the terms aₙcⁿ take long products.
fn taylor(
    p: &Exact,
    centre: &MpBall,
    order: usize,
    bits: u32,
    driver: &Driver,
) -> Result<(Vec<MpBall>, MpBall), Stop> {
    if order <= MOST_DERIVATIVES {
        let derivatives = std::iter::successors(Some(p), |p| Some(p.kept_derivative()));
        let derivatives: Vec<&Exact> = derivatives.take(order + 1).collect();
        // A value that is exactly 0 needs some noise to stand for it.
        let value = |p: &&Exact| {
            let largest =
                if p.is_zero() { 0.0 } else { p.polygon().largest_term(centre.upper().log2()) };
            p.value_in(centre, bits).widen(Mag::from_log2(largest - f64::from(bits)))
        };
        let values = driver.map_each(&derivatives, 1, point_costs(p, bits)[1], value)?;
        return Ok((values, MpBall::from_f64(1.0, 0.0, 53)));
    }
    let cost =
        300.0 + order as f64 * (100.0 + f64::from(bits) / 16.0) + f64::from(bits).powi(2) / 1e4;
    let piece = p.terms().len().div_ceil(2).min((2e7 / cost) as usize).max(16);
    let pieces = driver
        .map_chunks(p.terms(), piece, cost, |terms| vec![moments(terms, centre, order, bits)])?;
    let noise = Upper::count(4 * p.top() as u64).scale(-i64::from(bits));
    let mut sums = vec![MpBall::zero(bits); order + 1];
    for piece in pieces {
        for (sum, ([re, im], size)) in sums.iter_mut().zip(piece) {
            *sum = sum.plus(&MpBall::new(re, im, size * noise));
        }
    }
    Ok((sums, centre.clone()))
}

/// Returns `None` if there seems to be no such cluster.
pub(crate) fn split_off(
    p: &Exact,
    cluster: &Cluster,
    driver: &Driver,
) -> Result<Option<Local>, Stop> {
    let Cluster { ref guess, count, reach, clearance, lost_bits } = *cluster;
    if count < 2 {
        return Ok(None);
    }
    let mut centre = guess.mid();
    let depth = (centre.upper().log2() - reach.log2()).max(1.0);
    let estimate = lambda(p.degree(), LOCAL_BITS, (depth * count as f64).max(lost_bits.into()));
    let mut steps = 0;
    driver.climb(STAGE, estimate, |bits| {
        steps += 1;
        if steps > MAX_STEPS {
            return Ok(Rung::Done(None));
        }
        driver.reserve_step(4 * count as u64, bits)?;
        driver.record(STAGE, count as u64 + 1, bits);
        let (sums, unit) = taylor(p, &centre, count, bits, driver)?;
        let mut factor = WideBall::from_f64(1.0, 0.0, 53);
        let inverse = unit.to_wide().recip();
        let mut terms = Vec::with_capacity(count + 1);
        for (j, sum) in sums.iter().enumerate() {
            terms.push(sum.to_wide() * factor);
            factor = (factor * inverse / factor.integer(j as i64 + 1)).mid();
        }
        let leading = terms[count].lower();
        let radius = |log_size: fn(&WideBall) -> f64| {
            let each =
                (0..count).map(|j| (log_size(&terms[j]) - leading.log2()) / (count - j) as f64);
            each.fold(f64::NEG_INFINITY, f64::max)
        };
        let (size, noise) = (radius(|a| a.lower().log2()), radius(|a| a.radius().log2()));
        let more = Ok(Rung::Bits(bits + bits / 2 + 64));
        if leading.is_zero() || noise > size - 40.0 / count as f64 {
            return more;
        }
        let to_mean = (terms[count - 1].upper() / leading).log2();
        if to_mean < size - 2.0 {
            let fits = size < reach.log2() + 1.0 + (count as f64).log2() / 2.0;
            if fits && !shows_innermost_roots(&terms) {
                return more;
            }
            let local = fits.then(|| Local::new(p, centre.clone(), &terms, clearance, driver));
            return local.transpose().map(Rung::Done);
        }
        // The mean of the roots is −tₖ₋₁/(k·tₖ) = −u·sums[k − 1]/sums[k]. It needs twice the bits so far.
        let known = (centre.upper().log2() - to_mean).max(0.0);
        let centre_bits = (2.0 * known) as u32 + 64;
        let [low, high] = [count - 1, count].map(|j| sums[j].with_bits(known as u32 + 64).mid());
        let next = bits.max(((known * 1.5 * count as f64).min(1e9) as u32).min(2 * bits));
        centre = centre.with_bits(centre_bits).minus(&(low * high.rough_recip() * unit)).mid();
        if centre.minus(guess).lower() > reach || !centre.excludes_zero() {
            return Ok(Rung::Done(None));
        }
        Ok(Rung::Bits(next))
    })
}

/// Whether noise hides no cluster at the centre itself. A single root may be exactly there.
fn shows_innermost_roots(terms: &[WideBall]) -> bool {
    const SEPARATION_BITS: f64 = 30.0;
    let slope = terms[1].lower().log2();
    let each = terms[2..].iter().zip(1..).map(|(a, k)| (slope - a.upper().log2()) / f64::from(k));
    let second = each.fold(f64::INFINITY, f64::min);
    terms[0].excludes_zero() || terms[0].upper().log2() - slope < second - SEPARATION_BITS
}

/// Points near the roots of Σ termsⱼ·yʲ, where a term lost in noise counts as its noise.
fn local_roots(terms: &[WideBall], driver: &Driver) -> Result<Vec<WideBall>, Stop> {
    let visible = |term: &WideBall| {
        if term.excludes_zero() { term.mid() } else { WideBall::from_mag(term.upper().value()) }
    };
    let terms: Vec<WideBall> = terms.iter().map(visible).collect();
    let polygon = Polygon::new(terms.iter().map(|term| term.upper().log2()).enumerate());
    let (starts, scale) =
        (start::points(&polygon, false, |power| start::phase(&terms[power])), root_scale(&polygon));
    // Small logarithms keep more of their digits.
    let largest = polygon.largest_term(scale as f64) as i64;
    let sparse = Sparse::new(terms.into_iter().map(|term| term.scale(-largest)).enumerate(), scale);
    let points = hardware::polish(starts, &[], scale, |z, at| sparse.steps(z, at, driver), driver)?;
    Ok(points.into_iter().map(|(point, _)| point).collect())
}

/// The point at an `offset` from a centre, or from the origin.
pub(super) fn absolute(centre: Option<&MpBall>, offset: WideBall) -> AnyBall {
    let Some(centre) = centre else {
        return offset.mid().into();
    };
    let below = (centre.upper().exponent() - offset.upper().exponent()).clamp(0, 1 << 30);
    let below = if offset.upper().is_zero() { 0 } else { below as u32 };
    (centre.with_bits(centre.bits().max(below + 64)) + offset.to_mp()).mid().into()
}
